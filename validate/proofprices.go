package validate

import (
	"errors"
	"fmt"
)

// A pricing is the prices of a proof's last "prices" step, with each vertex's best profit at them.
type pricing struct {
	prices   []int64   // by edge
	accounts []account // by vertex
	profits  int64     // of all accounts

	pricedEdges, pricedVertices []int
	outdated                    []int // the vertices that have changed since their profit was worked out
	sack                        knapsack
	offers                      []offer
}

// An account is what the priced rows pay a vertex: open once if it opens, and each for every
// copy beyond from, which was its least when the prices were set.
type account struct {
	open, each, from int64
	profit           int64
	priced, outdated bool
}

func (c *checker) clearPrices() {
	for _, e := range c.pricedEdges {
		c.prices[e] = 0
	}
	for _, v := range c.pricedVertices {
		c.accounts[v] = account{}
	}
	c.pricedEdges, c.pricedVertices, c.outdated, c.income, c.profits = c.pricedEdges[:0], c.pricedVertices[:0], c.outdated[:0], 0, 0
}

// setPrices replaces all prices. Its numbers are pairs of an edge or row, and a price.
func (c *checker) setPrices(numbers []int64) error {
	c.clearPrices()
	if len(numbers)%2 != 0 {
		return errors.New("its last price is missing")
	}
	edges, last := len(c.demands), int64(-1)
	var ofEdges int64
	for ; len(numbers) > 0; numbers = numbers[2:] {
		price := numbers[1]
		switch last += numbers[0]; {
		case numbers[0] < 1 || last >= int64(edges+len(c.rows)):
			return fmt.Errorf("its list does not rise from 1 to at most %d", edges+len(c.rows))
		case price < 0:
			return errors.New("a price is negative")
		case last >= int64(edges):
			c.priceRow(c.rows[int(last)-edges], price)
		case c.liveEnds[last] == 0:
			return fmt.Errorf("edge %d is given already", last+1)
		default:
			c.priceEdge(int(last), price)
			ofEdges = c.add(ofEdges, price)
		}
	}
	c.income = c.add(c.income, ofEdges)
	return nil
}

func (c *checker) priceEdge(e int, price int64) {
	c.prices[e], c.pricedEdges = price, append(c.pricedEdges, e)
	for _, end := range c.endsOf(e) {
		if end.live {
			c.account(end.vertex)
		}
	}
}

// priceRow earns the price for what the least copies leave of a row's need, and pays it for any more.
func (c *checker) priceRow(r row, price int64) {
	left := r.need
	for _, t := range c.terms[r.first:r.last] {
		a := c.account(t.vertex)
		if a.each = c.add(a.each, c.times(price, t.each)); a.from == 0 {
			a.open = c.add(a.open, c.times(price, t.open))
		} else {
			left = c.add(left, -c.add(t.open, c.times(t.each, a.from)))
		}
	}
	c.income = c.add(c.income, c.times(price, left))
}

func (c *checker) account(v int) *account {
	a := &c.accounts[v]
	if !a.priced {
		a.priced, a.from, c.pricedVertices = true, c.vertices[v].least, append(c.pricedVertices, v)
		c.outdate(v)
	}
	return a
}

func (c *checker) outdate(v int) {
	if a := &c.accounts[v]; a.priced && !a.outdated {
		a.outdated, c.outdated = true, append(c.outdated, v)
	}
}

// beyondLimit checks that the prices rule out every cover within the limit.
func (c *checker) beyondLimit() error {
	if c.settled || c.overflow {
		return nil
	}
	for _, v := range c.outdated {
		a := &c.accounts[v]
		c.offers = c.offers[:0]
		for _, i := range c.endsAt[v] {
			if end := &c.ends[i]; end.live && c.prices[end.edge] > 0 {
				c.offers = append(c.offers, offer{c.prices[end.edge], c.demands[end.edge]})
			}
		}
		profit := c.sack.bestProfit(c.subproblem(v, *a), c.offers)
		c.profits, a.profit, a.outdated = c.add(c.add(c.profits, -a.profit), profit), profit, false
	}
	c.outdated = c.outdated[:0]
	if bound := c.add(c.add(c.paid, c.income), -c.profits); bound <= c.limit {
		return fmt.Errorf("the prices give a bound of %d, which is not above the limit of %d", bound, c.limit)
	}
	return nil
}

// subproblem returns that of v in the present state, with what the rows pay it.
func (c *checker) subproblem(v int, a account) subproblem {
	at := &c.vertices[v]
	s := subproblem{
		weight: c.weight(v) - a.each, bonus: c.add(a.open, c.times(a.each, at.least-a.from)),
		capacity: c.capacities[v], room: c.room(v), extra: at.most - at.least, open: at.least > 0,
	}
	if s.weight < 0 { // if it opens, it buys all the copies that it may
		s.weight, s.bonus = 0, c.add(s.bonus, c.times(-s.weight, s.extra))
	}
	return s
}
