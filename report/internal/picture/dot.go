package picture

import (
	"io"
	"strconv"
	"strings"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/graphfile"
	"github.com/capcover/capcover/internal/text/spell"
)

// labelEscaper disarms entities, and escapes such as \N. Graphviz undoes entities and
// then escapes, and a backslash as an entity cannot swallow the closing quote.
var labelEscaper = strings.NewReplacer("&", "&amp;", `\`, "&#92;&#92;")

// WriteDOT writes the whole graph for Graphviz to lay out. DOT cannot spell every
// name, so the nodes are numbered from 1 and the names are their labels.
func (s *Subject) WriteDOT(w io.Writer, headline string) error {
	all, _ := s.whole()
	n := s.network(all)
	ids := make([]string, n.numNodes())
	for i := range ids {
		ids[i] = strconv.Itoa(i + 1)
	}
	label := func(v instance.Vertex) string {
		detail := s.detail(v, false)
		return labelEscaper.Replace(spell.Legible(s.in.Name(v), longestName)) + onlyIf(detail != "", `\n`+detail)
	}
	edgeLabel := func(e instance.Edge) string { return labelEscaper.Replace(s.edgeLabel(e, longestName)) }
	const text = graphfile.Text
	g := n.graph(ids)
	g.OfGraph = []graphfile.Attribute{
		graphfile.Constant("label", text, labelEscaper.Replace(headline)),
		graphfile.Constant("fontname", text, "Helvetica"), graphfile.Constant("overlap", graphfile.Boolean, "false"),
	}
	g.OfVertices = []graphfile.Attribute{
		n.ofNodes("label", text, label, nil),
		n.ofNodes("xlabel", text, always[instance.Vertex](""), edgeLabel),
		n.ofNodes("shape", text, always[instance.Vertex]("box"), always[instance.Edge]("point")),
		n.ofNodes("style", text, always[instance.Vertex]("rounded,filled"), nil),
		n.ofNodes("color", text, func(v instance.Vertex) string { return s.lookOf(v).outline }, s.colourOf),
		n.ofNodes("fillcolor", text, func(v instance.Vertex) string { return s.lookOf(v).fill }, nil),
		n.ofNodes("fontcolor", text, func(v instance.Vertex) string { return s.lookOf(v).ink }, nil),
		n.ofNodes("fontname", text, always[instance.Vertex]("Helvetica"), nil),
	}
	g.OfEdges = []graphfile.Attribute{
		n.ofLinks("color", text, func(l link) string { return s.colourOf(l.edge) }),
		n.ofLinks("arrowhead", text, func(l link) string { return onlyIf(n.isHub(l.to), "none") }),
		n.ofLinks("label", text, func(l link) string {
			name := onlyIf(!n.isHub(l.from) && !n.isHub(l.to), edgeLabel(l.edge)) // or else its hub has it
			demand := onlyIf(!s.in.EqualDemands() && !n.isHub(l.to), s.in.FormatAmount(s.in.Demand(l.edge)))
			return name + onlyIf(name != "" && demand != "", `\n`) + demand
		}),
	}
	return g.WriteDOT(w)
}
