package render

import (
	"math"
	"strconv"

	"github.com/capcover/capcover/internal/text/formula"
	"github.com/capcover/capcover/internal/text/number"
)

// A cell is a value for a program to read. The zero cell is a missing value.
type cell struct {
	text     string
	isNumber bool
}

const infinite = "inf"

func words[T ~string](text T) cell { return cell{text: string(text)} }

func figure(x float64) cell {
	if math.IsInf(x, 1) {
		return cell{infinite, true}
	}
	return cell{number.Format(x), true}
}

func figureIf(known bool, x float64) cell {
	if !known {
		return cell{}
	}
	return figure(x)
}

// json keeps to one type for each field, so infinity is null.
func (c cell) json() string {
	switch {
	case c.text == "", c == cell{infinite, true}:
		return "null"
	case c.isNumber:
		return c.text
	}
	return quote(c.text)
}

// csv puts an apostrophe before text that a spreadsheet would run as a formula.
func (c cell) csv() string {
	if c.isNumber || c.text == "" {
		return c.text
	}
	if needsEscapes(c.text) {
		return strconv.Quote(c.text)
	}
	return formula.Guard(c.text)
}

// csvText undoes [cell.csv].
func csvText(field string) string {
	if text, escaped := unescape(field); escaped {
		return text
	}
	return formula.Unguard(field)
}

// needsEscapes also holds for text that only looks escaped, so that reading it
// back is never in doubt.
func needsEscapes(text string) bool {
	_, looksEscaped := unescape(text)
	return looksEscaped || printable(text) != text
}

func unescape(field string) (text string, escaped bool) {
	text, err := strconv.Unquote(field)
	return text, err == nil && strconv.Quote(text) == field && needsEscapes(text)
}
