package report

import (
	"math/bits"
	"slices"
	"strconv"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/report/internal/picture"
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

func distributions(in *instance.Instance, cover *instance.Cover, loads []instance.Amount, open []instance.Vertex) []distribution {
	labels := []string{"1", "2", "3", "4"}
	for most := uint64(singleCopies); most < 1<<63; most *= 2 {
		labels = append(labels, strconv.FormatUint(most+1, 10)+" to "+strconv.FormatUint(2*most, 10))
	}
	copies, fills := make([]int, len(labels)), make([]int, len(picture.FillLabels))
	for _, v := range open {
		if n := cover.Copies[v]; n <= singleCopies {
			copies[n-1]++
		} else {
			copies[singleCopies+bits.Len64(uint64(n-1))-bits.Len(singleCopies)]++
		}
		if percent, known := picture.Fill(in, v, cover.Copies[v], loads[v]); known {
			fills[percent/picture.FillStep]++
		}
	}
	all := []distribution{{"Copies of an open vertex", "copies", barsFor(labels, copies)}}
	if bars := barsFor(picture.FillLabels[:], fills); bars != nil {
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
