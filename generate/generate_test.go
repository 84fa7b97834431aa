package generate_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/generate"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

var plain generate.Options

// edgeSet returns the distinct edges, each by its sorted ends.
func edgeSet(in *instance.Instance) []string {
	var edges []string
	for e := range instance.Edge(in.NumEdges()) {
		edges = append(edges, fmt.Sprint(slices.Sorted(slices.Values(in.Ends(e)))))
	}
	slices.Sort(edges)
	return slices.Compact(edges)
}

func TestGraphsAreSimpleAndOfTheirSize(t *testing.T) {
	sample.Check(t, 300, func(t *rapid.T) {
		must, opts := sample.Must(t), generate.Options{Seed: rapid.Uint64().Draw(t, "seed")}
		n := rapid.IntRange(2, 14).Draw(t, "vertices")
		m, k := rapid.IntRange(0, n*(n-1)/2).Draw(t, "edges"), rapid.IntRange(1, n-1).Draw(t, "links")
		for _, c := range []struct {
			family          string
			in              *instance.Instance
			vertices, edges int
		}{
			{"random", must(generate.Random(n, m, opts)), n, m},
			{"preferential", must(generate.PreferentialAttachment(n, k, opts)), n, (n - k) * k},
			{"grid", must(generate.Grid(k, n, opts)), k * n, k*(n-1) + n*(k-1)},
			{"tall grid", must(generate.Grid(n, k, opts)), k * n, k*(n-1) + n*(k-1)},
			{"complete", must(generate.Complete(k, opts)), k, k * (k - 1) / 2},
			{"tree", must(generate.Tree(k, opts)), k, k - 1},
			{"path", must(generate.Path(k, opts)), k, k - 1},
			{"star", must(generate.Star(k, opts)), k, k - 1},
		} {
			in, ends := c.in, 0
			for e := range instance.Edge(in.NumEdges()) {
				ends += len(in.Ends(e))
			}
			if in.NumVertices() != c.vertices || in.NumEdges() != c.edges || len(edgeSet(in)) != c.edges || ends != 2*c.edges {
				t.Fatalf("%s: got %d vertices and %d edges %v, want %d and %d", c.family, in.NumVertices(), in.NumEdges(), edgeSet(in), c.vertices, c.edges)
			}
			if c.family != "random" && in.NumComponents() != 1 {
				t.Fatalf("%s has %d components", c.family, in.NumComponents())
			}
		}
	})
}

func TestEveryOutcomeIsEquallyLikely(t *testing.T) {
	const expected = 300 // the standard deviation is about 17
	for name, c := range map[string]struct {
		outcomes int
		draw     func(generate.Options) (*instance.Instance, error)
	}{
		"sparse graph": {15, func(o generate.Options) (*instance.Instance, error) { return generate.Random(4, 2, o) }},
		"dense graph":  {15, func(o generate.Options) (*instance.Instance, error) { return generate.Random(4, 4, o) }},
		"tree":         {16, func(o generate.Options) (*instance.Instance, error) { return generate.Tree(4, o) }},
		"hyperedge": {10, func(o generate.Options) (*instance.Instance, error) {
			return generate.Hypergraph(5, 1, generate.Range{Min: 3, Max: 3}, o)
		}},
	} {
		counts := map[string]int{}
		for seed := range uint64(c.outcomes * expected) {
			counts[fmt.Sprint(edgeSet(sample.Must(t)(c.draw(generate.Options{Seed: seed}))))]++
		}
		for edges, count := range counts {
			if len(counts) != c.outcomes || math.Abs(float64(count-expected)) > expected/4 {
				t.Errorf("%s: %s, one of %d outcomes, came %d times", name, edges, len(counts), count)
			}
		}
	}
}

// With one link each, two thirds of the vertices stay leaves. If the choice
// ignored degrees, half would.
func TestAttachmentGoesByDegree(t *testing.T) {
	in := sample.Must(t)(generate.PreferentialAttachment(20_000, 1, plain))
	var share float64
	for v := range instance.Vertex(in.NumVertices()) {
		if len(in.Incident(v)) == 1 {
			share += 1 / float64(in.NumVertices())
		}
	}
	if math.Abs(share-2.0/3) > 0.02 {
		t.Errorf("%.3f of the vertices are leaves", share)
	}
}

func TestHyperedgesHaveEverySizeOfTheirRange(t *testing.T) {
	in := sample.Must(t)(generate.Hypergraph(5, 100, generate.Range{Min: 3, Max: 5}, plain))
	sizes := map[int]bool{}
	for e := range instance.Edge(in.NumEdges()) {
		sizes[len(in.Ends(e))] = true
	}
	if want := map[int]bool{3: true, 4: true, 5: true}; in.NumEdges() != 100 || !reflect.DeepEqual(sizes, want) {
		t.Errorf("got %d edges of sizes %v", in.NumEdges(), sizes)
	}
}

