package report

import (
	"cmp"
	"fmt"
	"html/template"
	"io"
	"math"
	"slices"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/internal/output/rows"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
	"github.com/capcover/capcover/report/internal/chart"
)

// pageInstances is how many instances get a table of their own.
const pageInstances = 50

type comparisonBody struct {
	Troubles  pageTable
	Plot      template.HTML
	Summary   pageTable
	Instances []instanceSection
	Omitted   string
}

type instanceSection struct {
	Name, Optimum string
	Table         pageTable
	Notes         []rows.SharedNote
}

// writeComparisonPage writes comparisons as a web page. The summary, the plot and
// the list of troubles take in every instance.
func writeComparisonPage(w io.Writer, comparisons []crosscheck.Comparison) error {
	summaries := crosscheck.Summarize(comparisons)
	body := comparisonBody{Plot: plotRatios(comparisons, summaries)}
	if len(comparisons) > 1 {
		body.Summary = onPage(rows.SummaryTable(summaries), func(i int) bool { return summaries[i].Held == crosscheck.No })
	}
	var broken int
	body.Troubles, broken = listTroubles(comparisons)
	for _, c := range mostTelling(comparisons) {
		body.Instances = append(body.Instances, sectionFor(c))
	}
	if len(comparisons) > pageInstances {
		body.Omitted = fmt.Sprintf("These are %d of the %d instances, chosen by broken promises, then failures, then the highest ratio. "+
			"A .csv or .jsonl file holds every row.", pageInstances, len(comparisons))
	}
	p := page{Comparison: &body, Title: "Methods against the optimum", Subtitle: fmt.Sprintf("%s, %s: %s, %s",
		number.Count(len(summaries), "method", "methods"), number.Count(len(comparisons), "instance", "instances"),
		number.Count(broken, "broken promise", "broken promises"), number.Count(len(body.Troubles.Rows)-broken, "failure", "failures"))}
	return p.write(w)
}

func troubled(row crosscheck.Row) bool { return row.Status == crosscheck.Failed || brokePromise(row) }

// brokePromise leaves out failures, so that a program that always crashes hides nothing.
func brokePromise(row crosscheck.Row) bool {
	return row.Held == crosscheck.No && row.Status != crosscheck.Failed
}

// listTroubles puts the broken promises first, and counts them.
func listTroubles(comparisons []crosscheck.Comparison) (_ pageTable, broken int) {
	var promises, failures []pageRow
	for _, c := range comparisons {
		line := func(method, note string) []string {
			return []string{spell.Legible(cmp.Or(c.Name, spell.None), longestName), spell.Legible(method, longestName), spell.Legible(cmp.Or(note, spell.None), longestNote)}
		}
		if c.Status == crosscheck.Failed {
			failures = append(failures, pageRow{Cells: line(spell.None, c.Note)})
		}
		for _, row := range c.Rows {
			if brokePromise(row) {
				promises = append(promises, pageRow{Cells: line(row.Method, row.Note), Bad: true})
			} else if troubled(row) {
				failures = append(failures, pageRow{Cells: line(row.Method, row.Note)})
			}
		}
	}
	return pageTable{[]string{"instance", "method", "what happened"}, append(promises, failures...)}, len(promises)
}

// mostTelling returns the comparisons that get a table: all of them in order, or else the worst.
func mostTelling(comparisons []crosscheck.Comparison) []crosscheck.Comparison {
	if len(comparisons) <= pageInstances {
		return comparisons
	}
	interest := func(c crosscheck.Comparison) (most float64) {
		for _, row := range c.Rows {
			switch {
			case brokePromise(row):
				return math.Inf(1)
			case troubled(row):
				most = math.MaxFloat64
			case row.Ratio != nil:
				most = max(most, min(row.Ratio.Low, math.MaxFloat64))
			}
		}
		return most
	}
	byInterest := func(a, b crosscheck.Comparison) int { return cmp.Compare(interest(b), interest(a)) }
	return slices.SortedStableFunc(slices.Values(comparisons), byInterest)[:pageInstances]
}

func sectionFor(c crosscheck.Comparison) instanceSection {
	return instanceSection{
		Name: spell.Legible(cmp.Or(c.Name, "The instance"), longestName), Optimum: spell.Legible(rows.DescribeOptimum(c), longestNote),
		Table: onPage(rows.MethodTable(c.Rows), func(i int) bool { return troubled(c.Rows[i]) }),
		Notes: rows.SharedNotes(c.Rows, func(text string) string { return spell.Legible(text, longestNote) }),
	}
}

// plotRatios returns nothing if no method has a ratio.
func plotRatios(comparisons []crosscheck.Comparison, summaries []crosscheck.Summary) template.HTML {
	ratios := make(map[string][]chart.Ratio)
	for _, c := range comparisons {
		for _, row := range c.Rows {
			if row.Ratio != nil {
				ratios[row.Method] = append(ratios[row.Method], chart.Ratio{
					Low: row.Ratio.Low, High: row.Ratio.High, Guarantee: row.Guarantee, Broken: row.Held == crosscheck.No,
					Title: spell.Ratio(row.Ratio.Low, row.Ratio.High) + " on " + spell.Legible(cmp.Or(c.Name, "the instance"), longestName),
				})
			}
		}
	}
	var methods []chart.Method
	for _, s := range summaries {
		if s.Instances > 0 {
			methods = append(methods, chart.Method{Name: spell.Legible(s.Method, longestName), Ratios: ratios[s.Method]})
		}
	}
	if len(methods) == 0 {
		return ""
	}
	return template.HTML(chart.Ratios(methods))
}
