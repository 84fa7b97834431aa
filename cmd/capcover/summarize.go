package main

import (
	"cmp"
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/cmd/capcover/internal/batch"
	"github.com/capcover/capcover/crosscheck"
)

func summarizeCommand() *cli.Command {
	return &cli.Command{
		Name:      "summarize",
		Usage:     "join the outputs of compare into one report",
		ArgsUsage: "OUTPUT|FOLDER...",
		Description: "An OUTPUT holds CSV or JSON lines. The exit status is that of one compare over all of them.\n\n" +
			"   capcover generate grid 3 4 -k 2 | capcover compare - -o grid-rows.csv\n" +
			"   capcover generate complete 6 -k 2 | capcover compare - -o complete-rows.csv\n" +
			"   capcover summarize grid-rows.csv complete-rows.csv -o summary.md",
		Flags:  tableFlags(),
		Action: summarize,
	}
}

func summarize(c *cli.Context) error {
	if !c.Args().Present() {
		return usageError(c, errors.New("OUTPUT is missing"), true)
	}
	outputs := c.StringSlice("output")
	out, outErr := newComparisonOutput(c, c.App.Writer, notifier(c))
	paths, pathsErr := batch.Files(c.Args().Slice(), batch.Filter{Outputs: outputs, OnlyRecords: true})
	if err := cmp.Or(outErr, pathsErr); err != nil {
		return err
	}
	var all []crosscheck.Comparison
	for _, path := range paths {
		comparisons, err := interruptible(c, func() ([]crosscheck.Comparison, error) { return batch.ReadOutput(path, c.App.Reader) })
		if err != nil && (len(paths) == 1 || c.Err() != nil) {
			return err
		}
		if err != nil {
			out.tell(batch.Unread, err)
		}
		all = append(all, comparisons...)
	}
	joined, notices := batch.Join(all)
	notify(c, notices...)
	err := batch.Save(outputs, joined)
	for _, comparison := range joined {
		if printErr := out.add(comparison, nil); printErr != nil {
			return errors.Join(err, printErr)
		}
	}
	return out.finish(joined, err)
}
