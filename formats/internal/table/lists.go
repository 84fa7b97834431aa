package table

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"unicode"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/remark"
)

// A list has any number of vertices on a line: "a b c", "a,b,c" or "a: [b, c]".

var (
	// listLabel matches the start of "a: b c", "a:" and "a -> b", but not that of "12:30".
	listLabel  = regexp.MustCompile(`^\s*("[^"]*"|[^",;\t]+?)(?::(?:[ \t]+|$)|[ \t]*-+>[ \t]*)`)
	colonLabel = regexp.MustCompile(`^([^",;:\s]+):`)
	tabLabel   = regexp.MustCompile(`^([^",;\t]+)\t`)
	// cellLabel matches a name before a whole list in one cell, as pandas writes it.
	cellLabel = regexp.MustCompile(`^("[^"]*"|[^",]*),"?(\[.*\])"?$`)
	bracketed = regexp.MustCompile(`^(?:\[([^()\[\]{}]*)\]|\{([^()\[\]{}]*)\}|\(([^()\[\]{}]*)\))$`)

	listWords = []string{"neighbors", "neighbours", "adjacent", "adjacency", "targets", "vertices", "nodes", "members", "ends"}
	// networkXComments stand above its adjacency lists: the command, the time and the name.
	networkXComments = regexp.MustCompile(`^#[^\r\n]*\s+# GMT \w{3} \w{3} [^\r\n]*\s+#`)
)

// prepareForLists gives the reader the labels and the separator that the first lines have.
func (r *textReader) prepareForLists(isAdjacency bool) {
	lines, declared := sampleLines(r.src)
	has := func(text string, least int) bool {
		return slices.ContainsFunc(lines, func(line []byte) bool { return bytes.Count(line, []byte(text)) >= least })
	}
	var labelled *regexp.Regexp
	switch {
	case 2*scan.CountIf(lines, listLabel.Match) > len(lines):
		labelled = listLabel
	case len(lines) > 1 && !has(":", 2) && all(lines, colonLabel.Match):
		labelled = colonLabel
	case has(",", 1) && !has("\t", 2) && 2*scan.CountIf(lines, tabLabel.Match) > len(lines):
		labelled = tabLabel
	}
	r.cutLabel = func(line []byte) (label, rest []byte) { return cutLabel(line, labelled, isAdjacency) }
	for i, line := range lines {
		_, lines[i] = r.cutLabel(line)
	}
	r.separator = cmp.Or(declared, separatorOfLists(lines))
}

// cutLabel also removes the brackets around the rest.
func cutLabel(line []byte, labelled *regexp.Regexp, isAdjacency bool) (label, rest []byte) {
	rest = line
	if labelled != nil {
		if match := labelled.FindSubmatch(line); match != nil {
			label, rest = match[1], line[len(match[0]):]
		}
	} else if bytes.IndexByte(line, '[') > 0 {
		if match := cellLabel.FindSubmatch(line); match != nil {
			label, rest = match[1], match[2]
		}
	}
	// Alone in an adjacency list, (0, 1) is a vertex without neighbors.
	if bytes.IndexAny(rest, "([{") == 0 && (rest[0] != '(' || !isAdjacency || label != nil) {
		if match := bracketed.FindSubmatch(scan.Trim(rest)); match != nil {
			rest = bytes.ReplaceAll(bytes.Join(match[1:], nil), []byte("'"), []byte(`"`))
		}
	}
	return bytes.Trim(scan.Trim(label), `"`), rest
}

// separatorOfLists takes the one that most lines have, since some may have a single name.
// A tab separates alone only if names have spaces.
func separatorOfLists(lines [][]byte) byte {
	best, most := blanks, 0
	several := scan.CountIf(lines, func(line []byte) bool { return bytes.ContainsAny(line, " \t;,|") })
	for _, separator := range []byte("\t;,|") {
		if n := scan.CountIf(lines, func(line []byte) bool { return splits(line, separator) }); n > most && 2*n >= several {
			best, most = separator, n
		}
	}
	if best == '\t' && !slices.ContainsFunc(lines, func(line []byte) bool {
		return bytes.IndexByte(line, ' ') >= 0 && bytes.ContainsFunc(line, unicode.IsLetter)
	}) {
		return blanks
	}
	return best
}

// headsLists goes by names such as "node,neighbors" and "node1,node2,node3", or by the empty corner above an index.
func (t *Table) headsLists(keys []string, body Sample) bool {
	isIndexed := len(keys) > 1 && keys[0] == "" && body.isDistinct(0)
	isKnown := findColumn(keys, listWords...) >= 0 || t.headsEnds(keys, body) || draft.IsEdgeName(keys[0]) || namesChosen(keys, t.draft.Opts.IDFrom)
	return len(body) > 0 && (isIndexed || len(keys) <= scan.SampleSize && isKnown && !slices.ContainsFunc(toCells(keys), body.has))
}

