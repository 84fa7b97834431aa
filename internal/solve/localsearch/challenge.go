package localsearch

import (
	"context"
	"math/rand/v2"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/moves"
)

const (
	// A challenge does this work for each edge, and this much more. That is a few
	// hundredths of what HiGHS takes to make its claim.
	challengeWork, leastChallengeWork = 600, 100_000
	// It tries so many times for a first cover.
	challengeStarts = 8
)

// Challenge tests a claim that a cover is optimal or, if it is nil, that there is none.
// It returns the cheapest cover that a short search finds, or nil.
func Challenge(ctx context.Context, in *instance.Instance, cover *instance.Cover, seed uint64) *instance.Cover {
	work := leastChallengeWork + challengeWork*int64(in.NumEdges())
	s := &searcher{ctx: ctx, in: in, random: rand.New(rand.NewPCG(seed, ^seed))}
	s.prepare(func(Step) bool { return true })
	for start := 0; cover == nil && start < challengeStarts; start++ {
		cover = s.coverFromMessages(firstLength)
	}
	if cover == nil || in.NumEdges() == 0 {
		return cover
	}
	s.Cover, s.Cost = cover, in.Cost(cover.Copies)
	s.steps(func(step Step) bool { return step.Work < work })

	// Any heat would drown the difference between nearly equal weights.
	quench := moves.NewAnnealer(in, s.Cover, seed)
	for left := work; left > 0 && ctx.Err() == nil; {
		left -= quench.Run(min(left, leastChallengeWork), 0)
	}
	s.keep(quench.Cover())
	return s.Cover
}
