package report

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/capcover/capcover/internal/testkit/tooltest"
)

func TestGraphvizShowsNamesAsText(t *testing.T) {
	in, r := hostileCover(t)
	path, text := savedAs(t, "cover.dot", in, r)
	dot := exec.CommandContext(t.Context(), tooltest.Program(t, "dot"), "-Tsvg", path)
	var warnings strings.Builder
	dot.Stderr = &warnings
	drawn, err := dot.Output()
	if err != nil || warnings.Len() > 0 {
		t.Fatalf("dot: %v\n%s", err, &warnings)
	}
	labels := textsOf(string(drawn), "text")
	for _, name := range append(hostileNames, [2]string{1: "2 copies, load 3.5"}) {
		if !slices.Contains(labels, name[1]) {
			t.Errorf("no label is %s, among %q", name[1], labels)
		}
	}
	for _, want := range []string{`"5" -> "4"`, `"1" -> "19"`, `"19" -> "2"`} {
		if !strings.Contains(text, want) {
			t.Errorf("no edge is %s", want)
		}
	}
}

func TestNetworkXReadsTheCover(t *testing.T) {
	const script = `
import sys, networkx
g = networkx.read_graphml(sys.argv[1])
owner = g.nodes['"><img src=x>']
print(g.is_directed(), len(g), g.number_of_edges(), [owner[key] for key in "label weight capacity copies load open r g b".split()])
print([(v, d["demand"]) for _, v, d in g.out_edges("edge 1'", data=True)], g.nodes["edge 1'"]["hyperedge"], g.nodes["edge 1"]["hyperedge"])
print(g.has_edge(r"\N\G\n", "R&amp;D &#92;"), "a\nb" in g, "&" * 50000 in g, len({(d["x"], d["y"]) for d in g.nodes.values()}))
`
	const want = `True 19 22 ['"><img src=x>', 1.5, 2.0, 2, 3.5, True, 47, 111, 214]
[('"><img src=x>', 2.5)] True False
True True True 19
`
	in, r := hostileCover(t)
	path, _ := savedAs(t, "cover.graphml", in, r)
	got, err := exec.CommandContext(t.Context(), tooltest.Python(t, "networkx"), "-c", script, path).CombinedOutput()
	if err != nil || string(got) != want {
		t.Errorf("got %s (%v), want %s", got, err, want)
	}
}
