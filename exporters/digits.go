package exporters

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/internal/output/caveats"
	"github.com/capcover/capcover/internal/text/number"
)

// A precision is how a solution file prints its values.
type precision struct {
	digits int    // significant ones
	remedy string // how to get more
}

var (
	cbcPrecision        = precision{8, caveats.OtherSolver}
	lpSolvePrecision    = precision{6, caveats.OtherSolver}
	glpkReportPrecision = precision{6, "run glpsol with -w instead of -o"}
	// Anyone may write bare names and values, and the %g of printf gives six digits.
	barePrecision = precision{6, "print the values with %.17g"}
	fullPrecision = precision{15, "give the capacities and demands so that fewer copies are needed"}
)

// A rounding holds the whole numbers that print as the same text.
type rounding struct {
	text      string
	digits    int
	low, high float64
}

// roundingOf reports false if the text of x shows every digit down to the ones. A number
// that has lost some is printed with an exponent, and without the zeros at its end.
func (p precision) roundingOf(text string, x float64) (rounding, bool) {
	mantissa, exponent, _ := strings.Cut(strings.ToLower(text), "e+")
	power, err := strconv.Atoi(exponent)
	digits := max(p.digits, len(strings.Replace(mantissa, ".", "", 1)))
	if err != nil || power < digits || x <= 0 {
		return rounding{}, false
	}
	printed := func(x float64) string { return strconv.FormatFloat(x, 'e', digits-1, 64) }
	half := math.Pow10(power-digits+1) / 2
	r := rounding{text, digits, x - half, x + half}
	if x == math.Pow10(power) { // below it, the same digits reach one place further
		r.low = math.Ceil(x - half/10)
	}
	if printed(r.low) != printed(x) {
		r.low++
	}
	if printed(r.high) != printed(x) {
		r.high--
	}
	return r, true
}

// unrounded returns the values as the solver may have had them: each that has lost
// digits becomes the least that prints alike and keeps to the rows. It returns nil if
// none has, or if that gives no cover, or a dearer one than the objective says.
func (a *answer) unrounded() []float64 {
	if len(a.rounded) == 0 {
		return nil
	}
	highest, values := slices.Clone(a.values), slices.Clone(a.values)
	for j, r := range a.rounded {
		highest[j], values[j] = max(r.low, min(r.high, a.columns[j].Upper)), r.low
	}
	for i := range a.numRows {
		row := a.row(i)
		surplus := -row.Lower
		for _, t := range row.Terms {
			surplus += t.Coefficient * highest[t.Column]
		}
		for _, t := range row.Terms {
			if _, rounded := a.rounded[t.Column]; rounded && t.Coefficient > 0 {
				spare := max(0, math.Floor((surplus+valueTolerance)/t.Coefficient))
				values[t.Column] = max(values[t.Column], highest[t.Column]-spare)
			}
		}
	}
	if _, err := a.coverIn(values); err != nil || a.dearerThanObjective(values) {
		return nil
	}
	return values
}

func (a *answer) dearerThanObjective(values []float64) bool {
	const relative = 1e-9 // glpsol -o prints ten digits of the objective
	var least float64
	for j, c := range a.columns {
		least += c.Cost * max(0, values[j]*(1-relative)-valueTolerance)
	}
	return a.objective != nil && least > *a.objective+a.objectiveRounding+objectiveDecimals
}

// lostDigits blames the printing for values that are no cover, given unrounded ones that are.
func (a *answer) lostDigits(unrounded []float64) error {
	changed := slices.DeleteFunc(slices.Sorted(maps.Keys(a.rounded)), func(j int) bool { return unrounded[j] == a.values[j] })
	j := slices.MaxFunc(changed, func(j, k int) int { return cmp.Compare(unrounded[j]-a.values[j], unrounded[k]-a.values[k]) })
	return fmt.Errorf("the solution has lost digits: the file has only %d digits of %s, %s, where %s would fit; to get all digits, %s",
		a.rounded[j].digits, a.describe(j), a.rounded[j].text, number.Format(unrounded[j]), a.precision.remedy)
}
