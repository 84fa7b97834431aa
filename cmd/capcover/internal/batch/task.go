package batch

import (
	"errors"
	"fmt"
	"iter"

	"github.com/capcover/capcover/formats"
)

// A task is an instance to work on, or the error of reading it.
type task struct {
	name string
	place
	read *formats.File
	err  error

	// A solve has a turn to be printed, from 0, and a stem for the names of its files.
	turn int
	stem string
}

// tasksOf reads each graph of one of the files.
func (b Batch) tasksOf(file int) iter.Seq[task] {
	return func(yield func(task) bool) {
		path, last := b.Paths[file], 0
		for read, err := range b.Read(path) {
			graph := GraphOf(read, err)
			t := task{name: instanceName(path, graph), place: place{file: file, graph: graph}, read: read, err: err}
			if graph == 0 && last > 0 { // a fault in the syntax, after some graphs
				t.graph = last + 1
			}
			if last = graph; !yield(t) {
				return
			}
		}
	}
}

// GraphOf returns the number of the graph that was read or that is at fault, or 0
// for a whole file.
func GraphOf(file *formats.File, err error) int {
	if err == nil {
		return file.Graph
	}
	if fault, ok := errors.AsType[*formats.ParseError](err); ok {
		return fault.Graph
	}
	return 0
}

// fault is the error of reading, without the name that its row already has.
func (t task) fault() string {
	fault, ok := errors.AsType[*formats.ParseError](t.err)
	switch {
	case !ok || instanceName(fault.File, fault.Graph) != t.name: // it may be in the table of vertices
		return t.err.Error()
	case fault.Line > 0:
		return fmt.Sprintf("line %d: %v", fault.Line, fault.Err)
	}
	return fault.Err.Error()
}
