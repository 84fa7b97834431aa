package exporters

import (
	"fmt"
	"math"
	"slices"

	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/model"
)

const (
	// From largeCoefficient up, the usual tolerance of 1e-6 is worth a whole unit of demand.
	largeCoefficient = 1e6
	// Solvers take a cost from hugeCost up for infinite, and may take one below tinyCost for 0.
	hugeCost = 1e20
	tinyCost = 1e-6
)

// Notices returns what a user should be told about the file of a model: why its
// optimum, or what a solver makes of it, may not be the instance's. The file's
// header says the same.
func Notices(m *model.Model, opts Options) (notices []string) {
	switch {
	case m.Complete():
	case opts.SameOptimum && !opts.Relax:
		notices = append(notices, "the file has only the subset rows that separation generated: it is a relaxation "+
			"with the same optimal value, but its solutions need not be covers, so check them with capcover verify")
	default:
		notices = append(notices, "the file has only the subset rows that separation generated so far: it is a relaxation "+
			"whose optimal value is only a lower bound, and its solutions need not be covers, so check them with capcover verify")
	}
	var largest float64
	for i := range m.NumRows() {
		for _, t := range m.Row(i).Terms {
			largest = max(largest, math.Abs(t.Coefficient))
		}
	}
	if largest >= largeCoefficient {
		notices = append(notices, fmt.Sprintf("the rows have coefficients up to %s, so a solver's tolerances may let it overload "+
			"a vertex or miss the optimum; check its solution with capcover verify", number.Format(largest)))
	}
	if j := slices.IndexFunc(m.Columns, func(c model.Column) bool { return c.Cost >= hugeCost || c.Cost > 0 && c.Cost < tinyCost }); j >= 0 {
		notices = append(notices, fmt.Sprintf("a solver may take the weight %s for 0 or for infinite; give the weights in another unit",
			number.Format(m.Columns[j].Cost)))
	}
	return notices
}

// header returns the paragraphs of the comment that starts a file.
func header(l *layout, opts Options) []string {
	m, in := l.model, l.model.Instance()
	lines := []string{fmt.Sprintf("Capacitated vertex cover of %s and %s, written by capcover in the %s formulation.",
		number.Count(in.NumVertices(), "vertex", "vertices"), number.Count(in.NumEdges(), "edge", "edges"), m.Formulation())}
	extended := m.Extended()
	if extended {
		lines = append(lines, "It has rows or columns of the user's own.")
	}
	switch {
	case opts.Relax:
		lines = append(lines, "This is the LP relaxation: its optimum is a lower bound.")
	case m.Complete() && !extended:
		lines = append(lines, "Its optimum is the least cost of a cover, with no offset.")
	}
	for _, notice := range Notices(m, opts) {
		lines = append(lines, "Note: "+notice+".")
	}
	return append(lines, legend(l)...)
}

// legend explains each kind of column that the file has.
func legend(l *layout) []string {
	copies := "the copies of vertex V"
	if l.model.Formulation() == model.Tight {
		copies = "1 if vertex V is bought; its copies are xV + mV + fV, where those exist"
	}
	lines := []string{"Vertices are numbered from 1 in the instance's order. capcover export --names lists every column."}
	for _, kind := range []struct {
		letter byte
		text   string
	}{
		{copiesLetter, "V: " + copies},
		{middleLetter, "V: the middle copies of vertex V"},
		{lastLetter, "V: 1 if vertex V buys a final copy, which holds only a remainder"},
		{textbookShareLetter, "N: 1 if an end takes its edge; N counts the ends, edge by edge"},
		{tightShareLetter, "N: the share of an edge that one end takes, for the edges that need a column; another end takes the rest"},
		{otherLetter, "N: no vertex or edge"},
	} {
		if slices.ContainsFunc(l.names, func(n name) bool { return n.letter == kind.letter }) {
			lines = append(lines, string(kind.letter)+kind.text+".")
		}
	}
	return lines
}
