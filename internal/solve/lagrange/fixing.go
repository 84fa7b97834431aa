package lagrange

import (
	"github.com/capcover/capcover/internal/solve/buffer"
	"github.com/capcover/capcover/internal/solve/proof"
	"github.com/capcover/capcover/internal/solve/residual"
)

// A solution costs at least the bound plus each vertex's regret: how much less it earns
// than it could at these prices. So no solution within a limit makes a choice whose regret
// is more than the slack between bound and limit. That is fixing by reduced cost.

// copyProbes is how far from a vertex's best copies the fixing looks.
const copyProbes = 3

// Fix takes from a compact problem the choices that its prices rule out within the limit.
// If the problem has a log, logPrices is called before the first.
func (a *Ascent) Fix(p *residual.Problem, limit int64, logPrices func()) {
	slack, logged := limit-a.Evaluate(p), false
	log := func() *proof.Log {
		if p.Log != nil && !logged {
			logPrices()
			logged = true
		}
		return p.Log
	}
	if p.Log != nil { // one step that closes a vertex stands for one for each of its items
		for i := range p.Vertices {
			if v := &p.Vertices[i]; !v.Open && a.answers[i].copies == 0 && a.tooDear(p, i, 1, v.Extra, slack) {
				log().Copies(proof.FixMost, v.ID, 0)
				v.Extra = 0
			}
		}
	}
	regrets := a.regrets(p)
	for i := range p.Vertices {
		v := &p.Vertices[i]
		for j := v.Count - 1; j >= 0 && !v.Closed(); j-- {
			if regrets[v.First+j] > slack {
				log().EdgeEnd(proof.FixDeny, p.Edges[p.Items[v.First+j].Edge].ID, v.ID)
				p.Strike(v, int(j))
			}
		}
		if v.Count > 0 {
			a.fixCopies(p, i, slack, log)
		}
	}
}

// regrets returns the regret of giving each item to its vertex: that vertex's for taking
// it, and the other ends' for doing without it. It follows an evaluation.
func (a *Ascent) regrets(p *residual.Problem) []int64 {
	a.taking, a.leaving = buffer.Sized(a.taking, len(p.Items)), buffer.Sized(a.leaving, len(p.Items))
	a.allLeave = buffer.Zeros(a.allLeave, len(p.Edges))
	for i := range p.Vertices {
		v := &p.Vertices[i]
		priced, r, items, leaving := v.Vertex, a.answers[i].rebate, p.ItemsOf(v), a.leaving[v.First:]
		_, paid := r.apply(&priced, 0)
		a.Regrets(&priced, r.open, a.answers[i].net-paid, items, a.taking[v.First:], leaving)
		for j, item := range items {
			if !v.Open {
				leaving[j] = min(leaving[j], -a.answers[i].net)
			}
			a.allLeave[item.Edge] += leaving[j]
		}
	}
	for j, item := range p.Items {
		a.taking[j] += a.allLeave[item.Edge] - a.leaving[j]
	}
	a.Work += 4 * int64(len(p.Items))
	return a.taking
}

// tooDear reports whether the vertex number i regrets more than slack in a range of further copies.
func (a *Ascent) tooDear(p *residual.Problem, i int, fewest, most, slack int64) bool {
	limited := p.Vertices[i].Vertex
	limited.Extra = most
	return a.respond(limited, a.answers[i].rebate, fewest, p.ItemsOf(&p.Vertices[i])).Net-a.answers[i].net > slack
}

// fixCopies narrows the range of copies of the vertex number i.
func (a *Ascent) fixCopies(p *residual.Problem, i int, slack int64, log func() *proof.Log) {
	v, best := &p.Vertices[i], a.answers[i].copies
	for more := best + 1; more <= min(v.Extra, best+copyProbes); more++ {
		if a.tooDear(p, i, more, v.Extra, slack) {
			log().Copies(proof.FixMost, v.ID, v.Copies+more-1)
			v.Extra = more - 1
		}
	}
	for fewer := best - 1; fewer >= max(0, best-copyProbes); fewer-- {
		if a.tooDear(p, i, 0, fewer, slack) {
			log().Copies(proof.FixLeast, v.ID, v.Copies+fewer+1)
			p.Buy(v, fewer+1)
			return
		}
	}
}
