package sample

import (
	"github.com/capcover/capcover/generate"
	"github.com/capcover/capcover/instance"
)

// GapChain is the chain of section 4.1 of the paper. Its optimum is 1240.
func GapChain(t T) *instance.Instance {
	t.Helper()
	return Must(t)(generate.GapChain(10))
}

// PartitionStar is the star of Remark 1 of the paper, for numbers that sum to 3K.
func PartitionStar(t T, numbers ...int64) *instance.Instance {
	t.Helper()
	return Must(t)(generate.PartitionStar(numbers...))
}

// A Graph describes a seeded random simple graph. Each range is inclusive, and
// the zero range stands for 1.
type Graph struct {
	Vertices, Edges          int
	Weight, Capacity, Demand [2]int
	Seed                     uint64
}

// Instance draws the graph.
func (g Graph) Instance(t T) *instance.Instance {
	t.Helper()
	within := func(r [2]int) *generate.Range {
		return &generate.Range{Min: float64(max(1, r[0])), Max: float64(max(1, r[1]))}
	}
	opts := generate.Options{Weight: within(g.Weight), Capacity: within(g.Capacity), Demand: within(g.Demand), Seed: g.Seed}
	return Must(t)(generate.Random(g.Vertices, g.Edges, opts))
}

// Must returns a function that unwraps the results of a generator, which must not fail.
func Must(t T) func(*instance.Instance, error) *instance.Instance {
	return func(in *instance.Instance, err error) *instance.Instance {
		t.Helper()
		if err != nil {
			t.Fatalf("generating the instance: %v", err)
		}
		return in
	}
}
