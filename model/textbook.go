package model

import "github.com/capcover/capcover/instance"

// buildTextbook writes (4.3), which is (2.1) when every demand is 1:
//
//	sum over the ends v of e of y[e,v] >= 1            for each edge e
//	k[v] x[v] - sum over e of d[e] y[e,v] >= 0         for each vertex v
//	x[v] - y[e,v] >= 0                                 for each end v of each e
//
// The columns are the x in vertex order, then the y in edge order. Each x is
// bounded by max_copies and by the copies that all its edges need, because some
// solvers take an integer column with no bound for a binary one.
func (m *Model) buildTextbook() {
	in := m.in
	m.grow(in.NumVertices()+len(m.takes), in.NumEdges()+in.NumVertices()+len(m.takes), in.NumVertices()+4*len(m.takes))
	m.addAllCopies()
	for i := range m.takes {
		m.takes[i] = literal{column: int32(m.AddColumn(Column{Upper: 1, Integer: true}))}
	}

	var row Row
	for e := range instance.Edge(in.NumEdges()) {
		row.reset(1)
		for _, y := range m.takesOf(e) {
			row.add(1, y)
		}
		m.AddRow(row)
	}
	for v := range instance.Vertex(in.NumVertices()) {
		row.reset(0-float64(ownedRoom(in, v))).add(float64(finiteCapacity(in, v)), literal{column: m.copies[v].first})
		for _, e := range in.Incident(v) {
			row.add(-float64(in.Demand(e)), m.takesAt(e, v))
		}
		m.AddRow(row)
	}
	for e := range instance.Edge(in.NumEdges()) {
		for i, v := range in.Ends(e) {
			row.reset(0).add(1, m.open(v))
			row.add(-1, m.takesOf(e)[i])
			m.AddRow(row)
		}
	}
}

// finiteCapacity lets the demand of all its edges stand for an unlimited capacity.
func finiteCapacity(in *instance.Instance, v instance.Vertex) instance.Amount {
	if in.Capacity(v) == instance.UnlimitedAmount {
		return in.IncidentDemand(v)
	}
	return in.Capacity(v)
}
