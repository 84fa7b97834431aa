package exporters

import (
	"bytes"
	"errors"
	"regexp"
)

// miplib names the writer of bare names and values, which may be anyone.
const miplib = "miplib"

// A dialect is the solution file of one solver, known by a mark near its start.
type dialect struct {
	solver string
	mark   *regexp.Regexp
	read   func(*lines, *answer) error
}

var dialects = []dialect{
	{"highs", regexp.MustCompile(`^Model status\s*(\n|$)`), readHiGHS},
	{"cbc", regexp.MustCompile(`^[A-Z].* - objective value`), readCBC},
	{"glpk", regexp.MustCompile(`^(c Problem:|s (mip|bas|ipt) )`), readGLPKPlain},
	{"glpk", regexp.MustCompile(`^Problem:`), readGLPKReport},
	{"scip", regexp.MustCompile(`^(solution status:|objective value:|no solution available)`), readPairs},
	{"gurobi", regexp.MustCompile(`^# (Solution for model|Objective value)`), readPairs},
	{"cplex", regexp.MustCompile(`^<(\?xml|CPLEXSolution)`), readCPLEX},
	{"lp_solve", regexp.MustCompile(`(?m)^(Value of objective function:|Actual values of the variables|This problem is )`), readLPSolve},
	{miplib, regexp.MustCompile(`^(#.*\n\s*)*(=obj=|=infeas=|\S+[ \t]+[-+]?\.?\d[-+.\deE]*[ \t\r]*(\n|$))`), readPairs},
}

func readAnswer(src *lines, a *answer) error {
	head := bytes.TrimSpace(src.head())
	if len(head) == 0 {
		return errors.New("the file is empty, as some solvers leave it when they find no solution")
	}
	if bytes.ContainsRune(head, '\r') && !bytes.ContainsRune(head, '\n') {
		return errors.New("the lines end in a lone carriage return, which no solver writes; use the file as the solver left it")
	}
	for _, d := range dialects {
		if d.mark.Match(head) {
			a.solver = d.solver
			return d.read(src, a)
		}
	}
	return errors.New("this is no solution file that capcover knows, or only the start of one: it reads JSON, and those of " +
		"HiGHS (the default style), CBC, GLPK (-w and -o), SCIP, Gurobi (.sol), CPLEX (.sol), lp_solve (-S3) and MIPLIB")
}
