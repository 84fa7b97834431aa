package validate

import (
	"errors"
	"fmt"
	"maps"
	"slices"
)

// A row is an inequality that every cover of its scope meets: its terms add up to at least need.
type row struct {
	need        int64
	first, last int // in the checker's terms
}

// A term counts open if its vertex has any copy, and each for every copy.
type term struct {
	vertex     int
	open, each int64
}

// across returns the other live end of an edge that has just two, if end i is one of them.
func (c *checker) across(i int) (v int, ok bool) {
	if own := c.ends[i]; own.live && c.liveEnds[own.edge] == 2 {
		for _, other := range c.endsOf(own.edge) {
			if other.live && other.vertex != own.vertex {
				return other.vertex, true
			}
		}
	}
	return 0, false
}

// addClique adds the row that all but one of some vertices are open.
func (c *checker) addClique(numbers []int64) error {
	vertices, err := indices(numbers, len(c.vertices))
	if err != nil {
		return err
	}
	first, linked := len(c.terms), make([]bool, len(vertices))
	for place, v := range vertices {
		clear(linked)
		for _, i := range c.endsAt[v] {
			if u, ok := c.across(i); ok {
				if j, found := slices.BinarySearch(vertices, u); found {
					linked[j] = true
				}
			}
		}
		if j := slices.Index(linked[:place], false); j >= 0 {
			return fmt.Errorf("no edge needs one of the vertices %d and %d", vertices[j]+1, v+1)
		}
		c.terms = append(c.terms, term{vertex: v, open: 1})
	}
	c.rows = append(c.rows, row{int64(len(vertices) - 1), first, len(c.terms)})
	return nil
}

// addCut adds the row that the ends of some edges hold them all, rounded by a divisor. Its numbers
// are a unit, the divisor, the count of the edges, the edges, and two for each of their ends.
func (c *checker) addCut(numbers []int64) error {
	if len(numbers) < 3 || numbers[0] < 0 || numbers[1] < 1 || numbers[2] < 0 || numbers[2] > int64(len(numbers)-3) {
		return errors.New("it needs a unit from 0 up, a divisor from 1 up, and a count of the edges that follow")
	}
	unit, divisor, hints := numbers[0], numbers[1], numbers[3+numbers[2]:]
	edges, err := indices(numbers[3:3+numbers[2]], len(c.demands))
	if err != nil {
		return err
	}
	var need int64
	offered := map[int]int64{}
	for _, e := range edges {
		if c.liveEnds[e] == 0 {
			return fmt.Errorf("edge %d is given already", e+1)
		}
		size := int64(1)
		if unit > 0 {
			size = c.demands[e] / unit
		}
		need += size
		for _, end := range c.endsOf(e) {
			if end.live {
				offered[end.vertex] += size
			}
		}
	}
	if len(hints) != 2*len(offered) {
		return fmt.Errorf("its edges have %d live ends, which need two numbers each", len(offered))
	}
	lines := make([]line, len(offered))
	for i, v := range slices.Sorted(maps.Keys(offered)) {
		at, flips := hints[2*i], hints[2*i+1]
		if at < 0 || at > c.vertices[v].most-c.vertices[v].least {
			return fmt.Errorf("vertex %d cannot have %d further copies", v+1, at)
		}
		if flips&^3 != 0 {
			return fmt.Errorf("the flips of vertex %d are not from 0 to 3", v+1)
		}
		var granted int64
		lines[i], granted = c.tangent(v, unit, offered[v], at, flips)
		need = c.add(need, -granted)
	}
	c.addRounded(lines, need, divisor)
	return nil
}

// A line is a vertex's share of a cut before rounding. Its two variables are y and z of
// docs/proofs.md: the first further copy, and the copies after that.
type line struct {
	vertex      int
	first, next factor
}

// A factor is the coefficient of a variable from 0 to top. A flipped one is measured from the top.
type factor struct {
	value, top int64
	flipped    bool
}

// tangent returns a line and a constant that together are at least what v holds of the edges
// offered to it. That is concave in its further copies, so any tangent will do.
func (c *checker) tangent(v int, unit, offered, at, flips int64) (l line, granted int64) {
	now := c.vertices[v]
	extra := now.most - now.least
	holds := func(copies int64) int64 {
		if unit == 0 {
			return offered
		}
		inUnits := func(amount int64) int64 { return (amount + unit - 1) / unit }
		return min(offered, inUnits(c.room(v))+min(copies, extra)*inUnits(c.capacities[v]))
	}
	slope := holds(at+1) - holds(at)
	base := holds(at) - at*slope
	l = line{v, factor{slope, min(extra, 1), flips&1 != 0}, factor{slope, max(extra-1, 0), flips&2 != 0}}
	if now.least > 0 {
		l.next.flipped = l.first.flipped // so that all its further copies count alike
		return l, base
	}
	l.first.value += base
	return l, 0
}

// addRounded adds the mixed-integer rounding of the row that some lines add up to at least need.
func (c *checker) addRounded(lines []line, need, divisor int64) {
	flipped := func(l line) (sum int64) {
		for _, f := range [...]factor{l.first, l.next} {
			if f.flipped {
				sum = c.add(sum, c.times(f.value, f.top))
			}
		}
		return sum
	}
	for _, l := range lines {
		need = c.add(need, -flipped(l))
	}
	remainder := func(a int64) int64 { return (a%divisor + divisor) % divisor }
	step := remainder(need)
	round := func(a int64) int64 { return (a-remainder(a))/divisor*step + min(remainder(a), step) }
	need, first := round(need), len(c.terms)
	for _, l := range lines {
		for _, f := range [...]*factor{&l.first, &l.next} {
			if f.flipped {
				f.value = -round(-f.value)
			} else {
				f.value = round(f.value)
			}
		}
		need = c.add(c.add(need, flipped(l)), c.times(l.next.value, c.vertices[l.vertex].least))
		c.terms = append(c.terms, term{l.vertex, l.first.value - l.next.value, l.next.value})
	}
	c.rows = append(c.rows, row{need, first, len(c.terms)})
}
