package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/atomicfile"
	"github.com/capcover/capcover/internal/text/cell"
	"github.com/capcover/capcover/internal/text/escape"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
)

// A Solve is a row in a table of many solves. It keeps neither the instance nor
// the cover. docs/batches.md defines the columns.
type Solve struct {
	Name string
	// Capacity is that of every vertex in a step of a sweep, and nil otherwise.
	Capacity *float64
	// Status is [crosscheck.Failed], with the reason in Note, if there is no result.
	Status instance.Status
	Note   string
	// CoverFile and ProofFile are where the result and its proof were saved, if anywhere.
	CoverFile, ProofFile string
	// JSON is the whole result on one line, if Describe was asked for it.
	JSON []byte

	cost, bound, gap float64
	proof            instance.Proof
	copies           float64 // their sum may pass any integer type
	vertices, edges  int
	elapsed          time.Duration
}

// Describe gives the row the status and the figures of a result. JSON lines need withJSON.
func (s *Solve) Describe(in *instance.Instance, r instance.Result, withJSON bool) error {
	r, err := checked(in, r)
	if err != nil {
		return err
	}
	if withJSON {
		var whole, line bytes.Buffer
		if err := writeJSON(&whole, in, r); err != nil {
			return err
		}
		if err := json.Compact(&line, whole.Bytes()); err != nil {
			return err
		}
		s.JSON = line.Bytes()
	}
	s.Status, s.Note, s.cost, s.bound, s.gap, s.proof = r.Status, r.Reason, r.Cost, r.LowerBound, r.Gap(), r.Proof
	s.vertices, s.edges, s.elapsed, s.copies = in.NumVertices(), in.NumEdges(), r.Elapsed, 0
	if r.Cover != nil {
		for _, copies := range r.Cover.Copies {
			s.copies += float64(copies)
		}
	}
	return nil
}

func (s Solve) hasResult() bool { return s.Status != crosscheck.Failed }

func (s Solve) hasCover() bool { return s.Status == instance.Optimal || s.Status == instance.Feasible }

func (s Solve) hasBound() bool { return s.hasResult() && s.Status != instance.Infeasible }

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
		"file": cell.Words(s.Name), "capacity": s.capacityCell(), "status": cell.Words(s.Status), "proof": cell.Words(s.proof),
		"cost": cell.FigureIf(s.hasCover(), s.cost), "lower_bound": cell.FigureIf(s.hasBound(), s.bound),
		"gap": cell.FigureIf(s.hasCover(), s.gap), "copies": cell.FigureIf(s.hasCover(), s.copies),
		"cover_file": cell.Words(s.CoverFile), "proof_file": cell.Words(s.ProofFile), "note": cell.Words(s.Note),
	}
	if s.hasResult() {
		r["vertices"], r["edges"], r["seconds"] = cell.Figure(float64(s.vertices)), cell.Figure(float64(s.edges)), cell.Seconds(s.elapsed)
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
		spell.ShownIf(s.hasCover(), number.Format(s.cost)), spell.ShownIf(s.hasBound(), number.Format(s.bound)),
		spell.ShownIf(s.hasCover(), spell.Gap(s.gap)), spell.ShownIf(s.proof != "", string(s.proof)),
		spell.ShownIf(s.hasCover(), number.Format(s.copies)), spell.ShownIf(s.hasResult(), spell.Duration(s.elapsed)),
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

// SaveSolves writes solves to a file, as [SaveComparisons] does comparisons. The page of
// a sweep plots cost against capacity.
func SaveSolves(path string, solves []Solve) error {
	format, err := ComparisonFormat(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(out io.Writer) error {
		if format == "html" {
			return writeSolvesPage(out, solves)
		}
		w, err := NewSolveWriter(out, format, isSweep(solves))
		for i := 0; err == nil && i < len(solves); i++ {
			err = w.Write(solves[i])
		}
		return err
	})
}
