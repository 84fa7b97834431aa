package graphml

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// GEXFReader is for the table of formats.
var GEXFReader = draft.Reader{
	Title: "a GEXF file", Extensions: ".gexf",
	Signature: scan.Opening(xmlProlog + `<(?:[\w.-]+:)?gexf\b`),
	Resembles: scan.ShowsEarly(`<gexf\b|<attvalue\s`),
	RulesOut:  Reader.RulesOut,
	Read:      readGEXF,
}

// multigraphKey is the attribute that NetworkX gives the edges of a MultiGraph.
const multigraphKey = "networkx_key"

// A gexfParser reads GEXF 1.1 to 1.3. A dynamic graph is all that it is at any time.
type gexfParser struct{ parser }

func readGEXF(src *scan.Source, d *draft.Draft) {
	p := &gexfParser{parser{XML: scan.NewXML(src), draft: d, title: "GEXF", skipped: strings.Fields("meta options parents spells slices")}}
	p.markup, p.inside = strings.Fields("source target pid kind start end startopen endopen timestamp viz "+multigraphKey), p.child
	p.documents(p.only("graph", p.topGraph))
}

func (p *gexfParser) topGraph(element xml.StartElement) {
	p.startGraph()
	p.keys, p.defaults = make(map[[2]string]string), nil
	if scan.XMLAttribute(element, "mode") == "dynamic" {
		p.draft.Notef(remark.Understood, "the times in the file were left unused, so the graph has every node and edge that it has at any time")
	}
	p.Children(p.content)
	if !p.chosenIDs || p.draft.TableLacksIDs() {
		p.draft.NameByLabels(&p.labels)
	}
}

// content reads a child of a graph, or of a node that holds others.
func (p *gexfParser) content(element xml.StartElement) {
	switch element.Name.Local {
	case "attributes":
		class := cmp.Or(scan.XMLAttribute(element, "class"), "node")
		p.Children(p.only("attribute", func(attribute xml.StartElement) { p.attribute(attribute, class) }))
	case "nodes":
		p.draft.Vertices.Listed, p.draft.Vertices.Title = true, "the nodes of "+p.Name
		p.Children(p.only("node", p.addNode))
	case "edges":
		p.Children(p.only("edge", p.addEdge))
	default:
		p.other(element)
	}
}

func (p *gexfParser) attribute(element xml.StartElement, class string) {
	if p.domains[class] != nil {
		p.Token.Failf("the <attributes> of each %s must come before the first", class)
	}
	title := scan.XMLAttribute(element, "title")
	p.draft.Multigraph = p.draft.Multigraph || class == "edge" && title == multigraphKey
	p.declare(element, class, title)
}

// child takes the attributes for drawing as "viz.size" and so on.
func (p *gexfParser) child(element xml.StartElement, item *part) {
	if element.Name.Local == "attvalues" {
		p.Children(p.only("attvalue", func(value xml.StartElement) { p.attvalue(value, item) }))
		return
	}
	if element.Name.Space != p.namespace {
		for _, a := range element.Attr {
			item.add(strings.TrimSuffix("viz."+element.Name.Local+"."+a.Name.Local, ".value"), []byte(a.Value))
		}
	}
	p.content(element)
}

func (p *gexfParser) attvalue(element xml.StartElement, item *part) {
	id := cmp.Or(scan.XMLAttribute(element, "for"), scan.XMLAttribute(element, "id")) // as before version 1.1
	name, value := cmp.Or(p.keys[[2]string{item.kind, id}], id), []byte(scan.XMLAttribute(element, "value"))
	parses := func(f *draft.Field) bool { return f.IsNamed(name) && !f.IsText() && !f.IsReplaced() }
	if at := slices.Index(item.Keys, name); at < 0 || !slices.ContainsFunc(item.fields.Fields, parses) {
		item.add(name, value)
	} else if !bytes.Equal(item.Values[at], value) {
		p.Token.Fail(remark.BadValue, "%s is both %s and %s in one %s; if it changes with time, save the graph at one moment",
			scan.Quote(name), scan.Quote(item.Values[at]), scan.Quote(value), item.kind)
	}
	p.Children(p.other)
}

func (p *gexfParser) addNode(element xml.StartElement) {
	id := p.node(element)
	p.chosenIDs = p.chosenIDs || !scan.IsDigit(id[len(id)-1]) || !number.IsNumeral(bytes.TrimPrefix(id, []byte("n")))
}

func (p *gexfParser) addEdge(element xml.StartElement) {
	d, item := p.draft, p.edge(element)
	if kind := scan.XMLAttribute(element, "kind"); kind != "" && !slices.ContainsFunc(item.Keys, draft.IsEdgeName) {
		d.NameEdge([]byte(kind))
	}
	if d.Demand.From != "" && d.Demand.IsNamed("weight") && !slices.ContainsFunc(item.Keys, d.Demand.IsNamed) {
		item.add("weight", []byte("1")) // Gephi leaves it out
	}
	d.FinishEdge(item.at.Line, item.Record)
}
