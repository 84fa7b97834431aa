package localsearch

import (
	"math/rand/v2"

	"github.com/capcover/capcover/instance"
)

const (
	// dropSample is how many open vertices are compared to find one to close.
	dropSample = 40
	// A vertex that has closed stays closed for tabu steps.
	tabu = 2
)

// A weigher searches where every vertex has room for all its edges, so that only the set of
// open vertices matters. It keeps that set cheaper than the best cover, and so has some bare
// edges. Each step opens an end of one of them, and closes the vertices that are missed least.
// An edge gains weight for as long as it is bare, which drives the search out of local optima.
type weigher struct {
	in     *instance.Instance
	table  *table
	random *rand.Rand

	vertices []site
	edges    []weighted
	open     indexed[instance.Vertex]
	bare     indexed[instance.Edge]

	cost, best int64 // in the money of the table
	step, work int64
}

type site struct {
	score   int64 // the weight of the edges that it would cover or leave bare, if it changed
	changed int64 // the last step in which it did
	open    bool
}

type weighted struct {
	weight int64
	takers int32           // its open ends
	only   instance.Vertex // the exclusive or of those, which is the end if there is one
}

// An indexed is a set that gives a random member, and removes any, in constant time.
type indexed[T ~int32] struct {
	members []T
	place   []int32
}

func (s *indexed[T]) add(x T) { s.place[x], s.members = int32(len(s.members)), append(s.members, x) }

func (s *indexed[T]) remove(x T) {
	last := s.members[len(s.members)-1]
	s.members[s.place[x]], s.place[last] = last, s.place[x]
	s.members = s.members[:len(s.members)-1]
}

func newWeigher(in *instance.Instance, t *table, cover *instance.Cover, random *rand.Rand) *weigher {
	w := &weigher{in: in, table: t, random: random, vertices: make([]site, in.NumVertices()), edges: make([]weighted, in.NumEdges())}
	w.open.place, w.bare.place = make([]int32, in.NumVertices()), make([]int32, in.NumEdges())
	for e := range instance.Edge(in.NumEdges()) {
		w.bare.add(e)
		w.raise(e)
	}
	for v, copies := range cover.Copies {
		if copies > 0 {
			w.flip(instance.Vertex(v))
		}
	}
	w.best = w.cost
	return w
}

// raise adds to the weight of a bare edge.
func (w *weigher) raise(e instance.Edge) {
	w.edges[e].weight++
	w.credit(e, 1)
}

func (w *weigher) credit(e instance.Edge, score int64) {
	ends := w.in.Ends(e)
	for _, u := range ends {
		w.vertices[u].score += score
	}
	w.work += int64(len(ends))
}

// flip opens or closes v. Its own score stays, with the opposite meaning.
func (w *weigher) flip(v instance.Vertex) {
	at := &w.vertices[v]
	score, change := at.score, int32(1)
	if at.open {
		change = -1
		w.open.remove(v)
	} else {
		w.open.add(v)
	}
	for _, end := range w.table.endsOf(v) {
		edge := &w.edges[end.edge]
		signed, before := int64(change)*edge.weight, edge.only
		edge.takers, edge.only = edge.takers+change, edge.only^v
		switch {
		case edge.takers == 0:
			w.bare.add(end.edge)
			w.credit(end.edge, -signed)
		case edge.takers == 1 && change > 0:
			w.bare.remove(end.edge)
			w.credit(end.edge, -signed)
		case edge.takers == 1:
			w.vertices[edge.only].score -= signed
		case edge.takers == 2 && change > 0:
			w.vertices[before].score -= signed
		}
	}
	w.work += int64(len(w.table.endsOf(v)))
	w.cost += int64(change) * w.weight(v)
	*at = site{score: score, changed: w.step, open: !at.open}
}

// weight is what it costs to open v, beyond what every cover pays.
func (w *weigher) weight(v instance.Vertex) int64 {
	if at := &w.table.vertices[v]; !at.Open {
		return at.Weight
	}
	return 0
}

// value is the score of v for its price.
func (w *weigher) value(v instance.Vertex) float64 {
	return float64(w.vertices[v].score) / float64(w.weight(v)+1)
}

// pick returns the vertex of the higher or lower value, by sign, or else the one that has waited longer.
func (w *weigher) pick(best, v instance.Vertex, sign float64) instance.Vertex {
	if w.work++; best < 0 {
		return v
	}
	if lead := sign * (w.value(v) - w.value(best)); lead > 0 || lead == 0 && w.vertices[v].changed < w.vertices[best].changed {
		return v
	}
	return best
}

// run goes on for some work, and returns the last of the better covers that it has met, or nil.
func (w *weigher) run(work int64) (cover *instance.Cover) {
	for until := w.work + work; w.work < until && w.best > 0; w.step++ {
		if len(w.bare.members) == 0 && w.cost < w.best {
			w.best, cover = w.cost, w.cover()
		}
		opened := w.openOne()
		for w.cost >= w.best && w.best > 0 {
			w.closeOne(opened)
		}
		for _, e := range w.bare.members {
			w.raise(e)
		}
	}
	return cover
}

// openOne opens the best end of a random bare edge, if there is one, but not an end that has just closed.
func (w *weigher) openOne() instance.Vertex {
	best := instance.Vertex(-1)
	if w.work++; len(w.bare.members) == 0 {
		return best
	}
	e := w.bare.members[w.random.IntN(len(w.bare.members))]
	for _, v := range w.in.Ends(e) {
		if w.vertices[v].changed < w.step-tabu {
			best = w.pick(best, v, 1)
		}
	}
	if best >= 0 {
		w.flip(best)
	}
	return best
}

func (w *weigher) closeOne(except instance.Vertex) {
	best, open := instance.Vertex(-1), w.open.members
	for i := range min(len(open), dropSample) {
		if len(open) > dropSample {
			i = w.random.IntN(len(open))
		}
		if open[i] != except {
			best = w.pick(best, open[i], -1)
		}
	}
	if best < 0 {
		best = except
	}
	w.flip(best)
}

func (w *weigher) cover() *instance.Cover {
	assignment := make([]instance.Vertex, len(w.edges))
	for _, v := range w.open.members {
		for _, end := range w.table.endsOf(v) {
			assignment[end.edge] = v
		}
	}
	w.work += int64(len(assignment))
	cover, _ := w.in.CoverFor(assignment)
	return cover
}
