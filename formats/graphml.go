package formats

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

const xmlProlog = `(?s:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\]\s*)?>|\s)*`

var graphMLReader = reader{
	title: "a GraphML file", extensions: ".graphml .xml",
	signature: opening(xmlProlog + `<(?:[\w.-]+:)?graphml\b`),
	resembles: showsEarly(`<graphml\b|<node\s+id\s*=|<edge\s[^>]*source\s*=`),
	rulesOut:  showsNo(`^<|</|/>|<(?:graph|node|edge|key)`),
	read:      readGraphML,
}

var graphMLWriter = writer{
	title: "GraphML", extensions: ".graphml",
	lost:  func(in *instance.Instance) error { return bareGraph(in).CheckGraphML() },
	write: func(f outFile, w io.Writer) error { return f.attributedGraph().WriteGraphML(w) },
}

// A graphMLParser reads GraphML. Graphs inside nodes and edges, such as yEd's
// groups, are part of the graph around them.
type graphMLParser struct {
	*xmlScanner
	draft    *draft
	byIgraph bool

	// Of the document being read.
	namespace string
	keys      graphMLKeys

	graphMLGraph
}

// A graphMLGraph is what is known of the top-level graph being read.
type graphMLGraph struct {
	nodes, edges, hyperedges *graphMLDomain
	nodeName, label          labelling
	nested                   int  // graphs inside it
	chosenIDs                bool // some node's id is not just its position
	declared                 bool // it says whether it is a multigraph
	// NetworkX numbers the edges between each pair of a MultiGraph from 0.
	edgesWithID0, edgesWithoutNumber int
}

func readGraphML(src *source, d *draft) error {
	head, _ := src.head()
	p := &graphMLParser{draft: d, byIgraph: bytes.Contains(head, []byte("<!-- Created by igraph"))}
	p.xmlScanner = newXMLScanner(src)
	p.tokenLine = p.line
	if err := p.children(p.document); err != nil {
		return err
	}
	if d.graphs == 0 {
		return p.here().errorf("the GraphML has no <graph>; is the file cut off?")
	}
	return nil
}

func (p *graphMLParser) document(root xml.StartElement) error {
	if root.Name.Local != "graphml" {
		return p.at(p.tokenLine).errorf("expected <graphml>, but found %s", quote("<"+root.Name.Local+">"))
	}
	p.namespace, p.keys = root.Name.Space, graphMLKeys{names: make(map[[2]string]string)}
	graphsBefore := p.draft.graphs
	return p.children(func(child xml.StartElement) error {
		switch name := child.Name.Local; {
		case name == "key" && p.draft.graphs > graphsBefore:
			return p.at(p.tokenLine).errorf("a <key> must come before the first <graph>")
		case name == "key":
			return p.key(child)
		case name == "graph":
			return p.topGraph()
		}
		return p.other(child)
	})
}

// other passes over an element that cannot be a part of the graph.
func (p *graphMLParser) other(element xml.StartElement) error {
	switch name := element.Name.Local; {
	case name == "desc" || name == "data" || name == "port" || element.Name.Space != p.namespace && element.Name.Space != "":
		return p.skip(element)
	case name == "locator":
		return p.at(p.tokenLine).errorf("a <locator> says that a part of the graph is in another file, which is not read")
	default:
		return p.at(p.tokenLine).errorf("GraphML has no %s in this place", quote("<"+name+">"))
	}
}

func (p *graphMLParser) topGraph() error {
	d := p.draft
	if err := d.startGraph(); err != nil {
		return err
	}
	if err := p.prepareGraph(); err != nil {
		return err
	}
	if err := p.graph("", true); err != nil {
		return err
	}
	if p.nested > 0 {
		d.notef("read %s as part of the whole; a node that holds one is a vertex too", number.Count(p.nested, "nested graph", "nested graphs"))
	}
	if !p.declared && p.edgesWithID0 > 1 && p.edgesWithoutNumber == 0 && d.opts.Repeats == "" {
		d.multigraph = true
		d.notef("read as a multigraph, since the edges' ids are those of a NetworkX MultiGraph; --repeats merge overrules this")
	}
	if !p.chosenIDs {
		if attribute := d.nameByLabels(&p.nodeName, &p.label); attribute != "" {
			d.notef("the vertices are named by their %ss, since their ids only count them: n0, n1 and so on", attribute)
		}
	}
	return nil
}

