package validate

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestBestProfitAgreesWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var sack knapsack
	for range 200_000 {
		money, size := []int64{6, 40, 1 << 57}[random.IntN(3)], []int64{3, 9, 1e9}[random.IntN(3)]
		s := subproblem{weight: random.Int64N(money), capacity: 1 + random.Int64N([]int64{3, size}[random.IntN(2)]), extra: random.Int64N(2 * size)}
		if random.IntN(2) == 0 {
			s.bonus = random.Int64N(2*money) - money/2
		}
		if s.open = random.IntN(2) == 0; s.open {
			s.room = random.Int64N(2 * s.capacity)
		}
		offers := make([]offer, random.IntN(7))
		for i := range offers {
			offers[i] = offer{random.Int64N(money), random.Int64N(size)}
		}
		var want int64
		if s.open {
			want = s.bonus
		}
		for set := range 1 << len(offers) {
			var sum offer
			for i, o := range offers {
				if set>>i&1 == 1 {
					sum = sum.plus(o)
				}
			}
			copies := (max(0, sum.demand-s.room) + s.capacity - 1) / s.capacity
			if !s.open {
				copies = max(copies, 1)
			}
			if copies <= s.extra && float64(copies)*float64(s.weight) < huge {
				want = max(want, s.bonus+sum.price-copies*s.weight)
			}
		}
		if got := sack.bestProfit(s, slices.Clone(offers)); got != want {
			t.Fatalf("%+v earns %d from %v, want %d", s, got, offers, want)
		}
	}
}
