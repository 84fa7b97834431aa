package presolve

import (
	"github.com/capcover/capcover/instance"
)

// useFreeRoom gives v all its edges if they fit into the copies that it has to buy
// anyway, or if its copies are free. That costs nothing, and can only help its neighbours.
func (r *reducer) useFreeRoom(v instance.Vertex) bool {
	at := &r.vertices[v]
	return r.costOf(v, at.base+at.pending, true) == r.costOf(v, at.base, at.open) && r.takeAll(v)
}
