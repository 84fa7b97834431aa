package table

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/escape"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// A grid is a table with a column for each vertex: an adjacency matrix, or one of incidence.

// entryValue reads a cell of a grid, well enough to tell zero and equal values.
func entryValue(cell []byte) (float64, bool) {
	if len(cell) == 1 && scan.IsDigit(cell[0]) {
		return float64(cell[0] - '0'), true
	}
	switch strings.ToLower(string(cell)) {
	case "", "-", "false", "no":
		return 0, true
	case "true", "yes", "x":
		return 1, true
	}
	x, ok := number.Rough(cell)
	return x, ok && !math.IsInf(x, 0)
}

func isLabel(cell []byte) bool {
	_, isEntry := entryValue(cell)
	return !isEntry && isText(cell)
}

func isBinary(cell []byte) bool {
	x, ok := entryValue(cell)
	return ok && (x == 0 || x == 1)
}

// mayBeGrid reports whether rows that were to be edges are all 0 and 1 after a label, or a square of numbers that is large or has zeros on its diagonal.
func (t *Table) mayBeGrid() bool {
	columns, rows := t.freeColumns(), t.sample
	free := columns
	if len(free) > 0 && !all(rows.cells(free[0]), isBinary) {
		free = free[1:]
	}
	varies := func(column int) bool {
		return slices.ContainsFunc(rows, func(row *Row) bool { return !bytes.Equal(row.cell(column), rows[0].cell(column)) })
	}
	isZeroOne := len(free) > 1 && len(t.Keys) > 2 && all(rows.cells(free...), isBinary) && (t.Header > 0 || slices.ContainsFunc(free, varies))
	isSquare := len(free) > 3 && len(rows) <= len(t.Keys) && len(rows) >= min(len(free), scan.SampleSize-1) && !slices.ContainsFunc(rows.cells(free...), isLabel)
	isHollow := func(row *Row) bool {
		x, ok := number.Rough(row.cell(columns[slices.Index(rows, row)]))
		return ok && x == 0
	}
	isSmallSquare := len(rows) > 2 && len(rows) == len(columns) && (all(rows, isHollow) || all(rows.cells(columns...), isBinary))
	return t.konectKind() == "" && len(rows) > 0 && (isZeroOne || isSquare || isSmallSquare)
}

// addVertex lists the vertex of a row or a column.
func (t *Table) addVertex(line int, name []byte) {
	list := t.draft.Vertices
	if list.Names.Has(string(name)) {
		t.at(line).Fail(remark.BadValue, "two vertices are labelled %s", scan.Quote(name))
	}
	list.Describe(line, int(list.Intern(line, name)), name, draft.Record{})
}

// entry returns a cell of a grid as a rough value and as a number's text.
func (t *Table) entry(row *Row, column int, mayBeMissing bool) (float64, []byte) {
	cell := row.Cells[column]
	if t.Inspect != nil {
		cell = t.Inspect(row.Line, t.Margin+column, cell, false)
	}
	x, ok := entryValue(cell)
	if !ok && (!mayBeMissing || !number.IsMissing(cell)) {
		t.at(row.Line).Fail(remark.BadValue, "column %d has %s, which is not a finite number; write 0 or nothing where there is no edge", column+1, scan.Quote(cell))
	} else if x == 1 && !scan.IsDigit(cell[0]) {
		cell = []byte("1")
	}
	return x, cell
}

// headsIncidence reports whether the keys cannot be a row of entries, and stand above one.
func headsIncidence(keys []string, body Sample) bool {
	cells := toCells(keys[1:])
	isSerial := len(cells) > 1 && areSerial(cells) && !all(cells, isBinary)
	return len(body) > 0 && body[0].width() <= len(keys) && (isSerial || slices.ContainsFunc(cells, isLabel)) && isBinary(body[0].cell(len(keys)-1)) ||
		slices.ContainsFunc(keys, draft.IsAttributeName) && len(keys) > 1
}

// readIncidence reads a row for each edge and a column for each vertex, with 1 where that is an end.
func (t *Table) readIncidence() {
	d, fields := t.draft, &t.draft.EdgeFields
	t.findHeader(d.Opts.Header, headsIncidence)
	// The first column that is no index names the edges if it has words or numbers them. Else the index does.
	first := indexColumns(t.Keys)
	cells := t.sample.cells(first)
	areNumbers := scan.ParseCounts(cells) != nil && t.sample.isDistinct(first) && !all(cells, isBinary) && first == 0
	if (slices.ContainsFunc(cells, isLabel) || areNumbers && d.Opts.IDFrom == "") && !draft.IsAttributeName(t.Keys[first]) {
		first++
	}
	if first > 0 && d.Opts.IDFrom == "" && !slices.ContainsFunc(t.Keys, draft.IsEdgeName) {
		d.ID.From = t.column(first - 1).Choice()
	}
	t.layOut(fields)
	d.IsSetCover, d.Vertices.Listed, d.Vertices.Title = true, true, "the columns of "+t.Name
	var columns []int
	for column := first; column < len(t.Keys); column++ {
		name := escape.UndoFormula(t.Keys[column])
		if t.Header == 0 {
			name = strconv.Itoa(len(columns) + 1)
		}
		if !fields.Takes(column) && d.Demand.Column != column && (name != "" || t.sample.cells(column) != nil) {
			t.addVertex(t.top().Line, []byte(name))
			columns = append(columns, column)
		}
	}
	fields.Reserved, fields.Idle, fields.Roles = append(fields.Reserved, columns...), nil, "an edge from each row, and a vertex from each column"
	t.top().Check(fields.LayOut(t.Keys))
	t.each(fields, func(row *Row) {
		start, isAlone := len(d.Ends), len(row.Cells) == 1 && first > 0
		t.fill(row, t.leastCells())
		for v, column := range columns {
			if x, _ := t.entry(row, column, false); x == 1 {
				d.Ends = append(scan.Roomy(d.Ends), instance.Vertex(v))
			} else if x != 0 {
				t.at(row.Line).Fail(remark.BadValue, "%v has %s, but an entry is 0 or 1; give %v if the column has the demands",
					t.column(column), scan.Quote(row.Cells[column]), remark.Flag("demand-from", t.column(column).Choice()))
			}
		}
		// A remark or a row of units would make the instance infeasible.
		if len(d.Ends) == start && (isAlone && t.Separator != 0 || d.ID.IsUsed() && !isFilled(row.Cells[d.ID.Column])) {
			t.at(row.Line).Fail(remark.Missing, "this row has no name or no entries; delete it, or write it in full for an edge with no end")
		}
		d.FinishEdge(row.Line, t.record(row, fields))
	})
}
