package batch

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"os"
	"slices"

	"github.com/capcover/capcover/internal/text/atomicfile"
)

// A table is the way to write one kind of row.
type table[Row any] struct {
	// hasWork is false for a row that only reports a bad file.
	hasWork   func(Row) bool
	newWriter func(w io.Writer, format string) (rowWriter[Row], error)
	save      func(path string, rows []Row) error
}

type rowWriter[Row any] interface{ Write(Row) error }

// saveAll writes rows to each of the paths, even if one fails. An old file is worth
// more than a list of errors, so it stays unless some row has work.
func (t table[Row]) saveAll(paths []string, rows []Row) error {
	var errs []error
	for _, path := range paths {
		if slices.ContainsFunc(rows, t.hasWork) || len(rows) > 0 && !exists(path) {
			errs = append(errs, t.save(path, rows))
		}
	}
	return errors.Join(errs...)
}

// A ledger holds the latest row of each task, and adds each new one to the outputs
// at once.
type ledger[Row any] struct {
	table[Row]
	entries map[key]entry[Row]
	// unbegun are the outputs that have yet to be written to.
	unbegun []string
	writers []rowWriter[Row]
	anyWork bool
}

type entry[Row any] struct {
	row Row
	place
}

// A place orders the tasks, whenever they end. The step is that of a sweep.
type place struct{ file, graph, step int }

// add records a row. An output that fails is left alone from then on, so that no
// line follows half a line.
func (l *ledger[Row]) add(k key, e entry[Row]) error {
	l.entries[k] = e
	var errs []error
	l.writers = slices.DeleteFunc(l.writers, func(w rowWriter[Row]) bool {
		err := w.Write(e.row)
		errs = append(errs, err)
		return err != nil
	})
	l.anyWork = l.anyWork || l.hasWork(e.row)
	l.unbegun = slices.DeleteFunc(l.unbegun, func(path string) bool {
		if !l.anyWork && exists(path) { // see saveAll
			return false
		}
		w, err := l.begin(path)
		if errs = append(errs, err); w != nil {
			l.writers = append(l.writers, w)
		}
		return true
	})
	return errors.Join(errs...)
}

func (l *ledger[Row]) rows() []Row {
	keys := slices.SortedFunc(maps.Keys(l.entries), func(a, b key) int {
		p, q := l.entries[a].place, l.entries[b].place
		return cmp.Or(cmp.Compare(p.file, q.file), cmp.Compare(p.graph, q.graph), cmp.Compare(p.step, q.step), cmp.Compare(a, b))
	})
	rows := make([]Row, len(keys))
	for i, k := range keys {
		rows[i] = l.entries[k].row
	}
	return rows
}

// begin replaces an output by the rows so far, and returns a writer that adds to its
// end. A page cannot be added to, nor a pipe replaced later: they get no writer.
func (l *ledger[Row]) begin(path string) (rowWriter[Row], error) {
	if info, _ := os.Stat(path); formatOf(path) == "html" || info != nil && !info.Mode().IsRegular() {
		return nil, nil
	}
	var out struct{ io.Writer } // the new file, and then its end
	w, err := l.newWriter(&out, formatOf(path))
	if err != nil {
		return nil, err
	}
	if err := atomicfile.Write(path, func(file io.Writer) error {
		out.Writer = file
		for _, row := range l.rows() {
			if err := w.Write(row); err != nil {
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
