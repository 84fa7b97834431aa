package batch

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/report"
)

// A ledger holds the latest comparison of each instance, and adds each new one to
// the outputs at once.
type ledger struct {
	keyOf   keyer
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

func newLedger(outputs []string) *ledger {
	return &ledger{keyOf: newKeyer(), entries: make(map[key]entry), unbegun: slices.Clone(outputs)}
}

// add records a comparison. An output that fails is left alone from then on, so
// that no line follows half a line.
func (l *ledger) add(e entry) error {
	l.entries[l.keyOf(e.Name)] = e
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
		w, err := report.BeginComparisons(path, l.comparisons())
		if errs = append(errs, err); err == nil {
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
