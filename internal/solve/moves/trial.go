package moves

import (
	"math"

	"github.com/capcover/capcover/instance"
)

const (
	// A trial's searches look at baseReach edges or more, with a heavy tail: most
	// chains are short, but where spare room is scarce it is far away.
	baseReach, reachTail = 24, 0.7
	// shuffleShare of the trials only move edges. Of the rest, addShare start by
	// buying a copy, and the others by dropping one.
	shuffleShare, addShare = 0.3, 0.5
	// A trial buys at most maxBuys copies, and tries maxDrops neighbours of each.
	maxBuys, maxDrops = 6, 12
)

// trial makes one change at v, mends the cover nearby, and keeps the outcome by the
// Metropolis rule. It reports whether any edge has moved.
func (a *Annealer) trial(v instance.Vertex, temperature float64) bool {
	before := a.mark()
	allowed := a.cost - temperature*math.Log(a.uniform())
	reach := int(min(baseReach*math.Pow(a.uniform(), -reachTail), float64(2*len(a.place))+baseReach))
	a.bought = a.bought[:0]

	ok := false
	switch {
	case a.uniform() < shuffleShare:
		ok = a.shuffle(v, reach)
	case a.uniform() < addShare:
		ok = a.addCopy(v)
	case a.vertices[v].copies > a.in.LeastCopies(v):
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
	changed := len(a.moves) > 0
	a.commit()
	return changed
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

// shuffle hands a random edge of v to another open end, which makes room for it. It
// costs nothing, and moves spare room about.
func (a *Annealer) shuffle(v instance.Vertex, reach int) bool {
	held := a.holdings(v)
	if len(held) == 0 {
		return false
	}
	h := held[a.below(len(held))]
	if h.other == several {
		ends := a.in.Ends(h.edge)
		h.other = ends[a.below(len(ends))]
	}
	if h.other == v || a.vertices[h.other].copies == 0 {
		return false
	}
	a.move(h.edge, h.other)
	return a.relieve(h.other, reach)
}
