package crosscheck

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
)

// ErrBroken is wrapped by the error of [Compare] if a method broke its guarantee or
// its bound, or if one of your own failed.
var ErrBroken = errors.New("a check failed")

// Options adjust a comparison. The zero value runs every method to its end.
type Options struct {
	// TimeLimit, unless it is 0, ends the context of each method after so long.
	TimeLimit time.Duration
	// Threads are those of the exact solve, and the Seed is also that of the search.
	Threads int
	Seed    uint64
	// Prune drops needless copies from the covers of package approx.
	Prune bool
	// HiGHS is called once, before any method is timed.
	HiGHS highs.Provider
	// Only, unless it is empty, names the built-in methods to run, with or without "+prune".
	// The exact solve, which the ratios rest on, runs whether it is named or not.
	Only []string
	// Methods get a row each, after the built-in ones.
	Methods []Method
}

// A Comparison sets methods against the optimum of one instance.
type Comparison struct {
	// Name is for the caller to fill in. It heads the rows in a report.
	Name string
	// Fingerprint, which is also the caller's, tells different instances of one name
	// apart. capcover compare gives a hash of the instance as it was read.
	Fingerprint string
	// Status is how far the rows together settle the instance. It is Failed, with
	// the reason in Note, for an instance that the caller could not read. Beside
	// rows, a Note is the caller's reason why they are unfinished.
	Status instance.Status
	Note   string
	// Optimum runs from the best bound, which rests on Proof, to the cheapest cover
	// or to infinity.
	Optimum Range
	Proof   instance.Proof
	Rows    []Row
}

// A Range holds a number that may not be known exactly. Either end may be infinite.
type Range struct{ Low, High float64 }

// The statuses that a row may have beside those of a result.
const (
	BoundOnly instance.Status = "bound"   // the method gives a bound and never a cover
	Skipped   instance.Status = "skipped" // the method does not apply
	Failed    instance.Status = "failed"  // the method gave an error or an invalid answer, or is yours and timed out
)

// Held says whether a method kept its word. It is empty if nothing was promised,
// and No for a method of your own that failed.
type Held string

// The answers, of which only No needs no bound: a cheaper cover shows it.
const (
	Yes       Held = "yes"
	No        Held = "no"
	Undecided Held = "undecided" // the optimum is not known well enough
)

// A Row is what one method did.
type Row struct {
	Method string
	Status instance.Status
	// Cost is 0 unless the status is Optimal or Feasible.
	Cost float64
	// Ratio is the cost, or a BoundOnly row's bound, divided by the optimum, with
	// 0/0 as 1. It is nil if there is none.
	Ratio *Range
	// Bound is the method's own lower bound, infinite if the status is Infeasible.
	// It has none if Proof is empty.
	Bound float64
	Proof instance.Proof
	// Guarantee is the largest ratio that the method allows itself, or 0.
	Guarantee float64
	Held      Held
	Elapsed   time.Duration
	// Note says why the method was skipped, failed, found no cover or broke its word.
	Note string
}

// Compare runs the exact solve, the LP bound, each algorithm of package approx
// and the given methods, one at a time, and returns their rows in that order.
//
// The error wraps [ErrBroken] or else the first error of a method, and beside that any
// [highs.ErrFailed]; the comparison is complete even so. It has no rows only if
// the options are wrong. When ctx ends, the method under way gives what it has,
// and those not yet run have the status Unknown.
func Compare(ctx context.Context, in *instance.Instance, opts Options) (Comparison, error) {
	if err := opts.check(); err != nil {
		return Comparison{}, err
	}
	library, missing := opts.HiGHS.Library(ctx)
	opts.HiGHS = func(context.Context) (*highs.Library, error) { return library, missing }

	// The first rows are the slowest. They run last, so that an interrupt keeps the
	// others, and so that a HiGHS that is slow to stop does not spoil their times.
	trials, slowRows := slices.DeleteFunc(trialsFor(in, opts), opts.leavesOut), 1
	if len(trials) > 1 && trials[1].Method == lpBoundName {
		slowRows++
	}
	for _, t := range trials[slowRows:] {
		t.run(ctx, opts.TimeLimit)
	}
	for _, t := range slices.Backward(trials[:slowRows]) {
		t.run(ctx, opts.TimeLimit)
	}

	comparison := settle(in, trials)
	var broken, failure, ofHiGHS error
	for _, t := range trials {
		t.judge(in, comparison.Optimum)
		comparison.Rows = append(comparison.Rows, t.Row)
		if errors.Is(t.err, highs.ErrFailed) {
			ofHiGHS = cmp.Or(ofHiGHS, t.err)
		} else {
			failure = cmp.Or(failure, t.err)
		}
		if t.Held == No {
			broken = cmp.Or(broken, fmt.Errorf("%w: method %q: %s", ErrBroken, t.Method, t.Note))
		}
	}
	return comparison, errors.Join(cmp.Or(broken, failure), ofHiGHS)
}

func (o Options) check() error {
	if o.TimeLimit < 0 {
		return fmt.Errorf("the time limit, %v, is negative", o.TimeLimit)
	}
	if o.Threads < 0 {
		return fmt.Errorf("the number of threads, %d, is negative", o.Threads)
	}
	for i, m := range o.Methods {
		if m.Name == "" || m.Run == nil {
			return fmt.Errorf("method %d needs a name and a function", i+1)
		}
	}
	// A summary knows a method by its name alone.
	trials := trialsFor(nil, o)
	var known []string
	for _, t := range trials {
		if slices.Contains(known, t.Method) {
			return fmt.Errorf("two methods are named %q", t.Method)
		}
		known = append(known, t.Method)
	}
	for _, name := range o.Only {
		if !slices.ContainsFunc(trials, func(t *trial) bool { return t.answersTo(name) }) {
			return fmt.Errorf("unknown method %q: the methods are %s", name, strings.Join(known, ", "))
		}
	}
	return nil
}

func (o Options) leavesOut(t *trial) bool {
	isOptional := t.Method != exactName && t.verify == nil
	return isOptional && len(o.Only) > 0 && !slices.ContainsFunc(o.Only, t.answersTo)
}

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
