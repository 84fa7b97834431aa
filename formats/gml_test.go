package formats_test

import (
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

const gmlSample = `# a path
Creator "a test"
Version 1.0
graph
[
  node [ id 0 label "1" graphics [ x 1.5 Line [ point [ y 2 ] ] ] ] # the first
  node [ id 1 label "2" ]
  node [ id 2 label "3" ]
  edge [ source 0 target 1 ]
  edge [ source 1 target 2 ]
]
`

func TestGML(t *testing.T) {
	graph := func(body string) string { return "graph [\n" + body + "\n]" }
	const pair = `node [ id 1 label "a" ] node [ id 2 label "b" ] `
	const twice = pair + `edge [ source 1 target 2 key 0 ] edge [ source 2 target 1 key 1 ]`
	runCases(t, "g.gml", []readCase{
		{name: "every attribute", want: "a:2.5/4x2 b:1e-07 | a-b*1.5",
			text: graph(`edge [ demand 1.5 target -2 source 1 ] node [ id 1 label "a" weight 2.5 capacity "4" maxcopies 2 ]
				node[id -2 label b Cost 1.E-07 capacity +INF]`)},
		{name: "entities", text: graph(`node [ id 1 label "&#233;&#xe9;&eacute;&quot;&amp;lt; R&D &notable; &#133;&#55296; #[\" ]`),
			want: "ééé\"&lt; R&D &notable; \u0085&#55296; #[\\ |"},
		{name: "comments", text: graph("node [ id 1 /* id 2 */ ] // node [ id 3 ]\n# node [ id 4 ]"), want: "1 |"},
		{name: "no labels", text: graph(`node [ id 7 ] node [ id 8 label "" ] edge [ source 7 target 8 ]`), want: "7 8 | 7-8"},
		{name: "some labels", text: graph(`node [ id 7 label "a" ] node [ id 8 ]`), want: "7 8 |", notices: []string{`node "8" has no label`}},
		{name: "same labels", text: graph(`node [ id 7 label "a" ] node [ id 8 label "a" ] edge [ source 7 target 8 ]`),
			want: "7 8 | 7-8", notices: []string{`both have the label "a"`}},
		{name: "labels like ids", text: graph(`node [ id 0 label "1" ] node [ id 1 label "2" ] node [ id 2 label "0" ] edge [ source 0 target 1 ]`), want: "1 2 0 | 1-2"},
		{name: "names", text: graph(`node [ id 0 name "a" ]`), want: "a |"},
		{name: "label over name", text: graph(`node [ id 0 name "a" label "b" ]`), want: "b |"},
		{name: "igraph", text: `Creator "igraph version 0.9" ` + graph(`node [ id 0 name "a" label "x" maxcopies NaN ] node [ id 1 name "b" label "y" maxcopies 1 ]`),
			want: "a bx1 |"},
		{name: "table of labels", text: graph(pair), table: "id,weight\nb,2\na,3\n", want: "a:3 b:2 |"},
		{name: "table of ids", text: graph(pair), table: "id,weight\n2,2\n1,3\n", want: "1:3 2:2 |", notices: []string{"named by their ids"}},
		{name: "repeat", text: graph(twice), want: "a b | a-b", notices: []string{"merged 1"}},
		{name: "multigraph", text: graph(twice + " multigraph 1"), want: "a b | a-b b-a"},
		{name: "unused", text: graph(pair + `edge [ source 1 target 2 value 3 value 4 ]`), want: "a b | a-b", notices: []string{`"value" was left unused`}},
		{name: "demand from", text: graph(pair + `edge [ source 1 target 2 value 3 ]`), opts: formats.Options{DemandFrom: "value"}, want: "a b | a-b*3"},
		{name: "any nested value", text: graph(`node [ id 1 a [ b [ price 2 ] ] graphics [ w 30 ] ]`), opts: formats.Options{WeightFrom: "a.b.price", CapacityFrom: "graphics.w"}, want: "1:2/30 |"},
		{name: "weight in a list", text: graph(`node [ id 1 data [ x 1 weight 2 ] ]`), at: "g.gml:0", code: remark.Ambiguous, option: "weight-from data.weight"},
		{name: "demand in a list chosen", text: graph(pair + `edge [ source 1 target 2 data [ demand 3 ] ]`),
			opts: formats.Options{DemandFrom: "data.demand"}, want: "a b | a-b*3"},
		{name: "listed again", text: graph(`node [ id 1 weight 2 ] node [ id 1 weight 2.0 ]`), want: "1:2 |"},

		{name: "other weight", text: graph("node [ id 1 weight 2 ]\nnode [ id 1 weight 3 ]"), at: "g.gml:3", code: remark.BadValue, err: "also on line 2"},
		{name: "other label", text: graph(pair + "\nnode [ id 1 label \"c\" ]"), at: "g.gml:3", code: remark.Malformed, err: "the other is on line 2"},
		{name: "label as an end", text: graph(pair + "\nedge [ source 1 target \"b\" ]"), at: "g.gml:3", code: remark.Missing},
		{name: "NaN", text: graph("comment \"two\r\nlines\"\nnode [ id 1 label \"a\" weight NAN ]"), at: "g.gml:4", code: remark.BadValue},
		{name: "NaN copies", text: graph("node [ id 1 max_copies NAN ]"), want: "1 |"},
		{name: "bad copies", text: graph(`node [ id 1 owned "yes" ]`), at: "g.gml:2", code: remark.BadValue},
		{name: "named edges", text: graph(pair + `edge [ source 1 target 2 label "x" ] edge [ source 1 target 2 label "y" ]`), want: "a b | x=a-b y=a-b"},
		{name: "negative", text: graph(pair + "edge [ source 1 target 2 demand -1 ]"), at: "g.gml:2", code: remark.BadValue},
		{name: "list of weights", text: graph("node [ id 1 weight 1 weight 2 ]"), at: "g.gml:2", code: remark.Ambiguous},
		{name: "nested weight", text: graph("node [ id 1 weight [ a 1 ] ]"), at: "g.gml:2", code: remark.BadValue},
		{name: "no id", text: graph(`node [ label "a" ]`), at: "g.gml:2", code: remark.Missing},
		{name: "no target", text: graph(pair + "edge [ source 1 ]"), at: "g.gml:2", code: remark.Missing},
		{name: "two targets", text: graph(pair + "edge [ source 1 target 1 target 2 ]"), at: "g.gml:2", code: remark.Malformed, err: "twice"},
		{name: "no value", text: graph("node [ id 1 big weight 2 ]"), at: "g.gml:2", code: remark.Malformed, err: "expected a key"},
		{name: "closed early", text: graph(pair) + "\nedge [ source 1 target 2 ]", at: "g.gml:4", code: remark.Malformed, err: "out of place"},
		{name: "closed late", text: graph("node [ id 1\nnode [ id 2 ] ]"), at: "g.gml:3", code: remark.Malformed, err: "out of place"},
		{name: "cut off", text: "graph [\n" + pair, at: "g.gml:2", code: remark.CutOff},
		{name: "without its start", text: "id 1\n]\nnode [ id 2 ]\n]", at: "g.gml:2", code: remark.Malformed, err: "in the GML"},
		{name: "deep", text: graph(strings.Repeat("a [ ", 1000)), at: "g.gml:2", code: remark.OverLimit},
	})
	checkDetection(t, readCase{text: gmlSample, want: "1 2 3 | 1-2 2-3", format: formats.GML})
	checkSeveralGraphs(t, graph(`multigraph 1 node [ id 1 label "x" weight 2 ]`)+"\nCreator \"b\"\n"+graph(twice), "x:2 |", "a b | a-b")
}

func FuzzGML(f *testing.F) {
	fuzzFormat(f, formats.GML, gmlSample, `Creator "igraph" graph [ multigraph 1 node [ id 1 name "&#233;&amp;" capacity +INF maxcopies NaN ]
		edge [ source 1 target 1 weight 2 ] ] graph [ ]`)
}
