package branch

import (
	"cmp"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/residual"
)

// leastFraction is how far mean copies must be from a whole number not to count as one.
const leastFraction = 0.1

type kind int

const (
	none kind = iota
	atMost
	atLeast
	give
	strike
)

// A choice is one side of a branching.
type choice struct {
	kind   kind
	vertex int
	amount int64 // of further copies, or the edge

	// For the history: the vertex, how far its mean has to move, and the bound before.
	id       instance.Vertex
	distance float32
	bound    int64
}

func (c choice) apply(p *residual.Problem) {
	switch v := &p.Vertices[c.vertex]; c.kind {
	case atMost:
		v.Extra = c.amount
	case atLeast:
		p.Buy(v, c.amount)
	case give:
		p.Give(v, int32(c.amount))
	case strike:
		p.Strike(v, slices.IndexFunc(p.ItemsOf(v), func(item knapsack.Item) bool { return item.Edge == int32(c.amount) }))
	case none:
	}
}

// A candidate is a vertex whose copies could be branched on.
type candidate struct {
	sides [2]choice // down and up
	stake float32   // a guess at its pseudo-costs, as a multiple of the mean
	score float64
}

func (c *candidate) fractional() bool {
	return min(c.sides[0].distance, c.sides[1].distance) >= leastFraction
}

// choose returns the two sides of a branching, the likelier first. It branches on the
// copies that promise to raise the bound most on both sides.
func (s *searcher) choose(p *residual.Problem, bound int64) (first, second choice) {
	candidates := s.listCandidates(p, bound)
	// With equal demands, whole copies make the rest a flow problem, which needs no branching.
	if len(candidates) == 0 || p.Demands != nil && !candidates[0].fractional() {
		return chooseEdge(p)
	}
	best := slices.MaxFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.score, b.score) }).sides
	if best[0].distance > best[1].distance {
		return best[1], best[0]
	}
	return best[0], best[1]
}

// listCandidates returns the vertices whose mean copies are fractional, or else all that have a choice.
func (s *searcher) listCandidates(p *residual.Problem, bound int64) []candidate {
	const shortest = 0.05
	list, stakes := s.candidates[:0], float32(0)
	for i := range p.Vertices {
		v := &p.Vertices[i]
		below := max(0, min(int64(v.MeanCopies), v.Extra-1))
		fraction := min(v.MeanCopies-float32(below), 1)
		c := candidate{stake: float32(v.Weight+1) * float32(math.Sqrt(float64(v.Count))), sides: [2]choice{
			{kind: atMost, vertex: i, amount: below, id: v.ID, distance: max(fraction, shortest), bound: bound},
			{kind: atLeast, vertex: i, amount: below + 1, id: v.ID, distance: max(1-fraction, shortest), bound: bound},
		}}
		if v.Extra == 0 || v.Weight == 0 || len(list) > 0 && list[0].fractional() && !c.fractional() {
			continue
		}
		if len(list) > 0 && !list[0].fractional() && c.fractional() {
			list, stakes = list[:0], 0
		}
		list, stakes = append(list, c), stakes+c.stake
	}
	for i := range list {
		list[i].stake *= float32(len(list)) / stakes
		list[i].score = s.history.score(&list[i])
	}
	s.candidates = list
	return list
}

// chooseEdge branches on the item that is furthest from being taken or left.
func chooseEdge(p *residual.Problem) (first, second choice) {
	var best knapsack.Item
	bestScore := float32(-1)
	for i := range p.Vertices {
		for _, item := range p.ItemsOf(&p.Vertices[i]) {
			if score := (p.Edges[item.Edge].Worth + float32(p.Prices[item.Edge])) * (max(0, min(item.Share, 1-item.Share)) + 0.01); score > bestScore {
				best, bestScore, first.vertex = item, score, i
			}
		}
	}
	first.kind, first.amount = give, int64(best.Edge)
	second = first
	second.kind = strike
	if best.Share < 0.5 {
		return second, first
	}
	return first, second
}
