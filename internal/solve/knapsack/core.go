package knapsack

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/capcover/capcover/internal/solve/buffer"
)

// With unequal demands, the search is a dynamic program with an expanding core, after
// Pisinger's "A Minimal Algorithm for the 0-1 Knapsack Problem". It starts from the
// greedy choice, and lets more and more edges around the first one that did not fit
// change sides. It keeps the choices that no other beats in both load and income, and
// drops those that not even fractions of the remaining edges could make the best.
// So its time does not depend on the size of the numbers.
const (
	// The search gives up, with a bound, after this many edges or states.
	maxCore, maxStates = 64, 1500
	// roundingShare of the money in a floating-point bound is more than its error.
	roundingShare = 1e-14
)

// A state is a choice of edges.
type state struct {
	load, money int64
	flips       uint64 // the items of the core that differ from the greedy choice
}

type core struct {
	states, merged []state
	flipped        [maxCore]int // the offer of each bit

	// The best choice so far, and a bound on those that were given up.
	best, floor int64
	copies      int64
	greedy      int   // it takes so many of the first offers,
	changes     []int // but for these
}

func (s *Solver) solveUnequal(v *Vertex, bonus int64, items []Item) Answer {
	s.sortByRate(items)
	s.best, s.floor, s.copies, s.greedy, s.changes = bonus, Impossible, 0, 0, s.changes[:0]

	// The relaxation is convex in the copies, and least where they just hold the edges that
	// pay for their room. The two whole numbers next to that mostly rule out all others.
	first, peak := v.CopiesFor(0), int64(0)
	if v.Capacity > 0 {
		breakEven := float64(v.Weight) / float64(v.Capacity)
		gainful := 0
		for gainful < len(items) && s.offers[gainful].rate > breakEven {
			gainful++
		}
		peak = max(0, s.load[gainful]-v.Room) / v.Capacity
	}
	peak = min(max(peak, first), v.Extra)
	for _, copies := range [...][2]int64{{peak, peak}, {peak + 1, peak + 1}, {first, peak - 1}, {peak + 2, v.Extra}} {
		if copies[0] <= min(copies[1], v.Extra) {
			s.search(v, copies[0], copies[1])
		}
	}

	// The offers to drop are in falling order and those to add in rising order, so no swap
	// moves one that is still to come.
	taken := s.greedy
	for _, i := range s.changes {
		if i < s.greedy {
			taken--
			items[i], items[taken] = items[taken], items[i]
		}
	}
	for _, i := range s.changes {
		if i >= s.greedy {
			items[i], items[taken] = items[taken], items[i]
			taken++
		}
	}
	return Answer{min(s.best, s.floor) - bonus, s.copies, taken}
}

func (s *Solver) sortByRate(items []Item) {
	n, moves := len(items), 0
	offers := buffer.Sized(s.offers, n)
	for i, e := range items {
		o, j := offer{float64(s.Prices[e.Edge]) / max(float64(s.Demands[e.Edge]), 1e-30), e}, i
		for ; j > 0 && offers[j-1].rate < o.rate && moves < 16*n+256; j-- {
			offers[j] = offers[j-1]
			moves++
		}
		offers[j] = o
	}
	if moves >= 16*n+256 {
		slices.SortFunc(offers, func(a, b offer) int { return cmp.Compare(b.rate, a.rate) })
	}
	s.offers, s.load, s.money = offers, append(s.load[:0], 0), append(s.money[:0], 0)
	for i, o := range offers {
		items[i] = o.Item
		s.load, s.money = append(s.load, s.load[i]+s.Demands[o.Edge]), append(s.money, s.money[i]+s.Prices[o.Edge])
	}
	s.Work += int64(moves + 8*n)
}

// A span is a range of further copies, as the relaxation sees it.
type span struct {
	least, most int64   // the room that they give
	cost, slope float64 // of the least, and of any more room
	gain, loss  float64 // the best rate of an offer still to add, and the worst still to drop
	margin      float64
}

