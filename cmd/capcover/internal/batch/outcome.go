package batch

import (
	"fmt"
	"slices"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
)

// The notes of comparisons that have rows but must be done again. They are saved
// in the column "unfinished".
const (
	interruptedNote = "interrupted"
	noHiGHSNote     = "HiGHS failed"
)

// An Outcome is the worst that can be said of a comparison. It rests only on what
// the rows hold, so it is the same for rows that were read back.
type Outcome int

// The outcomes, from the best to the worst.
const (
	Covered      Outcome = iota
	Uncovered            // the instance has no cover, or none was found
	MethodFailed         // a built-in method gave some other error than those of HiGHS
	NoHiGHS
	Unread
	Broken // a method broke its word
	Interrupted
)

// Judge returns the outcome of a comparison and, from MethodFailed on, its reason.
func Judge(c crosscheck.Comparison) (Outcome, error) {
	broken := slices.IndexFunc(c.Rows, isBroken)
	failed := slices.IndexFunc(c.Rows, func(row crosscheck.Row) bool { return row.Status == crosscheck.Failed })
	switch {
	case c.Status == crosscheck.Failed:
		return Unread, fmt.Errorf("%s: %s", c.Name, c.Note)
	case c.Note == interruptedNote:
		return Interrupted, fmt.Errorf("%s: its comparison was interrupted; compare --resume finishes it", c.Name)
	case broken >= 0:
		return Broken, fmt.Errorf("%s: %w: method %q: %s", c.Name, crosscheck.ErrBroken, c.Rows[broken].Method, c.Rows[broken].Note)
	case c.Note == noHiGHSNote:
		return NoHiGHS, fmt.Errorf("%s: HiGHS was missing or failed; compare --resume tries again", c.Name)
	case failed >= 0:
		return MethodFailed, fmt.Errorf("%s: method %q: %s", c.Name, c.Rows[failed].Method, c.Rows[failed].Note)
	case c.Status == instance.Infeasible, c.Status == instance.Unknown:
		return Uncovered, nil
	}
	return Covered, nil
}

// Worst returns the first of the comparisons with the worst outcome.
func Worst(comparisons []crosscheck.Comparison) (worst crosscheck.Comparison) {
	soFar := Covered
	for _, c := range comparisons {
		if outcome, _ := Judge(c); outcome > soFar {
			worst, soFar = c, outcome
		}
	}
	return worst
}

func isBroken(row crosscheck.Row) bool { return row.Held == crosscheck.No }

// isFinished reports whether there is no cause to do a comparison again.
func isFinished(c crosscheck.Comparison) bool { return hasRows(c) && c.Note == "" }

func isFailure(c crosscheck.Comparison) bool {
	outcome, _ := Judge(c)
	return outcome >= MethodFailed && outcome != Interrupted
}
