package report

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/internal/text/atomicfile"
)

// SaveComparisons writes comparisons and their summary to a file, in the format
// that its extension names: .txt, .csv, .md, .html for a page with a plot, or
// .jsonl, .ndjson or .json for JSON lines. The file is replaced atomically.
func SaveComparisons(path string, comparisons []crosscheck.Comparison) error {
	if isPage(path) {
		return atomicfile.Write(path, func(out io.Writer) error { return writeComparisonPage(out, comparisons) })
	}
	l, err := layoutFor(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(out io.Writer) error {
		w := ComparisonWriter{out: out, layout: l}
		if err := w.writeEach(comparisons); err != nil {
			return err
		}
		return w.WriteSummary(comparisons)
	})
}

// BeginComparisons is [SaveComparisons] for a run under way. It leaves out the
// summary, and returns a writer that adds to the end of the file and needs no
// closing. A page cannot be added to, nor a pipe replaced later: they get nothing.
func BeginComparisons(path string, soFar []crosscheck.Comparison) (*ComparisonWriter, error) {
	if info, _ := os.Stat(path); isPage(path) || info != nil && !info.Mode().IsRegular() {
		return NewComparisonWriter(io.Discard, "text")
	}
	l, err := layoutFor(path)
	if err != nil {
		return nil, err
	}
	w := &ComparisonWriter{layout: l}
	err = atomicfile.Write(path, func(out io.Writer) error {
		w.out = out
		return w.writeEach(soFar)
	})
	if err != nil {
		return nil, err
	}
	w.out = appender(path)
	return w, nil
}

// An appender closes its file after each write, which also makes a network file
// system pass the bytes on.
type appender string

func (path appender) Write(p []byte) (int, error) {
	file, err := os.OpenFile(string(path), os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return 0, err
	}
	n, err := file.Write(p)
	return n, errors.Join(err, file.Close())
}

// CheckComparisonsPath reports why [SaveComparisons] would fail, before there are
// rows to lose.
func CheckComparisonsPath(path string) error {
	if _, err := layoutFor(path); err != nil && !isPage(path) {
		return err
	}
	return atomicfile.Check(path)
}

func isPage(path string) bool { return strings.EqualFold(filepath.Ext(path), ".html") }

func layoutFor(path string) (layout, error) {
	for _, l := range layouts {
		if slices.Contains(l.extensions, strings.ToLower(filepath.Ext(path))) {
			return l, nil
		}
	}
	return layout{}, fmt.Errorf("%s: a table must end in .txt, .csv, .md, .jsonl or .html", path)
}
