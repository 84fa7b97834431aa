package lagrange

import (
	"math"

	"github.com/capcover/capcover/internal/solve/buffer"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/residual"
)

// The prices are raised by an augmented Lagrangian method. Each vertex keeps a mean answer,
// which is a mixture of its choices. A price hangs on a spring: it stands above its point
// of rest if the mean answers leave its edge short, and below if they take too much of it.
// In a sweep, each vertex in turn moves its mean towards its best choice for as long as
// that pays against the springs, which is a step of block-coordinate Frank-Wolfe. Then each
// point of rest moves to its price.
//
// So the means converge to a solution of the relaxation, which guides cuts and branching.

const (
	// A spring's stiffness is a share of what its edge or row is worth. A roomy vertex can move
	// straight to its best mean, and bears stiffer springs than one that zigzags between choices.
	stiffness, roomyStiffness = 0.5, 1.5
	// The zigzag costs a share of the bound that is in proportion to the stiffness. So a climb
	// ends no stiffer than fineness times the share that it lacks.
	fineness = 30
	// smoothing is the weight of the latest prices in the mean that is evaluated.
	smoothing = 0.3
	// A row's mean price counts as none below the share residue of its worth.
	residue = 1e-3
	// leastMove lets a mean forget choices that the vertex no longer has.
	leastMove = 0.01
	// The bound is evaluated every sweepsPerCheck, and an impatient climb takes at least leastSweeps.
	sweepsPerCheck, leastSweeps = 6, 12
)

// allPrices is more than the prices of a problem add up to, each counted as often as it is paid.
const allPrices = 1 << 58

// A Plan says how to climb.
type Plan struct {
	Sweeps int
	// The springs go from one multiple of their usual stiffness to another. Stiff ones move the
	// prices far, and soft ones set them finely.
	First, Last float64
	// Impatient ends the climb once it is too slow to pass the limit.
	Impatient bool
}

type climber struct {
	// By edge, and then by row.
	springs      []spring
	smooth, best []int64
	// The terms of vertex v are entries[first[v]:first[v+1]].
	first   []int32
	entries []entry
}

type spring struct {
	pull, rest, stiffness float64 // the price is pull, held between 0 and ceiling
	ceiling               int64   // only against overflow
}

type entry struct{ spring, open, each int32 }

// Climb raises the bound of p until it is above limit. It leaves p with the best prices,
// and returns their bound.
func (a *Ascent) Climb(p *residual.Problem, plan Plan, limit int64) (bound int64) {
	roomy := a.hang(p, plan.First)
	if bound = a.Evaluate(p); bound > limit {
		return bound
	}
	a.best, a.smooth = append(a.best[:0], p.Prices...), append(a.smooth[:0], p.Prices...)
	a.load(p)
	fine := fineness * float64(limit-bound+1) / float64(max(limit-p.Paid, 1))
	plan.Last = min(plan.Last, max(fine, plan.Last/10))
	softening, blend := math.Pow(plan.Last/plan.First, 1/float64(plan.Sweeps)), smoothing+float64((1-smoothing)*roomy)
	for sweep := 1; sweep <= plan.Sweeps && a.GoOn(); sweep++ {
		a.Prices = p.Prices
		a.Work += int64(p.Size())
		for i := range p.Vertices {
			a.move(p, i)
		}
		for i, price := range p.Prices {
			s := &a.springs[i]
			a.smooth[i] += int64(blend * float64(price-a.smooth[i]))
			s.pull, s.rest = float64(price)+float64((s.pull-s.rest)*softening), float64(price)
			s.stiffness *= softening
			p.Prices[i] = s.price()
		}
		if sweep%sweepsPerCheck > 0 && sweep < plan.Sweeps {
			continue
		}
		if roomy > 0.5 {
			a.clearResidues(p)
		}
		gain := max(0, a.evaluate(p, a.smooth)-bound)
		if bound += gain; gain > 0 {
			copy(a.best, a.smooth)
		}
		checksLeft := float64(plan.Sweeps-sweep) / float64(sweepsPerCheck)
		if bound > limit || plan.Impatient && sweep >= leastSweeps && float64(gain)*checksLeft < float64(limit-bound) {
			break
		}
	}
	copy(p.Prices, a.best)
	a.Prices = p.Prices
	return bound
}

