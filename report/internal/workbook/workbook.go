// Package workbook writes tables as an .xlsx file, with excelize.
package workbook

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// A Sheet is a table of no more rows than a sheet holds.
type Sheet struct {
	Name    string
	Columns []Column
	Rows    iter.Seq[[]string]
}

// A Column holds numbers, and words such as "unlimited", unless it is text alone.
type Column struct {
	Name   string
	IsText bool
}

// Write writes a workbook. The same sheets give the same bytes.
func Write(w io.Writer, sheets ...Sheet) error {
	book := excelize.NewFile()
	defer book.Close() //nolint:errcheck // it only removes the temporary files of large sheets
	book.SetZipWriter(newEscapingArchive)
	const textFormat = 49 // which keeps as text what is typed into a cell
	text, textErr := book.NewStyle(&excelize.Style{NumFmt: textFormat})
	bold, boldErr := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true, Family: "Calibri", Size: 11}})
	if err := cmp.Or(textErr, boldErr, book.SetDocProps(&excelize.DocProperties{Creator: "capcover"}), book.SetSheetName(book.GetSheetName(0), sheets[0].Name)); err != nil {
		return err
	}
	for _, s := range sheets {
		if _, err := book.NewSheet(s.Name); err != nil {
			return err
		}
		out, err := book.NewStreamWriter(s.Name)
		if err != nil {
			return err
		}
		if err := s.writeHeader(out, text, bold); err != nil {
			return err
		}
		if err := s.writeRows(out); err != nil {
			return err
		}
	}
	packed, err := book.WriteToBuffer()
	if err != nil {
		return err
	}
	return copyInOrder(w, packed.Bytes())
}

func (s Sheet) writeHeader(out *excelize.StreamWriter, textStyle, headerStyle int) error {
	const numberWidth, textWidth = 11, 22
	var header []any
	for _, c := range s.Columns {
		header = append(header, excelize.Cell{StyleID: headerStyle, Value: c.Name})
	}
	err := out.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
	// excelize lists the columns from the last that was set, and Excel wants them in order.
	for i, c := range slices.Backward(s.Columns) {
		if c.IsText {
			err = errors.Join(err, out.SetColWidth(i+1, i+1, textWidth), out.SetColStyle(i+1, i+1, textStyle))
		} else {
			err = errors.Join(err, out.SetColWidth(i+1, i+1, numberWidth))
		}
	}
	return errors.Join(err, out.SetRow("A1", header))
}

func (s Sheet) writeRows(out *excelize.StreamWriter) error {
	row, values := 1, make([]any, len(s.Columns))
	for cells := range s.Rows {
		row++
		for i, text := range cells {
			var err error
			if values[i], err = s.Columns[i].value(text); err != nil {
				return err
			}
		}
		if err := out.SetRow(fmt.Sprint("A", row), values[:len(cells)]); err != nil {
			return err
		}
	}
	return out.Flush()
}

// value is what excelize takes for a cell: nil, a number or a string.
func (c Column) value(text string) (any, error) {
	switch {
	case text == "":
		return nil, nil
	case !c.IsText && isNumber(text):
		return strconv.ParseFloat(text, 64)
	}
	return escaped(text)
}

// isNumber is false for a whole number that a spreadsheet would round to its 15 digits.
func isNumber(text string) bool {
	const digits = 15
	return text[0] >= '0' && text[0] <= '9' && (len(text) <= digits || strings.ContainsAny(text, ".e"))
}

// copyInOrder sorts the parts of an archive, since excelize writes streamed sheets in a random order.
func copyInOrder(w io.Writer, packed []byte) error {
	from, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return err
	}
	slices.SortFunc(from.File, func(a, b *zip.File) int { return cmp.Compare(a.Name, b.Name) })
	to := zip.NewWriter(w)
	for _, part := range from.File {
		if err := to.Copy(part); err != nil {
			return err
		}
	}
	return to.Close()
}
