package formats_test

import (
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
)

func TestJSON(t *testing.T) {
	nodes := func(list string) string { return `{"edges": [], "nodes": [` + list + `]}` }
	edges := func(list string) string { return `{"edges": [` + list + `]}` }
	const twice = `"edges": [{"source": "a", "target": "b"}, {"source": "b", "target": "a"}]`
	runCases(t, "g.json", []readCase{
		{name: "every attribute", want: "a:2.5/4x2 b:0 c/0.5 | a-b*1.5 c-b-a*0", text: `{"graph": {"x": [NaN, {"links": 3}]},
			"nodes": [{"id": "a", "weight": 2.5, "capacity": 4, "max_copies": 2},
				{"id": "b", "Cost": 0, "CAPACITY": Infinity, "max_copies": null},
				{"id": "c", "weight": "1", "capacity": 5e-1, "max_copies": "unlimited"}],
			"links": [{"target": "b", "source": "a", "demand": 1.5}, {"vertices": ["c", "b", "c", "a"], "demand": 0}]}`},
		{name: "edges before nodes", text: `{"edges": [{"source": 2, "target": 1}], "nodes": [{"id": 1}, {"id": 3}, {"id": 2}]}`, want: "1 3 2 | 2-1"},
		{name: "tuple ids", text: `{"nodes": [{"id": [0,"a"]}, {"id": [[1], null]}], "edges": [{"source": [ 0, "a" ], "target": [[1],null]}]}`,
			want: `[0, "a"] [[1], null] | [0, "a"]-[[1], null]`},
		{name: "escapes", text: edges(`{"source": "\u00e9\"", "target": "\ud83d\ude00\\"}`), want: `é" 😀\ | é"-😀\`},
		{name: "lone surrogates", text: edges(`["caf\udce9", "caf\udce8"], ["\uFFFD", "\ufffd"]`), want: "caf\\udce9 caf\\udce8 \ufffd | caf\\udce9-caf\\udce8 \ufffd", notices: []string{"loop"}},
		{name: "a bad byte beside an escape", text: edges("[\"é\", \"\\t\xe9\"]"), at: "g.json:1", err: "not UTF-8"},
		{name: "long id", text: nodes(`{"id": 12345678901234567890}`), want: "12345678901234567890 |"},
		{name: "repeat", text: "{" + twice + "}", want: "a b | a-b", notices: []string{"merged 1 repeated edge"}},
		{name: "multigraph", text: "{" + twice + `, "multigraph": true}`, want: "a b | a-b b-a"},
		{name: "multigraph merged", text: "{" + twice + `, "multigraph": true}`, opts: formats.Options{Repeats: formats.MergeRepeats},
			want: "a b | a-b", notices: []string{"merged 1"}},
		{name: "edge weight", text: edges(`{"source": 1, "target": 2, "weight": 7, "key": 0}`), want: "1 2 | 1-2", notices: []string{`"weight" was left unused`}},
		{name: "demand from", text: edges(`{"source": 1, "target": 2, "w": 7, "W": 8}`), opts: formats.Options{DemandFrom: "W"},
			want: "1 2 | 1-2*8", notices: []string{`"w" was left unused`}},
		{name: "vertices", text: `{"vertices": [{"id": "a", "weight": 2}], "edges": []}`, want: "a:2 |"},
		{name: "a count of vertices", text: `{"vertices": 5, "nodes": ["a", 2], "edges": []}`, want: "a 2 |"},
		{name: "nested weight", text: nodes(`{"id": 1, "data": {"x": 1, "weight": 2}}`), want: "1 |", notices: []string{`("data.x", "data.weight") was left unused`}},
		{name: "nested demand chosen", text: edges(`{"source": 1, "target": 2, "data": {"demand": 3}}`), opts: formats.Options{DemandFrom: "data.demand"}, want: "1 2 | 1-2*3"},
		{name: "any nested value", text: nodes(`{"id": 1, "a": {"b": {"price": 2}, "sizes": [7, {"x": 8}]}}`), want: "1:2/8 |",
			opts: formats.Options{WeightFrom: "a.b.price", CapacityFrom: "a.sizes.1.x"}},
		{name: "nested and unused", text: nodes(`{"id": 1, "position": {"x": 1}, "a": {"id": 4, "b": {"price": 2, "town": "Ely"}}, "costs": [1, 2]}`), want: "1 |",
			notices: []string{`("a.b.price", "costs.0") was left unused`}},
		{name: "nested and misspelled", text: nodes(`{"id": 1, "data": {"price": 2}}`), opts: formats.Options{WeightFrom: "price"}, at: "g.json:0", err: `unused: "data.price"`},
		{name: "some limits", text: nodes(`{"id": 1, "max_copies": 0}, {"id": 2}`), want: "1x0 2 |", notices: []string{"1 vertex has no max_copies"}},
		{name: "unknown weight", text: nodes(`{"id": 1, "price": 3}`), want: "1 |", notices: []string{`"price" was left unused`}},
		{name: "replaced value is not parsed", text: nodes(`{"id": 1, "weight": NaN}, {"id": 2}`), opts: formats.Options{Weight: new(3.0)},
			want: "1:3 2:3 |", notices: []string{"--weight replaces"}},

		{name: "some weights", text: nodes("{\"id\": 1},\r\n{\"id\": 2, \"weight\": 1}"), at: "g.json:1", err: `vertex "1" has no weight`},
		{name: "some capacities", text: nodes("{\"id\": 1, \"capacity\": 1},\r\n{\"id\": 2}"), at: "g.json:2", err: `vertex "2" has no capacity`},
		{name: "some demands", text: edges("{\"vertices\": [1, 2], \"demand\": 1},\n\n{\"vertices\": [2, 3]}"), at: "g.json:3", err: `edge {"2", "3"} has no demand`},
		{name: "null weight", text: nodes(`{"id": 1, "weight": null}`), at: "g.json:1", err: "weight is empty"},
		{name: "weight and cost", text: nodes(`{"id": 1, "weight": 1, "cost": 2}`), at: "g.json:1", err: "--weight-from"},
		{name: "unlisted end", text: "{\"nodes\": [{\"id\": 1}], \"edges\": [\n{\"source\": 1, \"target\": 2}]}", at: "g.json:2", err: `vertex "2" is not in the "nodes"`},
		{name: "same id", text: nodes("{\"id\": 1},\n{\"id\": \"1\"}"), at: "g.json:2", err: "the other is on line 1"},
		{name: "no id", text: nodes(`{"id": 1}, {"name": 2}`), at: "g.json:1", err: `node 2 needs one "id"`},
		{name: "two ids", text: nodes(`{"id": 1, "ID": 2}`), at: "g.json:1", err: "given twice"},
		{name: "no target", text: edges(`{"source": 1}`), at: "g.json:1", err: `"target"`},
		{name: "no ends", text: edges(`{"vertices": []}`), at: "g.json:1", err: "one or more"},
		{name: "edges and links", text: `{"edges": [], "links": []}`, at: "g.json:1", err: "both"},
		{name: "something else", text: `{"nodes": []}`, at: "g.json:1", err: "node_link_data"},
		{name: "empty list", text: `[]`, at: "g.json:1", err: "no graph"},
		{name: "cut off", text: "{\"edges\": [\n{\"source\": 1,", at: "g.json:2", err: "cut off"},
		{name: "text after the graph", text: edges("") + "\n1 2", at: "g.json:2", err: "nothing after"},
		{name: "trailing comma", text: edges(`{"vertices": [1,]}`), at: "g.json:1", err: "expected a value"},
		{name: "deep", text: `{"x": ` + strings.Repeat("[", 1000), at: "g.json:1", err: "nested deeper"},
	})
}

func TestJSONAttributesHaveALimit(t *testing.T) {
	_, err := formats.Read(strings.NewReader(`{"nodes": [{"id": 1`+strings.Repeat(`,"a":1`, 1_000_001)), "g.json", formats.Options{})
	readCase{at: "g.json:1", err: "limit of 1000000 attributes"}.checkError(t, err)
}

func TestJSONHoldsSeveralGraphs(t *testing.T) {
	const first = `{"multigraph": true, "nodes": [{"id": "a", "weight": 2}], "edges": []}`
	const second = `{"edges": [{"source": "b", "target": "c"}, {"source": "c", "target": "b"}]}`
	checkSeveralGraphs(t, "["+first+",\n"+second+"]", "a:2 |", "b c | b-c")
	checkSeveralGraphs(t, first+"\n"+second+"\n", "a:2 |", "b c | b-c")
	runCases(t, "g.json", []readCase{{name: "list of one", text: "[" + first + "]", want: "a:2 |"}})
}

func FuzzJSON(f *testing.F) {
	fuzzFormat(f, formats.JSON, samples[formats.JSON],
		`[{"multigraph": true, "nodes": [{"id": [0, "\u00e9"], "capacity": Infinity}], "edges": []}, {"edges": [{"vertices": [1], "weight": 2}]}]`)
}
