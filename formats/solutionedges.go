package formats

import (
	"hash/maphash"

	"github.com/capcover/capcover/instance"
)

const noEdge instance.Edge = -1

// An edgeIndex finds edges by their names, their ends or both. An edge is free until it has an owner.
type edgeIndex struct {
	in     *instance.Instance
	owners []instance.Vertex
	cursor instance.Edge // no edge before it is free

	seed   maphash.Seed
	tables map[keyKind]chains // each is built for the first entry of its kind that is out of order
}

type keyKind struct{ hasName, hasEnds bool }

// chains link the edges that have one hash, in the instance's order. A link is 1 + an edge, or 0 for none.
type chains struct {
	heads map[uint64]instance.Edge
	next  []instance.Edge
}

// find returns the first free edge with the name and the distinct ends, or noEdge. One of the two may be empty.
func (x *edgeIndex) find(name string, ends []instance.Vertex) instance.Edge {
	kind := keyKind{name != "", len(ends) > 0}
	hash := x.hash(kind, name, ends)
	for int(x.cursor) < len(x.owners) && x.owners[x.cursor] != noVertex {
		x.cursor++
	}
	if int(x.cursor) < len(x.owners) && x.hash(kind, x.in.EdgeName(x.cursor), x.in.Ends(x.cursor)) == hash {
		return x.cursor
	}
	table, isBuilt := x.tables[kind]
	if !isBuilt {
		table = chains{make(map[uint64]instance.Edge, len(x.owners)), make([]instance.Edge, len(x.owners))}
		for e := instance.Edge(len(x.owners)) - 1; e >= x.cursor; e-- {
			own := x.hash(kind, x.in.EdgeName(e), x.in.Ends(e))
			table.next[e], table.heads[own] = table.heads[own], e+1
		}
		x.tables[kind] = table
	}
	e := table.heads[hash] - 1
	for ; e != noEdge && x.owners[e] != noVertex; e = table.next[e] - 1 {
		table.heads[hash] = table.next[e] // or parallel edges would take quadratic time
	}
	return e
}

// hash is a sum, which ignores the order of the ends. Its 64 random bits stand for the name and the ends.
func (x *edgeIndex) hash(kind keyKind, name string, ends []instance.Vertex) (sum uint64) {
	if kind.hasName {
		sum = maphash.String(x.seed, name)
	}
	for i := 0; kind.hasEnds && i < len(ends); i++ {
		sum += maphash.Comparable(x.seed, ends[i])
	}
	return sum
}
