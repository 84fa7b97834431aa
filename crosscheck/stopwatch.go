package crosscheck

import (
	"context"
	"time"
)

// A stopwatch times one run of a method. It travels in the run's context, so that a
// method that has to queue can start it again when its turn comes.
type stopwatch struct {
	unlimited context.Context // ends only when all of the work is stopped
	limit     time.Duration   // or 0
	start     time.Time
}

type stopwatchKey struct{}

// timed returns the context for a run, which ends after limit unless that is 0.
func timed(ctx context.Context, limit time.Duration) (context.Context, *stopwatch, context.CancelFunc) {
	watch := &stopwatch{unlimited: ctx, limit: limit, start: time.Now()}
	ctx, cancel := context.WithValue(ctx, stopwatchKey{}, watch), func() {}
	if limit > 0 {
		ctx, cancel = context.WithTimeout(ctx, limit)
	}
	return ctx, watch, cancel
}

// stopwatchOf returns one without a limit for a run that nobody times.
func stopwatchOf(ctx context.Context) *stopwatch {
	if watch, isTimed := ctx.Value(stopwatchKey{}).(*stopwatch); isTimed {
		return watch
	}
	return &stopwatch{unlimited: ctx}
}

func (w *stopwatch) isLate() bool { return w.limit > 0 && time.Since(w.start) > w.limit }
