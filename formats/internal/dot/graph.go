package dot

import (
	"cmp"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/remark"
)

// A graph is what the statements so far have made, as they would in Graphviz. It holds
// the vertices and edges to the end, since any statement may yet change one.
type graph struct {
	strict, directed     bool
	names, labels        draft.Labelling
	nodeSieve, edgeSieve *draft.Sieve
	firstPort            int // its line

	subgraphs map[string]bool   // by name, whether it has set defaults
	mentions  []instance.Vertex // the vertices named inside subgraphs, in order

	nodes []element // by vertex
	edges []statedEdge
	// edgeAt finds the edges that can be named again: all of a strict graph, and those with a key.
	edgeAt map[edgeName]int
}

type element struct {
	line       int
	attributes *draft.Record
}

type statedEdge struct {
	element
	edgeName
}

type edgeName struct {
	from, to instance.Vertex
	key      string
}

// A block is the graph or a subgraph, with the defaults that hold in it.
type block struct{ node, edge *draft.Record }

// A side is what stands on one side of "--": some vertices, or a subgraph.
type side struct {
	vertices   []instance.Vertex
	isSubgraph bool
	line       int
}

// drawing are the attributes of Graphviz that hold numbers, but for an edge's weight.
var drawing = strings.Fields(`arrowsize color distortion fillcolor fontcolor fontsize gradientangle group head_lp
	headlabel height labelangle labeldistance labelfontsize len lp margin minlen name orientation penwidth peripheries
	pos rects sides skew tail_lp taillabel tooltip width xlabel xlp`)

func (p *parser) startGraph(strict, directed bool) {
	d := p.draft
	d.StartGraph()
	d.Vertices.Listed, d.Vertices.Title = true, "the nodes of "+p.Name
	p.graph = graph{
		strict: strict, directed: directed, names: draft.Labelling{Attribute: "name"}, labels: draft.Labelling{Attribute: "label"},
		subgraphs: make(map[string]bool), edgeAt: make(map[edgeName]int),
		nodeSieve: draft.NewSieve(&d.Vertices.FieldSet, drawing...), edgeSieve: draft.NewSieve(&d.EdgeFields, drawing...),
	}
}

// setDefaults carries out the statement for a node, an edge or the graph.
func (p *parser) setDefaults(kind string, attributes []attribute, scope *block) {
	switch kind {
	case "node":
		scope.node = p.with(scope.node, p.sift(attributes, p.nodeSieve))
	case "edge":
		scope.edge = p.with(scope.edge, p.sift(attributes, p.edgeSieve))
	default:
		if value := valueOf(attributes, "multigraph"); value.line > 0 && p.depth == 1 {
			p.draft.DeclareMultigraph(value.line, []byte(value.text))
		}
	}
}

// valueOf returns the last value that is given for a key, if any.
func valueOf(attributes []attribute, key string) (value lexeme) {
	for _, a := range attributes {
		if strings.EqualFold(a.key.text, key) {
			value = a.value
		}
	}
	return value
}

// mention returns a vertex, and adds it if it is new. A default applies only to a
// vertex that is added after it.
func (p *parser) mention(name lexeme, scope *block) instance.Vertex {
	v := p.draft.Vertices.Intern(name.line, []byte(name.text))
	if int(v) == len(p.nodes) {
		p.nodes = append(p.nodes, element{name.line, scope.node})
	}
	if p.depth > 1 {
		p.mentions = append(p.mentions, v)
	}
	return v
}

func (p *parser) nodeStatement(list side, attributes []attribute) {
	given, name, label := p.sift(attributes, p.nodeSieve), valueOf(attributes, "name"), valueOf(attributes, "label")
	for _, v := range list.vertices {
		p.update(&p.nodes[v], list.line, given)
		p.names.Set(int(v), name.text)
		p.labels.Set(int(v), label.text)
	}
}

// edgeStatement adds an edge from each vertex of a side to each of the next.
func (p *parser) edgeStatement(sides []side, attributes []attribute, scope *block) {
	given, key := p.sift(attributes, p.edgeSieve), valueOf(attributes, "key").text
	if p.strict {
		key = ""
	}
	all, before := p.with(scope.edge, given), p.members(sides[0])
	for _, next := range sides[1:] {
		after := p.members(next)
		if len(before) > 1 && len(after) > 1 { // the file spells out the others
			p.imply(len(before), len(after), next.line)
		}
		for _, u := range before {
			for _, v := range after {
				p.addEdge(statedEdge{element{next.line, all}, edgeName{u, v, key}}, given)
			}
		}
		before = after
	}
}

