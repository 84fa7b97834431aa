package approx

import (
	"fmt"
	"time"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/outcome"
)

// run does what all algorithms share: it settles plain infeasibility, times
// find, and checks what it found.
func run(in *instance.Instance, algorithm string, guarantee float64, find func() (outcome.Finding, error)) (instance.Result, error) {
	start := time.Now()
	finding := outcome.Finding{Shortage: outcome.Untakeable(in)}
	if finding.Shortage == nil {
		var err error
		if finding, err = find(); err != nil {
			return instance.Result{}, fmt.Errorf("%s %w", algorithm, err)
		}
	}
	result, err := outcome.Of(in, algorithm, finding)
	if result.Cover != nil {
		result.Guarantee = guarantee
	}
	result.Elapsed = time.Since(start)
	return result, err
}

// refuseLimits is an error if a limit on copies could stop a vertex from taking
// all its edges, or if a vertex has copies from the start.
func refuseLimits(in *instance.Instance) error {
	for v := range instance.Vertex(in.NumVertices()) {
		if in.LeastCopies(v) > 0 {
			return NotApplicableError{fmt.Sprintf("it has no guarantee with min_copies or owned copies, which vertex %q has", in.Name(v))}
		}
		limit, limited := in.MaxCopies(v)
		if !limited || len(in.Incident(v)) == 0 {
			continue
		}
		if copies, _ := in.CopiesFor(v, in.IncidentDemand(v)); copies > limit {
			return NotApplicableError{fmt.Sprintf("it has no guarantee under max_copies, which limits vertex %q", in.Name(v))}
		}
	}
	return nil
}

// frequency is the paper's f, the most ends of an edge but at least 2.
func frequency(in *instance.Instance) float64 { return float64(max(2, in.MostEnds())) }
