package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

// Each fault stands below a few edges, and below more than the reader looks ahead at.
func TestWhatIsBelowTheEdgesIsNotReadInSilence(t *testing.T) {
	for _, c := range []struct {
		top, row, below string
		line            int // of the error, counted from the last edge
	}{
		{"from,to", "n%d,n%d", "\nnode,cost\nn1,5", 2},
		{"from,to", "n%d,n%d", "id,weight\nn1,5", 1},
		{"from,to", "n%d,n%d", "\nOrt,Preis\nn1,5", 2},
		{"from,to", "n%d,n%d", "\nid,weight,capacity\nn1,5,6", 2},
		{"from,to,demand", "n%d,n%d,1", "\nid,weight\nn1,5", 2},
		{"from,to", "n%d,n%d", "[vertices]\nn1,5", 1},
		{"from,to", "%d,%d", "\nFROM,TO\n1,5", 2},
		{"from,to", "%d,%d", "Ort,Preis\n1,5", 1},
		{"line,from,to", "L,%d,%d", "Sum,6,9", 1},
		{"from,to", "n%d,n%d", "Total,3", 1},
		{"u,v", "%d,%d", "u,v\n1,5", 1},
		{"# edges", "%d %d", "# Vertex weights\n# ----\n1 50", 1},
		{"# roads", "%d %d", "% id, cost\n1 50", 1},
		{"# towns", "%d 7%d", "# Edges:\n1 2", 1},
	} {
		for _, rows := range []int{3, 5000} {
			t.Run(fmt.Sprint(c.below, " below ", rows), func(t *testing.T) {
				text := []byte(c.top + "\n")
				for i := range rows {
					text = fmt.Appendf(text, c.row+"\n", i+1, i+2)
				}
				_, err := formats.Read(strings.NewReader(string(text)+c.below), "g", formats.Options{CapacityOptional: true})
				readCase{at: fmt.Sprint("g:", 1+rows+c.line)}.checkError(t, err)
			})
		}
	}
}

