package exporters_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/capcover/capcover/exporters"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

func TestSolversLostDigitsAreNamed(t *testing.T) {
	// The printing rounds these down, and up past the column's bound.
	demands := []float64{2345671, 2345678, 234567812, 234567898}
	digits := map[string]int{"cbc": 8, "glpk -o": 6, "lp_solve": 6}
	withEach(t, solvers, func(t *testing.T, s solver) {
		t.Helper()
		var models []*model.Model
		var paths []string
		for _, demand := range demands {
			m := sample.Model(t, pair(t, 1, 3, 1, demand), model.Textbook)
			models, paths = append(models, m), append(paths, export(t, "model.mps", m, exporters.Options{}))
		}
		s.solve(t, paths...)
		for i, demand := range demands {
			v, err := verify(models[i], contents(t, paths[i]+".sol"))
			right, whole := v.Result.Cost == demand, fmt.Sprint(int(demand))
			if kept, few := digits[s.name]; few && len(whole) > kept {
				right = strings.Contains(v.Fault, fmt.Sprintf("only %d digits", kept)) && strings.Contains(v.Fault, whole+" would fit")
			}
			if err != nil || !right {
				t.Errorf("%s copies: got %+v (%v)", whole, v, err)
			}
		}
	})
}

func TestOnlyRoundingIsExcused(t *testing.T) {
	report := func(objective, copies string) string {
		return "Value of objective function: " + objective + "\nActual values of the variables:\nx1 " + copies + "\nx2 0\ny1 1\ny2 0\n"
	}
	for _, c := range []struct {
		demand     float64
		text, want string
	}{
		{2345674, report("2345674", "2.34567e+06"), "lost digits"},
		{2000004, report("2000004", "2e+06"), "lost digits"},
		{2345674, "=obj= 2.34567e+06\nx1 2.34567e+06\ny1 1\n", "lost digits"},
		{2345674, "Suboptimal solution\n" + report("2345674", "2.34567e+06"), "lost digits"},
		{2345674, report("2345672", "2.34567e+06"), "infeasible"}, // its objective shows that it bought too few
		{2345674, report("2345674", "2345670"), "infeasible"},
		{2345674, "x1 2.345671e+06\ny1 1\n", "infeasible"},
		{2345676, "x1 2.34567e+06\ny1 1\n", "infeasible"},
		{999997, "x1 1e+06\ny1 1\n", "infeasible"},
		{2345674, "x1 2.34567e+06\ny2 1\n", "infeasible"},
		{2345674, "# Objective value = 2345674\nx1 2.34567e+06\ny1 1\n", "infeasible"},
	} {
		v, err := verify(sample.Model(t, pair(t, 1, 3, 1, c.demand), model.Textbook), c.text)
		if err != nil || !strings.Contains(v.Fault, c.want) || strings.Contains(v.Fault, "digits") == strings.Contains(v.Fault, "infeasible") {
			t.Errorf("got %q (%v), want %q from\n%s", v.Fault, err, c.want, c.text)
		}
	}
}

func TestRoundingUpDoesNotRaiseTheClaimedOptimum(t *testing.T) {
	var b instance.Builder
	hub := b.AddVertex("hub", 1, 1)
	b.AddEdgeWithDemand(234567898, hub)
	b.AddEdgeWithDemand(50, hub, b.AddVertex("free", 0, 50))
	v, err := verify(sample.Model(t, sample.Build(t, &b), model.Textbook),
		"Optimal - objective value 234567898.00000000\n0 x1 2.345679e+08 1\n1 x2 1 0\n2 y1 1 0\n4 y3 1 0\n")
	if err != nil || v.Result.Cost != 234567898 || v.Claim == nil || v.Claim.LowerBound != 234567898 {
		t.Errorf("got %+v (%v)", v, err)
	}
}
