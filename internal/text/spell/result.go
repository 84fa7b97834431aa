package spell

import (
	"cmp"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// HasBound is false for the bound of 0 that needs no proof.
func HasBound(r instance.Result) bool { return r.LowerBound > 0 || r.Status == instance.Optimal }

// Status gives the status of a result with its gap or tolerance.
func Status(in *instance.Instance, r instance.Result) string {
	switch {
	case r.Status == instance.Feasible && HasBound(r):
		return "feasible, gap " + Gap(r.Gap())
	case r.Status == instance.Unknown:
		return "unknown: no cover was found, and none was ruled out"
	case r.Status == instance.Optimal && in.Tolerance() > 0:
		return "optimal, to a relative " + number.Format(in.Tolerance())
	}
	return string(r.Status)
}

var proofs = map[instance.Proof]string{
	instance.ByCertificate:   "certificate (checked in exact arithmetic)",
	instance.ByProofFile:     "proof-file (checked in exact arithmetic)",
	instance.ByCombinatorics: "combinatorial (an exact algorithm)",
	instance.ByHiGHS:         "highs (the word of a floating-point solver)",
}

// Proof names a kind of proof, and says what it rests on.
func Proof(proof instance.Proof) string { return cmp.Or(proofs[proof], string(proof)) }

// AddBounds adds rows for the cost of a result, and for its bound or the reason why it
// has no cover, with the proof. noBound stands for a bound that is missing.
func (t *Table) AddBounds(r instance.Result, noBound string) {
	if r.Cover != nil {
		t.Add("cost", number.Format(r.Cost))
	}
	proof := Printable(cmp.Or(Proof(r.Proof), None))
	switch {
	case r.Status == instance.Infeasible:
		t.Add("reason", Printable(cmp.Or(r.Reason, None)))
		t.Add("proof", proof)
	case HasBound(r):
		t.Add("lower bound", number.Format(r.LowerBound))
		t.Add("proof", proof)
	default:
		t.Add("lower bound", noBound)
	}
}
