package validate

import (
	"math/bits"
	"slices"
	"sort"
)

// A search may look at so many states, and so many more for each offer. A later
// release may only raise these, or a stored certificate could prove less than it did.
const baseStates, statesPerOffer = 8000, 100

// huge is above every amount of money or demand, so that two of them add up without overflow.
const huge = 1 << 62

// A knapsack finds the offers that pay a vertex best. It reuses its memory.
type knapsack struct {
	subproblem
	offers []offer // by falling rate
	sums   []offer // of the first i offers, and all those of demand 0
	grain  int64   // divides every demand

	states, next []offer
}

func (k *knapsack) load(s subproblem, offers []offer) {
	k.subproblem, k.offers, k.sums, k.grain = s, offers[:0], append(k.sums[:0], offer{}), 0
	for _, o := range offers {
		if o.demand == 0 {
			k.sums[0].price += o.price
		} else if o.price > 0 {
			k.offers, k.grain = append(k.offers, o), gcd(k.grain, o.demand)
		}
	}
	slices.SortFunc(k.offers, func(a, b offer) int { return compareRates(b, a) })
	for i, o := range k.offers {
		k.sums = append(k.sums, k.sums[i].plus(o))
	}
}

// search returns the most that the vertex earns with between fewest and most further copies,
// or known if that is more. Once its budget is spent, it returns an upper bound. gainful is the
// demand of the offers whose rate is above that of a copy.
//
// It is a dynamic programme over an expanding core. A state is the sum of a set of offers, at first
// the greedy one. Each round lets one more offer be added or dropped, outwards from the first that
// did not fit. It discards the states that are dominated, or whose upper bound does not beat known.
func (k *knapsack) search(fewest, most, gainful, known int64) int64 {
	low, high := k.room+fewest*k.capacity, k.room+most*k.capacity
	high -= high % max(k.grain, 1)
	low = min(low, high)
	add := sort.Search(len(k.offers), func(i int) bool { return k.sums[i+1].demand > min(max(gainful, low), high) })
	drop := add - 1
	k.states, known = append(k.states[:0], k.sums[add]), max(known, -fewest*k.weight)
	for round, budget := 0, baseStates+statesPerOffer*len(k.offers); ; round++ {
		for _, c := range k.states {
			if c.demand <= low {
				known = max(known, c.price-fewest*k.weight)
			} else if c.demand <= high {
				known = max(known, c.price-((c.demand-k.room-1)/k.capacity+1)*k.weight)
			}
		}
		kept, bound := k.states[:0], known
		for _, c := range k.states {
			if upper := k.upperBound(c, low, high, add, drop) - fewest*k.weight; upper > known {
				kept, bound = append(kept, c), max(bound, upper)
			}
		}
		if budget -= len(k.states); len(kept) == 0 || budget < 0 {
			return bound
		}
		var change offer
		if drop < 0 || add < len(k.offers) && round%2 == 0 {
			change, add = k.offers[add], add+1
		} else {
			change, drop = offer{-k.offers[drop].price, -k.offers[drop].demand}, drop-1
		}
		k.states, k.next = withOrWithout(k.next[:0], kept, change), kept
	}
}

// upperBound bounds what a state can earn, less the weight of any room above low, by adding
// offers from add on and dropping those up to drop. It lets any demand be added or dropped at the
// rates of these two. The profit is then piecewise linear in the final demand, and peaks at a breakpoint.
func (k *knapsack) upperBound(c offer, low, high int64, add, drop int) (most int64) {
	for _, demand := range [...]int64{low, min(max(c.demand, low), high), high} {
		var traded int64
		switch {
		case drop < 0 && (demand < c.demand || add == len(k.offers)):
			continue
		case demand < c.demand:
			traded = -share(k.offers[drop], c.demand-demand)
		case add < len(k.offers):
			traded = share(k.offers[add], demand-c.demand)
		}
		if traded == huge {
			return k.sums[len(k.offers)].price
		}
		if price := c.price + traded; price > 0 {
			most = max(most, price-share(offer{k.weight, k.capacity}, demand-low))
		}
		if low == high {
			break
		}
	}
	return most
}

// share returns the price of some demand at the rate of an offer, rounded down and at most huge.
func share(o offer, demand int64) int64 {
	high, low := bits.Mul64(uint64(o.price), uint64(demand))
	if high >= uint64(o.demand) {
		return huge
	}
	price, _ := bits.Div64(high, low, uint64(o.demand))
	return int64(min(price, huge))
}

// withOrWithout appends the states, and the same with a change, in order of rising
// demand. It leaves out any that earns no more than one of no larger demand.
func withOrWithout(merged, states []offer, change offer) []offer {
	for without, with := states, states; len(without) > 0 || len(with) > 0; {
		var c offer
		if len(with) == 0 || len(without) > 0 && without[0].demand <= with[0].demand+change.demand {
			c, without = without[0], without[1:]
		} else {
			c, with = with[0].plus(change), with[1:]
		}
		if last := len(merged) - 1; last >= 0 && c.demand == merged[last].demand {
			merged[last].price = max(merged[last].price, c.price)
		} else if last < 0 || c.price > merged[last].price {
			merged = append(merged, c)
		}
	}
	return merged
}
