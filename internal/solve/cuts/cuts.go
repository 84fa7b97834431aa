// Package cuts finds rows that every solution of a problem satisfies, but that the mean
// answers of its relaxation break. Pricing them raises the bound.
//
// The means only choose the rows. Each row is derived in integer arithmetic.
package cuts

import (
	"github.com/capcover/capcover/internal/solve/proof"
	"github.com/capcover/capcover/internal/solve/residual"
)

const (
	// A row with no price is dropped once the means satisfy it by more than looseSlack.
	looseSlack = 0.1
	// Each kind of row may add terms up to this share of the items in one round.
	termShare = 0.3
	// rowWorth is a row's worth, as a share of the weight of its fractional vertices.
	rowWorth = 0.2
)

// A Separator adds rows to problems. It reuses its memory, so it serves one goroutine.
type Separator struct {
	round
	parities   parities
	capacities capacities
}

// A round is one call of Separate.
type round struct {
	p     *residual.Problem
	ends  residual.Ends
	seen  map[uint64]bool // the fingerprints of the rows
	room  int             // for more terms
	work  int64
	hints []proof.Hint // for the log
}

// Separate adds rows to a compact problem, and drops those that are of no more use. It
// returns how many it has added, and the work of that.
func (s *Separator) Separate(p *residual.Problem) (added int, work int64) {
	s.p, s.work = p, 3*int64(p.Size())
	p.DropRows(func(need int64, terms []residual.Term) bool { return s.slack(need, terms) > looseSlack })
	if clear(s.seen); s.seen == nil {
		s.seen = map[uint64]bool{}
	}
	for i := range p.Rows {
		s.seen[fingerprint(p.TermsOf(&p.Rows[i]))] = true
	}
	s.ends.List(p)
	before := len(p.Rows)
	for _, find := range [...]func(*round){s.parities.find, s.capacities.find} {
		s.room = int(termShare*float64(len(p.Items))) + 1
		find(&s.round)
	}
	return len(p.Rows) - before, s.work
}

// add adds a new row if the means break it by the given share of its step, which is what
// one copy counts for.
func (r *round) add(need int64, terms []residual.Term, step, share float32) bool {
	key := fingerprint(terms)
	if len(terms) == 0 || r.slack(need, terms) > -share*step || r.seen[key] {
		return false
	}
	var weight, fractional float32
	for _, t := range terms {
		v := &r.p.Vertices[t.Vertex]
		counts := fraction(v.MeanCopies) + 0.01
		weight, fractional = weight+float32(counts*float32(v.Weight)), fractional+counts
	}
	r.seen[key], r.room = true, r.room-len(terms)
	r.p.AddRow(need, terms, rowWorth*weight/fractional/max(1, fractional)/(step*step))
	return true
}

// slack returns by how much the means satisfy a row.
func (r *round) slack(need int64, terms []residual.Term) float32 {
	slack := -float32(need)
	for _, t := range terms {
		v := &r.p.Vertices[t.Vertex]
		slack += float32(float32(t.Open)*v.MeanOpen) + float32(float32(t.Each)*v.MeanCopies)
	}
	return slack
}

// fraction returns how far x is from a whole number.
func fraction(x float32) float32 {
	above := x - float32(int64(x))
	return min(above, 1-above)
}

// fingerprint is the same for the same terms in any order.
func fingerprint(terms []residual.Term) (hash uint64) {
	for _, t := range terms {
		x := (uint64(t.Vertex)<<32 + uint64(t.Open)<<16 + uint64(t.Each) + 1) * 0x9e3779b97f4a7c15
		hash += (x ^ x>>29) * 0xbf58476d1ce4e5b9
	}
	return hash
}
