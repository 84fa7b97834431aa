package main

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/capcover/capcover/internal/text/markdown"
)

// absent stands for a figure that was not measured.
const absent = "-"

func tables(opts options, rows []row) string {
	method := fmt.Sprintf("Each run has %g s, and counts as that long without a proof in that time.", opts.limit.Seconds())
	if len(opts.solveFlags) > 0 {
		method += " Flags: " + markdown.Escape(strings.Join(opts.solveFlags, " ")) + "."
	}
	return method + "\nAnother solver's column has its seconds to a proof, or its gap.\n\n" +
		markdown.Table(instanceCells(rows)) + "\n" + markdown.Table(summaryCells(rows))
}

func instanceCells(rows []row) [][]string {
	others := rivals(rows)
	cells := [][]string{append([]string{"Instance", ours, "Proof", "Seconds", "Peak MB"}, others...)}
	for _, r := range rows {
		line := []string{r.name, absent, absent, absent, absent}
		if own, ok := r.runs[ours]; ok {
			line = []string{r.name, own.outcome(), cmp.Or(own.Proof, absent), fmt.Sprintf("%.3f", own.Seconds), megabytes(own.PeakBytes)}
		}
		for _, name := range others {
			switch rival, ok := r.runs[name]; {
			case !ok:
				line = append(line, absent)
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
	add := func(label, value string) { cells = append(cells, []string{label, cmp.Or(value, absent)}) }
	others := rivals(rows)
	everyone := append([]string{ours}, others...)
	for _, name := range everyone {
		proved, measured := proofs(rows, name)
		add("Proved by "+name, fmt.Sprintf("%d of %d", proved, measured))
	}
	var kinds []string
	counts := proofKinds(rows)
	for _, kind := range slices.Sorted(maps.Keys(counts)) {
		kinds = append(kinds, fmt.Sprintf("%d %s", counts[kind], kind))
	}
	add("Proofs of capcover by kind", strings.Join(kinds, ", "))
	for _, name := range others {
		add("Speed-up over "+name, speedUpText(speedUp(rows, name)))
	}
	if len(others) > 1 {
		add("Speed-up over the fastest other solver on each instance", speedUpText(speedUp(rows, others...)))
	}
	if _, measured := proofs(rows, ours); measured > 0 && len(others) > 0 {
		add("Proved by another solver and not by capcover", cmp.Or(strings.Join(provedOnlyByOthers(rows), ", "), "none"))
	}
	add("Worst gap with equal demands", worstGapText(worstGap(rows, true)))
	add("Worst gap with unequal demands", worstGapText(worstGap(rows, false)))
	for _, name := range everyone {
		if peak, where := peakMemory(rows, name); where != "" {
			add("Peak memory of "+name, fmt.Sprintf("%s MB (%s)", megabytes(peak), where))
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

func worstGapText(gap float64, name string) string {
	switch {
	case name == "":
		return absent
	case gap == 0:
		return "0%"
	}
	return fmt.Sprintf("%s (%s)", gapText(gap), name)
}

func speedUpText(mean float64, instances int) string {
	if instances == 0 {
		return absent
	}
	return fmt.Sprintf("%.2f (geometric mean of %d)", mean, instances)
}

func megabytes(bytes int64) string {
	if bytes == 0 {
		return absent
	}
	return fmt.Sprintf("%.0f", float64(bytes)/1e6)
}

// referenceNote shows how much was checked, since a misnamed instance escapes the check.
func referenceNote(rows []row, reference map[string]interval) string {
	if reference == nil {
		return ""
	}
	listed := 0
	for _, r := range rows {
		if _, ok := reference[r.name]; ok {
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
		text.WriteString("- " + markdown.Escape(item) + "\n")
	}
	return text.String()
}
