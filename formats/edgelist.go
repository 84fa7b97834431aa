package formats

import "slices"

var (
	edgeListReader = reader{title: "an edge list", read: readEdgeList}
	csvReader      = reader{title: "a CSV table", extensions: ".csv .tsv .tab", rulesOut: isNotEdgeCSV, read: readCSV}
)

// An edgeTable reads an edge list or a CSV file, which differ only in their separators.
type edgeTable struct {
	*table
	draft    *draft
	queue    edgeQueue
	from, to int    // the columns of the ends
	konect   string // "sym", "asym" or "bip" in a file of KONECT's

	extended    record // the current row, with the entries of its dictionary
	left, right []byte // its ends, if the graph has two sides
}

func isNotEdgeCSV(src *source) bool {
	separator := detectSeparator(src)
	return separator == blanks || separator == '\t' && metisReader.resembles(src) || looksLikeMatrix(src)
}

func readEdgeList(src *source, d *draft) error { return readEdgeTable(openTable(src, blanks), d) }

func readCSV(src *source, d *draft) error {
	return readEdgeTable(openTable(src, detectSeparator(src)), d)
}

func readEdgeTable(rows *table, d *draft) error {
	t := &edgeTable{table: rows, draft: d, queue: edgeQueue{draft: d}, from: 0, to: 1, konect: konectKindOf(rows.comments)}
	size, err := t.readTop()
	if err != nil {
		return err
	}
	d.edgeFields.numbered, d.edgeFields.reserved = true, t.reservedColumns()
	numbers := newNotation(t.table, &d.edgeFields, d.opts.Decimal)
	for t.nextRow() {
		if err := t.addRow(); err != nil {
			return err
		}
	}
	if err := t.queue.flush(); err != nil {
		return err
	}
	if err := numbers.finish(); err != nil {
		return err
	}
	if d.numEdges() == 0 && d.table == nil {
		d.notef("the table has a header but no rows, so the graph is empty")
	}
	if t.konect == "bip" {
		d.notef("the file numbers the two sides of a bipartite graph separately, so their vertices are named L1, L2, ... and R1, R2, ...")
	}
	t.noteChanges(d)
	t.noteDoubtfulFirstRow()
	if err := t.settleWholeNumbers(); err != nil {
		return err
	}
	noteSimilarNames(d)
	noteDamagedNames(d)
	return t.checkCounts(size)
}

// readTop consumes all that stands above the first edge.
func (t *edgeTable) readTop() (size sizeLine, err error) {
	if len(t.sample) == 0 {
		return size, t.whole().errorf("the file has no edges")
	}
	if err := t.skipToTable(); err != nil {
		return size, err
	}
	if err := t.refuseLookalikes(); err != nil {
		return size, err
	}
	size = t.skipSizeLine()
	t.dropMargin()
	if size.line > 0 {
		t.keys = make([]string, max(2, len(t.sample[0])))
	} else if err := t.readHeader(); err != nil {
		return size, err
	}
	if err := t.refuseOtherRows(); err != nil {
		return size, err
	}
	t.optionalNumbers = t.hasOptionalNumbers()
	t.marksStartNames = t.hasHeader && slices.ContainsFunc(t.sample[1:], func(row [][]byte) bool {
		return len(row) > t.to && isComment(row[t.to])
	})
	return size, nil
}

// hasOptionalNumbers reports whether a number after the ends is a weight or a time
// that only some edges have. It could otherwise be a third end, or half of a demand.
func (t *edgeTable) hasOptionalNumbers() bool {
	opts := t.draft.opts
	switch {
	case t.hasHeader || t.keys[0] != "" || t.to != 1:
		return false
	case t.konect != "":
		return true
	case opts.DemandFrom != "":
		return false
	}
	return opts.Format != "" || !slices.ContainsFunc(t.sample, func(row [][]byte) bool {
		return slices.ContainsFunc(row[:min(2, len(row))], isNumeral)
	}) || slices.ContainsFunc(t.sample, func(row [][]byte) bool {
		return len(row) > 2 && isNumeral(row[2]) && parseCounts(row[:2]) != nil && parseCounts(row[2:3]) == nil
	})
}

func (t *edgeTable) addRow() error {
	row := record{t.keys, t.cells}
	if t.dictionary != nil {
		if len(unpadded(t.cells)) > 2 {
			return t.here().errorf("more than two names come before the attributes; put a name with spaces in double quotes")
		}
		t.extended = record{append(t.extended.keys[:0], row.keys...), append(t.extended.values[:0], row.values...)}
		if !appendDictionary(&t.extended, t.dictionary) {
			return t.here().errorf("%s is not a dictionary of attributes, as NetworkX writes", quote(t.dictionary))
		}
		row = t.extended
	}
	from, to := t.vertexName(t.cells[t.from]), t.vertexName(t.cells[t.to])
	if len(from) == 0 || len(to) == 0 {
		return t.here().errorf("a vertex name is empty, but an edge needs two ends; delete the row if it holds totals, a remark or a vertex without edges")
	}
	if t.konect == "bip" {
		t.left, t.right = append(append(t.left[:0], 'L'), from...), append(append(t.right[:0], 'R'), to...)
		from, to = t.left, t.right
	}
	return t.queue.add(t.firstLine, row, from, to)
}

// formatFlag is how the user says that a doubtful file is to be read as it stands.
func (t *edgeTable) formatFlag() string {
	switch {
	case t.isSheet:
		return "--format xlsx"
	case t.separator == blanks:
		return "--format edgelist"
	}
	return "--format csv"
}
