package exact

import (
	"math"
	"slices"
	"time"

	"github.com/capcover/capcover/instance"
)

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
