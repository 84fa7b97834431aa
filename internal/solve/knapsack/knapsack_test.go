package knapsack_test

import (
	"math/rand/v2"
	"testing"

	"github.com/capcover/capcover/internal/solve/knapsack"
)

type trial struct {
	knapsack.Solver
	vertex knapsack.Vertex
	bonus  int64
	edges  []knapsack.Item
}

// drawTrial has prices that are nearly in proportion to the demands, as good prices are.
func drawTrial(random *rand.Rand, edges int) *trial {
	largest := []int64{1, 1, 3, 10, 1000, 1e9}[random.IntN(6)]
	rate, spread := int64(1e13)/largest, []int64{1, 2, 50, 1e6}[random.IntN(4)]
	t := &trial{}
	for e := range int32(edges) {
		demand := int64(1)
		if largest > 1 {
			demand = random.Int64N(largest + 1)
			t.Demands = append(t.Demands, demand)
		}
		price := max(demand, random.Int64N(2)) * rate
		t.edges, t.Prices = append(t.edges, knapsack.Item{Edge: e}), append(t.Prices, price-random.Int64N(price/spread+1))
		t.vertex.Pending += demand
	}
	v := &t.vertex
	v.Capacity = 1 + random.Int64N([]int64{4 * largest, min(largest, 30)}[random.IntN(2)])
	v.Weight = v.Capacity * rate / 20 * (8 + random.Int64N(14))
	if v.Open = random.IntN(2) == 0; v.Open {
		v.Room = random.Int64N(2 * v.Capacity)
	} else if random.IntN(2) == 0 {
		t.bonus = random.Int64N(v.Weight+1) - v.Weight/3
	}
	if v.Extra = max(1, v.CopiesFor(v.Pending)); random.IntN(2) == 0 {
		v.Extra = 1 + random.Int64N(v.Extra)
	}
	return t
}

// net is the least for a set of edges, which may be to open with none.
func (t *trial) net(has func(e int32) bool) int64 {
	load, net, empty := int64(0), -t.bonus, true
	for _, item := range t.edges {
		if e := item.Edge; has(e) {
			if net, empty = net-t.Prices[e], false; t.Demands == nil {
				load++
			} else {
				load += t.Demands[e]
			}
		}
	}
	copies := t.vertex.CopiesFor(load)
	if copies > t.vertex.Extra {
		return knapsack.Impossible
	}
	if net += copies * t.vertex.Weight; empty {
		return min(0, net)
	}
	return net
}

func (t *trial) netOf(taken int) int64 {
	set := map[int32]bool{}
	for _, item := range t.edges[:taken] {
		set[item.Edge] = true
	}
	return t.net(func(e int32) bool { return set[e] })
}

func TestSolverAndRegretsMatchEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 20000 {
		n := 1 + random.IntN(8)
		if round%100 == 0 {
			n = 11 // more than Marginals tries in all combinations
		}
		c := drawTrial(random, n)
		best, forced := int64(knapsack.Impossible), map[[2]int32]int64{}
		for set := range int32(1) << n {
			net := c.net(func(e int32) bool { return set>>e&1 == 1 })
			best = min(best, net)
			for e := range int32(n) {
				if old, seen := forced[[2]int32{e, set >> e & 1}]; !seen || net < old {
					forced[[2]int32{e, set >> e & 1}] = net
				}
			}
		}
		if got := c.Solve(&c.vertex, c.bonus, c.edges); got.Net > best || n < 11 && (got.Net != best || c.netOf(got.Taken) != best) {
			t.Fatalf("round %d: got %+v, want %d for %+v", round, got, best, c)
		}
		taking, leaving := make([]int64, n), make([]int64, n)
		c.Regrets(&c.vertex, c.bonus, best, c.edges, taking, leaving)
		for i, item := range c.edges {
			e := item.Edge
			with, without := forced[[2]int32{e, 1}], forced[[2]int32{e, 0}]
			exact := (with == knapsack.Impossible || taking[i] == with-best) && leaving[i] == without-best
			if !exact && (n < 11 || taking[i] > with-best || leaving[i] > without-best) {
				t.Fatalf("round %d, edge %d: got %d and %d, want %d and %d", round, e, taking[i], leaving[i], with-best, without-best)
			}
		}
	}
}

func TestASearchThatGivesUpStillGivesABound(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	gaveUp := 0
	for round := range 150 {
		const n = 15
		c := drawTrial(random, n)
		best := int64(knapsack.Impossible)
		for set := range int32(1) << n {
			best = min(best, c.net(func(e int32) bool { return set>>e&1 == 1 }))
		}
		got := c.Solve(&c.vertex, c.bonus, c.edges)
		if got.Net > best || c.netOf(got.Taken) == knapsack.Impossible {
			t.Fatalf("round %d: got %+v, but the best is %d", round, got, best)
		}
		if got.Net < c.netOf(got.Taken) {
			gaveUp++
		}
	}
	if gaveUp == 0 {
		t.Error("no search gave up")
	}
}
