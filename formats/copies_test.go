package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

// withAttribute has files of the edge a-b in which a and b have a key, each with its own value.
var withAttribute = map[string]string{
	"g.json":      `{"nodes": [{"id": "a", "%[1]s": "%[2]s"}, {"id": "b", "%[1]s": "%[3]s"}], "edges": [["a", "b"]]}`,
	"keyed.json":  `{"nodes": {"a": {"%[1]s": "%[2]s"}, "b": {"%[1]s": "%[3]s"}}, "edges": [["a", "b"]]}`,
	"tuples.json": `{"nodes": [["a", {"%[1]s": "%[2]s"}], ["b", {"%[1]s": "%[3]s"}]], "edges": [["a", "b"]]}`,
	"g.cyjs": `{"elements": {"nodes": [{"data": {"id": "a", "%[1]s": "%[2]s"}}, {"data": {"id": "b", "%[1]s": "%[3]s"}}],
		"edges": [{"data": {"source": "a", "target": "b"}}]}}`,
	"g.graphml": `<graphml><key id="k" for="node" attr.name="%s"><default>%s</default></key>
		<graph><node id="a"/><node id="b"><data key="k">%s</data></node><edge source="a" target="b"/></graph></graphml>`,
	"g.gexf": `<gexf><graph><attributes class="node"><attribute id="0" title="%s"><default>%s</default></attribute></attributes>
		<nodes><node id="a"/><node id="b"><attvalues><attvalue for="0" value="%s"/></attvalues></node></nodes>
		<edges><edge source="a" target="b"/></edges></graph></gexf>`,
	"g.gml":      `graph [ node [ id 0 label "a" %[1]s "%[2]s" ] node [ id 1 label "b" %[1]s "%[3]s" ] edge [ source 0 target 1 ] ]`,
	"g.dot":      `graph { a [%[1]s="%[2]s"]; b [%[1]s="%[3]s"]; a -- b }`,
	"g.net":      "*Vertices 2\n1 \"a\" %[1]s %[2]s\n2 \"b\" %[1]s %[3]s\n*Edges\n1 2\n",
	"vector.net": "*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n*Vector %s\n*Vertices 2\n%s\n%s\n",
}

func TestLeastCopiesInEveryFormat(t *testing.T) {
	for file, text := range withAttribute {
		t.Run(file, func(t *testing.T) {
			with := func(key, a, b string) string { return fmt.Sprintf(text, key, a, b) }
			cases := []readCase{
				{name: "min_copies", text: with("minCopies", "2", "0"), want: "a>2 b | a-b"},
				{name: "owned", text: with("Owned", "NA", "3.0"), want: "a b+3 | a-b"},
				{name: "a gap of igraph", text: with("owned", "1", "NaN"), want: "a+1 b | a-b"},
				{name: "as the weight", text: with("owned", "2", "3"), opts: formats.Options{WeightFrom: "owned"}, want: "a:2 b:3 | a-b"},
				{name: "as the capacity", text: with("min_copies", "2", "3"), opts: formats.Options{CapacityFrom: "Min Copies"}, want: "a/2 b/3 | a-b"},
				{name: "a table wins", text: with("owned", "1", "yes"), table: "id,owned\nb,4\na,\n", want: "a b+4 | a-b", notices: []string{"--vertices replaces"}},
				{name: "an unusable table does not", text: with("owned", "1", "2"), table: "id,owned\nb,yes\na,no\n", want: "a+1 b+2 | a-b", notices: []string{"v.csv:2"}},
			}
			for _, key := range []string{"owned", "min_copies"} {
				for _, bad := range []string{"yes", "true", "0.5", "-1", "inf", "1e19", "2024-05-01"} {
					cases = append(cases, readCase{name: key + " " + bad, text: with(key, "1", bad), want: "a b | a-b", notices: []string{fmt.Sprintf(`vertex "b": %s %q`, key, bad)}})
				}
			}
			runCases(t, file, cases)
		})
	}
}

