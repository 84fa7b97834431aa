package report

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/cell"
	"github.com/capcover/capcover/internal/text/escape"
)

// pooled stands for the copy of an edge where copies share their vertex's load.
const pooled = "pooled"

// writePlan writes a row for each edge, in the order of the vertices and copies
// that serve them. docs/outputs.md defines the table.
func writePlan(w io.Writer, in *instance.Instance, r instance.Result) error {
	if r.Cover == nil {
		return errors.New("there is no cover to make a plan from")
	}
	table := csv.NewWriter(w)
	// The table keeps its first error for the end.
	_ = table.Write([]string{"vertex", "copy", "partner", "edge", "source", "target", "demand", "copies", "load", "capacity"})
	loads := in.Loads(r.Cover.Assignment)
	for _, v := range openVertices(r.Cover) {
		var before instance.Amount // the load of v's earlier edges
		for _, e := range in.Incident(v) {
			if r.Cover.Assignment[e] != v {
				continue
			}
			source, target := pairOf(in, e)
			_ = table.Write([]string{
				escape.Formula(in.Name(v)), copyAfter(in, v, before), partnersOf(in, e, v),
				strconv.Itoa(int(e) + 1), source, target, in.FormatAmount(in.Demand(e)),
				strconv.FormatInt(r.Cover.Copies[v], 10), in.FormatAmount(loads[v]), in.FormatAmount(in.Capacity(v)),
			})
			before += in.Demand(e)
		}
	}
	table.Flush()
	return table.Error()
}

// copyAfter names the copy of v that takes the next edge after so much load.
func copyAfter(in *instance.Instance, v instance.Vertex, load instance.Amount) string {
	switch {
	case !in.UnitDemands():
		return pooled
	case load == 0:
		return "1"
	}
	return strconv.FormatInt(int64(load/in.Capacity(v))+1, 10)
}

// pairOf returns the two ends of e for a table, or nothing for a hyperedge.
func pairOf(in *instance.Instance, e instance.Edge) (source, target string) {
	ends := in.Ends(e)
	if len(ends) > 2 {
		return "", ""
	}
	return escape.Formula(in.Name(ends[0])), escape.Formula(in.Name(ends[len(ends)-1]))
}

// partnersOf returns the end of e that is not v, or a JSON list if there are several.
func partnersOf(in *instance.Instance, e instance.Edge, v instance.Vertex) string {
	others := slices.DeleteFunc(slices.Clone(in.Ends(e)), func(end instance.Vertex) bool { return end == v })
	switch len(others) {
	case 0:
		return ""
	case 1:
		return escape.Formula(in.Name(others[0]))
	}
	return cell.Names(in, others)
}
