package scan

import (
	"fmt"
	"strings"

	"github.com/capcover/capcover/internal/text/textfile"
)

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
