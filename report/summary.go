package report

import (
	"fmt"
	"io"
	"strconv"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
)

// summaryVertices keeps a summary to one screen.
const summaryVertices = 15

// WriteSummary writes a result for a person: its status, cost and bound, what the
// bound rests on, and the first few open vertices.
func WriteSummary(w io.Writer, in *instance.Instance, r instance.Result) error {
	if err := checkResult(in, r); err != nil {
		return err
	}
	return writeText(w, in, r, summaryVertices)
}

func writeText(w io.Writer, in *instance.Instance, r instance.Result, mostVertices int) error {
	var facts spell.Table
	facts.Add("status", spell.Status(in, r))
	facts.AddBounds(r, "none")
	if r.Guarantee > 1 {
		facts.Add("guarantee", "at most "+number.Format(r.Guarantee)+" times the optimum")
	}
	if r.Rows > 0 {
		facts.Add("separation", number.Count(r.Rounds, "round", "rounds")+", "+number.Count(r.Rows, "row", "rows"))
	}
	if r.Elapsed > 0 {
		facts.Add("time", spell.Duration(r.Elapsed))
	}
	text := facts.String()
	if r.Cover != nil && in.NumEdges() > 0 {
		text += "\n" + describeCover(in, r.Cover, mostVertices)
	}
	_, err := io.WriteString(w, text)
	return err
}

func describeCover(in *instance.Instance, cover *instance.Cover, mostVertices int) string {
	loads, open := in.Loads(cover.Assignment), openVertices(cover)
	var rows spell.Table
	rows.Add("vertex", "copies", "load")
	for _, v := range open[:min(len(open), mostVertices)] {
		rows.Add(spell.Printable(in.Name(v)), strconv.FormatInt(cover.Copies[v], 10), in.FormatAmount(loads[v]))
	}
	if hidden := len(open) - mostVertices; hidden > 0 {
		return rows.String() + fmt.Sprintf("and %d more; --json or -o FILE gives them all\n", hidden)
	}
	return rows.String()
}

func openVertices(cover *instance.Cover) (open []instance.Vertex) {
	for v, copies := range cover.Copies {
		if copies > 0 {
			open = append(open, instance.Vertex(v))
		}
	}
	return open
}
