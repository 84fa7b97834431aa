package terminal

import (
	"strconv"
	"time"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
)

// Stats is the table of solve --stats, with the reading of the instance as its first row.
func Stats(in *instance.Instance, reading time.Duration, phases []instance.Phase) string {
	table := spell.Table{{"phase", "time", "cost", "bound", "open parts", "vertices", "edges", "note"}}
	read := instance.Phase{Name: "read", Elapsed: reading, OpenParts: 1, OpenVertices: in.NumVertices(), OpenEdges: in.NumEdges()}
	for _, p := range append([]instance.Phase{read}, phases...) {
		row := []string{p.Name, spell.Duration(p.Elapsed), spell.ShownIf(p.Cost > 0, number.Format(p.Cost)), spell.ShownIf(p.Cost > 0, number.Format(p.LowerBound))}
		for _, size := range []int{p.OpenParts, p.OpenVertices, p.OpenEdges} {
			row = append(row, spell.ShownIf(size > 0, strconv.Itoa(size)))
		}
		table.Add(append(row, p.Note)...)
	}
	return table.String()
}
