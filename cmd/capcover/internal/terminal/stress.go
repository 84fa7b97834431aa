package terminal

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/cell"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
)

// WriteStress writes what a hunt found, for a person or as JSON. The file that holds
// the worst instance, and the command that tries it again, may be empty.
func WriteStress(w io.Writer, r crosscheck.StressResult, file, command string, asJSON bool) error {
	switch {
	case r.Worst.Instance == nil:
		return errors.New("the hunt tried no instance, so there is nothing to write")
	case asJSON:
		return writeStressJSON(w, r, file, command)
	}
	worst := r.Worst
	var facts spell.Table
	switch {
	case worst.Fault != "":
		facts.Add("fault", spell.Printable(worst.Reason))
	case worst.Guarantee > 0:
		facts.Add("fault", "none found; the guarantee of "+number.Format(worst.Guarantee)+" held")
	default:
		facts.Add("fault", "none found; there was no guarantee to check")
	}
	if worst.Cover != nil {
		label := "worst ratio"
		if worst.Fault != "" {
			label = "ratio"
		}
		facts.Add(label, fmt.Sprintf("%s = %s / %s", spell.Ratio(worst.Ratio, worst.Ratio),
			number.Format(worst.Cost), number.Format(worst.Optimum)))
	}
	facts.Add("optimum", number.Format(worst.Optimum)+", by trying every assignment")
	facts.Add("instance", describeFinding(r))
	tried := number.Count(r.Instances, "instance", "instances") + " in " + spell.Duration(r.Elapsed)
	if r.Minimal {
		tried += ", with the shrinking"
	}
	if r.Skipped > 0 {
		tried += fmt.Sprintf("; the method did not apply to %d", r.Skipped)
	}
	facts.Add("tried", tried)
	if file != "" {
		facts.Add("saved", spell.Printable(file))
	}
	text := facts.String() + "\n" + attemptVertices(worst).String() + "\n" + attemptEdges(worst).String()
	if command != "" {
		text += "\nTo see it again:\n" + command + "\n"
	}
	_, err := io.WriteString(w, text)
	return err
}

func describeFinding(r crosscheck.StressResult) string {
	in := r.Worst.Instance
	size := number.Count(in.NumVertices(), "vertex", "vertices") + ", " + number.Count(in.NumEdges(), "edge", "edges")
	switch {
	case r.Minimal:
		return size + "; minimal"
	case r.Flaky:
		return size + "; the method did not repeat its fault when asked again"
	}
	return size
}

// A vertexColumn is left out if every vertex has the value that goes without saying.
type vertexColumn struct {
	title, implied string
	cell           func(instance.Vertex) string
}

func attemptVertices(a crosscheck.Attempt) spell.Table {
	in := a.Instance
	copiesIn := func(cover *instance.Cover) func(instance.Vertex) string {
		return func(v instance.Vertex) string {
			if cover == nil {
				return spell.None
			}
			return spellCopies(cover.Copies[v])
		}
	}
	limit := func(v instance.Vertex) string {
		if copies, limited := in.MaxCopies(v); limited {
			return spellCopies(copies)
		}
		return "unlimited"
	}
	rows := make(spell.Table, 1+in.NumVertices())
	for _, column := range []vertexColumn{
		{"vertex", "", func(v instance.Vertex) string { return spell.Printable(in.Name(v)) }},
		{"weight", "", func(v instance.Vertex) string { return number.Format(in.Weight(v)) }},
		{"capacity", "", func(v instance.Vertex) string { return in.FormatAmount(in.Capacity(v)) }},
		{"max_copies", "unlimited", limit},
		{"min_copies", "0", func(v instance.Vertex) string { return spellCopies(in.MinCopies(v)) }},
		{"owned", "0", func(v instance.Vertex) string { return spellCopies(in.Owned(v)) }},
		{"its copies", "", copiesIn(a.Cover)},
		{"optimal copies", "", copiesIn(a.Cheapest)},
	} {
		cells, isShown := []string{column.title}, column.implied == ""
		for v := range instance.Vertex(in.NumVertices()) {
			cells = append(cells, column.cell(v))
			isShown = isShown || cells[v+1] != column.implied
		}
		for row := 0; isShown && row < len(rows); row++ {
			rows[row] = append(rows[row], cells[row])
		}
	}
	return rows
}

func attemptEdges(a crosscheck.Attempt) (rows spell.Table) {
	in := a.Instance
	owner := func(cover *instance.Cover, e instance.Edge) string {
		if cover == nil {
			return spell.None
		}
		return spell.Printable(in.Name(cover.Assignment[e]))
	}
	rows.Add("edge", "demand", "its end", "optimal end")
	for e := range instance.Edge(in.NumEdges()) {
		var ends []string
		for _, v := range in.Ends(e) {
			ends = append(ends, spell.Printable(in.Name(v)))
		}
		if name := in.EdgeName(e); name != "" {
			ends = slices.Insert(ends, 0, spell.Printable(name)+":")
		}
		rows.Add(strings.Join(ends, " "), in.FormatAmount(in.Demand(e)), owner(a.Cover, e), owner(a.Cheapest, e))
	}
	return rows
}

// writeStressJSON writes the fields that docs/commands.md defines.
func writeStressJSON(w io.Writer, r crosscheck.StressResult, file, command string) error {
	worst := r.Worst
	var graph strings.Builder
	if err := formats.Write(context.Background(), &graph, worst.Instance, formats.WriteOptions{Format: formats.JSON}); err != nil {
		return err
	}
	_, err := fmt.Fprintf(w, `{"held": %t, "fault": %s, "reason": %s, "guarantee": %s, "ratio": %s, "cost": %s, "optimum": %s,
 "instances": %d, "skipped": %d, "minimal": %t, "flaky": %t, "seconds": %s, "file": %s, "reproduce": %s,
 "instance": %s}
`,
		worst.Fault == "", cell.Words(worst.Fault).JSON(), cell.Words(worst.Reason).JSON(), cell.FigureIf(worst.Guarantee > 0, worst.Guarantee).JSON(),
		cell.FigureIf(worst.Cover != nil && !math.IsInf(worst.Ratio, 1), worst.Ratio).JSON(), cell.FigureIf(worst.Cover != nil, worst.Cost).JSON(), number.Format(worst.Optimum),
		r.Instances, r.Skipped, r.Minimal, r.Flaky, cell.Seconds(r.Elapsed).JSON(), cell.Words(file).JSON(), cell.Words(command).JSON(),
		strings.TrimSpace(graph.String()))
	return err
}
