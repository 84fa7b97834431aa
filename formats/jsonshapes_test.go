package formats_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
)

// jsonShapes hold the path a-b-c with the demands 2 and 3.
var jsonShapes = map[string]string{
	"adjacency_data": `{"directed": false, "graph": [], "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
		"adjacency": [[{"id": "b", "demand": 2}], [{"id": "a", "demand": 2}, {"id": "c", "demand": 3}], [{"id": "b", "demand": 3}]]}`,
	"adjacency first": `{"adjacency": [[{"id": "b", "demand": 2}], [{"id": "c", "demand": 3}], []], "directed": true, "nodes": ["a", "b", "c"]}`,
	"Cytoscape": `{"data": {"name": "g"}, "elements": {"nodes": [{"data": {"id": "a"}, "position": {"x": 1}}, {"data": {"id": "b"}}, {"data": {"id": "c"}}],
		"edges": [{"data": {"id": "e", "source": "a", "target": "b", "demand": 2}}, {"data": {"source": "b", "target": "c", "demand": 3}}]}}`,
	"Cytoscape's desktop": `{"elements": {"nodes": [{"data": {"id": "7", "SUID": 7, "name": "a"}}, {"data": {"id": "8", "name": "b"}}, {"data": {"id": "9", "name": "c"}}],
		"edges": [{"data": {"SUID": 5, "source": "7", "target": "8", "demand": 2}}, {"data": {"source": "8", "target": "9", "demand": 3}}]}}`,
	"Cytoscape's list": `[{"data": {"id": "a"}}, {"group": "edges", "data": {"source": "a", "target": "b", "demand": 2}},
		{"group": "nodes", "data": {"id": "b", "source": "survey"}}, {"data": {"id": "c"}}, {"data": {"source": "b", "target": "c", "demand": 3}}]`,
	"Cytoscape's elements": `{"elements": [{"data": {"source": "a", "target": "b", "demand": 2}}, {"data": {"source": "b", "target": "c", "demand": 3}}]}`,
	"d3 by position":       `{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": [{"source": 0, "target": 1, "demand": 2}, {"source": 1, "target": 2, "demand": 3}]}`,
	"d3 by name":           `{"links": [{"source": "a", "target": "b", "demand": 2}, {"source": "b", "target": "c", "demand": 3}], "nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}]}`,
	"d3 after its layout": `{"nodes": ["a", "b", "c"], "links": [{"source": {"index": 0, "id": "a"}, "target": {"id": "b", "index": 1}, "demand": 2},
		{"source": {"id": "b"}, "target": {"id": "c"}, "demand": 3}]}`,
	"vis.js":            `{"nodes": ["a", "b", "c"], "edges": [{"from": "a", "to": "b", "demand": 2}, {"to": "c", "from": "b", "demand": 3}]}`,
	"JSON Graph":        `{"graph": {"nodes": {"a": {}, "b": {"label": "x"}, "c": {}}, "edges": [["a", "b", {"demand": 2}], ["b", "c", {"demand": 3}]]}}`,
	"tuples":            `{"nodes": [["a", {}], ["b", {}], ["c", {}]], "edges": [["a", "b", {"demand": 2}], ["b", "c", {"demand": 3}]]}`,
	"dict of dicts":     `{"a": {"b": {"demand": 2}}, "b": {"a": {"demand": 2}, "c": {"demand": 3}}, "c": {"b": {"demand": 3}}}`,
	"dict of objects":   `{"a": [{"to": "b", "demand": 2}], "b": [{"to": "c", "demand": 3}]}`,
	"records":           `[{"source": "a", "target": "b", "demand": 2}, {"source": "b", "target": "c", "demand": 3}]`,
	"provenance":        `[{"source": "survey", "from": "a", "to": "b", "demand": 2}, {"source": "census", "from": "b", "to": "c", "demand": 3}]`,
	"lines":             "{\"u\": \"a\", \"v\": \"b\", \"demand\": 2}\n{\"u\": \"b\", \"v\": \"c\", \"demand\": 3}\n",
	"rows with keys":    `[["demand", "from", "to"], [2, "a", "b"], [3, "b", "c"]]`,
	"pandas' columns":   `{"source": {"0": "a", "1": "b"}, "target": {"0": "b", "1": "c"}, "demand": {"0": 2, "1": 3}}`,
	"pandas' lists":     `{"src": ["a", "b"], "dst": ["b", "c"], "demand": [2, 3]}`,
	"pandas' index":     `{"0": {"source": "a", "target": "b", "demand": 2}, "1": {"source": "b", "target": "c", "demand": 3}}`,
	"pandas' split":     `{"columns": ["source", "target", "demand"], "index": [0, 1], "data": [["a", "b", 2], ["b", "c", 3]]}`,
	"pandas' schema":    `{"schema": {"fields": []}, "data": [{"source": "a", "target": "b", "demand": 2}, {"source": "b", "target": "c", "demand": 3}]}`,
	"edges that decide": `{"adjacency": [[0, 1]], "elements": ["H"], "edges": [["a", "b", {"demand": 2}], ["b", "c", {"demand": 3}]]}`,
}

