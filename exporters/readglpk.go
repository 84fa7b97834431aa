package exporters

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// readGLPKPlain reads the file of glpsol -w, which has no names:
//
//	s mip ROWS COLUMNS STATUS OBJECTIVE    then    j COLUMN VALUE
//	s ipt ROWS COLUMNS STATUS OBJECTIVE            j COLUMN VALUE DUAL
//	s bas ROWS COLUMNS PRIMAL DUAL OBJECTIVE       j COLUMN STATUS VALUE DUAL
func readGLPKPlain(p *parser) {
	p.seek("s ")
	summary := p.fields()
	if len(summary) < 6 {
		p.unexpected("the kind, size, status and objective of a solution")
		return
	}
	columns, err := strconv.Atoi(summary[3])
	if err != nil {
		p.unexpected("a number of columns")
	}
	p.expect(columns)
	status, valueAt := summary[4], 2
	if summary[1] == "bas" {
		if valueAt = 3; status == "f" && summary[5] == "f" {
			status = "o"
		}
	}
	p.claim(map[string]string{"o": "optimal", "n": "infeasible", "u": "undefined", "f": "non-optimal", "i": "intermediate"}[status])
	p.relaxed = summary[1] != "mip"
	p.setObjective(summary[len(summary)-1])
	for p.misfit == nil && p.next() && p.text != "e o f" {
		fields := p.fields()
		if fields[0] != "j" {
			continue
		}
		if len(fields) <= valueAt {
			p.unexpected("a column and its value")
		} else if j, err := strconv.Atoi(fields[1]); err != nil || j < 1 || j > columns {
			p.unexpected(fmt.Sprintf("a column from 1 to %d", columns))
		} else {
			p.setAt(j-1, fields[valueAt])
		}
	}
	p.endAfter(columns)
}

// readGLPKReport reads the tables of glpsol -o. A line of the second is a number,
// a name, perhaps * for an integer or a basis status, and the value.
func readGLPKReport(p *parser) {
	size, _, _ := strings.Cut(p.seek("Columns:"), " ")
	status := p.seek("Status:")
	p.claim(status)
	p.relaxed = !strings.HasPrefix(status, "INTEGER")
	objective := p.seek("Objective:")
	p.seek("No. Column name")
	columns, err := strconv.Atoi(size)
	if err != nil {
		p.failf("%s is not a number of columns", excerpt(size))
	}
	objective, _, _ = strings.Cut(objective[strings.Index(objective, "=")+1:], "(")
	p.setObjective(strings.TrimSpace(objective))
	p.next() // the rule under the heading
	for i := 0; i < columns && p.next(); i++ {
		fields := slices.DeleteFunc(p.fields(), func(field string) bool {
			return slices.Contains([]string{"*", "B", "NL", "NU", "NF", "NS"}, field)
		})
		if len(fields) < 3 {
			p.unexpected("a number, a name and a value")
			return
		}
		p.set(fields[1], fields[2])
	}
	p.expect(columns)
	p.endAfter(columns)
}

// endAfter requires the values of as many columns as a file has announced.
func (p *parser) endAfter(columns int) {
	if p.whole = true; p.misfit == nil && p.listed < columns {
		p.failf("%w: it ends after %d of its %d columns", errCutOff, p.listed, columns)
	}
}
