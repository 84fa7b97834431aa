package presolve

import (
	"slices"

	"github.com/capcover/capcover/instance"
)

const (
	noEdge    instance.Edge   = -1
	undecided instance.Vertex = -1
)

// A record is what a rule did. Postsolve goes through the records from the newest to
// the oldest, so each finds the edges that outlived it assigned or left undecided.
type record interface {
	postsolve(in *instance.Instance, assignment []instance.Vertex)
}

// assigned records an edge that was decided outright. Dear leaves, free room and
// dominance do that, and so does any rule that leaves an edge with one end.
type assigned struct {
	edge  instance.Edge
	owner instance.Vertex
}

func (a assigned) postsolve(_ *instance.Instance, assignment []instance.Vertex) {
	assignment[a.edge] = a.owner
}

// Postsolve turns a cover of the kernel into one of the whole instance, which costs at
// most the Bound of its cost.
func (k *Kernel) Postsolve(cover *instance.Cover) (*instance.Cover, error) {
	assignment := slices.Repeat([]instance.Vertex{undecided}, k.whole.NumEdges())
	for i, e := range k.edges {
		if e != noEdge {
			assignment[e] = k.vertices[cover.Assignment[i]]
		}
	}
	for _, rec := range slices.Backward(k.records) {
		rec.postsolve(k.whole, assignment)
	}
	return k.whole.CoverFor(assignment)
}
