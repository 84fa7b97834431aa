package instance

import (
	"math"
	"slices"
	"strconv"

	"github.com/capcover/capcover/internal/text/number"
)

// Builder returns a builder that holds a copy of the instance, with the same indices, to be
// changed and built again.
func (in *Instance) Builder() *Builder {
	b := new(Builder)
	for v := range Vertex(in.NumVertices()) {
		b.AddVertex(in.names[v], in.weights[v], in.number(in.capacities[v]))
		if limit, limited := in.MaxCopies(v); limited {
			b.LimitCopies(v, limit)
		}
	}
	b.draft.minCopies, b.draft.owned = slices.Clone(in.minCopies), slices.Clone(in.owned)
	b.draft.edgeNames = slices.Clone(in.edgeNames)
	for e := range Edge(in.NumEdges()) {
		b.AddEdgeWithDemand(in.number(in.Demand(e)), in.Ends(e)...)
	}
	return b
}

// number returns the number from which a Builder made an amount.
func (in *Instance) number(a Amount) float64 {
	if a == UnlimitedAmount {
		return Unlimited
	}
	if in.decimals == 0 && a < 1<<53 {
		return float64(a)
	}
	x, _ := strconv.ParseFloat(in.FormatAmount(a), 64) // it is a decimal number
	return x
}

// NameEdge gives e a name, by which results and plans know it. Several edges may have the same.
func (b *Builder) NameEdge(e Edge, name string) {
	if e < 0 || int(e) >= b.draft.NumEdges() {
		b.fail("name %q: there is no edge with index %d", name, e)
		return
	}
	if b.draft.edgeNames == nil {
		b.draft.edgeNames = make([]string, 0, cap(b.draft.firstEnd))
	}
	b.draft.edgeNames = padded(b.draft.edgeNames, int(e)+1)
	b.draft.edgeNames[e] = name
}

// SetWeight changes the price of a copy of v.
func (b *Builder) SetWeight(v Vertex, weight float64) {
	if !b.knows(v, "weight") {
		return
	}
	if err := number.CheckWeight(weight); err != nil {
		b.fail("vertex %q: weight %v %v", b.draft.names[v], weight, err)
	}
	b.draft.weights[v] = math.Abs(weight) // no -0
}

// SetCapacity changes what a copy of v holds.
func (b *Builder) SetCapacity(v Vertex, capacity float64) {
	if !b.knows(v, "capacity") {
		return
	}
	if !isUnlimited(capacity) {
		if err := number.CheckAmount(capacity); err != nil {
			b.fail("vertex %q: capacity %v %v", b.draft.names[v], capacity, err)
		}
	}
	b.capacities[v] = capacity
}

// LimitCopies allows a cover at most the given copies of v, with those that are owned.
func (b *Builder) LimitCopies(v Vertex, copies int64) {
	if b.knows(v, "limit on copies") && b.isCount(v, "max_copies", copies) {
		b.draft.maxCopies[v] = copies
	}
}

// RequireCopies makes every cover have at least the given copies of v, even with no edge.
func (b *Builder) RequireCopies(v Vertex, copies int64) {
	b.setCount(&b.draft.minCopies, v, "min_copies", copies)
}

// OwnCopies says that so many copies of v are there already, and cost nothing.
func (b *Builder) OwnCopies(v Vertex, copies int64) { b.setCount(&b.draft.owned, v, "owned", copies) }

// setCount sets an entry of a list that is only as long as it has to be, until Build.
func (b *Builder) setCount(counts *[]int64, v Vertex, attribute string, copies int64) {
	if !b.knows(v, attribute) || !b.isCount(v, attribute, copies) {
		return
	}
	if copies > mostCopies {
		b.fail("vertex %q: %s %d is above 1e18", b.draft.names[v], attribute, copies)
	}
	*counts = padded(*counts, int(v)+1)
	(*counts)[v] = copies
}

// mostCopies leaves room to add the copies that any load needs.
const mostCopies = 1e18

func padded[T any](values []T, length int) []T {
	return append(values, make([]T, max(0, length-len(values)))...)
}

func (b *Builder) knows(v Vertex, attribute string) bool {
	if !b.has(v) {
		b.fail("%s: there is no vertex with index %d", attribute, v)
	}
	return b.has(v)
}

func (b *Builder) isCount(v Vertex, attribute string, copies int64) bool {
	if copies < 0 {
		b.fail("vertex %q: %s %d is negative", b.draft.names[v], attribute, copies)
	}
	return copies >= 0
}

// checkCounts completes a list of least copies, and sees that max_copies allows them.
func (b *Builder) checkCounts(counts *[]int64, attribute string) {
	if *counts != nil {
		*counts = padded(*counts, len(b.capacities))
	}
	for v, copies := range *counts {
		if limit := b.draft.maxCopies[v]; limit != noLimit && copies > limit {
			b.fail("vertex %q: %s %d is above its max_copies of %d", b.draft.names[v], attribute, copies, limit)
		}
	}
}
