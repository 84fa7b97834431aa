package report

import (
	"io"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/planfile"
	"github.com/capcover/capcover/report/internal/workbook"
)

// writePlanBook writes the plan as a workbook: a row for each open vertex, and one for each edge.
func writePlanBook(w io.Writer, in *instance.Instance, r instance.Result) error {
	if r.Cover == nil {
		return errNoPlan
	}
	p := planOf(in, r.Cover)
	if err := planfile.CheckSheetRows(max(len(p.open), in.NumEdges())); err != nil {
		return err
	}
	vertexColumns := []workbook.Column{
		{Name: planfile.Vertex, IsText: true}, {Name: planfile.Copies}, {Name: planfile.Owned}, {Name: planfile.ToBuy},
		{Name: "weight"}, {Name: "cost"}, {Name: "load"}, {Name: "capacity"},
	}
	return workbook.Write(w,
		workbook.Sheet{Name: "to buy", Columns: vertexColumns, Rows: p.vertexRows},
		workbook.Sheet{Name: "assignment", Columns: p.edgeColumns(), Rows: p.edgeRows})
}

func (p plan) vertexRows(yield func([]string) bool) {
	for _, v := range p.open {
		if !yield(slices.Concat([]string{p.in.Name(v)}, p.stock(v), []string{
			number.Format(p.in.Weight(v)), number.Format(p.cost(v)), p.in.FormatAmount(p.loads[v]), p.in.FormatAmount(p.in.Capacity(v)),
		})) {
			return
		}
	}
}

func (p plan) edgeRows(yield func([]string) bool) {
	asIs := func(name string) string { return name } // a cell of text is never run
	for _, v := range p.open {
		for e, ofCopy := range p.served(v) {
			if !yield(p.edgeCells(e, ofCopy, asIs)) {
				return
			}
		}
	}
}