func TestLeastCopiesInGraphFiles(t *testing.T) {
	const plain, twice = "a b | a-b", "more than once"
	nodes := func(a, b string) string {
		return `{"nodes": [{"id": "a"` + a + "},\n" + `{"id": "b"` + b + `}], "edges": [["a", "b"]]}`
	}
	runCases(t, "g", []readCase{
		{name: "missing", text: nodes(`, "owned": null`, `, "min_copies": 1, "owned": 2`), want: "a b>1+2 | a-b"},
		{name: "one of the two", text: nodes(`, "owned": false`, `, "min_copies": 1`), want: "a b>1 | a-b", notices: []string{`"owned" was left unused`}},
		{name: "nested", text: nodes(`, "owned": 1`, `, "owned": {"by": "us"}`), want: plain, notices: []string{`g:2: vertex "b"`}},
		{name: "chosen inside", text: nodes(`, "owned": [2]`, `, "owned": [3]`), opts: formats.Options{WeightFrom: "owned.0"}, want: "a:2 b:3 | a-b", notices: []string{"left unused"}},
		{name: "two spellings", text: nodes(`, "owned": 1, "Owned": 2`, ""), want: plain, notices: []string{twice}},
		{name: "a neighbor", text: `{"a": {"owned": 1}}`, want: "a owned | a-owned", notices: []string{"each key", `"weight"`}},
		{name: "a list in GML", text: `graph [ node [ id 0 owned 1 owned 2 ] ]`, want: "0 |", notices: []string{twice}},
		{name: "two defaults", text: `<graphml><key id="k" for="node" attr.name="owned"><default>1</default></key><key id="l" for="node" attr.name="owned"><default>2</default></key>
			<graph><node id="a"/></graph></graphml>`, want: "a |", notices: []string{twice}},
		{name: "changes with time", text: `<gexf><graph><nodes><node id="a"><attvalues><attvalue for="owned" value="1"/><attvalue for="owned" value="2"/>
			</attvalues></node></nodes></graph></gexf>`, want: "a |", notices: []string{twice}},
		{name: "in a label", text: "*Vertices 3\n1 family owned 1 2\n2 state owned\n3 c owned 2\n*Edges\n", want: "family owned state owned c+2 |"},
		{name: "a short vector", text: "*Vertices 2\n*Edges\n1 2\n*Vector owned\n*Vertices 1\n1\n", want: "1 2 | 1-2", notices: []string{"has 1 value"}},

		{name: "above the limit", text: nodes("", `, "min_copies": 3, "max_copies": 2`), at: "g:2", err: `vertex "b": min_copies 3 is above its max_copies of 2`},
		{name: "above the flag", text: nodes(`, "owned": 1`, `, "owned": 2`), opts: formats.Options{MaxCopies: new(int64(1))}, at: "g:2", err: `"b": owned 2 is above --max-copies 1`},
		{name: "from a table", text: nodes(`, "max_copies": 0`, ""), table: "id,owned\nb,1\n\na,1\n", at: "v.csv:4", err: `"a": owned 1 is above its max_copies of 0`},
	})
}

func TestLeastCopiesInTables(t *testing.T) {
	const edge, plain, least = "a b\n", "a b | a-b", "a>1 b>2 | a-b"
	runCases(t, "g.txt", []readCase{
		{name: "both", text: edge, table: "id,Min Copies,owned,max_copies\na,1,,1\nb,null,2,\n", want: "ax1>1 b+2 | a-b", says: `min_copies from "Min Copies", owned from "owned"`},
		{name: "unknown names", text: edge, table: "site,min_copies\na,1\nb,2\n", want: least},
		{name: "spaces", text: edge, table: "site min_copies\na 1\nb 2\n", want: least},
		{name: "commented header", text: edge, table: "# site min_copies\na 1\nb 2\n", want: least},
		{name: "title", text: edge, table: "Sites,\nsite,min_copies\na,1\nb,2\n", want: least, notices: []string{"title"}},
		{name: "names as the index", text: "0 1\n", table: ",owned\n0,1\n1,2\n", want: "0+1 1+2 | 0-1"},
		{name: "notations", text: edge, table: "id;weight;owned\na;0,5;1.000\nb;1;2,0\n", want: "a:0.5+1000 b+2 | a-b"},
		{name: "totals", text: edge, table: "id,min_copies\na,1\nb,2\nTotal,3\n", want: least, notices: []string{"row of totals"}},
		{name: "totals without a weight", text: edge, table: "id,weight,min_copies\na,1,1\nb,1,2\nTotal,,3\n", want: least, notices: []string{"row of totals"}},
		{name: "a vertex named Total", text: "a b\nb Total\n", table: "id,owned\na,1\nb,2\nTotal,3\n", want: "a+1 b+2 Total+3 | a-b b-Total"},
		{name: "a sum by chance", text: "a b\nb all\n", table: "id,weight,owned\na,1,1\nb,1,0\nall,1,1\n", want: "a+1 b all+1 | a-b b-all"},
		{name: "misspelled", text: edge, table: "id,weight,minimum copies,copies owned,least copies\na,1,1,1,1\nb,1,1,1,1\n", want: plain,
			notices: []string{`name it "min_copies"`, `name it "owned"`}},

		{name: "words", text: edge, table: "id,owned\na,1\nb,no\n", want: plain, says: `unused: "owned"`, notices: []string{`v.csv:3: vertex "b": owned "no" is not a number`}},
		{name: "halves", text: edge, table: "id,min_copies\na,0.5\nb,1\n", want: plain, notices: []string{"is not a whole number"}},
		{name: "two values", text: edge, table: "id,owned\na,1\nb,1\na,2\n", want: plain, notices: []string{"differs"}},
		{name: "two columns", text: edge, table: "id,owned,owned\na,1,1\nb,1,2\n", want: plain, notices: []string{"more than once"}},
		{name: "thousands or not", text: edge, table: "id;owned\na;1.000\nb;1\n", want: plain, says: `unused: "owned"`, notices: []string{"--decimal"}},
		{name: "another decimal mark", text: edge, table: "id;owned;weight\na;0,5;1.500\nb;1;2.5\n", want: "a:1.5 b:2.5 | a-b", notices: []string{"not a whole number"}},
		{name: "chosen by number", text: edge, table: "id,owned\na,2\nb,3\n", opts: formats.Options{WeightFrom: "2"}, want: "a:2 b:3 | a-b"},
		{name: "the names", text: "1 2\n", table: "owned,weight\n1,2\n2,3\n", want: "1:2 2:3 | 1-2"},
		{name: "a word in a row", text: edge, table: "a,2,owned\nb,3,leased\n", opts: formats.Options{WeightFrom: "2"}, want: "a:2 b:3 | a-b"},
		{name: "a word in a name", text: "\"state owned\" b\n", table: "state owned\nb\n", want: "state owned b | state owned-b"},
		{name: "a column of ends", text: "owner,owned\n1,2\n", want: "1 2 | 1-2"},
		{name: "an end", text: "a owned\nb min_copies\n", want: "a owned b min_copies | a-owned b-min_copies", notices: []string{"read as an edge"}},
		{name: "of edges", text: "from,to,owned\na,b,2\n", want: plain, notices: []string{`the edges' "owned" was left unused`}},
	})
}

