package model

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/capcover/capcover/instance"
)

// maxListedVertices makes 65,536 the most vertex sets that are tried.
const maxListedVertices = 16

// Complete reports whether every integer solution of m is a cover. That is so for
// [Textbook] and [Tight], and for [Subset] once [Model.AddAllSubsets] has succeeded.
func (m *Model) Complete() bool { return m.formulation != Subset || m.allSubsets }

// AddAllSubsets adds to a [Subset] model all the rows that it needs, if the
// instance is small, and then returns [Model.Complete]. An instance is small if
// its components with edges have at most 65,536 vertex sets between them, as one
// component of 16 vertices has.
func (m *Model) AddAllSubsets() bool {
	if m.Complete() {
		return true
	}
	components := make([][]instance.Vertex, m.in.NumComponents())
	for v := range instance.Vertex(m.in.NumVertices()) {
		if c := m.in.ComponentOf(v); len(m.in.Incident(v)) > 0 {
			components[c] = append(components[c], v)
		}
	}
	components = slices.DeleteFunc(components, func(c []instance.Vertex) bool { return len(c) == 0 })
	var sets int64
	for _, vertices := range components {
		sets += 1 << min(len(vertices), maxListedVertices+1)
	}
	s, err := newSubsetter(m.in)
	if err != nil || sets > 1<<maxListedVertices {
		return false
	}
	var rows []Row
	for _, vertices := range components {
		for _, row := range s.allRows(vertices) {
			if row = s.onBought(row); row.Lower > 0 {
				rows = append(rows, row)
			}
		}
	}
	m.AddSeparated(m.unwritten(rows))
	m.allSubsets = true
	return true
}

// unwritten drops the rows that m has already, and repeats.
func (m *Model) unwritten(rows []Row) []Row {
	written := make(map[string]bool)
	for i := range m.NumRows() {
		row := m.Row(i)
		row.Terms = slices.Clone(row.Terms)
		written[fmt.Sprint(row.merged())] = true // in the order of the columns, as new rows are
	}
	return slices.DeleteFunc(rows, func(row Row) bool {
		key := fmt.Sprint(row)
		repeat := written[key]
		written[key] = true
		return repeat
	})
}

// A vertexSet has a bit for each vertex of a small component.
type vertexSet = uint32

// allRows returns the rows of the single edges and the vertex sets of a component,
// but for those that are sums of others: of a set's connected parts, or of its
// edges. A clique's row does not stand in for its edges', since one vertex with
// many copies satisfies it.
func (s *subsetter) allRows(vertices []instance.Vertex) (rows []Row) {
	bundles := s.bundles(vertices)
	for _, b := range bundles {
		row, _ := s.bundleRow(vertices, []bundle{{b.ends, 1}})
		rows = append(rows, row)
	}
	var inside []bundle
	for set := range vertexSet(1) << len(vertices) {
		inside = inside[:0]
		for _, b := range bundles {
			if b.ends&^set == 0 {
				inside = append(inside, b)
			}
		}
		if connects(inside, set) {
			if row, needed := s.bundleRow(vertices, inside); needed {
				rows = append(rows, row)
			}
		}
	}
	return rows
}

// A bundle is the edges that have the same ends. Counting them keeps the work
// small however many parallel edges there are.
type bundle struct {
	ends  vertexSet
	edges int
}

func (s *subsetter) bundles(vertices []instance.Vertex) (bundles []bundle) {
	counts := make([]int, 1<<len(vertices))
	for _, v := range vertices {
		for _, e := range s.in.Incident(v) {
			if ends := s.in.Ends(e); ends[0] == v {
				var set vertexSet
				for _, end := range ends {
					set |= 1 << slices.Index(vertices, end)
				}
				counts[set]++
			}
		}
	}
	for set, edges := range counts {
		if edges > 0 {
			bundles = append(bundles, bundle{vertexSet(set), edges})
		}
	}
	return bundles
}

// connects reports whether the bundles join all the vertices of a set.
func connects(bundles []bundle, set vertexSet) bool {
	reached := set & -set
	for before := vertexSet(0); reached != before && reached != set; {
		before = reached
		for _, b := range bundles {
			if b.ends&reached != 0 {
				reached |= b.ends
			}
		}
	}
	return reached == set
}

// bundleRow is [subsetter.row] for bundles. It is needed only if one copy of some
// vertex cannot hold all of its edges among them.
func (s *subsetter) bundleRow(vertices []instance.Vertex, bundles []bundle) (row Row, needed bool) {
	var degrees [maxListedVertices]int
	for _, b := range bundles {
		row.Lower += float64(b.edges)
		for ends := b.ends; ends != 0; ends &= ends - 1 {
			degrees[bits.TrailingZeros32(ends)] += b.edges
		}
	}
	for i, v := range vertices {
		row.add(float64(min(s.perCopy[v], degrees[i])), literal{column: int32(v)})
		needed = needed || s.perCopy[v] < degrees[i]
	}
	return row, needed
}
