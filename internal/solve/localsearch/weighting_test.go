package localsearch

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/validate"
)

func TestWeighingFindsTheOptimumOfSmallInstances(t *testing.T) {
	improved := 0
	sample.Check(t, 1500, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Weights: []float64{3, 2, 5, 7, 4, 0}, Capacities: []float64{instance.Unlimited}, Limits: sample.NoLimits})
		firstEnds := make([]instance.Vertex, in.NumEdges())
		for e := range firstEnds {
			firstEnds[e] = in.Ends(instance.Edge(e))[0]
		}
		cover, _ := in.CoverFor(firstEnds)
		table := newTable(in, cover)
		if found := newWeigher(in, table, cover, rand.New(rand.NewPCG(1, 1))).run(20_000); found != nil {
			cover = found
			improved++
		}
		if _, optimum := sample.Optimum(t, in); !table.roomy || validate.Cover(in, cover) != nil || in.Cost(cover.Copies) != optimum {
			t.Fatalf("got %v, want the cost %v", cover, optimum)
		}
	})
	if improved < 300 {
		t.Errorf("only %d covers were improved", improved)
	}
}
