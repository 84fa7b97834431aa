// Package modelcheck checks a model that a user may have changed, and a solver's
// values against it.
package modelcheck

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/model"
)

// sumNoise is the relative error allowed to a sum of floating-point products.
const sumNoise = 1e-12

// Sound refuses a model that no solver could take. The other functions need one
// that has passed.
func Sound(m *model.Model) error {
	if m == nil || m.Instance() == nil {
		return errors.New("the model did not come from model.Build")
	}
	if max(len(m.Columns), m.NumRows()) >= math.MaxInt32 {
		return errors.New("the model has more columns or rows than solvers can number")
	}
	for v := range instance.Vertex(m.Instance().NumVertices()) {
		if slices.ContainsFunc(m.Copies(v), func(t model.Term) bool { return t.Column >= len(m.Columns) }) {
			return errors.New("columns of the formulation were removed from the model")
		}
	}
	for j, c := range m.Columns {
		if !number.IsFinite(c.Cost) || !(c.Upper >= 0) {
			return fmt.Errorf("column %d has the cost %v and the upper bound %v: the cost must be finite, and the bound from 0 up", j, c.Cost, c.Upper)
		}
	}
	lastRow := make([]int32, len(m.Columns)) // from 1
	for i := range m.NumRows() {
		row := m.Row(i)
		if !number.IsFinite(row.Lower) {
			return fmt.Errorf("row %d has the lower bound %v, which is not finite", i, row.Lower)
		}
		for _, t := range row.Terms {
			switch {
			case t.Column < 0 || t.Column >= len(m.Columns):
				return fmt.Errorf("row %d names column %d, but there are %d", i, t.Column, len(m.Columns))
			case !number.IsFinite(t.Coefficient):
				return fmt.Errorf("row %d gives column %d the coefficient %v", i, t.Column, t.Coefficient)
			case lastRow[t.Column] == int32(i+1):
				return fmt.Errorf("row %d names column %d twice", i, t.Column)
			}
			lastRow[t.Column] = int32(i + 1)
		}
	}
	return nil
}

// BrokenRow returns the first row that the values break, and what it comes to. The
// integer columns must be rounded, so only the others may stray by the tolerance.
func BrokenRow(m *model.Model, values []float64, tolerance float64) (row int, sum float64, broken bool) {
	for i := range m.NumRows() {
		var sum, slack float64
		for _, t := range m.Row(i).Terms {
			term := t.Coefficient * values[t.Column]
			sum, slack = sum+term, slack+sumNoise*math.Abs(term)
			if !m.Columns[t.Column].Integer {
				slack += tolerance * math.Abs(t.Coefficient)
			}
		}
		if !(sum+slack >= m.Row(i).Lower) {
			return i, sum, true
		}
	}
	return 0, 0, false
}

// Copies returns the very copies that rounded values buy, needed or not, with those that are owned.
func Copies(m *model.Model, values []float64) []int64 {
	copies := make([]int64, m.Instance().NumVertices())
	for v := range copies {
		copies[v] = m.Instance().Owned(instance.Vertex(v))
		for _, t := range m.Copies(instance.Vertex(v)) {
			copies[v] += int64(values[t.Column])
		}
	}
	return copies
}

// Values returns the solution that stands for a cover. It keeps the cover's spare copies as far as
// the columns have room for them, because a row of the user's may be the reason for them.
func Values(m *model.Model, cover *instance.Cover) ([]float64, error) {
	values, err := m.Values(cover)
	if err != nil {
		return nil, err
	}
	for v, copies := range Copies(m, values) {
		spare := float64(cover.Copies[v] - copies)
		for _, t := range m.Copies(instance.Vertex(v)) {
			more := max(0, min(spare, m.Columns[t.Column].Upper-values[t.Column]))
			values[t.Column] += more
			spare -= more
		}
	}
	return values, nil
}
