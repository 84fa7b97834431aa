package residual

import (
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/proof"
)

// Prove makes a new problem, whose only rows are cliques, write its decisions to a log.
// The log may be nil.
func (p *Problem) Prove(log *proof.Log, money knapsack.Money) {
	if p.Log = log; log == nil {
		return
	}
	for i := range p.Rows {
		var clique []instance.Vertex
		for _, t := range p.TermsOf(&p.Rows[i]) {
			clique = append(clique, p.Vertices[t.Vertex].ID)
		}
		log.Clique(clique)
	}
	for i := range p.Vertices {
		if v := &p.Vertices[i]; v.Weight > 0 && v.Extra == money.Most/v.Weight {
			log.Copies(proof.FixMost, v.ID, v.Copies+v.Extra)
		}
	}
}

// LogPrices writes the prices of a problem that has a log.
func (p *Problem) LogPrices() {
	list := p.Log.Prices()
	for e := range p.Edges {
		list.Edge(p.Edges[e].ID, p.Prices[e])
	}
	for i := range p.Rows {
		list.Row(p.Rows[i].ID, p.Prices[len(p.Edges)+i])
	}
	list.Finish()
}

// RoundPrices drops the digits that are likely to change the bound by less than so much. They
// would be most of a proof.
func (p *Problem) RoundPrices(change int64) {
	round := func(price *int64, mostStep int64) {
		step := int64(1)
		for step <= mostStep/10 {
			step *= 10
		}
		*price = (*price + step/2) / step * step
	}
	each := 4 * change / int64(len(p.Prices)+1)
	for e := range p.Edges {
		round(&p.Prices[e], each)
	}
	for i := range p.Rows {
		size := int64(1)
		for _, t := range p.TermsOf(&p.Rows[i]) {
			size += int64(t.Open + t.Each)
		}
		round(&p.Prices[len(p.Edges)+i], 2*each/size)
	}
}

// LogPart writes that the decisions still to be made in p cost more than a limit, as body shows.
func (p *Problem) LogPart(limit int64, body *proof.Log) {
	if p.Log == nil || limit < 0 {
		return
	}
	vertices := make([]instance.Vertex, len(p.Vertices))
	for i := range p.Vertices {
		v := &p.Vertices[i]
		vertices[i], limit = v.ID, limit+v.Weight*p.Log.Billed(v.ID, v.Copies)
	}
	p.Log.Part(vertices, limit, body)
}

// LogCut writes how the last row follows from some edges.
func (p *Problem) LogCut(byDemand bool, divisor int64, edges []int32, hints []proof.Hint) {
	ids := make([]instance.Edge, len(edges))
	for i, e := range edges {
		ids[i] = p.Edges[e].ID
	}
	p.Log.Cut(byDemand, divisor, ids, hints)
}
