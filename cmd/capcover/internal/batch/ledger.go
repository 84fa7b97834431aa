package batch

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"os"
	"slices"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/internal/text/atomicfile"
	"github.com/capcover/capcover/report"
)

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
