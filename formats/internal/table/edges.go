package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// An edgeTable has an edge in each row, or with one column of ends, one end of an edge.
type edgeTable struct {
	*Table
	queue draft.EdgeQueue
	least int // cells that a row must have
	// hasOptionalNumbers lets a row end in more or fewer numbers than the others.
	hasOptionalNumbers bool
	isBipartite        bool // in KONECT's way, with the two sides numbered separately

	ends     [][]byte     // of the current row
	label    []byte       // its first cell
	extended draft.Record // the current row, with the attributes after its cells
}

// headsEdges reports whether the keys are, by their names, the header of a table of edges.
func (t *Table) headsEdges(keys []string, body Sample) bool {
	opts := t.draft.Opts
	if names := slices.DeleteFunc(slices.Clone(opts.EndsFrom), scan.IsCount); len(names) > 0 {
		return all(names, func(name string) bool { return findChosen(keys, name) >= 0 })
	}
	column := slices.IndexFunc(keys, func(key string) bool {
		return (draft.IsAttributeName(key) || strings.EqualFold(key, "id") || namesChosen([]string{key}, opts.DemandFrom, opts.IDFrom)) && !body.has([]byte(key))
	})
	// Such a word may also be a vertex, or stand in a title.
	namesValues := column >= 0 && len(keys) > 1 && (body.hasNumbers(column) || !draft.IsAttributeName(keys[column])) &&
		!slices.ContainsFunc(body, func(row *Row) bool { return NamesBothEnds(row.Texts()) })
	return namesValues || t.headsEnds(keys, body) || t.draft.Format == "sif" && headsSIF(keys, body)
}

func (t *Table) readEdges() {
	d, fields := t.draft, &t.draft.EdgeFields
	e := &edgeTable{Table: t, queue: draft.EdgeQueue{Draft: d}, isBipartite: t.konectKind() == "bip"}
	size := t.skipSizeLine()
	t.findHeader(d.Opts.Header, t.headsEdges)
	if keys := toCells(t.Keys); scan.ParseCounts(keys) != nil && !numbersColumns(keys) && !t.HasKeys { // a size, which names nothing
		t.Keys = make([]string, max(1, t.sample.width()))
		if _, _, ok := t.sizeIn(&Row{Cells: keys}); ok && !areSerial(keys) && d.Opts.EndsFrom == nil {
			size = &Row{Line: t.Header, Cells: keys}
		}
	}
	t.Names = t.chooseEnds()
	d.EndColumns = t.Names
	if column := t.idColumn(); column >= 0 {
		d.ID.From = t.column(column).Choice()
	}
	e.settleWidths()
	if t.IsExact && t.Header == 0 && len(t.Keys) == 3 && slices.Equal(t.Names, []int{0, 1}) {
		t.Keys[2] = "weight"
	}
	fields.Roles = "ends from " + t.listColumns(t.Names)
	t.layOut(fields)
	first := t.sample.first().clone()
	t.each(fields, e.addRow)
	e.queue.Flush()
	if d.NumEdges() == 0 {
		d.Notef(remark.Doubtful, "the table has a header but no rows, so the graph has no edges")
		return
	}
	t.checkCounts(size, first)
	e.checkStrayRows()
	t.checkFirstRow(first, len(d.EndsOf(0)), true)
	t.checkNames()
	d.NoteDoubtfulNames()
}

// settleWidths decides which rows may be shorter or longer than the first. A spreadsheet leaves out empty
// cells at the end of a row, but between blanks there is no telling which is missing.
func (e *edgeTable) settleWidths() {
	rows, opts := e.sample, e.draft.Opts
	if len(e.Names) != 2 || e.Header > 0 && e.Separator != blanks {
		return
	}
	// A further number could also be a third end, or half of a demand.
	areValues := opts.DemandFrom == "" && (opts.Format != "" || opts.EndsFrom != nil || rows.hasMeasures(2) || all(rows.cells(e.Names...), isText))
	e.hasOptionalNumbers = e.Header == 0 && (areValues || e.konectKind() != "")
	if e.Header == 0 && (!e.hasOptionalNumbers || rows.hasText(len(e.Keys)-1)) {
		e.Keys = e.Keys[:max(rows.first().width(), slices.Max(e.Names)+1)]
	}
	e.least = len(e.Keys)
}

var totalsLabel = regexp.MustCompile(`^(?i:(?:grand )?totals?|totale?|totaal|sum|summe|somme|suma|gesamt):?$`)

func (e *edgeTable) addRow(row *Row) {
	d, at := e.draft, e.at(row.Line)
	least := e.least
	if after := slices.Max(e.Names) + 1; len(row.Cells) != len(e.Keys) && e.hasOptionalNumbers && len(row.Cells) >= after &&
		!slices.ContainsFunc(row.Cells[after:], isText) && !e.sample.hasText(len(row.Cells)) {
		least, row.Cells = 0, row.Cells[:min(len(row.Cells), len(e.Keys))]
	}
	e.fill(row, least)
	record := e.withAttributes(row, e.record(row, &d.EdgeFields))
	e.ends, e.label = e.ends[:0], append(e.label[:0], row.Cells[0]...)
	for _, column := range e.Names {
		if isFilled(row.Cells[column]) {
			e.ends = append(e.ends, row.Cells[column])
		}
	}
	switch {
	case len(e.ends) == 2 && len(e.Names) == 2 && e.isBipartite:
		e.queue.Add(row.Line, record, append([]byte{'L'}, e.ends[0]...), append([]byte{'R'}, e.ends[1]...))
	case len(e.ends) == 2 && len(e.Names) == 2:
		e.queue.Add(row.Line, record, e.ends[0], e.ends[1])
	case len(e.ends) < min(2, len(e.Names)) && len(row.filled()) > 1 && totalsLabel.Match(row.filled()[0]):
		d.NoteAt(at, remark.Unused, "skipped the row of totals")
	case len(e.Names) == 2:
		at.Fail(remark.Missing, "an edge needs two ends, but one is empty; delete the row if it holds a remark or a vertex without edges")
	default:
		for _, end := range e.ends {
			if number.IsMissing(end) && !row.quoted && !e.IsExact && (d.Table == nil || !d.Table.Names.Has(string(end))) {
				at.Fail(remark.Ambiguous, "%s could be a vertex, or stand for none; leave the cell empty, or list the vertex in %v", scan.Quote(end), remark.Flag("vertices", "TABLE"))
			}
		}
		d.AddNamedSet(row.Line, record, e.ends...)
	}
}

