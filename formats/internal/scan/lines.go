package scan

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/textfile"
)

// HeadLines returns the lines in the first bytes of a file that are neither comments
// nor blank, trimmed. The last may be incomplete.
func HeadLines(src *Source, size int) (lines [][]byte) {
	head, _ := src.Head()
	start := SourceOf(head[:min(len(head), size)])
	for line := start.NextText(); line != nil; line = start.NextText() {
		lines = append(lines, line)
	}
	return lines
}

// ShowsEarly makes a reader's Resembles, which looks for the pattern near the top.
// It finds a file whose opening is damaged, which might otherwise pass for a list of edges.
func ShowsEarly(pattern string) func(*Source) bool {
	const searched = 4 << 10
	mark := regexp.MustCompile(pattern)
	return func(src *Source) bool { return mark.Match(bytes.Join(HeadLines(src, searched), []byte("\n"))) }
}

// ShowsNo makes a reader's RulesOut, for a file with text but no trace of the format.
func ShowsNo(pattern string) func(*Source) bool {
	trace := regexp.MustCompile(pattern)
	return func(src *Source) bool {
		lines := HeadLines(src, HeadBytes)
		return lines != nil && !trace.Match(bytes.Join(lines, []byte("\n")))
	}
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

// IsCount reports whether [number.ParseCount] takes the text.
func IsCount[T string | []byte](text T) bool {
	_, ok := number.ParseCount([]byte(text))
	return ok
}

// ParseCounts returns nil unless every word is a count.
func ParseCounts(words [][]byte) []int64 {
	counts := slices.Grow([]int64(nil), len(words))
	for _, word := range words {
		n, ok := number.ParseCount(word)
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
