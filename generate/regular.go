package generate

import (
	"cmp"

	"github.com/capcover/capcover/instance"
)

// Grid returns a lattice in which each vertex is joined to those beside, above
// and below it. The vertices are numbered row by row.
func Grid(rows, columns int, opts Options) (*instance.Instance, error) {
	if err := cmp.Or(checkCount("rows", rows, 1, maxVertices), checkCount("columns", columns, 1, maxVertices)); err != nil {
		return nil, err
	}
	vertices := int64(rows) * int64(columns)
	return build(vertices, 2*vertices-int64(rows+columns), opts, func(d *draft) {
		for v := range rows * columns {
			if (v+1)%columns != 0 {
				d.join(v, v+1)
			}
			if v+columns < rows*columns {
				d.join(v, v+columns)
			}
		}
	})
}

// Complete returns the graph with an edge between every two vertices.
func Complete(vertices int, opts Options) (*instance.Instance, error) {
	if err := checkVertices(vertices, 0); err != nil {
		return nil, err
	}
	return build(int64(vertices), pairsOf(vertices), opts, func(d *draft) { d.joinAll(vertices, nil) })
}

// Path returns the tree in which each vertex is joined to the next.
func Path(vertices int, opts Options) (*instance.Instance, error) {
	return buildTree(vertices, opts, func(d *draft) {
		for v := 1; v < vertices; v++ {
			d.join(v-1, v)
		}
	})
}

// Star returns the tree in which the first vertex is joined to all the others.
func Star(vertices int, opts Options) (*instance.Instance, error) {
	return buildTree(vertices, opts, func(d *draft) {
		for v := 1; v < vertices; v++ {
			d.join(0, v)
		}
	})
}

func buildTree(vertices int, opts Options, connect func(*draft)) (*instance.Instance, error) {
	if err := checkVertices(vertices, 1); err != nil {
		return nil, err
	}
	return build(int64(vertices), int64(vertices-1), opts, connect)
}