// withAttributes adds to a record the attributes after the cells of its row, if there are any.
func (e *edgeTable) withAttributes(row *Row, r draft.Record) draft.Record {
	if row.dictionary == nil && row.Attributes == nil {
		return r
	}
	more := cmp.Or(row.Attributes, &draft.Record{})
	e.extended = draft.Record{Keys: append(append(e.extended.Keys[:0], r.Keys...), more.Keys...), Values: append(append(e.extended.Values[:0], r.Values...), more.Values...)}
	if row.dictionary != nil && (row.width() > 2 || !appendDictionary(&e.extended, row.dictionary)) {
		e.at(row.Line).Failf("expected two names and a dictionary of attributes, as NetworkX writes; put a name with spaces in double quotes")
	}
	return e.extended
}

// checkStrayRows fails if a last row of totals was read as an edge, or a header that sorting or a second table has put
// among the rows. That has words of its own, which are usual in a header, or have only numbers below them.
func (e *edgeTable) checkStrayRows() {
	d, names := e.draft, e.draft.Mentioned.Names
	if d.Opts.Header == draft.NoHeader || e.IsExact || d.Table != nil || len(e.Names) != 2 {
		return
	}
	mayFail, asEdge := e.Keys[0] != "source", noHeaderFlag // under the header that our writer gives a table, names may be any
	if e.Header > 0 {
		asEdge = remark.Flag("vertices", "TABLE")
	}
	isNumber := mapped(names, func(name string) bool { return number.IsNumeral([]byte(name)) })
	if isNumber[d.Ends[len(d.Ends)-1]] && totalsLabel.Match(e.label) {
		e.doubt(e.at(e.last), mayFail, "this line could be a row of totals, which must go, or an edge (%v)", asEdge)
	}
	if !slices.Contains(isNumber, false) {
		return
	}
	uses, numbers := make([]int32, len(names)), 0 // among the second ends below
	for _, v := range d.Ends {
		uses[v]++
	}
	for edge := range slices.Backward(d.Lines) {
		u, v := d.Ends[2*edge], d.Ends[2*edge+1]
		headsValues := numbers > 0 && edge+numbers == d.NumEdges()-1 && (d.Ends[2*edge+2] < u || isNumber[d.Ends[2*edge+2]])
		if isNumber[v] {
			numbers++
		} else if uses[u]+uses[v] == 2 && !strings.ContainsAny(names[u]+names[v], "0123456789") && (headsValues ||
			NamesBothEnds([]string{names[u], names[v]}) || draft.IsAttributeName(names[v]) && (numbers > 0 || draft.IsOneOf(names[u], nameKeys))) {
			e.doubt(d.PlaceOf(edge), mayFail, "this line could be a header, which belongs at the top of a file with one table, or an edge (%v)", asEdge)
		}
	}
}

// checkNames catches lists where there should be single ends, and whole numbers that a program
// has saved as decimals, which would split a vertex in two.
func (t *Table) checkNames() {
	d, names := t.draft, t.draft.Mentioned.Names
	if len(t.Names) == 1 && d.Table == nil && d.ID.IsUsed() {
		isEachOnce := t.sample.isDistinct(d.ID.Column)
		isList := func(name string) bool {
			return draft.IsList(name, d.Mentioned.Has) || isEachOnce && strings.ContainsAny(name, ",;|")
		}
		if v := slices.IndexFunc(names, isList); v >= 0 {
			d.FirstMention(instance.Vertex(v)).Fail(remark.Ambiguous, "%s could be one vertex or several; give each end a row of its own, or list the vertices in %v",
				scan.Quote(names[v]), remark.Flag("vertices", "TABLE"))
		}
	}
	switch twin := d.TwinNumber(); {
	case twin < 0:
	case t.IsExact || t.hasDecimalColumns():
		d.MergeTwinNumbers()
	case d.Opts.Format == "":
		d.FirstMention(twin).Fail(remark.Ambiguous, "both %s and %s name vertices; spell them alike, or give %v if they are two",
			scan.Quote(draft.WholeNumber(names[twin])), scan.Quote(names[twin]), remark.Flag("format", d.Format))
	}
}

// hasDecimalColumns reports whether each column of ends is written like 3.0 throughout, or never.
func (t *Table) hasDecimalColumns() bool {
	isDecimal := func(cell []byte) bool { return draft.WholeNumber(string(cell)) != string(cell) }
	return !t.hasHeaderInComment() && slices.ContainsFunc(t.sample.cells(t.Names...), isDecimal) && all(t.Names, func(column int) bool {
		return all(t.sample.cells(column), isDecimal) || !slices.ContainsFunc(t.sample.cells(column), isDecimal)
	})
}
