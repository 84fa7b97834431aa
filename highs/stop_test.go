package highs

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/capcover/capcover/model"
)

func TestCancellingKeepsTheBestSolutionAndBound(t *testing.T) {
	p := hardCover()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s := open(t, realLibrary(t), p)
	best, bound := math.Inf(1), math.Inf(-1)
	cancelOnceBothAreKnown := func() {
		if best < math.Inf(1) && bound > 0 {
			cancel()
		}
	}
	got := solve(ctx, t, s, Options{
		OnSolution: func(values []float64) { best = min(best, evaluate(p, values)); cancelOnceBothAreKnown() },
		OnBound:    func(b float64) { bound = b; cancelOnceBothAreKnown() },
	}, Stopped)
	if got.Objective > best+tolerance || got.Bound < bound || got.Bound >= got.Objective {
		t.Errorf("got bound %g and objective %g after hearing of %g and %g", got.Bound, got.Objective, bound, best)
	}
	wantNear(t, "the cost of the values", evaluate(p, got.Values), got.Objective)
	// This returns only if HiGHS did stop, and is optimal only if the interrupt is gone.
	solve(t.Context(), t, s, Options{Relax: true}, Optimal)
}

func TestEveryAlgorithmIsInterrupted(t *testing.T) {
	for name, opts := range map[string]Options{
		"simplex": {Relax: true, Settings: map[string]string{"solver": "simplex"}},
		"ipm":     {Relax: true, Settings: map[string]string{"solver": "ipm"}},
		"mip":     {},
	} {
		t.Run(name, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			ended := make(chan modelStatus, 1)
			library := patchedLibrary(t, func(patched, original *capi) {
				// With no time limit, only the interrupt is left.
				patched.setDoubleOption = func(handle, string, float64) returnCode { return returnOK }
				patched.run = func(h handle) returnCode {
					cancel()
					defer func() { ended <- original.modelStatus(h) }()
					return original.run(h)
				}
			})
			got := solve(ctx, t, open(t, library, hardCover()), opts, Stopped)
			if status := <-ended; status != modelInterrupt {
				t.Errorf("HiGHS ended with status %q", status)
			}
			if got.RowDuals != nil || opts.Relax && !math.IsInf(got.Bound, -1) {
				t.Errorf("an unfinished solve has bound %g and %d duals", got.Bound, len(got.RowDuals))
			}
		})
	}
}

// A watchedHiGHS tells when each run begins and how it ends.
type watchedHiGHS struct {
	library *Library
	began   chan struct{}
	ended   chan modelStatus
}

// newWatchedHiGHS never calls back, so that no interrupt can be what ends a run.
func newWatchedHiGHS(t *testing.T) watchedHiGHS {
	t.Helper()
	w := watchedHiGHS{began: make(chan struct{}, 2), ended: make(chan modelStatus, 2)}
	w.library = patchedLibrary(t, func(patched, original *capi) {
		patched.startCallback = func(handle, callbackKind) returnCode { return returnOK }
		patched.run = func(h handle) returnCode {
			w.began <- struct{}{}
			defer func() { w.ended <- original.modelStatus(h) }()
			return original.run(h)
		}
	})
	return w
}

// wantTimeOut waits for a run that, left alone, would take far longer than it waits.
func (w watchedHiGHS) wantTimeOut(t *testing.T) {
	t.Helper()
	select {
	case status := <-w.ended:
		if status != modelTimeLimit {
			t.Errorf("HiGHS ended with status %q", status)
		}
	case <-time.After(time.Minute):
		t.Fatal("HiGHS is still running")
	}
}

func TestCancellingLowersTheTimeLimit(t *testing.T) {
	w := newWatchedHiGHS(t)
	w.library.api.clock = nil
	s := open(t, w.library, hardCover())
	ctx, cancel := context.WithCancel(t.Context())
	go func() { <-w.began; cancel() }()
	solve(ctx, t, s, Options{}, Stopped)
	w.wantTimeOut(t)
	solve(t.Context(), t, s, Options{Relax: true}, Optimal)
}

func TestTheDeadlineBecomesTheTimeLimit(t *testing.T) {
	var limit float64
	s := open(t, patchedLibrary(t, func(patched, original *capi) {
		patched.run = func(h handle) returnCode {
			original.doubleOption(h, "time_limit", &limit)
			return original.run(h)
		}
	}), triangle())
	ctx, cancel := context.WithTimeout(t.Context(), 1000*time.Hour)
	defer cancel()
	solve(ctx, t, s, Options{}, Optimal)
	wantNear(t, "the limit in hours", math.Round(limit/3600), 1000)
	solve(ctx, t, s, Options{Settings: map[string]string{"time_limit": "7200"}}, Optimal)
	wantNear(t, "the lower limit of the settings", limit, 7200)
	solve(t.Context(), t, s, Options{}, Optimal)
	wantNear(t, "the limit without a deadline", limit, longestRun.Seconds())
}

