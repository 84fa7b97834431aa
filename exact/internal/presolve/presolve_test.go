package presolve

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

type rule = func(*reducer, instance.Vertex)

func when(applies func(*reducer, instance.Vertex) bool, apply rule) rule {
	return func(r *reducer, v instance.Vertex) {
		if applies(r, v) {
			apply(r, v)
		}
	}
}

// afterFolding gives a rule some leaves to work on.
func afterFolding(apply rule) rule {
	return func(r *reducer, v instance.Vertex) {
		if apply(r, v); v%2 == 0 && !r.vertices[v].gone {
			r.foldPendant(v)
		}
	}
}

// Each rule is tried alone as well as with the others, since on instances this
// small the others would leave it little to do.
func TestRulesKeepTheOptimum(t *testing.T) {
	for name, apply := range map[string]rule{
		"all":          (*reducer).simplify,
		"pendant":      (*reducer).foldPendant,
		"free room":    when((*reducer).hasFreeRoom, (*reducer).takeAll),
		"dominance":    when((*reducer).dominates, (*reducer).takeAll),
		"too dear":     afterFolding(when((*reducer).tooDear, (*reducer).giveAll)),
		"dear leaves":  afterFolding((*reducer).takeDearLeaves),
		"absorb":       afterFolding((*reducer).absorbLeaves),
		"whole blocks": afterFolding(func(r *reducer, v instance.Vertex) { foldAt(r, v, noCut) }),
		"hanging blocks": afterFolding(func(r *reducer, v instance.Vertex) {
			if v != 1 && len(r.vertices) > 1 && !r.vertices[1].gone {
				foldAt(r, v, 1)
			}
		}),
	} {
		t.Run(name, func(t *testing.T) {
			shrunk := 0
			sample.Check(t, 3000, func(t *rapid.T) {
				in := sample.Draw(t, sample.Shape{})
				cover, optimum := sample.Optimum(t, in)
				if cover == nil {
					return
				}
				r := newReducer(t.Context(), in, nil)
				before := countLinks(r)
				for i := range 2 * len(r.vertices) {
					if v := instance.Vertex(i % len(r.vertices)); !r.vertices[v].gone {
						apply(r, v)
					}
				}
				if countLinks(r) < before {
					shrunk++
				}
				wantOptimum(t, in, r.kernel(), optimum)
			})
			if shrunk < 50 {
				t.Errorf("it only applied to %d instances", shrunk)
			}
		})
	}
}

func foldAt(r *reducer, v, cut instance.Vertex) {
	if b := r.blockAround(v, cut); b != nil {
		r.foldBlock(b)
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
	lifted, err := k.Lift(cover)
	if err != nil {
		t.Fatal(err)
	}
	for _, got := range []float64{k.Bound(cost), in.Cost(lifted.Copies)} {
		if math.Abs(got-optimum) > in.Tolerance()*optimum {
			t.Fatalf("got the bound %v and the cost %v for the optimum %v", k.Bound(cost), in.Cost(lifted.Copies), optimum)
		}
	}
}
