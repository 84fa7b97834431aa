package flow_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/flow"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/validate"
)

// Either answer of Orient is its own proof, so larger graphs need no oracle.
func TestOrientGivesACoverOrASetThatIsShort(t *testing.T) {
	covers, shortages := 0, 0
	sample.Check(t, 2000, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Demands: []float64{rapid.SampledFrom([]float64{1, 2, 0.3}).Draw(t, "demand")}, Limits: sample.NoLimits, Least: sample.NoLeast})
		if rapid.Bool().Draw(t, "large") {
			in = sample.Graph{Vertices: 60, Edges: 170, Capacity: [2]int{1, 3}, Seed: rapid.Uint64().Draw(t, "seed")}.Instance(t)
		}
		copies := rapid.SliceOfN(rapid.SampledFrom([]int64{2, 1, 3, 2, 2, 0}), in.NumVertices(), in.NumVertices()).Draw(t, "copies")
		assignment, shortage := flow.Orient(in, copies, nil)
		if shortage == nil {
			covers++
			if err := validate.Cover(in, &instance.Cover{Assignment: assignment, Copies: copies}); err != nil {
				t.Fatal(err)
			}
			return
		}
		shortages++
		var spare instance.Amount
		for _, v := range shortage.Vertices {
			spare += in.Room(v, copies[v])
		}
		for _, e := range shortage.Edges {
			spare -= in.Demand(e)
		}
		if spare >= 0 {
			t.Fatalf("%+v has %d to spare", shortage, spare)
		}
	})
	if covers == 0 || shortages == 0 {
		t.Errorf("the instances gave %d covers and %d shortages", covers, shortages)
	}
}