func TestSections(t *testing.T) {
	const lgl = "# a\nb 0.5\nc 2\n# b\nc 1\n"
	runCases(t, "g", []readCase{
		{name: "LGL", text: lgl, at: "g:2", code: remark.Ambiguous, option: "ends-from"},
		{name: "LGL as it stands", text: lgl, opts: formats.Options{Format: formats.EdgeList}, at: "g:2", code: remark.Ambiguous, option: "ends-from"},
		{name: "LGL as it stands, settled", text: lgl, opts: formats.Options{EndsFrom: "1,2", Comments: "skip"}, want: "b 0.5 c 2 1 | b-0.5 c-2 c-1"},
		{name: "edges by vertex", text: "# 1\n1 5\n1 6\n# 5\n5 6\n", at: "g:4", code: remark.Ambiguous, option: "format lgl"},
		{name: "edges by vertex, settled", text: "# 1\n1 5\n1 6\n# 5\n5 6\n", opts: formats.Options{Comments: "skip"}, want: "1 5 6 | 1-5 1-6 5-6"},
		{name: "edges by year", text: "# 2020\n1 5\n# 2021\n5 6\n", want: "1 5 6 | 1-5 5-6"},
		{name: "words of a header as vertices", text: "a,id\n\nid,weight\n", opts: header(formats.NoHeader), want: "a id weight | a-id id-weight"},
		{name: "edges after gaps", text: "from,to\n1,2\n\n1,5\n\n2,7\n", want: "1 2 5 7 | 1-2 1-5 2-7"},
		{name: "an unknown header twice", text: "De,Vers\nn1,n2\nDe,Vers\nn1,n5\n", at: "g:1", code: remark.Ambiguous, option: "header 1"},
		{name: "totals that are a vertex", text: "from,to\na,3\nTotal,3\n", table: "id\na\n3\nTotal\n", want: "a 3 Total | a-3 Total-3"},
		{name: "any names as convert writes them", text: "source,target\na,b\nid,weight\n", want: "a b id weight | a-b id-weight", notices: []string{"could be a header"}},
		{name: "a header that sorting has moved", text: "a,b\nb,c\nsource,target\nx,y\n", at: "g:1", code: remark.Ambiguous, option: "header 3"},
		{name: "a header far down", text: strings.Repeat("a,b\n", 30) + "source,target\nx,y\n", at: "g:31", code: remark.Ambiguous},
		{name: "in a workbook", text: edgeBook("from|to\na|b\n\nid|weight\na|2"), at: "g[S]:4", err: "second table"},
		{name: "a title above a blank row", text: "Pipes, north\n\nfrom_tank,to_tank\na,b\n", want: "a b | a-b"},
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
		top := "g:1"
		if name == "workbook" {
			top = "g[S]:1"
		}
		cases = append(cases,
			readCase{name: "vertices first, " + name, text: spell("4 6\n" + rows), want: graph, notices: size},
			readCase{name: "edges first, " + name, text: spell("6 4\n" + rows), at: top, code: remark.Ambiguous, option: "header 1"},
			readCase{name: "said to have edges first, " + name, text: spell("6 4\n" + rows), opts: header(1), want: graph},
			readCase{name: "with vertices, " + name, text: spell("6 4\n" + rows), table: "id\n1\n2\n3\n0\n", at: top, code: remark.Ambiguous, option: "header 1"},
			readCase{name: "not exact, " + name, text: spell("2 9\n0 2\n2 3\n"), want: "2 9 0 3 | 2-9 0-2 2-3"},
			readCase{name: "with a code, " + name, text: spell("3 2 1\n1 2 7\n1 3 8\n"), opts: demandFrom("3"), at: top, code: remark.Ambiguous, option: "header 1"},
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
		{name: "a list", text: "from,to\na,b;c\nc,a\n", want: "a b;c c | a-b;c c-a", notices: []string{`g.csv:2: "b;c"`}},
		{name: "a list in brackets", text: "from,to\na,\"[1, 2]\"\n", want: "a [1, 2] | a-[1, 2]"},
		{name: "a comma in a name", text: "from,to\na,\"Lee, Ann\"\n", want: "a Lee, Ann | a-Lee, Ann"},
		{name: "a comment", text: "from,to\na,b #old\n", at: "g.csv:2", code: remark.Ambiguous, option: "comments none"},
		{name: "a number sign", text: "from,to\nC#,Gate #2\n", want: "C# Gate #2 | C#-Gate #2"},
		{name: "a mark for none", text: "from,to\n?,a\n", want: "? a | ?-a"},
		{name: "a missing diagonal", text: "\"a\" \"b\"\n\"a\" NA 1\n\"b\" 1 NA\n", want: "a b | a-b", format: formats.Matrix},
		{name: "a Series", text: "a,b\nb,a\n", table: ",0\nb,7\na,8\n", opts: formats.Options{WeightFrom: "2"}, want: "b:7 a:8 | a-b", notices: []string{"merged"}},
		{name: "numbered columns of vertices", text: "1,0\n", table: "0,1\n0,7\n1,8\n", opts: formats.Options{WeightFrom: "2"}, want: "0:7 1:8 | 1-0"},
	})
}

func TestSIFHeadersAndScores(t *testing.T) {
	const path, scored = "a b c | a-b b-c", "a pp b 0.25\nb pp c 7\n"
	runCases(t, "g.sif", []readCase{
		{name: "a header", text: "Gene1 Relation Gene2\na pp b\nb pp c\n", want: path},
		{name: "a header of more columns", text: "A\tTYPE\tB\tPAPER\na\tpp\tb\tLee\nb\tpp\tc\tKim\n", at: "g.sif:2", code: remark.Ambiguous, option: "ends-from 1,3"},
		{name: "a header of more columns, settled", text: "A\tTYPE\tB\tPAPER\na\tpp\tb\tLee\nb\tpp\tc\tKim\n", opts: endsFrom("1,3"), want: path, says: `unused: "TYPE", "PAPER"`},
		{name: "perhaps a header", text: "Von Art Nach\na pp b\nb pp c\n", at: "g.sif:1", code: remark.Ambiguous, option: "header 1"},
		{name: "said to be a header", text: "Von Art Nach\na pp b\nb pp c\n", opts: header(1), want: path},
		{name: "a header twice", text: "A type B\na pp b\nA type B\n", at: "g.sif:3", code: remark.Malformed, err: "repeats the header"},
		{name: "scores", text: scored, at: "g.sif:1", code: remark.Ambiguous, option: "format sif"},
		{name: "scores, settled", text: scored, opts: formats.Options{Format: formats.SIF}, want: "a b 0.25 c 7 | a-b a-0.25 b-c b-7"},
		{name: "scores as demands", text: scored, opts: formats.Options{EndsFrom: "1,3", DemandFrom: "4"}, want: "a b c | a-b*0.25 b-c*7"},
		{name: "numbered targets", text: "1 pp 2 3\n", want: "1 2 3 | 1-2 1-3"},
	})
}
