package render

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// WriteStress writes for a person what a hunt found: the verdict, and its worst
// instance with the method's cover beside a cheapest one. The file that holds the
// instance, and the command that tries it again, may be empty.
func WriteStress(w io.Writer, r crosscheck.StressResult, file, command string) error {
	worst := r.Worst
	if worst.Instance == nil {
		return errNoAttempt
	}
	var facts table
	switch {
	case worst.Fault != "":
		facts.add("fault", printable(worst.Reason))
	case worst.Guarantee > 0:
		facts.add("fault", "none found; the guarantee of "+number.Format(worst.Guarantee)+" held")
	default:
		facts.add("fault", "none found; there was no guarantee to check")
	}
	if worst.Cover != nil {
		label := "worst ratio"
		if worst.Fault != "" {
			label = "ratio"
		}
		facts.add(label, fmt.Sprintf("%s = %s / %s", formatRatio(crosscheck.Range{Low: worst.Ratio, High: worst.Ratio}),
			number.Format(worst.Cost), number.Format(worst.Optimum)))
	}
	facts.add("optimum", number.Format(worst.Optimum)+", by trying every assignment")
	facts.add("instance", describeFinding(r))
	tried := number.Count(r.Instances, "instance", "instances") + " in " + formatDuration(r.Elapsed)
	if r.Minimal {
		tried += ", with the shrinking"
	}
	if r.Skipped > 0 {
		tried += fmt.Sprintf("; the method did not apply to %d", r.Skipped)
	}
	facts.add("tried", tried)
	if file != "" {
		facts.add("saved", printable(file))
	}
	text := facts.String() + "\n" + attemptVertices(worst).String() + "\n" + attemptEdges(worst).String()
	if command != "" {
		text += "\nTo see it again:\n" + command + "\n"
	}
	_, err := io.WriteString(w, text)
	return err
}

var errNoAttempt = errors.New("the hunt tried no instance, so there is nothing to write")

func describeFinding(r crosscheck.StressResult) string {
	in := r.Worst.Instance
	size := number.Count(in.NumVertices(), "vertex", "vertices") + ", " + number.Count(in.NumEdges(), "edge", "edges")
	switch {
	case r.Minimal:
		return size + "; minimal"
	case r.Flaky:
		return size + "; the method did not repeat its fault when asked again"
	}
	return size
}

func attemptVertices(a crosscheck.Attempt) (rows table) {
	copies := func(cover *instance.Cover, v instance.Vertex) string {
		if cover == nil {
			return none
		}
		return strconv.FormatInt(cover.Copies[v], 10)
	}
	in := a.Instance
	rows.add("vertex", "weight", "capacity", "its copies", "optimal copies")
	for v := range instance.Vertex(in.NumVertices()) {
		rows.add(printable(in.Name(v)), number.Format(in.Weight(v)), in.FormatAmount(in.Capacity(v)), copies(a.Cover, v), copies(a.Cheapest, v))
	}
	return rows
}

func attemptEdges(a crosscheck.Attempt) (rows table) {
	in := a.Instance
	owner := func(cover *instance.Cover, e instance.Edge) string {
		if cover == nil {
			return none
		}
		return printable(in.Name(cover.Assignment[e]))
	}
	rows.add("edge", "demand", "its owner", "optimal owner")
	for e := range instance.Edge(in.NumEdges()) {
		var ends []string
		for _, v := range in.Ends(e) {
			ends = append(ends, printable(in.Name(v)))
		}
		rows.add(strings.Join(ends, " "), in.FormatAmount(in.Demand(e)), owner(a.Cover, e), owner(a.Cheapest, e))
	}
	return rows
}

// WriteStressJSON is [WriteStress] as JSON, which docs/commands.md defines.
func WriteStressJSON(w io.Writer, r crosscheck.StressResult, file, command string) error {
	worst := r.Worst
	if worst.Instance == nil {
		return errNoAttempt
	}
	var graph strings.Builder
	if err := formats.Write(context.Background(), &graph, worst.Instance, formats.WriteOptions{Format: formats.JSON}); err != nil {
		return err
	}
	_, err := fmt.Fprintf(w, `{"held": %t, "fault": %s, "reason": %s, "guarantee": %s, "ratio": %s, "cost": %s, "optimum": %s,
 "instances": %d, "skipped": %d, "minimal": %t, "flaky": %t, "seconds": %s, "file": %s, "reproduce": %s,
 "instance": %s}
`,
		worst.Fault == "", words(worst.Fault).json(), words(worst.Reason).json(), numberIf(worst.Guarantee > 0, worst.Guarantee),
		numberIf(worst.Cover != nil && !math.IsInf(worst.Ratio, 1), worst.Ratio), numberIf(worst.Cover != nil, worst.Cost), number.Format(worst.Optimum),
		r.Instances, r.Skipped, r.Minimal, r.Flaky, seconds(r.Elapsed).json(), words(file).json(), words(command).json(),
		strings.TrimSpace(graph.String()))
	return err
}
