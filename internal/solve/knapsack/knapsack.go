// Package knapsack solves the problem of one vertex on its own: its edges offer
// prices, and it buys the copies and takes the edges that earn it most. Both the
// price bound and message passing do this for every vertex, over and over.
//
// With unequal demands a vertex may take a fraction of one edge, as it may in
// package validate.
package knapsack

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/slots"
)

// An Item is an edge as one of its ends sees it.
type Item struct {
	Rate   float64 // the price per demand
	Demand float64
	Edge   instance.Edge
	Slot   int32
}

// tinyDemand stands for a demand of 0, which gives such an edge a finite rate.
// It takes no room all the same.
const tinyDemand = 1e-9

// A Table has the items of every vertex, for the edges that it can take. Their
// order lasts, because prices change little from one round to the next.
type Table struct {
	Slots slots.Index

	in    *instance.Instance
	items []Item
	first []int32
}

// NewTable returns the items of an instance.
func NewTable(in *instance.Instance) *Table {
	t := &Table{in: in, first: make([]int32, in.NumVertices()+1), Slots: slots.NewIndex(in)}
	t.items = make([]Item, 0, t.Slots.Count())
	for v := range instance.Vertex(in.NumVertices()) {
		for _, e := range in.Incident(v) {
			if in.CanTake(v, e) {
				t.items = append(t.items, Item{Demand: max(float64(in.Demand(e)), tinyDemand), Edge: e, Slot: t.Slots.Of(e, v)})
			}
		}
		t.first[v+1] = int32(len(t.items))
	}
	return t
}

// FairShare is what an item would pay towards a full copy of v.
func (t *Table) FairShare(v instance.Vertex, item Item) float64 {
	held := float64(min(t.in.Capacity(v), t.in.IncidentDemand(v)))
	if item.Demand == tinyDemand {
		return t.in.Weight(v) / float64(len(t.Items(v)))
	}
	return t.in.Weight(v) * item.Demand / held
}

// Items returns the items of v, for the caller to set their rates.
func (t *Table) Items(v instance.Vertex) []Item { return t.items[t.first[v]:t.first[v+1]] }

// A Sack is one vertex with its items in order. It can be reused.
type Sack struct {
	Items []Item
	// Over the first i items:
	load, income []float64

	weight, capacity, total float64
	// The best number of copies is least or most, unless it is 0.
	least, most, limit int64
	options            []option
}

// Load sorts the items of v by falling rate and sums them up.
func (s *Sack) Load(t *Table, v instance.Vertex) {
	capacity := float64(t.in.Capacity(v))
	s.Items, s.options, s.least, s.most = t.Items(v), s.options[:0], 1, 1
	s.weight, s.capacity, s.total = t.in.Weight(v), capacity, float64(t.in.IncidentDemand(v))
	s.limit, _ = t.in.MaxCopies(v)
	oneCopy := t.in.IncidentDemand(v) <= t.in.Capacity(v) || capacity == 0
	if !oneCopy {
		sortByRate(s.Items)
	}

	s.load, s.income = slices.Grow(s.load[:0], len(s.Items)+1)[:len(s.Items)+1], slices.Grow(s.income[:0], len(s.Items)+1)[:len(s.Items)+1]
	s.load[0], s.income[0] = 0, 0
	var load, income, gainful float64
	breakEven := t.in.Weight(v) / capacity
	for i, item := range s.Items {
		if item.Demand != tinyDemand {
			load += item.Demand
		}
		income += float64(item.Rate * item.Demand)
		s.load[i+1], s.income[i+1] = load, income
		if item.Rate > breakEven {
			gainful = load
		}
	}
	if !oneCopy {
		full := int64(gainful / capacity)
		s.least, s.most = max(1, min(full, s.limit)), max(1, min(full+1, s.limit))
	}
}

// sortByRate is an insertion sort for as long as the items are nearly in order.
func sortByRate(items []Item) {
	budget := 8*len(items) + 256
	for i := 1; i < len(items); i++ {
		item, j := items[i], i
		for ; j > 0 && items[j-1].Rate < item.Rate; j-- {
			items[j] = items[j-1]
		}
		items[j] = item
		if budget -= i - j; budget < 0 {
			slices.SortFunc(items, func(a, b Item) int { return cmp.Compare(b.Rate, a.Rate) })
			return
		}
	}
}

// Room returns what some copies hold, which is infinite if they hold every item.
func (s *Sack) Room(copies int64) float64 {
	if room := float64(copies) * s.capacity; room < s.total && s.capacity > 0 {
		return room
	}
	return math.Inf(1)
}

// Best returns the least cost, less income, of the vertex if it is open, with the
// room that it then has.
func (s *Sack) Best() (net, room float64) {
	net = math.Inf(1)
	for copies := s.least; copies <= s.most; copies++ {
		r := s.Room(copies)
		if income, _ := s.Fill(r); float64(s.weight*float64(copies))-income < net {
			net, room = float64(s.weight*float64(copies))-income, r
		}
	}
	return net, room
}

// Share returns how much of item i fits into room, after the items before it.
func (s *Sack) Share(i int, room float64) float64 { return (room - s.load[i]) / s.Items[i].Demand }

// Fill returns the income from filling room with the items in order, and how many
// of them fit whole.
func (s *Sack) Fill(room float64) (income float64, whole int) {
	n := len(s.Items)
	if room >= s.load[n] {
		return s.income[n], n
	}
	// With equal demands, the guess is right.
	whole = min(int(room/s.load[n]*float64(n)), n-1)
	if s.load[whole] > room || s.load[whole+1] <= room {
		whole = sort.Search(n, func(i int) bool { return s.load[i+1] > room })
	}
	return s.income[whole] + float64(s.Items[whole].Rate*(room-s.load[whole])), whole
}
