package hunt

import (
	"math"
	"math/rand/v2"
	"slices"
)

// A Shape says which instances to make.
type Shape struct {
	Demands bool // other than 1
	Simple  bool // no two edges have the same ends
	Ends    int  // the most of an edge, from 2 to MostVertices
}

// A breeder makes random sketches, and random changes to them.
type breeder struct {
	Shape
	*rand.Rand
}

// spread returns a number from low to high, each order of magnitude as often.
func (b breeder) spread(low, high int) int {
	return min(high, int(float64(low)*math.Pow(float64(high+1)/float64(low), b.Float64())))
}

// random draws a connected sketch. A plain one is a tree with equal demands, which
// is all that some algorithms apply to.
func (b breeder) random(mostVertices int, plain bool) Sketch {
	s := Sketch{vertices: make([]vertex, 2+b.IntN(mostVertices-1))}
	for v := 1; v < len(s.vertices); v++ {
		s.edges = append(s.edges, edge{[]int{b.IntN(v), v}, b.demand()})
		if plain {
			s.edges[v-1].demand = s.edges[0].demand
		}
	}
	for more := b.IntN(mostVertices + 2); more > 0 && !plain; more-- {
		if b.IntN(2) == 0 {
			b.repeatEdge(&s)
		} else {
			b.addEdge(&s)
		}
	}
	for v := range s.vertices {
		s.vertices[v].capacity = b.capacity(s, v)
		s.vertices[v].weight = b.weight(s, v)
	}
	return s
}

func (b breeder) demand() int {
	if !b.Demands {
		return 1
	}
	return b.spread(1, 50)
}

// capacity is often on the edge of holding all that v could be given.
func (b breeder) capacity(s Sketch, v int) int {
	all := max(1, s.incidentDemand(v))
	switch b.IntN(4) {
	case 0:
		return min(mostAmount, all)
	case 1:
		return min(mostAmount, max(1, all-1))
	case 2:
		return min(mostAmount, 2*all)
	default:
		return min(mostAmount, 1+b.IntN(all))
	}
}

// weight is often such that vertices cost about the same for what they hold, since
// an algorithm has a hard choice only then.
func (b breeder) weight(s Sketch, v int) int {
	if b.IntN(3) == 0 {
		return b.spread(10, 2000)
	}
	price := 100.0
	if b.Demands {
		price = 10
	}
	return rounded(price*float64(min(s.vertices[v].capacity, s.incidentDemand(v)))*math.Exp(0.3*b.NormFloat64()), mostWeight)
}

// nudge multiplies or divides x by a factor from barely 1 to about 3.
func (b breeder) nudge(x, most int) int {
	step, sign := math.Pow(50, -b.Float64()), 2*b.IntN(2)-1
	if y := rounded(float64(x)*math.Exp(float64(sign)*step), most); y != x {
		return y
	}
	return max(1, min(most, x+sign))
}

// mutant returns a copy of s with a change, or a few.
func (b breeder) mutant(s Sketch) Sketch {
	s = s.clone()
	for more := true; more && s.fits(); more = b.IntN(3) == 0 {
		b.mutate(&s)
	}
	return s
}

func (b breeder) mutate(s *Sketch) {
	v, u, e := b.IntN(len(s.vertices)), b.IntN(len(s.vertices)), b.IntN(len(s.edges))
	at := &s.vertices[v]
	switch b.IntN(16) {
	case 0, 1, 2, 3:
		at.weight = b.nudge(at.weight, mostWeight)
	case 4:
		at.capacity = b.nudge(at.capacity, mostAmount)
	case 5: // at the same price for what it holds
		all := max(1, s.incidentDemand(v))
		*at = at.resized(b.capacity(*s, v), all, all)
	case 6:
		at.capacity = b.capacity(*s, v)
	case 7, 8:
		if b.Demands {
			b.carrying(s, func() { s.edges[e].demand = b.nudge(s.edges[e].demand, mostAmount) })
		} else {
			b.carrying(s, func() { b.repeatEdge(s) })
		}
	case 9:
		b.carrying(s, func() { b.addEdge(s) })
	case 10:
		b.carrying(s, func() { s.edges = slices.Delete(s.edges, e, e+1) })
	case 11, 12:
		b.carrying(s, func() { b.addLeaf(s, v) })
	case 13:
		if u == v {
			u = -1
		}
		s.merge(v, u)
	case 14:
		b.carrying(s, func() { s.edges[e].ends = b.ends(len(s.vertices), s.edges[e].ends[b.IntN(2)]) })
	case 15:
		b.reorder(s, v, u, e)
	}
}

// carrying makes a change to the edges, which the vertices follow half of the time.
func (b breeder) carrying(s *Sketch, change func()) {
	before := s.clone()
	if change(); b.IntN(2) == 0 {
		s.follow(before)
	}
}

// ends picks the ends of an edge, in a random order and with v among them.
func (b breeder) ends(vertices, v int) []int {
	ends := b.Perm(vertices)[:2+b.IntN(min(b.Ends, vertices)-1)]
	if !slices.Contains(ends, v) {
		ends[b.IntN(len(ends))] = v
	}
	return ends
}

func (b breeder) addEdge(s *Sketch) {
	s.edges = append(s.edges, edge{b.ends(len(s.vertices), b.IntN(len(s.vertices))), b.demand()})
}

func (b breeder) repeatEdge(s *Sketch) { s.edges = append(s.edges, s.edges[b.IntN(len(s.edges))]) }

// addLeaf joins a new vertex to v.
func (b breeder) addLeaf(s *Sketch, v int) {
	leaf := len(s.vertices)
	s.edges = append(s.edges, edge{[]int{v, leaf}, b.demand()})
	s.vertices = append(s.vertices, vertex{b.nudge(s.vertices[b.IntN(leaf)].weight, mostWeight), b.capacity(*s, leaf)})
}

// reorder leaves the instance as it is, but for how ties are broken.
func (b breeder) reorder(s *Sketch, v, u, e int) {
	s.vertices[v], s.vertices[u] = s.vertices[u], s.vertices[v]
	s.renumber(func(end int) int {
		switch end {
		case v:
			return u
		case u:
			return v
		}
		return end
	})
	slices.Reverse(s.edges[e].ends) // renumber made them anew
	other := b.IntN(len(s.edges))
	s.edges[e], s.edges[other] = s.edges[other], s.edges[e]
}
