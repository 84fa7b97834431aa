package report

import (
	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/internal/text/markdown"
	"github.com/capcover/capcover/internal/text/spell"
)

func markdownComparison(c crosscheck.Comparison) string {
	var text string
	if c.Name != "" {
		text += "## " + markdown.Escape(spell.Printable(c.Name)) + "\n\n"
	}
	text += markdown.Escape(describeOptimum(c)) + "\n"
	if len(c.Rows) == 0 {
		return text
	}
	t := rowTable(c.Rows)
	t[0] = append(t[0], "note")
	for i, row := range c.Rows {
		t[i+1] = append(t[i+1], spell.ShownIf(row.Note != "", spell.Printable(row.Note)))
	}
	return text + "\n" + markdown.Table(t)
}

func markdownSummary(summaries []crosscheck.Summary) string {
	return "## Summary\n\n" + markdown.Table(summaryTable(summaries))
}
