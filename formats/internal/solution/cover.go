package solution

import (
	stdjson "encoding/json"
	"math"
	"slices"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/remark"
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
		at, isBare := r.Here(), false
		switch next {
		case '{':
			err = r.members("an entry", entry)
		case 'n':
			err = r.Skip()
		default:
			isBare, err = true, to()
		}
		e, v := instance.Edge(r.edges.entries), append(owner, noVertex)[0]
		if r.edges.entries++; err == nil && isBare {
			r.assignBare(at, e, v)
		} else if err == nil {
			r.assign(at, e, r.ends, v)
		}
		return err
	})
}

const bareListAdvice = `; a bare list of ends must follow the order of "edges" in the instance, and NetworkX's G.edges has another order, ` +
	`so name each edge, as in {"assignment": [{"edge": ["a", "b"], "to": "a"}]}`

// assignBare takes an entry that is only a name, which stands for the edge at its place.
func (r *reader) assignBare(at scan.Place, e instance.Edge, owner instance.Vertex) {
	r.isBareList = true
	r.withAdvice(func() {
		r.assign(at, e, nil, owner)
		if r.solution.Mismatch == "" && !slices.Contains(r.in.Ends(e), owner) {
			r.mismatch(at, "%s is not assigned to one of its ends, but to %s", r.in.FormatEdge(e), scan.Quote(r.name))
			r.solution.MismatchCode = remark.BareListOrder
		}
	})
}

// withAdvice runs match, and appends bareListAdvice if that finds the first mismatch of a bare list.
func (r *reader) withAdvice(match func()) {
	fitted := r.solution.Mismatch == ""
	if match(); r.isBareList && fitted && r.solution.Mismatch != "" {
		r.solution.Mismatch += bareListAdvice
	}
}

// copies reads a list of entries, or an object from names to counts.
func (r *reader) copies() error {
	r.solution.Copies = make([]int64, r.in.NumVertices())
	listed := make([]bool, r.in.NumVertices())
	if r.Peek() == '{' {
		return r.Object("an object", func(name string) error {
			var count stdjson.Number
			err := r.digits("the count of copies", &count)
			r.setCopies(listed, name, count, "")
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
		r.setCopies(listed, string(r.name), count, load)
		return nil
	})
}

// digits reads a number as it is written, since a float64 may not hold it.
func (r *reader) digits(what string, into *stdjson.Number) error {
	_, text, err := r.number(what)
	*into = stdjson.Number(text)
	return err
}

func (r *reader) setCopies(listed []bool, name string, count, load stdjson.Number) {
	copies, err := count.Int64()
	if x, floatErr := count.Float64(); err != nil && x == math.Trunc(x) && math.Abs(x) < math.MaxInt64 {
		copies, err = int64(x), floatErr
	}
	switch s, v := r.solution, r.named(r.Here(), name); {
	case err != nil || copies < 0:
		r.mismatch(r.Here(), notACount, name, count)
	case v == noVertex:
		r.noteOtherCopies(name, copies)
	case listed[v]:
		r.mismatch(r.Here(), "the copies of vertex %q are given twice", name)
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
