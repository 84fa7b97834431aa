package validate

import (
	"errors"
	"fmt"
)

// Each of these steps drops some covers, because each can be changed into one that is
// kept and is no dearer.

// holdsAll reports whether v may have enough copies for all its live ends.
func (c *checker) holdsAll(v int) bool { return c.enough(v) <= c.vertices[v].most }

// takeForFree gives a vertex all its edges, if that costs nothing.
func (c *checker) takeForFree(numbers []int64) error {
	v, err := c.vertexAt(numbers[0])
	if err != nil {
		return err
	}
	if !c.holdsAll(v) || c.enough(v) > c.vertices[v].least && c.weight(v) > 0 {
		return fmt.Errorf("vertex %d has no free room for all its edges", v+1)
	}
	for _, i := range c.endsAt[v] {
		if c.ends[i].live {
			c.give(i)
		}
	}
	return nil
}

// closeTooDear closes a vertex if any edges that it could hold cost no more at other ends.
func (c *checker) closeTooDear(numbers []int64) error {
	v, err := c.vertexAt(numbers[0])
	if err != nil {
		return err
	}
	if c.vertices[v].least > 0 {
		return fmt.Errorf("vertex %d is open", v+1)
	}
	var offers []offer
	var total int64
	for _, i := range c.endsAt[v] {
		if e := c.ends[i].edge; c.ends[i].live {
			offers = append(offers, offer{c.elsewhere(e, v), c.demands[e]})
			if offers[len(offers)-1].price == never {
				return fmt.Errorf("no other end is sure to have room for edge %d", e+1)
			}
			total = c.add(total, offers[len(offers)-1].price)
		}
	}
	if c.overflow || c.sack.bestProfit(c.subproblem(v, account{}), offers) > 0 {
		return fmt.Errorf("vertex %d may be cheaper than the other ends of its edges", v+1)
	}
	c.impose(condition{relation: atMost, vertex: v})
	return nil
}

// elsewhere returns the least that some end other than v asks for an edge, on top of any load.
func (c *checker) elsewhere(e, v int) int64 {
	price := int64(never)
	for _, end := range c.endsOf(e) {
		if u := end.vertex; end.live && u != v && c.holdsAll(u) {
			price = min(price, c.times(c.weight(u), c.copiesFor(u, c.demands[e])))
		}
	}
	return price
}

// openDominant opens a vertex v that can stand in for its neighbour u. While v is closed, u is
// open, and each neighbour of v holds its edge to v. If v opens and takes those edges, the
// edges of u fit in their place, and u can close.
func (c *checker) openDominant(numbers []int64) error {
	v, vErr := c.vertexAt(numbers[0])
	u, uErr := c.vertexAt(numbers[1])
	if err := errors.Join(vErr, uErr); err != nil {
		return err
	}
	freed := map[int]int64{}
	for _, i := range c.endsAt[v] {
		if x, ok := c.across(i); ok {
			freed[x] = max(freed[x], c.demands[c.ends[i].edge])
		}
	}
	if _, linked := freed[u]; !linked {
		return fmt.Errorf("no edge needs one of the vertices %d and %d", v+1, u+1)
	}
	if c.enough(v) > 1 {
		return fmt.Errorf("one copy of vertex %d does not hold all its edges", v+1)
	}
	if c.vertices[u].least > 0 || c.weight(u) < c.weight(v) {
		return fmt.Errorf("vertex %d is open, or is the cheaper one", u+1)
	}
	for _, i := range c.endsAt[u] {
		x, isPair := c.across(i)
		if e := c.ends[i].edge; c.ends[i].live && (!isPair || x != v) {
			if room, linked := freed[x]; !isPair || !linked || room < c.demands[e] {
				return fmt.Errorf("vertex %d frees no room for edge %d", v+1, e+1)
			}
			delete(freed, x)
		}
	}
	c.raise(v, 1)
	return nil
}
