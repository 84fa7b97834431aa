package table

import (
	"bytes"
	"math"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// A matrixLayout is where the top rows of a table have the labels of a matrix.
type matrixLayout struct {
	rows      [][][]byte // below the header
	complete  bool       // there are no more
	size      int
	labels    [][]byte // of the columns; nil if there is no header
	rowLabels bool
	// marked is set if the header leaves the corner empty, or puts its labels in quotes.
	marked bool
}

// layoutAt takes a row of the sample for the top of a matrix.
func (t *Table) layoutAt(at int) matrixLayout {
	rows := withoutMargin(t.sample[at:])
	if opensWithData(rows, t.isShort) {
		return bareLayout(rows, t.isShort)
	}
	return t.headedLayout(at)
}

func bareLayout(rows [][][]byte, complete bool) matrixLayout {
	l := matrixLayout{rows: rows, complete: complete, rowLabels: isLabel(rows[0][0])}
	for _, row := range rows {
		l.size = max(l.size, len(unpadded(l.entries(row))))
	}
	return l
}

func (t *Table) headedLayout(at int) matrixLayout {
	rows := withoutMargin(t.sample[at:])
	top := unpadded(rows[0])
	l := matrixLayout{rows: rows[1:], complete: t.isShort, labels: top, rowLabels: true}
	l.marked = len(top[0]) == 0 || t.styles[at].quoted || t.styles[at].indented
	var below [][]byte
	if len(l.rows) > 0 {
		below = unpadded(l.rows[0])
	}
	switch {
	case len(below) > len(top): // no corner
	case len(top[0]) == 0 || len(top) > 1 && len(below) > 0 && bytes.Equal(below[0], top[1]) && (isLabel(top[0]) || len(l.rows) < len(top)):
		l.labels = top[1:]
	case len(below) == 0 || !isLabel(below[0]):
		l.rowLabels = false
	case !bytes.Equal(below[0], top[0]):
		l.labels = top[1:]
	}
	l.size = len(l.labels)
	return l
}

// opensWithData reports whether the first row holds entries. A header of numbers
// shows by a label in the next row, or by a row too many.
func opensWithData(rows [][][]byte, complete bool) bool {
	top := unpadded(rows[0])
	switch {
	case len(top[0]) == 0 || slices.ContainsFunc(top[1:], isLabel):
		return false
	case len(rows) == 1:
		return true
	case isLabel(top[0]):
		return len(top) > 1 && isLabel(rows[1][0]) && !bytes.Equal(top[0], rows[1][0])
	case len(unpadded(rows[1])) == len(top)+1 && bytes.Equal(top[0], rows[1][0]) && len(top) > 1:
		return false
	}
	column := asColumn(top)
	if complete {
		return len(rows) != len(top)+1 || !isDistinct(column, 0)
	}
	return !countsRows(column)
}

func isLabel(cell []byte) bool {
	_, ok := entryValue(cell)
	return !ok && isText(cell)
}

func (l matrixLayout) entries(row [][]byte) [][]byte {
	if l.rowLabels {
		return row[1:]
	}
	return row
}

// sameLabel allows for another spelling, and for R, which heads the columns of the
// rows 1, 2 with V1, V2 or X1, X2.
func sameLabel(row, column []byte) bool {
	return bytes.Equal(row, column) || plainSpelling(string(row)) == plainSpelling(string(column)) ||
		len(row) > 0 && scan.IsDigit(row[0]) && len(column) > 0 && (column[0] == 'V' || column[0] == 'X') && bytes.Equal(row, column[1:])
}

// labelsColumn reports whether a row's label is that of a column, and not rather another's.
func (l matrixLayout) labelsColumn(label []byte, column int) bool {
	return bytes.Equal(label, l.labels[column]) || sameLabel(label, l.labels[column]) && !hasCell(l.labels, label)
}

// isEvident reports whether the table is clearly a matrix, and not a list of edges. It
// also holds for a matrix with a fault, so that its reader can name the fault.
func (l matrixLayout) isEvident() bool {
	if len(l.rows) == 0 || l.size == 0 {
		return false
	}
	body := make([][][]byte, len(l.rows))
	for i, row := range l.rows {
		body[i] = l.entries(row)
	}
	g, numeric := gridOf(body)
	square := numeric && len(g[0]) == l.size && (len(g) == l.size || !l.complete && len(g) < l.size)
	if l.labels != nil && l.rowLabels {
		return l.hasEvidentLabels(square, square && g.hasZeroDiagonal())
	}
	return square && l.size > 2 && g.hasZeroDiagonal() && (g.isSymmetric() || g.isBinary())
}

func (l matrixLayout) hasEvidentLabels(square, zeroDiagonal bool) bool {
	var inPlace, same, cells, words int
	for i, row := range l.rows {
		if i < l.size && sameLabel(row[0], l.labels[i]) {
			inPlace++
		}
		if i < l.size && bytes.Equal(row[0], l.labels[i]) {
			same++
		}
		cells, words = cells+len(row)-1, words+scan.CountIf(row[1:], isLabel)
	}
	named := scan.CountIf(l.rows, func(row [][]byte) bool { return isLabel(row[0]) })
	elsewhere := scan.CountIf(l.rows, func(row [][]byte) bool { return hasCell(l.labels, row[0]) })
	rows := len(l.rows)
	switch {
	case 4*words > cells || cells == 0:
		return false
	case square && zeroDiagonal && (l.size > 2 || inPlace == rows && l.size > 1):
		return true
	case named == rows:
		// R puts any header in quotes, also one with bus0 and bus1.
		namesEnds := slices.ContainsFunc(pairsIn(keysOf(l.labels), nil), func(p pair) bool { return p.third < 0 })
		return rows > 1 && 2*elsewhere > rows || l.marked && words == 0 && (l.size > 2 && !namesEnds || elsewhere > 0)
	}
	// Numbers agree by chance, and the default labels of pandas and R always do.
	return rows <= l.size && 2*max(inPlace, elsewhere) > rows && (l.size > 4 || l.marked && (same == rows || square && elsewhere == rows))
}

// findMatrix returns the row of the sample at which an evident matrix starts, or -1.
func (t *Table) findMatrix() int {
	for at, row := range t.sample[:min(len(t.sample), scan.LongestTitle+1)] {
		if NamesBothEnds(keysOf(row)) || t.namesValues(at) {
			break
		}
		l := t.layoutAt(at)
		isTitle := func(above [][]byte) bool {
			filled := scan.CountIf(above, isFilled)
			return filled == 1 || slices.ContainsFunc(above, isLabel) && (filled != len(l.rows[0]) || l.marked)
		}
		if l.isEvident() && !slices.ContainsFunc(t.sample[:at], func(above [][]byte) bool { return !isTitle(above) }) {
			return at
		}
	}
	return -1
}

// namesValues reports whether a row heads a column of weights or the like, where
// no row has that label.
func (t *Table) namesValues(at int) bool {
	column := FindColumn(keysOf(t.sample[at]), draft.AttributeNames...)
	return column >= 0 && at+1 < len(t.sample) && hasTextAboveNumbers(t.sample[at:], column) &&
		!slices.ContainsFunc(t.sample[at+1:], func(row [][]byte) bool { return bytes.Equal(row[0], t.sample[at][column]) })
}

// LooksLikeMatrix reports whether a table is evidently one, and consumes nothing.
func LooksLikeMatrix(src *scan.Source) bool {
	t := Open(src, detectSeparator(src))
	return konectKindOf(t.comments) == "" && len(t.sample) > 0 && !NamesBothEnds(t.commentedHeader()) && t.findMatrix() >= 0
}

// A grid is the top rows of a matrix, all of one width.
type grid [][]float64

func gridOf(rows [][][]byte) (g grid, ok bool) {
	width := 0
	for _, row := range rows {
		width = max(width, len(unpadded(row)))
	}
	for i, row := range rows {
		if len(row) < width {
			return nil, false
		}
		values := make([]float64, width)
		for column := range values {
			if values[column], ok = entryAt(i, column, row[column]); !ok {
				return nil, false
			}
		}
		g = append(g, values)
	}
	return g, len(g) > 0
}

func (g grid) count(value float64) (n int) {
	for _, row := range g {
		n += scan.CountIf(row, func(x float64) bool { return x == value })
	}
	return n
}

func (g grid) isBinary() bool { return g.count(0)+g.count(1) == len(g)*len(g[0]) }

// hasZeroDiagonal and isSymmetric need no more rows than columns.
func (g grid) hasZeroDiagonal() bool {
	for i, row := range g {
		if row[i] != 0 {
			return false
		}
	}
	return true
}

func (g grid) isSymmetric() bool {
	for i, row := range g {
		for j := range i {
			if row[j] != g[j][i] {
				return false
			}
		}
	}
	return true
}

// entryAt allows for R and pandas, which may leave the diagonal as missing values.
func entryAt(row, column int, cell []byte) (float64, bool) {
	if row == column && slices.Contains([]string{"NA", "NaN", "nan", "N/A", "<NA>"}, string(cell)) {
		return 0, true
	}
	return entryValue(cell)
}

// entryValue reads a cell of a matrix, well enough to tell zero and equal values.
func entryValue(cell []byte) (float64, bool) {
	switch {
	case len(cell) == 1 && scan.IsDigit(cell[0]):
		return float64(cell[0] - '0'), true
	case len(cell) == 0 || string(cell) == "-" || bytes.EqualFold(cell, []byte("false")):
		return 0, true
	case bytes.EqualFold(cell, []byte("true")):
		return 1, true
	}
	x, ok := roughValue(cell)
	return x, ok && !math.IsNaN(x) && !math.IsInf(x, 0)
}
