package chain

import (
	"context"
	"math"

	"github.com/capcover/capcover/instance"
)

const (
	// A trial's searches look at baseReach edges or more, with a heavy tail: most
	// chains are short, but where spare room is scarce it is far away.
	baseReach, reachTail = 24, 0.7
	// addShare of the trials start by buying a copy, and the rest by dropping one.
	addShare = 0.5
	// A trial buys at most maxBuys copies, and tries maxDrops neighbours of each.
	maxBuys, maxDrops = 6, 6
)

// An Annealer is a local search on the copies of a cover. Each trial drops a copy
// or buys one, mends the cover nearby, and is kept by the Metropolis rule.
type Annealer struct {
	*state
	next   instance.Vertex // trials sweep the vertices in order, to stay in cache
	bought []instance.Vertex
}

// NewAnnealer starts from a cover.
func NewAnnealer(in *instance.Instance, cover *instance.Cover, seed uint64) *Annealer {
	a := &Annealer{state: newState(in, cover.Assignment, cover.Copies)}
	a.random.Seed(seed, seed^0x9e3779b97f4a7c15)
	return a
}

// Cost returns the cost of the present cover, up to rounding.
func (a *Annealer) Cost() float64 { return a.cost }

// Cover returns a copy of the present cover.
func (a *Annealer) Cover() *instance.Cover { return a.cover() }

// Run makes trials until it has looked at about the given number of edges, or the
// cost has fallen below goal. It returns the work that it did.
func (a *Annealer) Run(work int64, temperature, goal float64) int64 {
	start := a.work
	for a.work-start < work && a.cost >= goal {
		if a.next++; int(a.next) >= len(a.vertices) {
			a.next = 0
		}
		a.work += 4
		a.trial(a.next, temperature)
	}
	return a.work - start
}

func (a *Annealer) trial(v instance.Vertex, temperature float64) {
	before := a.mark()
	allowed := a.cost - temperature*math.Log(a.uniform())
	reach := int(min(baseReach*math.Pow(a.uniform(), -reachTail), float64(2*len(a.place))+baseReach))
	a.bought = a.bought[:0]

	ok := false
	switch {
	case a.uniform() < addShare:
		ok = a.addCopy(v)
	case a.vertices[v].copies > 0:
		ok = a.replaceCopy(v, reach, allowed)
	}
	if ok {
		for _, u := range a.bought {
			a.useRoom(u, v, reach)
		}
		for _, m := range a.moves {
			a.trim(m.from)
		}
		for _, u := range a.bought {
			a.trim(u)
		}
	}
	if !ok || a.cost > allowed {
		a.undo(before)
	}
	a.commit()
}

func (a *Annealer) trim(v instance.Vertex) {
	if copies := a.needed(v); copies < a.vertices[v].copies {
		a.setCopies(v, copies)
	}
}

// addCopy buys a copy of v, if it could be of any use.
func (a *Annealer) addCopy(v instance.Vertex) bool {
	at := &a.vertices[v]
	if limit, _ := a.in.MaxCopies(v); at.copies >= limit || at.copies > 0 && at.room == a.in.IncidentDemand(v) {
		return false
	}
	a.setCopies(v, at.copies+1)
	a.bought = append(a.bought, v)
	return true
}

// replaceCopy drops a copy of v, and buys others wherever its edges find no room.
// It gives up once the cost is unlikely to come back down to allowed.
func (a *Annealer) replaceCopy(v instance.Vertex, reach int, allowed float64) bool {
	a.setCopies(v, a.vertices[v].copies-1)
	var spent float64
	for !a.relieve(v, reach) {
		last, copies, found := a.bestPurchase()
		if !found || len(a.bought) == maxBuys {
			return false
		}
		cost := a.cost
		a.setCopies(last.vertex, copies)
		a.follow(last)
		a.bought = append(a.bought, last.vertex)
		if spent = max(spent, a.cost-cost); a.cost-spent > allowed {
			return false
		}
	}
	return true
}

// bestPurchase picks, among the vertices that a failed search reached, a cheap one
// to end the chain by buying room.
func (a *Annealer) bestPurchase() (best step, copies int64, found bool) {
	least := math.Inf(1)
	for _, candidate := range a.queue[1:] {
		u := candidate.vertex
		a.work++
		score := a.in.Weight(u) * (1 + a.uniform())
		if score >= least {
			continue
		}
		at := &a.vertices[u]
		needed, ok := a.in.CopiesFor(u, at.room+candidate.excess)
		if score *= float64(needed - at.copies); ok && score < least {
			best, copies, found, least = candidate, needed, true, score
		}
	}
	return best, copies, found
}

// useRoom tries to drop copies next to u, which has room to spare.
func (a *Annealer) useRoom(u, except instance.Vertex, reach int) {
	edges := a.in.Incident(u)
	next, left := a.below(len(edges)), maxDrops
	for range min(len(edges), 4*maxDrops) {
		at := &a.vertices[u]
		owner := a.assignment[edges[next]]
		if next++; next == len(edges) {
			next = 0
		}
		if a.work++; owner == u || owner == except {
			continue
		}
		a.dropCopy(owner, reach)
		if left--; left == 0 || at.load == at.room && at.room > 0 {
			return
		}
	}
}

// Wander anneals a cover for the given work, and returns the cover that it ends on.
func Wander(ctx context.Context, in *instance.Instance, cover *instance.Cover, work int64, seed uint64) *instance.Cover {
	const stages, hot, cold = 30, 0.1, 0.01
	var copies float64
	for _, n := range cover.Copies {
		copies += float64(n)
	}
	a := NewAnnealer(in, cover, seed)
	typical := a.cost / copies
	for stage := 0.0; stage < stages && ctx.Err() == nil; stage++ {
		a.Run(work/stages, typical*hot*math.Pow(cold/hot, stage/stages), 0)
	}
	return a.cover()
}
