package localsearch

import (
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/flow"
	"github.com/capcover/capcover/internal/text/number"
)

// merge returns a cover that is no dearer than either of two. The edges on which
// they differ link the vertices into regions. Each region's cost is independent of
// the others', so each can follow the cover that serves it better.
//
// On a large sparse graph any new cover is better somewhere, so this gains far more
// than keeping the better of the two.
func merge(in *instance.Instance, old, fresh *instance.Cover) *instance.Cover {
	return mergeWhere(in, old, fresh, func(saving float64) bool { return saving >= 0 }) // a tie keeps the search moving
}

// Nearest is a cover that is no dearer than fresh, and follows old in each region where that is as good.
func Nearest(in *instance.Instance, old, fresh *instance.Cover) *instance.Cover {
	return mergeWhere(in, old, fresh, func(saving float64) bool { return saving > 0 })
}

// mergeWhere follows fresh in the regions where it saves enough. Both covers must have no needless copy.
func mergeWhere(in *instance.Instance, old, fresh *instance.Cover, enough func(saving float64) bool) *instance.Cover {
	assignment := fresh.Assignment
	if in.EqualDemands() {
		// The fewer edges differ, the smaller the regions.
		assignment, _ = flow.Orient(in, fresh.Copies, old.Assignment)
	}
	region := make([]instance.Vertex, in.NumVertices())
	for v := range region {
		region[v] = instance.Vertex(v)
	}
	find := func(v instance.Vertex) instance.Vertex {
		for region[v] != v {
			region[v] = region[region[v]]
			v = region[v]
		}
		return v
	}
	for e, v := range assignment {
		if u := old.Assignment[e]; u != v {
			region[find(u)] = find(v)
		}
	}
	saving := make([]float64, in.NumVertices())
	for v := range instance.Vertex(len(saving)) {
		saving[find(v)] += float64(number.Steps(in.Weight(v), in.WeightScale()) * float64(old.Copies[v]-fresh.Copies[v]))
	}
	merged := slices.Clone(old.Assignment)
	for e, v := range assignment {
		if enough(saving[find(v)]) {
			merged[e] = v
		}
	}
	cover, _ := in.CoverFor(merged) // every load is one of a valid cover
	return cover
}
