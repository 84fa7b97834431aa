package formats_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"log"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

var asEdgeList = formats.WriteOptions{Format: formats.EdgeList}

// oddNames are the ones that a reader might take for something else.
var oddNames = rapid.OneOf(
	rapid.SampledFrom([]string{
		"0", "1", "2", "3", "007", "7", "1.0", "-1", "null", "NaN", "source", "Target", "from", "to", " to", "u", "v", "demand", "id",
		"a b", " a", "a ", " ", "\t", "a,b", "a;b", `"`, `a"b`, `\`, "#", "#a", "%a", "{", "{'a': 1}", "[0, 1]", "(0,", "p", "c",
		"graph", "sep=,", "<&>", "=1+1", "é", "e\u0301", "\ufeff", "\u00a0", "\u2028", "\x1b[2J", "😀", "a\nb", "a\r",
		"'=1", "'", "-a", "@a", "n0", "n1", "node", "a:b", `a\b`, `\\`, `\N`, "<a>", "&amp;", "a\n\n#b", "weight", "owned", "min_copies", "Total", "1,5", "---", "//",
	}),
	rapid.StringN(1, 4, -1).Filter(func(name string) bool { return !strings.Contains(name, "\x00") }),
)

// namedGraph has an edge between each two names in turn, and nothing on its vertices.
func namedGraph(t sample.T, demand float64, names ...string) *instance.Instance {
	var b instance.Builder
	index := map[string]instance.Vertex{}
	for i, name := range names {
		if _, known := index[name]; !known {
			index[name] = b.AddVertex(name, 1, instance.Unlimited)
		}
		if i%2 == 1 {
			b.AddEdgeWithDemand(demand, index[names[i-1]], index[name])
		}
	}
	return sample.Build(t, &b)
}

func drawNamedGraph(t *rapid.T) *instance.Instance {
	names := rapid.SliceOfN(oddNames, 2, 12).Draw(t, "names")
	b := namedGraph(t, rapid.SampledFrom([]float64{1, 0, 2.5}).Draw(t, "demand"), names[:len(names)&^1]...).Builder()
	for e, name := range rapid.SliceOfN(oddNames, 0, len(names)/2).Draw(t, "names of edges") {
		b.NameEdge(instance.Edge(e), name)
	}
	return sample.Build(t, b)
}

var expectedNotice = regexp.MustCompile(`loop|in no edge|has no edges`)

// roundTrip writes an instance and reads it back. It reports false if the writer refused.
func roundTrip(t sample.T, path string, in *instance.Instance, omitCapacity bool) bool {
	t.Helper()
	writing, reading := formats.WriteOptions{OmitCapacity: omitCapacity}, formats.Options{CapacityOptional: omitCapacity}
	if filepath.Ext(path) == ".csv" || filepath.Ext(path) == ".tsv" {
		writing.VertexTable = filepath.Join(filepath.Dir(path), "v"+filepath.Ext(path))
		reading.Vertices, reading.Repeats = writing.VertexTable, formats.KeepRepeats
	}
	if err := formats.WriteFile(context.Background(), path, in, writing); err != nil {
		if !strings.Contains(err.Error(), "cannot hold") {
			t.Fatalf("%v", err)
		}
		return false
	}
	text, _ := os.ReadFile(path)
	file, err := formats.ReadFile(path, reading)
	if err != nil || filepath.Ext(path) == ".json" && !json.Valid(text) {
		t.Fatalf("%v in\n%s", err, text)
	}
	unexpected := func(notice string) bool { return !expectedNotice.MatchString(notice) }
	if summary(file.Instance) != summary(in) || file.HasCapacity == omitCapacity && in.NumVertices() > 0 || slices.ContainsFunc(file.Reading.Notices, unexpected) {
		t.Fatalf("wrote %q, and read %q with %q from\n%s", summary(in), summary(file.Instance), file.Notices, text)
	}
	return true
}

var leastAndOwned = regexp.MustCompile(`>\d.*\+\d`)

func TestEveryFormatComesBackUnchanged(t *testing.T) {
	const cases = 150
	for _, name := range []string{"g.json", "g.csv", "g.tsv", "g.graphml", "g.dot"} {
		t.Run(name, func(t *testing.T) {
			path, named, withBoth := filepath.Join(t.TempDir(), name), 0, 0
			holdsHyperedges := name == "g.json" || name == "g.graphml"
			sample.Check(t, cases, func(t *rapid.T) {
				in := sample.Draw(t, sample.Shape{})
				if written := roundTrip(t, path, in, false); written != (holdsHyperedges || in.MostEnds() <= 2) {
					t.Fatalf("wrongly wrote or refused %s", summary(in))
				} else if written && leastAndOwned.MatchString(summary(in)) {
					withBoth++
				}
				if roundTrip(t, path, drawNamedGraph(t), rapid.Bool().Draw(t, "omit capacity")) {
					named++
				} else if name == "g.json" {
					t.Fatal("refused a name")
				}
			})
			if withBoth == 0 {
				t.Error("no instance had both min_copies and owned")
			}
			if named < cases/2 {
				t.Errorf("only %d of %d graphs with odd names were written", named, cases)
			}
			for _, in := range extremes(t) {
				if !roundTrip(t, path, in, false) {
					t.Errorf("refused %s", summary(in))
				}
			}
		})
	}
}

func extremes(t *testing.T) []*instance.Instance {
	t.Helper()
	// The last of these is several buffers long.
	list := []*instance.Instance{namedGraph(t, 1), namedGraph(t, 1, "alone"), sample.Graph{Vertices: 300, Edges: 5000}.Instance(t)}
	for _, amount := range []float64{1e18, 123456789012345678, 0.000001, 123456789.123456, 1.234} {
		var b instance.Builder
		light, heavy := b.AddVertex("light", 5e-324, amount), b.AddVertex("heavy", 1.5e200, 0)
		b.LimitCopies(light, 1e18)
		b.OwnCopies(light, 1e18)
		b.RequireCopies(heavy, 1234)
		b.AddEdgeWithDemand(amount, heavy, light)
		list = append(list, sample.Build(t, &b))
	}
	return list
}

func TestEdgeListComesBackOrIsRefused(t *testing.T) {
	const cases = 2000
	written := 0
	sample.Check(t, cases, func(t *rapid.T) {
		in := drawNamedGraph(t)
		var text strings.Builder
		needsFormat, opts := false, asEdgeList
		opts.Notify = func(notice error) { needsFormat = strings.Contains(notice.Error(), "--format edgelist") }
		if err := formats.Write(t.Context(), &text, in, opts); err != nil {
			return
		}
		written++
		for _, format := range []formats.Format{formats.EdgeList, ""} {
			file, err := formats.Read(strings.NewReader(text.String()), "stream", formats.Options{Format: format, CapacityOptional: true})
			if err != nil && format == "" && needsFormat {
				continue
			}
			if err != nil {
				t.Fatalf("%v in\n%s", err, &text)
			}
			if summary(file.Instance) != summary(in) {
				t.Fatalf("wrote %q, and read %q", summary(in), summary(file.Instance))
			}
		}
	})
	if written < cases/2 {
		t.Errorf("only %d of %d graphs were written", written, cases)
	}
}

func TestWriteRefusesToLoseAnything(t *testing.T) {
	third := func(weight, capacity float64, finish func(*instance.Builder)) *instance.Instance {
		var b instance.Builder
		b.AddVertex("a", 1, instance.Unlimited)
		b.AddEdge(0, b.AddVertex("b", 1, instance.Unlimited))
		b.AddEdge(0, b.AddVertex("c", weight, capacity))
		finish(&b)
		return sample.Build(t, &b)
	}
	refused := func(opts formats.WriteOptions, cases map[string]*instance.Instance) {
		for want, in := range cases {
			var text strings.Builder
			if err := formats.Write(t.Context(), &text, in, opts); err == nil || !strings.Contains(err.Error(), want) || text.Len() > 0 {
				t.Errorf("wrote %d bytes with the error %v, want %q", text.Len(), err, want)
			}
		}
	}
	refused(asEdgeList, map[string]*instance.Instance{
		`the weight of vertex "c"`:           third(2, instance.Unlimited, func(*instance.Builder) {}),
		`the capacity of vertex "c"`:         third(1, 5, func(*instance.Builder) {}),
		`the max_copies of vertex "c"`:       third(1, instance.Unlimited, func(b *instance.Builder) { b.LimitCopies(2, 1) }),
		`the min_copies of vertex "c"`:       third(1, instance.Unlimited, func(b *instance.Builder) { b.RequireCopies(2, 1) }),
		`the owned copies of vertex "c"`:     third(1, instance.Unlimited, func(b *instance.Builder) { b.OwnCopies(2, 1) }),
		"which has 3 ends":                   third(1, instance.Unlimited, func(b *instance.Builder) { b.AddEdge(0, 1, 2) }),
		`vertex "c", which has no edge`:      namedGraph(t, 1, "a", "b", "c"),
		`edge 2 {"b", "a"}, which would be`:  namedGraph(t, 1, "a", "b", "b", "a"),
		`edge 2 {"a"}, which would be merge`: namedGraph(t, 1, "a", "a", "a", "a"),
		"read as a header":                   namedGraph(t, 1, "To", "from"),
		"line break":                         namedGraph(t, 1, "a\r", "b"),
		"no edges":                           namedGraph(t, 1),
		"name is empty":                      namedGraph(t, 1, "", "b"),
	})
	refused(formats.WriteOptions{Format: formats.CSV}, map[string]*instance.Instance{
		"line break":        namedGraph(t, 1, "a\r", "b"),
		"read as a header":  namedGraph(t, 1, "source", "target"),
		"--vertices-output": namedGraph(t, 1, "alone"),
	})
	refused(formats.WriteOptions{Format: formats.GraphML}, map[string]*instance.Instance{
		"XML forbids; write JSON, CSV or DOT instead": namedGraph(t, 1, "\x1b"),
		`around the name "e "`:                        third(1, 1, func(b *instance.Builder) { b.NameEdge(0, "e ") }),
	})
	refused(formats.WriteOptions{Format: formats.DOT}, map[string]*instance.Instance{
		"a backslash": namedGraph(t, 1, `a\"`), "starts with %": namedGraph(t, 1, "%a"), "a line break": namedGraph(t, 1, "\"\n"),
	})
	refused(formats.WriteOptions{OmitCapacity: true}, map[string]*instance.Instance{"cannot be omitted": third(1, 5, func(*instance.Builder) {})})
	refused(formats.WriteOptions{}, map[string]*instance.Instance{
		"name is empty":         namedGraph(t, 1, ""),
		"NUL":                   namedGraph(t, 1, "a\x00"),
		"not UTF-8":             namedGraph(t, 1, "\xff"),
		"longer than the limit": namedGraph(t, 1, strings.Repeat("a", 5<<20)),
		"owned 999":             third(1, 1, func(b *instance.Builder) { b.OwnCopies(2, 1e18-1) }),
		"max_copies 922":        third(1, 1, func(b *instance.Builder) { b.LimitCopies(2, math.MaxInt64) }),
	})
}

