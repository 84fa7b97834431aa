package branch

import (
	"github.com/capcover/capcover/internal/solve/buffer"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/residual"
)

// A fitter rounds the relaxation to a solution. Each vertex gets its mean copies, and
// takes the edges that pay best. Each other edge is then fitted in by a chain of moves
// that ends where that is cheapest: in spare room or a further copy.
type fitter struct {
	p       *residual.Problem
	holders []holder
	owner   []int32 // by edge, or unowned
	ends    residual.Ends
	queue   []link
	crowd   []int32 // if the last fit found no place for an edge, the edges that its search reached
	search  int32
	work    int64
}

const unowned = -1

type holder struct {
	copies, spare int64
	edges         int32
	searched      int32
}

// A link is an edge that needs a new owner, because the edge of an earlier link would
// take its place.
type link struct{ edge, previous int32 }

// fit returns the cost of a solution within the limit, which is then in p.Owners.
func (f *fitter) fit(p *residual.Problem, limit int64, solver *knapsack.Solver) (cost int64, ok bool) {
	f.p, f.holders, f.crowd, f.search, f.work = p, f.holders[:0], f.crowd[:0], 0, int64(len(p.Vertices))
	defer func() { solver.Work += 2 * f.work }()
	cost = p.Paid
	for i := range p.Vertices {
		v := &p.Vertices[i]
		copies := min(int64(v.MeanCopies+0.5), v.Extra)
		f.holders = append(f.holders, holder{copies: copies, spare: v.Room + copies*v.Capacity})
		if cost += copies * v.Weight; cost > limit {
			return 0, false
		}
	}
	f.owner = buffer.Sized(f.owner, len(p.Edges))
	for e := range f.owner {
		f.owner[e] = unowned
	}
	for i := range int32(len(p.Vertices)) {
		v := p.Vertices[i].Vertex
		v.Buy(f.holders[i].copies)
		if v.Extra = 0; v.Open {
			items := p.ItemsOf(&p.Vertices[i])
			for _, item := range items[:solver.Solve(&v, 0, items).Taken] {
				if e := item.Edge; f.owner[e] == unowned {
					f.move(e, i)
				}
			}
		}
	}
	f.ends.List(p)
	f.work += int64(p.Size())
	for e := range int32(len(p.Edges)) {
		if f.owner[e] == unowned {
			if cost += f.insert(e); cost > limit {
				return 0, false
			}
		}
	}

	for i, h := range f.holders { // some copies may have stayed empty
		v, needed := &p.Vertices[i], int64(0)
		if h.edges > 0 {
			needed = v.CopiesFor(v.Room + h.copies*v.Capacity - h.spare)
		}
		cost -= (h.copies - needed) * v.Weight
	}
	for e, owner := range f.owner {
		p.Owners[p.Edges[e].ID] = p.Vertices[owner].ID
	}
	return cost, true
}

func (f *fitter) move(e, to int32) {
	demand := f.p.Demand(e)
	if from := f.owner[e]; from >= 0 {
		f.holders[from].spare += demand
		f.holders[from].edges--
	}
	f.owner[e] = to
	f.holders[to].spare -= demand
	f.holders[to].edges++
}

// insert finds an owner for an edge, and returns what that costs.
func (f *fitter) insert(edge int32) (cost int64) {
	p := f.p
	f.search++
	f.queue = append(f.queue[:0], link{edge, -1})
	cost = knapsack.Impossible
	var last, taker int32
	var copies int64
	for head := int32(0); int(head) < len(f.queue) && cost > 0; head++ {
		e := f.queue[head].edge
		for _, end := range f.ends.Of(e) {
			i := end.Vertex
			h, v := &f.holders[i], &p.Vertices[i]
			if f.work++; h.searched == f.search {
				continue
			}
			h.searched = f.search
			now := knapsack.Vertex{Capacity: v.Capacity, Room: h.spare, Open: v.Open || h.copies > 0}
			if more := now.CopiesFor(p.Demand(e)); more <= v.Extra-h.copies && more*v.Weight < cost {
				cost, last, taker, copies = more*v.Weight, head, i, more
			}
			if cost > 0 && h.edges > 0 {
				f.work += int64(v.Count)
				for _, item := range p.ItemsOf(v) {
					held := item.Edge
					if f.owner[held] == i && p.Demand(held)+h.spare >= p.Demand(e) {
						f.queue = append(f.queue, link{held, head})
					}
				}
			}
		}
	}
	if cost == knapsack.Impossible {
		for _, l := range f.queue {
			f.crowd = append(f.crowd, l.edge)
		}
		return cost
	}
	f.holders[taker].copies += copies
	f.holders[taker].spare += copies * p.Vertices[taker].Capacity
	for ; last >= 0; last = f.queue[last].previous {
		e := f.queue[last].edge
		giver := f.owner[e]
		f.move(e, taker)
		taker = giver
	}
	return cost
}
