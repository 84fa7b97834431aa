package presolve

import (
	"math"
	"math/bits"
	"slices"

	"github.com/capcover/capcover/instance"
)

const (
	// A block is solved by trying every assignment of at most this many links.
	maxBlockLinks = 14
	// Each of its vertices is solved for every set of its links, so it must have few leaves.
	maxBlockLeaves = 64
	// noCut is the cut vertex of a block that is a whole component.
	noCut = -1
)

// A block is a few vertices that touch the rest of the graph at one cut vertex.
type block struct {
	cut      instance.Vertex
	vertices []instance.Vertex
	inner    []instance.Edge // its links, but for those to the cut vertex
	outer    []instance.Edge // those
}

// foldSmallBlock folds a block that holds v, and is a whole component or hangs on a
// neighbour of v.
func (r *reducer) foldSmallBlock(v instance.Vertex) bool {
	if len(r.linksOf(v)) > maxBlockLinks/2 {
		return false
	}
	cuts := []instance.Vertex{noCut}
	for _, e := range r.linksOf(v) {
		if u, isPair := r.across(e, v); isPair {
			cuts = append(cuts, u)
		}
	}
	return slices.ContainsFunc(cuts, func(cut instance.Vertex) bool {
		b := r.blockAround(v, cut)
		return b != nil && r.foldBlock(b)
	})
}

// blockAround returns all that v reaches without passing cut, if that is small.
func (r *reducer) blockAround(v, cut instance.Vertex) *block {
	var vertexSpace [maxBlockLinks + 2]instance.Vertex
	var innerSpace, outerSpace [maxBlockLinks + 1]instance.Edge
	vertices, inner, outer := append(vertexSpace[:0], v), innerSpace[:0], outerSpace[:0]
	for i := 0; i < len(vertices); i++ {
		at := vertices[i]
		r.work--
		if len(r.vertices[at].links) > maxBlockLinks || len(r.vertices[at].leaves) > maxBlockLeaves || !r.canChoose(at) {
			return nil
		}
		for _, e := range r.vertices[at].links {
			if r.isStale(e) || slices.Contains(inner, e) {
				continue
			}
			u, isPair := r.across(e, at)
			switch {
			case !isPair || len(inner)+len(outer) == maxBlockLinks:
				return nil
			case u == cut:
				outer = append(outer, e)
			case slices.Contains(vertices, u):
				inner = append(inner, e)
			default:
				vertices, inner = append(vertices, u), append(inner, e)
			}
		}
	}
	return &block{cut: cut, vertices: slices.Clone(vertices), inner: slices.Clone(inner), outer: slices.Clone(outer)}
}

// A solved block is its best assignment, given what the cut vertex takes.
type solved struct {
	cost    float64
	owners  []instance.Vertex // of the outer links, and then the inner
	choices []choice          // by vertex of the block
}

// foldBlock replaces a block by leaves of its cut vertex, if leaves can mimic it.
//
// Let T(j) be the block's least cost when the cut vertex takes j of its links. If
// the savings T(j-1) - T(j) never grow with j, leaves with those surcharges cost the
// cut vertex just the same. With unequal demands a count does not say enough. But a
// roomy cut vertex takes all or none, so there one leaf will always do.
func (r *reducer) foldBlock(b *block) bool {
	allOrNone := len(b.outer) > 1 && r.roomy(b.cut)
	if len(b.outer) > 1 && !allOrNone && !r.in.EqualDemands() {
		return false
	}
	table := r.solveBlock(b)
	if allOrNone {
		table = []solved{table[0], table[len(b.outer)]}
	}
	savings := make([]float64, len(b.outer))
	for j := 1; j < len(table); j++ {
		if savings[j-1] = table[j-1].cost - table[j].cost; math.IsInf(table[0].cost, 1) || j > 1 && savings[j-1] > savings[j-2] {
			return false
		}
	}

	r.records = append(r.records, foldedBlock{b, table})
	r.offset += table[len(table)-1].cost
	for _, v := range b.vertices {
		r.vertices[v].gone = true
	}
	for _, e := range b.inner {
		r.unlink(e)
	}
	for i, e := range b.outer {
		r.makeLeaf(e, b.cut, savings[i])
	}
	return true
}

// foldedBlock records a block's best assignment for each number of leaves that its
// cut vertex may take.
type foldedBlock struct {
	*block
	table []solved
}

func (f foldedBlock) postsolve(_ *instance.Instance, assignment []instance.Vertex) {
	taken := 0
	for _, e := range f.outer {
		if assignment[e] == f.cut {
			taken++
		}
	}
	for i, e := range slices.Concat(f.outer, f.inner) {
		assignment[e] = f.table[taken].owners[i]
	}
	for i, v := range f.vertices {
		f.table[taken].choices[i].assign(v, assignment)
	}
}

// A member is a vertex of a block, solved for every set of its links.
type member struct {
	bits    []int // of its links in an assignment
	flip    int   // the links, among its own, that it takes when their bit is 0
	choices []choice
}

func (m *member) choice(assignment int) *choice {
	set := 0
	for i, bit := range m.bits {
		set |= assignment >> bit & 1 << i
	}
	return &m.choices[set^m.flip]
}

// solveBlock returns the block's best assignment for each number of links that the
// cut vertex takes. An assignment has a bit for each link, which picks its end.
func (r *reducer) solveBlock(b *block) []solved {
	links := slices.Concat(b.outer, b.inner)
	all := make([]member, len(b.vertices))
	for i, v := range b.vertices {
		all[i] = r.solveMember(v, links)
	}
	cutFlip := 0
	for i, e := range b.outer {
		if r.ends[e][0] == b.cut {
			cutFlip |= 1 << i
		}
	}

	table, best := slices.Repeat([]solved{{cost: math.Inf(1)}}, len(b.outer)+1), make([]int, len(b.outer)+1)
	r.work -= 1 << len(links) / 64
	for assignment := range 1 << len(links) {
		taken := bits.OnesCount(uint((assignment ^ cutFlip) & (1<<len(b.outer) - 1)))
		cost := 0.0
		for i := 0; i < len(all) && cost < table[taken].cost; i++ {
			cost += all[i].choice(assignment).cost
		}
		if cost < table[taken].cost {
			table[taken].cost, best[taken] = cost, assignment
		}
	}
	for taken, assignment := range best {
		for bit, e := range links {
			table[taken].owners = append(table[taken].owners, r.ends[e][assignment>>bit&1])
		}
		for i := range all {
			table[taken].choices = append(table[taken].choices, *all[i].choice(assignment))
		}
	}
	return table
}

func (r *reducer) solveMember(v instance.Vertex, links []instance.Edge) (m member) {
	var own []instance.Edge
	for bit, e := range links {
		if r.ends[e][0] == v {
			m.flip |= 1 << len(own)
		}
		if slices.Contains(r.ends[e], v) {
			m.bits, own = append(m.bits, bit), append(own, e)
		}
	}
	for set := range 1 << len(own) {
		m.choices = append(m.choices, r.choose(v, members(own, set)...))
	}
	return m
}
