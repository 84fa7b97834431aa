package hunt

import (
	"math/bits"
	"math/rand/v2"
)

const (
	// A climb starts from the best of so many random sketches.
	openingDraws = 20
	// leastPatience is how many answers with no real gain end a short climb.
	leastPatience = 60
	// screenedShare of the mutants are the first that looks promising, if one does
	// among screenedMutants.
	screenedShare, screenedMutants = 0.6, 30
)

// A Hunter proposes sketches, and learns from the answers to them. It climbs from
// a random sketch by mutation, and starts afresh when that stalls. It takes an
// answer to be far dearer than an optimum, as it is from another program.
type Hunter struct {
	breeder
	climbs  int
	refused bool // the last sketch got no cover
	climb
}

type climb struct {
	best   Sketch
	copies []int64 // that the algorithm bought for best
	ratio  float64

	seen          map[string]bool
	patience      int
	answers, idle int
	lastGain      float64 // the ratio when idle was last 0
}

// New returns a hunter whose course depends only on the seed and the answers.
func New(shape Shape, seed uint64) *Hunter {
	h := &Hunter{breeder: breeder{shape, rand.New(rand.NewPCG(seed, 0))}}
	h.restart()
	return h
}

// restart doubles the patience of every second climb, again of every fourth, and so
// on. Short climbs find the right shape of graph, and long ones polish it.
func (h *Hunter) restart() {
	h.climbs++
	h.climb = climb{seen: make(map[string]bool), patience: leastPatience << bits.TrailingZeros(uint(h.climbs))}
}

// Next returns the sketch to try. Its answer must be recorded before the next.
func (h *Hunter) Next() Sketch {
	if h.climbs == 1 && h.answers == 0 {
		return smallest() // an algorithm that always fails then needs no shrinking
	}
	// Where the algorithm has made no mistake, there is nothing to climb on.
	climbing := h.answers >= openingDraws && h.ratio > 1
	screened := climbing && h.Float64() < screenedShare
	for tries := 0; ; tries++ {
		var s Sketch
		if climbing {
			s = h.mutant(h.best)
		} else {
			s = h.random(h.size(), h.refused)
		}
		if h.Simple {
			s = s.Simplified()
		}
		if !s.fits() || screened && tries < screenedMutants && !h.promising(s) {
			continue
		}
		if key := s.key(); !h.seen[key] || tries > 2*screenedMutants {
			h.seen[key] = true
			return s
		}
	}
}

// size is the most vertices of a random sketch. Small ones are the easiest to climb
// from, but some mistakes need room.
func (h *Hunter) size() int {
	if h.answers >= openingDraws || h.climbs%5 == 0 {
		return MostVertices
	}
	return min(MostVertices, h.Ends+3)
}

// promising reports whether a mutant would be a gain if the algorithm bought the
// same copies for it, or has too few vertices to tell.
func (h *Hunter) promising(s Sketch) bool {
	if len(s.vertices) < len(h.copies) {
		return true
	}
	cost := 0.0
	for v, copies := range h.copies {
		cost += float64(copies) * float64(s.vertices[v].weight)
	}
	return cost > h.ratio*float64(s.Optimum())
}

// Record takes the answer to a sketch: the copies bought, and their cost over the
// optimum. Both are zero if the algorithm gave no cover.
func (h *Hunter) Record(s Sketch, copies []int64, ratio float64) {
	h.answers++
	h.idle++
	h.refused = copies == nil
	// The longer a climb, the finer the gains that count, and the less that size
	// counts against a sketch. In a small one, more mutations matter.
	grain := 0.3 / float64(h.patience)
	merit := func(s Sketch, ratio float64) float64 {
		return ratio * (1 - grain*float64(len(s.vertices)+len(s.edges)))
	}
	if h.ratio <= 1 || ratio > 1 && merit(s, ratio) >= merit(h.best, h.ratio) {
		h.best, h.copies, h.ratio = s, copies, ratio
	}
	if h.ratio > h.lastGain*(1+2*grain) {
		h.lastGain, h.idle = h.ratio, 0
	}
	if h.idle > h.patience {
		h.restart()
	}
}
