// Package lazyheap orders vertices by a key that only ever grows.
//
// A change of key costs nothing when it happens: a stale entry is corrected when
// it comes to the top. The heap is four-way and typed, since container/heap would
// take most of an algorithm's time on a large graph.
package lazyheap

import (
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
)

const (
	width = 4
	// Of more than smallHeap vertices, only the least one in nearShare are kept in
	// order, as judged by a sample. That many stay in the cache.
	smallHeap, nearShare, sampleSize = 1 << 15, 12, 512
)

// A Heap holds the vertices whose key is finite.
type Heap struct {
	entries []entry // the heap proper
	far     []entry // in no order, with keys above the horizon
	horizon float64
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
	h := &Heap{key: key, far: make([]entry, n)}
	for v := range h.far {
		h.far[v].vertex = instance.Vertex(v)
	}
	return h
}

// Least returns the vertex with the least key, or false if all keys are infinite.
func (h *Heap) Least() (v instance.Vertex, key float64, ok bool) {
	for len(h.entries) > 0 || h.refill() {
		top := h.entries[0]
		switch key := h.key(top.vertex); {
		case key > h.horizon:
			last := h.entries[len(h.entries)-1]
			if h.entries = h.entries[:len(h.entries)-1]; len(h.entries) > 0 {
				h.sink(0, last)
			}
			if !math.IsInf(key, 1) {
				h.far = append(h.far, entry{key, top.vertex})
			}
		case key > top.key:
			h.sink(0, entry{key, top.vertex})
		default:
			return top.vertex, key, true
		}
	}
	return 0, 0, false
}

// refill moves the horizon out, and makes a heap of the vertices within it. It
// reports whether there are any.
func (h *Heap) refill() bool {
	far := h.far[:0]
	for _, e := range h.far {
		if e.key = h.key(e.vertex); !math.IsInf(e.key, 1) {
			far = append(far, e)
		}
	}
	h.horizon = math.MaxFloat64
	if len(far) > smallHeap {
		var sample []float64
		for i := 0; i < len(far); i += len(far) / sampleSize {
			sample = append(sample, far[i].key)
		}
		slices.Sort(sample)
		h.horizon = sample[len(sample)/nearShare]
	}
	h.far = far[:0]
	for _, e := range far {
		if e.key <= h.horizon {
			h.entries = append(h.entries, e)
		} else {
			h.far = append(h.far, e)
		}
	}
	for i := (len(h.entries)+width-2)/width - 1; i >= 0; i-- {
		h.sink(i, h.entries[i])
	}
	return len(h.entries) > 0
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
