package batch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// The notes of comparisons that have rows but must be done again. They are saved
// in the column "unfinished".
const (
	interruptedNote = "interrupted"
	noHiGHSNote     = "HiGHS failed"
)

// An Outcome is the worst that can be said of a comparison or a solve. For a comparison it
// rests only on what the rows hold, so it is the same for rows that were read back.
type Outcome int

// The outcomes, from the best to the worst.
const (
	Covered      Outcome = iota
	Uncovered            // the instance has no cover, or none was found
	MethodFailed         // a built-in method gave some other error than those of HiGHS
	NoHiGHS
	Unread // or, of a solve, not saved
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
		return Interrupted, remark.New(remark.General, "%s: its comparison was interrupted; compare %v finishes it", c.Name, remark.Flag("resume"))
	case broken >= 0:
		return Broken, fmt.Errorf("%s: %w: method %q: %s", c.Name, crosscheck.ErrBroken, c.Rows[broken].Method, c.Rows[broken].Note)
	case c.Note == noHiGHSNote:
		return NoHiGHS, remark.New(remark.General, "%s: HiGHS was missing or failed; compare %v tries again", c.Name, remark.Flag("resume"))
	case failed >= 0:
		return MethodFailed, fmt.Errorf("%s: method %q: %s", c.Name, c.Rows[failed].Method, c.Rows[failed].Note)
	case c.Status == instance.Infeasible, c.Status == instance.Unknown:
		return Uncovered, nil
	}
	return Covered, nil
}

func hasRows(c crosscheck.Comparison) bool { return len(c.Rows) > 0 }

func isBroken(row crosscheck.Row) bool { return row.Held == crosscheck.No }

// isFinished reports whether there is no cause to do a comparison again.
func isFinished(c crosscheck.Comparison) bool { return hasRows(c) && c.Note == "" }

func isFailure(c crosscheck.Comparison) bool {
	outcome, _ := Judge(c)
	return outcome >= MethodFailed && outcome != Interrupted
}

// Join keeps one comparison of each instance, where the instance first appears,
// and returns notices of what it found. A finished comparison beats an unfinished
// one, and that an unread file. Among equals, one with a broken promise is kept,
// and then the last. Instances from a stream have no name to tell by, and all stay.
// So do instances of one name whose fingerprints differ.
func Join(comparisons []crosscheck.Comparison) (joined []crosscheck.Comparison, notices []error) {
	keyOf, places := newKeyer(), make(map[key][]int)
	var example, ambiguous string
	for _, c := range comparisons {
		if isStream(c.Name) {
			joined = append(joined, c)
			continue
		}
		k := keyOf(c.Name)
		same := slices.IndexFunc(places[k], func(at int) bool { return mayBeSame(c, joined[at]) })
		if same < 0 {
			if len(places[k]) > 0 {
				ambiguous = c.Name
			}
			places[k], joined = append(places[k], len(joined)), append(joined, c)
			continue
		}
		if example = c.Name; worth(c) >= worth(joined[places[k][same]]) {
			joined[places[k][same]] = c
		}
	}
	if ambiguous != "" {
		notices = append(notices, fmt.Errorf("different instances have one name, such as %s, and each counts: the files or the input flags differed", ambiguous))
	}
	if repeats := len(comparisons) - len(joined); repeats > 0 {
		notices = append(notices, fmt.Errorf("left out %s, such as one of %s",
			number.Count(repeats, "repeat of an instance", "repeats of instances"), example))
	}
	if first := slices.IndexFunc(joined, hasRows); first >= 0 {
		if other, difference := otherMethods(joined, methodsOf(joined[first])); difference != "" {
			notices = append(notices, fmt.Errorf("the methods' means are over different instances: beside %s, %s %s",
				joined[first].Name, other, difference))
		}
	}
	return joined, notices
}

// mayBeSame allows for a file that could not be read, and so has no fingerprint.
func mayBeSame(a, b crosscheck.Comparison) bool {
	return a.Fingerprint == b.Fingerprint || !hasRows(a) || !hasRows(b)
}

func worth(c crosscheck.Comparison) (points int) {
	// Each test outweighs all that follow it.
	for _, passed := range []bool{isFinished(c), hasRows(c), slices.ContainsFunc(c.Rows, isBroken)} {
		if points *= 2; passed {
			points++
		}
	}
	return points
}

func methodsOf(c crosscheck.Comparison) (methods []string) {
	for _, row := range c.Rows {
		methods = append(methods, row.Method)
	}
	return methods
}

// otherMethods names the first comparison whose rows are not of the wanted
// methods, and ends a sentence about it with the difference.
func otherMethods(comparisons []crosscheck.Comparison, wanted []string) (name, difference string) {
	for _, c := range comparisons {
		var parts []string
		if extra := without(methodsOf(c), wanted); len(extra) > 0 {
			parts = append(parts, "has "+strings.Join(extra, ", "))
		}
		if missing := without(wanted, methodsOf(c)); len(missing) > 0 {
			parts = append(parts, "lacks "+strings.Join(missing, ", "))
		}
		if hasRows(c) && len(parts) > 0 {
			return c.Name, strings.Join(parts, " and ")
		}
	}
	return "", ""
}

func without(all, some []string) []string {
	return slices.DeleteFunc(slices.Clone(all), func(s string) bool { return slices.Contains(some, s) })
}
