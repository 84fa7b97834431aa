// Package graph6 reads the formats of Brendan McKay's "Description of graph6,
// sparse6 and digraph6 encodings". The decoders in gonum scan the whole line
// again for each edge, and drop the loops of digraph6.
package graph6

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/textfile"
)

// The marks that start a line in the formats other than graph6.
const (
	sparseMark      = ':'
	digraphMark     = '&'
	incrementalMark = ';'
)

// A Graph is a line of which only the count of vertices has been read.
type Graph struct {
	Vertices int64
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

// IsEncoded reports whether a line has only the characters of these formats.
func IsEncoded(line []byte) bool {
	_, _, stray := cutMark(line)
	return stray < 0
}

// Parse reads the size of a graph. The graph keeps the line.
func Parse(line []byte) (Graph, error) {
	mark, text, stray := cutMark(line)
	switch {
	case stray >= 0:
		return Graph{}, fmt.Errorf("graph6 and sparse6 have only the characters from ? to ~, but this line has %s", textfile.Quote([]byte(text[stray:])))
	case mark == incrementalMark:
		return Graph{}, errors.New("capcover cannot read incremental sparse6; convert it with nauty's copyg -s")
	}
	// The count of vertices has 1, 3 or 6 characters, after 0, 1 or 2 of the highest.
	start, end := 0, 1
	if len(text) > 0 && text[0] == highestSixBits {
		if start, end = 1, 4; len(text) > 1 && text[1] == highestSixBits {
			start, end = 2, 8
		}
	}
	if len(text) < end {
		return Graph{}, errors.New("the line ends within its count of vertices; is it cut off?")
	}
	g := Graph{Vertices: text.number(6*start, 6*(end-start)), mark: mark, data: text[end:]}
	return g, g.checkLength()
}

// IsSparse reports whether the graph is in sparse6, which may repeat an edge.
func (g Graph) IsSparse() bool { return g.mark == sparseMark }

func (g Graph) checkLength() error {
	n := g.Vertices
	switch {
	case n > math.MaxInt32:
		return fmt.Errorf("the line promises %d vertices, which is over the limit", n)
	case g.IsSparse():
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

// Edges gives add the ends of each edge, from 0 and the smaller first, until it fails.
func (g Graph) Edges(add func(u, v int) error) error {
	if g.IsSparse() {
		return g.sparseEdges(add)
	}
	// These are the rows of digraph6, or the columns of graph6 down to the diagonal.
	at := 0
	for outer := range int(g.Vertices) {
		length := outer
		if g.mark == digraphMark {
			length = int(g.Vertices)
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
func (g Graph) sparseEdges(add func(u, v int) error) error {
	width := bits.Len(uint(max(g.Vertices, 1) - 1))
	current, used := 0, 0
	for at := 0; at+1+width <= g.data.size(); at += 1 + width {
		current += g.data.bit(at)
		if v := int(g.data.number(at+1, width)); v > current {
			current = v
		} else if current < int(g.Vertices) {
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
			return fmt.Errorf("the line ends within an edge, or has a vertex beyond the %d that it promises; is it cut off?", g.Vertices)
		}
	}
	return nil
}
