package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/numbered"
	"github.com/capcover/capcover/formats/internal/scan"
)

// The readers of tables of edges.
var (
	EdgeListReader = draft.Reader{Title: "an edge list", Read: readEdgeList}
	CSVReader      = draft.Reader{Title: "a CSV table", Extensions: ".csv .tsv .tab", RulesOut: isNotEdgeCSV, Read: readCSV}
)

// An edgeTable reads an edge list or a CSV file, which differ only in their separators.
type edgeTable struct {
	*Table
	draft  *draft.Draft
	queue  draft.EdgeQueue
	ends   []int  // the columns
	konect string // "sym", "asym" or "bip" in a file of KONECT's

	blocks []block

	names       [][]byte     // the ends of the current row, if it may have more than two
	extended    draft.Record // the current row, with the entries of its dictionary
	left, right []byte       // its ends, if the graph has two sides
}

func isNotEdgeCSV(src *scan.Source) bool {
	separator := detectSeparator(src)
	return separator == blanks || separator == '\t' && numbered.METISReader.Resembles(src) || LooksLikeMatrix(src)
}

func readEdgeList(src *scan.Source, d *draft.Draft) error { return ReadEdges(Open(src, blanks), d) }

func readCSV(src *scan.Source, d *draft.Draft) error {
	return ReadEdges(Open(src, detectSeparator(src)), d)
}

// ReadEdges reads an edge from each row.
func ReadEdges(rows *Table, d *draft.Draft) error {
	t := &edgeTable{Table: rows, draft: d, queue: draft.EdgeQueue{Draft: d}, konect: konectKindOf(rows.comments)}
	size, err := t.readTop()
	if err != nil {
		return err
	}
	d.EdgeFields.Numbered, d.EdgeFields.Reserved = true, t.reservedColumns()
	numbers := newNotation(t.Table, &d.EdgeFields, d.Opts.Decimal)
	var lastLabel []byte
	for t.nextRow() {
		lastLabel = append(lastLabel[:0], t.cells[0]...)
		if t.afterGap || d.NumEdges() == 0 {
			t.noteBlock()
		}
		if err := t.addRow(); err != nil {
			return t.explainRow(err)
		}
	}
	if t.isMisfit {
		return t.explainRow(t.Err)
	}
	if err := t.queue.Flush(); err != nil {
		return err
	}
	if err := numbers.finish(); err != nil {
		return err
	}
	if d.NumEdges() == 0 && d.Table == nil {
		d.Notef("the table has a header but no rows, so the graph is empty")
	}
	if t.konect == "bip" {
		d.Notef("the file numbers the two sides of a bipartite graph separately, so their vertices are named L1, L2, ... and R1, R2, ...")
	}
	t.noteChanges(d)
	if err := t.checkHeadings(); err != nil {
		return err
	}
	if err := t.checkHeaders(); err != nil {
		return err
	}
	d.EdgeColumns = t.describeColumns("ends", t.ends, &d.EdgeFields) + t.describeBlocks()
	if err := t.settleWholeNumbers(); err != nil {
		return err
	}
	if err := t.checkCounts(size); err != nil {
		return err
	}
	t.noteTotals(lastLabel)
	noteSimilarNames(d)
	noteDamagedNames(d)
	return nil
}

