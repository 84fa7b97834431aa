package formats_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

// jsonShapes hold the path a-b-c with the demands 2 and 3.
var jsonShapes = map[string]string{
	"adjacency_data": `{"directed": false, "graph": [], "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
		"adjacency": [[{"id": "b", "demand": 2}], [{"id": "a", "demand": 2}, {"id": "c", "demand": 3}], [{"id": "b", "demand": 3}]]}`,
	"adjacency first": `{"adjacency": [[{"id": "b", "demand": 2}], [{"id": "c", "demand": 3}], []], "directed": true, "nodes": ["a", "b", "c"]}`,
	"Cytoscape": `{"data": {"name": "g"}, "elements": {"nodes": [{"data": {"id": "a"}, "position": {"x": 1}}, {"data": {"id": "b"}}, {"data": {"id": "c"}}],
		"edges": [{"data": {"source": "a", "target": "b", "demand": 2}}, {"data": {"source": "b", "target": "c", "demand": 3}}]}}`,
	"Cytoscape's desktop": `{"elements": {"nodes": [{"data": {"id": "7", "SUID": 7, "name": "a"}}, {"data": {"id": "8", "name": "b"}}, {"data": {"id": "9", "name": "c"}}],
		"edges": [{"data": {"SUID": 5, "source": "7", "target": "8", "demand": 2}}, {"data": {"source": "8", "target": "9", "demand": 3}}]}}`,
	"Cytoscape's list": `[{"data": {"id": "a"}}, {"group": "edges", "data": {"source": "a", "target": "b", "demand": 2}},
		{"group": "nodes", "data": {"id": "b", "source": "survey"}}, {"data": {"id": "c"}}, {"data": {"source": "b", "target": "c", "demand": 3}}]`,
	"Cytoscape's elements": `{"elements": [{"data": {"source": "a", "target": "b", "demand": 2}}, {"data": {"source": "b", "target": "c", "demand": 3}}]}`,
	"d3 by position":       `{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": [{"source": 0, "target": 1, "demand": 2}, {"source": 1, "target": 2, "demand": 3}]}`,
	"d3 by name":           `{"links": [{"source": "a", "target": "b", "demand": 2}, {"source": "b", "target": "c", "demand": 3}], "nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}]}`,
	"vis.js":               `{"nodes": ["a", "b", "c"], "edges": [{"from": "a", "to": "b", "demand": 2}, {"to": "c", "from": "b", "demand": 3}]}`,
	"JSON Graph":           `{"graph": {"nodes": {"a": {}, "b": {"label": "x"}, "c": {}}, "edges": [["a", "b", {"demand": 2}], ["b", "c", {"demand": 3}]]}}`,
	"tuples":               `{"nodes": [["a", {}], ["b", {}], ["c", {}]], "edges": [["a", "b", {"demand": 2}], ["b", "c", {"demand": 3}]]}`,
	"dict of dicts":        `{"a": {"b": {"demand": 2}}, "b": {"a": {"demand": 2}, "c": {"demand": 3}}, "c": {"b": {"demand": 3}}}`,
	"dict of objects":      `{"a": [{"id": "b", "demand": 2}], "b": [{"id": "c", "demand": 3}]}`,
	"records":              `[{"source": "a", "target": "b", "demand": 2}, {"source": "b", "target": "c", "demand": 3}]`,
	"provenance":           `[{"source": "survey", "from": "a", "to": "b", "demand": 2}, {"source": "census", "from": "b", "to": "c", "demand": 3}]`,
	"lines":                "{\"u\": \"a\", \"v\": \"b\", \"demand\": 2}\n{\"u\": \"b\", \"v\": \"c\", \"demand\": 3}\n",
	"rows with keys":       `[["demand", "from", "to"], [2, "a", "b"], [3, "b", "c"]]`,
	"pandas' columns":      `{"source": {"0": "a", "1": "b"}, "target": {"0": "b", "1": "c"}, "demand": {"0": 2, "1": 3}}`,
	"pandas' lists":        `{"src": ["a", "b"], "dst": ["b", "c"], "demand": [2, 3]}`,
	"pandas' index":        `{"0": {"source": "a", "target": "b", "demand": 2}, "1": {"source": "b", "target": "c", "demand": 3}}`,
	"pandas' split":        `{"columns": ["source", "target", "demand"], "index": [0, 1], "data": [["a", "b", 2], ["b", "c", 3]]}`,
	"pandas' schema":       `{"schema": {"fields": []}, "data": [{"source": "a", "target": "b", "demand": 2}, {"source": "b", "target": "c", "demand": 3}]}`,
	"edges that decide":    `{"edges": [["a", "b", {"demand": 2}], ["b", "c", {"demand": 3}]], "adjacency": [[0, 1]], "elements": ["H"]}`,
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
	const priced = `{"elements": {"nodes": [{"data": {"id": "a", "rent": 2}}]}}`
	runCases(t, "g.json", []readCase{
		{name: "positions beside ids", text: links(`"a", "b", "c"`, "2", "0"), want: "a b c | c-a", notices: []string{"positions"}},
		{name: "ids before positions", text: links(`2, 0, 1`, "2", "0"), want: "2 0 1 | 2-0"},
		{name: "no names", text: links(`{"weight": 2}, {"weight": 3}`, "1", "0"), want: "0:2 1:3 | 1-0"},
		{name: "equal names", text: links(`{"name": "a"}, {"name": "a"}`, "1", "0"), want: "0 1 | 1-0", notices: []string{`both have the name "a"`}},
		{name: "names like positions", text: links(`{"name": "2"}, {"name": "0"}, {"name": "1"}`, "0", "1"), at: "g.json:1", code: remark.Ambiguous},
		{name: "ids with decimals", text: links(`2.0, 0.0, 1.0`, "2", "0"), want: "2.0 0.0 1.0 | 2.0-0.0"},
		{name: "nodes as ends", text: links(`"a", "b"`, `{"id": "a"}`, `{"id": "b"}`), at: "g.json:1", code: remark.Missing, option: "ends-from"},
		{name: "nodes as ends, chosen", text: links(`"a", "b"`, `{"id": "a"}`, `{"id": "b"}`), opts: formats.Options{EndsFrom: "source.id,target.id"}, want: "a b | a-b"},
		{name: "numbers as names", text: links(`{"name": 1}, {"name": 2}`, "2", "1"), want: "1 2 | 2-1"},
		{name: "NetworkX's tuples in Cytoscape", want: "[0, 1] |",
			text: `{"directed": false, "elements": {"nodes": [{"data": {"id": "(0, 1)", "value": [0, 1], "name": "(0, 1)"}}], "edges": []}}`},
		{name: "Cytoscape's attribute", text: priced, opts: formats.Options{WeightFrom: "rent"}, want: "a:2 |"},
		{name: "the same in full", text: priced, opts: formats.Options{WeightFrom: "data.rent"}, want: "a:2 |"},
		{name: "the same unused", text: priced, want: "a |", notices: []string{`"rent" was left unused`}},

		{name: "past the last position", text: links(`{"name": "a"}, {"name": "b"}`, "1", "2"), at: "g.json:1", code: remark.Missing, err: `counted from 0`},
		{name: "ids and positions mixed", text: links(`1, 2`, "0", "1"), at: "g.json:1", code: remark.Missing},
		{name: "unknown name", text: links(`{"name": "a"}`, `"a"`, `"z"`), at: "g.json:1", code: remark.Missing},
		{name: "an ambiguous name", text: links(`{"name": "a"}, {"name": "a"}`, `"a"`, `"a"`), at: "g.json:1", code: remark.Missing},
		{name: "a late id", text: links(`{"name": "a"}, {"id": "b"}`, "0", "1"), at: "g.json:1", code: remark.Missing},
		{name: "too few lists", text: `{"nodes": [1, 2], "adjacency": [[{"id": 2}]]}`, at: "g.json:0", code: remark.Malformed},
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
		{name: "hyperedges", text: `{"e": ["a", "b"], "f": []}`, opts: formats.Options{Format: formats.Hyperedges}, want: "a b | e=a-b f="},
		{name: "one side only", text: `{"e": ["a", "b"]}`, opts: formats.Options{Format: formats.Adjacency}, want: "e a b | e-a e-b"},
		{name: "no key is a neighbor", text: `{"e": ["a", "b"]}`, at: "g.json:1", code: remark.Ambiguous, option: "format hyperedges"},

		{name: "unequal directions", text: `{"a": {"b": 1}, "b": {"a": 2}}`, opts: weights, at: "g.json:1", code: remark.Ambiguous, option: "repeats"},
		{name: "other keys", text: `{"V": [1, 2], "E": [[1, 2]]}`, at: "g.json:1", code: remark.Ambiguous},
		{name: "other edges", text: `{"vertices": [1, 2], "arcs": [1, 2]}`, at: "g.json:1", code: remark.Missing},
		{name: "a tree", text: `{"id": 1, "children": [{"id": 2}]}`, at: "g.json:1", code: remark.Missing},
		{name: "vertices only", text: `{"a": {"weight": 2}, "b": {"weight": 3}}`, at: "g.json:1", code: remark.Missing},
		{name: "settings", text: `{"server": {"name": "x"}}`, at: "g.json:1", code: remark.BadValue},
	})
}

