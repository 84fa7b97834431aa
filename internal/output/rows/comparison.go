// Package rows writes comparisons and solves as tables, row by row as the command needs
// them, and reads comparisons back. Package report saves them whole.
package rows

import (
	"fmt"
	"io"
	"strings"

	"github.com/capcover/capcover/crosscheck"
)

// A tableFormat is a way to write comparisons one by one.
type tableFormat struct {
	// The header starts the output, and the gap stands between its parts.
	header, gap string
	comparison  func(crosscheck.Comparison) string
	summary     func([]crosscheck.Summary) string
}

var tableFormats = map[string]tableFormat{
	"text":     {"", "\n", textComparison, textSummary},
	"csv":      {csvHeader + "\n", "", csvComparison, csvSummary},
	"markdown": {"", "\n", markdownComparison, markdownSummary},
	"json":     {"", "", jsonComparison, jsonSummary},
}

// A ComparisonWriter writes comparisons as they come, and then their summary. It
// is for one goroutine at a time.
type ComparisonWriter struct {
	out     io.Writer
	format  tableFormat
	started bool
}

// NewComparisonWriter returns a writer of the given format: "text", "csv",
// "markdown", or "json" for JSON lines. docs/commands.md defines the columns.
func NewComparisonWriter(w io.Writer, format string) (*ComparisonWriter, error) {
	if f, known := tableFormats[strings.ToLower(format)]; known {
		return &ComparisonWriter{out: w, format: f}, nil
	}
	return nil, fmt.Errorf("unknown table format %q: the formats are text, csv, markdown and json", format)
}

// Write writes the rows of one instance in one piece, and holds nothing back. The
// Note of a comparison that has rows is taken to say why it is unfinished.
func (w *ComparisonWriter) Write(c crosscheck.Comparison) error {
	return w.writePart(w.format.comparison(c))
}

// WriteSummary writes the summary of comparisons, if there are several.
func (w *ComparisonWriter) WriteSummary(comparisons []crosscheck.Comparison) error {
	summaries := crosscheck.Summarize(comparisons)
	if len(comparisons) < 2 || len(summaries) == 0 {
		return nil
	}
	return w.writePart(w.format.summary(summaries))
}

func (w *ComparisonWriter) writePart(part string) error {
	before := w.format.gap
	if !w.started {
		before, w.started = w.format.header, true
	}
	_, err := io.WriteString(w.out, before+part)
	return err
}

// WriteComparisons writes comparisons and their summary.
func WriteComparisons(out io.Writer, format string, comparisons []crosscheck.Comparison) error {
	w, err := NewComparisonWriter(out, format)
	if err != nil {
		return err
	}
	for _, c := range comparisons {
		if err := w.Write(c); err != nil {
			return err
		}
	}
	return w.WriteSummary(comparisons)
}
