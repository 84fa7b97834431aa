package textfile

import (
	"bytes"
	"strconv"
	"strings"
)

// Trim removes padding, including the kinds that cannot be seen and the Ctrl-Z
// that ends a DOS file.
func Trim(text []byte) []byte {
	if n := len(text); n == 0 || IsVisibleASCII(text[0]) && IsVisibleASCII(text[n-1]) {
		return text
	}
	return bytes.Trim(bytes.TrimSpace(text), " \t\x1a\u200b"+ByteOrderMark)
}

// IsVisibleASCII reports whether c is a letter, a digit or a sign.
func IsVisibleASCII(c byte) bool { return c > ' ' && c <= '~' }

// Quote shows a piece of a file in a message, abridging a long one.
func Quote[T string | []byte](text T) string {
	const mostShown = 60
	if len(text) > mostShown {
		return strconv.Quote(strings.ToValidUTF8(string(text[:mostShown]), "")) + "..."
	}
	return strconv.Quote(string(text))
}
