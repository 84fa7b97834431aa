package formats_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/remark"
)

// mixedEdges has two parallel edges, a loop and a hyperedge.
func mixedEdges(t *testing.T) *instance.Instance {
	t.Helper()
	var b instance.Builder
	a, seven, pair := b.AddVertex("a", 1, 9), b.AddVertex("7", 1, 9), b.AddVertex("[0, 1]", 1, 9)
	b.AddEdgeWithDemand(1, a, seven)
	b.AddEdgeWithDemand(2, seven, a)
	b.AddEdge(a)
	b.AddEdge(a, seven, pair)
	return sample.Build(t, &b)
}

func TestSolutionSpellings(t *testing.T) {
	in := mixedEdges(t)
	const plain = `{"assignment": ["a", "7", "a", "[0, 1]"], "copies": {"a": 1, "7": 2, "[0, 1]": 1}}`
	for _, text := range []string{
		plain, gzipped(t, plain), "\ufeff" + plain,
		`{"Copies": {"7": 2.0, "a": "1", "[0, 1]": 1}, "ASSIGNMENT": ["a", 7.0, "a", [0,1]], "cost": null, "status": "done", "mine": [{}]}`,
		`{"copies": [{"vertex": 7, "copies": 2, "load": 2}, {"vertex": "a", "copies": 1}, {"vertex": [0, 1], "copies": 1e0}], "assignment": [
			{"to": [0, 1], "edge": [[0, 1], "a", 7]}, {"edge": ["a", "a"], "to": "a"},
			{"edge": [7, "a"], "to": "a"}, {"source": "a", "target": 7, "to": 7}]}`,
	} {
		s, err := formats.ReadSolution(strings.NewReader(text), "s.json", in)
		if err != nil {
			t.Fatalf("%v in %s", err, text)
		}
		if s.Mismatch != "" || s.Status != "" || s.Cost != nil ||
			!slices.Equal(s.Assignment, []instance.Vertex{0, 1, 0, 2}) || !slices.Equal(s.Copies, []int64{1, 2, 1}) {
			t.Errorf("got %+v from %s", s, text)
		}
	}
}

func TestSolutionOfAnotherInstance(t *testing.T) {
	const loop = `{"edge": ["a"], "to": "a"}`
	for text, want := range map[string]string{
		"{\"assignment\":\n[\"a\", \"z\"]}":                          `s.json:2: the instance has no vertex "z"`,
		`{"assignment": ["a", "a", "a"]}`:                            `leaves out edge 4 {"a", "7", "[0, 1]"}`,
		`{"assignment": []}`:                                         "leaves out edge 1",
		`{"assignment": ["a", "a", "a", "a", "a"]}`:                  "too long: the instance has 4 edges",
		`{"assignment": ["a", null, "a", "a"]}`:                      `edge 2 {"7", "a"} is not assigned`,
		`{"assignment": [{"edge": [7], "to": 7}]}`:                   `has no edge {"7"}`,
		`{"assignment": [` + loop + `, ` + loop + `]}`:               `{"a"}, or not so often`,
		`{"assignment": [` + loop + `, "a", "a"]}`:                   `edge 3 {"a"} is assigned twice`,
		`{"copies": {"a": 1.5}}`:                                     `"a" has "1.5" copies`,
		`{"copies": {"a": -1}}`:                                      `"a" has "-1" copies`,
		`{"copies": {"a": 1e30}}`:                                    `"a" has "1e30" copies`,
		`{"copies": {"a": "unlimited"}}`:                             `"a" has "unlimited" copies`,
		`{"copies": {"a": 1, "a": 1}}`:                               `"a" are given twice`,
		`{"status": "infeasible", "shortage": {"edges": [5]}}`:       "names edge 5",
		`{"status": "infeasible", "shortage": {"vertices": ["07"]}}`: `no vertex "07"`,
	} {
		s, err := formats.ReadSolution(strings.NewReader(text), "s.json", mixedEdges(t))
		if err != nil || !strings.Contains(s.Mismatch, want) {
			t.Errorf("%s: got %+v and %v, want %q", text, s, err, want)
		}
	}
}

