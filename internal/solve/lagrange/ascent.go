// Package lagrange finds lower bounds with no solver. Each edge gets a price, which it pays
// to any end that takes it, and each vertex then does what pays it best. That is the
// Lagrangian relaxation of "every edge is assigned", and any prices give a bound. A row of
// the problem is priced in the same way.
//
// Floating point only steers the prices. Every bound is worked out in integers.
package lagrange

import (
	"github.com/capcover/capcover/internal/solve/buffer"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/residual"
)

// An Ascent evaluates and raises the bounds of compact problems. It reuses its memory, so
// it serves one goroutine.
type Ascent struct {
	knapsack.Solver
	// GoOn is asked before each sweep, and may end a climb.
	GoOn func() bool

	answers []answer // by vertex, in the last evaluation
	climber
	taking, leaving, allLeave []int64
	crowdPrices               []int64
}

// A rebate is what the rows pay a vertex: once if it opens, and for each copy.
type rebate struct{ open, each int64 }

type answer struct {
	rebate
	net, copies int64
}

// Evaluate returns the bound of a problem's prices.
func (a *Ascent) Evaluate(p *residual.Problem) int64 { return a.evaluate(p, p.Prices) }

// PriceCrowd gives p a high price on some edges and none elsewhere, if that raises its bound
// above the limit. It returns the bound of the prices that p is left with.
//
// That succeeds if the edges, of equal demand, outnumber the room at all their ends: a violation
// of Hall's condition. A climb may never find one that is a single edge in hundreds, and a search
// that branched instead would try every way of fitting them.
func (a *Ascent) PriceCrowd(p *residual.Problem, edges []int32, bound, limit int64) int64 {
	price := min(2*(limit-p.Paid+1), allPrices/int64(p.Size())) // with some to spare, for rounding in a proof
	a.crowdPrices = buffer.Zeros(a.crowdPrices, len(p.Prices))
	for _, e := range edges {
		a.crowdPrices[e] = price
	}
	if crowded := a.evaluate(p, a.crowdPrices); crowded > limit {
		bound = crowded
		copy(p.Prices, a.crowdPrices)
	}
	a.Prices = p.Prices
	return bound
}

func (a *Ascent) evaluate(p *residual.Problem, prices []int64) int64 {
	a.Prices, a.Demands, a.answers = prices, p.Demands, buffer.Zeros(a.answers, len(p.Vertices))
	a.Work += int64(p.Size())
	value := p.Paid
	for _, price := range prices[:len(p.Edges)] {
		value += price
	}
	for i, price := range prices[len(p.Edges):] {
		if row := &p.Rows[i]; price > 0 {
			value += price * row.Need
			for _, t := range p.TermsOf(row) {
				a.answers[t.Vertex].open += price * int64(t.Open)
				a.answers[t.Vertex].each += price * int64(t.Each)
			}
		}
	}
	for i := range p.Vertices {
		v, at := &p.Vertices[i], &a.answers[i]
		if v.Roomy() {
			if net := v.Weight - at.open - at.each - income(prices, p.ItemsOf(v)); net < 0 {
				at.net, at.copies = net, 1
			}
		} else {
			best := a.respond(v.Vertex, at.rebate, 0, p.ItemsOf(v))
			at.net, at.copies = best.Net, best.Copies
		}
		value += at.net
	}
	return value
}

func income(prices []int64, items []knapsack.Item) (sum int64) {
	for _, item := range items {
		sum += prices[item.Edge]
	}
	return sum
}

// respond returns the best choice of v, if it buys at least so many copies.
func (a *Ascent) respond(v knapsack.Vertex, r rebate, fewest int64, items []knapsack.Item) knapsack.Answer {
	mayClose := fewest == 0 && !v.Open
	bought, paid := r.apply(&v, fewest)
	best := a.Solve(&v, r.open, items)
	best.Net, best.Copies = best.Net+paid, best.Copies+bought
	if mayClose && best.Net > 0 {
		return knapsack.Answer{}
	}
	return best
}

// apply takes the rebate off the weight of v, and buys the fewest copies that it must have,
// or all if they pay for themselves. What is left of the rebate is a bonus for opening.
func (r *rebate) apply(v *knapsack.Vertex, fewest int64) (bought, paid int64) {
	if v.Weight -= r.each; v.Weight < 0 {
		fewest = v.Extra
	}
	if fewest > 0 {
		paid, r.open = fewest*v.Weight-r.open, 0
		v.Buy(fewest)
	}
	v.Weight = max(v.Weight, 0)
	return fewest, paid
}
