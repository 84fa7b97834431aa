package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/report"
)

func switchFlag(name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
}

func jsonFlag() cli.Flag { return switchFlag("json", "print JSON instead of a summary") }

func outputFlag(usage string) cli.Flag {
	return &cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: usage}
}

// checkResultPath refuses a bad -o before any work is done.
func checkResultPath(c *cli.Context) error {
	if !c.IsSet("output") {
		return nil
	}
	if err := refuseOverwrite(c, c.String("output")); err != nil {
		return err
	}
	return report.CheckPath(c.String("output"))
}

// refuseOverwrite is an error if path is one of the command's inputs.
func refuseOverwrite(c *cli.Context, path string) error {
	target, _ := os.Stat(path)
	for _, input := range append(c.Args().Slice(), c.String("vertices")) {
		if source, _ := os.Stat(input); source != nil && target != nil && os.SameFile(source, target) {
			return fmt.Errorf("%s is an input, and would be overwritten; choose another output file", path)
		}
	}
	return nil
}

// deliver saves and prints a result. Each is tried even if the other fails, so
// that the result is not lost.
func deliver(c *cli.Context, in *instance.Instance, r instance.Result) error {
	var saveErr error
	if c.IsSet("output") {
		saveErr = report.Save(c.String("output"), in, r)
	}
	write := report.WriteSummary
	if c.Bool("json") {
		write = report.WriteJSON
	}
	return errors.Join(saveErr, write(c.App.Writer, in, r))
}
