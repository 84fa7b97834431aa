package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/cmd/capcover/internal/terminal"
	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/exporters"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/output/caveats"
	"github.com/capcover/capcover/internal/output/filekind"
	"github.com/capcover/capcover/internal/text/atomicfile"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/remark"
)

func exportCommand() *cli.Command {
	return &cli.Command{
		Name:      "export",
		Usage:     "write the integer program for another solver",
		ArgsUsage: "FILE",
		Description: "capcover verify reads that solver's solution back. docs/solvers.md has the commands.\n\n" +
			smallExample + "   capcover export graph.json -o model.mps",
		Flags: withInputFlags(
			outputFlag("write to `FILE` (.mps or .lp, perhaps with .gz) instead of standard output"),
			&cli.StringFlag{Name: "to", Usage: "write this `FORMAT`: mps or lp", DefaultText: "by the extension, or mps"},
			switchFlag("gzip", "compress the model"),
			exportedFormulationFlag("write the program `NAME`: textbook, tight or subset"),
			switchFlag("relax", "write the LP relaxation"),
			&cli.StringFlag{Name: "names", Usage: "also write to `FILE` a CSV table of what each column stands for"},
			&cli.StringFlag{Name: "start", Usage: "also write to `FILE` (.sol) a quick cover, as a MIP start"},
			timeLimitFlag("stop generating subset rows after `TIME`, such as 30 or 2m"),
			highsFlag(),
		),
		Action: export,
	}
}

// exportedFormulationFlag gives export and verify the same default.
func exportedFormulationFlag(usage string) cli.Flag {
	return &cli.StringFlag{Name: "formulation", Value: string(model.Textbook), Usage: usage}
}

func export(c *cli.Context) error {
	limit, limitErr := timeLimit(c)
	formulation, formulationErr := model.ParseFormulation(c.String("formulation"))
	opts, optsErr := exportOptions(c)
	if err := cmp.Or(checkOperands(c, "FILE"), limitErr, formulationErr, optsErr, checkExportPaths(c, opts)); err != nil {
		return err
	}
	file, err := readInput(c, c.Args().First())
	if err != nil {
		return err
	}
	m, err := model.Build(file.Instance, formulation)
	if err != nil {
		return err
	}
	if !m.AddAllSubsets() {
		if opts.SameOptimum, err = separate(c, m, limit); err != nil {
			return err
		}
	}

	if exportsToStdout(c) {
		err = exporters.Write(c.Context, c.App.Writer, m, opts)
	} else {
		err = exporters.WriteFile(c.Context, c.String("output"), m, opts)
	}
	if err != nil {
		return err
	}
	for _, caveat := range caveats.Of(m, opts.SameOptimum && !opts.Relax) {
		notify(c, errors.New(caveat))
	}
	if c.IsSet("names") {
		err = atomicfile.Write(c.String("names"), func(w io.Writer) error { return terminal.WriteColumns(w, m) })
	}
	return cmp.Or(err, saveStart(c, m))
}

func exportsToStdout(c *cli.Context) bool { return !c.IsSet("output") || c.String("output") == "-" }

func exportOptions(c *cli.Context) (opts exporters.Options, err error) {
	opts = exporters.Options{Gzip: c.Bool("gzip"), Relax: c.Bool("relax")}
	if opts.Relax && c.IsSet("start") {
		return opts, badOption("%v is for an integer program, and %v writes none", remark.Flag("start"), remark.Flag("relax"))
	}
	if c.IsSet("to") {
		opts.Format = exporters.Format(strings.ToLower(c.String("to")))
		err = filekind.CheckModelFormat(string(opts.Format))
	}
	return opts, err
}

// checkExportPaths refuses a bad output file before any is written.
func checkExportPaths(c *cli.Context, opts exporters.Options) error {
	flagOf := map[string]string{}
	for _, flag := range []string{"output", "names", "start"} {
		path := c.String(flag)
		var err error
		switch {
		case !c.IsSet(flag), flag == "output" && exportsToStdout(c):
			continue
		case flag == "output":
			_, _, err = filekind.Model(path, string(opts.Format), opts.Gzip)
		case path == "-" || hasExtension(path, ".gz"):
			err = badOption("%v: only the model can go to standard output or be compressed", remark.Flag(flag, path))
		}
		absolute, pathErr := filepath.Abs(path)
		if err := cmp.Or(refuseOverwrite(c, path), err, atomicfile.Check(path), pathErr); err != nil {
			return err
		}
		if other, taken := flagOf[absolute]; taken {
			return badOption("%v and %v are both %s; give each a file of its own", remark.Flag(other), remark.Flag(flag), path)
		}
		flagOf[absolute] = flag
	}
	return nil
}

// separate adds to a subset model the rows of a solve, and reports whether that
// reached the optimum. With one thread they are the same on every machine.
func separate(c *cli.Context, m *model.Model, limit time.Duration) (bool, error) {
	ctx, cancel := limited(c.Context, limit)
	defer cancel()
	result, err := exact.SolveModel(ctx, m, exact.Options{Threads: 1, HiGHS: highsProvider(c, notifier(c))})
	return result.Status == instance.Optimal, err
}

func saveStart(c *cli.Context, m *model.Model) error {
	if !c.IsSet("start") {
		return nil
	}
	quick, err := approx.Search(c.Context, m.Instance(), approx.Options{})
	if err != nil {
		return err
	}
	if quick.Cover == nil {
		notify(c, fmt.Errorf("the model was written, but no start: %s", cmp.Or(quick.Reason, "the quick search found no cover")))
		return exitFor(quick)
	}
	return atomicfile.Write(c.String("start"), func(w io.Writer) error { return exporters.WriteStart(c.Context, w, m, quick.Cover) })
}
