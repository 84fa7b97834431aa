package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/output/filekind"
	"github.com/capcover/capcover/internal/text/atomicfile"
	"github.com/capcover/capcover/remark"
	"github.com/capcover/capcover/report"
)

func switchFlag(name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
}

func jsonFlag() cli.Flag { return switchFlag("json", "print JSON instead of a summary") }

func outputFlag(usage string) cli.Flag {
	return &cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: usage}
}

// outputsFlag is an -o that may be given several times.
func outputsFlag(usage string) cli.Flag {
	return &cli.StringSliceFlag{Name: "output", Aliases: []string{"o"}, Usage: usage, KeepSpace: true}
}

func resultsFlag() cli.Flag {
	return outputsFlag("write to `FILE` the result (.json, .txt), the plan (.csv, .xlsx), a report (.html) or a picture (.svg, .dot, .graphml)")
}

func proofFlag(usage string) cli.Flag { return &cli.StringFlag{Name: "proof", Usage: usage} }

// checkResultPaths refuses a bad -o before any work is done.
func checkResultPaths(c *cli.Context) error {
	if c.IsSet("proof") && c.String("proof") == "" {
		return badOption("%v needs the name of a file", remark.Flag("proof"))
	}
	for _, path := range c.StringSlice("output") {
		_, nameErr := filekind.Result(path)
		if err := cmp.Or(refuseOverwrite(c, path), nameErr, atomicfile.Check(path)); err != nil {
			return err
		}
		if samePath(path, c.String("proof")) {
			return fmt.Errorf("%s is the proof, and would be overwritten; choose another output file", path)
		}
	}
	return nil
}

// samePath also compares the paths of files that do not exist yet.
func samePath(a, b string) bool {
	infoA, _ := os.Stat(a)
	infoB, _ := os.Stat(b)
	a, _ = filepath.Abs(a)
	b, _ = filepath.Abs(b)
	return a == b || infoA != nil && infoB != nil && os.SameFile(infoA, infoB)
}

// refuseOverwrite is an error if path is one of the command's inputs.
func refuseOverwrite(c *cli.Context, path string) error {
	target, _ := os.Stat(path)
	for _, input := range append(c.Args().Slice(), c.String("vertices")) {
		source, _ := os.Stat(input)
		if stdin, isFile := c.App.Reader.(*os.File); input == "-" && isFile {
			source, _ = stdin.Stat()
		}
		if source != nil && target != nil && source.Mode().IsRegular() && os.SameFile(source, target) {
			return fmt.Errorf("%s is an input, and would be overwritten; choose another output file", path)
		}
	}
	return nil
}

// deliver saves and prints a result. Each is tried even if the other fails, so
// that the result is not lost.
func deliver(c *cli.Context, in *instance.Instance, r instance.Result) error {
	saveErr := saveResult(c, in, r)
	write := report.WriteSummary
	if c.Bool("json") {
		write = report.WriteJSON
	}
	if exit, uncovered := errors.AsType[exitError](exitFor(r)); uncovered && saveErr != nil {
		saveErr = exitError{exit.status, saveErr}
	}
	return errors.Join(saveErr, write(c.App.Writer, in, r))
}

func saveResult(c *cli.Context, in *instance.Instance, r instance.Result) (err error) {
	for _, path := range c.StringSlice("output") {
		err = errors.Join(err, report.Save(path, in, r))
		if hasExtension(path, ".csv", ".xlsx") && r.Cover != nil && !in.UnitDemands() {
			notify(c, fmt.Errorf("a copy does not hold a whole number of equal edges here, so the copies of a vertex pool their capacity; "+
				"%s gives each vertex's load, and no copy for an edge", path))
		}
	}
	return err
}

func hasExtension(path string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(path)))
}
