package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
)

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

// A journal holds the runs so far. Of two that match, the later counts.
type journal struct {
	runs     []run
	path     string // where new runs go, if anywhere
	lineOpen bool   // an editor has left that file with no final line break
}

// openJournal reads the files. The first is created if need be, and outranks the others.
func openJournal(paths []string) (*journal, error) {
	j := &journal{}
	if len(paths) > 0 {
		j.path = paths[0]
		if err := appendTo(j.path, ""); err != nil {
			return nil, err
		}
	}
	for _, path := range slices.Backward(paths) {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		j.lineOpen = len(text) > 0 && !bytes.HasSuffix(text, []byte("\n")) // the first file is read last
		for i, line := range bytes.Split(text, []byte("\n")) {
			if len(bytes.TrimSpace(line)) == 0 {
				continue
			}
			var r run
			if err := json.Unmarshal(line, &r); err != nil {
				return nil, fmt.Errorf("%s, line %d: %w", path, i+1, err)
			}
			if r.Instance == "" || r.Solver == "" || r.Status == "" {
				return nil, fmt.Errorf("%s, line %d: a run needs an instance, a solver and a status", path, i+1)
			}
			j.runs = append(j.runs, r)
		}
	}
	return j, nil
}

func (j *journal) add(r run) error {
	j.runs = append(j.runs, r)
	if j.path == "" {
		return nil
	}
	line, err := json.Marshal(r)
	if err != nil {
		return err
	}
	if j.lineOpen {
		line, j.lineOpen = append([]byte{'\n'}, line...), false
	}
	return appendTo(j.path, string(line)+"\n")
}

// matching returns, by solver, the runs on this instance under the same limit and flags.
func (j *journal) matching(opts options, inst instanceFile) map[string]run {
	found := map[string]run{}
	for _, r := range j.runs {
		alike := r.Instance == inst.name && r.Digest == inst.digest &&
			r.Limit == opts.limit.Seconds() && slices.Equal(r.Flags, opts.flagsOf(r.Solver))
		if _, known := found[r.Solver]; alike && (!known || !r.failed()) {
			found[r.Solver] = r
		}
	}
	return found
}

func appendTo(path, text string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	_, err = file.WriteString(text)
	return errors.Join(err, file.Close())
}
