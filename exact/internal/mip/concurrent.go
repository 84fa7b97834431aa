package mip

import (
	"sync"
	"sync/atomic"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/internal/solve/localsearch"
)

// tickWork is the work that the search is due for each callback of HiGHS. It is well
// under what the search does in that time, so HiGHS seldom waits.
func tickWork(edges int64) int64 { return 50_000 + edges*(100+min(edges/32, 1000)) }

// A concurrentSearch goes on looking for covers while HiGHS runs.
//
// If its covers were accepted as soon as they were found, the result would depend on
// which core was faster. So each callback of HiGHS, whose number is repeatable, grants
// the search a fixed amount of work, and a cover is accepted once the work that it took
// has been granted. On a spare core the search runs ahead, and otherwise it runs within
// the callbacks. If time runs out, all its covers are accepted.
type concurrentSearch struct {
	*Job
	due int64 // the work granted so far

	ahead   sync.WaitGroup
	running bool // on a core of its own
	halt    atomic.Bool

	mu       sync.Mutex
	advanced sync.Cond
	work     int64
	ended    bool
	finds    []localsearch.Step // not yet accepted
}

func newConcurrentSearch(j *Job) *concurrentSearch {
	h := &concurrentSearch{Job: j, due: j.Heuristic.Work, work: j.Heuristic.Work}
	h.advanced.L = &h.mu
	h.runAhead()
	return h
}

// attach makes a run of HiGHS grant work, and hear of the covers.
func (h *concurrentSearch) attach(opts *highs.Options, afterTick func()) {
	onBound := opts.OnBound
	opts.OnBound = func(bound float64) {
		onBound(bound)
		h.tick()
		afterTick()
	}
	offered := h.Part.Best().Cover
	opts.Offer = func() (values []float64) {
		h.tick()
		if afterTick(); h.Part.Best().Cover != offered {
			offered = h.Part.Best().Cover
			values, _ = h.Model.Values(offered) // it is a valid cover
		}
		return values
	}
}

// runAhead moves the search to a spare core, if there is one.
func (h *concurrentSearch) runAhead() {
	release, ok := h.BorrowCore()
	if h.running = ok; ok {
		h.ahead.Go(func() {
			defer release()
			for more := true; more && !h.halt.Load(); {
				more = h.advance()
			}
		})
	}
}

func (h *concurrentSearch) advance() bool {
	heuristic := h.Heuristic
	cost := heuristic.Cost
	more := heuristic.Advance()
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.work, h.ended = heuristic.Work, !more; heuristic.Cost < cost {
		h.finds = append(h.finds, heuristic.Step)
		if h.Gap == 0 { // otherwise the solve may end on a dearer cover
			h.Part.Preview(heuristic.Cover, heuristic.Cost)
		}
	}
	h.advanced.Broadcast()
	return more
}

func (h *concurrentSearch) tick() {
	if h.Part.Within(h.Gap) {
		return
	}
	h.due += tickWork(int64(len(h.Part.Edges)))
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
		h.Part.OfferCover(h.finds[0].Cover)
	}
}

// finish stops the search. All its covers are accepted if the proof was cut short.
func (h *concurrentSearch) finish(cutShort bool) {
	h.halt.Store(true)
	h.ahead.Wait()
	if cutShort {
		h.Part.OfferCover(h.Heuristic.Cover)
	}
	h.Part.Preview(nil, 0)
}
