package xlsx

import (
	"bytes"
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
	"github.com/capcover/capcover/formats/internal/xlsx/ooxml"
	"github.com/capcover/capcover/internal/text/number"
)

// A sheetTable is a sheet as comma-separated text, so that the rules of tables
// apply to it. A line has the number of its row.
type sheetTable struct {
	*ooxml.Sheet
	src         *scan.Source
	left, right int // the columns with cells
	decimal     byte
}

func readEdgeSheet(d *draft.Draft, w *workbook, s *ooxml.Sheet) error {
	t, err := w.openSheet(s, d.Opts.Decimal)
	if err != nil {
		return err
	}
	d.File = t.src.Name
	d.PrepareFields()
	if d.Opts.EndsFrom != nil || !draft.IsOneOf(s.Name, []string{"matrix"}) && !table.LooksLikeMatrix(t.src) {
		return t.read(d, func(rows *table.Table) (tableUse, error) {
			err := table.ReadEdges(rows, d)
			return useOf(&d.EdgeFields, max(2, len(d.Opts.EndsFrom)), d.Lines, &d.Mentioned), err
		})
	}
	return t.read(d, func(rows *table.Table) (tableUse, error) {
		err := table.ReadMatrixRows(rows, d)
		use := useOf(&d.EdgeFields, 1, d.Vertices.Lines, &d.Vertices.Names)
		use.allAreValues = true
		return use, err
	})
}

func readVertexSheet(d *draft.Draft, w *workbook, s *ooxml.Sheet) error {
	t, err := w.openSheet(s, d.Opts.Decimal)
	if err != nil {
		return err
	}
	d.Table = draft.NewVertexList(t.src.Name, d.Opts, nil)
	return t.read(d, func(rows *table.Table) (tableUse, error) {
		err := table.ReadVertexRows(d, rows)
		if err == nil && d.Table.Size() > 0 {
			t.checkOptional(d.Table, t.left+rows.Margin)
			table.DescribeVertexColumns(d, rows)
		}
		return useOf(&d.Table.FieldSet, 1, d.Table.Lines, &d.Table.Names), err
	})
}

// checkOptional leaves an optional attribute unused if a cell of its column would be refused, as a date is.
func (t *sheetTable) checkOptional(list *draft.VertexList, left int) {
	use := tableUse{firstLine: int(slices.Min(list.Lines)), lastLine: int(slices.Max(list.Lines)), left: left}
	rows := use.rowsOf(slices.Clone(t.Rows))
	for _, f := range list.Fields {
		if f.IsOptional && f.Found {
			use.values = []int{f.Column}
			_ = f.Fail(draft.NoVertex, cmp.Or(t.checkMerged(use), t.checkCells(rows, use)))
		}
	}
}