func TestLeastCopiesInWorkbooks(t *testing.T) {
	const plain, owned, read = "a b | a-b", "a+1 b+2 | a-b", "read the edges"
	edges, sites := testSheet{name: "Roads", rows: edgeRows}, testSheet{name: "Sites", rows: "id|owned\na|1\nb|2"}
	beside := func(name, rows string) string { return book(edges, testSheet{name: name, rows: rows}) }
	runCases(t, "g.xlsx", []readCase{
		{name: "by name", text: beside("nodes", sites.rows), want: owned, notices: []string{read}},
		{name: "by header", text: book(edges, sites), want: owned, says: `owned from "owned"`, notices: []string{`vertices from "Sites"`}},
		{name: "edges without a header", text: book(sites, testSheet{name: "S", rows: "a|b"}), want: owned, notices: []string{`vertices from "Sites"`}},
		{name: "as the vertex table", text: book(edges), table: book(testSheet{name: "Notes", rows: "hello"}, sites), want: owned, notices: []string{`"Sites"`}},
		{name: "a better sheet", text: book(edges, sites, testSheet{name: "Towns", rows: vertexRows}), want: "a:2/3 b:4/5 | a-b", notices: []string{`left out "Sites"`}},
		{name: "other things", text: beside("Cars", "car|owned\nvan|1"), want: plain, notices: []string{`left out "Cars"`, `no row for vertex "a"`}},
		{name: "words", text: beside("Sites", "id|owned\nb|yes\na|no"), want: plain, notices: []string{`left out "Sites"`, "not all whole numbers"}},
		{name: "two sheets", text: book(edges, sites, testSheet{name: "Old", rows: sites.rows}), want: plain, notices: []string{"left out", "more than one"}},
		{name: "dates", text: beside("nodes", "id|owned\na|1\nb|45000"+date), want: plain, says: `unused: "owned"`, notices: []string{read, "cell B3 is the date"}},
		{name: "booleans", text: beside("nodes", "id|owned\na|<t=\"b\"><v>1</v>\nb|0"), want: plain, notices: []string{read, "not a number"}},
		{name: "merged", text: book(edges, testSheet{"nodes", "id|owned\na|1\nb", `<mergeCells><mergeCell ref="B2:B3"/></mergeCells>`}), want: plain, notices: []string{read, "merged"}},
	})
}

func TestLeastCopiesAreWrittenOnlyIfThereAreAny(t *testing.T) {
	for key, set := range map[string]func(*instance.Builder, instance.Vertex, int64){
		"min_copies": (*instance.Builder).RequireCopies, "owned": (*instance.Builder).OwnCopies,
	} {
		for _, format := range []formats.Format{formats.JSON, formats.GraphML, formats.DOT} {
			for copies := range int64(2) {
				b := namedGraph(t, 1, "a", "b").Builder()
				set(b, 1, copies)
				var text strings.Builder
				if err := formats.Write(t.Context(), &text, sample.Build(t, b), formats.WriteOptions{Format: format}); err != nil {
					t.Fatal(err)
				}
				for _, name := range []string{"min_copies", "owned"} {
					if strings.Contains(text.String(), name) != (name == key && copies > 0) {
						t.Errorf("with %s %d, wrote\n%s", key, copies, &text)
					}
				}
			}
		}
	}
}
