package render

import (
	"fmt"
	"io"
	"strconv"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// summaryVertices keeps a summary to one screen.
const summaryVertices = 15

// WriteSummary writes a result for a person: its status, cost and bound, what the
// bound rests on, and the first few open vertices.
func WriteSummary(w io.Writer, in *instance.Instance, r instance.Result) error {
	return writeText(w, in, r, summaryVertices)
}

func writeText(w io.Writer, in *instance.Instance, r instance.Result, mostVertices int) error {
	var facts table
	facts.add("status", describeStatus(in, r))
	if r.Cover != nil {
		facts.add("cost", number.Format(r.Cost))
	}
	switch {
	case r.Status == instance.Infeasible:
		facts.add("reason", r.Reason)
		facts.add("proof", describeProof(r.Proof))
	case hasBound(r):
		facts.add("lower bound", number.Format(r.LowerBound))
		facts.add("proof", describeProof(r.Proof))
	default:
		facts.add("lower bound", "none")
	}
	if r.Guarantee > 1 {
		facts.add("guarantee", "at most "+number.Format(r.Guarantee)+" times the optimum")
	}
	if r.Rows > 0 {
		facts.add("separation", number.Count(r.Rounds, "round", "rounds")+", "+number.Count(r.Rows, "row", "rows"))
	}
	if r.Elapsed > 0 {
		facts.add("time", formatDuration(r.Elapsed))
	}
	text := facts.String()
	if r.Cover != nil && in.NumEdges() > 0 {
		text += "\n" + describeCover(in, r.Cover, mostVertices)
	}
	_, err := io.WriteString(w, text)
	return err
}

// hasBound is false for the bound of 0 that needs no proof.
func hasBound(r instance.Result) bool { return r.LowerBound > 0 || r.Status == instance.Optimal }

func describeStatus(in *instance.Instance, r instance.Result) string {
	switch {
	case r.Status == instance.Feasible && hasBound(r):
		return "feasible, gap " + formatGap(r.Gap())
	case r.Status == instance.Unknown:
		return "unknown: no cover was found, and none was ruled out"
	case r.Status == instance.Optimal && in.Tolerance() > 0:
		return "optimal, to a relative " + number.Format(in.Tolerance())
	}
	return string(r.Status)
}

func describeProof(proof instance.Proof) string {
	switch proof {
	case instance.ByCertificate:
		return "certificate (checked in exact arithmetic)"
	case instance.ByCombinatorics:
		return "combinatorial (an exact algorithm)"
	case instance.ByHiGHS:
		return "highs (the word of a floating-point solver)"
	}
	return string(proof)
}

func describeCover(in *instance.Instance, cover *instance.Cover, mostVertices int) string {
	loads, open := in.Loads(cover.Assignment), openVertices(cover)
	var rows table
	rows.add("vertex", "copies", "load")
	for _, v := range open[:min(len(open), mostVertices)] {
		rows.add(printable(in.Name(v)), strconv.FormatInt(cover.Copies[v], 10), in.FormatAmount(loads[v]))
	}
	if hidden := len(open) - mostVertices; hidden > 0 {
		return rows.String() + fmt.Sprintf("and %d more; --json or -o FILE gives them all\n", hidden)
	}
	return rows.String()
}

func openVertices(cover *instance.Cover) (open []instance.Vertex) {
	for v, copies := range cover.Copies {
		if copies > 0 {
			open = append(open, instance.Vertex(v))
		}
	}
	return open
}
