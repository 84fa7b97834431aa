package crosscheck

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/crosscheck/internal/hunt"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

const (
	defaultStressTime = 10 * time.Second
	defaultRunLimit   = 5 * time.Second
)

// StressOptions adjust a hunt. The zero value hunts for 10 seconds among graphs with
// unit demands.
type StressOptions struct {
	// Guarantee is the ratio to hold the method to. If it is 0, each result is held
	// to its own, if it states one.
	Guarantee float64
	// Demands allows demands other than 1, and Ends edges with up to so many ends,
	// from 2, the default, to 10.
	Demands bool
	Ends    int
	// Simple rules out parallel edges.
	Simple bool
	// The hunt ends after TimeLimit or after so many Instances, where they are not 0.
	// Neither cuts short a run of the method, or the shrinking of a fault. The same
	// Seed gives the same instances to a method that gives the same answers.
	TimeLimit time.Duration
	Instances int
	Seed      uint64
	// RunLimit ends the context of each run of the method. The default is 5 seconds.
	RunLimit time.Duration
	// Only, if set, is the one instance to try, and is not shrunk. It must have a
	// cover, and be small enough for validate.BruteForce.
	Only *instance.Instance
	// Progress, if set, is called after each run, on the caller's goroutine.
	Progress func(StressResult)
}

// A StressResult is what a hunt found.
type StressResult struct {
	// Worst is the attempt with a fault, or else the one with the largest ratio.
	Worst Attempt
	// Instances counts those that were tried before any shrinking, and Skipped
	// those of them to which the method did not apply.
	Instances, Skipped int
	// Minimal says that the fault was shrunk to the end: it goes with any one vertex,
	// edge or end, and if any one number is 1 less. At least one edge is kept.
	Minimal bool
	// Flaky says that the method did not repeat its fault when asked again.
	Flaky   bool
	Elapsed time.Duration
}

// Stress hunts for the instance on which a method's cost is furthest above the
// optimum. It draws small random instances and mutates the worst. They have up to
// 10 vertices and 16 edges, which may be parallel, and whole numbers from 1 up. The
// optimum is exact, and needs no HiGHS.
//
// At the first [Fault] it shrinks the instance, and the error wraps [ErrBroken].
// A program's bare list of ends that is only out of order is not worth shrinking.
// With any other error there is no finding, as when the method applies to no
// instance. When ctx ends, Stress returns what it has, or ctx's error if nothing.
func Stress(ctx context.Context, method Method, opts StressOptions) (StressResult, error) {
	if err := opts.check(method); err != nil {
		return StressResult{}, err
	}
	if opts.TimeLimit == 0 && opts.Instances == 0 {
		opts.TimeLimit = defaultStressTime
	}
	opts.RunLimit = cmp.Or(opts.RunLimit, defaultRunLimit)
	s := stress{method: method, opts: opts, start: time.Now()}
	find := s.hunt
	if opts.Only != nil {
		find = s.tryOnly
	}
	if err := find(ctx); err != nil {
		return StressResult{}, err
	}
	if s.Elapsed = time.Since(s.start); s.Worst.Fault != "" {
		return s.StressResult, fmt.Errorf("%w: method %q: %s", ErrBroken, method.Name, s.Worst.Reason)
	}
	return s.StressResult, nil
}

func (o StressOptions) check(method Method) error {
	switch {
	case method.Run == nil:
		return errors.New("the method needs a function")
	case !isGuarantee(o.Guarantee):
		return fmt.Errorf("the guarantee, %v, is not a finite factor from 1 up", o.Guarantee)
	case o.Ends != 0 && (o.Ends < 2 || o.Ends > hunt.MostVertices):
		return fmt.Errorf("the most ends of an edge, %d, is not from 2 to %d", o.Ends, hunt.MostVertices)
	case o.TimeLimit < 0 || o.RunLimit < 0:
		return fmt.Errorf("the time limit, %v, is negative", min(o.TimeLimit, o.RunLimit))
	case o.Instances < 0:
		return fmt.Errorf("the number of instances, %d, is negative", o.Instances)
	}
	return nil
}

// A stress is a call of [Stress] under way.
type stress struct {
	method Method
	opts   StressOptions
	start  time.Time
	StressResult
}

func (s *stress) tryOnly(ctx context.Context) error {
	in := s.opts.Only
	cheapest, err := bruteForce(in)
	if err != nil {
		return err
	}
	s.Worst, err = s.attempt(ctx, in, in.Cost(cheapest.Copies))
	s.Instances, s.Worst.Cheapest = 1, cheapest
	return err
}

func (s *stress) hunt(ctx context.Context) error {
	hunter := hunt.New(hunt.Shape{Demands: s.opts.Demands, Simple: s.opts.Simple, Ends: cmp.Or(s.opts.Ends, 2)}, s.opts.Seed)
	var refusal error
	for s.Worst.Fault == "" && !s.spent() {
		sketch := hunter.Next()
		a, err := s.try(ctx, sketch)
		if err != nil && ctx.Err() != nil {
			break
		}
		switch s.Instances++; {
		case errors.Is(err, approx.ErrNotApplicable):
			s.Skipped, refusal = s.Skipped+1, err
			hunter.Record(sketch, nil, 0)
		case err != nil:
			return fmt.Errorf("method %q: %w", s.method.Name, err)
		case a.Fault != "":
			s.Worst = a
			if !a.misordered {
				s.shrink(ctx, sketch)
			}
		default:
			if hunter.Record(sketch, a.Cover.Copies, a.Ratio); a.Ratio > s.Worst.Ratio {
				s.Worst = a
			}
		}
		s.report()
	}
	if s.Worst.Instance == nil {
		return cmp.Or(ctx.Err(), fmt.Errorf("nothing was tested, since the method refused %s: %w",
			number.Count(s.Instances, "instance", "instances"), refusal))
	}
	return s.Worst.confirm()
}

// spent allows at least one instance, however short the time.
func (s *stress) spent() bool {
	return s.Instances > 0 && (s.Instances == s.opts.Instances || s.opts.TimeLimit > 0 && time.Since(s.start) >= s.opts.TimeLimit)
}

func (s *stress) try(ctx context.Context, sketch hunt.Sketch) (Attempt, error) {
	in, err := sketch.Instance()
	if err != nil {
		return Attempt{}, err
	}
	return s.attempt(ctx, in, float64(sketch.Optimum()))
}

// shrink replaces the worst attempt by ever smaller ones with the same fault.
func (s *stress) shrink(ctx context.Context, sketch hunt.Sketch) {
	complete := true
	fails := func(smaller hunt.Sketch) bool {
		if s.opts.Simple && !smaller.IsSimple() {
			return false
		}
		s.report()
		a, err := s.try(ctx, smaller)
		if err != nil && !errors.Is(err, approx.ErrNotApplicable) {
			complete = false
		}
		if a.Fault != s.Worst.Fault {
			return false
		}
		s.Worst = a
		return true
	}
	repeated := fails(hunt.Shrink(sketch, fails))
	s.Minimal, s.Flaky = complete && repeated, complete && !repeated
}

func (s *stress) report() {
	if s.opts.Progress != nil {
		s.Elapsed = time.Since(s.start)
		s.opts.Progress(s.StressResult)
	}
}
