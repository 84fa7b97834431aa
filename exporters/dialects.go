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
	mark   string // a pattern; compiling them all would slow the start of every program
	read   func(*lines, *answer) error
}

var dialects = []dialect{
	{"highs", `^Model status\s*(\n|$)`, readHiGHS},
	{"cbc", `^[A-Z].* - objective value`, readCBC},
	{"glpk", `^(c Problem:|s (mip|bas|ipt) )`, readGLPKPlain},
	{"glpk", `^Problem:`, readGLPKReport},
	{"scip", `^(solution status:|objective value:|no solution available)`, readPairs},
	{"gurobi", `^# (Solution for model|Objective value)`, readPairs},
	{"cplex", `^<(\?xml|CPLEXSolution)`, readCPLEX},
	{"lp_solve", `(?m)^(Value of objective function:|Actual values of the variables|This problem is )`, readLPSolve},
	{miplib, `^(#.*\n\s*)*(=obj=|=infeas=|\S+[ \t]+[-+]?\.?\d[-+.\deE]*[ \t\r]*(\n|$))`, readPairs},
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
		if regexp.MustCompile(d.mark).Match(head) {
			a.solver = d.solver
			return d.read(src, a)
		}
	}
	return errors.New("this is no solution file that capcover knows, or only the start of one: it reads JSON, and those of " +
		"HiGHS (the default style), CBC, GLPK (-w and -o), SCIP, Gurobi (.sol), CPLEX (.sol), lp_solve (-S3) and MIPLIB")
}
