package formats_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/tooltest"
)

// A networkXFile is a file that NetworkX has saved, with the graph that it was given.
type networkXFile struct {
	Path, DemandFrom string
	Repeats          formats.Repeats
	Vertices         []networkXVertex
	Edges            []networkXEdge
}

// A networkXVertex has -1 for no limit.
type networkXVertex struct {
	Name             string
	Weight, Capacity float64
	MaxCopies        int64
}

type networkXEdge struct {
	Ends   []string
	Demand float64
}

// facts lists the vertices and edges in an order that no format changes.
func (f networkXFile) facts() (facts []string) {
	for _, v := range f.Vertices {
		facts = append(facts, fmt.Sprintf("%q:%v/%vx%d", v.Name, v.Weight, v.Capacity, v.MaxCopies))
	}
	for _, e := range f.Edges {
		facts = append(facts, fmt.Sprintf("%q*%v", slices.Sorted(slices.Values(e.Ends)), e.Demand))
	}
	return slices.Sorted(slices.Values(facts))
}

func asNetworkXFile(t *testing.T, in *instance.Instance) (f networkXFile) {
	t.Helper()
	parse := func(amount string) float64 {
		x, err := strconv.ParseFloat(amount, 64)
		if err != nil {
			t.Fatal(err)
		}
		return x
	}
	for v := range instance.Vertex(in.NumVertices()) {
		vertex := networkXVertex{in.Name(v), in.Weight(v), -1, -1}
		if in.Capacity(v) != instance.UnlimitedAmount {
			vertex.Capacity = parse(in.FormatAmount(in.Capacity(v)))
		}
		if copies, limited := in.MaxCopies(v); limited {
			vertex.MaxCopies = copies
		}
		f.Vertices = append(f.Vertices, vertex)
	}
	for e := range instance.Edge(in.NumEdges()) {
		edge := networkXEdge{Demand: parse(in.FormatAmount(in.Demand(e)))}
		for _, v := range in.Ends(e) {
			edge.Ends = append(edge.Ends, in.Name(v))
		}
		f.Edges = append(f.Edges, edge)
	}
	return f
}

func TestWhatNetworkXWritesIsRead(t *testing.T) {
	save := exec.CommandContext(t.Context(), tooltest.Python(t, "networkx, pydot"), filepath.Join("testdata", "networkx", "save.py"), t.TempDir())
	save.Stderr = t.Output()
	output, err := save.Output()
	if err != nil {
		t.Fatal(err)
	}
	var files []networkXFile
	if err := json.Unmarshal(output, &files); err != nil || len(files) == 0 {
		t.Fatalf("found no files: %v", err)
	}
	for _, saved := range files {
		t.Run(filepath.Base(saved.Path), func(t *testing.T) {
			text, err := os.ReadFile(saved.Path)
			if err != nil {
				t.Fatal(err)
			}
			opts := formats.Options{CapacityOptional: true, DemandFrom: saved.DemandFrom, Repeats: saved.Repeats}
			// An arc and its reverse are one edge only if the user says so, and GEXF gives each an id.
			switch base := filepath.Base(saved.Path); {
			case base == "DiGraph.gexf":
				opts.Repeats, opts.IDFrom = formats.MergeRepeats, "none"
			case strings.HasPrefix(base, "DiGraph"):
				opts.Repeats = formats.MergeRepeats
			}
			for _, name := range []string{saved.Path, "-"} {
				file, err := formats.Read(bytes.NewReader(text), name, opts)
				if err != nil {
					t.Fatal(err)
				}
				if got, want := asNetworkXFile(t, file.Instance).facts(), saved.facts(); !slices.Equal(got, want) {
					t.Fatalf("as %s:\n got %s\nwant %s", name, got, want)
				}
			}
		})
	}
}
