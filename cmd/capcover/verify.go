package main

import (
	"cmp"
	"errors"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/report"
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:      "verify",
		Usage:     "check a solution exactly, with no solver",
		ArgsUsage: "FILE SOLUTION",
		Description: "SOLUTION is a result of solve or approx, or your own JSON with \"assignment\" or \"copies\".\n" +
			"Give the input flags that it was made with.\n\n" +
			"   capcover approx testdata/backbone.csv -k 3 --json | capcover verify testdata/backbone.csv - -k 3",
		Flags:  withInputFlags(jsonFlag()),
		Action: verify,
	}
}

func verify(c *cli.Context) error {
	args, argsErr := operands(c, "FILE", "SOLUTION")
	if err := cmp.Or(argsErr, refuseStdinTwice(c)); err != nil {
		return err
	}
	in, err := readInstance(c, args[0])
	if err != nil {
		return err
	}
	verdict, err := interruptible(c, func() (crosscheck.Verdict, error) {
		solution, err := readSolution(c, args[1], in)
		if err != nil {
			return crosscheck.Verdict{}, err
		}
		return crosscheck.Verify(in, solution)
	})
	if err != nil {
		return err
	}

	if c.Bool("json") {
		err = report.WriteVerdictJSON(c.App.Writer, verdict)
	} else {
		err = report.WriteVerdict(c.App.Writer, in, verdict)
	}
	if verdict.Fault != "" {
		return exitError{exitCheckFailed, err}
	}
	return err
}

func readSolution(c *cli.Context, path string, in *instance.Instance) (*formats.Solution, error) {
	if path == "-" {
		return formats.ReadSolution(c.App.Reader, stdinName, in)
	}
	return formats.ReadSolutionFile(path, in)
}

func refuseStdinTwice(c *cli.Context) error {
	args := c.Args().Slice()
	if slices.Contains(args[slices.Index(args, "-")+1:], "-") {
		return errors.New("only one file can be -, since standard input is read once")
	}
	return nil
}
