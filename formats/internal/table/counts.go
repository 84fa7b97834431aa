package table

import (
	"regexp"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// A list of edges may state its size: on a first line "n m" or "n n m", or in a comment of SNAP's or KONECT's.
var (
	konectKind    = regexp.MustCompile(`^%\s*(sym|asym|bip)\s+\w+\s*$`)
	commentedSize = regexp.MustCompile(`^#\s*Nodes:\s*(\d+)\s+Edges:\s*(\d+)|^%\s*(\d+)\s+(\d+)\s+(\d+)\s*$`)
)

// findComment returns the groups of the first comment at the top that matches a pattern, as a row.
func (t *Table) findComment(pattern *regexp.Regexp) *Row {
	for _, row := range t.comments {
		if match := pattern.FindSubmatch(row.Comment); match != nil {
			return &Row{Line: row.Line, Cells: (&Row{Cells: match[1:]}).filled()}
		}
	}
	return &Row{}
}

// konectKind returns "sym", "asym" or "bip" for a file of KONECT's.
func (t *Table) konectKind() string { return string(t.findComment(konectKind).cell(0)) }

// sizeIn returns the vertices and edges that a row stands for, if it could be a size. KONECT's is "m n n".
func (t *Table) sizeIn(row *Row) (vertices, edges int64, ok bool) {
	switch counts, kind := scan.ParseCounts(row.Cells[:row.width()]), t.konectKind(); {
	case len(counts) == 3 && kind == "bip":
		return counts[1] + counts[2], counts[0], true
	case len(counts) == 3 && kind != "":
		return counts[1], counts[0], counts[1] == counts[2]
	case len(counts) == 3 && counts[0] == counts[1]:
		return counts[0], counts[2], true
	case len(counts) == 2 || len(counts) == 3:
		return counts[0], counts[1], kind == ""
	}
	return 0, 0, false
}

// skipSizeLine returns the comment that has the size, or else consumes a first row of
// counts that cannot be an edge, since no row below has its width. It returns nil if there is neither.
func (t *Table) skipSizeLine() *Row {
	if comment := t.findComment(commentedSize); len(comment.Cells) == 2 || comment.Line > 0 && t.konectKind() != "" {
		return comment
	}
	top := t.sample.first()
	if _, _, ok := t.sizeIn(top); !ok || t.draft.Opts.Header != 0 || t.IsExact || len(t.sample) < 2 || t.knownComment(t.headsEdges) != nil ||
		slices.ContainsFunc(t.sample[1:], func(row *Row) bool { return row.width() == top.width() }) {
		return nil
	}
	t.skipThrough(top)
	return top
}

// countsEdges allows for a list that counts an edge once, but has it in both directions, unless it is a loop.
func countsEdges(d *draft.Draft, stated, listed int64) bool {
	return stated == listed || stated < listed && (2*stated == listed || 2*stated == listed+int64(d.Loops().Count))
}

// checkCounts compares the edges with what the top of the file says of them.
func (t *Table) checkCounts(size, first *Row) {
	if size == nil {
		t.checkFirstEdge(first)
		return
	}
	d, at := t.draft, t.at(size.Line)
	vertices, edges, _ := t.sizeIn(size)
	listed, named := int64(d.NumEdges()), int64(len(d.Mentioned.Names))
	if t.Header == size.Line && vertices == listed && !countsEdges(d, edges, listed) { // the user has said that this is no edge
		vertices, edges = edges, vertices
	}
	code := remark.Malformed
	if edges > listed {
		code = remark.CutOff
	}
	switch {
	case !countsEdges(d, edges, listed) || vertices < named:
		at.Fail(code, "this line looks like the size of the graph, but does not count the %s and %s below; is the file cut off? If not, delete the line, or give %v for a hypergraph",
			number.Count(named, "vertex", "vertices"), number.Count(listed, "edge", "edges"), remark.Flag("format", "hmetis"))
	case vertices > named && d.Table == nil:
		d.NoteAt(at, remark.Doubtful, "this line counts %d vertices, but only the %d that have an edge were read", vertices, named)
	}
}

// checkFirstEdge settles a first row that is as wide as the others, and may be the size of the graph.
func (t *Table) checkFirstEdge(first *Row) {
	d := t.draft
	vertices, edges, ok := t.sizeIn(first)
	if !ok || !t.mayLackHeader(first) || !slices.Equal(t.Names, []int{0, 1}) {
		return
	}
	listed := int64(d.NumEdges() - 1)
	named, bound := namesBelow(d, 2)
	// An edge would have to bring its own two vertices, or one far beyond the others.
	isBeyond := edges > vertices+1 && first.width() == 2
	isApart := named+2 == int64(len(d.Mentioned.Names)) || isBeyond || t.konectKind() != ""
	isReversed := edges >= bound && vertices == listed && (vertices > edges || listed > 3)
	switch {
	case vertices >= bound && vertices == named && edges == listed && isApart:
		t.Top = t.sample[1].Line
		d.NoteAt(t.at(first.Line), remark.Understood, "this line counts the vertices and edges below it, and was read as the size of the graph")
		d.DropFirstEdge()
	case vertices >= bound && (countsEdges(d, edges, listed) || isBeyond) || isReversed:
		t.at(first.Line).Fail(remark.Ambiguous, "this line could be the size of the graph (%v), or an edge (%v)", headerFlag(first.Line), noHeaderFlag)
	}
}

// namesBelow counts the vertices among all but the first ends. The bound is that count, or the highest number that names one.
func namesBelow(d *draft.Draft, ends int) (named, bound int64) {
	seen := make([]bool, len(d.Mentioned.Names))
	for _, v := range d.Ends[ends:] {
		if !seen[v] {
			n, _ := number.ParseCount([]byte(d.Mentioned.Names[v]))
			seen[v], named, bound = true, named+1, max(bound, n, named+1)
		}
	}
	return named, bound
}
