// Benchmark measures the default solve against the textbook program and against
// outside solvers, one process at a time, and prints a Markdown report.
//
//	go run ./tools/benchmark [flags] FOLDER|FILE... [-- flags of capcover solve]
//
// It exits with 1 if results contradict each other or the reference, and otherwise
// with 2 if the usage is bad or a run failed.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"maps"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"
)

var errContradiction = errors.New("results contradict each other or the reference; the report lists them")

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	progress := log.New(os.Stderr, "", 0)
	err := benchmark(ctx, os.Args[1:], os.Stdout, progress)
	stop()
	if err == nil || errors.Is(err, flag.ErrHelp) {
		return
	}
	progress.Println("benchmark:", err)
	if errors.Is(err, errContradiction) {
		os.Exit(1)
	}
	os.Exit(2)
}

func benchmark(ctx context.Context, args []string, out io.Writer, progress *log.Logger) error {
	opts, err := parseOptions(args, progress.Writer())
	if err != nil {
		return err
	}
	reference, err := readReference(opts.reference)
	if err != nil {
		return err
	}
	paths, err := instancePaths(opts.paths)
	if err != nil {
		return err
	}
	runs, err := openJournal(opts.runFiles)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "capcover-benchmark")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }() // it holds nothing of value
	if opts.program == "" {
		progress.Println("building capcover")
		opts.program = filepath.Join(scratch, "capcover.exe") // Windows needs the ending, and the others do not mind it
		build := exec.CommandContext(ctx, "go", "build", "-o", opts.program, "github.com/capcover/capcover/cmd/capcover")
		if output, err := build.CombinedOutput(); err != nil {
			return fmt.Errorf("building capcover: %w\n%s", err, output)
		}
	}

	// Reading every instance first finds a bad file before the long wait.
	rows := make([]row, len(paths))
	for i, path := range paths {
		if rows[i].instanceFile, err = describe(ctx, opts, path); err != nil {
			return err
		}
		if known, ok := reference[rows[i].name]; ok {
			rows[i].known = &known
		}
	}
	if opts.proofs {
		return benchmarkProofs(ctx, opts, rows, scratch, out, progress)
	}
	for i := range rows {
		progress.Printf("[%d/%d] %s", i+1, len(rows), rows[i].name)
		if err := measureMissing(ctx, opts, rows[i].instanceFile, runs, scratch, progress); err != nil {
			return err
		}
		rows[i].runs = runs.matching(opts, rows[i].instanceFile)
	}
	return conclude(out, opts, rows, reference)
}

// measureMissing runs each chosen solver that has no good run on the instance yet.
func measureMissing(ctx context.Context, opts options, inst instanceFile, runs *journal, scratch string, progress *log.Logger) error {
	known := runs.matching(opts, inst)
	for _, solver := range opts.solvers {
		if !slices.Contains(opts.only, solver) {
			continue
		}
		if r, ok := known[solver]; ok && !r.failed() {
			progress.Printf("  %s: %s (reused)", solver, r.outcome())
			continue
		}
		r := measure(ctx, opts, solver, inst, scratch)
		if ctx.Err() != nil {
			return errors.New("interrupted; the unfinished run is not recorded")
		}
		progress.Printf("  %s: %s, %.3f s %s", solver, r.outcome(), r.Seconds, r.Error)
		if err := runs.add(r); err != nil {
			return err
		}
	}
	return nil
}

// conclude prints the report, and returns an error if it holds anything wrong.
func conclude(out io.Writer, opts options, rows []row, reference map[string]interval) error {
	var contradicted, failed []string
	for _, r := range rows {
		contradicted = append(contradicted, r.contradictions()...)
		for _, name := range slices.Sorted(maps.Keys(r.runs)) {
			if r.runs[name].failed() {
				failed = append(failed, fmt.Sprintf("%s, %s: %s", r.name, name, r.runs[name].Error))
			}
		}
	}
	text := tables(opts, rows) + referenceNote(rows, reference) +
		section("Contradictions", contradicted) + section("Failed runs", failed)
	if _, err := io.WriteString(out, text); err != nil {
		return err
	}
	switch {
	case len(contradicted) > 0:
		return errContradiction
	case len(failed) > 0:
		return errors.New("some runs failed; the report lists them")
	}
	return nil
}
