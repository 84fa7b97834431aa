package approx

import (
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/flow"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/internal/solve/tree"
)

// Tree returns a cheapest cover of a forest whose demands are all equal, by
// section 6 of the paper, in O(n log n) time. Loops, owned copies and limits on copies leave it exact.
//
// It does not apply to a cycle, a hyperedge or unequal demands.
func Tree(in *instance.Instance) (instance.Result, error) {
	return run(in, treeName, 1, func() (outcome.Finding, error) {
		trees, err := asForest(in)
		if err != nil {
			return outcome.Finding{}, err
		}
		cover := trees.Solve()
		if cover == nil {
			_, shortage := flow.Orient(in, flow.Limits(in), nil)
			return outcome.Finding{Shortage: shortage}, nil
		}
		return outcome.Finding{Cover: cover, Bound: in.Cost(cover.Copies), Proof: instance.ByCombinatorics}, nil
	})
}

func asForest(in *instance.Instance) (*tree.Forest, error) {
	trees, err := tree.New(in)
	if err != nil {
		return nil, NotApplicableError{err.Error()}
	}
	return trees, nil
}
