package render

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

func textComparison(c crosscheck.Comparison) string {
	var text strings.Builder
	if c.Name != "" {
		text.WriteString(printable(c.Name) + ": ")
	}
	text.WriteString(describeOptimum(c) + "\n")
	if len(c.Rows) > 0 {
		text.WriteString(rowTable(c.Rows).String())
	}
	for _, note := range sharedNotes(c.Rows, printable) {
		fmt.Fprintf(&text, "  %s: %s\n", note.Methods, note.Text)
	}
	return text.String()
}

// A sharedNote stands below a table: notes are too long for a column, and methods
// often have the same.
type sharedNote struct{ Methods, Text string }

func sharedNotes(rows []crosscheck.Row, spell func(string) string) (notes []sharedNote) {
	for _, row := range rows {
		method, text := spell(row.Method), spell(row.Note)
		switch at := slices.IndexFunc(notes, func(n sharedNote) bool { return n.Text == text }); {
		case row.Note == "":
		case at >= 0:
			notes[at].Methods += ", " + method
		default:
			notes = append(notes, sharedNote{method, text})
		}
	}
	return notes
}

func textSummary(summaries []crosscheck.Summary) string {
	return "summary\n" + summaryTable(summaries).String()
}

func describeOptimum(c crosscheck.Comparison) string {
	if c.Note != "" && c.Status != crosscheck.Failed {
		unfinished := "; unfinished: " + printable(c.Note)
		c.Note = ""
		return describeOptimum(c) + unfinished
	}
	low, high, proof := number.Format(c.Optimum.Low), number.Format(c.Optimum.High), ", proof "+describeProof(c.Proof)
	switch c.Status {
	case instance.Optimal:
		return "optimum " + high + proof
	case instance.Feasible:
		return "optimum between " + low + " and " + high + proof
	case instance.Infeasible:
		return "infeasible" + proof
	case instance.Unknown:
		return "no cover was found"
	}
	return "not compared: " + printable(c.Note)
}

func rowTable(rows []crosscheck.Row) (t table) {
	t.add("method", "status", "cost", "ratio", "bound", "guarantee", "held", "time")
	for _, row := range rows {
		ratio := none
		if row.Ratio != nil {
			ratio = formatRatio(*row.Ratio)
		}
		t.add(printable(row.Method), string(row.Status), shownIf(hasCost(row), number.Format(row.Cost)), ratio,
			shownIf(row.Proof != "" && row.Status != instance.Infeasible, number.Format(row.Bound)),
			shownIf(row.Guarantee > 0, number.Format(row.Guarantee)), cmp.Or(string(row.Held), none),
			shownIf(row.Status != crosscheck.Skipped, formatDuration(row.Elapsed)))
	}
	return t
}

func summaryTable(summaries []crosscheck.Summary) (t table) {
	t.add("method", "instances", "mean ratio", "worst ratio", "held", "mean time")
	for _, s := range summaries {
		some := s.Instances > 0
		t.add(printable(s.Method), strconv.Itoa(s.Instances), shownIf(some, formatRatio(s.Mean)), shownIf(some, formatRatio(s.Worst)),
			cmp.Or(string(s.Held), none), shownIf(some, formatDuration(s.MeanTime)))
	}
	return t
}
