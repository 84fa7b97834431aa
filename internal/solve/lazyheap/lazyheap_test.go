package lazyheap

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/capcover/capcover/instance"
)

func TestEveryVertexComesUpInOrderWhileKeysGrow(t *testing.T) {
	for _, n := range []int{0, 1, 100, 3 * smallHeap} {
		random := rand.New(rand.NewPCG(1, 1))
		keys := make([]float64, n)
		for v := range keys {
			keys[v] = float64(random.IntN(1000))
		}
		h := New(n, func(v instance.Vertex) float64 { return keys[v] })
		taken, last := 0, 0.0
		for v, key, ok := h.Least(); ok; v, key, ok = h.Least() {
			if key != keys[v] || key < last {
				t.Fatalf("got the key %v for %v, after %v", key, keys[v], last)
			}
			taken, last, keys[v] = taken+1, key, math.Inf(1)
			keys[random.IntN(n)] += float64(random.IntN(300))
		}
		if taken != n {
			t.Errorf("%d of %d vertices came up", taken, n)
		}
	}
}
