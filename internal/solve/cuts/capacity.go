package cuts

import (
	"slices"

	"github.com/capcover/capcover/internal/solve/buffer"
	"github.com/capcover/capcover/internal/solve/proof"
	"github.com/capcover/capcover/internal/solve/residual"
)

// The ends of a set of edges must hold all its demand between them. That is a row on their
// copies, which the means satisfy. But copies are whole, so the row may be divided by a
// capacity and rounded, by mixed-integer rounding. For a dense set S of vertices with
// capacity k, this says that S has at least ceil(edges within S / k) copies.
//
// Rounding can only cut if the row is tight: each end either takes all that it can of the
// set, or is full with edges of the set. So a set grows from a fractional vertex until that holds.

const (
	// A set is given up once more than mostFull of its ends have to be full.
	mostFull = 30
	// mostDemand keeps the coefficients small.
	mostDemand = 1 << 20
	// Means that differ by less than noise count as equal.
	noise = 0.1
)

type capacities struct {
	*round
	inSet   []bool // by edge
	members []member

	edges         []int32 // of the set
	demand        int64
	touched, full []int32 // its ends, and those that have to be full
	lines         []line
	terms         []residual.Term
}

type member struct {
	offered       int64 // the demand of its edges in the set
	touched, full bool
	used          bool // in a row of this round
}

// A line is at least what a vertex holds of the set: first with a further copy, and next
// more with each after that. Rounding measures each from 0, or from the top if it is flipped.
type line struct {
	vertex      int32
	first, next int64
	proof.Hint
}

func (s *capacities) find(r *round) {
	s.round, s.inSet, s.members = r, buffer.Zeros(s.inSet, len(r.p.Edges)), buffer.Zeros(s.members, len(r.p.Vertices))
	for seed := range int32(len(r.p.Vertices)) {
		v := &r.p.Vertices[seed]
		if v.Roomy() || v.Capacity == 0 || fraction(v.MeanCopies) < noise || s.members[seed].used || r.room <= 0 {
			continue
		}
		used := s.grow(seed) && s.roundRow(v.Capacity)
		for _, e := range s.edges {
			s.inSet[e] = false
		}
		for _, u := range s.touched {
			s.members[u] = member{used: s.members[u].used || used && s.members[u].full}
		}
	}
}

// grow adds to the set the edges that its full ends take. It reports whether the set stays small.
func (s *capacities) grow(seed int32) bool {
	s.edges, s.demand, s.touched, s.full = s.edges[:0], 0, append(s.touched[:0], seed), append(s.full[:0], seed)
	s.members[seed].touched, s.members[seed].full = true, true
	for next := 0; next < len(s.full); next++ { //nolint:intrange // the list grows
		for _, item := range s.p.ItemsOf(&s.p.Vertices[s.full[next]]) {
			if s.work += 4; item.Share >= noise && !s.inSet[item.Edge] {
				s.addEdge(item.Edge)
			}
			if len(s.full) > mostFull || s.demand > mostDemand {
				return false
			}
		}
	}
	return true
}

func (s *capacities) addEdge(e int32) {
	s.inSet[e], s.edges, s.demand = true, append(s.edges, e), s.demand+s.p.Demand(e)
	for _, end := range s.ends.Of(e) {
		at := &s.members[end.Vertex]
		if at.offered += s.p.Demand(e); !at.touched {
			at.touched, s.touched = true, append(s.touched, end.Vertex)
		}
		if s.work += 4; !at.full && end.Share < s.p.Vertices[end.Vertex].MeanOpen-noise {
			at.full, s.full = true, append(s.full, end.Vertex)
		}
	}
}

// lineOf returns the line that touches what a vertex can hold at its mean copies, and
// what it is granted with no further copy. What it can hold is concave in the copies, so
// the line is nowhere below that.
func (s *capacities) lineOf(i int32) (l line, granted int64) {
	v := &s.p.Vertices[i]
	holds := func(copies int64) int64 { return min(s.members[i].offered, v.Room+min(copies, v.Extra)*v.Capacity) }
	copies := v.MeanCopies
	if !v.Open {
		copies = max(1, copies/max(v.MeanOpen, noise)) // given that it opens
	}
	at := max(0, min(int64(copies+noise), v.Extra))
	slope := holds(at+1) - holds(at)
	base := holds(at) - at*slope
	if v.Open {
		flip := 2*v.MeanCopies > float32(v.Extra)
		return line{i, slope, slope, proof.Hint{At: at, FlipFirst: flip, FlipNext: flip}}, base
	}
	hint := proof.Hint{At: at, FlipFirst: v.MeanOpen > 0.5, FlipNext: 2*(v.MeanCopies-v.MeanOpen) > float32(v.Extra-1)}
	return line{i, base + slope, slope, hint}, 0
}

// flipped returns what the flipped parts of a line add up to at most.
func (s *capacities) flipped(l line) (most int64) {
	if l.FlipFirst {
		most += l.first
	}
	if l.FlipNext {
		most += l.next * (s.p.Vertices[l.vertex].Extra - 1)
	}
	return most
}

// roundRow adds the rounded row of the set, if the means break it.
func (s *capacities) roundRow(divisor int64) bool {
	s.lines, s.terms, s.work = s.lines[:0], s.terms[:0], s.work+30*int64(len(s.touched))
	need := s.demand
	for _, i := range s.touched {
		if s.p.Vertices[i].Extra > mostDemand {
			return false
		}
		l, granted := s.lineOf(i)
		if need -= granted; s.p.Vertices[i].Extra > 0 {
			s.lines, need = append(s.lines, l), need-s.flipped(l)
		}
	}
	step := (need%divisor + divisor) % divisor
	if step == 0 {
		return false
	}
	rounded := func(a int64, flip bool) int64 {
		sign := int64(1)
		if flip {
			sign = -1
		}
		rest := (sign*a%divisor + divisor) % divisor
		return sign * ((sign*a-rest)/divisor*step + min(rest, step))
	}
	need = rounded(need, false)
	for _, l := range s.lines {
		l.first, l.next = rounded(l.first, l.FlipFirst), rounded(l.next, l.FlipNext)
		if need += s.flipped(l); l.first > 0 || l.next > 0 {
			s.terms = append(s.terms, residual.Term{Vertex: l.vertex, Open: int32(l.first - l.next), Each: int32(l.next)})
		}
	}
	added := s.add(need, s.terms, float32(step), noise)
	if added && s.p.Log != nil {
		s.hints = s.hints[:0]
		for _, i := range slices.Sorted(slices.Values(s.touched)) {
			l, _ := s.lineOf(i)
			s.hints = append(s.hints, l.Hint)
		}
		s.p.LogCut(true, divisor, s.edges, s.hints)
	}
	return added
}
