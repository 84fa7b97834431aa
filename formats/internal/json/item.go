package json

import (
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// A layout is where the nodes or the edges of a graph have their names and attributes.
type layout struct {
	sieve *draft.Sieve
	// nameKeys are those of a node's id, or of an edge's ends. Their values go to the
	// same places in parser.names, which are nil where there is none.
	nameKeys []string
	// takesVertices is set if a list under "vertices" gives further names.
	takesVertices bool
	// inData is set if all is inside an object "data", as in Cytoscape.
	inData bool
}

// isKey ignores letter case, and is fast where the keys are equal or plainly differ.
func isKey(key, want string) bool {
	return key == want || len(key) == len(want) && key[0]|' ' == want[0]|' ' && strings.EqualFold(key, want)
}

// startItem prepares for a graph, a node or an edge, and returns its line.
func (r *parser) startItem() int {
	r.record = draft.Record{Keys: r.record.Keys[:0], Values: r.record.Values[:0]}
	r.names, r.text = r.names[:0], r.text[:0]
	r.Peek()
	return r.Line
}

// object reads the names and attributes of a node or an edge.
func (r *parser) object(want string, l *layout) error {
	for range l.nameKeys {
		r.names = append(r.names, nil)
	}
	return r.Object(want, func(key string) error {
		switch {
		case l.inData && key == "data":
			return r.Object("an object", func(key string) error { return r.member(l, l.sieve.Unwrapped("data", key), true) })
		case l.takesVertices && isKey(key, "vertices"):
			return r.Array("a list of vertices", r.appendName)
		}
		return r.member(l, key, l.inData)
	})
}

// member reads a name or an attribute. One that is sifted joins the record only if it
// will be used, since nested values may be many and differ from item to item.
func (r *parser) member(l *layout, key string, sifted bool) error {
	for at, nameKey := range l.nameKeys {
		if isKey(key, nameKey) {
			return r.setName(at, key)
		}
	}
	value, err := r.attributeValue(l, key)
	if err != nil || sifted && !l.sieve.Keeps(key, value) {
		return err
	}
	return r.addAttribute(key, value)
}

// attributeValue returns a sketch of a list or an object, whose content it reads as
// further attributes. Of a list it takes only the first, unless a flag may name another.
func (r *parser) attributeValue(l *layout, key string) ([]byte, error) {
	switch next := r.Peek(); {
	case len(key) > scan.LongestOuterKey:
	case next == '{':
		return scan.ObjectSketch, r.Object("an object", func(inner string) error { return r.member(l, l.sieve.NestedKey(key, inner), true) })
	case next == '[':
		at, takesAll := -1, l.sieve.HasChosenIn(key)
		return scan.ArraySketch, r.Array("a list", func() error {
			if at++; at > 0 && !takesAll {
				return r.Skip()
			}
			return r.member(l, l.sieve.NestedKey(key, strconv.Itoa(at)), true)
		})
	}
	return r.Value()
}

func (r *parser) addAttribute(key string, value []byte) error {
	if len(r.record.Keys) >= scan.MaxColumns {
		return r.Here().Errorf("a node or an edge has more than the limit of %d attributes", scan.MaxColumns)
	}
	start := len(r.text)
	r.text = append(r.text, value...)
	r.record = draft.Record{Keys: append(r.record.Keys, key), Values: append(r.record.Values, r.text[start:])}
	return nil
}

// attributes reads an object that holds no name.
func (r *parser) attributes(sieve *draft.Sieve) error {
	return r.object("an object of attributes", &layout{sieve: sieve})
}

// setName reads the name at a position in r.names, which stays nil for null.
func (r *parser) setName(at int, key string) (err error) {
	switch {
	case r.names[at] != nil:
		return r.Here().Errorf("%s is given twice", scan.Quote(key))
	case r.Peek() == 'n':
		return r.Skip()
	}
	r.names[at], err = r.name()
	return err
}

func (r *parser) appendName() error {
	name, err := r.name()
	r.names = append(r.names, name)
	return err
}

// standInKeys identify a node whose whole object stands in a link, as after a d3 layout. The first is best.
var standInKeys = []string{"id", "index", "name"}

// name reads the id of a vertex.
func (r *parser) name() (name []byte, err error) {
	if r.Peek() != '{' {
		start := len(r.text)
		err = r.AppendID(&r.text, false)
		return r.text[start:], err
	}
	best := len(standInKeys)
	err = r.Object("a node", func(key string) (err error) {
		at := slices.Index(standInKeys[:best], key)
		if at < 0 {
			return r.Skip()
		}
		best = at
		name, err = r.name()
		return err
	})
	if err == nil && name == nil {
		err = r.Here().Errorf(`an object that stands for a vertex needs an "id"`)
	}
	return name, err
}
