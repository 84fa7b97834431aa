// Package write holds what the writers of all formats share.
package write

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/graphfile"
	"github.com/capcover/capcover/internal/text/number"
)

// A Writer is what is known of writing one format.
type Writer struct {
	Title      string // as in "write ... instead"
	Extensions string
	// Lost names what the format cannot hold of an instance, if anything.
	Lost  func(*instance.Instance) error
	Write func(File, io.Writer) error
	// IsLastResort puts a format that holds little after the others in advice.
	IsLastResort bool
}

// A File is what is to be written.
type File struct {
	In           *instance.Instance
	Path         string // empty for a stream
	OmitCapacity bool
}

// CheckReadable refuses what no reader would give back.
func (f File) CheckReadable() error {
	in, counts := f.In, CountsOf(f.In)
	for v := range instance.Vertex(in.NumVertices()) {
		name := in.Name(v)
		if err := nametable.Check([]byte(name)); err != nil {
			return err
		}
		if len(name) > scan.MaxWrittenNameBytes {
			return fmt.Errorf("the name %s is longer than the limit of %d MiB", scan.Quote(name), scan.MaxWrittenNameBytes>>20)
		}
		// Copies are the only numbers that an instance holds with more digits than a reader does.
		copies := SpellMaxCopies(in, v, "")
		if _, err := draft.ParseMaxCopies([]byte(copies)); err != nil {
			return fmt.Errorf("vertex %s: max_copies %s %w", scan.Quote(name), copies, err)
		}
		for _, count := range counts {
			if _, err := draft.ParseCopies([]byte(count.Spell(v))); err != nil {
				return fmt.Errorf("vertex %s: %s %s %w", scan.Quote(name), count.Name, count.Spell(v), err)
			}
		}
	}
	if f.OmitCapacity && AnyVertex(in, hasFiniteCapacity) {
		return errors.New("the capacities cannot be omitted, since not all are unlimited")
	}
	return nil
}

// LostOfVertices names something that a table of edges alone would lose, if any.
func LostOfVertices(in *instance.Instance) error {
	for v := range instance.Vertex(in.NumVertices()) {
		var lost string
		switch {
		case in.Weight(v) != 1:
			lost = "the weight of vertex %s"
		case hasFiniteCapacity(in, v):
			lost = "the capacity of vertex %s"
		case HasMaxCopies(in, v):
			lost = "the max_copies of vertex %s"
		case in.MinCopies(v) > 0:
			lost = "the min_copies of vertex %s"
		case in.Owned(v) > 0:
			lost = "the owned copies of vertex %s"
		case len(in.Incident(v)) == 0:
			lost = "vertex %s, which has no edge"
		default:
			continue
		}
		return fmt.Errorf(lost, scan.Quote(in.Name(v)))
	}
	return nil
}

// LostHyperedge names an edge that a format of pairs would lose, if any.
func LostHyperedge(in *instance.Instance) error {
	for e := range instance.Edge(in.NumEdges()) {
		if len(in.Ends(e)) > 2 {
			return fmt.Errorf("%s, which has more than two ends", in.FormatEdge(e))
		}
	}
	return nil
}

