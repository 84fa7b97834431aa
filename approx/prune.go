package approx

import (
	"context"
	"time"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/moves"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/validate"
)

// Prune returns a result without the copies whose edges fit elsewhere, moving
// edges along short paths to make room. The bound and the guarantee still hold.
// When ctx ends, it returns what it has.
func Prune(ctx context.Context, in *instance.Instance, r instance.Result) (instance.Result, error) {
	start := time.Now()
	if r.Cover == nil {
		return r, nil
	}
	if err := validate.Cover(in, r.Cover); err != nil {
		return instance.Result{}, err
	}
	finding := outcome.Finding{Cover: moves.Prune(ctx, in, r.Cover), Prices: r.Prices, Cliques: r.Cliques}
	if r.Proof != instance.ByCertificate {
		finding.Bound, finding.Proof = r.LowerBound, r.Proof
	}
	pruned, err := outcome.Of(in, r.Algorithm+"+prune", finding)
	pruned.Guarantee, pruned.Elapsed = r.Guarantee, r.Elapsed+time.Since(start)
	return pruned, err
}
