package rows

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/cell"
	"github.com/capcover/capcover/internal/text/escape"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
)

// Solve has the fields of report.Solve, which documents them.
type Solve struct {
	Name                 string
	Capacity             *float64
	Status               instance.Status
	Note                 string
	CoverFile, ProofFile string
	JSON                 []byte

	Cost, LowerBound, Gap float64
	Proof                 instance.Proof
	Copies                float64
	Vertices, Edges       int
	Elapsed               time.Duration
}

// HasResult is false for a solve that failed.
func (s Solve) HasResult() bool { return s.Status != crosscheck.Failed }

// HasCover reports whether the solve has a cost.
func (s Solve) HasCover() bool { return s.Status == instance.Optimal || s.Status == instance.Feasible }

func (s Solve) hasBound() bool { return s.HasResult() && s.Status != instance.Infeasible }

func (s Solve) capacityCell() cell.Cell {
	if s.Capacity == nil {
		return cell.Cell{}
	}
	return cell.Figure(*s.Capacity)
}

var solveColumns = []string{
	"file", "capacity", "status", "cost", "lower_bound", "gap", "proof", "copies", "vertices", "edges", "seconds", "cover_file", "proof_file", "note",
}

func (s Solve) record() record {
	r := record{
		"file": cell.Words(s.Name), "capacity": s.capacityCell(), "status": cell.Words(s.Status), "proof": cell.Words(s.Proof),
		"cost": cell.FigureIf(s.HasCover(), s.Cost), "lower_bound": cell.FigureIf(s.hasBound(), s.LowerBound),
		"gap": cell.FigureIf(s.HasCover(), s.Gap), "copies": cell.FigureIf(s.HasCover(), s.Copies),
		"cover_file": cell.Words(s.CoverFile), "proof_file": cell.Words(s.ProofFile), "note": cell.Words(s.Note),
	}
	if s.HasResult() {
		r["vertices"], r["edges"], r["seconds"] = cell.Figure(float64(s.Vertices)), cell.Figure(float64(s.Edges)), cell.Seconds(s.Elapsed)
	}
	return r
}

// figureHeads are the columns for a person, and figureWidths the room for each in text.
var (
	figureHeads  = []string{"capacity", "status", "cost", "bound", "gap", "proof", "copies", "time"}
	figureWidths = []int{8, 10, 8, 8, 7, 13, 6, 9}
)

// shown drops the first column, the capacity, unless the table is of a sweep.
func shown[T string | int](columns []T, sweep bool) []T {
	if sweep {
		return columns
	}
	return columns[1:]
}

// figures are the cells under figureHeads.
func (s Solve) figures() []string {
	return []string{
		spell.ShownIf(s.Capacity != nil, s.capacityCell().Text), string(s.Status),
		spell.ShownIf(s.HasCover(), number.Format(s.Cost)), spell.ShownIf(s.hasBound(), number.Format(s.LowerBound)),
		spell.ShownIf(s.HasCover(), spell.Gap(s.Gap)), spell.ShownIf(s.Proof != "", string(s.Proof)),
		spell.ShownIf(s.HasCover(), number.Format(s.Copies)), spell.ShownIf(s.HasResult(), spell.Duration(s.Elapsed)),
	}
}

// A SolveWriter writes solves as they come. It is for one goroutine at a time.
type SolveWriter struct {
	out     io.Writer
	format  string
	sweep   bool
	started bool
	widths  []int
}

// NewSolveWriter returns a writer of one of the formats of [NewComparisonWriter]. Text and
// Markdown have a column of capacities only for a sweep.
func NewSolveWriter(w io.Writer, format string, sweep bool) (*SolveWriter, error) {
	_, err := NewComparisonWriter(w, format)
	return &SolveWriter{out: w, format: strings.ToLower(format), sweep: sweep, widths: slices.Clone(shown(figureWidths, sweep))}, err
}

// Write writes a row in one piece, and holds nothing back.
func (w *SolveWriter) Write(s Solve) error {
	var head, line, note string
	if s.Note != "" {
		note = spell.Printable(s.Note)
	}
	heads, figures := shown(figureHeads, w.sweep), shown(s.figures(), w.sweep)
	switch w.format {
	case "csv":
		head, line = strings.Join(solveColumns, ",")+"\n", csvLines(solveColumns, []record{s.record()})
	case "json":
		if line = string(s.JSON) + "\n"; s.JSON == nil {
			line = fmt.Sprintf(`{"input":{"name":%s},"status":%s,"error":%s}`+"\n", cell.Quote(s.Name), cell.Quote(string(s.Status)), cell.Quote(s.Note))
		}
	case "markdown":
		heads = slices.Concat([]string{"instance"}, heads, []string{"note"})
		cells := slices.Concat([]string{spell.Printable(s.Name)}, figures, []string{note})
		head = escape.MarkdownTable([][]string{heads})
		line = strings.TrimPrefix(escape.MarkdownTable([][]string{heads, cells}), head)
	default:
		name := spell.Printable(s.Name)
		if note != "" {
			name += ": " + note
		}
		line = w.align(figures) + name + "\n"
		head = w.align(heads) + "instance\n"
	}
	if !w.started {
		line, w.started = head+line, true
	}
	_, err := io.WriteString(w.out, line)
	return err
}

// align cannot see the rows to come, so a column widens when it has to. That is also why
// the name, whose length varies most, comes last.
func (w *SolveWriter) align(cells []string) string {
	var line strings.Builder
	for i, text := range cells {
		w.widths[i] = max(w.widths[i], len(text))
		fmt.Fprintf(&line, "%-*s  ", w.widths[i], text)
	}
	return line.String()
}

// WriteSolves writes a whole table.
func WriteSolves(out io.Writer, format string, solves []Solve) error {
	w, err := NewSolveWriter(out, format, IsSweep(solves))
	for i := 0; err == nil && i < len(solves); i++ {
		err = w.Write(solves[i])
	}
	return err
}

// SolveTable is the table for a page.
func SolveTable(solves []Solve) (t spell.Table) {
	sweep := IsSweep(solves)
	t.Add(append([]string{"instance"}, shown(figureHeads, sweep)...)...)
	for _, s := range solves {
		t.Add(append([]string{s.Name}, shown(s.figures(), sweep)...)...)
	}
	return t
}

// IsSweep reports whether the solves are those of a range of capacities.
func IsSweep(solves []Solve) bool {
	return slices.ContainsFunc(solves, func(s Solve) bool { return s.Capacity != nil })
}
