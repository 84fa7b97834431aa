package render

import (
	"cmp"
	"fmt"
	"io"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// WriteVerdict writes for a person what a check of a solution proved, and apart
// from that, what the solution only claims.
func WriteVerdict(w io.Writer, in *instance.Instance, v crosscheck.Verdict) error {
	var facts table
	if v.Fault == "" {
		facts = provedFacts(in, v.Result)
	} else {
		facts.add("valid", "no")
		facts.add("fault", printable(v.Fault))
	}
	if v.Claim != nil {
		facts.add("claim", describeClaim(*v.Claim))
	}
	_, err := io.WriteString(w, facts.String())
	return err
}

func provedFacts(in *instance.Instance, r instance.Result) (facts table) {
	facts.add("valid", "yes")
	if r.Cover == nil && r.Status != instance.Infeasible {
		facts.add("status", "unknown: the solution has no cover")
	} else {
		facts.add("status", describeStatus(in, r))
	}
	if r.Cover != nil {
		facts.add("cost", number.Format(r.Cost))
	}
	switch {
	case r.Status == instance.Infeasible:
		facts.add("reason", r.Reason)
	case hasBound(r):
		facts.add("lower bound", number.Format(r.LowerBound))
	default:
		facts.add("lower bound", "none proved")
		return facts
	}
	facts.add("proof", describeProof(r.Proof))
	return facts
}

func describeClaim(c crosscheck.Claim) string {
	claim := "a lower bound of " + number.Format(c.LowerBound)
	switch c.Status {
	case instance.Infeasible:
		claim = "infeasible"
	case instance.Optimal:
		claim = "optimal, with " + claim
	}
	return fmt.Sprintf("%s; not checked, since it rests on %s", claim,
		printable(cmp.Or(describeProof(c.Proof), "the solution's word alone")))
}

// WriteVerdictJSON writes a verdict as one line of JSON, which docs/commands.md defines.
func WriteVerdictJSON(w io.Writer, v crosscheck.Verdict) error {
	r, valid := v.Result, v.Fault == ""
	claim := "null"
	if c := v.Claim; c != nil {
		claim = fmt.Sprintf(`{"status": %s, "lower_bound": %s, "proof": %s}`,
			words(c.Status).json(), figure(c.LowerBound).json(), words(c.Proof).json())
	}
	_, err := fmt.Fprintf(w, `{"valid": %t, "fault": %s, "status": %s, "cost": %s, "lower_bound": %s, "reason": %s, "claim": %s}`+"\n",
		valid, words(v.Fault).json(), words(r.Status).json(), numberIf(r.Cover != nil, r.Cost),
		numberIf(valid && r.Status != instance.Infeasible, r.LowerBound), words(r.Reason).json(), claim)
	return err
}
