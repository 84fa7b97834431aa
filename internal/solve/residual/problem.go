// Package residual holds what is left of an instance after some decisions: the edges
// that are still to be assigned, and the vertices that may still take them. A problem is
// a few flat arrays, which a branch and bound copies, changes and makes compact again.
package residual

import (
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/proof"
)

// A Problem asks for the cheapest way to assign its edges. Its vertices and edges have
// numbers of their own, and know their IDs in the instance.
type Problem struct {
	Paid     int64 // for the decisions so far
	Vertices []Vertex
	Items    []knapsack.Item // the edges that each vertex may take
	Edges    []Edge
	Demands  []int64 // by edge, or nil if each is 1
	Rows     []Row
	Terms    []Term
	// Prices has an entry for each edge, and then one for each row.
	Prices []int64

	// Owners records, by the ID of an edge, the vertex that it was last given to. It is
	// shared with all copies and parts of the problem.
	Owners []instance.Vertex
	// Log, unless it is nil, gets the reason for each decision. Copies and parts start with the same.
	Log      *proof.Log
	rowsMade int32
}

// A Vertex is a vertex with the copies that it has so far.
type Vertex struct {
	knapsack.Vertex
	ID           instance.Vertex
	First, Count int32 // in Items
	Copies       int64 // so far
	// In the relaxation, on average: its further copies, and how often it is open.
	MeanCopies, MeanOpen float32

	bought int64 // since the rows were last brought up to date
}

// An Edge is an edge that is not yet assigned.
type Edge struct {
	ID    instance.Edge
	Ends  int32   // how many vertices have it as an item, or decided
	Worth float32 // roughly its price, which sets the size of its steps
}

const decided = -1

// A Row is an inequality that every solution satisfies: its terms add up to at least Need.
type Row struct {
	Need         int64
	First, Count int32 // in Terms
	ID           int32 // how many rows were made before it, on the way to this problem
	Worth        float32
}

// A Term counts Open if its vertex is open, and Each for each further copy.
type Term struct{ Vertex, Open, Each int32 }

// New returns the whole of an instance, with its least copies and no prices yet.
func New(in *instance.Instance, money knapsack.Money) *Problem {
	p := &Problem{
		Vertices: make([]Vertex, in.NumVertices()), Edges: make([]Edge, in.NumEdges()),
		Prices: make([]int64, in.NumEdges()),
	}
	if !knapsack.Counted(in) {
		p.Demands = make([]int64, in.NumEdges())
	}
	ends := 0
	for e := range instance.Edge(in.NumEdges()) {
		p.Edges[e] = Edge{ID: e, Worth: float32(max(money.Most, money.Unit))}
		if ends += len(in.Ends(e)); p.Demands != nil {
			p.Demands[e] = int64(in.Demand(e))
		}
	}
	p.Items = make([]knapsack.Item, 0, ends)
	for id := range instance.Vertex(in.NumVertices()) {
		v := &p.Vertices[id]
		v.Vertex, v.ID, v.First = knapsack.NewVertex(in, id, money), id, int32(len(p.Items))
		v.Copies = in.LeastCopies(id)
		p.pay(v.Weight * in.ToBuy(id, v.Copies))
		for _, e := range in.Incident(id) {
			if in.CanTake(id, e) {
				p.Items = append(p.Items, knapsack.Item{Edge: int32(e)})
				v.Count++
				p.Edges[e].Ends++
				if v.Weight > 0 { // a free end may fill up, and leave the edge to pay another
					p.Edges[e].Worth = min(p.Edges[e].Worth, float32(v.FairShare(p.Demand(int32(e)), len(in.Incident(id)))))
				}
			}
		}
	}
	return p
}

// ItemsOf returns the edges that v may take. The caller may reorder them.
func (p *Problem) ItemsOf(v *Vertex) []knapsack.Item { return p.Items[v.First : v.First+v.Count] }

// TermsOf returns the terms of a row.
func (p *Problem) TermsOf(r *Row) []Term { return p.Terms[r.First : r.First+r.Count] }

// Demand returns the demand of an edge.
func (p *Problem) Demand(e int32) int64 {
	if p.Demands == nil {
		return 1
	}
	return p.Demands[e]
}

// AddRow adds a row with the price 0.
func (p *Problem) AddRow(need int64, terms []Term, worth float32) {
	p.appendRow(Row{Need: need, ID: p.rowsMade, Worth: worth}, terms, 0)
	p.rowsMade++
}

func (p *Problem) appendRow(row Row, terms []Term, price int64) {
	row.First, row.Count = int32(len(p.Terms)), int32(len(terms))
	p.Rows, p.Terms, p.Prices = append(p.Rows, row), append(p.Terms, terms...), append(p.Prices, price)
}

// Size is about the work of one pass over the problem.
func (p *Problem) Size() int {
	return 3*len(p.Vertices) + len(p.Items) + 2*len(p.Prices) + len(p.Terms)
}

// CopyFrom makes p a copy of another problem, in p's own memory.
func (p *Problem) CopyFrom(q *Problem) {
	p.clear(q)
	p.Paid = q.Paid
	p.Vertices, p.Items = append(p.Vertices, q.Vertices...), append(p.Items, q.Items...)
	p.Edges, p.Demands = append(p.Edges, q.Edges...), append(p.Demands, q.Demands...)
	p.Rows, p.Terms = append(p.Rows, q.Rows...), append(p.Terms, q.Terms...)
	p.Prices = append(p.Prices, q.Prices...)
}

// clear empties p, to receive all or part of q.
func (p *Problem) clear(q *Problem) {
	demands := p.Demands[:0]
	if demands == nil && q.Demands != nil {
		demands = []int64{}
	}
	*p = Problem{
		Vertices: p.Vertices[:0], Items: p.Items[:0], Edges: p.Edges[:0], Demands: demands,
		Rows: p.Rows[:0], Terms: p.Terms[:0], Prices: p.Prices[:0], Owners: q.Owners, Log: q.Log, rowsMade: q.rowsMade,
	}
}
