package main

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/capcover/capcover/internal/text/spell"
)

// A row is an instance with its runs, by solver.
type row struct {
	instanceFile
	runs  map[string]run
	known *interval // from the reference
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

// speedUp is the geometric mean of the time of the fastest of the solvers over ours, on the
// instances that we or one of them prove. An instance on which one of them failed or was not
// run is left out: charging it the limit would flatter us.
func speedUp(rows []row, solvers ...string) string {
	var ratios []float64
	for _, r := range rows {
		own, complete := r.runs[ours]
		fastest := math.Inf(1)
		for _, name := range solvers {
			rival, ok := r.runs[name]
			complete = complete && ok && !rival.failed()
			fastest = min(fastest, rival.chargedSeconds())
		}
		if complete && (own.proved() || slices.ContainsFunc(solvers, r.provedBy)) {
			ratios = append(ratios, fastest/own.chargedSeconds())
		}
	}
	return spell.ShownIf(len(ratios) > 0, fmt.Sprintf("%.2f (geometric mean of %d)", stat.GeometricMean(ratios, nil), len(ratios)))
}

// noticeableLead is the seconds by which a rival's proof must come first to count as sooner.
const noticeableLead = 0.2

// provedSoonerByOthers names the instances where a rival has a proof, and ours is later or missing.
func provedSoonerByOthers(rows []row) (names []string) {
	others := rivals(rows)
	for _, r := range rows {
		own, ok := r.runs[ours]
		sooner := func(name string) bool {
			return r.provedBy(name) && (!own.proved() || r.runs[name].Seconds+noticeableLead < own.Seconds)
		}
		if ok && slices.ContainsFunc(others, sooner) {
			names = append(names, r.name)
		}
	}
	return names
}

// optimaFound counts our covers that meet an optimum of the reference, and names the misses.
func optimaFound(rows []row) string {
	var known int
	var missed []string
	for _, r := range rows {
		if own, ok := r.runs[ours]; ok && r.known != nil && r.known.lower == r.known.upper {
			if known++; exceeds(own.interval().upper, r.known.upper) {
				missed = append(missed, r.name)
			}
		}
	}
	text := fmt.Sprintf("%d of %d", known-len(missed), known)
	if len(missed) > 0 {
		text += " (not " + strings.Join(missed, ", ") + ")"
	}
	return spell.ShownIf(known > 0, text)
}

// meanGap is our mean gap on such instances that stay open, or empty if there are none.
func meanGap(rows []row, equalDemands bool) string {
	var gaps []float64
	for _, r := range rows {
		if own, ok := r.runs[ours]; ok && r.equalDemands == equalDemands && !own.settled() {
			gaps = append(gaps, own.gap())
		}
	}
	if len(gaps) == 0 {
		return ""
	}
	return fmt.Sprintf("%s (of %d)", gapText(stat.Mean(gaps, nil)), len(gaps))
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
