// Package json reads and writes NetworkX's node-link data.
package json

import (
	"cmp"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// Reader is for the table of formats.
var Reader = draft.Reader{
	Title: "node-link JSON", Extensions: ".json .jsonl .ndjson",
	Signature: scan.Opening(`(?:\[\s*)?\{\s*"[^"]*"\s*:`),
	Resembles: scan.ShowsEarly(`^\s*\[\s*\[|["'](?:nodes|edges|links)["']\s*:\s*\[`),
	RulesOut:  scan.ShowsNo(`^\s*[\[{]|"\s*:`),
	Read:      read,
}

// A parser reads NetworkX node-link data: one graph, a list of graphs, or
// one after another, as in JSON lines.
type parser struct {
	Scanner
	draft *draft.Draft

	// The node or edge being read. Its names and values are pieces of text.
	record draft.Record
	names  [][]byte
	text   []byte
}

func read(src *scan.Source, d *draft.Draft) error {
	r := &parser{Scanner: NewScanner(src), draft: d}
	for {
		var err error
		if r.Peek() == '[' {
			err = r.Array("a list of graphs", r.graph)
		} else {
			err = r.graph()
		}
		switch next := r.Peek(); {
		case err != nil:
			return err
		case d.Graphs == 0:
			return r.Here().Errorf("the JSON is an empty list, with no graph in it")
		case r.AtEnd():
			return nil
		case next != '{' && next != '[':
			return r.Unexpected("another graph or nothing after the graph")
		}
	}
}

// otherLayouts names the ways to hold a graph in JSON that are not read, by
// a key that marks each.
var otherLayouts = map[string]string{
	"adjacency": "NetworkX's adjacency_data",
	"children":  "NetworkX's tree_data",
	"elements":  "Cytoscape's JSON, or NetworkX's cytoscape_data",
	"source":    "a bare list of edges",
}

func (r *parser) graph() error {
	if err := r.draft.StartGraph(); err != nil {
		return err
	}
	line, layout := r.startItem(), ""
	seen := make(map[string]string)
	err := r.Object(`an object with "nodes" and "edges"`, func(key string) error {
		part := strings.ToLower(key)
		if part == "vertices" && r.Peek() == '[' {
			part = "nodes"
		}
		var read func() error
		switch part {
		case "nodes":
			read = r.nodes
		case "edges", "links":
			part, read = "edges", func() error { return r.Array("a list of edges", r.edge) }
		case "multigraph":
			read = r.multigraph
		case "hyperedges":
			return r.Here().Errorf(`a hyperedge belongs in "edges", as {"vertices": [...]}`)
		default:
			layout = cmp.Or(layout, otherLayouts[part])
			return r.Skip()
		}
		if before, twice := seen[part]; twice {
			return r.Here().Errorf("the graph has both %s and %s; remove one", scan.Quote(before), scan.Quote(key))
		}
		seen[part] = key
		return read()
	})
	switch {
	case err != nil || seen["edges"] != "":
		return err
	case layout != "":
		return r.At(line).Errorf(`this is %s; capcover reads an object with "nodes" and "edges", as NetworkX's node_link_data writes`, layout)
	}
	return r.At(line).Errorf(`the JSON has no "edges" or "links", so it is not node-link data, as NetworkX's node_link_data writes`)
}

func (r *parser) multigraph() error {
	value, err := r.Value()
	if err != nil {
		return err
	}
	return r.draft.DeclareMultigraph(r.Line, value)
}

func (r *parser) nodes() error {
	list := r.draft.Vertices
	list.Listed, list.Title = true, `the "nodes" of `+r.Name
	return r.Array("a list of nodes", func() error {
		line := r.startItem()
		if err := r.node(); err != nil {
			return err
		}
		if len(r.names) != 1 {
			return r.At(line).Errorf(`node %d needs one "id"`, list.Size()+1)
		}
		// Even equal values do not excuse a second listing: to NetworkX, 1 and
		// "1" are two nodes.
		if v, twice := list.Names.Find(string(r.names[0])); twice {
			return r.At(line).Errorf("two nodes have the id %s; the other is on line %d", scan.Quote(r.names[0]), list.Lines[v])
		}
		return list.Add(line, r.names[0], r.record)
	})
}

// node reads an object, or only an id.
func (r *parser) node() error {
	if r.Peek() != '{' {
		return r.vertexName()
	}
	return r.Object("a node", func(key string) error {
		if strings.EqualFold(key, "id") {
			return r.vertexName()
		}
		return r.attribute(key)
	})
}

func (r *parser) edge() error {
	line := r.startItem()
	var sources, targets, lists, sourceAt int
	err := r.Object(`an edge such as {"source": "a", "target": "b"}`, func(key string) error {
		switch {
		case strings.EqualFold(key, "source"):
			sources, sourceAt = sources+1, len(r.names)
			return r.vertexName()
		case strings.EqualFold(key, "target"):
			targets++
			return r.vertexName()
		case strings.EqualFold(key, "vertices"):
			lists++
			return r.Array("a list of vertices", r.vertexName)
		}
		return r.attribute(key)
	})
	switch {
	case err != nil:
		return err
	case sources == 1 && targets == 1 && lists == 0:
		return r.draft.AddNamedEdge(line, r.record, r.names[sourceAt], r.names[1-sourceAt])
	case sources == 0 && targets == 0 && lists == 1 && len(r.names) > 0:
		return r.draft.AddNamedEdge(line, r.record, r.names...)
	}
	return r.At(line).Errorf(`edge %d needs either a "source" and a "target", or a list of one or more "vertices"`, r.draft.NumEdges()+1)
}

// startItem prepares for a graph, a node or an edge, and returns its line.
func (r *parser) startItem() int {
	r.record = draft.Record{Keys: r.record.Keys[:0], Values: r.record.Values[:0]}
	r.names, r.text = r.names[:0], r.text[:0]
	r.Peek()
	return r.Line
}

// attribute adds a value to the record. The weight in "data": {"weight": 2} is added
// too, as "data.weight", so that it can be chosen and is not passed over in silence.
func (r *parser) attribute(key string) (err error) {
	value := scan.ObjectSketch
	switch {
	case len(r.record.Keys) >= scan.MaxColumns:
		return r.Here().Errorf("a node or an edge has more than the limit of %d attributes", scan.MaxColumns)
	case r.Peek() == '{' && len(key) <= scan.LongestOuterKey:
		err = r.Object("an object", func(inner string) error {
			if draft.IsAttributeName(inner) {
				return r.attribute(key + "." + inner)
			}
			return r.Skip()
		})
	default:
		value, err = r.Value()
	}
	start := len(r.text)
	r.text = append(r.text, value...)
	r.record = draft.Record{Keys: append(r.record.Keys, key), Values: append(r.record.Values, r.text[start:])}
	return err
}

func (r *parser) vertexName() error {
	start := len(r.text)
	err := r.AppendID(&r.text, false)
	r.names = append(r.names, r.text[start:])
	return err
}
