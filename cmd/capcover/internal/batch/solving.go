package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/output/rows"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/report"
)

// A Solving is an exact solve of each instance of a batch. No solve starts from
// the cover of another, so the order in which they end changes nothing.
type Solving struct {
	Batch
	// Capacities, if there are any, are each given to all vertices of each instance.
	Capacities []float64
	// Options are those of each solve. With no Threads, the jobs share the cores.
	Options exact.Options
	// Limit gives each solve its time.
	Limit func(context.Context) (context.Context, context.CancelFunc)
	// Record notes in a result its file, how that was read, and the flags that all of its graphs share.
	Record func(path string, file *formats.File, r instance.Result) instance.Result
	// Folders get the files of each solve.
	Folders Folders
	// PrintsJSON says that Ended needs each whole result.
	PrintsJSON bool
	// Ended gets the rows in the order of the inputs, each with its outcome and the
	// error of reading, solving or saving. An error of its own stops the run.
	Ended func(report.Solve, Outcome, error) error
}

func (s Solving) table() table[report.Solve] {
	return table[report.Solve]{
		hasWork: func(row report.Solve) bool { return row.Status != crosscheck.Failed }, save: report.SaveSolves,
		newWriter: func(w io.Writer, format string) (rowWriter[report.Solve], error) {
			writer, err := rows.NewSolveWriter(w, format, s.Capacities != nil)
			return solveWriter{writer}, err
		},
	}
}

type solveWriter struct{ *rows.SolveWriter }

func (w solveWriter) Write(row report.Solve) error { return w.SolveWriter.Write(rows.Solve(row)) }

// A solver is a Solving under way.
type solver struct {
	Solving
	run       *run[report.Solve]
	savesJSON bool
	// waiting holds, by their turns, the calls of Ended that follow one still to come.
	waiting  map[int]func() error
	nextTurn int
}

// Run returns an error about the batch or its outputs, and never about one instance.
func (s Solving) Run(ctx context.Context) error {
	if err := s.checkOptions(ctx); err != nil {
		return err
	}
	if err := s.Folders.create(); err != nil {
		return err
	}
	s.Options.Threads = s.threadsOfJob(s.Options.Threads)
	r := &solver{Solving: s, run: newRun(s.Batch, s.table()), waiting: make(map[int]func() error)}
	r.savesJSON = slices.ContainsFunc(s.Outputs, func(path string) bool { return formatOf(path) == "json" })
	r.run.progress.Total = len(s.Paths) * max(1, len(s.Capacities))
	_, err := r.run.work(ctx, r.tasks, r.solve)
	return err
}

// checkOptions tries them on a solve that is stopped before it begins.
func (s Solving) checkOptions(ctx context.Context) error {
	if s.Options.HiGHS = noHiGHS; s.Folders.Proofs != "" {
		s.Options.ProofFile = os.DevNull
	}
	if result, err := exact.Solve(stopped(ctx), new(instance.Instance), s.Options); result.Status == "" {
		return err
	}
	return nil
}

// tasks reads each file once, whatever the number of capacities.
func (r *solver) tasks(yield func(task) bool) {
	names, turn := newNamer(r.Folders, r.Paths, r.Outputs), 0
	for file, path := range r.Paths {
		for t := range r.tasksOf(file) {
			steps := max(1, len(r.Capacities))
			if t.err != nil { // one row says so
				r.run.update(func() { r.run.progress.Total = max(0, r.run.progress.Total-steps+1) })
				steps = 1
			}
			for t.step = range steps {
				if t.turn, turn = turn, turn+1; t.err == nil {
					t.stem = names.next(path, t.graph, r.capacityOf(t))
				}
				if !yield(t) {
					return
				}
			}
		}
	}
}

// capacityOf is nil outside a sweep.
func (r *solver) capacityOf(t task) *float64 {
	if r.Capacities == nil {
		return nil
	}
	return &r.Capacities[t.step]
}

