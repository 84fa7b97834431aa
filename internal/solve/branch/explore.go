package branch

import (
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/cuts"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/lagrange"
	"github.com/capcover/capcover/internal/solve/residual"
)

// tactics are the choices of the search. Tests vary them, to make each part carry the proof.
type tactics struct {
	// The root climbs before each pass. A node climbs once, and again after new cuts or much fixing.
	rootPlan, nodePlan, againPlan lagrange.Plan
	cuts, fixing, rounding        bool
	mostHeld                      int // the size of all problems that a searcher may hold
}

var usualTactics = tactics{
	rootPlan:  lagrange.Plan{Sweeps: 48, First: 1, Last: 0.03},
	nodePlan:  lagrange.Plan{Sweeps: 42, First: 1, Last: 0.3, Impatient: true},
	againPlan: lagrange.Plan{Sweeps: 18, First: 1, Last: 0.3, Impatient: true},
	cuts:      true, fixing: true, rounding: true,
	mostHeld: 12 << 20, // about 200 MB
}

const (
	// muchFixed is that share of the items.
	muchFixed  = 0.1
	rootRounds = 6
)

const (
	// A searcher keeps so many problems of up to this size for their memory.
	mostSpare, largestSpare = 256, 1 << 15
)

// A goal is a problem whose cheapest solution is wanted: the whole, or a component of a node.
type goal struct {
	limit  int64 // the most that a solution of interest costs
	edges  []instance.Edge
	owners []instance.Vertex // of those edges in the best solution, or nil
	cost   int64
}

func newGoal(p *residual.Problem, limit int64) *goal {
	g := &goal{limit: limit, edges: make([]instance.Edge, len(p.Edges))}
	for i := range p.Edges {
		g.edges[i] = p.Edges[i].ID
	}
	return g
}

// A searcher explores trees depth first, on one goroutine.
type searcher struct {
	tactics
	money      knapsack.Money
	ascent     lagrange.Ascent
	splitter   residual.Splitter
	candidates []candidate
	cutter     cuts.Separator
	fitter     fitter
	history    history
	owners     []instance.Vertex
	spare      []*residual.Problem

	top     *goal     // the whole
	waiting []*branch // of that goal, from the root down
	done    float64   // the weight of the nodes that it has finished in this pass
	held    int
	nodes   int64
	stopped bool
}

// A branch is the second child of a node.
type branch struct {
	problem *residual.Problem
	choice  choice
	weight  float64
	taken   bool // by another searcher
}

func newSearcher(money knapsack.Money, in *instance.Instance, t tactics) searcher {
	return searcher{tactics: t, money: money, history: history{byVertex: make([][2]gain, in.NumVertices())}}
}

// record notes the solution in owners, which is within the goal's limit.
func (s *searcher) record(g *goal, owners []instance.Vertex, cost int64) {
	g.owners = slices.Grow(g.owners[:0], len(g.edges)+1)
	for _, e := range g.edges {
		g.owners = append(g.owners, owners[e])
	}
	g.cost, g.limit = cost, cost-s.money.Unit
}

func (s *searcher) borrow() *residual.Problem {
	if len(s.spare) == 0 {
		return new(residual.Problem)
	}
	p := s.spare[len(s.spare)-1]
	s.spare = s.spare[:len(s.spare)-1]
	return p
}

func (s *searcher) release(p *residual.Problem) {
	if len(s.spare) < mostSpare && cap(p.Items)+cap(p.Terms) <= largestSpare {
		s.spare = append(s.spare, p)
	}
}

// explore records each better solution of p in the goal, and uses p up. The choice, if
// any, is what led to it, and weight is its share of the whole tree.
func (s *searcher) explore(p *residual.Problem, g *goal, from choice, weight float64) {
	size := p.Size()
	s.held += size
	defer func() { s.held, s.done = s.held-size, s.done+weight }()
	for s.stopped = s.stopped || s.held > s.mostHeld; s.ascent.GoOn(); {
		s.nodes++
		bound, open := s.bound(p, g, from)
		if !open {
			return
		}
		if count := s.splitter.Components(p); count > 1 {
			if from = (choice{}); !s.solveSmaller(p, g, count-1) {
				return
			}
			continue
		}
		first, second := s.choose(p, bound)
		weight /= 2
		child, next := s.borrow(), &branch{problem: p, choice: second, weight: weight}
		child.CopyFrom(p)
		first.apply(child)
		depth := len(s.waiting)
		if g == s.top {
			s.waiting = append(s.waiting, next)
		}
		s.explore(child, g, first, weight)
		s.release(child)
		if s.waiting = s.waiting[:depth]; next.taken {
			weight = 0
			return
		}
		second.apply(p)
		from = second
	}
}

