package main

import (
	"cmp"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/cmd/capcover/internal/terminal"
	"github.com/capcover/capcover/formats"
)

func infoCommand() *cli.Command {
	return &cli.Command{
		Name:        "info",
		Usage:       "show what was understood of a file",
		ArgsUsage:   "FILE",
		Description: "It needs no capacity.\n\n" + smallExample + "   capcover info graph.json",
		Flags:       withInputFlags(jsonFlag()),
		Action:      info,
	}
}

func info(c *cli.Context) error {
	opts, optsErr := inputOptions(c)
	if err := cmp.Or(checkOperands(c, "FILE"), optsErr); err != nil {
		return err
	}
	opts.CapacityOptional = true
	var first *formats.File
	graphs := 0
	for file, err := range readGraphs(c, c.Args().First(), opts) {
		if err != nil {
			return err
		}
		first, graphs = cmp.Or(first, file), graphs+1
	}
	if first == nil {
		return errInterrupted
	}
	if opts.Graph > 0 { // the others were not read
		graphs = 0
	}
	if c.Bool("json") {
		notify(c, terminal.Remarks(first)...)
	} else if first.Summary != "" && !terminal.IsTerminal(c.App.Writer) { // on which it would stand twice
		notify(c, terminal.Remarks(first)[0])
	}
	return terminal.WriteInfo(c.App.Writer, first, graphs, c.Bool("json"))
}
