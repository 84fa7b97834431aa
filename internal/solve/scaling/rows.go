// Package scaling rewrites a program so that no tolerance of HiGHS decides its
// answer.
package scaling

import (
	"math"
	"slices"

	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/model"
)

// maxCoefficient keeps a coefficient times HiGHS's integrality tolerance of 1e-6
// well below 1. Above it, HiGHS can both buy room for nothing and miss the optimum.
const maxCoefficient = 1 << 16

// Integer returns a relaxation of p that HiGHS can be trusted with. It is p
// itself, up to scale, unless a row needs more than about five digits.
func Integer(p *model.Program, scale Scale) *model.Program {
	safe := rewrite(p, scale, func(row model.Row) model.Row { return coarsened(reduced(row)) })
	for j, column := range safe.Columns {
		safe.Columns[j].Cost = scale.dithered(column.Cost, j)
	}
	return safe
}

// Linear is Integer for a linear relaxation, whose rows need no rounding. Those
// with no large coefficient keep their dual values, up to scale.
func Linear(p *model.Program, scale Scale) *model.Program { return rewrite(p, scale, shrunk) }

// Safe reports whether Integer and Linear leave a row as it is.
func Safe(row model.Row) bool { return largestCoefficient(row) <= maxCoefficient }

func rewrite(p *model.Program, scale Scale, tame func(model.Row) model.Row) *model.Program {
	var safe model.Program
	for _, column := range p.Columns {
		column.Cost = scale.cost(column.Cost)
		safe.AddColumn(column)
	}
	for i := range p.NumRows() {
		row := p.Row(i)
		if !Safe(row) {
			row.Terms = slices.Clone(row.Terms)
			clamp(row, p.Columns)
			row = tame(row)
		}
		safe.AddRow(row)
	}
	return &safe
}

func largestCoefficient(row model.Row) (largest float64) {
	for _, t := range row.Terms {
		largest = max(largest, math.Abs(t.Coefficient))
	}
	return largest
}

// clamp cuts the coefficients of integer columns to what satisfies the row
// whatever the other columns are, such as a capacity to the total demand.
func clamp(row model.Row, columns []model.Column) {
	enough := row.Lower
	for _, t := range row.Terms {
		if t.Coefficient < 0 {
			enough -= t.Coefficient * columns[t.Column].Upper
		}
	}
	for i, t := range row.Terms {
		if columns[t.Column].Integer && enough < exactIntegers {
			row.Terms[i].Coefficient = min(t.Coefficient, max(enough, 0))
		}
	}
}

// exactIntegers is where float64 starts to skip integers.
const exactIntegers = 1 << 53

// reduced divides a row of integers by their common divisor.
func reduced(row model.Row) model.Row {
	var divisor int64
	for _, t := range append(slices.Clip(row.Terms), model.Term{Coefficient: row.Lower}) {
		size := math.Abs(t.Coefficient)
		if size != math.Trunc(size) || size >= exactIntegers {
			return row
		}
		divisor = number.GCD(divisor, int64(size))
	}
	if divisor > 1 {
		for i := range row.Terms {
			row.Terms[i].Coefficient /= float64(divisor)
		}
		row.Lower /= float64(divisor)
	}
	return row
}

// coarsened rounds a row to small integers. Columns are never negative, so
// rounding its coefficients up and its bound down loses no solution.
func coarsened(row model.Row) model.Row {
	largest := largestCoefficient(row)
	if largest <= maxCoefficient {
		return row
	}
	_, shift := math.Frexp(largest / maxCoefficient)
	// Sums of large amounts were rounded on their way into the row.
	const slack = 1e-6
	for i, t := range row.Terms {
		row.Terms[i].Coefficient = math.Ceil(math.Ldexp(t.Coefficient, -shift) + slack)
	}
	row.Lower = math.Floor(math.Ldexp(row.Lower, -shift) - slack)
	return row
}

// shrunk divides a row by a power of two. A coefficient that HiGHS would then take
// for zero is rounded up.
func shrunk(row model.Row) model.Row {
	const smallest = 1e-8
	_, shift := math.Frexp(max(1, largestCoefficient(row)/maxCoefficient))
	for i, t := range row.Terms {
		coefficient := math.Ldexp(t.Coefficient, -shift)
		if math.Abs(coefficient) < smallest {
			coefficient = math.Ceil(coefficient/smallest) * smallest
		}
		row.Terms[i].Coefficient = coefficient
	}
	row.Lower = math.Ldexp(row.Lower, -shift)
	return row
}

// IntegralityTolerance is how far from a whole number HiGHS takes a value for one.
const IntegralityTolerance = 1e-6

// Delicate reports whether the integrality tolerance could decide the optimum of p.
// HiGHS closes a node whose relaxation is that close to a solution, though a cheaper one
// may lie below. Large coefficients make such points, and large costs make them matter.
func Delicate(p *model.Program, scale Scale) bool {
	const large = 1000 // two of these make a fraction as small as the tolerance
	matters := func(c model.Column) bool { return scale.cost(c.Cost)*IntegralityTolerance > scale.CutoffStep()/10 }
	for i := range p.NumRows() {
		if largestCoefficient(p.Row(i)) > large {
			return slices.ContainsFunc(p.Columns, matters)
		}
	}
	return false
}
