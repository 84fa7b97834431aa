package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"
	"unique"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
)

// A parser undoes comparisonRecords for one record, and collects its faults.
type parser struct {
	record record
	errs   []error
}

var (
	resultStatuses = []instance.Status{instance.Optimal, instance.Feasible, instance.Infeasible, instance.Unknown}
	rowStatuses    = slices.Concat(resultStatuses, []instance.Status{crosscheck.BoundOnly, crosscheck.Skipped, crosscheck.Failed})
	proofs         = []instance.Proof{"", instance.ByCertificate, instance.ByCombinatorics, instance.ByHiGHS}
)

// comparison returns what a row says of its whole instance.
func (p *parser) comparison() crosscheck.Comparison {
	return crosscheck.Comparison{
		Name: p.text("file"), Status: oneOf(p, "optimum_status", resultStatuses...), Note: p.text("unfinished"),
		Optimum: p.span("optimum"), Proof: oneOf(p, "optimum_proof", proofs...), Fingerprint: p.text("fingerprint"),
	}
}

func (p *parser) row() crosscheck.Row {
	row := crosscheck.Row{
		Method: p.text("method"), Status: oneOf(p, "status", rowStatuses...), Cost: p.number("cost", 0),
		Proof: oneOf(p, "proof", proofs...), Guarantee: p.number("guarantee", 0),
		Held:    oneOf(p, "held", "", crosscheck.Yes, crosscheck.No, crosscheck.Undecided),
		Elapsed: time.Duration(math.Round(p.number("seconds", 0)*1e6)) * time.Microsecond, Note: p.text("note"),
	}
	// JSON has one null for infinite and for missing. But a proof always has a
	// bound, and a cost a ratio.
	if row.Proof != "" {
		row.Bound = p.number("bound", math.Inf(1))
	}
	if hasCost(row) || p.record["ratio_low"].Text != "" {
		row.Ratio = new(p.span("ratio"))
	}
	return row
}

func (p *parser) span(name string) crosscheck.Range {
	return crosscheck.Range{Low: p.number(name+"_low", math.Inf(1)), High: p.number(name+"_high", math.Inf(1))}
}

// text returns a shared copy, so that a row does not keep its line alive.
func (p *parser) text(column string) string { return unique.Make(p.record[column].Text).Value() }

func (p *parser) number(column string, ifEmpty float64) float64 {
	text := p.record[column].Text
	if text == "" {
		return ifEmpty
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(x) || x < 0 {
		p.refuse(column)
	}
	return x
}

func (p *parser) count(column string) int {
	n, err := strconv.Atoi(p.record[column].Text)
	if err != nil || n < 1 {
		p.refuse(column)
	}
	return n
}

func oneOf[T ~string](p *parser, column string, allowed ...T) T {
	at := slices.Index(allowed, T(p.record[column].Text))
	if at < 0 {
		p.refuse(column)
		return ""
	}
	return allowed[at]
}

func (p *parser) refuse(column string) {
	p.errs = append(p.errs, fmt.Errorf("compare never writes %.60q under %s", p.record[column].Text, column))
}
