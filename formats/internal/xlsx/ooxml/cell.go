package ooxml

import (
	"cmp"
	"encoding/xml"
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

// A storedCell is a cell as the file has it.
type storedCell struct {
	reference, kind, style string
	value                  []byte
	hasFormula, hasValue   bool
}

// scanContent gathers the text of <v>, or of the runs of an inline string.
func (c *storedCell) scanContent(decoder *shallowDecoder) error {
	for depth, inValue := 1, false; depth > 0; {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if token.Name.Local == "rPh" { // how to pronounce the text
				if err := decoder.Skip(); err != nil {
					return err
				}
				continue
			}
			if token.Name.Local == "is" {
				c.value = nil // it overrules <v>
			}
			depth, inValue = depth+1, token.Name.Local == "v" || token.Name.Local == "t"
			c.hasValue = c.hasValue || inValue
			c.hasFormula = c.hasFormula || token.Name.Local == "f"
		case xml.EndElement:
			depth, inValue = depth-1, false
		case xml.CharData:
			if inValue {
				c.value = append(c.value, token...)
			}
		}
	}
	return nil
}

func (w *Workbook) interpret(c storedCell) (Cell, error) {
	value := string(textfile.Trim(c.value))
	isText := c.kind == "str" || c.kind == "inlineStr"
	switch {
	// Libraries that write formulas leave out the value, or put 0 for it.
	case c.hasFormula && (!c.hasValue || value == "" && !isText || value == "0" && w.awaitsCalculation):
		return Cell{Kind: Uncalculated}, nil
	case value == "":
		return Cell{}, nil
	case isText:
		return Cell{Text: unescapeCellText(value)}, nil
	}
	switch c.kind {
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
	style, styleErr := strconv.ParseInt(cmp.Or(c.style, "0"), 10, 32)
	if err != nil || styleErr != nil {
		return Cell{}, fmt.Errorf("%s with the style %s is not a number", textfile.Quote(value), textfile.Quote(c.style))
	}
	cell := Cell{Text: spreadsheetDigits(x), style: int32(style), Kind: Number}
	if w.formats.of(cell.style).isDate {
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