// members returns the vertices of a side.
func (p *parser) members(s side) []instance.Vertex {
	if !s.isSubgraph {
		return s.vertices
	}
	p.imply(len(s.vertices), 1, s.line)
	return slices.Compact(slices.Sorted(slices.Values(s.vertices)))
}

// imply counts m times n against the limit.
func (p *parser) imply(m, n, line int) {
	if m > (scan.MaxDOTImplied-p.implied)/n {
		p.At(line).Fail(remark.OverLimit, "the edges between sets of vertices, as in {a b} -- {c d}, are more than the limit of %d", scan.MaxDOTImplied)
	}
	p.implied += m * n
}

// addEdge only gives an edge the statement's attributes if it is named again.
func (p *parser) addEdge(edge statedEdge, given *draft.Record) {
	if name := edge.edgeName; p.strict || name.key != "" {
		if !p.directed {
			name.from, name.to = min(name.from, name.to), max(name.from, name.to)
		}
		if e, found := p.edgeAt[name]; found {
			p.update(&p.edges[e].element, edge.line, given)
			return
		}
		p.edgeAt[name] = len(p.edges)
	}
	p.edges = append(scan.Roomy(p.edges), edge)
}

// finishGraph reports it to the draft. The vertices keep their ids, unless those
// are igraph's numbers or the vertex table has none of them.
func (p *parser) finishGraph(byIgraph bool) {
	d, none := p.draft, draft.Record{}
	for v, node := range p.nodes {
		d.Vertices.Describe(node.line, v, []byte(d.Vertices.Names.Names[v]), *cmp.Or(node.attributes, &none))
	}
	// NetworkX numbers the edges between each pair of a MultiGraph. Any other key is a name.
	onlyNumbers := !slices.ContainsFunc(p.edges, func(e statedEdge) bool { return !scan.IsCount(e.key) })
	d.Multigraph = d.Multigraph || onlyNumbers
	for _, edge := range p.edges {
		if !onlyNumbers {
			d.NameEdge([]byte(edge.key))
		}
		d.AddEdge(edge.line, *cmp.Or(edge.attributes, &none), edge.from, edge.to)
	}
	if p.firstPort > 0 {
		d.NoteAt(p.At(p.firstPort), remark.Doubtful, "what follows a colon is a port, and no part of a vertex's name; quotes make it one")
	}
	if d.TableLacksIDs() {
		d.NameByLabels(&p.names, &p.labels)
	} else if byIgraph {
		d.NameByLabels(&p.names)
	}
}

// with returns the attributes after the later ones have been set. Nil stands for none. They are
// never changed in place, so that many vertices or edges can share them.
func (p *parser) with(r, later *draft.Record) *draft.Record {
	if r == nil || later == nil {
		return cmp.Or(r, later)
	}
	// Each vertex may get its own copy of the defaults, so these must be few.
	const mostSpellings = 16
	r = &draft.Record{Keys: slices.Clip(r.Keys), Values: slices.Clone(r.Values)}
	for i, key := range later.Keys {
		if at := slices.Index(r.Keys, key); at >= 0 {
			r.Values[at] = later.Values[i]
		} else if r.Keys, r.Values = append(r.Keys, key), append(r.Values, later.Values[i]); len(r.Keys) > mostSpellings {
			p.Here().Fail(remark.OverLimit, "the attributes are spelled in too many ways, such as %s; keep to one", scan.Quote(key))
		}
	}
	return r
}

// sift returns those of a statement's attributes that will be used.
func (p *parser) sift(attributes []attribute, sieve *draft.Sieve) (r *draft.Record) {
	for _, a := range attributes {
		if value := []byte(a.value.text); sieve.Keeps(a.key.text, value) {
			r = p.with(r, &draft.Record{Keys: []string{a.key.text}, Values: [][]byte{value}})
		}
	}
	return r
}

// update gives a vertex or an edge the attributes of a later statement.
func (p *parser) update(item *element, line int, given *draft.Record) {
	if given != nil {
		*item = element{line, p.with(item.attributes, given)}
	}
}
