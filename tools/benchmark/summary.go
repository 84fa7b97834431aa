package main

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/capcover/capcover/internal/text/spell"
	"gonum.org/v1/gonum/stat"
)

// A row is an instance with its runs, by solver.
type row struct {
	instanceFile
	runs map[string]run
}

func (r row) provedBy(solver string) bool { return r.runs[solver].proved() }

// rivals names the other solvers that have a run: textbook, then the peers.
func rivals(rows []row) []string {
	seen := map[string]bool{}
	for _, r := range rows {
		for name := range r.runs {
			seen[name] = true
		}
	}
	var names []string
	if seen[textbook] {
		names = append(names, textbook)
	}
	delete(seen, ours)
	delete(seen, textbook)
	return append(names, slices.Sorted(maps.Keys(seen))...)
}

func proofs(rows []row, solver string) (proved, measured int) {
	for _, r := range rows {
		if _, ok := r.runs[solver]; ok {
			measured++
		}
		if r.provedBy(solver) {
			proved++
		}
	}
	return proved, measured
}

func proofKinds(rows []row) string {
	counts := map[string]int{}
	for _, r := range rows {
		if r.provedBy(ours) {
			counts[r.runs[ours].Proof]++
		}
	}
	var kinds []string
	for _, kind := range slices.Sorted(maps.Keys(counts)) {
		kinds = append(kinds, fmt.Sprintf("%d %s", counts[kind], kind))
	}
	return strings.Join(kinds, ", ")
}

// speedUp is the geometric mean, over the instances that we prove, of the time of
// the fastest of the solvers over ours. An instance on which one of them failed
// or was not run is left out: charging it the limit would flatter us.
func speedUp(rows []row, solvers ...string) string {
	var ratios []float64
	for _, r := range rows {
		fastest, complete := math.Inf(1), r.provedBy(ours)
		for _, name := range solvers {
			rival, ok := r.runs[name]
			complete = complete && ok && !rival.failed()
			fastest = min(fastest, rival.chargedSeconds())
		}
		if complete {
			ratios = append(ratios, fastest/r.runs[ours].chargedSeconds())
		}
	}
	return spell.ShownIf(len(ratios) > 0, fmt.Sprintf("%.2f (geometric mean of %d)", stat.GeometricMean(ratios, nil), len(ratios)))
}

// provedOnlyByOthers names the instances where a rival has a proof and our run has none.
func provedOnlyByOthers(rows []row) []string {
	var names []string
	others := rivals(rows)
	for _, r := range rows {
		if own, ok := r.runs[ours]; ok && !own.proved() && slices.ContainsFunc(others, r.provedBy) {
			names = append(names, r.name)
		}
	}
	return names
}

// worstGap is our largest gap on such instances, or empty if there are none.
func worstGap(rows []row, equalDemands bool) (text string) {
	worst := -1.0
	for _, r := range rows {
		own, ok := r.runs[ours]
		if ok && r.equalDemands == equalDemands && own.Status != statusInfeasible && own.gap() > worst {
			worst, text = own.gap(), fmt.Sprintf("%s (%s)", gapText(own.gap()), r.name)
		}
	}
	if worst == 0 {
		return "0%"
	}
	return text
}

// peakMemory is the solver's largest peak, or empty if none is known.
func peakMemory(rows []row, solver string) (text string) {
	var peak int64
	for _, r := range rows {
		if used := r.runs[solver].PeakBytes; used > peak {
			peak, text = used, fmt.Sprintf("%s MB (%s)", megabytes(used), r.name)
		}
	}
	return text
}
