package formats

import (
	"errors"
	"math"
	"strconv"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// weightedEdgeKeys are the columns of an edge in the formats that name none.
var weightedEdgeKeys = []string{"source", "target", "weight"}

// A promise is the size that a header gives its graph, whose vertices are
// numbered. Nothing is allocated for it until the file bears it out.
type promise struct {
	place
	vertices, edges int
}

func newPromise(at place, vertices, edges int64) (promise, error) {
	if vertices > maxVertices || edges > maxEdges {
		return promise{}, at.errorf("the header promises %d vertices and %d edges, but the limits are %d and %d",
			vertices, edges, maxVertices, maxEdges)
	}
	return promise{at, int(vertices), int(edges)}, nil
}

// vertex returns the index of the vertex whose number is on the current line.
func (p promise) vertex(src *source, word []byte) (instance.Vertex, error) {
	n, ok := parseCount(word)
	if !ok || n < 1 || n > int64(p.vertices) {
		return 0, src.here().errorf("%s is not a vertex: the header on line %d numbers them from 1 to %d", quote(word), p.line, p.vertices)
	}
	return instance.Vertex(n - 1), nil
}

func (p promise) checkEdges(found int) error {
	if found == p.edges {
		return nil
	}
	return errWrongCount(p.place, number.Count(p.edges, "edge", "edges"), found, found < p.edges)
}

// checkUnmentioned refuses vertices that would take memory and time out of all
// proportion to a graph that names a vertex so many times. The graphs of a file
// share the limit, but each may have a few such vertices besides.
func (p promise) checkUnmentioned(src *source, mentions int) error {
	const few = 1000
	unmentioned := p.vertices - mentions
	if src.unmentioned+unmentioned > maxUnmentioned && unmentioned > few {
		return p.errorf("the header promises %d vertices, but the limit for those that no line mentions is %d in a file", p.vertices, maxUnmentioned)
	}
	src.unmentioned += max(0, unmentioned-few)
	return nil
}

// ends returns the vertices whose numbers are the first two words.
func (p promise) ends(src *source, words [][]byte) (u, v instance.Vertex, err error) {
	if u, err = p.vertex(src, words[0]); err == nil {
		v, err = p.vertex(src, words[1])
	}
	return u, v, err
}

// errShortOfPromise is the cause when a file has less than its header counts.
var errShortOfPromise = errors.New("is it cut off?")

func errWrongCount(header place, promised string, found int, short bool) error {
	if short {
		return header.errorf("the header promises %s, but the file has %d; %w", promised, found, errShortOfPromise)
	}
	return header.errorf("the header promises %s, but the file has %d", promised, found)
}

// isEdgeCell reports whether a cell of a full adjacency matrix is an edge.
func isEdgeCell(src *source, cell []byte) (bool, error) {
	x, err := strconv.ParseFloat(string(cell), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return false, src.here().errorf("%s is not a finite number; a matrix has 0 where there is no edge", quote(cell))
	}
	return x != 0, nil
}
