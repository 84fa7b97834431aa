package formats_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/remark"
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
				{name: "true", text: with("owned", "false", "true"), want: "a b+1 | a-b"},
				{name: "left unused", text: with("owned", "1", "yes"), opts: formats.Options{OwnedFrom: formats.None}, want: "a b | a-b"},
				{name: "a gap of igraph", text: with("owned", "1", "NaN"), want: "a+1 b | a-b"},
				{name: "as the weight", text: with("owned", "2", "3"), opts: formats.Options{WeightFrom: "owned"}, want: "a:2 b:3 | a-b"},
				{name: "as the capacity", text: with("min_copies", "2", "3"), opts: formats.Options{CapacityFrom: "Min Copies"}, want: "a/2 b/3 | a-b"},
				{name: "a table wins", text: with("owned", "1", "yes"), table: "id,owned\nb,4\na,\n", want: "a b+4 | a-b", notices: []string{"--vertices replaces"}},
				{name: "a bad table", text: with("owned", "1", "2"), table: "id,owned\nb,yes\na,no\n", at: "v.csv:2", code: remark.BadValue},
			}
			for _, key := range []string{"owned", "min_copies"} {
				for _, bad := range []string{"yes", "0.5", "-1", "inf", "1e19", "2024-05-01"} {
					_, err := formats.Read(strings.NewReader(with(key, "1", bad)), file, formats.Options{CapacityOptional: true})
					if fault, ok := errors.AsType[*formats.ParseError](err); !ok || fault.Code != remark.BadValue || fault.Line == 0 || !strings.Contains(err.Error(), fmt.Sprintf("%s %q", key, bad)) {
						t.Errorf("%s %s: got the error %v", key, bad, err)
					}
				}
			}
			runCases(t, file, cases)
		})
	}
}

