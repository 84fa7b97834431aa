package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync/atomic"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/remark"
)

// methodFlags are the flags that ownMethods reads.
func methodFlags() []cli.Flag {
	const category = "YOUR OWN METHODS"
	return []cli.Flag{
		&cli.StringSliceFlag{
			Name: "serve", Category: category, KeepSpace: true,
			Usage: "add a row for a program that answers each line of JSON with one, as `NAME=COMMAND`; the COMMAND - is the caller",
		},
		&cli.StringSliceFlag{
			Name: "run", Category: category, KeepSpace: true,
			Usage: "add a row for a program that is started for each instance, as `NAME=COMMAND`; {} is the instance as JSON; without --time-limit it gets a minute",
		},
		&cli.StringSliceFlag{
			Name: "cover", Category: category, KeepSpace: true,
			Usage: "add a row for a file that verify reads, as `NAME=SOLUTION`",
		},
		&cli.StringFlag{
			Name: "cover-formulation", Category: category, DefaultText: recognisedFormulation,
			Usage: "read a solver's file as a solution of the program `NAME`: textbook, tight or subset",
		},
	}
}

// ownMethods returns the methods of --cover, then those of --run, and then those of --serve.
func ownMethods(c *cli.Context, served *servers) ([]crosscheck.Method, error) {
	var methods []crosscheck.Method
	for _, flag := range []struct {
		name, value string
		method      func(name, value string) (crosscheck.Method, error)
	}{
		{"cover", "SOLUTION", func(name, path string) (crosscheck.Method, error) { return coverMethod(c, name, path) }},
		{"run", "COMMAND", programMethod},
		{"serve", "COMMAND", served.method},
	} {
		for _, given := range c.StringSlice(flag.name) {
			name, value, _ := strings.Cut(given, "=")
			// In "python3 mine.py --seed=1" the name was forgotten.
			if strings.TrimSpace(name) == "" || value == "" || strings.Contains(name, " -") {
				return nil, badOption("%v %q is not NAME=%s", remark.Flag(flag.name), given, flag.value)
			}
			method, err := flag.method(name, value)
			if err != nil {
				return nil, badOption("%v %s: %w", remark.Flag(flag.name), name, err)
			}
			methods = append(methods, method)
		}
	}
	return methods, nil
}

var errCoverOfMany = badOption("a solution belongs to one instance; compare one at a time, or use %v", remark.Flag("run"))

func coverMethod(c *cli.Context, name, path string) (crosscheck.Method, error) {
	formulation, err := givenFormulation(c, "cover-formulation")
	if err != nil {
		return crosscheck.Method{}, err
	}
	if first, _ := os.Stat(c.Args().First()); c.NArg() > 1 || first != nil && first.IsDir() {
		return crosscheck.Method{}, errCoverOfMany
	}
	var used atomic.Bool
	return crosscheck.FromSolution(name, func(_ context.Context, in *instance.Instance) (*formats.Solution, error) {
		if used.Swap(true) { // the one file holds several graphs
			return nil, errCoverOfMany
		}
		solution, err := interruptible(c, func() (*formats.Solution, error) { return readSolution(c, path, in, formulation) })
		return solution, errors.Join(err, c.Err())
	}), checkCoverPath(c, path)
}

// namedFiles are the operands and the files of --cover.
func namedFiles(c *cli.Context) []string {
	files := c.Args().Slice()
	for _, cover := range c.StringSlice("cover") {
		_, file, _ := strings.Cut(cover, "=")
		files = append(files, file)
	}
	return files
}

// checkCoverPath refuses a bad SOLUTION before any work is done.
func checkCoverPath(c *cli.Context, path string) error {
	if path == "-" {
		return refuseStdinTwice(namedFiles(c))
	}
	solution, err := os.Stat(path)
	if err != nil {
		return fmt.Errorf("%s: %w", path, textfile.Explain(err))
	}
	if solution.IsDir() {
		return fmt.Errorf("%s is a folder", path)
	}
	for _, target := range c.StringSlice("output") {
		if output, _ := os.Stat(target); output != nil && os.SameFile(solution, output) {
			return fmt.Errorf("%s would be overwritten; choose another output file", path)
		}
	}
	return nil
}
