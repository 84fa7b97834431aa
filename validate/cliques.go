package validate

import (
	"fmt"
	"slices"

	"github.com/capcover/capcover/instance"
)

// checkCliques checks that no cover can leave two vertices of a clique closed.
func checkCliques(in *instance.Instance, cliques []instance.PricedClique) error {
	if len(cliques) == 0 {
		return nil
	}
	linked := linkedPairs(in)
	for i, c := range cliques {
		if len(c.Vertices) < 2 || slices.Min(c.Vertices) < 0 || int(slices.Max(c.Vertices)) >= in.NumVertices() {
			return fmt.Errorf("clique %d has an unknown vertex, or fewer than two", i+1)
		}
		for j, u := range c.Vertices {
			for _, v := range c.Vertices[:j] {
				if _, found := slices.BinarySearch(linked, pair(u, v)); !found {
					return fmt.Errorf("clique %d is none: no edge needs one of %q and %q", i+1, in.Name(v), in.Name(u))
				}
			}
		}
	}
	return nil
}

// linkedPairs lists, in order, the pairs of vertices that alone can take some edge.
func linkedPairs(in *instance.Instance) (pairs []int64) {
	var able []instance.Vertex
	for e := range instance.Edge(in.NumEdges()) {
		able = able[:0]
		for _, v := range in.Ends(e) {
			if in.CanTake(v, e) {
				able = append(able, v)
			}
		}
		if len(able) == 2 {
			pairs = append(pairs, pair(able[0], able[1]))
		}
	}
	slices.Sort(pairs)
	return pairs
}

func pair(u, v instance.Vertex) int64 { return int64(min(u, v))<<32 | int64(max(u, v)) }
