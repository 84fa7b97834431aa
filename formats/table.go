package formats

import (
	"bytes"
	"slices"

	"github.com/capcover/capcover/internal/number"
)

// A table is rows of one width, perhaps under a header. Edge lists, CSV files
// and vertex tables all are.
type table struct {
	rowReader
	sample   [][][]byte // the first rows
	sampleAt []int      // their lines
	comments []comment  // above the first row

	keys      []string // by column; empty where there is no name
	hasHeader bool
	least     int // a row may leave out the columns after these
	widthLine int // the line that set the width

	// hidden counts the comments that could be rows whose first name starts with
	// a comment's mark.
	hidden, firstHidden int
}

type comment struct {
	line int
	text []byte // with its mark
}

// openTable looks ahead at a table. The caller then skips its header, or sets its keys.
func openTable(src *source, separator byte) *table {
	t := &table{rowReader: rowReader{source: src, separator: separator}}
	t.onComment = func(text []byte) {
		if len(t.sample) == 0 && len(t.comments) < sampleSize {
			t.comments = append(t.comments, comment{src.line, bytes.Clone(text)})
		}
	}
	src.lookAhead(func() {
		for len(t.sample) < sampleSize && src.pos < maxLineBytes/2 && t.next() {
			row := make([][]byte, len(t.cells))
			for i, cell := range t.cells {
				row[i] = bytes.Clone(cell)
			}
			t.sample, t.sampleAt = append(t.sample, row), append(t.sampleAt, t.firstLine)
		}
	})
	t.onComment = nil
	return t
}

func keysOf(cells [][]byte) []string {
	keys := make([]string, len(cells))
	for i, cell := range cells {
		keys[i] = string(trim(cell))
	}
	return keys
}

// commentedHeader returns the names in the last comment above the rows, as in
// "# source target", if there is one for each column.
func (t *table) commentedHeader() []string {
	if len(t.comments) == 0 {
		return nil
	}
	cells := cellsOf(bytes.TrimLeft(t.comments[len(t.comments)-1].text, "#% \t"), t.separator)
	if len(cells) != len(t.sample[0]) {
		return nil
	}
	return keysOf(cells)
}

// hasTextAboveNumbers reports whether the first row has text in a column that
// holds only numbers below it.
func (t *table) hasTextAboveNumbers(column int) bool {
	if top := t.sample[0][column]; len(t.sample) == 1 || len(top) == 0 || isNumber(top) {
		return false
	}
	return !slices.ContainsFunc(t.sample[1:], func(row [][]byte) bool { return column >= len(row) || !isNumber(row[column]) })
}

// refuseTitle keeps a title, and the header below it, from being read as rows.
func (t *table) refuseTitle(isHeader func(keys []string) bool) error {
	const longestTitle = 10
	at := slices.IndexFunc(t.sample[:min(len(t.sample), longestTitle)], func(row [][]byte) bool { return isHeader(keysOf(row)) })
	if at <= 0 {
		return nil
	}
	return t.at(t.sampleAt[0]).errorf("line %d looks like the header; start each line above it with #, or give the table a header if it has none", t.sampleAt[at])
}

// skipHeader consumes the first row as the names of the columns.
func (t *table) skipHeader() {
	t.next()
	t.keys, t.hasHeader, t.widthLine = keysOf(t.cells), true, t.firstLine
	// Spreadsheets leave out empty cells at the end of a row. Between blanks
	// there is no telling which cell is missing.
	if t.separator == blanks {
		t.least = len(t.keys)
	}
}

// nextRow reads a row and makes it as wide as the table, or fails.
func (t *table) nextRow() bool {
	if t.onComment == nil {
		t.onComment = t.countHidden
	}
	if !t.next() {
		return false
	}
	filled := len(t.cells)
	for len(t.cells[filled-1]) == 0 {
		filled--
	}
	if t.widthLine == 0 {
		t.least, t.widthLine = filled, t.firstLine
	}
	if filled > len(t.keys) || len(t.cells) < t.least {
		advice := "put a value that holds the separator in double quotes"
		if t.separator == blanks {
			advice = "put a name with spaces in double quotes, or give --format if this is another format"
		}
		t.stop(t.at(t.firstLine).errorf("this line has %s, but line %d has %d; %s",
			number.Count(len(t.cells), "field", "fields"), t.widthLine, len(t.keys), advice))
		return false
	}
	for len(t.cells) < len(t.keys) {
		t.cells = append(t.cells, nil)
	}
	t.cells = t.cells[:len(t.keys)]
	if t.hasHeader && t.repeatsHeader() {
		t.fail("the header appears again; a file holds one table")
	}
	return t.err == nil
}

func (t *table) repeatsHeader() bool {
	return slices.EqualFunc(t.cells, t.keys, func(cell []byte, key string) bool { return string(cell) == key })
}

func (t *table) countHidden(text []byte) {
	if len(text) < 2 || isBlank(text[1]) || isComment(text[1:]) || t.keys[0] != "" && t.widthLine == 0 {
		return
	}
	if len(cellsOf(text[1:], t.separator)) == len(t.keys) {
		if t.hidden++; t.hidden == 1 {
			t.firstHidden = t.line
		}
	}
}

func (t *table) noteHidden(d *draft) {
	if t.hidden > 0 {
		d.notef("skipped %s (the first at %s:%d); put a name that starts with # or %% in double quotes",
			number.Count(t.hidden, "comment that looks like a row", "comments that look like rows"), t.name, t.firstHidden)
	}
}

// findColumn returns the first column that has one of the names, or -1.
func findColumn(keys []string, names ...string) int {
	return slices.IndexFunc(keys, func(key string) bool { return isOneOf(key, names) })
}

// isAttributeName reports whether a key names a value rather than a vertex.
func isAttributeName(key string) bool {
	return isOneOf(key, slices.Concat(weightAttribute.names, capacityAttribute.names, demandAttribute.names, maxCopiesAttribute.names))
}

// isChosenName reports whether a flag, which may hold a column number instead,
// names one of the keys.
func isChosenName(from string, keys []string) bool {
	return from != "" && !isNumber([]byte(from)) && findColumn(keys, from) >= 0
}
