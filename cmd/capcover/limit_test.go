package main

import (
	"context"
	"testing"
	"testing/synctest"
	"time"
)

func TestAPausedLimitKeepsTheTimeLeft(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		whole, cancel := limited(t.Context(), 10*time.Second)
		defer cancel()
		ctx, cancelPart := context.WithCancel(whole) // as the algorithms pass it on
		defer cancelPart()
		wantLeft := func(when string) {
			if deadline, _ := ctx.Deadline(); ctx.Err() != nil || time.Until(deadline) != 7*time.Second {
				t.Errorf("%s the pause, %v is left (%v), want 7s", when, time.Until(deadline), ctx.Err())
			}
		}
		time.Sleep(3 * time.Second)
		offTheClock(ctx, func() {
			time.Sleep(time.Hour)
			wantLeft("during")
		})
		wantLeft("after")
		if <-ctx.Done(); time.Since(start) != time.Hour+10*time.Second {
			t.Errorf("it ended after %v", time.Since(start))
		}
	})
}
