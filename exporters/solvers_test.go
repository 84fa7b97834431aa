package exporters_test

import (
	"cmp"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/capcover/capcover/internal/testkit/tooltest"
)

// A solver is a real one, run as docs/solvers.md says.
type solver struct {
	name string
	// Either a Python module, or a program with its arguments for a model and a solution.
	module    string
	program   string
	arguments func(model, solution string) []string
	// objective finds the optimal value in the solution file of a program.
	objective *regexp.Regexp

	extensions []string // of the models that it reads
	claims     bool     // its file says whether it is optimal
}

var (
	allFiles   = []string{".mps", ".lp", ".mps.gz", ".lp.gz"}
	plainFiles = allFiles[:2]
)

var solvers = []solver{
	{name: "highs", module: "highspy", extensions: allFiles, claims: true},
	{name: "scip", module: "pyscipopt", extensions: allFiles},
	{name: "gurobi", module: "gurobipy", extensions: allFiles},
	{name: "cplex", module: "cplex", extensions: allFiles, claims: true},
	{
		name: "cbc", program: "cbc", extensions: allFiles, claims: true,
		arguments: func(model, solution string) []string { return []string{model, "solve", "solution", solution} },
		objective: regexp.MustCompile(`^Optimal - objective value (\S+)`),
	},
	glpk("glpk -w", "--freemps", "-w", allFiles),
	glpk("glpk -o", "--freemps", "-o", plainFiles),
	lpSolve("lp_solve", "-fmps"),
}

// startReaders are HiGHS, SCIP and Gurobi.
var startReaders = solvers[:3]

// fixedReaders go by position, and so take no number of over 12 characters.
var fixedReaders = []solver{glpk("glpk fixed", "--mps", "-w", allFiles[:1]), lpSolve("lp_solve fixed", "-mps")}

func glpk(name, mpsFlag, solutionFlag string, extensions []string) solver {
	return solver{
		name: name, program: "glpsol", extensions: extensions, claims: true,
		arguments: func(model, solution string) []string {
			if strings.Contains(filepath.Base(model), ".lp") {
				return []string{"--lp", model, solutionFlag, solution}
			}
			return []string{mpsFlag, model, solutionFlag, solution}
		},
		objective: regexp.MustCompile(`Status: +(?:INTEGER )?OPTIMAL\n.*cost = (\S+)`),
	}
}

func lpSolve(name, mpsFlag string) solver {
	return solver{
		name: name, program: "lp_solve", extensions: allFiles[:1],
		// With its default depth limit, it missed up to 14 optima in 1,000 where vertices need hundreds of copies.
		arguments: func(model, _ string) []string { return []string{mpsFlag, model, "-S3", "-depth", "0"} },
		objective: regexp.MustCompile(`Value of objective function: (\S+)`),
	}
}

func (s solver) uncompressed() []string {
	return s.extensions[:min(len(plainFiles), len(s.extensions))]
}

// require skips a test whose solver is absent.
func (s solver) require(tb testing.TB) {
	tb.Helper()
	if s.module != "" {
		tooltest.Python(tb, s.module)
	} else {
		tooltest.Program(tb, s.program)
	}
}

// script runs a task of testdata/solve.py.
func (s solver) script(tb testing.TB, task string, files ...string) string {
	tb.Helper()
	arguments := append([]string{filepath.Join("testdata", "solve.py"), s.module, task}, files...)
	output, err := exec.CommandContext(tb.Context(), tooltest.Python(tb, "sys"), arguments...).CombinedOutput()
	if err != nil {
		tb.Fatalf("%s: %v\n%s", s.name, err, output[max(0, len(output)-2000):])
	}
	return string(output)
}

// solve leaves beside each model its solution file, and returns the optimal values
// that the solver reports, with +Inf for none.
func (s solver) solve(t *testing.T, models ...string) (values []float64) {
	t.Helper()
	if s.module != "" {
		s.script(t, "solve", models...)
	}
	for _, model := range models {
		if s.module != "" {
			values = append(values, valueBeside(t, model))
		} else {
			values = append(values, s.run(t, model))
		}
	}
	return values
}

func valueBeside(t *testing.T, model string) float64 {
	t.Helper()
	if text := contents(t, model+".value"); text != "none" {
		return parseFloat(t, text)
	}
	return math.Inf(1)
}

func (s solver) run(t *testing.T, model string) float64 {
	t.Helper()
	solution := model + ".sol"
	// lp_solve's exit status tells how the solve ended, and CBC's tells nothing.
	output, err := exec.CommandContext(t.Context(), s.program, s.arguments(model, solution)...).Output()
	if s.program == "lp_solve" {
		err = os.WriteFile(solution, output, 0o600)
	}
	text, readErr := os.ReadFile(solution)
	if err := cmp.Or(err, readErr); err != nil || len(text) == 0 {
		t.Fatalf("%s wrote no solution of %s: %v\n%s", s.name, model, err, output)
	}
	if match := s.objective.FindSubmatch(text); match != nil {
		return parseFloat(t, string(match[1]))
	}
	return math.Inf(1)
}

func parseFloat(tb testing.TB, text string) float64 {
	tb.Helper()
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil {
		tb.Fatal(err)
	}
	return x
}

func contents(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// withEach runs a test for each solver that is installed.
func withEach(t *testing.T, solvers []solver, test func(*testing.T, solver)) {
	t.Helper()
	for _, s := range solvers {
		t.Run(s.name, func(t *testing.T) {
			s.require(t)
			test(t, s)
		})
	}
}
