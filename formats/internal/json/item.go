package json

import (
	"strconv"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// A layout is where the nodes or the edges of a graph have their names and attributes.
type layout struct {
	sieve *draft.Sieve
	// nameKeys are those of a node's id, or of an edge's ends. Their values go to the
	// same places in parser.names, which are nil where there is none.
	nameKeys []string
	// listKey, if any, is that of a list of further names.
	listKey string
	hasList bool // the last item had one
	// inData is set if all is inside an object "data", as in Cytoscape.
	inData bool
}

// isKey ignores letter case, and is fast where the keys are equal or plainly differ.
func isKey(key, want string) bool {
	return key == want || len(key) == len(want) && key[0]|' ' == want[0]|' ' && strings.EqualFold(key, want)
}

// startItem prepares for a node or an edge, and returns its line.
func (r *parser) startItem() int {
	r.record = draft.Record{Keys: r.record.Keys[:0], Values: r.record.Values[:0]}
	r.names, r.text = r.names[:0], r.text[:0]
	r.Peek()
	return r.Line
}

// object reads the names and attributes of a node or an edge.
func (r *parser) object(want string, l *layout) {
	r.names = append(r.names, make([][]byte, len(l.nameKeys))...)
	r.Object(want, func(key string) {
		if l.inData && key == "data" {
			r.Object("an object", func(key string) { r.member(l, l.sieve.Unwrapped("data", key), true) })
		} else {
			r.member(l, key, l.inData)
		}
	})
}

// member reads a name or an attribute. One that is sifted joins the record only if it
// will be used, since nested values may be many and differ from item to item.
func (r *parser) member(l *layout, key string, sifted bool) {
	next := r.Peek()
	if next == '[' && l.listKey != "" && isKey(key, l.listKey) {
		l.hasList = true
		r.Array("a list of vertices", r.appendName)
		return
	}
	for at, nameKey := range l.nameKeys {
		switch {
		case !isKey(key, nameKey) || next == '{' && l.listKey != key:
			continue
		case r.names[at] != nil:
			r.Here().Failf("%s is given twice", scan.Quote(key))
		case isNull(next):
			r.Skip()
		default:
			r.names[at] = r.name()
		}
		return
	}
	if value := r.attributeValue(l, key); !sifted || l.sieve.Keeps(key, value) {
		r.addAttribute(key, value)
	}
}

// attributeValue returns a sketch of a list or an object, whose content it reads as
// further attributes. Of a list it takes only the first, unless a flag may name another.
func (r *parser) attributeValue(l *layout, key string) []byte {
	switch next := r.Peek(); {
	case len(key) > scan.LongestOuterKey:
	case next == '{':
		r.Object("an object", func(inner string) { r.member(l, l.sieve.NestedKey(key, inner), true) })
		return scan.ObjectSketch
	case next == '[':
		at, takesAll := 0, l.sieve.HasChosenIn(key)
		r.Array("a list", func() {
			if at == 0 || takesAll {
				r.member(l, l.sieve.NestedKey(key, strconv.Itoa(at)), true)
			} else {
				r.Skip()
			}
			at++
		})
		return scan.ArraySketch
	}
	return r.Value()
}

func (r *parser) addAttribute(key string, value []byte) {
	if len(r.record.Keys) >= scan.MaxColumns {
		r.Here().Fail(remark.OverLimit, "a node or an edge has more than the limit of %d attributes", scan.MaxColumns)
	}
	start := len(r.text)
	r.text = append(r.text, value...)
	r.record = draft.Record{Keys: append(r.record.Keys, key), Values: append(r.record.Values, r.text[start:])}
}

// name reads the id of a vertex.
func (r *parser) name() []byte {
	start := len(r.text)
	r.text = r.AppendID(r.text)
	return r.text[start:]
}

func (r *parser) appendName() { r.names = append(r.names, r.name()) }

// vertex reads a node or a neighbor into r.names[0]: an object, only an id, or a tuple of an id and its attributes.
func (r *parser) vertex(l *layout, mayBeTuple bool) {
	switch next := r.Peek(); {
	case next == '{':
		r.object("a vertex", l)
	case next == '[' && mayBeTuple:
		r.enter('[', "a list")
		r.appendName()
		for r.more(']', false) {
			r.weightOrAttributes(l.sieve)
		}
	default:
		r.appendName()
	}
}

// weightOrAttributes reads what follows a vertex. Null and true say nothing about it.
func (r *parser) weightOrAttributes(sieve *draft.Sieve) {
	if r.Peek() == '{' {
		r.object("an object of attributes", &layout{sieve: sieve})
	} else if value := r.Value(); number.IsNumeral(value) {
		r.addAttribute("weight", value)
	} else if value != nil && string(value) != "true" {
		r.Here().Fail(remark.BadValue, "expected a number or an object of attributes after a vertex, but found %s", scan.Quote(value))
	}
}
