package lagrange

import (
	"github.com/capcover/capcover/internal/solve/buffer"
	"github.com/capcover/capcover/internal/solve/residual"
)

// A solution costs at least the bound plus each vertex's regret: how much less it earns
// than it could at these prices. So no solution within a limit makes a choice whose regret
// is more than the slack between bound and limit. That is fixing by reduced cost.

// copyProbes is how far from a vertex's best copies the fixing looks.
const copyProbes = 3

// Fix takes from a compact problem the choices that its prices rule out within the limit.
func (a *Ascent) Fix(p *residual.Problem, limit int64) {
	slack := limit - a.Evaluate(p)
	regrets := a.regrets(p)
	for i := range p.Vertices {
		v := &p.Vertices[i]
		for j := v.Count - 1; j >= 0; j-- {
			if regrets[v.First+j] > slack {
				p.Strike(v, int(j))
			}
		}
		if v.Count > 0 {
			a.fixCopies(p, v, a.answers[i], slack)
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

// fixCopies narrows the range of copies of v.
func (a *Ascent) fixCopies(p *residual.Problem, v *residual.Vertex, best answer, slack int64) {
	tooDear := func(fewest, most int64) bool {
		limited := v.Vertex
		limited.Extra = most
		return a.respond(limited, best.rebate, fewest, p.ItemsOf(v)).Net-best.net > slack
	}
	for more := best.copies + 1; more <= min(v.Extra, best.copies+copyProbes); more++ {
		if tooDear(more, v.Extra) {
			v.Extra = more - 1
		}
	}
	for fewer := best.copies - 1; fewer >= max(0, best.copies-copyProbes); fewer-- {
		if tooDear(0, fewer) {
			p.Buy(v, fewer+1)
			return
		}
	}
}
