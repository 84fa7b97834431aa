package dot

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// A graph carries out the statements of a graph as Graphviz does. It holds
// the vertices and edges to the end, since any statement may yet change one.
type graph struct {
	src                  *scan.Source
	draft                *draft.Draft
	strict, directed     bool
	byIgraph             bool
	nodeName, label      draft.Labelling
	implied              *int // counts, for the whole file, the edges and ends that sets such as {a b} stand for
	root                 *block
	nodeSieve, edgeSieve *draft.Sieve
	spellings            map[string]bool // the keys that the sieves have kept

	nodes []element // by vertex
	edges []statedEdge
	// edgeAt finds the edges that can be named again: all of a strict graph, and those with a key.
	edgeAt map[edgeName]int
	// mentions are the vertices named inside subgraphs, in order.
	mentions []instance.Vertex
	// mentionLine is where a vertex or a subgraph was last named.
	mentionLine int

	declared   bool // it says whether it is a multigraph
	keyedEdges int
	firstPort  lexeme // a vertex that is named with a port
	// changes counts the values that replace another given to the same vertex or edge.
	changes scan.LineTally
}

type element struct {
	line       int
	attributes settings
}

type statedEdge struct {
	element
	from, to instance.Vertex
}

type edgeName struct {
	from, to instance.Vertex
	key      string
}

// A block is the graph or a subgraph. One with a name can be opened again.
type block struct {
	own       defaultSet // set in the scope itself
	defaults  defaultSet // with those of the scopes around it
	subgraphs map[string]*block
	spans     [][2]int // of graph.mentions
}

type defaultSet struct{ node, edge settings }

func newGraph(src *scan.Source, d *draft.Draft, strict, directed bool, implied *int) *graph {
	d.Vertices.Listed, d.Vertices.Title = true, "the nodes of "+src.Name
	return &graph{
		src: src, draft: d, strict: strict, directed: directed, implied: implied,
		nodeName: draft.Labelling{Attribute: "name"}, label: draft.Labelling{Attribute: "label"},
		root: &block{}, edgeAt: make(map[edgeName]int), spellings: make(map[string]bool),
		nodeSieve: draft.NewSieve(&d.Vertices.FieldSet, drawing...), edgeSieve: draft.NewSieve(&d.EdgeFields, drawing...),
	}
}

// named returns the subgraph of that name, which may be new.
func (b *block) named(name string) *block {
	if b.subgraphs == nil {
		b.subgraphs = make(map[string]*block)
	}
	b.subgraphs[name] = cmp.Or(b.subgraphs[name], &block{})
	return b.subgraphs[name]
}

// setDefaults carries out the statement for a node, an edge or the graph.
func (g *graph) setDefaults(kind string, attributes []attribute, scope *block) error {
	switch kind {
	case "node":
		given, err := g.sift(attributes, g.nodeSieve, true)
		scope.own.node, scope.defaults.node = scope.own.node.with(given), scope.defaults.node.with(given)
		return err
	case "edge":
		given, err := g.sift(attributes, g.edgeSieve, true)
		scope.own.edge, scope.defaults.edge = scope.own.edge.with(given), scope.defaults.edge.with(given)
		return err
	}
	for _, a := range attributes {
		if scope == g.root && strings.EqualFold(a.key.text, "multigraph") {
			g.declared = true
			if err := g.draft.DeclareMultigraph(a.value.line, []byte(a.value.text)); err != nil {
				return err
			}
		}
	}
	return nil
}

// mention returns a vertex, and adds it if it is new. A default applies only to a
// vertex that is added after it.
func (g *graph) mention(name lexeme, scope *block) (instance.Vertex, error) {
	v, err := g.draft.Vertices.Names.Intern([]byte(name.text))
	if err != nil {
		return 0, g.src.At(name.line).Errorf("%w", err)
	}
	if int(v) == len(g.nodes) {
		g.nodes = append(g.nodes, element{name.line, scope.defaults.node})
	}
	if scope != g.root {
		g.mentions = append(g.mentions, v)
	}
	return v, nil
}

func (g *graph) nodeStatement(list side, attributes []attribute) error {
	given, err := g.sift(attributes, g.nodeSieve, false)
	for _, v := range list.vertices {
		g.update(&g.nodes[v], list.line, given)
		for _, a := range attributes {
			switch a.key.text {
			case "name":
				g.nodeName.Set(int(v), a.value.text)
			case "label":
				g.label.Set(int(v), a.value.text)
			}
		}
	}
	return err
}

// A side is what stands on one side of "--": some vertices, or a subgraph.
type side struct {
	vertices []instance.Vertex
	subgraph *block
	line     int
}

