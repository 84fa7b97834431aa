package lagrange

// Value returns the bound of the present prices, unrounded and unchecked.
func (r *Root) Value() float64 { return r.Money.Cost(r.ascent.Evaluate(r.Problem)) }
