package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// skipTo consumes the lines above one, which may hold anything.
func (t *Table) skipTo(line int) {
	for ok := true; ok && t.Line < line-1; {
		_, ok = t.NextLine()
	}
	t.takeSample()
}

// skipToHeader goes to the line that the user gave, which may be a comment.
func (t *Table) skipToHeader(line int) error {
	t.skipTo(line)
	if len(t.sample) == 0 || t.sampleAt[0] != line && t.commentAt(line).text == nil {
		return t.At(line).Errorf("--header %d: this line is not the top of a table", line)
	}
	return nil
}

// skipTitle consumes the first rows of the sample.
func (t *Table) skipTitle(d *draft.Draft, rows int) {
	if rows > 0 {
		d.Notef("skipped the title above %s:%d", t.Name, t.sampleAt[rows])
		t.skipTo(t.sampleAt[rows])
	}
}

func (t *Table) dropMargin() { t.Margin, t.sample = marginOf(t.sample), withoutMargin(t.sample) }

// findHeader returns the row of the sample that has known names, or -1. The
// words of a title may be such names, so a row of the right shape comes first.
func (t *Table) findHeader(isKnown func(keys []string) bool) int {
	found := -1
	for at, row := range t.sample[:min(len(t.sample), scan.LongestTitle+1)] {
		if !isKnown(keysOf(row)) {
			continue
		}
		fits := at+1 == len(t.sample) || t.separator != blanks || len(t.sample[at+1]) == len(row) || t.lacksIndexKey(at)
		if fits && !slices.ContainsFunc(row, isNumeral) {
			return at
		}
		if found < 0 {
			found = at
		}
	}
	return found
}

// findUnknownHeader returns the row of the sample that has only text, where those
// below it have numbers and those above it are a title, or else 0.
func (t *Table) findUnknownHeader(nameColumns int) int {
	for at := 1; at < min(len(t.sample), scan.LongestTitle+1); at++ {
		rows := t.sample[at:]
		standsOut := false
		for column := range rows[0] {
			standsOut = standsOut || hasTextAboveNumbers(rows, column)
		}
		if standsOut && !slices.ContainsFunc(rows[0], isNumeral) && len(unpadded(rows[0])) >= len(unpadded(rows[1])) &&
			t.rowAbove(at, nameColumns) < 0 {
			return at
		}
	}
	return 0
}

// rowAbove returns a row of the sample that is above a header but like the rows
// below it, or -1. Such a row has as many cells, and numbers where they have,
// as far as the first columns go.
func (t *Table) rowAbove(header, columns int) int {
	countFilled := func(row [][]byte) int { return scan.CountIf(row, isFilled) }
	body := t.sample[min(header+1, len(t.sample)-1):]
	return slices.IndexFunc(t.sample[:header], func(row [][]byte) bool {
		for column, cell := range row[:min(len(row), columns)] {
			if isText(cell) && hasOnlyNumbers(body, column) {
				return false
			}
		}
		filled := countFilled(row)
		return filled >= min(2, countFilled(t.sample[header])) && slices.ContainsFunc(body, func(below [][]byte) bool { return countFilled(below) == filled })
	})
}

// commentedHeader returns the names in the last comment above the rows, as in
// "# source target", if there is one for each column.
func (t *Table) commentedHeader() []string {
	if len(t.comments) == 0 {
		return nil
	}
	return t.keysOfComment(t.comments[len(t.comments)-1])
}

// keysOfComment returns nil unless the comment has a name for each column. Tabs
// may separate names with spaces above rows that have none.
func (t *Table) keysOfComment(c comment) []string {
	for _, separator := range []byte{t.separator, '\t'} {
		if cells := cellsOf(bytes.TrimLeft(c.text, "#% \t"), separator); len(cells) == len(t.sample[0]) {
			return keysOf(cells)
		}
	}
	return nil
}

// commentWith returns the keys of the last comment above the rows that has known names, or nil.
func (t *Table) commentWith(isKnown func(keys []string) bool) []string {
	for _, c := range slices.Backward(t.comments) {
		if keys := t.keysOfComment(c); keys != nil && isKnown(keys) {
			return keys
		}
	}
	return nil
}

func (t *Table) commentAt(line int) comment {
	if at := slices.IndexFunc(t.comments, func(c comment) bool { return c.line == line }); at >= 0 {
		return t.comments[at]
	}
	return comment{}
}

// lacksIndexKey reports whether a header is one cell short because the index column has no
// name. R writes that, with quotes. So does pandas, in effect, if the separator is a space.
func (t *Table) lacksIndexKey(header int) bool {
	body := t.sample[header+1:]
	if len(body) == 0 || slices.ContainsFunc(body, func(row [][]byte) bool { return len(row) != len(t.sample[header])+1 }) {
		return false
	}
	top, below := t.styles[header], t.styles[header+1]
	return (top.quoted && below.quoted || top.indented && !below.indented) && isDistinct(body, 0) &&
		slices.ContainsFunc(body, func(row [][]byte) bool { return isFilled(row[len(row)-1]) })
}

