package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/cmd/capcover/internal/terminal"
	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// programGuarantee is for a program that states none.
const programGuarantee = 2

func stressCommand() *cli.Command {
	return &cli.Command{
		Name:      "stress",
		Usage:     "hunt for an instance on which an algorithm breaks its guarantee",
		ArgsUsage: "[FILE]",
		Description: "It tries small random instances, and mutates those with the worst ratio to the optimum.\n" +
			"A fault is shrunk and saved, and is exit status 1. With FILE, it tries that instance alone.\n\n" +
			"   capcover stress --algorithm primal-dual --demands --time-limit 2\n" +
			"   capcover stress --run 'capcover approx {} --json' --guarantee 2 --instances 20",
		Flags: withInputFlags(
			&cli.StringFlag{Name: "algorithm", Usage: "test the algorithm `NAME`: " + strings.Join(algorithmNames(), ", ")},
			&cli.StringFlag{Name: "serve", Usage: "test the program `COMMAND`, which answers each line of JSON with one; - is the caller"},
			&cli.StringFlag{Name: "run", Usage: "test the program `COMMAND`, started for each instance; {} is the instance as JSON"},
			&cli.StringFlag{Name: "guarantee", Usage: "allow at most the `RATIO`, such as 2 or 4/3", DefaultText: "its own, or 2 for a program with none"},
			switchFlag("demands", "try demands other than 1"),
			switchFlag("simple", "try no parallel edges"),
			&cli.IntFlag{Name: "ends", Value: 2, Base: 10, Usage: "try edges with up to `N` ends"},
			timeLimitFlag("hunt for `TIME`, such as 30 or 2m (default: 10, unless --instances is given)"),
			&cli.IntFlag{Name: "instances", Base: 10, Usage: "stop after `N` instances, which makes a run repeatable", DefaultText: "no limit"},
			&cli.StringFlag{Name: "run-limit", Usage: "take a program that needs more than `TIME` for one instance to hang", DefaultText: "5"},
			seedFlag(), jsonFlag(),
			outputFlag("save the worst instance as `FILE` (.json); a fault is otherwise saved as "+counterexampleName+".json"),
			highsFlag(),
		),
		Action: withServers(stress),
	}
}

func stress(c *cli.Context, served *servers) error {
	progress := newDisplay(c)
	defer progress.Close()
	provider := highsProvider(c, progress.Notify)
	method, methodErr := stressedMethod(c, served, provider)
	opts, optsErr := stressOptions(c)
	if err := cmp.Or(methodErr, optsErr, checkFindingPath(c)); err != nil {
		return err
	}
	var err error
	if opts.Only, err = onlyInstance(c); err != nil {
		return err
	}
	opts.Progress = func(r crosscheck.StressResult) {
		progress.Show(func(elapsed time.Duration) string { return stressLine(r, elapsed) })
	}
	if strings.EqualFold(c.String("algorithm"), "lp-rounding") {
		_, _ = provider(c.Context) // before the hunt's time starts; its first run reports a failure
	}

	result, err := crosscheck.Stress(c.Context, method, opts)
	progress.Close()
	switch {
	case errors.Is(err, context.Canceled):
		return errInterrupted
	case err != nil && !errors.Is(err, crosscheck.ErrBroken):
		return err
	}

	file, saveErr := saveFinding(c, result.Worst)
	err = errors.Join(saveErr, terminal.WriteStress(c.App.Writer, result, file, reproduction(c, result.Worst, file), c.Bool("json")))
	if result.Worst.Fault != "" {
		return exitError{exitCheckFailed, err}
	}
	return err
}

func stressLine(r crosscheck.StressResult, elapsed time.Duration) string {
	state := fmt.Sprintf("worst ratio %.3f", r.Worst.Ratio)
	if r.Worst.Fault != "" {
		state = "shrinking a fault, now at " + number.Count(r.Worst.Instance.NumEdges(), "edge", "edges")
	}
	return fmt.Sprintf("%.1f s  %s  %s", elapsed.Seconds(), number.Count(r.Instances, "instance", "instances"), state)
}

func stressedMethod(c *cli.Context, served *servers, provider highs.Provider) (crosscheck.Method, error) {
	given := slices.DeleteFunc([]string{"algorithm", "serve", "run"}, func(name string) bool { return !c.IsSet(name) })
	if len(given) != 1 {
		return crosscheck.Method{}, usageError(c, badOption("give one of %v, %v and %v", remark.Flag("algorithm"), remark.Flag("serve"), remark.Flag("run")), true)
	}
	if flag := given[0]; flag != "algorithm" {
		newMethod := programMethod
		if flag == "serve" {
			newMethod = served.method
		}
		program, err := newMethod(c.String(flag), c.String(flag))
		return crosscheck.Method{Name: program.Name, Run: func(ctx context.Context, in *instance.Instance) (instance.Result, error) {
			r, err := program.Run(ctx, in)
			r.Guarantee = cmp.Or(r.Guarantee, programGuarantee)
			return r, err
		}}, err
	}
	algorithm, err := approx.Named(c.String("algorithm"))
	opts := approx.Options{Seed: c.Uint64("seed"), HiGHS: provider}
	// With no deadline, search is repeatable.
	return crosscheck.Method{Name: algorithm.Name, Run: func(_ context.Context, in *instance.Instance) (instance.Result, error) {
		return algorithm.Run(c.Context, in, opts)
	}}, err
}

func stressOptions(c *cli.Context) (crosscheck.StressOptions, error) {
	opts := crosscheck.StressOptions{Demands: c.Bool("demands"), Simple: c.Bool("simple"), Ends: c.Int("ends"), Instances: c.Int("instances"), Seed: c.Uint64("seed")}
	for _, name := range []string{"ends", "instances"} {
		if c.IsSet(name) && c.Int(name) == 0 { // the library would take it for the default
			return opts, badOption("%v cannot be 0", remark.Flag(name))
		}
	}
	var guaranteeErr, timeErr, runErr error
	opts.Guarantee, guaranteeErr = parsed(c, "guarantee", parseRatio)
	opts.TimeLimit, timeErr = timeLimit(c)
	opts.RunLimit, runErr = parsed(c, "run-limit", parseDuration)
	return opts, cmp.Or(guaranteeErr, timeErr, runErr)
}

func parseRatio(text string) (float64, error) {
	over, under, isFraction := strings.Cut(text, "/")
	if !isFraction {
		under = "1"
	}
	x, overErr := strconv.ParseFloat(over, 64)
	y, underErr := strconv.ParseFloat(under, 64)
	if ratio := x / y; overErr == nil && underErr == nil && ratio >= 1 && ratio <= math.MaxFloat64 {
		return ratio, nil
	}
	return 0, errors.New("is not a ratio from 1 up, such as 2, 1.5 or 4/3")
}

// onlyInstance reads FILE, and returns nil if there is none.
func onlyInstance(c *cli.Context) (*instance.Instance, error) {
	if c.Args().Present() {
		if err := checkOperands(c, "FILE"); err != nil {
			return nil, err
		}
		for _, name := range []string{"demands", "simple", "ends", "instances"} {
			if c.IsSet(name) {
				return nil, badOption("%v shapes the random instances, but only %s is tried", remark.Flag(name), c.Args().First())
			}
		}
		file, err := readInput(c, c.Args().First())
		if err != nil {
			return nil, err
		}
		return file.Instance, nil
	}
	for _, flag := range withInputFlags() {
		if name := flag.Names()[0]; c.IsSet(name) {
			return nil, badOption("%v is for reading a FILE, and does not shape the random instances", remark.Flag(name))
		}
	}
	return nil, nil
}
