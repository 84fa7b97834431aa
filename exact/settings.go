package exact

import (
	"maps"
	"math"
	"strconv"

	"github.com/capcover/capcover/internal/condition"
	"github.com/capcover/capcover/internal/number"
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
	// Fewer cuts, kept for longer.
	"mip_pool_soft_limit": "300",
	"mip_lp_age_limit":    "30",
}

func (s *solver) settings(pr *proof, scale condition.Scale) map[string]string {
	settings := map[string]string{
		"random_seed": strconv.FormatUint(s.opts.Seed%math.MaxInt32, 10),
		"mip_rel_gap": number.Format(s.opts.Gap),
		"mip_abs_gap": number.Format(scale.CutoffStep()),
	}
	if pr.warm {
		maps.Copy(settings, warmSettings)
	}
	if pr.wary {
		settings["presolve"] = "off"
	}
	return settings
}
