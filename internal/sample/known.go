package sample

import (
	"math/rand/v2"
	"strconv"

	"github.com/capcover/capcover/instance"
)

// GapChain is the chain of section 4.1 of the paper. Its optimum is 1240.
func GapChain(t T) *instance.Instance {
	var b instance.Builder
	a, bb := b.AddVertex("A", 120, 1), b.AddVertex("B", 1010, 10)
	c, d := b.AddVertex("C", 1000, 10), b.AddVertex("D", 120, 1)
	b.AddEdge(a, bb)
	b.AddEdgeWithDemand(10, bb, c)
	b.AddEdge(c, d)
	return Build(t, &b)
}

// PartitionStar is the star of Remark 1 of the paper, for numbers that sum to 3K.
func PartitionStar(t T, numbers ...float64) *instance.Instance {
	var sum float64
	for _, a := range numbers {
		sum += a
	}
	var b instance.Builder
	centre := b.AddVertex("0", 2*sum/3-1, 2*sum/3)
	for i, a := range numbers {
		b.AddEdgeWithDemand(a, centre, b.AddVertex(strconv.Itoa(i+1), 1, 1))
	}
	return Build(t, &b)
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
	random := rand.New(rand.NewPCG(g.Seed, 0))
	within := func(r [2]int) float64 { return float64(max(1, r[0]+random.IntN(r[1]-r[0]+1))) }
	var b instance.Builder
	for v := range g.Vertices {
		b.AddVertex(strconv.Itoa(v), within(g.Weight), within(g.Capacity))
	}
	for seen := map[[2]int]bool{}; len(seen) < g.Edges; {
		if pair := [2]int{random.IntN(g.Vertices), random.IntN(g.Vertices)}; pair[0] < pair[1] && !seen[pair] {
			seen[pair] = true
			b.AddEdgeWithDemand(within(g.Demand), instance.Vertex(pair[0]), instance.Vertex(pair[1]))
		}
	}
	return Build(t, &b)
}