func TestJSONShapes(t *testing.T) {
	for name, text := range jsonShapes {
		runCases(t, "-", []readCase{{name: name, text: text, want: "a b c | a-b*2 b-c*3", format: formats.JSON}})
		for length := range len(strings.TrimSpace(text)) {
			if file, err := formats.Read(strings.NewReader(text[:length]), "g.json", formats.Options{CapacityOptional: true}); err == nil && name != "lines" {
				t.Errorf("read %q as %s", text[:length], summary(file.Instance))
			}
		}
	}
}

func TestJSONNodes(t *testing.T) {
	links := func(nodes, source, target string) string {
		return `{"nodes": [` + nodes + `], "links": [{"source": ` + source + `, "target": ` + target + `}]}`
	}
	const priced = `{"elements": {"nodes": [{"data": {"id": "a", "price": 2}}]}}`
	runCases(t, "g.json", []readCase{
		{name: "positions beside ids", text: links(`"a", "b", "c"`, "2", "0"), want: "a b c | c-a", notices: []string{"positions"}},
		{name: "ids before positions", text: links(`2, 0, 1`, "2", "0"), want: "2 0 1 | 2-0"},
		{name: "no names", text: links(`{"weight": 2}, {"weight": 3}`, "1", "0"), want: "0:2 1:3 | 1-0"},
		{name: "equal names", text: links(`{"name": "a"}, {"name": "a"}`, "1", "0"), want: "0 1 | 1-0", notices: []string{`both have the name "a"`}},
		{name: "names like positions", text: links(`{"name": "2"}, {"name": "0"}, {"name": "1"}`, "0", "1"), want: "2 0 1 | 2-0", notices: []string{"by their positions, not"}},
		{name: "numbers as names", text: links(`{"name": 1}, {"name": 2}`, "2", "1"), want: "1 2 | 2-1"},
		{name: "NetworkX's tuples in Cytoscape", want: "[0, 1] |",
			text: `{"directed": false, "elements": {"nodes": [{"data": {"id": "(0, 1)", "value": [0, 1], "name": "(0, 1)"}}], "edges": []}}`},
		{name: "Cytoscape's attribute", text: priced, opts: formats.Options{WeightFrom: "price"}, want: "a:2 |"},
		{name: "the same in full", text: priced, opts: formats.Options{WeightFrom: "data.price"}, want: "a:2 |"},
		{name: "the same unused", text: priced, want: "a |", notices: []string{`"price" was left unused`}},

		{name: "past the last position", text: links(`{"name": "a"}, {"name": "b"}`, "1", "2"), at: "g.json:1", err: "counted from 0"},
		{name: "ids and positions mixed", text: links(`1, 2`, "0", "1"), at: "g.json:1", err: `"0" is not in`},
		{name: "unknown name", text: links(`{"name": "a"}`, `"a"`, `"z"`), at: "g.json:1", err: `"z" is not in`},
		{name: "an ambiguous name", text: links(`{"name": "a"}, {"name": "a"}`, `"a"`, `"a"`), at: "g.json:1", err: "of its own"},
		{name: "a late id", text: links(`{"name": "a"}, {"id": "b"}`, "0", "1"), at: "g.json:1", err: `node 1 needs one "id"`},
		{name: "too few lists", text: `{"nodes": [1, 2], "adjacency": [[{"id": 2}]]}`, at: "g.json:1", err: "has 1 for 2"},
	})
}

