// Package prooftest puts proofs before both checkers.
package prooftest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/internal/testkit/tooltest"
	"github.com/capcover/capcover/validate"
)

// A Jury checks each proof with package validate at once, and keeps it for [Jury.AskPython].
type Jury struct {
	// Steps counts the lines of each kind in the proofs that are not gzipped.
	Steps map[string]int

	t      *testing.T
	folder string
	paths  int
	cases  []verdict
}

type verdict struct {
	proof   string // its instance has the same name, with .json
	bound   float64
	refusal string // how the Python checker's line must start, if the proof is wrong
}

// New returns a jury for one test.
func New(t *testing.T) *Jury {
	t.Helper()
	return &Jury{Steps: map[string]int{}, t: t, folder: t.TempDir()}
}

// Path returns a new place for a proof.
func (j *Jury) Path() string {
	j.paths++
	return filepath.Join(j.folder, strconv.Itoa(j.paths))
}

var stepName = regexp.MustCompile(`(?m)^(assume \w+|fix \w+|part|prices|clique|cut 0|cut|take|close|open|infeasible)\b`)

// Bound returns what a proof proves. It must be accepted.
func (j *Jury) Bound(t sample.T, in *instance.Instance, path string) float64 {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatalf("%v", err)
	}
	bound, err := validate.Proof(j.t.Context(), in, strings.NewReader(string(text)))
	if err != nil {
		t.Fatalf("%v in\n%.3000s\nfor %s", err, text, nodeLink(in))
	}
	for _, step := range stepName.FindAll(text, -1) {
		j.Steps[string(step)]++
	}
	j.keep(t, in, verdict{proof: filepath.Base(path), bound: bound})
	return bound
}

// WantRefusal has the Python checker refuse a proof at the line that fault, an error of
// [validate.Proof], names.
func (j *Jury) WantRefusal(in *instance.Instance, proof string, fault error) {
	j.t.Helper()
	path := j.Path()
	if err := os.WriteFile(path, []byte(proof), 0o600); err != nil {
		j.t.Fatal(err)
	}
	line, _, _ := strings.Cut(fault.Error(), " of the proof")
	j.keep(j.t, in, verdict{proof: filepath.Base(path), refusal: "refused: " + line + ":"})
}

func (j *Jury) keep(t sample.T, in *instance.Instance, v verdict) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(j.folder, v.proof+".json"), nodeLink(in), 0o600); err != nil {
		t.Fatalf("%v", err)
	}
	j.cases = append(j.cases, v)
}

// WantSteps fails unless each kind of step was seen at least so often.
func (j *Jury) WantSteps(often int, steps ...string) {
	j.t.Helper()
	if j.t.Log(j.Steps); slices.ContainsFunc(steps, func(step string) bool { return j.Steps[step] < often }) {
		j.t.Errorf("some of %q came up fewer than %d times", steps, often)
	}
}

// AskPython sees that the second checker finds the same bounds, and refuses the same lines.
func (j *Jury) AskPython() {
	t := j.t
	t.Helper()
	_, source, _, _ := runtime.Caller(0)
	checker := filepath.Join(filepath.Dir(source), "..", "..", "..", "tools", "checkproof.py")
	if _, err := os.ReadFile(checker); err != nil { // which also tells go test that the result depends on it
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), tooltest.Python(t, "fractions"), checker)
	for _, c := range j.cases {
		command.Args = append(command.Args, c.proof+".json", c.proof)
	}
	command.Dir = j.folder
	output, _ := command.CombinedOutput()
	lines := strings.Split(strings.TrimSpace(string(output)), "\n")
	if len(lines) != len(j.cases) {
		t.Fatalf("the Python checker printed %d lines for %d proofs, ending in %q", len(lines), len(j.cases), lines[len(lines)-1])
	}
	for i, c := range j.cases {
		bound, err := strconv.ParseFloat(strings.Replace(lines[i], "infeasible", "inf", 1), 64)
		agrees := err == nil && (bound == c.bound || math.Abs(bound-c.bound) <= 1e-15*min(bound, c.bound))
		if c.refusal != "" {
			agrees = strings.HasPrefix(lines[i], c.refusal)
		}
		if !agrees {
			proof, _ := os.ReadFile(filepath.Join(j.folder, c.proof))
			t.Errorf("the Python checker says %q, not %q, of\n%.3000s", lines[i], cmp.Or(c.refusal, fmt.Sprint(c.bound)), proof)
		}
	}
}

// nodeLink writes an instance as capcover convert does.
func nodeLink(in *instance.Instance) []byte {
	var nodes, edges []string
	for v := range instance.Vertex(in.NumVertices()) {
		capacity, limit := strings.Replace(in.FormatAmount(in.Capacity(v)), "unlimited", `"unlimited"`, 1), "null"
		if copies, limited := in.MaxCopies(v); limited {
			limit = strconv.FormatInt(copies, 10)
		}
		nodes = append(nodes, fmt.Sprintf(`{"id": %d, "weight": %v, "capacity": %s, "max_copies": %s, "min_copies": %d, "owned": %d}`,
			v, in.Weight(v), capacity, limit, in.MinCopies(v), in.Owned(v)))
	}
	for e := range instance.Edge(in.NumEdges()) {
		ends, _ := json.Marshal(append([]instance.Vertex{}, in.Ends(e)...)) // numbers always marshal, and never as null
		edges = append(edges, fmt.Sprintf(`{"vertices": %s, "demand": %s}`, ends, in.FormatAmount(in.Demand(e))))
	}
	return fmt.Appendf(nil, `{"nodes": [%s], "edges": [%s]}`, strings.Join(nodes, ", "), strings.Join(edges, ", "))
}
