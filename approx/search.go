package approx

import (
	"context"
	"runtime"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/localsearch"
	"github.com/capcover/capcover/internal/solve/outcome"
)

const (
	// searchLevels is the effort of a search with no deadline.
	searchLevels = 3
	// idleLevels in a row with no gain end a search early. Together they take some
	// eighty times as long as all that went before.
	idleLevels = 4
)

// Search looks for a good cover by message passing and local search, and for a good
// bound by adjusting prices. It is not from the paper, and needs no HiGHS.
//
// If ctx has a deadline, it goes on until then, until cover and bound meet, or until
// it has long found no better cover. Otherwise it does an amount of work that is
// linear in the edges, and repeatable.
//
// It starts from the cover of [PrimalDual] and so keeps that guarantee, except with
// min_copies, owned copies or max_copies. With max_copies and unequal demands, it may
// find no cover, and the status is then Unknown.
func Search(ctx context.Context, in *instance.Instance, opts Options) (instance.Result, error) {
	guarantee := primalDualGuarantee(in)
	if refuseLimits(in) != nil {
		guarantee = 0
	}
	return run(in, searchName, guarantee, func() (outcome.Finding, error) {
		threads := runtime.GOMAXPROCS(0)
		start := localsearch.First(ctx, in, threads)
		if start.Cover == nil {
			return outcome.Finding{Shortage: start.Shortage, Prices: start.Prices}, nil
		}
		s := localsearch.NewHeuristic(ctx, in, start.Cover, start.Certificate, opts.Seed)
		defer s.Close()
		_, timed := ctx.Deadline()
		for lastGain := 0; !s.Done() && (timed || s.Level < searchLevels) && s.Level < lastGain+idleLevels; {
			s.NextLevel(threads > 1, func(*instance.Cover) { lastGain = s.Level })
		}
		return outcome.Finding{Cover: s.Cover, Prices: s.Prices, Cliques: s.Cliques}, nil
	})
}
