package table

import (
	"fmt"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// nameColumns are the headers of the column of names, the most telling first.
var nameColumns = []string{"id", "vertex", "node", "vertex_id", "node_id", "name", "label"}

// ReadVertices reads the text of a vertex table into the draft's own.
func ReadVertices(src *scan.Source, d *draft.Draft) error {
	separator := detectSeparator(src)
	if separator == blanks && scan.ExtensionOf(src.InnerName()) == ".csv" && !startsWithAttributes(src) {
		separator = ',' // one column, of names that may have spaces
	}
	return ReadVertexRows(d, Open(src, separator))
}

func startsWithAttributes(src *scan.Source) bool {
	lines, _ := sampleLines(src)
	var rows [][][]byte
	for _, line := range lines {
		rows = append(rows, cellsOf(line, blanks))
	}
	return len(rows) > 0 && (headsCopies(keysOf(rows[0]), rows[1:]) || slices.ContainsFunc(rows[0], func(cell []byte) bool {
		return draft.IsAttributeName(string(cell)) || isNumeral(cell)
	}))
}

// headsCopies reports whether the name of an optional attribute stands above
// numbers, and after the names. The word alone shows no header.
func headsCopies(keys []string, body [][][]byte) bool {
	for column := 1; column < len(keys); column++ {
		if draft.IsOptionalName(keys[column]) && hasOnlyNumbers(body, column) {
			return true
		}
	}
	return false
}

// ReadVertexRows reads a vertex from each row into the draft's vertex table.
func ReadVertexRows(d *draft.Draft, t *Table) error {
	if len(t.sample) == 0 {
		return t.Whole().Errorf("the vertex table has no rows")
	}
	skipToVertexTable(d, t)
	t.dropMargin()
	if hasVertexHeader(d, t) {
		t.skipHeader()
	} else if t.keys = t.commentWith(func(keys []string) bool { return namesChosen(d, keys) }); t.keys == nil && hasCommentedVertexHeader(d, t) {
		t.keys = t.commentedHeader()
	} else if t.keys == nil {
		t.keys = make([]string, len(t.sample[0]))
	}
	t.noDictionary = true
	names := findNames(d, t)
	if draft.IsAttributeName(t.keys[names]) {
		return t.At(t.widthLine).Errorf(`no column holds the names of the vertices; head one "id"`)
	}

	list := d.Table
	list.Listed, list.Numbered, list.Reserved = true, true, []int{names}
	list.Title = fmt.Sprintf("column %d of the vertex table %s", names+1, t.Name)
	numbers := newNotation(t, &list.FieldSet, d.Opts.Decimal)
	for column := range indexColumns(t.keys) {
		list.Reserved = append(list.Reserved, column)
	}
	if err := list.LayOut(t.keys); err != nil {
		return t.At(t.widthLine).Errorf("%w", err)
	}
	for hadTotals := false; t.nextRow(); {
		sums := totalsIn(list, t.cells[names], t.cells)
		// Small counts of copies often add up by chance. If they are the only sums, the row must also lack a name or a value.
		if !hadTotals && (slices.ContainsFunc(sums, isRequired) || len(sums) > 0 && lacksValue(list, t.cells[names], t.cells)) {
			d.NoteTotals(t.At(t.firstLine))
			hadTotals = true
			continue
		}
		list.MayEndInTotals = !hadTotals && len(sums) > 0 && !hasRequiredValue(list, t.cells)
		if err := list.Add(t.firstLine, t.vertexName(t.cells[names]), draft.Record{Keys: t.keys, Values: t.cells}); err != nil {
			return err
		}
	}
	t.noteChanges(d)
	err := numbers.finish()
	DescribeVertexColumns(d, t)
	return err
}

// DescribeVertexColumns says in the draft what has been taken from its vertex table.
func DescribeVertexColumns(d *draft.Draft, t *Table) {
	d.VertexColumns = t.describeColumns("names", d.Table.Reserved[:1], &d.Table.FieldSet)
}

// skipToVertexTable consumes a title.
func skipToVertexTable(d *draft.Draft, t *Table) {
	namesValues := func(keys []string) bool {
		// In "cost,3" the word is the name of a vertex, and alone it is a title.
		filled := slices.DeleteFunc(keys, func(key string) bool { return key == "" })
		return len(filled) > 1 && (namesAttribute(d, filled[1:]) || namesAttribute(d, filled) && !isNumeral([]byte(filled[1])))
	}
	at := t.findHeader(func(keys []string) bool { return FindColumn(keys, nameColumns...) >= 0 && namesValues(keys) })
	if at < 0 {
		at = t.findHeader(namesValues)
	}
	if at < 0 {
		at = t.findHeader(func(keys []string) bool { return FindColumn(keys, nameColumns...) >= 0 })
		if at < 0 || t.rowAbove(at, scan.MaxColumns) >= 0 {
			at = t.findUnknownHeader(scan.MaxColumns)
		}
	}
	// Skipping a row wrongly does no harm: if its vertex has an edge, that is an error later.
	t.skipTitle(d, at)
}

// findNames returns the column of the vertices' names.
func findNames(d *draft.Draft, t *Table) int {
	if column := preferredColumn(t.keys, nameColumns); column >= 0 {
		return column
	}
	// The index that pandas writes may be the names, or only number the rows.
	next, body := indexColumns(t.keys), t.sample[1:]
	if next == 0 || !t.hasHeader || namesAttribute(d, t.keys[next:next+1]) || !countsRows(body) || !isDistinct(body, next) {
		return 0
	}
	if !hasOnlyNumbers(body, next) {
		return next
	}
	if !draft.IsOptionalName(t.keys[next]) {
		d.Notef(`the names of the vertices were read from column 1 of %s; if they are under %s, rename that to "id"`, t.Name, scan.Quote(t.keys[next]))
	}
	return 0
}

func namesAttribute(d *draft.Draft, keys []string) bool {
	return slices.ContainsFunc(keys, draft.IsAttributeName) || namesChosen(d, keys)
}

func namesChosen(d *draft.Draft, keys []string) bool {
	return IsChosenName(d.Opts.WeightFrom, keys) || IsChosenName(d.Opts.CapacityFrom, keys)
}

func hasCommentedVertexHeader(d *draft.Draft, t *Table) bool {
	keys := t.commentedHeader()
	return namesAttribute(d, keys) || headsCopies(keys, t.sample) && preferredColumn(keys, nameColumns) <= 0
}

func hasVertexHeader(d *draft.Draft, t *Table) bool {
	top := t.sample[0]
	keys := keysOf(top)
	hasNumber := slices.ContainsFunc(top, isNumeral)
	// In "cost,3" the word is the name of a vertex.
	if namesAttribute(d, keys[1:]) || headsCopies(keys, t.sample[1:]) || draft.IsOneOf(keys[0], nameColumns[:1]) ||
		!hasNumber && (namesAttribute(d, keys) || FindColumn(keys, nameColumns...) >= 0) {
		return true
	}
	// pandas numbers the columns that have no names, after any index.
	if numbersColumns(top[1:]) && (keys[0] == "" || draft.IsOneOf(keys[0], nameColumns)) ||
		numbersColumns(top) && len(t.sample) > 1 && (t.lacksIndexKey(0) || len(top) > 1 && wordsIn(t.sample[1:], 0)["0"]) {
		return true
	}
	for column := 1; column < len(top) && !hasNumber; column++ {
		if hasTextAboveNumbers(t.sample, column) {
			return true
		}
	}
	return false
}
