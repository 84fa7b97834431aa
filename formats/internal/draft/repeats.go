package draft

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// A merger applies the rule for repeated edges.
type merger struct {
	*Draft
	dropped      []bool
	merged, kept int // kept are those that their names keep apart
	// firsts has the first edge with each name among those that repeat an edge.
	firsts map[namedRepeat]int
	// shared are the names that stand on edges with different ends. They are made when first needed.
	shared map[string]bool
}

type namedRepeat struct {
	of   int
	name string
}

// applyRepeatRule marks as dropped the edges that it merges into earlier ones.
func (d *Draft) applyRepeatRule(dropped []bool) {
	rule := d.Opts.Repeats
	if rule == keepRepeats || rule == "" && d.Multigraph || d.IsSetCover {
		return
	}
	m := &merger{Draft: d, dropped: dropped, firsts: make(map[namedRepeat]int)}
	d.findRepeatedPairs(dropped, m.merge)
	d.findRepeatedSets(m.merge)
	// Two such columns would describe the ends.
	names := slices.DeleteFunc(d.EdgeFields.passedOver(), func(c Column) bool { return !d.ID.mayBeMeantBy(c.Key) })
	switch count := number.Count(m.merged, "repeated edge", "repeated edges"); {
	case m.merged > 0 && rule == "" && d.Opts.IDFrom == "" && len(d.ID.texts) == 0 && len(names) == 1:
		d.whole().Fail(remark.Ambiguous, "some edges have the same ends, and %v may tell them apart; give %v if it does, or %v if they are one",
			names[0], remark.Flag("id-from", names[0].Choice()), remark.Flag("repeats", "merge"))
	case m.merged == 0 && m.kept > 0 && rule != "" && d.Opts.IDFrom == "":
		d.whole().Fail(remark.Unmatched, "%v merges nothing, since the edges with the same ends have different names; leave it out, or drop the names with %v",
			remark.Flag("repeats", rule), remark.Flag("id-from", None))
	case m.merged > 0 && rule == sumRepeats:
		d.Notef(remark.Merged, "merged %s by adding up the demands", count)
	case m.merged > 0:
		d.Notef(remark.Merged, "merged %s (direction is ignored); %v or sum counts every one", count, remark.Flag("repeats", keepRepeats))
	}
}

func (m *merger) merge(first, repeat int) {
	if name := m.ID.text(repeat); name != m.ID.text(first) {
		key := namedRepeat{first, name}
		var seen bool
		if first, seen = m.firsts[key]; !seen {
			m.firsts[key] = repeat
			m.kept++
			return
		}
	}
	m.merged++
	m.dropped[repeat] = true
	at, keep, sum := m.PlaceOf(repeat), remark.Flag("repeats", keepRepeats), remark.Flag("repeats", sumRepeats)
	switch {
	case m.Opts.Repeats == sumRepeats:
		total, err := addDemands(m.demandOf(first), m.demandOf(repeat))
		if err != nil {
			at.Fail(remark.BadValue, "edge %s: the sum of the demands %w", m.describeEdge(first), err)
		}
		m.Demand.set(first, total)
	case m.demandOf(first) != m.demandOf(repeat):
		at.Fail(remark.Ambiguous, "edge %s has the demand %s here, and %s before; keep both with %v, or add them up with %v",
			m.describeEdge(first), number.Format(m.demandOf(repeat)), number.Format(m.demandOf(first)), keep, sum)
	case m.Opts.Repeats == "" && m.hasDemands() && !m.isSecondListing(first, repeat):
		at.Fail(remark.Ambiguous, "edge %s is there twice with a demand, so it may be two edges (%v), one with both demands (%v), or one that is listed twice (%v)",
			m.describeEdge(first), keep, sum, remark.Flag("repeats", "merge"))
	}
}

// isSecondListing reports whether the format, or a name that no other edge has, shows a repeat to be the same edge.
func (m *merger) isSecondListing(first, repeat int) bool {
	if m.ListsTwice && m.EndsOf(first)[0] == m.EndsOf(repeat)[1] {
		return true
	}
	if m.shared == nil {
		m.shared = map[string]bool{"": true}
		endsOf := make(map[string][]instance.Vertex)
		for e, name := range m.ID.texts {
			ends := slices.Sorted(slices.Values(m.EndsOf(e)))
			if before, seen := endsOf[name]; seen && !slices.Equal(before, ends) {
				m.shared[name] = true
			}
			endsOf[name] = ends
		}
	}
	return !m.shared[m.ID.text(repeat)]
}

