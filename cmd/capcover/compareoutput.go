package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/report"
)

// A comparisonOutput prints comparisons as they end, and keeps -o current.
type comparisonOutput struct {
	printer     *report.ComparisonWriter
	path        string
	comparisons []crosscheck.Comparison
	hasRows     bool // until then, the file's old contents are worth more
	nextSave    time.Time
}

func newComparisonOutput(c *cli.Context) (*comparisonOutput, error) {
	format := c.String("table")
	if c.Bool("json") {
		if c.IsSet("table") && !strings.EqualFold(format, "json") {
			return nil, fmt.Errorf("--json and --table %q disagree; give one", format)
		}
		format = "json"
	}
	printer, err := report.NewComparisonWriter(c.App.Writer, format)
	path := c.String("output")
	if c.IsSet("output") {
		err = cmp.Or(err, refuseOverwrite(c, path), report.CheckComparisonsPath(path))
	}
	return &comparisonOutput{printer: printer, path: path}, err
}

func (o *comparisonOutput) add(comparison crosscheck.Comparison) error {
	o.comparisons = append(o.comparisons, comparison)
	o.hasRows = o.hasRows || len(comparison.Rows) > 0
	// Each save writes all the rows, so many small files must not each cause one.
	if o.hasRows && time.Now().After(o.nextSave) {
		_ = o.save() // finish tries again, and reports
		o.nextSave = time.Now().Add(time.Second)
	}
	return o.printer.Write(comparison)
}

func (o *comparisonOutput) save() error {
	if o.path == "" || !o.hasRows {
		return nil
	}
	return report.SaveComparisons(o.path, o.comparisons)
}

func (o *comparisonOutput) finish() error { return errors.Join(o.save(), o.printer.Finish()) }
