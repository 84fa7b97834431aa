// Package cell writes values for a program to read, in CSV and in JSON.
package cell

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/escape"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
)

// A Cell is a value for a program to read. The zero cell is a missing value.
type Cell struct {
	Text     string
	isNumber bool
}

const infinite = "inf"

// Words holds text, and is missing if that is empty.
func Words[T ~string](text T) Cell { return Cell{Text: string(text)} }

// Figure holds a number, which may be infinite.
func Figure(x float64) Cell {
	if math.IsInf(x, 1) {
		return Cell{infinite, true}
	}
	return Cell{number.Format(x), true}
}

// FigureIf is missing unless the number is known.
func FigureIf(known bool, x float64) Cell {
	if !known {
		return Cell{}
	}
	return Figure(x)
}

// JSON keeps to one type for each field, so infinity is null.
func (c Cell) JSON() string {
	switch {
	case c.Text == "", c == Cell{infinite, true}:
		return "null"
	case c.isNumber:
		return c.Text
	}
	return Quote(c.Text)
}

// CSV puts an apostrophe before text that a spreadsheet would run as a formula.
func (c Cell) CSV() string {
	if c.isNumber || c.Text == "" {
		return c.Text
	}
	if needsEscapes(c.Text) {
		return strconv.Quote(c.Text)
	}
	return escape.Formula(c.Text)
}

// FromCSV undoes [Cell.CSV].
func FromCSV(field string) string {
	if text, escaped := unescape(field); escaped {
		return text
	}
	return escape.UndoFormula(field)
}

// needsEscapes also holds for text that only looks escaped, so that reading it
// back is never in doubt.
func needsEscapes(text string) bool {
	_, looksEscaped := unescape(text)
	return looksEscaped || spell.Printable(text) != text
}

func unescape(field string) (text string, escaped bool) {
	text, err := strconv.Unquote(field)
	return text, err == nil && strconv.Quote(text) == field && needsEscapes(text)
}

// Seconds holds a time, to a microsecond.
func Seconds(d time.Duration) Cell { return Figure(float64(d.Microseconds()) / 1e6) }

// Quote returns a JSON string.
func Quote(text string) string {
	quoted, _ := json.Marshal(text) // a string always marshals
	return string(quoted)
}

// Names returns a JSON list of the names of vertices.
func Names(in *instance.Instance, vertices []instance.Vertex) string {
	var names []string
	for _, v := range vertices {
		names = append(names, Quote(in.Name(v)))
	}
	return "[" + strings.Join(names, ", ") + "]"
}
