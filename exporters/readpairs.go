package exporters

import (
	"strconv"
	"strings"

	"github.com/capcover/capcover/instance"
)

// readPairs reads the files of SCIP, Gurobi and MIPLIB. They are all names and
// values, and differ in how they give the status and the objective.
func readPairs(p *parser) {
	for p.next() {
		if objective, found := p.after("objective value:", "# Objective value =", "=obj="); found {
			p.setObjective(objective)
		} else if status, found := p.after("solution status:"); found {
			p.claim(status)
		} else if p.text == "=infeas=" {
			p.status = instance.Infeasible
		} else if p.text != "no solution available" && !strings.HasPrefix(p.text, "#") {
			readPair(p)
		}
	}
}

// readPair reads a line of a name and a value, and perhaps a remark on them.
func readPair(p *parser) {
	if fields := p.fields(); len(fields) == 2 || len(fields) == 3 {
		p.set(fields[0], fields[1])
	} else {
		p.unexpected("a name and a value")
	}
}

// readHiGHS reads the first block of columns. Later ones hold duals and a basis.
func readHiGHS(p *parser) {
	p.next()
	p.next()
	p.claim(p.text)
	p.seek("# Primal solution values")
	if p.next(); p.text == "None" || !p.solved() {
		if p.status != instance.Infeasible {
			p.status = instance.Unknown
		}
		return
	}
	p.setObjective(p.seek("Objective"))
	count, err := strconv.ParseInt(p.seek("# Columns"), 10, 32) // negative if zeros are left out
	if err != nil {
		p.unexpected("a number of columns")
	}
	for i := range max(count, -count) {
		if !p.next() {
			p.failf("%w: it ends after %d of its %d columns", errCutOff, i, max(count, -count))
			return
		}
		readPair(p)
	}
	if p.whole = true; count > 0 {
		p.expect(int(count))
	}
}

// readCBC reads a status line, and then "index name value cost" for some columns.
// CBC prints values even if it has no solution, and marks with ** those out of bounds.
func readCBC(p *parser) {
	p.next()
	status, objective, _ := strings.Cut(p.text, " - objective value")
	if p.claim(status); !p.solved() {
		return
	}
	p.setObjective(strings.TrimSpace(objective))
	for p.next() {
		switch fields := strings.Fields(strings.TrimPrefix(p.text, "**")); {
		case len(fields) != 4:
			p.unexpected("an index, a name, a value and a cost")
		case parseName(fields[1]).letter != rowLetter: // rows come from "printingOptions all"
			p.set(fields[1], fields[2])
		}
	}
}

// readLPSolve reads what lp_solve prints, which claims no optimum. Of several
// blocks of variables, the last is the best.
func readLPSolve(p *parser) {
	inBlock, blocks := false, 0
	for p.next() {
		if objective, found := p.after("Value of objective function:"); found {
			inBlock = false
			p.setObjective(objective)
		} else if status, found := p.after("This problem is "); found {
			p.status = instance.Unknown
			p.claim(status)
			return
		} else if p.text == "Timeout" || p.text == "User aborted" {
			p.status, p.stopped = instance.Unknown, p.text
			return
		} else if p.text == "Suboptimal solution" {
			p.claim(p.text)
		} else if _, found := p.after("Actual values of the variables"); found {
			inBlock, p.whole = true, false
			blocks++
			p.forget()
		} else if inBlock && len(p.fields()) == 2 && !strings.HasSuffix(p.text, ":") {
			readPair(p)
		} else if inBlock {
			inBlock, p.whole = false, true
		}
	}
	if blocks == 0 {
		p.failf("%w, or lp_solve ran without -S3: it has no values of the variables", errCutOff)
	}
}
