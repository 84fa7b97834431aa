package localsearch

import (
	"math"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/slots"
)

// A table has each vertex's knapsack, with the edges that it can take.
type table struct {
	slots    slots.Index
	pairs    bool // every edge has two ends, whose slots differ in the last bit
	roomy    bool // every vertex can take all its edges with one copy
	skewed   bool // some demand is many times the mean
	vertices []knapsack.Vertex
	first    []int32 // of each vertex's places in the lists below
	ends     []end
	demands  []int64 // nil if each is 1
	// An item's edge is its place among those of its vertex. The items stay in the order of the
	// last prices, which change little from one pass to the next.
	items []knapsack.Item
}

type end struct {
	edge instance.Edge
	slot int32
}

// newTable takes the scale of money from a cover, which may be nil.
func newTable(in *instance.Instance, cover *instance.Cover) *table {
	most := math.Inf(1)
	if cover != nil {
		most = in.Cost(cover.Copies)
	}
	money := knapsack.NewMoney(in, most)
	t := &table{slots: slots.NewIndex(in), vertices: make([]knapsack.Vertex, in.NumVertices()), first: make([]int32, in.NumVertices()+1)}
	t.pairs = in.MostEnds() == 2 && t.slots.Count() == 2*in.NumEdges()
	t.roomy = true
	t.ends, t.items = make([]end, 0, t.slots.Count()), make([]knapsack.Item, 0, t.slots.Count())
	if !knapsack.Counted(in) {
		t.demands = make([]int64, 0, t.slots.Count())
	}
	for v := range instance.Vertex(in.NumVertices()) {
		t.vertices[v] = knapsack.NewVertex(in, v, money)
		for _, e := range in.Incident(v) {
			if in.CanTake(v, e) {
				t.items = append(t.items, knapsack.Item{Edge: int32(len(t.ends)) - t.first[v]})
				if t.ends = append(t.ends, end{e, t.slots.Of(e, v)}); t.demands != nil {
					t.demands = append(t.demands, int64(in.Demand(e)))
				}
			}
		}
		t.first[v+1] = int32(len(t.ends))
		t.roomy = t.roomy && in.IncidentDemand(v) <= in.Capacity(v) && len(t.endsOf(v)) == len(in.Incident(v))
	}
	t.skewed = skewed(t.demands)
	return t
}

func skewed(demands []int64) bool {
	const manyTimes = 4
	var total, largest float64
	for _, demand := range demands {
		total, largest = total+float64(demand), max(largest, float64(demand))
	}
	return largest*float64(len(demands)) > manyTimes*total
}

func (t *table) endsOf(v instance.Vertex) []end { return t.ends[t.first[v]:t.first[v+1]] }
