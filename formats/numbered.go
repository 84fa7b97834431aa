package formats

import (
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/number"
)

// weightedEdgeKeys are the columns of an edge in the formats that name none.
var weightedEdgeKeys = []string{"source", "target", "weight"}

// A promise is the size that a header gives its graph, whose vertices are
// numbered from 1. Nothing is allocated for it until the file bears it out.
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

func errWrongCount(header place, promised string, found int, short bool) error {
	hint := ""
	if short {
		hint = "; is it cut off?"
	}
	return header.errorf("the header promises %s, but the file has %d%s", promised, found, hint)
}
