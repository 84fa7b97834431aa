package lagrange

import (
	"context"
	"math"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/cliques"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/proof"
	"github.com/capcover/capcover/internal/solve/residual"
	"github.com/capcover/capcover/internal/solve/slots"
)

const (
	// cliqueWorth is a clique's worth, as a share of its least weight.
	cliqueWorth = 0.5
	// A climb of n sweeps ends with springs of lastStiffness / n.
	lastStiffness = 5
)

// A Root is the relaxation of a whole instance, with cliques as its only rows. So its
// prices are a certificate that package validate can check.
type Root struct {
	Problem *residual.Problem
	Money   knapsack.Money

	in     *instance.Instance
	ascent Ascent
}

// NewRoot starts from some edge prices, or from none.
func NewRoot(ctx context.Context, in *instance.Instance, start []float64, money knapsack.Money) *Root {
	r := &Root{in: in, Money: money, Problem: priced(in, money, start)}
	for _, clique := range cliques.Cover(ctx, in) {
		if len(clique) > 2 { // a pair's edge has a price already
			addClique(r.Problem, clique)
		}
	}
	return r
}

func priced(in *instance.Instance, money knapsack.Money, prices []float64) *residual.Problem {
	p := residual.New(in, money)
	for e, price := range prices {
		p.Prices[e] = money.OfPrice(price)
	}
	return p
}

func addClique(p *residual.Problem, clique []instance.Vertex) {
	terms, worth := make([]residual.Term, 0, 16), float32(math.MaxFloat32)
	for _, v := range clique {
		terms, worth = append(terms, residual.Term{Vertex: int32(v), Open: 1}), min(worth, float32(p.Vertices[v].Weight))
	}
	p.AddRow(int64(len(clique)-1), terms, cliqueWorth*worth)
}

// Prove returns a certificate as steps of a proof. There are none if the
// prices are too large for the money.
func Prove(in *instance.Instance, money knapsack.Money, prices []float64, cliques []instance.PricedClique, log *proof.Log) proof.Claim {
	p, total := priced(in, money, prices), 0.0
	for e, price := range p.Prices {
		total += float64(price) * float64(p.Edges[e].Ends+1)
	}
	for _, c := range cliques {
		addClique(p, c.Vertices)
		p.Prices[len(p.Prices)-1] = money.OfPrice(c.Price)
		total += float64(money.OfPrice(c.Price)) * float64(2*len(c.Vertices))
	}
	if total > 4*allPrices {
		return proof.Claim{}
	}
	p.Prove(log.Fork(), money)
	p.LogPrices()
	return proof.Claim{Steps: p.Log, Bound: money.RoundUp(min(new(Ascent).Evaluate(p), money.Most)), Unit: money.Unit}
}

// Climb raises the bound for some sweeps, or until it rules out any cover cheaper than cost.
func (r *Root) Climb(ctx context.Context, sweeps int, cost float64) {
	r.ascent.GoOn = func() bool { return ctx.Err() == nil }
	plan := Plan{Sweeps: sweeps, First: 1, Last: lastStiffness / float64(sweeps)}
	r.ascent.Climb(r.Problem, plan, r.Money.Below(cost))
}

// Certificate returns a copy of the prices.
func (r *Root) Certificate() (edges []float64, priced []instance.PricedClique) {
	p := r.Problem
	edges = make([]float64, len(p.Edges))
	for e := range edges {
		edges[e] = r.Money.Cost(p.Prices[e])
	}
	for i, price := range p.Prices[len(edges):] {
		if price > 0 {
			clique := instance.PricedClique{Price: r.Money.Cost(price)}
			for _, t := range p.TermsOf(&p.Rows[i]) {
				clique.Vertices = append(clique.Vertices, instance.Vertex(t.Vertex))
			}
			priced = append(priced, clique)
		}
	}
	return edges, priced
}

// Allowed returns which ends may take which edges in a cover cheaper than cost, and the
// share of the ends that it rules out. The ends that keep uses are always allowed, so it
// stays a cover.
func (r *Root) Allowed(cost float64, keep *instance.Cover) (allowed func(instance.Edge, instance.Vertex) bool, ruledOut float64) {
	p, index := r.Problem, slots.NewIndex(r.in)
	slack := r.Money.Below(cost) - r.ascent.Evaluate(p)
	regrets := r.ascent.regrets(p)
	r.ascent.taking, r.ascent.leaving, r.ascent.allLeave = nil, nil, nil // they are large, and seldom used
	forbidden, count := make([]bool, index.Count()), 0
	for i := range p.Vertices {
		v := &p.Vertices[i]
		for j, item := range p.ItemsOf(v) {
			if e := instance.Edge(item.Edge); regrets[int(v.First)+j] > slack && keep.Assignment[e] != v.ID {
				forbidden[index.Of(e, v.ID)] = true
				count++
			}
		}
	}
	return func(e instance.Edge, v instance.Vertex) bool { return !forbidden[index.Of(e, v)] }, float64(count) / float64(len(forbidden))
}
