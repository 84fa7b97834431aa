package exporters_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/capcover/capcover/exporters"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

func TestAStopIsNamed(t *testing.T) {
	const glpkRows = "1 x1 B 0\n2 x2 NL 0\n3 x3 NL 0\n4 y1 B 1\n5 y2 NL 0\n"
	glpkReport := func(status string) string {
		return strings.NewReplacer("INTEGER OPTIMAL", status, "cost = 4", "cost = 0").Replace(glpkHead) + glpkRows
	}
	cplexFile := func(header string) string {
		return "<CPLEXSolution><header " + header + `/><variable name="y1" value="1"/></CPLEXSolution>`
	}
	m := sample.Model(t, oneEdge(t), model.Textbook)
	for text, want := range map[string]string{
		"Stopped on iterations - objective value 0\n3 y1 1 0\n":                                                       `cbc stopped with the status "Stopped on iterations"`,
		"Stopped on ctrl-c - objective value 3\n0 x1 1.5 2\n3 y1 1 0\n":                                               "ctrl-c",
		"Stopped on time - objective value 1e+50\n3 y1 1 0\n":                                                         "Stopped on time",
		"Model status\nInterrupted by user\n# Primal solution values\nNone\n":                                         "Interrupted by user",
		"Model status\nTime limit reached\n# Primal solution values\nInfeasible\nObjective 0\n# Columns -1\ny1 1 3\n": "Time limit reached",
		"solution status: user interrupt\nno solution available\n":                                                    "user interrupt",
		"solution status: time limit reached\nobjective value: 0\ny1 1 (obj:0)\n":                                     "time limit reached",
		"s bas 6 5 i f 0\nj 1 b 0 0\nj 2 l 0 0\nj 3 l 0 0\nj 4 b 1 0\nj 5 l 0 0\n":                                    "glpk stopped",
		glpkReport("INFEASIBLE (INTERMEDIATE)"):                                                                       "glpk stopped",
		glpkReport("OPTIMAL"):                                                                                         "of the LP relaxation",
		cplexFile(`solutionStatusString="time limit exceeded"`):                                                       "time limit exceeded",
		cplexFile(`solutionStatusString="optimal" solutionTypeString="basic"`):                                        "of the LP relaxation",
		"Timeout\n": `lp_solve stopped with the status "Timeout"`,
		"Suboptimal solution\n" + lpSolveHead + "x1 2\n": "Suboptimal solution",
	} {
		if v, err := verify(m, text); err != nil || !strings.Contains(v.Fault, want) || strings.Contains(v.Fault, "infeasible") {
			t.Errorf("got %q (%v), want %q from\n%s", v.Fault, err, want, text)
		}
	}
}

func TestStoppedSolversAreNamed(t *testing.T) {
	stopped := func(name string, arguments ...string) solver {
		s := solvers[slices.IndexFunc(solvers, func(s solver) bool { return s.name == name })]
		s.arguments = func(model, solution string) []string {
			return slices.Concat([]string{model}, arguments, []string{solution})
		}
		return s
	}
	in := sample.Graph{Vertices: 30, Edges: 90, Weight: [2]int{1, 30}, Capacity: [2]int{5, 19}, Demand: [2]int{1, 9}}.Instance(t)
	m := sample.Model(t, in, model.Textbook)
	withEach(t, []solver{
		stopped("cbc", "maxIterations", "3", "initialSolve", "solution"),
		stopped("cbc", "seconds", "0", "solve", "solution"),
		stopped("glpk -w", "--tmlim", "0", "-w"),
		stopped("glpk -o", "--tmlim", "0", "--nomip", "--nopresol", "-o"),
	}, func(t *testing.T, s solver) {
		t.Helper()
		path := export(t, "model.mps", m, exporters.Options{})
		s.solve(t, path)
		if v, err := verify(m, contents(t, path+".sol")); err != nil || !strings.Contains(v.Fault, "stopped with the status") {
			t.Errorf("got %+v (%v)", v, err)
		}
	})
}
