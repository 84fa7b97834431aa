package picture

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/capcover/capcover/internal/text/spell"
	"github.com/capcover/capcover/report/internal/layout"
	"github.com/capcover/capcover/report/internal/svg"
)

// Lengths are in pixels.
const (
	nameSize, detailSize = 13, 11
	hubSize              = 12
	loopRoom             = 30 // above a vertex
	border               = 16
	longestLabel         = 18
)

// A Drawing is a subject, or as much of it as can be read, laid out.
type Drawing struct {
	*network
	nodes  []node
	routes []curve // by link
	frame  r2.Box
}

// A node is a box with its text inside, where no edge or neighbour can obscure it.
type node struct {
	at, size            r2.Vec
	look                look
	name, detail, title string
	partial             bool // some of its edges are not drawn
}

// Draw lays the subject out.
func (s *Subject) Draw() *Drawing {
	d := s.network(s.choose()).layOut()
	d.route()
	return d
}

func (n *network) layOut() *Drawing {
	d := &Drawing{network: n, nodes: make([]node, n.numNodes())}
	degree := make([]int, len(d.nodes))
	for _, l := range n.links {
		if degree[l.from]++; l.to != l.from {
			degree[l.to]++
		}
	}
	for i := range d.nodes {
		if n.isHub(i) {
			d.nodes[i] = hubNode(n.edgeLabel(n.edgeAt(i), longestLabel))
			continue
		}
		v := n.vertices[i]
		box := node{look: n.lookOf(v), name: spell.Legible(n.in.Name(v), longestLabel), detail: n.detail(v, d.terse()), title: n.describeVertex(v)}
		box.size, box.partial = box.sizeForText(), degree[i] < len(n.in.Incident(v))
		d.nodes[i] = box
	}
	d.place()
	return d
}

// hubNode is a box around a hub's label, or else just its mark.
func hubNode(label string) node {
	if label == "" {
		return node{size: r2.Vec{X: hubSize, Y: hubSize}}
	}
	return node{name: label, size: r2.Vec{X: svg.TextWidth(label, detailSize) + 2*hubSize, Y: hubSize + 8}}
}

// terse reports whether there are too many nodes to label them in words.
func (d *Drawing) terse() bool { return len(d.nodes) > 25 }

func (n node) sizeForText() r2.Vec {
	if n.detail == "" {
		return r2.Vec{X: max(24, svg.TextWidth(n.name, nameSize)+14), Y: 24}
	}
	const bold = 1.1
	return r2.Vec{X: max(bold*svg.TextWidth(n.name, nameSize), svg.TextWidth(n.detail, detailSize)) + 14, Y: 38}
}

func (d *Drawing) place() {
	sizes, pairs := make([]r2.Vec, len(d.nodes)), make([][2]int, len(d.links))
	headroom := make([]float64, len(d.nodes))
	for i, l := range d.links {
		if pairs[i] = [2]int{l.from, l.to}; l.from == l.to {
			headroom[l.from] = loopRoom
		}
	}
	for i, n := range d.nodes {
		sizes[i] = r2.Add(n.size, r2.Vec{Y: headroom[i]})
	}
	var centres []r2.Vec
	centres, d.frame.Max = layout.Place(sizes, pairs)
	for i, at := range centres {
		d.nodes[i].at = r2.Add(at, r2.Vec{Y: headroom[i] / 2})
	}
}

// Width is that of the graph, in pixels.
func (d *Drawing) Width() float64 { return d.frame.Size().X + 2*border }
