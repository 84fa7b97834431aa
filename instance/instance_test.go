package instance_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

func TestBuildRefuses(t *testing.T) {
	for want, mistake := range map[string]func(*instance.Builder){
		`"b": weight -1 is negative`:     func(b *instance.Builder) { b.AddVertex("b", -1, 1) },
		"weight NaN is not a number":     func(b *instance.Builder) { b.AddVertex("b", math.NaN(), 1) },
		"weight +Inf is infinite":        func(b *instance.Builder) { b.AddVertex("b", math.Inf(1), 1) },
		"has more than 6 decimals":       func(b *instance.Builder) { b.AddVertex("b", 1, 0.1234567) },
		"capacity 1e+19 is above":        func(b *instance.Builder) { b.AddVertex("b", 1, 1e19) },
		`two vertices are named "a"`:     func(b *instance.Builder) { b.AddVertex("a", 1, 1) },
		"no vertex with index 7":         func(b *instance.Builder) { b.AddEdge(0, 7) },
		"no vertex with index -1":        func(b *instance.Builder) { b.LimitCopies(-1, 1) },
		"max_copies -2 is negative":      func(b *instance.Builder) { b.LimitCopies(0, -2) },
		"demand +Inf is infinite":        func(b *instance.Builder) { b.AddEdgeWithDemand(math.Inf(1), 0) },
		"a cost could overflow":          func(b *instance.Builder) { b.AddVertex("b", 1e308, 1) },
		"beside numbers with 6 decimals": func(b *instance.Builder) { b.AddVertex("b", 1, 1e15); b.AddEdgeWithDemand(1e-6, 0) },
		"the demands add up to more": func(b *instance.Builder) {
			for range 10 {
				b.AddEdgeWithDemand(1e18, 0)
			}
		},
	} {
		var b instance.Builder
		b.AddVertex("a", 1, 1)
		mistake(&b)
		if _, err := b.Build(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want %q", err, want)
		}
	}
}

func TestDecimalAmountsAreExact(t *testing.T) {
	var b instance.Builder
	v := b.AddVertex("v", 0.1, 0.3)
	for range 3 {
		b.AddEdgeWithDemand(0.1, v, v)
		b.AddEdgeWithDemand(0.2, v)
	}
	in := sample.Build(t, &b)
	cover, err := in.CoverFor(make([]instance.Vertex, 6))
	if err != nil {
		t.Fatal(err)
	}
	if load := in.FormatAmount(in.IncidentDemand(v)); load != "0.9" || cover.Copies[v] != 3 || in.Cost(cover.Copies) != 0.3 {
		t.Errorf("got load %s, %d copies and cost %v; want 0.9, 3 and 0.3", load, cover.Copies[v], in.Cost(cover.Copies))
	}
}

func TestWeightScale(t *testing.T) {
	for _, c := range []struct {
		weights []float64
		scale   float64
	}{
		{[]float64{3, 1e13}, 1}, {[]float64{19.99, 0.1}, 100}, {[]float64{14.7531, 4.79875}, 1e5},
		{[]float64{1.0 / 3}, 0}, {[]float64{1e16, 1}, 0}, {[]float64{5000.123456}, 0},
	} {
		var b instance.Builder
		for i, weight := range c.weights {
			b.AddVertex(strings.Repeat("v", i), weight, 1)
		}
		if in := sample.Build(t, &b); in.WeightScale() != c.scale || (in.Tolerance() == 0) != (c.scale > 0) {
			t.Errorf("%v: got scale %v and tolerance %v, want scale %v", c.weights, in.WeightScale(), in.Tolerance(), c.scale)
		}
	}
}

func TestUnitDemands(t *testing.T) {
	for _, c := range []struct {
		capacity float64
		demands  []float64
		want     bool
	}{
		{2, []float64{1, 1, 1}, true}, {4, []float64{2, 2, 2}, true}, {3.5, []float64{1, 1, 1}, true}, {0, []float64{0, 0}, true},
		{2.5, []float64{1, 1, 1}, false}, {3, []float64{2, 2, 2}, false}, {9, []float64{1, 2}, false},
	} {
		var b instance.Builder
		v := b.AddVertex("v", 1, c.capacity)
		for _, demand := range c.demands {
			b.AddEdgeWithDemand(demand, v)
		}
		if got := sample.Build(t, &b).UnitDemands(); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestComponentsPartitionTheEdges(t *testing.T) {
	sample.Check(t, 300, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{})
		edges := 0
		for _, c := range in.Components() {
			edges += len(c.Edges)
			if c.Instance.NumComponents() != 1 {
				t.Fatalf("the component %v is not connected", c.Vertices)
			}
			for i, e := range c.Edges {
				local := instance.Edge(i)
				var ends []instance.Vertex
				for _, v := range c.Instance.Ends(local) {
					ends = append(ends, c.Vertices[v])
				}
				if !slices.Equal(ends, in.Ends(e)) || c.Instance.Demand(local) != in.Demand(e) {
					t.Fatalf("%s became %s", in.FormatEdge(e), c.Instance.FormatEdge(local))
				}
			}
			for i, v := range c.Vertices {
				if got, want := describe(c.Instance, instance.Vertex(i)), describe(in, v); !reflect.DeepEqual(got, want) {
					t.Fatalf("%v became %v", want, got)
				}
			}
		}
		if edges != in.NumEdges() {
			t.Fatalf("the components have %d of %d edges", edges, in.NumEdges())
		}
	})
}

type vertexFacts struct {
	name     string
	weight   float64
	capacity string
	limit    int64
	degree   int
}

func describe(in *instance.Instance, v instance.Vertex) vertexFacts {
	limit, _ := in.MaxCopies(v)
	return vertexFacts{in.Name(v), in.Weight(v), in.FormatAmount(in.Capacity(v)), limit, len(in.Incident(v))}
}
