package primaldual

import "github.com/capcover/capcover/instance"

type event struct {
	time   float64
	vertex instance.Vertex
}

// before breaks ties by index, so that a run is repeatable.
func (a event) before(b event) bool {
	return a.time < b.time || a.time == b.time && a.vertex < b.vertex
}

// A timeHeap has its earliest event first. It is four-way and typed, since
// container/heap would take most of the algorithm's time on a large graph.
type timeHeap []event

const heapWidth = 4

func (h timeHeap) init() {
	for i := (len(h)+heapWidth-2)/heapWidth - 1; i >= 0; i-- {
		h.sink(i, h[i])
	}
}

func (h *timeHeap) pop() {
	last := (*h)[len(*h)-1]
	if *h = (*h)[:len(*h)-1]; len(*h) > 0 {
		h.sink(0, last)
	}
}

func (h timeHeap) postponeFirst(time float64) { h.sink(0, event{time, h[0].vertex}) }

// sink puts e at position i or below.
func (h timeHeap) sink(i int, e event) {
	for first := heapWidth*i + 1; first < len(h); first = heapWidth*i + 1 {
		earliest := first
		for child := first + 1; child < min(first+heapWidth, len(h)); child++ {
			if h[child].before(h[earliest]) {
				earliest = child
			}
		}
		if !h[earliest].before(e) {
			break
		}
		h[i], i = h[earliest], earliest
	}
	h[i] = e
}
