package formats

import (
	"math"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/json"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

const (
	resultFamily = "capcover/"
	resultFormat = resultFamily + "1"

	noVertex instance.Vertex = -1
)

// A solutionReader reads a solution's JSON.
type solutionReader struct {
	json.Scanner
	*matcher
	name, numeral  []byte // the last that were read
	format, status string
	entries        int // of the assignment
}

// readSolutionJSON returns the number of the solution's last line.
func readSolutionJSON(src *scan.Source, m *matcher) (lines int) {
	r, solution := &solutionReader{Scanner: json.NewScanner(src), matcher: m}, m.solution
	r.members(`an object with "assignment" or "copies"`, []member{
		{"format", r.version},
		{"input", r.input},
		{"algorithm", func() { solution.Algorithm = r.word() }},
		{"status", func() { r.status = r.word() }},
		{"proof", func() { solution.Proof = instance.Proof(strings.ToLower(r.word())) }},
		{"cost", func() { solution.Cost = new(r.number(`"cost"`)) }},
		{"lower_bound", func() { solution.LowerBound = new(r.number(`"lower_bound"`)) }},
		{"guarantee", func() { solution.Guarantee = r.number(`"guarantee"`) }},
		{"assignment", r.assignment},
		{"copies", r.copies},
		{"prices", func() {
			solution.Prices = appendList(r, make([]float64, 0, r.in.NumEdges()), "a list of prices", r.price)
		}},
		{"cliques", func() { solution.Cliques = appendList(r, nil, "a list of cliques", r.clique) }},
		{"shortage", r.shortage},
	})
	lines = r.Line
	r.Want(r.AtEnd(), "nothing after the solution")
	r.finish()
	return lines
}

// finish settles what depends on more than one field.
func (r *solutionReader) finish() {
	s := r.solution
	switch status := instance.Status(strings.ToLower(r.status)); status {
	case instance.Optimal, instance.Feasible, instance.Infeasible, instance.Unknown:
		s.Status = status
	default:
		// Users' programs have words of their own, which claim nothing here.
		if r.format == resultFormat && status != "" {
			r.Whole().Fail(remark.BadValue, "the status %s is not optimal, feasible, infeasible or unknown", scan.Quote(r.status))
		}
	}

	bought := slices.ContainsFunc(s.Copies, func(copies int64) bool { return copies != 0 })
	switch {
	case (s.Status == instance.Infeasible || s.Status == instance.Unknown) && r.entries == 0 && !bought:
		s.Assignment, s.Copies, s.Loads = nil, nil, nil
	case s.Assignment != nil:
		r.finishAssignment(r.Whole())
	case s.Copies == nil:
		r.Whole().Fail(remark.Missing, `the JSON has no "assignment" and no "copies", so it is not a solution`)
	}
}

// A member is a key of an object, and the way to read its value.
type member struct {
	key  string
	read func()
}

// members reads an object. It skips other keys, and values that are null.
func (r *solutionReader) members(want string, known []member) {
	var seen uint
	r.Object(want, func(key string) {
		switch i := slices.IndexFunc(known, func(f member) bool { return strings.EqualFold(f.key, key) }); {
		case i < 0 || r.Peek() == 'n':
			r.Skip()
		case seen&(1<<i) != 0:
			r.Here().Failf("%s is given twice", scan.Quote(key))
		default:
			seen |= 1 << i
			known[i].read()
		}
	})
}

func (r *solutionReader) word() string { return string(scan.Trim(r.Value())) }

func (r *solutionReader) version() {
	r.format = r.word()
	if strings.HasPrefix(r.format, resultFamily) && r.format != resultFormat {
		r.Here().Failf("the format is %s, but this release reads only %s; use a later capcover", scan.Quote(r.format), resultFormat)
	}
}

// input reads what a result records of its instance. In other JSON the key may mean anything.
func (r *solutionReader) input() {
	if r.format != resultFormat || r.Peek() != '{' {
		r.Skip()
		return
	}
	flag := func() string { return string(r.Value()) }
	r.members("an object", []member{
		{"name", func() { r.solution.Input = r.word() }},
		{"flags", func() { r.solution.InputFlags = appendList(r, nil, "a list of flags", flag) }},
	})
}

// number reads a number, with or without quotes.
func (r *solutionReader) number(what string) float64 {
	r.numeral = r.Value()
	x, err := number.Parse(r.numeral)
	if err != nil {
		r.Here().Fail(remark.BadValue, "%s %s %w", what, scan.Quote(r.numeral), err)
	}
	return x
}

// vertex reads a name. If the instance lacks it, that is a mismatch and the result is noVertex.
func (r *solutionReader) vertex() instance.Vertex {
	r.name = r.AppendID(r.name[:0])
	if v, known := r.in.Find(string(r.name)); known {
		return v
	}
	r.name = []byte(draft.WholeNumber(string(r.name))) // a numerical program may write vertex 7 as 7.0
	return r.named(r.Here(), string(r.name))
}

func appendList[T any](r *solutionReader, list []T, want string, read func() T) []T {
	r.Array(want, func() { list = append(scan.Roomy(list), read()) })
	return list
}

func (r *solutionReader) price() float64 { return r.number("the price") }

func (r *solutionReader) clique() (c instance.PricedClique) {
	r.members(`an object with "vertices" and "price"`, []member{
		{"vertices", func() { c.Vertices = appendList(r, nil, "a list of vertices", r.vertex) }},
		{"price", func() { c.Price = r.price() }},
	})
	return c
}

func (r *solutionReader) shortage() {
	s := new(instance.Shortage)
	r.solution.Shortage = s
	edge := func() {
		if n := r.number("the edge number"); n >= 1 && n <= float64(r.in.NumEdges()) && n == math.Trunc(n) {
			s.Edges = append(s.Edges, instance.Edge(n-1))
		} else {
			r.mismatch(r.Here(), "the shortage names edge %s, but the instance has %s", number.Format(n), number.Count(r.in.NumEdges(), "edge", "edges"))
		}
	}
	r.members(`an object with "vertices" and "edges"`, []member{
		{"vertices", func() { s.Vertices = appendList(r, nil, "a list of vertices", r.vertex) }},
		{"edges", func() { r.Array("a list of edge numbers", edge) }},
	})
}
