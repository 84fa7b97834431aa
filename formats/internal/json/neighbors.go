package json

import (
	"slices"
	"strconv"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// neighborKeys may name the neighbor in an object that describes the edge to it. The first is best.
var neighborKeys = []string{"id", "target", "to", "node", "neighbor"}

// neighborLayout goes by the first neighbor in a sample of lists.
func (r *parser) neighborLayout(lists outline) *layout {
	l := &layout{sieve: r.edgeSieve, nameKeys: neighborKeys[:1]}
	if at := slices.IndexFunc(lists.items, func(list outline) bool { return len(list.items) > 0 }); at >= 0 {
		if key := neighborKeyOf(lists.items[at].first()); key != "" {
			l.nameKeys = []string{key}
		}
	}
	return l
}

func neighborKeyOf(edge outline) string {
	if at := slices.IndexFunc(neighborKeys, func(key string) bool { return edge.hasAny(key) }); at >= 0 {
		return neighborKeys[at]
	}
	return ""
}

// listsOwnKey reports whether a key of an object is also a neighbor in one of its values.
func (o outline) listsOwnKey() bool {
	return slices.ContainsFunc(o.items, func(neighbors outline) bool {
		return slices.ContainsFunc(neighbors.keys, func(key string) bool { return slices.Contains(o.keys, key) }) ||
			neighbors.opener == '[' && slices.ContainsFunc(neighbors.items, func(n outline) bool {
				switch n.opener {
				case '{':
					n = n.get(neighborKeyOf(n))
				case '[':
					n = n.first()
				}
				return n.isScalar() && slices.Contains(o.keys, string(n.text))
			})
	})
}

// isFullMatrix reports whether each vertex has a value for every vertex, itself included.
func (o outline) isFullMatrix() bool {
	return o.all(func(row outline) bool {
		return !row.isWhole || row.opener == '{' && row.all(outline.isScalar) &&
			(!o.isWhole || len(row.keys) == len(o.keys)) && !slices.ContainsFunc(o.keys, func(key string) bool { return !slices.Contains(row.keys, key) })
	})
}

// dictionary reads an object that has the neighbors of each vertex, as a list or as the keys of an object.
func (r *parser) dictionary(o outline) error {
	d, l, isMatrix := r.draft, r.neighborLayout(o), o.isFullMatrix()
	if r.listsBothEnds = true; r.lists != Neighbors && !o.listsOwnKey() {
		if slices.ContainsFunc(o.first().keys, draft.IsAttributeName) {
			return r.Here().Errorf("the JSON has the attributes of vertices under their names, and no edges")
		}
		d.Notef("each key was read as a vertex, and what it holds as its neighbors; give --format hyperedges if each key names an edge, " +
			"or --ends-from A,B if the keys are columns")
	}
	return r.Object("the neighbors of each vertex", func(key string) error {
		vertex := []byte(key)
		if _, err := d.Mentioned.Intern(vertex); err != nil {
			return r.Here().Errorf("%w", err)
		}
		if r.Peek() == '{' {
			return r.Object("the neighbors", func(neighbor string) error { return r.edgesTo(vertex, []byte(neighbor), isMatrix) })
		}
		return r.neighbors(l, vertex)
	})
}

// neighborsByPosition reads lists of the neighbors of the vertices 0, 1 and so on.
func (r *parser) neighborsByPosition(each sequence) error {
	position, l := int64(0), r.neighborLayout(outline{})
	r.listsBothEnds, r.numberedEnds = true, true
	return each(func() error {
		vertex := strconv.AppendInt(nil, position, 10)
		position++
		if _, err := r.draft.Mentioned.Intern(vertex); err != nil {
			return r.Here().Errorf("%w", err)
		}
		return r.neighbors(l, vertex)
	})
}

// neighbors reads a list of names, of objects, or of names with a weight.
func (r *parser) neighbors(l *layout, vertex []byte) error {
	return r.Array("a list of neighbors", func() (err error) {
		line := r.startItem()
		switch r.Peek() {
		case '{':
			err = r.neighborObject(l)
		case '[':
			err = r.tuple(r.edgeSieve)
		default:
			err = r.appendName()
		}
		if err != nil {
			return err
		}
		return r.draft.AddNamedEdge(line, r.record, vertex, r.names[0])
	})
}

func (r *parser) neighborObject(l *layout) error {
	err := r.object(`a neighbor such as {"id": "b"}`, l)
	if err == nil && r.names[0] == nil {
		return r.Here().Errorf("a neighbor has no %s", scan.Quote(l.nameKeys[0]))
	}
	return err
}

// edgesTo reads what a dictionary says of a neighbor: a weight, attributes or, in
// a multigraph, the attributes of each edge under its number.
func (r *parser) edgesTo(vertex, neighbor []byte, isMatrix bool) error {
	line, l, parallel := r.startItem(), &layout{sieve: r.edgeSieve}, 0
	if r.Peek() != '{' {
		return r.weightedEdge(line, vertex, neighbor, isMatrix)
	}
	err := r.Object("the attributes of an edge", func(key string) error {
		if !scan.IsCount(key) || r.Peek() != '{' {
			return r.member(l, key, false)
		}
		line := r.startItem()
		if err := r.attributes(r.edgeSieve); err != nil {
			return err
		}
		parallel, r.draft.Multigraph = parallel+1, true
		return r.draft.AddNamedEdge(line, r.record, vertex, neighbor)
	})
	if err != nil || parallel > 0 {
		return err
	}
	return r.draft.AddNamedEdge(line, r.record, vertex, neighbor)
}

// weightedEdge reads a neighbor's weight. False means no edge, as do 0 and null in a full matrix.
func (r *parser) weightedEdge(line int, vertex, neighbor []byte, isMatrix bool) (err error) {
	next := r.Peek()
	if next == 'f' || next == 'n' && isMatrix {
		return r.Skip()
	}
	isEdge := true
	if err = r.weightOrAttributes(r.edgeSieve); err == nil && isMatrix && len(r.record.Values) > 0 {
		isEdge, err = scan.IsEdgeCell(r.Source, r.record.Values[0])
	}
	if err != nil || !isEdge {
		return err
	}
	return r.draft.AddNamedEdge(line, r.record, vertex, neighbor)
}

// adjacency reads the neighbors of each of the nodes in turn, as NetworkX's adjacency_data
// has them. The nodes may come later, so each edge is a loop until fillInListers.
func (r *parser) adjacency() error {
	if r.Peek() == '{' {
		return r.dictionary(r.lookAtItems())
	}
	l := r.neighborLayout(outline{})
	r.listsBothEnds, r.adjacencyLine = true, r.Line
	return r.Array("a list", func() error {
		r.adjacencyLists++
		return r.Array("a list of neighbors", func() error {
			line := r.startItem()
			if err := r.neighborObject(l); err != nil {
				return err
			}
			r.listers = append(r.listers, int32(r.adjacencyLists-1))
			return r.draft.AddNamedEdge(line, r.record, r.names[0], r.names[0])
		})
	})
}

func (r *parser) fillInListers() (err error) {
	d := r.draft
	ids := d.Vertices.Names.Names
	if r.adjacencyLine > 0 && r.adjacencyLists != len(ids) {
		return r.At(r.adjacencyLine).Errorf(`"adjacency" needs a list for each of the "nodes", but has %d for %d`, r.adjacencyLists, len(ids))
	}
	for e, lister := range r.listers {
		if d.Ends[2*e], err = d.Mentioned.Intern([]byte(ids[lister])); err != nil {
			return d.PlaceOf(e).Errorf("%w", err)
		}
	}
	return nil
}
