package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
)

// Each fault stands below a few edges, and below more than the reader looks ahead at.
func TestWhatIsBelowTheEdgesIsNotReadInSilence(t *testing.T) {
	for _, c := range []struct{ top, row, below, want string }{
		{"from,to", "n%d,n%d", "\nnode,cost\nn1,5", "second table"},
		{"from,to", "n%d,n%d", "id,weight\nn1,5", "if it is a header"},
		{"from,to", "n%d,n%d", "\nOrt,Preis\nn1,5", "if it is a header"},
		{"from,to", "n%d,n%d", "\nid,weight,capacity\nn1,5,6", "second table"},
		{"from,to,demand", "n%d,n%d,1", "\nid,weight\nn1,5", "second table"},
		{"from,to", "n%d,n%d", "[vertices]\nn1,5", "second table"},
		{"from,to", "%d,%d", "\nFROM,TO\n1,5", "second table"},
		{"from,to", "%d,%d", "Ort,Preis\n1,5", "if it is a header"},
		{"from,to", "%d,%d", "\n1,5", "go on after a gap"},
		{"from,to", "%d,%d", "\n1,5\n\n2,7", ", line "},
		{"line,from,to", "L,%d,%d", "Sum,6,9", "if it holds totals"},
		{"from,to", "n%d,n%d", "Total,3", "if it holds totals"},
		{"u,v", "%d,%d", "u,v\n1,5", "appears again"},
		{"De,Vers", "n%d,n%d", "De,Vers\nn1,n5", "if it is a header"},
		{"# edges", "%d %d", "# Vertex weights\n# ----\n1 50", "section on vertices"},
		{"# roads", "%d %d", "% id, cost\n1 50", "section on vertices"},
		{"# towns", "%d 7%d", "# Edges:\n1 2", "section on something else"},
	} {
		for _, rows := range []int{3, 5000} {
			text := c.top + "\n"
			for i := range rows {
				text += fmt.Sprintf(c.row+"\n", i+1, i+2)
			}
			file, err := formats.Read(strings.NewReader(text+c.below), "g", formats.Options{CapacityOptional: true})
			said := fmt.Sprint(err)
			if err == nil {
				said = fmt.Sprint(file.Summary, file.Notices)
			}
			if !strings.Contains(said, c.want) {
				t.Errorf("%q below %q and %d rows: got %s, want %q", c.below, c.top, rows, said, c.want)
			}
		}
	}
}

func TestSections(t *testing.T) {
	const lgl = "# a\nb 0.5\nc 2\n# b\nc 1\n"
	runCases(t, "g", []readCase{
		{name: "LGL", text: lgl, at: "g:1", err: "LGL"},
		{name: "LGL as it stands", text: lgl, opts: formats.Options{Format: formats.EdgeList}, want: "b 0.5 c 2 1 | b-0.5 c-2 c-1", notices: []string{"LGL"}},
		{name: "edges by vertex", text: "# 1\n1 5\n1 6\n# 5\n5 6\n", want: "1 5 6 | 1-5 1-6 5-6"},
		{name: "edges by year", text: "# 2020\n1 5\n# 2021\n5 6\n", want: "1 5 6 | 1-5 5-6", says: "after a gap, at line 4"},
		{name: "words of a header as vertices", text: "a,id\n\nid,weight\n", want: "a id weight | a-id id-weight"},
		{name: "in a workbook", text: edgeBook("from|to\na|b\n\nid|weight\na|2"), at: "g[S]:4", err: "second table"},
		{name: "a title above a blank row", text: "Pipes, north\n\nfrom_tank,to_tank\na,b\n", want: "a b | a-b", notices: []string{"title"}},
		{name: "vertices above a blank row", text: "a,x\nb,y\n\nfrom,to\na,b\n", at: "g:1", err: "--header 4"},
		{name: "lists of vertices", text: "a b\nb c d\n", at: "g:2", err: "--format adjacency or --format hyperedges"},
	})
}

func TestAFirstLineThatMayBeNoEdge(t *testing.T) {
	const graph, rows = "1 2 3 0 | 1-2 2-3 3-0 0-1 1-3 0-2", "1 2\n2 3\n3 0\n0 1\n1 3\n0 2\n"
	size, doubt := []string{"read as the size"}, []string{"--header 1"}
	var cases []readCase
	for name, spell := range map[string]func(string) string{
		"spaces":   func(text string) string { return text },
		"commas":   func(text string) string { return strings.ReplaceAll(text, " ", ",") },
		"workbook": func(text string) string { return edgeBook(strings.ReplaceAll(text, " ", "|")) },
	} {
		cases = append(cases,
			readCase{name: "vertices first, " + name, text: spell("4 6\n" + rows), want: graph, notices: size},
			readCase{name: "edges first, " + name, text: spell("6 4\n" + rows), want: graph, notices: size},
			readCase{name: "with vertices, " + name, text: spell("6 4\n" + rows), table: "id\n1\n2\n3\n0\n", want: graph, notices: size},
			readCase{name: "not exact, " + name, text: spell("2 9\n0 2\n2 3\n"), want: "2 9 0 3 | 2-9 0-2 2-3", notices: doubt},
			readCase{name: "with a code, " + name, text: spell("3 2 1\n1 2 7\n1 3 8\n"), opts: demandFrom("3"), want: "3 2 1 | 3-2 1-2*7 1-3*8", notices: doubt},
			readCase{name: "said to have a code, " + name, text: spell("3 2 1\n1 2 7\n1 3 8\n"), opts: formats.Options{Header: 1, DemandFrom: "3"}, want: "1 2 3 | 1-2*7 1-3*8"},
			readCase{name: "pandas, " + name, text: spell("0 1\n1 2\n"), table: "id\n0\n1\n2\n", want: "0 1 2 | 0-1 1-2", notices: doubt},
		)
	}
	runCases(t, "g", cases)
}