func TestWriteFile(t *testing.T) {
	in := namedGraph(t, 2, "a", "b", "b", "c")
	for name, format := range map[string]formats.Format{
		"g.json": formats.JSON, "G.JSON.GZ": formats.JSON, "g.txt": formats.EdgeList, "g.edges.gz": formats.EdgeList,
		"g.csv": formats.CSV, "g.graphml.gz": formats.GraphML, "g.gv": formats.DOT,
	} {
		path := filepath.Join(t.TempDir(), name)
		if err := formats.WriteFile(t.Context(), path, in, formats.WriteOptions{}); err != nil {
			t.Fatal(err)
		}
		file, err := formats.ReadFile(path, formats.Options{CapacityOptional: true})
		if err != nil || file.Format != format || !reflect.DeepEqual(file.Instance, in) {
			t.Errorf("%s: read %+v (%v)", name, file, err)
		}
		// A gzip header with no flags and no time is the same on every run.
		text, _ := os.ReadFile(path)
		if packed := bytes.HasPrefix(text, []byte("\x1f\x8b\x08\x00\x00\x00\x00\x00")); packed != strings.HasSuffix(strings.ToLower(name), ".gz") {
			t.Errorf("%s starts with %q", name, text[:8])
		}
	}
}

func TestFailedWriteKeepsTheFile(t *testing.T) {
	ended, end := context.WithCancel(t.Context())
	end()
	in := namedGraph(t, 1, "a", "b", "alone")
	for name, want := range map[string]string{
		"g.json.gz": "canceled", "g.txt": "has no edge", "g.pdf": "end its name in one of", "g.gz": "end its name in one of", "g.json.bz2": "only with gzip",
		"g.json.xz": "only with gzip", "g.csv.ZST": "only with gzip", "g.json.tar.gz": "no archives", "g.zip": "no archives",
	} {
		path := writeFile(t, name, "old")
		err := formats.WriteFile(ended, path, in, formats.WriteOptions{})
		if text, _ := os.ReadFile(path); err == nil || !strings.Contains(err.Error(), want) || string(text) != "old" {
			t.Errorf("%s: got the error %v, and the file holds %q", name, err, text)
		}
	}
}

