package json

import (
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/remark"
)

// dictionary reads an object that has the neighbors of each vertex, as a list or as the keys
// of an object. If it may be another shape, some key must also be a neighbor.
func (r *parser) dictionary(o outline, mayBeOther bool) {
	d, top := r.draft, r.Here()
	r.listsBothEnds = true
	if d.Format != "adjacency" && !o.listsOwnKey() && slices.ContainsFunc(o.at(0).keys, draft.IsAttributeName) {
		top.Fail(remark.Missing, "the JSON has the attributes of vertices under their names, and no edges")
	}
	var keys []instance.Vertex
	r.Object("the neighbors of each vertex", func(key string) {
		keys = append(keys, d.Mention(r.Line, []byte(key)))
		if r.Peek() == '{' {
			r.Object("the neighbors", func(neighbor string) { r.edgesTo([]byte(key), []byte(neighbor)) })
		} else {
			r.neighbors([]byte(key))
		}
	})
	if d.Format == "adjacency" || !mayBeOther {
		return
	}
	slices.Sort(keys)
	for e := range d.NumEdges() {
		if _, isKey := slices.BinarySearch(keys, d.EndsOf(e)[1]); isKey {
			return
		}
	}
	other := remark.Flag("format", "hyperedges")
	if o.at(0).opener == '{' {
		other = remark.Flag("format", "incidence")
	}
	top.Fail(remark.Ambiguous, "no key is also a neighbor, so the keys could be vertices (%v), edges (%v), or the columns of a table (%v)",
		remark.Flag("format", "adjacency"), other, remark.Flag("ends-from", "A,B"))
}

// neighbors reads a list of them. If the vertex is nil, each edge is a loop.
func (r *parser) neighbors(vertex []byte) {
	l := &layout{sieve: r.edgeSieve, nameKeys: []string{"id"}}
	r.Array("a list of neighbors", func() {
		line := r.startItem()
		r.vertex(l, true)
		switch neighbor := r.names[0]; {
		case neighbor == nil:
			r.At(line).Fail(remark.Missing, `a neighbor has no "id"`)
		case vertex == nil:
			r.draft.AddNamedEdge(line, r.record, neighbor, neighbor)
		default:
			r.draft.AddNamedEdge(line, r.record, vertex, neighbor)
		}
	})
}

// edgesTo reads what a dictionary says of a neighbor: a weight, false for no edge, attributes or, in
// a multigraph, the attributes of each edge under its number.
func (r *parser) edgesTo(vertex, neighbor []byte) {
	line, l, isSingle := r.startItem(), &layout{sieve: r.edgeSieve}, true
	switch r.Peek() {
	case 'f':
		r.Skip()
		return
	case '{':
		r.Object("the attributes of an edge", func(key string) {
			if !scan.IsCount(key) || r.Peek() != '{' {
				r.member(l, key, false)
				return
			}
			line := r.startItem()
			isSingle, r.draft.Multigraph = false, true
			r.object("the attributes of an edge", l)
			r.draft.AddNamedEdge(line, r.record, vertex, neighbor)
		})
	default:
		r.weightOrAttributes(r.edgeSieve)
	}
	if isSingle {
		r.draft.AddNamedEdge(line, r.record, vertex, neighbor)
	}
}

// adjacency reads the neighbors of each of the nodes in turn, as NetworkX's adjacency_data
// has them. The nodes may come later, so each edge is a loop until fillInListers.
func (r *parser) adjacency() {
	if r.Peek() == '{' {
		r.dictionary(r.look(), false)
		return
	}
	r.listsBothEnds, r.listed = true, []int{0}
	r.Array("a list", func() {
		r.neighbors(nil)
		r.listed = append(r.listed, r.draft.NumEdges())
	})
}

func (r *parser) fillInListers() {
	d, ids := r.draft, r.draft.Vertices.Names.Names
	if r.listed != nil && len(r.listed) != len(ids)+1 {
		r.Whole().Failf(`"adjacency" needs a list for each of the "nodes", but has %d for %d`, len(r.listed)-1, len(ids))
	}
	for v := range len(r.listed) - 1 {
		for e := r.listed[v]; e < r.listed[v+1]; e++ {
			d.Ends[2*e] = d.Mention(0, []byte(ids[v]))
		}
	}
}
