// Package solution reads what a JSON file or a plan says about the cover of an instance.
package solution

import (
	"bytes"
	stdjson "encoding/json"
	"math"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/json"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/planfile"
	"github.com/capcover/capcover/remark"
)

const (
	resultFamily = "capcover/"
	resultFormat = resultFamily + "1"

	noVertex instance.Vertex = -1
)

// Solution has the fields of formats.Solution, which documents them.
type Solution struct {
	Algorithm        string
	Status           instance.Status
	Cost, LowerBound *float64
	Proof            instance.Proof
	Guarantee        float64
	Assignment       []instance.Vertex
	Copies           []int64
	Loads            []stdjson.Number
	Prices           []float64
	Cliques          []instance.PricedClique
	Shortage         *instance.Shortage
	Mismatch         string
	MismatchCode     remark.Code
	OtherCopies      map[string]int64
	Input            string
	InputFlags       []string
}

// A reader reads a solution's JSON.
type reader struct {
	json.Scanner
	*matcher
	name           []byte // the last that was read
	format, status string
	ends           []instance.Vertex
	isBareList     bool // the assignment has an entry that is only a name
}

// Read fills in the solution from its file.
func Read(src *scan.Source, in *instance.Instance, solution *Solution) error {
	m := &matcher{in: in, solution: solution}
	if src.Workbook != nil {
		return readPlanBook(src, m)
	}
	if head, _ := src.Head(); !bytes.HasPrefix(bytes.TrimSpace(head), []byte("{")) {
		if separator := planfile.Separator(head); separator != 0 {
			return readPlanCSV(src, separator, m)
		}
	}
	r := &reader{Scanner: json.NewScanner(src), matcher: m}
	err := r.members(`an object with "assignment" or "copies"`, []member{
		{"format", r.version},
		{"input", r.input},
		{"algorithm", func() error { return readWord(r, &solution.Algorithm) }},
		{"status", func() error { return readWord(r, &r.status) }},
		{"proof", func() error { return readWord(r, &solution.Proof) }},
		{"cost", func() error { return r.stated(`"cost"`, &solution.Cost) }},
		{"lower_bound", func() error { return r.stated(`"lower_bound"`, &solution.LowerBound) }},
		{"guarantee", func() error { return r.numberInto(`"guarantee"`, &solution.Guarantee) }},
		{"assignment", r.assignment},
		{"copies", r.copies},
		{"prices", r.prices},
		{"cliques", r.cliques},
		{"shortage", r.shortage},
	})
	if err != nil {
		return err
	}
	if !r.AtEnd() {
		return r.Unexpected("nothing after the solution")
	}
	return r.finish()
}

// finish settles what depends on more than one field.
func (r *reader) finish() error {
	s := r.solution
	s.Proof = instance.Proof(strings.ToLower(string(s.Proof)))
	switch status := instance.Status(strings.ToLower(r.status)); status {
	case instance.Optimal, instance.Feasible, instance.Infeasible, instance.Unknown:
		s.Status = status
	default:
		// Users' programs have words of their own, which claim nothing here.
		if r.format == resultFormat && status != "" {
			return r.Whole().Errorf("the status %s is not optimal, feasible, infeasible or unknown", scan.Quote(r.status))
		}
	}

	assigned := r.edges != nil && r.edges.entries > 0
	bought := slices.ContainsFunc(s.Copies, func(copies int64) bool { return copies != 0 })
	switch {
	case (s.Status == instance.Infeasible || s.Status == instance.Unknown) && !assigned && !bought:
		s.Copies, s.Loads = nil, nil
	case r.edges != nil:
		r.withAdvice(func() { r.finishAssignment(r.Whole()) })
	case s.Copies == nil:
		return r.Whole().Errorf(`the JSON has no "assignment" and no "copies", so it is not a solution`)
	}
	return nil
}

// A member is a key of an object, and the way to read its value.
type member struct {
	key  string
	read func() error
}

// members reads an object. It skips other keys, and values that are null.
func (r *reader) members(want string, known []member) error {
	var seen uint
	return r.Object(want, func(key string) error {
		i := slices.IndexFunc(known, func(f member) bool { return strings.EqualFold(f.key, key) })
		if i < 0 || r.Peek() == 'n' {
			return r.Skip()
		}
		if seen&(1<<i) != 0 {
			return r.Here().Errorf("%s is given twice", scan.Quote(key))
		}
		seen |= 1 << i
		return known[i].read()
	})
}

