package formats

import (
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// A dotGraph carries out the statements of a graph as Graphviz does. It holds
// the vertices and edges to the end, since any statement may yet change one.
type dotGraph struct {
	*dotParser
	dotHeader
	root                 *dotScope
	nodeSieve, edgeSieve *sieve
	spellings            map[string]bool // the keys that the sieves have kept

	nodes []dotItem // by vertex
	edges []dotEdge
	// edgeAt finds the edges that can be named again: all of a strict graph, and those with a key.
	edgeAt map[dotEdgeName]int
	// mentions are the vertices named inside subgraphs, in order.
	mentions []instance.Vertex
	// mentionLine is where a vertex or a subgraph was last named. Braces have no place in the parser's tree.
	mentionLine int

	declared   bool // it says whether it is a multigraph
	keyedEdges int
	firstPort  dotToken // a vertex that is named with a port
	// changes counts the values that replace another given to the same vertex or edge.
	changes lineTally
}

type dotItem struct {
	line       int
	attributes dotAttributes
}

type dotEdge struct {
	dotItem
	from, to instance.Vertex
}

type dotEdgeName struct {
	from, to instance.Vertex
	key      string
}

// A dotScope is the graph or a subgraph. One with a name can be opened again.
type dotScope struct {
	own       dotDefaults // set in the scope itself
	defaults  dotDefaults // with those of the scopes around it
	subgraphs map[string]*dotScope
	spans     [][2]int // of dotGraph.mentions
}

type dotDefaults struct{ node, edge dotAttributes }

func newDOTGraph(p *dotParser, header dotHeader) *dotGraph {
	list := p.draft.vertices
	list.listed, list.title = true, "the nodes of "+p.name
	return &dotGraph{
		dotParser: p, dotHeader: header, root: &dotScope{}, edgeAt: make(map[dotEdgeName]int), spellings: make(map[string]bool),
		nodeSieve: newSieve(&list.fieldSet, dotDrawing...), edgeSieve: newSieve(&p.draft.edgeFields, dotDrawing...),
	}
}

func (g *dotGraph) run(statements []ast.Stmt, scope *dotScope) (err error) {
	for _, statement := range statements {
		switch s := statement.(type) {
		case *ast.NodeStmt:
			err = g.nodeStatement(s, scope)
		case *ast.EdgeStmt:
			err = g.edgeStatement(s, scope)
		case *ast.AttrStmt:
			err = g.setDefaults(s, scope)
		case *ast.Attr:
			err = g.setDefaults(&ast.AttrStmt{Kind: ast.GraphKind, Attrs: []*ast.Attr{s}}, scope)
		case *ast.Subgraph:
			_, err = g.subgraph(s, scope)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (g *dotGraph) setDefaults(s *ast.AttrStmt, scope *dotScope) error {
	switch s.Kind {
	case ast.NodeKind:
		given, err := g.sift(s.Attrs, g.nodeSieve, true)
		scope.own.node, scope.defaults.node = scope.own.node.with(given), scope.defaults.node.with(given)
		return err
	case ast.EdgeKind:
		given, err := g.sift(s.Attrs, g.edgeSieve, true)
		scope.own.edge, scope.defaults.edge = scope.own.edge.with(given), scope.defaults.edge.with(given)
		return err
	case ast.GraphKind:
		for _, a := range s.Attrs {
			if key, value := g.attribute(a); scope == g.root && strings.EqualFold(key.text, "multigraph") {
				g.declared = true
				if err := g.draft.declareMultigraph(value.line, []byte(value.text)); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (g *dotGraph) subgraph(s *ast.Subgraph, parent *dotScope) (*dotScope, error) {
	scope := &dotScope{}
	if s.ID != "" {
		token := g.tokens[dotTokenIndex(s.ID)]
		name := token.text
		g.mentionLine = token.line
		if parent.subgraphs == nil {
			parent.subgraphs = make(map[string]*dotScope)
		}
		if before, ok := parent.subgraphs[name]; ok {
			scope = before
		}
		parent.subgraphs[name] = scope
	}
	scope.defaults = dotDefaults{parent.defaults.node.with(scope.own.node), parent.defaults.edge.with(scope.own.edge)}
	start := len(g.mentions)
	err := g.run(s.Stmts, scope)
	if len(g.mentions) > start {
		scope.spans = append(scope.spans, [2]int{start, len(g.mentions)})
	}
	return scope, err
}

// mention returns the vertices of "a" or "a, b", and adds those that are new.
// A default applies only to a vertex that is added after it.
func (g *dotGraph) mention(node *ast.Node, scope *dotScope) (vertices []instance.Vertex, err error) {
	first := dotTokenIndex(node.ID)
	if node.Port != nil && g.firstPort.line == 0 {
		g.firstPort = g.tokens[first]
	}
	for _, token := range append([]dotToken{g.tokens[first]}, g.lists[first]...) {
		v, err := g.draft.vertices.names.Intern([]byte(token.text))
		if err != nil {
			return nil, g.at(token.line).errorf("%w", err)
		}
		if int(v) == len(g.nodes) {
			g.nodes = append(g.nodes, dotItem{token.line, scope.defaults.node})
		}
		vertices = append(vertices, v)
	}
	if scope != g.root {
		g.mentions = append(g.mentions, vertices...)
	}
	g.mentionLine = g.tokens[first].line
	return vertices, nil
}

func (g *dotGraph) nodeStatement(s *ast.NodeStmt, scope *dotScope) error {
	vertices, err := g.mention(s.Node, scope)
	if err != nil {
		return err
	}
	given, err := g.sift(s.Attrs, g.nodeSieve, false)
	for _, v := range vertices {
		g.update(&g.nodes[v], g.mentionLine, given)
	}
	return err
}

// A dotEnd is what stands on one side of "--": some vertices, or a subgraph.
type dotEnd struct {
	vertices []instance.Vertex
	subgraph *dotScope
	line     int
}

func (g *dotGraph) edgeStatement(s *ast.EdgeStmt, scope *dotScope) error {
	var ends []dotEnd
	for link := (&ast.Edge{Vertex: s.From, To: s.To}); link != nil; link = link.To {
		var end dotEnd
		var err error
		switch vertex := link.Vertex.(type) {
		case *ast.Node:
			end.vertices, err = g.mention(vertex, scope)
		case *ast.Subgraph:
			end.subgraph, err = g.subgraph(vertex, scope)
		}
		if err != nil {
			return err
		}
		end.line = g.mentionLine
		ends = append(ends, end)
	}
	for i := range ends {
		if err := g.listMembers(&ends[i]); err != nil {
			return err
		}
	}
	given, err := g.sift(s.Attrs, g.edgeSieve, false)
	if err != nil {
		return err
	}
	key := ""
	for _, a := range s.Attrs {
		if name, value := g.attribute(a); name.text == "key" {
			key = value.text
		}
	}
	for i, to := range ends[1:] {
		if err := g.join(ends[i], to, key, scope.defaults.edge, given); err != nil {
			return err
		}
	}
	return nil
}

// listMembers fills in the vertices of an end that is a subgraph.
func (g *dotGraph) listMembers(end *dotEnd) error {
	if end.subgraph == nil {
		return nil
	}
	for _, span := range end.subgraph.spans {
		end.vertices = append(end.vertices, g.mentions[span[0]:span[1]]...)
	}
	if err := g.imply(len(end.vertices), 1, end.line); err != nil {
		return err
	}
	slices.Sort(end.vertices)
	end.vertices = slices.Compact(end.vertices)
	return nil
}

// imply counts m times n against the limit.
func (g *dotGraph) imply(m, n, line int) error {
	if n > 0 && m > (maxDOTImplied-g.implied)/n {
		return g.at(line).errorf("the edges between sets of vertices, as in {a b} -- {c d}, are more than the limit of %d", maxDOTImplied)
	}
	g.implied += m * n
	return nil
}

// join adds an edge from each vertex of one end to each of the other.
func (g *dotGraph) join(from, to dotEnd, key string, defaults, given dotAttributes) error {
	if len(from.vertices) > 1 && len(to.vertices) > 1 { // the file spells out the others
		if err := g.imply(len(from.vertices), len(to.vertices), to.line); err != nil {
			return err
		}
	}
	item := dotItem{to.line, defaults.with(given)}
	for _, u := range from.vertices {
		for _, v := range to.vertices {
			if e, ok := g.findEdge(u, v, key); ok {
				g.update(&g.edges[e].dotItem, to.line, given)
				continue
			}
			if len(g.edges) == maxEdges {
				return g.at(to.line).errorf("there are more than the limit of %d edges", maxEdges)
			}
			if key != "" {
				g.keyedEdges++
			}
			g.edges = append(roomy(g.edges), dotEdge{item, u, v})
		}
	}
	return nil
}

// findEdge returns the edge that a statement names again. If there is none, the
// next one to be added gets the name.
func (g *dotGraph) findEdge(u, v instance.Vertex, key string) (e int, found bool) {
	if g.strict {
		key = ""
	} else if key == "" {
		return 0, false
	}
	name := dotEdgeName{u, v, key}
	if !g.directed {
		name.from, name.to = min(u, v), max(u, v)
	}
	if e, found = g.edgeAt[name]; !found {
		g.edgeAt[name] = len(g.edges)
	}
	return e, found
}

// finish reports the graph to the draft.
func (g *dotGraph) finish() error {
	d := g.draft
	var r record
	for v, node := range g.nodes {
		r = node.attributes.fill(r)
		if err := d.vertices.describe(node.line, v, []byte(d.vertices.names.Names[v]), r); err != nil {
			return err
		}
	}
	for _, edge := range g.edges {
		r = edge.attributes.fill(r)
		if err := d.addEdge(edge.line, r, edge.from, edge.to); err != nil {
			return err
		}
	}
	if g.firstPort.line > 0 {
		d.notef("what follows a colon is a port, and no part of a vertex's name (the first after %s on line %d); quotes make it one",
			quote(g.firstPort.text), g.firstPort.line)
	}
	if g.changes.count > 0 {
		d.notef("%s an earlier one of the same vertex or edge, as in Graphviz (the first on line %d)",
			number.Count(g.changes.count, "value replaces", "values replace"), g.changes.first)
	}
	if !g.declared && !g.strict && g.keyedEdges > 0 && g.keyedEdges == len(g.edges) && d.opts.Repeats == "" {
		d.multigraph = true
		d.notef("read as a multigraph, since every edge has a key, as in a NetworkX MultiGraph; --repeats merge overrules this")
	}
	return nil
}
