package scan

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/capcover/capcover/internal/text/textfile"
)

// HeadLines returns the lines of a file's head that are neither comments nor
// blank, trimmed. The last may be incomplete if it is the only one.
func HeadLines(src *Source) (lines [][]byte) {
	head, complete := src.Head()
	for line := range bytes.FieldsFuncSeq(head, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if line = Trim(line); len(line) > 0 && !IsComment(line) {
			lines = append(lines, line)
		}
	}
	if !complete && len(lines) > 1 {
		lines = lines[:len(lines)-1]
	}
	return lines
}

// ShowsEarly makes a reader's Resembles, which looks for the pattern near the top.
// It finds a file whose opening is damaged, which might otherwise pass for a list of edges.
func ShowsEarly(pattern string) func(*Source) bool {
	const searched = 4 << 10
	mark := regexp.MustCompile(pattern)
	return func(src *Source) bool {
		head, _ := src.Head()
		return mark.Match(withoutCommentLines(head[:min(len(head), searched)]))
	}
}

// ShowsNo makes a reader's RulesOut, for a file with text but no trace of the format.
func ShowsNo(pattern string) func(*Source) bool {
	trace := regexp.MustCompile(pattern)
	return func(src *Source) bool {
		head, _ := src.Head()
		head = bytes.TrimSpace(withoutCommentLines(head))
		return len(head) > 0 && !trace.Match(head)
	}
}

func withoutCommentLines(text []byte) []byte {
	var kept []byte
	for line := range bytes.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if !IsComment(Trim(line)) {
			kept = append(append(kept, line...), '\n')
		}
	}
	return kept
}

// Opening compiles a signature, which may follow blank lines and comments.
func Opening(pattern string) *regexp.Regexp {
	return regexp.MustCompile(`^(?:\s|[#%][^\r\n]*[\r\n])*(?:` + pattern + `)`)
}

// Trim removes the padding around text.
func Trim(text []byte) []byte { return textfile.Trim(text) }

// IsBlank reports whether c is a space or a tab.
func IsBlank(c byte) bool { return c == ' ' || c == '\t' }

// IsDigit reports whether c is an ASCII digit.
func IsDigit(c byte) bool { return c >= '0' && c <= '9' }

// IsComment reports whether a line starts with # or %.
func IsComment(trimmed []byte) bool {
	return len(trimmed) > 0 && (trimmed[0] == '#' || trimmed[0] == '%')
}

// AppendWords splits a line at runs of spaces and tabs.
func AppendWords(words [][]byte, line []byte) [][]byte {
	for i := 0; i < len(line); i++ {
		start := i
		for i < len(line) && !IsBlank(line[i]) {
			i++
		}
		if i > start {
			words = append(words, line[start:i])
		}
	}
	return words
}

// SafeDigits is the most digits that a float64 always gives back as written.
const SafeDigits = 15

// ParseCount reads a number that is written with digits only.
func ParseCount(text []byte) (n int64, ok bool) {
	if len(text) == 0 || len(text) > SafeDigits {
		return 0, false
	}
	for _, c := range text {
		if !IsDigit(c) {
			return 0, false
		}
		n = 10*n + int64(c-'0')
	}
	return n, true
}

// IsCount reports whether [ParseCount] takes the text.
func IsCount[T string | []byte](text T) bool {
	_, ok := ParseCount([]byte(text))
	return ok
}

// ParseCounts returns nil unless every word is a count.
func ParseCounts(words [][]byte) []int64 {
	counts := slices.Grow([]int64(nil), len(words))
	for _, word := range words {
		n, ok := ParseCount(word)
		if !ok {
			return nil
		}
		counts = append(counts, n)
	}
	return counts
}

// Roomy doubles the capacity of a full slice. Append alone grows a large one by a quarter, and
// so copies it five times over.
func Roomy[T any](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return slices.Grow(s, len(s))
}

// CountIf counts the items for which something holds.
func CountIf[T any](items []T, holds func(T) bool) (count int) {
	for _, item := range items {
		if holds(item) {
			count++
		}
	}
	return count
}
