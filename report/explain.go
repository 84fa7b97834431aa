package report

import (
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
)

func headline(r instance.Result) string {
	switch r.Status {
	case instance.Optimal:
		return "An optimal cover of cost " + number.Format(r.Cost)
	case instance.Feasible:
		return "A cover of cost " + number.Format(r.Cost)
	case instance.Infeasible:
		return "There is no cover"
	}
	return "No cover was found"
}

// summarize is the line that goes with a picture on its own.
func summarize(in *instance.Instance, r instance.Result) string {
	text := headline(r)
	switch {
	case r.Reason != "":
		return text + ": " + spell.Legible(r.Reason, longestNote) + "."
	case !spell.HasBound(r):
		return text + "."
	case r.Status != instance.Optimal:
		text += ", with a lower bound of " + number.Format(r.LowerBound)
	case in.Tolerance() > 0:
		text += ", to a relative " + number.Format(in.Tolerance())
	}
	return text + ". Proof: " + spell.Legible(string(r.Proof), longestName) + "."
}

// explain says in plain words what a result means, and what that rests on.
func explain(in *instance.Instance, r instance.Result) []string {
	bound := "No cover costs less than " + number.Format(r.LowerBound)
	var meaning string
	switch {
	case r.Status == instance.Infeasible:
		meaning = "The edges cannot all be served."
		if r.Reason != "" {
			meaning = "The edges cannot all be served: " + spell.Legible(r.Reason, longestNote) + "."
		}
	case r.Status == instance.Optimal && in.Tolerance() > 0:
		meaning = "No cover is cheaper by more than a relative " + number.Format(in.Tolerance()) + "."
	case r.Status == instance.Optimal:
		meaning = "No cover is cheaper."
	case r.Cover == nil && spell.HasBound(r):
		meaning = "The result has no cover, and no proof that there is none. " + bound + "."
	case r.Cover == nil:
		return []string{"The result has no cover, and no proof that there is none."}
	case spell.HasBound(r):
		meaning = bound + ", so a better one could save at most " + spell.Gap(r.Gap()) + "."
	default:
		meaning = "The cover is valid, but no lower bound is proved, so a cheaper one may exist."
	}
	if r.Guarantee > 1 {
		meaning += " The algorithm guarantees at most " + number.Format(r.Guarantee) + " times the optimum."
	}
	if r.Status != instance.Infeasible && r.LowerBound == 0 {
		return []string{meaning}
	}
	return []string{meaning, explainProof(r)}
}

func explainProof(r instance.Result) string {
	const recheck = " It was checked in exact arithmetic, and “capcover verify” can check it again from the result as JSON."
	switch {
	case r.Proof == instance.ByCertificate && r.Status == instance.Infeasible:
		return "The proof is a certificate: the shortage that the picture marks in red." + recheck
	case r.Proof == instance.ByCertificate:
		return "The proof is a certificate: prices on the edges, which show what any cover must pay." + recheck
	case r.Proof == instance.ByCombinatorics:
		return "The proof is combinatorial: it rests on an exact algorithm of capcover, with no floating-point solver."
	case r.Proof == instance.ByHiGHS:
		return "This rests, for at least a part of the graph, on the word of HiGHS, a floating-point solver."
	}
	return "No proof of this is given."
}
