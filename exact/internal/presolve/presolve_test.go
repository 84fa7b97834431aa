package presolve

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/generate"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

// Each rule is tried alone, since on instances this small the others would leave it
// little to do. Folding every other vertex gives it some leaves to work on.
func TestEachRuleKeepsTheOptimum(t *testing.T) {
	hangingBlock := rule{name: "hanging block", apply: func(r *reducer, v instance.Vertex) bool {
		if v == 1 || len(r.vertices) < 2 || r.vertices[1].gone {
			return false
		}
		b := r.blockAround(v, 1)
		return b != nil && r.foldBlock(b)
	}}
	for _, rule := range append(rules[:], hangingBlock) {
		t.Run(rule.name, func(t *testing.T) {
			checkKernels(t, func(r *reducer) (applied bool) {
				for i := range 2 * len(r.vertices) {
					v := instance.Vertex(i % len(r.vertices))
					applied = !r.vertices[v].gone && rule.apply(r, v) || applied
					if v%2 == 0 && !r.vertices[v].gone {
						r.foldPendant(v)
					}
				}
				return applied
			})
		})
	}
}

func TestTheQuickRulesTogetherKeepTheOptimum(t *testing.T) {
	checkKernels(t, func(r *reducer) bool {
		before := countLinks(r)
		r.drain()
		return countLinks(r) < before
	})
}

func TestAPathIsCountedByRule(t *testing.T) {
	in := sample.Must(t)(generate.Path(3, generate.Options{Capacity: &generate.Range{Min: 2, Max: 2}}))
	k := Of(t.Context(), in, nil, nil)
	// The first end is too dear, so the middle opens and has room for the other edge.
	if got, want := k.Counts.String(), "free room 1, too dear 1, pendant vertex 3"; got != want || k.Instance.NumEdges() > 0 || k.Bound(0) != 1 {
		t.Errorf("got %q, %d edges and the bound %v, want %q, none and 1", got, k.Instance.NumEdges(), k.Bound(0), want)
	}
}

func TestALargeInstanceIsReducedOnlyIfASampleIs(t *testing.T) {
	opts := generate.Options{Capacity: &generate.Range{Min: 3, Max: 3}}
	if k := Of(t.Context(), sample.Must(t)(generate.Grid(230, 230, opts)), nil, nil); k != nil {
		t.Errorf("a grid was reduced, by %v", k.Counts)
	}
	if k := Of(t.Context(), sample.Must(t)(generate.Path(53_000, opts)), nil, nil); k == nil || k.Instance.NumEdges() > 0 {
		t.Error("a path was not solved")
	}
}

// checkKernels compares with brute force what reduce leaves of random instances.
func checkKernels(t *testing.T, reduce func(*reducer) (applied bool)) {
	t.Helper()
	applied := 0
	sample.Check(t, 3000, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{})
		if cover, optimum := sample.Optimum(t, in); cover != nil {
			r := newReducer(t.Context(), in, nil, nil)
			if reduce(r) {
				applied++
			}
			wantOptimum(t, in, r.kernel(), optimum)
		}
	})
	if applied < 50 {
		t.Errorf("it only applied to %d instances", applied)
	}
}

func countLinks(r *reducer) (links int) {
	for _, ends := range r.ends {
		links += min(len(ends), 1)
	}
	return links
}

func wantOptimum(t *rapid.T, in *instance.Instance, k *Kernel, optimum float64) {
	cover, cost := sample.Optimum(t, k.Instance)
	if cover == nil {
		t.Fatalf("the kernel has no cover")
	}
	lifted, err := k.Postsolve(cover)
	if err != nil {
		t.Fatal(err)
	}
	for _, got := range []float64{k.Bound(cost), in.Cost(lifted.Copies)} {
		if math.Abs(got-optimum) > in.Tolerance()*optimum {
			t.Fatalf("got the bound %v and the cost %v for the optimum %v", k.Bound(cost), in.Cost(lifted.Copies), optimum)
		}
	}
}
