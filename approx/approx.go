// Package approx holds the quick algorithms for capacitated vertex cover. Most
// are from Guha, Hassin, Khuller and Or, "Capacitated Vertex Covering with
// Applications", which is "the paper" below.
//
// Each returns a result that has passed package validate, with its guarantee for
// the instance. An instance with no cover is a result too, with the status
// Infeasible.
package approx

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
)

// ErrNotApplicable is wrapped by the error of an algorithm that is not meant for
// the instance that it was given.
var ErrNotApplicable = errors.New("does not apply")

// A NotApplicableError is [ErrNotApplicable] with its reason. The algorithms of this package give one.
type NotApplicableError struct{ Reason string }

func (e NotApplicableError) Error() string { return ErrNotApplicable.Error() + ": " + e.Reason }

// Unwrap returns [ErrNotApplicable].
func (NotApplicableError) Unwrap() error { return ErrNotApplicable }

// Options are what some algorithms need beside the instance.
type Options struct {
	// HiGHS is called if the solver is needed. The default never downloads.
	HiGHS highs.Provider
	// Seed picks the random choices of [Search].
	Seed uint64
}

// An Algorithm is one of this package's functions, under its name.
type Algorithm struct {
	Name string
	Run  func(context.Context, *instance.Instance, Options) (instance.Result, error)
	// Check says, without running it, why the algorithm does not apply to an
	// instance. The error is a [NotApplicableError].
	Check func(*instance.Instance) error
}

const (
	primalDualName = "primal-dual"
	lpRoundingName = "lp-rounding"
	treeName       = "tree"
	greedyName     = "greedy"
	searchName     = "search"
)

// Algorithms returns every algorithm, the default first.
func Algorithms() []Algorithm {
	return []Algorithm{
		{Name: primalDualName, Run: direct(PrimalDual), Check: refuseLimits},
		{Name: lpRoundingName, Run: LPRounding, Check: refuseLimits},
		{Name: treeName, Run: direct(Tree), Check: func(in *instance.Instance) error { _, err := asForest(in); return err }},
		{Name: greedyName, Run: direct(Greedy), Check: refuseLimits},
		{Name: searchName, Run: Search, Check: func(*instance.Instance) error { return nil }},
	}
}

// direct adapts an algorithm that is too quick to need a context.
func direct(solve func(*instance.Instance) (instance.Result, error)) func(context.Context, *instance.Instance, Options) (instance.Result, error) {
	return func(_ context.Context, in *instance.Instance, _ Options) (instance.Result, error) { return solve(in) }
}

// Named returns the algorithm with the given name.
func Named(name string) (Algorithm, error) {
	var names []string
	for _, a := range Algorithms() {
		if strings.EqualFold(a.Name, name) {
			return a, nil
		}
		names = append(names, a.Name)
	}
	return Algorithm{}, fmt.Errorf("unknown algorithm %q: the algorithms are %s", name, strings.Join(names, ", "))
}
