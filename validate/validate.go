// Package validate checks covers, lower bounds, proofs of infeasibility and proof files.
//
// It is the part of capcover that has to be trusted. It shares no code with the
// algorithms but package instance, and it decides in integers.
package validate

import (
	"errors"
	"fmt"

	"github.com/capcover/capcover/instance"
)

// Cover checks that every edge goes to one of its ends, and that every vertex
// has enough copies for its load, within its min_copies and max_copies. Owned copies
// count even if the cover leaves them out. The error names the edge or vertex at fault.
func Cover(in *instance.Instance, cover *instance.Cover) error {
	if cover == nil {
		return errors.New("there is no cover")
	}
	if len(cover.Copies) != in.NumVertices() {
		return fmt.Errorf("the cover has %d vertices, but the instance has %d", len(cover.Copies), in.NumVertices())
	}
	least, err := in.CoverFor(cover.Assignment)
	if err != nil {
		return err
	}
	for v := range instance.Vertex(in.NumVertices()) {
		copies := cover.Copies[v]
		if had := max(copies, in.Owned(v)); had < in.MinCopies(v) {
			return fmt.Errorf("vertex %q has %s, but its min_copies is %d", in.Name(v), copiesText(copies), in.MinCopies(v))
		} else if had < least.Copies[v] || copies < 0 {
			return fmt.Errorf("vertex %q has %s, but its load of %s needs %d",
				in.Name(v), copiesText(copies), in.FormatAmount(in.Loads(cover.Assignment)[v]), least.Copies[v])
		}
		if limit, _ := in.MaxCopies(v); copies > limit {
			return fmt.Errorf("vertex %q has %s, but its max_copies is %d", in.Name(v), copiesText(copies), limit)
		}
	}
	return nil
}

func copiesText(copies int64) string {
	if copies == 1 {
		return "1 copy"
	}
	return fmt.Sprint(copies, " copies")
}

// Result checks all that a result claims and that can be checked without solving
// again: its cover, its cost, that its status follows from cost and bound, and
// its bound or shortage if the proof is a certificate.
func Result(in *instance.Instance, r instance.Result) error {
	switch r.Proof {
	case instance.ByCertificate, instance.ByProofFile, instance.ByCombinatorics, instance.ByHiGHS:
	default:
		return fmt.Errorf("unknown proof %q", r.Proof)
	}
	switch r.Status {
	case instance.Optimal, instance.Feasible:
		if err := costAndStatus(in, r); err != nil {
			return err
		}
	case instance.Infeasible, instance.Unknown:
		if r.Cover != nil {
			return fmt.Errorf("the status is %s, but there is a cover", r.Status)
		}
	default:
		return fmt.Errorf("unknown status %q", r.Status)
	}

	if r.Proof != instance.ByCertificate {
		return nil
	}
	if r.Status == instance.Infeasible {
		return Shortage(in, r.Shortage)
	}
	bound, err := Bound(in, r.Prices, r.Cliques...)
	if err == nil && !(r.LowerBound <= bound) {
		err = fmt.Errorf("the lower bound is given as %v, but the prices prove only %v", r.LowerBound, bound)
	}
	return err
}

func costAndStatus(in *instance.Instance, r instance.Result) error {
	if err := Cover(in, r.Cover); err != nil {
		return err
	}
	cost := in.Cost(r.Cover.Copies)
	switch {
	case r.Cost != cost:
		return fmt.Errorf("the cost is given as %v, but the copies cost %v", r.Cost, cost)
	case !(r.LowerBound <= cost):
		return fmt.Errorf("the lower bound %v is above the cover's cost %v", r.LowerBound, cost)
	case r.Status == instance.Optimal && cost-r.LowerBound > in.Tolerance()*cost:
		return fmt.Errorf("the status is optimal, but the cost %v is above the lower bound %v", cost, r.LowerBound)
	}
	return nil
}