// topKeys returns the first row as the names of the columns.
func (t *Table) topKeys() []string {
	if t.lacksIndexKey(0) {
		return append([]string{""}, keysOf(t.sample[0])...)
	}
	return keysOf(t.sample[0])
}

// skipHeader consumes the first row as the names of the columns.
func (t *Table) skipHeader() {
	t.nextCells()
	t.keys, t.hasHeader, t.widthLine = t.topKeys(), true, t.firstLine
	// Spreadsheets leave out empty cells at the end of a row. Between blanks
	// there is no telling which cell is missing.
	if t.separator == blanks {
		t.least = len(t.keys)
	} else {
		t.noDictionary = len(t.keys) > 2
	}
}

// indexColumns counts the leading columns that only number the rows, as pandas
// writes one, and one more each time that it reads and saves the table.
func indexColumns(keys []string) int {
	return max(0, slices.IndexFunc(keys, func(key string) bool { return key != "" && !strings.HasPrefix(key, "Unnamed: ") }))
}

// FindColumn returns the first column that has one of the names, or -1.
func FindColumn(keys []string, names ...string) int {
	return slices.IndexFunc(keys, func(key string) bool { return draft.IsOneOf(key, names) })
}

// preferredColumn is [FindColumn], but prefers an earlier name to an earlier column.
func preferredColumn(keys, names []string) int {
	at := slices.IndexFunc(names, func(name string) bool { return FindColumn(keys, name) >= 0 })
	return FindColumn(keys, names[max(at, 0)])
}

// IsChosenName reports whether a flag, which may hold a column number instead,
// names one of the keys.
func IsChosenName(from string, keys []string) bool {
	return from != "" && !draft.IsNumber([]byte(from)) && FindColumn(keys, from) >= 0
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// missingMarks stand for a number that is not there, so they head no column.
var missingMarks = []string{"na", "n/a", "#n/a", "null", "none", "-", "?"}

// isText reports whether a cell is a word, as opposed to a number or the lack of one.
func isText(cell []byte) bool {
	return len(cell) > 0 && !isNumeral(cell) && !slices.Contains(missingMarks, strings.ToLower(string(cell)))
}

// marginOf counts the columns that are empty at the left of all rows.
func marginOf(rows [][][]byte) int {
	margin := scan.MaxColumns
	for _, row := range rows {
		margin = min(margin, slices.IndexFunc(row, isFilled))
	}
	return margin
}

func withoutMargin(rows [][][]byte) [][][]byte {
	margin, cut := marginOf(rows), make([][][]byte, len(rows))
	for i, row := range rows {
		cut[i] = row[margin:]
	}
	return cut
}

// hasOnlyNumbers reports whether a column has some numbers and no text.
func hasOnlyNumbers(rows [][][]byte, column int) bool {
	return slices.ContainsFunc(rows, func(row [][]byte) bool { return column < len(row) && isNumeral(row[column]) }) &&
		!slices.ContainsFunc(rows, func(row [][]byte) bool { return column < len(row) && isText(row[column]) })
}

func hasTextAboveNumbers(rows [][][]byte, column int) bool {
	return isText(rows[0][column]) && hasOnlyNumbers(rows[1:], column)
}

func isDistinct(rows [][][]byte, column int) bool {
	return len(wordsIn(rows, column)) == len(rows)
}

// countsRows reports whether the first column numbers the rows, from 0 or 1.
func countsRows(rows [][][]byte) bool {
	var first int64
	for i, row := range rows {
		n, ok := scan.ParseCount(row[0])
		if i == 0 {
			first = n
		}
		if !ok || first > 1 || n != first+int64(i) {
			return false
		}
	}
	return true
}

// numbersColumns reports whether a row is 0, 1, ..., as pandas heads columns that have no names.
func numbersColumns(row [][]byte) bool {
	return len(row) > 0 && string(row[0]) == "0" && countsRows(asColumn(row))
}

// wordsIn returns the cells of some columns as a set.
func wordsIn(rows [][][]byte, columns ...int) map[string]bool {
	words := make(map[string]bool)
	for _, row := range rows {
		for _, column := range columns {
			if column < len(row) {
				words[string(row[column])] = true
			}
		}
	}
	return words
}

// asColumn makes a row of each cell.
func asColumn(row [][]byte) [][][]byte { return slices.Collect(slices.Chunk(row, 1)) }

func hasCell(row [][]byte, cell []byte) bool {
	return slices.ContainsFunc(row, func(other []byte) bool { return bytes.Equal(cell, other) })
}
