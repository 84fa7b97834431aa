package validate

import (
	"errors"
	"fmt"

	"github.com/capcover/capcover/instance"
)

// Shortage checks a proof that an instance has no cover.
func Shortage(in *instance.Instance, s *instance.Shortage) error {
	if s == nil || len(s.Edges) == 0 {
		return errors.New("the proof of infeasibility names no edge")
	}
	inside := make([]bool, in.NumVertices())
	for _, v := range s.Vertices {
		if v < 0 || int(v) >= len(inside) || inside[v] {
			return fmt.Errorf("the shortage has a repeated or unknown vertex, with index %d", v)
		}
		inside[v] = true
	}
	demand, err := trappedDemand(in, s.Edges, inside)
	if err != nil || len(s.Vertices) == 0 {
		return err
	}
	unmet := demand
	for _, v := range s.Vertices {
		limit, _ := in.MaxCopies(v)
		if unmet -= in.Room(v, limit); unmet <= 0 {
			return fmt.Errorf("the vertices %s have room for the demand of %s",
				in.FormatVertices(s.Vertices), in.FormatAmount(demand))
		}
	}
	return nil
}

// trappedDemand sums the demand of edges that only vertices inside can take.
func trappedDemand(in *instance.Instance, edges []instance.Edge, inside []bool) (instance.Amount, error) {
	var demand instance.Amount
	seen := make([]bool, in.NumEdges())
	for _, e := range edges {
		if e < 0 || int(e) >= len(seen) || seen[e] {
			return 0, fmt.Errorf("the shortage has a repeated or unknown edge, with index %d", e)
		}
		seen[e] = true
		demand += in.Demand(e)
		for _, v := range in.Ends(e) {
			if !inside[v] && in.CanTake(v, e) {
				return 0, fmt.Errorf("%s can go to %q, which is outside the shortage", in.FormatEdge(e), in.Name(v))
			}
		}
	}
	return demand, nil
}
