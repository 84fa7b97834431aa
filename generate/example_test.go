package generate_test

import (
	"fmt"
	"log"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/generate"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/validate"
)

// show prints each edge with its ends.
func show(in *instance.Instance, err error) {
	if err != nil {
		log.Fatal(err)
	}
	var edges [][]instance.Vertex
	for e := range instance.Edge(in.NumEdges()) {
		edges = append(edges, in.Ends(e))
	}
	fmt.Println(edges)
}

func ExampleRandom() {
	in, err := generate.Random(3, 1, generate.Options{
		Weight:   &generate.Range{Min: 0.01, Max: 20},
		Capacity: &generate.Range{Min: 2, Max: 10},
		Demand:   &generate.Range{Min: 1, Max: 5},
		Seed:     7,
	})
	if err != nil {
		log.Fatal(err)
	}
	for v := range instance.Vertex(in.NumVertices()) {
		fmt.Println(in.Name(v), "costs", in.Weight(v), "and holds", in.FormatAmount(in.Capacity(v)))
	}
	fmt.Println(in.FormatEdge(0), "needs", in.FormatAmount(in.Demand(0)))
	// Output:
	// 0 costs 2.83 and holds 4
	// 1 costs 5.62 and holds 7
	// 2 costs 18.07 and holds 4
	// edge 1 {"0", "1"} needs 5
}

func ExamplePreferentialAttachment() {
	show(generate.PreferentialAttachment(6, 2, generate.Options{Seed: 1}))
	// Output: [[0 2] [1 2] [1 3] [2 3] [1 4] [3 4] [0 5] [4 5]]
}

func ExampleGrid() {
	show(generate.Grid(2, 3, generate.Options{}))
	// Output: [[0 1] [0 3] [1 2] [1 4] [2 5] [3 4] [4 5]]
}

func ExampleComplete() {
	show(generate.Complete(4, generate.Options{}))
	// Output: [[0 1] [0 2] [0 3] [1 2] [1 3] [2 3]]
}

func ExampleTree() {
	show(generate.Tree(6, generate.Options{Seed: 1}))
	// Output: [[4 5] [4 2] [4 3] [3 1] [1 0]]
}

func ExamplePath() {
	show(generate.Path(4, generate.Options{}))
	// Output: [[0 1] [1 2] [2 3]]
}

func ExampleStar() {
	show(generate.Star(4, generate.Options{}))
	// Output: [[0 1] [0 2] [0 3]]
}

func ExampleHypergraph() {
	show(generate.Hypergraph(8, 3, generate.Range{Min: 2, Max: 4}, generate.Options{Seed: 1}))
	// Output: [[2 6] [0 1 3 4] [0 3 4 6]]
}

func ExampleGapChain() {
	in, err := generate.GapChain(10)
	if err != nil {
		log.Fatal(err)
	}
	result, err := approx.PrimalDual(in)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("primal-dual pays", result.Cost)
	// Output: primal-dual pays 3010
}

func ExamplePartitionStar() {
	in, err := generate.PartitionStar(3, 1, 1, 2, 2)
	if err != nil {
		log.Fatal(err)
	}
	best, err := validate.BruteForce(in)
	if err != nil {
		log.Fatal(err)
	}
	// That is less than the sum, 9, so some of the numbers add up to 6.
	fmt.Println(in.Cost(best.Copies))
	// Output: 8
}

func ExampleParseRange() {
	r, err := generate.ParseRange("2..10")
	fmt.Println(r.Min, r.Max, err)
	// Output: 2 10 <nil>
}
