// Package graph6 reads the formats of Brendan McKay's "Description of graph6,
// sparse6 and digraph6 encodings". The decoders in gonum scan the whole line
// again for each edge, and drop the loops of digraph6.
package graph6

import (
	"bytes"
	"math/bits"
	"regexp"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/remark"
)

const headerPattern = `>>(?:graph|sparse|digraph)6<<`

// Reader is for the table of formats.
var Reader = draft.Reader{
	Title: "a graph6 or sparse6 file", Extensions: ".g6 .s6 .d6",
	// A graph of 28 or 60 vertices starts as JSON does.
	Signature: scan.Opening(headerPattern + `|[\[{][?-~]{40,}(?:\s|$)`),
	Resembles: looksLikeGraph6, RulesOut: scan.ShowsNo(`(?m)^[^\d\s][^\s,;]*$`), Read: read,
}

var header = regexp.MustCompile(`^` + headerPattern)

func read(src *scan.Source, d *draft.Draft) {
	for line := src.NextText(); line != nil; line = src.NextText() {
		if line = line[len(header.Find(line)):]; len(line) == 0 {
			continue
		}
		d.StartGraph()
		g := parse(src, line)
		if g.mark == sparseMark {
			d.Multigraph = true
			g.addSparseEdges(d)
		} else {
			g.addEdges(d)
		}
		g.CheckUnmentioned(max(len(d.Ends), len(line)))
		d.Vertices.NameByNumber(0, g.Vertices)
	}
	if d.Graphs == 0 {
		src.Whole().Fail(remark.Missing, "the file has no graphs")
	}
}

// looksLikeGraph6 reports whether most lines have only the characters of graph6,
// and the first is a graph or too long for a word. The format has no comments.
func looksLikeGraph6(src *scan.Source) bool {
	const longestWord = 20
	head, _ := src.Head()
	lines := scan.HeadLines(src, scan.HeadBytes)
	encoded := scan.CountIf(lines, func(line []byte) bool { return !slices.ContainsFunc(bytes.TrimLeft(line, ":&;"), isStray) })
	return !scan.IsComment(scan.Trim(head)) && 2*encoded > len(lines) &&
		(len(lines[0]) > longestWord || scan.Catch(func() { parse(src, lines[0]) }) == nil)
}

// The marks that start a line in the formats other than graph6.
const (
	sparseMark  = ':'
	digraphMark = '&'
)

// A graph is a line of which only the count of vertices has been read.
type graph struct {
	scan.Promise
	mark byte // 0 for graph6
	data sixBits
}

// sixBits is text that holds six bits in each character, the highest first.
type sixBits []byte

const (
	lowestSixBits  = '?'
	highestSixBits = '~'
)

func (s sixBits) size() int { return 6 * len(s) }

func (s sixBits) bit(at int) int { return int(s[at/6]-lowestSixBits) >> (5 - at%6) & 1 }

func (s sixBits) number(at, width int) (n int64) {
	for i := range width {
		n = n<<1 | int64(s.bit(at+i))
	}
	return n
}

func isStray(c byte) bool { return c < lowestSixBits || c > highestSixBits }

// parse reads the size of a graph, and checks the length of its line, which the graph keeps.
func parse(src *scan.Source, line []byte) (g graph) {
	at := src.Here()
	if line[0] == sparseMark || line[0] == digraphMark {
		g.mark, line = line[0], line[1:]
	}
	if stray := slices.IndexFunc(line, isStray); stray >= 0 {
		at.Failf("graph6 and sparse6 have only the characters from ? to ~, but this line has %s; nauty's copyg -s converts incremental sparse6", scan.Quote(line[stray:]))
	}
	// The count of vertices has 1, 3 or 6 characters, after 0, 1 or 2 of the highest.
	start := min(2, len(line)-len(bytes.TrimLeft(line, "~")))
	end := start + max(1, 3*start)
	if len(line) < end {
		at.Fail(remark.CutOff, "the line ends within its count of vertices; is it cut off?")
	}
	n := sixBits(line).number(6*start, 6*(end-start))
	g.Promise, g.data = src.Promise(n, 0), line[end:]
	cells := n * (n - 1) / 2
	if g.mark == digraphMark {
		cells = n * n
	}
	if g.mark != sparseMark {
		at.CheckCount(len(g.data), int((cells+5)/6), "character after the size on this line", "characters after the size on this line")
	}
	return g
}

// addEdges reads the rows of digraph6, or the columns of graph6 down to the diagonal.
func (g graph) addEdges(d *draft.Draft) {
	at := 0
	for outer := range instance.Vertex(g.Vertices) {
		length := outer
		if g.mark == digraphMark {
			length = instance.Vertex(g.Vertices)
		}
		for inner := range length {
			if g.data.bit(at) == 1 {
				d.AddEdge(g.Line, draft.Record{}, min(inner, outer), max(inner, outer))
			}
			at++
		}
	}
}

// addSparseEdges reads pairs of a bit, which moves on to the next vertex, and a
// vertex, which is a neighbor unless it lies ahead and is moved to.
func (g graph) addSparseEdges(d *draft.Draft) {
	width := bits.Len(uint(max(g.Vertices, 1) - 1))
	current, used := 0, 0
	for at := 0; at+1+width <= g.data.size(); at += 1 + width {
		current += g.data.bit(at)
		if v := int(g.data.number(at+1, width)); v > current {
			current = v
		} else if current < g.Vertices {
			used = at + 1 + width
			d.AddEdge(g.Line, draft.Record{}, instance.Vertex(v), instance.Vertex(current))
		}
	}
	// The line is padded with ones. A zero may come first, where they would
	// otherwise make a loop.
	for at := used + 1; at < g.data.size(); at++ {
		if g.data.bit(at) == 0 {
			g.Fail(remark.CutOff, "the line ends within an edge, or has a vertex beyond the %d that it promises; is it cut off?", g.Vertices)
		}
	}
}
