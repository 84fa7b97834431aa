package picture

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// A bulk counts what is to be drawn. A hub is a node, and a line to each end.
type bulk struct{ nodes, lines int }

// A graph is drawn whole up to the first bulk, and otherwise cut to the second: once
// something must be left out, the rest may as well be easy to read.
var wholeLimit, excerptLimit = bulk{300, 900}, bulk{100, 250}

func (b bulk) plus(other bulk) bulk   { return bulk{b.nodes + other.nodes, b.lines + other.lines} }
func (b bulk) within(limit bulk) bool { return b.nodes <= limit.nodes && b.lines <= limit.lines }

func bulkOf(ends []instance.Vertex) bulk {
	if needsHub(ends) {
		return bulk{1, len(ends)}
	}
	return bulk{0, 1}
}

// An excerpt is the part of a graph that is drawn. It has every end of its edges.
type excerpt struct {
	vertices []instance.Vertex
	edges    []instance.Edge
	Caption  string // says which part this is, and is empty for the whole graph
}

// A component is a connected piece, with the vertex that a part of it would grow from.
type component struct {
	number int
	bulk
	short  bool // it has a share in the shortage
	centre instance.Vertex
}

// edgesByPiece yields each edge with the number of its piece. An edge with no end is a
// piece of its own, after those of the vertices.
func (s *Subject) edgesByPiece(yield func(instance.Edge, int) bool) {
	next := s.in.NumComponents()
	for e := range instance.Edge(s.in.NumEdges()) {
		piece := next
		if ends := s.in.Ends(e); len(ends) > 0 {
			piece = s.in.ComponentOf(ends[0])
		} else {
			next++
		}
		if !yield(e, piece) {
			return
		}
	}
}

// components returns the pieces, and the bulk of them all.
func (s *Subject) components() (all []component, total bulk) {
	all = make([]component, s.in.NumComponents())
	for v := range instance.Vertex(s.in.NumVertices()) {
		c := &all[s.in.ComponentOf(v)]
		if c.nodes == 0 || len(s.in.Incident(v)) > len(s.in.Incident(c.centre)) {
			c.centre = v
		}
		c.number, c.nodes = s.in.ComponentOf(v), c.nodes+1
	}
	total.nodes = s.in.NumVertices()
	for e, piece := range s.edgesByPiece {
		ends := s.in.Ends(e)
		if len(ends) == 0 {
			all, total = append(all, component{number: piece, bulk: bulkOf(ends), short: s.inShortage(e)}), total.plus(bulkOf(ends))
			continue
		}
		c := &all[piece]
		c.bulk, total = c.plus(bulkOf(ends)), total.plus(bulkOf(ends))
		if s.inShortage(e) && !c.short {
			c.short, c.centre = true, ends[max(0, slices.IndexFunc(ends, s.isShort))]
		}
	}
	return all, total
}

// choose returns the whole graph, or else its largest pieces, or else a part of one.
// A piece with the shortage comes before all others.
func (s *Subject) choose() excerpt {
	all, total := s.components()
	if total.within(wholeLimit) {
		return s.pieces(all)
	}
	among := fmt.Sprintf("its %d connected pieces", len(all))
	if s.shortEdges != nil {
		all, among = slices.DeleteFunc(all, func(c component) bool { return !c.short }), "the connected pieces that hold the shortage"
	}
	slices.SortStableFunc(all, func(a, b component) int { return cmp.Compare(b.nodes+b.lines, a.nodes+a.lines) })
	var x excerpt
	var what string
	if all[0].within(wholeLimit) {
		count := 1
		for sum := all[0].bulk; count < len(all) && sum.plus(all[count].bulk).within(excerptLimit); count++ {
			sum = sum.plus(all[count].bulk)
		}
		x, what = s.pieces(all[:count]), fmt.Sprintf("the %d largest of %s", count, among)
		if count == 1 {
			what = "the largest of " + among
		}
	} else {
		x, what = s.around(all[0].centre), "a connected part around “"+inSentence(s.in.Name(all[0].centre))+"”"
	}
	x.Caption = fmt.Sprintf("The graph is too big to draw. This is %s: %d of %s and %d of %s.", what,
		len(x.vertices), number.Count(s.in.NumVertices(), "vertex", "vertices"), len(x.edges), number.Count(s.in.NumEdges(), "edge", "edges"))
	return x
}