func TestOneRangeLeavesTheRestAlone(t *testing.T) {
	some := &generate.Range{Min: 1, Max: 99}
	a := sample.Must(t)(generate.Random(30, 60, generate.Options{Capacity: some}))
	b := sample.Must(t)(generate.Random(30, 60, generate.Options{Capacity: some, Weight: some, Demand: some}))
	alike := 0
	for v := range instance.Vertex(30) {
		if a.Capacity(v) != b.Capacity(v) || !slices.Equal(a.Incident(v), b.Incident(v)) {
			t.Fatalf("vertex %d changed", v)
		}
		if b.Weight(v) == float64(b.Capacity(v)) {
			alike++
		}
	}
	if alike > 5 {
		t.Errorf("%d of 30 vertices have their weight for a capacity", alike)
	}
}

func TestRanges(t *testing.T) {
	for text, want := range map[string]string{
		"3": "3", "0": "0", "2..4": "2 3 4", "0 .. 1": "0 1", "0.8..1.1": "0.8 0.9 1 1.1", "19.98..20": "19.98 19.99 20",
		"Unlimited": "unlimited", "999999999999999..1e15": "1000000000000000 999999999999999",
	} {
		r, err := generate.ParseRange(text)
		if err != nil {
			t.Fatal(err)
		}
		in := sample.Must(t)(generate.Path(100, generate.Options{Capacity: &r}))
		var drawn []string
		for v := range instance.Vertex(in.NumVertices()) {
			drawn = append(drawn, in.FormatAmount(in.Capacity(v)))
		}
		slices.Sort(drawn)
		if got := strings.Join(slices.Compact(drawn), " "); got != want {
			t.Errorf("%q gave %s, want %s", text, got, want)
		}
	}
	for _, text := range []string{"", "..", "2..", "..2", "0...5", "1..2..3", "2-10", "1e999", "few"} {
		if r, err := generate.ParseRange(text); err == nil {
			t.Errorf("%q was read as %v", text, r)
		}
	}
}

func TestImpossibleArguments(t *testing.T) {
	refused := func(want string) func(*instance.Instance, error) {
		return func(_ *instance.Instance, err error) {
			t.Helper()
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got the error %v, want %q", err, want)
			}
		}
	}
	span := func(least, most float64) *generate.Range { return &generate.Range{Min: least, Max: most} }
	for _, n := range []int{-1, math.MinInt, math.MaxInt32, math.MaxInt} {
		refused("vertices")(generate.Random(n, 1, plain))
		refused("edges")(generate.Random(1_000_000, n, plain))
		refused("vertices")(generate.PreferentialAttachment(n, 1, plain))
		refused("links")(generate.PreferentialAttachment(5, n, plain))
		refused("rows")(generate.Grid(n, n, plain))
		refused("columns")(generate.Grid(1, n, plain))
		refused("vertices")(generate.Complete(n, plain))
		refused("vertices")(generate.Tree(n, plain))
		refused("vertices")(generate.Hypergraph(n, 1, *span(1, 1), plain))
		refused("edges")(generate.Hypergraph(5, n, *span(2, 2), plain))
		refused("k must be from 3")(generate.GapChain(n))
	}
	refused("at most 0 edges")(generate.Random(1, 1, plain))
	refused("at most 10 edges")(generate.Random(5, 11, plain))
	refused("links")(generate.PreferentialAttachment(5, 5, plain))
	refused("edges")(generate.PreferentialAttachment(1_000_000, 1000, plain))
	refused("vertices")(generate.Grid(1_000_000, 1_000_000, plain))
	refused("edges")(generate.Complete(1_000_000, plain))
	refused("vertices")(generate.Star(0, plain))
	for _, ends := range []*generate.Range{span(0, 2), span(2, 6), span(2, 2.5), span(3, 2), span(math.NaN(), 2), span(2, math.Inf(1))} {
		refused("number of ends")(generate.Hypergraph(5, 1, *ends, plain))
	}
	refused("ends in all")(generate.Hypergraph(1000, 1_000_000, *span(1000, 1000), plain))
	refused("k must be from 3")(generate.GapChain(2))
	refused("leaves")(generate.PartitionStar())
	refused("multiple of 3, not 0")(generate.PartitionStar(0))
	refused("multiple of 3, not 4")(generate.PartitionStar(1, 3))
	refused("negative")(generate.PartitionStar(4, -1))
	refused("limit")(generate.PartitionStar(2, math.MaxInt64))

	for want, opts := range map[string]generate.Options{
		"weight -1..2 is negative":          {Weight: span(-1, 2)},
		"weight NaN is not a number":        {Weight: span(math.NaN(), math.NaN())},
		"weight unlimited must be finite":   {Weight: span(instance.Unlimited, instance.Unlimited)},
		"weight 0..1e-07 is too wide":       {Weight: span(0, 1e-7)},
		"capacity 5..2 runs backwards":      {Capacity: span(5, 2)},
		"capacity 2..unlimited is too wide": {Capacity: span(2, instance.Unlimited)},
		"more than 6 decimals":              {Demand: span(1e-7, 1e-7)},
		"demands add up to more":            {Demand: span(1e18, 1e18)},
	} {
		refused(want)(generate.Path(9, opts))
	}
}
