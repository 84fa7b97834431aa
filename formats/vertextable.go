package formats

import (
	"fmt"
	"math"
	"regexp"
	"slices"
)

// nameColumns are the headers of the column of names, the most telling first.
var nameColumns = []string{"id", "vertex", "node", "vertex_id", "node_id", "name", "label"}

// readVertexText reads the text of a vertex table into the draft's own.
func readVertexText(src *source, d *draft) error {
	separator := detectSeparator(src)
	if separator == blanks && extensionOf(src.name) == ".csv" && !startsWithAttributes(src) {
		separator = ',' // one column, of names that may have spaces
	}
	return readVertexRows(d, openTable(src, separator))
}

func startsWithAttributes(src *source) bool {
	lines, _ := sampleLines(src)
	return len(lines) > 0 && slices.ContainsFunc(cellsOf(lines[0], blanks), func(cell []byte) bool {
		return isAttributeName(string(cell)) || isNumeral(cell)
	})
}

func readVertexRows(d *draft, t *table) error {
	if len(t.sample) == 0 {
		return t.whole().errorf("the vertex table has no rows")
	}
	skipToVertexTable(d, t)
	t.dropMargin()
	if hasVertexHeader(d, t) {
		t.skipHeader()
	} else if t.keys = t.commentedHeader(); !namesAttribute(d, t.keys) {
		t.keys = make([]string, len(t.sample[0]))
	}
	t.noDictionary = true
	names := findNames(d, t)
	if isAttributeName(t.keys[names]) {
		return t.at(t.widthLine).errorf(`no column holds the names of the vertices; head one "id"`)
	}

	list := d.table
	list.listed, list.numbered, list.reserved = true, true, []int{names}
	list.title = fmt.Sprintf("column %d of the vertex table %s", names+1, t.name)
	numbers := newNotation(t, &list.fieldSet, d.opts.Decimal)
	for column := range indexColumns(t.keys) {
		list.reserved = append(list.reserved, column)
	}
	if err := list.layOut(t.keys); err != nil {
		return t.at(t.widthLine).errorf("%w", err)
	}
	for hadTotals := false; t.nextRow(); {
		if !hadTotals && isTotals(list, t.cells[names], t.cells) {
			d.notef("skipped the row of totals at %s:%d", t.name, t.firstLine)
			hadTotals = true
		} else if err := list.add(t.firstLine, t.vertexName(t.cells[names]), record{t.keys, t.cells}); err != nil {
			return err
		}
	}
	t.noteChanges(d)
	return numbers.finish()
}

var totalsLabel = regexp.MustCompile(`^(?i:(?:grand )?totals?|totale?|totaal|sum|summe|somme|suma|gesamt|all)?:?$`)

// isTotals reports whether a row has a label such as "Total", or none, and the
// sum of the values above it in some column.
func isTotals(l *vertexList, label []byte, row [][]byte) bool {
	if l.names.Has(string(label)) || l.size() < 2 || !totalsLabel.Match(label) {
		return false
	}
	return slices.ContainsFunc(l.fields, func(f *field) bool {
		if f.column < 0 {
			return false
		}
		var sum float64
		for _, x := range f.values {
			sum += x
		}
		const tolerance = 1e-9
		total, ok := roughValue(row[f.column])
		return ok && math.Abs(sum-total) < tolerance*total
	})
}

// skipToVertexTable consumes a title.
func skipToVertexTable(d *draft, t *table) {
	namesValues := func(keys []string) bool {
		// In "cost,3" the word is the name of a vertex, and alone it is a title.
		filled := slices.DeleteFunc(keys, func(key string) bool { return key == "" })
		return len(filled) > 1 && (namesAttribute(d, filled[1:]) || namesAttribute(d, filled) && !isNumeral([]byte(filled[1])))
	}
	at := t.findHeader(func(keys []string) bool { return findColumn(keys, nameColumns...) >= 0 && namesValues(keys) })
	if at < 0 {
		at = t.findHeader(namesValues)
	}
	if at < 0 {
		at = t.findHeader(func(keys []string) bool { return findColumn(keys, nameColumns...) >= 0 })
		if at < 0 || t.rowAbove(at, maxColumns) >= 0 {
			at = t.findUnknownHeader(maxColumns)
		}
	}
	// A row that is wrongly skipped does no harm: if its vertex has an edge, it is missed.
	t.skipTitle(d, at)
}

// findNames returns the column of the vertices' names.
func findNames(d *draft, t *table) int {
	for _, name := range nameColumns {
		if column := findColumn(t.keys, name); column >= 0 {
			return column
		}
	}
	// The index that pandas writes may be the names, or only number the rows.
	next, body := indexColumns(t.keys), t.sample[1:]
	if next == 0 || !t.hasHeader || namesAttribute(d, t.keys[next:next+1]) || !countsRows(body) || !isDistinct(body, next) {
		return 0
	}
	if !hasOnlyNumbers(body, next) {
		return next
	}
	d.notef(`the names of the vertices were read from column 1 of %s; if they are under %s, rename that to "id"`, t.name, quote(t.keys[next]))
	return 0
}

func namesAttribute(d *draft, keys []string) bool {
	return slices.ContainsFunc(keys, isAttributeName) || isChosenName(d.opts.WeightFrom, keys) || isChosenName(d.opts.CapacityFrom, keys)
}

func hasVertexHeader(d *draft, t *table) bool {
	top := t.sample[0]
	keys := keysOf(top)
	hasNumber := slices.ContainsFunc(top, isNumeral)
	// In "cost,3" the word is the name of a vertex.
	if namesAttribute(d, keys[1:]) || isOneOf(keys[0], nameColumns[:1]) ||
		!hasNumber && (namesAttribute(d, keys) || findColumn(keys, nameColumns...) >= 0) {
		return true
	}
	for column := 1; column < len(top) && !hasNumber; column++ {
		if hasTextAboveNumbers(t.sample, column) {
			return true
		}
	}
	return false
}
