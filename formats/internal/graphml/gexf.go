package graphml

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// GEXFReader is for the table of formats.
var GEXFReader = draft.Reader{
	Title: "a GEXF file", Extensions: ".gexf",
	Signature: scan.Opening(xmlProlog + `<(?:[\w.-]+:)?gexf\b`),
	Resembles: scan.ShowsEarly(`<gexf\b|<attvalue\s`),
	RulesOut:  Reader.RulesOut,
	Read:      readGEXF,
}

// A gexfParser reads GEXF 1.1 to 1.3. Nodes inside nodes are part of the graph
// around them, and a dynamic graph is all that it is at any time.
type gexfParser struct {
	*scan.XML
	draft     *draft.Draft
	namespace string
	gexfGraph
}

// A gexfGraph is what is known of the graph being read.
type gexfGraph struct {
	keys keyTable
	// kinds are by class, from the first node or edge on.
	kinds map[string]*elementKind
	label draft.Labelling

	chosenIDs, ownLabels bool // some id is more than a number; some label is not its id
	isNested, hasTimes   bool
}

func readGEXF(src *scan.Source, d *draft.Draft) error {
	p := &gexfParser{XML: scan.NewXML(src), draft: d}
	err := p.Children(func(root xml.StartElement) error {
		if p.namespace = root.Name.Space; root.Name.Local != "gexf" {
			return p.At(p.TokenLine).Errorf("expected <gexf>, but found %s", scan.Quote("<"+root.Name.Local+">"))
		}
		return p.each("graph", p.graph)
	})
	if err == nil && d.Graphs == 0 {
		return p.Here().Errorf("the GEXF has no <graph>; is the file cut off?")
	}
	return err
}

// each reads the children of an element that holds one kind.
func (p *gexfParser) each(name string, read func(xml.StartElement) error) error {
	return p.Children(func(child xml.StartElement) error {
		if child.Name.Local == name {
			return read(child)
		}
		return p.other(child)
	})
}

// other passes over an element that cannot be a part of the graph.
func (p *gexfParser) other(element xml.StartElement) error {
	switch name := element.Name.Local; {
	case name == "spells" || name == "slices":
		p.hasTimes = true
	case name != "meta" && name != "options" && name != "parents" && (element.Name.Space == p.namespace || element.Name.Space == ""):
		return p.At(p.TokenLine).Errorf("GEXF has no %s in this place", scan.Quote("<"+name+">"))
	}
	return p.Skip(element)
}

func (p *gexfParser) graph(xml.StartElement) error {
	d := p.draft
	if err := d.StartGraph(); err != nil {
		return err
	}
	p.gexfGraph = gexfGraph{keys: keyTable{names: make(map[[2]string]string)}, kinds: make(map[string]*elementKind), label: draft.Labelling{Attribute: "label"}}
	err := p.Children(func(child xml.StartElement) error {
		if child.Name.Local == "attributes" {
			class := cmp.Or(scan.XMLAttribute(child, "class"), "node")
			return p.each("attribute", func(attribute xml.StartElement) error { return p.declare(class, attribute) })
		}
		return p.nodesOrEdges(child)
	})
	if err != nil {
		return err
	}
	if p.isNested {
		d.Notef("read the nodes inside others as part of the whole; a node that holds some is a vertex too")
	}
	if p.hasTimes {
		d.Notef("the times in the file were left unused, so the graph has every node and edge that it has at any time")
	}
	if p.ownLabels && (!p.chosenIDs || d.TableLacksIDs()) && d.NameByLabels(&p.label) != "" {
		d.Notef("the vertices are named by their labels, not by their ids")
	}
	return nil
}

func (p *gexfParser) declare(class string, attribute xml.StartElement) error {
	at, id := p.At(p.TokenLine), scan.XMLAttribute(attribute, "id")
	name := cmp.Or(scan.XMLAttribute(attribute, "title"), id)
	if p.kinds[class] != nil {
		return at.Errorf("the <attributes> of each %s must come before the first", class)
	}
	if err := p.keys.declare(at, class, id, name); err != nil {
		return err
	}
	p.draft.Multigraph = p.draft.Multigraph || class == "edge" && name == multigraphKey
	return p.each("default", func(xml.StartElement) error {
		value, err := p.Content(p.Skip)
		if len(value) > 0 {
			p.keys.defaults = append(p.keys.defaults, keyDefault{class, name, value, at})
		}
		return err
	})
}

// multigraphKey is the attribute that NetworkX gives the edges of a MultiGraph.
const multigraphKey = "networkx_key"

func (p *gexfParser) nodesOrEdges(element xml.StartElement) error {
	switch element.Name.Local {
	case "nodes":
		p.draft.Vertices.Listed, p.draft.Vertices.Title = true, "the nodes of "+p.Name
		return p.each("node", p.node)
	case "edges":
		return p.each("edge", p.edge)
	}
	return p.other(element)
}

