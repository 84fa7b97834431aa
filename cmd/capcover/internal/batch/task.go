package batch

import (
	"context"
	"errors"
	"iter"
	"slices"
	"strings"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/highs"
)

// A task is an instance to compare, or the error of reading it.
type task struct {
	name string
	place
	read        *formats.File
	fingerprint string
	err         error
}

// tasksOf reads each graph of one of the files.
func (r *run) tasksOf(file int) iter.Seq[task] {
	return func(yield func(task) bool) {
		path, last := r.Paths[file], 0
		for read, err := range r.Read(path) {
			graph := graphOf(read, err)
			t := task{name: instanceName(path, graph), place: place{file, graph}, read: read, err: err}
			if err == nil {
				t.fingerprint = fingerprint(read.Instance)
			}
			if graph == 0 && last > 0 { // a fault in the syntax, after some graphs
				t.graph = last + 1
			}
			if last = graph; !yield(t) {
				return
			}
		}
	}
}

// graphOf returns the number of the graph that was read or that is at fault, or 0
// for a whole file.
func graphOf(file *formats.File, err error) int {
	if err == nil {
		return file.Graph
	}
	if fault, ok := errors.AsType[*formats.ParseError](err); ok {
		return fault.Graph
	}
	return 0
}

func (t task) compare(ctx context.Context, opts crosscheck.Options) (entry, error) {
	if t.err != nil {
		note := strings.TrimPrefix(t.err.Error(), t.name+": ")
		return entry{crosscheck.Comparison{Name: t.name, Status: crosscheck.Failed, Note: note}, t.place}, t.err
	}
	c, err := crosscheck.Compare(ctx, t.read.Instance, opts)
	switch c.Name, c.Fingerprint = t.name, t.fingerprint; {
	case ctx.Err() != nil: // a method that was cut short looks like one that ran out of time
		c.Note = interruptedNote
	case errors.Is(err, highs.ErrFailed), slices.ContainsFunc(c.Rows, lackedHiGHS):
		c.Note = noHiGHSNote
	}
	return entry{c, t.place}, err
}

// lackedHiGHS finds what the error of a comparison hides behind a broken promise.
func lackedHiGHS(row crosscheck.Row) bool {
	return strings.HasPrefix(row.Note, highs.ErrFailed.Error())
}
