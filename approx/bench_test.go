package approx_test

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/generate"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

// scattered is a random graph of mean degree 20 with its edges in no order, which
// is the hard case for the cache.
func scattered(b *testing.B, edges int) *instance.Instance {
	b.Helper()
	random := rand.New(rand.NewPCG(1, 1))
	var builder instance.Builder
	vertices := edges / 10
	for v := range vertices {
		builder.AddVertex(strconv.Itoa(v), float64(1+random.IntN(100)), float64(2+random.IntN(9)))
	}
	for range edges {
		u := random.IntN(vertices)
		builder.AddEdge(instance.Vertex(u), instance.Vertex((u+1+random.IntN(vertices-1))%vertices))
	}
	return sample.Build(b, &builder)
}

// fastest returns the least seconds of three runs, the one with the least noise.
func fastest(prepare, work func()) float64 {
	least := time.Hour
	for range 3 {
		prepare()
		runtime.GC()
		start := time.Now()
		work()
		least = min(least, time.Since(start))
	}
	return least.Seconds()
}

func timeOf(b *testing.B, algorithm func(*instance.Instance) (instance.Result, error), in *instance.Instance) float64 {
	b.Helper()
	return fastest(func() {}, func() {
		if _, err := algorithm(in); err != nil {
			b.Fatal(err)
		}
	})
}

// listed is the same kind of graph with its edges in order of their first ends, as
// most files have them.
func listed(b *testing.B, edges int) *instance.Instance {
	b.Helper()
	return sample.Must(b)(generate.Random(edges/10, edges, ranges))
}

var ranges = generate.Options{Weight: &generate.Range{Min: 1, Max: 100}, Capacity: &generate.Range{Min: 2, Max: 10}}

// The times include the check of the cover and of its bound.
func BenchmarkPrimalDual(b *testing.B) {
	const edges = 10_000_000
	numbers := make([]int, edges)
	shuffle := func() {
		for i := range numbers {
			numbers[i] = rand.Int()
		}
	}
	for name, graph := range map[string]func(*testing.B, int) *instance.Instance{"listed": listed, "scattered": scattered} {
		b.Run(name, func(b *testing.B) {
			small, large := graph(b, edges/10), graph(b, edges)
			for b.Loop() {
				seconds := timeOf(b, approx.PrimalDual, large)
				b.ReportMetric(seconds, "s")
				b.ReportMetric(seconds/fastest(shuffle, func() { slices.Sort(numbers) }), "x-sort")
				b.ReportMetric(seconds/timeOf(b, approx.PrimalDual, small), "x-tenth")
			}
		})
	}
}

func BenchmarkTree(b *testing.B) {
	const vertices = 5_000_000
	for name, family := range map[string]func(int, generate.Options) (*instance.Instance, error){"path": generate.Path, "star": generate.Star} {
		b.Run(name, func(b *testing.B) {
			small, large := sample.Must(b)(family(vertices/10, ranges)), sample.Must(b)(family(vertices, ranges))
			for b.Loop() {
				seconds := timeOf(b, approx.Tree, large)
				b.ReportMetric(seconds, "s")
				b.ReportMetric(seconds/timeOf(b, approx.Tree, small), "x-tenth")
			}
		})
	}
}