func readWord[T ~string](r *reader, word *T) error {
	text, err := r.Value()
	*word = T(scan.Trim(text))
	return err
}

func (r *reader) version() error {
	err := readWord(r, &r.format)
	if err == nil && strings.HasPrefix(r.format, resultFamily) && r.format != resultFormat {
		return r.Here().Errorf("the format is %s, but this release reads only %s; use a later capcover", scan.Quote(r.format), resultFormat)
	}
	return err
}

// input reads what a result records of its instance. In other JSON the key may mean anything.
func (r *reader) input() error {
	if r.format != resultFormat || r.Peek() != '{' {
		return r.Skip()
	}
	flag := func() error {
		word, err := r.Value()
		r.solution.InputFlags = append(r.solution.InputFlags, string(word))
		return err
	}
	return r.members("an object", []member{
		{"name", func() error { return readWord(r, &r.solution.Input) }},
		{"flags", func() error { return r.Array("a list of flags", flag) }},
	})
}

// number reads a number, with or without quotes. The text lasts until the next read.
func (r *reader) number(what string) (x float64, text []byte, err error) {
	if text, err = r.Value(); err != nil {
		return 0, nil, err
	}
	if x, err = draft.ParseNumber(text); err != nil {
		return 0, nil, r.Here().Errorf("%s %s %w", what, scan.Quote(text), err)
	}
	return x, text, nil
}

func (r *reader) stated(what string, into **float64) error {
	*into = new(float64)
	return r.numberInto(what, *into)
}

func (r *reader) numberInto(what string, x *float64) (err error) {
	*x, _, err = r.number(what)
	return err
}

// vertex reads a name. If the instance lacks it, that is a mismatch and the result
// is noVertex.
func (r *reader) vertex() (instance.Vertex, error) {
	quoted := r.Peek() == '"'
	r.name = r.name[:0]
	if err := r.AppendID(&r.name, false); err != nil {
		return noVertex, err
	}
	if v, known := r.in.Find(string(r.name)); known {
		return v, nil
	}
	// A numerical program may write vertex 7 as 7.0.
	if x, err := draft.ParseNumber(r.name); !quoted && err == nil && math.Abs(x) < 1<<53 {
		r.name = append(r.name[:0], number.Format(x)...)
	}
	return r.named(r.Here(), string(r.name)), nil
}

func (r *reader) vertexInto(list *[]instance.Vertex) func() error {
	return func() error {
		v, err := r.vertex()
		*list = append(*list, v)
		return err
	}
}

func (r *reader) prices() error {
	r.solution.Prices = make([]float64, 0, r.in.NumEdges())
	return r.Array("a list of prices", func() error {
		price, _, err := r.number("the price")
		r.solution.Prices = append(r.solution.Prices, price)
		return err
	})
}

func (r *reader) cliques() error {
	return r.Array("a list of cliques", func() error {
		var c instance.PricedClique
		err := r.members(`an object with "vertices" and "price"`, []member{
			{"vertices", func() error { return r.Array("a list of vertices", r.vertexInto(&c.Vertices)) }},
			{"price", func() error { return r.numberInto("the price", &c.Price) }},
		})
		r.solution.Cliques = append(r.solution.Cliques, c)
		return err
	})
}

func (r *reader) shortage() error {
	s := new(instance.Shortage)
	r.solution.Shortage = s
	edge := func() error {
		n, text, err := r.number("the edge number")
		if n >= 1 && n <= float64(r.in.NumEdges()) && n == math.Trunc(n) {
			s.Edges = append(s.Edges, instance.Edge(n-1))
		} else {
			r.mismatch(r.Here(), "the shortage names edge %s, but the instance has %s", text, number.Count(r.in.NumEdges(), "edge", "edges"))
		}
		return err
	}
	return r.members(`an object with "vertices" and "edges"`, []member{
		{"vertices", func() error { return r.Array("a list of vertices", r.vertexInto(&s.Vertices)) }},
		{"edges", func() error { return r.Array("a list of edge numbers", edge) }},
	})
}