// clearResidues sets the mean of a row's price to 0 once little is left of it. It would only decay,
// and a row is kept for as long as it has any price. Among roomy vertices such rows are much of
// the work of a sweep. Among others it pays to keep them.
func (a *Ascent) clearResidues(p *residual.Problem) {
	for i, row := range p.Rows {
		if at := len(p.Edges) + i; p.Prices[at] == 0 && float64(a.smooth[at]) < residue*float64(row.Worth) {
			a.smooth[at] = 0
		}
	}
}

func (s *spring) price() int64 { return min(max(int64(s.pull), 0), s.ceiling) }

// hang gives each price a spring, with nothing taken yet. It returns about 1 if nearly all
// items are those of roomy vertices, and else about 0.
func (a *Ascent) hang(p *residual.Problem, multiple float64) (roomy float64) {
	for i := range p.Vertices {
		if v := &p.Vertices[i]; v.Roomy() {
			roomy += float64(v.Count)
		}
	}
	roomy = math.Pow(roomy/float64(len(p.Items)+1), 4)
	multiple *= stiffness + float64((roomyStiffness-stiffness)*roomy)
	a.springs = buffer.Sized(a.springs, len(p.Prices))
	// At first each spring holds what its price is worth as stiffness, and how often it may be paid as rest.
	var allWorth float64
	for e, edge := range p.Edges {
		a.springs[e] = spring{rest: float64(edge.Ends + 1), stiffness: (float64(edge.Worth) + float64(p.Prices[e])) / 2}
	}
	for i := range p.Rows {
		row := &p.Rows[i]
		paid := math.Abs(float64(row.Need)) + 1
		for _, t := range p.TermsOf(row) {
			paid += math.Abs(float64(t.Open)) + float64(float64(t.Each)*float64(p.Vertices[t.Vertex].Extra))
		}
		a.springs[len(p.Edges)+i] = spring{rest: paid, stiffness: float64(row.Worth)}
	}
	for _, s := range a.springs {
		allWorth += float64(s.rest * s.stiffness)
	}
	// Half of allPrices is shared out evenly, and half by worth.
	even, byWorth := allPrices/2/float64(len(p.Prices)), allPrices/2/(allWorth+1)
	for i := range a.springs {
		s, need := &a.springs[i], 1.0
		if i >= len(p.Edges) {
			need = float64(p.Rows[i-len(p.Edges)].Need)
		}
		s.ceiling = int64(even/s.rest + float64(byWorth*s.stiffness))
		p.Prices[i] = min(p.Prices[i], s.ceiling)
		s.rest, s.stiffness = float64(p.Prices[i]), multiple*s.stiffness
		s.pull = s.rest + float64(s.stiffness*need)
	}
	return roomy
}

// load lists the terms of each vertex, and puts the mean answers on the springs.
func (a *Ascent) load(p *residual.Problem) {
	a.first, a.entries = buffer.Zeros(a.first, len(p.Vertices)+2), buffer.Sized(a.entries, len(p.Terms))
	for _, t := range p.Terms {
		a.first[t.Vertex+2]++
	}
	for i := range p.Vertices {
		a.first[i+2] += a.first[i+1]
	}
	for i := range p.Rows {
		for _, t := range p.TermsOf(&p.Rows[i]) {
			a.entries[a.first[t.Vertex+1]] = entry{int32(len(p.Edges) + i), t.Open, t.Each}
			a.first[t.Vertex+1]++
		}
	}
	for i := range p.Prices {
		p.Prices[i] = a.springs[i].price()
	}
	for i := range p.Vertices {
		v := &p.Vertices[i]
		fitMeans(p, v)
		for _, item := range p.ItemsOf(v) {
			a.take(item.Edge, float64(item.Share))
		}
		for _, t := range a.entries[a.first[i]:a.first[i+1]] {
			a.take(t.spring, t.value(float64(v.MeanOpen), float64(v.MeanCopies)))
		}
	}
	a.Work += 3 * int64(p.Size())
}

func (t entry) value(open, copies float64) float64 {
	return float64(float64(t.open)*open) + float64(float64(t.each)*copies)
}

