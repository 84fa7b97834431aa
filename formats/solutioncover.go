package formats

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/remark"
)

// assignment reads a list of entries that name their edges, or of bare names in the order of the edges.
func (r *solutionReader) assignment() {
	r.startAssignment()
	var e entry
	end := func() { e.ends = append(e.ends, r.vertex()) }
	ends := func() {
		if r.Array("a list of vertices", end); len(e.ends) == 0 {
			r.Here().Fail(remark.Missing, "an edge of the assignment has no ends")
		}
	}
	keys := []member{
		{"edge", ends}, {"to", func() { e.owner = r.vertex() }}, {"name", func() { e.name = string(r.Value()) }},
		{"vertices", ends}, {"source", end}, {"target", end},
	}
	r.Array(`a list as the "assignment"`, func() {
		next := r.Peek()
		e = entry{at: r.Here(), ends: e.ends[:0], edge: instance.Edge(r.entries), owner: noVertex}
		r.entries++
		switch next {
		case '{':
			r.members("an entry", keys)
		case 'n':
			r.Skip()
		default:
			e.owner = r.vertex()
			r.advice = bareListAdvice
		}
		r.assign(e)
		if next != '{' && r.solution.Mismatch == "" && !slices.Contains(r.in.Ends(e.edge), e.owner) {
			r.mismatch(e.at, "%s is not assigned to one of its ends, but to %s%s", r.in.FormatEdge(e.edge), scan.Quote(r.name), bareListAdvice)
			r.solution.MismatchCode = remark.BareListOrder
		}
	})
}

const bareListAdvice = `; a bare list of ends must follow the order of "edges" in the instance, and NetworkX's G.edges has another order, ` +
	`so name each edge, as in {"assignment": [{"edge": ["a", "b"], "to": "a"}]}`

// copies reads a list of entries, or an object from names to counts.
func (r *solutionReader) copies() {
	r.startCopies()
	if r.Peek() == '{' {
		r.Object("an object", func(name string) { r.setCopies(r.Here(), r.named(r.Here(), name), name, r.count(), false) })
		return
	}

	const example = `{"vertex": "a", "copies": 2}`
	var v instance.Vertex
	var count, load string
	readLoad := func() {
		r.number("the load")
		load = string(r.numeral) // a float64 may not hold it
	}
	keys := []member{
		{"vertex", func() { v = r.vertex() }},
		{"copies", func() { count = r.count() }},
		{"load", readLoad},
	}
	r.Array(`a list, or an object such as {"a": 2}, as the "copies"`, func() {
		r.name, count, load = r.name[:0], "", ""
		r.members("an entry such as "+example, keys)
		if len(r.name) == 0 || count == "" {
			r.Here().Fail(remark.Missing, `an entry of "copies" needs both keys of %s`, example)
		}
		r.setCopies(r.Here(), v, string(r.name), count, false)
		if load == "" || v == noVertex {
			return
		}
		if r.solution.Loads == nil {
			r.solution.Loads = make([]json.Number, r.in.NumVertices())
		}
		r.solution.Loads[v] = json.Number(load)
	})
}

// count spells out a whole number such as 1e3.
func (r *solutionReader) count() string {
	if x := r.number("the count of copies"); !scan.IsCount(r.numeral) && math.Abs(x) < math.MaxInt64 {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return string(r.numeral)
}
