package model

import "github.com/capcover/capcover/instance"

// overloadRows returns a row for each vertex whose copies in an integer solution
// do not hold its edges in exact arithmetic.
func (m *Model) overloadRows(values []float64) (rows []Row) {
	assignment, copies := m.assignmentIn(values), m.copiesIn(values)
	for v, load := range m.in.Loads(assignment) {
		if v := instance.Vertex(v); load > m.in.Room(v, copies[v]) {
			// Split edges may fit where their rounding does not.
			if row := m.overloadRow(v, load, assignment); row.shortfall(values) > leastViolation {
				rows = append(rows, row)
			}
		}
	}
	return rows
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
