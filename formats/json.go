package formats

import (
	"cmp"
	"strings"
)

var jsonReader = reader{
	title: "node-link JSON", extensions: ".json .jsonl .ndjson",
	signature: opening(`(?:\[\s*)?\{\s*"[^"]*"\s*:`),
	resembles: showsEarly(`^\s*\[\s*\[|["'](?:nodes|edges|links)["']\s*:\s*\[`),
	rulesOut:  showsNo(`^\s*[\[{]|"\s*:`),
	read:      readJSON,
}

// A jsonParser reads NetworkX node-link data: one graph, a list of graphs, or
// one after another, as in JSON lines.
type jsonParser struct {
	jsonScanner
	draft *draft

	// The node or edge being read. Its names and values are pieces of text.
	record record
	names  [][]byte
	text   []byte
}

func readJSON(src *source, d *draft) error {
	r := &jsonParser{jsonScanner: newJSONScanner(src), draft: d}
	for {
		var err error
		if r.peek() == '[' {
			err = r.array("a list of graphs", r.graph)
		} else {
			err = r.graph()
		}
		switch next := r.peek(); {
		case err != nil:
			return err
		case d.graphs == 0:
			return r.here().errorf("the JSON is an empty list, with no graph in it")
		case r.atEnd():
			return nil
		case next != '{' && next != '[':
			return r.unexpected("another graph or nothing after the graph")
		}
	}
}

// otherJSONLayouts names the ways to hold a graph in JSON that are not read, by
// a key that marks each.
var otherJSONLayouts = map[string]string{
	"adjacency": "NetworkX's adjacency_data",
	"children":  "NetworkX's tree_data",
	"elements":  "Cytoscape's JSON, or NetworkX's cytoscape_data",
	"source":    "a bare list of edges",
}

func (r *jsonParser) graph() error {
	if err := r.draft.startGraph(); err != nil {
		return err
	}
	line, layout := r.startItem(), ""
	seen := make(map[string]string)
	err := r.object(`an object with "nodes" and "edges"`, func(key string) error {
		part := strings.ToLower(key)
		if part == "vertices" && r.peek() == '[' {
			part = "nodes"
		}
		var read func() error
		switch part {
		case "nodes":
			read = r.nodes
		case "edges", "links":
			part, read = "edges", func() error { return r.array("a list of edges", r.edge) }
		case "multigraph":
			read = r.multigraph
		case "hyperedges":
			return r.here().errorf(`a hyperedge belongs in "edges", as {"vertices": [...]}`)
		default:
			layout = cmp.Or(layout, otherJSONLayouts[part])
			return r.skip()
		}
		if before, twice := seen[part]; twice {
			return r.here().errorf("the graph has both %s and %s; remove one", quote(before), quote(key))
		}
		seen[part] = key
		return read()
	})
	switch {
	case err != nil || seen["edges"] != "":
		return err
	case layout != "":
		return r.at(line).errorf(`this is %s; capcover reads an object with "nodes" and "edges", as NetworkX's node_link_data writes`, layout)
	}
	return r.at(line).errorf(`the JSON has no "edges" or "links", so it is not node-link data, as NetworkX's node_link_data writes`)
}

func (r *jsonParser) multigraph() error {
	value, err := r.value()
	if err != nil {
		return err
	}
	return r.draft.declareMultigraph(r.line, value)
}

func (r *jsonParser) nodes() error {
	list := r.draft.vertices
	list.listed, list.title = true, `the "nodes" of `+r.name
	return r.array("a list of nodes", func() error {
		line := r.startItem()
		if err := r.node(); err != nil {
			return err
		}
		if len(r.names) != 1 {
			return r.at(line).errorf(`node %d needs one "id"`, list.size()+1)
		}
		// Even equal values do not excuse a second listing: to NetworkX, 1 and
		// "1" are two nodes.
		if v, twice := list.names.Find(string(r.names[0])); twice {
			return r.at(line).errorf("two nodes have the id %s; the other is on line %d", quote(r.names[0]), list.lines[v])
		}
		return list.add(line, r.names[0], r.record)
	})
}

// node reads an object, or only an id.
func (r *jsonParser) node() error {
	if r.peek() != '{' {
		return r.vertexName()
	}
	return r.object("a node", func(key string) error {
		if strings.EqualFold(key, "id") {
			return r.vertexName()
		}
		return r.attribute(key)
	})
}

func (r *jsonParser) edge() error {
	line := r.startItem()
	var sources, targets, lists, sourceAt int
	err := r.object(`an edge such as {"source": "a", "target": "b"}`, func(key string) error {
		switch {
		case strings.EqualFold(key, "source"):
			sources, sourceAt = sources+1, len(r.names)
			return r.vertexName()
		case strings.EqualFold(key, "target"):
			targets++
			return r.vertexName()
		case strings.EqualFold(key, "vertices"):
			lists++
			return r.array("a list of vertices", r.vertexName)
		}
		return r.attribute(key)
	})
	switch {
	case err != nil:
		return err
	case sources == 1 && targets == 1 && lists == 0:
		return r.draft.addNamedEdge(line, r.record, r.names[sourceAt], r.names[1-sourceAt])
	case sources == 0 && targets == 0 && lists == 1 && len(r.names) > 0:
		return r.draft.addNamedEdge(line, r.record, r.names...)
	}
	return r.at(line).errorf(`edge %d needs either a "source" and a "target", or a list of one or more "vertices"`, r.draft.numEdges()+1)
}

// startItem prepares for a graph, a node or an edge, and returns its line.
func (r *jsonParser) startItem() int {
	r.record = record{r.record.keys[:0], r.record.values[:0]}
	r.names, r.text = r.names[:0], r.text[:0]
	r.peek()
	return r.line
}

// attribute adds a value to the record. The weight in "data": {"weight": 2} is added
// too, as "data.weight", so that it can be chosen and is not passed over in silence.
func (r *jsonParser) attribute(key string) (err error) {
	value := objectSketch
	switch {
	case len(r.record.keys) >= maxColumns:
		return r.here().errorf("a node or an edge has more than the limit of %d attributes", maxColumns)
	case r.peek() == '{' && len(key) <= longestOuterKey:
		err = r.object("an object", func(inner string) error {
			if isAttributeName(inner) {
				return r.attribute(key + "." + inner)
			}
			return r.skip()
		})
	default:
		value, err = r.value()
	}
	start := len(r.text)
	r.text = append(r.text, value...)
	r.record = record{append(r.record.keys, key), append(r.record.values, r.text[start:])}
	return err
}

func (r *jsonParser) vertexName() error {
	start := len(r.text)
	err := r.appendID(&r.text, false)
	r.names = append(r.names, r.text[start:])
	return err
}
