// Package batch compares many instances: it lists their files, runs several at
// once, keeps each result on disk as it comes, resumes from there, and joins the
// outputs of separate runs.
package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"runtime"
	"slices"
	"sync"

	"github.com/capcover/capcover/cmd/capcover/internal/terminal"
	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
)

// A Batch is a comparison of each graph of some files. No two of Ended, Notify and
// Progress are called at once.
type Batch struct {
	Paths []string
	Read  func(path string) iter.Seq2[*formats.File, error]
	// Options are those of each comparison. With no Threads, the jobs share the cores.
	Options crosscheck.Options
	// Jobs, from 1, is how many instances are compared, and held in memory, at once.
	Jobs int
	// Outputs get each comparison as it ends, and at last all of them in order.
	Outputs []string
	// Resume, unless it is empty, is the output whose finished instances are skipped
	// if they still read the same.
	Resume string

	// Ended gets each new comparison, once it is in the outputs, with the error of
	// reading or comparing it. An error of its own stops the run.
	Ended    func(crosscheck.Comparison, error) error
	Notify   func(message string)
	Progress func(Progress)
}

// A run is a Batch under way.
type run struct {
	Batch
	keyOf    keyer
	finished map[key]entry // by an earlier run
	stop     context.CancelFunc

	mu       sync.Mutex
	ledger   ledger
	progress Progress
	err      error // of Ended
}

// Run returns the comparisons, resumed and new, in the order of the files. The
// error is about the batch or its outputs, and never about one instance.
func (b Batch) Run(ctx context.Context) ([]crosscheck.Comparison, error) {
	methods, err := methodNames(ctx, b.Options)
	if err != nil {
		return nil, err
	}
	r := &run{Batch: b, keyOf: newKeyer(), ledger: ledger{entries: make(map[key]entry), unbegun: slices.Clone(b.Outputs)}}
	if b.Resume != "" {
		if err := r.resume(ctx, methods); err != nil {
			return nil, r.cannotResume(err)
		}
	}
	if r.Options.Threads == 0 {
		r.Options.Threads = max(1, runtime.GOMAXPROCS(0)/b.Jobs)
	}
	ctx, r.stop = context.WithCancel(ctx)
	defer r.stop()
	r.start()
	err = r.compareAll(ctx)
	comparisons := r.ledger.comparisons()
	return comparisons, errors.Join(Save(b.Outputs, comparisons), r.err, err)
}

// methodNames checks the options, and learns their rows from a comparison that is
// stopped before it begins.
func methodNames(ctx context.Context, opts crosscheck.Options) ([]string, error) {
	ctx, stop := context.WithCancel(ctx)
	stop()
	empty, err := new(instance.Builder).Build()
	if err != nil {
		return nil, err
	}
	opts.HiGHS = func(context.Context) (*highs.Library, error) { return nil, ctx.Err() }
	c, err := crosscheck.Compare(ctx, empty, opts)
	return methodsOf(c), err
}

// start counts what is resumed, and takes each file to be one instance.
func (r *run) start() {
	p := Progress{Done: len(r.finished), Resumed: len(r.finished), Total: len(r.Paths)}
	if slices.Contains(r.Paths, stdinPath) {
		p.Total = 0
	}
	for _, e := range r.finished {
		if isFailure(e.Comparison) {
			p.Failed++
		}
		if e.graph > 0 {
			p.Total = 0
		}
	}
	if p.Resumed > 0 {
		r.Notify(fmt.Sprintf("%s already holds %d of the instances", r.Resume, p.Resumed))
	}
	r.update(func() { r.progress = p })
}

func (r *run) update(change func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	change()
	r.Progress(r.progress)
}

func (r *run) compareAll(ctx context.Context) error {
	var jobs sync.WaitGroup
	defer jobs.Wait()
	// The reader holds a slot too, so that no instance waits in memory, and so that
	// reading never spoils the times of a single job.
	slots := make(chan struct{}, r.Jobs)
	slots <- struct{}{}
	total := len(r.finished)
	for file, path := range r.Paths {
		if _, done := r.finished[r.keyOf(instanceName(path, 0))]; done && !readsOnce(path) {
			continue
		}
		for t := range r.tasksOf(file) {
			if ctx.Err() != nil {
				return nil
			}
			if earlier, done := r.finished[r.keyOf(t.name)]; done {
				if t.err == nil && t.fingerprint == earlier.Fingerprint {
					continue
				}
				// The run has gone too far to drop the old rows first.
				return r.cannotResume(cmp.Or(t.err, fmt.Errorf("its rows for %s are of another instance; give another output", t.name)))
			}
			total++
			r.announce(t)
			jobs.Go(func() {
				r.record(t.compare(ctx, r.Options))
				<-slots
			})
			if slots <- struct{}{}; ctx.Err() != nil {
				return nil
			}
		}
	}
	if ctx.Err() == nil {
		r.update(func() { r.progress.Total = total })
	}
	return nil
}

func (r *run) announce(t task) {
	r.update(func() {
		if t.graph > 0 {
			r.progress.Total = 0
		}
		if t.err == nil {
			for _, notice := range terminal.Remarks(t.read) {
				r.Notify(t.name + ": " + notice)
			}
		}
	})
}

func (r *run) record(e entry, cause error) {
	r.update(func() {
		if err := r.ledger.add(r.keyOf(e.Name), e); err != nil {
			r.Notify(fmt.Sprintf("%v; the next try is when the run ends", err))
		}
		if e.Note != interruptedNote {
			r.progress.Done++
		}
		if isFailure(e.Comparison) {
			r.progress.Failed++
		}
		if r.err == nil {
			r.err = r.Ended(e.Comparison, cause)
		}
		if r.err != nil {
			r.stop()
		}
	})
}
