package highs

import (
	"context"
	"time"
)

// longestRun is the time limit of a run that has no other. HiGHS does not look at its
// clock under an infinite one, so that such a run could not be hurried.
const longestRun = 365 * 24 * time.Hour

// limitTime lowers the time limit to meet the deadline of ctx.
func (s *solver) limitTime(ctx context.Context) error {
	var limit float64
	if err := s.api.doubleOption(s.handle, "time_limit", &limit).check("read its time limit"); err != nil {
		return err
	}
	left := longestRun
	if deadline, ok := ctx.Deadline(); ok {
		left = min(left, max(0, time.Until(deadline)))
	}
	return s.api.setDoubleOption(s.handle, "time_limit", min(limit, left.Seconds())).check("set its time limit")
}

// run runs HiGHS, and makes its time run out if ctx ends. The interrupt of the listener
// is not enough: HiGHS checks its time limit in many more places than it polls for that.
//
// Presolve and the main search read the limit from the instance's options at each
// check, so it is lowered from another thread. That call only reads the list of
// options, which a run never changes, and stores one aligned number. The LPs of the
// search and the heuristics' sub-MIPs take a copy of the limit and no callback, so
// nothing but the clock reaches them. That needs Linux and a HiGHS linked to libstdc++, and
// misses the extra threads of the setting "threads". Failing that, a cancel waits for them.
func (s *solver) run(ctx context.Context) returnCode {
	thread := threadID()
	expired := make(chan func(), 1)
	unregister := context.AfterFunc(ctx, func() {
		restore := func() {}
		s.api.setDoubleOption(s.handle, "time_limit", 0)
		if s.api.clock != nil {
			restore = s.api.clock.hurry(thread)
		}
		expired <- restore
	})
	code := s.api.run(s.handle)
	if !unregister() {
		// Waiting keeps the other thread from meeting the next run, or a destroyed instance.
		restore := <-expired
		restore()
	}
	return code
}
