package exporters

import (
	"math"
	"slices"

	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/model"
)

// writeLP spells keywords in full, since the short ones differ between readers.
func writeLP(out *output, l *layout, opts Options) {
	out.comment(`\`, header(l, opts))
	out.line("Minimize")
	// Readers number the columns as they meet them, and GLPK reports by number.
	// So the objective names them all, in order, even at no cost.
	out.text(" " + objectiveName + ":")
	for j := 0; j < len(l.columns) && out.err == nil; j++ {
		writeTerm(out, l.columns[j].Cost, l.names[j], j == 0)
	}
	out.end()

	out.line("Subject To")
	for i := 0; i < l.numRows && out.err == nil; i++ {
		writeLPRow(out, l, i)
	}
	out.line("Bounds")
	for j := 0; j < len(l.columns) && out.err == nil; j++ {
		if upper := l.columns[j].Upper; number.IsFinite(upper) {
			out.text(" 0 <= ").name(l.names[j]).text(" <= ").number(upper).end()
		}
	}
	if !opts.Relax && slices.ContainsFunc(l.columns, func(c model.Column) bool { return c.Integer }) {
		out.line("Generals")
		for j := 0; j < len(l.columns) && out.err == nil; j++ {
			if l.columns[j].Integer {
				out.wrap().text(" ").name(l.names[j])
			}
		}
		out.end()
	}
	out.line("End")
}

func writeLPRow(out *output, l *layout, i int) {
	row, empty := l.row(i), true
	out.text(" ").name(rowName(i)).text(":")
	for _, t := range row.Terms {
		if t.Coefficient != 0 {
			writeTerm(out, t.Coefficient, l.names[t.Column], empty)
			empty = false
		}
	}
	if empty {
		writeTerm(out, 0, l.names[0], true)
	}
	out.text(" >= ").number(row.Lower).end()
}

func writeTerm(out *output, coefficient float64, column name, first bool) {
	out.wrap()
	switch {
	case coefficient < 0:
		out.text(" -")
	case !first:
		out.text(" +")
	}
	if size := math.Abs(coefficient); size != 1 {
		out.text(" ").number(size)
	}
	out.text(" ").name(column)
}
