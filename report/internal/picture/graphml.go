package picture

import (
	"cmp"
	"io"
	"slices"
	"strconv"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/graphfile"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/report/internal/svg"
)

// WriteGraphML writes the whole graph with its numbers, for programs such as Gephi.
// docs/outputs.md lists the attributes.
func (s *Subject) WriteGraphML(w io.Writer) error {
	all, small := s.whole()
	n := s.network(all)
	ids := n.ids()
	label := func(i int) string {
		if n.isHub(i) {
			return cmp.Or(s.edgeNameInXML(n.edgeAt(i)), ids[i])
		}
		return ids[i]
	}
	g := n.graph(ids)
	g.OfGraph = []graphfile.Attribute{graphfile.Constant("multigraph", graphfile.Boolean, "true")}
	g.OfVertices = slices.Concat(
		[]graphfile.Attribute{{Name: "label", Type: graphfile.Text, Value: label}},
		n.instanceAttributes(), n.resultAttributes(), n.colours())
	if small {
		g.OfVertices = append(g.OfVertices, n.layOut().positions()...)
	}
	g.OfEdges = []graphfile.Attribute{
		n.ofLinks("edge", graphfile.Integer, func(l link) string { return strconv.Itoa(int(l.edge) + 1) }),
		n.ofLinks("demand", graphfile.Real, func(l link) string { return s.in.FormatAmount(s.in.Demand(l.edge)) }),
	}
	if s.in.HasEdgeNames() {
		g.OfEdges = append(g.OfEdges, n.ofLinks("name", graphfile.Text, func(l link) string { return s.edgeNameInXML(l.edge) }))
	}
	if s.shortEdges != nil {
		g.OfEdges = append(g.OfEdges, n.ofLinks("short", graphfile.Boolean, func(l link) string { return strconv.FormatBool(s.inShortage(l.edge)) }))
	}
	return g.WriteGraphML(w)
}

// edgeNameInXML quotes a name that XML does not allow.
func (s *Subject) edgeNameInXML(e instance.Edge) string {
	name := s.in.EdgeName(e)
	if !graphfile.FitsXML(name) {
		return strconv.Quote(name)
	}
	return name
}

// ids keeps each name that XML allows, and quotes the others. A made-up id gives way
// to a name that is the same.
func (n *network) ids() []string {
	ids := make([]string, n.numNodes())
	var madeUp []int
	for i := range ids {
		if n.isHub(i) {
			ids[i], madeUp = "edge "+strconv.Itoa(int(n.edgeAt(i))+1), append(madeUp, i)
		} else if ids[i] = n.in.Name(n.vertices[i]); ids[i] == "" || !graphfile.FitsXML(ids[i]) {
			ids[i], madeUp = strconv.Quote(ids[i]), append(madeUp, i)
		}
	}
	if madeUp == nil {
		return ids
	}
	taken := make(map[string]bool, len(ids))
	for _, v := range n.vertices {
		taken[n.in.Name(v)] = true
	}
	for _, i := range madeUp {
		for taken[ids[i]] {
			ids[i] += "'"
		}
		taken[ids[i]] = true
	}
	return ids
}

func (n *network) instanceAttributes() []graphfile.Attribute {
	capacity := func(v instance.Vertex) string {
		if n.in.Capacity(v) == instance.UnlimitedAmount {
			return graphfile.Infinity
		}
		return n.in.FormatAmount(n.in.Capacity(v))
	}
	maxCopies := func(v instance.Vertex) string {
		if limit, limited := n.in.MaxCopies(v); limited {
			return strconv.FormatInt(limit, 10)
		}
		return graphfile.Infinity
	}
	attributes := []graphfile.Attribute{
		n.ofNodes("weight", graphfile.Real, func(v instance.Vertex) string { return number.Format(n.in.Weight(v)) }, nil),
		n.ofNodes("capacity", graphfile.Real, capacity, nil),
	}
	if slices.ContainsFunc(n.vertices, func(v instance.Vertex) bool { return maxCopies(v) != graphfile.Infinity }) {
		attributes = append(attributes, n.ofNodes("max_copies", graphfile.Real, maxCopies, nil))
	}
	for _, a := range []struct {
		name   string
		copies func(instance.Vertex) int64
	}{{"min_copies", n.in.MinCopies}, {"owned", n.in.Owned}} {
		if slices.ContainsFunc(n.vertices, func(v instance.Vertex) bool { return a.copies(v) > 0 }) {
			attributes = append(attributes, n.counts(a.name, a.copies))
		}
	}
	if len(n.hubs) > 0 {
		attributes = append(attributes, n.ofNodes("hyperedge", graphfile.Boolean, always[instance.Vertex]("false"), always[instance.Edge]("true")))
	}
	return attributes
}

func (n *network) counts(name string, copies func(instance.Vertex) int64) graphfile.Attribute {
	return n.ofNodes(name, graphfile.Integer, func(v instance.Vertex) string { return strconv.FormatInt(copies(v), 10) }, nil)
}

func (n *network) resultAttributes() []graphfile.Attribute {
	switch {
	case n.cover != nil:
		attributes := []graphfile.Attribute{
			n.ofNodes("open", graphfile.Boolean, func(v instance.Vertex) string { return strconv.FormatBool(n.isOpen(v)) }, nil),
			n.counts("copies", func(v instance.Vertex) int64 { return n.cover.Copies[v] }),
			n.ofNodes("load", graphfile.Real, func(v instance.Vertex) string { return n.in.FormatAmount(n.loads[v]) }, nil),
		}
		if n.owns {
			attributes = append(attributes, n.counts("to_buy", func(v instance.Vertex) int64 { return n.in.ToBuy(v, n.cover.Copies[v]) }))
		}
		return attributes
	case n.shortVertices != nil:
		return []graphfile.Attribute{n.ofNodes("short", graphfile.Boolean,
			func(v instance.Vertex) string { return strconv.FormatBool(n.isShort(v)) },
			func(e instance.Edge) string { return strconv.FormatBool(n.inShortage(e)) })}
	}
	return nil
}

// colours have the names by which Gephi knows them.
func (n *network) colours() (attributes []graphfile.Attribute) {
	for i, name := range []string{"r", "g", "b"} {
		channel := func(colour string) string {
			level, _ := strconv.ParseUint(colour[1+2*i:3+2*i], 16, 8) // the colours are ours
			return strconv.FormatUint(level, 10)
		}
		attributes = append(attributes, n.ofNodes(name, graphfile.Integer,
			func(v instance.Vertex) string { return channel(n.lookOf(v).outline) },
			func(e instance.Edge) string { return channel(n.colourOf(e)) }))
	}
	return attributes
}

// positions are as Gephi takes them: y runs upward, and the size is a radius.
func (d *Drawing) positions() []graphfile.Attribute {
	of := func(name string, length func(node) float64) graphfile.Attribute {
		return graphfile.Attribute{Name: name, Type: graphfile.Real, Value: func(i int) string { return svg.Numbers(length(d.nodes[i])) }}
	}
	return []graphfile.Attribute{
		of("x", func(n node) float64 { return n.at.X }),
		of("y", func(n node) float64 { return d.frame.Max.Y - n.at.Y }),
		of("size", func(n node) float64 { return n.size.Y / 2 }),
	}
}
