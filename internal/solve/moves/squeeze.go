package moves

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/capcover/capcover/instance"
)

const (
	// An overload costs its share of a copy, times a fine that rises during a run.
	firstFine, lastFine = 1, 30
	// Temperatures, as shares of a typical weight.
	firstHeat, lastHeat = 0.03, 0.003
)

// A Squeezer anneals single edges among the open vertices of a cover, and lets them be
// overloaded for a fine. A chain trades one edge for one; this can trade a large edge for
// many small ones.
type Squeezer struct {
	in         *instance.Instance
	assignment []instance.Vertex
	bins       []bin
	typical    float64
	random     *rand.Rand
}

type bin struct {
	load, most instance.Amount // most is negative if the vertex is closed
	perLoad    float64         // copies
	cost       float64
}

// NewSqueezer starts from a cover.
func NewSqueezer(in *instance.Instance, cover *instance.Cover, random *rand.Rand) *Squeezer {
	s := &Squeezer{in: in, assignment: slices.Clone(cover.Assignment), typical: typicalWeight(in, cover), random: random}
	for v, load := range in.Loads(cover.Assignment) {
		b := bin{load: load, most: -1, perLoad: 1 / float64(max(in.Capacity(instance.Vertex(v)), 1))}
		if limit, _ := in.MaxCopies(instance.Vertex(v)); cover.Copies[v] > 0 {
			b.most = in.Room(instance.Vertex(v), limit)
		}
		s.bins = append(s.bins, b)
	}
	return s
}

// Run tries so many moves, at a stage of the run between 0 and 1.
func (s *Squeezer) Run(trials int64, stage float64) {
	fine := firstFine * math.Pow(lastFine/firstFine, stage)
	heat := s.typical * firstHeat * math.Pow(lastHeat/firstHeat, stage)
	costOf := func(v instance.Vertex, load instance.Amount) float64 {
		copies := float64(float64(load) * s.bins[v].perLoad)
		full := max(1, float64(s.in.LeastCopies(v)), math.Floor(copies))
		return float64(s.in.Weight(v) * (full + min(1, float64(fine*max(0, copies-full)))))
	}
	for v := range s.bins {
		s.bins[v].cost = costOf(instance.Vertex(v), s.bins[v].load)
	}
	for trial := range trials {
		e := instance.Edge(trial % int64(len(s.assignment)))
		ends := s.in.Ends(e)
		from, to, demand := s.assignment[e], ends[s.random.IntN(len(ends))], s.in.Demand(e)
		giver, taker := &s.bins[from], &s.bins[to]
		if from == to || taker.load+demand > taker.most {
			continue
		}
		lighter, heavier := costOf(from, giver.load-demand), costOf(to, taker.load+demand)
		if rise := lighter - giver.cost + heavier - taker.cost; rise <= 0 || rise < heat*s.random.ExpFloat64() {
			giver.load, giver.cost, taker.load, taker.cost = giver.load-demand, lighter, taker.load+demand, heavier
			s.assignment[e] = to
		}
	}
}

// Cover returns the present assignment, with the copies that it needs.
func (s *Squeezer) Cover() *instance.Cover {
	cover, _ := s.in.CoverFor(slices.Clone(s.assignment)) // no move breaks a limit
	return cover
}
