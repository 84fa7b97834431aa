package solution

import (
	"hash/maphash"
	"slices"

	"github.com/capcover/capcover/instance"
)

const noEdge instance.Edge = -1

// An edgeMatcher finds the edges of an assignment by their ends. An edge is free
// until it has an owner.
type edgeMatcher struct {
	in      *instance.Instance
	owners  []instance.Vertex
	entries int
	cursor  instance.Edge // no edge before it is free

	// The hash table of chains is built only if the entries are out of order.
	seed        maphash.Seed
	heads, next []instance.Edge
}

func newEdgeMatcher(in *instance.Instance) *edgeMatcher {
	return &edgeMatcher{
		in: in, seed: maphash.MakeSeed(),
		owners: slices.Repeat([]instance.Vertex{noVertex}, in.NumEdges()),
	}
}

func (m *edgeMatcher) firstFree() (instance.Edge, bool) {
	for int(m.cursor) < len(m.owners) && m.owners[m.cursor] != noVertex {
		m.cursor++
	}
	return m.cursor, int(m.cursor) < len(m.owners)
}

// freeWithEnds returns the first free edge with the given distinct, sorted ends.
func (m *edgeMatcher) freeWithEnds(ends []instance.Vertex) (instance.Edge, bool) {
	if e, some := m.firstFree(); !some || m.hasEnds(e, ends) {
		return e, some
	}
	if m.heads == nil {
		m.index()
	}
	for link := m.chainOf(ends); *link != noEdge; {
		switch e := *link; {
		case m.owners[e] != noVertex:
			*link = m.next[e] // or parallel edges would take quadratic time
		case m.hasEnds(e, ends):
			return e, true
		default:
			link = &m.next[e]
		}
	}
	return noEdge, false
}

// exists reports whether any edge has the given distinct, sorted ends.
func (m *edgeMatcher) exists(ends []instance.Vertex) bool {
	return slices.ContainsFunc(m.in.Incident(ends[0]), func(e instance.Edge) bool { return m.hasEnds(e, ends) })
}

func (m *edgeMatcher) hasEnds(e instance.Edge, sorted []instance.Vertex) bool {
	own := m.in.Ends(e)
	return len(own) == len(sorted) && !slices.ContainsFunc(own, func(v instance.Vertex) bool {
		_, found := slices.BinarySearch(sorted, v)
		return !found
	})
}

func (m *edgeMatcher) index() {
	m.heads = slices.Repeat([]instance.Edge{noEdge}, len(m.owners))
	m.next = make([]instance.Edge, len(m.owners))
	for e := instance.Edge(len(m.owners)) - 1; e >= m.cursor; e-- {
		head := m.chainOf(m.in.Ends(e))
		m.next[e], *head = *head, e
	}
}

// chainOf hashes a set of ends by a sum, which ignores their order.
func (m *edgeMatcher) chainOf(ends []instance.Vertex) *instance.Edge {
	var sum uint64
	for _, v := range ends {
		sum += maphash.Comparable(m.seed, v)
	}
	return &m.heads[sum%uint64(len(m.heads))]
}