func TestJSONDictionaries(t *testing.T) {
	weights := formats.Options{DemandFrom: "weight"}
	runCases(t, "g.json", []readCase{
		{name: "lists", text: `{"1": [2, 3], "2": [1], "3": [1], "4": []}`, want: "1 2 3 4 | 1-2 1-3"},
		{name: "keys like columns", text: `{"u": ["v"], "v": ["u"]}`, want: "u v | u-v"},
		{name: "weights", text: `{"s": {"u": 1, "v": 0}, "u": {"v": 2}}`, opts: weights, want: "s u v | s-u s-v*0 u-v*2"},
		{name: "weighted lists", text: `{"a": [["b", 2]], "b": [["a", 2]]}`, opts: weights, want: "a b | a-b*2"},
		{name: "matrix", text: `{"a": {"a": 0, "b": 2.0}, "b": {"a": 2.0, "b": null}}`, opts: weights, want: "a b | a-b*2"},
		{name: "multigraph", text: `{"a": {"b": {"0": {}, "1": {}}}, "b": {"a": {"0": {}, "1": {}}}}`, want: "a b | a-b a-b"},
		{name: "no key is a neighbor", text: `{"e": ["a", "b"]}`, want: "e a b | e-a e-b", notices: []string{"--format hyperedges"}},

		{name: "unequal directions", text: `{"a": {"b": 1}, "b": {"a": 2}}`, opts: weights, at: "g.json:1", err: "--repeats"},
		{name: "other keys", text: `{"V": [1, 2], "E": [[1, 2]]}`, at: "g.json:1", err: `no "edges"`},
		{name: "other edges", text: `{"vertices": [1, 2], "arcs": [1, 2]}`, at: "g.json:1", err: `no "edges"`},
		{name: "a tree", text: `{"id": 1, "children": [{"id": 2}]}`, at: "g.json:1", err: `no "edges"`},
		{name: "vertices only", text: `{"a": {"weight": 2}, "b": {"weight": 3}}`, at: "g.json:1", err: "attributes of vertices"},
		{name: "settings", text: `{"server": {"name": "x"}}`, at: "g.json:1", err: "expected a number"},
	})
}

