// Package formula keeps a spreadsheet from running the text in a CSV cell.
package formula

import (
	"regexp"
	"strings"
)

var (
	// Text that already starts with apostrophes gets one more, so that Unguard
	// can tell it from guarded text.
	runs = regexp.MustCompile(`^'*\s*[=+\-@＝＋－＠]`)
	// A negative number is no formula, and programs must still see a number.
	negative = regexp.MustCompile(`^'*-\d+(\.\d+)?$`)
)

// Guard puts an apostrophe before text that starts like a formula.
func Guard(text string) string {
	if text == "" || text[0] > '@' && text[0] <= '~' || !runs.MatchString(text) || negative.MatchString(text) {
		return text
	}
	return "'" + text
}

// Unguard undoes [Guard].
func Unguard(text string) string {
	if rest, quoted := strings.CutPrefix(text, "'"); quoted && Guard(rest) == text {
		return rest
	}
	return text
}
