// Package write holds what the writers of all formats share.
package write

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/graphfile"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// A Writer is what is known of writing one format.
type Writer struct {
	Title      string // as in "write ... instead"
	Extensions string
	// Lost names what the format cannot hold of an instance, if anything.
	Lost  func(*instance.Instance) error
	Write func(File, io.Writer) error
}

// A File is what is to be written.
type File struct {
	In           *instance.Instance
	Path         string // empty for a stream
	OmitCapacity bool
}

// CheckReadable refuses what no reader would give back.
func (f File) CheckReadable() error {
	in := f.In
	for _, name := range BareGraph(in).Texts() {
		if err := nametable.Check([]byte(name)); err != nil {
			return err
		}
		if len(name) > scan.MaxWrittenNameBytes {
			return remark.New(remark.OverLimit, "the name %s is longer than the limit of %d MiB", scan.Quote(name), scan.MaxWrittenNameBytes>>20)
		}
	}
	for _, c := range f.Columns("", "") {
		// Copies are the only numbers that an instance holds with more digits than a reader does.
		for v := instance.Vertex(0); c.of == graphfile.Integer && int(v) < in.NumVertices(); v++ {
			if _, err := number.ParseMaxCopies([]byte(c.Spell(v))); err != nil {
				return fmt.Errorf("vertex %s: %s %s %w", scan.Quote(in.Name(v)), c.Name, c.Spell(v), err)
			}
		}
	}
	if f.OmitCapacity && anyVertex(in, func(v instance.Vertex) bool { return in.Capacity(v) != instance.UnlimitedAmount }) {
		return errors.New("the capacities cannot be omitted, since not all are unlimited")
	}
	return nil
}

// A Column is a number that every vertex has.
type Column struct {
	Name   string
	noun   string // for a message
	of     graphfile.Type
	preset string // what a reader takes where a file has no such column
	Spell  func(instance.Vertex) string
}

// allColumns takes a format's words for an unlimited capacity, and for no limit on copies.
func allColumns(in *instance.Instance, unlimited, noLimit string) []Column {
	capacity := func(v instance.Vertex) string {
		if in.Capacity(v) == instance.UnlimitedAmount {
			return unlimited
		}
		return in.FormatAmount(in.Capacity(v))
	}
	maxCopies := func(v instance.Vertex) string {
		if copies, limited := in.MaxCopies(v); limited {
			return strconv.FormatInt(copies, 10)
		}
		return noLimit
	}
	return []Column{
		{"weight", "weight", graphfile.Real, "1", func(v instance.Vertex) string { return number.Format(in.Weight(v)) }},
		{"capacity", "capacity", graphfile.Real, unlimited, capacity},
		{"max_copies", "max_copies", graphfile.Integer, noLimit, maxCopies},
		{"min_copies", "min_copies", graphfile.Integer, "0", func(v instance.Vertex) string { return strconv.FormatInt(in.MinCopies(v), 10) }},
		{"owned", "owned copies", graphfile.Integer, "0", func(v instance.Vertex) string { return strconv.FormatInt(in.Owned(v), 10) }},
	}
}

func (c Column) isSet(v instance.Vertex) bool { return c.Spell(v) != c.preset }

// Columns returns those that the file has, with the format's words for an unlimited capacity and for
// no limit on copies. A column of copies is written only if it is set for some vertex.
func (f File) Columns(unlimited, noLimit string) []Column {
	return slices.DeleteFunc(allColumns(f.In, unlimited, noLimit), func(c Column) bool {
		return c.Name == "capacity" && f.OmitCapacity || c.of == graphfile.Integer && !anyVertex(f.In, c.isSet)
	})
}

// LostOfVertices names something that a table of edges alone would lose, if any.
func LostOfVertices(in *instance.Instance) error {
	columns := allColumns(in, "", "")
	for v := range instance.Vertex(in.NumVertices()) {
		if at := slices.IndexFunc(columns, func(c Column) bool { return c.isSet(v) }); at >= 0 {
			return fmt.Errorf("the %s of vertex %s", columns[at].noun, scan.Quote(in.Name(v)))
		}
		if len(in.Incident(v)) == 0 {
			return fmt.Errorf("vertex %s, which has no edge", scan.Quote(in.Name(v)))
		}
	}
	return nil
}

// LostHyperedge names an edge that a format of pairs would lose, if any.
func LostHyperedge(in *instance.Instance) error {
	for e := range instance.Edge(in.NumEdges()) {
		if ends := len(in.Ends(e)); ends == 0 || ends > 2 {
			return fmt.Errorf("%s, which has %d ends", in.FormatEdge(e), ends)
		}
	}
	return nil
}

func anyVertex(in *instance.Instance, holds func(instance.Vertex) bool) bool {
	for v := range instance.Vertex(in.NumVertices()) {
		if holds(v) {
			return true
		}
	}
	return false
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
	if LostHyperedge(in) != nil {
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

// BareGraph has the names and the ends, and no numbers.
func BareGraph(in *instance.Instance) *graphfile.Graph {
	var ofEdges []graphfile.Attribute
	if in.HasEdgeNames() {
		ofEdges = []graphfile.Attribute{{Name: "name", Type: graphfile.Text, Value: func(e int) string { return in.EdgeName(instance.Edge(e)) }}}
	}
	return &graphfile.Graph{
		OfEdges:  ofEdges,
		Names:    SpellNames(in, func(name string) string { return name }),
		NumEdges: in.NumEdges(),
		Ends:     func(e int) []instance.Vertex { return in.Ends(instance.Edge(e)) },
	}
}

// AttributedGraph has all that GraphML and DOT write.
func (f File) AttributedGraph() *graphfile.Graph {
	in, g := f.In, BareGraph(f.In)
	for _, c := range f.Columns(graphfile.Infinity, graphfile.Infinity) {
		if c.of == graphfile.Integer && anyVertex(in, func(v instance.Vertex) bool { return c.Spell(v) == graphfile.Infinity }) {
			c.of = graphfile.Real // an integer cannot be infinite
		}
		g.OfVertices = append(g.OfVertices, graphfile.Attribute{Name: c.Name, Type: c.of, Value: func(v int) string { return c.Spell(instance.Vertex(v)) }})
	}
	if HasDemands(in) {
		demand := func(e int) string { return in.FormatAmount(in.Demand(instance.Edge(e))) }
		g.OfEdges = append(g.OfEdges, graphfile.Attribute{Name: "demand", Type: graphfile.Real, Value: demand})
	}
	if IsMultigraph(in) {
		g.OfGraph = []graphfile.Attribute{graphfile.Constant("multigraph", graphfile.Boolean, "true")}
	}
	return g
}
