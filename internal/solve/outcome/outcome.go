// Package outcome turns what an algorithm found into a checked result.
package outcome

import (
	"cmp"
	"fmt"
	"sync"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/validate"
)

// A Finding is what an algorithm claims about an instance.
type Finding struct {
	Cover   *instance.Cover // or nil
	Prices  []float64       // or nil
	Cliques []instance.PricedClique
	// Bound is known by other means than the prices, and rests on Proof.
	Bound float64
	Proof instance.Proof
	// Shortage, if set, stands for all the rest.
	Shortage *instance.Shortage
}

// Of checks a finding and returns it as a result with the better of its two
// bounds. An error means a fault in the algorithm.
func Of(in *instance.Instance, algorithm string, f Finding) (instance.Result, error) {
	if f.Shortage != nil {
		return infeasible(in, algorithm, f.Shortage)
	}
	bound, err := check(in, f)
	if err != nil {
		return instance.Result{}, fault(algorithm, err)
	}
	r := instance.Result{
		Algorithm: algorithm, Status: instance.Unknown, Cover: f.Cover,
		LowerBound: bound, Proof: instance.ByCertificate, Prices: f.Prices, Cliques: f.Cliques,
	}
	if f.Cover != nil {
		r.Cost = in.Cost(f.Cover.Copies)
	}
	if f.Bound > bound && (f.Cover == nil || !Closed(in, r.Cost, bound)) {
		r.LowerBound, r.Proof = f.Bound, f.Proof
	}
	if f.Cover == nil {
		return r, nil
	}
	if Contradicts(in, r.Cost, r.LowerBound) {
		return instance.Result{}, fault(algorithm, fmt.Errorf("the bound %v is above the cost %v", r.LowerBound, r.Cost))
	}
	r.Status, r.LowerBound = instance.Feasible, min(r.LowerBound, r.Cost)
	if Closed(in, r.Cost, r.LowerBound) {
		r.Status = instance.Optimal
	}
	return r, nil
}

// check validates the cover, if any, while it works out the bound of the prices.
func check(in *instance.Instance, f Finding) (bound float64, err error) {
	var coverErr error
	var checking sync.WaitGroup
	if f.Cover != nil {
		checking.Go(func() { coverErr = validate.Cover(in, f.Cover) })
	}
	bound, err = validate.Bound(in, f.Prices, f.Cliques...)
	checking.Wait()
	return bound, cmp.Or(err, coverErr)
}

// Closed reports whether a bound proves a cost optimal.
func Closed(in *instance.Instance, cost, bound float64) bool {
	return cost-bound <= in.Tolerance()*cost
}

// Contradicts reports whether a bound is above a cost by more than rounding.
func Contradicts(in *instance.Instance, cost, bound float64) bool {
	return bound-cost > in.Tolerance()*cost
}

func fault(algorithm string, err error) error {
	return fmt.Errorf("a result of %s failed its check, which is a bug in capcover: %w", algorithm, err)
}
