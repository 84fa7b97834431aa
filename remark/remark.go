// Package remark holds errors and notices as values. A remark has a code, a place, and a
// sentence in which the options that settle it are still options, so that the command can
// word them as flags and Python as arguments. Programs go by the code, never by the words.
package remark

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/internal/text/escape"
)

// A Remark is an error, or a notice about something that did not stop the work.
type Remark struct {
	Code Code
	File string // empty if no one file is meant
	Line int    // from 1, or 0 if no one line is meant
	// Graph is the number, from 1, of the one graph that is meant in a file of several, or 0.
	Graph int
	// Parts are the sentence. If they are nil, it is the message of Err.
	Parts []Part
	// Err is the sentence as an error, which wraps any cause.
	Err error
}

// A Part of a sentence is some text, or else an option.
type Part struct {
	Text   string
	Option Option
}

// An Option is one of the command's, with the value that it has or should be given, if any.
// A value in capitals, such as N, stands for one of the user's choice.
type Option struct{ Name, Value string }

// Flag returns the option of that name, as in Flag("header", "none").
func Flag(name string, value ...string) Option { return Option{name, strings.Join(value, ",")} }

// String spells the option for a command line.
func (o Option) String() string {
	if o.Value == "" {
		return "--" + o.Name
	}
	return "--" + o.Name + " " + escape.Shell(o.Value)
}

// Error words the remark as the command does, after any "file:line: ".
func (r *Remark) Error() string {
	where := r.File
	if r.Line > 0 {
		where += ":" + strconv.Itoa(r.Line)
	}
	if r.Graph > 0 {
		where += ": graph " + strconv.Itoa(r.Graph)
	}
	if where == "" {
		return r.Err.Error()
	}
	return where + ": " + r.Err.Error()
}

// Unwrap returns Err.
func (r *Remark) Unwrap() error { return r.Err }

// Options returns those that the sentence names.
func (r *Remark) Options() (options []Option) {
	for _, part := range r.Parts {
		if part.Option.Name != "" {
			options = append(options, part.Option)
		}
	}
	return options
}

// A Place is a line of a file, or the whole file if Line is 0.
type Place struct {
	File string
	Line int
}

// Errorf returns a remark that the file is [Malformed] here. If it wraps another remark, it has that one's code.
func (p Place) Errorf(format string, args ...any) error {
	code := Malformed
	for _, arg := range args {
		if inner, ok := arg.(*Remark); ok {
			code = inner.Code
		}
	}
	return p.Remarkf(code, format, args...)
}

// Refuse is [Place.Remarkf] for an error.
func (p Place) Refuse(code Code, format string, args ...any) error {
	return p.Remarkf(code, format, args...)
}

// Remarkf formats a remark as fmt.Errorf does. An argument that is an [Option] stays one,
// as do the options of an argument that is a remark without a place.
func (p Place) Remarkf(code Code, format string, args ...any) *Remark {
	return &Remark{Code: code, File: p.File, Line: p.Line, Parts: partsOf(format, args), Err: fmt.Errorf(format, args...)}
}

// New is [Place.Remarkf] for a remark that has no place.
func New(code Code, format string, args ...any) *Remark {
	return Place{}.Remarkf(code, format, args...)
}

// A hole keeps the position of an argument while the others are formatted. It prints
// as its index between two marks, which no UTF-8 text has.
type hole int

const holeMark = "\xff\x00\xff"

func (h hole) Error() string { return holeMark + strconv.Itoa(int(h)) + holeMark }

func partsOf(format string, args []any) (parts []Part) {
	held, others := make([][]Part, len(args)), slices.Clone(args)
	for i, arg := range args {
		if option, ok := arg.(Option); ok {
			held[i], others[i] = []Part{{Option: option}}, hole(i)
		} else if inner, ok := arg.(*Remark); ok && inner.File == "" && inner.Parts != nil {
			held[i], others[i] = inner.Parts, hole(i)
		}
	}
	for at, piece := range strings.Split(fmt.Errorf(format, others...).Error(), holeMark) {
		if i, err := strconv.Atoi(piece); at%2 == 1 && err == nil && i >= 0 && i < len(held) {
			parts = append(parts, held[i]...)
		} else if piece != "" {
			parts = append(parts, Part{Text: piece})
		}
	}
	return parts
}
