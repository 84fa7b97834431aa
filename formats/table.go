package formats

import (
	"bytes"
	"slices"

	"github.com/capcover/capcover/internal/text/formula"
	"github.com/capcover/capcover/internal/text/number"
)

// A table is rows of one width, perhaps under a header. Edge lists, CSV files,
// matrices and vertex tables all are.
type table struct {
	rowReader
	sample   [][][]byte // the first rows
	sampleAt []int      // their lines
	styles   []rowStyle // and how they are written
	isShort  bool       // the sample is the whole table
	comments []comment  // above the first row
	isSheet  bool       // the text was made from a workbook

	margin    int      // how many empty columns stand left of the table; they are in no row
	keys      []string // by column; empty where there is no name
	hasHeader bool
	least     int // a row may leave out the columns after these
	widthLine int // the line that set the width
	// optionalNumbers lets a row end in more or fewer numbers than the others.
	optionalNumbers bool

	// marksStartNames is set if a line that starts like #go is a row.
	marksStartNames bool
	// hidden counts the comments that could be such rows.
	hidden    lineTally
	unguarded bool
}

type comment struct {
	line int
	text []byte // with its mark
}

// openTable looks ahead at a table. The caller then skips its header, or sets its keys.
func openTable(src *source, separator byte) *table {
	t := &table{rowReader: rowReader{source: src, separator: separator}}
	t.takeSample()
	return t
}

func (t *table) takeSample() {
	t.sample, t.sampleAt, t.styles, t.lenient = nil, nil, nil, true
	t.onComment = func(text []byte) bool {
		if len(t.sample) == 0 && len(t.comments) < sampleSize {
			t.comments = append(t.comments, comment{t.line, bytes.Clone(text)})
		}
		return false
	}
	t.lookAhead(func() {
		for cells := 0; len(t.sample) < sampleSize && t.pos < maxLineBytes/2 && cells <= maxColumns; cells += len(t.cells) {
			if t.isShort = !t.next(); t.isShort {
				return
			}
			row := make([][]byte, len(t.cells))
			for i, cell := range t.cells {
				row[i] = bytes.Clone(cell)
			}
			t.sample, t.sampleAt, t.styles = append(t.sample, row), append(t.sampleAt, t.firstLine), append(t.styles, t.style)
		}
	})
	t.onComment, t.lenient = nil, false
}

func keysOf(cells [][]byte) []string {
	keys := make([]string, len(cells))
	for i, cell := range cells {
		keys[i] = string(trim(cell))
	}
	return keys
}

// unpadded returns a row without the empty cells at its end.
func unpadded(row [][]byte) [][]byte {
	for len(row) > 0 && len(row[len(row)-1]) == 0 {
		row = row[:len(row)-1]
	}
	return row
}

// nextCells reads a row, whatever its width.
func (t *table) nextCells() bool {
	if !t.next() {
		return false
	}
	if t.margin > 0 {
		if slices.ContainsFunc(t.cells[:min(t.margin, len(t.cells))], isFilled) {
			t.fail("this line starts further left than the lines above it")
			return false
		}
		t.cells = slices.Delete(t.cells, 0, t.margin)
	}
	return true
}

// nextRow reads a row and makes it as wide as the table, or fails.
func (t *table) nextRow() bool {
	if t.onComment == nil {
		t.onComment = t.isHiddenRow
	}
	if !t.nextCells() {
		return false
	}
	filled := len(unpadded(t.cells))
	if t.widthLine == 0 {
		t.least, t.widthLine = filled, t.firstLine
	}
	if (filled > len(t.keys) || len(t.cells) < t.least) && !t.allowWidth(filled) {
		t.refuseWidth()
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

// allowWidth reports whether the row differs only in optional numbers, and makes room for them.
func (t *table) allowWidth(filled int) bool {
	if !t.optionalNumbers || filled < 2 || slices.ContainsFunc(t.cells[2:filled], isText) {
		return false
	}
	t.keys = append(t.keys, make([]string, max(0, filled-len(t.keys)))...)
	return true
}

func (t *table) refuseWidth() {
	advice := "put a value that holds the separator in double quotes"
	switch {
	case t.separator == blanks:
		advice = "put a name with spaces in double quotes, or give --format if this is another format"
	case len(t.cells) < t.least:
		advice = "is the file cut off?"
	}
	t.stop(t.at(t.firstLine).errorf("this line has %s, but line %d has %d; %s",
		number.Count(len(t.cells), "field", "fields"), t.widthLine, len(t.keys), advice))
}

func (t *table) repeatsHeader() bool {
	if !slices.EqualFunc(t.cells, t.keys, func(cell []byte, key string) bool { return string(cell) == key }) {
		return false
	}
	// Among numbered vertices, 0,1 is an edge as well as the header that pandas writes.
	return slices.ContainsFunc(t.cells, func(cell []byte) bool { return !isNumeral(cell) }) || !hasOnlyNumbers(t.sample, 0)
}

// isHiddenRow reports whether a comment is a row, and counts those that only may be.
func (t *table) isHiddenRow(text []byte) bool {
	if isBareMark(text) || isComment(text[1:]) || t.keys[0] != "" && t.widthLine == 0 {
		return false
	}
	cells := cellsOf(text[1:], t.separator)
	if len(cells) != len(t.keys) || len(unpadded(cells)) < min(2, len(t.keys)) {
		return false
	}
	if !t.marksStartNames {
		t.hidden.add(t.line)
	}
	return t.marksStartNames
}

// vertexName removes the apostrophe that keeps a spreadsheet from running a name in CSV.
func (t *table) vertexName(cell []byte) []byte {
	if len(cell) == 0 || cell[0] != '\'' || t.separator == blanks || t.isSheet || len(formula.Unguard(string(cell))) == len(cell) {
		return cell
	}
	t.unguarded = true
	return cell[1:]
}

// noteChanges tells of what the rows were not read with.
func (t *table) noteChanges(d *draft) {
	if t.hidden.count > 0 {
		d.notef("skipped %s (the first at %s:%d); put a name that starts with # or %% in double quotes",
			number.Count(t.hidden.count, "comment that looks like a row", "comments that look like rows"), t.name, t.hidden.first)
	}
	const unguarded = "removed the apostrophe before names that start like formulas, as in '=A1"
	if t.unguarded && !slices.Contains(d.notices, unguarded) {
		d.notef(unguarded)
	}
}
