package validate

import (
	"errors"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
)

// maxAssignments keeps BruteForce to seconds.
const maxAssignments = 1 << 24

// BruteForce returns a cheapest cover by trying every assignment, or nil if
// there is none. It is the yardstick for tests, and refuses an instance with more
// than 2^24 assignments, such as a graph of 25 edges.
func BruteForce(in *instance.Instance) (*instance.Cover, error) {
	if in.EdgesWithNoEnd() != nil {
		return nil, nil
	}
	assignments := 1
	assignment := make([]instance.Vertex, in.NumEdges())
	for e := range instance.Edge(in.NumEdges()) {
		if assignments *= len(in.Ends(e)); assignments > maxAssignments {
			return nil, errors.New("the instance is too large for brute force")
		}
		assignment[e] = in.Ends(e)[0]
	}

	var best []instance.Vertex
	bestCost := math.Inf(1)
	loads, copies := make([]instance.Amount, in.NumVertices()), make([]int64, in.NumVertices())
	for range assignments {
		if fits(in, assignment, loads, copies) {
			if cost := in.Cost(copies); cost < bestCost {
				best, bestCost = slices.Clone(assignment), cost
			}
		}
		advance(in, assignment)
	}
	if math.IsInf(bestCost, 1) {
		return nil, nil
	}
	return in.CoverFor(best)
}

// fits works out the loads and copies of an assignment, if it is a cover.
func fits(in *instance.Instance, assignment []instance.Vertex, loads []instance.Amount, copies []int64) bool {
	clear(loads)
	for v := range copies {
		copies[v] = in.LeastCopies(instance.Vertex(v))
	}
	for e, v := range assignment {
		loads[v] += in.Demand(instance.Edge(e))
	}
	for _, v := range assignment {
		needed, ok := in.CopiesFor(v, loads[v])
		if copies[v] = max(copies[v], needed); !ok {
			return false
		}
	}
	return true
}

// advance steps to the next assignment, like an odometer.
func advance(in *instance.Instance, assignment []instance.Vertex) {
	for e, v := range assignment {
		ends := in.Ends(instance.Edge(e))
		next := (slices.Index(ends, v) + 1) % len(ends)
		if assignment[e] = ends[next]; next > 0 {
			return
		}
	}
}
