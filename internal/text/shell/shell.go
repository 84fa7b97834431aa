// Package shell spells the commands that capcover suggests to its user.
package shell

import (
	"path/filepath"
	"regexp"
	"strings"
)

var plainWord = regexp.MustCompile(`^[\w+,./:@-]+$`)

// Quote makes one word of any text, for a POSIX shell. The backslashes of a path on
// Windows are no cause for quotes.
func Quote(word string) string {
	if plainWord.MatchString(filepath.ToSlash(word)) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
