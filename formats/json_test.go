package formats_test

import (
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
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
		{name: "a bad byte beside an escape", text: edges("[\"é\", \"\\t\xe9\"]"), at: "g.json:1", code: remark.Encoding},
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
		{name: "nested weight", text: nodes(`{"id": 1, "data": {"x": 1, "weight": 2}}`), at: "g.json:0", code: remark.Ambiguous, option: "weight-from data.weight"},
		{name: "nested demand chosen", text: edges(`{"source": 1, "target": 2, "data": {"demand": 3}}`), opts: formats.Options{DemandFrom: "data.demand"}, want: "1 2 | 1-2*3"},
		{name: "any nested value", text: nodes(`{"id": 1, "a": {"b": {"price": 2}, "sizes": [7, {"x": 8}]}}`), want: "1:2/8 |",
			opts: formats.Options{WeightFrom: "a.b.price", CapacityFrom: "a.sizes.1.x"}},
		{name: "nested and unused", text: nodes(`{"id": 1, "position": {"x": 1}, "a": {"id": 4, "b": {"rent": 2, "town": "Ely"}}, "sizes": [1, 2]}`), want: "1 |",
			notices: []string{`("a.b.rent", "sizes.0") was left unused`}},
		{name: "nested and misspelled", text: nodes(`{"id": 1, "data": {"price": 2}}`), opts: formats.Options{WeightFrom: "price"}, at: "g.json:0", code: remark.Unmatched, option: "weight-from price", err: `unused: "data.price"`},
		{name: "some limits", text: nodes(`{"id": 1, "max_copies": 0}, {"id": 2}, {"id": 3, "max_copies": NaN}`), want: "1x0 2 3 |"},
		{name: "vertices by id", text: `{"vertices": {"a": {"weight": 2}}, "edges": []}`, want: "a:2 |"},
		{name: "named edges", want: "1 2 | p=1-2 q=1-2 r=1-2",
			text: edges(`{"source": 1, "target": 2, "id": "p"}, {"source": 1, "target": 2, "name": "q"}, {"source": 1, "target": 2, "label": "r"}`)},
		{name: "no ends", text: edges(`{"id": "e", "vertices": []}, {"vertices": [1]}`), want: "1 | e= 1"},
		{name: "price", text: nodes(`{"id": 1, "price": 3}`), want: "1:3 |"},
		{name: "replaced value is not parsed", text: nodes(`{"id": 1, "weight": NaN}, {"id": 2}`), opts: formats.Options{Weight: new(3.0)},
			want: "1:3 2:3 |", notices: []string{"--weight replaces"}},

		{name: "some weights", text: nodes("{\"id\": 1},\r\n{\"id\": 2, \"weight\": 1}"), at: "g.json:1", code: remark.Missing},
		{name: "some capacities", text: nodes("{\"id\": 1, \"capacity\": 1},\r\n{\"id\": 2}"), at: "g.json:2", code: remark.Missing},
		{name: "some demands", text: edges("{\"vertices\": [1, 2], \"demand\": 1},\n\n{\"vertices\": [2, 3]}"), at: "g.json:3", code: remark.Missing},
		{name: "null weight", text: nodes(`{"id": 1, "weight": null}`), at: "g.json:1", code: remark.Missing},
		{name: "weight and cost", text: nodes(`{"id": 1, "weight": 1, "cost": 2}`), at: "g.json:1", code: remark.Ambiguous, option: "weight-from"},
		{name: "unlisted end", text: "{\"nodes\": [{\"id\": 1}], \"edges\": [\n{\"source\": 1, \"target\": 2}]}", at: "g.json:2", code: remark.Missing},
		{name: "same id", text: nodes("{\"id\": 1},\n{\"id\": \"1\"}"), at: "g.json:2", code: remark.BadValue},
		{name: "no id", text: nodes(`{"id": 1}, {"name": 2}`), at: "g.json:1", code: remark.Missing},
		{name: "two ids", text: nodes(`{"id": 1, "ID": 2}`), at: "g.json:1", err: "given twice"},
		{name: "no target", text: edges(`{"source": 1}`), at: "g.json:1", code: remark.Missing, option: "ends-from"},
		{name: "NaN as an end", text: edges(`{"source": 1, "target": NaN}`), at: "g.json:1", code: remark.Missing},
		{name: "null in a set", text: edges(`{"vertices": [1, null]}`), at: "g.json:1", code: remark.Malformed},
		{name: "weights apart", text: "{\"nodes\": [1], \"edges\": [],\n\"weights\": [5]}", at: "g.json:2", code: remark.Malformed},
		{name: "edges and links", text: `{"edges": [], "links": []}`, at: "g.json:1", code: remark.Ambiguous},
		{name: "something else", text: `{"nodes": []}`, at: "g.json:1", code: remark.Missing},
		{name: "empty list", text: `[]`, at: "g.json:1", code: remark.Missing},
		{name: "cut off", text: "{\"edges\": [\n{\"source\": 1,", at: "g.json:2", code: remark.CutOff},
		{name: "text after the graph", text: edges("") + "\n1 2", at: "g.json:2", code: remark.Malformed},
		{name: "trailing comma", text: edges(`{"vertices": [1,]}`), at: "g.json:1", code: remark.Malformed},
		{name: "deep", text: `{"x": ` + strings.Repeat("[", 1000), at: "g.json:1", code: remark.OverLimit},
	})
}

func TestJSONItemsHaveALimit(t *testing.T) {
	_, err := formats.Read(strings.NewReader(`{"nodes": [{"id": 1`+strings.Repeat(`,"a":1`, 1_000_001)), "g.json", formats.Options{})
	readCase{at: "g.json:1", code: remark.OverLimit}.checkError(t, err)
	_, err = formats.Read(strings.NewReader(`[[1`+strings.Repeat(`,1`, 1_000_001)), "g.json", formats.Options{})
	readCase{at: "g.json:1", code: remark.OverLimit}.checkError(t, err)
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
