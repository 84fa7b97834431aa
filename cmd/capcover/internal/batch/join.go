package batch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/internal/text/number"
)

// Join keeps one comparison of each instance, where the instance first appears,
// and returns notices of what it found. A finished comparison beats an unfinished
// one, and that an unread file. Among equals, one with a broken promise is kept,
// and then the last. Instances from a stream have no name to tell by, and all stay.
// So do instances of one name whose fingerprints differ.
func Join(comparisons []crosscheck.Comparison) (joined []crosscheck.Comparison, notices []string) {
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
		notices = append(notices, fmt.Sprintf("different instances have one name, such as %s, and each counts: the files or the input flags differed", ambiguous))
	}
	if repeats := len(comparisons) - len(joined); repeats > 0 {
		notices = append(notices, fmt.Sprintf("left out %s, such as one of %s",
			number.Count(repeats, "repeat of an instance", "repeats of instances"), example))
	}
	if first := slices.IndexFunc(joined, hasRows); first >= 0 {
		if other, difference := otherMethods(joined, methodsOf(joined[first])); difference != "" {
			notices = append(notices, fmt.Sprintf("the methods' means are over different instances: beside %s, %s %s",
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
