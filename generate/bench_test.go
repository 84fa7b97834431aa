package generate_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/graph/graphs/gen"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/capcover/capcover/generate"
	"github.com/capcover/capcover/instance"
)

// BenchmarkAgainstGonum sets each family beside gonum's generator on gonum's own graph.
func BenchmarkAgainstGonum(b *testing.B) {
	compare := func(name string, vertices, size int, theirs func(*simple.UndirectedGraph) error,
		ours func(int, int, generate.Options) (*instance.Instance, error)) {
		name = fmt.Sprintf("%s/%d/%d/", name, vertices, size)
		b.Run(name+"gonum", repeat(func() error { return theirs(simple.NewUndirectedGraph()) }))
		b.Run(name+"generate", repeat(func() error {
			_, err := ours(vertices, size, generate.Options{})
			return err
		}))
	}
	for _, n := range []int{10_000, 20_000} {
		compare("preferential", n, 5, func(g *simple.UndirectedGraph) error {
			return gen.PreferentialAttachment(g, n, 5, rand.NewPCG(1, 1))
		}, generate.PreferentialAttachment)
	}
	compare("random", 100_000, 1_000_000, func(g *simple.UndirectedGraph) error {
		return gen.Gnm(g, 100_000, 1_000_000, rand.NewPCG(1, 1))
	}, generate.Random)
}

func repeat(work func() error) func(*testing.B) {
	return func(b *testing.B) {
		b.Helper()
		b.ReportAllocs()
		for b.Loop() {
			if err := work(); err != nil {
				b.Fatal(err)
			}
		}
	}
}
