package validate

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/capcover/capcover/instance"
)

// An offer is a knapsack item: the price and the demand of an edge, or their sums over several.
// Its rate is its price per demand.
type offer struct{ price, demand int64 }

func (o offer) plus(other offer) offer { return offer{o.price + other.price, o.demand + other.demand} }

// A subproblem is one vertex in the Lagrangian relaxation. It earns the prices of the edges
// that it takes, and pays for the further copies that they need.
type subproblem struct {
	weight, capacity int64 // of a further copy
	bonus            int64 // for being open
	room             int64 // left in the copies that it has
	extra            int64 // the most further copies
	open             bool
}

// roomOf returns what some copies hold, but no more than all the demand that there is.
func roomOf(copies, capacity, demand int64) int64 {
	if capacity > 0 && copies > demand/capacity {
		return demand
	}
	return copies * capacity
}

// offersTo returns the edges of v, in the memory of buffer. One that v cannot take
// is an empty offer.
func offersTo(in *instance.Instance, v instance.Vertex, paid []int64, buffer []offer) []offer {
	edges := in.Incident(v)
	offers := slices.Grow(buffer[:0], len(edges))[:len(edges)]
	for i, e := range edges { // a loop of its own, so that the cache misses overlap
		offers[i].price = paid[e]
	}
	for i, e := range edges {
		if offers[i].demand = int64(in.Demand(e)); !in.CanTake(v, e) {
			offers[i] = offer{}
		}
	}
	return offers
}

// bestProfit returns at least the most that a vertex can earn by taking some of the offers,
// less the weight of the further copies that they need. It is exact unless the knapsack of
// unequal demands takes too long. It is then still no more than the vertex could earn if it
// could take a fraction of one edge.
//
// The bonus, the sum of the prices and the sum of the demands must each be less than huge.
func (k *knapsack) bestProfit(s subproblem, offers []offer) int64 {
	var total offer
	var gainful int64 // the demand of the offers that pay for the room they take
	anyGainful := false
	for _, o := range offers {
		if total = total.plus(o); compareRates(o, offer{s.weight, s.capacity}) > 0 {
			gainful, anyGainful = gainful+o.demand, true
		}
	}
	// The bonus is added last, so staying closed counts as giving it back.
	fewest, best := int64(1), -s.bonus
	if s.open {
		fewest, best = 0, 0
	}
	switch all := total.price - fewest*s.weight; {
	case fewest > s.extra, all <= best:
		return s.bonus + best
	case total.demand-s.room <= fewest*s.capacity:
		return s.bonus + all
	case !anyGainful && s.room == 0 && best >= 0:
		return s.bonus + best
	}

	most := min(s.extra, (total.demand-s.room-1)/s.capacity+1)
	if s.weight > 0 {
		most = min(most, fewest+total.price/s.weight)
	}
	// With fractions of edges, the profit peaks where the copies just hold the gainful offers.
	// The two whole numbers next to that mostly rule out all others at once.
	peak := min(max((gainful-s.room)/s.capacity, fewest), most)
	k.load(s, offers)
	for _, copies := range [...][2]int64{{peak, peak}, {peak + 1, peak + 1}, {fewest, peak - 1}, {peak + 2, most}} {
		if copies[0] <= min(copies[1], most) {
			best = k.search(copies[0], copies[1], gainful, best)
		}
	}
	return s.bonus + best
}

// compareRates compares price per demand, by 128-bit cross products.
func compareRates(a, b offer) int {
	aHigh, aLow := bits.Mul64(uint64(a.price), uint64(b.demand))
	bHigh, bLow := bits.Mul64(uint64(b.price), uint64(a.demand))
	if aHigh != bHigh {
		return cmp.Compare(aHigh, bHigh)
	}
	return cmp.Compare(aLow, bLow)
}