func TestUnreadableSolutions(t *testing.T) {
	for text, code := range map[string]remark.Code{
		``:                           remark.CutOff,
		`a,b`:                        remark.Malformed,
		`{"nodes": [], "edges": []}`: remark.Missing,
		`{"assignment": ["z", "a"`:   remark.CutOff,
		`{"copies": {"z": 1}, "format": "capcover/2"}`: remark.Malformed,
		`{"format": "capcover/1", "status": "good"}`:   remark.BadValue,
		`{"copies": [1, 2, 1]}`:                        remark.Malformed,
		`{"copies": [{"vertex": "a"}]}`:                remark.Missing,
		`{"copies": [{"copies": 1}]}`:                  remark.Missing,
		`{"copies": {}, "cost": "low"}`:                remark.BadValue,
		`{"copies": {}, "copies": {}}`:                 remark.Malformed,
		`{"copies": {}} {}`:                            remark.Malformed,
		`{"assignment": [{"edge": [], "to": "a"}]}`:    remark.Missing,
	} {
		_, err := formats.ReadSolution(strings.NewReader(text), "s.json", mixedEdges(t))
		if fault, isParse := errors.AsType[*formats.ParseError](err); !isParse || fault.Code != code {
			t.Errorf("%s: got %v, want the code %s", text, err, code)
		}
	}
}

// namedEdges has three parallel edges, and another that shares a name with the first.
func namedEdges(t *testing.T) *instance.Instance {
	t.Helper()
	var b instance.Builder
	u, v, w := b.AddVertex("u", 1, 9), b.AddVertex("v", 1, 9), b.AddVertex("w", 1, 9)
	for _, name := range []string{"p", "=q", "'=q"} {
		b.NameEdge(b.AddEdge(u, v), name)
	}
	b.NameEdge(b.AddEdge(v, w), "p")
	return sample.Build(t, &b)
}

func TestNamesMatchParallelEdges(t *testing.T) {
	for _, text := range []string{
		`{"assignment": [{"name": "p", "edge": ["w", "v"], "to": "w"}, {"name": "'=q", "edge": ["u", "v"], "to": "u"},
			{"name": "=q", "edge": ["v", "u"], "to": "v"}, {"name": "p", "edge": ["u", "v"], "to": "u"}]}`,
		`{"assignment": [{"name": "=q", "to": "v"}, {"name": "p", "to": "u"}, {"name": "p", "to": "w"}, {"edge": ["u", "v"], "to": "u"}]}`,
		"vertex,name,source,target\nw,p,v,w\nv,'=q,u,v\nu,''=q,u,v\nu,p,u,v\n",
		"vertex,edge,name,source,target\nv,1,'=q,u,v\nu,2,''=q,u,v\nu,3,p,u,v\nw,4,p,v,w\n",
		"vertex,edge,name\nw,4,p\nu,3,\nv,2,#NAME?\nu,1,p\n",
	} {
		s, err := formats.ReadSolution(strings.NewReader(text), "s", namedEdges(t))
		if err != nil || s.Mismatch != "" || !slices.Equal(s.Assignment, []instance.Vertex{0, 1, 0, 2}) {
			t.Errorf("got %+v and %v from %s", s, err, text)
		}
	}
	for _, entries := range []string{
		`{"name": "z", "edge": ["u", "v"], "to": "u"}`,
		`{"name": "=q", "edge": ["v", "w"], "to": "v"}`,
		`{"name": "=q", "to": "u"}, {"name": "=q", "to": "v"}`,
	} {
		s, err := formats.ReadSolution(strings.NewReader(`{"assignment": [`+entries+`]}`), "s", namedEdges(t))
		if err != nil || !strings.Contains(s.Mismatch, "has no edge") {
			t.Errorf("got %+v and %v from %s", s, err, entries)
		}
	}
}

func TestAssignmentInAnyOrder(t *testing.T) {
	sample.Check(t, 300, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{})
		edges := make([]instance.Edge, in.NumEdges())
		for e := range edges {
			edges[e] = instance.Edge(e)
		}
		var entries []string
		want := slices.Repeat([]instance.Vertex{-1}, len(edges))
		for _, e := range rapid.Permutation(edges).Draw(t, "order") {
			ends := rapid.Permutation(in.Ends(e)).Draw(t, "ends")
			entries = append(entries, fmt.Sprintf(`{"edge": [%s], "to": %q}`, strings.Trim(in.FormatVertices(ends), "{}"), in.Name(ends[0])))
			// Of parallel edges, an entry means the first that is still free.
			want[slices.IndexFunc(edges, func(f instance.Edge) bool {
				return want[f] < 0 && slices.Equal(slices.Sorted(slices.Values(in.Ends(f))), slices.Sorted(slices.Values(ends)))
			})] = ends[0]
		}
		s, err := formats.ReadSolution(strings.NewReader(`{"assignment": [`+strings.Join(entries, ",")+`]}`), "s.json", in)
		if err != nil || s.Mismatch != "" || !slices.Equal(s.Assignment, want) {
			t.Fatalf("got %+v and %v, want %v", s, err, want)
		}
	})
}
