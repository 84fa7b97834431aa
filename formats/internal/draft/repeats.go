package draft

import (
	"cmp"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// applyRepeatRule marks as dropped the edges that it merges into earlier ones.
func (d *Draft) applyRepeatRule(dropped []bool) error {
	rule := d.Opts.Repeats
	if rule == keepRepeats || rule == "" && d.Multigraph {
		return nil
	}
	repeats := 0
	merge := func(first, repeat int) error {
		repeats++
		dropped[repeat] = true
		if rule == sumRepeats {
			return d.sumDemands(first, repeat)
		}
		return d.checkSameDemand(first, repeat)
	}
	if err := d.findRepeatedPairs(dropped, merge); err != nil {
		return err
	}
	if err := d.findRepeatedHyperedges(merge); err != nil {
		return err
	}
	switch count := number.Count(repeats, "repeated edge", "repeated edges"); {
	case repeats > 0 && rule == sumRepeats:
		d.Notef("merged %s by adding up the demands", count)
	case repeats > 0:
		d.Notef("merged %s (direction is ignored); --repeats keep or sum counts every one", count)
	}
	return nil
}

func (d *Draft) sumDemands(first, repeat int) error {
	sum, err := addDemands(d.demandOf(first), d.demandOf(repeat))
	if err != nil {
		return d.PlaceOf(repeat).Errorf("edge %s: %w", d.describeEdge(first), err)
	}
	d.Demand.set(first, sum)
	return nil
}

func (d *Draft) checkSameDemand(first, repeat int) error {
	if d.demandOf(first) == d.demandOf(repeat) {
		return nil
	}
	return d.PlaceOf(repeat).Errorf("edge %s has demand %s on line %d but %s on line %d; "+
		"keep both with --repeats keep, or add them up with --repeats sum",
		d.describeEdge(first), number.Format(d.demandOf(first)), d.Lines[first], number.Format(d.demandOf(repeat)), d.Lines[repeat])
}

// findRepeatedPairs calls found for each edge of one or two ends that repeats an
// earlier one. It buckets the edges by their smaller ends, which takes linear
// time and a fraction of the memory of a map.
func (d *Draft) findRepeatedPairs(dropped []bool, found func(first, repeat int) error) error {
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
			} else if err := found(int(entries[seen[this.larger]-1].edge), int(this.edge)); err != nil {
				return err
			}
		}
		start = end
	}
	return nil
}

// findRepeatedHyperedges does the same for the other edges, by sorting them.
func (d *Draft) findRepeatedHyperedges(found func(first, repeat int) error) error {
	if d.firstEnd == nil {
		return nil
	}
	sorted := Draft{Ends: slices.Clone(d.Ends), firstEnd: d.firstEnd}
	var edges []int
	for e := range d.NumEdges() {
		if ends := sorted.EndsOf(e); len(ends) > 2 {
			slices.Sort(ends)
			edges = append(edges, e)
		}
	}
	slices.SortFunc(edges, func(a, b int) int {
		return cmp.Or(slices.Compare(sorted.EndsOf(a), sorted.EndsOf(b)), cmp.Compare(a, b))
	})
	first := edges[0]
	for _, e := range edges[1:] {
		if !slices.Equal(sorted.EndsOf(first), sorted.EndsOf(e)) {
			first = e
		} else if err := found(first, e); err != nil {
			return err
		}
	}
	return nil
}
