package json

import (
	"io"
	"strconv"

	"github.com/capcover/capcover/formats/internal/write"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/cell"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/textout"
)

// Writer is for the table of formats.
var Writer = write.Writer{Title: "JSON", Extensions: ".json", Lost: func(*instance.Instance) error { return nil }, Write: writeGraph}

// writeGraph writes node-link data, with a line for each vertex and each edge.
func writeGraph(f write.File, w io.Writer) error {
	out, names := textout.New(w), write.SpellNames(f.In, cell.Quote)
	out.Put(`{"directed": false, "multigraph": `, strconv.FormatBool(write.IsMultigraph(f.In)), `, "graph": {}`)
	writeNodes(out, f, names)
	writeEdges(out, f.In, names)
	out.Put("}\n")
	return out.Flush()
}

func writeNodes(out *textout.Writer, f write.File, names []string) {
	in, withMaxCopies, counts := f.In, write.AnyVertex(f.In, write.HasMaxCopies), write.CountsOf(f.In)
	writeList(out, "nodes", in.NumVertices(), func(v instance.Vertex) {
		out.Put(`"id": `, names[v], `, "weight": `, number.Format(in.Weight(v)))
		if !f.OmitCapacity {
			out.Put(`, "capacity": `, write.SpellCapacity(in, v, `"unlimited"`)) // strict parsers refuse Python's Infinity
		}
		if withMaxCopies {
			out.Put(`, "max_copies": `, write.SpellMaxCopies(in, v, "null"))
		}
		for _, count := range counts {
			out.Put(`, "`, count.Name, `": `, count.Spell(v))
		}
	})
}

func writeEdges(out *textout.Writer, in *instance.Instance, names []string) {
	withDemands := write.HasDemands(in)
	writeList(out, "edges", in.NumEdges(), func(e instance.Edge) {
		if ends := in.Ends(e); len(ends) > 2 {
			out.Put(`"vertices": [`, names[ends[0]])
			for _, v := range ends[1:] {
				out.Put(", ", names[v])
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
