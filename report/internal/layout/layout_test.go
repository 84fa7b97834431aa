package layout_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/capcover/capcover/report/internal/layout"
)

func TestBoxesLieApartWithinTheWholeAndAlwaysAlike(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for name, link := range map[string]func(i, n int) [2]int{
		"star":   func(i, _ int) [2]int { return [2]int{0, i} },
		"path":   func(i, n int) [2]int { return [2]int{i, min(i+1, n-1)} },
		"loops":  func(i, _ int) [2]int { return [2]int{i, i} },
		"pairs":  func(i, _ int) [2]int { return [2]int{i, i / 2 * 2} },
		"random": func(_, n int) [2]int { return [2]int{random.IntN(n), random.IntN(n)} },
	} {
		for _, n := range []int{0, 1, 2, 3, 10, 80} {
			sizes, links := make([]r2.Vec, n), make([][2]int, n)
			for i := range n {
				sizes[i], links[i] = r2.Vec{X: 12 + 150*random.Float64(), Y: 12 + 30*random.Float64()}, link(i, n)
			}
			at, whole := layout.Place(sizes, links)
			if again, _ := layout.Place(sizes, links); !slices.Equal(at, again) {
				t.Errorf("%s of %d: two runs differ", name, n)
			}
			if n == 80 && whole.X > 3*whole.Y {
				t.Errorf("%s of %d: %v is too thin for a page", name, n, whole)
			}
			if err := checkPlaces(at, sizes, whole); err != nil {
				t.Errorf("%s of %d: %v", name, n, err)
			}
		}
	}
}

func checkPlaces(at, sizes []r2.Vec, whole r2.Vec) error {
	for i, p := range at {
		const slack = 1e-6
		if off := r2.Sub(p, r2.Scale(0.5, whole)); !(2*math.Abs(off.X)+sizes[i].X <= whole.X+slack && 2*math.Abs(off.Y)+sizes[i].Y <= whole.Y+slack) {
			return fmt.Errorf("%v is outside %v", p, whole)
		}
		for j, q := range at[:i] {
			if 2*math.Abs(p.X-q.X) < sizes[i].X+sizes[j].X && 2*math.Abs(p.Y-q.Y) < sizes[i].Y+sizes[j].Y {
				return fmt.Errorf("%d and %d overlap", i, j)
			}
		}
	}
	return nil
}

func TestAGridComesOutFlat(t *testing.T) {
	const side = 7
	var links [][2]int
	for i := range side * side {
		if i%side > 0 {
			links = append(links, [2]int{i, i - 1})
		}
		if i >= side {
			links = append(links, [2]int{i, i - side})
		}
	}
	at, _ := layout.Place(slices.Repeat([]r2.Vec{{X: 24, Y: 24}}, side*side), links)
	var longest float64
	for _, l := range links {
		longest = max(longest, r2.Norm(r2.Sub(at[l[0]], at[l[1]])))
	}
	for i := range at {
		for j := range i {
			if !slices.Contains(links, [2]int{i, j}) && r2.Norm(r2.Sub(at[i], at[j])) < longest {
				t.Fatalf("%d and %d are closer than the ends of a link", i, j)
			}
		}
	}
}
