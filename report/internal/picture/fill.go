package picture

import "github.com/capcover/capcover/instance"

// Fill returns the load as a percentage of what the copies hold, if that is a
// positive number. It rounds down, so that only full copies are at 100.
func Fill(in *instance.Instance, v instance.Vertex, copies int64, load instance.Amount) (percent int, known bool) {
	capacity := in.Capacity(v)
	if capacity == 0 || capacity == instance.UnlimitedAmount {
		return 0, false
	}
	if int64(load/capacity) == copies {
		return 100, true
	}
	return min(99, int(100*float64(load)/(float64(capacity)*float64(copies)))), true
}

// FillStep is the percentage that each of the FillLabels spans.
const FillStep = 25

// FillLabels name the steps by which vertices are shaded and counted.
var FillLabels = [...]string{"under 25%", "25% to 49%", "50% to 74%", "75% to 99%", "full"}

// fillLooks get darker step by step, so that their order shows in grey too.
var fillLooks = [len(FillLabels)]look{
	{"open fill0", "#dce9fc", blue, darkInk},
	{"open fill1", "#afccf6", blue, darkInk},
	{"open fill2", "#79a7ec", blue, darkInk},
	{"open fill3", blue, blue, white},
	{"open fill4", "#163e85", blue, white},
}
