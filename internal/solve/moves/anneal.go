package moves

import (
	"context"
	"iter"
	"math"

	"github.com/capcover/capcover/instance"
)

const (
	// focusShare of the trials are at most focusRadius steps from a focus, if there are any.
	focusShare, focusRadius = 0.8, 7
	// cold is the temperature, as a share of a typical weight, at which cooling ends.
	cold = 0.01
)

// An Annealer is a local search on the copies of a cover. Each trial drops a copy
// or buys one, mends the cover nearby, and is kept by the Metropolis rule.
type Annealer struct {
	*state
	next    instance.Vertex // trials sweep the vertices in order, to stay in cache
	bought  []instance.Vertex
	typical float64 // of the first cover
	foci    []instance.Vertex
}

// NewAnnealer starts from a cover.
func NewAnnealer(in *instance.Instance, cover *instance.Cover, seed uint64) *Annealer {
	a := &Annealer{state: newState(in, cover.Assignment, cover.Copies), typical: typicalWeight(in, cover)}
	a.random.Seed(seed, seed^0x9e3779b97f4a7c15)
	return a
}

// typicalWeight is the mean price of a copy in a cover.
func typicalWeight(in *instance.Instance, cover *instance.Cover) float64 {
	var copies float64
	for v, n := range cover.Copies {
		copies += float64(in.ToBuy(instance.Vertex(v), n))
	}
	return in.Cost(cover.Copies) / max(1, copies)
}

// Cost returns the cost of the present cover, up to rounding.
func (a *Annealer) Cost() float64 { return a.cost }

// Cover returns a copy of the present cover.
func (a *Annealer) Cover() *instance.Cover { return a.cover() }

// Cooling yields the temperatures of some stages, which fall geometrically. The first
// is the share heat of a typical weight, and stage number coldAt, from 0, is cold.
func (a *Annealer) Cooling(heat float64, stages, coldAt int) iter.Seq[float64] {
	return func(yield func(float64) bool) {
		for stage := range stages {
			if !yield(a.typical * heat * math.Pow(cold/heat, float64(stage)/float64(coldAt))) {
				return
			}
		}
	}
}

// Run makes trials until it has looked at about the given number of edges, and
// returns how many it did.
func (a *Annealer) Run(work int64, temperature float64) int64 {
	start := a.work
	for a.work-start < work {
		a.work += 4
		if len(a.foci) > 0 && a.uniform() < focusShare {
			focus := &a.foci[a.below(len(a.foci))]
			if v := a.near(*focus); a.trial(v, temperature) {
				*focus = a.roomiest(v)
			}
			continue
		}
		if a.next++; int(a.next) >= len(a.vertices) {
			a.next = 0
		}
		a.trial(a.next, temperature)
	}
	return a.work - start
}

// Focus aims most trials near some vertices, which it keeps and moves along with
// the changes that they cause.
func (a *Annealer) Focus(foci []instance.Vertex) { a.foci = foci }

// near returns the end of a short random walk.
func (a *Annealer) near(v instance.Vertex) instance.Vertex {
	for steps := a.below(focusRadius + 1); steps > 0 && len(a.in.Incident(v)) > 0; steps-- {
		edges := a.in.Incident(v)
		ends := a.in.Ends(edges[a.below(len(edges))])
		if i := a.below(len(ends)); ends[i] != v {
			v = ends[i]
		} else {
			v = ends[(i+1)%len(ends)]
		}
		a.work += 2
	}
	return v
}

// roomiest returns a vertex that the last trial has left with spare room, or else v.
func (a *Annealer) roomiest(v instance.Vertex) instance.Vertex {
	for _, u := range a.bought {
		if a.vertices[u].load < a.vertices[u].room {
			return u
		}
	}
	return v
}

// Wander anneals a cover for the given work, and returns the cover that it ends on.
func Wander(ctx context.Context, in *instance.Instance, cover *instance.Cover, work int64, seed uint64) *instance.Cover {
	const stages, heat = 30, 0.1
	a := NewAnnealer(in, cover, seed)
	for temperature := range a.Cooling(heat, stages, stages) {
		if ctx.Err() != nil {
			break
		}
		a.Run(work/stages, temperature)
	}
	return a.cover()
}
