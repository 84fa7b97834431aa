package validate

import (
	"math/bits"
	"slices"
	"sort"
)

// A search may look at so many choices, and so many more for each offer. A later
// release may only raise these, or a stored certificate could prove less than it did.
const baseChoices, choicesPerOffer = 8000, 100

// huge is above every amount of money or demand, so that two of them add up without overflow.
const huge = 1 << 62

// A knapsack finds the offers that pay a seller best. It reuses its memory.
type knapsack struct {
	seller
	offers []offer // by falling rate
	sums   []offer // of the first i offers, and all those of demand 0
	grain  int64   // divides every demand

	choices, next []offer
}

func (k *knapsack) load(s seller, offers []offer) {
	k.seller, k.offers, k.sums, k.grain = s, offers[:0], append(k.sums[:0], offer{}), 0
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

// search returns the most that the seller earns with between fewest and most further copies,
// or known if that is more. Once its budget is spent, it returns an upper bound.
//
// It starts from the greedy choice, and lets one offer after another change sides, outwards from
// the first that did not fit. It keeps the choices that no other beats in both demand and price,
// unless not even fractions of the other offers could make them the best.
func (k *knapsack) search(fewest, most, gainful, known int64) int64 {
	low, high := k.room+fewest*k.capacity, k.room+most*k.capacity
	high -= high % max(k.grain, 1)
	low = min(low, high)
	add := sort.Search(len(k.offers), func(i int) bool { return k.sums[i+1].demand > min(max(gainful, low), high) })
	drop := add - 1
	k.choices, known = append(k.choices[:0], k.sums[add]), max(known, -fewest*k.weight)
	for round, budget := 0, baseChoices+choicesPerOffer*len(k.offers); ; round++ {
		for _, c := range k.choices {
			if c.demand <= low {
				known = max(known, c.price-fewest*k.weight)
			} else if c.demand <= high {
				known = max(known, c.price-((c.demand-k.room-1)/k.capacity+1)*k.weight)
			}
		}
		kept, bound := k.choices[:0], known
		for _, c := range k.choices {
			if hope := k.hope(c, low, high, add, drop) - fewest*k.weight; hope > known {
				kept, bound = append(kept, c), max(bound, hope)
			}
		}
		if budget -= len(k.choices); len(kept) == 0 || budget < 0 {
			return bound
		}
		var change offer
		if drop < 0 || add < len(k.offers) && round%2 == 0 {
			change, add = k.offers[add], add+1
		} else {
			change, drop = offer{-k.offers[drop].price, -k.offers[drop].demand}, drop-1
		}
		k.choices, k.next = withOrWithout(k.next[:0], kept, change), kept
	}
}

// hope returns at least what a choice can come to earn, less the weight of any room above low,
// by adding offers from add on and dropping those up to drop. With fractions, and with these two
// offers' rates for all, that is a broken line in the final demand, which peaks at a corner.
func (k *knapsack) hope(c offer, low, high int64, add, drop int) (most int64) {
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

// withOrWithout appends the choices, and the same with a change, in order of rising
// demand. It leaves out any that earns no more than one of no larger demand.
func withOrWithout(merged, choices []offer, change offer) []offer {
	for without, with := choices, choices; len(without) > 0 || len(with) > 0; {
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
