package formats

import (
	"encoding/json"
	"io"
	"strconv"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/textout"
)

var jsonWriter = writer{title: "JSON", extensions: ".json", lost: func(*instance.Instance) error { return nil }, write: writeJSON}

// writeJSON writes node-link data, with a line for each vertex and each edge.
func writeJSON(j outFile, w io.Writer) error {
	out, names := textout.New(w), spellNames(j.in, jsonString)
	out.Put(`{"directed": false, "multigraph": `, strconv.FormatBool(isMultigraph(j.in)), `, "graph": {}`)
	writeJSONNodes(out, j, names)
	writeJSONEdges(out, j.in, names)
	out.Put("}\n")
	return out.Flush()
}

func writeJSONNodes(out *textout.Writer, j outFile, names []string) {
	in, withMaxCopies := j.in, anyVertex(j.in, hasMaxCopies)
	writeJSONList(out, "nodes", in.NumVertices(), func(v instance.Vertex) {
		out.Put(`"id": `, names[v], `, "weight": `, number.Format(in.Weight(v)))
		if !j.omitCapacity {
			out.Put(`, "capacity": `, spellCapacity(in, v, `"unlimited"`)) // strict parsers refuse Python's Infinity
		}
		if withMaxCopies {
			out.Put(`, "max_copies": `, spellMaxCopies(in, v, "null"))
		}
	})
}

func writeJSONEdges(out *textout.Writer, in *instance.Instance, names []string) {
	withDemands := hasDemands(in)
	writeJSONList(out, "edges", in.NumEdges(), func(e instance.Edge) {
		if ends := in.Ends(e); len(ends) > 2 {
			out.Put(`"vertices": [`, names[ends[0]])
			for _, v := range ends[1:] {
				out.Put(", ", names[v])
			}
			out.Put("]")
		} else {
			source, target := endsOfPair(in, e)
			out.Put(`"source": `, names[source], `, "target": `, names[target])
		}
		if withDemands {
			out.Put(`, "demand": `, in.FormatAmount(in.Demand(e)))
		}
	})
}

// writeJSONList adds a list of n objects to the graph.
func writeJSONList[Index ~int32](out *textout.Writer, key string, n int, writeMembers func(Index)) {
	out.Put(",\n \"", key, `": [`)
	opener := "\n  {"
	for i := 0; i < n && out.OK(); i++ {
		out.Put(opener)
		writeMembers(Index(i))
		out.Put("}")
		opener = ",\n  {"
	}
	out.Put("]")
}

func jsonString(text string) string {
	quoted, _ := json.Marshal(text) // a string always marshals
	return string(quoted)
}