func (p *graphMLParser) prepareGraph() (err error) {
	d := p.draft
	d.vertices.listed, d.vertices.title = true, "the nodes of "+p.name
	p.graphMLGraph = graphMLGraph{nodeName: labelling{attribute: "name"}, label: labelling{attribute: "label"}}
	if p.nodes, err = p.newDomain("node", newSieve(&d.vertices.fieldSet, "name", "x", "y", "z", "r", "g", "b")); err != nil {
		return err
	}
	edgeSieve := newSieve(&d.edgeFields, "source", "target", "sourceport", "targetport", "directed", "r", "g", "b")
	if p.edges, err = p.newDomain("edge", edgeSieve); err != nil {
		return err
	}
	if p.hyperedges, err = p.newDomain("hyperedge", edgeSieve); err != nil {
		return err
	}
	for _, preset := range p.keys.defaults {
		if preset.domain == "graph" || preset.domain == "all" {
			if err := p.graphAttribute(preset.line, preset.name, preset.value); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *graphMLParser) graphAttribute(line int, name string, value []byte) error {
	if !strings.EqualFold(name, "multigraph") {
		return nil
	}
	p.declared = true
	return p.draft.declareMultigraph(line, value)
}

// graph reads the content of a <graph>. Ids that only count its nodes start with the prefix.
func (p *graphMLParser) graph(prefix string, top bool) error {
	nodes := 0
	return p.children(func(child xml.StartElement) error {
		switch name, line := child.Name.Local, p.tokenLine; {
		case name == "node":
			p.chosenIDs = p.chosenIDs || xmlAttribute(child, "id") != prefix+"n"+strconv.Itoa(nodes)
			nodes++
			return p.node(child)
		case name == "edge":
			return p.edge(child)
		case name == "hyperedge":
			return p.hyperedge(child)
		case name == "data" && top:
			value, _, err := p.value()
			if err != nil {
				return err
			}
			return p.graphAttribute(line, p.keys.nameOf("graph", xmlAttribute(child, "key")), value)
		}
		return p.other(child)
	})
}

// A graphMLItem is a node, an edge or a hyperedge.
type graphMLItem struct {
	record
	name, label string
	endpoints   [][]byte
}

func (p *graphMLParser) item(element xml.StartElement, domain *graphMLDomain) (item graphMLItem, err error) {
	// GraphML has no <node weight="2">, but what it means is plain.
	for _, a := range element.Attr {
		if a.Name.Space == "" && !strings.HasPrefix(a.Name.Local, "parse.") {
			domain.sieve.add(&item.record, a.Name.Local, []byte(a.Value))
		}
	}
	err = p.children(func(child xml.StartElement) error {
		switch name := child.Name.Local; {
		case name == "data":
			return p.data(p.keys.nameOf(domain.name, xmlAttribute(child, "key")), domain, &item)
		case name == "graph":
			p.nested++
			return p.graph(xmlAttribute(element, "id")+"::", false)
		case name == "endpoint" && domain == p.hyperedges:
			item.endpoints = append(item.endpoints, []byte(xmlAttribute(child, "node")))
			return p.children(p.other)
		}
		return p.other(child)
	})
	item.record = domain.complete(item.record)
	return item, err
}

func (p *graphMLParser) data(key string, domain *graphMLDomain, item *graphMLItem) error {
	value, drawnLabel, err := p.value()
	if err != nil {
		return err
	}
	switch {
	case bytes.Equal(value, markupSketch):
		item.label = cmp.Or(item.label, drawnLabel)
	case strings.EqualFold(key, "name"):
		item.name = string(value)
	case strings.EqualFold(key, "label"):
		item.label = cmp.Or(string(value), item.label)
	case p.byIgraph && isIgraphGap(key, value):
		return nil
	}
	domain.sieve.add(&item.record, key, value)
	return nil
}

func (p *graphMLParser) node(element xml.StartElement) error {
	line, list, id := p.tokenLine, p.draft.vertices, []byte(xmlAttribute(element, "id"))
	if len(id) == 0 {
		return p.at(line).errorf("the <node> has no id")
	}
	v, err := list.names.Intern(id) // before any nodes inside it
	if err != nil {
		return p.at(line).errorf("%w", err)
	}
	item, err := p.item(element, p.nodes)
	if err != nil {
		return err
	}
	if !p.nodeName.set(int(v), item.name) || !p.label.set(int(v), item.label) {
		return p.at(line).errorf("two nodes have the id %s; the other is on line %d", quote(id), list.placeOf(int(v)).line)
	}
	return list.describe(line, int(v), id, item.record)
}

func (p *graphMLParser) edge(element xml.StartElement) error {
	line, source, target := p.tokenLine, xmlAttribute(element, "source"), xmlAttribute(element, "target")
	if source == "" || target == "" {
		return p.at(line).errorf("the <edge> needs a source and a target")
	}
	if id, ok := parseCount([]byte(xmlAttribute(element, "id"))); !ok {
		p.edgesWithoutNumber++
	} else if id == 0 {
		p.edgesWithID0++
	}
	item, err := p.item(element, p.edges)
	if err != nil {
		return err
	}
	return p.draft.addNamedEdge(line, item.record, []byte(source), []byte(target))
}

func (p *graphMLParser) hyperedge(element xml.StartElement) error {
	line := p.tokenLine
	item, err := p.item(element, p.hyperedges)
	if err != nil {
		return err
	}
	if len(item.endpoints) == 0 || slices.ContainsFunc(item.endpoints, func(id []byte) bool { return len(id) == 0 }) {
		return p.at(line).errorf(`the <hyperedge> needs one or more of <endpoint node="...">`)
	}
	return p.draft.addNamedEdge(line, item.record, item.endpoints...)
}
