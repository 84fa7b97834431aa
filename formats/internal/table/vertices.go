package table

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// nameKeys are the headers of the column of names, the most telling first.
var nameKeys = []string{"id", "vertex", "node", "vertex_id", "node_id", "name", "label"}

func (t *Table) namesValues(keys []string) bool {
	return slices.ContainsFunc(keys, draft.IsVertexAttribute) || namesChosen(keys, t.draft.Opts.VertexColumns()...)
}

// headsVertices reports whether the keys name an attribute or the column of names.
func (t *Table) headsVertices(keys []string, body Sample) bool {
	cells, namesNames := (&Row{Cells: toCells(keys)}).filled(), findColumn(keys, nameKeys...) >= 0 || namesChosen(keys, t.draft.Opts.NamesFrom)
	switch {
	case len(keys) == 2 && keys[0] == "" && body.width() == 2 && body.cells(0) != nil: // a Series of pandas
		return t.namesValues(keys)
	case len(cells) < 2 && (body.width() > len(keys) || len(body.first().filled()) > 1): // a title
		return false
	case slices.ContainsFunc(cells, number.IsNumeral): // years, or the numbers of pandas; but in "cost,3" the word is a vertex
		isNumbered := (keys[0] == "" || namesNames) && numbersColumns(toCells(keys[1:])) || numbersColumns(cells) && hasCell(body.cells(0), cells[0])
		return isNumbered || t.namesValues(keys[1:]) || draft.IsOneOf(keys[0], nameKeys[:1])
	}
	return (t.namesValues(keys) || namesNames) && !slices.ContainsFunc(body, func(row *Row) bool { return len(row.Cells) > 1 && t.namesValues(row.Texts()[1:]) })
}

// nameColumns returns the columns that may hold the names, the likeliest first. The graph decides among them.
func (t *Table) nameColumns() (found []int) {
	if from := t.draft.Opts.NamesFrom; from != "" {
		return t.choose("names-from", from)
	}
	add := func(column int) {
		if column >= 0 && !slices.Contains(found, column) && !t.namesValues(t.Keys[column:column+1]) && (len(t.sample) == 0 || t.sample.cells(column) != nil) {
			found = append(found, column)
		}
	}
	for _, key := range nameKeys {
		add(findColumn(t.Keys, key))
	}
	// The index that pandas writes may be the names, or only number the rows.
	first := indexColumns(t.Keys)
	if found == nil && !t.sample.hasText(first) || !areSerial(t.sample.cells(0)) {
		add(0)
	}
	add(first)
	if found == nil {
		t.top().Fail(remark.Missing, `no column holds the names of the vertices; head one "id", or give %v`, remark.Flag("names-from", "COLUMN"))
	}
	return found
}

// ReadVertices makes the rows the draft's vertex table.
func (t *Table) ReadVertices() {
	d := t.draft
	t.findHeader(0, t.headsVertices)
	columns, list := t.nameColumns(), draft.NewVertexList(t.Name, d.Opts, nil)
	d.Table, t.Names, list.Listed = list, columns[:1], true
	list.Title, list.Roles = t.listColumns(t.Names)+" of the vertex table "+t.Name, "names from "+t.listColumns(t.Names)
	for _, column := range columns[1:] {
		list.OtherNames = append(list.OtherNames, &draft.Labelling{Attribute: t.column(column).String()})
	}
	t.layOut(&list.FieldSet)
	t.each(&list.FieldSet, func(row *Row) {
		t.fill(row, t.leastCells())
		if isTotals(list, row, row.Cells[columns[0]]) {
			d.NoteAt(t.at(row.Line), remark.Unused, "skipped the row of totals")
			return
		}
		record := t.record(row, &list.FieldSet)
		name := row.Cells[columns[0]]
		v := int(list.Intern(row.Line, name))
		for i, other := range list.OtherNames {
			other.Set(v, string(row.Cells[columns[i+1]]))
		}
		list.Describe(row.Line, v, name, record)
	})
}

// leastCells is how many a row must have. A spreadsheet leaves out empty cells at its end, but between blanks there is no telling which is missing.
func (t *Table) leastCells() int {
	if t.Separator == blanks {
		return len(t.Keys)
	}
	return 0
}

// isTotals reports whether a row has a label such as "Total", or none, and the sum of a column above it.
func isTotals(list *draft.VertexList, row *Row, label []byte) bool {
	if list.Size() < 2 || isFilled(label) && (scan.IsDigit(label[len(label)-1]) || !totalsLabel.Match(label)) {
		return false
	}
	return slices.ContainsFunc(list.Fields, func(f *draft.Field) bool {
		const tolerance = 1e-9
		total, ok := number.Rough(row.cell(max(f.Column, 0)))
		return f.Column >= 0 && ok && (f.IsReplaced() || math.Abs(floats.Sum(f.Values)-total) < tolerance*total)
	})
}
