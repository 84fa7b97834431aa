package generate

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// Random returns a graph with no loop or repeated edge, drawn evenly from all
// those of the given size. This is the G(n, m) of Erdős and Rényi. The edges come
// in the order of their ends.
func Random(vertices, edges int, opts Options) (*instance.Instance, error) {
	if err := checkVertices(vertices, 0); err != nil {
		return nil, err
	}
	absent := pairsOf(vertices) - int64(edges)
	if edges > 0 && absent < 0 {
		return nil, fmt.Errorf("a graph of %s has at most %s, not %d",
			number.Count(vertices, "vertex", "vertices"), number.Count(pairsOf(vertices), "edge", "edges"), edges)
	}
	return build(int64(vertices), int64(edges), opts, func(d *draft) {
		if int64(edges) <= absent {
			for _, p := range drawPairs(vertices, edges, d.random) {
				d.join(p.ends())
			}
			return
		}
		// Free pairs take ever longer to hit as they run out, so a dense graph
		// draws the pairs to leave out.
		d.joinAll(vertices, drawPairs(vertices, int(absent), d.random))
	})
}

// PreferentialAttachment returns a graph with a few large hubs, in the model of
// Barabási and Albert. It starts from a star of links edges. Each further vertex
// is joined to links earlier ones, chosen in proportion to their degrees. That
// makes (vertices - links) * links edges.
func PreferentialAttachment(vertices, links int, opts Options) (*instance.Instance, error) {
	if err := cmp.Or(checkVertices(vertices, 2), checkCount("links for each new vertex", links, 1, vertices-1)); err != nil {
		return nil, err
	}
	edges := int64(vertices-links) * int64(links)
	return build(int64(vertices), edges, opts, func(d *draft) {
		// gonum's generator reweights all vertices after each new one, which
		// takes quadratic time. Here a vertex is listed once for each of its
		// edges, so that an even draw from the list goes by degree.
		ends := make([]int32, 0, 2*edges)
		lastJoined := make([]int, vertices)
		join := func(u, v int) {
			lastJoined[u], ends = v, append(ends, int32(u), int32(v))
			d.join(u, v)
		}
		for u := range links {
			join(u, links)
		}
		for v := links + 1; v < vertices; v++ {
			for earlier := ends; len(ends) < len(earlier)+2*links; {
				if u := int(earlier[d.random.IntN(len(earlier))]); lastJoined[u] != v {
					join(u, v)
				}
			}
		}
	})
}

// Tree returns a tree drawn evenly from all those on the given vertices.
func Tree(vertices int, opts Options) (*instance.Instance, error) {
	return buildTree(vertices, opts, func(d *draft) {
		// This is Aldous's construction. gonum has only balanced trees.
		label := d.random.Perm(vertices)
		for v := 1; v < vertices; v++ {
			d.join(label[min(d.random.IntN(vertices), v-1)], label[v])
		}
	})
}

// Hypergraph returns edges that each draw their number of ends from a range, and
// then that many distinct vertices. They are drawn independently, so two may have
// the same ends. There may be at most 100 million ends in all.
func Hypergraph(vertices, edges int, ends Range, opts Options) (*instance.Instance, error) {
	if err := cmp.Or(checkVertices(vertices, 1), checkCount("edges", edges, 0, maxEdges)); err != nil {
		return nil, err
	}
	err := ends.check(func(x float64) error {
		if x != math.Trunc(x) || x < 1 || x > float64(vertices) {
			return fmt.Errorf("must be whole, and from 1 to the number of vertices, %d", vertices)
		}
		return nil
	})
	if err != nil {
		return nil, fmt.Errorf("the number of ends %v %w", ends, err)
	}
	fewest, most := int(ends.Min), int(ends.Max)
	if err := checkCount("ends in all", int64(edges)*int64(most), 0, maxEnds); err != nil {
		return nil, err
	}
	return build(int64(vertices), int64(edges), opts, func(d *draft) {
		deck := make([]instance.Vertex, vertices)
		for v := range deck {
			deck[v] = instance.Vertex(v)
		}
		for range edges {
			hand := deck[:fewest+d.random.IntN(most-fewest+1)]
			for i := range hand {
				j := i + d.random.IntN(vertices-i)
				deck[i], deck[j] = deck[j], deck[i]
			}
			slices.Sort(hand)
			d.addEdge(hand...)
		}
	})
}
