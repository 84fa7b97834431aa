// Package crosscheck checks what algorithms say. [Verify] re-checks one solution
// with no solver, [Compare] sets every method against the optimum, and [Stress]
// hunts for an instance on which one breaks its word.
package crosscheck

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/flow"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/validate"
)

// A Verdict is what [Verify] found.
type Verdict struct {
	// Fault is empty if the solution is valid. Otherwise it names the edge, vertex,
	// set or number at fault, and the other fields are zero.
	Fault string
	// Result holds only what was proved: the cover with its exact cost, the bound
	// of the prices or the proof file, or the shortage, and the status that follows from those.
	Result instance.Result
	// Claim, unless it is nil, is what the solution says beyond that.
	Claim *Claim
}

// A Claim is a bound or a status that was neither proved nor refuted.
type Claim struct {
	Status     instance.Status
	LowerBound float64        // infinite if the status is Infeasible
	Proof      instance.Proof // what it is said to rest on, or empty
}

// Verify checks a solution in exact arithmetic and with no solver: its cover,
// loads, cost, status, and bound or shortage, as far as it states them. A stated
// cost or load may be off by the noise of a floating-point sum.
//
// An assignment alone stands for the fewest copies that hold it, and copies alone
// for any assignment that fits them. The only error is for copies alone where the
// demands are unequal, which cannot be checked.
func Verify(in *instance.Instance, s *formats.Solution) (Verdict, error) { return verify(in, s, 0) }

// VerifyWithProof is [Verify] with a proof file for the bound, which [validate.Proof] checks.
// A wrong or damaged proof is a fault. The error may also be that of ctx.
func VerifyWithProof(ctx context.Context, in *instance.Instance, s *formats.Solution, proof io.Reader) (Verdict, error) {
	if verdict, err := Verify(in, s); err != nil || verdict.Fault != "" {
		return verdict, err // without waiting for a long proof
	}
	bound, fault := validate.Proof(ctx, in, proof)
	if fault != nil {
		return Verdict{Fault: fault.Error()}, ctx.Err()
	}
	return verify(in, s, bound)
}

// verify is given the bound of a proof file, or 0.
func verify(in *instance.Instance, s *formats.Solution, bound float64) (Verdict, error) {
	switch {
	case s == nil:
		return Verdict{Fault: "there is no solution"}, nil
	case isMisordered(in, s):
		return Verdict{Fault: misordered + s.Mismatch}, nil
	case s.Mismatch != "":
		return Verdict{Fault: s.Mismatch}, nil
	case s.Assignment == nil && s.Copies != nil && !in.EqualDemands():
		return Verdict{}, errors.New(`the demands are unequal, so copies alone cannot be checked; give the "assignment" too`)
	}
	verdict, fault := check(in, s, bound)
	if fault != nil {
		verdict = Verdict{Fault: fault.Error()}
	}
	return verdict, nil
}

// check returns the fault of a solution as its error.
func check(in *instance.Instance, s *formats.Solution, bound float64) (Verdict, error) {
	cover, err := coverOf(in, s)
	if err != nil {
		return Verdict{}, err
	}
	said, err := asResult(in, s, cover)
	if err != nil {
		return Verdict{}, err
	}
	if err := validate.Result(in, said); err != nil {
		return Verdict{}, err
	}

	finding := outcome.Finding{Cover: cover, Prices: s.Prices, Cliques: s.Cliques, Shortage: s.Shortage, Bound: bound, Proof: instance.ByProofFile}
	switch {
	case s.Shortage != nil && said.Status != instance.Infeasible:
		return Verdict{}, fmt.Errorf("the status is %s, but there is a shortage", said.Status)
	case s.Shortage == nil && said.Status == instance.Infeasible:
		if finding.Shortage, err = findShortage(in); err != nil {
			return Verdict{}, err
		}
	}
	proved, err := outcome.Of(in, s.Algorithm, finding)
	if err != nil {
		return Verdict{}, errors.Unwrap(err) // the solution's fault, and no bug of ours
	}

	if math.IsInf(proved.LowerBound, 1) {
		proved = instance.Result{Algorithm: s.Algorithm, Status: instance.Infeasible, Proof: proved.Proof, Reason: "the edges do not fit within max_copies"}
	}
	verdict := Verdict{Result: proved}
	settled := proved.Status == instance.Optimal || proved.Status == instance.Infeasible
	if !settled && outcome.Contradicts(in, proved.LowerBound, said.LowerBound) {
		verdict.Claim = &Claim{Status: said.Status, LowerBound: said.LowerBound, Proof: s.Proof}
	}
	return verdict, nil
}

