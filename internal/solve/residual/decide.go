package residual

import (
	"slices"

	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/proof"
)

// The decisions of this file leave a problem untidy. It must be propagated and made
// compact before anything else reads it.

// Buy gives v further copies.
func (p *Problem) Buy(v *Vertex, copies int64) {
	v.Buy(copies)
	v.Copies, v.bought = v.Copies+copies, v.bought+copies
	v.MeanCopies = max(0, v.MeanCopies-float32(copies))
	p.pay(copies * v.Weight)
}

func (p *Problem) pay(money int64) { p.Paid = min(p.Paid+money, knapsack.Impossible) }

// Give assigns an edge to v, which buys the copies that it needs for that.
func (p *Problem) Give(v *Vertex, e int32) {
	copies := v.CopiesFor(p.Demand(e))
	if copies > v.Extra {
		p.pay(knapsack.Impossible)
		return
	}
	p.Buy(v, copies)
	v.Room -= p.Demand(e)
	p.Owners[p.Edges[e].ID], p.Edges[e].Ends = v.ID, decided
}

// Strike forbids v its item number i, and moves its last item to that place.
func (p *Problem) Strike(v *Vertex, i int) {
	items := p.ItemsOf(v)
	if edge := &p.Edges[items[i].Edge]; edge.Ends != decided {
		edge.Ends--
	}
	v.Count--
	items[i] = items[v.Count]
}

// maxSweeps keeps propagation linear in time where decisions run along a long path.
const maxSweeps = 24

// Propagate makes the decisions that are forced, or that some cheapest solution makes.
// It reports false if the problem has no solution that costs at most limit.
func (p *Problem) Propagate(limit int64) (possible bool, work int) {
	for sweep, changed := 0, true; changed && p.Paid <= limit; sweep++ {
		changed = false
		for i := range p.Vertices {
			if sweep%2 == 1 {
				i = len(p.Vertices) - 1 - i
			}
			if v := &p.Vertices[i]; v.Count > 0 {
				work += int(v.Count) + 3
				changed = p.visit(v, sweep < maxSweeps) || changed
			}
		}
	}
	return p.Paid <= limit && !slices.ContainsFunc(p.Edges, func(e Edge) bool { return e.Ends == 0 }), work + len(p.Edges)
}

// visit drops the items that v cannot take. If it may decide, v takes each edge that has no
// other end, and all its edges if that costs nothing. It reports whether another vertex may
// have to be visited again.
func (p *Problem) visit(v *Vertex, decide bool) (changed bool) {
	v.Pending = 0
	for i := 0; i < int(v.Count); {
		e := p.Items[int(v.First)+i].Edge
		switch ends, demand := p.Edges[e].Ends, p.Demand(e); {
		case ends == decided:
		case v.Closed():
			changed = true
		case demand > v.Room+v.Extra*v.Capacity:
			p.Log.EdgeEnd(proof.FixDeny, p.Edges[e].ID, v.ID)
			changed = true
		case ends == 1 && decide:
			p.Log.EdgeEnd(proof.FixGive, p.Edges[e].ID, v.ID)
			p.Give(v, e)
			changed = true
		default:
			v.Pending += demand
			i++
			continue
		}
		p.Strike(v, i)
	}
	needed := v.CopiesFor(v.Pending)
	v.Extra = min(v.Extra, needed)
	if decide && v.Count > 0 && (needed == 0 || v.Weight == 0 && needed == v.Extra) {
		p.Log.Reduction(proof.Take, v.ID)
		for ; v.Count > 0; v.Count-- {
			p.Give(v, p.ItemsOf(v)[v.Count-1].Edge)
			changed = true
		}
	}
	return changed
}
