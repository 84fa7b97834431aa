package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
)

// summaryVertices keeps a summary to one screen.
const summaryVertices = 15

// WriteSummary writes a result for a person: its status, cost and bound, what the
// bound rests on, and the first few open vertices.
func WriteSummary(w io.Writer, in *instance.Instance, r instance.Result) error {
	r, err := checked(in, r)
	if err != nil {
		return err
	}
	return writeText(w, in, r, summaryVertices)
}

func writeText(w io.Writer, in *instance.Instance, r instance.Result, mostVertices int) error {
	var facts spell.Table
	facts.Add("status", spell.Status(in, r))
	facts.AddBounds(r, "none")
	if r.Guarantee > 1 {
		facts.Add("guarantee", "at most "+number.Format(r.Guarantee)+" times the optimum")
	}
	if r.Rows > 0 {
		facts.Add("separation", number.Count(r.Rounds, "round", "rounds")+", "+number.Count(r.Rows, "row", "rows"))
	}
	if r.Elapsed > 0 {
		facts.Add("time", spell.Duration(r.Elapsed))
	}
	text := facts.String()
	if r.Cover != nil {
		text += planOf(in, r.Cover).describe(mostVertices)
	}
	_, err := io.WriteString(w, text)
	return err
}

// describe lists first the vertices that have something to buy.
func (p plan) describe(mostVertices int) string {
	if len(p.open) == 0 {
		return ""
	}
	open := p.open
	if p.owns {
		open = slices.SortedStableFunc(slices.Values(open), func(u, v instance.Vertex) int { return cmp.Compare(min(1, p.toBuy(v)), min(1, p.toBuy(u))) })
	}
	rows := spell.Table{slices.Concat([]string{"vertex"}, p.ifOwns("copies", "owned", "to buy"), []string{"load"})}
	for _, v := range open[:min(len(open), mostVertices)] {
		rows.Add(slices.Concat([]string{spell.Printable(p.in.Name(v))}, p.ifOwns(p.stock(v)...), []string{p.in.FormatAmount(p.loads[v])})...)
	}
	text := "\n" + rows.String()
	if hidden := len(open) - mostVertices; hidden > 0 {
		text += fmt.Sprintf("and %d more; --json or -o FILE gives them all\n", hidden)
	}
	return text
}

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

// because continues a sentence with the reason why there is no cover, if one is given.
func because(r instance.Result) string {
	if r.Reason == "" {
		return ""
	}
	return ": " + spell.Legible(r.Reason, longestNote)
}

// summarize is the line that goes with a picture on its own.
func summarize(in *instance.Instance, r instance.Result) string {
	text := headline(r)
	switch {
	case r.Status == instance.Infeasible:
		text += because(r)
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
		meaning = "The edges cannot all be served" + because(r) + "."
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
	const unchecked = " It has not been checked. To have that done, run “capcover solve” and “capcover verify” with “--proof”."
	const recheck = " It was checked in exact arithmetic, and “capcover verify” can check it again from the result as JSON."
	switch {
	case r.Proof == instance.ByCertificate && r.Status == instance.Infeasible:
		return "The proof is a certificate: the shortage that the picture marks in red." + recheck
	case r.Proof == instance.ByCertificate:
		return "The proof is a certificate: prices on the edges, which show what any cover must pay." + recheck
	case r.Proof == instance.ByProofFile:
		return "This was checked: every step of a proof file holds in exact arithmetic. Anyone who has that file can check it again, with no solver."
	case r.Proof == instance.ByCombinatorics:
		return "The proof is combinatorial: it rests on an exact algorithm of capcover, with no floating-point solver." + unchecked
	case r.Proof == instance.ByHiGHS:
		return "This rests, for at least a part of the graph, on the word of HiGHS, a floating-point solver." + unchecked
	}
	return "No proof of this is given."
}
