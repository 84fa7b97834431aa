package model

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/cliques"
)

// A subsetter writes the rows of (5.6), strengthened. For any set F of edges,
//
//	sum over v of min(k[v], degree of v in F) x[v] >= |F|
//
// where k[v] counts the edges that one copy holds. The paper's row for a vertex
// set S follows from the row for the edges among S. Column v is x[v].
type subsetter struct {
	in      *instance.Instance
	perCopy []int
	degree  []int // all 0 between calls
}

func newSubsetter(in *instance.Instance) (*subsetter, error) {
	if !in.EqualDemands() {
		return nil, errors.New("the subset formulation needs equal demands: " +
			"it lets an edge be split between its ends, so with others it is only a relaxation")
	}
	s := &subsetter{in: in, perCopy: make([]int, in.NumVertices()), degree: make([]int, in.NumVertices())}
	for v := range instance.Vertex(in.NumVertices()) {
		edges := in.Incident(v)
		switch {
		case in.IncidentDemand(v) <= in.Capacity(v):
			s.perCopy[v] = len(edges)
		case in.Capacity(v)%in.Demand(0) == 0:
			s.perCopy[v] = int(in.Capacity(v) / in.Demand(0))
		default:
			return nil, fmt.Errorf("the subset formulation counts whole edges, but the capacity %s of vertex %q is no multiple of the demand %s",
				in.FormatAmount(in.Capacity(v)), in.Name(v), in.FormatAmount(in.Demand(0)))
		}
	}
	return s, nil
}

// row returns the row of a set of edges.
func (s *subsetter) row(edges []instance.Edge) Row {
	row := Row{Lower: float64(len(edges))}
	for _, e := range edges {
		for _, v := range s.in.Ends(e) {
			if s.degree[v]++; s.degree[v] == 1 {
				row.Terms = append(row.Terms, Term{Column: int(v)})
			}
		}
	}
	for i, t := range row.Terms {
		row.Terms[i].Coefficient = float64(min(s.perCopy[t.Column], s.degree[t.Column]))
		s.degree[t.Column] = 0
	}
	row.Terms = slices.DeleteFunc(row.Terms, func(t Term) bool { return t.Coefficient == 0 })
	return row.merged()
}

// onBought turns a row on all copies into one on those that are bought, as the columns are.
func (s *subsetter) onBought(row Row) Row {
	for _, t := range row.Terms {
		row.Lower = max(0, row.Lower-t.Coefficient*float64(s.in.Owned(instance.Vertex(t.Column))))
	}
	return row
}

// buildSubset writes the columns of (5.6) and the rows that are sure to matter:
// those of single edges, lifted to cliques, and those of whole components.
func (m *Model) buildSubset() error {
	in := m.in
	s, err := newSubsetter(in)
	if err != nil {
		return err
	}
	m.addAllCopies()
	var row Row
	for _, clique := range cliques.Cover(context.Background(), in) {
		m.AddRow(m.cliqueRow(&row, clique))
	}
	components := make([][]instance.Edge, in.NumComponents())
	for e := range instance.Edge(in.NumEdges()) {
		if ends := in.Ends(e); len(ends) > 0 {
			c := in.ComponentOf(ends[0])
			components[c] = append(components[c], e)
		}
		for i, v := range in.Ends(e) {
			if in.CanTake(v, e) {
				m.takesOf(e)[i] = m.open(v)
			}
		}
		if !cliques.Covers(in, e) {
			m.AddRow(s.onBought(s.row([]instance.Edge{e})))
		}
	}
	for _, edges := range components {
		if len(edges) > 1 {
			m.AddRow(s.onBought(s.row(edges)))
		}
	}
	return nil
}
