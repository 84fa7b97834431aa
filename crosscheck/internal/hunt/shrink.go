package hunt

import (
	"iter"
	"slices"
)

// Shrink returns a sketch that still fails, and from which no edge, end or vertex
// can go, and in which no one number can be 1 less. It tries bold steps first, and
// asks about no sketch twice, since each answer may be slow.
func Shrink(s Sketch, fails func(Sketch) bool) Sketch {
	tried := map[string]bool{s.key(): true}
	step := func(candidates iter.Seq[Sketch]) bool {
		for smaller := range candidates {
			if key := smaller.key(); smaller.fits() && !tried[key] {
				if tried[key] = true; fails(smaller) {
					s = smaller
					return true
				}
			}
		}
		return false
	}
	for before := ""; s.key() != before; {
		before = s.key()
		for step(s.withFewerParts) {
			continue
		}
		for step(s.scaledDown) || step(s.withOneNumberLower) {
			continue
		}
	}
	return s
}

func (s Sketch) edited(edit func(*Sketch)) Sketch {
	s = s.clone()
	edit(&s)
	return s
}

func (s Sketch) withFewerParts(yield func(Sketch) bool) {
	var edits []func(*Sketch)
	for v := range s.vertices {
		edits = append(edits, func(t *Sketch) { t.merge(v, -1) }, func(t *Sketch) {
			t.edges = slices.DeleteFunc(t.edges, func(e edge) bool { return slices.Contains(e.ends, v) })
			t.merge(v, -1)
		})
	}
	for e, at := range s.edges {
		drop := func(t *Sketch) { t.edges = slices.Delete(t.edges, e, e+1) }
		edits = append(edits, drop, func(t *Sketch) { drop(t); t.follow(s) })
		for end := range at.ends {
			if len(at.ends) > 2 {
				edits = append(edits, func(t *Sketch) { t.edges[e].ends = slices.Delete(slices.Clone(at.ends), end, end+1) })
			}
		}
	}
	for v := range s.vertices {
		for heir := range s.vertices {
			if heir != v {
				edits = append(edits, func(t *Sketch) { t.merge(v, heir) })
			}
		}
	}
	for _, edit := range edits {
		if !yield(s.edited(edit)) {
			return
		}
	}
}

// weights and amounts point to the numbers of s, in the two units that it has.
func (s Sketch) weights() (numbers []*int) {
	for v := range s.vertices {
		numbers = append(numbers, &s.vertices[v].weight)
	}
	return numbers
}

func (s Sketch) amounts() (numbers []*int) {
	for v := range s.vertices {
		numbers = append(numbers, &s.vertices[v].capacity)
	}
	for e := range s.edges {
		numbers = append(numbers, &s.edges[e].demand)
	}
	return numbers
}

var units = []func(Sketch) []*int{Sketch.amounts, Sketch.weights}

// scaledDown lowers all numbers of one unit together. A fault often hangs on their
// proportions, so that none can fall far alone.
func (s Sketch) scaledDown(yield func(Sketch) bool) {
	for _, numbers := range units {
		top := 0
		for _, x := range numbers(s) {
			top = max(top, *x)
		}
		for lower := 1; lower < top; lower += 1 + lower/8 {
			t := s.clone()
			for _, x := range numbers(t) {
				*x = rounded(float64(*x*lower)/float64(top), lower)
			}
			if !yield(t) {
				return
			}
		}
	}
}

// withOneNumberLower takes all but 1 from each number, then half, a quarter and so
// on down to 1.
func (s Sketch) withOneNumberLower(yield func(Sketch) bool) {
	for halvings := 0; mostWeight>>halvings > 0; halvings++ {
		for _, numbers := range units {
			for i, x := range numbers(s) {
				cut := (*x - 1) >> halvings
				if cut > 0 && !yield(s.edited(func(t *Sketch) { *numbers(*t)[i] -= cut })) {
					return
				}
			}
		}
	}
}