// AnyVertex reports whether some vertex has a property.
func AnyVertex(in *instance.Instance, has func(*instance.Instance, instance.Vertex) bool) bool {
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

// HasMaxCopies reports whether v has a limit on its copies.
func HasMaxCopies(in *instance.Instance, v instance.Vertex) bool {
	_, limited := in.MaxCopies(v)
	return limited
}

// SpellCapacity returns the capacity of v as text, or the format's word for unlimited.
func SpellCapacity(in *instance.Instance, v instance.Vertex, unlimited string) string {
	if !hasFiniteCapacity(in, v) {
		return unlimited
	}
	return in.FormatAmount(in.Capacity(v))
}

// SpellMaxCopies returns the limit on the copies of v as text, or the format's word for unlimited.
func SpellMaxCopies(in *instance.Instance, v instance.Vertex, unlimited string) string {
	if copies, limited := in.MaxCopies(v); limited {
		return strconv.FormatInt(copies, 10)
	}
	return unlimited
}

// A Count is a number of copies that is 0 by default.
type Count struct {
	Name string
	of   func(instance.Vertex) int64
}

// Spell returns the count of v as text.
func (c Count) Spell(v instance.Vertex) string { return strconv.FormatInt(c.of(v), 10) }

// CountsOf returns the counts that are above 0 for some vertex. The others are not written.
func CountsOf(in *instance.Instance) []Count {
	return slices.DeleteFunc([]Count{{"min_copies", in.MinCopies}, {"owned", in.Owned}}, func(c Count) bool {
		return !AnyVertex(in, func(_ *instance.Instance, v instance.Vertex) bool { return c.of(v) > 0 })
	})
}

// SpellNames returns each name as a format writes it.
func SpellNames(in *instance.Instance, spell func(string) string) []string {
	names := make([]string, in.NumVertices())
	for v := range names {
		names[v] = spell(in.Name(instance.Vertex(v)))
	}
	return names
}

// HasDemands reports whether any demand is other than 1.
func HasDemands(in *instance.Instance) bool {
	return in.NumEdges() > 0 && (!in.EqualDemands() || in.FormatAmount(in.Demand(0)) != "1")
}

// IsMultigraph reports whether a file must ask for its repeated edges to be kept.
// A hypergraph does so without a search for them, since no graph library loads it either way.
func IsMultigraph(in *instance.Instance) bool {
	if in.MostEnds() > 2 {
		return true
	}
	_, found := FindParallelEdge(in)
	return found
}

// FindParallelEdge returns an edge with the same ends as an earlier one. The
// instance must have no hyperedge.
func FindParallelEdge(in *instance.Instance) (_ instance.Edge, found bool) {
	metFrom := make([]instance.Vertex, in.NumVertices()) // 1 + the last vertex that had it as a neighbor
	for v := range instance.Vertex(in.NumVertices()) {
		for _, e := range in.Incident(v) {
			first, last := EndsOfPair(in, e)
			neighbor := first + last - v
			if metFrom[neighbor] == v+1 {
				return e, true
			}
			metFrom[neighbor] = v + 1
		}
	}
	return 0, false
}

// EndsOfPair returns the two ends of e, which are the same for a loop.
func EndsOfPair(in *instance.Instance, e instance.Edge) (first, last instance.Vertex) {
	ends := in.Ends(e)
	return ends[0], ends[len(ends)-1]
}

// BareGraph has the names and the ends, and no attributes.
func BareGraph(in *instance.Instance) *graphfile.Graph {
	return &graphfile.Graph{
		Names:    SpellNames(in, func(name string) string { return name }),
		NumEdges: in.NumEdges(),
		Ends:     func(e int) []instance.Vertex { return in.Ends(instance.Edge(e)) },
	}
}

// AttributedGraph has all that GraphML and DOT write.
func (f File) AttributedGraph() *graphfile.Graph {
	in, g := f.In, BareGraph(f.In)
	ofVertices := func(name string, of graphfile.Type, value func(instance.Vertex) string) {
		g.OfVertices = append(g.OfVertices, graphfile.Attribute{Name: name, Type: of, Value: func(v int) string { return value(instance.Vertex(v)) }})
	}
	ofVertices("weight", graphfile.Real, func(v instance.Vertex) string { return number.Format(in.Weight(v)) })
	if !f.OmitCapacity {
		ofVertices("capacity", graphfile.Real, func(v instance.Vertex) string { return SpellCapacity(in, v, graphfile.Infinity) })
	}
	if AnyVertex(in, HasMaxCopies) {
		// A missing limit would earn a notice when it is read, and an integer cannot be infinite.
		of := graphfile.Integer
		if AnyVertex(in, func(in *instance.Instance, v instance.Vertex) bool { return !HasMaxCopies(in, v) }) {
			of = graphfile.Real
		}
		ofVertices("max_copies", of, func(v instance.Vertex) string { return SpellMaxCopies(in, v, graphfile.Infinity) })
	}
	for _, count := range CountsOf(in) {
		ofVertices(count.Name, graphfile.Integer, count.Spell)
	}
	if HasDemands(in) {
		demand := func(e int) string { return in.FormatAmount(in.Demand(instance.Edge(e))) }
		g.OfEdges = []graphfile.Attribute{{Name: "demand", Type: graphfile.Real, Value: demand}}
	}
	if IsMultigraph(in) {
		g.OfGraph = []graphfile.Attribute{graphfile.Constant("multigraph", graphfile.Boolean, "true")}
	}
	return g
}
