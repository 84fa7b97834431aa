package main

import (
	"cmp"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
)

func convertCommand() *cli.Command {
	return &cli.Command{
		Name:      "convert",
		Usage:     "write an instance in another format",
		ArgsUsage: "FILE",
		Description: "The new file has the instance as capcover read it. What its format cannot hold is an error.\n\n" +
			smallExample + "   capcover convert graph.json -o graph.graphml",
		Flags:  withInputFlags(targetFlags()...),
		Action: convert,
	}
}

func convert(c *cli.Context) error {
	opts, optsErr := inputOptions(c)
	target, targetErr := chooseTarget(c)
	if err := cmp.Or(checkOperands(c, "FILE"), optsErr, refuseOverwrite(c, target.path), refuseOverwrite(c, target.opts.VertexTable), targetErr); err != nil {
		return err
	}
	opts.CapacityOptional = true
	file, err := readFile(c, c.Args().First(), opts)
	if err != nil {
		return err
	}
	target.opts.OmitCapacity = !file.HasCapacity
	if err := refuseOverwrite(c, formats.VertexTablePath(target.path, file.Instance, target.opts)); err != nil {
		return err
	}
	if err := target.write(c, file.Instance); err != nil {
		return err
	}
	notify(c, "only names, weight, capacity, max_copies, min_copies, owned and demand are carried over, and no other attribute or direction")
	return nil
}

// A target is where and how a command writes an instance.
type target struct {
	path string // empty for standard output
	opts formats.WriteOptions
}

func targetFlags(aliasesOfTo ...string) []cli.Flag {
	return []cli.Flag{
		outputFlag("write to `FILE` (.json, .csv, .tsv, .graphml, .dot or .txt, perhaps with .gz) instead of standard output"),
		&cli.StringFlag{
			Name: "to", Aliases: aliasesOfTo, DefaultText: "by the extension, or json",
			Usage: "write this `FORMAT`: json, csv, graphml, dot or edgelist",
		},
		&cli.StringFlag{Name: "vertices-output", Usage: "with CSV, write the vertices to `FILE`", DefaultText: "NAME-vertices.csv, if needed"},
	}
}

// chooseTarget refuses a bad output file before any work is done.
func chooseTarget(c *cli.Context) (target, error) {
	t := target{opts: formats.WriteOptions{Format: formats.Format(c.String("to")), VertexTable: c.String("vertices-output")}}
	if exportsToStdout(c) {
		return t, nil
	}
	t.path = c.String("output")
	return t, formats.CheckPath(t.path, t.opts)
}

func (t target) write(c *cli.Context, in *instance.Instance) (err error) {
	if t.path == "" {
		err = formats.Write(c.Context, c.App.Writer, in, t.opts)
	} else {
		err = formats.WriteFile(c.Context, t.path, in, t.opts)
	}
	if err != nil {
		return err
	}
	notify(c, formats.WriteNotices(t.path, in, t.opts)...)
	return nil
}
