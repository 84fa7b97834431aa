package crosscheck

import (
	"fmt"
	"math"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/internal/text/number"
)

// lpMargin is the share by which HiGHS may overstate the optimum of a relaxation.
const lpMargin = 1e-6

// settle finds what the trials together know of the optimum.
func settle(in *instance.Instance, trials []*trial) Comparison {
	c := Comparison{Status: instance.Unknown, Optimum: Range{0, math.Inf(1)}, Proof: instance.ByCertificate}
	for _, t := range trials {
		if t.hasCover() {
			c.Status, c.Optimum.High = instance.Feasible, min(c.Optimum.High, t.Cost)
		}
	}
	for _, t := range trials {
		bound := t.Bound
		if t.Method == lpBoundName {
			bound *= 1 - lpMargin
		}
		if refutes(in, c.Optimum.High, bound) {
			continue
		}
		if c.Status == instance.Feasible && outcome.Closed(in, c.Optimum.High, bound) {
			bound = c.Optimum.High
		}
		if bound > c.Optimum.Low || bound == c.Optimum.Low && t.Proof == instance.ByCertificate {
			c.Optimum.Low, c.Proof = bound, t.Proof
		}
	}
	switch {
	case math.IsInf(c.Optimum.Low, 1):
		c.Status = instance.Infeasible
	case c.Optimum.Low == c.Optimum.High:
		c.Status = instance.Optimal
	}
	return c
}

// refutes reports whether the cheapest cover, if there is one, is below a bound.
func refutes(in *instance.Instance, cheapest, bound float64) bool {
	return !math.IsInf(cheapest, 1) && outcome.Contradicts(in, cheapest, bound)
}

// judge sets a trial against the optimum. Only a checked cover can convict a
// method, so no error in a bound raises a false alarm.
func (t *trial) judge(in *instance.Instance, optimum Range) {
	if t.Method == lpBoundName {
		t.judgeRelaxation(in, optimum)
		return
	}
	if t.hasCover() {
		t.Ratio = &Range{ratio(t.Cost, optimum.High), ratio(t.Cost, optimum.Low)}
	}
	cheapest := number.Format(optimum.High)
	switch {
	case refutes(in, optimum.High, t.claimed):
		t.Held, t.Note = No, fmt.Sprintf("it claims %s, but a cover costs %s", describeBound(t.claimed), cheapest)
	case t.Guarantee == 0:
	case within(in, t.Cost, t.Guarantee, optimum.Low):
		t.Held = Yes
	case within(in, t.Cost, t.Guarantee, optimum.High):
		t.Held = Undecided
	default:
		t.Held, t.Note = No, fmt.Sprintf("its cost of %s is more than %s times %s, the cost of another cover",
			number.Format(t.Cost), number.Format(t.Guarantee), cheapest)
	}
}

// judgeRelaxation never convicts, since the LP bound is only a float.
func (t *trial) judgeRelaxation(in *instance.Instance, optimum Range) {
	switch {
	case refutes(in, optimum.High, t.Bound*(1-lpMargin)):
		t.Note = "not relied on: HiGHS put the bound above the cost of a cover"
	case t.Status == BoundOnly && !math.IsInf(optimum.High, 1):
		t.Bound = min(t.Bound, optimum.High)
		t.Ratio = &Range{ratio(t.Bound, optimum.High), min(1, ratio(t.Bound, optimum.Low))}
	}
}

func ratio(value, optimum float64) float64 {
	if value == optimum {
		return 1
	}
	return value / optimum
}