func TestJSONTables(t *testing.T) {
	const rivals = `[{"src": "a", "dst": "b", "from": "c", "to": "d"}]`
	runCases(t, "g.json", []readCase{
		{name: "pairs", text: `[["a", "b"], ["b", "c"]]`, want: "a b c | a-b b-c"},
		{name: "pairs like a header", text: `[["node1", "node2"], ["node3", "node4"]]`, want: "node1 node2 node3 node4 | node1-node2 node3-node4"},
		{name: "weights", text: `[["a", "b", 2.5]]`, opts: formats.Options{DemandFrom: "3"}, want: "a b | a-b*2.5"},
		{name: "triples of numbers", text: `[[1, 2, 3], [2, 4, 5]]`, want: "1 2 4 | 1-2 2-4", notices: []string{"left unused"}},
		{name: "a header above numbers", text: `[["u", "v"], [1, 2]]`, want: "1 2 | 1-2"},
		{name: "a header or an edge", text: `[["u", "v"], ["a", "b"]]`, at: "g.json:1", code: remark.Ambiguous, option: "header 1"},
		{name: "said to be an edge", text: `[["u", "v"], ["a", "b"]]`, opts: formats.Options{Header: formats.NoHeader}, want: "u v a b | u-v a-b"},
		{name: "a header of vertices", text: `[["source", "target"], ["source", "a"]]`, at: "g.json:1", code: remark.Ambiguous, option: "header none"},
		{name: "NaN in a pair", text: "[[1, 2],\n[2, NaN]]", at: "g.json:2", code: remark.Missing},
		{name: "provenance", text: jsonShapes["provenance"], want: "a b c | a-b*2 b-c*3", says: `ends from "from" and "to"`},
		{name: "chosen columns", text: `[["a", "likes", "b"]]`, opts: formats.Options{EndsFrom: "1,3"}, want: "a b | a-b", notices: []string{"column 2"}},
		{name: "chosen keys", text: rivals, opts: formats.Options{EndsFrom: "from,to"}, want: "c d | c-d"},
		{name: "chosen nested keys", text: `[{"e": {"x": 1, "y": 2}}]`, opts: formats.Options{EndsFrom: "e.x,e.y"}, want: "1 2 | 1-2"},
		{name: "three keys", text: `[{"x": 1, "y": 2}, {"x": 1, "y": 3, "z": 4}]`, opts: formats.Options{EndsFrom: "x,y,z"}, want: "1 2 3 4 | 1-2 1-3-4"},
		{name: "vertices named like columns", text: `{"source": ["source", "a"], "target": ["a", "target"]}`, want: "source a target | source-a a-target"},
		{name: "data of its own", text: `[{"source": 1, "target": 2, "data": {"id": 3}}]`, want: "1 2 | 1-2"},
		{name: "a column of decimals", text: `[[1.0, 2], [2.0, 3]]`, want: "1 2 3 | 1-2 2-3", notices: []string{`"2.0" as "2"`}},
		{name: "two spellings", text: `[["ash", "elm"], ["Ash", "oak"]]`, want: "ash elm Ash oak | ash-elm Ash-oak", notices: []string{"two vertices"}},
		{name: "lists as ends", text: `[[[0, 1], "a"], ["a", [0, 2]]]`, want: `[0, 1] a [0, 2] | [0, 1]-a a-[0, 2]`},
		{name: "a name and a list", text: `[["a", ["b", "c"]]]`, at: "g.json:1", code: remark.Ambiguous, option: "vertices"},
		{name: "text like a list", text: `[["a", "[b]"]]`, want: "a [b] | a-[b]"},
		{name: "hyperedges", text: `[{"vertices": [1, 2, 3]}, {"source": 1, "target": 4}]`, want: "1 2 3 4 | 1-2-3 1-4"},

		{name: "rivals", text: rivals, at: "g.json:1", code: remark.Ambiguous, option: "ends-from src,dst"},
		{name: "no pair", text: `[{"gene": "a", "drug": "b"}]`, at: "g.json:1", code: remark.Missing, option: "ends-from"},
		{name: "a missing end", text: "[{\"u\": 1, \"v\": 2},\n{\"u\": 1, \"v\": null}]", at: "g.json:2", code: remark.Missing},
		{name: "triples of names", text: `[["a", "b", "c"]]`, at: "g.json:1", code: remark.Ambiguous, option: "format hyperedges"},
		{name: "many lengths", text: "[[1, 2],\n[1, 2, 3]]", at: "g.json:2", code: remark.Ambiguous, option: "format adjacency"},
		{name: "unnamed columns", text: `{"0": {"0": 1, "1": 2, "2": 3}, "1": {"0": 2, "1": 3, "2": 1}}`, want: "1 2 3 | 1-2 2-3 3-1"},
		{name: "a short column", text: `{"source": [1, 2], "target": [3]}`, at: "g.json:1", code: remark.Malformed},
	})
	checkDetection(t, readCase{text: "[1, 2]\n[2, 3]\n", want: "1 2 3 | 1-2 2-3", format: formats.JSON})
}