// coverOf completes and checks the cover of a solution, if it has one.
func coverOf(in *instance.Instance, s *formats.Solution) (*instance.Cover, error) {
	if s.Assignment == nil && s.Copies == nil {
		return nil, nil
	}
	copies := slices.Clone(s.Copies)
	for v := range instance.Vertex(min(len(copies), in.NumVertices())) {
		if copies[v] >= 0 {
			copies[v] = max(copies[v], in.Owned(v)) // which are there, whether it says so or not
		}
	}
	if s.Assignment == nil {
		return orient(in, copies)
	}
	cover, err := in.CoverFor(s.Assignment)
	if err != nil {
		return nil, err
	}
	if s.Copies != nil {
		cover.Copies = copies
	}
	return cover, cmp.Or(validate.Cover(in, cover), checkLoads(in, s))
}

func orient(in *instance.Instance, copies []int64) (*instance.Cover, error) {
	cover, shortage, err := model.Orient(in, copies)
	if shortage == nil {
		return cover, err
	}
	for _, e := range shortage.Edges {
		if !slices.ContainsFunc(in.Ends(e), func(v instance.Vertex) bool { return copies[v] > 0 }) {
			return nil, fmt.Errorf("no end of %s has a copy", in.FormatEdge(e))
		}
	}
	return nil, errors.New(outcome.Crowding(in, shortage, copies))
}

// asResult fills in what a solution leaves unsaid, and clears its numbers of noise.
func asResult(in *instance.Instance, s *formats.Solution, cover *instance.Cover) (instance.Result, error) {
	r := instance.Result{Status: s.Status, Cover: cover, Proof: s.Proof, Prices: s.Prices, Cliques: s.Cliques, Shortage: s.Shortage}
	if r.Proof != instance.ByCertificate {
		r.Proof = instance.ByHiGHS // to package validate, anyone's word is as good
	}
	if s.LowerBound != nil {
		r.LowerBound = *s.LowerBound
	}
	if cover == nil {
		if r.Status == instance.Infeasible {
			r.LowerBound = math.Inf(1)
		}
		if s.Cost != nil && *s.Cost != 0 && !math.IsInf(*s.Cost, 1) {
			return r, fmt.Errorf("the cost is given as %v, but there is no cover", *s.Cost)
		}
		r.Status = cmp.Or(r.Status, instance.Unknown)
		return r, nil
	}

	r.Status, r.Cost = cmp.Or(r.Status, instance.Feasible), in.Cost(cover.Copies)
	cost := r.Cost
	if !(cost <= math.MaxFloat64) {
		return r, errors.New("there are so many copies that their cost overflows")
	}
	if s.Cost != nil && !isCost(in, *s.Cost, cost) {
		r.Cost = *s.Cost // for package validate to refuse
	}
	meansCost := r.LowerBound > cost || s.Cost != nil && r.LowerBound == *s.Cost
	if meansCost && isCost(in, r.LowerBound, cost) || s.LowerBound == nil && r.Status == instance.Optimal {
		r.LowerBound = cost
	}
	return r, nil
}

// findShortage tests a bare claim that there is no cover, by a flow. That settles
// it if the demands are equal; otherwise both results may be nil.
func findShortage(in *instance.Instance) (*instance.Shortage, error) {
	if shortage := outcome.Untakeable(in); shortage != nil {
		return shortage, nil
	}
	assignment, shortage := flow.Orient(in, flow.Limits(in), nil)
	if cover, _ := in.CoverFor(assignment); cover != nil {
		return nil, fmt.Errorf("the status is infeasible, but there is a cover of cost %v", in.Cost(cover.Copies))
	}
	return shortage, nil
}
