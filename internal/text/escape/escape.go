// Package escape keeps users' text from being run or read as markup: in a
// spreadsheet, a shell, Markdown or XML.
package escape

import (
	"encoding/xml"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

var (
	// Text that already starts with apostrophes gets one more, so that UndoFormula
	// can tell it from guarded text.
	formula = regexp.MustCompile(`^'*\s*[=+\-@＝＋－＠]`)
	// A negative number is no formula, and programs must still see a number.
	negative = regexp.MustCompile(`^'*-\d+(\.\d+)?$`)
)

// Formula puts an apostrophe before text that a spreadsheet would run.
func Formula(text string) string {
	if text == "" || text[0] > '@' && text[0] <= '~' || !formula.MatchString(text) || negative.MatchString(text) {
		return text
	}
	return "'" + text
}

// UndoFormula undoes [Formula].
func UndoFormula(text string) string {
	if rest, quoted := strings.CutPrefix(text, "'"); quoted && Formula(rest) == text {
		return rest
	}
	return text
}

var plainWord = regexp.MustCompile(`^[\w+,./:@-]+$`)

// Shell makes one word of any text, for a POSIX shell. The backslashes of a path on
// Windows are no cause for quotes.
func Shell(word string) string {
	if plainWord.MatchString(filepath.ToSlash(word)) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// ShellWords joins words into a piece of a command line.
func ShellWords(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = Shell(word)
	}
	return strings.Join(quoted, " ")
}

// markup matches a sign that needs a backslash, after the "www" that may make it one.
var markup = regexp.MustCompile("(www)(\\.)|(://|[\\\\`*_[\\]<>|&~#$@])")

// Markdown disarms markup, HTML, mathematics and bare links, and keeps text to one line.
func Markdown(text string) string {
	return markup.ReplaceAllString(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text), `$1\$2$3`)
}

// MarkdownTable escapes its cells, and takes the first row as the header.
func MarkdownTable(rows [][]string) string {
	var text strings.Builder
	for _, row := range slices.Insert(slices.Clone(rows), 1, slices.Repeat([]string{"---"}, len(rows[0]))) {
		for _, cell := range row {
			text.WriteString("| " + Markdown(cell) + " ")
		}
		text.WriteString("|\n")
	}
	return text.String()
}

// XML also spells out tabs and line breaks, which a parser would make spaces.
func XML(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // memory does not fail
	return escaped.String()
}
