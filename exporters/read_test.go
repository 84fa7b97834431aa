package exporters_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/capcover/capcover/exporters"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/remark"
)

// All the files here are about the textbook model of oneEdge, whose columns are
// x1, x2, x3, y1 and y2.
const (
	highsHead = "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 4\n"
	glpkHead  = "Problem:    capcover\nColumns:    5 (5 integer, 3 binary)\nStatus:     INTEGER OPTIMAL\nObjective:  cost = 4 (MINimum)\n\n" +
		"   No. Column name       Activity     Lower bound   Upper bound\n------ ------------\n"
	lpSolveHead = "\nValue of objective function: 4.00000000\n\nActual values of the variables:\n"
	cplexBody   = `<variables><variable name="x1" index="0" value="1.9999999999999998"/><variable value="1" name="y1"/></variables></CPLEXSolution>`
)

// goodFiles all buy two copies of north.
var goodFiles = []struct {
	solver  string
	optimal bool
	text    string
}{
	{"highs", true, highsHead + "# Columns 5\nx1 2\nx2 0\nx3 -0\ny1 1\ny2 0\n# Rows 0\n\n# Dual solution values\nFeasible\n# Columns 5\nx1 7\n"},
	{"highs", true, highsHead + "# Columns -2\nx1 2 0\ny1 1 3\n"},
	{"highs", false, strings.Replace(highsHead, "Optimal", "Time limit reached", 1) + "# Columns -2\nx1 2 0\ny1 1 3\n"},
	{"cbc", true, "Optimal - objective value 4.00000000\n      0 x1   2   2\n**     3 y1   1.00001   0\n"},
	{"cbc", false, "Stopped on time - objective value 4.00000000\n 0 r1 1 0\n 0 x1 2 2\n 3 y1 1 0\n"},
	{"cbc", false, "Optimal (within gap tolerance) - objective value 4\n 0 x1 2 2\n 3 y1 1 0\n"},
	{"glpk", true, "c Problem:\ns mip 6 5 o 4\ni 1 1\nj 1 2\nj 2 0\nj 3 0\nj 4 1\nj 5 0\ne o f\n"},
	{"glpk", false, "s mip 6 5 f 4\nj 1 2\nj 2 0\nj 3 0\nj 4 1\nj 5 0\ne o f\n"},
	{"glpk", true, glpkHead + "1 x1 * 2 0 2\n2 x2 * 0 0 2\n3 x3 * 0 0 1\n4 y1 * 1 0 1\n5 y2 * 0 0 1\n\nEnd of output\n"},
	{"glpk", false, strings.Replace(glpkHead, "OPTIMAL", "NON-OPTIMAL", 1) + "1 x1 * 2\n2 x2 * 0\n3 x3 * 0\n4 y1 * 1\n5 y2 * 0\n"},
	{"scip", true, "solution status: optimal solution found\nobjective value:    4\nx1   2 \t(obj:2)\ny1   1 \t(obj:0)\n"},
	{"scip", false, "solution status: time limit reached\nobjective value:    4\nx1   2 \t(obj:2)\ny1   1 \t(obj:0)\n"},
	{"gurobi", false, "# Solution for model capcover\n# Objective value = 4.0000000000000000e+00\nx1 2\nx2 1.5e-10\nx3 0\ny1 1\ny2 -0\n"},
	{"cplex", true, `<?xml version = "1.0" encoding="ISO-8859-1"?><CPLEXSolution><header objectiveValue="4" solutionStatusString="integer optimal solution"/>` + cplexBody},
	{"cplex", false, `<CPLEXSolutions><CPLEXSolution><header solutionStatusString="integer optimal, tolerance"/>` + cplexBody + "<CPLEXSolution>" + cplexBody},
	{"lp_solve", false, lpSolveHead + "x1 2\nx2 0\nx3 0\ny1 1\ny2 0\n\nActual values of the constraints:\nr1 1\n\nDual value\nx1 9\n"},
	{"lp_solve", false, "Improved solution:\n" + lpSolveHead + "x2 2\ny2 1\n" + lpSolveHead + "x1 2\ny1 1\n"},
	{"miplib", false, "=obj= 4\nx1 2\ny1 1\n"},
	{"miplib", false, "# mine\ny1 1\nx1 2"},
}

