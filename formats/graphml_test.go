package formats_test

import (
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

const graphMLSample = `<?xml version="1.0" encoding="UTF-16"?>
<!-- 1 -> 2 -> 3 -->
<!DOCTYPE graphml [ <!ELEMENT graphml ANY> ]>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<graph edgedefault="directed">
<node id="1"/> <node id="2"/> <node id="3"/>
<edge source="1" target="2"/>
<edge source="2" target="3"/>
</graph>
</graphml>
`

// graphMLWith puts the keys on line 1, and the graph's content from line 2.
func graphMLWith(keys, content string) string {
	return `<graphml xmlns:y="urn:y">` + keys + "<graph>\n" + content + "</graph></graphml>"
}

const (
	graphMLPair  = `<node id="a"/><node id="b"/>`
	graphMLTwice = graphMLPair + `<edge source="a" target="b"/><edge source="b" target="a"/>`
)

func TestGraphMLAttributes(t *testing.T) {
	const weight = `<key id="w" for="node" attr.name="weight"/>`
	const multigraph = `<key id="m" for="graph" attr.name="multigraph" attr.type="boolean"/>`
	const networkX = graphMLPair + `<node id="c"/><edge id="0" source="a" target="b"/><edge id="1" source="b" target="a"/><edge id="0" source="b" target="c"/>`
	runCases(t, "g.graphml", []readCase{
		{name: "every attribute", want: "a:2.5/4x2 é&:3 c:3/4 | a-é&*7 é&-a-c*0",
			text: graphMLWith(`<key id="0" for="node" attr.name="Weight" attr.type="double"><default>3</default></key>
				<key id="1" for="node" attr.name="Weight" attr.type="long"><desc>d</desc><default>3</default></key>
				<key id="2" for="node" attr.name="capacity"><default>4</default></key> <key id="3" for="node" attr.name="max_copies"><default/></key>
				<key id="4" attr.name="demand"/> <key id="5" for="edge" attr.name="demand"><default>7</default></key>`,
				`<edge source="a" target="&#233;&amp;" sourceport="p"/>
				<hyperedge><endpoint node="é&amp;"/><endpoint node="a" port="p"/><data key="4">0</data><endpoint node="c"/></hyperedge>
				<node id="a"><port name="p"><data key="0">9</data></port><data key="0"> 2<!-- and a half -->.5
				</data><data key="3"><![CDATA[2]]></data></node>
				<node id="é&amp;"><data key="2">INF</data><data key="3"/></node> <node id="c"><data key="3"></data></node>`)},
		{name: "one id in two domains", want: "a:2 b:2 | a-b*3",
			text: graphMLWith(weight+`<key id="w" for="edge" attr.name="demand"/>`,
				`<node id="a"><data key="w">2</data></node><node id="b"><data key="w">2</data></node><edge source="a" target="b"><data key="w">3</data></edge>`)},
		{name: "no keys", text: graphMLWith("", `<node id="a" capacity="5"><data key="weight">2</data></node>`), want: "a:2/5 |"},
		{name: "prefix", text: `<g:graphml xmlns:g="urn:g"><g:graph><g:node id="a"/></g:graph></g:graphml>`, want: "a |"},
		{name: "Latin-1", text: `<?xml version="1.0" encoding="ISO-8859-1"?>` + graphMLWith("", "<node id=\"\xe9\"/>"), at: "g.graphml:2", code: remark.Encoding, option: "encoding"},
		{name: "Latin-1 chosen", text: `<?xml version="1.0" encoding="ISO-8859-1"?>` + graphMLWith("", "<node id=\"\xe9\"/>"), opts: formats.Options{Encoding: "latin1"}, want: "é |"},
		{name: "edge weight", text: graphMLWith("", graphMLPair+`<edge source="a" target="b"><data key="weight">3</data></edge>`),
			want: "a b | a-b", notices: []string{`"weight" was left unused`}},
		{name: "igraph's gap", text: graphMLWith("<!-- Created by igraph -->", `<node id="a"><data key="max_copies">NaN</data></node><node id="b"><data key="max_copies">1</data></node>`),
			want: "a bx1 |"},
		{name: "repeat", text: graphMLWith("", graphMLTwice), want: "a b | a-b", notices: []string{"merged 1"}},
		{name: "multigraph", text: graphMLWith(multigraph, `<data key="m">true</data>`+graphMLTwice), want: "a b | a-b b-a"},
		{name: "NetworkX multigraph", text: graphMLWith("", networkX), want: "a b c | a-b b-a b-c"},
		{name: "no multigraph", text: graphMLWith(multigraph, `<data key="m">false</data>`+graphMLTwice), want: "a b | a-b", notices: []string{"merged 1"}},
		{name: "ids", text: graphMLWith("", graphMLPair+`<edge id="e0" source="a" target="b"/><edge id="e1" source="b" target="a"/>`), want: "a b | e0=a-b e1=b-a"},
		{name: "a multigraph with ids of its own", want: "a b | 7=a-b 8=b-a", text: graphMLWith(`<key id="i" for="edge" attr.name="id"/>`,
			graphMLPair+`<edge id="0" source="a" target="b"><data key="i">7</data></edge><edge id="0" source="b" target="a"><data key="i">8</data></edge>`)},
		{name: "yEd's label of an edge", want: "a b | main=a-b",
			text: graphMLWith("", graphMLPair+`<edge id="e0" source="a" target="b"><data key="d9"><y:PolyLineEdge><y:EdgeLabel>main</y:EdgeLabel></y:PolyLineEdge></data></edge>`)},

		{name: "igraph's missing weight", text: graphMLWith("<!-- Created by igraph -->"+weight, `<node id="a"><data key="w">NaN</data></node>`), at: "g.graphml:2", code: remark.BadValue},
		{name: "infinite weight", text: graphMLWith(weight, "\r\r<node\nid=\"a\"><data key=\"w\">INF</data></node>"), at: "g.graphml:4", code: remark.BadValue},
		{name: "markup as a weight", text: graphMLWith(weight, `<node id="a"><data key="w">1<y:b>2</y:b></data></node>`), at: "g.graphml:2", code: remark.BadValue},
		{name: "some weights", text: graphMLWith(weight, "<node id=\"a\"><data key=\"w\">1</data></node>\n<node id=\"b\"/>"), at: "g.graphml:3", code: remark.Missing},
		{name: "listed twice", text: graphMLWith("", "<node id=\"a\" weight=\"1\"/>\n<node id=\"a\" weight=\"2\"/>"), at: "g.graphml:3", code: remark.BadValue, err: "also on line 2"},
		{name: "key with two names", text: graphMLWith(weight+`<key id="w" for="node" attr.name="width"/>`, ""), at: "g.graphml:1", code: remark.Malformed, err: "declared as both"},
		{name: "two defaults", text: graphMLWith(`<key id="cost"><default>1</default></key><key id="c" attr.name="cost"><default>2</default></key>`, graphMLPair), at: "g.graphml:1", code: remark.Malformed, err: "two defaults"},
		{name: "late key", text: "<graphml><graph/>\n" + weight + "</graphml>", at: "g.graphml:2", code: remark.Malformed, err: "before the first"},
	})
}

func TestGraphMLStructure(t *testing.T) {
	named := func(id, name string) string {
		return `<node id="` + id + `"><data key="name">` + name + `</data></node>`
	}
	drawn := func(label string) string {
		return `<data key="d6"><y:ShapeNode><y:node id="x"/><y:NodeLabel>` + label + `<y:LabelModel/></y:NodeLabel></y:ShapeNode></data>`
	}
	const edge = `<edge source="n0" target="n1"/>`
	runCases(t, "g.graphml", []readCase{
		{name: "names", text: graphMLWith("", edge+named("n0", "n1")+named("n1", "b")), want: "n1 b | n1-b"},
		{name: "same names", text: graphMLWith("", edge+named("n0", "a")+named("n1", "a")), want: "n0 n1 | n0-n1", notices: []string{"by their ids"}},
		{name: "chosen ids", text: graphMLWith("", named("n1", "a")+named("n2", "b")), want: "n1 n2 |"},
		{name: "yEd group", want: "Group In Out | In-Out",
			text: graphMLWith(`<key id="d6" for="node" yfiles.type="nodegraphics"/>`,
				`<node id="n0">`+drawn("Group")+`<graph id="n0:"><node id="n0::n0">`+drawn("In")+`</node><edge source="n0::n0" target="n1"/></graph></node>
				<node id="n1">`+drawn("Out")+`</node><y:extension><node id="z"/></y:extension>`)},

		{name: "unlisted end", text: graphMLWith("", `<node id="n0"/>`+"\n"+edge), at: "g.graphml:3", code: remark.Missing},
		{name: "no id", text: graphMLWith("", `<node/>`), at: "g.graphml:2", code: remark.Missing},
		{name: "no target", text: graphMLWith("", `<edge source="a"/>`), at: "g.graphml:2", code: remark.Missing},
		{name: "sets of no end and of one", text: graphMLWith("", graphMLPair+`<hyperedge id="x"/><hyperedge><endpoint node="a"/></hyperedge>`), want: "a b | x= a"},
		{name: "endpoint without a node", text: graphMLWith("", `<hyperedge><endpoint/></hyperedge>`), at: "g.graphml:2", code: remark.Missing},
		{name: "unknown element", text: graphMLWith("", `<edges>`+edge+`</edges>`), at: "g.graphml:2", code: remark.Malformed, err: "<edges>"},
		{name: "damaged tag", text: graphMLWith("", graphMLPair+`edge source="a" target="b"/>`), at: "g.graphml:1", code: remark.Malformed, err: "stray text"},
		{name: "locator", text: graphMLWith("", `<locator href="more.graphml"/>`), at: "g.graphml:2", code: remark.Malformed, err: "<locator>"},
		{name: "external entity", text: `<!DOCTYPE graphml [<!ENTITY e SYSTEM "e.txt">]>` + graphMLWith("", `<node id="&e;"/>`), at: "g.graphml:2", code: remark.Malformed, err: "entity"},
		{name: "no graph", text: "<graphml/>", at: "g.graphml:1", code: remark.CutOff},
		{name: "not closed", text: graphMLWith("", `<node id="a">`), at: "g.graphml:2", code: remark.Malformed, err: "not valid"},
		{name: "cut off", text: "<graphml><graph>\n" + graphMLPair, at: "g.graphml:2", code: remark.CutOff},
		{name: "deep", text: graphMLWith("", strings.Repeat(`<node id="a"><graph>`, 500)), at: "g.graphml:2", code: remark.OverLimit},
	})
	checkDetection(t, readCase{text: graphMLSample, want: "1 2 3 | 1-2 2-3", format: formats.GraphML})
	checkSeveralGraphs(t, graphMLWith(`<key id="cost" for="node"><default>2</default></key>`, `<node id="x"/></graph><graph>`+graphMLTwice)+graphMLSample,
		"x:2 |", "a:2 b:2 | a-b", "1 2 3 | 1-2 2-3")
}

func FuzzGraphML(f *testing.F) {
	fuzzFormat(f, formats.GraphML, graphMLSample, graphMLWith(`<key id="w" attr.name="weight"><default>2</default></key>`,
		`<node id="n0"><data key="name">a</data><graph><node id="n0::n0"><data key="d"><y:NodeLabel>b</y:NodeLabel></data></node></graph></node>
		<hyperedge><endpoint node="n0"/></hyperedge></graph><graph><data key="multigraph">1</data>`+graphMLTwice))
}
