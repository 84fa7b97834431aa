package main

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/capcover/capcover/internal/text/escape"
	"github.com/capcover/capcover/internal/text/spell"
)

func tables(opts options, rows []row) string {
	method := fmt.Sprintf("Each run has %g s, and counts as that long without a proof in that time.", opts.limit.Seconds())
	if len(opts.solveFlags) > 0 {
		method += " Flags: " + escape.Markdown(strings.Join(opts.solveFlags, " ")) + "."
	}
	return method + "\nAnother solver's column has its seconds to a proof, or its gap.\n\n" +
		escape.MarkdownTable(instanceCells(rows)) + "\n" + escape.MarkdownTable(summaryCells(rows))
}

func instanceCells(rows []row) [][]string {
	others := rivals(rows)
	cells := [][]string{append([]string{"Instance", ours, "Proof", "Seconds", "Peak MB"}, others...)}
	for _, r := range rows {
		line := []string{r.name, spell.None, spell.None, spell.None, spell.None}
		if own, ok := r.runs[ours]; ok {
			line = []string{r.name, own.outcome(), cmp.Or(own.Proof, spell.None), fmt.Sprintf("%.3f", own.Seconds), megabytes(own.PeakBytes)}
		}
		for _, name := range others {
			switch rival, ok := r.runs[name]; {
			case !ok:
				line = append(line, spell.None)
			case rival.proved():
				line = append(line, fmt.Sprintf("%.3f", rival.Seconds))
			default:
				line = append(line, rival.outcome())
			}
		}
		cells = append(cells, line)
	}
	return cells
}

func summaryCells(rows []row) [][]string {
	cells := [][]string{{"Summary", "Result"}}
	add := func(label, value string) { cells = append(cells, []string{label, cmp.Or(value, spell.None)}) }
	others := rivals(rows)
	everyone := append([]string{ours}, others...)
	for _, name := range everyone {
		proved, measured := proofs(rows, name)
		add("Proved by "+name, fmt.Sprintf("%d of %d", proved, measured))
	}
	add("Proofs of capcover by kind", proofKinds(rows))
	for _, name := range others {
		add("Speed-up over "+name, speedUp(rows, name))
	}
	if len(others) > 1 {
		add("Speed-up over the fastest other solver on each instance", speedUp(rows, others...))
	}
	if _, measured := proofs(rows, ours); measured > 0 && len(others) > 0 {
		add(fmt.Sprintf("Proved over %g s sooner by another solver", noticeableLead), cmp.Or(strings.Join(provedSoonerByOthers(rows), ", "), "none"))
	}
	add("Known optima that capcover finds", optimaFound(rows))
	add("Mean gap of open instances with equal demands", meanGap(rows, true))
	add("Mean gap of open instances with unequal demands", meanGap(rows, false))
	add("Worst gap with equal demands", worstGap(rows, true))
	add("Worst gap with unequal demands", worstGap(rows, false))
	for _, name := range everyone {
		if peak := peakMemory(rows, name); peak != "" {
			add("Peak memory of "+name, peak)
		}
	}
	return cells
}

func (r run) outcome() string {
	switch {
	case r.proved(), r.failed():
		return r.Status
	case r.settled():
		return r.Status + ", too late"
	}
	return gapText(r.gap())
}

func gapText(gap float64) string {
	switch {
	case math.IsInf(gap, 1):
		return "no cover"
	case gap > 0 && gap < 0.0001:
		return "under 0.01%"
	}
	return fmt.Sprintf("%.2f%%", 100*gap)
}

func megabytes(bytes int64) string {
	return spell.ShownIf(bytes != 0, fmt.Sprintf("%.0f", float64(bytes)/1e6))
}

// referenceNote shows how much was checked, since a misnamed instance escapes the check.
func referenceNote(rows []row, reference map[string]interval) string {
	if reference == nil {
		return ""
	}
	listed := 0
	for _, r := range rows {
		if r.known != nil {
			listed++
		}
	}
	return fmt.Sprintf("\nThe reference lists %d of the %d instances.\n", listed, len(rows))
}

func section(title string, items []string) string {
	if len(items) == 0 {
		return ""
	}
	var text strings.Builder
	text.WriteString("\n## " + title + "\n\n")
	for _, item := range items {
		text.WriteString("- " + escape.Markdown(item) + "\n")
	}
	return text.String()
}
