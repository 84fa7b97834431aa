package report

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/internal/text/atomicfile"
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

var formatByExtension = map[string]string{
	".txt": "text", ".csv": "csv", ".md": "markdown", ".jsonl": "json", ".ndjson": "json", ".json": "json", ".html": "html",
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

// SaveComparisons writes comparisons and their summary to a file, in the format
// that its extension names: .txt, .csv, .md, .html for a page with a plot, or
// .jsonl, .ndjson or .json for JSON lines. The file is replaced atomically.
func SaveComparisons(path string, comparisons []crosscheck.Comparison) error {
	format, err := ComparisonFormat(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return writeComparisons(w, format, comparisons) })
}

func writeComparisons(out io.Writer, format string, comparisons []crosscheck.Comparison) error {
	if format == "html" {
		return writeComparisonPage(out, comparisons)
	}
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

// ComparisonFormat returns the format that [SaveComparisons] takes from a file's
// name: one of those of [NewComparisonWriter], or "html".
func ComparisonFormat(path string) (string, error) {
	if format, known := formatByExtension[strings.ToLower(filepath.Ext(path))]; known {
		return format, nil
	}
	return "", fmt.Errorf("%s: a table must end in .txt, .csv, .md, .jsonl or .html", path)
}
