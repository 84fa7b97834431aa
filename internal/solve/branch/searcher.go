package branch

import (
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/cuts"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/lagrange"
	"github.com/capcover/capcover/internal/solve/proof"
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
	// A node climbs again once fixing has removed the share muchFixed of its items.
	muchFixed = 0.1
	// rootRounds is the most rounds of cuts at the root before one pass.
	rootRounds = 6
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
	unrounded  []int64 // prices

	top     *goal     // the whole
	waiting []*branch // of that goal, from the root down
	done    float64   // the weight of the nodes that it has finished in this pass
	held    int       // the size of the problems on its path
	nodes   int64
	stopped bool // before its end, so that it proves nothing
}

// A branch is the second child of a node.
type branch struct {
	problem *residual.Problem
	choice  choice
	weight  float64
	taken   bool       // by another searcher
	log     *proof.Log // of that one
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