// prepare improves the root for the next pass, and returns its bound.
func (s *searcher) prepare(root *residual.Problem) (bound int64) {
	g := s.top
	for round := 0; s.tidy(root, g); round++ {
		if round == rootRounds || round > 0 && s.separate(root) == 0 {
			return bound
		}
		if bound = s.ascent.Climb(root, s.rootPlan, g.limit); bound > g.limit {
			break
		}
		s.fix(root, g)
	}
	return g.limit + s.money.Unit
}

func (s *searcher) separate(p *residual.Problem) (added int) {
	if s.cuts {
		var work int64
		added, work = s.cutter.Separate(p)
		s.ascent.Work += work
	}
	return added
}

func (s *searcher) fix(p *residual.Problem, g *goal) {
	if s.fixing {
		s.ascent.Fix(p, g.limit)
	}
}

// tidy propagates p and makes it compact. It reports whether p is still to be solved.
func (s *searcher) tidy(p *residual.Problem, g *goal) bool {
	possible, work := p.Propagate(g.limit)
	if s.ascent.Work += int64(2*work + p.Size()); !possible {
		return false
	}
	if s.splitter.Compact(p); len(p.Edges) == 0 {
		s.record(g, p.Owners, p.Paid)
	}
	return len(p.Edges) > 0
}

// bound raises the prices of p and fixes what they rule out, for as long as that is much.
// It reports whether p may still have a solution within the limit.
func (s *searcher) bound(p *residual.Problem, g *goal, from choice) (bound int64, open bool) {
	if !s.tidy(p, g) {
		s.history.learn(from, g.limit+s.money.Unit)
		return 0, false
	}
	bound = s.ascent.Climb(p, s.nodePlan, g.limit)
	if bound <= g.limit && s.separate(p) > 0 {
		bound = s.ascent.Climb(p, s.againPlan, g.limit)
	}
	s.history.learn(from, min(bound, g.limit+s.money.Unit))
	for ; bound <= g.limit; bound = s.ascent.Climb(p, s.againPlan, g.limit) {
		if s.rounding {
			if cost, ok := s.fitter.fit(p, g.limit, &s.ascent.Solver); ok {
				s.record(g, p.Owners, cost)
			}
		}
		if bound > g.limit {
			break
		}
		items := len(p.Items)
		if s.fix(p, g); !s.tidy(p, g) {
			break
		}
		if float64(len(p.Items)) > (1-muchFixed)*float64(items) {
			return bound, true
		}
	}
	return 0, false
}

// solveSmaller solves all components of p but the largest, which p then is. It reports
// false if they leave no solution within the limit.
func (s *searcher) solveSmaller(p *residual.Problem, g *goal, count int) bool {
	smaller := make([]*residual.Problem, count)
	for i := range smaller {
		smaller[i] = s.borrow()
	}
	defer func() {
		for _, q := range smaller {
			s.release(q)
		}
	}()
	s.splitter.Split(p, smaller)

	bounds := make([]int64, len(smaller))
	slack := g.limit - max(p.Paid, s.money.RoundUp(s.ascent.Evaluate(p)))
	for i, q := range smaller {
		bounds[i] = s.money.RoundUp(s.ascent.Evaluate(q))
		slack -= bounds[i]
	}
	for i, q := range smaller {
		if slack < 0 {
			return false
		}
		part := s.solveComponent(q, bounds[i], bounds[i]+slack)
		if part.owners == nil {
			return false
		}
		for j, e := range part.edges {
			p.Owners[e] = part.owners[j]
		}
		p.Paid, slack = p.Paid+part.cost, slack-(part.cost-bounds[i])
	}
	return true
}

// solveComponent looks for a cheapest solution under a limit that rises from the bound,
// since a tight limit both fixes more and makes better steps.
func (s *searcher) solveComponent(p *residual.Problem, bound, limit int64) *goal {
	g, trial := newGoal(p, 0), s.borrow()
	defer s.release(trial)
	for margin := max(bound/256/s.money.Unit, 1) * s.money.Unit; ; margin *= 4 {
		g.limit = min(limit, bound+margin-s.money.Unit)
		trial.CopyFrom(p)
		if s.explore(trial, g, choice{}, 0); g.owners != nil || g.limit == limit || s.stopped {
			return g
		}
	}
}
