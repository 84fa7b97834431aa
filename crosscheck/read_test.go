package crosscheck_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/exporters"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/modelcheck"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

func TestASolversFileShowsItsFormulation(t *testing.T) {
	sample.Check(t, 300, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{})
		best, cost := sample.Optimum(t, in)
		for _, f := range []model.Formulation{model.Textbook, model.Tight, model.Subset} {
			if best == nil || f == model.Subset && !in.UnitDemands() {
				return
			}
			m := sample.Model(t, in, f)
			values, err := modelcheck.Values(m, best)
			if err != nil {
				t.Fatal(err)
			}
			named := fmt.Sprintf("=obj= %v\n", cost)
			for j, name := range exporters.ColumnNames(m) {
				if values[j] != 0 {
					named += fmt.Sprintf("%s %v\n", name, values[j])
				}
			}
			s, err := crosscheck.ReadSolution(strings.NewReader(named), "model.sol", in, "")
			if err != nil || s.Mismatch != "" || in.Cost(s.Copies) != cost {
				t.Fatalf("%s: got %+v and %v from\n%s", f, s, err, named)
			}
		}
	})
}

func TestTheFaultOfASolversFileIsThatOfItsFormulation(t *testing.T) {
	var b instance.Builder
	for _, name := range []string{"a", "b", "c"} {
		b.AddVertex(name, 1, 1)
	}
	b.AddEdge(0, 1)
	b.AddEdge(1, 2)
	b.AddEdge(2, 0)
	in := sample.Build(t, &b)
	for _, c := range []struct {
		text string
		f    model.Formulation
		want string
	}{
		{"x1 1\ns1 0.5\nm1 0\nf1 0\n", model.Textbook, "which is a name of the tight formulation"},
		{"x1 1\ny1 1\n", model.Tight, "which is a name of the textbook formulation"},
		{"x1 0.5\ns1 1\n", "", "fractional"},
		{"x1 1\ns99 1\n", "", `the tight model has no column "s99"`},
		{"x1 1\ny99 1\n", "", `the textbook model has no column "y99"`},
		{"x1 1\ny1 1\n", "", "infeasible"},
		{"s mip 0 3 o 1\nj 1 1\nj 2 0\nj 3 0\ne o f\n", "", "infeasible"},
	} {
		if s, err := crosscheck.ReadSolution(strings.NewReader(c.text), "model.sol", in, c.f); err != nil || !strings.Contains(s.Mismatch, c.want) {
			t.Errorf("%q as %q: got %+v and %v, want %q", c.text, c.f, s, err, c.want)
		}
	}
}
