package exporters

import (
	"fmt"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/output/caveats"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/model"
)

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
	for _, notice := range caveats.Of(m, opts.SameOptimum && !opts.Relax) {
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
	in := l.model.Instance()
	for v := range instance.Vertex(in.NumVertices()) {
		if in.Owned(v) > 0 {
			lines = append(lines, "The columns count only the copies to buy, beyond those that are owned.")
			break
		}
	}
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
