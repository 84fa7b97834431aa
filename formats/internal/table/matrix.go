package table

import (
	"slices"
	"strconv"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// sameLabel allows for letter case, and for R, which heads the columns of the rows 1, 2 with V1, V2 or X1, X2.
func sameLabel(row []byte, column string) bool {
	return draft.Fold(string(row)) == draft.Fold(column) || scan.IsCount(row) && (column == "V"+string(row) || column == "X"+string(row))
}

// headsMatrix reports whether the keys, perhaps after a corner, are mostly the labels of the rows below.
func headsMatrix(keys []string, body Sample) bool {
	margin := max(0, slices.IndexFunc(body.first().Cells, isFilled))
	if len(body) < 2 || len(keys) < margin+2 || body.cells(margin) == nil || slices.ContainsFunc(body.cells(margin+1, margin+2), isLabel) {
		return false
	}
	labels, firsts, hasCorner := keys[margin:], body.cells(margin), body.width() <= len(keys)
	if hasCorner {
		labels = labels[1:]
	}
	known := scan.CountIf(firsts, func(cell []byte) bool {
		return slices.ContainsFunc(labels[:min(len(labels), 2*scan.SampleSize)], func(label string) bool { return sameLabel(cell, label) })
	})
	// Numbers agree by chance, unless the corner sets the header apart.
	areDistinct := len(slices.Compact(slices.Sorted(slices.Values(labels)))) == len(labels)
	isSetApart := len(body) <= len(labels) && (!hasCorner || !number.IsNumeral([]byte(keys[margin])) || len(labels) > 4 && areDistinct)
	return 2*known > len(firsts) && (isLabel(firsts[0]) || isSetApart)
}

// isSymmetric reports whether rows are a symmetric square with zeros on its diagonal, after any labels.
func (t *Table) isSymmetric(rows Sample) bool {
	start := 0
	if isLabel(rows.first().cell(0)) && rows.isDistinct(0) {
		start = 1
	}
	size := len(rows.first().Cells) - start
	for i, row := range rows {
		for j := range i + 1 {
			x, ok := entryValue(row.cell(start + j))
			if mirror, _ := entryValue(rows[j].cell(start + i)); !ok || x != mirror || i == j && x != 0 {
				return false
			}
		}
	}
	return len(rows) > 2 && (len(rows) == size || !t.isWhole && len(rows) < size)
}

// isMatrix reports whether the table is evidently an adjacency matrix.
func (t *Table) isMatrix() bool {
	namesEnds := func(keys []string, _ Sample) bool { return NamesBothEnds(keys) }
	if t.draft.Opts.EndsFrom != nil || t.konectKind() != "" || t.knownRow(namesEnds) >= 0 || t.knownComment(namesEnds) != nil {
		return false
	}
	return headsMatrix(t.Keys, t.sample) || t.knownRow(headsMatrix) >= 0 || t.isSymmetric(t.sample) || len(t.sample) > 0 && t.isSymmetric(t.sample[1:])
}

// A matrix adds the edges of a row in the order of their columns, which is the order in
// which the rows below look for their mirror images.
type matrix struct {
	*Table
	size       int
	labels     []string   // of the columns, or nil
	unmirrored [][2]int32 // by row: the edges that no row below has looked at
	values     []float64  // by edge
	edge       [3][]byte
}

func (t *Table) readMatrix() {
	d, m := t.draft, &matrix{Table: t}
	t.findHeader(d.Opts.Header, func(keys []string, body Sample) bool {
		hasCorner := keys[0] == "" && isLabel([]byte(keys[len(keys)-1]))
		isSquare := len(keys) == body.width() && (hasCorner || t.isSymmetric(body) || numbersColumns(toCells(keys)) && len(body) == min(len(keys), scan.SampleSize-1))
		return isSquare || headsMatrix(keys, body)
	})
	keys, first := t.Keys[:(&Row{Cells: toCells(t.Keys)}).width()], t.sample.first().cell(0)
	if isLabel(first) || t.Header > 0 && (t.Keys[0] == "" || headsMatrix(keys, t.sample)) {
		t.Names = []int{0}
	}
	m.size = t.sample.width() - len(t.Names)
	if len(keys) > 0 {
		if t.Names != nil && t.sample.width() <= len(keys) && !sameLabel(first, keys[0]) { // a corner
			keys = keys[1:]
		}
		m.labels, m.size = keys, len(keys)
	}
	if t.Inspect == nil { // a workbook stays one
		d.Format = "matrix"
	}
	d.ListsTwice, t.isList = true, true
	d.Vertices.Listed, d.Vertices.Title = true, "the matrix "+t.Name
	d.EdgeFields.Numbered, d.EdgeFields.Reserved, d.EdgeFields.Roles = true, []int{0, 1}, "ends from the rows and columns of an adjacency matrix"
	t.each(&d.EdgeFields, m.addRow)
	if rows := len(m.unmirrored); rows < m.size {
		t.top().Fail(remark.CutOff, "the matrix has %s, but only %s; is it cut off? Give %v for a table of edges by vertices",
			number.Count(m.size, "column", "columns"), number.Count(rows, "row", "rows"), remark.Flag("format", "incidence"))
	}
	if all(m.values, func(x float64) bool { return x == 1 }) {
		d.EdgeFields.Unused = nil
	}
}

func (m *matrix) addRow(row *Row) {
	d, i, entries := m.draft, len(m.unmirrored), len(row.Cells)-len(m.Names)
	isTriangle := len(m.sample[0].Cells)-len(m.Names) <= 1 && entries >= i
	if i == m.size || row.width()-len(m.Names) > m.size || entries < m.size && m.Inspect == nil && !isTriangle {
		m.at(row.Line).Failf("the matrix has %s, but this is row %d and has %s; give %v if this is another format",
			number.Count(m.size, "column", "columns"), i+1, number.Count(entries, "entry", "entries"), remark.Flag("format"))
	}
	m.addVertex(row.Line, m.nameOf(row, i))
	first := d.NumEdges()
	for j := range entries {
		x, cell := m.entry(row, len(m.Names)+j, i == j)
		if x != 0 && (j >= i || !m.mirrors(i, j, x)) {
			m.edge[2], m.values = cell, append(scan.Roomy(m.values), x)
			d.AddEdge(row.Line, draft.Record{Keys: draft.WeightedEdgeKeys, Values: m.edge[:]}, instance.Vertex(min(i, j)), instance.Vertex(max(i, j)))
		}
	}
	m.unmirrored = append(m.unmirrored, [2]int32{int32(first), int32(d.NumEdges())})
}

// nameOf returns the label of row i, or else that of its column, or else its number.
func (m *matrix) nameOf(row *Row, i int) []byte {
	switch label := row.Cells[0]; {
	case m.Names == nil && m.labels == nil:
		return strconv.AppendInt(nil, int64(i+1), 10)
	case m.Names == nil:
		return []byte(m.labels[i])
	case m.labels != nil && string(label) != m.labels[i] && (!sameLabel(label, m.labels[i]) || slices.Contains(m.labels, string(label))):
		m.at(row.Line).Failf("row %d is labelled %s, but column %[1]d is %[3]s; an adjacency matrix has the same vertices, in the same order, along both sides",
			i+1, scan.Quote(label), scan.Quote(m.labels[i]))
	}
	m.settleName(row, 0)
	return row.Cells[0]
}

// mirrors reports whether row j above has the same value for the same two vertices.
func (m *matrix) mirrors(i, j int, x float64) bool {
	next, end := &m.unmirrored[j][0], m.unmirrored[j][1]
	for *next < end && int(m.draft.EndsOf(int(*next))[1]) < i {
		*next++
	}
	return *next < end && int(m.draft.EndsOf(int(*next))[1]) == i && m.values[*next] == x
}
