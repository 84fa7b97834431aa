package main

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/cmd/capcover/internal/batch"
	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/remark"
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
			&cli.StringFlag{Name: "methods", DefaultText: "all", Usage: "run beside the exact solve only this `LIST`, with commas, of lp-bound, " + strings.Join(algorithmNames(), ", ")},
			switchFlag("prune", "drop needless copies from the quick algorithms' covers"),
			&cli.IntFlag{Name: "jobs", Value: 1, Base: 10, Usage: "compare `N` instances at once; they share the cores, unless --threads gives each its own"},
			threadsFlag(), seedFlag(),
		}, tableFlags(), []cli.Flag{
			switchFlag("resume", "skip the instances that the first .csv or .jsonl of -o already holds"),
			switchFlag("progress", "show progress even without a terminal"),
			highsFlag(),
		}, methodFlags())...),
		Action: withServers(func(c *cli.Context, served *servers) error { return compare(c, served, methods) }),
	}
}

func compare(c *cli.Context, served *servers, methods []crosscheck.Method) error {
	b, err := plannedComparisons(c, served, methods)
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
	b.Ended = out.add
	showIn(view, &b.Batch)
	out.oneFile = len(b.Paths) == 1
	return out.finish(b.Run(c.Context))
}

// plannedComparisons reads the flags that say what to compare.
func plannedComparisons(c *cli.Context, served *servers, methods []crosscheck.Method) (batch.Comparing, error) {
	limit, limitErr := timeLimit(c)
	resume, resumeErr := resumedOutput(c)
	own, ownErr := ownMethods(c, served)
	only, onlyErr := parsed(c, "methods", parseNames)
	b, err := plannedBatch(c)
	return batch.Comparing{
		Batch: b, Resume: resume,
		Options: crosscheck.Options{
			TimeLimit: limit, Threads: c.Int("threads"), Seed: c.Uint64("seed"), Prune: c.Bool("prune"),
			Only: only, Methods: slices.Concat(methods, own),
		},
	}, cmp.Or(limitErr, resumeErr, ownErr, onlyErr, err)
}

func parseNames(list string) ([]string, error) {
	names := strings.Split(list, ",")
	for i := range names {
		if names[i] = strings.TrimSpace(names[i]); names[i] == "" {
			return nil, errors.New("is not a list of names, such as greedy,search")
		}
	}
	return names, nil
}

// resumedOutput returns the output to resume from, or "" without --resume.
func resumedOutput(c *cli.Context) (string, error) {
	if !c.Bool("resume") {
		return "", nil
	}
	outputs := c.StringSlice("output")
	at := slices.IndexFunc(outputs, batch.HoldsRecords)
	if at < 0 {
		return "", badOption("%v needs -o with a .csv or .jsonl file, which holds the rows so far", remark.Flag("resume"))
	}
	return outputs[at], nil
}
