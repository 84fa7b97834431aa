package approx

import (
	"cmp"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/lazyheap"
	"github.com/capcover/capcover/internal/solve/outcome"
)

// Greedy buys, again and again, the copy that costs least per unit of uncovered
// demand that it could hold, and fills it with the largest uncovered edges. Edges
// of demand 0 that are left over are then covered likewise, by their number.
//
// It is a baseline, with no constant guarantee and no lower bound. It does not
// apply where max_copies restricts a vertex, or one has min_copies or owned copies.
func Greedy(in *instance.Instance) (instance.Result, error) {
	return run(in, greedyName, 0, func() (outcome.Finding, error) {
		if err := refuseLimits(in); err != nil {
			return outcome.Finding{}, err
		}
		g := greedy{
			in:         in,
			assignment: slices.Repeat([]instance.Vertex{uncovered}, in.NumEdges()),
			shops:      make([]shop, in.NumVertices()),
		}
		g.coverAll()
		g.byNumber = true
		g.coverAll()
		cover, err := in.CoverFor(g.assignment)
		return outcome.Finding{Cover: cover}, err
	})
}

const uncovered = -1

type greedy struct {
	in         *instance.Instance
	assignment []instance.Vertex
	shops      []shop
	byNumber   bool // only edges of demand 0 are left
}

// A shop is a vertex whose copies are for sale.
type shop struct {
	edges   []instance.Edge // that it has yet to look at, largest first
	waiting instance.Amount // the size of its uncovered edges
	load    instance.Amount
	open    bool
}

func (g *greedy) size(e instance.Edge) instance.Amount {
	if g.byNumber {
		return 1
	}
	return g.in.Demand(e)
}

func (g *greedy) coverAll() {
	for e, owner := range g.assignment {
		if owner == uncovered {
			g.addWaiting(instance.Edge(e), g.size(instance.Edge(e)))
		}
	}
	queue := lazyheap.New(len(g.shops), g.unitPrice)
	for v, _, ok := queue.Least(); ok; v, _, ok = queue.Least() {
		g.buy(v)
	}
}

func (g *greedy) addWaiting(e instance.Edge, size instance.Amount) {
	for _, v := range g.in.Ends(e) {
		if g.in.CanTake(v, e) {
			g.shops[v].waiting += size
		}
	}
}

func (g *greedy) unitPrice(v instance.Vertex) float64 {
	switch s := &g.shops[v]; {
	case s.waiting == 0:
		return math.Inf(1)
	case !g.byNumber:
		return g.in.Weight(v) / float64(min(s.waiting, g.in.Capacity(v)))
	case s.open:
		return 0
	default:
		return g.in.Weight(v) / float64(s.waiting)
	}
}

// buy gets the copies that the largest uncovered edge of v needs, and goes on
// with the next edges while they fit.
func (g *greedy) buy(v instance.Vertex) {
	s := &g.shops[v]
	if !s.open {
		s.open, s.edges = true, g.in.Incident(v)
		if !g.in.EqualDemands() {
			s.edges = slices.SortedStableFunc(slices.Values(s.edges), func(a, b instance.Edge) int {
				return cmp.Compare(g.in.Demand(b), g.in.Demand(a))
			})
		}
	}
	for room := instance.Amount(-1); len(s.edges) > 0; s.edges = s.edges[1:] {
		e := s.edges[0]
		if g.assignment[e] != uncovered || !g.in.CanTake(v, e) {
			continue
		}
		if room < 0 {
			copies, _ := g.in.CopiesFor(v, s.load+g.in.Demand(e))
			room = g.in.Room(v, copies)
		}
		if s.load+g.in.Demand(e) > room {
			return
		}
		g.assignment[e] = v
		s.load += g.in.Demand(e)
		g.addWaiting(e, -g.size(e))
	}
}
