package crosscheck

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/remark"
)

// A Method is an algorithm of your own.
type Method struct {
	Name string
	// Run must return once its context ends. Its result needs only a Cover, with
	// as little as [Verify] needs, and a Guarantee if it makes one. All that it
	// states is verified, and only a bound that its Prices prove is relied on.
	// An error that wraps approx.ErrNotApplicable skips the method; any other
	// error, or a panic, is its failure.
	Run func(context.Context, *instance.Instance) (instance.Result, error)
}

// FromSolution returns a method that answers with what get returns, such as a
// file that [ReadSolutionFile] read. An invalid solution is the method's error.
func FromSolution(name string, get func(context.Context, *instance.Instance) (*formats.Solution, error)) Method {
	return Method{Name: name, Run: func(ctx context.Context, in *instance.Instance) (instance.Result, error) {
		solution, err := get(ctx, in)
		if err != nil {
			return instance.Result{}, err
		}
		verdict, err := verified(in, solution)
		if err != nil {
			return instance.Result{}, err
		}
		r := verdict.Result
		if claim := verdict.Claim; claim != nil {
			r.Status, r.LowerBound, r.Proof = claim.Status, claim.LowerBound, claim.Proof
		}
		r.Guarantee = solution.Guarantee
		return r, nil
	}}
}

// errInvalid is wrapped by the error for an answer that [Verify] refutes.
var errInvalid = errors.New("its answer is invalid")

// verified is [Verify] with the fault as an error, which has the code BareListOrder if it [isMisordered].
func verified(in *instance.Instance, s *formats.Solution) (Verdict, error) {
	verdict, err := Verify(in, s)
	if verdict.Fault == "" {
		return verdict, err
	}
	code := remark.Misfit
	if isMisordered(in, s) {
		code = remark.BareListOrder
	}
	return verdict, remark.New(code, "%w: %s", errInvalid, verdict.Fault)
}

// call runs a stranger's function. Its result counts only if there is no error.
func (m Method) call(ctx context.Context, in *instance.Instance) (r instance.Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("it panicked: %v", cause)
		}
		if err != nil {
			r = instance.Result{}
		}
	}()
	r, err = m.Run(ctx, in)
	if err == nil && !isGuarantee(r.Guarantee) {
		err = fmt.Errorf("its guarantee of %v is not a finite factor from 1 up", r.Guarantee)
	}
	return r, err
}

// isGuarantee allows 0, which stands for none.
func isGuarantee(factor float64) bool { return factor == 0 || factor >= 1 && factor <= math.MaxFloat64 }

// asSolution takes the zero fields of a result as not stated.
func asSolution(r instance.Result) *formats.Solution {
	s := &formats.Solution{Status: r.Status, Proof: r.Proof, Prices: r.Prices, Cliques: r.Cliques, Shortage: r.Shortage}
	if r.Cover != nil {
		s.Assignment, s.Copies = r.Cover.Assignment, r.Cover.Copies
		if s.Assignment == nil && s.Copies == nil {
			s.Assignment = []instance.Vertex{}
		}
	}
	if r.Cost != 0 {
		s.Cost = &r.Cost
	}
	if r.LowerBound != 0 {
		s.LowerBound = &r.LowerBound
	}
	return s
}
