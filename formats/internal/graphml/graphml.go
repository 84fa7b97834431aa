// Package graphml reads and writes GraphML, and reads GEXF, which declares its attributes in the same way.
package graphml

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/write"
	"github.com/capcover/capcover/instance"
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
	Lost:  lost,
	Write: func(f write.File, w io.Writer) error { return f.AttributedGraph().WriteGraphML(w) },
}

func lost(in *instance.Instance) error {
	for e := range instance.Edge(in.NumEdges()) {
		if name := in.EdgeName(e); name != strings.Trim(name, " \t\r\n") { // a reader trims the text of <data>
			return fmt.Errorf("the white space around the name %s of an edge", scan.Quote(name))
		}
	}
	return write.BareGraph(in).CheckGraphML()
}

type graphMLParser struct {
	parser
	// NetworkX numbers the edges between each pair of a MultiGraph from 0.
	edgesWithID0, edgesWithoutNumber int
	declaresIDs                      bool // edges have ids as data too
}

func read(src *scan.Source, d *draft.Draft) {
	p := &graphMLParser{parser: parser{XML: scan.NewXML(src), draft: d, title: "GraphML", skipped: strings.Fields("desc data port")}}
	p.markup, p.inside = strings.Fields("name x y z r g b source target sourceport targetport directed"), p.child
	p.documents(func(child xml.StartElement) {
		switch child.Name.Local {
		case "key":
			p.key(child)
		case "graph":
			p.topGraph()
		default:
			p.other(child)
		}
	})
}

func (p *graphMLParser) key(element xml.StartElement) {
	if p.domains != nil {
		p.Token.Failf("a <key> must come before the first <graph>")
	}
	domain, name := cmp.Or(scan.XMLAttribute(element, "for"), "all"), scan.XMLAttribute(element, "attr.name")
	p.declaresIDs = p.declaresIDs || domain == "edge" && p.draft.ID.IsNamed(name)
	p.declare(element, domain, name)
}

// nameOf goes by the id of a <data> where its key has no name, as in files written by hand.
func (p *graphMLParser) nameOf(data xml.StartElement, domain string) string {
	id := scan.XMLAttribute(data, "key")
	return cmp.Or(p.keys[[2]string{domain, id}], p.keys[[2]string{"all", id}], p.keys[[2]string{"", id}], id)
}

func (p *graphMLParser) topGraph() {
	d := p.draft
	p.startGraph()
	d.Vertices.Listed, d.Vertices.Title = true, "the nodes of "+p.Name
	p.edgesWithID0, p.edgesWithoutNumber = 0, 0
	for _, preset := range p.defaults {
		if preset.domain == "graph" || preset.domain == "all" {
			p.graphAttribute(preset.at.Line, preset.name, preset.value)
		}
	}
	p.content("")
	if p.edgesWithID0 > 1 && p.edgesWithoutNumber == 0 {
		d.Multigraph = true
		if !p.declaresIDs {
			d.ForgetIDs()
		}
	}
	if !p.chosenIDs {
		d.NameByLabels(&p.names, &p.labels)
	}
}

func (p *graphMLParser) graphAttribute(line int, name string, value []byte) {
	if strings.EqualFold(name, "multigraph") {
		p.draft.DeclareMultigraph(line, value)
	}
}

// content reads that of a <graph>. Ids that only count its nodes start with the prefix, which is empty at the top.
func (p *graphMLParser) content(prefix string) {
	d, nodes := p.draft, 0
	p.Children(func(child xml.StartElement) {
		switch name, line := child.Name.Local, p.Token.Line; {
		case name == "node":
			id := string(p.node(child))
			p.chosenIDs = p.chosenIDs || id != prefix+"n"+strconv.Itoa(nodes)
			nodes++
		case name == "edge":
			item := p.edge(child)
			if item.id == "0" {
				p.edgesWithID0++
			} else if !scan.IsCount(item.id) {
				p.edgesWithoutNumber++
			}
			d.FinishEdge(line, item.Record)
		case name == "hyperedge":
			item := p.item(child, &d.EdgeFields)
			d.AddNamedSet(line, item.Record, item.ends...)
		case name == "data" && prefix == "":
			value, _ := p.value()
			p.graphAttribute(line, p.nameOf(child, "graph"), value)
		default:
			p.other(child)
		}
	})
}

func (p *graphMLParser) child(element xml.StartElement, item *part) {
	switch name := element.Name.Local; {
	case name == "data":
		p.data(p.nameOf(element, item.kind), item)
	case name == "graph":
		p.content(item.id + "::")
	case name == "endpoint" && item.kind == "hyperedge":
		item.ends = append(item.ends, []byte(scan.XMLAttribute(element, "node")))
		p.Children(p.other)
	default:
		p.other(element)
	}
}

func (p *graphMLParser) data(key string, item *part) {
	value, drawnLabel := p.value()
	item.add(key, value)
	switch {
	case len(drawnLabel) > 0 && item.label == "":
		item.label = string(drawnLabel)
		item.add("label", drawnLabel)
	case bytes.Equal(value, scan.ObjectSketch):
	case strings.EqualFold(key, "name"):
		item.name = string(value)
	case strings.EqualFold(key, "label"):
		item.label = cmp.Or(string(value), item.label)
	}
}
