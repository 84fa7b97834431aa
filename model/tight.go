package model

import (
	"context"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/cliques"
)

// A tightBuilder writes the Tight formulation. It differs from Textbook so:
//
//   - An end that could not hold an edge even alone is no end of it.
//   - The copies of a vertex are a binary "open", some middle copies, and a
//     binary last copy that holds only what the others leave of its demand.
//     One with least copies is always open, and has only middle copies.
//   - A vertex is roomy if one copy holds all its edges. It takes them whenever
//     it is open, so it needs no capacity row and its ends need no columns.
//   - An edge with two ends, neither roomy, has one column instead of two.
//   - With unit demands those columns are continuous, since whole copies that
//     fit a split assignment also fit an unsplit one.
//   - In a clique, all vertices but one are open.
type tightBuilder struct {
	*Model
	demand []instance.Amount // of the edges that each vertex can take
	row    Row
}

func (m *Model) buildTight() {
	b := tightBuilder{Model: m, demand: make([]instance.Amount, m.in.NumVertices())}
	for v := range instance.Vertex(m.in.NumVertices()) {
		b.addVertex(v)
	}
	for e := range instance.Edge(m.in.NumEdges()) {
		b.addEdge(e)
	}
	for v := range instance.Vertex(m.in.NumVertices()) {
		if !b.roomy(v) {
			b.addCapacityRow(v)
		}
	}
	// Every edge with two ends is in a clique, so these rows also cover the edges
	// for which addEdge wrote none.
	for _, clique := range cliques.Cover(context.Background(), m.in) {
		if len(clique) > 2 || b.roomy(clique[0]) || b.roomy(clique[1]) {
			m.AddRow(m.cliqueRow(&b.row, clique))
		}
	}
}

func (b *tightBuilder) roomy(v instance.Vertex) bool { return b.demand[v] <= b.in.Capacity(v) }

func (b *tightBuilder) addVertex(v instance.Vertex) {
	useful := false
	for _, e := range b.in.Incident(v) {
		if b.in.CanTake(v, e) {
			useful = true
			b.demand[v] += b.in.Demand(e)
		}
	}
	columns := &b.copies[v]
	if most := usefulCopies(b.in, v, b.demand[v]); b.in.LeastCopies(v) > 0 && most > 0 {
		columns.middle = b.addCopyColumn(v, most)
	}
	if !useful || b.in.LeastCopies(v) > 0 {
		return
	}
	columns.first = b.addCopyColumn(v, 1)
	middle := usefulCopies(b.in, v, b.demand[v]) - 1
	if middle > 0 && b.lastRoom(v) < b.in.Capacity(v) {
		middle--
		columns.last = b.addCopyColumn(v, 1)
		b.requireOpen(v, 1, literal{column: columns.last})
	}
	if middle > 0 {
		columns.middle = b.addCopyColumn(v, middle)
		b.requireOpen(v, float64(middle), literal{column: columns.middle})
	}
}

// lastRoom is what is left for the last useful copy of v to hold.
func (b *tightBuilder) lastRoom(v instance.Vertex) instance.Amount {
	full := instance.Amount(usefulCopies(b.in, v, b.demand[v]) - 1)
	return min(b.in.Capacity(v), b.demand[v]-full*b.in.Capacity(v))
}

// requireOpen keeps l, which is at most upper, at 0 while v is closed.
func (b *tightBuilder) requireOpen(v instance.Vertex, upper float64, l literal) {
	if b.open(v) == always {
		return
	}
	b.row.reset(0).add(upper, b.open(v))
	b.row.add(-1, l)
	b.AddRow(b.row)
}

func (b *tightBuilder) addEdge(e instance.Edge) {
	ends, takes := b.in.Ends(e), b.takesOf(e)
	var roomy, cramped []int // positions among the ends
	for i, v := range ends {
		switch {
		case !b.in.CanTake(v, e):
		case b.roomy(v):
			roomy = append(roomy, i)
			takes[i] = b.open(v)
		default:
			cramped = append(cramped, i)
		}
	}

	switch {
	case len(roomy) == 2 && len(cramped) == 0:
	case len(roomy) == 1 && len(cramped) == 1:
		takes[cramped[0]] = takes[roomy[0]].not()
	case len(roomy) == 0 && len(cramped) == 1:
		takes[cramped[0]] = always
		b.requireOpen(ends[cramped[0]], 1, always)
	case len(roomy) == 0 && len(cramped) == 2:
		y := b.addShareColumn()
		takes[cramped[0]], takes[cramped[1]] = y, y.not()
		b.requireOpen(ends[cramped[0]], 1, y)
		b.requireOpen(ends[cramped[1]], 1, y.not())
	default:
		for _, i := range cramped {
			takes[i] = b.addShareColumn()
			b.requireOpen(ends[i], 1, takes[i])
		}
		b.row.reset(1)
		for _, l := range takes {
			b.row.add(1, l)
		}
		b.AddRow(b.row)
	}
}

func (b *tightBuilder) addShareColumn() literal {
	return literal{column: int32(b.AddColumn(Column{Upper: 1, Integer: !b.in.UnitDemands()}))}
}

func (b *tightBuilder) addCapacityRow(v instance.Vertex) {
	capacity, columns := float64(b.in.Capacity(v)), b.copies[v]
	b.row.reset(0-float64(ownedRoom(b.in, v))).add(capacity, literal{column: columns.first})
	b.row.add(capacity, literal{column: columns.middle})
	if columns.last != none {
		b.row.add(float64(b.lastRoom(v)), literal{column: columns.last})
	}
	for _, e := range b.in.Incident(v) {
		b.row.add(-float64(b.in.Demand(e)), b.takesAt(e, v))
	}
	b.AddRow(b.row.merged())
}