// addDemands adds in decimal, so that 0.1 and 0.2 make 0.3.
func addDemands(a, b float64) (float64, error) {
	decimals := max(number.Decimals(a), number.Decimals(b))
	if decimals == 0 && a+b < 1<<53 {
		return a + b, nil
	}
	x, xFits := number.Shift(a, decimals)
	y, yFits := number.Shift(b, decimals)
	if !xFits || !yFits || x > math.MaxInt64-y {
		return 0, number.ErrTooManyDigits
	}
	return number.ParseAmount([]byte(number.Unshift(x+y, decimals)))
}

// DropMirrors is for a file that may list each edge at both of its ends. If every
// edge but the loops is there once in each direction, with the same demand and name, it
// removes the second listings, which are then no repeats. There must be no hyperedge.
func (d *Draft) DropMirrors() {
	type listing struct {
		from, to instance.Vertex
		demand   float64
		name     string
	}
	d.ListsTwice = true
	waiting := make(map[listing]int)
	isMirror := make([]bool, d.NumEdges())
	for e := range isMirror {
		u, v, demand, name := d.Ends[2*e], d.Ends[2*e+1], d.demandOf(e), d.ID.text(e)
		switch back := (listing{v, u, demand, name}); {
		case u == v:
		case waiting[back] == 0:
			waiting[listing{u, v, demand, name}]++
		default:
			isMirror[e] = true
			if waiting[back]--; waiting[back] == 0 {
				delete(waiting, back)
			}
		}
	}
	if len(waiting) > 0 {
		return
	}
	d.Ends, d.Lines = without(d.Ends, isMirror, 2), without(d.Lines, isMirror, 1)
	for _, f := range d.EdgeFields.Fields {
		f.Values, f.texts = without(f.Values, isMirror, 1), without(f.texts, isMirror, 1)
	}
}

// without removes the items of the dropped edges.
func without[T any](items []T, dropped []bool, perEdge int) []T {
	kept := items[:0]
	for i, item := range items {
		if !dropped[i/perEdge] {
			kept = append(kept, item)
		}
	}
	return kept
}

// findRepeatedPairs calls found for each edge of two ends, or loop, that repeats an
// earlier one. It buckets the edges by their smaller ends, which takes linear
// time and a fraction of the memory of a map.
func (d *Draft) findRepeatedPairs(dropped []bool, found func(first, repeat int)) {
	n := d.Vertices.Size()
	next := make([]int32, n+1) // the free slot in each bucket
	for e, drop := range dropped {
		if ends := d.EndsOf(e); len(ends) == 2 && !drop {
			next[min(ends[0], ends[1])+1]++
		}
	}
	for v := range n {
		next[v+1] += next[v]
	}
	type entry struct {
		larger instance.Vertex
		edge   int32
	}
	entries := make([]entry, next[n])
	for e, drop := range dropped {
		if ends := d.EndsOf(e); len(ends) == 2 && !drop {
			smaller := min(ends[0], ends[1])
			entries[next[smaller]] = entry{max(ends[0], ends[1]), int32(e)}
			next[smaller]++
		}
	}

	// seen holds 1 + a slot that has the vertex as its larger end. A slot before
	// the current bucket is stale, so nothing needs clearing.
	seen := make([]int32, n)
	var start int32
	for _, end := range next[:n] {
		for slot := start; slot < end; slot++ {
			this := entries[slot]
			if seen[this.larger] <= start {
				seen[this.larger] = slot + 1
			} else {
				found(int(entries[seen[this.larger]-1].edge), int(this.edge))
			}
		}
		start = end
	}
}

// findRepeatedSets does the same for the other edges.
func (d *Draft) findRepeatedSets(found func(first, repeat int)) {
	firsts := make(map[string]int)
	var sorted []instance.Vertex
	var key []byte
	for e := 0; d.firstEnd != nil && e < d.NumEdges(); e++ {
		if len(d.EndsOf(e)) == 2 {
			continue
		}
		sorted, key = append(sorted[:0], d.EndsOf(e)...), key[:0]
		slices.Sort(sorted)
		for _, v := range sorted {
			key = binary.AppendUvarint(key, uint64(v))
		}
		if first, seen := firsts[string(key)]; seen {
			found(first, e)
		} else {
			firsts[string(key)] = e
		}
	}
}
