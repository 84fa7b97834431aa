// Package table reads what has rows and columns: edge lists, CSV, adjacency
// matrices and tables of vertices. It writes all but matrices.
//
// A table is never guessed at in silence. These doubtful cases get an error or a notice
// that names the flag which settles them:
//
//   - A title that could be an edge is an error, unless a blank row and a known header follow.
//   - A first row of two counts is the size only if it counts the rest exactly and is unlike
//     an edge. --header 1 makes it the size, and --header none an edge.
//   - A first row 0,1, as pandas writes it, is a header above words and an edge above numbers.
//   - Without a header, it is an error if column 1 could be an index, or if the rows name
//     further vertices.
//   - A repeated header, a second table or a section such as "# nodes" is an error. A row
//     that only may be a header or totals is an edge, with a notice.
//   - 1,500 is an error if no other value shows the decimal mark, and so is 1.500 between
//     semicolons or tabs.
package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/escape"
	"github.com/capcover/capcover/internal/text/number"
)

// A Table is rows of one width, perhaps under a header. Edge lists, CSV files,
// matrices and vertex tables all are.
type Table struct {
	rowReader
	sample   [][][]byte // the first rows
	sampleAt []int      // their lines
	styles   []rowStyle // and how they are written
	isShort  bool       // the sample is the whole table
	comments []comment  // above the first row
	IsSheet  bool       // the text was made from a workbook

	Margin    int      // how many empty columns stand left of the table; they are in no row
	keys      []string // by column; empty where there is no name
	hasHeader bool
	least     int // a row may leave out the columns after these
	widthLine int // the line that set the width
	// optionalNumbers lets a row end in more or fewer numbers than the others.
	optionalNumbers bool
	mayBeLists      bool // of edges, under no header

	// marksStartNames is set if names may start with # or %, so that a line like #go,b is a row.
	marksStartNames bool
	// hidden counts the comments that could be such rows.
	hidden    scan.LineTally
	unguarded bool // vertexName has removed an apostrophe
	// lastComment is the last among the rows.
	lastComment comment
	isMisfit    bool // a row has failed for its width
}

type comment struct {
	line int
	text []byte // with its mark
}

// Open looks ahead at a table. The caller then skips its header, or sets its keys.
func Open(src *scan.Source, separator byte) *Table {
	t := &Table{rowReader: rowReader{Source: src, separator: separator}}
	t.takeSample()
	return t
}

func (t *Table) takeSample() {
	t.sample, t.sampleAt, t.styles, t.lenient = nil, nil, nil, true
	t.onComment = func(text []byte) bool {
		if len(t.sample) == 0 && len(t.comments) < scan.SampleSize {
			t.comments = append(t.comments, comment{t.Line, bytes.Clone(text)})
		}
		return false
	}
	t.LookAhead(func() {
		for cells := 0; len(t.sample) < scan.SampleSize && t.Pos < scan.MaxLineBytes/2 && cells <= scan.MaxColumns; cells += len(t.cells) {
			if t.isShort = !t.next(); t.isShort {
				return
			}
			row, text := make([][]byte, len(t.cells)), bytes.Join(t.cells, nil)
			for i, cell := range t.cells {
				row[i], text = text[:len(cell):len(cell)], text[len(cell):]
			}
			t.sample, t.sampleAt, t.styles = append(t.sample, row), append(t.sampleAt, t.firstLine), append(t.styles, t.style)
		}
	})
	t.onComment, t.lenient = nil, false
}

// TopLine returns the line of the first row, or 0.
func (t *Table) TopLine() int {
	if len(t.sampleAt) == 0 {
		return 0
	}
	return t.sampleAt[0]
}

