package exporters

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/instance"
)

// readGLPKPlain reads the file of glpsol -w, which has no names:
//
//	s mip ROWS COLUMNS STATUS OBJECTIVE    then    j COLUMN VALUE
//	s ipt ROWS COLUMNS STATUS OBJECTIVE            j COLUMN VALUE DUAL
//	s bas ROWS COLUMNS PRIMAL DUAL OBJECTIVE       j COLUMN STATUS VALUE DUAL
func readGLPKPlain(src *lines, a *answer) error {
	if _, err := src.seek("s "); err != nil {
		return err
	}
	summary := src.fields()
	if len(summary) < 6 {
		return src.unexpected("the kind, size, status and objective of a solution")
	}
	columns, err := strconv.Atoi(summary[3])
	if err != nil {
		return src.unexpected("a number of columns")
	}
	a.expect(columns)
	a.status = map[string]instance.Status{
		"o": instance.Optimal, "n": instance.Infeasible, "u": instance.Unknown,
	}[summary[4]]
	valueAt := 2
	if summary[1] == "bas" {
		if valueAt = 3; summary[4] == "f" && summary[5] == "f" {
			a.status = instance.Optimal
		}
	}
	if err := a.setObjective(summary[len(summary)-1]); err != nil || a.misfit != nil {
		return err
	}
	for src.next() && src.text != "e o f" {
		fields := src.fields()
		if fields[0] != "j" {
			continue
		}
		if len(fields) <= valueAt {
			return src.unexpected("a column and its value")
		}
		j, err := strconv.Atoi(fields[1])
		if err != nil || j < 1 || j > columns {
			return src.unexpected(fmt.Sprintf("a column from 1 to %d", columns))
		}
		if err := a.setAt(j-1, fields[valueAt]); err != nil {
			return err
		}
	}
	return a.endAfter(columns)
}

// readGLPKReport reads the tables of glpsol -o. A line of the second is a number,
// a name, perhaps * for an integer or a basis status, and the value.
func readGLPKReport(src *lines, a *answer) error {
	size, sizeErr := src.seek("Columns:")
	status, statusErr := src.seek("Status:")
	objective, objectiveErr := src.seek("Objective:")
	_, tableErr := src.seek("No. Column name")
	if err := cmp.Or(sizeErr, statusErr, objectiveErr, tableErr); err != nil {
		return err
	}
	a.claim(status)
	size, _, _ = strings.Cut(size, " ")
	columns, err := strconv.Atoi(size)
	if err != nil {
		return fmt.Errorf("%s is not a number of columns", excerpt(size))
	}
	objective, _, _ = strings.Cut(objective[strings.Index(objective, "=")+1:], "(")
	if err := a.setObjective(strings.TrimSpace(objective)); err != nil {
		return err
	}
	src.next() // the rule under the heading
	for i := 0; i < columns && src.next(); i++ {
		fields := slices.DeleteFunc(src.fields(), func(field string) bool {
			return slices.Contains([]string{"*", "B", "NL", "NU", "NF", "NS"}, field)
		})
		if len(fields) < 3 {
			return src.unexpected("a number, a name and a value")
		}
		if err := a.set(fields[1], fields[2]); err != nil {
			return err
		}
	}
	a.expect(columns)
	return a.endAfter(columns)
}

// endAfter requires the values of as many columns as a file has announced.
func (a *answer) endAfter(columns int) error {
	if a.whole = true; a.misfit == nil && a.listed < columns {
		return fmt.Errorf("%w: it ends after %d of its %d columns", errCutOff, a.listed, columns)
	}
	return nil
}
