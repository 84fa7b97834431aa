// Package localsearch looks for ever cheaper covers, in rounds of growing length. Each
// round passes messages to get a new cover and polishes it, then anneals the best
// cover so far. Where capacities do not matter, it also searches by edge weights, and
// where demands vary widely, it squeezes. Whatever it finds is merged into that best cover.
//
// It counts work instead of time, so the same seed always gives the same covers.
package localsearch

import (
	"context"
	"math/rand/v2"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/lagrange"
	"github.com/capcover/capcover/internal/solve/moves"
)

const (
	// A round's length counts passes of messages, of which more than mostPasses gain nothing.
	firstLength, growth, mostPasses = 25.0, 1.25, 800
	// To give a cover soon, the first round visits at most firstRoundEnds ends of edges, unless
	// that would make it shorter than shortestLength.
	firstRoundEnds, shortestLength = 50e6, 9
	// The work for each edge end and unit of length: to polish a new cover, to anneal the best
	// one, to search by edge weights, and to squeeze.
	polishWork, annealWork, weighWork, squeezeWork = 5, 10, 15, 30
	// Temperatures, as shares of a typical weight.
	polishHeat, annealHeat = 0.01, 0.15
	// focusSweeps is the work, for each edge end, before the foci are drawn again.
	focusSweeps = 30
	// The unit of work is the annealer's. Merging costs mergeWork for each edge end, and the
	// weigher takes weighingSpeed steps in one unit.
	mergeWork, weighingSpeed = 4, 3
	// stages is how many temperatures an annealing run passes through.
	stages = 16
	// muchCheaper is a share of the best cost.
	muchCheaper = 0.99
)

// A Step is the state of a search. A unit of Work takes some ten nanoseconds.
type Step struct {
	Work  int64
	Cover *instance.Cover // the best so far, which never changes once it is shown
	Cost  float64
}

type searcher struct {
	Step
	ctx     context.Context
	in      *instance.Instance
	table   *table
	size    float64 // the ends of all edges
	random  *rand.Rand
	yield   func(Step) bool
	stopped bool
	weigher *weigher
	weighed float64         // the best cost when it last ran
	guide   *lagrange.Guide // nil until there are good prices
}

// steps runs the search, and shows its state now and then. Only ctx or yield ends it.
func (s *searcher) steps(yield func(Step) bool) {
	s.prepare(yield)
	for length := min(firstLength, max(shortestLength, firstRoundEnds/s.size)); !s.stopped; length *= growth {
		s.passMessages(int(min(length, mostPasses)))
		if s.table.roomy {
			s.weigh(weighWork * length)
		}
		if s.table.skewed {
			s.squeeze(squeezeWork * length)
		}
		s.anneal(s.Cover, annealWork*length, annealHeat)
	}
}

// prepare comes late, since the table is large and a search may never be needed.
func (s *searcher) prepare(yield func(Step) bool) {
	if s.yield = yield; s.table == nil {
		s.table = newTable(s.in, s.Cover)
		s.size = float64(s.table.slots.Count()) + 1
	}
}

// foci draws vertices by their part in the gap between a cover and the bound. On a
// large graph nearly all of a good cover is right, and trials there are wasted.
func (s *searcher) foci(cover *instance.Cover) []instance.Vertex {
	regrets := s.guide.Regrets(cover)
	var total float64
	for _, regret := range regrets {
		total += regret
	}
	count := len(regrets)/16 + 1
	spacing := total / float64(count)
	foci := make([]instance.Vertex, 0, count)
	next := spacing * s.random.Float64()
	for v, regret := range regrets {
		for next -= regret; next < 0 && len(foci) < count; next += spacing {
			foci = append(foci, instance.Vertex(v))
		}
	}
	return foci
}

// spend accounts for work, and reports whether the search goes on.
func (s *searcher) spend(work float64) bool {
	s.Work += int64(work)
	s.stopped = s.stopped || s.ctx.Err() != nil || !s.yield(s.Step)
	return !s.stopped
}

// take shows a cover at once if it is much cheaper, since merging is slow on a large graph.
func (s *searcher) take(cover *instance.Cover) {
	if cost := s.in.Cost(cover.Copies); cost < muchCheaper*s.Cost {
		s.Cover, s.Cost = cover, cost
		s.spend(0)
	}
}

func (s *searcher) keep(cover *instance.Cover) {
	s.merge(cover)
	s.spend(mergeWork * s.size)
}

func (s *searcher) merge(cover *instance.Cover) {
	merged := merge(s.in, s.Cover, cover)
	if cost := s.in.Cost(merged.Copies); cost <= s.Cost { // it can only be more by rounding
		s.Cover, s.Cost = merged, cost
	}
}

// coverFromMessages returns nil if the search stops, or if max_copies gets in the way.
func (s *searcher) coverFromMessages(passes int) *instance.Cover {
	m := newMessenger(s.in, s.table, s.random)
	for pass := range passes {
		if work := m.pass(float64(pass) / float64(passes)); !s.spend(float64(work)) {
			return nil
		}
	}
	cover, _ := WithinLimits(s.ctx, s.in, m.assignment())
	return cover
}

func (s *searcher) passMessages(passes int) {
	if cover := s.coverFromMessages(passes); cover != nil {
		s.take(cover)
		cover = moves.Prune(s.ctx, s.in, cover)
		s.keep(cover)
		s.anneal(cover, polishWork*float64(passes), polishHeat)
	}
}

// anneal cools a cover from a temperature given as a share of a typical weight.
func (s *searcher) anneal(cover *instance.Cover, sweeps, heat float64) {
	if s.stopped {
		return
	}
	a := moves.NewAnnealer(s.in, cover, s.random.Uint64())
	work := sweeps * s.size / stages
	for temperature := range a.Cooling(heat, stages, stages-1) {
		for left := work; left > 0; {
			if s.guide != nil {
				a.Focus(s.foci(a.Cover()))
			}
			done := float64(a.Run(int64(min(left, focusSweeps*s.size))+1, temperature)) + s.size
			if left -= done; a.Cost() < s.Cost*(1-1e-12) {
				s.keep(a.Cover())
			}
			if !s.spend(done) {
				return
			}
		}
	}
	s.keep(a.Cover())
}

// weigh goes on with the search by edge weights, from the best cover if that is not its own.
func (s *searcher) weigh(sweeps float64) {
	if s.weigher == nil || s.Cost < s.weighed {
		s.weigher = newWeigher(s.in, s.table, s.Cover, s.random)
	}
	for left := sweeps * s.size; left > 0 && !s.stopped; left -= focusSweeps * s.size {
		if cover := s.weigher.run(int64(weighingSpeed * focusSweeps * s.size)); cover != nil {
			s.keep(cover)
		}
		s.spend(focusSweeps * s.size)
	}
	s.weighed = s.Cost
}

// squeeze tries to pack the best cover's edges into fewer copies of its open vertices.
func (s *searcher) squeeze(sweeps float64) {
	squeezer := moves.NewSqueezer(s.in, s.Cover, s.random)
	for done := 0.0; done < sweeps && s.spend(focusSweeps*s.size); done += focusSweeps {
		squeezer.Run(int64(focusSweeps*s.size), done/sweeps)
	}
	if !s.stopped {
		s.keep(moves.Prune(s.ctx, s.in, squeezer.Cover()))
	}
}
