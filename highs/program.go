package highs

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/capcover/capcover/model"
)

// Outside these magnitudes HiGHS would solve another program than the one it
// was given: it reads large numbers as infinite and drops small coefficients.
const (
	infinity         = 1e20
	largeCoefficient = 1e15
	smallCoefficient = 1e-9
)

const (
	// feasibilityTolerance is what HiGHS allows an integer solution by default.
	feasibilityTolerance = 1e-6
	// roundingTolerance allows, relative to a row's terms, for the error of their sum.
	roundingTolerance = 1e-12
)

// A program is a checked model.Program in the layout of the C API. Rows are
// only ever appended, so a copy of the struct is a snapshot.
type program struct {
	columns  []model.Column
	integers bool // some column is an integer

	lower       []float64
	start       []int32 // row i has the terms from start[i] up to start[i+1]
	index       []int32
	coefficient []float64
}

func newProgram(source *model.Program) (program, error) {
	if source == nil {
		return program{}, errors.New("the program is nil")
	}
	if len(source.Columns) > math.MaxInt32 {
		return program{}, errors.New("the program has more columns than HiGHS can index")
	}
	p := program{columns: slices.Clone(source.Columns), start: []int32{0}}
	for j, column := range p.columns {
		// The comparisons are written so that NaN fails them.
		if !(math.Abs(column.Cost) < infinity) {
			return program{}, fmt.Errorf("column %d has cost %g, and HiGHS needs a magnitude below %g", j, column.Cost, infinity)
		}
		if !(column.Upper >= 0) {
			return program{}, fmt.Errorf("column %d has upper bound %g, which is not 0 or more", j, column.Upper)
		}
		p.integers = p.integers || column.Integer
	}
	return p.withRows(source.NumRows(), source.Row)
}

// withRows returns p with n more rows.
func (p program) withRows(n int, row func(i int) model.Row) (program, error) {
	terms := 0
	for i := range n {
		terms += len(row(i).Terms)
	}
	if terms > math.MaxInt32-len(p.index) || n > math.MaxInt32-len(p.lower) {
		return program{}, errors.New("the program has more rows or terms than HiGHS can index")
	}
	p.lower, p.start = slices.Grow(p.lower, n), slices.Grow(p.start, n)
	p.index, p.coefficient = slices.Grow(p.index, terms), slices.Grow(p.coefficient, terms)
	seen := make([]bool, len(p.columns))
	for i := range n {
		r := row(i)
		if err := checkRow(r, seen); err != nil {
			return program{}, fmt.Errorf("row %d: %w", i, err)
		}
		for _, term := range r.Terms {
			if term.Coefficient != 0 {
				p.index = append(p.index, int32(term.Column))
				p.coefficient = append(p.coefficient, term.Coefficient)
			}
		}
		p.lower = append(p.lower, r.Lower)
		p.start = append(p.start, int32(len(p.index)))
	}
	return p, nil
}

// checkRow takes seen, one flag for each column, all false, and leaves it so if
// the row is sound.
func checkRow(r model.Row, seen []bool) error {
	if !(math.Abs(r.Lower) < infinity) {
		return fmt.Errorf("the lower bound is %g, and HiGHS needs a magnitude below %g", r.Lower, infinity)
	}
	for _, term := range r.Terms {
		size := math.Abs(term.Coefficient)
		usable := size == 0 || size > smallCoefficient && size < largeCoefficient
		switch {
		case term.Column < 0 || term.Column >= len(seen):
			return fmt.Errorf("there is no column %d among %d", term.Column, len(seen))
		case seen[term.Column]:
			return fmt.Errorf("column %d appears twice", term.Column)
		case !usable:
			return fmt.Errorf("column %d has coefficient %g, and HiGHS needs a magnitude between %g and %g",
				term.Column, term.Coefficient, smallCoefficient, largeCoefficient)
		}
		seen[term.Column] = true
	}
	for _, term := range r.Terms {
		seen[term.Column] = false
	}
	return nil
}

// checkSolution says why values do not solve p, or its relaxation.
func (p program) checkSolution(values []float64, relax bool) error {
	if len(values) != len(p.columns) {
		return fmt.Errorf("it has %d values for %d columns", len(values), len(p.columns))
	}
	for j, column := range p.columns {
		value := values[j]
		inBounds := value >= -feasibilityTolerance && value <= column.Upper+feasibilityTolerance && value < infinity
		if !inBounds {
			return fmt.Errorf("column %d is %g, not between 0 and %g", j, value, column.Upper)
		}
		if column.Integer && !relax && math.Abs(value-math.Round(value)) > feasibilityTolerance {
			return fmt.Errorf("column %d is %g, not an integer", j, value)
		}
	}
	for i, lower := range p.lower {
		var sum, size float64
		for k := p.start[i]; k < p.start[i+1]; k++ {
			term := p.coefficient[k] * values[p.index[k]]
			sum += term
			size += math.Abs(term)
		}
		if sum < lower-feasibilityTolerance-roundingTolerance*size {
			return fmt.Errorf("row %d sums to %g, below %g", i, sum, lower)
		}
	}
	return nil
}

// rounded returns a copy of values that is whole in the integer columns.
func (p program) rounded(values []float64) []float64 {
	values = slices.Clone(values)
	for j, column := range p.columns {
		if column.Integer {
			values[j] = math.Round(values[j])
		}
	}
	return values
}

func (p program) cost(values []float64) float64 {
	var sum float64
	for j, column := range p.columns {
		sum += column.Cost * values[j]
	}
	return sum
}

// boundedBelow reports whether the columns' bounds alone keep the cost finite.
func (p program) boundedBelow() bool {
	return !slices.ContainsFunc(p.columns, func(c model.Column) bool { return c.Cost < 0 && c.Upper >= infinity })
}
