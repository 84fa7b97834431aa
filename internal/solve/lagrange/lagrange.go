// Package lagrange raises the lower bound that package validate checks, with no
// solver. It is subgradient ascent on the Lagrangian dual: at the present prices
// each vertex does what pays it best; then an edge that nobody took gets dearer,
// and one that was taken twice gets cheaper. A clique's price follows in the same
// way whether more or fewer than one of its vertices stayed closed.
package lagrange

import (
	"context"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/cliques"
	"github.com/capcover/capcover/internal/solve/knapsack"
)

// A step's length is a share of what its edge or clique is roughly worth.
const (
	// The first climb starts with whole steps, and later ones with shorter.
	firstStep, laterStep = 1.0, 0.6
	// A climb of n steps ends with the length lastStep / n.
	lastStep = 2.0
	// cliqueWorth is a clique's worth, as a share of its least weight.
	cliqueWorth = 0.5
	momentum    = 0.7
	// meanShare of a climb, at its end, makes up its mean prices.
	meanShare = 0.1
)

// An Ascent is a search for good prices.
type Ascent struct {
	in      *instance.Instance
	table   *knapsack.Table
	sack    knapsack.Sack
	cliques [][]instance.Vertex

	// These have an entry for each edge, and then one for each clique.
	prices, best, mean []float64
	slope, velocity    []float64
	unit               []float64 // the size of a whole step

	bonus []float64 // what each vertex earns by being open
	net   []float64 // each vertex's cost less its income, which is below 0 if it opens
	value float64   // of best
	step  float64   // the length that the next climb starts with
}

// New starts from some edge prices.
func New(ctx context.Context, in *instance.Instance, start []float64) *Ascent {
	a := &Ascent{
		in: in, step: firstStep, table: knapsack.NewTable(in),
		cliques: slices.DeleteFunc(cliques.Cover(ctx, in), func(c []instance.Vertex) bool { return len(c) < 3 }),
		bonus:   make([]float64, in.NumVertices()), net: make([]float64, in.NumVertices()),
	}
	n := in.NumEdges() + len(a.cliques)
	a.prices, a.slope, a.velocity = make([]float64, n), make([]float64, n), make([]float64, n)
	a.unit = slices.Repeat([]float64{math.Inf(1)}, n)
	copy(a.prices, start)
	for v := range instance.Vertex(in.NumVertices()) {
		for _, item := range a.table.Items(v) {
			a.unit[item.Edge] = min(a.unit[item.Edge], a.table.FairShare(v, item))
		}
	}
	for e, price := range start {
		a.unit[e] = (a.unit[e] + price) / 2
	}
	for i, clique := range a.cliques {
		for _, v := range clique {
			a.unit[in.NumEdges()+i] = min(a.unit[in.NumEdges()+i], in.Weight(v)*cliqueWorth)
		}
	}
	a.value, a.best = a.evaluate(), slices.Clone(a.prices)
	return a
}

// Value returns the bound of the best prices so far, unrounded and unchecked.
func (a *Ascent) Value() float64 { return a.value }

// Certificate returns a copy of the best prices so far.
func (a *Ascent) Certificate() (edges []float64, priced []instance.PricedClique) {
	m := a.in.NumEdges()
	for i, price := range a.best[m:] {
		if price > 0 {
			priced = append(priced, instance.PricedClique{Vertices: a.cliques[i], Price: price})
		}
	}
	return slices.Clone(a.best[:m]), priced
}

// Climb takes some steps of falling length from the best prices so far. It stops
// early once their value is above goal.
func (a *Ascent) Climb(ctx context.Context, steps int, goal float64) {
	copy(a.prices, a.best)
	clear(a.velocity)
	length := a.step
	decay := math.Pow(lastStep/float64(steps)/length, 1/float64(steps))
	a.step = laterStep
	a.mean = append(a.mean[:0], a.prices...)
	blend := min(1, 1/(meanShare*float64(steps)))
	for ; steps > 0 && a.value <= goal && ctx.Err() == nil; steps-- {
		a.keepIfBest()
		for i, slope := range a.slope {
			a.velocity[i] = float64(momentum*a.velocity[i]) + float64((1-momentum)*slope)
			if a.prices[i] += float64(length * a.unit[i] * a.velocity[i]); a.prices[i] < 0 {
				a.prices[i] = 0
			}
			a.mean[i] += float64(blend * (a.prices[i] - a.mean[i]))
		}
		length *= decay
	}
	// The steps zigzag about the top, so their mean is often higher than any.
	copy(a.prices, a.mean)
	a.keepIfBest()
}

func (a *Ascent) keepIfBest() {
	if value := a.evaluate(); value > a.value {
		a.value = value
		copy(a.best, a.prices)
	}
}

// evaluate returns the bound of the present prices, and sets their slopes.
func (a *Ascent) evaluate() (value float64) {
	m := a.in.NumEdges()
	for e, price := range a.prices[:m] {
		value += price
		a.slope[e] = 1
	}
	clear(a.bonus)
	for i, clique := range a.cliques {
		if price := a.prices[m+i]; price > 0 {
			value += float64(price * float64(len(clique)-1))
			for _, v := range clique {
				a.bonus[v] += price
			}
		}
	}
	for v := range instance.Vertex(a.in.NumVertices()) {
		a.net[v] = a.respond(v)
		value += a.net[v]
	}
	for i, clique := range a.cliques {
		closed := 0
		for _, v := range clique {
			if a.net[v] == 0 {
				closed++
			}
		}
		a.slope[m+i] = float64(closed - 1)
	}
	return value
}

// respond lets v do what pays it best, and returns its cost less its income.
func (a *Ascent) respond(v instance.Vertex) float64 {
	if a.load(v) <= a.in.Weight(v) {
		return 0
	}
	a.sack.Load(a.table, v)
	net, room := a.sack.Best()
	if net -= a.bonus[v]; net >= 0 {
		return 0
	}
	_, whole := a.sack.Fill(room)
	for _, item := range a.sack.Items[:whole] {
		a.slope[item.Edge]--
	}
	if whole < len(a.sack.Items) {
		a.slope[a.sack.Items[whole].Edge] -= a.sack.Share(whole, room)
	}
	return net
}

// load gives the items of v their rates, and returns all that v could earn.
func (a *Ascent) load(v instance.Vertex) float64 {
	items, income := a.table.Items(v), a.bonus[v]
	for i := range items {
		price := a.prices[items[i].Edge]
		items[i].Rate = price / items[i].Demand
		income += price
	}
	return income
}
