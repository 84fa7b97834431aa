package model

import "slices"

// A Column is a variable that runs from 0 to Upper.
type Column struct {
	Cost    float64
	Upper   float64
	Integer bool
}

// A Term is a column, by its index, times a coefficient.
type Term struct {
	Column      int
	Coefficient float64
}

// A Row requires the sum of its terms to be at least Lower. No column appears
// in two of its terms.
type Row struct {
	Terms []Term
	Lower float64
}

// A Program is a mixed-integer linear program: minimise the cost of the columns
// subject to the rows. The zero value is empty.
type Program struct {
	Columns []Column

	terms  []Term
	rowEnd []int // row i has terms[rowEnd[i-1]:rowEnd[i]]
	lower  []float64
}

// AddColumn appends a column and returns its index.
func (p *Program) AddColumn(c Column) int {
	p.Columns = append(p.Columns, c)
	return len(p.Columns) - 1
}

// AddRow appends a copy of a row.
func (p *Program) AddRow(r Row) {
	p.terms = append(p.terms, r.Terms...)
	p.rowEnd = append(p.rowEnd, len(p.terms))
	p.lower = append(p.lower, r.Lower)
}

// NumRows returns the number of rows.
func (p *Program) NumRows() int { return len(p.lower) }

// Row returns row i. Its terms are a view and must not be modified.
func (p *Program) Row(i int) Row {
	start, end := 0, p.rowEnd[i]
	if i > 0 {
		start = p.rowEnd[i-1]
	}
	return Row{Terms: p.terms[start:end:end], Lower: p.lower[i]}
}

// grow makes room for more columns, rows and terms.
func (p *Program) grow(columns, rows, terms int) {
	p.Columns = slices.Grow(p.Columns, columns)
	p.rowEnd = slices.Grow(p.rowEnd, rows)
	p.lower = slices.Grow(p.lower, rows)
	p.terms = slices.Grow(p.terms, terms)
}
