package scan

import (
	"math"
	"strconv"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// A Promise is the size that a header gives its graph, whose vertices are
// numbered. Nothing is allocated for it until the rest of the file confirms it.
type Promise struct {
	Place
	Vertices, Edges int
	src             *Source
}

// Promise takes the counts of the current line, unless they are over the limits.
func (s *Source) Promise(vertices, edges int64) Promise {
	if vertices > MaxVertices || edges > MaxEdges {
		s.Here().Fail(remark.OverLimit, "the header promises %d vertices and %d edges, but the limits are %d and %d",
			vertices, edges, MaxVertices, MaxEdges)
	}
	return Promise{s.Here(), int(vertices), int(edges), s}
}

// Index returns, from 0, which of so many things a number on the current line stands for.
func (p *Promise) Index(word []byte, count int, thing string) int {
	n, ok := number.ParseCount(word)
	if !ok || n < 1 || n > int64(count) {
		p.src.Here().Fail(remark.BadValue, "%s is not a %s: the header on line %d numbers them from 1 to %d", Quote(word), thing, p.Line, count)
	}
	return int(n - 1)
}

// Vertex is [Promise.Index] for a vertex.
func (p *Promise) Vertex(word []byte) instance.Vertex {
	return instance.Vertex(p.Index(word, p.Vertices, "vertex"))
}

// CheckUnmentioned keeps a tiny file from claiming a vast graph: it limits how far the
// header's count of vertices may exceed the mentions of vertices below it. The graphs
// of a file share the limit, but each may have a few such vertices besides.
func (p *Promise) CheckUnmentioned(mentions int) {
	const few = 1000
	unmentioned := p.Vertices - mentions
	if p.src.unmentioned+unmentioned > maxUnmentioned && unmentioned > few {
		p.Fail(remark.OverLimit, "the header promises %d vertices, but the limit for those that no line mentions is %d in a file", p.Vertices, maxUnmentioned)
	}
	p.src.unmentioned += max(0, unmentioned-few)
}

// CheckCount fails unless the file has as many things as the header at this place promises.
func (p Place) CheckCount(found, promised int, one, many string) {
	if found < promised {
		p.Fail(remark.CutOff, "the header promises %s, but the file has %d; is it cut off?", number.Count(promised, one, many), found)
	} else if found > promised {
		p.Failf("the header promises %s, but the file has %d", number.Count(promised, one, many), found)
	}
}

// IsEdgeCell reports whether a cell of a full adjacency matrix is an edge.
func (s *Source) IsEdgeCell(cell []byte) bool {
	x, err := strconv.ParseFloat(string(cell), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		s.Here().Fail(remark.BadValue, "%s is not a finite number; a matrix has 0 where there is no edge", Quote(cell))
	}
	return x != 0
}
