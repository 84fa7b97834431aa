package main

import (
	"cmp"
	"errors"
	"io"
	"iter"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/cmd/capcover/internal/batch"
	"github.com/capcover/capcover/cmd/capcover/internal/terminal"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/output/filekind"
	"github.com/capcover/capcover/internal/text/atomicfile"
	"github.com/capcover/capcover/remark"
)

// plannedBatch reads the operands and flags that compare and solve share.
func plannedBatch(c *cli.Context) (batch.Batch, error) {
	if !c.Args().Present() {
		return batch.Batch{}, usageError(c, errors.New("FILE is missing"), true)
	}
	input, inputErr := inputOptions(c)
	if err := cmp.Or(inputErr, checkJobs(c), refuseStdinTwice(c.Args().Slice())); err != nil {
		return batch.Batch{}, err
	}
	outputs := c.StringSlice("output")
	paths, err := batch.Files(c.Args().Slice(), batch.Filter{Outputs: outputs, Others: []string{input.Vertices}})
	return batch.Batch{
		Paths: paths, Jobs: c.Int("jobs"), Outputs: outputs,
		Read: func(path string) iter.Seq2[*formats.File, error] { return readGraphs(c, path, input) },
	}, err
}

func checkJobs(c *cli.Context) error {
	if c.Int("jobs") < 1 {
		return badOption("%v is not a number from 1 up", remark.Flag("jobs", c.String("jobs")))
	}
	return nil
}

func showIn(view *terminal.Display, b *batch.Batch) {
	b.Notify, b.Progress = view.Notify, func(p batch.Progress) { view.Show(p.Line) }
}

// tableOutput returns where to print rows, and in which format. It also refuses a bad -o,
// before any work is done.
func tableOutput(c *cli.Context, stdout io.Writer) (_ io.Writer, format string, err error) {
	format = c.String("table")
	if c.Bool("json") {
		if c.IsSet("table") && !strings.EqualFold(format, "json") {
			err = badOption("%v and %v %q disagree; give one", remark.Flag("json"), remark.Flag("table"), format)
		}
		format = "json"
	}
	if c.IsSet("output") || c.IsSet("covers") || c.IsSet("proof") {
		stdout = dispensable(stdout)
	}
	for _, path := range c.StringSlice("output") {
		_, nameErr := filekind.Table(path)
		err = cmp.Or(err, refuseOverwrite(c, path), nameErr, atomicfile.Check(path))
	}
	return stdout, strings.ToLower(format), err
}

// dispensable lets the work for the files go on once nobody reads w.
func dispensable(w io.Writer) io.Writer {
	return terminal.WriterFunc(func(p []byte) (int, error) {
		if n, err := w.Write(p); !isOnlyClosedPipe(err) {
			return n, err
		}
		return len(p), nil
	})
}

var exitOfOutcome = map[batch.Outcome]int{
	batch.MethodFailed: exitBadInput, batch.NoHiGHS: exitNoHiGHS, batch.Unread: exitBadInput,
	batch.Broken: exitCheckFailed, batch.Interrupted: exitInterrupted,
}

// exitForWorst returns the way to end a batch. The status and the cause are those of the
// first instance with the worst outcome.
func exitForWorst(worst batch.Outcome, status instance.Status, cause error) error {
	if exit, failed := exitOfOutcome[worst]; failed {
		return exitError{exit, cause}
	}
	return exitFor(instance.Result{Status: status})
}
