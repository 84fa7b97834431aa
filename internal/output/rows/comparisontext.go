package rows

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/escape"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
)

func textComparison(c crosscheck.Comparison) string {
	var text strings.Builder
	if c.Name != "" {
		text.WriteString(spell.Printable(c.Name) + ": ")
	}
	text.WriteString(DescribeOptimum(c) + "\n")
	if len(c.Rows) > 0 {
		text.WriteString(MethodTable(c.Rows).String())
	}
	for _, note := range SharedNotes(c.Rows, spell.Printable) {
		fmt.Fprintf(&text, "  %s: %s\n", note.Methods, note.Text)
	}
	return text.String()
}

// A SharedNote stands below a table: notes are too long for a column, and methods
// often have the same.
type SharedNote struct{ Methods, Text string }

// SharedNotes groups the methods by their notes. Each text goes through show.
func SharedNotes(rows []crosscheck.Row, show func(string) string) (notes []SharedNote) {
	for _, row := range rows {
		method, text := show(row.Method), show(row.Note)
		switch at := slices.IndexFunc(notes, func(n SharedNote) bool { return n.Text == text }); {
		case row.Note == "":
		case at >= 0:
			notes[at].Methods += ", " + method
		default:
			notes = append(notes, SharedNote{method, text})
		}
	}
	return notes
}

func textSummary(summaries []crosscheck.Summary) string {
	return "summary\n" + SummaryTable(summaries).String()
}

// DescribeOptimum says what a comparison knows of the optimum.
func DescribeOptimum(c crosscheck.Comparison) string {
	if c.Note != "" && c.Status != crosscheck.Failed {
		unfinished := "; unfinished: " + spell.Printable(c.Note)
		c.Note = ""
		return DescribeOptimum(c) + unfinished
	}
	low, high, proof := number.Format(c.Optimum.Low), number.Format(c.Optimum.High), ", proof "+spell.Proof(c.Proof)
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
	return "not compared: " + spell.Printable(c.Note)
}

// MethodTable has a line for each row, without its note.
func MethodTable(rows []crosscheck.Row) (t spell.Table) {
	t.Add("method", "status", "cost", "ratio", "bound", "guarantee", "held", "time")
	for _, row := range rows {
		ratio := spell.None
		if row.Ratio != nil {
			ratio = spell.Ratio(row.Ratio.Low, row.Ratio.High)
		}
		t.Add(spell.Printable(row.Method), string(row.Status), spell.ShownIf(hasCost(row), number.Format(row.Cost)), ratio,
			spell.ShownIf(row.Proof != "" && row.Status != instance.Infeasible, number.Format(row.Bound)),
			spell.ShownIf(row.Guarantee > 0, number.Format(row.Guarantee)), cmp.Or(string(row.Held), spell.None),
			spell.ShownIf(row.Status != crosscheck.Skipped, spell.Duration(row.Elapsed)))
	}
	return t
}

// SummaryTable has a line for each method.
func SummaryTable(summaries []crosscheck.Summary) (t spell.Table) {
	t.Add("method", "instances", "mean ratio", "worst ratio", "held", "mean time")
	for _, s := range summaries {
		some := s.Instances > 0
		t.Add(spell.Printable(s.Method), strconv.Itoa(s.Instances), spell.ShownIf(some, spell.Ratio(s.Mean.Low, s.Mean.High)), spell.ShownIf(some, spell.Ratio(s.Worst.Low, s.Worst.High)),
			cmp.Or(string(s.Held), spell.None), spell.ShownIf(some, spell.Duration(s.MeanTime)))
	}
	return t
}

func markdownComparison(c crosscheck.Comparison) string {
	var text string
	if c.Name != "" {
		text += "## " + escape.Markdown(spell.Printable(c.Name)) + "\n\n"
	}
	text += escape.Markdown(DescribeOptimum(c)) + "\n"
	if len(c.Rows) == 0 {
		return text
	}
	t := MethodTable(c.Rows)
	t[0] = append(t[0], "note")
	for i, row := range c.Rows {
		t[i+1] = append(t[i+1], spell.ShownIf(row.Note != "", spell.Printable(row.Note)))
	}
	return text + "\n" + escape.MarkdownTable(t)
}

func markdownSummary(summaries []crosscheck.Summary) string {
	return "## Summary\n\n" + escape.MarkdownTable(SummaryTable(summaries))
}
