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
// open. It is exact for unit demands. Otherwise it lets v take a fraction of one edge.
func bestProfit(in *instance.Instance, v instance.Vertex, weight, bonus int64, offers []offer) int64 {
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

	// Profit is concave in the copies, and peaks where they just hold the
	// gainful offers. So the best whole number is next to that point. It would not
	// be concave if the room were rounded down to whole edges.
	offers = slices.DeleteFunc(offers, func(o offer) bool { return o.price == 0 })
	slices.SortFunc(offers, func(a, b offer) int { return compareRates(b, a) })
	limit, _ := in.MaxCopies(v)
	var best int64
	for _, copies := range [...]int64{gainful / capacity, gainful/capacity + 1} {
		copies = min(max(copies, 1), limit)
		income := bonus + fill(offers, copies*capacity)
		if weight == 0 || copies <= income/weight {
			best = max(best, income-weight*copies)
		}
	}
	return best
}

// fill returns the income from filling room with offers in order, rounded up.
func fill(offers []offer, room int64) (income int64) {
	for _, o := range offers {
		if o.demand > room {
			high, low := bits.Mul64(uint64(o.price), uint64(room))
			share, rest := bits.Div64(high, low, uint64(o.demand))
			return income + int64(share+min(rest, 1))
		}
		income += o.price
		room -= o.demand
	}
	return income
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
