package scaling_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/internal/solve/scaling"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

var rewrites = map[string]func(*model.Program, scaling.Scale) *model.Program{"Integer": scaling.Integer, "Linear": scaling.Linear}

// oneRow returns a program over integer columns from 0 to 3.
func oneRow(lower float64, coefficients ...float64) *model.Program {
	var p model.Program
	row := model.Row{Lower: lower}
	for _, c := range coefficients {
		row.Terms = append(row.Terms, model.Term{Column: p.AddColumn(model.Column{Upper: 3, Integer: true}), Coefficient: c})
	}
	p.AddRow(row)
	return &p
}

// activity sums a row at a point that has two bits for each column.
func activity(row model.Row, point int) (sum float64) {
	for _, term := range row.Terms {
		sum += term.Coefficient * float64(point>>(2*term.Column)&3)
	}
	return sum
}

func TestRowsBecomeSafeAndLoseNoSolution(t *testing.T) {
	const columns, points = 4, 1 << (2 * 4)
	sizes := []float64{1, 3, 1 << 16, 1<<16 + 1, 1e6, 1e6 + 3, 1e9, 1e12 + 1, 1e14}
	sample.Check(t, 3000, func(t *rapid.T) {
		coefficients := make([]float64, columns)
		for i := range coefficients {
			coefficients[i] = rapid.SampledFrom(sizes).Draw(t, "size") * float64(rapid.IntRange(-3, 3).Draw(t, "factor"))
		}
		// The row is tight at some point, which any rounding the wrong way would lose.
		lower := activity(oneRow(0, coefficients...).Row(0), rapid.IntRange(0, points-1).Draw(t, "point"))
		p, row := oneRow(lower, coefficients...), oneRow(lower, coefficients...).Row(0)
		for name, rewrite := range rewrites {
			got := rewrite(p, scaling.Scale{}).Row(0)
			if !reflect.DeepEqual(p.Row(0), row) {
				t.Fatalf("%s changed its argument", name)
			}
			if !scaling.Safe(got) || scaling.Safe(row) && !reflect.DeepEqual(got, row) {
				t.Fatalf("%s made %v of %v", name, got, row)
			}
			for point := range points {
				if activity(row, point) >= row.Lower && activity(got, point) < got.Lower {
					t.Fatalf("%s made %v of %v, and lost the point %08b", name, got, row, point)
				}
			}
		}
	})
}

func TestRowsKeepTheirStrength(t *testing.T) {
	for name, c := range map[string]struct {
		rewrite     string
		given, want *model.Program
	}{
		"a common divisor":        {"Integer", oneRow(4e6, 2e6, 3e6), oneRow(4, 2, 3)},
		"more room than any load": {"Integer", oneRow(0, 1e12, -2, -5), oneRow(0, 21, -2, -5)},
		"too many digits":         {"Integer", oneRow(1e6+1, 1e6+1, -17), oneRow(62500, 62501, -1)},
		"a power of two":          {"Linear", oneRow(1e6, 1e6, -17), oneRow(62500, 62500, -17.0/16)},
		"a tiny coefficient":      {"Linear", oneRow(math.Exp2(50), math.Exp2(50), 1, -1), oneRow(1<<15, 1<<15, 1e-8, 0)},
	} {
		got, want := rewrites[c.rewrite](c.given, scaling.Scale{}).Row(0), c.want.Row(0)
		if got.Lower != want.Lower || !slices.Equal(got.Terms, want.Terms) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}
