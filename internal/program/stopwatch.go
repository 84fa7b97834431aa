package program

import (
	"context"
	"time"
)

// A Stopwatch times one run of a method. It travels in the run's context, so that a
// method that has to queue can start it again when its turn comes.
type Stopwatch struct {
	unlimited context.Context // ends only when all of the work is stopped
	limit     time.Duration   // or 0
	start     time.Time
}

type stopwatchKey struct{}

// Timed returns the context for a run, which ends after limit unless that is 0.
func Timed(ctx context.Context, limit time.Duration) (context.Context, *Stopwatch, context.CancelFunc) {
	watch := &Stopwatch{unlimited: ctx, limit: limit, start: time.Now()}
	ctx, cancel := context.WithValue(ctx, stopwatchKey{}, watch), func() {}
	if limit > 0 {
		ctx, cancel = context.WithTimeout(ctx, limit)
	}
	return ctx, watch, cancel
}

// stopwatchOf returns one without a limit for a run that nobody times.
func stopwatchOf(ctx context.Context) *Stopwatch {
	if watch, isTimed := ctx.Value(stopwatchKey{}).(*Stopwatch); isTimed {
		return watch
	}
	return &Stopwatch{unlimited: ctx}
}

// Elapsed is the time since the run had its turn.
func (w *Stopwatch) Elapsed() time.Duration { return time.Since(w.start) }

func (w *Stopwatch) isLate() bool { return w.limit > 0 && w.Elapsed() > w.limit }
