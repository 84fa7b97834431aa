package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/cmd/capcover/internal/terminal"
	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/planfile"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/remark"
	"github.com/capcover/capcover/report"
)

func solveCommand() *cli.Command {
	return &cli.Command{
		Name:      "solve",
		Usage:     "find a cheapest cover and prove it",
		ArgsUsage: "FILE|FOLDER...",
		Description: "Ctrl-C and --time-limit stop the solve with the best cover and bound so far.\n" +
			"Several instances, or a range of capacities, give a row for each solve. Then -o writes\n" +
			"the rows (.csv, .jsonl, .txt, .md) or a page (.html), and --proof names a folder.\n\n" +
			smallExample + "   capcover solve graph.json --time-limit 30 -o plan.csv -o report.html\n" +
			"   capcover solve graph.json -k 3..8 --covers covers -o sweep.html",
		Flags: withInputFlags(append(manySolvesFlags(),
			&cli.StringFlag{Name: "formulation", Value: "auto", Usage: "solve the fast way, or give HiGHS just the program `NAME`: auto, textbook, tight or subset"},
			timeLimitFlag("stop after `TIME`, such as 30 or 2m"),
			&cli.Float64Flag{Name: "gap", Usage: "stop once a better cover could save no more than this `SHARE`, such as 0.01"},
			startFlag(), threadsFlag(), seedFlag(), jsonFlag(),
			resultsFlag(),
			proofFlag("write to `FILE`, gzipped if it ends in .gz, a proof of the lower bound that verify can check"),
			switchFlag("progress", "show progress even when standard error is no terminal"),
			switchFlag("stats", "show on standard error what each phase took and did"),
			highsFlag(),
		)...),
		Action: solve,
	}
}

func threadsFlag() cli.Flag {
	return &cli.IntFlag{Name: "threads", Usage: "use at most `N` cores", DefaultText: "all", Base: 10}
}

func seedFlag() cli.Flag {
	return &cli.Uint64Flag{Name: "seed", Usage: "make random choices from the seed `N`", Base: 10}
}

func solve(c *cli.Context) error {
	opts, err := solveOptions(c)
	if err := cmp.Or(err, checkJobs(c), checkStart(c)); err != nil {
		return err
	}
	if asksForRows(c) {
		return solveMany(c, opts, nil)
	}
	err = solveOne(c, opts)
	if several, ok := errors.AsType[severalGraphs](err); ok {
		return solveMany(c, opts, several.all)
	}
	return err
}

func solveOne(c *cli.Context, opts exact.Options) error {
	start := time.Now()
	return withInstance(c, readOnlyGraph, func(ctx context.Context, file *formats.File) error {
		in := file.Instance
		old, err := readStart(c, in)
		if err != nil {
			return err
		}
		opts.Start = old.cover
		reading := time.Since(start)
		result, failure := solveInView(ctx, c, file, opts)
		if result.Status == "" {
			return failure
		}
		if c.Bool("stats") {
			_, _ = fmt.Fprint(c.App.ErrWriter, terminal.Stats(in, reading, result.Phases))
		}
		return cmp.Or(deliver(c, in, recordInput(c, c.Args().First(), file, result)), old.printChanges(c, in, result), failure, exitFor(result))
	})
}

// The memory of a large solve is a few arrays with no pointers, so it costs little to collect
// garbage long before that has doubled.
const largeInstance, largeGCPercent = 500_000, 25

// withInstance opens solve and approx. It refuses bad arguments, and then reads FILE for
// the work. The time limit includes the reading, but not an install of HiGHS.
func withInstance(c *cli.Context, read func(*cli.Context, string) (*formats.File, error), work func(context.Context, *formats.File) error) error {
	limit, limitErr := timeLimit(c)
	if err := cmp.Or(checkOperands(c, "FILE"), limitErr, checkResultPaths(c)); err != nil {
		return err
	}
	ctx, cancel := limited(c.Context, limit)
	defer cancel()
	file, err := read(c, c.Args().First())
	if err != nil {
		return err
	}
	if slices.ContainsFunc(c.StringSlice("output"), func(path string) bool { return hasExtension(path, ".xlsx") }) {
		if err := planfile.CheckSheetRows(file.Instance.NumEdges()); err != nil {
			return err
		}
	}
	if file.Instance.NumEdges() >= largeInstance {
		defer debug.SetGCPercent(debug.SetGCPercent(largeGCPercent))
	}
	return work(ctx, file)
}

