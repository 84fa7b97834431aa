package crosscheck_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

func methodOf(run func(*instance.Instance) (instance.Result, error)) crosscheck.Method {
	return crosscheck.Method{Name: "mine", Run: func(_ context.Context, in *instance.Instance) (instance.Result, error) { return run(in) }}
}

func TestStressDrivesPrimalDualTowardsItsGuarantee(t *testing.T) {
	for demands, least := range map[bool]float64{false: 1.8, true: 2.5} {
		for seed := range uint64(10) {
			r, err := crosscheck.Stress(t.Context(), methodOf(approx.PrimalDual), crosscheck.StressOptions{Demands: demands, Instances: 1500, Seed: seed})
			if err != nil || r.Worst.Ratio <= least || r.Instances != 1500 {
				t.Fatalf("demands %t, seed %d: got %+v and %v", demands, seed, r, err)
			}
			again, err := approx.PrimalDual(r.Worst.Instance)
			if _, optimum := sample.Optimum(t, r.Worst.Instance); err != nil || again.Cost/optimum != r.Worst.Ratio {
				t.Errorf("demands %t, seed %d: got %+v, but the ratio is %v / %v", demands, seed, r.Worst, again.Cost, optimum)
			}
		}
	}
}

func TestStressIsRepeatable(t *testing.T) {
	ratio := func(seed uint64) float64 {
		r, err := crosscheck.Stress(t.Context(), methodOf(approx.Greedy), crosscheck.StressOptions{Demands: true, Ends: 3, Instances: 300, Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		return r.Worst.Ratio
	}
	if first, again, other := ratio(1), ratio(1), ratio(2); first != again || first == other {
		t.Errorf("got %v, then %v, and with another seed %v", first, again, other)
	}
}

func TestStressShrinksEachFault(t *testing.T) {
	type run = func(context.Context, *instance.Instance) (instance.Result, error)
	gives := func(r instance.Result, err error) run { return answering(r, err)[0].Run }
	for reason, test := range map[string]struct {
		misbehave run
		want      crosscheck.Fault
	}{
		"out of ideas":         {gives(instance.Result{}, errors.New("out of ideas")), crosscheck.Crashed},
		"panicked":             {func(context.Context, *instance.Instance) (instance.Result, error) { panic("oops") }, crosscheck.Crashed},
		"gave no cover":        {gives(instance.Result{}, nil), crosscheck.InvalidAnswer},
		"answer is invalid":    {gives(instance.Result{Cover: &instance.Cover{}}, nil), crosscheck.InvalidAnswer},
		"but there is a cover": {gives(instance.Result{Status: instance.Infeasible}, nil), crosscheck.InvalidAnswer},
		"timed out after 1ms": {func(ctx context.Context, _ *instance.Instance) (instance.Result, error) {
			<-ctx.Done()
			return instance.Result{}, ctx.Err()
		}, crosscheck.TimedOut},
		"claims a bound": {func(ctx context.Context, in *instance.Instance) (instance.Result, error) {
			r, err := firstEnd(ctx, in)
			return instance.Result{Cover: r.Cover, Status: instance.Optimal}, err
		}, crosscheck.FalseBound},
	} {
		method := crosscheck.Method{Name: "mine", Run: func(ctx context.Context, in *instance.Instance) (instance.Result, error) {
			if in.NumEdges() < 3 {
				return approx.PrimalDual(in)
			}
			return test.misbehave(ctx, in)
		}}
		r, err := crosscheck.Stress(t.Context(), method, crosscheck.StressOptions{Instances: 100, RunLimit: time.Millisecond})
		if !errors.Is(err, crosscheck.ErrBroken) || r.Worst.Fault != test.want || !strings.Contains(r.Worst.Reason, reason) || !r.Minimal || r.Worst.Instance.NumEdges() != 3 {
			t.Fatalf("%s: got %+v and %v", reason, r, err)
		}
		again, _ := crosscheck.Stress(t.Context(), method, crosscheck.StressOptions{Only: r.Worst.Instance, RunLimit: time.Millisecond})
		if again.Worst.Reason != r.Worst.Reason {
			t.Errorf("%s: alone it gives %+v", reason, again)
		}
	}
}

func TestStressSaysIfAFaultDoesNotRepeat(t *testing.T) {
	runs := 0
	r, err := crosscheck.Stress(t.Context(), methodOf(func(in *instance.Instance) (instance.Result, error) {
		if runs++; runs == 5 {
			panic("once")
		}
		return approx.PrimalDual(in)
	}), crosscheck.StressOptions{Instances: 10})
	if !errors.Is(err, crosscheck.ErrBroken) || !r.Flaky || r.Minimal || r.Instances != 5 {
		t.Errorf("got %+v and %v", r, err)
	}
}

func TestStressJudgesExactly(t *testing.T) {
	for cost, broken := range map[float64]bool{2.1: false, 2.11: true} { // as floats, 3 * 0.7 is below 2.1
		_, err := crosscheck.Stress(t.Context(), crosscheck.Method{Run: firstEnd}, crosscheck.StressOptions{Guarantee: 3, Only: oneEdge(t, cost, 0.7)})
		if errors.Is(err, crosscheck.ErrBroken) != broken || !broken && err != nil {
			t.Errorf("%v: got %v", cost, err)
		}
	}
}

func TestStressGivesTreeForests(t *testing.T) {
	for _, demands := range []bool{false, true} {
		r, err := crosscheck.Stress(t.Context(), methodOf(approx.Tree), crosscheck.StressOptions{Demands: demands, Instances: 500})
		if err != nil || r.Worst.Ratio != 1 || r.Skipped == 0 || r.Skipped > 250 {
			t.Errorf("got %+v and %v", r, err)
		}
	}
}

func TestStressNeverPassesWhatItCouldNotRun(t *testing.T) {
	for _, cause := range []error{approx.ErrNotApplicable, highs.ErrFailed} {
		_, err := crosscheck.Stress(t.Context(), answering(instance.Result{}, cause)[0], crosscheck.StressOptions{Instances: 50})
		if !errors.Is(err, cause) || errors.Is(err, crosscheck.ErrBroken) {
			t.Errorf("%v: got %v", cause, err)
		}
	}
}

func TestStressKeepsWhatItHasWhenStopped(t *testing.T) {
	for guarantee, fault := range map[float64]crosscheck.Fault{2: "", 1.01: crosscheck.BrokenGuarantee} {
		ctx, stop := context.WithCancel(t.Context())
		r, err := crosscheck.Stress(ctx, methodOf(approx.PrimalDual), crosscheck.StressOptions{
			Guarantee: guarantee, TimeLimit: time.Hour,
			Progress: func(r crosscheck.StressResult) {
				if r.Worst.Ratio > 1.01 {
					stop()
				}
			},
		})
		if stop(); (err == nil) != (fault == "") || r.Worst.Fault != fault || r.Worst.Cheapest == nil || r.Minimal || r.Flaky {
			t.Errorf("got %+v and %v", r, err)
		}
		if _, err := crosscheck.Stress(ctx, methodOf(approx.PrimalDual), crosscheck.StressOptions{}); !errors.Is(err, context.Canceled) {
			t.Errorf("with nothing tried, got %v", err)
		}
	}
}

func TestStressBadOptions(t *testing.T) {
	for want, opts := range map[string]crosscheck.StressOptions{
		"guarantee":   {Guarantee: math.NaN()},
		"ends":        {Ends: 11},
		"time limit":  {RunLimit: -1},
		"instances":   {Instances: -1},
		"use compare": {Only: sample.Graph{Vertices: 20, Edges: 40, Weight: [2]int{1, 1}, Capacity: [2]int{1, 1}, Demand: [2]int{1, 1}}.Instance(t)},
	} {
		if _, err := crosscheck.Stress(t.Context(), methodOf(approx.Greedy), opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", want, err)
		}
	}
}
