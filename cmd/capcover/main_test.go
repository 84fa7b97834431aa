package main

import (
	"bytes"
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/capcover/capcover/internal/testkit/highstest"
)

const (
	backbone = "../../testdata/backbone.csv"
	monitors = "../../testdata/monitors.json" // needs HiGHS
	sites    = "../../testdata/backbone-sites.csv"
	triangle = "a b\nb c\nc a\n"
)

const triangleSummary = "capcover: read 3 vertices and 3 edges; ends from column 1 and column 2\n"

// A transcript is what a command line did.
type transcript struct {
	status         int
	stdout, stderr string
}

func capcover(t *testing.T, stdin string, args ...string) transcript {
	t.Helper()
	return capcoverIn(t.Context(), stdin, args...)
}

func capcoverIn(ctx context.Context, stdin string, args ...string) transcript {
	var stdout, stderr bytes.Buffer
	status := run(ctx, append([]string{"capcover"}, args...), strings.NewReader(stdin), &stdout, &stderr)
	return transcript{status, stdout.String(), stderr.String()}
}

// want checks the exit status, and that each text was printed.
func (got transcript) want(t *testing.T, status int, texts ...string) transcript {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(got.stdout+got.stderr, text) {
			t.Errorf("missing %q in\n%s%s", text, got.stdout, got.stderr)
		}
	}
	if got.status != status {
		t.Fatalf("exit status %d, want %d, with\n%s%s", got.status, status, got.stdout, got.stderr)
	}
	return got
}

type jsonResult struct {
	Format, Algorithm, Status, Proof, Reason string
	Cost                                     *float64
	LowerBound                               float64 `json:"lower_bound"`
	Copies                                   []struct {
		Vertex       string
		Copies, Load float64
	}
	Assignment []struct {
		Edge []string
		To   string
	}
}

func parseResult(t *testing.T, text string) (r jsonResult) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &r); err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return r
}

func writeFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func contents(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestBadUsage(t *testing.T) {
	input := writeFile(t, "triangle.txt", triangle)
	for want, args := range map[string][]string{
		`"slove"; did you mean solve?`:                {"slove"},
		`"graph.json"; see capcover --help`:           {"graph.json"},
		"did you mean --time-limit?":                  {"solve", "-", "--timelimit=3"},
		"did you mean --capacity?":                    {"solve", "-", "--cap", "3"},
		"did you mean --min-copies-from?":             {"solve", "-", "--min-copies", "1"},
		"FILE is missing":                             {"solve"},
		"one argument too many":                       {"approx", "a", "b"},
		`no flag "--fast"; see capcover solve --help`: {"solve", "-", "--fast"},
		"-k needs a value":                            {"solve", "-", "-k"},
		`"-2" is negative`:                            {"solve", "-", "-k", "-2"},
		`"x" is not a number`:                         {"solve", "-", "--weight", "x"},
		"not a whole number":                          {"solve", "-", "--max-copies", "1.5"},
		"not a positive duration":                     {"solve", "-", "--time-limit", "soon"},
		"not between 0 and 1":                         {"solve", "-", "-k", "2", "--gap", "5"},
		"unknown formulation":                         {"solve", "-", "--formulation", "loose"},
		"--capacity":                                  {"solve", "-"},
		"absent.txt":                                  {"solve", "absent.txt", "-k", "2"},
		"must end in .json":                           {"solve", "-", "-k", "2", "-o", "cover.doc"},
		"no-folder":                                   {"solve", "-", "-k", "2", "-o", "no-folder/cover.json"},
		"would be overwritten":                        {"solve", input, "-k", "2", "-o", input},
		"bad.csv:3: ":                                 {"solve", writeFile(t, "bad.csv", "source,target,demand\na,b,1\nb,c,many\n"), "-k", "2"},
		`"x" is one argument too m`:                   {"setup", "x"},
	} {
		got := capcover(t, triangle, args...).want(t, exitBadInput, want)
		if got.stdout != "" || strings.Count(strings.TrimPrefix(got.stderr, triangleSummary), "\n") != 1 {
			t.Errorf("%v: want one line on standard error, got\n%s%s", args, got.stdout, got.stderr)
		}
	}
}

func TestFlagsWorkOnEitherSide(t *testing.T) {
	for _, args := range [][]string{
		{"-k", "1", "--json", "-"}, {"-", "-k", "1", "--json"}, {"--json", "-", "--capacity=1", "--time-limit", "90"}, {"-k", "1", "--json", "--", "-"},
	} {
		capcover(t, triangle, append([]string{"solve"}, args...)...).want(t, exitOK, `"cost": 3`)
	}
	capcover(t, "", "solve", "graph.txt", "--help").want(t, exitOK, "--time-limit")
}

func TestInfo(t *testing.T) {
	capcover(t, "", "info", backbone).want(t, exitOK, "vertices     10", "edges        20", "give --capacity")
	capcover(t, triangle, "info", "-", "--json", "-k", "unlimited").want(t, exitOK,
		`"vertices":3,"edges":3`, `"capacity":{"min":"unlimited","max":"unlimited"}`, `"degree":{"min":2,"max":2}`)
}

func TestSetup(t *testing.T) {
	library := highstest.Library(t)
	capcover(t, "", "setup").want(t, exitOK, library.Version(), library.Path())
	capcover(t, "", "setup", "--highs", writeFile(t, "libhighs.so", "no library")).want(t, exitNoHiGHS, "libhighs.so")
}
