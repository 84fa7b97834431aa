package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/capcover/capcover/crosscheck"
)

// A layout is a way to write comparisons.
type layout struct {
	name       string
	extensions []string
	// The header starts the output, and the gap stands between its parts.
	header, gap string
	comparison  func(crosscheck.Comparison) string
	summary     func([]crosscheck.Summary) string
}

var layouts = []layout{
	{"text", []string{".txt"}, "", "\n", textComparison, textSummary},
	{"csv", []string{".csv"}, csvHeader + "\n", "", csvComparison, csvSummary},
	{"markdown", []string{".md"}, "", "\n", markdownComparison, markdownSummary},
	{"json", []string{".jsonl", ".ndjson", ".json"}, "", "", jsonComparison, jsonSummary},
}

// A ComparisonWriter writes comparisons as they come, and then their summary. It
// is for one goroutine at a time.
type ComparisonWriter struct {
	out     io.Writer
	layout  layout
	started bool
}

// NewComparisonWriter returns a writer of the given format: "text", "csv",
// "markdown", or "json" for JSON lines. docs/commands.md defines the columns.
func NewComparisonWriter(w io.Writer, format string) (*ComparisonWriter, error) {
	for _, l := range layouts {
		if strings.EqualFold(l.name, format) {
			return &ComparisonWriter{out: w, layout: l}, nil
		}
	}
	return nil, fmt.Errorf("unknown table format %q: the formats are text, csv, markdown and json", format)
}

// Write writes the rows of one instance in one piece, and holds nothing back. The
// Note of a comparison that has rows is taken to say why it is unfinished.
func (w *ComparisonWriter) Write(c crosscheck.Comparison) error {
	return w.writePart(w.layout.comparison(c))
}

// WriteSummary writes the summary of comparisons, if there are several.
func (w *ComparisonWriter) WriteSummary(comparisons []crosscheck.Comparison) error {
	summaries := crosscheck.Summarize(comparisons)
	if len(comparisons) < 2 || len(summaries) == 0 {
		return nil
	}
	return w.writePart(w.layout.summary(summaries))
}

func (w *ComparisonWriter) writeEach(comparisons []crosscheck.Comparison) error {
	for _, c := range comparisons {
		if err := w.Write(c); err != nil {
			return err
		}
	}
	return nil
}

func (w *ComparisonWriter) writePart(part string) error {
	before := w.layout.gap
	if !w.started {
		before, w.started = w.layout.header, true
	}
	_, err := io.WriteString(w.out, before+part)
	return err
}
