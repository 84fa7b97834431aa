package validate

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/capcover/capcover/instance"
)

// An offer is an edge as one of its ends sees it.
type offer struct{ price, demand int64 }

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

// bestProfit returns at least the most that v can earn by taking some of the
// offers and paying weight for each copy that they need, with a bonus for being
// open. It is exact unless the knapsack of unequal demands takes too long. It is then
// still no more than v could earn if it could take a fraction of one edge.
func bestProfit(in *instance.Instance, v instance.Vertex, weight, bonus int64, offers []offer, sack *knapsack) int64 {
	capacity := int64(in.Capacity(v))
	oneCopy := offer{price: weight, demand: capacity}
	total := offer{price: bonus}
	var gainful int64 // the demand of the offers that pay for the room they take
	anyGainful := false
	for _, o := range offers {
		total.price += o.price
		total.demand += o.demand
		if compareRates(o, oneCopy) > 0 {
			gainful += o.demand
			anyGainful = true
		}
	}
	if total.price <= weight || total.demand <= capacity {
		return max(0, total.price-weight)
	}
	if !anyGainful && bonus == 0 {
		return 0
	}

	offers = slices.DeleteFunc(offers, func(o offer) bool { return o.price == 0 })
	slices.SortFunc(offers, func(a, b offer) int { return cmp.Or(compareRates(b, a), cmp.Compare(b.demand, a.demand)) })
	sack.load(offers)
	limit, _ := in.MaxCopies(v)
	limit = min(limit, (total.demand-1)/capacity+1)
	if weight > 0 {
		limit = min(limit, total.price/weight)
	}

	// With fractions, profit is concave in the copies, and peaks where they just hold the
	// gainful offers. So the search goes both ways from there, until fractions would not
	// beat the best.
	var best int64
	peak := min(max(gainful/capacity, 1), limit)
	for _, way := range [...]struct{ from, step int64 }{{peak, -1}, {peak + 1, 1}} {
		for copies := way.from; copies >= 1 && copies <= limit; copies += way.step {
			fixed := bonus - weight*copies
			if fixed+sack.withFractions(0, copies*capacity) <= best {
				break
			}
			best = fixed + sack.bestIncome(copies*capacity, best-fixed)
		}
	}
	return best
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
