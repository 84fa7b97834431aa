package model

import "github.com/capcover/capcover/instance"

// Separate returns rows that every cover satisfies and that an integer solution
// breaks. There are none if its copies hold its edges in exact arithmetic.
//
// A solver's solution can fail that test where capacities or demands are too fine
// for its tolerances.
func (m *Model) Separate(values []float64) ([]Row, error) {
	if err := m.checkValues(values); err != nil {
		return nil, err
	}
	assignment, copies := m.assignmentIn(values), m.copiesIn(values)
	var rows []Row
	for v, load := range m.in.Loads(assignment) {
		if v := instance.Vertex(v); load > m.in.Room(v, copies[v]) {
			rows = append(rows, m.overloadRow(v, load, assignment))
		}
	}
	return rows, nil
}

// overloadRow says that v buys the copies that its load needs, or else lets one
// of its edges go.
func (m *Model) overloadRow(v instance.Vertex, load instance.Amount, assignment []instance.Vertex) Row {
	row := Row{Lower: 1}
	if copies, ok := m.in.CopiesFor(v, load); ok {
		row = Row{Terms: m.Copies(v), Lower: float64(copies)}
	}
	escape := row.Lower
	for _, e := range m.in.Incident(v) {
		if assignment[e] == v {
			row.add(escape, m.takesAt(e, v).not())
		}
	}
	return row.merged()
}
