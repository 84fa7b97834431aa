package exact

import (
	"math"
	"slices"
	"testing"

	"github.com/capcover/capcover/generate"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

func TestAHistoryClaimsNoMoreThanItsResult(t *testing.T) {
	step := func(at int, cost, bound float64) instance.Milestone {
		return instance.Milestone{Elapsed: firstSample << at, Cost: cost, LowerBound: bound}
	}
	r := instance.Result{Cover: new(instance.Cover), Elapsed: firstSample << 5, Cost: 7, LowerBound: 6}
	withdrawn := history{step(0, 9, 2), step(1, 9, 2), step(2, 8, 8), step(3, 8, 4), step(4, 7, 5)}
	if got, want := withdrawn.leadingTo(r), []instance.Milestone{step(0, 9, 2), step(2, 8, 4), step(4, 7, 5), step(5, 7, 6)}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestASampleAgreesWithTheCheckedResult(t *testing.T) {
	reduced := 0
	for seed := range uint64(20) {
		in, err := generate.Random(40, 55, generate.Options{Weight: &generate.Range{Min: 0.25, Max: 9}, Capacity: &generate.Range{Min: 1, Max: 4}, Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		st := newState(in)
		s := newSolver(t.Context(), st, Options{Threads: 1})
		for _, id := range []phaseID{splitPhase, primalDualPhase, presolvePhase} {
			if cost, _ := st.tally(); math.IsInf(cost, 1) != (id <= primalDualPhase) {
				t.Fatalf("a cost of %v before the phase %s", cost, phases[id].name)
			}
			if _, err := phases[id].run(s, t.Context(), slices.Clone(s.tasks)); err != nil {
				t.Fatal(err)
			}
		}
		if slices.ContainsFunc(s.tasks, func(t *task) bool { return t.Presolved }) {
			reduced++
		}
		var past history
		past.sample(st)
		r, err := st.result()
		if err != nil || past[0].Cost != r.Cost || past[0].LowerBound != r.LowerBound {
			t.Errorf("seed %d: sampled %v, but the cost is %v and the bound %v (%v)", seed, past, r.Cost, r.LowerBound, err)
		}
	}
	if reduced == 0 {
		t.Error("no part had a kernel")
	}
}

func TestASolveEndsItsHistory(t *testing.T) {
	in, err := generate.Path(5, generate.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r, err := Solve(t.Context(), in, Options{})
	if want := (instance.Milestone{Elapsed: r.Elapsed, Cost: 2, LowerBound: 2}); err != nil || len(r.History) == 0 || r.History[len(r.History)-1] != want {
		t.Errorf("got %v (%v), want it to end in %v", r.History, err, want)
	}
}

func TestPhasesSayWhatIsLeftOpen(t *testing.T) {
	in := sample.Graph{Vertices: 60, Edges: 70, Weight: [2]int{1, 9}, Capacity: [2]int{1, 4}}.Instance(t)
	r, err := Solve(t.Context(), in, Options{})
	if err != nil || r.Status != instance.Optimal {
		t.Fatalf("got %s (%v)", r.Status, err)
	}
	first, last := r.Phases[0], r.Phases[len(r.Phases)-3] // postsolve and validate follow
	if first.OpenEdges != 70 || first.OpenParts != len(in.Components()) || first.Cost != 0 {
		t.Errorf("the split gave %+v", first)
	}
	if last.OpenParts != 0 || last.Cost != r.Cost || last.LowerBound != r.Cost {
		t.Errorf("the work ended with %+v, but the optimum is %v", last, r.Cost)
	}
}

func TestAnOverduePhaseIsListed(t *testing.T) {
	st := newState(sample.GapChain(t))
	st.beginPhase("highs")
	if r, err := st.result(); err != nil || r.Phases[0].Name != "highs" || r.Phases[0].Note != "still running" {
		t.Errorf("got %+v (%v)", r.Phases, err)
	}
}
