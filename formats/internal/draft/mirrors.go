package draft

import "github.com/capcover/capcover/instance"

// DropMirrors is for a file that may list each edge at both of its ends. If every
// edge but the loops is there once in each direction, with the same demand, it
// removes the second listings, which are then no repeats. There must be no hyperedge.
func (d *Draft) DropMirrors() {
	type listing struct {
		from, to instance.Vertex
		demand   float64
	}
	waiting := make(map[listing]int)
	isMirror := make([]bool, d.NumEdges())
	for e := range isMirror {
		u, v, demand := d.Ends[2*e], d.Ends[2*e+1], d.demandOf(e)
		switch back := (listing{v, u, demand}); {
		case u == v:
		case waiting[back] == 0:
			waiting[listing{u, v, demand}]++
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
	d.Ends, d.Lines, d.Demand.Values = without(d.Ends, isMirror, 2), without(d.Lines, isMirror, 1), without(d.Demand.Values, isMirror, 1)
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
