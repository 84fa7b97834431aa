package formats

import (
	"fmt"
	"hash/maphash"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// A matcher fits what a file says to the instance. It goes on after a mismatch, since the rest
// can still start a solve, and since a file that is also cut off should be reported as that.
type matcher struct {
	in       *instance.Instance
	solution *Solution
	edges    edgeIndex
	advice   string // ends a mismatch that a bare list may have caused
	counted  []bool // by Vertex: its copies have been given

	mismatchAt scan.Place
}

// mismatch keeps the first reason why the file does not fit the instance.
func (m *matcher) mismatch(at scan.Place, format string, args ...any) {
	if m.solution.Mismatch == "" {
		m.solution.Mismatch, m.solution.MismatchCode, m.mismatchAt = fmt.Sprintf(format, args...), remark.Misfit, at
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

func parseCount(text string) (count int64, isCount bool) {
	count, err := strconv.ParseInt(draft.WholeNumber(strings.TrimSpace(text)), 10, 64)
	return count, err == nil && count >= 0
}

func (m *matcher) startCopies() {
	if m.counted == nil {
		m.solution.Copies, m.counted = make([]int64, m.in.NumVertices()), make([]bool, m.in.NumVertices())
		m.solution.OtherCopies = make(map[string]int64)
	}
}

// setCopies takes the count of a vertex, which each of its rows in a plan may repeat.
func (m *matcher) setCopies(at scan.Place, v instance.Vertex, name, count string, mayRepeat bool) {
	m.startCopies()
	switch copies, isCount := parseCount(count); {
	case !isCount:
		m.mismatch(at, "vertex %q has %s copies, which is not a whole number from 0 up", name, scan.Quote(count))
	case v == noVertex:
		m.solution.OtherCopies[name] = copies
	case m.counted[v] && (!mayRepeat || m.solution.Copies[v] != copies):
		m.mismatch(at, "the copies of vertex %q are given twice, as %d and as %d", name, m.solution.Copies[v], copies)
	default:
		m.counted[v], m.solution.Copies[v] = true, copies
	}
}

// An entry gives an owner the first free edge with the name and the ends that it has, or with neither, its edge.
type entry struct {
	at    scan.Place
	name  string
	ends  []instance.Vertex
	edge  instance.Edge
	owner instance.Vertex
}

func (m *matcher) startAssignment() {
	if m.solution.Assignment == nil {
		m.solution.Assignment = slices.Repeat([]instance.Vertex{noVertex}, m.in.NumEdges())
		m.edges = edgeIndex{in: m.in, owners: m.solution.Assignment, seed: maphash.MakeSeed(), tables: make(map[keyKind]chains)}
	}
}

func (m *matcher) assign(given entry) {
	slices.Sort(given.ends)
	at, e, ends, owners := given.at, given.edge, slices.Compact(given.ends), m.solution.Assignment
	if !m.in.HasEdgeNames() {
		given.name = ""
	}
	if given.name != "" || len(ends) > 0 {
		e = m.edges.find(given.name, ends)
	}
	switch {
	case slices.Contains(ends, noVertex):
	case e == noEdge && given.name != "":
		m.mismatch(at, "the instance has no edge %s, or not with these ends, or not so often", scan.Quote(given.name))
	case e == noEdge:
		m.mismatch(at, "the instance has no edge %s, or not so often", m.in.FormatVertices(ends))
	case int(e) >= len(owners):
		m.mismatch(at, "the assignment is too long: the instance has %s%s", number.Count(len(owners), "edge", "edges"), m.advice)
	case owners[e] != noVertex:
		m.mismatch(at, "%s is assigned twice", m.in.FormatEdge(e))
	case given.owner == noVertex:
		m.mismatch(at, `%s is not assigned "to" any vertex`, m.in.FormatEdge(e))
	default:
		owners[e] = given.owner
	}
}

func (m *matcher) finishAssignment(whole scan.Place) {
	if e := slices.Index(m.solution.Assignment, noVertex); e >= 0 {
		m.mismatch(whole, "the assignment leaves out %s%s", m.in.FormatEdge(instance.Edge(e)), m.advice)
	}
}