func (r *solver) solve(ctx context.Context, t task) ending[report.Solve] {
	row, cause := r.rowOf(ctx, t)
	outcome := Covered
	switch {
	case errors.Is(cause, highs.ErrFailed):
		outcome = NoHiGHS
	case cause != nil:
		outcome = Unread
	case ctx.Err() != nil && (row.Status == instance.Feasible || row.Status == instance.Unknown):
		outcome, row.Note = Interrupted, interruptedNote
	case row.Status == instance.Infeasible, row.Status == instance.Unknown:
		outcome = Uncovered
	}
	kept := row
	if !r.savesJSON {
		kept.JSON = nil
	}
	return ending[report.Solve]{
		entry: entry[report.Solve]{kept, t.place}, key: key(strconv.Itoa(t.turn)),
		failed: cause != nil, interrupted: outcome == Interrupted,
		announce: func() error { return r.inTurn(t.turn, func() error { return r.Ended(row, outcome, cause) }) },
	}
}

// inTurn makes a call once those of all earlier turns are made.
func (r *solver) inTurn(turn int, call func() error) error {
	for r.waiting[turn] = call; r.waiting[r.nextTurn] != nil; r.nextTurn++ {
		if err := r.waiting[r.nextTurn](); err != nil {
			return err
		}
		delete(r.waiting, r.nextTurn)
	}
	return nil
}

// rowOf solves a task, and saves its files.
func (r *solver) rowOf(ctx context.Context, t task) (report.Solve, error) {
	row := report.Solve{Name: t.name, Status: crosscheck.Failed}
	if t.err != nil {
		row.Note = t.fault()
		return row, t.err
	}
	row.Capacity = r.capacityOf(t)
	err := r.fill(ctx, &row, t)
	if err == nil {
		return row, nil
	}
	row.Note = err.Error()
	if errors.Is(err, highs.ErrNotFound) { // the whole error is a page of advice
		row.Note = highs.ErrNotFound.Error()
	}
	if errors.Is(err, highs.ErrFailed) { // it is the same for all
		return row, err
	}
	return row, fmt.Errorf("%s: %w", t.name, err)
}

// fill may return an error beside a result, as when a file cannot be written.
func (r *solver) fill(ctx context.Context, row *report.Solve, t task) error {
	in, err := withCapacity(t.read, row.Capacity)
	if err != nil {
		return err
	}
	opts := r.Options
	opts.ProofFile = r.Folders.proofOf(t.stem)
	limited, cancel := r.Limit(ctx)
	defer cancel()
	result, failure := exact.Solve(limited, in, opts)
	if result.Status == "" {
		return failure
	}
	result = r.withInput(t, result)
	if err := row.Describe(in, result, r.PrintsJSON || r.savesJSON); err != nil {
		return err
	}
	if failure == nil {
		row.ProofFile = opts.ProofFile
	}
	// A result that says nothing must not replace an older cover.
	if path := r.Folders.coverOf(t.stem); path != "" && result.Status != instance.Unknown {
		if err = report.Save(path, in, result); err == nil {
			row.CoverFile = path
		}
	}
	return cmp.Or(err, failure)
}

func withCapacity(file *formats.File, capacity *float64) (*instance.Instance, error) {
	if capacity == nil {
		return file.Instance, nil
	}
	b := file.Instance.Builder()
	for v := range instance.Vertex(file.Instance.NumVertices()) {
		b.SetCapacity(v, *capacity)
	}
	return b.Build()
}

// withInput records the flags with which verify reads just this instance.
func (r *solver) withInput(t task, result instance.Result) instance.Result {
	result = r.Record(r.Paths[t.file], t.read, result)
	set := func(flag, value string) {
		if at := slices.Index(result.InputFlags, flag); at >= 0 && at+1 < len(result.InputFlags) {
			result.InputFlags[at+1] = value
		} else {
			result.InputFlags = append(result.InputFlags, flag, value)
		}
	}
	if t.graph > 0 {
		set("--graph", strconv.Itoa(t.graph))
	}
	if capacity := r.capacityOf(t); capacity != nil {
		set("--capacity", number.Format(*capacity))
	}
	return result
}
