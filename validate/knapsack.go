package validate

import (
	"math/bits"
	"sort"
)

// A vertex's knapsacks may look at so many choices, and so many more for each offer. A
// later release may only raise these, or a stored certificate could prove less than it did.
const baseChoices, choicesPerOffer = 4000, 100

// A knapsack finds the most income that some room can earn from whole offers.
type knapsack struct {
	offers []offer // by falling rate
	sums   []offer // of the first i offers
	budget int

	choices, next []offer
}

func (k *knapsack) load(offers []offer) {
	k.offers, k.sums, k.budget = offers, append(k.sums[:0], offer{}), baseChoices+choicesPerOffer*len(offers)
	for i, o := range offers {
		k.sums = append(k.sums, k.sums[i].plus(o))
	}
}

func (o offer) plus(other offer) offer { return offer{o.price + other.price, o.demand + other.demand} }

// greedy fills room with the offers from one on, and returns the first that does not fit
// and the sum of those before it.
func (k *knapsack) greedy(from int, room int64) (stop int, taken offer) {
	before := k.sums[from]
	stop = from + sort.Search(len(k.offers)-from, func(i int) bool { return k.sums[from+i+1].demand-before.demand > room })
	return stop, offer{k.sums[stop].price - before.price, k.sums[stop].demand - before.demand}
}

// withFractions returns the income of the greedy choice and a fraction of the next offer,
// rounded up. No choice of whole offers earns more.
func (k *knapsack) withFractions(from int, room int64) int64 {
	stop, taken := k.greedy(from, room)
	if stop == len(k.offers) {
		return taken.price
	}
	high, low := bits.Mul64(uint64(k.offers[stop].price), uint64(room-taken.demand))
	share, rest := bits.Div64(high, low, uint64(k.offers[stop].demand))
	return taken.price + int64(share+min(rest, 1))
}

// bestIncome returns the most that room can earn, or known if that is more. Once the budget
// is spent, it returns an upper bound.
//
// It decides one offer after another, and keeps the choices that no other beats in both
// demand and price, unless not even fractions of the later offers could make them the best.
func (k *knapsack) bestIncome(room, known int64) int64 {
	k.choices = append(k.choices[:0], offer{})
	for i := 0; ; i++ {
		kept, bound := k.choices[:0], known
		for _, c := range k.choices {
			_, taken := k.greedy(i, room-c.demand)
			known = max(known, c.price+taken.price)
			if most := c.price + k.withFractions(i, room-c.demand); most > known {
				kept, bound = append(kept, c), max(bound, most)
			}
		}
		if k.budget -= len(k.choices); len(kept) == 0 || k.budget < 0 {
			return max(known, bound)
		}
		k.choices, k.next = withOrWithout(k.next[:0], kept, k.offers[i], room), kept
	}
}

// withOrWithout appends the choices, and those that fit with one more offer, in order of
// rising demand. It leaves out any that earns no more than one before it.
func withOrWithout(merged, choices []offer, o offer, room int64) []offer {
	for without, with := choices, choices; len(without) > 0 || len(with) > 0; {
		var c offer
		if len(with) == 0 || len(without) > 0 && without[0].demand <= with[0].demand+o.demand {
			c, without = without[0], without[1:]
		} else {
			c, with = with[0].plus(o), with[1:]
		}
		if c.demand <= room && (len(merged) == 0 || c.price > merged[len(merged)-1].price) {
			merged = append(merged, c)
		}
	}
	return merged
}