func TestLeastCopiesInGraphFiles(t *testing.T) {
	nodes := func(a, b string) string {
		return `{"nodes": [{"id": "a"` + a + "},\n" + `{"id": "b"` + b + `}], "edges": [["a", "b"]]}`
	}
	runCases(t, "g", []readCase{
		{name: "missing", text: nodes(`, "owned": null`, `, "min_copies": 1, "owned": 2`), want: "a b>1+2 | a-b"},
		{name: "one of the two", text: nodes(`, "owned": false`, `, "min_copies": 1`), want: "a b>1 | a-b"},
		{name: "nested", text: nodes(`, "owned": 1`, `, "owned": {"by": "us"}`), at: "g:2", code: remark.BadValue},
		{name: "chosen inside", text: nodes(`, "owned": [2]`, `, "owned": [3]`), opts: formats.Options{WeightFrom: "owned.0", OwnedFrom: formats.None}, want: "a:2 b:3 | a-b"},
		{name: "two spellings", text: nodes(`, "owned": 1, "Owned": 2`, ""), at: "g:1", code: remark.Ambiguous, option: "owned-from"},
		{name: "a neighbor", text: `{"a": {"owned": 1}}`, at: "g:1", err: "attributes of vertices"},
		{name: "a neighbor by the flag", text: `{"a": {"owned": 1}}`, opts: formats.Options{Format: formats.Adjacency}, want: "a owned | a-owned", notices: []string{`"weight"`}},
		{name: "a list in GML", text: `graph [ node [ id 0 owned 1 owned 2 ] ]`, at: "g:1", code: remark.Ambiguous, option: "owned-from"},
		{name: "two defaults", text: `<graphml><key id="k" for="node" attr.name="owned"><default>1</default></key><key id="l" for="node" attr.name="owned"><default>2</default></key>
			<graph><node id="a"/></graph></graphml>`, at: "g:1", err: "two defaults"},
		{name: "changes with time", text: `<gexf><graph><nodes><node id="a"><attvalues><attvalue for="owned" value="1"/><attvalue for="owned" value="2"/>
			</attvalues></node></nodes></graph></gexf>`, at: "g:1", err: "changes with time"},
		{name: "in a label", text: "*Vertices 3\n1 \"family owned\" 1 2\n2 \"state owned\"\n3 c owned 2\n*Edges\n", want: "family owned state owned c+2 |"},
		{name: "after a bare label, as weight is", text: "*Vertices 2\n1 family owned 1 2\n2 state owned\n*Edges\n", want: "family+1 state |"},
		{name: "a short vector", text: "*Vertices 2\n*Edges\n1 2\n*Vector owned\n*Vertices 1\n1\n", at: "g:4", err: "has 1 value"},

		{name: "above the limit", text: nodes("", `, "min_copies": 3, "max_copies": 2`), at: "g:2", err: `vertex "b": min_copies 3 is above its max_copies of 2`},
		{name: "above the flag", text: nodes(`, "owned": 1`, `, "owned": 2`), opts: formats.Options{MaxCopies: new(int64(1))}, at: "g:2", err: `"b": owned 2 is above its max_copies of 1`},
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
		{name: "title", text: edge, table: "Sites,\nsite,min_copies\na,1\nb,2\n", want: least},
		{name: "names as the index", text: "0 1\n", table: ",owned\n0,1\n1,2\n", want: "0+1 1+2 | 0-1"},
		{name: "notations", text: edge, table: "id;weight;owned\na;0,5;1.000\nb;1;2,0\n", want: "a:0.5+1000 b+2 | a-b"},
		{name: "totals", text: edge, table: "id,min_copies\na,1\nb,2\nTotal,3\n", want: least, notices: []string{"row of totals"}},
		{name: "totals without a weight", text: edge, table: "id,weight,min_copies\na,1,1\nb,1,2\nTotal,,3\n", want: least, notices: []string{"row of totals"}},
		{name: "a vertex named Total", text: "a b\nb Total\n", table: "id,owned\na,1\nb,2\nTotal,3\n", at: "g.txt:2", err: `vertex "Total" is not in`},
		{name: "one that is no sum", text: "a b\nb Total\n", table: "id,owned\na,1\nb,2\nTotal,4\n", want: "a+1 b+2 Total+4 | a-b b-Total"},
		{name: "a sum by chance", text: "a b\nb all\n", table: "id,weight,owned\na,1,1\nb,1,0\nall,1,1\n", want: "a+1 b all+1 | a-b b-all"},
		{name: "misspelled", text: edge, table: "id,weight,minimum copies,copies owned,least copies\na,1,1,1,1\nb,1,1,1,1\n", at: "v.csv:0", code: remark.Ambiguous, option: "min-copies-from minimum copies"},

		{name: "words", text: edge, table: "id,owned\na,1\nb,no\n", at: "v.csv:3", code: remark.BadValue},
		{name: "words left unused", text: edge, table: "id,owned\na,1\nb,no\n", opts: formats.Options{OwnedFrom: formats.None}, want: plain, says: `unused: "owned"`},
		{name: "halves", text: edge, table: "id,min_copies\na,0.5\nb,1\n", at: "v.csv:2", code: remark.BadValue, err: `is not a whole number`},
		{name: "two values", text: edge, table: "id,owned\na,1\nb,1\na,2\n", at: "v.csv:4", err: "differs"},
		{name: "two columns", text: edge, table: "id,owned,owned\na,1,1\nb,1,2\n", at: "v.csv:1", code: remark.Ambiguous, option: "owned-from"},
		{name: "thousands or not", text: edge, table: "id;owned\na;1.000\nb;1\n", at: "v.csv:2", code: remark.Ambiguous, option: "decimal"},
		{name: "another decimal mark", text: edge, table: "id;owned;weight\na;0,5;1.500\nb;1;2.5\n", at: "v.csv:2", option: "decimal"},
		{name: "chosen by number", text: edge, table: "id,owned\na,2\nb,3\n", opts: formats.Options{WeightFrom: "2"}, want: "a:2 b:3 | a-b"},
		{name: "the names", text: "1 2\n", table: "owned,weight\n1,2\n2,3\n", at: "v.csv:1", code: remark.Missing, option: "names-from"},
		{name: "the names by the flag", text: "1 2\n", table: "owned,weight\n1,2\n2,3\n", opts: formats.Options{NamesFrom: "owned"}, want: "1:2 2:3 | 1-2"},
		{name: "a word in a row", text: edge, table: "a,2,owned\nb,3,leased\n", opts: formats.Options{WeightFrom: "2"}, at: "v.csv:2", code: remark.BadValue, err: `owned "leased"`},
		{name: "a word in a name", text: "\"state owned\" b\n", table: "state owned\nb\n", at: "v.csv:2", code: remark.Ambiguous, err: `double quotes`},
		{name: "a word in a quoted name", text: "\"state owned\" b\n", table: "\"state owned\"\nb\n", want: "state owned b | state owned-b"},
		{name: "a column of ends", text: "owner,owned\n1,2\n", at: "g.txt:1", code: remark.Missing, option: "ends-from"},
		{name: "a column of ends by the flag", text: "owner,owned\n1,2\n", opts: formats.Options{EndsFrom: "owner,owned"}, want: "1 2 | 1-2"},
		{name: "an end", text: "a owned\nb min_copies\n", want: "a owned b min_copies | a-owned b-min_copies"},
		{name: "of edges", text: "from,to,owned\na,b,2\n", want: plain, notices: []string{`the edges' "owned" was left unused`}},
	})
}

