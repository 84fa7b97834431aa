package validate

import (
	"fmt"
	"math"

	"github.com/capcover/capcover/instance"
)

// A checker holds the covers that a proof has yet to rule out: each vertex has a range of
// copies, and each edge is given to a vertex or has some live ends. Steps only narrow
// that, and the end of a scope undoes them.
type checker struct {
	// The instance, in integers. Vertices and edges count from 0.
	weights, capacities, owned, demands []int64
	ends                                []end
	firstEnd                            []int   // edge e has ends[firstEnd[e]:firstEnd[e+1]]
	endsAt                              [][]int // by vertex, its places in ends

	standing
	vertices []vertex
	liveEnds []int // by edge; 0 once it is given
	rows     []row
	terms    []term
	pricing

	scopes  []scope
	changes []change // to vertices, oldest first
	struck  []int    // the ends that have died, likewise
	parts   int      // how many there have been

	proved   int64 // once the last scope has ended
	overflow bool
	memory   int
}

// A standing is how far the innermost scope has come.
type standing struct {
	limit   int64 // it is to show that every cover costs more
	part    int   // whose vertices count towards that cost
	paid    int64 // for their least copies that are not owned, and for inner parts that have ended
	income  int64 // from the prices of the edges that are not given, and of the rows
	settled bool  // paid is above the limit, or there is no cover
}

type vertex struct {
	least, most   int64 // copies
	load, pending int64 // the demand given to it, and that of its live ends
	liveEnds      int
	part          int
}

type end struct {
	edge, vertex int
	live         bool
}

type change struct {
	vertex int
	was    vertex
}

// A mark is a state to go back to.
type mark struct {
	standing
	changes, struck, rows, terms int
}

type scope struct {
	before   mark
	conclude func() // makes the change that the scope has justified
}

func newChecker(in *instance.Instance, claim claim) *checker {
	n, m := in.NumVertices(), in.NumEdges()
	c := &checker{
		vertices: make([]vertex, n), endsAt: make([][]int, n), liveEnds: make([]int, m), firstEnd: make([]int, 1, m+1),
		pricing: pricing{prices: make([]int64, m), accounts: make([]account, n)}, memory: memoryFor(in),
	}
	c.limit, c.settled = claim.limit, claim.limit < 0
	for e := range instance.Edge(m) {
		for _, v := range in.Ends(e) {
			if in.CanTake(v, e) {
				c.endsAt[v], c.ends = append(c.endsAt[v], len(c.ends)), append(c.ends, end{int(e), int(v), true})
				c.vertices[v].pending += int64(in.Demand(e))
				c.vertices[v].liveEnds++
				c.liveEnds[e]++
			}
		}
		c.demands, c.firstEnd = append(c.demands, int64(in.Demand(e))), append(c.firstEnd, len(c.ends))
		c.settled = c.settled || c.liveEnds[e] == 0
	}
	var unit int64
	for v := range instance.Vertex(n) {
		weight := int64(min(math.Ldexp(weightInSteps(in, v), claim.shift), huge/2))
		if claim.weightless {
			weight = 0
		}
		c.weights, unit = append(c.weights, weight), gcd(unit, weight)
		c.capacities = append(c.capacities, int64(min(in.Capacity(v), in.IncidentDemand(v))))
		limit, _ := in.MaxCopies(v)
		c.owned, c.vertices[v].least = append(c.owned, in.Owned(v)), in.LeastCopies(v)
		c.vertices[v].most = min(limit, c.enough(int(v)))
		c.pay(in.LeastCopies(v)-in.Owned(v), weight)
	}
	c.open(func() { c.proved = firstAbove(claim.limit, unit) })
	return c
}

// weight returns what a copy of v costs in the present part.
func (c *checker) weight(v int) int64 {
	if c.vertices[v].part != c.part {
		return 0
	}
	return c.weights[v]
}

// copiesFor returns the copies that v needs for edges of a total demand, each of which it can take.
func (c *checker) copiesFor(v int, demand int64) int64 {
	if demand == 0 {
		return 1
	}
	return (demand-1)/c.capacities[v] + 1
}

// enough returns the fewest copies, from its least up, with which v could take all its live ends.
func (c *checker) enough(v int) int64 {
	at := &c.vertices[v]
	if at.liveEnds == 0 {
		return at.least
	}
	return max(at.least, c.copiesFor(v, at.load+at.pending))
}

// room returns what the least copies of v can still take, of the edges that are left to it.
func (c *checker) room(v int) int64 {
	at := &c.vertices[v]
	return roomOf(at.least, c.capacities[v], at.load+at.pending) - at.load
}

func (c *checker) endsOf(e int) []end { return c.ends[c.firstEnd[e]:c.firstEnd[e+1]] }

func (c *checker) mark() mark {
	return mark{c.standing, len(c.changes), len(c.struck), len(c.rows), len(c.terms)}
}

