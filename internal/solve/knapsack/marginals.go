package knapsack

import "github.com/capcover/capcover/internal/solve/buffer"

// Marginals sets, for each item, the least net cost of v if it must take the item, and if
// it must leave it. It may reorder the items first.
//
// With more than undecidedItems unequal demands, the values are those of good choices: only
// the items nearest to the break-even rate are tried both ways.
func (s *Solver) Marginals(v *Vertex, bonus int64, items []Item, with, without []int64) {
	s.Work += 4*int64(len(items)) + 4
	switch first := v.CopiesFor(0); {
	case first > v.Extra:
		for i := range items {
			with[i], without[i] = Impossible, 0
		}
	case v.Pending <= v.Room+first*v.Capacity:
		all := first*v.Weight - bonus
		for _, item := range items {
			all -= s.Prices[item.Edge]
		}
		for i, item := range items {
			with[i], without[i] = all, min(0, all+s.Prices[item.Edge])
		}
	case s.Demands == nil:
		s.unitMarginals(v, bonus, items, with, without)
	default:
		s.unequalMarginals(v, bonus, items, with, without)
	}
}

// unitMarginals tries the copies next to the best, since one edge moves that by at most one.
func (s *Solver) unitMarginals(v *Vertex, bonus int64, items []Item, with, without []int64) {
	s.sortByPrice(items)
	n := int64(len(items))
	money := buffer.Sized(s.money, len(items)+1)
	money[0] = 0
	for i, item := range items {
		money[i+1] = money[i] + s.Prices[item.Edge]
		with[i], without[i] = Impossible, 0
	}
	s.money = money
	income := func(copies int64) int64 { return money[min(n, v.Room+copies*v.Capacity)] }
	first := v.CopiesFor(0)
	peak := first
	for peak < v.Extra && income(peak+1)-income(peak) > v.Weight {
		peak++
	}
	for copies := max(first, peak-1); copies <= min(peak+1, v.Extra); copies++ {
		cost, room := copies*v.Weight-bonus, min(n, v.Room+copies*v.Capacity)
		net, withNext, withoutLast := cost-money[room], cost-money[min(room+1, n)], int64(Impossible)
		for i := range room {
			with[i], without[i] = min(with[i], net), min(without[i], withNext+money[i+1]-money[i])
		}
		if room > 0 {
			withoutLast = cost - money[room-1]
		}
		for i := room; i < n; i++ {
			with[i], without[i] = min(with[i], withoutLast-money[i+1]+money[i]), min(without[i], net)
		}
	}
	s.Work += 6 * n
}

// undecidedItems is the most items of unequal demand that Marginals tries in all combinations.
const undecidedItems = 10

// A marginalist works out the marginals of unequal demands from lists of undominated
// states. It halves the undecided items again and again, adding one half to the list while
// it studies the other, until the list lacks only one item.
type marginalist struct {
	*Solver
	v             *Vertex
	bonus         int64
	with, without []int64
}

func (s *Solver) unequalMarginals(v *Vertex, bonus int64, items []Item, with, without []int64) {
	s.sortByRate(items)
	n, edge := len(items), 0
	for breakEven := float64(v.Weight) / float64(v.Capacity); edge < n && s.load[edge+1] <= v.Room+v.Extra*v.Capacity; edge++ {
		if s.offers[edge].rate <= breakEven && s.load[edge+1] > v.Room+v.CopiesFor(0)*v.Capacity {
			break
		}
	}
	from := max(0, min(edge-undecidedItems/2, n-undecidedItems))
	to := min(n, from+undecidedItems)
	m := marginalist{s, v, bonus, with, without}
	s.lists[0] = append(s.lists[0][:0], state{load: s.load[from], money: s.money[from]})
	m.study(0, from, to)
	if to-from == n {
		return
	}
	all := m.extend(0, from, to)
	best := m.best(all, 0, 0)
	for i := range from {
		with[i], without[i] = best, min(0, m.best(all, s.load[i]-s.load[i+1], s.money[i]-s.money[i+1]))
	}
	for i := to; i < n; i++ {
		with[i], without[i] = m.best(all, s.load[i+1]-s.load[i], s.money[i+1]-s.money[i]), min(0, best)
	}
}

// study sets the marginals of some offers, given the list of a level for all others.
func (m *marginalist) study(level, from, to int) {
	if to-from == 1 {
		m.with[from] = m.best(m.lists[level], m.load[to]-m.load[from], m.money[to]-m.money[from])
		m.without[from] = min(0, m.best(m.lists[level], 0, 0))
	} else if to > from {
		middle := (from + to) / 2
		m.extend(level, middle, to)
		m.study(level+1, from, middle)
		m.extend(level, from, middle)
		m.study(level+1, middle, to)
	}
}

// extend makes the next level's list from that of a level and some more offers.
func (m *marginalist) extend(level, from, to int) []state {
	list := m.lists[level]
	for i := from; i < to; i++ {
		m.merged = merge(m.merged[:0], list, state{load: m.load[i+1] - m.load[i], money: m.money[i+1] - m.money[i]})
		list, m.merged = m.merged, m.lists[level+1]
		m.lists[level+1] = list
		m.Work += 4 * int64(len(list)+1)
	}
	return list
}

// best returns the least net cost of any state of a list, with some more load and money.
func (m *marginalist) best(list []state, load, money int64) int64 {
	v, best := m.v, int64(Impossible)
	m.Work += int64(len(list)) + 4
	for i := 0; i < len(list); {
		copies := v.CopiesFor(list[i].load + load)
		if copies > v.Extra {
			break
		}
		room := v.Room + copies*v.Capacity - load
		for i++; i < len(list) && list[i].load <= room; {
			i++
		}
		best = min(best, copies*v.Weight-list[i-1].money-money-m.bonus)
	}
	return best
}
