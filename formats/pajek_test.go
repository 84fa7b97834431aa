package formats_test

import (
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

func TestPajek(t *testing.T) {
	const pair = "*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n"
	demands := formats.Options{DemandFrom: "weight"}
	runCases(t, "g.net", []readCase{
		{name: "labels", text: "% c\n*Network x\n*VERTICES 3\n2 \"b \"c\"d\" 0.1 0.2 0.3 box ic 1 0 0 x_fact 2\n1 a\n3 New York .1 .2\n*Arcs\n*edges\n1 2\n3 2 c Red w 2\n",
			want: `a b "c"d New York | a-b "c"d New York-b "c"d`, format: formats.Pajek},
		{name: "numbers", text: "*Vertices 3\n*Arcs\n1 2 4\n2 1 4\n", want: "1 2 3 | 1-2", notices: []string{"--demand-from", "merged 1"}},
		{name: "some labels", text: "*Vertices 3\n2 b\n3 \"\"\n*Edges\n1 2\n", want: "1 b 3 | 1-b"},
		{name: "same labels", text: "*Vertices 2\n1 a\n2 a\n*Edges\n1 2\n", want: "1 2 | 1-2", notices: []string{"both have the label"}},
		{name: "NetworkX", text: "*vertices 2\n1 a 0.0 0.0 ellipse weight 2 capacity 5\n2 b 0.0 0.0 star note \"x y\" capacity 6 weight 3\n*edges\n1 2 1.0 demand 4\n",
			want: "a:2/5 b:3/6 | a-b*4", notices: []string{"unused"}},
		{name: "drawing key chosen", text: "*Vertices 1\n1 a size 4\n*Edges\n", opts: formats.Options{WeightFrom: "size"}, want: "a:4 |"},
		{name: "lists", text: "*Vertices 4\n*Edgeslist\n1 2 -3\n4\n*Arcslist\n2 4\n", want: "1 2 3 4 | 1-2 1-3 2-4"},
		{name: "relations", text: "*Vertices 3\n*Arcs :1 \"likes\"\n1 2 5 [1-3, 7]\n*Edges 1\n2: 2 3 6\n", opts: demands, want: "1 2 3 | 1-2*5 2-3*6"},
		{name: "named edges", text: "*Vertices 2\n*Edges\n1 2 5 l x\n1 2 5 l \"y z\"\n", opts: demands, want: "1 2 | x=1-2*5 y z=1-2*5"},
		{name: "matrix", text: "*Vertices 3\n*Matrix\n0 2 0\n0 0\n3.0\n0 0 0\n", opts: demands, want: "1 2 3 | 1-2*2 2-3*3"},
		{name: "two modes", text: "*Vertices 5 2\n*Matrix\n1 0 0\n0 0 1\n", opts: demands, want: "1 2 3 4 5 | 1-3 2-5"},
		{name: "vectors", text: "*Partition capacity.clu\n*Vertices 2\n7\n8\n*Network n\n" + pair + "*Vector \"Weight\"\n*Vertices 2\n2.5\n3\n*Cluster c\n1\n",
			want: "a:2.5/7 b:3/8 | a-b"},
		{name: "vector chosen", text: pair + "*Vector body mass\n*Vertices 2\n2\n3\n", opts: formats.Options{WeightFrom: "body mass"}, want: "a:2 b:3 | a-b"},
		{name: "vector unused", text: pair + "*Vector mass\n*Vertices 2\n2\n3\n*Vector other\n*Vertices 1\n1\n", want: "a b | a-b", notices: []string{`"mass"`}},
		{name: "table", text: pair, table: "id,weight\nb,3\na,2\n", want: "a:2 b:3 | a-b"},

		{name: "text above", text: "A \"survey\n*** 1998 ***\n\n*Network a\nfirst wave\n" + pair, want: "a b | a-b"},
		{name: "out of range", text: pair + "1 3\n", at: "g.net:6", code: remark.BadValue},
		{name: "vertex out of range", text: "*Vertices 1\n2 b\n", at: "g.net:2", code: remark.BadValue},
		{name: "two labels", text: "*Vertices 1\n1 a\n1 b\n*Edges\n", at: "g.net:3", code: remark.Malformed, err: "on line 2"},
		{name: "two weights", text: "*Vertices 1\n1 a weight 1\n1 a weight 2\n*Edges\n", at: "g.net:3", code: remark.BadValue, err: "also on line 2"},
		{name: "NaN", text: pair + "*Vector weight\n*Vertices 2\n1\nNaN\n", at: "g.net:9", code: remark.BadValue},
		{name: "negative demand", text: "*Vertices 2\n*Edges\n1 2 -1\n", opts: demands, at: "g.net:3", code: remark.BadValue},
		{name: "cut in the vertices", text: "*Vertices 3\n1 a\n", at: "g.net:1", code: remark.CutOff},
		{name: "cut in a label", text: "*Vertices 3\n1 \"a", at: "g.net:2", code: remark.Malformed, err: "never closed"},
		{name: "cut in an edge", text: pair + "2", at: "g.net:6", code: remark.CutOff},
		{name: "cut in counted edges", text: "*Vertices 2\n*Edges 2\n1 2\n", at: "g.net:2", code: remark.CutOff},
		{name: "cut in a matrix", text: "*Vertices 2\n*Matrix\n0 1\n", at: "g.net:2", code: remark.CutOff},
		{name: "cut in a vector", text: pair + "*Vector x\n*Vertices 2\n1\n", at: "g.net:6", code: remark.CutOff},
		{name: "vector of another size", text: pair + "*Vector weight\n*Vertices 1\n1\n", at: "g.net:6", code: remark.Malformed, err: "has 1 value"},
		{name: "no vertices", text: "*Edges\n1 2\n", at: "g.net:1", code: remark.Malformed, err: "*Vertices N"},
		{name: "unknown section", text: pair + "*Links\n", at: "g.net:6", code: remark.Malformed, err: "*Links"},
	})
}

func TestPajekProjectHoldsSeveralNetworks(t *testing.T) {
	const text = "*Network x\n*Vertices 2\n*Edges\n1 2\n*Vector weight\n*Vertices 2\n4\n5\n*Network y\n*Vertices 3\n*Arcs\n2 3\n*Vertices 1\n*Edges\n"
	runCases(t, "g.paj", []readCase{
		{name: "none chosen", text: text, at: "g.paj:0", code: remark.Ambiguous},
		{name: "with a vector", text: text, opts: formats.Options{Graph: 1}, want: "1:4 2:5 | 1-2"},
		{name: "without", text: text, opts: formats.Options{Graph: 2}, want: "1 2 3 | 2-3", notices: []string{"later network"}},
		{name: "last", text: text, opts: formats.Options{Graph: 3}, want: "1 |"},
	})
}

func FuzzPajek(f *testing.F) {
	fuzzFormat(f, formats.Pajek, "*Vertices 2\n1 \"a b\" 0 0 box weight 1\n2 c weight 2\n*Edges 1\n1 2 3 demand 4 [1]\n",
		"*Network\n*Vertices 3 1\n*Matrix\n1 0\n*Arcslist\n1 2 3\n*Vector cost\n*Vertices 3\n1\n2\n3\n*Vertices 1\n*Arcs\n")
}
