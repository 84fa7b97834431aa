package batch

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"slices"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/internal/text/atomicfile"
	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/report"
)

// HoldsRecords reports whether an output of this name can be read back.
func HoldsRecords(path string) bool { return formatOf(path) == "csv" || formatOf(path) == "json" }

// formatOf is empty for a name that no output may have.
func formatOf(path string) string {
	format, _ := report.ComparisonFormat(path)
	return format
}

// ReadOutput reads the rows at path, or in stdin. If it cannot, it returns the
// error and also a Failed comparison that records it.
func ReadOutput(path string, stdin io.Reader) ([]crosscheck.Comparison, error) {
	comparisons, err := readOutput(path, stdin)
	if err == nil && len(comparisons) == 0 {
		err = errors.New("it holds no rows")
	}
	if err != nil {
		// The name must not pass for that of an instance.
		unread := crosscheck.Comparison{Name: "the output " + fileName(path), Status: crosscheck.Failed, Note: err.Error()}
		return []crosscheck.Comparison{unread}, fmt.Errorf("%s: %w", fileName(path), err)
	}
	return comparisons, nil
}

func readOutput(path string, stdin io.Reader) ([]crosscheck.Comparison, error) {
	if path == stdinPath {
		return report.ReadComparisons(stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, textfile.Explain(err)
	}
	defer file.Close() //nolint:errcheck // it was only read
	return report.ReadComparisons(file)
}

// readEarlier reads an output that is about to be written, and so need not exist.
func readEarlier(path string) ([]crosscheck.Comparison, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	return readOutput(path, nil)
}

// Save writes comparisons to each of the paths, even if one fails. An old file is
// worth more than a list of errors, so it stays unless there are rows.
func Save(paths []string, comparisons []crosscheck.Comparison) error {
	var errs []error
	for _, path := range paths {
		if slices.ContainsFunc(comparisons, hasRows) || len(comparisons) > 0 && !exists(path) {
			errs = append(errs, report.SaveComparisons(path, comparisons))
		}
	}
	return errors.Join(errs...)
}

// A ledger holds the latest comparison of each instance, and adds each new one to
// the outputs at once.
type ledger struct {
	entries map[key]entry
	// unbegun are the outputs that have yet to be written to.
	unbegun []string
	writers []*report.ComparisonWriter
	hasRows bool
}

type entry struct {
	crosscheck.Comparison
	place
}

// A place orders the instances, whenever they end.
type place struct{ file, graph int }

// add records a comparison. An output that fails is left alone from then on, so
// that no line follows half a line.
func (l *ledger) add(k key, e entry) error {
	l.entries[k] = e
	var errs []error
	l.writers = slices.DeleteFunc(l.writers, func(w *report.ComparisonWriter) bool {
		err := w.Write(e.Comparison)
		errs = append(errs, err)
		return err != nil
	})
	l.hasRows = l.hasRows || hasRows(e.Comparison)
	l.unbegun = slices.DeleteFunc(l.unbegun, func(path string) bool {
		if !l.hasRows && exists(path) { // see Save
			return false
		}
		w, err := begin(path, l.comparisons())
		if errs = append(errs, err); w != nil {
			l.writers = append(l.writers, w)
		}
		return true
	})
	return errors.Join(errs...)
}

func (l *ledger) comparisons() []crosscheck.Comparison {
	keys := slices.SortedFunc(maps.Keys(l.entries), func(a, b key) int {
		p, q := l.entries[a].place, l.entries[b].place
		return cmp.Or(cmp.Compare(p.file, q.file), cmp.Compare(p.graph, q.graph), cmp.Compare(a, b))
	})
	comparisons := make([]crosscheck.Comparison, len(keys))
	for i, k := range keys {
		comparisons[i] = l.entries[k].Comparison
	}
	return comparisons
}

// begin replaces an output by the rows so far, and returns a writer that adds to its
// end. A page cannot be added to, nor a pipe replaced later: they get no writer.
func begin(path string, soFar []crosscheck.Comparison) (*report.ComparisonWriter, error) {
	if info, _ := os.Stat(path); formatOf(path) == "html" || info != nil && !info.Mode().IsRegular() {
		return nil, nil
	}
	var out struct{ io.Writer } // the new file, and then its end
	w, err := report.NewComparisonWriter(&out, formatOf(path))
	if err != nil {
		return nil, err
	}
	if err := atomicfile.Write(path, func(file io.Writer) error {
		out.Writer = file
		for _, c := range soFar {
			if err := w.Write(c); err != nil {
				return err
			}
		}
		return nil
	}); err != nil {
		return nil, err
	}
	out.Writer = appender(path)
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
