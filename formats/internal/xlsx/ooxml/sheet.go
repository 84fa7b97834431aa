package ooxml

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/capcover/capcover/internal/text/textfile"
)

// A Sheet is the filled cells of a worksheet. They are scanned here because the
// row iterator of excelize hides a cell's type and takes a fault in the XML for
// the end of the sheet, while its other methods allocate for every empty cell.
type Sheet struct {
	Name   string
	Hidden bool
	Rows   []Row // those with cells; only the first few until [Sheet.Load]
	Merged []Range

	workbook *Workbook
	content  []byte // its XML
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

// Columns returns the first and the last that have cells.
func (s *Sheet) Columns() (left, right int) {
	left = excelize.MaxColumns
	for _, row := range s.Rows {
		left, right = min(left, int(row.Cells[0].Column)), max(right, int(row.Cells[len(row.Cells)-1].Column))
	}
	return left, right
}

// CellName returns a name such as B7.
func CellName(column, row int) string {
	name, _ := excelize.CoordinatesToCellName(column, row) // scan checked both
	return name
}

// NameOf returns the name of one of the row's cells.
func (r Row) NameOf(c Cell) string { return CellName(int(c.Column), r.Number) }

// Texts returns those of the row's cells.
func (r Row) Texts() []string {
	texts := make([]string, len(r.Cells))
	for i, c := range r.Cells {
		texts[i] = c.Text
	}
	return texts
}

// scan reads the sheet from its start, until it has so many filled rows.
func (s *Sheet) scan(mostRows int) error {
	s.Rows, s.Merged = nil, nil
	decoder := &shallowDecoder{Decoder: xml.NewDecoder(bytes.NewReader(s.content))}
	decoder.CharsetReader = s.workbook.book.CharsetReader
	for lastRow, isSheet := 0, false; len(s.Rows) < mostRows; {
		token, err := decoder.Token()
		switch {
		case errors.Is(err, io.EOF) && isSheet:
			return nil
		case errors.Is(err, io.EOF):
			return errors.New("its cells are missing")
		case err != nil:
			return err
		}
		switch start, _ := token.(xml.StartElement); {
		case start.Name.Local == "sheetData":
			isSheet = true
		case start.Name.Local == "row" && start.Name.Space != drawingNamespace:
			lastRow, err = s.scanRow(decoder, start, lastRow)
		case start.Name.Local == "mergeCell":
			err = s.addMerged(valueOfAttribute(start, "ref"))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// drawingNamespace has a <row> of its own, which places a button or a check box.
const drawingNamespace = "http://schemas.openxmlformats.org/drawingml/2006/spreadsheetDrawing"

func valueOfAttribute(start xml.StartElement, name string) string {
	for _, attribute := range start.Attr {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

func (s *Sheet) addMerged(reference string) error {
	first, last, _ := strings.Cut(reference, ":")
	left, top, firstErr := excelize.CellNameToCoordinates(first)
	right, bottom, lastErr := excelize.CellNameToCoordinates(cmp.Or(last, first))
	s.Merged = append(s.Merged, Range{left, top, right, bottom})
	return cmp.Or(firstErr, lastErr)
}

func (s *Sheet) scanRow(decoder *shallowDecoder, start xml.StartElement, previous int) (number int, err error) {
	row := Row{Number: previous + 1}
	if text := valueOfAttribute(start, "r"); text != "" {
		row.Number, _ = strconv.Atoi(text)
	}
	if row.Number <= previous || row.Number > excelize.TotalRows {
		return 0, fmt.Errorf("the row after row %d has a wrong number", previous)
	}
	row.Hidden, _ = strconv.ParseBool(valueOfAttribute(start, "hidden"))
	for column := 0; ; {
		token, err := decoder.Token()
		if err != nil {
			return 0, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if token.Name.Local != "c" {
				err = decoder.Skip()
			} else {
				column, err = s.scanCell(decoder, token, &row, column)
			}
			if err != nil {
				return 0, fmt.Errorf("row %d: %w", row.Number, err)
			}
		case xml.EndElement:
			if len(row.Cells) > 0 {
				s.Rows = append(s.Rows, row)
			}
			return row.Number, nil
		}
	}
}

// scanCell adds a cell to the row, unless it is empty.
func (s *Sheet) scanCell(decoder *shallowDecoder, start xml.StartElement, row *Row, previous int) (column int, err error) {
	stored := storedCell{reference: valueOfAttribute(start, "r"), kind: valueOfAttribute(start, "t"), style: valueOfAttribute(start, "s")}
	if err := stored.scanContent(decoder); err != nil {
		return 0, err
	}
	column, inRow := previous+1, row.Number
	if stored.reference != "" {
		column, inRow, _ = excelize.CellNameToCoordinates(stored.reference)
	}
	if column <= previous || column > excelize.MaxColumns || inRow != row.Number {
		return 0, fmt.Errorf("the cell %s is out of place", textfile.Quote(stored.reference))
	}
	cell, err := s.workbook.interpret(stored)
	if cell.Column = int16(column); cell.Text != "" || cell.Kind != Text {
		row.Cells = append(row.Cells, cell)
	}
	return column, err
}
