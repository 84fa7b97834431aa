package main

import (
	"context"
	"sync"
	"time"
)

// A stopwatch is a context with a time limit that can be paused, which moves its
// deadline back.
type stopwatch struct {
	context.Context
	timer *time.Timer

	mu       sync.Mutex
	deadline time.Time
	paused   time.Time // since when, or zero
}

type stopwatchKey struct{}

// limited is a context that ends after limit, not counting what runs [offTheClock].
// A limit of 0 is none. Either way, its error is context.Canceled.
func limited(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	if limit == 0 {
		return ctx, cancel
	}
	s := &stopwatch{Context: ctx, deadline: time.Now().Add(limit), timer: time.AfterFunc(limit, cancel)}
	return context.WithValue(s, stopwatchKey{}, s), func() { s.timer.Stop(); cancel() }
}

func (s *stopwatch) Deadline() (time.Time, bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.paused.IsZero() {
		return s.deadline, true
	}
	return s.deadline.Add(time.Since(s.paused)), true
}

// offTheClock does some work with the time limit of ctx paused, if it has one that has
// not run out.
func offTheClock(ctx context.Context, work func()) {
	if s, ok := ctx.Value(stopwatchKey{}).(*stopwatch); ok && s.timer.Stop() {
		s.pause()
		defer s.resume()
	}
	work()
}

func (s *stopwatch) pause() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.paused = time.Now()
}

func (s *stopwatch) resume() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.deadline, s.paused = s.deadline.Add(time.Since(s.paused)), time.Time{}
	s.timer.Reset(time.Until(s.deadline))
}
