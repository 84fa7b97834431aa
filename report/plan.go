package report

import (
	"encoding/csv"
	"errors"
	"io"
	"iter"
	"slices"
	"strconv"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/cell"
	"github.com/capcover/capcover/internal/text/escape"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/planfile"
	"github.com/capcover/capcover/report/internal/workbook"
)

// pooled stands for the copy of an edge where copies share their vertex's load.
const pooled = "pooled"

var errNoPlan = errors.New("there is no cover to make a plan from")

// A plan is a cover as rows, which docs/outputs.md defines.
type plan struct {
	in    *instance.Instance
	cover *instance.Cover
	loads []instance.Amount
	open  []instance.Vertex
	owns  bool // some copies are owned, so that fewer are bought than used
}

func planOf(in *instance.Instance, cover *instance.Cover) plan {
	return plan{in, cover, in.Loads(cover.Assignment), openVertices(cover), anyVertexHas(in, in.Owned)}
}

func anyVertexHas(in *instance.Instance, copies func(instance.Vertex) int64) bool {
	for v := range instance.Vertex(in.NumVertices()) {
		if copies(v) > 0 {
			return true
		}
	}
	return false
}

func openVertices(cover *instance.Cover) (open []instance.Vertex) {
	for v, copies := range cover.Copies {
		if copies > 0 {
			open = append(open, instance.Vertex(v))
		}
	}
	return open
}

func (p plan) toBuy(v instance.Vertex) int64 { return p.in.ToBuy(v, p.cover.Copies[v]) }

func (p plan) cost(v instance.Vertex) float64 {
	scale := p.in.WeightScale()
	return number.Steps(p.in.Weight(v), scale) * float64(p.toBuy(v)) / max(scale, 1)
}

// stock returns the copies of v, how many of them are owned, and how many are to be bought.
func (p plan) stock(v instance.Vertex) []string {
	return []string{strconv.FormatInt(p.cover.Copies[v], 10), strconv.FormatInt(p.in.Owned(v), 10), strconv.FormatInt(p.toBuy(v), 10)}
}

// ifOwns takes the cells of a stock, or their headings, and keeps only the copies if none are owned.
func (p plan) ifOwns(stock ...string) []string {
	if p.owns {
		return stock
	}
	return stock[:1]
}

// totalToBuy is a float64, since the copies of all vertices may overflow an integer.
func (p plan) totalToBuy() (copies float64) {
	for _, v := range p.open {
		copies += float64(p.toBuy(v))
	}
	return copies
}

// served yields each edge of v with the copy that takes it.
func (p plan) served(v instance.Vertex) iter.Seq2[instance.Edge, string] {
	return func(yield func(instance.Edge, string) bool) {
		var before instance.Amount // the load of v's earlier edges
		for _, e := range p.in.Incident(v) {
			if p.cover.Assignment[e] != v {
				continue
			}
			if !yield(e, copyAfter(p.in, v, before)) {
				return
			}
			before += p.in.Demand(e)
		}
	}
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

func (p plan) partners(e instance.Edge) []instance.Vertex {
	return slices.DeleteFunc(slices.Clone(p.in.Ends(e)), func(end instance.Vertex) bool { return end == p.cover.Assignment[e] })
}

// ifNamed keeps a cell of the edges' names, or its heading, only if the instance has any.
func ifNamed[Cell string | workbook.Column](in *instance.Instance, cell Cell) []Cell {
	if in.HasEdgeNames() {
		return []Cell{cell}
	}
	return nil
}

func (p plan) edgeColumns() []workbook.Column {
	return slices.Concat(
		[]workbook.Column{{Name: planfile.Vertex, IsText: true}, {Name: "copy"}, {Name: planfile.Partner, IsText: true}, {Name: planfile.Edge}},
		ifNamed(p.in, workbook.Column{Name: planfile.Name, IsText: true}),
		[]workbook.Column{{Name: planfile.Source, IsText: true}, {Name: planfile.Target, IsText: true}, {Name: "demand"}})
}

// edgeCells fills in the edgeColumns. Each name goes through guard.
func (p plan) edgeCells(e instance.Edge, ofCopy string, guard func(string) string) []string {
	name := func(v instance.Vertex) string { return guard(p.in.Name(v)) }
	var partner, source, target string
	switch ends := p.in.Ends(e); len(ends) {
	case 1:
		source, target = name(ends[0]), name(ends[0])
	case 2:
		partner, source, target = name(p.partners(e)[0]), name(ends[0]), name(ends[1])
	default:
		partner = cell.Names(p.in, p.partners(e))
	}
	return slices.Concat(
		[]string{name(p.cover.Assignment[e]), ofCopy, partner, strconv.Itoa(int(e) + 1)},
		ifNamed(p.in, guard(p.in.EdgeName(e))),
		[]string{source, target, p.in.FormatAmount(p.in.Demand(e))})
}

// writePlan writes a row for each edge, in the order of the vertices and copies that serve them.
func writePlan(w io.Writer, in *instance.Instance, r instance.Result) error {
	if r.Cover == nil {
		return errNoPlan
	}
	p, table := planOf(in, r.Cover), csv.NewWriter(w)
	// The table keeps its first error for the end.
	write := func(edge, stock []string, load, capacity string) {
		_ = table.Write(slices.Concat(edge, stock[:1], []string{load, capacity}, stock[1:]))
	}
	var header []string
	for _, c := range p.edgeColumns() {
		header = append(header, c.Name)
	}
	write(header, p.ifOwns(planfile.Copies, planfile.Owned, planfile.ToBuy), "load", "capacity")
	listsIdle := anyVertexHas(in, in.LeastCopies) // only then may a vertex without an edge get a row
	for _, v := range p.open {
		stock, load, capacity := p.ifOwns(p.stock(v)...), in.FormatAmount(p.loads[v]), in.FormatAmount(in.Capacity(v))
		idle := true
		for e, ofCopy := range p.served(v) {
			write(p.edgeCells(e, ofCopy, escape.Formula), stock, load, capacity)
			idle = false
		}
		if idle && listsIdle {
			write(append([]string{escape.Formula(in.Name(v))}, make([]string, len(header)-1)...), stock, load, capacity)
		}
	}
	table.Flush()
	return table.Error()
}
