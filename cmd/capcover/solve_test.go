package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/internal/testkit/highstest"
)

// hardGraph is far beyond a proof in the time of a test, with no limit on capacity.
func hardGraph() string {
	random := rand.New(rand.NewPCG(1, 2))
	var edges strings.Builder
	for range 4000 {
		fmt.Fprintln(&edges, random.IntN(500), random.IntN(500))
	}
	return edges.String()
}

// branchingGraph goes through every phase of the solve but HiGHS.
func branchingGraph(t *testing.T) string {
	t.Helper()
	args := strings.Fields("generate preferential-attachment 120 2 --weight 10..40 -k 8..20 --demand 1..5 --seed 2")
	return capcover(t, "", args...).want(t, exitOK).stdout
}

func TestSolveTheExample(t *testing.T) {
	highstest.Library(t)
	for _, formulation := range []string{"auto", "textbook", "2.1", "tight"} {
		output := filepath.Join(t.TempDir(), "cover.json")
		got := capcover(t, "", "solve", monitors, "--formulation", formulation, "--json", "-o", output).want(t, exitOK)
		r := parseResult(t, got.stdout)
		if r.Format != "capcover/1" || r.Status != "optimal" || (r.Proof == "highs") == (formulation == "auto") || *r.Cost != 267.72 || r.LowerBound != 267.72 {
			t.Errorf("%s: got %s", formulation, got.stdout)
		}
		if len(r.Assignment) != 32 || !slices.Equal(r.Assignment[1].Edge, []string{"Harbour", "Tower"}) {
			t.Errorf("%s: the assignment is not in the order of the edges: %v", formulation, r.Assignment)
		}
		if saved := contents(t, output); saved != got.stdout {
			t.Errorf("%s: saved\n%s", formulation, saved)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	const input = `{"nodes": [{"id": "a\u001b[2J\n\"", "weight": 1}, {"id": "b", "weight": 2}], "edges": [{"source": "a\u001b[2J\n\"", "target": "b"}]}`
	capcover(t, input, "solve", "-", "-k", "1").want(t, exitOK, `"a\x1b[2J\n\""`)
	if r := parseResult(t, capcover(t, input, "solve", "-", "-k", "1", "--json").stdout); r.Copies[0].Vertex != "a\x1b[2J\n\"" {
		t.Errorf("the name came back as %q", r.Copies[0].Vertex)
	}
}

func TestInfeasible(t *testing.T) {
	got := capcover(t, triangle+"a d\nb d\n", "solve", "-", "-k", "1", "--max-copies", "1", "--json").want(t, exitInfeasible)
	if r := parseResult(t, got.stdout); r.Status != "infeasible" || r.Cost != nil || !strings.Contains(r.Reason, "encloses 5 edges") {
		t.Errorf("got %s", got.stdout)
	}
}

func TestWithoutHiGHS(t *testing.T) {
	t.Setenv("CAPCOVER_HIGHS", "")
	t.Setenv("CAPCOVER_CACHE", t.TempDir())
	t.Setenv("CAPCOVER_OFFLINE", "1")
	if _, err := highs.Find(""); err == nil {
		t.Skip("the system has a HiGHS of its own")
	}
	for _, formulation := range []string{"auto", "tight"} {
		capcover(t, hardGraph(), "solve", "-", "-k", "unlimited", "--time-limit", "6", "--formulation", formulation).
			want(t, exitNoHiGHS, "feasible, gap", "lower bound", "CAPCOVER_OFFLINE", "capcover setup")
	}
	capcover(t, branchingGraph(t), "solve", "-").want(t, exitOK, "optimal", "combinatorial")
	if got := capcover(t, triangle, "solve", "-", "-k", "2").want(t, exitOK, "optimal"); got.stderr != triangleSummary {
		t.Errorf("HiGHS was not needed, but: %s", got.stderr)
	}
}

func TestTimeLimit(t *testing.T) {
	highstest.Library(t)
	capcover(t, hardGraph(), "solve", "-", "-k", "unlimited", "--time-limit", "0.7").want(t, exitOK, "feasible, gap")
}

func TestInterruptAfterACoverIsSaved(t *testing.T) {
	highstest.Library(t)
	output := filepath.Join(t.TempDir(), "cover.json")
	ctx, interrupt := context.WithCancel(t.Context())
	early := make(chan []byte, 1)
	go func() {
		defer interrupt()
		for ; ctx.Err() == nil; time.Sleep(5 * time.Millisecond) {
			if text, err := os.ReadFile(output); err == nil {
				early <- text
				return
			}
		}
	}()
	capcoverIn(ctx, hardGraph(), "solve", "-", "-k", "unlimited", "-o", output, "--progress").want(t, exitInterrupted, "feasible", " s  cost ")
	if first, last := parseResult(t, string(<-early)), parseResult(t, contents(t, output)); *last.Cost > *first.Cost {
		t.Errorf("the saved cost rose from %v to %v", *first.Cost, *last.Cost)
	}
}

func TestStatsFollowTheSolve(t *testing.T) {
	got := capcover(t, branchingGraph(t), "solve", "-", "--stats", "--json").want(t, exitOK, "pendant vertex 45", " nodes")
	parseResult(t, got.stdout)
	var names []string
	for line := range strings.Lines(got.stderr) {
		names = append(names, strings.Fields(line)[0])
	}
	if want := "phase read split primal-dual trees presolve search fixing trees search branch postsolve validate"; strings.Join(names, " ") != want {
		t.Errorf("want the rows %s in\n%s", want, got.stderr)
	}
	if plain := capcover(t, "", "solve", monitors); plain.stderr != "" {
		t.Errorf("without --stats it printed %s", plain.stderr)
	}
}
