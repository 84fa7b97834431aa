// Package spell writes values and tables for a person, as package cell does for a program.
package spell

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// None fills a cell that has no value.
const None = "-"

// Printable quotes text that would be invisible, or would control a terminal.
func Printable(text string) string {
	unprintable := func(r rune) bool { return !unicode.IsPrint(r) }
	if text == "" || text != strings.TrimSpace(text) || !utf8.ValidString(text) || strings.ContainsFunc(text, unprintable) {
		return strconv.Quote(text)
	}
	return text
}

// Legible returns text that any page or picture can show, in at most so many characters.
func Legible(text string, most int) string { return Clip(Printable(text), most) }

// Gap rounds up, so that no open gap reads as 0.
func Gap(gap float64) string {
	return fmt.Sprintf("%.2f%%", math.Ceil(gap*1e4*(1-1e-12))/100)
}

// Duration is in seconds, to a millisecond.
func Duration(d time.Duration) string { return fmt.Sprintf("%.3f s", d.Seconds()) }

// ShownIf returns [None] for a value that is not known.
func ShownIf(known bool, text string) string {
	if !known {
		return None
	}
	return text
}

// Ratio spells a ratio to the optimum that is known to lie in a range.
func Ratio(low, high float64) string {
	switch {
	case math.IsInf(low, 1):
		return "infinite"
	case math.IsInf(high, 1):
		return formatFactor(low) + " or more"
	case low == high:
		return formatFactor(low)
	}
	return formatFactor(low) + " to " + formatFactor(high)
}

// formatFactor takes three decimals, or as many as keep a near miss from reading as 1.
func formatFactor(x float64) string {
	for decimals := 3; ; decimals++ {
		text := strconv.FormatFloat(x, 'f', decimals, 64)
		if x == 1 || strings.TrimRight(text, "0") != "1." {
			return text
		}
	}
}

// Clip shortens text to at most so many characters. It cuts from the middle, since
// long names tend to differ at one end.
func Clip(text string, most int) string {
	if utf8.RuneCountInString(text) <= most {
		return text
	}
	characters := []rune(text)
	return string(characters[:most/2]) + "…" + string(characters[len(characters)-(most-1)/2:])
}

// A Table is rows of cells. Its cells may hold any text, which text/tabwriter's
// may not.
type Table [][]string

// Add appends a row.
func (t *Table) Add(cells ...string) { *t = append(*t, cells) }

// String lines the columns up.
func (t Table) String() string {
	widths := make(map[int]int) // by column
	for _, row := range t {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var text strings.Builder
	for _, row := range t {
		var line strings.Builder
		for i, cell := range row {
			line.WriteString(cell + strings.Repeat(" ", widths[i]+2-utf8.RuneCountInString(cell)))
		}
		text.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
	return text.String()
}