// fitMeans makes the means of v plausible again after decisions.
func fitMeans(p *residual.Problem, v *residual.Vertex) {
	items := p.ItemsOf(v)
	if v.Roomy() {
		v.MeanCopies = v.MeanOpen
		for i := range items {
			items[i].Share = v.MeanOpen
		}
		return
	}
	if v.Open {
		v.MeanOpen = 1
	}
	var load float32
	for _, item := range items {
		load += float32(item.Share * float32(p.Demand(item.Edge)))
	}
	v.MeanCopies = min(v.MeanCopies, float32(v.Extra))
	if room := float32(v.Room) + float32(v.MeanCopies*float32(v.Capacity)); load > room {
		for i := range items {
			items[i].Share *= room / load
		}
	}
}

// take lets the means take so much more of an edge or a row.
func (a *Ascent) take(i int32, more float64) {
	s := &a.springs[i]
	s.pull -= float64(s.stiffness * more)
	a.Prices[i] = s.price()
}

// move brings the means of the vertex number i nearer to its best choice.
func (a *Ascent) move(p *residual.Problem, i int) {
	v, prices := &p.Vertices[i], p.Prices
	items, entries := p.ItemsOf(v), a.entries[a.first[i]:a.first[i+1]]
	var r rebate
	for _, t := range entries {
		r.open, r.each = r.open+prices[t.spring]*int64(t.open), r.each+prices[t.spring]*int64(t.each)
	}
	if v.Roomy() {
		if net := v.Weight - r.open - r.each - income(prices, items); net > 0 && v.MeanOpen > 0 || net < 0 && v.MeanOpen < 1 {
			a.moveRoomy(v, items, entries, net)
		}
	} else if best := a.respond(v.Vertex, r, 0, items); best.Copies > 0 || v.MeanOpen > 0 {
		a.moveTowards(v, items, entries, r, best)
	}
}

func (a *Ascent) moveRoomy(v *residual.Vertex, items []knapsack.Item, entries []entry, net int64) {
	resistance := 1.0
	for _, item := range items {
		resistance += a.springs[item.Edge].stiffness
	}
	for _, t := range entries {
		resistance += float64(a.springs[t.spring].stiffness * t.value(1, 1) * t.value(1, 1))
	}
	open := min(max(v.MeanOpen-float32(float64(net)/resistance), 0), 1)
	more := float64(open - v.MeanOpen)
	v.MeanOpen, v.MeanCopies = open, open
	for i := range items {
		items[i].Share = open
		a.take(items[i].Edge, more)
	}
	for _, t := range entries {
		a.take(t.spring, more*float64(t.open+t.each))
	}
	a.Work += 2 * int64(len(items)+len(entries))
}

func (a *Ascent) moveTowards(v *residual.Vertex, items []knapsack.Item, entries []entry, r rebate, best knapsack.Answer) {
	copies, open := float64(best.Copies)-float64(v.MeanCopies), -float64(v.MeanOpen)
	if v.Open || best.Copies > 0 {
		open++
	}
	way := func(i int) float64 {
		if i < best.Taken {
			return 1 - float64(items[i].Share)
		}
		return -float64(items[i].Share)
	}
	gain, resistance := float64(float64(r.open)*open)-float64(float64(v.Weight-r.each)*copies), 1.0
	for i, item := range items {
		if more := way(i); more != 0 {
			gain += float64(float64(a.Prices[item.Edge]) * more)
			resistance += float64(a.springs[item.Edge].stiffness * more * more)
		}
	}
	for _, t := range entries {
		more := t.value(open, copies)
		resistance += float64(a.springs[t.spring].stiffness * more * more)
	}
	if a.Work += 2 * int64(len(items)+len(entries)); gain == 0 {
		return
	}
	// A loss means that the mean is a mixture of choices that v no longer has.
	step := min(max(math.Abs(gain)/resistance, leastMove), 1)
	v.MeanCopies, v.MeanOpen = flushed(v.MeanCopies, step*copies), flushed(v.MeanOpen, step*open)
	for i := range items {
		if more := way(i); more != 0 {
			items[i].Share = flushed(items[i].Share, step*more)
			a.take(items[i].Edge, step*more)
		}
	}
	for _, t := range entries {
		a.take(t.spring, step*t.value(open, copies))
	}
	a.Work += 2 * int64(len(items)+len(entries))
}

// flushed adds to a mean, and keeps it from dwindling into the slow subnormal numbers.
func flushed(mean float32, more float64) float32 {
	if mean += float32(more); mean > 1e-6 {
		return mean
	}
	return 0
}
