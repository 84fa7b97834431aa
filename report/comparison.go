package report

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/internal/atomicfile"
)

// A layout is a way to write comparisons.
type layout struct {
	name       string
	extensions []string
	// comparison is told whether it writes the start of the output.
	comparison func(c crosscheck.Comparison, first bool) string
	summary    func([]crosscheck.Summary) string
}

var layouts = []layout{
	{"text", []string{".txt"}, textComparison, textSummary},
	{"csv", []string{".csv"}, csvComparison, csvSummary},
	{"markdown", []string{".md"}, markdownComparison, markdownSummary},
	{"json", []string{".jsonl", ".ndjson", ".json"}, jsonComparison, jsonSummary},
}

// A ComparisonWriter writes comparisons as they come, and then their summary. It
// is for one goroutine at a time.
type ComparisonWriter struct {
	out     io.Writer
	layout  layout
	written []crosscheck.Comparison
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

// Write writes the rows of one instance, and holds nothing back.
func (w *ComparisonWriter) Write(c crosscheck.Comparison) error {
	w.written = append(w.written, c)
	_, err := io.WriteString(w.out, w.layout.comparison(c, len(w.written) == 1))
	return err
}

// Finish writes the summary, if there were several comparisons.
func (w *ComparisonWriter) Finish() error {
	summaries := crosscheck.Summarize(w.written)
	if len(w.written) < 2 || len(summaries) == 0 {
		return nil
	}
	_, err := io.WriteString(w.out, w.layout.summary(summaries))
	return err
}

// SaveComparisons writes comparisons and their summary to a file, in the format
// that its extension names: .txt, .csv, .md, or .jsonl, .ndjson or .json for JSON
// lines. The file is replaced atomically.
func SaveComparisons(path string, comparisons []crosscheck.Comparison) error {
	l, err := layoutFor(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(out io.Writer) error {
		w := ComparisonWriter{out: out, layout: l}
		for _, c := range comparisons {
			if err := w.Write(c); err != nil {
				return err
			}
		}
		return w.Finish()
	})
}

// CheckComparisonsPath reports why [SaveComparisons] would fail, before there are
// rows to lose.
func CheckComparisonsPath(path string) error {
	if _, err := layoutFor(path); err != nil {
		return err
	}
	return atomicfile.Check(path)
}

func layoutFor(path string) (layout, error) {
	for _, l := range layouts {
		for _, extension := range l.extensions {
			if strings.EqualFold(filepath.Ext(path), extension) {
				return l, nil
			}
		}
	}
	return layout{}, fmt.Errorf("%s: a table must end in .txt, .csv, .md or .jsonl", path)
}
