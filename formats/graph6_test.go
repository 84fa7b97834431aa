package formats_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding/digraph6"
	"gonum.org/v1/gonum/graph/encoding/graph6"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/remark"
)

func TestGraph6(t *testing.T) {
	runCases(t, "g.g6", []readCase{
		{name: "graph6", text: "Cp\n", want: "0 1 2 3 | 0-1 0-2 2-3", format: formats.Graph6},
		{name: "header", text: ">>graph6<<Bg", want: "0 1 2 | 0-1 1-2"},
		{name: "no vertices", text: "?\n", want: "|"},
		{name: "digraph6", text: ">>digraph6<<&A{\n", want: "0 1 | 0 0-1 1", notices: []string{"2 loops", "merged 1"}},
		{name: "sparse6", text: ">>sparse6<<:Cdv\n", want: "0 1 2 3 | 0-1 1-2 2-3"},
		{name: "parallel edges", text: ":A_\n", want: "0 1 | 0-1 0-1 0-1"},
		{name: "padding that starts with zero", text: ":AF\n", want: "0 1 | 0", notices: []string{"1 loop"}},
		{name: "loop at the last vertex", text: ":A~\n", want: "0 1 | 1", notices: []string{"1 loop"}},
		{name: "long padding", text: ":Cdv~~\n", want: "0 1 2 3 | 0-1 1-2 2-3"},

		{name: "cut off", text: "Bg\nD?", at: "g.g6:2", code: remark.CutOff},
		{name: "cut in the size", text: "~?", at: "g.g6:1", code: remark.CutOff},
		{name: "cut in an edge", text: ":~?@M_", at: "g.g6:1", code: remark.CutOff},
		{name: "two on a line", text: "BgBg\n", at: "g.g6:1", code: remark.Malformed, err: "promises 1 character"},
		{name: "stray character", text: "D?1\n", at: "g.g6:1", code: remark.Malformed, err: `has "1"`},
		{name: "incremental", text: ":Cdv\n;o\n", at: "g.g6:2", code: remark.Malformed, err: "incremental"},
		{name: "lone vertices in many graphs", text: strings.Repeat(":~w??\n", 100), at: "g.g6:5", code: remark.OverLimit},
		{name: "empty", text: ">>graph6<<\n", at: "g.g6:0", code: remark.Missing},
	})
}

func TestGraph6HoldsSeveralGraphs(t *testing.T) {
	checkSeveralGraphs(t, "Bg\n:A_\n\nA?\n", "0 1 2 | 0-1 1-2", "0 1 | 0-1 0-1 0-1", "0 1 |")
}

// With 28, 36 and 60 vertices, a line starts as JSON or a DIMACS comment does.
func TestGraph6AgreesWithGonum(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for n := range int64(70) {
		undirected, directed := simple.NewUndirectedGraph(), simple.NewDirectedGraph()
		for v := range n {
			undirected.AddNode(simple.Node(v))
			directed.AddNode(simple.Node(v))
		}
		for range n * random.Int64N(n+1) / 2 {
			if e := (simple.Edge{F: simple.Node(random.Int64N(n)), T: simple.Node(random.Int64N(n))}); e.F != e.T {
				undirected.SetEdge(e)
				directed.SetEdge(e)
			}
		}
		for _, text := range []string{string(graph6.Encode(undirected)), string(digraph6.Encode(directed))} {
			file, err := formats.Read(strings.NewReader(text+"\n"), "-", formats.Options{CapacityOptional: true})
			if err != nil {
				t.Fatal(err)
			}
			in := file.Instance
			same := int64(in.NumVertices()) == n && in.NumEdges() == len(graph.EdgesOf(undirected.Edges()))
			for e := range instance.Edge(in.NumEdges()) {
				same = same && undirected.HasEdgeBetween(int64(in.Ends(e)[0]), int64(in.Ends(e)[1]))
			}
			if !same {
				t.Errorf("%s was read as %s", text, summary(in))
			}
		}
	}
}

func BenchmarkManyTinyGraphs(b *testing.B) {
	text := strings.Repeat("G?zTb_\n", b.N)
	b.ReportAllocs()
	for _, err := range formats.ReadAll(strings.NewReader(text), "-", formats.Options{CapacityOptional: true}) {
		if err != nil {
			b.Fatal(err)
		}
	}
}

func FuzzGraph6(f *testing.F) {
	fuzzFormat(f, formats.Graph6, ">>graph6<<Cp\n&A{\n", ":Cdv\n:~?@M_?\n")
}
