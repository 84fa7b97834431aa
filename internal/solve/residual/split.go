package residual

import (
	"cmp"
	"slices"

	"github.com/capcover/capcover/internal/solve/buffer"
)

// A Splitter rebuilds propagated problems without what is decided. It reuses its memory,
// so it serves one goroutine.
type Splitter struct {
	// By vertex and by edge: the part that it goes to, and its number there.
	vertexPart, vertexPlace, edgePart, edgePlace []int32
	sizes, order                                 []int32
}

// Compact drops from p the decided edges, and the vertices that have none left.
func (s *Splitter) Compact(p *Problem) {
	s.vertexPart, s.edgePart = buffer.Zeros(s.vertexPart, len(p.Vertices)), buffer.Zeros(s.edgePart, len(p.Edges))
	s.Split(p, nil)
}

// Components counts the connected components of a compact problem, and prepares Split.
func (s *Splitter) Components(p *Problem) int {
	// A union-find forest on the vertices. Each edge remembers one of its ends, plus 1.
	parent, anEnd := buffer.Zeros(s.vertexPlace, len(p.Vertices)), buffer.Zeros(s.edgePart, len(p.Edges))
	s.vertexPlace, s.edgePart = parent, anEnd
	find := func(v int32) int32 {
		for parent[v] != v {
			parent[v] = parent[parent[v]]
			v = parent[v]
		}
		return v
	}
	count := len(p.Vertices)
	for v := range int32(len(p.Vertices)) {
		parent[v] = v
		root := v
		for _, item := range p.ItemsOf(&p.Vertices[v]) {
			if e := item.Edge; anEnd[e] == 0 {
				anEnd[e] = v + 1
			} else if other := find(anEnd[e] - 1); other != root {
				parent[max(root, other)], root = min(root, other), min(root, other)
				count--
			}
		}
	}
	if count <= 1 {
		return count
	}

	s.sizes, s.order, s.vertexPart = buffer.Zeros(s.sizes, len(parent)), s.order[:0], buffer.Zeros(s.vertexPart, len(parent))
	for v := range int32(len(parent)) {
		if s.sizes[find(v)] += p.Vertices[v].Count; parent[v] == v {
			s.order = append(s.order, v)
		}
	}
	slices.SortStableFunc(s.order, func(u, v int32) int { return cmp.Compare(s.sizes[u], s.sizes[v]) })
	for part, root := range s.order {
		s.vertexPart[root] = int32(part)
	}
	for v := range int32(len(parent)) {
		s.vertexPart[v] = s.vertexPart[find(v)]
	}
	for e, end := range anEnd {
		s.edgePart[e] = s.vertexPart[end-1]
	}
	return count
}

// Split moves the components of p into the given problems, from the smallest up. The
// largest stays in p, with all that is paid.
func (s *Splitter) Split(p *Problem, smaller []*Problem) {
	whole := *p // which p overwrites only behind the place where it is read
	for _, q := range smaller {
		q.clear(p)
	}
	p.clear(p)
	p.Paid = whole.Paid
	part := func(i int32) *Problem {
		if int(i) < len(smaller) {
			return smaller[i]
		}
		return p
	}

	s.edgePlace, s.vertexPlace = buffer.Zeros(s.edgePlace, len(whole.Edges)), buffer.Zeros(s.vertexPlace, len(whole.Vertices))
	for e, edge := range whole.Edges {
		if edge.Ends == decided {
			continue
		}
		q := part(s.edgePart[e])
		s.edgePlace[e] = int32(len(q.Edges))
		q.Edges, q.Prices = append(q.Edges, edge), append(q.Prices, whole.Prices[e])
		if whole.Demands != nil {
			q.Demands = append(q.Demands, whole.Demands[e])
		}
	}
	s.sizes = buffer.Zeros(s.sizes, len(smaller)+1)
	for v := range whole.Vertices {
		if s.vertexPlace[v] = s.sizes[s.vertexPart[v]]; whole.Vertices[v].Count > 0 {
			s.sizes[s.vertexPart[v]]++
		}
	}
	for i, row := range whole.Rows {
		terms, home := whole.TermsOf(&row), int32(0)
		for _, t := range terms {
			if whole.Vertices[t.Vertex].Count > 0 {
				home = max(home, s.vertexPart[t.Vertex])
			}
		}
		s.moveRow(&whole, i, row, home, part(home))
	}
	for i := range whole.Vertices {
		if v := whole.Vertices[i]; v.Count > 0 {
			q, items := part(s.vertexPart[i]), whole.ItemsOf(&v)
			v.First, v.bought = int32(len(q.Items)), 0
			for _, item := range items {
				item.Edge = s.edgePlace[item.Edge]
				q.Items = append(q.Items, item)
			}
			q.Vertices = append(q.Vertices, v)
		}
	}
}

// moveRow writes what is left of row i into q, the part number home. A vertex of another
// part counts for as much as it could.
func (s *Splitter) moveRow(whole *Problem, i int, row Row, home int32, q *Problem) {
	first := len(q.Terms)
	for _, t := range whole.TermsOf(&row) {
		v := &whole.Vertices[t.Vertex]
		if row.Need -= int64(t.Each) * v.bought; v.Open {
			row.Need, t.Open = row.Need-int64(t.Open), 0
		}
		switch {
		case v.Count == 0 || v.Extra == 0 || t.Open == 0 && t.Each == 0:
		case s.vertexPart[t.Vertex] != home:
			row.Need -= int64(t.Open) + int64(t.Each)*v.Extra
		default:
			t.Vertex = s.vertexPlace[t.Vertex]
			q.Terms = append(q.Terms, t)
		}
	}
	if row.Need <= 0 {
		q.Terms = q.Terms[:first]
		return
	}
	row.First, row.Count = int32(first), int32(len(q.Terms)-first)
	q.Rows, q.Prices = append(q.Rows, row), append(q.Prices, whole.Prices[len(whole.Edges)+i])
}

// DropRows forgets the rows with no price for which drop reports true.
func (p *Problem) DropRows(drop func(need int64, terms []Term) bool) {
	whole := *p
	p.Rows, p.Terms, p.Prices = p.Rows[:0], p.Terms[:0], p.Prices[:len(p.Edges)]
	for i, row := range whole.Rows {
		if price := whole.Prices[len(p.Edges)+i]; price > 0 || !drop(row.Need, whole.TermsOf(&row)) {
			p.appendRow(row, whole.TermsOf(&row), price)
		}
	}
}
