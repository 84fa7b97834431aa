package solution

import (
	stdjson "encoding/json"
	"hash/maphash"
	"math"
	"slices"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// assignment reads a list of entries that name their edges, or of bare names in
// the order of the edges.
func (r *reader) assignment() error {
	r.edges = newEdgeMatcher(r.in)
	var owner []instance.Vertex // none or one
	end, to := r.vertexInto(&r.ends), r.vertexInto(&owner)
	ends := func() error {
		before := len(r.ends)
		err := r.Array("a list of the edge's ends", end)
		if err == nil && len(r.ends) == before {
			return r.Here().Errorf("an edge of the assignment has no ends")
		}
		return err
	}
	entry := []member{{"edge", ends}, {"vertices", ends}, {"source", end}, {"target", end}, {"to", to}}

	return r.Array(`a list as the "assignment"`, func() (err error) {
		r.ends, owner = r.ends[:0], owner[:0]
		next := r.Peek()
		at := r.Here()
		switch next {
		case '{':
			err = r.members("an entry", entry)
		case 'n':
			err = r.Skip()
		default:
			err = to()
		}
		if r.edges.entries++; err == nil && r.solution.Mismatch == "" {
			r.assign(at, owner)
		}
		return err
	})
}

// assign gives the edge of the entry just read to its owner.
func (r *reader) assign(at scan.Place, owner []instance.Vertex) {
	e := instance.Edge(r.edges.entries - 1)
	switch {
	case len(r.ends) > 0:
		slices.Sort(r.ends)
		r.ends = slices.Compact(r.ends)
		var found bool
		if e, found = r.edges.freeWithEnds(r.ends); !found {
			problem := "the instance has no edge %s"
			if r.edges.exists(r.ends) {
				problem = "the edge %s is assigned more often than the instance has it"
			}
			r.mismatch(at, problem, r.in.FormatVertices(r.ends))
			return
		}
	case int(e) >= r.in.NumEdges():
		r.mismatch(at, "the assignment is too long: the instance has %s", number.Count(r.in.NumEdges(), "edge", "edges"))
		return
	case r.edges.owners[e] != noVertex:
		r.mismatch(at, "%s is assigned twice", r.in.FormatEdge(e))
		return
	}
	if len(owner) == 0 {
		r.mismatch(at, `%s is not assigned "to" any vertex`, r.in.FormatEdge(e))
		return
	}
	r.edges.owners[e] = owner[0]
}

// copies reads a list of entries, or an object from names to counts.
func (r *reader) copies() error {
	r.solution.Copies = make([]int64, r.in.NumVertices())
	listed := make([]bool, r.in.NumVertices())
	if r.Peek() == '{' {
		return r.Object("an object", func(name string) error {
			v := r.named([]byte(name))
			var count stdjson.Number
			err := r.digits("the count of copies", &count)
			r.buy(listed, v, count, "")
			return err
		})
	}

	const example = `{"vertex": "a", "copies": 2}`
	var vertex []instance.Vertex // none or one
	var count, load stdjson.Number
	entry := []member{
		{"vertex", r.vertexInto(&vertex)},
		{"copies", func() error { return r.digits("the count of copies", &count) }},
		{"load", func() error { return r.digits("the load", &load) }},
	}
	return r.Array(`a list, or an object such as {"a": 2}, as the "copies"`, func() error {
		vertex, count, load = vertex[:0], "", ""
		if err := r.members("an entry such as "+example, entry); err != nil {
			return err
		}
		if len(vertex) == 0 || count == "" {
			return r.Here().Errorf(`an entry of "copies" needs both keys of %s`, example)
		}
		r.buy(listed, vertex[0], count, load)
		return nil
	})
}

// digits reads a number as it is written, since a float64 may not hold it.
func (r *reader) digits(what string, into *stdjson.Number) error {
	_, text, err := r.number(what)
	*into = stdjson.Number(text)
	return err
}

func (r *reader) buy(listed []bool, v instance.Vertex, count, load stdjson.Number) {
	copies, err := count.Int64()
	if x, floatErr := count.Float64(); err != nil && x == math.Trunc(x) && math.Abs(x) < math.MaxInt64 {
		copies, err = int64(x), floatErr
	}
	switch s := r.solution; {
	case v == noVertex:
	case listed[v]:
		r.mismatch(r.Here(), "the copies of vertex %q are given twice", r.in.Name(v))
	case err != nil || copies < 0:
		r.mismatch(r.Here(), "vertex %q has %s copies, which is not a whole number from 0 up", r.in.Name(v), count)
	default:
		listed[v], s.Copies[v] = true, copies
		if load == "" {
			return
		}
		if s.Loads == nil {
			s.Loads = make([]stdjson.Number, len(listed))
		}
		s.Loads[v] = load
	}
}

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
