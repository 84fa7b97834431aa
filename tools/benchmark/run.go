package main

import "math"

const (
	statusOptimal    = "optimal"
	statusInfeasible = "infeasible"
	statusFailed     = "failed"
)

// An answer is what a solver says of an instance.
type answer struct {
	Status     string   `json:"status"`
	Proof      string   `json:"proof,omitempty"`
	Cost       *float64 `json:"cost"`
	LowerBound *float64 `json:"lower_bound"`
}

// A run is one solver's attempt at one instance, and a line of a -runs file.
type run struct {
	Instance string   `json:"instance"`
	Digest   string   `json:"sha256"`
	Solver   string   `json:"solver"`
	Limit    float64  `json:"limit_seconds"`
	Flags    []string `json:"flags,omitempty"`
	answer
	Gap       *float64 `json:"gap"`
	Seconds   float64  `json:"seconds"`
	PeakBytes int64    `json:"peak_bytes,omitempty"`
	Error     string   `json:"error,omitempty"`
}

func (a answer) failed() bool { return a.Status == statusFailed }

func (a answer) settled() bool { return a.Status == statusOptimal || a.Status == statusInfeasible }

// gap is (cost - bound) / cost, and infinite without a cover.
func (a answer) gap() float64 {
	if a.Cost == nil {
		return math.Inf(1)
	}
	if bound := a.interval().lower; bound < *a.Cost {
		return (*a.Cost - bound) / *a.Cost
	}
	return 0
}

// interval is where the answer puts the optimum, which is infinite if there is no cover.
func (a answer) interval() interval {
	claim := interval{0, math.Inf(1)}
	if a.LowerBound != nil {
		claim.lower = max(0, *a.LowerBound)
	}
	if a.Cost != nil {
		claim.upper = *a.Cost
	}
	if a.settled() {
		claim.lower = max(claim.lower, claim.upper)
	}
	return claim
}

// proved reports whether the run settled the instance within its limit.
func (r run) proved() bool { return r.settled() && r.Seconds <= r.Limit }

// chargedSeconds is the time that counts in a ratio. A peer may round its time to 0.
func (r run) chargedSeconds() float64 {
	if r.proved() {
		return max(r.Seconds, 0.001)
	}
	return r.Limit
}
