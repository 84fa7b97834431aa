package hunt

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/capcover/capcover/validate"
)

// The sketches are a breeder's own, random and mutated, so this checks its limits too.
func TestOptimumAgreesWithBruteForce(t *testing.T) {
	for _, shape := range []Shape{{Ends: 2}, {Ends: 2, Demands: true}, {Ends: 4}, {Ends: MostVertices, Demands: true}} {
		b, mostEnds, unequal := breeder{shape, rand.New(rand.NewPCG(1, 2))}, 0, false
		var s Sketch
		for i := range 150 {
			if i%10 == 0 || !s.fits() {
				s = b.random(7, false)
			} else {
				s = b.mutant(s)
			}
			if !s.fits() {
				continue
			}
			in, err := s.Instance()
			if err != nil {
				t.Fatal(err)
			}
			mostEnds, unequal = max(mostEnds, in.MostEnds()), unequal || !in.UnitDemands()
			cover, err := validate.BruteForce(in)
			if err != nil || cover == nil || in.Cost(cover.Copies) != float64(s.Optimum()) {
				t.Fatalf("%s: got %d, but brute force gives %v and %v", s.key(), s.Optimum(), cover, err)
			}
		}
		if mostEnds > shape.Ends || mostEnds < min(shape.Ends, 5) || unequal != shape.Demands {
			t.Errorf("%+v: up to %d ends, and unequal demands %t", shape, mostEnds, unequal)
		}
	}
}

func TestAMutantLeavesItsParentAlone(t *testing.T) {
	b := breeder{Shape{Ends: 3, Demands: true}, rand.New(rand.NewPCG(3, 4))}
	parent := b.random(MostVertices, false)
	before := parent.key()
	for range 1000 {
		if b.mutant(parent); parent.key() != before {
			t.Fatalf("%s became %s", before, parent.key())
		}
	}
}

func TestShrinkKeepsOnlyTheCause(t *testing.T) {
	s := Sketch{
		[]vertex{{900, 40}, {77, 3}, {5000, 9}, {12, 12}},
		[]edge{{[]int{0, 1}, 8}, {[]int{1, 2, 3}, 30}, {[]int{2, 3}, 5}, {[]int{0, 2}, 2}},
	}
	var asked []string
	got := Shrink(s, func(s Sketch) bool {
		asked = append(asked, s.key())
		return slices.ContainsFunc(s.edges, func(e edge) bool { return e.demand >= 7 && s.vertices[e.ends[1]].weight >= 100 })
	})
	if want := (Sketch{[]vertex{{1, 1}, {100, 1}}, []edge{{[]int{0, 1}, 7}}}); got.key() != want.key() {
		t.Errorf("got %s, want %s", got.key(), want.key())
	}
	if slices.Sort(asked); len(slices.Compact(slices.Clone(asked))) != len(asked) {
		t.Error("a sketch was asked about twice")
	}
}