func solveOptions(c *cli.Context) (opts exact.Options, err error) {
	opts = exact.Options{Gap: c.Float64("gap"), Threads: c.Int("threads"), Seed: c.Uint64("seed"), ProofFile: c.String("proof")}
	if opts.ProofFile == "-" {
		return opts, badOption("%v needs the name of a file, since the result goes to standard output", remark.Flag("proof"))
	}
	if err := refuseOverwrite(c, opts.ProofFile); err != nil {
		return opts, err
	}
	if name := c.String("formulation"); !strings.EqualFold(name, "auto") {
		opts.Formulation, err = model.ParseFormulation(name)
	}
	return opts, err
}

// solveInView solves while it shows progress and keeps the output files current.
func solveInView(ctx context.Context, c *cli.Context, file *formats.File, opts exact.Options) (instance.Result, error) {
	in := file.Instance
	view := newDisplay(c)
	defer view.Close()
	if opts.HiGHS = highsProvider(c, view.Notify); opts.Formulation == "" && opts.Gap == 0 {
		opts.HiGHS = optionalHiGHS(c, view.Notify)
	}
	// A picture takes too long to draw for every improvement.
	current := slices.DeleteFunc(slices.Clone(c.StringSlice("output")), func(path string) bool { return !hasExtension(path, ".json", ".txt", ".csv") })
	if len(current) > 0 || view.Shown() {
		opts.OnProgress = func(r instance.Result) {
			if view.Update(r); r.Cover == nil {
				return
			}
			current = slices.DeleteFunc(current, func(path string) bool {
				err := report.Save(path, in, recordInput(c, c.Args().First(), file, r))
				if err != nil {
					view.Notify(fmt.Errorf("%w; the next try is when the solve ends", err))
				}
				return err != nil
			})
		}
	}
	return exact.Solve(ctx, in, opts)
}

func algorithmNames() (names []string) {
	for _, a := range approx.Algorithms() {
		names = append(names, a.Name)
	}
	return names
}

func approxCommand() *cli.Command {
	names := algorithmNames()
	return &cli.Command{
		Name:        "approx",
		Usage:       "find a cover quickly, with its guarantee",
		ArgsUsage:   "FILE",
		Description: "An algorithm that does not apply says why.\n\n" + smallExample + "   capcover approx graph.json --algorithm lp-rounding --prune",
		Flags: withInputFlags(
			&cli.StringFlag{Name: "algorithm", Value: names[0], Usage: "run the algorithm `NAME`: " + strings.Join(names, ", ")},
			switchFlag("prune", "drop needless copies afterwards"),
			timeLimitFlag("stop the algorithms that take long after `TIME`, such as 30 or 2m"),
			seedFlag(), jsonFlag(),
			resultsFlag(),
			highsFlag(),
		),
		Action: approximate,
	}
}

func approximate(c *cli.Context) error {
	algorithm, err := approx.Named(c.String("algorithm"))
	if err != nil {
		return err
	}
	return withInstance(c, readInput, func(ctx context.Context, file *formats.File) error {
		in := file.Instance
		opts := approx.Options{HiGHS: highsProvider(c, notifier(c)), Seed: c.Uint64("seed")}
		result, err := algorithm.Run(ctx, in, opts)
		if errors.Is(err, approx.ErrNotApplicable) {
			return fmt.Errorf("%w; use solve", err)
		}
		if err == nil && c.Bool("prune") {
			result, err = approx.Prune(ctx, in, result)
		}
		if err == nil {
			err = deliver(c, in, recordInput(c, c.Args().First(), file, result))
		}
		return cmp.Or(err, exitFor(result))
	})
}
