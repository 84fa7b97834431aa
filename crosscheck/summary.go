package crosscheck

import (
	"slices"
	"time"
)

// A Summary is the record of one method over many instances.
type Summary struct {
	Method string
	// Instances counts the rows with a ratio. The ratios and times are theirs, and
	// are zero if there are none.
	Instances int
	// The Worst ratio is the largest of a cost, and the smallest of a bound.
	Mean, Worst         Range
	MeanTime, WorstTime time.Duration
	// Held is the worst answer of any row.
	Held Held
}

// Summarize returns a summary for each method, in the order of the rows.
func Summarize(comparisons []Comparison) []Summary {
	var summaries []Summary
	for _, c := range comparisons {
		for _, row := range c.Rows {
			at := slices.IndexFunc(summaries, func(s Summary) bool { return s.Method == row.Method })
			if at < 0 {
				at, summaries = len(summaries), append(summaries, Summary{Method: row.Method})
			}
			summaries[at].add(row)
		}
	}
	for i := range summaries {
		s := &summaries[i]
		n := max(1, s.Instances)
		s.Mean = Range{s.Mean.Low / float64(n), s.Mean.High / float64(n)}
		s.MeanTime /= time.Duration(n)
	}
	return summaries
}

var heldFromBest = []Held{Yes, Undecided, No}

// add leaves sums in the place of the means.
func (s *Summary) add(row Row) {
	if slices.Index(heldFromBest, row.Held) > slices.Index(heldFromBest, s.Held) {
		s.Held = row.Held
	}
	r := row.Ratio
	switch {
	case r == nil:
		return
	case s.Instances == 0:
		s.Worst = *r
	case row.Status == BoundOnly:
		s.Worst = Range{min(s.Worst.Low, r.Low), min(s.Worst.High, r.High)}
	default:
		s.Worst = Range{max(s.Worst.Low, r.Low), max(s.Worst.High, r.High)}
	}
	s.Instances++
	s.Mean = Range{s.Mean.Low + r.Low, s.Mean.High + r.High}
	s.MeanTime, s.WorstTime = s.MeanTime+row.Elapsed, max(s.WorstTime, row.Elapsed)
}
