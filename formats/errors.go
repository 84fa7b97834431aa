package formats

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/capcover/capcover/internal/text/textfile"
)

// ErrNoCapacity is the cause of a [ParseError] when neither the files nor the
// options give the vertices a capacity.
var ErrNoCapacity = errors.New("the vertices have no capacity: set one for all with --capacity N or " +
	"--capacity unlimited, or give each its own with --vertices TABLE or --capacity-from NAME")

// ErrSeveralGraphs is the cause of a [ParseError] when a file holds more than one
// graph, and the options choose none. [ReadAll] reads them all.
var ErrSeveralGraphs = errors.New("the file holds several graphs")

// A ParseError says why a file does not hold an instance.
type ParseError struct {
	File string
	Line int // from 1, or 0 when no one line is at fault
	// Graph is the number, from 1, of the one graph that [ReadAll] could not build
	// of a file's several. It is 0 for any other fault.
	Graph int
	Err   error
}

// Error returns "file:line: cause", or "file: cause" if there is no line.
func (e *ParseError) Error() string {
	where := e.File
	if e.Line > 0 {
		where += ":" + strconv.Itoa(e.Line)
	}
	if e.Graph > 0 {
		where += ": graph " + strconv.Itoa(e.Graph)
	}
	return fmt.Sprintf("%s: %v", where, e.Err)
}

// Unwrap returns the cause.
func (e *ParseError) Unwrap() error { return e.Err }

// A place is a line of a file, or the whole file if line is 0.
type place struct {
	file string
	line int
}

func (p place) errorf(format string, args ...any) error {
	return &ParseError{File: p.file, Line: p.line, Err: fmt.Errorf(format, args...)}
}

func quote[T string | []byte](text T) string { return textfile.Quote(text) }

// joinSome lists items in a message, abridging a long list.
func joinSome(items []string) string {
	const mostShown = 8
	if hidden := len(items) - mostShown; hidden > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:mostShown], ", "), hidden)
	}
	return strings.Join(items, ", ")
}

// countIf counts the items for which something holds.
func countIf[T any](items []T, holds func(T) bool) (count int) {
	for _, item := range items {
		if holds(item) {
			count++
		}
	}
	return count
}

// A lineTally counts lines for a notice.
type lineTally struct{ count, first int }

func (t *lineTally) add(line int) {
	if t.count++; t.count == 1 {
		t.first = line
	}
}
