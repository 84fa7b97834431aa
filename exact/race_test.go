package exact

import (
	"context"
	"errors"
	"reflect"
	"testing"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/highstest"
	"github.com/capcover/capcover/internal/testkit/sample"
)

// The branch and bound settles small instances before HiGHS is asked, unless it gets no time for that.
func raceAtOnce(s *solver) { s.soloWork = 0 }

func TestHiGHSAloneClosesTheKernels(t *testing.T) {
	proofs := checkAdjusted(t, Options{HiGHS: highstest.Provider(t)}, 1000, 150, func(s *solver) {
		s.soloWork, s.closeGap = 0, func(ctx context.Context, t *task) error { return s.runTight(ctx, t, func(float64) {}) }
	})
	if t.Log(proofs); proofs[instance.ByHiGHS] < 10 {
		t.Errorf("HiGHS gave too few of the proofs: %v", proofs)
	}
}

func TestConcurrentRaceFindsTheOptimum(t *testing.T) {
	for name, opts := range map[string]Options{
		"side by side": {HiGHS: highstest.Provider(t), Threads: 3},
		"in turns":     {HiGHS: highstest.Provider(t), Threads: 1},
		"no HiGHS":     {HiGHS: func(context.Context) (*highs.Library, error) { return nil, errors.New("absent") }},
		"endless install": {HiGHS: func(ctx context.Context) (*highs.Library, error) {
			<-ctx.Done()
			return nil, ctx.Err()
		}},
	} {
		t.Run(name, func(t *testing.T) { checkAdjusted(t, opts, 300, 40, raceAtOnce) })
	}
}

// This takes the branch and bound long enough for HiGHS to join in.
func TestConcurrentRaceRepeats(t *testing.T) {
	in := sample.Graph{Vertices: 60, Edges: 240, Weight: [2]int{20, 30}, Capacity: [2]int{4, 7}}.Instance(t)
	solve := func(gap float64) instance.Result {
		r, err := supervise(t.Context(), newState(in), Options{HiGHS: highstest.Provider(t), Gap: gap, Threads: 2}, func(s *solver, ctx context.Context) error {
			raceAtOnce(s)
			return s.run(ctx)
		})
		if err != nil || r.Gap() > gap || r.Phases[len(r.Phases)-3].Name != "highs" {
			t.Fatalf("got the gap %v and the phases %v (%v)", r.Gap(), r.Phases, err)
		}
		return r
	}
	if a, b := solve(0), solve(0); a.Cost != b.Cost {
		t.Errorf("the optima %v and %v differ", a.Cost, b.Cost)
	}
	if a, b := solve(0.002), solve(0.002); a.LowerBound != b.LowerBound || !reflect.DeepEqual(a.Cover, b.Cover) {
		t.Errorf("with a gap allowed, got %v..%v and then %v..%v, or another cover", a.LowerBound, a.Cost, b.LowerBound, b.Cost)
	}
}
