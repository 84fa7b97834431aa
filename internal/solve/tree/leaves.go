package tree

import (
	"math"

	"github.com/capcover/capcover/instance"
)

// A Leaf is an edge to a child whose side of the graph has been solved with the edge
// and without. All that is left of that side is the Surcharge, which is due if the
// parent does not take the edge.
type Leaf struct {
	Surcharge float64
	Edge      instance.Edge
	Child     instance.Vertex
}

// TakeDearest solves a parent on its own, in an instance with equal demands. It has
// the given weight and load, is open if it has other edges, and takes some of the
// leaves, which are in order of falling surcharge. TakeDearest returns the least cost
// of its copies and of the leaves left, and the fewest and the most leaves that it can
// take for that cost.
func TakeDearest(in *instance.Instance, parent instance.Vertex, weight float64, load instance.Amount, open bool, leaves []Leaf) (cost float64, fewest, most int) {
	cost = math.Inf(1)
	var surcharges float64
	for taken := len(leaves); taken >= 0; taken-- {
		copies, fits := int64(0), true
		if open || taken > 0 {
			copies, fits = in.CopiesFor(parent, load+instance.Amount(taken)*in.Demand(0))
		}
		copies = in.ToBuy(parent, max(copies, in.LeastCopies(parent)))
		if total := float64(weight*float64(copies)) + surcharges; fits && total <= cost {
			if total < cost {
				most = taken
			}
			cost, fewest = total, taken
		}
		if taken > 0 {
			surcharges += leaves[taken-1].Surcharge
		}
	}
	return cost, fewest, most
}
