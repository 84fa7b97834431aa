package formats

import (
	"encoding/json"
	"math"
	"slices"
	"strings"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

const (
	resultFamily = "capcover/"
	resultFormat = resultFamily + "1"

	noVertex instance.Vertex = -1
)

// statedSolution has the fields of formats.Solution, which documents them.
type statedSolution struct {
	Algorithm        string
	Status           instance.Status
	Cost, LowerBound *float64
	Proof            instance.Proof
	Guarantee        float64
	Assignment       []instance.Vertex
	Copies           []int64
	Loads            []json.Number
	Prices           []float64
	Cliques          []instance.PricedClique
	Shortage         *instance.Shortage
	Mismatch         string
}

// A solutionReader reads a solution's JSON. It reads on after a mismatch, since
// a file that is also cut off, or of a later format, should be reported as that.
type solutionReader struct {
	jsonScanner
	name     []byte // the last that was read
	in       *instance.Instance
	vertices map[string]instance.Vertex
	solution *statedSolution

	format, status string
	edges          *edgeMatcher // nil until there is an assignment
	ends           []instance.Vertex
}

func readSolutionJSON(src *source, in *instance.Instance, solution *statedSolution) error {
	r := &solutionReader{
		jsonScanner: newJSONScanner(src), in: in, vertices: make(map[string]instance.Vertex, in.NumVertices()), solution: solution,
	}
	for v := range instance.Vertex(in.NumVertices()) {
		r.vertices[in.Name(v)] = v
	}
	err := r.members(`an object with "assignment" or "copies"`, []member{
		{"format", r.version},
		{"algorithm", func() error { return readWord(r, &solution.Algorithm) }},
		{"status", func() error { return readWord(r, &r.status) }},
		{"proof", func() error { return readWord(r, &solution.Proof) }},
		{"cost", func() error { return r.stated(`"cost"`, &solution.Cost) }},
		{"lower_bound", func() error { return r.stated(`"lower_bound"`, &solution.LowerBound) }},
		{"guarantee", r.guarantee},
		{"assignment", r.assignment},
		{"copies", r.copies},
		{"prices", r.prices},
		{"cliques", r.cliques},
		{"shortage", r.shortage},
	})
	if err != nil {
		return err
	}
	if !r.atEnd() {
		return r.unexpected("nothing after the solution")
	}
	return r.finish()
}

// finish settles what depends on more than one field.
func (r *solutionReader) finish() error {
	s := r.solution
	s.Proof = instance.Proof(strings.ToLower(string(s.Proof)))
	switch status := instance.Status(strings.ToLower(r.status)); status {
	case instance.Optimal, instance.Feasible, instance.Infeasible, instance.Unknown:
		s.Status = status
	default:
		// Users' programs have words of their own, which claim nothing here.
		if r.format == resultFormat && status != "" {
			return r.whole().errorf("the status %s is not optimal, feasible, infeasible or unknown", quote(r.status))
		}
	}

	assigned := r.edges != nil && r.edges.entries > 0
	bought := slices.ContainsFunc(s.Copies, func(copies int64) bool { return copies != 0 })
	switch {
	case (s.Status == instance.Infeasible || s.Status == instance.Unknown) && !assigned && !bought:
		s.Copies, s.Loads = nil, nil
	case r.edges != nil:
		s.Assignment = r.edges.owners
		if e, missing := r.edges.firstFree(); missing {
			r.mismatch(r.whole(), "the assignment leaves out %s", r.in.FormatEdge(e))
		}
	case s.Copies == nil:
		return r.whole().errorf(`the JSON has no "assignment" and no "copies", so it is not a solution`)
	}
	return nil
}

// mismatch keeps the first reason why the file does not fit the instance.
func (r *solutionReader) mismatch(at place, format string, args ...any) {
	if r.solution.Mismatch == "" {
		r.solution.Mismatch = at.errorf(format, args...).Error()
	}
}

// A member is a key of an object, and the way to read its value.
type member struct {
	key  string
	read func() error
}

// members reads an object. It skips other keys, and values that are null.
func (r *solutionReader) members(want string, known []member) error {
	var seen uint
	return r.object(want, func(key string) error {
		i := slices.IndexFunc(known, func(f member) bool { return strings.EqualFold(f.key, key) })
		if i < 0 || r.peek() == 'n' {
			return r.skip()
		}
		if seen&(1<<i) != 0 {
			return r.here().errorf("%s is given twice", quote(key))
		}
		seen |= 1 << i
		return known[i].read()
	})
}

func readWord[T ~string](r *solutionReader, word *T) error {
	text, err := r.value()
	*word = T(trim(text))
	return err
}

func (r *solutionReader) version() error {
	err := readWord(r, &r.format)
	if err == nil && strings.HasPrefix(r.format, resultFamily) && r.format != resultFormat {
		return r.here().errorf("the format is %s, but this release reads only %s; use a later capcover", quote(r.format), resultFormat)
	}
	return err
}

// number reads a number, with or without quotes. The text lasts until the next read.
func (r *solutionReader) number(what string) (x float64, text []byte, err error) {
	if text, err = r.value(); err != nil {
		return 0, nil, err
	}
	if x, err = parseNumber(text); err != nil {
		return 0, nil, r.here().errorf("%s %s %w", what, quote(text), err)
	}
	return x, text, nil
}

func (r *solutionReader) stated(what string, into **float64) error {
	x, _, err := r.number(what)
	*into = &x
	return err
}

func (r *solutionReader) guarantee() (err error) {
	r.solution.Guarantee, _, err = r.number(`"guarantee"`)
	return err
}

// vertex reads a name. If the instance lacks it, that is a mismatch and the result
// is noVertex.
func (r *solutionReader) vertex() (instance.Vertex, error) {
	quoted := r.peek() == '"'
	r.name = r.name[:0]
	if err := r.appendID(&r.name, false); err != nil {
		return noVertex, err
	}
	if v, known := r.vertices[string(r.name)]; known {
		return v, nil
	}
	// A numerical program may write vertex 7 as 7.0.
	if x, err := parseNumber(r.name); !quoted && err == nil && math.Abs(x) < 1<<53 {
		r.name = append(r.name[:0], number.Format(x)...)
	}
	return r.named(r.name), nil
}

func (r *solutionReader) named(name []byte) instance.Vertex {
	v, known := r.vertices[string(name)]
	if !known {
		r.mismatch(r.here(), "the instance has no vertex %s", quote(name))
		return noVertex
	}
	return v
}

func (r *solutionReader) vertexInto(list *[]instance.Vertex) func() error {
	return func() error {
		v, err := r.vertex()
		*list = append(*list, v)
		return err
	}
}

func (r *solutionReader) prices() error {
	r.solution.Prices = make([]float64, 0, r.in.NumEdges())
	return r.array("a list of prices", func() error {
		price, _, err := r.number("the price")
		r.solution.Prices = append(r.solution.Prices, price)
		return err
	})
}

func (r *solutionReader) cliques() error {
	return r.array("a list of cliques", func() error {
		var c instance.PricedClique
		err := r.members(`an object with "vertices" and "price"`, []member{
			{"vertices", func() error { return r.array("a list of vertices", r.vertexInto(&c.Vertices)) }},
			{"price", func() (err error) {
				c.Price, _, err = r.number("the price")
				return err
			}},
		})
		r.solution.Cliques = append(r.solution.Cliques, c)
		return err
	})
}

func (r *solutionReader) shortage() error {
	s := new(instance.Shortage)
	r.solution.Shortage = s
	edge := func() error {
		n, text, err := r.number("the edge number")
		if n >= 1 && n <= float64(r.in.NumEdges()) && n == math.Trunc(n) {
			s.Edges = append(s.Edges, instance.Edge(n-1))
		} else {
			r.mismatch(r.here(), "the shortage names edge %s, but the instance has %s", text, number.Count(r.in.NumEdges(), "edge", "edges"))
		}
		return err
	}
	return r.members(`an object with "vertices" and "edges"`, []member{
		{"vertices", func() error { return r.array("a list of vertices", r.vertexInto(&s.Vertices)) }},
		{"edges", func() error { return r.array("a list of edge numbers", edge) }},
	})
}
