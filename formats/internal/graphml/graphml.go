// Package graphml reads and writes GraphML, and reads GEXF, which declares its attributes in the same way.
package graphml

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/write"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

const xmlProlog = `(?s:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\]\s*)?>|\s)*`

// Reader is for the table of formats.
var Reader = draft.Reader{
	Title: "a GraphML file", Extensions: ".graphml .xml",
	Signature: scan.Opening(xmlProlog + `<(?:[\w.-]+:)?graphml\b`),
	Resembles: scan.ShowsEarly(`<graphml\b|<node\s+id\s*=|<edge\s[^>]*source\s*=`),
	RulesOut:  scan.ShowsNo(`^<|</|/>|<(?:graph|node|edge|key)`),
	Read:      read,
}

// Writer is for the table of formats.
var Writer = write.Writer{
	Title: "GraphML", Extensions: ".graphml",
	Lost:  func(in *instance.Instance) error { return write.BareGraph(in).CheckGraphML() },
	Write: func(f write.File, w io.Writer) error { return f.AttributedGraph().WriteGraphML(w) },
}

// A parser reads GraphML. Graphs inside nodes and edges, such as yEd's
// groups, are part of the graph around them.
type parser struct {
	*scan.XML
	draft    *draft.Draft
	byIgraph bool

	// Of the document being read.
	namespace string
	keys      keyTable

	topLevel
}

// A topLevel is what is known of the top-level graph being read.
type topLevel struct {
	nodes, edges, hyperedges *elementKind
	nodeName, label          draft.Labelling
	nested                   int  // graphs inside it
	chosenIDs                bool // some node's id is not just its position
	declared                 bool // it says whether it is a multigraph
	// NetworkX numbers the edges between each pair of a MultiGraph from 0.
	edgesWithID0, edgesWithoutNumber int
}

func read(src *scan.Source, d *draft.Draft) error {
	head, _ := src.Head()
	p := &parser{draft: d, byIgraph: bytes.Contains(head, []byte("<!-- Created by igraph"))}
	p.XML = scan.NewXML(src)
	if err := p.Children(p.document); err != nil {
		return err
	}
	if d.Graphs == 0 {
		return p.Here().Errorf("the GraphML has no <graph>; is the file cut off?")
	}
	return nil
}

func (p *parser) document(root xml.StartElement) error {
	if root.Name.Local != "graphml" {
		return p.At(p.TokenLine).Errorf("expected <graphml>, but found %s", scan.Quote("<"+root.Name.Local+">"))
	}
	p.namespace, p.keys = root.Name.Space, keyTable{names: make(map[[2]string]string)}
	graphsBefore := p.draft.Graphs
	return p.Children(func(child xml.StartElement) error {
		switch name := child.Name.Local; {
		case name == "key" && p.draft.Graphs > graphsBefore:
			return p.At(p.TokenLine).Errorf("a <key> must come before the first <graph>")
		case name == "key":
			return p.key(child)
		case name == "graph":
			return p.topGraph()
		}
		return p.other(child)
	})
}

// other passes over an element that cannot be a part of the graph.
func (p *parser) other(element xml.StartElement) error {
	switch name := element.Name.Local; {
	case name == "desc" || name == "data" || name == "port" || element.Name.Space != p.namespace && element.Name.Space != "":
		return p.Skip(element)
	case name == "locator":
		return p.At(p.TokenLine).Errorf("a <locator> says that a part of the graph is in another file, which is not read")
	default:
		return p.At(p.TokenLine).Errorf("GraphML has no %s in this place", scan.Quote("<"+name+">"))
	}
}

func (p *parser) topGraph() error {
	d := p.draft
	if err := d.StartGraph(); err != nil {
		return err
	}
	if err := p.prepareGraph(); err != nil {
		return err
	}
	if err := p.graph("", true); err != nil {
		return err
	}
	if p.nested > 0 {
		d.Notef("read %s as part of the whole; a node that holds one is a vertex too", number.Count(p.nested, "nested graph", "nested graphs"))
	}
	if !p.declared && p.edgesWithID0 > 1 && p.edgesWithoutNumber == 0 && d.Opts.Repeats == "" {
		d.Multigraph = true
		d.Notef("read as a multigraph, since the edges' ids are those of a NetworkX MultiGraph; --repeats merge overrules this")
	}
	if !p.chosenIDs {
		if attribute := d.NameByLabels(&p.nodeName, &p.label); attribute != "" {
			d.Notef("the vertices are named by their %ss, since their ids only count them: n0, n1 and so on", attribute)
		}
	}
	return nil
}

