package formats_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/internal/testkit/tooltest"
)

// writeTowns writes an instance with parallel edges, a loop and a vertex without edges.
func writeTowns(t *testing.T, name string) string {
	t.Helper()
	var b instance.Builder
	gate, mill := b.AddVertex("North Gate, <é>", 19.5, 10), b.AddVertex("007", 1e-7, instance.Unlimited)
	b.LimitCopies(b.AddVertex(`R&D: a\b`, 3, 0.25), 2)
	b.AddEdgeWithDemand(4, gate, mill)
	b.AddEdgeWithDemand(0.5, gate, mill)
	b.AddEdge(mill)
	path := filepath.Join(t.TempDir(), name)
	if err := formats.WriteFile(t.Context(), path, sample.Build(t, &b), formats.WriteOptions{}); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestNetworkXLoadsWhatIsWritten(t *testing.T) {
	python := tooltest.Python(t, "networkx, pydot")
	paths := []string{writeTowns(t, "g.json"), writeTowns(t, "g.csv"), writeTowns(t, "g.graphml"), writeTowns(t, "g.dot")}
	command := exec.CommandContext(t.Context(), python, append([]string{"testdata/load.py"}, paths...)...)
	command.Stderr = os.Stderr
	text, err := command.Output()
	var found map[string][]string
	if err != nil || json.Unmarshal(text, &found) != nil {
		t.Fatalf("%v, with %s", err, text)
	}
	want := []string{
		"North Gate, <é>: 19.5 10 inf", "007: 1e-07 inf inf", `R&D: a\b: 3 0.25 2`,
		"North Gate, <é> - 007: 4", "North Gate, <é> - 007: 0.5", "007 - 007: 1",
	}
	for _, path := range paths {
		if !slices.Equal(found[path], want) {
			t.Errorf("%s: NetworkX found %q, want %q", filepath.Base(path), found[path], want)
		}
	}
}

func TestGraphvizLoadsWhatIsWritten(t *testing.T) {
	dot, err := exec.LookPath("dot")
	if err != nil {
		t.Skip("Graphviz is not installed")
	}
	text, err := exec.CommandContext(t.Context(), dot, "-Tplain", writeTowns(t, "g.dot")).CombinedOutput()
	if plain := string(text); err != nil || strings.Count(plain, "\nnode ") != 3 || strings.Count(plain, "\nedge ") != 3 || !strings.HasPrefix(plain, "graph ") {
		t.Errorf("%v, with %s", err, text)
	}
}