// hasLabelColumn reports whether the first cell of each row names its hyperedge.
func (t *Table) hasLabelColumn() bool {
	switch from := t.draft.Opts.IDFrom; {
	case from != "" && from != draft.None:
		t.draft.ID.Found = t.choose("id-from", from)[0] == 0 // the draft refuses any other column
		return true
	case t.Header == 0 || t.sample.first().labelled || len(t.Keys) < 2:
		return false
	case t.Keys[0] == "" || draft.IsEdgeName(t.Keys[0]):
		return true
	case from == "" && !slices.ContainsFunc(pairsIn(t.Keys), func(p pair) bool { return p.from == 0 }) && t.sample.isDistinct(0) && !t.sample.share(0, 1, isFilled):
		t.top().Fail(remark.Ambiguous, "%v could name the edges (%v), or hold their first ends (%v)",
			t.column(0), remark.Flag("id-from", t.column(0).Choice()), remark.Flag("id-from", draft.None))
	}
	return false
}

// readLists reads rows that are each a hyperedge, or a vertex and its neighbors.
func (t *Table) readLists(isAdjacency bool) {
	d := t.draft
	byNetworkX := len(t.comments) > 1 && bytes.HasPrefix(t.comments[1].Comment, []byte("# GMT ")) // which lists each edge once
	t.isList, t.HasKeys = true, t.HasKeys || t.IsExact || byNetworkX
	t.findHeader(d.Opts.Header, t.headsLists)
	add, hasLabels := t.addNeighbors, !isAdjacency && t.hasLabelColumn()
	d.EdgeFields.Roles = "each line is a vertex and its neighbors"
	if !isAdjacency {
		add, d.EdgeFields.Roles = t.addHyperedge, "each line is an edge"
	}
	first, firstEnds, rows := t.sample.first().clone(), 0, int64(0)
	t.each(&d.EdgeFields, func(row *Row) {
		t.takeNames(row)
		if t.IsExact && isAdjacency { // the lists are those of the vertices 0, 1 and so on
			row.Cells = slices.Insert(row.Cells, 0, strconv.AppendInt(nil, rows, 10))
		}
		row.labelled = row.labelled || hasLabels
		add(row)
		if rows++; rows == 1 {
			firstEnds = len(d.Ends)
		}
	})
	if t.mayLackHeader(first) && !t.HasKeys && !first.labelled && !hasLabels {
		t.checkFirstList(first, firstEnds, rows-1)
	}
	d.MergeTwinNumbers()
	d.NoteDoubtfulNames()
	if isAdjacency && !byNetworkX {
		d.DropMirrors()
	}
}

// checkFirstList fails if the first row, which gave so many ends, could be a header, or counts the rows and the vertices below.
func (t *Table) checkFirstList(first *Row, ends int, rows int64) {
	d, counts := t.draft, scan.ParseCounts(first.filled())
	_, bound := namesBelow(d, ends)
	isSize := func(vertices, lines int64) bool {
		return vertices >= bound && (lines == rows || vertices == rows && countsEdges(d, lines, int64(d.NumEdges()-1)))
	}
	if len(counts) == 2 && rows > 1 && (isSize(counts[0], counts[1]) || isSize(counts[1], counts[0])) {
		t.at(first.Line).Fail(remark.Ambiguous, "this line could be the size of the graph (%v), or have vertices (%v)", headerFlag(first.Line), noHeaderFlag)
	}
	// Columns of vertices are not headed by many different words, and a title is set apart.
	t.checkFirstRow(first, ends, first.width() <= 2 || t.sample[1].Line > first.Line+1)
}

// takeNames leaves in a row the names that its cells stand for.
func (t *Table) takeNames(row *Row) {
	for column, cell := range row.Cells {
		opens := bytes.IndexAny(cell, "[{") == 0 && !bytes.ContainsAny(cell, "]}")
		if !t.IsExact && column < 2 && (opens || row.dictionary != nil || string(cell) == "{}" || bytes.Contains(cell, []byte("{'"))) {
			t.at(row.Line).Failf("this line has attributes or an open bracket, but a list has only names; give %v for NetworkX's edge lists, or save the graph as JSON", remark.Flag("format", "edgelist"))
		}
		t.settleName(row, column)
	}
}

func (t *Table) addHyperedge(row *Row) {
	if row.labelled {
		t.draft.NameEdge(row.Cells[0])
		row.Cells = row.Cells[1:]
	}
	t.draft.AddNamedSet(row.Line, *cmp.Or(row.Attributes, &draft.Record{}), row.filled()...)
}

func (t *Table) addNeighbors(row *Row) {
	d := t.draft
	vertex := d.Mention(row.Line, row.Cells[0])
	for _, neighbor := range row.Cells[1:] {
		if isFilled(neighbor) {
			d.AddEdge(row.Line, draft.Record{}, vertex, d.Mention(row.Line, neighbor))
		}
	}
}
