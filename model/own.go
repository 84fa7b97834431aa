package model

import (
	"fmt"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
)

// RequireCopies adds the row that v has at least so many copies, whether or not
// it is given any edge. It cannot ask for more than max_copies, nor for a second or
// later copy that the edges of v could never put to use. To require copies in every
// method, and not only in this model, use [instance.Builder.RequireCopies].
func (m *Model) RequireCopies(v instance.Vertex, copies int64) error {
	if err := m.checkVertices(v); err != nil {
		return err
	}
	terms := m.Copies(v)
	most := float64(m.in.Owned(v))
	for _, t := range terms {
		most += m.Columns[t.Column].Upper
	}
	if len(terms) == 0 {
		most += float64(usefulCopies(m.in, v, 0))
	}
	if copies < 0 || float64(copies) > most {
		return fmt.Errorf("cannot require %d copies of vertex %q: its edges and max_copies allow from 0 to %.0f", copies, m.in.Name(v), most)
	}
	m.giveColumn(v)
	m.AddRow(Row{Terms: m.Copies(v), Lower: float64(m.in.ToBuy(v, copies))})
	return nil
}

// LimitCost adds the row that the copies of the given vertices cost no more than
// the budget between them.
func (m *Model) LimitCost(vertices []instance.Vertex, budget float64) error {
	if err := m.checkVertices(vertices...); err != nil {
		return err
	}
	if !(budget >= 0 && budget <= math.MaxFloat64) {
		return fmt.Errorf("the budget %v is not a finite number from 0 up", budget)
	}
	row := Row{Lower: -budget}
	for _, v := range slices.Compact(slices.Sorted(slices.Values(vertices))) {
		m.giveColumn(v) // or a later RequireCopies would escape the budget
		for _, t := range m.Copies(v) {
			row.add(-m.in.Weight(v), literal{column: int32(t.Column)})
		}
	}
	m.AddRow(row)
	return nil
}

// giveColumn lets v be bought even if the formulation had no use for it.
func (m *Model) giveColumn(v instance.Vertex) {
	if len(m.Copies(v)) == 0 {
		m.copies[v].first = m.addCopyColumn(v, usefulCopies(m.in, v, 0))
	}
}

func (m *Model) checkVertices(vertices ...instance.Vertex) error {
	for _, v := range vertices {
		if v < 0 || int(v) >= m.in.NumVertices() {
			return fmt.Errorf("there is no vertex %d: the instance has %d", v, m.in.NumVertices())
		}
	}
	return nil
}
