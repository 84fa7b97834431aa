package exact

import (
	"sync"
	"sync/atomic"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/internal/solve/localsearch"
)

// tickWork is the work that the search is due for each callback of HiGHS. It is well
// under what the search does in that time, so HiGHS seldom waits.
func tickWork(edges int64) int64 { return 50_000 + edges*(100+min(edges/32, 1000)) }

// A sideSearch goes on looking for covers while HiGHS runs.
//
// If its covers counted as soon as they were found, the result would depend on
// which core was faster. So the callbacks of HiGHS, which are repeatable, serve as
// a clock, and a cover counts once that clock has reached the work that it took. On
// a spare core the search runs ahead of the clock, and otherwise it runs within the
// callbacks. If time runs out, all its covers count.
type sideSearch struct {
	solver *solver
	part   *part
	due    int64 // the work that the clock has reached

	ahead   sync.WaitGroup
	running bool // on a core of its own
	halt    atomic.Bool

	mu       sync.Mutex
	advanced sync.Cond
	work     int64
	ended    bool
	finds    []localsearch.Step // that do not count yet
}

func newSideSearch(s *solver, p *part) *sideSearch {
	h := &sideSearch{solver: s, part: p, due: p.squeeze.Work, work: p.squeeze.Work}
	h.advanced.L = &h.mu
	h.runAhead()
	return h
}

// attach makes a run of HiGHS drive the clock, and hear of the covers.
func (h *sideSearch) attach(opts *highs.Options, pr *proof, afterTick func()) {
	onBound := opts.OnBound
	opts.OnBound = func(bound float64) {
		onBound(bound)
		h.tick()
		afterTick()
	}
	offered := h.part.standing().Cover
	opts.Offer = func() (values []float64) {
		h.tick()
		if afterTick(); h.part.standing().Cover != offered {
			offered = h.part.standing().Cover
			values, _ = pr.model.Values(offered) // it is a valid cover
		}
		return values
	}
}

// runAhead moves the search to a spare core, if there is one.
func (h *sideSearch) runAhead() {
	release, ok := h.solver.borrowCore()
	if h.running = ok; ok {
		h.ahead.Go(func() {
			defer release()
			for more := true; more && !h.halt.Load(); {
				more = h.advance()
			}
		})
	}
}

func (h *sideSearch) advance() bool {
	squeeze := h.part.squeeze
	cost := squeeze.Cost
	more := squeeze.Advance()
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.work, h.ended = squeeze.Work, !more; squeeze.Cost < cost {
		h.finds = append(h.finds, squeeze.Step)
		if h.solver.gap == 0 { // otherwise the solve may end on a dearer cover
			h.part.showEarly(squeeze.Cover, squeeze.Cost)
		}
	}
	h.advanced.Broadcast()
	return more
}

func (h *sideSearch) tick() {
	if h.part.within(h.solver.gap) {
		return
	}
	h.due += tickWork(int64(len(h.part.Edges)))
	if !h.running {
		h.runAhead()
	}
	for !h.running && h.work < h.due && !h.ended {
		h.advance()
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	for h.work < h.due && !h.ended {
		h.advanced.Wait()
	}
	for ; len(h.finds) > 0 && h.finds[0].Work <= h.due; h.finds = h.finds[1:] {
		h.part.offerCover(h.finds[0].Cover)
	}
}

// finish stops the search. All its covers count if the proof was cut short.
func (h *sideSearch) finish(cutShort bool) {
	h.halt.Store(true)
	h.ahead.Wait()
	if cutShort {
		h.part.offerCover(h.part.squeeze.Cover)
	}
	h.part.showEarly(nil, 0)
}
