package scan

import "github.com/capcover/capcover/remark"

// The first fault in a file ends its reading. As in the parsers of go/parser and text/template,
// it unwinds the reader in one step, and [Catch] makes it an error again before it leaves package formats.

type failure struct{ err error }

// Check ends the reading if there is an error.
func Check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

// Catch runs read, and returns the error that ended it, if any.
func Catch(read func()) (err error) {
	defer func() {
		if r := recover(); r != nil {
			f, isFailure := r.(failure)
			if !isFailure {
				panic(r)
			}
			err = f.err
		}
	}()
	read()
	return nil
}

// A Place is where reading may fail.
type Place struct{ remark.Place }

// At returns a line of a file, or the whole file for 0.
func At(file string, line int) Place { return Place{remark.Place{File: file, Line: line}} }

// Fail ends the reading with a remark about this place.
func (p Place) Fail(code remark.Code, format string, args ...any) {
	Check(p.Remarkf(code, format, args...))
}

// Failf is [Place.Fail] for a file that is malformed. A remark among the arguments gives its own code.
func (p Place) Failf(format string, args ...any) { Check(p.Errorf(format, args...)) }

// Check ends the reading if there is an error, which it puts at this place.
func (p Place) Check(err error) {
	if err != nil {
		p.Failf("%w", err)
	}
}
