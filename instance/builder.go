package instance

import (
	"fmt"
	"hash/maphash"
	"math"
	"math/bits"
	"slices"

	"github.com/capcover/capcover/internal/text/number"
)

// Unlimited is the capacity of a vertex whose one copy holds any load. Positive
// infinity means the same.
const Unlimited = math.MaxFloat64

// maxTotalDemand leaves room to add any two loads without overflow.
const maxTotalDemand = math.MaxInt64 / 2

// mostReserved keeps a wild hint to Grow from exhausting memory.
const mostReserved = 1 << 26

// A Builder collects vertices and edges for an [Instance]. The zero value is
// ready to use. Its methods keep the first mistake for Build to report.
//
// Weights are finite numbers from 0 up. Capacities and demands are numbers from
// 0 to 1e18 with at most six decimals.
type Builder struct {
	draft      Instance
	capacities []float64
	demands    []float64 // nil while every demand is 1
	lastEdge   []Edge    // for each vertex, 1 + the last edge that named it
	err        error
}

// Grow makes room for more vertices and two-ended edges. It only saves time
// and memory.
func (b *Builder) Grow(vertices, edges int) {
	vertices, edges = min(max(0, vertices), mostReserved), min(max(0, edges), mostReserved)
	b.draft.names = slices.Grow(b.draft.names, vertices)
	b.draft.weights = slices.Grow(b.draft.weights, vertices)
	b.draft.maxCopies = slices.Grow(b.draft.maxCopies, vertices)
	b.capacities = slices.Grow(b.capacities, vertices)
	b.lastEdge = slices.Grow(b.lastEdge, vertices)
	b.draft.ends = slices.Grow(b.draft.ends, 2*edges)
	b.draft.firstEnd = slices.Grow(b.draft.firstEnd, edges+1)
}

// AddVertex adds a vertex, whose name must be new, and returns its index.
func (b *Builder) AddVertex(name string, weight, capacity float64) Vertex {
	v := Vertex(len(b.capacities))
	b.draft.names = append(b.draft.names, name)
	b.draft.weights = append(b.draft.weights, 0)
	b.draft.maxCopies = append(b.draft.maxCopies, noLimit)
	b.capacities = append(b.capacities, 0)
	b.lastEdge = append(b.lastEdge, 0)
	b.SetWeight(v, weight)
	b.SetCapacity(v, capacity)
	return v
}

// AddEdge adds an edge of demand 1 and returns its index. An end named twice
// counts once, so AddEdge(v, v) and AddEdge(v) are the same loop. Two edges with
// the same ends stay two edges. An edge with no end leaves the instance without a cover.
func (b *Builder) AddEdge(ends ...Vertex) Edge { return b.AddEdgeWithDemand(1, ends...) }

// AddEdgeWithDemand is AddEdge for any demand.
func (b *Builder) AddEdgeWithDemand(demand float64, ends ...Vertex) Edge {
	if len(b.draft.firstEnd) == 0 {
		b.draft.firstEnd = append(b.draft.firstEnd, 0)
	}
	e := Edge(b.draft.NumEdges())
	for _, v := range ends {
		if !b.has(v) {
			b.fail("edge %d: there is no vertex with index %d", e+1, v)
		} else if b.lastEdge[v] != e+1 {
			b.lastEdge[v] = e + 1
			b.draft.ends = append(b.draft.ends, v)
		}
	}
	b.draft.firstEnd = append(b.draft.firstEnd, int32(len(b.draft.ends)))

	if demand != 1 || b.demands != nil {
		if err := number.CheckAmount(demand); err != nil {
			b.fail("edge %d: demand %v %v", e+1, demand, err)
		}
		for len(b.demands) < int(e) {
			b.demands = append(b.demands, 1)
		}
		b.demands = append(b.demands, demand)
	}
	return e
}

// Build returns the instance, or the first mistake in it. It refuses numbers so
// large that a load or a cost could overflow. The Builder is empty afterwards.
func (b *Builder) Build() (*Instance, error) {
	defer func() { *b = Builder{} }()
	if len(b.draft.names) >= math.MaxInt32 || len(b.draft.ends) >= math.MaxInt32 {
		b.fail("an instance holds fewer than %d vertices, and as many edge ends", math.MaxInt32)
	}
	b.checkNames()
	if b.draft.edgeNames != nil {
		b.draft.edgeNames = padded(b.draft.edgeNames, b.draft.NumEdges())
	}
	b.checkCounts(&b.draft.minCopies, "min_copies")
	b.checkCounts(&b.draft.owned, "owned")
	if b.err == nil {
		b.scaleAmounts()
	}
	if b.err != nil {
		return nil, b.err
	}
	in := b.draft
	in.index()
	if err := in.chooseWeightScale(); err != nil {
		return nil, err
	}
	return &in, nil
}

// checkNames keeps only hashes, which is faster than a set of the names. It compares those that collide.
func (b *Builder) checkNames() {
	names, seed := b.draft.names, maphash.MakeSeed()
	seen := make([]uint64, 2<<bits.Len(uint(len(names))))
	mask := uint64(len(seen) - 1)
	for i, name := range names {
		hash := maphash.String(seed, name) | 1<<63 // never 0
		slot := hash & mask
		for ; seen[slot] != 0; slot = (slot + 1) & mask {
			if seen[slot] == hash && slices.Contains(names[:i], name) {
				b.fail("two vertices are named %q", name)
				return
			}
		}
		seen[slot] = hash
	}
}

// scaleAmounts turns the capacities and demands into integers.
func (b *Builder) scaleAmounts() {
	in := &b.draft
	for _, values := range [][]float64{b.capacities, b.demands} {
		for _, x := range values {
			in.decimals = max(in.decimals, number.Decimals(x))
		}
	}
	in.capacities = make([]Amount, len(b.capacities))
	for v, capacity := range b.capacities {
		in.capacities[v] = UnlimitedAmount
		if !isUnlimited(capacity) {
			in.capacities[v] = b.amount("capacity", capacity)
		}
	}

	in.equalDemand = b.amount("demand", 1)
	if b.demands == nil {
		return
	}
	in.demands = make([]Amount, len(b.demands))
	var total Amount
	for e, demand := range b.demands {
		in.demands[e] = b.amount("demand", demand)
		if total += in.demands[e]; total > maxTotalDemand {
			b.fail("the demands add up to more than %s; use a larger unit", in.FormatAmount(maxTotalDemand))
			return
		}
	}
}

func (b *Builder) amount(kind string, x float64) Amount {
	n, ok := number.Shift(x, b.draft.decimals)
	if !ok || n > maxTotalDemand {
		b.fail("%s %s is too large to hold exactly beside numbers with %d decimals",
			kind, number.Format(x), b.draft.decimals)
		return 0
	}
	return Amount(n)
}

func (b *Builder) has(v Vertex) bool { return v >= 0 && int(v) < len(b.capacities) }

func (b *Builder) fail(format string, args ...any) {
	if b.err == nil {
		b.err = fmt.Errorf(format, args...)
	}
}

func isUnlimited(capacity float64) bool { return capacity >= Unlimited }
