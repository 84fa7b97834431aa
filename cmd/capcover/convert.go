package main

import (
	"cmp"
	"encoding/json"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/atomicfile"
	"github.com/capcover/capcover/remark"
)

func convertCommand() *cli.Command {
	return &cli.Command{
		Name:      "convert",
		Usage:     "write an instance in another format",
		ArgsUsage: "FILE",
		Description: "The new file has the instance as capcover read it. What its format cannot hold is an error.\n\n" +
			smallExample + "   capcover convert graph.json -o graph.graphml",
		Flags:  withInputFlags(append(targetFlags(), &cli.StringFlag{Name: "reading", Hidden: true})...),
		Action: convert,
	}
}

func convert(c *cli.Context) error {
	opts, optsErr := inputOptions(c)
	target, targetErr := chooseTarget(c)
	if err := cmp.Or(checkOperands(c, "FILE"), optsErr, refuseOverwrite(c, target.path), refuseOverwrite(c, target.opts.VertexTable), refuseOverwrite(c, c.String("reading")), targetErr); err != nil {
		return err
	}
	// The Python package converts in order to solve, and says so if it has capacities of its own.
	opts.CapacityOptional = !c.IsSet("reading") || opts.CapacityFrom == formats.None
	file, err := readFile(c, c.Args().First(), opts)
	if err != nil {
		return err
	}
	target.opts.OmitCapacity = !file.HasCapacity
	if err := target.write(c, file.Instance); err != nil {
		return err
	}
	if c.IsSet("reading") {
		return writeReading(c, file)
	}
	notify(c, remark.New(remark.Understood, "only names, weight, capacity, max_copies, min_copies, owned and demand are carried over, and no other attribute or direction"))
	return nil
}

// writeReading tells the Python package how the file was read: what a result
// records as its "input", and the columns that held the ends and the names.
func writeReading(c *cli.Context, file *formats.File) error {
	r := recordInput(c, c.Args().First(), file, instance.Result{})
	return atomicfile.Write(c.String("reading"), func(w io.Writer) error {
		return json.NewEncoder(w).Encode(map[string]any{
			"name": r.Input, "flags": r.InputFlags,
			"understood": r.Reading.Understood, "unused": r.Reading.Unused, "notices": r.Reading.Notices,
			"end_columns": file.EndColumns, "id_column": file.IDColumn,
		})
	})
}

// A target is where and how a command writes an instance.
type target struct {
	path string // empty for standard output
	opts formats.WriteOptions
}

func targetFlags() []cli.Flag {
	return []cli.Flag{
		outputFlag("write to `FILE` (.json, .csv, .tsv, .graphml, .dot or .txt, perhaps with .gz) instead of standard output"),
		&cli.StringFlag{
			Name: "to", DefaultText: "by the extension, or json",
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
	return t, atomicfile.Check(t.path)
}

func (t target) write(c *cli.Context, in *instance.Instance) error {
	t.opts.Permit, t.opts.Notify = func(path string) error { return refuseOverwrite(c, path) }, notifier(c)
	if t.path == "" {
		return formats.Write(c.Context, c.App.Writer, in, t.opts)
	}
	return formats.WriteFile(c.Context, t.path, in, t.opts)
}
