package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/output/rows"
	"github.com/capcover/capcover/report"
)

// A Comparing is a comparison of each instance of a batch.
type Comparing struct {
	Batch
	// Options are those of each comparison. With no Threads, the jobs share the cores.
	Options crosscheck.Options
	// Resume, unless it is empty, is the output whose finished instances are skipped
	// if they still read the same.
	Resume string
	// Ended gets each new comparison, once it is in the outputs, with the error of
	// reading or comparing it. An error of its own stops the run.
	Ended func(crosscheck.Comparison, error) error
}

var comparisonTable = table[crosscheck.Comparison]{
	hasWork: hasRows, save: report.SaveComparisons,
	newWriter: func(w io.Writer, format string) (rowWriter[crosscheck.Comparison], error) {
		return rows.NewComparisonWriter(w, format)
	},
}

// Save writes comparisons to each of the paths, as a run does at its end.
func Save(paths []string, comparisons []crosscheck.Comparison) error {
	return comparisonTable.saveAll(paths, comparisons)
}

// A comparer is a Comparing under way.
type comparer struct {
	*run[crosscheck.Comparison]
	options  crosscheck.Options
	resumed  string
	ended    func(crosscheck.Comparison, error) error
	keyOf    keyer
	finished map[key]entry[crosscheck.Comparison] // by an earlier run
	mismatch error                                // of a stream with its earlier rows
}

// Run returns the comparisons, resumed and new, in the order of the files. The
// error is about the batch or its outputs, and never about one instance.
func (c Comparing) Run(ctx context.Context) ([]crosscheck.Comparison, error) {
	methods, err := methodNames(ctx, c.Options)
	if err != nil {
		return nil, err
	}
	c.Options.Threads = c.threadsOfJob(c.Options.Threads)
	r := &comparer{run: newRun(c.Batch, comparisonTable), options: c.Options, resumed: c.Resume, ended: c.Ended, keyOf: newKeyer()}
	if c.Resume != "" {
		if err := r.resume(ctx, methods); err != nil {
			return nil, r.cannotResume(err)
		}
	}
	r.countResumed()
	comparisons, err := r.work(ctx, r.unfinished, r.compare)
	return comparisons, errors.Join(err, r.mismatch)
}

// methodNames checks the options, and learns their rows from a comparison that is
// stopped before it begins.
func methodNames(ctx context.Context, opts crosscheck.Options) ([]string, error) {
	opts.HiGHS = noHiGHS
	c, err := crosscheck.Compare(stopped(ctx), new(instance.Instance), opts)
	return methodsOf(c), err
}

func stopped(ctx context.Context) context.Context {
	ctx, stop := context.WithCancel(ctx)
	stop()
	return ctx
}

// noHiGHS is the provider for work that is stopped before it begins.
func noHiGHS(context.Context) (*highs.Library, error) { return nil, context.Canceled }

// countResumed starts the progress, and takes each file to be one instance.
func (r *comparer) countResumed() {
	p := Progress{Done: len(r.finished), Resumed: len(r.finished), Total: len(r.Paths)}
	if slices.Contains(r.Paths, stdinPath) {
		p.Total = 0
	}
	for _, e := range r.finished {
		if isFailure(e.row) {
			p.Failed++
		}
		if e.graph > 0 {
			p.Total = 0
		}
	}
	if p.Resumed > 0 {
		r.Notify(fmt.Errorf("%s already holds %d of the instances", r.resumed, p.Resumed))
	}
	r.progress = p
}

// unfinished yields the tasks that no earlier run has done.
func (r *comparer) unfinished(yield func(task) bool) {
	for file, path := range r.Paths {
		if _, done := r.finished[r.keyOf(instanceName(path, 0))]; done && !readsOnce(path) {
			continue
		}
		for t := range r.tasksOf(file) {
			switch earlier, done := r.finished[r.keyOf(t.name)]; {
			case !done:
				if !yield(t) {
					return
				}
			case t.err != nil || fingerprint(t.read.Instance) != earlier.row.Fingerprint:
				// The run has gone too far to drop the old rows first.
				r.mismatch = r.cannotResume(cmp.Or(t.err, fmt.Errorf("its rows for %s are of another instance; give another output", t.name)))
				return
			}
		}
	}
}

func (r *comparer) compare(ctx context.Context, t task) ending[crosscheck.Comparison] {
	c, cause := t.compare(ctx, r.options)
	return ending[crosscheck.Comparison]{
		entry: entry[crosscheck.Comparison]{c, t.place}, key: r.keyOf(t.name),
		failed: isFailure(c), interrupted: c.Note == interruptedNote,
		announce: func() error { return r.ended(c, cause) },
	}
}

func (t task) compare(ctx context.Context, opts crosscheck.Options) (crosscheck.Comparison, error) {
	if t.err != nil {
		return crosscheck.Comparison{Name: t.name, Status: crosscheck.Failed, Note: t.fault()}, t.err
	}
	c, err := crosscheck.Compare(ctx, t.read.Instance, opts)
	switch c.Name = t.name; {
	case ctx.Err() != nil: // a method that was cut short looks like one that ran out of time
		c.Note = interruptedNote
	case errors.Is(err, highs.ErrFailed):
		c.Note = noHiGHSNote
	}
	c.Fingerprint = fingerprint(t.read.Instance)
	return c, err
}
