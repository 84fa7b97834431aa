package main

import (
	"testing"

	"github.com/capcover/capcover/internal/testkit/highstest"
)

func TestApprox(t *testing.T) {
	highstest.Library(t)
	capcover(t, triangle, "approx", "-", "-k", "2").want(t, exitOK, "at most 2 times the optimum")
	capcover(t, triangle, "approx", "-", "-k", "2", "--algorithm", "lp-rounding", "--json").want(t, exitOK, `"guarantee": 4`, `"prices": [`)
	capcover(t, "", "approx", backbone, "--vertices", sites, "--algorithm", "greedy", "--prune", "--json").want(t, exitOK, `"greedy+prune"`)
	capcover(t, "a b\nb c\n", "approx", "-", "-k", "2", "--algorithm", "tree").want(t, exitOK, "optimal", "combinatorial")
	capcover(t, triangle, "approx", "-", "-k", "0").want(t, exitInfeasible, "no end of edge 1")
}

func TestApproxRefuses(t *testing.T) {
	capcover(t, triangle, "approx", "-", "-k", "2", "--algorithm", "tree").want(t, exitBadInput, "is on a cycle", "use solve")
	capcover(t, triangle, "approx", "-", "-k", "2", "--algorithm", "best").want(t, exitBadInput, "primal-dual, lp-rounding")
	for _, algorithm := range []string{"primal-dual", "lp-rounding", "greedy"} {
		capcover(t, triangle, "approx", "-", "-k", "1", "--max-copies", "1", "--algorithm", algorithm).want(t, exitBadInput, "max_copies", "use solve")
	}
	capcover(t, triangle, "approx", "-", "-k", "2", "--algorithm", "lp-rounding", "--highs", t.TempDir()).want(t, exitNoHiGHS)
}

func TestSubsetReportsItsWork(t *testing.T) {
	highstest.Library(t)
	capcover(t, "", "solve", backbone, "--vertices", sites, "--formulation", "5.6", "--json").want(t, exitOK, `"cost": 89`, `"rounds": `, `"rows": `)
}
