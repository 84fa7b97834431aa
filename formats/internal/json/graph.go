package json

import (
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/remark"
)

// A graphState is what is known of the graph being read.
type graphState struct {
	nodeSieve, edgeSieve *draft.Sieve
	nodesKey, edgesKey   string // that held them, so far

	directed, byNetworkX bool
	// listsBothEnds is set if an edge may be listed at each of its ends.
	listsBothEnds bool
	// listed has, for each list in "adjacency", how many edges there were before it, and then their total.
	listed []int
	// keysLine is where a table lists its columns, if it does so apart from its rows.
	keysLine int

	// areCounted is set if the nodes have no ids, and are listed by their positions.
	areCounted, hasNumberedEnds bool
	// label has an attribute only if the ids are missing, or are Cytoscape's own numbers.
	label draft.Labelling
}

// drawing are the keys whose nested numbers are not worth a notice, and those that Cytoscape adds.
var drawing = []string{"pos", "position", "renderedPosition", "style", "graphics", "viz", "SUID", "name", "shared_name"}

// oneGraph starts a new graph, calls read for its nodes and edges, and resolves their names.
func (r *parser) oneGraph(read func()) {
	d := r.draft
	d.StartGraph()
	r.graphState = graphState{nodeSieve: draft.NewSieve(&d.Vertices.FieldSet, drawing...), edgeSieve: draft.NewSieve(&d.EdgeFields, drawing...)}
	read()
	r.queue.Flush()
	r.fillInListers()
	if d.Vertices.Listed {
		r.settleNames()
	} else if d.Table == nil && r.hasListIDs && goesToLists(d) {
		d.PlaceOf(0).Fail(remark.Ambiguous, `%s could be one vertex or several; write {"a": ["b", "c"]} for several, or list the vertices in %v`,
			scan.Quote(d.Mentioned.Names[d.EndsOf(0)[1]]), remark.Flag("vertices", "TABLE"))
	}
	if !d.Vertices.Listed && d.EdgeFields.Layout == nil { // or else package table has done this
		d.MergeTwinNumbers()
		d.NoteDoubtfulNames()
	}
	if r.listsBothEnds && !r.directed {
		d.DropMirrors()
	}
}

// goesToLists reports whether each edge goes from a name to a list, which is then no likelier to be an id.
func goesToLists(d *draft.Draft) bool {
	for e := range d.NumEdges() {
		if ends, names := d.EndsOf(e), d.Mentioned.Names; len(ends) != 2 || names[ends[0]][0] == '[' || names[ends[1]][0] != '[' {
			return false
		}
	}
	return d.NumEdges() > 0
}

var graphParts = []string{"nodes", "edges", "links", "adjacency", "elements"}

func isGraphPart(key string) bool {
	return slices.ContainsFunc(graphParts, func(part string) bool { return isKey(key, part) })
}

// graph reads an object with nodes and edges.
func (r *parser) graph() {
	line := r.startItem()
	r.Object(`an object with "nodes" and "edges"`, r.graphMember)
	if r.edgesKey == "" {
		r.At(line).Fail(remark.Missing, `the JSON has no "edges" or "links", as NetworkX's node_link_data writes, `+
			"and is neither a list of edges nor the neighbors of each vertex")
	}
}

func (r *parser) graphMember(key string) {
	switch part, next := strings.ToLower(key), r.Peek(); {
	case part == "multigraph":
		r.draft.DeclareMultigraph(r.Line, r.Value())
	case part == "directed":
		r.directed, r.byNetworkX = string(r.Value()) == "true", true
	case part == "edges" || part == "links":
		r.claim(&r.edgesKey, key)
		r.edges(false)
	case part == "nodes" || part == "vertices" && isNested(next):
		r.claim(&r.nodesKey, key)
		r.nodes()
	case part == "hyperedges":
		r.Here().Failf(`a hyperedge belongs in "edges", as {"vertices": [...]}`)
	case isNested(next) && draft.IsAttributeName(key):
		r.Here().Failf("%s stands beside the nodes and edges; give each of them its own value, or remove it", scan.Quote(key))
	case !isNested(next) || r.edgesKey != "":
		r.Skip()
	case part == "adjacency":
		r.edgesKey = key
		r.adjacency()
	case part == "elements" && next == '[':
		r.edgesKey = key
		r.elements()
	case part == "elements" || (part == "graph" || part == "data") && !r.byNetworkX && r.look().isGraph():
		r.Object("an object", r.graphMember)
		if part == "elements" && r.nodesKey != "" && r.edgesKey == "" { // Cytoscape leaves out an empty list
			r.edgesKey = key
		}
	default:
		r.Skip()
	}
}

func (r *parser) claim(part *string, key string) {
	if *part != "" {
		r.Here().Fail(remark.Ambiguous, "the graph has both %s and %s; remove one", scan.Quote(*part), scan.Quote(key))
	}
	*part = key
}

// elements reads Cytoscape's one list of nodes and edges.
func (r *parser) elements() {
	var nodes *layout
	edges := r.usualEdges(true)
	r.Array("a list of elements", func() {
		o := r.look()
		if hasUsualEnds(o.get("data")) || string(o.get("group").text) == "edges" {
			r.edgeObject(edges)
			return
		}
		if nodes == nil {
			nodes = r.startNodes(o)
		}
		r.node(nodes, false)
	})
}
