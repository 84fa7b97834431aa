package scan

import (
	"errors"
	"math"
	"strconv"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// A Promise is the size that a header gives its graph, whose vertices are
// numbered. Nothing is allocated for it until the rest of the file confirms it.
type Promise struct {
	Place
	Vertices, Edges int
}

// NewPromise refuses a size that is over the limits.
func NewPromise(at Place, vertices, edges int64) (Promise, error) {
	if vertices > MaxVertices || edges > MaxEdges {
		return Promise{}, at.Errorf("the header promises %d vertices and %d edges, but the limits are %d and %d",
			vertices, edges, MaxVertices, MaxEdges)
	}
	return Promise{at, int(vertices), int(edges)}, nil
}

// Vertex returns the index of the vertex whose number is on the current line.
func (p Promise) Vertex(src *Source, word []byte) (instance.Vertex, error) {
	n, ok := ParseCount(word)
	if !ok || n < 1 || n > int64(p.Vertices) {
		return 0, src.Here().Errorf("%s is not a vertex: the header on line %d numbers them from 1 to %d", Quote(word), p.Line, p.Vertices)
	}
	return instance.Vertex(n - 1), nil
}

// CheckEdges is an error unless as many were found as promised.
func (p Promise) CheckEdges(found int) error {
	if found == p.Edges {
		return nil
	}
	return WrongCount(p.Place, number.Count(p.Edges, "edge", "edges"), found, found < p.Edges)
}

// CheckUnmentioned keeps a tiny file from claiming a vast graph: it limits how far the
// header's count of vertices may exceed the mentions of vertices below it. The graphs
// of a file share the limit, but each may have a few such vertices besides.
func (p Promise) CheckUnmentioned(src *Source, mentions int) error {
	const few = 1000
	unmentioned := p.Vertices - mentions
	if src.unmentioned+unmentioned > maxUnmentioned && unmentioned > few {
		return p.Errorf("the header promises %d vertices, but the limit for those that no line mentions is %d in a file", p.Vertices, maxUnmentioned)
	}
	src.unmentioned += max(0, unmentioned-few)
	return nil
}

// Ends returns the vertices whose numbers are the first two words.
func (p Promise) Ends(src *Source, words [][]byte) (u, v instance.Vertex, err error) {
	if u, err = p.Vertex(src, words[0]); err == nil {
		v, err = p.Vertex(src, words[1])
	}
	return u, v, err
}

// ErrShortOfPromise is the cause when a file has less than its header counts.
var ErrShortOfPromise = errors.New("is it cut off?")

// WrongCount is the error for a file that has more or less than its header says.
func WrongCount(header Place, promised string, found int, short bool) error {
	if short {
		return header.Errorf("the header promises %s, but the file has %d; %w", promised, found, ErrShortOfPromise)
	}
	return header.Errorf("the header promises %s, but the file has %d", promised, found)
}

// IsEdgeCell reports whether a cell of a full adjacency matrix is an edge.
func IsEdgeCell(src *Source, cell []byte) (bool, error) {
	x, err := strconv.ParseFloat(string(cell), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return false, src.Here().Errorf("%s is not a finite number; a matrix has 0 where there is no edge", Quote(cell))
	}
	return x != 0, nil
}