// bound returns less than the net cost of any choice that follows from a state.
func (r *span) bound(at state) float64 {
	target := min(max(at.load, r.least), r.most)
	if r.gain > r.slope {
		target = r.most
	} else if r.loss < r.slope {
		target = r.least
	}
	rate := r.gain
	if target < at.load {
		rate = r.loss
	}
	traded := float64(rate * float64(target-at.load))
	return r.cost + float64(r.slope*float64(target-r.least)) - float64(at.money) - traded - r.margin - roundingShare*math.Abs(traded)
}

// search looks for a better choice with so many further copies.
func (s *Solver) search(v *Vertex, fewest, most int64) {
	n := len(s.offers)
	r := span{least: v.Room + fewest*v.Capacity, most: v.Room + most*v.Capacity, cost: float64(fewest * v.Weight)}
	r.margin = roundingShare * float64(most*v.Weight+s.money[n])
	greedy := sort.Search(n, func(i int) bool { return s.load[i+1] > r.least })
	if most > fewest {
		r.slope = float64(v.Weight) / float64(v.Capacity)
		for greedy < n && s.offers[greedy].rate > r.slope && s.load[greedy+1] <= r.most {
			greedy++
		}
	}
	s.states = append(s.states[:0], state{load: s.load[greedy], money: s.money[greedy]})
	s.Work += 12
	add, drop := greedy, greedy-1
	for size, work := 0, 0; ; size++ {
		r.gain, r.loss = 0, math.MaxFloat32*math.MaxFloat32
		if add < n {
			r.gain = s.offers[add].rate
		}
		if drop >= 0 {
			r.loss = s.offers[drop].rate
		}
		work += len(s.states)
		s.sift(v, &r, fewest, greedy)
		if len(s.states) == 0 || add == n && drop < 0 {
			return
		}
		if size == maxCore || work > maxStates {
			for _, at := range s.states {
				s.floor = min(s.floor, int64(math.Floor(max(r.bound(at), float64(fewest*v.Weight-s.money[n])-r.margin))))
			}
			return
		}
		i, sign := add, int64(1)
		if add == n || drop >= 0 && size%2 == 1 {
			i, sign = drop, -1
			drop--
		} else {
			add++
		}
		s.flipped[size] = i
		change := state{sign * (s.load[i+1] - s.load[i]), sign * (s.money[i+1] - s.money[i]), 1 << size}
		s.states, s.merged = merge(s.merged[:0], s.states, change), s.states
	}
}

// sift notes the best of the states, and drops those that cannot lead to a better.
func (s *Solver) sift(v *Vertex, r *span, fewest int64, greedy int) {
	s.Work += 8 * int64(len(s.states)+1)
	var winner *state
	for i := range s.states {
		at := &s.states[i]
		if at.load > r.most {
			break
		}
		copies := fewest
		if at.load > r.least {
			copies = v.CopiesFor(at.load)
		}
		if net := copies*v.Weight - at.money; net < s.best {
			s.best, s.copies, winner = net, copies, at
		}
	}
	if winner != nil {
		s.greedy, s.changes = greedy, s.changes[:0]
		for bit := 0; winner.flips>>bit != 0; bit++ {
			if winner.flips>>bit&1 == 1 {
				s.changes = append(s.changes, s.flipped[bit])
			}
		}
	}
	kept, needed := 0, float64(s.best-1)+roundingShare*math.Abs(float64(s.best))
	for _, at := range s.states {
		if r.bound(at) <= needed {
			s.states[kept] = at
			kept++
		}
	}
	s.states = s.states[:kept]
}

// merge appends the states and their copies in which one more edge changes sides, but for
// those that another beats. All are in order of rising load and income.
func merge(merged, old []state, change state) []state {
	richest := int64(math.MinInt64)
	for i, j := 0, 0; i < len(old) || j < len(old); {
		var next state
		if j == len(old) || i < len(old) && old[i].load <= old[j].load+change.load {
			next = old[i]
			i++
		} else {
			next = state{old[j].load + change.load, old[j].money + change.money, old[j].flips | change.flips}
			j++
		}
		if next.money > richest {
			if richest = next.money; len(merged) > 0 && merged[len(merged)-1].load == next.load {
				merged = merged[:len(merged)-1]
			}
			merged = append(merged, next)
		}
	}
	return merged
}
