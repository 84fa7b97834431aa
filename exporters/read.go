package exporters

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/remark"
)

// ReadSolution reads what a solver made of a file of m. It tells by their content
// the solution files of HiGHS, CBC, GLPK (-w and -o), SCIP, Gurobi, CPLEX, lp_solve
// and MIPLIB, plain or compressed. The name appears in messages.
//
// The solution is for crosscheck.Verify. Its status is the solver's claim, and its
// proof the solver's name. Its Mismatch says if it is fractional, infeasible, empty,
// unfinished or for another model, or has lost digits. A file that is cut off or
// cannot be understood is reported as a [*formats.ParseError].
func ReadSolution(r io.Reader, name string, m *model.Model) (*formats.Solution, error) {
	l, err := newLayout(m)
	if err != nil {
		return nil, err
	}
	text, head, err := textfile.Decode(r, maxLineBytes)
	p := &parser{answer: newAnswer(l), r: text, readErr: err}
	if err == nil {
		p.parse(bytes.TrimSpace(head))
	}
	if p.readErr != nil {
		return nil, &formats.ParseError{Code: remark.Unreadable, File: name, Err: textfile.Explain(p.readErr)}
	}

	solution := &formats.Solution{Algorithm: p.solver}
	var fault error
	if p.err == nil {
		fault = p.fill(solution)
	}
	if p.unfinished && p.solver != miplib && cmp.Or(p.err, fault) != nil {
		p.err = fmt.Errorf("%w in the middle of a line", errCutOff)
	}
	if p.err != nil {
		code := remark.Malformed
		if errors.Is(p.err, errCutOff) {
			code = remark.CutOff
		}
		return nil, &formats.ParseError{Code: code, File: name, Line: p.line, Err: p.err}
	}
	if fault != nil {
		solution.Mismatch, solution.MismatchCode = fault.Error(), remark.Misfit
	}
	if p.misfit != nil {
		solution.MismatchCode = p.misfit.Code
	}
	return solution, nil
}

// miplib names the writer of bare names and values, which may be anyone.
const miplib = "miplib"

// A dialect is the solution file of one solver, known by a mark near its start.
type dialect struct {
	solver    string
	mark      string // a pattern; compiling them all would slow the start of every program
	read      func(*parser)
	precision precision
}

var dialects = []dialect{
	{"highs", `^Model status\s*(\n|$)`, readHiGHS, fullPrecision},
	{"cbc", `^[A-Z].* - objective value`, readCBC, cbcPrecision},
	{"glpk", `^(c Problem:|s (mip|bas|ipt) )`, readGLPKPlain, fullPrecision},
	{"glpk", `^Problem:`, readGLPKReport, glpkReportPrecision},
	{"scip", `^(solution status:|objective value:|no solution available)`, readPairs, fullPrecision},
	{"gurobi", `^# (Solution for model|Objective value)`, readPairs, fullPrecision},
	{"cplex", `^<(\?xml|CPLEXSolution)`, readCPLEX, fullPrecision},
	{"lp_solve", `(?m)^(Value of objective function:|Actual values of the variables|This problem is |(Timeout|User aborted)\s*$)`, readLPSolve, lpSolvePrecision},
	{miplib, `^(#.*\n\s*)*(=obj=|=infeas=|\S+[ \t]+[-+]?\.?\d[-+.\deE]*[ \t\r]*(\n|$))`, readPairs, barePrecision},
}

// parse reads the file in the dialect that its head shows.
func (p *parser) parse(head []byte) {
	i := slices.IndexFunc(dialects, func(d dialect) bool { return regexp.MustCompile(d.mark).Match(head) })
	switch {
	case len(head) == 0:
		p.failf("the file is empty, as some solvers leave it when they find no solution")
	case bytes.ContainsRune(head, '\r') && !bytes.ContainsRune(head, '\n'):
		p.failf("the lines end in a lone carriage return, which no solver writes; use the file as the solver left it")
	case i < 0:
		p.failf("this is no solution file that capcover knows, or only the start of one: it reads JSON, plans, and the files of " +
			"HiGHS (the default style), CBC, GLPK (-w and -o), SCIP, Gurobi (.sol), CPLEX (.sol), lp_solve (-S3) and MIPLIB")
	default:
		p.solver, p.precision = dialects[i].solver, dialects[i].precision
		dialects[i].read(p)
	}
}
