package formats

import (
	"encoding/json"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// assignment reads a list of entries that name their edges, or of bare names in
// the order of the edges.
func (r *solutionReader) assignment() error {
	r.edges = newEdgeMatcher(r.in)
	var owner []instance.Vertex // none or one
	end, to := r.vertexInto(&r.ends), r.vertexInto(&owner)
	ends := func() error {
		before := len(r.ends)
		err := r.array("a list of the edge's ends", end)
		if err == nil && len(r.ends) == before {
			return r.here().errorf("an edge of the assignment has no ends")
		}
		return err
	}
	entry := []member{{"edge", ends}, {"vertices", ends}, {"source", end}, {"target", end}, {"to", to}}

	return r.array(`a list as the "assignment"`, func() (err error) {
		r.ends, owner = r.ends[:0], owner[:0]
		next := r.peek()
		at := r.here()
		switch next {
		case '{':
			err = r.members("an entry", entry)
		case 'n':
			err = r.skip()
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
func (r *solutionReader) assign(at place, owner []instance.Vertex) {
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
func (r *solutionReader) copies() error {
	r.solution.Copies = make([]int64, r.in.NumVertices())
	listed := make([]bool, r.in.NumVertices())
	if r.peek() == '{' {
		return r.object("an object", func(name string) error {
			v := r.named([]byte(name))
			var count json.Number
			err := r.digits("the count of copies", &count)
			r.buy(listed, v, count, "")
			return err
		})
	}

	const example = `{"vertex": "a", "copies": 2}`
	var vertex []instance.Vertex // none or one
	var count, load json.Number
	entry := []member{
		{"vertex", r.vertexInto(&vertex)},
		{"copies", func() error { return r.digits("the count of copies", &count) }},
		{"load", func() error { return r.digits("the load", &load) }},
	}
	return r.array(`a list, or an object such as {"a": 2}, as the "copies"`, func() error {
		vertex, count, load = vertex[:0], "", ""
		if err := r.members("an entry such as "+example, entry); err != nil {
			return err
		}
		if len(vertex) == 0 || count == "" {
			return r.here().errorf(`an entry of "copies" needs both keys of %s`, example)
		}
		r.buy(listed, vertex[0], count, load)
		return nil
	})
}

// digits reads a number as it is written, since a float64 may not hold it.
func (r *solutionReader) digits(what string, into *json.Number) error {
	_, text, err := r.number(what)
	*into = json.Number(text)
	return err
}

func (r *solutionReader) buy(listed []bool, v instance.Vertex, count, load json.Number) {
	copies, err := count.Int64()
	if x, floatErr := count.Float64(); err != nil && x == math.Trunc(x) && math.Abs(x) < math.MaxInt64 {
		copies, err = int64(x), floatErr
	}
	switch s := r.solution; {
	case v == noVertex:
	case listed[v]:
		r.mismatch(r.here(), "the copies of vertex %q are given twice", r.in.Name(v))
	case err != nil || copies < 0:
		r.mismatch(r.here(), "vertex %q has %s copies, which is not a whole number from 0 up", r.in.Name(v), count)
	default:
		listed[v], s.Copies[v] = true, copies
		if load == "" {
			return
		}
		if s.Loads == nil {
			s.Loads = make([]json.Number, len(listed))
		}
		s.Loads[v] = load
	}
}
