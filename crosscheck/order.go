package crosscheck

import (
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/flow"
	"github.com/capcover/capcover/remark"
)

// misordered starts the fault of a list that [isMisordered].
const misordered = "the list would fit the edges in another order: "

// isMisordered reports whether a solution is a bare list that would give each edge to
// one of its ends if it were rearranged. That is a slip in printing, not in the algorithm.
func isMisordered(in *instance.Instance, s *formats.Solution) bool {
	if s == nil || s.MismatchCode != remark.BareListOrder || in.EdgesWithNoEnd() != nil {
		return false
	}
	mentions := make([]int64, in.NumVertices())
	for _, v := range s.Assignment {
		if v >= 0 && int(v) < len(mentions) {
			mentions[v]++
		}
	}
	overloaded := flow.New(in, func(instance.Edge) int64 { return 1 }, nil).Fit(mentions)
	return len(overloaded) == 0
}