func TestEverySolversFileIsRead(t *testing.T) {
	m := sample.Model(t, oneEdge(t), model.Textbook)
	for _, file := range goodFiles {
		var packed bytes.Buffer
		packer := gzip.NewWriter(&packed)
		if _, err := packer.Write([]byte(file.text)); err != nil || packer.Close() != nil {
			t.Fatal(err)
		}
		for _, text := range []string{file.text, "\ufeff" + strings.ReplaceAll(file.text, "\n", "\r\n"), packed.String()} {
			v, err := verify(m, text)
			if r := v.Result; err != nil || r.Cost != 4 || r.Algorithm != file.solver || r.Status != instance.Feasible || (v.Claim != nil) != file.optimal {
				t.Errorf("got %+v (%v) from\n%q", v, err, text)
			} else if file.optimal && fmt.Sprint(*v.Claim) != "{optimal 4 "+file.solver+"}" {
				t.Errorf("got the claim %v from\n%q", *v.Claim, text)
			}
		}
	}
}

// faultyFiles are understood, but are no solution.
var faultyFiles = map[string]string{
	"x1 1.5\ny1 1\n":         `fractional: x1 (copies of vertex "north") is 1.5`,
	"x1 2\ny1 0.5\ny2 0.5\n": `fractional: y1 (the share of vertex "north" in edge 1 {"north", "south"}) is 0.5`,
	"x1 1.999\ny1 1\n":       "fractional",
	"x3 1\n":                 `infeasible: no end of edge 1 {"north", "south"} has a copy`,
	"x1 1\ny1 1\n":           "infeasible: the set",
	"x1 2\n":                 "infeasible: row r1, which starts with y1",
	"x1 2\ny2 1\n":           "infeasible: row r3",
	"x1 3\ny1 1\n":           "is 3, but runs from 0 to 2",
	"x1 2\ny1 1\nx2 -1\n":    "is -1, but runs from 0 to 2",
	"x1 1e300\n":             "runs from 0 to 2",
	"x1 2\ny1 1\nx4 0\n":     `another model: the textbook model has no column "x4"`,
	"x01 2\ny1 1\n":          `no column "x01"`,
	"x1 2\ns1 1\n":           "a name of the tight formulation",
	"=obj= 2\nx1 2\ny1 1\n":  "for another model: its objective is 2, but its values cost 4",
	"=obj= 7\nx1 2\ny1 1\n":  "cut off, or for another model",
	"s mip 6 9 o 4\n":        "it has 9 columns, but the textbook model has 5",
	"s mip 6 5 u 0\nj 1 0\nj 2 0\nj 3 0\nj 4 0\nj 5 0\n":                                        "empty",
	"no solution available\n":                                                                   "empty",
	"Model status\nTime limit reached\n\n# Primal solution values\nNone\n":                      "empty",
	"Stopped on time (no integer solution - continuous used) - objective value 3\n0 x1 1.5 0\n": "empty",
	"Infeasible - objective value 4\n0 x1 2 0\n** 3 y1 1 0\n":                                   "the status is infeasible, but there is a cover",
	"solution status: infeasible\nno solution available\n":                                      "the status is infeasible, but there is a cover",
	"This problem is infeasible\n":                                                              "the status is infeasible, but there is a cover",
	"=infeas=\n":                                                                                "the status is infeasible, but there is a cover",
}

func TestFaultsAreNamed(t *testing.T) {
	m := sample.Model(t, oneEdge(t), model.Textbook)
	for text, want := range faultyFiles {
		if v, err := verify(m, text); err != nil || !strings.Contains(v.Fault, want) {
			t.Errorf("got %q (%v), want %q from\n%s", v.Fault, err, want, text)
		}
	}
}

