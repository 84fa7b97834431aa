package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/cmd/capcover/internal/batch"
	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/output/rows"
)

// tableFlags are the flags that newComparisonOutput reads.
func tableFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "table", Value: "text", Usage: "print the rows as `FORMAT`: text, csv, markdown or json"},
		switchFlag("json", "print JSON lines, as --table json does"),
		outputsFlag("write to `FILE` the rows (.csv, .jsonl, .txt, .md) or a report (.html)"),
	}
}

// A comparisonOutput prints comparisons as they end, and gives their exit status.
type comparisonOutput struct {
	printer *rows.ComparisonWriter
	notify  func(error)
	isText  bool
	// With oneFile, a reader needs no table to be told that the file is bad.
	oneFile bool
	printed bool
	told    map[batch.Outcome]bool // those that have had a notice
}

// newComparisonOutput also refuses a bad -o, before any work is done.
func newComparisonOutput(c *cli.Context, stdout io.Writer, notify func(error)) (*comparisonOutput, error) {
	stdout, format, outputErr := tableOutput(c, stdout)
	printer, formatErr := rows.NewComparisonWriter(stdout, format)
	return &comparisonOutput{printer: printer, notify: notify, isText: format == "text", told: make(map[batch.Outcome]bool)}, cmp.Or(formatErr, outputErr)
}

// add prints a comparison, after the error that came with it.
func (o *comparisonOutput) add(comparison crosscheck.Comparison, cause error) error {
	outcome, _ := batch.Judge(comparison)
	switch {
	case cause == nil:
	case outcome == batch.Unread:
		o.tell(outcome, cause)
	case !errors.Is(cause, highs.ErrFailed) || errors.Is(cause, crosscheck.ErrBroken):
		o.tell(outcome, fmt.Errorf("%s: %w", comparison.Name, cause))
	case !o.told[batch.NoHiGHS]: // it is long, and mostly the same for all
		o.tell(batch.NoHiGHS, cause)
	}
	if outcome == batch.Unread && o.isText && o.oneFile && !o.printed {
		return nil
	}
	o.printed = true
	return o.printer.Write(comparison)
}

func (o *comparisonOutput) tell(outcome batch.Outcome, notice error) {
	o.told[outcome] = true
	o.notify(notice)
}

// finish prints the summary of all the comparisons, and returns the way to end.
func (o *comparisonOutput) finish(comparisons []crosscheck.Comparison, failure error) error {
	if err := cmp.Or(failure, o.printer.WriteSummary(comparisons)); err != nil {
		return err
	}
	unread, worst := 0, batch.Covered
	var status instance.Status // of the first with the worst outcome
	var cause error
	for _, comparison := range comparisons {
		if len(comparison.Rows) == 0 {
			unread++
		}
		if outcome, reason := batch.Judge(comparison); outcome > worst {
			worst, status, cause = outcome, comparison.Status, reason
		}
	}
	if unread > 0 && len(comparisons) > 1 {
		o.notify(fmt.Errorf("%d of %d could not be compared, and the summary leaves them out", unread, len(comparisons)))
	}
	if o.told[worst] {
		cause = nil
	}
	return exitForWorst(worst, status, cause)
}
