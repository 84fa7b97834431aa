package json

import (
	"io"
	"strconv"

	"github.com/capcover/capcover/formats/internal/write"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/cell"
	"github.com/capcover/capcover/internal/text/textout"
)

// Writer is for the table of formats.
var Writer = write.Writer{Title: "JSON", Extensions: ".json", Lost: func(*instance.Instance) error { return nil }, Write: writeGraph}

// writeGraph writes node-link data, with a line for each vertex and each edge.
func writeGraph(f write.File, w io.Writer) error {
	in, out, names := f.In, textout.New(w), write.SpellNames(f.In, cell.Quote)
	out.Put(`{"directed": false, "multigraph": `, strconv.FormatBool(write.IsMultigraph(in)), `, "graph": {}`)
	columns := f.Columns(`"unlimited"`, "null") // strict parsers refuse Python's Infinity
	writeList(out, "nodes", len(names), func(v instance.Vertex) {
		out.Put(`"id": `, names[v])
		for _, c := range columns {
			out.Put(`, "`, c.Name, `": `, c.Spell(v))
		}
	})
	withDemands, hasSets := write.HasDemands(in), write.LostHyperedge(in) != nil
	writeList(out, "edges", in.NumEdges(), func(e instance.Edge) {
		if name := in.EdgeName(e); name != "" {
			out.Put(`"id": `, cell.Quote(name), ", ")
		}
		if ends := in.Ends(e); len(ends) != 2 && hasSets {
			out.Put(`"vertices": [`)
			for i, v := range ends {
				out.Put(", "[:min(2, 2*i)], names[v])
			}
			out.Put("]")
		} else {
			source, target := write.EndsOfPair(in, e)
			out.Put(`"source": `, names[source], `, "target": `, names[target])
		}
		if withDemands {
			out.Put(`, "demand": `, in.FormatAmount(in.Demand(e)))
		}
	})
	out.Put("}\n")
	return out.Flush()
}

// writeList adds a list of n objects to the graph.
func writeList[Index ~int32](out *textout.Writer, key string, n int, writeMembers func(Index)) {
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
