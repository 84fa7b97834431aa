// Package cliques finds sets of vertices of which all but one must be open.
package cliques

import (
	"cmp"
	"context"
	"slices"

	"github.com/capcover/capcover/instance"
)

// workPerLink keeps the search linear in the size of the graph. Once it is
// spent, or the context ends, each remaining link is a clique of its own.
const workPerLink = 2000

// Cover returns cliques that between them contain every pair of vertices that
// are the only two able to take some edge, unless every cover opens one of them.
func Cover(ctx context.Context, in *instance.Instance) [][]instance.Vertex {
	g := newGraph(in)
	// Vertices of low degree have the fewest cliques to choose from.
	order := make([]instance.Vertex, in.NumVertices())
	for v := range order {
		order[v] = instance.Vertex(v)
		g.work += workPerLink * len(g.links[v]) / 2
	}
	slices.SortStableFunc(order, func(u, v instance.Vertex) int { return cmp.Compare(len(g.links[u]), len(g.links[v])) })

	var found [][]instance.Vertex
	for _, u := range order {
		if ctx.Err() != nil {
			g.work = 0
		}
		for i := range g.links[u] {
			if l := g.links[u][i]; !l.covered {
				found = append(found, g.grow(u, l.to))
			}
		}
	}
	return found
}

// Covers reports whether e is within one of the cliques of Cover.
func Covers(in *instance.Instance, e instance.Edge) bool {
	_, ok := takers(in, e)
	return ok
}

// takers returns the ends that can take e, if there are exactly two and both may be closed.
func takers(in *instance.Instance, e instance.Edge) (pair [2]instance.Vertex, ok bool) {
	count := 0
	for _, v := range in.Ends(e) {
		if in.CanTake(v, e) {
			pair[count%2] = v
			count++
		}
	}
	return pair, count == 2 && in.LeastCopies(pair[0]) == 0 && in.LeastCopies(pair[1]) == 0
}

type graph struct {
	links [][]link // sorted
	work  int
	pool  []candidate
}

type link struct {
	to      instance.Vertex
	covered bool
}

// A candidate is linked to the whole clique so far.
type candidate struct {
	vertex    instance.Vertex
	uncovered int // how many of those links are in no clique yet
}

func newGraph(in *instance.Instance) *graph {
	g := &graph{links: make([][]link, in.NumVertices())}
	for e := range instance.Edge(in.NumEdges()) {
		if pair, ok := takers(in, e); ok {
			g.links[pair[0]] = append(g.links[pair[0]], link{to: pair[1]})
			g.links[pair[1]] = append(g.links[pair[1]], link{to: pair[0]})
		}
	}
	for v, links := range g.links {
		slices.SortFunc(links, func(a, b link) int { return cmp.Compare(a.to, b.to) })
		g.links[v] = slices.Compact(links)
	}
	return g
}

// find returns the link from u to v, or nil.
func (g *graph) find(u, v instance.Vertex) *link {
	g.work--
	i, ok := slices.BinarySearchFunc(g.links[u], v, func(l link, v instance.Vertex) int { return cmp.Compare(l.to, v) })
	if !ok {
		return nil
	}
	return &g.links[u][i]
}

// grow extends a link to a maximal clique, always by the vertex that covers most
// new links, and marks the clique as covered.
func (g *graph) grow(u, v instance.Vertex) []instance.Vertex {
	g.pool = g.pool[:0]
	if g.work > 0 {
		for _, l := range g.links[u] {
			g.pool = append(g.pool, candidate{vertex: l.to}.joined(&l))
		}
	}
	clique := []instance.Vertex{u}
	for {
		for _, member := range clique {
			g.find(member, v).covered, g.find(v, member).covered = true, true
		}
		clique = append(clique, v)
		kept := g.pool[:0]
		for _, c := range g.pool {
			if l := g.find(v, c.vertex); l != nil {
				kept = append(kept, c.joined(l))
			}
		}
		if g.pool = kept; len(kept) == 0 {
			return clique
		}
		v = slices.MaxFunc(kept, func(a, b candidate) int {
			return cmp.Or(a.uncovered-b.uncovered, len(g.links[a.vertex])-len(g.links[b.vertex]))
		}).vertex
	}
}

func (c candidate) joined(l *link) candidate {
	if !l.covered {
		c.uncovered++
	}
	return c
}
