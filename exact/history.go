package exact

import (
	"math"
	"slices"
	"time"

	"github.com/capcover/capcover/instance"
)

const (
	// Samples thin out as the solve goes on: the wait is a share of the time so far.
	// That makes fewer than 300 in a day.
	firstSample = time.Millisecond
	sampleShare = 16
	// Where there are so many parts that a sample is slow, the wait is sampleRest times
	// as long, up to half the time so far: a busy machine may only make it seem slow.
	sampleRest = 100
)

// A history is the costs and bounds that were seen during a solve.
type history []instance.Milestone

// sample notes the present cost and bound, and returns how long to wait for the next.
func (h *history) sample(st *state) time.Duration {
	elapsed := time.Since(st.start)
	if cost, bound := st.tally(); !math.IsInf(cost, 1) {
		*h = append(*h, instance.Milestone{Elapsed: elapsed, Cost: cost, LowerBound: bound})
	}
	took := time.Since(st.start) - elapsed
	return max(firstSample, elapsed/sampleShare, min(sampleRest*took, elapsed/2))
}

// leadingTo returns the improvements, ending in the result. Samples are not checked,
// and HiGHS may have withdrawn a bound, so none may claim more than a later one.
func (h history) leadingTo(r instance.Result) []instance.Milestone {
	if r.Cover == nil {
		return nil
	}
	end := instance.Milestone{Elapsed: r.Elapsed, Cost: r.Cost, LowerBound: r.LowerBound}
	later := end
	for i, m := range slices.Backward(h) {
		h[i].Cost, h[i].LowerBound = max(m.Cost, later.Cost), min(m.LowerBound, later.LowerBound)
		later = h[i]
	}
	same := func(a, b instance.Milestone) bool { return a.Cost == b.Cost && a.LowerBound == b.LowerBound }
	return append(slices.CompactFunc(h, same), end)
}

// beginPhase adds an entry to the log of phases.
func (st *state) beginPhase(name string) {
	st.mu.Lock()
	defer st.mu.Unlock()
	st.log, st.running = append(st.log, instance.Phase{Name: name}), time.Now()
}

// endPhase completes the last entry of the log, given the tasks that are still open.
func (st *state) endPhase(open []*task, note string) {
	log := st.phasesSoFar()
	last := &log[len(log)-1]
	last.OpenParts, last.Note = len(open), note
	for _, t := range open {
		last.OpenVertices += len(t.Vertices)
		last.OpenEdges += len(t.Edges)
	}
	st.mu.Lock()
	defer st.mu.Unlock()
	st.log, st.running = log, time.Time{}
}

// phasesSoFar returns a copy of the log, in which a phase that still runs is up to date.
func (st *state) phasesSoFar() []instance.Phase {
	st.mu.Lock()
	log, began := slices.Clone(st.log), st.running
	st.mu.Unlock()
	if !began.IsZero() {
		last := &log[len(log)-1]
		if cost, bound := st.tally(); !math.IsInf(cost, 1) {
			last.Cost, last.LowerBound = cost, bound
		}
		last.Elapsed, last.Note = time.Since(began), "still running"
	}
	return log
}