func keysOf(cells [][]byte) []string {
	keys := make([]string, len(cells))
	for i, cell := range cells {
		keys[i] = string(scan.Trim(cell))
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
func (t *Table) nextCells() bool {
	if !t.next() {
		return false
	}
	if t.Margin > 0 {
		if slices.ContainsFunc(t.cells[:min(t.Margin, len(t.cells))], isFilled) {
			t.fail("this line starts further left than the lines above it")
			return false
		}
		t.cells = slices.Delete(t.cells, 0, t.Margin)
	}
	return true
}

// nextRow reads a row and makes it as wide as the table, or fails.
func (t *Table) nextRow() bool {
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
		t.fail("the header appears again; delete it, since a file holds one table")
	}
	return t.Err == nil
}

// allowWidth reports whether the row differs only in optional numbers, and makes room for them.
func (t *Table) allowWidth(filled int) bool {
	if !t.optionalNumbers || filled < 2 || slices.ContainsFunc(t.cells[2:filled], isText) {
		return false
	}
	t.keys = append(t.keys, make([]string, max(0, filled-len(t.keys)))...)
	return true
}

func (t *Table) refuseWidth() {
	advice := "put a value that holds the separator in double quotes"
	switch {
	case t.separator == blanks:
		advice = "put a name with spaces in double quotes"
	case len(t.cells) < t.least:
		advice = "see if the file is cut off"
	}
	if t.isMisfit = true; t.mayBeLists {
		advice += ", or give --format adjacency or --format hyperedges if the lines are lists of vertices"
	}
	t.Stop(t.At(t.firstLine).Errorf("this line has %s, but line %d has %d; %s",
		number.Count(len(t.cells), "field", "fields"), t.widthLine, len(t.keys), advice))
}

func spells(row [][]byte, keys []string) bool {
	return slices.EqualFunc(row, keys, func(cell []byte, key string) bool { return string(cell) == key })
}

func (t *Table) repeatsHeader() bool {
	if !spells(t.cells, t.keys) {
		return false
	}
	// Among numbered vertices, 0,1 is an edge as well as the header that pandas writes.
	return slices.ContainsFunc(t.cells, func(cell []byte) bool { return !isNumeral(cell) }) || !hasOnlyNumbers(t.sample, 0)
}

// isHiddenRow reports whether a comment is a row, and counts those that only may be.
func (t *Table) isHiddenRow(text []byte) bool {
	if bytes.ContainsFunc(text, func(r rune) bool { return !strings.ContainsRune("#%-=*_ \t", r) }) { // not just a rule
		const longestHeading = 200
		t.lastComment = comment{t.Line, bytes.Clone(text[:min(len(text), longestHeading)])}
	}
	if isBareMark(text) || scan.IsComment(text[1:]) || t.keys[0] != "" && t.widthLine == 0 {
		return false
	}
	cells := cellsOf(text[1:], t.separator)
	if len(cells) != len(t.keys) || len(unpadded(cells)) < min(2, len(t.keys)) {
		return false
	}
	if !t.marksStartNames {
		t.hidden.Add(t.Line)
	}
	return t.marksStartNames
}

// vertexName removes the apostrophe that keeps a spreadsheet from running a name in CSV.
func (t *Table) vertexName(cell []byte) []byte {
	if len(cell) == 0 || cell[0] != '\'' || t.separator == blanks || t.IsSheet || len(escape.UndoFormula(string(cell))) == len(cell) {
		return cell
	}
	t.unguarded = true
	return cell[1:]
}

// noteChanges reports the comments that could have been rows, and any removed apostrophes.
func (t *Table) noteChanges(d *draft.Draft) {
	if t.hidden.Count > 0 {
		d.Notef("skipped %s (the first at %s:%d); put a name that starts with # or %% in double quotes",
			number.Count(t.hidden.Count, "comment that looks like a row", "comments that look like rows"), t.Name, t.hidden.First)
	}
	const unguarded = "removed the apostrophe before names that start like formulas, as in '=A1"
	if t.unguarded && !slices.Contains(d.Notices, unguarded) {
		d.Notef(unguarded)
	}
}