func TestAnEndedContextReturnsTheStart(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := open(t, realLibrary(t), triangle())
	got := solve(ctx, t, s, Options{Start: []float64{1, 1, 1}}, Stopped)
	wantNear(t, "the objective", got.Objective, 3)
	wantNear(t, "the bound", got.Bound, math.Inf(-1))
	solve(t.Context(), t, s, Options{}, Optimal)
}

// A deafHiGHS hangs in its first run, after it has found a solution and a
// bound, until it is woken. It then carries on calling back.
type deafHiGHS struct {
	library               *Library
	hung, wake, destroyed chan struct{}
}

func newDeafHiGHS(t *testing.T) deafHiGHS {
	t.Helper()
	d := deafHiGHS{hung: make(chan struct{}), wake: make(chan struct{}), destroyed: make(chan struct{})}
	var first sync.Once
	d.library = patchedLibrary(t, func(patched, original *capi) {
		patched.run = func(h handle) returnCode {
			first.Do(func() {
				l, _ := running.Load(h)
				j := l.(*listener).job
				j.hearSolution([]float64{1, 1, 1})
				j.hearBound(1)
				close(d.hung)
				<-d.wake
				j.hearSolution([]float64{1, 1, 0})
				j.hearBound(2)
				j.takeOffer()
			})
			return original.run(h)
		}
		patched.destroy = func(h handle) { original.destroy(h); close(d.destroyed) }
	})
	return d
}

func TestSolveDoesNotWaitForADeafHiGHS(t *testing.T) {
	deaf := newDeafHiGHS(t)
	s := open(t, deaf.library, triangle())
	ctx, cancel := context.WithCancel(t.Context())
	go func() { <-deaf.hung; cancel() }()
	calls := 0
	got := solve(ctx, t, s, Options{
		OnSolution: func([]float64) { calls++ },
		OnBound:    func(float64) { calls++ },
		Offer:      func() []float64 { calls++; return nil },
	}, Stopped)

	if err := s.AddRows([]model.Row{row(3, 1, 1, 1)}); err != nil {
		t.Error(err)
	}
	brief, cancelBrief := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancelBrief()
	if waited := solve(brief, t, s, Options{}, Stopped); waited.Values != nil {
		t.Errorf("a solve that never ran has values %v", waited.Values)
	}

	close(deaf.wake)
	wantNear(t, "the optimum with the new row", solve(t.Context(), t, s, Options{}, Optimal).Objective, 3)
	if calls != 2 {
		t.Errorf("%d callbacks ran, want the 2 from before Solve returned", calls)
	}
	if !slices.Equal(got.Values, []float64{1, 1, 1}) || got.Objective != 3 || got.Bound != 1 {
		t.Errorf("got %+v, want what was heard before HiGHS hung", got)
	}
}

func TestCloseStopsASolveAndFreesHiGHSWhenItReturns(t *testing.T) {
	deaf := newDeafHiGHS(t)
	s := open(t, deaf.library, triangle())
	go func() { <-deaf.hung; s.Close() }()
	wantNear(t, "the objective", solve(t.Context(), t, s, Options{}, Stopped).Objective, 3)
	select {
	case <-deaf.destroyed:
		t.Fatal("HiGHS was freed while it ran")
	default:
	}
	if _, err := s.Solve(t.Context(), Options{}); !errors.Is(err, errClosed) {
		t.Errorf("Solve after Close: %v", err)
	}
	if err := s.AddRows(nil); !errors.Is(err, errClosed) {
		t.Errorf("AddRows after Close: %v", err)
	}
	close(deaf.wake)
	<-deaf.destroyed
}

func TestACallbackPanicsOnTheCallersGoroutine(t *testing.T) {
	s := open(t, realLibrary(t), hardCover())
	defer func() {
		if got := recover(); got != "from the callback" {
			t.Errorf("recovered %v", got)
		}
		solve(t.Context(), t, s, Options{Relax: true}, Optimal)
	}()
	solve(t.Context(), t, s, Options{OnSolution: func([]float64) { panic("from the callback") }}, Stopped)
}