func TestJSONTables(t *testing.T) {
	const rivals = `[{"src": "a", "dst": "b", "from": "c", "to": "d"}]`
	runCases(t, "g.json", []readCase{
		{name: "pairs", text: `[["a", "b"], ["b", "c"]]`, want: "a b c | a-b b-c"},
		{name: "pairs like a header", text: `[["node1", "node2"], ["node3", "node4"]]`, want: "node1 node2 node3 node4 | node1-node2 node3-node4"},
		{name: "weights", text: `[["a", "b", 2.5]]`, opts: formats.Options{DemandFrom: "3"}, want: "a b | a-b*2.5"},
		{name: "triples of numbers", text: `[[1, 2, 3], [2, 4, 5]]`, want: "1 2 4 | 1-2 2-4", notices: []string{"--format hyperedges", "left unused"}},
		{name: "chosen columns", text: `[["a", "likes", "b"]]`, opts: formats.Options{EndsFrom: "1,3"}, want: "a b | a-b", notices: []string{"column 2"}},
		{name: "chosen keys", text: rivals, opts: formats.Options{EndsFrom: "from,to"}, want: "c d | c-d"},
		{name: "chosen nested keys", text: `[{"e": {"x": 1, "y": 2}}]`, opts: formats.Options{EndsFrom: "e.x,e.y"}, want: "1 2 | 1-2"},
		{name: "three keys", text: `[{"x": 1, "y": 2}, {"x": 1, "y": 3, "z": 4}]`, opts: formats.Options{EndsFrom: "x,y,z"}, want: "1 2 3 4 | 1-2 1-3-4"},
		{name: "vertices named like columns", text: `{"source": ["source", "a"], "target": ["a", "target"]}`, want: "source a target | source-a a-target"},
		{name: "data of its own", text: `[{"source": 1, "target": 2, "data": {"id": 3}}]`, want: "1 2 | 1-2"},
		{name: "a column of decimals", text: `[[1.0, 2], [2.0, 3]]`, want: "1 2 3 | 1-2 2-3", notices: []string{`"1.0" as "1"`}},
		{name: "two spellings", text: `[["ash", "elm"], ["Ash", "oak"]]`, want: "ash elm Ash oak | ash-elm Ash-oak", notices: []string{"two vertices"}},
		{name: "a list as an end", text: `[["a", ["b", "c"]]]`, want: `a ["b", "c"] | a-["b", "c"]`, notices: []string{"one name"}},
		{name: "hyperedges", text: `[{"vertices": [1, 2, 3]}, {"source": 1, "target": 4}]`, want: "1 2 3 4 | 1-2-3 1-4"},

		{name: "rivals", text: rivals, at: "g.json:1", err: "--ends-from src,dst"},
		{name: "no pair", text: `[{"gene": "a", "drug": "b"}]`, at: "g.json:1", err: "--ends-from"},
		{name: "a missing end", text: "[{\"u\": 1, \"v\": 2},\n{\"u\": 1, \"v\": null}]", at: "g.json:2", err: `edge 2 needs either a "u" and a "v"`},
		{name: "triples of names", text: `[["a", "b", "c"]]`, at: "g.json:1", err: "--format hyperedges"},
		{name: "many lengths", text: "[[1, 2],\n[1, 2, 3]]", at: "g.json:2", err: "--format adjacency"},
		{name: "matrix", text: `[[0, 1, 0], [1, 0, 1], [0, 1, 0]]`, at: "g.json:1", err: "adjacency matrix"},
		{name: "unnamed columns", text: `{"0": {"0": 1, "1": 2, "2": 3}, "1": {"0": 2, "1": 3, "2": 1}}`, at: "g.json:1", err: "--ends-from"},
		{name: "a short column", text: `{"source": [1, 2], "target": [3]}`, at: "g.json:1", err: `"target" has 1`},
	})
	checkDetection(t, readCase{text: "[1, 2]\n[2, 3]\n", want: "1 2 3 | 1-2 2-3", format: formats.JSON})
	file, err := formats.Read(strings.NewReader(jsonShapes["provenance"]), "g.json", formats.Options{CapacityOptional: true})
	if want := `read 3 vertices and 2 edges; ends from "from" and "to", demand from "demand"; unused: "source"`; err != nil || file.Summary != want {
		t.Errorf("got %+v and %v, want the summary %s", file, err, want)
	}
}

// The shape shows only in the start of a long file.
func TestLongJSONShapes(t *testing.T) {
	const edges = 20_000
	list := func(item string) string {
		items := make([]string, edges)
		for i := range items {
			items[i] = strings.NewReplacer("U", fmt.Sprint(i), "V", fmt.Sprint((i+edges/3)%edges)).Replace(item)
		}
		return strings.Join(items, ",")
	}
	for _, text := range []string{
		"{" + list(`"nodeU": ["nodeV"]`) + "}", "{" + list(`"U": [[V, 2]]`) + "}", "{" + list(`"U": {"V": 2}`) + "}", "[" + list(`[U, V]`) + "]",
		`{"source": {` + list(`"U": U`) + `}, "target": {` + list(`"U": V`) + "}}", "[" + list(`{"data": {"source": U, "target": V}}`) + "]",
		`{"graph": {"x": [` + list("U") + `]}, "edges": [` + list(`[U, V]`) + "]}", `{"vertices": [` + list("U") + `], "edges": [` + list(`[U, V]`) + "]}",
	} {
		file, err := formats.Read(strings.NewReader(text), "-", formats.Options{CapacityOptional: true})
		if err != nil || file.Instance.NumVertices() != edges || file.Instance.NumEdges() != edges {
			t.Errorf("%.40s: got %v, or the wrong counts", text, err)
		}
	}
}

func FuzzJSONShapes(f *testing.F) {
	fuzzFormat(f, formats.JSON, append(slices.Sorted(maps.Values(jsonShapes)), `{"a": {"a": 0, "b": 2}, "b": {"a": 2, "b": null}}`, `{"a": [["b", 2]], "b": []}`)...)
}
