package knapsack

// Regrets sets, for each item, no more than what v loses against the net cost least by
// having to take it, and by having to leave it. That cost must be one that Solve has given.
// It may reorder the items first.
func (s *Solver) Regrets(v *Vertex, bonus, least int64, items []Item, taking, leaving []int64) {
	if s.Demands != nil && len(items) > undecidedItems && !v.Roomy() { // its marginals are only estimates
		clear(taking[:len(items)])
		clear(leaving[:len(items)])
		return
	}
	s.Marginals(v, bonus, items, taking, leaving)
	for i := range items {
		taking[i], leaving[i] = taking[i]-least, leaving[i]-least
	}
}