func TestJSONFrames(t *testing.T) {
	matrix, incidence := formats.Options{Format: formats.Matrix}, formats.Options{Format: formats.Incidence}
	long := formats.Options{IDFrom: "client", EndsFrom: "site"}
	const (
		named   = "a b | x=a-b y=a-b"
		path    = "a b c | a-b b-c"
		records = `[{"a": 0, "b": 1, "c": 0}, {"a": 1, "b": 0, "c": 1}, {"a": 0, "b": 1, "c": 0}]`
		byName  = `{"s": {"x": 1, "y": 0}, "t": {"x": 1, "y": 1}}`
		split   = `{"columns": ["s", "t"], "index": ["x", "y"], "data": [[1, 1], [0, 1]]}`
	)
	runCases(t, "g.json", []readCase{
		{name: "index of columns", text: `{"u": {"x": "a", "y": "a"}, "v": {"x": "b", "y": "b"}}`, want: named},
		{name: "index of records", text: `{"x": {"u": "a", "v": "b"}, "y": {"u": "a", "v": "b"}}`, want: named},
		{name: "index of split", text: `{"columns": ["u", "v"], "index": ["x", "y"], "data": [["a", "b"], ["a", "b"]]}`, want: named},
		{name: "columns by position", text: `{"gene": {"0": "a", "1": "b"}, "drug": {"0": "b", "1": "c"}}`, want: path},
		{name: "rows by position", text: `{"0": {"gene": "a", "drug": "b"}, "1": {"gene": "b", "drug": "c"}}`, want: path},
		{name: "columns by number", text: `{"p": {"0": 5, "1": 6, "2": 7}, "q": {"0": 6, "1": 7, "2": 8}}`, opts: formats.Options{EndsFrom: "1,2"}, want: "5 6 7 8 | 5-6 6-7 7-8"},
		{name: "no rows", text: `{"source": {}, "target": {}}`, want: "|", notices: []string{"no rows"}},
		{name: "matrix of records", text: records, opts: matrix, want: path},
		{name: "matrix of decimals", text: `[[0.0, 1.0, 0.0], [1.0, 0.0, 1.0], [0.0, 1.0, 0.0]]`, want: "1 2 3 | 1-2 2-3", says: "adjacency matrix"},
		{name: "incidence of records", text: records, opts: incidence, want: "a b c | b a-c b"},
		{name: "incidence of split", text: split, opts: incidence, want: "s t | x=s-t y=t"},
		{name: "incidence of columns", text: `{"s": {"0": 1, "1": 0}, "t": {"0": 1, "1": 1}}`, opts: incidence, want: "s t | 0=s-t 1=t"},
		{name: "incidence of rows", text: `{"0": {"s": 1, "t": 1}, "1": {"s": 0, "t": 1}}`, opts: incidence, want: "s t | 0=s-t 1=t"},
		{name: "incidence with a schema", text: `{"schema": {}, "data": [{"index": 0, "s": 1}, {"index": 1, "s": 1}]}`, opts: incidence, want: "s | 0=s 1=s"},
		{name: "a row for each end", text: `[{"client": "x", "site": "s"}, {"client": "y", "site": null}, {"client": "x", "site": "t"}]`, opts: long, want: "s t | x=s-t y="},
		{name: "a list of ends", text: `[{"client": "x", "site": ["s", "t"]}, {"client": "y", "site": []}]`, opts: long, want: "s t | x=s-t y="},

		{name: "incidence unannounced", text: byName, at: "g.json:1", code: remark.Ambiguous, option: "format incidence"},
		{name: "incidence or its transpose", text: byName, opts: incidence, at: "g.json:1", code: remark.Ambiguous},
		{name: "numbered both ways", text: `{"0": {"0": 0, "1": 1}, "1": {"0": 1, "1": 2}, "2": {"0": 2, "1": 0}}`, at: "g.json:1", code: remark.Ambiguous},
		{name: "a table as lists", text: split, opts: formats.Options{Format: formats.Hyperedges}, at: "g.json:0", code: remark.Unmatched, option: "ends-from"},
		{name: "a matrix as neighbors", text: `{"a": {"a": 0, "b": 1}, "b": {"a": 1, "b": 0}}`, opts: formats.Options{Format: formats.Adjacency},
			at: "g.json:0", code: remark.Unmatched, option: "format matrix"},
		{name: "a short index", text: `{"columns": ["u", "v"], "index": ["x"], "data": [[1, 2], [2, 3]]}`, at: "g.json:1", code: remark.Malformed},
		{name: "an object in a row", text: `{"columns": ["u", "v", "note", "x"], "data": [[1, 2, {}, 3]]}`, at: "g.json:1", code: remark.Malformed},
		{name: "rows in two orders", text: `{"s": {"0": 1, "1": 0}, "t": {"1": 1, "0": 1}}`, opts: incidence, at: "g.json:1", code: remark.Malformed},
	})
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