func (g *graph) edgeStatement(ends []side, attributes []attribute, scope *block) error {
	for i := range ends {
		if err := g.listMembers(&ends[i]); err != nil {
			return err
		}
	}
	given, err := g.sift(attributes, g.edgeSieve, false)
	if err != nil {
		return err
	}
	key := ""
	for _, a := range attributes {
		if a.key.text == "key" {
			key = a.value.text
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
func (g *graph) listMembers(end *side) error {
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
func (g *graph) imply(m, n, line int) error {
	if n > 0 && m > (scan.MaxDOTImplied-*g.implied)/n {
		return g.src.At(line).Errorf("the edges between sets of vertices, as in {a b} -- {c d}, are more than the limit of %d", scan.MaxDOTImplied)
	}
	*g.implied += m * n
	return nil
}

// join adds an edge from each vertex of one end to each of the other.
func (g *graph) join(from, to side, key string, defaults, given settings) error {
	if len(from.vertices) > 1 && len(to.vertices) > 1 { // the file spells out the others
		if err := g.imply(len(from.vertices), len(to.vertices), to.line); err != nil {
			return err
		}
	}
	item := element{to.line, defaults.with(given)}
	for _, u := range from.vertices {
		for _, v := range to.vertices {
			if e, ok := g.findEdge(u, v, key); ok {
				g.update(&g.edges[e].element, to.line, given)
				continue
			}
			if len(g.edges) == scan.MaxEdges {
				return g.src.At(to.line).Errorf("there are more than the limit of %d edges", scan.MaxEdges)
			}
			if key != "" {
				g.keyedEdges++
			}
			g.edges = append(scan.Roomy(g.edges), statedEdge{item, u, v})
		}
	}
	return nil
}

// findEdge returns the edge that a statement names again. If there is none, the
// next one to be added gets the name.
func (g *graph) findEdge(u, v instance.Vertex, key string) (e int, found bool) {
	if g.strict {
		key = ""
	} else if key == "" {
		return 0, false
	}
	name := edgeName{u, v, key}
	if !g.directed {
		name.from, name.to = min(u, v), max(u, v)
	}
	if e, found = g.edgeAt[name]; !found {
		g.edgeAt[name] = len(g.edges)
	}
	return e, found
}

// finish reports the graph to the draft.
func (g *graph) finish() error {
	d := g.draft
	var r draft.Record
	for v, node := range g.nodes {
		r = node.attributes.fill(r)
		if err := d.Vertices.Describe(node.line, v, []byte(d.Vertices.Names.Names[v]), r); err != nil {
			return err
		}
	}
	for _, edge := range g.edges {
		r = edge.attributes.fill(r)
		if err := d.AddEdge(edge.line, r, edge.from, edge.to); err != nil {
			return err
		}
	}
	g.chooseNames()
	if g.firstPort.line > 0 {
		d.Notef("what follows a colon is a port, and no part of a vertex's name (the first after %s on line %d); quotes make it one",
			scan.Quote(g.firstPort.text), g.firstPort.line)
	}
	if g.changes.Count > 0 {
		d.Notef("%s an earlier one of the same vertex or edge, as in Graphviz (the first on line %d)",
			number.Count(g.changes.Count, "value replaces", "values replace"), g.changes.First)
	}
	if !g.declared && !g.strict && g.keyedEdges > 0 && g.keyedEdges == len(g.edges) && d.Opts.Repeats == "" {
		d.Multigraph = true
		d.Notef("read as a multigraph, since every edge has a key, as in a NetworkX MultiGraph; --repeats merge overrules this")
	}
	return nil
}

// chooseNames leaves the ids, unless they are igraph's numbers or the vertex table has none of them.
func (g *graph) chooseNames() {
	switch d := g.draft; {
	case d.TableLacksIDs():
		d.NameByLabels(&g.nodeName, &g.label)
	case g.byIgraph:
		d.NameByLabels(&g.nodeName)
	}
}

// drawing are the attributes of Graphviz that hold numbers, but for an edge's weight.
var drawing = strings.Fields(`arrowsize color distortion fillcolor fontcolor fontsize gradientangle group head_lp
	headlabel height labelangle labeldistance labelfontsize len lp margin minlen name orientation penwidth peripheries
	pos rects sides skew tail_lp taillabel tooltip width xlabel xlp`)

type setting struct {
	key       string
	value     []byte
	isDefault bool
}

// settings are never changed in place, so that many vertices or edges can share them.
type settings []setting

func (list settings) index(key string) int {
	return slices.IndexFunc(list, func(a setting) bool { return a.key == key })
}

// with returns the attributes after the later ones have been set.
func (list settings) with(later settings) settings {
	if len(later) == 0 {
		return list
	}
	list = slices.Clone(list)
	for _, a := range later {
		if at := list.index(a.key); at >= 0 {
			list[at] = a
		} else {
			list = append(list, a)
		}
	}
	return list
}

// fill reuses a record for these attributes.
func (list settings) fill(r draft.Record) draft.Record {
	r.Keys, r.Values = r.Keys[:0], r.Values[:0]
	for _, a := range list {
		r.Keys, r.Values = append(r.Keys, a.key), append(r.Values, a.value)
	}
	return r
}

// sift returns those of a statement's attributes that will be used.
func (g *graph) sift(pairs []attribute, attributes *draft.Sieve, areDefaults bool) (list settings, err error) {
	for _, pair := range pairs {
		key, value := pair.key, pair.value
		if text := []byte(value.text); attributes.Keeps(key.text, text) && (!g.byIgraph || !draft.IsIgraphGap(key.text, text)) {
			// Each vertex may get its own copy of the defaults, so these must be few.
			const mostSpellings = 16
			if g.spellings[key.text] = true; len(g.spellings) > mostSpellings {
				return nil, g.src.At(key.line).Errorf("the attributes are spelled in too many ways, such as %s; keep to one", scan.Quote(key.text))
			}
			list = list.with(settings{{key.text, text, areDefaults}})
		}
	}
	return list, nil
}

// update gives a vertex or an edge the attributes of a later statement.
func (g *graph) update(item *element, line int, given settings) {
	if len(given) == 0 {
		return
	}
	for _, a := range given {
		at := item.attributes.index(a.key)
		if at >= 0 && !item.attributes[at].isDefault && !bytes.Equal(item.attributes[at].value, a.value) {
			g.changes.Add(line)
		}
	}
	*item = element{line, item.attributes.with(given)}
}
