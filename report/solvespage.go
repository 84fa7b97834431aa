package report

import (
	"html/template"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/output/rows"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
	"github.com/capcover/capcover/report/internal/chart"
)

type solvesBody struct {
	Plot template.HTML
	// Lines are the legend. There is no plot if they are TooMany.
	Lines              []plottedLine
	TooMany            bool
	HasGap, HasNoCover bool
	Table              pageTable
	Notes              []rows.SharedNote
}

type plottedLine struct{ Name, Colour string }

// writeSolvesPage writes solves as a web page, with a plot if they are a sweep.
func writeSolvesPage(w io.Writer, solves []rows.Solve) error {
	table, subtitle := rows.SolveTable(solves), number.Count(len(solves), "solve", "solves")
	if len(solves) > 0 && !slices.ContainsFunc(solves, func(s rows.Solve) bool { return s.Name != solves[0].Name }) {
		subtitle += " of " + spell.Legible(solves[0].Name, longestName)
		for i, row := range table { // to name it once is enough
			table[i] = row[1:]
		}
	}
	body := solvesBody{Table: onPage(table, func(i int) bool { return !solves[i].HasResult() })}
	for _, s := range solves {
		if s.Note != "" {
			body.Notes = append(body.Notes, rows.SharedNote{Methods: titleOf(s), Text: spell.Legible(s.Note, longestNote)})
		}
	}
	p := page{Solves: &body, Title: "Cheapest covers", Subtitle: subtitle + ": " + tally(solves)}
	if rows.IsSweep(solves) {
		p.Title = "Cost against capacity"
		body.plot(solves)
	}
	return p.write(w)
}

func titleOf(s rows.Solve) string {
	name := spell.Legible(s.Name, longestName)
	if s.Capacity != nil {
		name += ", capacity " + number.Format(*s.Capacity)
	}
	return name
}

func (b *solvesBody) plot(solves []rows.Solve) {
	var lines [][]chart.Step
	for _, s := range solves {
		if s.Capacity == nil {
			continue
		}
		if name := spell.Legible(s.Name, longestName); len(lines) == 0 || b.Lines[len(lines)-1].Name != name {
			lines, b.Lines = append(lines, nil), append(b.Lines, plottedLine{Name: name})
		}
		step := chart.Step{Capacity: *s.Capacity, Cost: math.NaN()}
		if s.HasCover() {
			step.Cost, step.Bound, step.Title = s.Cost, s.Cost, titleOf(s)+": cost "+number.Format(s.Cost)
		}
		if s.Status == instance.Feasible {
			step.Bound, step.Title = s.LowerBound, step.Title+", lower bound "+number.Format(s.LowerBound)
		}
		lines[len(lines)-1] = append(lines[len(lines)-1], step)
		b.HasGap, b.HasNoCover = b.HasGap || s.Status == instance.Feasible, b.HasNoCover || !s.HasCover()
	}
	if b.TooMany = len(lines) > len(chart.Colours); b.TooMany || !slices.ContainsFunc(solves, rows.Solve.HasCover) {
		return
	}
	for i := range b.Lines {
		b.Lines[i].Colour = chart.Colours[i]
	}
	b.Plot = template.HTML(chart.Sweep(lines))
}

// tally counts the rows of each status.
func tally(solves []rows.Solve) string {
	counts := make(map[instance.Status]int)
	for _, s := range solves {
		counts[s.Status]++
	}
	var parts []string
	for _, status := range []instance.Status{instance.Optimal, instance.Feasible, instance.Infeasible, instance.Unknown, crosscheck.Failed} {
		if counts[status] > 0 {
			parts = append(parts, strconv.Itoa(counts[status])+" "+string(status))
		}
	}
	return strings.Join(parts, ", ")
}
