// Package batch compares or solves many instances: it lists their files, runs several
// at once, and keeps each result on disk as it comes. It also resumes comparisons
// from there, and joins the outputs of separate runs.
package batch

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"runtime"
	"slices"
	"sync"

	"github.com/capcover/capcover/cmd/capcover/internal/terminal"
	"github.com/capcover/capcover/formats"
)

// A Batch is each graph of some files, for a [Comparing] or a [Solving]. No two of
// Notify, Progress and their Ended are called at once.
type Batch struct {
	Paths []string
	Read  func(path string) iter.Seq2[*formats.File, error]
	// Jobs, from 1, is how many instances are worked on, and held in memory, at once.
	Jobs int
	// Outputs get each row as it ends, and at last all of them in order.
	Outputs []string

	Notify   func(notice error)
	Progress func(Progress)
}

// threadsOfJob shares the cores among the jobs, unless a number is given.
func (b Batch) threadsOfJob(given int) int {
	if given == 0 {
		return max(1, runtime.GOMAXPROCS(0)/b.Jobs)
	}
	return given
}

// A run is a Batch under way, whose tasks each give a Row.
type run[Row any] struct {
	Batch

	mu       sync.Mutex
	ledger   ledger[Row]
	progress Progress
}

func newRun[Row any](b Batch, t table[Row]) *run[Row] {
	return &run[Row]{Batch: b, ledger: ledger[Row]{table: t, entries: make(map[key]entry[Row]), unbegun: slices.Clone(b.Outputs)}}
}

// An ending is what came of a task.
type ending[Row any] struct {
	entry[Row]
	key                 key
	failed, interrupted bool
	// announce is called once the row is in the outputs. Its error stops the run.
	announce func() error
}

// work does the tasks, and then saves and returns all rows in order.
func (r *run[Row]) work(ctx context.Context, tasks iter.Seq[task], do func(context.Context, task) ending[Row]) ([]Row, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var failure error
	r.dispatch(ctx, tasks, func(t task) {
		end := do(ctx, t)
		r.update(func() {
			if r.record(end); failure == nil {
				failure = end.announce()
			}
			if failure != nil {
				stop()
			}
		})
	})
	rows := r.ledger.rows()
	return rows, errors.Join(r.ledger.saveAll(r.Outputs, rows), failure)
}

// dispatch returns once every job that it began has ended.
func (r *run[Row]) dispatch(ctx context.Context, tasks iter.Seq[task], job func(task)) {
	var jobs sync.WaitGroup
	defer jobs.Wait()
	// The reader holds a slot too, so that no instance waits in memory, and so that
	// reading never spoils the times of a single job.
	slots := make(chan struct{}, r.Jobs)
	slots <- struct{}{}
	var total int
	r.update(func() { total = r.progress.Resumed })
	for t := range tasks {
		if ctx.Err() != nil {
			return
		}
		total++
		r.introduce(t)
		jobs.Go(func() {
			job(t)
			<-slots
		})
		if slots <- struct{}{}; ctx.Err() != nil {
			return
		}
	}
	if ctx.Err() == nil {
		r.update(func() { r.progress.Total = total })
	}
}

func (r *run[Row]) update(change func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	change()
	r.Progress(r.progress)
}

func (r *run[Row]) introduce(t task) {
	r.update(func() {
		if t.graph > 0 {
			r.progress.Total = 0
		}
		if t.err == nil && t.step == 0 {
			for _, notice := range terminal.RemarksOn(t.name, t.read) {
				r.Notify(notice)
			}
		}
	})
}

func (r *run[Row]) record(end ending[Row]) {
	if err := r.ledger.add(end.key, end.entry); err != nil {
		r.Notify(fmt.Errorf("%w; the next try is when the run ends", err))
	}
	if !end.interrupted {
		r.progress.Done++
	}
	if end.failed {
		r.progress.Failed++
	}
}