func (p *parser) prepareGraph() (err error) {
	d := p.draft
	d.Vertices.Listed, d.Vertices.Title = true, "the nodes of "+p.Name
	p.topLevel = topLevel{nodeName: draft.Labelling{Attribute: "name"}, label: draft.Labelling{Attribute: "label"}}
	if p.nodes, err = p.keys.newElementKind("node", draft.NewSieve(&d.Vertices.FieldSet, "name", "x", "y", "z", "r", "g", "b")); err != nil {
		return err
	}
	edgeSieve := draft.NewSieve(&d.EdgeFields, "source", "target", "sourceport", "targetport", "directed", "r", "g", "b")
	if p.edges, err = p.keys.newElementKind("edge", edgeSieve); err != nil {
		return err
	}
	if p.hyperedges, err = p.keys.newElementKind("hyperedge", edgeSieve); err != nil {
		return err
	}
	for _, preset := range p.keys.defaults {
		if preset.domain == "graph" || preset.domain == "all" {
			if err := p.graphAttribute(preset.at.Line, preset.name, preset.value); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *parser) graphAttribute(line int, name string, value []byte) error {
	if !strings.EqualFold(name, "multigraph") {
		return nil
	}
	p.declared = true
	return p.draft.DeclareMultigraph(line, value)
}

// graph reads the content of a <graph>. Ids that only count its nodes start with the prefix.
func (p *parser) graph(prefix string, top bool) error {
	nodes := 0
	return p.Children(func(child xml.StartElement) error {
		switch name, line := child.Name.Local, p.TokenLine; {
		case name == "node":
			p.chosenIDs = p.chosenIDs || scan.XMLAttribute(child, "id") != prefix+"n"+strconv.Itoa(nodes)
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
			return p.graphAttribute(line, p.keys.nameOf("graph", scan.XMLAttribute(child, "key")), value)
		}
		return p.other(child)
	})
}

// A part is a node, an edge or a hyperedge.
type part struct {
	draft.Record
	name, label string
	endpoints   [][]byte
}

func (p *parser) item(element xml.StartElement, domain *elementKind) (item part, err error) {
	// GraphML has no <node weight="2">, but what it means is plain.
	for _, a := range element.Attr {
		if a.Name.Space == "" && !strings.HasPrefix(a.Name.Local, "parse.") {
			domain.sieve.Add(&item.Record, a.Name.Local, []byte(a.Value))
		}
	}
	err = p.Children(func(child xml.StartElement) error {
		switch name := child.Name.Local; {
		case name == "data":
			return p.data(p.keys.nameOf(domain.name, scan.XMLAttribute(child, "key")), domain, &item)
		case name == "graph":
			p.nested++
			return p.graph(scan.XMLAttribute(element, "id")+"::", false)
		case name == "endpoint" && domain == p.hyperedges:
			item.endpoints = append(item.endpoints, []byte(scan.XMLAttribute(child, "node")))
			return p.Children(p.other)
		}
		return p.other(child)
	})
	item.Record = domain.complete(item.Record)
	return item, err
}

func (p *parser) data(key string, domain *elementKind, item *part) error {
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
	case p.byIgraph && draft.IsIgraphGap(key, value):
		return nil
	}
	domain.sieve.Add(&item.Record, key, value)
	return nil
}

func (p *parser) node(element xml.StartElement) error {
	line, list, id := p.TokenLine, p.draft.Vertices, []byte(scan.XMLAttribute(element, "id"))
	if len(id) == 0 {
		return p.At(line).Errorf("the <node> has no id")
	}
	v, err := list.Names.Intern(id) // before any nodes inside it
	if err != nil {
		return p.At(line).Errorf("%w", err)
	}
	item, err := p.item(element, p.nodes)
	if err != nil {
		return err
	}
	if !p.nodeName.Set(int(v), item.name) || !p.label.Set(int(v), item.label) {
		return p.At(line).Errorf("two nodes have the id %s; the other is on line %d", scan.Quote(id), list.PlaceOf(int(v)).Line)
	}
	return list.Describe(line, int(v), id, item.Record)
}

func (p *parser) edge(element xml.StartElement) error {
	line, source, target := p.TokenLine, scan.XMLAttribute(element, "source"), scan.XMLAttribute(element, "target")
	if source == "" || target == "" {
		return p.At(line).Errorf("the <edge> needs a source and a target")
	}
	if id, ok := scan.ParseCount([]byte(scan.XMLAttribute(element, "id"))); !ok {
		p.edgesWithoutNumber++
	} else if id == 0 {
		p.edgesWithID0++
	}
	item, err := p.item(element, p.edges)
	if err != nil {
		return err
	}
	return p.draft.AddNamedEdge(line, item.Record, []byte(source), []byte(target))
}

func (p *parser) hyperedge(element xml.StartElement) error {
	line := p.TokenLine
	item, err := p.item(element, p.hyperedges)
	if err != nil {
		return err
	}
	if len(item.endpoints) == 0 || slices.ContainsFunc(item.endpoints, func(id []byte) bool { return len(id) == 0 }) {
		return p.At(line).Errorf(`the <hyperedge> needs one or more of <endpoint node="...">`)
	}
	return p.draft.AddNamedEdge(line, item.Record, item.endpoints...)
}

func (p *parser) key(element xml.StartElement) error {
	line, id := p.TokenLine, scan.XMLAttribute(element, "id")
	domain, name := cmp.Or(scan.XMLAttribute(element, "for"), "all"), cmp.Or(scan.XMLAttribute(element, "attr.name"), id)
	if err := p.keys.declare(p.At(line), domain, id, name); err != nil {
		return err
	}
	return p.Children(func(child xml.StartElement) error {
		if child.Name.Local != "default" {
			return p.other(child)
		}
		value, _, err := p.value()
		if len(value) > 0 && (!p.byIgraph || !draft.IsIgraphGap(name, value)) { // yEd writes an empty default for none
			p.keys.defaults = append(p.keys.defaults, keyDefault{domain, name, value, p.At(line)})
		}
		return err
	})
}

// value reads the content of <data> or <default>. Of markup it returns only a
// sketch, and the first label that yEd or yFiles has put in it.
func (p *parser) value() (value []byte, label string, err error) {
	var markup func(xml.StartElement) error
	hasMarkup := false
	markup = func(element xml.StartElement) error {
		hasMarkup = true
		text, err := p.Content(markup)
		if name := element.Name.Local; label == "" && (name == "NodeLabel" || name == "Label.Text") {
			label = string(text)
		}
		return err
	}
	if value, err = p.Content(markup); hasMarkup {
		value = markupSketch
	}
	return value, label, err
}

var markupSketch = []byte("<...>")
