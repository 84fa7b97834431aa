package main

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/cmd/capcover/internal/batch"
	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/formats"
)

// compareCommand compares the built-in methods and the given ones.
func compareCommand(methods ...crosscheck.Method) *cli.Command {
	return &cli.Command{
		Name:      "compare",
		Usage:     "set every algorithm against the optimum",
		ArgsUsage: "FILE|FOLDER...",
		Description: "Several instances end in a summary. A broken guarantee is exit status 1.\n\n" +
			smallExample + "   capcover compare graph.json --time-limit 30 -o report.html",
		Flags: withInputFlags(slices.Concat([]cli.Flag{
			timeLimitFlag("give each method `TIME` for each instance, such as 30 or 2m"),
			switchFlag("prune", "drop needless copies from the quick algorithms' covers"),
			&cli.IntFlag{Name: "jobs", Value: 1, Base: 10, Usage: "compare `N` instances at once; they share the cores, unless --threads gives each its own"},
			threadsFlag(), seedFlag(),
		}, tableFlags(), []cli.Flag{
			switchFlag("resume", "skip the instances that the first .csv or .jsonl of -o already holds"),
			switchFlag("progress", "show progress even without a terminal"),
			highsFlag(),
		}, methodFlags())...),
		Action: func(c *cli.Context) error { return compare(c, methods) },
	}
}

func compare(c *cli.Context, methods []crosscheck.Method) error {
	if !c.Args().Present() {
		return usageError(c, errors.New("FILE is missing"), true)
	}
	b, err := plannedBatch(c, methods)
	if err != nil {
		return err
	}
	view := newDisplay(c)
	defer view.Close()
	out, err := newComparisonOutput(c, view.Above(c.App.Writer), view.Notify)
	if err != nil {
		return err
	}
	b.Options.HiGHS = highsProvider(c, view.Notify)
	b.Ended, b.Notify = out.add, view.Notify
	b.Progress = func(p batch.Progress) { view.Show(p.Line) }
	out.oneFile = len(b.Paths) == 1
	return out.finish(b.Run(c.Context))
}

// plannedBatch reads the flags that say what to compare.
func plannedBatch(c *cli.Context, methods []crosscheck.Method) (batch.Batch, error) {
	input, inputErr := inputOptions(c)
	limit, limitErr := timeLimit(c)
	resume, resumeErr := resumedOutput(c)
	own, ownErr := ownMethods(c)
	if err := cmp.Or(inputErr, limitErr, resumeErr, ownErr, refuseStdinTwice(c.Args().Slice())); err != nil {
		return batch.Batch{}, err
	}
	if c.Int("jobs") < 1 {
		return batch.Batch{}, fmt.Errorf("--jobs %d is not a number from 1 up", c.Int("jobs"))
	}
	outputs := c.StringSlice("output")
	paths, err := batch.Files(c.Args().Slice(), batch.Filter{Outputs: outputs, Others: []string{input.Vertices}})
	return batch.Batch{
		Paths: paths, Jobs: c.Int("jobs"), Outputs: outputs, Resume: resume,
		Read: func(path string) iter.Seq2[*formats.File, error] { return readGraphs(c, path, input) },
		Options: crosscheck.Options{
			TimeLimit: limit, Threads: c.Int("threads"), Seed: c.Uint64("seed"), Prune: c.Bool("prune"),
			Methods: slices.Concat(methods, own),
		},
	}, err
}

// resumedOutput returns the output to resume from, or "" without --resume.
func resumedOutput(c *cli.Context) (string, error) {
	if !c.Bool("resume") {
		return "", nil
	}
	outputs := c.StringSlice("output")
	at := slices.IndexFunc(outputs, batch.HoldsRecords)
	if at < 0 {
		return "", errors.New("--resume needs -o with a .csv or .jsonl file, which holds the rows so far")
	}
	return outputs[at], nil
}
