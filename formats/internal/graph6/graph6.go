// Package graph6 reads the formats of Brendan McKay's "Description of graph6,
// sparse6 and digraph6 encodings". The decoders in gonum scan the whole line
// again for each edge, and drop the loops of digraph6.
package graph6

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"regexp"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

const headerPattern = `>>(?:graph|sparse|digraph)6<<`

// Reader is for the table of formats.
var Reader = draft.Reader{
	Title: "a graph6 or sparse6 file", Extensions: ".g6 .s6 .d6",
	// A graph of 28 or 60 vertices starts as JSON does.
	Signature: scan.Opening(headerPattern + `|[\[{][?-~]{40,}(?:\s|$)`),
	Resembles: looksLikeGraph6, RulesOut: hasFieldsInMostLines, Read: read,
}

var header = regexp.MustCompile(`^` + headerPattern)

func read(src *scan.Source, d *draft.Draft) error {
	for line, ok := src.NextLine(); ok; line, ok = src.NextLine() {
		if line = scan.Trim(line); len(line) > 0 && line[0] == '>' {
			line = line[len(header.Find(line)):]
		}
		if len(line) == 0 || scan.IsComment(line) {
			continue
		}
		if err := d.StartGraph(); err != nil {
			return err
		}
		if err := readLine(src, d, line); err != nil {
			return err
		}
	}
	if d.Graphs == 0 {
		return src.Whole().Errorf("the file has no graphs")
	}
	return nil
}

func readLine(src *scan.Source, d *draft.Draft, line []byte) error {
	g, err := parse(line)
	if err != nil {
		return src.Here().Errorf("%w", err)
	}
	size, err := scan.NewPromise(src.Here(), g.vertices, 0)
	if err != nil {
		return err
	}
	d.Multigraph = g.isSparse()
	err = g.edges(func(u, v int) error {
		return d.AddEdge(src.Line, draft.Record{}, instance.Vertex(u), instance.Vertex(v))
	})
	if _, located := errors.AsType[*scan.ParseError](err); located {
		return err
	} else if err != nil {
		return src.Here().Errorf("%w", err)
	}
	if err := size.CheckUnmentioned(src, max(len(d.Ends), len(line))); err != nil {
		return err
	}
	d.Vertices.NameByNumber(0, size.Vertices)
	return nil
}

// looksLikeGraph6 reports whether most lines have only the characters of graph6,
// and the first is a graph or too long for a word. The format has no comments.
func looksLikeGraph6(src *scan.Source) bool {
	if head, _ := src.Head(); scan.IsComment(scan.Trim(head)) {
		return false
	}
	lines := scan.HeadLines(src)
	encoded := scan.CountIf(lines, isEncoded)
	if 2*encoded <= len(lines) {
		return false
	}
	const longestWord = 20
	_, err := parse(lines[0])
	return err == nil || len(lines[0]) > longestWord || encoded >= scan.BeyondChance
}

func hasFieldsInMostLines(src *scan.Source) bool {
	lines := scan.HeadLines(src)
	return 2*scan.CountIf(lines, func(line []byte) bool { return scan.IsDigit(line[0]) || bytes.ContainsAny(line[1:], " \t,;") }) > len(lines)
}

// The marks that start a line in the formats other than graph6.
const (
	sparseMark      = ':'
	digraphMark     = '&'
	incrementalMark = ';'
)

// A graph is a line of which only the count of vertices has been read.
type graph struct {
	vertices int64
	mark     byte // 0 for graph6
	data     sixBits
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

// cutMark splits a line. The index is that of the first character of the rest
// that holds no bits, or -1.
func cutMark(line []byte) (mark byte, rest sixBits, stray int) {
	if len(line) > 0 && (line[0] == sparseMark || line[0] == digraphMark || line[0] == incrementalMark) {
		mark, line = line[0], line[1:]
	}
	return mark, line, slices.IndexFunc(line, func(c byte) bool { return c < lowestSixBits || c > highestSixBits })
}

// isEncoded reports whether a line has only the characters of these formats.
func isEncoded(line []byte) bool {
	_, _, stray := cutMark(line)
	return stray < 0
}

// parse reads the size of a graph. The graph keeps the line.
func parse(line []byte) (graph, error) {
	mark, text, stray := cutMark(line)
	switch {
	case stray >= 0:
		return graph{}, fmt.Errorf("graph6 and sparse6 have only the characters from ? to ~, but this line has %s", scan.Quote([]byte(text[stray:])))
	case mark == incrementalMark:
		return graph{}, errors.New("capcover cannot read incremental sparse6; convert it with nauty's copyg -s")
	}
	// The count of vertices has 1, 3 or 6 characters, after 0, 1 or 2 of the highest.
	start, end := 0, 1
	if len(text) > 0 && text[0] == highestSixBits {
		if start, end = 1, 4; len(text) > 1 && text[1] == highestSixBits {
			start, end = 2, 8
		}
	}
	if len(text) < end {
		return graph{}, errors.New("the line ends within its count of vertices; is it cut off?")
	}
	g := graph{vertices: text.number(6*start, 6*(end-start)), mark: mark, data: text[end:]}
	return g, g.checkLength()
}

// isSparse reports whether the graph is in sparse6, which may repeat an edge.
func (g graph) isSparse() bool { return g.mark == sparseMark }

func (g graph) checkLength() error {
	n := g.vertices
	switch {
	case n > math.MaxInt32:
		return fmt.Errorf("the line promises %d vertices, which is over the limit", n)
	case g.isSparse():
		return nil
	}
	cells := n * (n - 1) / 2
	if g.mark == digraphMark {
		cells = n * n
	}
	want, advice := (cells+5)/6, "is it cut off?"
	if int64(len(g.data)) == want {
		return nil
	} else if int64(len(g.data)) > want {
		advice = "put each graph on a line of its own"
	}
	return fmt.Errorf("a graph of %s needs %d characters after its size, but this line has %d; %s",
		number.Count(n, "vertex", "vertices"), want, len(g.data), advice)
}

// edges gives add the ends of each edge, from 0 and the smaller first, until it fails.
func (g graph) edges(add func(u, v int) error) error {
	if g.isSparse() {
		return g.sparseEdges(add)
	}
	// These are the rows of digraph6, or the columns of graph6 down to the diagonal.
	at := 0
	for outer := range int(g.vertices) {
		length := outer
		if g.mark == digraphMark {
			length = int(g.vertices)
		}
		for inner := range length {
			if g.data.bit(at) == 1 {
				if err := add(min(inner, outer), max(inner, outer)); err != nil {
					return err
				}
			}
			at++
		}
	}
	return nil
}

// sparseEdges reads pairs of a bit, which moves on to the next vertex, and a
// vertex, which is a neighbor unless it lies ahead and is moved to.
func (g graph) sparseEdges(add func(u, v int) error) error {
	width := bits.Len(uint(max(g.vertices, 1) - 1))
	current, used := 0, 0
	for at := 0; at+1+width <= g.data.size(); at += 1 + width {
		current += g.data.bit(at)
		if v := int(g.data.number(at+1, width)); v > current {
			current = v
		} else if current < int(g.vertices) {
			used = at + 1 + width
			if err := add(v, current); err != nil {
				return err
			}
		}
	}
	// The line is padded with ones. A zero may come first, where they would
	// otherwise make a loop.
	for at := used + 1; at < g.data.size(); at++ {
		if g.data.bit(at) == 0 {
			return fmt.Errorf("the line ends within an edge, or has a vertex beyond the %d that it promises; is it cut off?", g.vertices)
		}
	}
	return nil
}
