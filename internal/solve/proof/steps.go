package proof

import (
	"math"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/text/number"
)

// names are the numbers that a piece's vertices and edges have in the whole instance. They
// are in the same order there.
type names struct {
	file     *File
	shift    int // of the money
	vertices []instance.Vertex
	edges    []instance.Edge // negative for a loop that stands for edges given already
	copies   []int64         // that the piece leaves out; nil for none
	unit     int64           // the demand that the piece's knapsacks count as 1
}

// Within returns an empty log about a piece of l's piece. Copies may be nil.
func (l *Log) Within(c instance.Component, copies []int64) *Log {
	if l == nil {
		return nil
	}
	n := &names{file: l.file, shift: l.shift, unit: 1}
	if knapsack.Counted(c.Instance) {
		n.unit = int64(c.Instance.Demand(0))
	}
	for i, v := range c.Vertices {
		if n.vertices, n.copies = append(n.vertices, l.vertices[v]), append(n.copies, l.leftOut(v)); copies != nil {
			n.copies[i] += copies[i]
		}
	}
	for _, e := range c.Edges {
		if e >= 0 {
			e = l.edges[e]
		}
		n.edges = append(n.edges, e)
	}
	return &Log{names: n}
}

// Billed returns how many copies the proof pays for, if v has so many in the piece.
func (l *Log) Billed(v instance.Vertex, copies int64) int64 {
	return l.file.in.ToBuy(l.vertices[v], copies+l.leftOut(v))
}

// Weight returns the weight of a vertex of a piece in the proof's money. It must be one that some good cover buys.
func (l *Log) Weight(in *instance.Instance, v instance.Vertex) int64 {
	return int64(math.Ldexp(number.Steps(in.Weight(v), in.WeightScale()), l.shift))
}

// leftOut returns the copies that v has in the proof beside those that it has in the piece.
func (l *Log) leftOut(v instance.Vertex) int64 {
	if l.copies == nil {
		return 0
	}
	return l.copies[v]
}

// Money returns the proof's money for the covers of a piece that cost at most so much.
func (l *Log) Money(in *instance.Instance, most float64) knapsack.Money {
	return knapsack.ShiftedMoney(in, most, l.shift)
}

// Steps turns a cost of a kernel, which is a whole number, into the proof's money.
func (l *Log) Steps(cost float64) int64 { return int64(cost) << l.shift }

// Copies writes a step about the number of copies of v.
func (l *Log) Copies(step Step, v instance.Vertex, copies int64) {
	if l != nil {
		l.begin(step)
		l.finish(int64(l.vertices[v])+1, copies+l.leftOut(v))
	}
}

// EdgeEnd writes a step about giving e to v.
func (l *Log) EdgeEnd(step Step, e instance.Edge, v instance.Vertex) {
	if l != nil && l.edges[e] >= 0 {
		l.begin(step)
		l.finish(int64(l.edges[e])+1, int64(l.vertices[v])+1)
	}
}

// Reduction writes a step that names some vertices.
func (l *Log) Reduction(step Step, vertices ...instance.Vertex) {
	if l != nil {
		l.begin(step)
		for _, v := range vertices {
			l.number(int64(l.vertices[v]) + 1)
		}
		l.finish()
	}
}

// End ends a scope.
func (l *Log) End() {
	if l != nil {
		l.begin("end")
		l.finish()
	}
}

// Part writes a whole scope, whose body shows that some vertices cost more than a limit.
// That includes the copies that they have in the proof.
func (l *Log) Part(vertices []instance.Vertex, limit int64, body *Log) {
	l.begin("part")
	l.number(limit)
	rising(l, vertices, l.vertices)
	l.finish()
	l.Append(body)
	l.End()
}

// A Claim is a lower bound for a piece, in the proof's money.
type Claim struct {
	Steps       *Log  // show that it costs more than Bound - Unit; nil if there is no claim
	Bound, Unit int64 // every cost of the piece is a multiple of Unit
}

// AsPart returns a claim about a piece as a whole scope.
func (c Claim) AsPart(in *instance.Instance) *Log {
	l, limit := c.Steps, c.Bound-c.Unit
	vertices := upTo[instance.Vertex](in.NumVertices())
	for _, v := range vertices {
		if copies := l.Billed(v, in.Owned(v)); copies > 0 {
			limit += copies * l.Weight(in, v)
		}
	}
	part := l.Fork()
	part.Part(vertices, limit, l)
	return part
}

// Clique adds a row.
func (l *Log) Clique(vertices []instance.Vertex) {
	l.begin("clique")
	rising(l, vertices, l.vertices)
	l.finish()
}

// A Hint says how a cut treats a vertex.
type Hint struct {
	At                  int64 // the further copies at which its line touches what it can hold
	FlipFirst, FlipNext bool
}

// Cut adds a row. The hints are for the ends of the edges, in order.
func (l *Log) Cut(byDemand bool, divisor int64, edges []instance.Edge, hints []Hint) {
	bit := func(set bool) (n int64) {
		if set {
			n = 1
		}
		return n
	}
	l.begin("cut")
	l.number(bit(byDemand) * l.unit)
	l.number(divisor)
	l.number(int64(len(edges)))
	rising(l, edges, l.edges)
	for _, h := range hints {
		l.number(h.At)
		l.number(bit(h.FlipFirst) + 2*bit(h.FlipNext))
	}
	l.finish()
}

// A PriceList is a line of prices that is being written: first the edges, then the rows.
type PriceList struct {
	log  *Log
	last int64
}

// Prices begins a line.
func (l *Log) Prices() PriceList {
	l.begin("prices")
	return PriceList{l, -1}
}

// Edge prices an edge.
func (p *PriceList) Edge(e instance.Edge, price int64) { p.add(int64(p.log.edges[e]), price) }

// Row prices a row, which is counted from 0 among all that the present scope has had.
func (p *PriceList) Row(row int32, price int64) {
	p.add(int64(p.log.file.in.NumEdges())+int64(row), price)
}

func (p *PriceList) add(index, price int64) {
	if index >= 0 && price > 0 {
		p.log.number(index - p.last)
		p.log.number(price)
		p.last = index
	}
}

// Finish ends the line.
func (p *PriceList) Finish() { p.log.finish() }
