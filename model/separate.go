package model

import (
	"fmt"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/flow"
	"github.com/capcover/capcover/internal/solve/outcome"
)

// Separate returns rows that every cover satisfies and that the values break.
//
// For Subset the values may be fractional. There is a row whenever they break one
// of (5.6) by more than 1e-4 of an edge, so integer values with none are a cover.
//
// For the other formulations they must be an integer solution, and there is a row
// where they only fit within a solver's tolerance.
func (m *Model) Separate(values []float64) ([]Row, error) {
	if err := checkValues(values, len(m.Columns)); err != nil {
		return nil, err
	}
	if m.in.EdgesWithNoEnd() != nil {
		return []Row{{Lower: 1}}, nil // that of such an edge, which all values break
	}
	if m.formulation != Subset {
		return m.overloadRows(values), nil
	}
	s, err := newSubsetter(m.in)
	if err != nil {
		return nil, err
	}
	copies := slices.Clone(values[:m.in.NumVertices()])
	for v := range copies {
		copies[v] += float64(m.in.Owned(instance.Vertex(v)))
	}
	return s.separate(copies), nil
}

// ViolatedSet returns a set of vertices whose copies, which may be fractions, hold
// fewer edges than lie among them: a row of (5.6) that they break. It returns nil
// if there is none, to within 2^-30 of an edge for each vertex. The instance must
// have unit demands.
func ViolatedSet(in *instance.Instance, copies []float64) (*instance.Shortage, error) {
	if err := checkValues(copies, in.NumVertices()); err != nil {
		return nil, err
	}
	if _, err := newSubsetter(in); err != nil {
		return nil, err
	}
	if in.EdgesWithNoEnd() != nil {
		return outcome.Untakeable(in), nil
	}
	rooms := make([]int64, len(copies))
	for v, x := range copies {
		// With no demand or no limit, any part of a copy holds every edge.
		if vertex := instance.Vertex(v); x > 0 && len(in.Incident(vertex)) > 0 {
			perCopy := math.Inf(1)
			if in.Demand(0) > 0 {
				perCopy = float64(in.Capacity(vertex)) / float64(in.Demand(0))
			}
			rooms[v] = inShares(min(x*perCopy, float64(len(in.Incident(vertex)))))
		}
	}
	network := flow.New(in, func(instance.Edge) int64 { return wholeEdge }, nil)
	if overloaded := network.Fit(rooms); len(overloaded) > 0 {
		return network.Shortage(overloaded[0]), nil
	}
	return nil, nil
}

func checkValues(values []float64, columns int) error {
	if len(values) != columns {
		return fmt.Errorf("there are %d values for %d columns", len(values), columns)
	}
	for j, x := range values {
		if math.IsNaN(x) || x < -0.5 || x > 1<<62 {
			return fmt.Errorf("column %d has the value %v", j, x)
		}
	}
	return nil
}

const (
	// wholeEdge is the supply of an edge, so that a flow can split it in integers.
	wholeEdge = 1 << 30
	// leastViolation is well above what a solver's tolerance lets through.
	leastViolation = 1e-4
	// maxLayers limits how often one separation looks behind the sets it has found.
	maxLayers = 8
)

// inShares rounds up, so that rounding never makes a set look short.
func inShares(edges float64) int64 { return int64(math.Ceil(max(0, edges) * wholeEdge)) }

// separate returns many broken rows at once, since one a round stalls.
func (s *subsetter) separate(x []float64) (rows []Row) {
	consider := func(edges []instance.Edge) {
		row := s.row(edges)
		for _, row := range []Row{row, rounded(row)} {
			if row.shortfall(x) > leastViolation {
				rows = append(rows, s.onBought(row))
			}
		}
	}
	s.bareEdges(x, consider)
	if len(rows) == 0 {
		s.stars(x, consider)
		s.traps(x, consider)
	}
	return rows
}

// bareEdges finds the edges whose ends have less than one copy between them.
func (s *subsetter) bareEdges(x []float64, consider func([]instance.Edge)) {
	for e := range instance.Edge(s.in.NumEdges()) {
		if s.copiesAt(e, x) < 1 {
			consider([]instance.Edge{e})
		}
	}
}

// rounded strengthens a row for whole copies, by mixed-integer rounding with its
// largest coefficient. If 4 edges need 3 x >= 4, then x >= 2.
func rounded(row Row) Row {
	divisor := 1.0
	for _, t := range row.Terms {
		divisor = max(divisor, t.Coefficient)
	}
	rest := math.Mod(row.Lower, divisor)
	if rest == 0 {
		return Row{}
	}
	strong := Row{Terms: slices.Clone(row.Terms), Lower: rest * math.Ceil(row.Lower/divisor)}
	for i, t := range row.Terms {
		strong.Terms[i].Coefficient = min(t.Coefficient, rest)
	}
	return strong
}

// stars finds the vertices that cannot hold what their neighbours leave to them.
// The edges that leave more than the fraction of x[v] give the best rounded row.
func (s *subsetter) stars(x []float64, consider func([]instance.Edge)) {
	var star []instance.Edge
	for v := range instance.Vertex(s.in.NumVertices()) {
		for _, threshold := range slices.Compact([]float64{0, x[v] - math.Floor(x[v])}) {
			star = star[:0]
			for _, e := range s.in.Incident(v) {
				if left := 1 + x[v] - s.copiesAt(e, x); left > threshold+leastViolation {
					star = append(star, e)
				}
			}
			if len(star) > s.perCopy[v] {
				consider(star)
			}
		}
	}
}

// copiesAt sums the copies of the ends of e.
func (s *subsetter) copiesAt(e instance.Edge, x []float64) (copies float64) {
	for _, v := range s.in.Ends(e) {
		copies += x[v]
	}
	return copies
}

// traps is the exact separation: the edges fit if and only if a maximum flow
// places them with at most x[v] of each at v, and at most k[v] x[v] in all. Each
// layer of sets that it finds is taken out, to uncover the next.
func (s *subsetter) traps(x []float64, consider func([]instance.Edge)) {
	caps, rooms := make([]int64, len(x)), make([]int64, len(x))
	for v := range x {
		caps[v] = inShares(min(x[v], 1))
		rooms[v] = inShares(min(x[v]*float64(s.perCopy[v]), float64(len(s.in.Incident(instance.Vertex(v))))))
	}
	network := flow.NewCapped(s.in, wholeEdge, caps)
	for range maxLayers {
		overloaded := network.Fit(rooms)
		if len(overloaded) == 0 {
			return
		}
		var layer []instance.Edge
		trapped := make([]bool, len(x))
		for _, v := range overloaded {
			if trapped[v] {
				continue
			}
			vertices, edges := network.Trap(v)
			for _, u := range vertices {
				trapped[u] = true
			}
			consider(edges)
			layer = append(layer, edges...)
		}
		network.Remove(layer)
	}
}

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
		row = Row{Terms: m.Copies(v), Lower: float64(m.in.ToBuy(v, copies))}
	}
	escape := row.Lower
	for _, e := range m.in.Incident(v) {
		if assignment[e] == v {
			row.add(escape, m.takesAt(e, v).not())
		}
	}
	return row.merged()
}
