package mip

import (
	"maps"
	"math"
	"strconv"

	"github.com/capcover/capcover/internal/solve/scaling"
	"github.com/capcover/capcover/internal/text/number"
)

// warmSettings suit a run that starts from a good cover. Each was chosen by
// measurement on the benchmark's instances.
var warmSettings = map[string]string{
	// These look for a first cover, or one far from ours. RINS, which looks near it, stays on.
	"mip_heuristic_run_feasibility_jump":  "false",
	"mip_heuristic_run_rens":              "false",
	"mip_heuristic_run_root_reduced_cost": "false",
	// Time is better spent on nodes than on preparing to branch.
	"mip_detect_symmetry":    "false",
	"mip_pscost_minreliable": "2",
	// Cuts stay in the relaxation for longer.
	"mip_lp_age_limit": "30",
}

func (j *Job) settings(scale scaling.Scale) map[string]string {
	settings := map[string]string{
		"random_seed": strconv.FormatUint(j.Seed%math.MaxInt32, 10),
		"mip_rel_gap": number.Format(j.Gap),
		"mip_abs_gap": number.Format(scale.CutoffStep()),
	}
	if j.Warm {
		maps.Copy(settings, warmSettings)
		// A pool much larger than the program only slows a small one down.
		settings["mip_pool_soft_limit"] = strconv.Itoa(max(300, min(len(j.Part.Edges), 20_000)))
	}
	if j.secondOfTwo {
		settings["random_seed"] = strconv.FormatUint((j.Seed+1)%math.MaxInt32, 10)
		settings["mip_feasibility_tolerance"] = "1e-8"
	}
	if j.noPresolve {
		settings["presolve"] = "off"
	}
	return settings
}
