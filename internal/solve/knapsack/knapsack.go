// Package knapsack solves the problem of one vertex on its own: its edges offer prices, and
// it buys the copies and takes the edges that earn it most. The bound, the fixing and the
// message passing all do this for every vertex, over and over.
//
// No fraction of an edge is taken, and money is in integers, so that all sums are exact.
package knapsack

import (
	"cmp"
	"math"
	"slices"
)

// Impossible is the net cost of a choice that a vertex does not have. A few of them
// can be added without overflow.
const Impossible = math.MaxInt64 / 8

// A Solver finds what pays a vertex best, with no fractions of edges. It reuses its
// memory, so it serves one goroutine.
type Solver struct {
	// By edge. Demands is nil if every demand is 1.
	Prices, Demands []int64
	// Work counts the steps taken, of two or three nanoseconds each.
	Work int64

	offers      []offer
	load, money []int64 // of the first i offers
	core
	lists [6][]state // by level, for the marginals
}

type offer struct {
	rate float64 // price per demand
	Item
}

// An Item is an edge that a vertex may take.
type Item struct {
	Edge  int32
	Share float32 // how much of it the vertex takes on average; the solver only carries this along
}

// An Answer is the best choice of a vertex.
type Answer struct {
	// Net is the cost of the further copies, less the bonus and the prices earned. Where
	// the search was cut short it is a lower bound, and the choice is only a good one.
	Net    int64
	Copies int64
	Taken  int // it takes so many of the first items
}

// Solve offers v some edges, and a bonus if it opens. It leaves the items nearly in order
// of falling rate, which makes the next call quick.
func (s *Solver) Solve(v *Vertex, bonus int64, items []Item) Answer {
	s.Work += int64(len(items)) + 4
	var total int64
	for _, e := range items {
		total += s.Prices[e.Edge]
	}
	first := v.CopiesFor(0)
	switch net := first*v.Weight - bonus - total; {
	case first > v.Extra, net >= 0 && first == 1:
		return Answer{}
	case v.Pending <= v.Room+first*v.Capacity:
		return Answer{Net: net, Copies: first, Taken: len(items)}
	}
	if s.Demands == nil {
		return s.solveUnit(v, bonus, items)
	}
	return s.solveUnequal(v, bonus, items)
}

// solveUnit takes the dearest edges, and buys copies for as long as they pay.
func (s *Solver) solveUnit(v *Vertex, bonus int64, items []Item) Answer {
	s.sortByPrice(items)
	var best Answer
	net, taken := -bonus, int64(0)
	for copies := int64(0); copies <= v.Extra && taken < int64(len(items)); copies++ {
		before := net
		for room := min(v.Room+copies*v.Capacity, int64(len(items))); taken < room; taken++ {
			net -= s.Prices[items[taken].Edge]
		}
		if copies > 0 {
			net += v.Weight
		}
		if (copies > 0 || v.Open) && net < best.Net {
			best = Answer{net, copies, int(taken)}
		} else if copies > 0 && net >= before {
			break
		}
	}
	return best
}

// sortByPrice is an insertion sort for as long as the edges are nearly in order.
func (s *Solver) sortByPrice(items []Item) {
	prices, moves := s.Prices, 0
	for i := 1; i < len(items); i++ {
		e, j := items[i], i
		for price := prices[e.Edge]; j > 0 && prices[items[j-1].Edge] < price; j-- {
			items[j] = items[j-1]
		}
		items[j] = e
		if moves += i - j; moves > 16*len(items)+256 {
			slices.SortFunc(items, func(a, b Item) int { return cmp.Compare(prices[b.Edge], prices[a.Edge]) })
			break
		}
	}
	s.Work += int64(moves + 4*len(items))
}
