package ooxml

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/capcover/capcover/internal/text/textfile"
)

// A Cell has the text of its stored value.
type Cell struct {
	Text   string
	style  int32
	Column int16
	Kind   Kind
}

// A Kind is what a cell holds.
type Kind uint8

// The kinds of cell.
const (
	Text Kind = iota
	Number
	Date
	Error        // such as #N/A
	Uncalculated // a formula whose value is not in the file
)

// A storedCell is the content of a cell as the file has it.
type storedCell struct {
	value                string
	hasFormula, hasValue bool
}

// cellContent gathers the text of <v>, or of the runs of an inline or shared string.
func (d *decoder) cellContent() (c storedCell, err error) {
	d.value = d.value[:0]
	err = d.walk(func(_ *decoder, e element) error {
		switch e.Name.Local {
		case "rPh": // how to pronounce the text
			return d.skip()
		case "is": // it overrules <v>
			d.value = d.value[:0]
		case "v", "t":
			c.hasValue = true
		case "f":
			c.hasFormula = true
		}
		return nil
	})
	c.value = string(textfile.Trim(d.value))
	return c, err
}

func (w *Workbook) interpret(c storedCell, kind, styleText string) (Cell, error) {
	value, isText := c.value, kind == "str" || kind == "inlineStr"
	switch {
	// Libraries that write formulas leave out the value, or put 0 for it.
	case c.hasFormula && (!c.hasValue || value == "" && !isText || value == "0" && w.awaitsCalculation):
		return Cell{Kind: Uncalculated}, nil
	case value == "":
		return Cell{}, nil
	case isText:
		return Cell{Text: unescapeCellText(value)}, nil
	}
	switch kind {
	case "s":
		index, err := strconv.Atoi(value)
		if err != nil || index < 0 || index >= len(w.strings) {
			return Cell{}, fmt.Errorf("the text number %s is missing", textfile.Quote(value))
		}
		return Cell{Text: w.strings[index]}, nil
	case "b":
		truth, err := strconv.ParseBool(value)
		return Cell{Text: strings.ToUpper(strconv.FormatBool(truth))}, err
	case "e":
		return Cell{Text: value, Kind: Error}, nil
	case "d":
		return Cell{Text: value, Kind: Date}, nil
	}
	x, err := strconv.ParseFloat(value, 64)
	style, styleErr := strconv.ParseInt(cmp.Or(styleText, "0"), 10, 32)
	if err != nil || styleErr != nil {
		return Cell{}, fmt.Errorf("%s with the style %s is not a number", textfile.Quote(value), textfile.Quote(styleText))
	}
	cell := Cell{Text: spreadsheetDigits(x), style: int32(style), Kind: Number}
	if w.formatOf(cell).isDate {
		cell.Kind = Date
	}
	return cell, nil
}

// spreadsheetDigits gives the 15 digits that a spreadsheet shows and compares.
// The rest is noise, as in the 0.30000000000000004 of =0.1+0.2.
func spreadsheetDigits(x float64) string {
	const digits = 15
	if x != math.Trunc(x) || math.Abs(x) >= 1e15 {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	}
	if size := math.Abs(x); size != 0 && (size < 1e-9 || size >= 1e21) {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// escapedCharacter is how a workbook spells a character that XML cannot carry.
var escapedCharacter = regexp.MustCompile(`_x[[:xdigit:]]{4}_`)

func unescapeCellText(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return string(textfile.Trim([]byte(escapedCharacter.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	}))))
}
