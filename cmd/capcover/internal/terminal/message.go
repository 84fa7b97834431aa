// Package terminal writes what only the command says: messages, progress, and the
// output of info, verify, stress and export --names.
package terminal

import (
	"fmt"
	"io"
	"strings"
	"unicode"
)

// Notify tells the user each message, in a line that names the command.
func Notify(w io.Writer, messages ...string) {
	for _, message := range messages {
		_, _ = fmt.Fprintln(w, "capcover:", harmless(message))
	}
}

// harmless keeps a file's name in a message from controlling the terminal.
func harmless(message string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, message)
}
