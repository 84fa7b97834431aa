package terminal

import (
	"cmp"
	"fmt"
	"io"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/cell"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
)

// WriteVerdict writes, for a person or as JSON, what a check of a solution proved,
// and apart from that, what the solution only claims.
func WriteVerdict(w io.Writer, in *instance.Instance, v crosscheck.Verdict, hadProof, asJSON bool) error {
	if asJSON {
		return writeVerdictJSON(w, v)
	}
	var facts spell.Table
	if v.Fault == "" {
		status := spell.Status(in, v.Result)
		if v.Result.Cover == nil && v.Result.Status != instance.Infeasible {
			status = "unknown: the solution has no cover"
		}
		facts.Add("valid", "yes")
		facts.Add("status", status)
		facts.AddBounds(v.Result, "none proved")
	} else {
		facts.Add("valid", "no")
		facts.Add("fault", spell.Printable(v.Fault))
	}
	switch {
	case v.Claim == nil:
	case hadProof:
		facts.Add("claim", describeClaim(*v.Claim)+"; not checked, since the proof shows less")
	default:
		facts.Add("claim", describeClaim(*v.Claim)+"; not checked, since it rests on "+describeBasis(v.Claim.Proof))
		facts.Add("to check it", "run solve with --proof FILE, and then verify with the same flag")
	}
	_, err := io.WriteString(w, facts.String())
	return err
}

func describeClaim(c crosscheck.Claim) string {
	claim := "a lower bound of " + number.Format(c.LowerBound)
	switch c.Status {
	case instance.Infeasible:
		claim = "infeasible"
	case instance.Optimal:
		claim = "optimal, with " + claim
	}
	return claim
}

func describeBasis(proof instance.Proof) string {
	if proof == instance.ByProofFile {
		return "a proof file that was not given"
	}
	return spell.Printable(cmp.Or(spell.Proof(proof), "the solution's word alone"))
}

// writeVerdictJSON writes a verdict as one line of JSON, which docs/commands.md defines.
func writeVerdictJSON(w io.Writer, v crosscheck.Verdict) error {
	r, valid := v.Result, v.Fault == ""
	claim := "null"
	if c := v.Claim; c != nil {
		claim = fmt.Sprintf(`{"status": %s, "lower_bound": %s, "proof": %s}`,
			cell.Words(c.Status).JSON(), cell.Figure(c.LowerBound).JSON(), cell.Words(c.Proof).JSON())
	}
	_, err := fmt.Fprintf(w, `{"valid": %t, "fault": %s, "status": %s, "cost": %s, "lower_bound": %s, "reason": %s, "claim": %s}`+"\n",
		valid, cell.Words(v.Fault).JSON(), cell.Words(r.Status).JSON(), cell.FigureIf(r.Cover != nil, r.Cost).JSON(),
		cell.FigureIf(valid && r.Status != instance.Infeasible, r.LowerBound).JSON(), cell.Words(r.Reason).JSON(), claim)
	return err
}
