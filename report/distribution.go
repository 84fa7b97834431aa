package report

import (
	"math/bits"
	"slices"
	"strconv"

	"github.com/capcover/capcover/instance"
)

// A distribution counts open vertices by some measure.
type distribution struct {
	Title, Measure string
	Bars           []bar
}

type bar struct {
	Label          string
	Count, Percent int // the percentage is of the longest bar
}

// Copies have a bar each up to singleCopies, which is a power of two, and then one
// for each doubling.
const singleCopies = 4

var fillLabels = []string{"under 25%", "25% to 49%", "50% to 74%", "75% to 99%", "full"}

func distributions(in *instance.Instance, cover *instance.Cover, loads []instance.Amount, open []instance.Vertex) []distribution {
	labels := []string{"1", "2", "3", "4"}
	for most := uint64(singleCopies); most < 1<<63; most *= 2 {
		labels = append(labels, strconv.FormatUint(most+1, 10)+" to "+strconv.FormatUint(2*most, 10))
	}
	copies, fills := make([]int, len(labels)), make([]int, len(fillLabels))
	for _, v := range open {
		if n := cover.Copies[v]; n <= singleCopies {
			copies[n-1]++
		} else {
			copies[singleCopies+bits.Len64(uint64(n-1))-bits.Len(singleCopies)]++
		}
		if percent, known := fill(in, v, cover.Copies[v], loads[v]); known {
			fills[percent/25]++
		}
	}
	all := []distribution{{"Copies of an open vertex", "copies", barsFor(labels, copies)}}
	if bars := barsFor(fillLabels, fills); bars != nil {
		all = append(all, distribution{"How full the copies are", "load over capacity", bars})
	}
	return all
}

// barsFor leaves out the empty bars.
func barsFor(labels []string, counts []int) (bars []bar) {
	longest := slices.Max(counts)
	for i, count := range counts {
		if count > 0 {
			bars = append(bars, bar{labels[i], count, max(1, int(100*int64(count)/int64(longest)))})
		}
	}
	return bars
}

// fill returns the load as a percentage of what the copies hold, if that is a
// positive number. It rounds down, so that only full copies are at 100.
func fill(in *instance.Instance, v instance.Vertex, copies int64, load instance.Amount) (percent int, known bool) {
	capacity := in.Capacity(v)
	if capacity == 0 || capacity == instance.UnlimitedAmount {
		return 0, false
	}
	if int64(load/capacity) == copies {
		return 100, true
	}
	return min(99, int(100*float64(load)/(float64(capacity)*float64(copies)))), true
}