func (c *checker) open(conclude func()) { c.scopes = append(c.scopes, scope{c.mark(), conclude}) }

// change returns a vertex that is about to be changed.
func (c *checker) change(v int) *vertex {
	c.changes = append(c.changes, change{v, c.vertices[v]})
	c.outdate(v)
	return &c.vertices[v]
}

func (c *checker) undo(to mark) {
	for i := len(c.changes) - 1; i >= to.changes; i-- {
		c.vertices[c.changes[i].vertex] = c.changes[i].was
		c.outdate(c.changes[i].vertex)
	}
	for _, i := range c.struck[to.struck:] {
		c.ends[i].live = true
		c.liveEnds[c.ends[i].edge]++
	}
	c.standing, c.changes, c.struck = to.standing, c.changes[:to.changes], c.struck[:to.struck]
	c.rows, c.terms = c.rows[:to.rows], c.terms[:to.terms]
}

// A relation is a kind of condition. The opposite of each differs in the last bit.
type relation int

const (
	atMost relation = iota
	atLeast
	give
	deny
)

// A condition is about the copies of a vertex, or about a live end.
type condition struct {
	relation
	vertex, end int
	copies      int64
}

func (c *checker) condition(r relation, first, second int64) (condition, error) {
	if r == atMost || r == atLeast {
		v, err := c.vertexAt(first)
		return condition{relation: r, vertex: v, copies: second}, err
	}
	if first >= 1 && first <= int64(len(c.demands)) {
		for i, end := range c.endsOf(int(first - 1)) {
			if end.live && int64(end.vertex) == second-1 {
				return condition{relation: r, vertex: end.vertex, end: c.firstEnd[end.edge] + i}, nil
			}
		}
	}
	return condition{}, fmt.Errorf("edge %d has no live end at vertex %d", first, second)
}

func (c *checker) vertexAt(number int64) (int, error) {
	if number < 1 || number > int64(len(c.vertices)) {
		return 0, fmt.Errorf("there is no vertex %d", number)
	}
	return int(number - 1), nil
}

func (k condition) opposite() condition {
	if k.relation == atMost {
		k.copies++
	} else {
		k.copies--
	}
	k.relation ^= 1
	return k
}

// impose keeps only the covers that meet a condition.
func (c *checker) impose(k condition) {
	switch k.relation {
	case atMost:
		at := c.change(k.vertex)
		at.most = min(at.most, k.copies)
		if c.settled = c.settled || at.most < at.least; at.most == 0 {
			for _, i := range c.endsAt[k.vertex] {
				c.deny(i)
			}
		}
	case atLeast:
		c.raise(k.vertex, k.copies)
	case give:
		c.give(k.end)
	case deny:
		c.deny(k.end)
	}
}

// raise gives v at least so many copies.
func (c *checker) raise(v int, copies int64) {
	if at := c.change(v); copies > at.most {
		c.settled = true
	} else if copies > at.least {
		c.pay(copies-at.least, c.weight(v))
		at.least = copies
	}
}

// pay adds to what is paid. That never passes the limit, so it cannot overflow.
func (c *checker) pay(count, price int64) {
	if c.settled = c.settled || price > 0 && count > (c.limit-c.paid)/price; !c.settled {
		c.paid += count * price
	}
}

// give gives an edge to one of its live ends.
func (c *checker) give(i int) {
	e, v := c.ends[i].edge, c.ends[i].vertex
	c.change(v).load += c.demands[e]
	c.raise(v, c.copiesFor(v, c.vertices[v].load))
	c.income -= c.prices[e]
	for other := c.firstEnd[e]; other < c.firstEnd[e+1]; other++ {
		if c.ends[other].live {
			c.strike(other)
		}
	}
}

// deny strikes an end, if it is live, and leaves its edge to the others.
func (c *checker) deny(i int) {
	if c.ends[i].live {
		c.strike(i)
		c.settled = c.settled || c.liveEnds[c.ends[i].edge] == 0
	}
}

// strike marks an end as dead. Its vertex then drops any copies that could only stay empty.
func (c *checker) strike(i int) {
	e, v := c.ends[i].edge, c.ends[i].vertex
	c.ends[i].live, c.struck = false, append(c.struck, i)
	c.liveEnds[e]--
	at := c.change(v)
	at.pending, at.liveEnds = at.pending-c.demands[e], at.liveEnds-1
	at.most = min(at.most, c.enough(v))
}

// add and times note any number that is too large. What they return then does not matter.
func (c *checker) add(a, b int64) int64 {
	if max(a, b, a+b) >= huge || min(a, b, a+b) <= -huge {
		c.overflow = true
		return 0
	}
	return a + b
}

func (c *checker) times(a, b int64) int64 {
	if a, b := c.add(a, 0), c.add(b, 0); a == 0 || max(b, -b) <= (huge-1)/max(a, -a) {
		return a * b
	}
	c.overflow = true
	return 0
}
