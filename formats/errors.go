package formats

import (
	"errors"
	"fmt"
)

// ErrNoCapacity is the cause of a [ParseError] when neither the files nor the
// options give the vertices a capacity.
var ErrNoCapacity = errors.New("the vertices have no capacity: set one for all with --capacity N or " +
	"--capacity unlimited, or give each its own with --vertices TABLE or --capacity-from NAME")

// A ParseError says why a file does not hold an instance.
type ParseError struct {
	File string
	Line int // from 1, or 0 when no one line is at fault
	Err  error
}

// Error returns "file:line: cause", or "file: cause" if there is no line.
func (e *ParseError) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

// Unwrap returns the cause.
func (e *ParseError) Unwrap() error { return e.Err }