// gexfMarkup are the attributes that are not worth a notice when left unused.
var gexfMarkup = strings.Fields("source target pid kind start end startopen endopen timestamp viz " + multigraphKey)

// item reads the attributes of a node or an edge. Those for drawing are "viz.size" and so on.
func (p *gexfParser) item(element xml.StartElement, fields *draft.FieldSet) (r draft.Record, err error) {
	class := element.Name.Local
	if p.kinds[class] == nil {
		if p.kinds[class], err = p.keys.newElementKind(class, draft.NewSieve(fields, gexfMarkup...)); err != nil {
			return r, err
		}
	}
	kind := p.kinds[class]
	for _, a := range element.Attr {
		if name := a.Name.Local; a.Name.Space == "" {
			p.hasTimes = p.hasTimes || name == "start" || name == "end" || name == "timestamps" || name == "intervals"
			kind.sieve.Add(&r, name, []byte(a.Value))
		}
	}
	err = p.Children(func(child xml.StartElement) error {
		switch name := child.Name.Local; {
		case name == "attvalues":
			return p.each("attvalue", func(value xml.StartElement) error { return p.attvalue(value, kind, &r) })
		case name == "nodes":
			p.isNested = true
		case child.Name.Space != p.namespace:
			for _, a := range child.Attr {
				kind.sieve.Add(&r, strings.TrimSuffix("viz."+name+"."+a.Name.Local, ".value"), []byte(a.Value))
			}
		}
		return p.nodesOrEdges(child)
	})
	return kind.complete(r), err
}

func (p *gexfParser) attvalue(element xml.StartElement, kind *elementKind, r *draft.Record) error {
	id := cmp.Or(scan.XMLAttribute(element, "for"), scan.XMLAttribute(element, "id")) // as before version 1.1
	name := cmp.Or(p.keys.names[[2]string{kind.name, id}], id)
	value := []byte(scan.XMLAttribute(element, "value"))
	if at := slices.Index(r.Keys, name); at < 0 || kind.sieve.IsOptional(name) && !bytes.Equal(r.Values[at], value) {
		kind.sieve.Add(r, name, value) // a second value leaves an optional attribute unused
	} else if !bytes.Equal(r.Values[at], value) && !p.isReplaced(kind, name) {
		return p.At(p.TokenLine).Errorf("%s is both %s and %s in one %s; if it changes with time, save the graph at one moment",
			scan.Quote(name), scan.Quote(r.Values[at]), scan.Quote(value), kind.name)
	}
	return p.Children(p.other)
}

// isReplaced reports whether a flag or a table gives an attribute instead of the file.
func (p *gexfParser) isReplaced(kind *elementKind, name string) bool {
	return kind.name == "node" && slices.ContainsFunc(p.draft.Vertices.Fields, func(f *draft.Field) bool { return f.ReplacedBy != "" && f.IsNamed(name) })
}

func (p *gexfParser) node(element xml.StartElement) error {
	line, list := p.TokenLine, p.draft.Vertices
	id, label := scan.XMLAttribute(element, "id"), scan.XMLAttribute(element, "label")
	if id == "" {
		return p.At(line).Errorf("the <node> has no id")
	}
	if list.Names.Has(id) {
		return p.At(line).Errorf("two nodes have the id %s", scan.Quote(id))
	}
	v, err := list.Names.Intern([]byte(id)) // before any nodes inside it
	if err != nil {
		return p.At(line).Errorf("%w", err)
	}
	p.label.Set(int(v), label)
	p.chosenIDs = p.chosenIDs || !scan.IsDigit(id[len(id)-1]) || !draft.IsNumber([]byte(strings.TrimPrefix(id, "n")))
	p.ownLabels = p.ownLabels || label != "" && label != id
	r, err := p.item(element, &list.FieldSet)
	if err != nil {
		return err
	}
	return list.Describe(line, int(v), []byte(id), r)
}

func (p *gexfParser) edge(element xml.StartElement) error {
	d := p.draft
	line, source, target := p.TokenLine, scan.XMLAttribute(element, "source"), scan.XMLAttribute(element, "target")
	if source == "" || target == "" {
		return p.At(line).Errorf("the <edge> needs a source and a target")
	}
	r, err := p.item(element, &d.EdgeFields)
	if err != nil {
		return err
	}
	if d.Demand.IsNamed("weight") && !slices.ContainsFunc(r.Keys, d.Demand.IsNamed) { // Gephi leaves out a weight of 1
		r.Keys, r.Values = append(r.Keys, "weight"), append(r.Values, []byte("1"))
	}
	return d.AddNamedEdge(line, r, []byte(source), []byte(target))
}
