package knapsack

import (
	"math"

	"github.com/capcover/capcover/instance"
)

// A Vertex is a vertex that may have some copies and edges already.
type Vertex struct {
	Weight   int64 // of a further copy
	Capacity int64
	Room     int64 // that is left in the copies that it has
	Extra    int64 // the most further copies that it may buy
	Pending  int64 // at least the demand of the edges on offer
	Open     bool  // it has a copy, which even an edge of demand 0 needs
}

// Counted reports whether every edge of an instance can count as a demand of 1.
func Counted(in *instance.Instance) bool {
	return in.NumEdges() > 0 && in.UnitDemands() && in.Demand(0) > 0
}

// NewVertex returns a vertex of an instance, with its least copies.
func NewVertex(in *instance.Instance, id instance.Vertex, money Money) Vertex {
	v := Vertex{Weight: money.Of(in.Weight(id)), Pending: int64(in.IncidentDemand(id))}
	if v.Capacity = min(int64(in.Capacity(id)), v.Pending); Counted(in) {
		v.Capacity, v.Pending = v.Capacity/int64(in.Demand(0)), v.Pending/int64(in.Demand(0))
	}
	if v.Capacity == 0 {
		v.Pending = 0 // it can take only edges of demand 0
	}
	limit, _ := in.MaxCopies(id)
	least := in.LeastCopies(id)
	v.Room, v.Open = min(least, v.CopiesFor(v.Pending))*v.Capacity, least > 0
	if v.Extra = min(limit-least, v.CopiesFor(v.Pending)); v.Weight > 0 {
		v.Extra = min(v.Extra, money.Most/v.Weight)
	}
	return v
}

// Buy gives v further copies.
func (v *Vertex) Buy(copies int64) {
	v.Room, v.Extra, v.Open = v.Room+copies*v.Capacity, v.Extra-copies, v.Open || copies > 0
}

// CopiesFor returns the further copies that v needs to take edges of a total demand.
func (v *Vertex) CopiesFor(demand int64) int64 {
	switch {
	case demand <= v.Room && v.Open:
		return 0
	case demand <= v.Room+v.Capacity:
		return 1
	case v.Capacity == 0:
		return math.MaxInt64
	}
	return (demand-v.Room-1)/v.Capacity + 1
}

// Closed reports whether v has no copy, and may buy none.
func (v *Vertex) Closed() bool { return !v.Open && v.Extra == 0 }

// Roomy reports whether all that v has to decide is to open or not, as in plain vertex cover.
// Extra is then 1, since it is never more than the pending edges need.
func (v *Vertex) Roomy() bool { return !v.Open && v.Pending <= v.Capacity && v.Extra > 0 }

// FairShare is what an edge would pay towards a full copy of v, which has so many edges.
func (v *Vertex) FairShare(demand int64, edges int) float64 {
	if demand == 0 {
		return float64(v.Weight) / float64(edges)
	}
	return float64(v.Weight) * float64(demand) / float64(v.Capacity)
}