func ExampleWrite() {
	var b instance.Builder
	b.AddEdgeWithDemand(4, b.AddVertex("North Gate", 19.5, 10), b.AddVertex("Mill", 30, instance.Unlimited))
	in, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	if err := formats.Write(context.Background(), os.Stdout, in, formats.WriteOptions{}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(formats.Write(context.Background(), os.Stdout, in, formats.WriteOptions{Format: formats.EdgeList}))
	// Output:
	// {"directed": false, "multigraph": false, "graph": {},
	//  "nodes": [
	//   {"id": "North Gate", "weight": 19.5, "capacity": 10},
	//   {"id": "Mill", "weight": 30, "capacity": "unlimited"}],
	//  "edges": [
	//   {"source": "North Gate", "target": "Mill", "demand": 4}]}
	// an edge list cannot hold the weight of vertex "North Gate"; write JSON, CSV, GraphML or DOT instead
}

func ExampleWriteFile() {
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder) //nolint:errcheck // it is only an example's
	file, err := formats.ReadFile("testdata/roads.csv", formats.Options{Vertices: "testdata/towns.csv"})
	if err == nil {
		err = formats.WriteFile(context.Background(), filepath.Join(folder, "roads.json.gz"), file.Instance, formats.WriteOptions{})
	}
	fmt.Println(err)
	// Output: <nil>
}
