package branch

import (
	"context"
	"math"
	"reflect"
	"slices"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/lagrange"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/validate"
)

var background = context.Background()

type ending struct {
	cover       *instance.Cover
	cost, bound float64
	nodes       int64
}

// run searches to the end, given only that there is a cover of some cost, which may be infinite.
func run(t sample.T, in *instance.Instance, cost float64, lanes int, turn int64, with tactics) ending {
	t.Helper()
	s := newSearch(in, lagrange.NewRoot(background, in, nil, knapsack.NewMoney(in, cost)), lanes, nil, with)
	defer s.Close()
	return finish(t, s, cost, turn)
}

func finish(t sample.T, s *Search, cost float64, turn int64) ending {
	t.Helper()
	in, end := s.in, ending{cost: cost}
	for {
		if cover := s.Sync(end.cost); cover != nil {
			if err := validate.Cover(in, cover); err != nil {
				t.Fatalf("the search found no cover: %v", err)
			}
			end.cover, end.cost = cover, in.Cost(cover.Copies)
		}
		end.bound, end.nodes = max(end.bound, s.Bound), s.Nodes
		if s.Over() {
			return end
		}
		var turns sync.WaitGroup
		for lane := 1; lane < len(s.lanes); lane++ {
			turns.Go(func() { s.Run(lane, turn) })
		}
		s.Run(0, turn)
		turns.Wait()
	}
}

// variants are the usual tactics, and those with bounds so poor that even small trees are deep.
func variants(sweeps int) map[string]tactics {
	poor := lagrange.Plan{Sweeps: sweeps, First: 1, Last: 1}
	bare := tactics{rootPlan: poor, nodePlan: poor, againPlan: poor, mostHeld: usualTactics.mostHeld}
	cuts, fixing, rounding, unrounded := bare, bare, bare, usualTactics
	cuts.cuts, fixing.fixing, rounding.rounding, unrounded.rounding = true, true, true, false
	return map[string]tactics{"usual": usualTactics, "bare": bare, "cuts": cuts, "fixing": fixing, "rounding": rounding, "unrounded": unrounded}
}

// dearer returns the cost of a cover with one more copy of each vertex, if that is more.
func dearer(in *instance.Instance, cover *instance.Cover) float64 {
	copies := slices.Clone(cover.Copies)
	for v := range copies {
		copies[v]++
	}
	if in.Cost(copies) == in.Cost(cover.Copies) {
		return math.Inf(1)
	}
	return in.Cost(copies)
}

func wantOptimum(t sample.T, in *instance.Instance, end ending, optimum float64) {
	t.Helper()
	if end.cover == nil || !outcome.Closed(in, end.cost, end.bound) || !outcome.Closed(in, end.cost, optimum) || outcome.Contradicts(in, optimum, end.bound) {
		t.Fatalf("got %v..%v, want the optimum %v", end.bound, end.cost, optimum)
	}
}

var (
	nearBillion = []float64{1e9, 1e9 - 1, 1e9 + 1, 5e8, 5e8 + 1, 5e8 - 1, 333333333, 333333334, 1}
	shapes      = []sample.Shape{
		{}, {}, {}, {Capacities: []float64{instance.Unlimited}, Limits: sample.NoLimits},
		{Capacities: nearBillion[:6], Demands: nearBillion},
		{Weights: []float64{1e13, 1e13 + 1, 1e13 - 1, 2e13 + 1, 3}},
		{Capacities: []float64{1, 3, 7, 1e9}, Demands: nearBillion, Weights: []float64{1, 2, 5}},
	}
)

func TestAgreesWithBruteForce(t *testing.T) {
	for name, with := range variants(2) {
		t.Run(name, func(t *testing.T) {
			var branched, infeasible int
			sample.Check(t, 3000, func(t *rapid.T) {
				in := sample.Draw(t, rapid.SampledFrom(shapes).Draw(t, "shape"))
				cover, optimum := sample.Optimum(t, in)
				known := math.Inf(1)
				if cover != nil && rapid.Bool().Draw(t, "with a poor cover") {
					known = dearer(in, cover)
				}
				end := run(t, in, known, rapid.IntRange(1, 3).Draw(t, "lanes"), 300, with)
				if end.nodes > 4 {
					branched++
				}
				if cover != nil {
					wantOptimum(t, in, end, optimum)
				} else if infeasible++; !math.IsInf(end.bound, 1) {
					t.Fatalf("got %v..%v, but there is no cover", end.bound, end.cost)
				}
			})
			if t.Log(branched, infeasible); branched < 20 || infeasible < 20 {
				t.Errorf("only %d instances were branched on, and %d had no cover", branched, infeasible)
			}
		})
	}
}

// These are beyond brute force, and large enough for cuts and components.
func TestVariantsAgree(t *testing.T) {
	sample.Check(t, 300, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Larger: true, Limits: sample.NoLimits, Capacities: []float64{3, 4, 7, instance.Unlimited, instance.Unlimited}})
		want := run(t, in, math.Inf(1), 1, 1e6, usualTactics)
		for _, name := range []string{"cuts", "fixing", "unrounded"} {
			wantOptimum(t, in, run(t, in, dearer(in, want.cover), 2, 3000, variants(12)[name]), want.cost)
		}
	})
}

var deep = sample.Graph{Vertices: 50, Edges: 200, Weight: [2]int{20, 30}, Capacity: [2]int{4, 7}}

func TestConcurrentLanesRepeat(t *testing.T) {
	in := deep.Instance(t)
	first := run(t, in, math.Inf(1), 3, 20_000, usualTactics)
	wantOptimum(t, in, first, run(t, in, math.Inf(1), 1, 1e6, usualTactics).cost)
	if again := run(t, in, math.Inf(1), 3, 20_000, usualTactics); first.nodes < 20 || !reflect.DeepEqual(first, again) {
		t.Errorf("two runs took %d and %d nodes, or ended on different covers", first.nodes, again.nodes)
	}
}

func TestLackOfMemoryProvesNothing(t *testing.T) {
	in, short := deep.Instance(t), usualTactics
	short.mostHeld = 1000
	optimum := run(t, in, math.Inf(1), 1, 1e6, usualTactics).cost
	if end := run(t, in, optimum+50, 2, 20_000, short); end.bound > optimum || end.bound <= 0 || end.bound == end.cost {
		t.Errorf("got %v..%v around the optimum %v, want an open gap", end.bound, end.cost, optimum)
	}
}
