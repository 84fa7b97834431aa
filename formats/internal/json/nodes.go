package json

import (
	"slices"
	"strconv"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
)

// A naming is what settles the names of the nodes, and which of them the edges mean.
type naming struct {
	// areCounted is set if the nodes have no ids, and are listed by their positions.
	areCounted bool
	// areTuples is set if a node is a list of its id and its attributes.
	areTuples bool
	// label has an attribute only if the ids are missing, or are Cytoscape's own numbers.
	label                      draft.Labelling
	labels                     nametable.Table
	quotedLabels, numberedEnds bool
}

// labelKeys may name the nodes that have no "id". The first is best.
var labelKeys = []string{"key", "_id", "node_id", "node", "vertex", "name", "label"}

// nodes reads a list, or an object with the attributes under each id.
func (r *parser) nodes() error {
	if r.Peek() != '{' {
		l := r.startNodes(r.lookAtFirst())
		return r.Array("a list of nodes", func() error { return r.node(l) })
	}
	r.startNodes(outline{})
	return r.Object("the nodes", func(id string) error {
		line := r.startItem()
		if err := r.attributes(r.nodeSieve); err != nil {
			return err
		}
		return r.addNode(line, []byte(id))
	})
}

// startNodes returns the layout that the first node shows.
func (r *parser) startNodes(first outline) *layout {
	list := r.draft.Vertices
	list.Listed, list.Title = true, `the "nodes" of `+r.Name
	l := &layout{sieve: r.nodeSieve, nameKeys: []string{"id"}}
	if l.inData = !first.hasAny("id") && first.get("data").hasAny("id"); l.inData {
		first = first.get("data")
	}
	r.areTuples = first.opener == '[' && len(first.items) == 2 && first.items[1].opener == '{'
	switch at := slices.IndexFunc(labelKeys, func(key string) bool { return first.hasAny(key) }); {
	case l.inData && r.byNetworkX && first.hasAny("value") && first.hasAny("name"):
		l.nameKeys = []string{"value"} // the edges have this, and "id" is only its text
	case l.inData && first.hasAny("SUID"):
		r.label.Attribute = "name"
	case !first.hasAny("id") && at >= 0:
		r.label.Attribute, r.quotedLabels = labelKeys[at], first.get(labelKeys[at]).opener == '"'
	}
	if r.label.Attribute != "" {
		l.nameKeys = append(l.nameKeys, r.label.Attribute)
	}
	return l
}

// node reads an object, a tuple, or only an id.
func (r *parser) node(l *layout) (err error) {
	line, position := r.startItem(), r.draft.Vertices.Size()
	switch {
	case r.areTuples:
		err = r.tuple(r.nodeSieve)
	case r.Peek() == '{':
		err = r.object("a node", l)
	default:
		err = r.appendName()
	}
	if err != nil {
		return err
	}
	id := r.names[0]
	if position == 0 {
		r.areCounted = id == nil
	}
	switch {
	case r.areCounted && id == nil:
		id = strconv.AppendInt(nil, int64(position), 10)
	case r.areCounted:
		return r.At(line).Errorf(`node 1 needs one "id", as node %d has`, position+1)
	case id == nil:
		return r.At(line).Errorf(`node %d needs one "id"`, position+1)
	}
	if len(r.names) > 1 && len(r.names[1]) > 0 {
		r.label.Set(position, string(r.names[1]))
		if _, err := r.labels.Intern(r.names[1]); err != nil {
			return r.At(line).Errorf("%w", err)
		}
	}
	return r.addNode(line, id)
}

// tuple reads a list of a name, and then a weight or an object of attributes.
func (r *parser) tuple(sieve *draft.Sieve) error {
	err := r.Array("a list of a vertex and its attributes", func() error {
		if len(r.names) == 0 {
			return r.appendName()
		}
		return r.weightOrAttributes(sieve)
	})
	if err == nil && len(r.names) == 0 {
		return r.Here().Errorf("an empty list stands where a vertex should")
	}
	return err
}

func (r *parser) weightOrAttributes(sieve *draft.Sieve) error {
	if r.Peek() == '{' {
		return r.attributes(sieve)
	}
	value, err := r.Value()
	switch {
	case err != nil || value == nil || string(value) == "true":
		return err
	case !draft.IsNumber(value):
		return r.Here().Errorf("expected a number or an object of attributes after a vertex, but found %s", scan.Quote(value))
	}
	return r.addAttribute("weight", value)
}

func (r *parser) addNode(line int, id []byte) error {
	list := r.draft.Vertices
	v, err := list.Names.Intern(id)
	switch {
	case err != nil:
		return r.At(line).Errorf("%w", err)
	case int(v) < len(list.Lines): // even with equal values: to NetworkX, 1 and "1" are two nodes
		return r.At(line).Errorf("two nodes have the id %s; the other is on line %d", scan.Quote(id), list.Lines[v])
	}
	return list.Describe(line, int(v), id, r.record)
}

// settleNames lets the edges give the nodes by their ids, their labels or, as in d3, their positions.
func (r *parser) settleNames() error {
	d := r.draft
	ends, ids := d.Mentioned, d.Vertices.Names
	switch {
	case r.areCounted:
		return r.nameCountedNodes()
	case r.label.Attribute != "":
		d.NameByLabels(&r.label)
	case r.numberedEnds && !slices.ContainsFunc(ends.Names, ids.Has):
		if positions := r.endsAsPositions(); len(positions) > 0 {
			d.RenumberEnds(positions)
			d.Mentioned = nametable.Table{}
			d.Notef(`the ends of the edges are no ids, so they were read as positions in "nodes", from 0`)
		}
	}
	return nil
}

// endsAsPositions returns nil unless each end could be the position of a node.
func (r *parser) endsAsPositions() (positions []instance.Vertex) {
	for _, end := range r.draft.Mentioned.Names {
		n, ok := scan.ParseCount([]byte(end))
		if !ok || n >= int64(r.draft.Vertices.Size()) {
			return nil
		}
		positions = append(positions, instance.Vertex(n))
	}
	return positions
}

func (r *parser) nameCountedNodes() error {
	d := r.draft
	ends := d.Mentioned
	arePositions, areLabels := r.endsAsPositions() != nil, scan.CountIf(ends.Names, r.labels.Has) == len(ends.Names)
	byPosition := len(ends.Names) == 0 || arePositions && (!areLabels || r.numberedEnds && r.quotedLabels)
	if arePositions && areLabels && !slices.Equal(r.labels.Names, d.Vertices.Names.Names) {
		taken, other := "their "+scan.Quote(r.label.Attribute), "their positions"
		if byPosition {
			taken, other = other, taken
		}
		d.Notef(`the edges were taken to give the nodes by %s, not by %s; give each node an "id" to settle it`, taken, other)
	}
	if byPosition || r.numberedEnds && !slices.ContainsFunc(ends.Names, r.labels.Has) {
		d.Vertices.Title += ", which are counted from 0"
		d.NameByLabels(&r.label)
		return nil
	}
	d.Mentioned = nametable.Table{} // so that only the nodes are renamed
	isNamed := d.NameByLabels(&r.label) != ""
	if d.Mentioned = ends; !isNamed {
		return d.FirstMention(0).Errorf(`the edges give the nodes by name, so each node needs an "id" or a "name" of its own`)
	}
	return nil
}
