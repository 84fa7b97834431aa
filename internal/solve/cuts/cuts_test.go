package cuts_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/cuts"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/lagrange"
	"github.com/capcover/capcover/internal/solve/residual"
	"github.com/capcover/capcover/internal/testkit/sample"
)

// eachSolution shows the further copies of every assignment of a problem's edges that fits.
func eachSolution(p *residual.Problem, show func(copies []int64)) {
	var ends residual.Ends
	ends.List(p)
	owners := make([]int32, len(p.Edges))
	var assign func(e int32)
	assign = func(e int32) {
		if int(e) < len(owners) {
			for _, end := range ends.Of(e) {
				owners[e] = end.Vertex
				assign(e + 1)
			}
			return
		}
		loads, copies := make([]int64, len(p.Vertices)), make([]int64, len(p.Vertices))
		for e, v := range owners {
			loads[v] += p.Demand(int32(e))
			if copies[v] = p.Vertices[v].CopiesFor(loads[v]); copies[v] > p.Vertices[v].Extra {
				return
			}
		}
		show(copies)
	}
	assign(0)
}

// Rows are found, and then carried through some decisions, three times over.
func TestEverySolutionSatisfiesTheRows(t *testing.T) {
	var onOpening, onCopies int
	sample.Check(t, 6000, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Ends: []int{2, 2, 2, 3}, Weights: []float64{9, 10, 11}})
		money := knapsack.NewMoney(in, math.Inf(1))
		p := residual.New(in, money)
		p.Owners = make([]instance.Vertex, in.NumEdges())
		ascent := lagrange.Ascent{GoOn: func() bool { return true }}
		for range 3 {
			if possible, _ := p.Propagate(money.Most); !possible {
				return
			}
			if new(residual.Splitter).Compact(p); len(p.Edges) == 0 {
				return
			}
			ascent.Climb(p, lagrange.Plan{Sweeps: 30, First: 1, Last: 0.3}, money.Most)
			new(cuts.Separator).Separate(p)
			eachSolution(p, func(copies []int64) { wantSatisfied(t, p, copies) })
			if slices.ContainsFunc(p.Terms, func(t residual.Term) bool { return t.Each > 0 }) {
				onCopies++
			} else if len(p.Rows) > 0 {
				onOpening++
			}
			if v := &p.Vertices[rapid.IntRange(0, len(p.Vertices)-1).Draw(t, "vertex")]; v.Extra > 0 && rapid.Bool().Draw(t, "buy") {
				p.Buy(v, 1)
			} else if v.Extra > 0 {
				v.Extra--
			}
		}
	})
	if t.Log(onOpening, onCopies); onOpening < 50 || onCopies < 50 {
		t.Errorf("only %d problems had rows on opening alone, and %d on copies", onOpening, onCopies)
	}
}

func wantSatisfied(t *rapid.T, p *residual.Problem, copies []int64) {
	for i := range p.Rows {
		short := p.Rows[i].Need
		for _, term := range p.TermsOf(&p.Rows[i]) {
			short -= int64(term.Open)*min(copies[term.Vertex], 1) + int64(term.Each)*copies[term.Vertex]
		}
		if short > 0 {
			t.Fatalf("the copies %v are %d short in the row %v", copies, short, p.TermsOf(&p.Rows[i]))
		}
	}
}