// whole returns all of the graph, and whether that is little enough to lay out.
func (s *Subject) whole() (_ excerpt, small bool) {
	all, total := s.components()
	return s.pieces(all), total.within(wholeLimit)
}

func (s *Subject) pieces(chosen []component) (x excerpt) {
	wanted := make([]bool, s.in.NumComponents()+s.in.NumEdges()) // no fewer than the pieces
	for _, c := range chosen {
		wanted[c.number] = true
	}
	for v := range instance.Vertex(s.in.NumVertices()) {
		if wanted[s.in.ComponentOf(v)] {
			x.vertices = append(x.vertices, v)
		}
	}
	for e, piece := range s.edgesByPiece {
		if wanted[piece] {
			x.edges = append(x.edges, e)
		}
	}
	return x
}

// around grows a connected part from a vertex, along the edges of a shortage first.
func (s *Subject) around(centre instance.Vertex) excerpt {
	g := growth{in: s.in, hasVertex: make(map[instance.Vertex]bool), hasEdge: make([]bool, s.in.NumEdges()), endsShown: make([]int32, s.in.NumEdges())}
	g.addVertex(centre)
	g.spread(s.inShortage)
	g.spread(func(instance.Edge) bool { return true })
	return g.excerpt
}

// A growth is an excerpt that takes every edge among its vertices, while there is room.
type growth struct {
	excerpt
	in        *instance.Instance
	used      bulk
	hasVertex map[instance.Vertex]bool
	hasEdge   []bool
	endsShown []int32
	enclosed  []instance.Edge // all of whose ends are shown
}

// spread lets the vertices take turns at a few edges each, so that the leaves of one
// hub do not fill the picture.
func (g *growth) spread(wanted func(instance.Edge) bool) {
	const edgesPerTurn = 4
	tried := make(map[instance.Vertex]int)
	for busy := true; busy; {
		busy = false
		for _, v := range g.vertices { // those added meanwhile wait for the next round
			incident, next := g.in.Incident(v), tried[v]
			for taken := 0; taken < edgesPerTurn && next < len(incident); next++ {
				if wanted(incident[next]) && g.addEdge(incident[next]) {
					taken, busy = taken+1, true
					g.addEnclosed(wanted)
				}
			}
			tried[v] = next
		}
	}
}

// addEdge adds e with its ends, unless it is there or there is no room.
func (g *growth) addEdge(e instance.Edge) bool {
	ends := g.in.Ends(e)
	after := g.used.plus(bulkOf(ends))
	if g.hasEdge[e] || !after.plus(bulk{nodes: len(ends) - int(g.endsShown[e])}).within(excerptLimit) {
		return false
	}
	g.used, g.hasEdge[e], g.edges = after, true, append(g.edges, e)
	for _, v := range ends {
		if !g.hasVertex[v] {
			g.addVertex(v)
		}
	}
	return true
}

func (g *growth) addVertex(v instance.Vertex) {
	g.hasVertex[v], g.vertices = true, append(g.vertices, v)
	g.used.nodes++
	for _, e := range g.in.Incident(v) {
		if g.endsShown[e]++; int(g.endsShown[e]) == len(g.in.Ends(e)) {
			g.enclosed = append(g.enclosed, e)
		}
	}
}

func (g *growth) addEnclosed(wanted func(instance.Edge) bool) {
	for _, e := range g.enclosed {
		if wanted(e) {
			g.addEdge(e)
		}
	}
	g.enclosed = nil
}
