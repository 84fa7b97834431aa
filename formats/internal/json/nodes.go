package json

import (
	"slices"
	"strconv"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// labelKeys may name the nodes that have no "id". The first is best.
var labelKeys = []string{"key", "_id", "node_id", "node", "vertex", "name", "label"}

// nodes reads a list, or an object with the attributes under each id.
func (r *parser) nodes() {
	if r.Peek() != '{' {
		first := r.lookAtFirst()
		l := r.startNodes(first)
		areTuples := first.opener == '[' && first.at(1).opener == '{'
		r.Array("a list of nodes", func() { r.node(l, areTuples) })
		return
	}
	r.startNodes(outline{})
	r.Object("the nodes", func(id string) {
		line := r.startItem()
		r.object("an object of attributes", &layout{sieve: r.nodeSieve})
		r.addNode(line, []byte(id))
	})
}

// startNodes returns the layout that the first node shows.
func (r *parser) startNodes(first outline) *layout {
	r.draft.Vertices.Listed, r.draft.Vertices.Title = true, `the "nodes" of `+r.Name
	l := &layout{sieve: r.nodeSieve, nameKeys: []string{"id"}, inData: !first.has("id") && first.get("data").has("id")}
	if l.inData {
		first = first.get("data")
	}
	switch at := slices.IndexFunc(labelKeys, first.has); {
	case l.inData && r.byNetworkX && first.has("value") && first.has("name"):
		l.nameKeys = []string{"value"} // the edges have this, and "id" is only its text
	case l.inData && first.has("SUID"):
		l.nameKeys, r.label.Attribute = []string{"id", "name"}, "name"
	case !first.has("id") && at >= 0:
		l.nameKeys, r.label.Attribute = []string{"id", labelKeys[at]}, labelKeys[at]
	}
	return l
}

func (r *parser) node(l *layout, mayBeTuple bool) {
	line, position := r.startItem(), r.draft.Vertices.Size()
	r.vertex(l, mayBeTuple)
	id := r.names[0]
	if position == 0 {
		r.areCounted = id == nil
	}
	if r.areCounted != (id == nil) {
		r.At(line).Fail(remark.Missing, `of the nodes 1 and %d, only one has an "id"`, position+1)
	}
	if r.areCounted {
		id = strconv.AppendInt(nil, int64(position), 10)
	}
	if len(r.names) > 1 {
		r.label.Set(position, string(r.names[1]))
	}
	r.addNode(line, id)
}

func (r *parser) addNode(line int, id []byte) {
	list := r.draft.Vertices
	v := int(list.Intern(line, id))
	if v < len(list.Lines) { // even with equal values: to NetworkX, 1 and "1" are two nodes
		r.At(line).Fail(remark.BadValue, "two nodes have the id %s; the other is on line %d", scan.Quote(id), list.Lines[v])
	}
	list.Describe(line, v, id, r.record)
}

// settleNames lets the edges give the nodes by their ids, their labels or, as in d3, their positions.
func (r *parser) settleNames() {
	d := r.draft
	ends := d.Mentioned
	isEnd := func(name string) bool { return ends.Has(name) || ends.Has(draft.WholeNumber(name)) }
	switch {
	case r.areCounted:
		d.Mentioned = nametable.Table{} // so that only the nodes are renamed
		d.NameByLabels(&r.label)
		d.Mentioned = ends
		d.Vertices.Title += `, which have no "id", and so go by a "name" that each has to itself or are counted from 0`
	case r.label.Attribute != "":
		d.NameByLabels(&r.label)
		return
	case !r.hasNumberedEnds || slices.ContainsFunc(d.Vertices.Names.Names, isEnd):
		return
	}
	names, agree := d.Vertices.Names.Names, true
	var positions []instance.Vertex
	for _, end := range ends.Names {
		n, isCount := number.ParseCount([]byte(end))
		if !isCount || n >= int64(len(names)) {
			return
		}
		positions, agree = append(positions, instance.Vertex(n)), agree && names[n] == end
	}
	switch {
	case agree:
		return
	case scan.CountIf(names, isEnd) >= len(ends.Names):
		d.FirstMention(0).Fail(remark.Ambiguous, `the edges could give the nodes by their %q or by their positions; give each node an "id"`, r.label.Attribute)
	case !r.areCounted:
		d.Notef(remark.Understood, `the ends of the edges are no ids, so they were read as positions in "nodes", from 0`)
	}
	d.RenumberEnds(positions)
	d.Mentioned = nametable.Table{}
}