// readTop consumes all that stands above the first edge.
func (t *edgeTable) readTop() (size sizeLine, err error) {
	if len(t.sample) == 0 {
		return size, t.Whole().Errorf("the file has no edges")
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
	if size.line > 0 && t.draft.Opts.EndsFrom == nil {
		t.ends = []int{0, 1}
	} else if err := t.chooseEnds(); err != nil {
		return size, err
	}
	if err := t.refuseOtherRows(); err != nil {
		return size, err
	}
	t.optionalNumbers, t.mayBeLists = t.hasOptionalNumbers(), t.keys[t.ends[0]] == ""
	t.marksStartNames = t.hasHeader && slices.ContainsFunc(t.sample[1:], func(row [][]byte) bool {
		return len(row) > t.ends[1] && scan.IsComment(row[t.ends[1]])
	})
	if len(t.ends) > 2 && slices.Max(t.ends) == len(t.keys)-1 { // a hyperedge may stop short of the last ends
		for t.least = len(t.keys); slices.Contains(t.ends[2:], t.least-1); {
			t.least--
		}
		t.widthLine = t.sampleAt[0]
	}
	return size, nil
}

// hasOptionalNumbers reports whether a number after the ends is a weight or a time
// that only some edges have. It could otherwise be a third end, or half of a demand.
func (t *edgeTable) hasOptionalNumbers() bool {
	opts := t.draft.Opts
	switch {
	case t.hasHeader || t.keys[0] != "" || !slices.Equal(t.ends, []int{0, 1}):
		return false
	case t.konect != "":
		return true
	case opts.DemandFrom != "":
		return false
	}
	return t.isKnownEdgeList() || !slices.ContainsFunc(t.sample, func(row [][]byte) bool {
		return slices.ContainsFunc(row[:min(2, len(row))], isNumeral)
	}) || slices.ContainsFunc(t.sample, func(row [][]byte) bool {
		return len(row) > 2 && isNumeral(row[2]) && scan.ParseCounts(row[:2]) != nil && scan.ParseCounts(row[2:3]) == nil
	})
}

func (t *edgeTable) addRow() error {
	row := draft.Record{Keys: t.keys, Values: t.cells}
	if t.dictionary != nil {
		if len(unpadded(t.cells)) > 2 {
			return t.Here().Errorf("more than two names come before the attributes; put a name with spaces in double quotes")
		}
		t.extended = draft.Record{Keys: append(t.extended.Keys[:0], row.Keys...), Values: append(t.extended.Values[:0], row.Values...)}
		if !appendDictionary(&t.extended, t.dictionary) {
			return t.Here().Errorf("%s is not a dictionary of attributes, as NetworkX writes", scan.Quote(t.dictionary))
		}
		row = t.extended
	}
	if len(t.ends) > 2 {
		return t.addHyperedge(row)
	}
	from, to := t.vertexName(t.cells[t.ends[0]]), t.vertexName(t.cells[t.ends[1]])
	if len(from) == 0 || len(to) == 0 {
		return t.Here().Errorf("a vertex name is empty, but an edge needs two ends; delete the row if it holds totals, a remark or a vertex without edges")
	}
	if t.konect == "bip" {
		t.left, t.right = append(append(t.left[:0], 'L'), from...), append(append(t.right[:0], 'R'), to...)
		from, to = t.left, t.right
	}
	return t.queue.Add(t.firstLine, row, from, to)
}

// addHyperedge passes over the empty cells, so that edges may differ in size.
func (t *edgeTable) addHyperedge(row draft.Record) error {
	t.names = t.names[:0]
	for _, column := range t.ends {
		if isFilled(t.cells[column]) {
			t.names = append(t.names, t.vertexName(t.cells[column]))
		}
	}
	if len(t.names) == 0 {
		return t.Here().Errorf("all the ends are empty; delete the row if it holds totals or a remark")
	}
	return t.draft.AddNamedEdge(t.firstLine, row, t.names...)
}

// isKnownEdgeList reports whether a flag, or KONECT's comment, says that each row is an edge.
func (t *edgeTable) isKnownEdgeList() bool {
	return t.draft.Opts.Format != "" || t.draft.Opts.EndsFrom != nil || t.konect != ""
}

// formatFlag returns the flag with which the user confirms that each row is an edge.
func (t *edgeTable) formatFlag() string {
	switch {
	case t.IsSheet:
		return "--format xlsx"
	case t.separator == blanks:
		return "--format edgelist"
	}
	return "--format csv"
}

// refuseLookalikes stops the files that would read as lists of edges without a
// fault, and give the wrong graph. Naming the format overrules it.
func (t *edgeTable) refuseLookalikes() error {
	rows := withoutMargin(t.sample)
	switch {
	case t.isKnownEdgeList() || NamesBothEnds(keysOf(rows[0])) || NamesBothEnds(t.commentedHeader()):
	case t.mayBeMatrix(rows) || t.mayBeMatrix(rows[1:]) || t.layoutAt(0).isEvident():
		asMatrix := "--format matrix"
		if t.IsSheet {
			asMatrix = `name the sheet "matrix"`
		}
		return t.At(t.sampleAt[0]).Errorf("this could be an adjacency matrix (%s), or an edge on each line (%s)", asMatrix, t.formatFlag())
	case hasLabelsInside(rows):
		return t.At(t.sampleAt[0]).Errorf("this looks like an adjacency matrix whose labels are not in its first column; "+
			"move them there, or give %s if each line is an edge", t.formatFlag())
	}
	return nil
}

// hasLabelsInside reports whether each row is numbers and one word of the first row.
func hasLabelsInside(rows [][][]byte) bool {
	return len(rows) > 2 && len(rows[0]) > 2 && !slices.ContainsFunc(rows[1:], func(row [][]byte) bool {
		words := slices.DeleteFunc(slices.Clone(row), func(cell []byte) bool { return !isLabel(cell) })
		return len(words) != 1 || !hasCell(rows[0], words[0])
	}) && !slices.ContainsFunc(rows[0], isNumeral)
}

// mayBeMatrix reports whether rows of numbers are more like a matrix, perhaps
// cut off, than a few edges are by chance.
func (t *edgeTable) mayBeMatrix(rows [][][]byte) bool {
	g, ok := gridOf(rows)
	if !ok || len(g) < 3 || len(g[0]) < 3 {
		return false
	}
	if width := len(g[0]); len(g) != width && (t.isShort || len(g) > width) {
		return width > 3 && g.isBinary()
	}
	return len(g) > 4 || g.hasZeroDiagonal() || g.isBinary() || g.isSymmetric() && g.count(0) > 1
}

// refuseOtherRows is an error if a table without a header seems to hold lists of
// vertices, or an index before the ends.
func (t *edgeTable) refuseOtherRows() error {
	top := t.At(t.sampleAt[0])
	switch {
	case t.isKnownEdgeList() || t.keys[t.ends[0]] != "" || t.hasHeader:
	case !t.styles[0].quoted && all(t.sample, startsWithSyntax):
		return top.Errorf("%s looks like part of a list, not like a name; put just the two ends of an edge on each line, "+
			"or give --format adjacency for lists of neighbors, or %s if it is a name", scan.Quote(t.sample[0][0]), t.formatFlag())
	case t.hasFurtherVertices():
		return top.Errorf("the lines name more than two vertices; give --format adjacency if each has a vertex and its neighbors, " +
			"--format hyperedges if each is one edge, or --ends-from A,B to choose two columns")
	case t.mayHaveIndex():
		return top.Errorf("column 1 counts the rows, so it could be an index, as pandas and R write; " +
			"give --ends-from 2,3 if so, or --ends-from 1,2 if it holds the first ends")
	}
	return nil
}

// startsWithSyntax reports whether a row was split from a line such as "[1, 2]" or "a: b".
func startsWithSyntax(row [][]byte) bool {
	first := string(row[0])
	return strings.IndexAny(first, "([{") == 0 && !strings.ContainsAny(first, ")]}") || strings.HasSuffix(first, ":") && !strings.HasSuffix(first, "::")
}

// hasFurtherVertices reports whether most words after the ends are ends of other edges.
func (t *edgeTable) hasFurtherVertices() bool {
	ends := wordsIn(t.sample, t.ends...)
	var words, vertices int
	for _, row := range t.sample {
		for _, cell := range row[min(len(row), t.ends[1]+1):] {
			if !isText(cell) || IsArrow(string(cell)) {
				continue
			}
			if words++; ends[string(cell)] && !bytes.Equal(cell, row[t.ends[0]]) && !bytes.Equal(cell, row[t.ends[1]]) {
				vertices++
			}
		}
	}
	return 2*vertices > words
}

// mayHaveIndex reports whether the first column counts the rows, and the next two
// could be ends. The first ends of a path, a cycle or a tree count the rows too, so
// numbers must also be written as pandas or R would.
func (t *edgeTable) mayHaveIndex() bool {
	rows := t.sample
	if t.ends[1] != 1 || len(rows) < 3 || t.draft.Opts.DemandFrom == "3" || !countsRows(rows) {
		return false
	}
	if all(rows, func(row [][]byte) bool { return len(row) > 2 && isText(row[1]) && isText(row[2]) }) {
		return true
	}
	var firstSteps, secondSteps int // rows that go from one vertex to the next
	for _, row := range rows {
		n := scan.ParseCounts(row[:min(len(row), 3)])
		if len(n) < 3 {
			return false
		}
		if n[1] == n[0]+1 {
			firstSteps++
		}
		if n[2] == n[1]+1 {
			secondSteps++
		}
	}
	isPath := 2*firstSteps > len(rows) && firstSteps > secondSteps
	asPandas := string(rows[0][0]) == "0" && (t.separator != blanks || t.styles[0].tabbed || len(rows) >= scan.BeyondChance)
	return !isPath && (asPandas || t.styles[0].quoted)
}
