// Package markdown writes Markdown in which any text stays text.
package markdown

import (
	"slices"
	"strings"
	"unicode"
)

var escaper = func() *strings.Replacer {
	pairs := []string{"://", `\://`, "www.", `www\.`}
	for _, c := range "\\`*_[]<>|&~#$@" {
		pairs = append(pairs, string(c), `\`+string(c))
	}
	return strings.NewReplacer(pairs...)
}()

// Escape disarms markup, HTML, mathematics and bare links, and keeps text to one line.
func Escape(text string) string {
	return escaper.Replace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text))
}

// Table escapes its cells, and takes the first row as the header.
func Table(rows [][]string) string {
	var text strings.Builder
	for _, row := range slices.Insert(slices.Clone(rows), 1, slices.Repeat([]string{"---"}, len(rows[0]))) {
		for _, cell := range row {
			text.WriteString("| " + Escape(cell) + " ")
		}
		text.WriteString("|\n")
	}
	return text.String()
}
