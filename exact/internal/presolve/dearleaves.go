package presolve

import (
	"slices"

	"github.com/capcover/capcover/instance"
)

// takeDearLeaves gives v each leaf whose surcharge would pay for the room that it
// takes: a cover that leaves it out gets no dearer by taking it.
//
// With equal demands, a cover may as well take the dearest leaves first. If it does
// not take the first it takes none, so it is enough that one copy's worth of leaves
// pays for that copy.
func (r *reducer) takeDearLeaves(v instance.Vertex) bool {
	at := &r.vertices[v]
	r.work -= len(at.leaves)
	sortLeaves(at.leaves)
	after := make([]float64, len(at.leaves)+1) // the surcharges from each leaf on
	for i, l := range slices.Backward(at.leaves) {
		after[i] = after[i+1] + l.Surcharge
	}
	group, kept := r.perCopy(v), at.leaves[:0]
	for i, l := range at.leaves {
		saving := l.Surcharge
		if len(kept) == 0 {
			saving = after[i] - after[i+min(group, len(at.leaves)-i)]
		}
		if saving < r.dearest(v, l.Edge) {
			kept = append(kept, l)
		} else {
			r.takeLeaf(v, l)
		}
	}
	tookSome := len(kept) < len(at.leaves)
	at.leaves = kept
	return tookSome
}
