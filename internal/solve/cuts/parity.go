package cuts

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/capcover/capcover/internal/solve/buffer"
	"github.com/capcover/capcover/internal/solve/proof"
	"github.com/capcover/capcover/internal/solve/residual"
)

// Each edge needs an open end. Add up those rows for an odd number of edges, such that each
// vertex is counted an even number of times. Half of that sum may be rounded up, which makes
// a {0, 1/2}-cut. An odd cycle is the usual case. A vertex that is counted an odd number of
// times can be made even by one of its bounds, 0 or 1, but that adds slack.
//
// Such sums are found by Gaussian elimination modulo 2.

const (
	// Wider edges, and sums with more odd vertices, give rows too dense to be worth a price.
	mostEnds, mostOdd = 16, 40
	// A sum with less slack than 1 gives a broken row. One with mostSlack is given up, and each
	// of its edges counts for edgeSlack more, to keep it short.
	mostSlack, edgeSlack = 0.5, 0.02
	// A vertex that is within wholeMean of open or closed counts as that.
	wholeMean = 0.05
)

type parities struct {
	*round
	slacks []float32 // by edge
	sums   []sum
	broken []sum
	pool   []int32   // holds the lists of the sums
	with   [][]int32 // by vertex, the sums that may have it odd
	order  []int32
	terms  []residual.Term
	random rand.PCG
}

// A sum is a set of edges.
type sum struct {
	edges, odd []int32 // both in order; odd has only fractional vertices
	slack      float32
	oddNeed    bool // once each vertex is measured from the nearer of its bounds
	dead       bool
}

func (s *parities) find(r *round) {
	s.round, s.sums, s.broken, s.pool, s.order = r, s.sums[:0], s.broken[:0], s.pool[:0], s.order[:0]
	s.slacks = buffer.Sized(s.slacks, len(r.p.Edges))
	for len(s.with) < len(r.p.Vertices) {
		s.with = append(s.with, nil)
	}
	for e := range int32(len(r.p.Edges)) {
		s.start(e)
	}
	// Another order finds other rows.
	rand.New(&s.random).Shuffle(len(s.order), func(i, j int) { s.order[i], s.order[j] = s.order[j], s.order[i] })
	for _, v := range s.order {
		s.eliminate(v)
	}
	r.work += int64(8*len(s.pool) + 20*len(s.sums))

	slices.SortStableFunc(s.broken, func(a, b sum) int { return cmp.Compare(a.slack, b.slack) })
	for _, cut := range s.broken {
		if r.room > 0 {
			s.halve(cut.edges)
		}
	}
}

// start makes a sum of one edge, if that could be part of a broken row.
func (s *parities) start(e int32) {
	ends := s.ends.Of(e)
	if len(ends) > mostEnds {
		return
	}
	first, covered, oddNeed := len(s.pool), float32(0), true
	s.pool = append(s.pool, e)
	for _, end := range ends {
		v := &s.p.Vertices[end.Vertex]
		if v.Open {
			return
		}
		if covered, oddNeed = covered+v.MeanOpen, oddNeed != (v.MeanOpen > 0.5); fraction(v.MeanOpen) > wholeMean {
			s.pool = append(s.pool, end.Vertex)
		}
	}
	odd := s.pool[first+1:]
	if s.slacks[e] = max(0, covered-1) + edgeSlack; s.slacks[e] >= mostSlack || len(odd) == 0 {
		return
	}
	for _, v := range odd {
		if s.with[v] = append(s.with[v], int32(len(s.sums))); len(s.with[v]) == 1 {
			s.order = append(s.order, v)
		}
	}
	s.sums = append(s.sums, sum{edges: s.pool[first : first+1], odd: odd, slack: s.slacks[e], oddNeed: oddNeed})
}

// eliminate makes v even in all sums, by adding to them the best one that has it odd.
func (s *parities) eliminate(v int32) {
	hasOdd := func(at *sum) bool { return !at.dead && slices.Contains(at.odd, v) }
	var pivot *sum
	var least float32
	for _, i := range s.with[v] {
		at := &s.sums[i]
		if cost := at.slack + float32(edgeSlack*float32(len(at.odd))); hasOdd(at) && (pivot == nil || cost < least) {
			pivot, least = at, cost
		}
	}
	if pivot != nil {
		pivot.dead = true
	}
	for _, i := range s.with[v] {
		if hasOdd(&s.sums[i]) && s.combine(&s.sums[i], pivot) {
			for _, u := range pivot.odd {
				if u != v {
					s.with[u] = append(s.with[u], i)
				}
			}
		}
	}
	s.with[v] = s.with[v][:0]
}

// combine adds the pivot to a sum. It reports whether that lives on, being neither too slack
// nor a broken row already.
func (s *parities) combine(at, pivot *sum) bool {
	at.edges, at.odd = s.either(at.edges, pivot.edges), s.either(at.odd, pivot.odd)
	at.slack, at.oddNeed = 0, at.oddNeed != pivot.oddNeed
	for _, e := range at.edges {
		at.slack += s.slacks[e]
	}
	evened := *at
	for _, v := range at.odd {
		evened.slack += fraction(s.p.Vertices[v].MeanOpen)
	}
	broken := evened.oddNeed && evened.slack < mostSlack
	if broken {
		s.broken = append(s.broken, evened)
	}
	at.dead = broken || at.slack >= mostSlack || len(at.odd) > mostOdd
	return !at.dead
}

// either returns what is in exactly one of two sorted lists.
func (s *parities) either(a, b []int32) []int32 {
	first := len(s.pool)
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			s.pool, a = append(s.pool, a[0]), a[1:]
		case a[0] > b[0]:
			s.pool, b = append(s.pool, b[0]), b[1:]
		default:
			a, b = a[1:], b[1:]
		}
	}
	s.pool = append(append(s.pool, a...), b...)
	return s.pool[first:]
}

// halve adds the row for some edges.
func (s *parities) halve(edges []int32) {
	counted := s.order[:0]
	for _, e := range edges {
		for _, end := range s.ends.Of(e) {
			counted = append(counted, end.Vertex)
		}
	}
	slices.Sort(counted)
	need := int64(len(edges))
	s.order, s.terms, s.hints = counted, s.terms[:0], s.hints[:0]
	for len(counted) > 0 {
		v, times := counted[0], int32(0)
		for ; len(counted) > 0 && counted[0] == v; counted = counted[1:] {
			times++
		}
		flip := times%2 == 1 && s.p.Vertices[v].MeanOpen > 0.5
		if s.hints = append(s.hints, proof.Hint{FlipFirst: flip}); flip { // it is open at most once
			times, need = times-1, need-1
		}
		if times > 0 {
			s.terms = append(s.terms, residual.Term{Vertex: v, Open: (times + 1) / 2})
		}
	}
	if s.add((need+1)/2, s.terms, 1, wholeMean) && s.p.Log != nil {
		s.p.LogCut(false, 2, edges, s.hints)
	}
}
