package solution

import (
	"slices"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

const notACount = "vertex %q has %s copies, which is not a whole number from 0 up"

// A matcher fits what a file says to the instance. It goes on after a mismatch, since the rest
// can still start a solve, and since a file that is also cut off should be reported as that.
type matcher struct {
	in       *instance.Instance
	solution *Solution
	edges    *edgeMatcher // nil until there is an assignment
}

// mismatch keeps the first reason why the file does not fit the instance.
func (m *matcher) mismatch(at scan.Place, format string, args ...any) {
	if m.solution.Mismatch == "" {
		m.solution.Mismatch, m.solution.MismatchCode = at.Errorf(format, args...).Error(), remark.Misfit
	}
}

// named returns noVertex for a name that the instance lacks.
func (m *matcher) named(at scan.Place, name string) instance.Vertex {
	v, known := m.in.Find(name)
	if !known {
		m.mismatch(at, "the instance has no vertex %s", scan.Quote(name))
		return noVertex
	}
	return v
}

func (m *matcher) noteOtherCopies(name string, copies int64) {
	if m.solution.OtherCopies == nil {
		m.solution.OtherCopies = make(map[string]int64)
	}
	m.solution.OtherCopies[name] = copies
}

// assign gives owner the first free edge with these ends, or edge e if no ends are given.
func (m *matcher) assign(at scan.Place, e instance.Edge, ends []instance.Vertex, owner instance.Vertex) {
	switch {
	case slices.Contains(ends, noVertex):
		return
	case len(ends) > 0:
		slices.Sort(ends)
		ends = slices.Compact(ends)
		var found bool
		if e, found = m.edges.freeWithEnds(ends); !found {
			problem := "the instance has no edge %s"
			if m.solution.Mismatch == "" && m.edges.exists(ends) { // which takes too long to ask for every edge
				problem = "the edge %s is assigned more often than the instance has it"
			}
			m.mismatch(at, problem, m.in.FormatVertices(ends))
			return
		}
	case int(e) >= m.in.NumEdges():
		m.mismatch(at, "the assignment is too long: the instance has %s", number.Count(m.in.NumEdges(), "edge", "edges"))
		return
	case m.edges.owners[e] != noVertex:
		m.mismatch(at, "%s is assigned twice", m.in.FormatEdge(e))
		return
	}
	if m.edges.owners[e] = owner; owner == noVertex {
		m.mismatch(at, `%s is not assigned "to" any vertex`, m.in.FormatEdge(e))
	}
}

func (m *matcher) finishAssignment(whole scan.Place) {
	m.solution.Assignment = m.edges.owners
	if e, missing := m.edges.firstFree(); missing {
		m.mismatch(whole, "the assignment leaves out %s", m.in.FormatEdge(e))
	}
}
