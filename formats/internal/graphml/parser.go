package graphml

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/remark"
)

// A parser reads what GraphML and GEXF share: attributes that are declared with their
// defaults, and nodes and edges. Those inside others are part of the graph around them.
type parser struct {
	*scan.XML
	draft *draft.Draft

	// These differ between the two formats.
	title   string
	skipped []string                                 // the elements that hold no part of the graph
	markup  []string                                 // the attributes that are not worth a notice when left unused
	inside  func(child xml.StartElement, item *part) // reads a child of a node or an edge

	namespace string
	// keys names the attributes by domain, such as "node" or "all", and by id, since igraph
	// gives one id to keys of two domains. The empty domain has the last key with each id.
	keys     map[[2]string]string
	defaults []keyDefault
	spare    draft.Record // that of the last item, whose room the next takes over

	// These are of the graph being read.
	domains       map[string]*domain // from the first element of each on
	names, labels draft.Labelling
	chosenIDs     bool // some node's id does more than count it
}

type keyDefault struct {
	domain, name string
	value        []byte
	at           scan.Place
}

// A domain is how one kind of element gets its attributes.
type domain struct {
	fields   *draft.FieldSet
	sieve    *draft.Sieve
	defaults draft.Record
}

// A part is a node, an edge or a hyperedge.
type part struct {
	draft.Record
	*domain
	at                    scan.Place
	kind, id, name, label string
	ends                  [][]byte
}

// documents reads the children of each root element.
func (p *parser) documents(child func(xml.StartElement)) {
	p.Children(func(root xml.StartElement) {
		if want := strings.ToLower(p.title); root.Name.Local != want {
			p.Token.Failf("expected <%s>, but found %s", want, scan.Quote("<"+root.Name.Local+">"))
		}
		p.namespace, p.keys, p.defaults, p.domains = root.Name.Space, make(map[[2]string]string), nil, nil
		p.Children(child)
	})
	if p.draft.Graphs == 0 {
		p.Here().Fail(remark.CutOff, "the %s has no <graph>; is the file cut off?", p.title)
	}
}

// only returns a reader of the children of an element that holds one kind.
func (p *parser) only(name string, read func(xml.StartElement)) func(xml.StartElement) {
	return func(child xml.StartElement) {
		if child.Name.Local == name {
			read(child)
		} else {
			p.other(child)
		}
	}
}

// other passes over an element that cannot be a part of the graph.
func (p *parser) other(element xml.StartElement) {
	if name := element.Name; !slices.Contains(p.skipped, name.Local) && (name.Space == p.namespace || name.Space == "") {
		p.Token.Failf("capcover cannot read %s in this place of the %s", scan.Quote("<"+name.Local+">"), p.title)
	}
	p.Skip(element)
}

// declare reads the element that gives the id of an attribute its name, and perhaps a default.
func (p *parser) declare(element xml.StartElement, domain, name string) {
	at, id := p.Token, scan.XMLAttribute(element, "id")
	name = cmp.Or(name, id)
	if before, twice := p.keys[[2]string{domain, id}]; twice && before != name {
		at.Failf("the key %s is declared as both %s and %s", scan.Quote(id), scan.Quote(before), scan.Quote(name))
	}
	p.keys[[2]string{domain, id}], p.keys[[2]string{"", id}] = name, name
	p.Children(p.only("default", func(xml.StartElement) {
		if value, _ := p.value(); len(value) > 0 { // yEd writes an empty default for none
			p.defaults = append(p.defaults, keyDefault{domain, name, value, at})
		}
	}))
}

// value reads the content of <data> or <default>. Of markup it returns only a
// sketch, and the first label that yEd or yFiles has put in it.
func (p *parser) value() (value, label []byte) {
	var markup func(xml.StartElement)
	markup = func(element xml.StartElement) {
		value = scan.ObjectSketch
		text := p.Content(markup)
		if len(label) == 0 && slices.Contains([]string{"NodeLabel", "EdgeLabel", "Label.Text"}, element.Name.Local) {
			label = text
		}
	}
	if text := p.Content(markup); value == nil {
		value = text
	}
	return value, label
}

func (p *parser) startGraph() {
	p.draft.StartGraph()
	p.domains, p.chosenIDs = make(map[string]*domain), false
	p.names, p.labels = draft.Labelling{Attribute: "name"}, draft.Labelling{Attribute: "label"}
}

func (p *parser) newDomain(kind string, fields *draft.FieldSet) *domain {
	m := &domain{fields: fields, sieve: draft.NewSieve(fields, p.markup...)}
	for _, d := range p.defaults {
		// NetworkX declares an attribute, with its default, once for each type of its values.
		switch at := slices.Index(m.defaults.Keys, d.name); {
		case d.domain != kind && d.domain != "all":
		case at < 0:
			m.sieve.Add(&m.defaults, d.name, d.value)
		case !bytes.Equal(m.defaults.Values[at], d.value):
			d.at.Failf("%s has two defaults, %s and %s", scan.Quote(d.name), scan.Quote(m.defaults.Values[at]), scan.Quote(d.value))
		}
	}
	return m
}

// item reads a node or an edge, and adds the defaults of the attributes that it does not have.
func (p *parser) item(element xml.StartElement, fields *draft.FieldSet) *part {
	kind := element.Name.Local
	if p.domains[kind] == nil {
		p.domains[kind] = p.newDomain(kind, fields)
	}
	item := &part{domain: p.domains[kind], at: p.Token, kind: kind, id: scan.XMLAttribute(element, "id"), label: scan.XMLAttribute(element, "label")}
	item.Record, p.spare = draft.Record{Keys: p.spare.Keys[:0], Values: p.spare.Values[:0]}, draft.Record{}
	// GraphML has no <node weight="2">, but what it means is plain.
	for _, a := range element.Attr {
		if a.Name.Space == "" && !strings.HasPrefix(a.Name.Local, "parse.") {
			item.add(a.Name.Local, []byte(a.Value))
		}
	}
	p.Children(func(child xml.StartElement) { p.inside(child, item) })
	for i, key := range item.defaults.Keys {
		if !slices.Contains(item.Keys, key) {
			item.add(key, item.defaults.Values[i])
		}
	}
	p.spare = item.Record
	return item
}

func (item *part) add(key string, value []byte) { item.sieve.Add(&item.Record, key, value) }

// node returns its id.
func (p *parser) node(element xml.StartElement) []byte {
	list, id := p.draft.Vertices, []byte(scan.XMLAttribute(element, "id"))
	v := int(list.Intern(p.Token.Line, id)) // before any nodes inside it
	item := p.item(element, &list.FieldSet)
	if !p.names.Set(v, item.name) || !p.labels.Set(v, item.label) {
		item.at.Failf("two nodes have the id %s; the other is on line %d", scan.Quote(id), list.PlaceOf(v).Line)
	}
	list.Describe(item.at.Line, v, id, item.Record)
	return id
}

// edge appends its ends to the draft's, and leaves it to the caller to finish the edge.
func (p *parser) edge(element xml.StartElement) *part {
	d, source, target := p.draft, scan.XMLAttribute(element, "source"), scan.XMLAttribute(element, "target")
	item := p.item(element, &d.EdgeFields)
	d.Ends = append(scan.Roomy(d.Ends), d.Mention(item.at.Line, []byte(source)), d.Mention(item.at.Line, []byte(target)))
	return item
}
