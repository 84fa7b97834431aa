package table

import (
	"regexp"
	"slices"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

var (
	snapCounts   = regexp.MustCompile(`^#\s*Nodes:\s*(\d+)\s+Edges:\s*(\d+)`)
	konectKind   = regexp.MustCompile(`^%\s*(sym|asym|bip)\s+\w+\s*$`)
	konectCounts = regexp.MustCompile(`^%\s*(\d+)\s+(\d+)\s+(\d+)\s*$`)
)

func konectKindOf(comments []comment) string {
	for _, c := range comments {
		if match := konectKind.FindSubmatch(c.text); match != nil {
			return string(match[1])
		}
	}
	return ""
}

// A sizeLine is a first row that counts the vertices and edges below it.
type sizeLine struct {
	line   int
	counts []int64
}

// skipSizeLine consumes a first row of up to three counts if it cannot be an edge: --header
// points at it, or no row below has its width. The counts may also have a line each.
func (t *edgeTable) skipSizeLine() sizeLine {
	countsIn := func(row int) []int64 { return scan.ParseCounts(unpadded(t.sample[row])) }
	size, rows, given := sizeLine{t.sampleAt[0], countsIn(0)}, 1, t.draft.Opts.Header
	if len(size.counts) == 1 && len(t.sample) > 2 && len(countsIn(1)) == 1 {
		size.counts, rows = append(size.counts, countsIn(1)...), 2
	}
	if len(size.counts) == 0 || len(size.counts) > 3 || len(t.sample) == rows || given != 0 && given != size.line ||
		len(unpadded(t.sample[rows])) < 2 {
		return sizeLine{}
	}
	if given != 0 && len(size.counts) > 1 && numbersColumns(t.sample[0]) {
		return sizeLine{} // the header of pandas: no size above edges starts with 0
	}
	sameWidth := func(row [][]byte) bool { return len(unpadded(row)) == len(size.counts) }
	// KONECT's own rows differ in width, but its copies have "edges vertices vertices" on top.
	ownRow := t.konect != "" && (len(size.counts) != 3 || t.konect != "bip" && size.counts[1] != size.counts[2] ||
		slices.ContainsFunc(t.comments, func(c comment) bool { return konectCounts.Match(c.text) }))
	if given == 0 && rows == 1 && (ownRow || slices.ContainsFunc(t.sample[1:], sameWidth)) {
		return sizeLine{}
	}
	t.skipTo(t.sampleAt[rows])
	return size
}

// checkCounts compares the edges with what the top of the file says of them.
func (t *edgeTable) checkCounts(size sizeLine) error {
	d := t.draft
	promised, err := t.checkCommentedCounts()
	switch {
	case err != nil:
		return err
	case size.line > 0 && !t.fits(size.counts, 0):
		return t.At(size.line).Errorf("this line looks like the size of the graph, but it does not count the %s below; is the file cut off? "+
			"Give --header none if the line is an edge", number.Count(d.NumEdges(), "edge", "edges"))
	case size.line > 0 && d.Opts.Header == 0:
		d.Notef("line %d was read as the size of the graph, not as an edge", size.line)
	case promised || size.line > 0 || d.Opts.Header != 0 || t.hasHeader || t.keys[t.ends[0]] != "" || d.NumEdges() < 2:
	case t.styles[0].hasDictionary: // only an edge has attributes
	case numbersColumns(unpadded(t.sample[0])):
		if t.konect == "" {
			t.noteFirstEdge()
		}
	case len(t.ends) == 2:
		return t.checkFirstEdge()
	}
	return nil
}

// checkFirstEdge settles a first row that is as wide as the others, and may be the size of the graph.
func (t *edgeTable) checkFirstEdge() error {
	d, counts := t.draft, scan.ParseCounts(unpadded(t.sample[0]))
	mayBeSize, edges := t.firstEdgeMayBeSize(), int64(d.NumEdges()-1)
	isReversed := !mayBeSize && len(counts) == 2 && counts[0] == edges && t.fits([]int64{counts[1], edges}, 1)
	// A third number may be a code, as in METIS.
	hasCode := !mayBeSize && len(counts) == 3 && counts[1] == edges && t.fits(counts[:2], 1)
	if !mayBeSize && !isReversed && !hasCode {
		t.noteSizeOfCutOffTree()
		return nil
	}
	// These are the ends of the first edge that no other edge has.
	unshared := scan.CountIf(slices.Compact(slices.Clone(d.Ends[:2])), func(v instance.Vertex) bool { return !slices.Contains(d.Ends[2:], v) })
	vertices := int64(len(d.Mentioned.Names) - unshared)
	isExact := slices.Equal(counts, []int64{vertices, edges}) || slices.Equal(counts, []int64{edges, vertices})
	// Two unshared ends suggest a size. One alone could be a leaf.
	isApart := unshared == 2 || unshared == 1 && (counts[0] == counts[1] || edges > vertices+1 || mayBeSize && d.Opts.Format == "")
	switch {
	case isExact && isApart && (edges > 1 || mayBeSize):
		d.Notef("line %d counts the vertices and edges below it, and was read as the size of the graph; give --header none if it is an edge", d.Lines[0])
		return d.DropFirstEdge()
	case d.Opts.Format != "" || !mayBeSize:
		d.Notef("line %d was read as an edge; give --header %[1]d if it is the size of the graph", d.Lines[0])
		return nil
	}
	return d.PlaceOf(0).Errorf("this line could be an edge or the size of the graph; "+
		"give --header %d if it is the size, or --header none if it is an edge", d.Lines[0])
}

// firstEdgeMayBeSize reports whether the first row counts the edges below it. It also holds for
// a truncated list, whose count of edges is too high for the rows and too high to be a vertex.
func (t *edgeTable) firstEdgeMayBeSize() bool {
	counts, edges := scan.ParseCounts(unpadded(t.sample[0])), int64(t.draft.NumEdges()-1)
	if len(counts) == 2 && counts[1] > max(edges, counts[0]+1) {
		counts[1] = edges
	}
	return t.fits(counts, 1)
}

// noteSizeOfCutOffTree reports a first edge such as "10 9" that could be the size of a
// truncated tree, whose count of edges is low enough to be a vertex.
func (t *edgeTable) noteSizeOfCutOffTree() {
	d, counts := t.draft, scan.ParseCounts(unpadded(t.sample[0]))
	edges := int64(d.NumEdges() - 1)
	if len(counts) == 2 && counts[1] > edges && (counts[1] == counts[0]-1 || counts[1] == counts[0]+1) &&
		t.fits([]int64{counts[0], edges}, 1) && !slices.Contains(d.Ends[2:], d.Ends[0]) {
		d.Notef("line %d was read as an edge; if it is the size of the graph, the file is cut off", d.Lines[0])
	}
}

// commentedCounts returns the size in a comment of SNAP's or KONECT's, if comment i is one.
func (t *edgeTable) commentedCounts(i int) (vertices, edges int64, ok bool) {
	countsBy := func(pattern *regexp.Regexp) []int64 {
		match := pattern.FindSubmatch(t.comments[i].text)
		return scan.ParseCounts(match[min(1, len(match)):])
	}
	if counts := countsBy(snapCounts); len(counts) > 0 {
		return counts[0], counts[1], true
	}
	switch counts := countsBy(konectCounts); {
	case len(counts) == 0 || i == 0 || !konectKind.Match(t.comments[i-1].text):
		return 0, 0, false
	case t.konect == "bip":
		return counts[1] + counts[2], counts[0], true
	default:
		return max(counts[1], counts[2]), counts[0], true
	}
}

// checkCommentedCounts checks the size that a comment gives, and reports whether there is one.
func (t *edgeTable) checkCommentedCounts() (found bool, err error) {
	d := t.draft
	for i, c := range t.comments {
		vertices, promised, ok := t.commentedCounts(i)
		if !ok {
			continue
		}
		listed := int64(d.NumEdges())
		// Some lists count an edge once, but have it in both directions, unless it is a loop.
		if promised != listed && 2*promised != listed && (promised > listed || 2*promised != listed+int64(d.Loops().Count)) {
			return true, scan.WrongCount(t.At(c.line), number.Count(promised, "edge", "edges"), d.NumEdges(), promised > listed)
		}
		switch named := len(d.Mentioned.Names); {
		case vertices < int64(named):
			return true, scan.WrongCount(t.At(c.line), number.Count(vertices, "vertex", "vertices"), named, false)
		case vertices > int64(named) && d.Table == nil:
			d.Notef("line %d counts %d vertices, but only the %d that have an edge were read", c.line, vertices, named)
		}
		found = true
	}
	return found, nil
}

// fits reports whether counts could be the size of the graph without its first skipped
// edges. With n vertices and m edges they may be "n", "m", "n m", "m n", "n n m",
// "m n n", or "n m" and a format code.
func (t *edgeTable) fits(counts []int64, skipped int) bool {
	d := t.draft
	edges := int64(d.NumEdges() - skipped)
	var vertices int64
	switch {
	case len(counts) == 1 && counts[0] == edges:
		return true
	case len(counts) == 1 && counts[0] <= int64(len(d.Mentioned.Names)), len(counts) == 2 && counts[1] == edges:
		vertices = counts[0]
	case len(counts) == 2 && counts[0] == edges && skipped == 0:
		vertices = counts[1]
	case len(counts) == 3 && counts[0] == edges && t.konect == "bip":
		vertices = counts[1] + counts[2]
	case len(counts) == 3 && counts[2] == edges && counts[0] == counts[1]:
		vertices = counts[0]
	case len(counts) == 3 && counts[0] == edges && (counts[1] == counts[2] || counts[2] == 0):
		vertices = counts[1]
	case len(counts) == 3 && counts[1] == edges && skipped == 0:
		vertices = counts[0]
	default:
		return false
	}
	seen := make([]bool, len(d.Mentioned.Names))
	var found int64
	return !slices.ContainsFunc(d.Ends[2*skipped:], func(v instance.Vertex) bool {
		if seen[v] {
			return false
		}
		seen[v] = true
		found++
		n, _ := scan.ParseCount([]byte(d.Mentioned.Names[v]))
		return max(n, found) > vertices
	})
}
