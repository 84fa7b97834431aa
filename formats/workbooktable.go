package formats

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/xlsx"
	"github.com/capcover/capcover/internal/text/number"
)

// A sheetTable is a sheet as comma-separated text, so that the rules of tables
// apply to it. A line has the number of its row.
type sheetTable struct {
	*xlsx.Sheet
	src         *source
	left, right int // the columns with cells
	decimal     byte
}

func readEdgeSheet(d *draft, w *workbook, s *xlsx.Sheet) error {
	t, err := w.openSheet(s, d.opts.Decimal)
	if err != nil {
		return err
	}
	d.file = t.src.name
	d.prepareFields()
	if !isOneOf(s.Name, []string{"matrix"}) && !looksLikeMatrix(t.src) {
		return t.read(d, func(rows *table) (tableUse, error) {
			err := readEdgeTable(rows, d)
			return useOf(&d.edgeFields, 2, d.lines, &d.mentioned), err
		})
	}
	d.notef("the sheet %s was read as an adjacency matrix", quote(s.Name))
	return t.read(d, func(rows *table) (tableUse, error) {
		err := readMatrixTable(rows, d)
		use := useOf(&d.edgeFields, 1, d.vertices.lines, &d.vertices.names)
		use.allAreValues = true
		return use, err
	})
}

func readVertexSheet(d *draft, w *workbook, s *xlsx.Sheet) error {
	t, err := w.openSheet(s, d.opts.Decimal)
	if err != nil {
		return err
	}
	d.table = newVertexList(t.src.name, d.opts, nil)
	return t.read(d, func(rows *table) (tableUse, error) {
		err := readVertexRows(d, rows)
		return useOf(&d.table.fieldSet, 1, d.table.lines, &d.table.names), err
	})
}

func (w *workbook) openSheet(s *xlsx.Sheet, decimal byte) (*sheetTable, error) {
	t := &sheetTable{Sheet: s, decimal: decimal}
	name := w.name + "[" + s.Name + "]"
	if err := s.Load(); err != nil {
		return nil, place{file: name}.errorf("%w", err)
	}
	for _, row := range s.Rows {
		if at := slices.IndexFunc(row.Cells, func(c xlsx.Cell) bool { return c.Kind == xlsx.Uncalculated }); at >= 0 {
			return nil, place{name, row.Number}.errorf("the formula in cell %s was saved without its value; "+
				"open the workbook in a spreadsheet program, recalculate it and save it", row.NameOf(row.Cells[at]))
		}
	}
	t.left, t.right = s.Columns()
	t.src = newSource(name, bytes.NewReader(t.text()))
	return t, nil
}

func (t *sheetTable) text() []byte {
	var text bytes.Buffer
	line := 1
	for _, row := range t.Rows {
		for ; line < row.Number; line++ {
			text.WriteByte('\n')
		}
		if len(row.Cells) == 1 && strings.HasPrefix(row.Cells[0].Text, "# ") {
			text.WriteString(oneLine.Replace(row.Cells[0].Text)) // a comment
			continue
		}
		column := t.left
		for _, c := range row.Cells {
			text.WriteString(strings.Repeat(",", int(c.Column)-column))
			text.WriteString(cellField(t.textOf(c)))
			column = int(c.Column)
		}
		text.WriteString(strings.Repeat(",", t.right-column))
	}
	return append(text.Bytes(), '\n')
}

var oneLine = strings.NewReplacer("\r\n", " ", "\r", " ", "\n", " ")

// textOf returns what the table has for a cell.
func (t *sheetTable) textOf(c xlsx.Cell) string {
	if c.Kind == xlsx.Text {
		return oneLine.Replace(c.Text)
	}
	if c.Kind == xlsx.Number && t.decimal == ',' && strings.Contains(c.Text, ".") {
		return strings.Replace(c.Text, ".", ",", 1) // or 1.234 would be read as 1234
	}
	return t.Padded(c)
}

// cellField spells a cell so that the reader of tables gives back its very text.
func cellField(text string) string {
	if strings.ContainsAny(text, "\",;|\t#%=") {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// read runs the reader of a table, and checks the cells that it used. Their faults
// go before its own error, which they may have caused.
func (t *sheetTable) read(d *draft, readTable func(*table) (tableUse, error)) error {
	cells := openTable(t.src, ',')
	cells.isSheet = true
	use, err := readTable(cells)
	err, use.left = cmp.Or(t.src.err, err), t.left+cells.margin
	if parseErr, ok := errors.AsType[*ParseError](err); ok && parseErr.Line > 0 {
		use.firstLine, use.lastLine = min(use.firstLine, parseErr.Line), parseErr.Line
	}
	rows := slices.DeleteFunc(t.Rows, func(row xlsx.Row) bool { return row.Number < use.firstLine || row.Number > use.lastLine })
	if err := cmp.Or(t.checkMerged(use), t.checkCells(rows, use), err, t.checkSpellings(d, rows, use)); err != nil {
		return err
	}
	if hidden := slices.DeleteFunc(rows, func(row xlsx.Row) bool { return !row.Hidden }); len(hidden) > 0 {
		d.notef("read %s of the sheet %s too (the first is row %d); to leave rows out, delete them",
			number.Count(len(hidden), "hidden row", "hidden rows"), quote(t.Name), hidden[0].Number)
	}
	byNumber := slices.ContainsFunc([]string{d.opts.WeightFrom, d.opts.CapacityFrom, d.opts.DemandFrom},
		func(from string) bool { return isNumber([]byte(from)) })
	if byNumber && use.left > 1 && len(rows) > 0 {
		d.notef("column 1 of the sheet %s is that of cell %s, where its table starts", quote(t.Name), xlsx.CellName(use.left, use.firstLine))
	}
	return nil
}
