package formats

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
)

const gmlGap = `(?:\s|#[^\r\n]*[\r\n])`

var gmlReader = reader{
	title: "a GML file", extensions: ".gml",
	signature: opening(`(?:[A-Za-z]\w*\s+(?:"[^"]*"|[\w.]+)` + gmlGap + `+){0,8}(?i:graph)` + gmlGap + `*\[`),
	resembles: showsEarly(`(?i)^Creator\s+"|\bnode\s*\[\s*id\s+[^=\s]|\bedge\s*\[\s*source\s+[^=\s]`),
	rulesOut:  showsNo(`(?i)^(?:creator\s|version\s|graph$)|\b(?:graph|node|edge)\s*\[|(?m:^\s*[\[\]]\s*$)`),
	read:      readGML,
}

// A gmlParser reads the Graph Modelling Language.
type gmlParser struct {
	gmlScanner
	draft    *draft
	byIgraph bool

	// Of the graph being read.
	nodeSieve, edgeSieve *sieve
	label, nodeName      labelling
}

func readGML(src *source, d *draft) error {
	src.line = 1
	p := &gmlParser{gmlScanner: gmlScanner{source: src}, draft: d}
	for p.next() != 0 || !p.atEnd() || d.graphs == 0 {
		key, err := p.key(`"graph ["`)
		if err != nil {
			return err
		}
		if strings.EqualFold(key, "graph") {
			err = p.graph()
		} else {
			var value []byte
			value, err = p.attribute(key)
			p.byIgraph = p.byIgraph || key == "Creator" && bytes.HasPrefix(value, []byte("igraph"))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// attribute reads a value, and refuses to pass over a part of the graph as one.
func (p *gmlParser) attribute(key string) ([]byte, error) {
	if p.next() == '[' && isGraphPart(key) {
		return nil, p.here().errorf("%s is out of place: a graph has nodes and edges, and nothing else does; is a bracket missing?", quote(key+" ["))
	}
	return p.value()
}

func isGraphPart(key string) bool {
	return slices.Contains([]string{"graph", "node", "edge", "hyperedge"}, strings.ToLower(key))
}

// nested reads a list inside a node or an edge. The weight in data [ weight 2 ] joins
// the record as "data.weight", so that it can be chosen and is not passed over in silence.
func (p *gmlParser) nested(attributes *sieve, r *record, key string) error {
	attributes.add(r, key, arraySketch)
	return p.list(func(inner string) error {
		value, err := p.value()
		if err == nil && isAttributeName(inner) && len(key) <= longestOuterKey {
			attributes.add(r, key+"."+inner, value)
		}
		return err
	})
}

func (p *gmlParser) graph() error {
	d := p.draft
	if err := d.startGraph(); err != nil {
		return err
	}
	d.vertices.listed, d.vertices.title = true, "the nodes of "+p.name
	p.nodeSieve = newSieve(&d.vertices.fieldSet, "name", "root_index", "gid", "isGroup")
	p.edgeSieve = newSieve(&d.edgeFields, "source", "target", "root_index")
	p.label, p.nodeName = labelling{attribute: "label"}, labelling{attribute: "name"}
	err := p.list(func(key string) error {
		switch strings.ToLower(key) {
		case "node":
			return p.node()
		case "edge":
			return p.edge()
		}
		value, err := p.attribute(key)
		if err == nil && strings.EqualFold(key, "multigraph") {
			return d.declareMultigraph(p.line, value)
		}
		return err
	})
	if err != nil {
		return err
	}
	choices := []*labelling{&p.label, &p.nodeName}
	if p.byIgraph {
		slices.Reverse(choices) // to igraph, a label is only for drawing
	}
	if d.nameByLabels(choices...) == "name" && !p.byIgraph {
		d.notef(`the vertices are named by their attribute "name", not by their ids`)
	}
	return nil
}

// item reads a node or an edge. The values of the given keys come apart from its
// record, and are nil if it does not have them.
func (p *gmlParser) item(attributes *sieve, keys ...string) (r record, values [][]byte, err error) {
	values = make([][]byte, len(keys))
	err = p.list(func(key string) error {
		if p.next() == '[' && !isGraphPart(key) {
			return p.nested(attributes, &r, key)
		}
		value, err := p.attribute(key)
		if err != nil {
			return err
		}
		if at := slices.Index(keys, key); at >= 0 {
			if values[at] != nil && key != "name" {
				return p.here().errorf("%s is given twice", quote(key))
			}
			values[at] = append([]byte{}, value...)
		}
		if !p.byIgraph || !isIgraphGap(key, value) {
			attributes.add(&r, key, value)
		}
		return nil
	})
	return r, values, err
}

func (p *gmlParser) node() error {
	line, list := p.line, p.draft.vertices
	r, values, err := p.item(p.nodeSieve, "id", "label", "name")
	if err != nil {
		return err
	}
	id, label, name := values[0], string(values[1]), string(values[2])
	if id == nil {
		return p.at(line).errorf(`the node has no "id"`)
	}
	v, err := list.names.Intern(id)
	if err != nil {
		return p.at(line).errorf("%w", err)
	}
	if !p.label.set(int(v), label) || !p.nodeName.set(int(v), name) {
		return p.at(line).errorf("two nodes have the id %s; the other is on line %d", quote(id), list.lines[v])
	}
	return list.describe(line, int(v), []byte(cmp.Or(label, name, string(id))), r)
}

func (p *gmlParser) edge() error {
	line := p.line
	r, ends, err := p.item(p.edgeSieve, "source", "target")
	if err != nil {
		return err
	}
	if ends[0] == nil || ends[1] == nil {
		return p.at(line).errorf(`the edge needs a "source" and a "target"`)
	}
	return p.draft.addNamedEdge(line, r, ends...)
}