func TestLeastCopiesInWorkbooks(t *testing.T) {
	const plain, owned, read = "a b | a-b", "a+1 b+2 | a-b", "read the edges"
	edges, sites := testSheet{name: "Roads", rows: edgeRows}, testSheet{name: "Sites", rows: "id|owned\na|1\nb|2"}
	beside := func(name, rows string) string { return book(edges, testSheet{name: name, rows: rows}) }
	runCases(t, "g.xlsx", []readCase{
		{name: "by name", text: beside("nodes", sites.rows), want: owned, notices: []string{`vertices from the sheet "nodes"`, `edges from the sheet "Roads"`}},
		{name: "by header", text: book(edges, sites), want: owned, says: `owned from "owned"`, notices: []string{`vertices from the sheet "Sites"`, `edges from the sheet "Roads"`}},
		{name: "edges without a header", text: book(sites, testSheet{name: "S", rows: "a|b"}), want: owned, notices: []string{`vertices from the sheet "Sites"`, `edges from the sheet "S"`}},
		{name: "as the vertex table", text: book(edges), table: book(testSheet{name: "Notes", rows: "hello"}, sites), want: owned, notices: []string{`"Sites"`}},
		{name: "two kinds of values", text: book(edges, sites, testSheet{name: "Towns", rows: vertexRows}), at: "g.xlsx:0", code: remark.Ambiguous, option: "vertex-sheet"},
		{name: "other things", text: beside("Cars", "car|owned\nvan|1"), at: "g.xlsx[Roads]:2", err: "g.xlsx[Cars]"},
		{name: "other things left out", text: beside("Cars", "car|owned\nvan|1"), opts: formats.Options{VertexSheet: formats.None}, want: plain, notices: []string{read}},
		{name: "words", text: beside("Sites", "id|owned\nb|yes\na|no"), want: plain, notices: []string{read}},
		{name: "two sheets", text: book(edges, sites, testSheet{name: "Old", rows: sites.rows}), at: "g.xlsx:0", code: remark.Ambiguous, option: "vertex-sheet"},
		{name: "dates", text: beside("nodes", "id|owned\na|1\nb|45000"+date), at: "g.xlsx[nodes]:3", code: remark.BadValue, err: `cell B3 is the date`},
		{name: "booleans", text: beside("nodes", "id|owned\na|<t=\"b\"><v>1</v>\nb|0"), want: "a+1 b | a-b", notices: []string{`vertices from the sheet "nodes"`, `edges from the sheet "Roads"`}},
		{name: "merged", text: book(edges, testSheet{"nodes", "id|owned\na|1\nb", `<mergeCells><mergeCell ref="B2:B3"/></mergeCells>`}), at: "g.xlsx[nodes]:3", code: remark.Missing, err: `cell B3 is merged`},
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
