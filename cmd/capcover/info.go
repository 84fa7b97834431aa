package main

import (
	"cmp"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/report"
)

func infoCommand() *cli.Command {
	return &cli.Command{
		Name:        "info",
		Usage:       "show what was understood of a file",
		ArgsUsage:   "FILE",
		Description: "It needs no capacity.\n\n   capcover info testdata/backbone.csv",
		Flags:       withInputFlags(jsonFlag()),
		Action:      info,
	}
}

func info(c *cli.Context) error {
	args, argsErr := operands(c, "FILE")
	opts, optsErr := inputOptions(c)
	if err := cmp.Or(argsErr, optsErr); err != nil {
		return err
	}
	opts.CapacityOptional = true
	file, err := readFile(c, args[0], opts)
	if err != nil {
		return err
	}
	if c.Bool("json") {
		return report.WriteInfoJSON(c.App.Writer, file)
	}
	return report.WriteInfo(c.App.Writer, file)
}
