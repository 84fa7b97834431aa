package formats

import (
	"regexp"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/number"
)

var (
	snapCounts   = regexp.MustCompile(`^#\s*Nodes:\s*\d+\s+Edges:\s*(\d+)`)
	konectKind   = regexp.MustCompile(`^%\s*(sym|asym|bip)\s+\w+\s*$`)
	konectCounts = regexp.MustCompile(`^%\s*(\d+)\s+\d+\s+\d+\s*$`)
)

// A sizeLine is a first row that counts the vertices and edges below it.
type sizeLine struct {
	line   int
	counts []int64
}

// skipSizeLine consumes a first row of two or three counts that cannot be an
// edge, because the next row has another width.
func (t *edgeTable) skipSizeLine() sizeLine {
	counts := parseCounts(t.sample[0])
	if len(counts) == 0 || len(counts) > 3 || len(t.sample) < 2 || len(t.sample[1]) < 2 || len(t.sample[1]) == len(counts) {
		return sizeLine{}
	}
	t.next()
	t.keys = make([]string, len(t.sample[1]))
	return sizeLine{t.firstLine, counts}
}

// checkCounts compares the edges with what the top of the file says of them.
func (t *edgeTable) checkCounts(size sizeLine) error {
	d := t.draft
	switch {
	case size.line > 0 && !t.fits(size.counts, 0):
		return t.at(size.line).errorf("this line has %d fields, but the next has %d, and it does not count the %s below; is the file cut off?",
			len(size.counts), len(t.keys), number.Count(d.numEdges(), "edge", "edges"))
	case size.line > 0:
		d.notef("line %d was read as the size of the graph, not as an edge", size.line)
	case d.opts.Format == "" && !t.hasHeader && d.numEdges() > 1 && t.fits(parseCounts(t.sample[0]), 1):
		return d.placeOf(0).errorf("this line could be an edge or the size of the graph; "+
			"start it with # if it is the size, or give %s if it is an edge", t.formatFlag())
	}
	for i, c := range t.comments {
		match := snapCounts.FindSubmatch(c.text)
		if i > 0 && konectKind.Match(t.comments[i-1].text) {
			match = konectCounts.FindSubmatch(c.text)
		}
		if match == nil {
			continue
		}
		// Some lists count an edge once, but have it in both directions.
		if promised, ok := parseCount(match[1]); ok && promised > int64(d.numEdges()) {
			return errWrongCount(t.at(c.line), number.Count(promised, "edge", "edges"), d.numEdges(), true)
		} else if ok && promised != int64(d.numEdges()) && 2*promised != int64(d.numEdges()) {
			d.notef("line %d promises %d edges, but the file lists %d", c.line, promised, d.numEdges())
		}
	}
	return nil
}

// fits reports whether counts describe the edges after the first few: as
// "vertices edges", or with two counts of vertices before or after the edges'.
func (t *edgeTable) fits(counts []int64, after int) bool {
	d := t.draft
	edges := int64(d.numEdges() - after)
	var vertices int64
	switch {
	case len(counts) == 2 && counts[1] == edges:
		vertices = counts[0]
	case len(counts) == 3 && counts[2] == edges && counts[0] == counts[1]:
		vertices = counts[0]
	case len(counts) == 3 && counts[0] == edges && (counts[1] == counts[2] || counts[2] == 0):
		vertices = counts[1]
	default:
		return false
	}
	seen := make([]bool, len(d.mentioned.list))
	var found int64
	return !slices.ContainsFunc(d.ends[2*after:], func(v instance.Vertex) bool {
		if seen[v] {
			return false
		}
		seen[v] = true
		found++
		n, _ := parseCount([]byte(d.mentioned.list[v]))
		return max(n, found) > vertices
	})
}
