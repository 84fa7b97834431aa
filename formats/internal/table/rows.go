package table

import (
	"bytes"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/number"
)

// Rows are what text, a sheet of a workbook and a table in JSON all come to.
type Rows struct {
	Name string
	// Next returns a row that is not empty, or nil after the last. The next call may overwrite it.
	Next func() *Row
	// Inspect is for a sheet, whose cells are more than their text. It returns what a cell
	// that is in use stands for, or fails.
	Inspect func(line, column int, text []byte, isName bool) []byte
	// IsExact is set if a program wrote the rows, so that the first is a header only if its names say so.
	IsExact   bool
	separator byte // 0 unless they are text
}

// A Row has the cells of one line.
type Row struct {
	Line  int
	Cells [][]byte
	// Comment is the line, if it starts like a comment.
	Comment []byte

	// Fault is one in its quotes, which does not matter in a title.
	Fault error
	// Attributes are those that follow the cells, or nil.
	Attributes *draft.Record

	dictionary []byte // NetworkX's "{'key': value}" after the cells, or nil
	// These are how the line is written, which its cells no longer show.
	quoted, indented, hasHash bool
	labelled                  bool // its first cell had a colon or the like after it
}

func (r *Row) clone() *Row {
	c := *r
	c.Cells, c.Comment, c.dictionary = mapped(r.Cells, bytes.Clone), bytes.Clone(r.Comment), bytes.Clone(r.dictionary)
	if r.Attributes != nil {
		c.Attributes = &draft.Record{Keys: slices.Clone(r.Attributes.Keys), Values: mapped(r.Attributes.Values, bytes.Clone)}
	}
	return &c
}

// Texts returns the cells as strings.
func (r *Row) Texts() []string {
	return mapped(r.Cells, func(cell []byte) string { return string(cell) })
}

func (r *Row) cell(column int) []byte {
	if column >= len(r.Cells) {
		return nil
	}
	return r.Cells[column]
}

// width does not count the empty cells at the end.
func (r *Row) width() int {
	n := len(r.Cells)
	for n > 0 && len(r.Cells[n-1]) == 0 {
		n--
	}
	return n
}

func (r *Row) filled() [][]byte {
	return slices.DeleteFunc(slices.Clone(r.Cells), func(cell []byte) bool { return len(cell) == 0 })
}

func isFilled(cell []byte) bool { return len(cell) > 0 }

// isText reports whether a cell is a word, as opposed to a number or the lack of one.
func isText(cell []byte) bool { return !number.IsNumeral(cell) && !number.IsMissing(cell) }

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

func mapped[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// A Sample is the first rows of a table, from which its layout is decided.
type Sample []*Row

func (s Sample) first() *Row {
	if len(s) == 0 {
		return &Row{}
	}
	return s[0]
}

// cells returns those in some columns that are not empty.
func (s Sample) cells(columns ...int) (cells [][]byte) {
	for _, row := range s {
		for _, column := range columns {
			if cell := row.cell(column); isFilled(cell) {
				cells = append(cells, cell)
			}
		}
	}
	return cells
}

func (s Sample) width() (width int) {
	for _, row := range s {
		width = max(width, row.width())
	}
	return width
}

// has reports whether any cell has the text.
func (s Sample) has(text []byte) bool {
	return isFilled(text) && slices.ContainsFunc(s, func(row *Row) bool { return hasCell(row.Cells, text) })
}

func hasCell(cells [][]byte, text []byte) bool {
	return slices.ContainsFunc(cells, func(cell []byte) bool { return bytes.Equal(cell, text) })
}

func (s Sample) hasText(column int) bool { return slices.ContainsFunc(s.cells(column), isText) }

// hasNumbers reports whether a column has some numbers and no text.
func (s Sample) hasNumbers(column int) bool {
	return !s.hasText(column) && slices.ContainsFunc(s.cells(column), number.IsNumeral)
}

// isDistinct reports whether each row has a cell of its own in the column.
func (s Sample) isDistinct(column int) bool {
	cells := slices.SortedFunc(slices.Values(s.cells(column)), bytes.Compare)
	return len(slices.CompactFunc(cells, bytes.Equal)) == len(s)
}

// share reports whether two columns have a cell of the given kind in common, other than as copies in one row.
func (s Sample) share(first, second int, kind func([]byte) bool) bool {
	firsts := s.cells(first)
	return slices.ContainsFunc(s, func(row *Row) bool {
		cell := row.cell(second)
		return kind(cell) && !bytes.Equal(cell, row.cell(first)) && hasCell(firsts, cell)
	})
}

// areSerial reports whether some cells are 0, 1, 2 and so on, or the same from 1.
func areSerial(cells [][]byte) bool {
	counts := scan.ParseCounts(cells)
	for i, n := range counts {
		if n != counts[0]+int64(i) {
			return false
		}
	}
	return len(counts) > 0 && counts[0] <= 1
}

// numbersColumns reports whether a row is 0, 1, ..., as pandas heads columns that have no names.
func numbersColumns(cells [][]byte) bool { return areSerial(cells) && string(cells[0]) == "0" }

func toCells(texts []string) [][]byte {
	return mapped(texts, func(text string) []byte { return []byte(text) })
}
