package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/cmd/capcover/internal/batch"
	"github.com/capcover/capcover/cmd/capcover/internal/terminal"
	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/generate"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/output/rows"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
	"github.com/capcover/capcover/report"
)

// manySolvesFlags are those that only several solves need.
func manySolvesFlags() []cli.Flag {
	const category = "SEVERAL SOLVES"
	return []cli.Flag{
		&cli.StringFlag{Name: "covers", Category: category, Usage: "save each result in `FOLDER`"},
		&cli.StringFlag{Name: "table", Category: category, Value: "text", Usage: "print the rows as `FORMAT`: text, csv, markdown or json"},
		&cli.IntFlag{Name: "jobs", Category: category, Value: 1, Base: 10, Usage: "run `N` solves at once; they share the cores, unless --threads gives each its own"},
	}
}

// asksForRows reports whether the command line alone shows that solve is to give a table.
func asksForRows(c *cli.Context) bool {
	first, _ := os.Stat(c.Args().First())
	isTable := func(path string) bool { return hasExtension(path, ".md", ".jsonl", ".ndjson") }
	return c.NArg() > 1 || first != nil && first.IsDir() && c.Args().First() != "-" || isSweep(c) ||
		c.NArg() == 1 && (c.IsSet("covers") || c.IsSet("table") || slices.ContainsFunc(c.StringSlice("output"), isTable))
}

func isSweep(c *cli.Context) bool { return strings.Contains(c.String("capacity"), "..") }

// severalGraphs ends the solve of one instance, and holds all that its file turned out to have.
type severalGraphs struct {
	all iter.Seq2[*formats.File, error]
}

func (severalGraphs) Error() string { return formats.ErrSeveralGraphs.Error() }

// readOnlyGraph is readInput, except that it returns [severalGraphs] with nothing lost,
// since standard input cannot be read again.
func readOnlyGraph(c *cli.Context, path string) (*formats.File, error) {
	opts, err := inputOptions(c)
	if err != nil {
		return nil, err
	}
	next, stop := iter.Pull2(readGraphs(c, path, opts))
	file, err, more := next()
	if opts.Graph == 0 && more && batch.GraphOf(file, err) > 0 {
		return nil, severalGraphs{func(yield func(*formats.File, error) bool) {
			defer stop()
			for more && yield(file, err) {
				file, err, more = next()
			}
		}}
	}
	if stop(); err != nil || !more {
		return nil, cmp.Or(err, errInterrupted)
	}
	notify(c, terminal.Remarks(file)...)
	return file, nil
}

// solveMany gives a row for each instance and capacity. The graphs of an only file may
// have been begun already.
func solveMany(c *cli.Context, opts exact.Options, begun iter.Seq2[*formats.File, error]) error {
	s, err := plannedSolves(c, opts)
	if err != nil {
		return err
	}
	if begun != nil {
		s.Read = func(string) iter.Seq2[*formats.File, error] { return begun }
	}
	view := newDisplay(c)
	defer view.Close()
	stdout, format, outputErr := tableOutput(c, view.Above(c.App.Writer))
	if outputErr != nil && begun != nil {
		outputErr = badOption("%w; the input holds several graphs, of which %v chooses one", outputErr, remark.Flag("graph", "N"))
	}
	printer, formatErr := rows.NewSolveWriter(stdout, format, s.Capacities != nil)
	if err := cmp.Or(formatErr, outputErr); err != nil {
		return err
	}
	showIn(view, &s.Batch)
	s.Options.HiGHS, s.PrintsJSON = highsProvider(c, view.Notify), format == "json"

	worst, status, printed := batch.Covered, instance.Status(""), false // the status of the first with the worst outcome
	var toldOfHiGHS bool
	s.Ended = func(row report.Solve, outcome batch.Outcome, cause error) error {
		if cause != nil && (outcome != batch.NoHiGHS || !toldOfHiGHS) {
			view.Notify(cause)
		}
		if toldOfHiGHS = toldOfHiGHS || outcome == batch.NoHiGHS; outcome > worst {
			worst, status = outcome, row.Status
		}
		// A reader needs no table to be told that the only file is bad.
		if row.Status == crosscheck.Failed && format == "text" && len(s.Paths) == 1 && !printed {
			return nil
		}
		printed = true
		return printer.Write(rows.Solve(row))
	}
	if err := s.Run(c.Context); err != nil {
		return err
	}
	return exitForWorst(worst, status, nil)
}

// plannedSolves reads the flags that say what to solve.
func plannedSolves(c *cli.Context, opts exact.Options) (batch.Solving, error) {
	s := batch.Solving{Options: opts, Folders: batch.Folders{Covers: c.String("covers"), Proofs: opts.ProofFile}}
	for _, flag := range []string{"stats", "start"} {
		if c.IsSet(flag) && c.String(flag) != "false" {
			return s, badOption("%v is for one solve; give one instance and one capacity", remark.Flag(flag))
		}
	}
	if c.IsSet("covers") && (s.Folders.Covers == "" || s.Folders.Covers == "-") {
		return s, badOption("%v needs the name of a folder", remark.Flag("covers"))
	}
	for _, path := range c.StringSlice("output") {
		if hasExtension(path, ".json") {
			return s, badOption("%s can hold one result, but this gives a row for each solve; end its name in .jsonl, or give %v", path, remark.Flag("covers", "FOLDER"))
		}
	}
	var err error
	if isSweep(c) {
		if s.Capacities, err = parsed(c, "capacity", parseSweep); err != nil {
			return s, err
		}
		// The files are read with the first capacity, as for a single solve.
		if err := c.Set("capacity", number.Format(s.Capacities[0])); err != nil {
			return s, err
		}
	}
	limit, limitErr := timeLimit(c)
	s.Limit = func(ctx context.Context) (context.Context, context.CancelFunc) { return limited(ctx, limit) }
	s.Record = func(path string, file *formats.File, r instance.Result) instance.Result {
		return recordInput(c, path, file, r)
	}
	s.Batch, err = plannedBatch(c)
	return s, cmp.Or(limitErr, err)
}

const longestSweep = 1000

// parseSweep returns each whole number of a range.
func parseSweep(text string) (capacities []float64, err error) {
	r, err := generate.ParseRange(text)
	switch {
	case err != nil || r.Min != math.Trunc(r.Min) || r.Max != math.Trunc(r.Max) || r.Max >= instance.Unlimited:
		return nil, errors.New("is not a range of whole numbers, such as 3..8")
	case r.Max >= 1e15: // soon after, a step of 1 is lost in rounding
		return nil, errors.New("has a number of more than 15 digits")
	case r.Min > r.Max:
		return nil, errors.New("runs backwards; put the smaller number first")
	case r.Max-r.Min >= longestSweep:
		return nil, fmt.Errorf("is %s capacities, and a sweep takes at most %d", number.Format(r.Max-r.Min+1), longestSweep)
	}
	for step := range int(r.Max-r.Min) + 1 {
		capacities = append(capacities, r.Min+float64(step))
	}
	return capacities, number.CheckAmount(r.Min)
}
