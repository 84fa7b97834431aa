// Package approx holds the quick algorithms for capacitated vertex cover. Most
// are from Guha, Hassin, Khuller and Or, "Capacitated Vertex Covering with
// Applications", which is "the paper" below.
//
// Each returns a result that has passed package validate. An instance with no
// cover is a result too, with the status Infeasible.
package approx

import (
	"errors"
	"fmt"
	"time"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/outcome"
)

// ErrNotApplicable is wrapped by the error of an algorithm that is not meant for
// the instance that it was given.
var ErrNotApplicable = errors.New("does not apply")

// run does what all algorithms share: it settles plain infeasibility, times
// find, and checks what it found.
func run(in *instance.Instance, algorithm string, find func() (outcome.Finding, error)) (instance.Result, error) {
	start := time.Now()
	if shortage := outcome.Untakeable(in); shortage != nil {
		return outcome.Infeasible(in, algorithm, shortage)
	}
	finding, err := find()
	if err != nil {
		return instance.Result{}, fmt.Errorf("%s: %w", algorithm, err)
	}
	result, err := outcome.Of(in, algorithm, finding)
	result.Elapsed = time.Since(start)
	return result, err
}

// refuseLimits is an error if a limit on copies could stop a vertex from taking
// all its edges.
func refuseLimits(in *instance.Instance) error {
	for v := range instance.Vertex(in.NumVertices()) {
		limit, limited := in.MaxCopies(v)
		if !limited || len(in.Incident(v)) == 0 {
			continue
		}
		if copies, _ := in.CopiesFor(v, in.IncidentDemand(v)); copies > limit {
			return fmt.Errorf("%w: it has no guarantee under max_copies, which limits vertex %q; use solve",
				ErrNotApplicable, in.Name(v))
		}
	}
	return nil
}