func (w *workbook) openSheet(s *ooxml.Sheet, decimal byte) (*sheetTable, error) {
	t := &sheetTable{Sheet: s, decimal: decimal}
	name := w.name + "[" + s.Name + "]"
	if err := s.Load(); err != nil {
		return nil, scan.Place{File: name}.Errorf("%w", err)
	}
	for _, row := range s.Rows {
		if at := slices.IndexFunc(row.Cells, func(c ooxml.Cell) bool { return c.Kind == ooxml.Uncalculated }); at >= 0 {
			return nil, scan.Place{File: name, Line: row.Number}.Errorf("the formula in cell %s was saved without its value; "+
				"open the workbook in a spreadsheet program, recalculate it and save it", row.NameOf(row.Cells[at]))
		}
	}
	t.left, t.right = s.Columns()
	t.src = scan.NewSource(name, bytes.NewReader(t.text()))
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
func (t *sheetTable) textOf(c ooxml.Cell) string {
	if c.Kind == ooxml.Text {
		return oneLine.Replace(c.Text)
	}
	if c.Kind == ooxml.Number && t.decimal == ',' && strings.Contains(c.Text, ".") {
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
func (t *sheetTable) read(d *draft.Draft, readTable func(*table.Table) (tableUse, error)) error {
	cells := table.Open(t.src, ',')
	cells.IsSheet = true
	use, err := readTable(cells)
	err, use.left = cmp.Or(t.src.Err, err), t.left+cells.Margin
	if parseErr, ok := errors.AsType[*scan.ParseError](err); ok && parseErr.Line > 0 {
		use.firstLine, use.lastLine = min(use.firstLine, parseErr.Line), parseErr.Line
	}
	rows := use.rowsOf(t.Rows)
	if err := cmp.Or(t.checkMerged(use), t.checkCells(rows, use), err, t.checkSpellings(d, rows, use)); err != nil {
		return err
	}
	if hidden := slices.DeleteFunc(rows, func(row ooxml.Row) bool { return !row.Hidden }); len(hidden) > 0 {
		d.Notef("read %s of the sheet %s too (the first is row %d); to leave rows out, delete them",
			number.Count(len(hidden), "hidden row", "hidden rows"), scan.Quote(t.Name), hidden[0].Number)
	}
	byNumber := slices.ContainsFunc(append([]string{d.Opts.WeightFrom, d.Opts.CapacityFrom, d.Opts.DemandFrom}, d.Opts.EndsFrom...),
		func(from string) bool { return draft.IsNumber([]byte(from)) })
	if byNumber && use.left > 1 && len(rows) > 0 {
		d.Notef("column 1 of the sheet %s is that of cell %s, where its table starts", scan.Quote(t.Name), ooxml.CellName(use.left, use.firstLine))
	}
	return nil
}

// A tableUse is what the reader of a table took from it. Only there does it
// matter what a cell holds besides its text.
type tableUse struct {
	firstLine, lastLine int
	left                int // the sheet's column for the table's column 0
	names, values       []int
	allAreValues        bool
	known               *nametable.Table
}

// useOf takes the first nameColumns of the reserved columns for names. The others are a pandas index.
func useOf(fields *draft.FieldSet, nameColumns int, lines []int32, known *nametable.Table) tableUse {
	use := tableUse{firstLine: math.MaxInt, lastLine: math.MaxInt, known: known}
	use.names = fields.Reserved[:min(nameColumns, len(fields.Reserved))]
	if len(lines) > 0 && lines[0] > 0 {
		use.firstLine = int(lines[0])
	}
	for _, f := range fields.Fields {
		if f.Found && f.ReplacedBy == "" && !f.IsOptional {
			use.values = append(use.values, f.Column)
		}
	}
	return use
}

// rowsOf deletes the rows outside the table.
func (u tableUse) rowsOf(rows []ooxml.Row) []ooxml.Row {
	return slices.DeleteFunc(rows, func(row ooxml.Row) bool { return row.Number < u.firstLine || row.Number > u.lastLine })
}

func (u tableUse) isName(column int) bool { return slices.Contains(u.names, column-u.left) }

func (u tableUse) isUsed(column int) bool { return u.usesAny(column, column) }

// usesAny reports whether a column from first to last is used.
func (u tableUse) usesAny(first, last int) bool {
	isBetween := func(column int) bool { return column+u.left >= first && column+u.left <= last }
	return slices.ContainsFunc(u.names, isBetween) || slices.ContainsFunc(u.values, isBetween) || u.allAreValues && last >= max(first, u.left)
}

// checkMerged refuses a cell that spans several, as all but the first are empty in the file.
func (t *sheetTable) checkMerged(use tableUse) error {
	for _, m := range t.Merged {
		hidesUsed := m.Top < m.Bottom && use.isUsed(m.Left) || use.usesAny(m.Left+1, m.Right)
		if hidesUsed && m.Bottom >= use.firstLine && m.Top <= use.lastLine {
			return t.src.At(m.Top).Errorf("the cells %s:%s are merged; unmerge them, and fill in each",
				ooxml.CellName(m.Left, m.Top), ooxml.CellName(m.Right, m.Bottom))
		}
	}
	return nil
}

func (t *sheetTable) checkCells(rows []ooxml.Row, use tableUse) error {
	for _, row := range rows {
		for _, c := range row.Cells {
			if !use.isUsed(int(c.Column)) {
				continue
			}
			if fault := t.faultOf(c, use.isName(int(c.Column))); fault != "" {
				return t.src.At(row.Number).Errorf("cell %s %s", row.NameOf(c), fault)
			}
		}
	}
	return nil
}

// checkSpellings checks the names whose displayed text differs from the stored value.
func (t *sheetTable) checkSpellings(d *draft.Draft, rows []ooxml.Row, use tableUse) error {
	noted, checked := false, make(map[ooxml.Cell]bool)
	for _, row := range rows {
		for _, c := range row.Cells {
			if !use.isName(int(c.Column)) || !t.hasTwoSpellings(c) || checked[c] {
				continue
			}
			checked[c] = true
			taken, other := t.textOf(c), c.Text
			if c.Kind == ooxml.Number && t.Padded(c) == c.Text {
				other = t.Shown(c)
			}
			if !use.known.Has(taken) || other == taken {
				continue
			}
			if use.known.Has(other) {
				return t.src.At(row.Number).Errorf("cell %s could name %s or %s, and both are vertices; "+
					"give all names the format Text, and spell each in one way", row.NameOf(c), scan.Quote(taken), scan.Quote(other))
			}
			if !noted && t.Padded(c) == c.Text {
				d.Notef("cell %s of the sheet %s shows %s, and was read as the name %s", row.NameOf(c), scan.Quote(t.Name), scan.Quote(other), scan.Quote(taken))
				noted = true
			}
		}
	}
	return nil
}

func (t *sheetTable) hasTwoSpellings(c ooxml.Cell) bool {
	return t.IsFormatted(c) || c.Kind == ooxml.Text && t.textOf(c) != c.Text
}

// faultOf says why a cell cannot be a name or a value, if so.
func (t *sheetTable) faultOf(c ooxml.Cell, isName bool) string {
	const retype = "give the column the format Text, and enter its names again"
	switch {
	case c.Kind == ooxml.Error:
		return "has the error " + scan.Quote(c.Text)
	case c.Kind == ooxml.Date && isName:
		return "is the date or time " + scan.Quote(t.Shown(c)) + ", which a spreadsheet makes of a name such as SEPT2 or 1-2; " + retype
	case c.Kind == ooxml.Date:
		return "is the date or time " + scan.Quote(t.Shown(c)) + "; give the column the format Number, and enter its values again"
	case c.Kind == ooxml.Number && isName:
		if x, _ := draft.ParseNumber([]byte(c.Text)); math.Abs(x) >= 1e15 {
			return "is the number " + c.Text + ", of which a spreadsheet keeps only 15 digits, so that names may have become the same; " + retype
		}
	case c.Kind == ooxml.Text && !isName && t.decimal == 0 && strings.Contains(c.Text, ","):
		// The points in other cells are ours, and show nothing of how this text is meant.
		if _, doubtful, _ := table.MarkOf([]byte(c.Text)); doubtful {
			return "is the text " + scan.Quote(c.Text) + ", whose comma could separate thousands (--decimal point) or decimals (--decimal comma)"
		}
	}
	return ""
}
