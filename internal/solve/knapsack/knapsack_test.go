package knapsack_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/testkit/sample"
)

const hub instance.Vertex = 0

const rounding = 1e-6

// A star is a hub whose edges offer prices, loaded into a sack.
type star struct {
	knapsack.Sack
	in     *instance.Instance
	prices []float64 // by edge
}

func (s *star) load(t sample.T, b *instance.Builder, demands, prices []float64) {
	leaf := b.AddVertex("leaf", 1, instance.Unlimited)
	for _, demand := range demands {
		b.AddEdgeWithDemand(demand, leaf, hub)
	}
	s.in, s.prices = sample.Build(t, b), prices
	table := knapsack.NewTable(s.in)
	for i, item := range table.Items(hub) {
		table.Items(hub)[i].Rate = prices[item.Edge] / item.Demand
	}
	s.Load(table, hub)
}

// forStars checks random hubs that can take some edge. They share one sack.
func forStars(t *testing.T, demands []float64, property func(*rapid.T, *star)) {
	t.Helper()
	var s star
	sample.Check(t, 2000, func(t *rapid.T) {
		var b instance.Builder
		b.AddVertex("hub", float64(rapid.IntRange(0, 20).Draw(t, "weight")), rapid.SampledFrom(sample.WholeCapacities).Draw(t, "capacity"))
		if limit := rapid.Int64Range(0, 3).Draw(t, "limit"); limit > 0 {
			b.LimitCopies(hub, limit)
		}
		n := 8 - rapid.IntRange(0, 7).Draw(t, "fewer edges")
		s.load(t, &b, rapid.SliceOfN(rapid.SampledFrom(demands), n, n).Draw(t, "demands"),
			rapid.SliceOfN(rapid.SampledFrom([]float64{3, 1, 0, 7.5, 0.25, 2, 12}), n, n).Draw(t, "prices"))
		if len(s.Items) > 0 {
			property(t, &s)
		}
	})
}

// sums returns the demand and the price of a set of edges, given as bits.
func (s *star) sums(set int) (load instance.Amount, income float64) {
	for e, price := range s.prices {
		if set>>e&1 == 1 {
			load, income = load+s.in.Demand(instance.Edge(e)), income+price
		}
	}
	return load, income
}

// leastNet tries every set of edges with all of some and none of others.
func (s *star) leastNet(all, none int) float64 {
	least := math.Inf(1)
	for set := range 1 << len(s.prices) {
		load, income := s.sums(set)
		if copies, ok := s.in.CopiesFor(hub, load); ok && set&all == all && set&none == 0 {
			least = min(least, s.in.Weight(hub)*float64(copies)-income)
		}
	}
	return least
}

// mostIncome tries every set of items, topped up with a part of one more.
func (s *star) mostIncome(room float64) (most float64) {
	var takeable int
	for _, item := range s.Items {
		takeable |= 1 << item.Edge
	}
	for set := range 1 << len(s.prices) {
		load, income := s.sums(set)
		if set&^takeable != 0 || float64(load) > room {
			continue
		}
		most = max(most, income)
		for _, item := range s.Items {
			if set>>item.Edge&1 == 0 {
				most = max(most, income+s.prices[item.Edge]*min(1, (room-float64(load))/item.Demand))
			}
		}
	}
	return most
}

func near(a, b float64) bool { return math.Abs(a-b) <= rounding }

func TestBestAndMarginsAreExactForDemandsOfOneAndZero(t *testing.T) {
	forStars(t, []float64{1, 1, 1, 0}, func(t *rapid.T, s *star) {
		if net, _ := s.Best(); !near(net, s.leastNet(0, 0)) {
			t.Fatalf("Best = %v, want %v", net, s.leastNet(0, 0))
		}
		for i, item := range s.Items {
			wantWith, wantWithout := s.leastNet(1<<item.Edge, 0)+s.prices[item.Edge], s.leastNet(0, 1<<item.Edge)
			if with, without := s.Margins(i); !near(with, wantWith) || !near(without, wantWithout) {
				t.Fatalf("Margins(%d) = %v, %v, want %v, %v", i, with, without, wantWith, wantWithout)
			}
		}
	})
}

func TestBestAndFillSolveTheFractionalProblem(t *testing.T) {
	forStars(t, []float64{2, 3, 1, 5, 0}, func(t *rapid.T, s *star) {
		want := math.Inf(1)
		limit, _ := s.in.MaxCopies(hub)
		for copies := int64(1); copies <= min(limit, int64(s.in.IncidentDemand(hub))+1); copies++ {
			room := float64(copies) * float64(s.in.Capacity(hub))
			most := s.mostIncome(room)
			if income, _ := s.Fill(s.Room(copies)); !near(income, most) {
				t.Fatalf("%d copies earn %v, want %v", copies, income, most)
			}
			want = min(want, s.in.Weight(hub)*float64(copies)-most)
		}
		if net, _ := s.Best(); !near(net, want) || net > s.leastNet(0, 0)+rounding {
			t.Fatalf("Best = %v, want %v, and at most %v", net, want, s.leastNet(0, 0))
		}
	})
}

func TestAnEdgeLargerThanACopy(t *testing.T) {
	var b instance.Builder
	b.AddVertex("hub", 5, 2)
	var s star
	s.load(t, &b, []float64{9, 1}, []float64{9, 6})
	// One copy holds the small edge and a ninth of the large, which alone needs five.
	if net, room := s.Best(); net != 5-6-1 || room != 2 {
		t.Errorf("Best = %v, %v, want -2, 2", net, room)
	}
	if _, whole := s.Fill(2); whole != 1 || !near(s.Share(1, 2), 1.0/9) {
		t.Errorf("%d items fit whole, and %v of the next", whole, s.Share(1, 2))
	}
	if with, without := s.Margins(1); with != 25 || without != 5-6 {
		t.Errorf("Margins = %v, %v, want 25, -1", with, without)
	}
}

func TestItemsFarOutOfOrderAreSorted(t *testing.T) {
	const n = 500
	demands, prices := make([]float64, n), make([]float64, n)
	for e, price := range rand.New(rand.NewPCG(1, 2)).Perm(n) {
		demands[e], prices[e] = 1, float64(price)
	}
	var b instance.Builder
	b.AddVertex("hub", 1, 2)
	var s star
	s.load(t, &b, demands, prices)
	for i := range n {
		if item, want := s.Items[i], float64(n-1-i); item.Rate != want || prices[item.Edge] != want {
			t.Fatalf("item %d is %+v, want the rate %v", i, item, want)
		}
	}
}
