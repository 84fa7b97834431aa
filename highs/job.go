package highs

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"sync"
	"time"
)

// gracePeriod is how long a solve whose context has ended waits for HiGHS. Some
// of its steps check no limit, and can take minutes:
// https://github.com/ERGO-Code/HiGHS/issues/2226.
const gracePeriod = 75 * time.Millisecond

// A job is one call of Solve. It is shared between the caller's goroutine and
// the thread of HiGHS, which may outlive the call, and keeps the best solution
// and bound so that the caller need not wait for HiGHS to get them.
type job struct {
	program program
	opts    Options // with its own Start and Settings
	cutoff  float64 // the objective_bound of an integer search, or +Inf

	ctx       context.Context // ends when HiGHS should stop
	stop      context.CancelFunc
	calls     chan func()   // the user's callbacks, on their way to the caller
	finished  chan outcome  // buffered, as nobody may be listening
	abandoned chan struct{} // closed when Solve returns

	mu   sync.Mutex
	best Solution // its status stays Stopped
	err  error    // from a callback
}

type outcome struct {
	solution Solution
	err      error
}

func newJob(ctx context.Context, p program, opts Options) (*job, error) {
	j := &job{
		program:   p,
		opts:      opts,
		calls:     make(chan func()),
		finished:  make(chan outcome, 1),
		abandoned: make(chan struct{}),
		best:      noSolution(Stopped),
	}
	j.opts.Settings = maps.Clone(opts.Settings)
	j.cutoff = math.Inf(1)
	// A malformed cutoff is reported with the other settings.
	if cutoff, err := strconv.ParseFloat(opts.Settings["objective_bound"], 64); err == nil && j.integer() {
		j.cutoff = cutoff
	}
	if opts.Start != nil {
		// HiGHS would accept an infeasible start and search near it, reporting
		// the bounds of that search as if they were the program's.
		if err := p.checkSolution(opts.Start, opts.Relax); err != nil {
			return nil, fmt.Errorf("the start is not a solution: %w", err)
		}
		j.opts.Start = p.rounded(opts.Start)
		j.keep(opts.Start)
	}
	j.ctx, j.stop = context.WithCancel(ctx)
	return j, nil
}

// integer reports whether the job is an integer search, not a linear program.
func (j *job) integer() bool { return j.program.integers && !j.opts.Relax }

func (j *job) abandon() {
	j.stop()
	close(j.abandoned)
}

// wait runs the user's callbacks until HiGHS is done or has had its chance to stop.
func (j *job) wait() (Solution, error) {
	stopped := j.ctx.Done()
	var givenUp <-chan time.Time
	for {
		select {
		case call := <-j.calls:
			call()
		case <-stopped:
			stopped, givenUp = nil, time.After(gracePeriod)
		case <-givenUp:
			return j.conclude(outcome{solution: noSolution(Stopped)})
		case result := <-j.finished:
			return j.conclude(result)
		}
	}
}

// conclude merges the final result of HiGHS with the best solution and bound from its callbacks.
func (j *job) conclude(result outcome) (Solution, error) {
	j.mu.Lock()
	best, err := j.best, errors.Join(j.err, result.err)
	j.mu.Unlock()
	if err != nil {
		return Solution{}, err
	}
	final := j.underCutoff(result.solution)
	if final.Status == Infeasible {
		if best.Objective < j.cutoff-feasibilityTolerance {
			return Solution{}, errors.New("HiGHS called the program infeasible although it has a solution " +
				"(https://github.com/ERGO-Code/HiGHS/issues/3296)")
		}
		return final, nil
	}
	// HiGHS does not announce a solution that needed no search.
	if final.Objective < best.Objective && !j.opts.Relax && j.opts.OnSolution != nil {
		j.opts.OnSolution(slices.Clone(final.Values))
	}
	if best.Objective < final.Objective && (j.integer() || final.Status == Stopped) {
		final.Values, final.Objective = best.Values, best.Objective
	}
	if final.Status == Stopped {
		final.Bound = max(final.Bound, best.Bound)
	}
	if j.integer() && final.Bound > best.Bound && j.opts.OnBound != nil {
		j.opts.OnBound(final.Bound)
	}
	return final, nil
}

// underCutoff corrects the outcome of a search that skipped all that costs more
// than the cutoff. HiGHS calls whatever it came across above the cutoff optimal,
// and its bound ignores what was skipped.
func (j *job) underCutoff(s Solution) Solution {
	s.Bound = min(s.Bound, j.cutoff)
	if s.Status == Optimal && s.Objective > j.cutoff+feasibilityTolerance {
		if s.Bound == j.cutoff {
			return noSolution(Infeasible)
		}
		s.Status = Stopped
	}
	return s
}

// heard returns the best solution and bound that the start and the callbacks have given.
func (j *job) heard() Solution {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.best
}

// keep copies a feasible solution, and reports true, if it is the best so far.
func (j *job) keep(values []float64) bool {
	cost := j.program.cost(values)
	j.mu.Lock()
	defer j.mu.Unlock()
	if cost >= j.best.Objective {
		return false
	}
	j.best.Values, j.best.Objective = slices.Clone(values), cost
	return true
}

// onCaller has the goroutine of Solve run call, unless Solve has returned. That
// spares callbacks any locking, and keeps their panics out of C frames.
func (j *job) onCaller(call func()) {
	returned := make(chan struct{})
	select {
	case j.calls <- func() { defer close(returned); call() }:
		<-returned
	case <-j.abandoned:
	}
}

func (j *job) hearSolution(values []float64) {
	j.keep(values)
	if j.opts.OnSolution != nil {
		own := slices.Clone(values)
		j.onCaller(func() { j.opts.OnSolution(own) })
	}
}

func (j *job) hearBound(bound float64) {
	bound = min(bound, j.cutoff)
	j.mu.Lock()
	rose := bound > j.best.Bound && !math.IsInf(bound, 1)
	if rose {
		j.best.Bound = bound
	}
	j.mu.Unlock()
	if rose && j.opts.OnBound != nil {
		j.onCaller(func() { j.opts.OnBound(bound) })
	}
}

// takeOffer returns the user's solution if it is the best so far, or else nil.
func (j *job) takeOffer() []float64 {
	if j.opts.Offer == nil {
		return nil
	}
	var offer []float64
	j.onCaller(func() { offer = slices.Clone(j.opts.Offer()) })
	if offer == nil {
		return nil
	}
	if err := j.program.checkSolution(offer, false); err != nil {
		j.fail(fmt.Errorf("the offer is not a solution: %w", err))
		return nil
	}
	if !j.keep(offer) {
		return nil
	}
	return offer
}

func (j *job) fail(err error) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.err == nil {
		j.err = err
	}
	j.stop()
}
