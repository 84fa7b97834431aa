package table

import (
	"bytes"
	"slices"
	"unicode"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
)

// Any line can be a list of vertices, so a header above lists is skipped only if
// its names are known. A first line that only may be one gets a notice.

var listWords = []string{"neighbors", "neighbours", "adjacent", "adjacency", "targets", "vertices", "nodes", "members"}

// skipKnownHeader goes by names such as "node,neighbors" and "node1,node2,node3",
// or by the empty corner above an index.
func (r *listReader) skipKnownHeader() bool {
	var rows [][][]byte
	hasCorner := false
	r.lenient = true
	r.LookAhead(func() {
		for len(rows) < scan.SampleSize && r.Pos < scan.LongestTried && r.nextList() {
			hasCorner = len(rows) == 0 && r.hasCorner || hasCorner && !r.hasCorner
			row := [][]byte{bytes.Clone(r.label)}[:min(1, len(r.label))]
			for _, name := range r.names {
				row = append(row, bytes.Clone(name))
			}
			rows = append(rows, row)
		}
	})
	if r.lenient = false; len(rows) < 2 || !hasCorner && !headsLists(rows) {
		return false
	}
	r.nextList()
	r.isIndexed = hasCorner
	r.draft.Notef("line %d was read as a header; give --header none if it is a list of vertices", r.firstLine)
	return true
}

func headsLists(rows [][][]byte) bool {
	keys := keysOf(rows[0])
	return len(keys) <= scan.SampleSize && (FindColumn(keys, listWords...) >= 0 || IsHeader(draft.Options{}, rows)) &&
		!slices.ContainsFunc(rows[1:], func(row [][]byte) bool {
			return slices.ContainsFunc(rows[0], func(key []byte) bool { return hasCell(row, key) })
		})
}

// A listTop describes the first line of a file of lists, and enough of the others to tell whether it is a header.
type listTop struct {
	line           int
	counts         []int64 // nil unless it is all counts
	hasLetters     bool
	numbersColumns bool // it is 0, 1, ...
	vertices, ends int  // that it has added

	lines, widest int
	hasLabels     bool
}

// add comes after the reader has added its line.
func (t *listTop) add(r *listReader) {
	t.widest, t.hasLabels = max(t.widest, len(r.names)), t.hasLabels || len(r.label) > 0
	if t.lines++; t.lines == 1 && len(r.label) == 0 {
		t.line, t.counts, t.vertices, t.ends = r.firstLine, scan.ParseCounts(r.names), len(r.draft.Mentioned.Names), len(r.draft.Ends)
		t.numbersColumns = len(r.names) > 1 && numbersColumns(r.names)
		t.hasLetters = slices.ContainsFunc(r.names, func(name []byte) bool { return bytes.ContainsFunc(name, unicode.IsLetter) })
	}
}

// mayBeHeader reports whether the line has words that no edge below has, counts
// what is below, or numbers the columns as pandas does.
func (t *listTop) mayBeHeader(r *listReader) bool {
	d, below := r.draft, int64(t.lines-1)
	switch {
	case below == 0:
		return false
	case t.hasLetters:
		return below > 1 && !slices.ContainsFunc(d.Ends[t.ends:], func(v instance.Vertex) bool { return int(v) < t.vertices })
	case r.separator != blanks && len(t.counts) == t.widest && t.numbersColumns:
		return true
	case len(t.counts) == 0 || len(t.counts) > 2:
		return false
	}
	return slices.Contains(t.counts, below) || r.isAdjacency && slices.Min(t.counts) > 1 && slices.Contains(t.counts, int64(d.NumEdges()-1))
}
