package formats

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/instance"
)

// These are the questions that more than one writer asks of an instance.

// checkReadable refuses what no reader would give back.
func (f outFile) checkReadable() error {
	in := f.in
	for v := range instance.Vertex(in.NumVertices()) {
		name := in.Name(v)
		if err := nametable.Check([]byte(name)); err != nil {
			return err
		}
		if len(name) > maxWrittenNameBytes {
			return fmt.Errorf("the name %s is longer than the limit of %d MiB", quote(name), maxWrittenNameBytes>>20)
		}
		// A limit is the one number that an instance holds with more digits than a reader does.
		copies := spellMaxCopies(in, v, "")
		if _, err := parseMaxCopies([]byte(copies)); err != nil {
			return fmt.Errorf("vertex %s: max_copies %s %w", quote(name), copies, err)
		}
	}
	if f.omitCapacity && anyVertex(in, hasFiniteCapacity) {
		return errors.New("the capacities cannot be omitted, since not all are unlimited")
	}
	return nil
}

// lostOfVertices names something that a table of edges alone would lose, if any.
func lostOfVertices(in *instance.Instance) error {
	for v := range instance.Vertex(in.NumVertices()) {
		var lost string
		switch {
		case in.Weight(v) != 1:
			lost = "the weight of vertex %s"
		case hasFiniteCapacity(in, v):
			lost = "the capacity of vertex %s"
		case hasMaxCopies(in, v):
			lost = "the max_copies of vertex %s"
		case len(in.Incident(v)) == 0:
			lost = "vertex %s, which has no edge"
		default:
			continue
		}
		return fmt.Errorf(lost, quote(in.Name(v)))
	}
	return nil
}

func lostHyperedge(in *instance.Instance) error {
	for e := range instance.Edge(in.NumEdges()) {
		if len(in.Ends(e)) > 2 {
			return fmt.Errorf("%s, which has more than two ends", in.FormatEdge(e))
		}
	}
	return nil
}

func anyVertex(in *instance.Instance, has func(*instance.Instance, instance.Vertex) bool) bool {
	for v := range instance.Vertex(in.NumVertices()) {
		if has(in, v) {
			return true
		}
	}
	return false
}

func hasFiniteCapacity(in *instance.Instance, v instance.Vertex) bool {
	return in.Capacity(v) != instance.UnlimitedAmount
}

func hasMaxCopies(in *instance.Instance, v instance.Vertex) bool {
	_, limited := in.MaxCopies(v)
	return limited
}

func spellCapacity(in *instance.Instance, v instance.Vertex, unlimited string) string {
	if !hasFiniteCapacity(in, v) {
		return unlimited
	}
	return in.FormatAmount(in.Capacity(v))
}

func spellMaxCopies(in *instance.Instance, v instance.Vertex, unlimited string) string {
	if copies, limited := in.MaxCopies(v); limited {
		return strconv.FormatInt(copies, 10)
	}
	return unlimited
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

// isMultigraph reports whether a file must ask for its repeated edges to be kept.
// A hypergraph does so without a search for them, since no graph library loads it either way.
func isMultigraph(in *instance.Instance) bool {
	if in.MostEnds() > 2 {
		return true
	}
	_, found := findParallelEdge(in)
	return found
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
