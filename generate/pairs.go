package generate

import (
	"math/rand/v2"
	"slices"
)

// A pair is two vertices in one number, which sorts by the smaller and then the larger.
type pair uint64

func pairOf(u, v int) pair { return pair(min(u, v))<<32 | pair(max(u, v)) }

func (p pair) ends() (u, v int) { return int(p >> 32), int(uint32(p)) }

func pairsOf(vertices int) int64 { return int64(vertices) * int64(vertices-1) / 2 }

// drawPairs returns count distinct pairs in increasing order, with every such set
// equally likely. They should be at most half of all pairs.
//
// gonum's Gnm looks up each draw among the edges so far, and on a large graph
// those cache misses take many times longer than it does to sort out the repeats.
func drawPairs(vertices, count int, random *rand.Rand) []pair {
	pairs := make([]pair, 0, count)
	for len(pairs) < count {
		fresh := make([]pair, 0, count-len(pairs))
		for len(fresh) < cap(fresh) {
			if u, v := random.IntN(vertices), random.IntN(vertices); u != v {
				fresh = append(fresh, pairOf(u, v))
			}
		}
		slices.Sort(fresh)
		pairs = slices.Compact(merge(pairs, fresh))
	}
	return pairs
}

// merge adds one sorted list to another, in place from the back.
func merge(into, from []pair) []pair {
	kept := len(into)
	into = append(into, from...)
	for left := len(from); left > 0; {
		if last := kept + left - 1; kept > 0 && into[kept-1] > from[left-1] {
			into[last], kept = into[kept-1], kept-1
		} else {
			into[last], left = from[left-1], left-1
		}
	}
	return into
}

// joinAll joins every two vertices, but for a sorted list of pairs.
func (d *draft) joinAll(vertices int, leftOut []pair) {
	for u := range vertices {
		for v := u + 1; v < vertices; v++ {
			if len(leftOut) > 0 && leftOut[0] == pairOf(u, v) {
				leftOut = leftOut[1:]
			} else {
				d.join(u, v)
			}
		}
	}
}
