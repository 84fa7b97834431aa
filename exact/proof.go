package exact

import (
	"slices"

	"github.com/capcover/capcover/exact/internal/part"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/proof"
)

// startProof gives each task a log, if a proof is wanted.
func (s *solver) startProof(tasks []*task) {
	if s.state.proof == nil {
		return
	}
	log := s.state.proof.Start(s.firstCost)
	s.state.mu.Lock()
	s.state.wholeLog = log
	s.state.mu.Unlock()
	for _, t := range tasks {
		t.Log = log.Within(t.Component, nil)
	}
}

// saveProof writes the proof for a result. The work may have gone further since, and so may the proof.
func (st *state) saveProof(r instance.Result) error {
	st.mu.Lock()
	parts, steps, refutation := st.parts, st.wholeLog.Fork(), st.refutation
	st.mu.Unlock()
	if steps == nil { // there are no edges, or was no time
		parts, steps = nil, st.proof.Start(part.FixedCost(st.in, nil))
	}
	switch {
	case r.Shortage != nil:
		return st.proof.SaveInfeasible(proveShortage(steps, st.in, r.Shortage))
	case r.Status == instance.Infeasible:
		return st.proof.SaveInfeasible(refutation)
	}
	return st.proof.SaveBound(part.Prove(steps, st.in, parts), steps)
}

// proveShortage prices its edges at their demands, which is more than all their ends can earn.
func proveShortage(steps *proof.Log, in *instance.Instance, s *instance.Shortage) *proof.Log {
	prices := steps.Prices()
	for _, e := range slices.Sorted(slices.Values(s.Edges)) {
		prices.Edge(e, int64(in.Demand(e)))
	}
	prices.Finish()
	return steps
}
