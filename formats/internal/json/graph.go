package json

import (
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
)

// A graphState is what is known of the graph being read.
type graphState struct {
	nodeSieve, edgeSieve *draft.Sieve
	naming

	isObject             bool // with "edges" or the like, and not just the edges themselves
	directed, byNetworkX bool
	// listsBothEnds is set if an edge may be listed at each of its ends.
	listsBothEnds bool
	// listers has, for each edge in "adjacency", the position of the node that lists it.
	listers        []int32
	adjacencyLists int
	adjacencyLine  int
}

// drawing are the keys whose nested numbers are not worth a notice, and those that Cytoscape adds.
var drawing = []string{"pos", "position", "renderedPosition", "style", "graphics", "viz", "SUID", "name", "shared_name"}

// oneGraph starts a new graph, calls read for its nodes and edges, and resolves their names.
func (r *parser) oneGraph(read func() error) error {
	d := r.draft
	if err := d.StartGraph(); err != nil {
		return err
	}
	r.graphState = graphState{nodeSieve: draft.NewSieve(&d.Vertices.FieldSet, drawing...), edgeSieve: draft.NewSieve(&d.EdgeFields, drawing...)}
	if err := read(); err != nil {
		return err
	}
	if err := r.fillInListers(); err != nil {
		return err
	}
	if err := r.settleNames(); err != nil {
		return err
	}
	if names := d.Mentioned.Names; !r.isObject && !d.Vertices.Listed && len(names) > 0 && names[0][0] != '[' { // tuples are no misplaced lists
		if err := table.CheckNames(d); err != nil {
			return err
		}
	}
	if r.listsBothEnds && !r.directed {
		d.DropMirrors()
	}
	return nil
}

func isGraphPart(key string) bool {
	return slices.ContainsFunc([]string{"nodes", "edges", "links", "adjacency", "elements"}, func(part string) bool { return isKey(key, part) })
}

// graph reads an object with nodes and edges.
func (r *parser) graph() error {
	line, seen := r.startItem(), make(map[string]string)
	r.isObject = true
	err := r.Object(`an object with "nodes" and "edges"`, func(key string) error { return r.graphMember(key, seen) })
	if err != nil || seen["edges"] != "" {
		return err
	}
	return r.At(line).Errorf(`the JSON has no "edges" or "links", as NetworkX's node_link_data writes, ` +
		"and is neither a list of edges nor the neighbors of each vertex")
}

// graphMember reads one value of a graph object. It maps "nodes" and "edges" in seen to the keys that held them.
func (r *parser) graphMember(key string, seen map[string]string) error {
	part, next := strings.ToLower(key), r.Peek()
	var read func() error
	switch isNested := next == '[' || next == '{'; {
	case part == "nodes", part == "vertices" && next == '[':
		part, read = "nodes", r.nodes
	case part == "edges", part == "links":
		part, read = "edges", func() error { return r.edges(false) }
	case part == "multigraph":
		read = r.multigraph
	case part == "directed":
		value, err := r.Value()
		r.directed, r.byNetworkX = string(value) == "true", true
		return err
	case part == "hyperedges":
		return r.Here().Errorf(`a hyperedge belongs in "edges", as {"vertices": [...]}`)
	case !isGraphPart(part) || !isNested || seen["edges"] != "" || r.hasEdgesLater():
		return r.Skip()
	case part == "adjacency":
		part, read = "edges", r.adjacency
	case part == "elements" && next == '[':
		part, read = "edges", r.elements
	default:
		err := r.Object("an object", func(key string) error { return r.graphMember(key, seen) })
		if seen["nodes"] != "" && seen["edges"] == "" { // Cytoscape leaves out an empty list
			seen["edges"] = key
		}
		return err
	}
	if before, twice := seen[part]; twice {
		return r.Here().Errorf("the graph has both %s and %s; remove one", scan.Quote(before), scan.Quote(key))
	}
	seen[part] = key
	return read()
}

func (r *parser) multigraph() error {
	value, err := r.Value()
	if err != nil {
		return err
	}
	return r.draft.DeclareMultigraph(r.Line, value)
}

// elements reads Cytoscape's one list of nodes and edges.
func (r *parser) elements() error {
	var nodes *layout
	edges := r.usualEdges()
	edges.inData = true
	return r.Array("a list of elements", func() error {
		o := r.lookAtItems()
		if data := o.get("data"); data.hasAny("source") && data.hasAny("target") || string(o.get("group").text) == "edges" {
			return r.edgeObject(edges)
		}
		if nodes == nil {
			nodes = r.startNodes(o)
		}
		return r.node(nodes)
	})
}
