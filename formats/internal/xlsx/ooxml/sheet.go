package ooxml

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/capcover/capcover/internal/text/textfile"
)

// A Sheet is the filled cells of a worksheet.
type Sheet struct {
	Name   string
	Hidden bool
	Rows   []Row // those with cells; only the first few until [Sheet.Load]
	Merged []Range

	workbook *Workbook
	part     string // the name of its XML
}

// A Row has its filled cells. Rows and columns are numbered from 1.
type Row struct {
	Number int
	Hidden bool
	Cells  []Cell
}

// A Range is a rectangle of cells.
type Range struct{ Left, Top, Right, Bottom int }

// Load reads all of the sheet. It refuses one that, as a table of text, would be
// out of all proportion to the file: a stray cell can make the table vast, and
// many cells can share one long text.
func (s *Sheet) Load() error {
	if err := s.scan(math.MaxInt); err != nil {
		return fmt.Errorf("the sheet is damaged: %w", err)
	}
	left, right := s.Columns()
	size := int64(len(s.Rows)) * int64(right-left+1)
	for _, row := range s.Rows {
		for _, c := range row.Cells {
			size += int64(len(c.Text))
		}
	}
	if size > maxWorkbookBytes || textfile.CheckUnpacked(s.workbook.packedBytes, size) != nil {
		return fmt.Errorf("the cells up to %s make a table of %d MiB, which is over the limit; clear any stray ones at the right, or save the sheet as CSV",
			CellName(right, s.Rows[len(s.Rows)-1].Number), size>>20)
	}
	return nil
}

// Columns returns the first and the last column that have cells.
func (s *Sheet) Columns() (left, right int) {
	left = maxColumn
	for _, row := range s.Rows {
		left, right = min(left, int(row.Cells[0].Column)), max(right, int(row.Cells[len(row.Cells)-1].Column))
	}
	return left, right
}

// The last column and row that a sheet can have.
const maxColumn, maxRow = 1 << 14, 1 << 20

// CellName returns a name such as B7.
func CellName(column, row int) string {
	name := strconv.Itoa(row)
	for ; column > 0; column = (column - 1) / 26 {
		name = string(rune('A'+(column-1)%26)) + name
	}
	return name
}

// parseCellName returns the column 0 for what names no cell.
func parseCellName(name string) (column, row int) {
	name = strings.ToUpper(strings.ReplaceAll(name, "$", ""))
	for ; name != "" && name[0] >= 'A' && name[0] <= 'Z' && column <= maxColumn; name = name[1:] {
		column = 26*column + int(name[0]-'A') + 1
	}
	if row, _ = strconv.Atoi(name); row < 1 || row > maxRow || column > maxColumn {
		return 0, 0
	}
	return column, row
}

// NameOf returns the name of one of the row's cells.
func (r Row) NameOf(c Cell) string { return CellName(int(c.Column), r.Number) }

// Texts returns the text of each of the row's cells.
func (r Row) Texts() []string {
	texts := make([]string, len(r.Cells))
	for i, c := range r.Cells {
		texts[i] = c.Text
	}
	return texts
}

// scan reads the sheet from its start, until it has mostRows filled rows.
func (s *Sheet) scan(mostRows int) error {
	s.Rows, s.Merged = nil, nil
	lastRow, isSheet := 0, false
	err := s.workbook.walkPart(s.part, func(d *decoder, e element) (err error) {
		switch {
		case e.Name.Local == "sheetData":
			isSheet = true
		case e.Name.Local == "row" && e.Name.Space != drawingNamespace:
			if lastRow, err = s.scanRow(d, e, lastRow); err == nil && len(s.Rows) == mostRows {
				isSheet, err = true, io.EOF
			}
		case e.Name.Local == "mergeCell":
			err = s.addMerged(e.attribute("ref"))
		}
		return err
	})
	if err == nil && !isSheet {
		return errors.New("its cells are missing")
	}
	return err
}

// drawingNamespace has a <row> of its own, which places a button or a check box.
const drawingNamespace = "http://schemas.openxmlformats.org/drawingml/2006/spreadsheetDrawing"

func (s *Sheet) addMerged(reference string) error {
	first, last, _ := strings.Cut(reference, ":")
	left, top := parseCellName(first)
	right, bottom := parseCellName(cmp.Or(last, first))
	if left == 0 || right == 0 {
		return fmt.Errorf("the merged cells %s are out of place", textfile.Quote(reference))
	}
	s.Merged = append(s.Merged, Range{left, top, right, bottom})
	return nil
}

func (s *Sheet) scanRow(d *decoder, start element, previous int) (number int, err error) {
	row := Row{Number: previous + 1}
	if text := start.attribute("r"); text != "" {
		row.Number, _ = strconv.Atoi(text)
	}
	if row.Number <= previous || row.Number > maxRow {
		return 0, fmt.Errorf("the row after row %d has a wrong number", previous)
	}
	row.Hidden, _ = strconv.ParseBool(start.attribute("hidden"))
	column := 0
	err = d.walk(func(_ *decoder, e element) (err error) {
		if e.Name.Local != "c" {
			return d.skip()
		}
		column, err = s.scanCell(d, e, &row, column)
		return err
	})
	if err != nil {
		return 0, fmt.Errorf("row %d: %w", row.Number, err)
	}
	if len(row.Cells) > 0 {
		s.Rows = append(s.Rows, row)
	}
	return row.Number, nil
}

// scanCell adds a cell to the row, unless it is empty.
func (s *Sheet) scanCell(d *decoder, start element, row *Row, previous int) (column int, err error) {
	stored, err := d.cellContent()
	if err != nil {
		return 0, err
	}
	column, inRow, reference := previous+1, row.Number, start.attribute("r")
	if reference != "" {
		column, inRow = parseCellName(reference)
	}
	if column <= previous || column > maxColumn || inRow != row.Number {
		return 0, fmt.Errorf("the cell %s is out of place", textfile.Quote(reference))
	}
	cell, err := s.workbook.interpret(stored, start.attribute("t"), start.attribute("s"))
	if cell.Column = int16(column); cell.Text != "" || cell.Kind != Text {
		row.Cells = append(row.Cells, cell)
	}
	return column, err
}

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

// escapedCharacters matches a run of UTF-16 code units, as a workbook spells characters that XML cannot carry.
var escapedCharacters = regexp.MustCompile(`(?:_x[[:xdigit:]]{4}_)+`)

func unescapeCellText(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return string(textfile.Trim([]byte(escapedCharacters.ReplaceAllStringFunc(text, func(run string) string {
		var units []uint16
		for ; run != ""; run = run[len("_x0000_"):] {
			unit, _ := strconv.ParseUint(run[2:6], 16, 16)
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	}))))
}
