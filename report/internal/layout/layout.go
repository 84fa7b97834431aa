// Package layout places the nodes of a small graph on a plane.
//
// Each component starts from gonum's multidimensional scaling of its path lengths, as in its
// IsomapR2, and is evened out by the stress majorization of Gansner, Koren
// and North, "Graph Drawing by Stress Majorization". The time is cubic in the nodes.
package layout

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// gap is the least room between two nodes, which an arrow needs to be seen.
const gap = 22

// Place returns the centres of boxes of the given sizes, and the size of the whole,
// whose corner is the origin. No boxes overlap, and the same input gives the same
// places. Links may be loops, and may repeat.
func Place(sizes []r2.Vec, links [][2]int) (centres []r2.Vec, whole r2.Vec) {
	neighbours := make([][]int, len(sizes))
	for _, l := range links {
		if u, v := l[0], l[1]; u != v && !slices.Contains(neighbours[u], v) {
			neighbours[u], neighbours[v] = append(neighbours[u], v), append(neighbours[v], u)
		}
	}
	var pieces []*piece
	placed := make([]bool, len(sizes))
	for v := range sizes {
		if placed[v] {
			continue
		}
		p := new(piece)
		p.nodes, _ = reach(neighbours, v)
		for _, u := range p.nodes {
			placed[u], p.sizes = true, append(p.sizes, sizes[u])
		}
		p.layOut(neighbours)
		pieces = append(pieces, p)
	}
	centres = make([]r2.Vec, len(sizes))
	return centres, pack(pieces, centres)
}

// reach returns the nodes of a component, and the number of links to each node.
func reach(neighbours [][]int, from int) (nodes []int, hops []float64) {
	nodes, hops = []int{from}, make([]float64, len(neighbours))
	for i := 0; i < len(nodes); i++ {
		for _, v := range neighbours[nodes[i]] {
			if v != from && hops[v] == 0 {
				nodes, hops[v] = append(nodes, v), hops[nodes[i]]+1
			}
		}
	}
	return nodes, hops
}

// pack sets the pieces on shelves, the tallest first, and returns the room they take.
func pack(pieces []*piece, centres []r2.Vec) (whole r2.Vec) {
	const between, shape, leastWidth = 1.5 * gap, 1.6, 480
	slices.SortStableFunc(pieces, func(a, b *piece) int { return cmp.Compare(b.bounds().Size().Y, a.bounds().Size().Y) })
	var area, widest float64
	for _, p := range pieces {
		size := p.bounds().Size()
		area, widest = area+(size.X+between)*(size.Y+between), max(widest, size.X)
	}
	shelf := max(widest, leastWidth, math.Sqrt(shape*area))
	var corner r2.Vec
	for _, p := range pieces {
		box := p.bounds()
		if corner.X+box.Size().X > shelf {
			corner = r2.Vec{Y: whole.Y + between}
		}
		for i, v := range p.nodes {
			centres[v] = r2.Add(corner, r2.Sub(p.at[i], box.Min))
		}
		far := r2.Add(corner, box.Size())
		whole, corner.X = r2.Vec{X: max(whole.X, far.X), Y: max(whole.Y, far.Y)}, far.X+between
	}
	return whole
}
