package main

import (
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/capcover/capcover/internal/testkit/tooltest"
)

type jsonStress struct {
	Held, Minimal                  bool
	Fault, Reason, File, Reproduce string
	Guarantee, Ratio               float64
	Instances                      int
	Instance                       struct{ Nodes, Edges []json.RawMessage }
}

func stressJSON(t *testing.T, status int, args ...string) (r jsonStress) {
	t.Helper()
	got := capcover(t, "", append([]string{"stress", "--json"}, args...)...).want(t, status)
	if err := json.Unmarshal([]byte(got.stdout), &r); err != nil || got.stderr != "" {
		t.Fatalf("%v in\n%s%s", err, got.stdout, got.stderr)
	}
	return r
}

func TestStressReportsTheWorstRatio(t *testing.T) {
	t.Chdir(t.TempDir())
	capcover(t, "", "stress", "--algorithm", "greedy", "--time-limit", "1ns").want(t, exitOK, "no guarantee to check", "1 instance in")
	capcover(t, "", "stress", "--algorithm", "tree", "--instances", "50").want(t, exitOK, "guarantee of 1 held", "did not apply to")
	if left, _ := os.ReadDir("."); len(left) > 0 {
		t.Errorf("saved %v unasked", left)
	}
	found := stressJSON(t, exitOK, "--algorithm", "primal-dual", "--demands", "--instances", "1500", "-o", "worst.json")
	again := stressJSON(t, exitOK, "--algorithm", "primal-dual", "worst.json")
	if !found.Held || found.Guarantee != 3 || found.Ratio <= 2.5 || found.Instances != 1500 || again.Ratio != found.Ratio {
		t.Errorf("got %+v, and then %+v", found, again)
	}
}

func TestStressNeverReplacesACounterexample(t *testing.T) {
	t.Chdir(filepath.Dir(writeFile(t, "counterexample.json", "mine")))
	capcover(t, "", "stress", "--algorithm", "primal-dual", "--guarantee", "4/3", "--instances", "500").
		want(t, exitCheckFailed, "minimal", "optimal end", "--guarantee 4/3 counterexample-2.json")
	capcover(t, "", "stress", "--algorithm", "primal-dual", "--guarantee", "4/3", "counterexample-2.json").want(t, exitCheckFailed, "more than 1.33")
	if left, _ := os.ReadDir("."); len(left) != 2 || contents(t, "counterexample.json") != "mine" {
		t.Errorf("left %v", left)
	}
}

// A real shell splits the printed command, whose words are as awkward as can be.
func TestStressRefutesTheExampleProgram(t *testing.T) {
	python, shell := tooltest.Python(t, "json"), tooltest.Program(t, "sh")
	script := writeFile(t, "it's $HOME.py", contents(t, "../../testdata/greedy.py"))
	t.Chdir(t.TempDir())
	for flag, argument := range map[string]string{"--run": " {}", "--serve": ""} {
		found := stressJSON(t, exitCheckFailed, flag, `"`+realPython(t, python)+`" -S "`+script+`"`+argument, "--instances", "200", "--run-limit", "1m", "-o", "-a 'b'.json")
		again := stressJSON(t, exitCheckFailed, shellWords(t, shell, found.Reproduce)[2:]...)
		if found.Fault != "guarantee" || !found.Minimal || found.Ratio <= 2 || !strings.Contains(found.Reproduce, flag) ||
			again.Reason != found.Reason || len(again.Instance.Edges) != len(found.Instance.Edges) {
			t.Errorf("got %+v, and then %+v", found, again)
		}
	}
}

// realPython looks through a version manager's shim, which is slow to start.
func realPython(t *testing.T, python string) string {
	t.Helper()
	return strings.TrimSpace(outputOf(t, python, "-c", "import sys; print(sys.executable)"))
}

func shellWords(t *testing.T, shell, line string) []string {
	t.Helper()
	return strings.Split(strings.TrimSuffix(outputOf(t, shell, "-c", `printf '%s\n' `+line), "\n"), "\n")
}

func outputOf(t *testing.T, program string, args ...string) string {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), program, args...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(output)
}

func TestStressHoldsAProgramToTwo(t *testing.T) {
	tooltest.Program(t, "echo")
	edge := writeFile(t, "edge.json", `{"nodes": [{"id": "a", "weight": 5}, {"id": "b", "weight": 2}], "edges": [{"source": "a", "target": "b"}]}`)
	capcover(t, "", "stress", edge, "-k", "1", "--run", `echo '{"assignment": ["a"]}'`).want(t, exitCheckFailed, "more than 2 times")
	capcover(t, "", "stress", edge, "-k", "1", "--run", `echo '{"assignment": ["a"], "guarantee": 3}'`).want(t, exitOK, "guarantee of 3 held")
	capcover(t, "", "stress", edge, "-k", "1", "--run", `echo '{"assignment": ["a"], "guarantee": 3}'`, "--guarantee", "2.4").want(t, exitCheckFailed)
}

func TestStressSavesACrash(t *testing.T) {
	tooltest.Program(t, "sh")
	t.Chdir(t.TempDir())
	got := stressJSON(t, exitCheckFailed, "--run", `sh -c 'echo oops >&2; exit 7'`)
	if got.Fault != "crash" || !strings.Contains(got.Reason, "exit status 7: oops") || got.File != "counterexample.json" || len(got.Instance.Edges) != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestStressWithoutAnAnswer(t *testing.T) {
	capcover(t, "", "stress", "--algorithm", "lp-rounding", "--highs", writeFile(t, "libhighs.so", "no library")).want(t, exitNoHiGHS, "libhighs.so")
	capcover(t, triangle, "stress", "--algorithm", "tree", "-", "-k", "1").want(t, exitBadInput, "does not apply")
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	capcoverIn(ctx, "", "stress", "--algorithm", "greedy").want(t, exitInterrupted)
}

func TestStressBadUsage(t *testing.T) {
	capcover(t, "", "stress").want(t, exitBadInput, "give one of")
	capcover(t, "", "stress", "--run", "no-such-program {}").want(t, exitBadInput, `cannot run "no-such-program"`)
	for want, args := range map[string][]string{
		"give one of":             {"--run", "true"},
		"not a ratio from 1 up":   {"--guarantee", "0.5"},
		`"1/0" is not a ratio`:    {"--guarantee", "1/0"},
		"not from 2 to 10":        {"--ends", "1"},
		"--instances cannot be 0": {"--instances", "0"},
		"not a positive duration": {"--run-limit", "soon"},
		"must end in .json":       {"-o", "worst.csv"},
		"no-folder":               {"-o", "no-folder/worst.json"},
		"is for reading a FILE":   {"-k", "3"},
		"one argument too many":   {"a", "b"},
		"use compare":             {backbone, "-k", "0"},
	} {
		if got := capcover(t, "", append([]string{"stress", "--algorithm", "greedy"}, args...)...).want(t, exitBadInput, want); got.stdout != "" {
			t.Errorf("%v: printed %s", args, got.stdout)
		}
	}
}
