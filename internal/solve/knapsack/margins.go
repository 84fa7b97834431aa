package knapsack

import "math"

// An option is a number of copies near the best.
type option struct{ cost, room, income float64 }

// Margins returns the least cost, less the income from the other items, of the open
// vertex with item i and without it.
//
// It tries the numbers of copies next to the best. That is exact for unit demands,
// where one edge more or less moves the best by at most one, and otherwise close.
func (s *Sack) Margins(i int) (with, without float64) {
	if len(s.options) == 0 {
		s.listOptions()
	}
	item := s.Items[i]
	price := item.Rate * item.Demand
	with, without = math.Inf(1), math.Inf(1)
	for _, o := range s.options {
		in, out := o.income-price, o.income
		if s.load[i+1] > o.room {
			if in = math.Inf(-1); item.Demand <= o.room {
				in, _ = s.Fill(o.room - item.Demand)
			}
		}
		if s.load[i] < o.room {
			out, _ = s.Fill(o.room + item.Demand)
			out -= price
		}
		if o.cost-in < with {
			with = o.cost - in
		}
		if o.cost-out < without {
			without = o.cost - out
		}
	}
	if math.IsInf(with, 1) { // the item is larger than all those copies
		with = s.weight * math.Ceil(item.Demand/s.capacity)
	}
	return with, without
}

func (s *Sack) listOptions() {
	for copies := max(1, s.least-1); copies <= min(s.most+1, s.limit); copies++ {
		o := option{cost: s.weight * float64(copies), room: s.Room(copies)}
		o.income, _ = s.Fill(o.room)
		if s.options = append(s.options, o); math.IsInf(o.room, 1) {
			return
		}
	}
}