var unreadableFiles = map[string]string{
	"x1 2\ry1 1\r":                    "lone carriage return",
	" \n":                             "answer.sol: the file is empty",
	"Minimize\n cost: x1\n":           "no solution file that capcover knows",
	"x1 2\ny1 NaN\n":                  `answer.sol:2: "NaN" is not a finite number`,
	"x1 2\n\nx1 2\n":                  "answer.sol:3: x1 is given twice",
	"x1 2\ny1\n":                      "expected a name and a value",
	highsHead + "# Columns 5\nx1 2\n": "cut off: it ends after 1 of its 5 columns",
	highsHead + "# Columns -9223372036854775808\n": "a number of columns",
	glpkHead + "1 x1 * 2 0 2\n":                    "cut off: it ends after 1 of its 5 columns",
	"s mip 6 5 o 4\nj 6 1\n":                       "a column from 1 to 5",
	"objective value: 4\nx1 2\ny":                  "cut off in the middle of a line",
	"<CPLEXSolution><variables>":                   "cut off",
	"<CPLEXSolution></variables>":                  "the XML is damaged",
	"Value of objective function: 4\n":             "without -S3",
	"\x1f\x8b\x08":                                 "cut off",
	"x1 2\n" + strings.Repeat("y", 1<<17):          "line 2 is longer",
}

func TestUnreadableFilesAreErrors(t *testing.T) {
	m := sample.Model(t, oneEdge(t), model.Textbook)
	for text, want := range unreadableFiles {
		_, err := verify(m, text)
		if _, ok := errors.AsType[*formats.ParseError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q from\n%.200s", err, want, text)
		}
	}
}

func TestAUsersRowIsChecked(t *testing.T) {
	m := sample.Model(t, oneEdge(t), model.Textbook)
	if err := m.LimitCost([]instance.Vertex{0}, 3); err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{"x1 2\ny1 1\n": "comes to -4 and needs -3", "=infeas=\n": "with the rows that were added"} {
		if v, err := verify(m, text); err != nil || !strings.Contains(v.Fault, want) {
			t.Errorf("got %q (%v), want %q", v.Fault, err, want)
		}
	}
}

func FuzzReadSolution(f *testing.F) {
	for _, file := range goodFiles {
		f.Add(file.text)
	}
	for _, files := range []map[string]string{faultyFiles, unreadableFiles} {
		for text := range files {
			f.Add(text[:min(len(text), 1000)])
		}
	}
	models := []*model.Model{sample.Model(f, oneEdge(f), model.Textbook), sample.Model(f, oneEdge(f), model.Tight), sample.Model(f, graph(f, nil, 1), model.Subset)}
	f.Fuzz(func(t *testing.T, text string) {
		for _, m := range models {
			s, err := exporters.ReadSolution(strings.NewReader(text), "fuzzed", m)
			if _, ok := errors.AsType[*formats.ParseError](err); err != nil && !ok {
				t.Fatalf("%v is no ParseError", err)
			}
			if err != nil || s.Mismatch != "" || s.Copies == nil {
				continue
			}
			if v, err := verify(m, text); err != nil || v.Fault != "" {
				t.Fatalf("a solution was read that is none: %s (%v)", v.Fault, err)
			}
		}
	})
}

func TestAMismatchHasItsCode(t *testing.T) {
	m := sample.Model(t, oneEdge(t), model.Textbook)
	for text, want := range map[string]remark.Code{
		"x1 2\nx4 0\n": remark.OtherColumns, "x1 2\ns1 1\n": remark.OtherFormulation, "x1 0.5\n": remark.Misfit,
	} {
		if s, err := exporters.ReadSolution(strings.NewReader(text), "sol", m); err != nil || s.MismatchCode != want {
			t.Errorf("%q: got %+v and %v, want %s", text, s, err, want)
		}
	}
}
