// Package lazyheap orders vertices by a key that only ever grows.
//
// A change of key costs nothing when it happens: a stale entry is corrected when
// it comes to the top. The heap is four-way and typed, since container/heap would
// take most of an algorithm's time on a large graph.
package lazyheap

import (
	"math"

	"github.com/capcover/capcover/instance"
)

const width = 4

// A Heap holds the vertices whose key is finite.
type Heap struct {
	entries []entry
	key     func(instance.Vertex) float64
}

type entry struct {
	key    float64
	vertex instance.Vertex
}

// before breaks ties by index, so that a run is repeatable.
func (a entry) before(b entry) bool {
	return a.key < b.key || a.key == b.key && a.vertex < b.vertex
}

// New returns a heap of the first n vertices.
func New(n int, key func(instance.Vertex) float64) *Heap {
	h := &Heap{entries: make([]entry, 0, n), key: key}
	for v := range instance.Vertex(n) {
		if k := key(v); !math.IsInf(k, 1) {
			h.entries = append(h.entries, entry{k, v})
		}
	}
	for i := (len(h.entries)+width-2)/width - 1; i >= 0; i-- {
		h.sink(i, h.entries[i])
	}
	return h
}

// Least returns the vertex with the least key, or false if all keys are infinite.
func (h *Heap) Least() (v instance.Vertex, key float64, ok bool) {
	for len(h.entries) > 0 {
		top := h.entries[0]
		switch key := h.key(top.vertex); {
		case math.IsInf(key, 1):
			last := h.entries[len(h.entries)-1]
			if h.entries = h.entries[:len(h.entries)-1]; len(h.entries) > 0 {
				h.sink(0, last)
			}
		case key > top.key:
			h.sink(0, entry{key, top.vertex})
		default:
			return top.vertex, key, true
		}
	}
	return 0, 0, false
}

// sink puts e at position i or below.
func (h *Heap) sink(i int, e entry) {
	entries := h.entries
	for first := width*i + 1; first < len(entries); first = width*i + 1 {
		least := first
		for child := first + 1; child < min(first+width, len(entries)); child++ {
			if entries[child].before(entries[least]) {
				least = child
			}
		}
		if !entries[least].before(e) {
			break
		}
		entries[i], i = entries[least], least
	}
	entries[i] = e
}
