package exporters

import (
	"slices"

	"github.com/capcover/capcover/internal/text/number"
)

// The positions, from 1, at which the fields of fixed MPS start.
const (
	field2 = 5
	field3 = 15
	field4 = 25
	field5 = 40
)

// writeMPS puts one number on a line, at its end, so that a long one moves no field.
func writeMPS(out *output, l *layout, opts Options) {
	out.comment("*", header(l, opts))
	out.text("NAME").at(field3).line("capcover")
	out.line("ROWS")
	out.text(" N").at(field2).line(objectiveName)
	for i := 0; i < l.numRows && out.err == nil; i++ {
		out.text(" G").at(field2).name(rowName(i)).end()
	}
	writeMPSColumns(out, l, opts.Relax)
	out.line("RHS")
	for i := 0; i < l.numRows && out.err == nil; i++ {
		if lower := l.row(i).Lower; lower != 0 {
			out.at(field2).text("RHS").at(field3).name(rowName(i)).at(field4).number(lower).end()
		}
	}
	out.line("BOUNDS")
	for j := 0; j < len(l.columns) && out.err == nil; j++ {
		if upper := l.columns[j].Upper; number.IsFinite(upper) {
			out.text(" UP").at(field2).text("BND").at(field3).name(l.names[j]).at(field4).number(upper).end()
		}
	}
	out.line("ENDATA")
}

func writeMPSColumns(out *output, l *layout, relax bool) {
	amongIntegers := false
	mark := func(integer bool) {
		if integer == amongIntegers {
			return
		}
		amongIntegers = integer
		marker := "'INTEND'"
		if integer {
			marker = "'INTORG'"
		}
		out.at(field2).text("MARKER").at(field3).text("'MARKER'").at(field5).line(marker)
	}
	out.line("COLUMNS")
	matrix := byColumn(l)
	for j := 0; j < len(l.columns) && out.err == nil; j++ {
		column, from, to := l.columns[j], matrix.start[j], matrix.start[j+1]
		mark(column.Integer && !relax)
		if column.Cost != 0 || from == to { // a column must not first appear in BOUNDS
			out.at(field2).name(l.names[j]).at(field3).text(objectiveName).at(field4).number(column.Cost).end()
		}
		for k := from; k < to; k++ {
			out.at(field2).name(l.names[j]).at(field3).name(rowName(int(matrix.rows[k]))).at(field4).number(matrix.values[k]).end()
		}
	}
	mark(false)
}

// A columnMatrix holds the entries of column j from start[j] up to start[j+1].
type columnMatrix struct {
	start  []int
	rows   []int32
	values []float64
}

// byColumn transposes the rows by counting, and leaves out zeros.
func byColumn(l *layout) columnMatrix {
	start := make([]int, len(l.columns)+1)
	for i := range l.numRows {
		for _, t := range l.row(i).Terms {
			if t.Coefficient != 0 {
				start[t.Column+1]++
			}
		}
	}
	for j := range l.columns {
		start[j+1] += start[j]
	}
	entries, next := start[len(l.columns)], slices.Clone(start)
	matrix := columnMatrix{start, make([]int32, entries), make([]float64, entries)}
	for i := range l.numRows {
		for _, t := range l.row(i).Terms {
			if k := next[t.Column]; t.Coefficient != 0 {
				matrix.rows[k], matrix.values[k] = int32(i), t.Coefficient
				next[t.Column]++
			}
		}
	}
	return matrix
}
