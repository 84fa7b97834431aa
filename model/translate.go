package model

import (
	"errors"
	"fmt"
	"math"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/flow"
)

// Values returns the solution of the program that stands for a cover, less any
// copies that its assignment does not need.
func (m *Model) Values(cover *instance.Cover) ([]float64, error) {
	if cover == nil {
		return nil, errors.New("there is no cover")
	}
	cover, err := m.in.CoverFor(cover.Assignment)
	if err != nil {
		return nil, err
	}
	values := make([]float64, len(m.Columns))
	for v, copies := range cover.Copies {
		left := float64(m.in.ToBuy(instance.Vertex(v), copies))
		for _, t := range m.Copies(instance.Vertex(v)) {
			values[t.Column] = min(left, m.Columns[t.Column].Upper)
			left -= values[t.Column]
		}
	}
	// Where a copy column says who takes an edge, it is set by now, and can only
	// have moved that edge to an end with room for it.
	for e, owner := range cover.Assignment {
		if l := m.takesAt(instance.Edge(e), owner); !l.complement && l.column != none {
			values[l.column] = max(values[l.column], 1)
		}
	}
	return values, nil
}

// Cover returns the cover that an integer solution of the program stands for.
// It is rebuilt in exact arithmetic, so it buys what its assignment needs: more
// than the values say, if they break a row that [Model.Separate] returns.
func (m *Model) Cover(values []float64) (*instance.Cover, error) {
	if err := checkValues(values, len(m.Columns)); err != nil {
		return nil, err
	}
	if endless := m.in.EdgesWithNoEnd(); endless != nil {
		return nil, fmt.Errorf("%s has no end", m.in.FormatEdge(endless[0]))
	}
	assignment := m.assignmentIn(values)
	if m.in.EqualDemands() {
		assignment, _ = flow.Orient(m.in, m.copiesIn(values), assignment)
	}
	return m.in.CoverFor(assignment)
}

// assignmentIn gives each edge to the end that takes most of it. Subset does not
// say, and there it is the end with most copies.
func (m *Model) assignmentIn(values []float64) []instance.Vertex {
	assignment := make([]instance.Vertex, m.in.NumEdges())
	for e := range instance.Edge(len(assignment)) {
		largest := math.Inf(-1)
		for i, v := range m.in.Ends(e) {
			if share := m.takesOf(e)[i].value(values); share > largest {
				assignment[e], largest = v, share
			}
		}
	}
	return assignment
}
