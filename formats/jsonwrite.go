package formats

import (
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/number"
)

func checkJSON(in *instance.Instance) error {
	for v := range instance.Vertex(in.NumVertices()) {
		// A limit is the one number that an instance holds with more digits than a reader does.
		if copies, limited := in.MaxCopies(v); limited {
			if _, err := parseMaxCopies(strconv.AppendInt(nil, copies, 10)); err != nil {
				return fmt.Errorf("vertex %s: max_copies %d %w", quote(in.Name(v)), copies, err)
			}
		}
	}
	return checkNames(in)
}

// writeJSON writes node-link data, with a line for each vertex and each edge.
func writeJSON(out *output, in *instance.Instance) {
	// Only a multigraph keeps its repeated edges. A hypergraph is called one
	// without a search for them, since no graph library loads it either way.
	multigraph := in.MostEnds() > 2
	if !multigraph {
		_, multigraph = findParallelEdge(in)
	}
	names := spellNames(in, jsonString)
	out.write(`{"directed": false, "multigraph": `, strconv.FormatBool(multigraph), `, "graph": {}`)
	writeJSONNodes(out, in, names)
	writeJSONEdges(out, in, names)
	out.write("}\n")
}

func writeJSONNodes(out *output, in *instance.Instance, names []string) {
	anyLimited := false
	for v := range instance.Vertex(in.NumVertices()) {
		_, limited := in.MaxCopies(v)
		anyLimited = anyLimited || limited
	}
	writeJSONList(out, "nodes", in.NumVertices(), func(v instance.Vertex) {
		capacity := in.FormatAmount(in.Capacity(v))
		if in.Capacity(v) == instance.UnlimitedAmount {
			capacity = `"unlimited"` // strict parsers refuse Python's Infinity
		}
		out.write(`"id": `, names[v], `, "weight": `, number.Format(in.Weight(v)), `, "capacity": `, capacity)
		if copies, limited := in.MaxCopies(v); limited {
			out.write(`, "max_copies": `, strconv.FormatInt(copies, 10))
		} else if anyLimited {
			out.write(`, "max_copies": null`)
		}
	})
}

func writeJSONEdges(out *output, in *instance.Instance, names []string) {
	withDemands := hasDemands(in)
	writeJSONList(out, "edges", in.NumEdges(), func(e instance.Edge) {
		if ends := in.Ends(e); len(ends) > 2 {
			out.write(`"vertices": [`, names[ends[0]])
			for _, v := range ends[1:] {
				out.write(", ", names[v])
			}
			out.write("]")
		} else {
			source, target := endsOfPair(in, e)
			out.write(`"source": `, names[source], `, "target": `, names[target])
		}
		if withDemands {
			out.write(`, "demand": `, in.FormatAmount(in.Demand(e)))
		}
	})
}

// writeJSONList adds a list of n objects to the graph.
func writeJSONList[Index ~int32](out *output, key string, n int, writeMembers func(Index)) {
	out.write(",\n \"", key, `": [`)
	opener := "\n  {"
	for i := 0; i < n && out.err == nil; i++ {
		out.write(opener)
		writeMembers(Index(i))
		out.write("}")
		opener = ",\n  {"
	}
	out.write("]")
}

func jsonString(text string) string {
	quoted, _ := json.Marshal(text) // a string always marshals
	return string(quoted)
}
