package model

import "slices"

// A literal is a 0-1 column or its complement. Without a column it is the
// constant 0 or its complement.
type literal struct {
	column     int32
	complement bool
}

var (
	never  = literal{column: none}
	always = never.not()
)

func (l literal) not() literal { return literal{l.column, !l.complement} }

func (l literal) value(values []float64) float64 {
	var x float64
	if l.column != none {
		x = values[l.column]
	}
	if l.complement {
		return 1 - x
	}
	return x
}

// add adds coefficient times l to the left side of r.
func (r *Row) add(coefficient float64, l literal) {
	if l.complement {
		r.Lower -= coefficient
		coefficient = -coefficient
	}
	if l.column != none && coefficient != 0 {
		r.Terms = append(r.Terms, Term{int(l.column), coefficient})
	}
}

// reset empties r for reuse.
func (r *Row) reset(lower float64) *Row {
	r.Terms, r.Lower = r.Terms[:0], lower
	return r
}

// merged sums the terms that share a column.
func (r *Row) merged() Row {
	slices.SortStableFunc(r.Terms, func(a, b Term) int { return a.Column - b.Column })
	kept := r.Terms[:0]
	for _, t := range r.Terms {
		if last := len(kept) - 1; last >= 0 && kept[last].Column == t.Column {
			kept[last].Coefficient += t.Coefficient
		} else {
			kept = append(kept, t)
		}
	}
	return Row{Terms: kept, Lower: r.Lower}
}

// shortfall returns by how much the values break r.
func (r *Row) shortfall(values []float64) float64 {
	missing := r.Lower
	for _, t := range r.Terms {
		missing -= t.Coefficient * values[t.Column]
	}
	return missing
}
