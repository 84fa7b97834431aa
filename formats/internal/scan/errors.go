package scan

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/capcover/capcover/internal/text/textfile"
)

// A ParseError has the fields of formats.ParseError, which documents them.
type ParseError struct {
	File        string
	Line, Graph int
	Err         error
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

// A Place is a line of a file, or the whole file if Line is 0.
type Place struct {
	File string
	Line int
}

// Errorf returns a [*ParseError] at the place.
func (p Place) Errorf(format string, args ...any) error {
	return &ParseError{File: p.File, Line: p.Line, Err: fmt.Errorf(format, args...)}
}

// Quote abridges a piece of a file for a message.
func Quote[T string | []byte](text T) string { return textfile.Quote(text) }

// JoinSome lists items in a message, abridging a long list.
func JoinSome(items []string) string {
	const mostShown = 8
	if hidden := len(items) - mostShown; hidden > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:mostShown], ", "), hidden)
	}
	return strings.Join(items, ", ")
}

// JoinAll lists one or more items in a message, as in "a, b or c".
func JoinAll(items []string, conjunction string) string {
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// A LineTally counts lines for a notice.
type LineTally struct{ Count, First int }

// Add counts one more.
func (t *LineTally) Add(line int) {
	if t.Count++; t.Count == 1 {
		t.First = line
	}
}