func TestDemandsStayWithTheirEdgesBelowCounts(t *testing.T) {
	const rows = "0 1 {'demand': 2}\n1 2 {'demand': 3}\n2 0 {'demand': 4}\n2 3 {'demand': 5}\n3 0 {'demand': 6}\n"
	const edges = "0-1*2 1-2*3 2-0*4 2-3*5 3-0*6"
	runCases(t, "g", []readCase{
		{name: "the size", text: "4 5\n" + rows, want: "0 1 2 3 | " + edges, notices: []string{"read as the size"}},
		{name: "an edge like the size", text: "4 5 {'demand': 9}\n" + rows, want: "4 5 0 1 2 3 | 4-5*9 " + edges},
		{name: "an edge like a loose size", text: "9 5 {'demand': 9}\n" + rows, want: "9 5 0 1 2 3 | 9-5*9 " + edges},
	})
}

func TestCellsThatMayBeNoNames(t *testing.T) {
	runCases(t, "g.csv", []readCase{
		{name: "a list", text: "from,to\na,b;c\nc,a\n", want: "a b;c c | a-b;c c-a", notices: []string{`"b;c" (line 2)`}},
		{name: "a list in brackets", text: "from,to\na,\"[1, 2]\"\n", want: "a [1, 2] | a-[1, 2]", notices: []string{"list of vertices"}},
		{name: "a comma in a name", text: "from,to\na,\"Lee, Ann\"\n", want: "a Lee, Ann | a-Lee, Ann"},
		{name: "a comment", text: "from,to\na,b #old\n", want: "a b #old | a-b #old", notices: []string{"ends in a comment"}},
		{name: "a number sign", text: "from,to\nC#,Gate #2\n", want: "C# Gate #2 | C#-Gate #2"},
		{name: "a mark for none", text: "from,to\n?,a\n", want: "? a | ?-a", notices: []string{"missing end"}},
		{name: "a missing diagonal", text: "\"a\" \"b\"\n\"a\" NA 1\n\"b\" 1 NA\n", want: "a b | a-b", format: formats.Matrix},
		{name: "a Series", text: "a,b\nb,a\n", table: ",0\nb,7\na,8\n", opts: formats.Options{WeightFrom: "2"}, want: "b:7 a:8 | a-b", notices: []string{"merged"}},
		{name: "numbered columns of vertices", text: "1,0\n", table: "0,1\n0,7\n1,8\n", opts: formats.Options{WeightFrom: "2"}, want: "0:7 1:8 | 1-0"},
	})
}

func TestSIFHeadersAndScores(t *testing.T) {
	const path, scored = "a b c | a-b b-c", "a pp b 0.25\nb pp c 7\n"
	runCases(t, "g.sif", []readCase{
		{name: "a header", text: "Gene1 Relation Gene2\na pp b\nb pp c\n", want: path, notices: []string{"read as a header"}},
		{name: "a header of more columns", text: "A\tTYPE\tB\tPAPER\na\tpp\tb\tLee\nb\tpp\tc\tKim\n", want: path, says: `unused: "TYPE", "PAPER"`},
		{name: "perhaps a header", text: "Von Art Nach\na pp b\nb pp c\n", want: "Von Nach a b c | Von-Nach a-b b-c", notices: []string{"if it is a header"}},
		{name: "said to be a header", text: "Von Art Nach\na pp b\nb pp c\n", opts: header(1), want: path},
		{name: "a header twice", text: "A type B\na pp b\nA type B\n", at: "g.sif:3", err: "appears again"},
		{name: "scores", text: scored, want: "a b 0.25 c 7 | a-b a-0.25 b-c b-7", notices: []string{`"0.25" (line 1)`}},
		{name: "scores as demands", text: scored, opts: formats.Options{EndsFrom: "1,3", DemandFrom: "4"}, want: "a b c | a-b*0.25 b-c*7"},
		{name: "numbered targets", text: "1 pp 2 3\n", want: "1 2 3 | 1-2 1-3"},
	})
}
