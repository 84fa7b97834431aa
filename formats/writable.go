package formats

import (
	"fmt"

	"github.com/capcover/capcover/instance"
)

// These are the questions that more than one writer asks of an instance.

// checkNames refuses the names that no reader would take.
func checkNames(in *instance.Instance) error {
	// Escapes make a name up to six times as long, and a line may hold two.
	const longestName = maxLineBytes / 16
	var unused nameTable
	for v := range instance.Vertex(in.NumVertices()) {
		name := in.Name(v)
		if err := unused.checkNew([]byte(name)); err != nil {
			return err
		}
		if len(name) > longestName {
			return fmt.Errorf("the name %s is longer than the limit of %d MiB", quote(name), longestName>>20)
		}
	}
	return nil
}

// spellNames returns each name as a format writes it.
func spellNames(in *instance.Instance, spell func(string) string) []string {
	names := make([]string, in.NumVertices())
	for v := range names {
		names[v] = spell(in.Name(instance.Vertex(v)))
	}
	return names
}

// hasDemands reports whether any demand is other than 1.
func hasDemands(in *instance.Instance) bool {
	return in.NumEdges() > 0 && (!in.EqualDemands() || in.FormatAmount(in.Demand(0)) != "1")
}

// findParallelEdge returns an edge with the same ends as an earlier one. The
// instance must have no hyperedge.
func findParallelEdge(in *instance.Instance) (_ instance.Edge, found bool) {
	metFrom := make([]instance.Vertex, in.NumVertices()) // 1 + the last vertex that had it as a neighbor
	for v := range instance.Vertex(in.NumVertices()) {
		for _, e := range in.Incident(v) {
			first, last := endsOfPair(in, e)
			neighbor := first + last - v
			if metFrom[neighbor] == v+1 {
				return e, true
			}
			metFrom[neighbor] = v + 1
		}
	}
	return 0, false
}

// endsOfPair returns the two ends of e, which are the same for a loop.
func endsOfPair(in *instance.Instance, e instance.Edge) (first, last instance.Vertex) {
	ends := in.Ends(e)
	return ends[0], ends[len(ends)-1]
}
