package formats_test

import (
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

func header(line int) formats.Options          { return formats.Options{Header: line} }
func demandFrom(column string) formats.Options { return formats.Options{DemandFrom: column} }

func TestEdgeList(t *testing.T) {
	const path = "1 2 3 | 1-2 2-3"
	runCases(t, "g.txt", []readCase{
		{name: "plain", text: "1 2\n2 3", want: path, format: formats.EdgeList},
		{name: "comments and padding", text: "% a, b\n\n 1\t 2 # one, two\n# c\n2   3\t\n", want: path, format: formats.EdgeList},
		{name: "SNAP", text: "# Nodes: 3 Edges: 2\r\n# FromNodeId\tToNodeId\r\n1\t2\r\n2\t3\r\n", want: path, format: formats.EdgeList},
		{name: "commas", text: "1,2\n2,3\n", want: path, format: formats.CSV},
		{name: "tabs between names with spaces", text: "New York\tRome\nRome\tOslo\n", want: "New York Rome Oslo | New York-Rome Rome-Oslo", format: formats.EdgeList},
		{name: "quotes", text: "\"a, b\" c\nc d\n", want: "a, b c d | a, b-c c-d"},
		{name: "quotes in quotes", text: "\"a \"\"x\"\"\"\t\"\"\"\" # one\n", want: `a "x" " | a "x"-"`},
		{name: "a word after a quote", text: "a b\n\"b\"\"c d\nc \"d\"\n", at: "g.txt:2", err: "never closed"},
		{name: "a comma in the last quotes", text: "0 \",A\"\n", want: "0 ,A | 0-,A"},
		{name: "like a size, under a header", text: "# source target id\n3 3 2\n1 2 \"\"\n", want: "3 1 2 | 2=3 1-2", notices: []string{"loop"}},
		{name: "leading zeros", text: "7 007\n007 0\n", want: "7 007 0 | 7-007 007-0"},
		{name: "third column", text: "1 2 5\n2 3 6\n", want: path, notices: []string{"column 3 was left unused"}},
		{name: "third column chosen", text: "1 2 5\n2 3 6\n", opts: formats.Options{DemandFrom: "3"}, want: "1 2 3 | 1-2*5 2-3*6"},
		{name: "commented header", text: "#source target demand\n1 2 5\n", want: "1 2 | 1-2*5"},
		{name: "NetworkX", text: "a b {'demand': 2, 'at': (1, {2: 3}), 'note': 'x, y}'}\nb c {'demand': 0.5}\n", want: "a b c | a-b*2 b-c*0.5"},
		{name: "NetworkX without data", text: "1 2 {}\n2 3 {}\n", want: path},
		{name: "size line", text: "2 3 3\n1 2\n2 3\n", at: "g.txt:1", code: remark.CutOff},
		{name: "size line, settled", text: "2 3 3\n1 2\n2 3\n", opts: header(1), want: path},
		{name: "size on two lines", text: "3\n2\n1 2\n2 3\n", want: path},
		{name: "only a count", text: "3\n1 2\n2 3\n", want: path},
		{name: "size above weights", text: "3 2\n1 2 5\n2 3 6\n", opts: demandFrom("3"), want: "1 2 3 | 1-2*5 2-3*6"},
		{name: "said to be the size", text: "3 2\n1 2\n2 3\n", opts: header(1), want: path},
		{name: "said to be an edge", text: "3 2\n1 2\n1 3\n", opts: header(formats.NoHeader), want: "3 2 1 | 3-2 1-2 1-3"},
		{name: "said to be an edge list", text: "3 2\n1 2\n1 3\n", opts: formats.Options{Format: formats.EdgeList}, at: "g.txt:1", code: remark.Ambiguous, option: "header none"},
		{name: "whole numbers as decimals", text: "1 2.0\n2 3.0\n", want: path, notices: []string{`"2.0" as "2"`}},
		{name: "decimals as names", text: "1.0 2.0\n2.0 2.1\n", at: "g.txt:1", code: remark.Ambiguous, option: "ends-from"},
		{name: "decimals as names, settled", text: "1.0 2.0\n2.0 2.1\n", opts: endsFrom("1,2"), want: "1.0 2.0 2.1 | 1.0-2.0 2.0-2.1"},
		{name: "decimal commas", text: "a b 2,5\nb c 3,5\n", opts: demandFrom("3"), want: "a b c | a-b*2.5 b-c*3.5"},
		{name: "title", text: "Roads from A to B, 2024\n\nfrom to\n1 2\n2 3\n", want: path},
		{name: "title and unknown names", text: "Road network\nA B\n1 2\n2 3\n", at: "g.txt:2", code: remark.Ambiguous},
		{name: "title and unknown names, settled", text: "Road network\nA B\n1 2\n2 3\n", opts: header(2), want: path, says: `ends from "A" and "B"`},
		{name: "title and no header", text: "Roads of the north\n1 2\n2 3\n", want: path},
		{name: "R's row names", text: "\"from\" \"to\"\n\"1\" 1 2\n\"2\" 2 3\n", want: path},
		{name: "pandas with spaces", text: " source target\n0 1 2\n1 2 3\n", want: path},
		{name: "pandas with spaces and decimal commas", text: " source target demand\n0 1 2 2,5\n", want: "1 2 | 1-2*2.5"},
		{name: "coordinates as names", text: "0,1 0,2\n0,2 1,2\n", at: "g.txt:1", code: remark.Ambiguous, option: "ends-from"},
		{name: "coordinates as names, settled", text: "0,1 0,2\n0,2 1,2\n", opts: endsFrom("1,2"), want: "0,1 0,2 1,2 | 0,1-0,2 0,2-1,2"},
		{name: "commas between full names", text: "A b,C d\nC d,E f\n", want: "A b C d E f | A b-C d C d-E f", format: formats.CSV},
		{name: "an empty last cell after a tab", text: "from\tto\tnote\n1\t2\t\n2\t3\tx\n", want: path},
		{name: "pandas with tabs", text: "\tsource\ttarget\n0\t1\t2\n1\t2\t3\n", want: path},
		{name: "rule and remark", text: "// my roads\nfrom  to\n----  --\n1     2\n2     3\n\x1a", want: path},
		{name: "Markdown", text: "| from | to |\n|:---|---|\n| 1 | 2 |\n| 2 | 3 |\n", want: path},
		{name: "commented plain header", text: "# u v demand\n1 2 5\n", want: "1 2 | 1-2*5"},
		{name: "prose above the rows", text: "# start to end\n1 2 5\n", want: "1 2 | 1-2", notices: []string{"column 3"}},
		{name: "arrows", text: "a -> b 5\nb -- c 6\n", opts: demandFrom("4"), want: "a b c | a-b*5 b-c*6"},
		{name: "dashes", text: "a - b\nc - d\n", want: "a b c d | a-b c-d"},
		{name: "NumPy's exponents", text: "1.000e+00 2.000e+00\n", table: "id\n1\n2\n", want: "1 2 | 1-2"},
		{name: "perhaps a cut-off tree", text: "10 9\n0 1\n1 2\n", want: "10 9 0 1 2 | 10-9 0-1 1-2"},
		{name: "final semicolons", text: "1 2;\n2 3;\n", opts: formats.Options{Format: formats.EdgeList}, want: "1 2; 2 3; | 1-2; 2-3;", notices: []string{"two vertices"}},
		{name: "bars in names", text: "a|1 b|2\nb|2 c|3\n", want: "a|1 b|2 c|3 | a|1-b|2 b|2-c|3"},

		{name: "size or edge", text: "3 2\n1 2\n1 3\n", at: "g.txt:1", code: remark.Ambiguous, option: "header 1"},
		{name: "size of a cut-off list", text: "5 9\n1 2\n1 3\n", at: "g.txt:1", err: "--header 1"},
		{name: "given size of a cut-off list", text: "5 9\n1 2\n1 3\n", opts: header(1), at: "g.txt:1", code: remark.CutOff},
		{name: "header without the weight", text: "source target\n1 2 5\n2 3 6\n", at: "g.txt:2", err: "3 fields"},
		{name: "perhaps a third end", text: "1 2\n2 3 4\n5 4\n", at: "g.txt:2", err: "--format"},
		{name: "more than SNAP promises", text: "# Nodes: 3 Edges: 2\n1 2\n2 3\n1 3\n", at: "g.txt:1", code: remark.Malformed},
		{name: "wrong size", text: "5 3 3\n1 2\n2 3\n", at: "g.txt:1", err: "cut off"},
		{name: "SNAP cut off", text: "# Nodes: 3 Edges: 3\n1 2\n2 3\n", at: "g.txt:1", code: remark.CutOff},
		{name: "KONECT cut off", text: "% sym unweighted\n% 3 3 3\n1 2\n2 3\n", at: "g.txt:2", code: remark.CutOff},
		{name: "ragged", text: "a b\nb New York\n", at: "g.txt:2", err: "3 fields, but line 1 has 2"},
		{name: "one end", text: "a b\nb\n", at: "g.txt:2", err: "1 field,"},
		{name: "spaces or commas", text: "a b 2,5\nc d 3,5\n", want: "a b c d | a-b c-d", notices: []string{"column 3"}},
		{name: "one whole number as a decimal", text: "1 2.0\n2 3\n", at: "g.txt:1", err: `both "2" and "2.0"`},
		{name: "R's exponents", text: "1 1e+05\n100000 3\n3 4\n", at: "g.txt:1", err: `both "100000" and "1e+05"`},
		{name: "brackets", text: "[a, b]\n[b, c]\n", at: "g.txt:1", err: `"[a" looks like part of a list`},
		{name: "colons", text: "a: b\nb: c\n", at: "g.txt:1", err: "part of a list"},
		{name: "neighbors", text: "a b c\nb c d\nc d a\n", at: "g.txt:1", code: remark.Ambiguous, option: "format adjacency"},
		{name: "GDF", text: "nodedef>name,label\na,x\n", at: "g.txt:0", err: "GDF"},
		{name: "broken dictionary", text: "a b {'demand': 2\n", at: "g.txt:1", code: remark.Malformed, err: "dictionary"},
		{name: "no such column", text: "a b 1\n", opts: formats.Options{DemandFrom: "4"}, at: "g.txt:0", err: "unused: column 3"},
		{name: "an end as the demand", text: "1 2 1\n", opts: formats.Options{DemandFrom: "2"}, at: "g.txt:1", err: "column 2 holds the names"},
		{name: "empty", text: "# nothing\n", at: "g.txt:0", code: remark.Missing},
	})
}

func TestKONECTAndSNAP(t *testing.T) {
	const sides = "L1 R1 R2 L2 | L1-R1 L1-R2 L2-R1"
	runCases(t, "out.g", []readCase{
		{name: "two sides", text: "% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 1\n", want: sides},
		{name: "two sides and a size line", text: "% bip unweighted\n3 2 2\n1 1\n1 2\n2 1\n", want: sides},
		{name: "some times", text: "% asym positive\n1 2 5\n2 3 6 1199145600\n3 4 7\n", opts: demandFrom("3"), want: "1 2 3 4 | 1-2*5 2-3*6 3-4*7",
			says: "unused: column 4"},
		{name: "some weights", text: "% sym positive\n1 2 5\n2 3\n", want: "1 2 3 | 1-2 2-3", notices: []string{"column 3"}},
		{name: "both directions and a loop", text: "# Nodes: 2 Edges: 2\n1 2\n2 1\n2 2\n", want: "1 2 | 1-2 2", notices: []string{"loop", "merged 1"}},

		{name: "vertices without edges", text: "# Nodes: 9 Edges: 1\n1 2\n", want: "1 2 | 1-2", notices: []string{"counts 9 vertices, but only the 2"}},
		{name: "more vertices than SNAP's", text: "# Nodes: 3 Edges: 2\n1 2\n3 4\n", at: "out.g:1", code: remark.Malformed},
		{name: "more vertices than KONECT's", text: "% sym unweighted\n% 2 3 3\n1 2\n3 4\n", at: "out.g:2", code: remark.Malformed},
		{name: "some demands", text: "% sym positive\n1 2 5\n2 3\n", opts: demandFrom("3"), at: "out.g:3", err: "demand is empty"},
	})
}

func TestNetworkXEdgeLists(t *testing.T) {
	const demands, grid = "a b c | a-b*2 b-c*1.125", "(0, 1) (0, 2) (('x', 1), 2) | (0, 1)-(0, 2) (0, 2)-(('x', 1), 2)"
	var cases []readCase
	for _, delimiter := range []string{" ", ",", ", ", ";", "\t", "|", ":"} {
		spell := func(text string) string { return strings.ReplaceAll(text, "_", delimiter) }
		cases = append(cases,
			readCase{name: "dictionaries" + delimiter, text: spell("a_b_{'demand': 2, 'tag': 'x, y'}\nb_c_{'demand': np.float64(1.125)}\n"), want: demands},
			readCase{name: "weights" + delimiter, text: spell("a_b_2.0\nb_c_1.125\n"), opts: demandFrom("3"), want: demands},
			readCase{name: "some weights" + delimiter, text: spell("a_b\nb_c_4\n"), want: "a b c | a-b b-c", notices: []string{"column 3"}},
			readCase{name: "no data" + delimiter, text: spell("a_b\nb_c\n"), want: "a b c | a-b b-c"},
			readCase{name: "tuples" + delimiter, text: spell("(0, 1)_(0, 2)_{}\n(0, 2)_(('x', 1), 2)_{}\n"), want: grid},
			readCase{name: "bare tuples" + delimiter, text: spell("(0, 1)_(0, 2)\n(0, 2)_(('x', 1), 2)\n"), want: grid},
		)
	}
	runCases(t, "g.edgelist", cases)
}

func TestTitles(t *testing.T) {
	const demands = "a b c | a-b*2 b-c*3"
	runCases(t, "g.csv", []readCase{
		{name: "one cell", text: "Roads\nsource,target,demand\na,b,2\nb,c,3\n", want: demands},
		{name: "padded", text: "Roads;;\nMay 1, 2024, by hand, \"draft\";;\n;;\nsource;target;demand\na;b;2\nb;c;3\n", want: demands},
		{name: "stray quote", text: "\"Big\" roads\nsource,target,demand\na,b,2\nb,c,3\n", want: demands},
		{name: "as wide as the table", text: "Roads,May,draft\nfrom,to,demand\na,b,2\nb,c,3\n", want: demands},
		{name: "left of the table", text: "Roads,,,,\n,,u,v,demand\n,,a,b,2\n,,b,c,3\n", want: demands},
		{name: "unknown names", text: "Roads, 2024\nMay, draft\nvon;nach;last\na;b;2,0\nb;c;3,0\n", opts: demandFrom("last"), want: demands, says: `ends from "von" and "nach"`},
		{name: "given", text: "Roads,2024\nsource,target\na,b\n", opts: header(2), want: "a b | a-b"},
		{name: "given, with unknown names", text: "\"Roads\nwho,whom\na,b\n", opts: header(2), want: "a b | a-b"},
		{name: "given as a comment", text: "# x,y,demand\na,b,2\nb,c,3\n", opts: header(1), want: demands},
		{name: "none", text: "a,source\nsource,target\n", opts: header(formats.NoHeader), want: "a source target | a-source source-target"},

		{name: "like an edge", text: "Roads,2024\nsource,target\na,b\n", want: "a b | a-b"},
		{name: "above no clear header", text: "Roads\nwho,whom\na,b\n", at: "g.csv:2", code: remark.Ambiguous, option: "header 2"},
		{name: "given past the end", text: "a,b\n", opts: header(3), at: "g.csv:3", err: "not the top of a table"},
	})
}

func TestCSV(t *testing.T) {
	const demands = "a b c | a-b*2 b-c*3"
	runCases(t, "g.csv", []readCase{
		{name: "header", text: "source,target,demand\na,b,2\nb,c,3\n", want: demands, format: formats.CSV},
		{name: "any order and case", text: "Demand;TO;Type;From\n2;b;x;a\n;;;\n3.0;c;y;b\n", want: demands},
		{name: "padding", text: "source,\ttarget,\tdemand\n a ,\t\"b\" ,\t2,,\nb\u00a0,\tc,\t3\n", want: demands},
		{name: "declared separator", text: "sep=|\nfrom|to|demand\na|b|2\nb|c|3\n", want: demands},
		{name: "pandas index", text: ",u,v,demand\n0,a,b,2\n1,b,c,3\n", want: demands},
		{name: "unknown ends", text: "gene1,gene2,demand\na,b,2\nb,c,3\n", want: demands, says: `ends from "gene1" and "gene2"`},
		{name: "times are not ends", text: "x,y,start,end\n1,2,5,6\n", at: "g.csv:1", code: remark.Ambiguous, option: "ends-from x,y"},
		{name: "chosen name", text: "source,target,Flow\na,b,2\nb,c,3\n", opts: formats.Options{DemandFrom: "flow"}, want: demands},
		{name: "plain names as vertices", text: "u,v\nv,w\n", want: "u v w | u-v v-w"},
		{name: "a vertex named source", text: "source,target\nsource,a\n", want: "source a | source-a"},
		{name: "perhaps a header", text: "who,whom\na,b\n", at: "g.csv:1", code: remark.Ambiguous, option: "header 1"},
		{name: "perhaps a header, settled", text: "who,whom\na,b\n", opts: header(formats.NoHeader), want: "who whom a b | who-whom a-b"},
		{name: "quoting", text: "\"a \"\"x\"\",\",\"b\r\nc\"\n\"#d\",\"b\nc\"\n", want: "a \"x\", b\nc #d | a \"x\",-b\nc #d-b\nc"},
		{name: "a line break at the top", text: "source,target\n\"\n\",\"x\"\n", want: "\n x | \n-x"},
		{name: "a line break before a mark", text: "a;\"b\n# c, d\"\n", want: "a b\n# c, d | a-b\n# c, d"},
		{name: "a note of several lines", text: "from,to,note\na,b,\"one\ntwo\nthree\"\n", want: "a b | a-b"},
		{name: "inches", text: "a,1\" pipe\na,2\" pipe\n", want: `a 1" pipe 2" pipe | a-1" pipe a-2" pipe`},
		{name: "missing ends", text: "from,to\na,NA\n", want: "a NA | a-NA", notices: []string{`g.csv:2: "NA"`}},
		{name: "rounded names", text: "from,to\na,1.23457E+11\n", want: "a 1.23457E+11 | a-1.23457E+11", notices: []string{"has rounded"}},
		{name: "name like a comment", text: "source,target\na,#b\n#b,c\n", want: "a #b c | a-#b #b-c"},
		{name: "comment like a row", text: "source,target\na,b\n#b,c\n", at: "g.csv:3", code: remark.Ambiguous, option: "comments skip"},
		{name: "comment like a row, settled", text: "source,target\na,b\n#b,c\n", opts: formats.Options{Comments: "skip"}, want: "a b | a-b"},
		{name: "code page", text: "a,b\nb,caf\xe9\n", at: "g.csv:2", code: remark.Encoding, option: "encoding"},
		{name: "code page, settled", text: "a,b\nb,caf\xe9\n", opts: formats.Options{Encoding: "windows-1252"}, want: "a b café | a-b b-café"},
		{name: "only a header", text: "source,target\n", want: "|", notices: []string{"no rows"}},
		{name: "margin", text: ",,a,b,2,\n,,b,c,3,\n", opts: demandFrom("3"), want: demands},
		{name: "index saved twice", text: ",Unnamed: 0,x,y,demand\n0,0,a,b,2\n1,1,b,c,3\n", want: demands, says: `ends from "x" and "y"`},
		{name: "index and numbered columns", text: ",0,1\n0,5,6\n1,6,7\n2,7,8\n", want: "5 6 7 8 | 5-6 6-7 7-8", says: `ends from "0" and "1"`},
		{name: "index without a header", text: "0,a,b\n1,b,c\n", want: "a b c | a-b b-c", notices: []string{"column 1"}, says: "ends from column 2 and column 3; unused: column 1"},
		{name: "a missing number heads nothing", text: "a,b,NA\nc,d,3\n", want: "a b c d | a-b c-d", notices: []string{"column 3"}},
		{name: "braces under a header", text: "from,to,data,demand\na,b,{},2\nb,c,{},3\n", want: demands},
		{name: "Gephi", text: "Source,Target,Type,Id,Label,timeset,Weight\n0,1,Undirected,0,,\"<[1, 2]>\",2.0\n", table: "Id,Label,timeset\n0,Mill,\n1,Mill,\n", opts: demandFrom("weight"), want: "0 1 | 0=0-1*2"},
		{name: "guarded names", text: "from,to\n'=A1,'b\n''+c,'b\n", table: "id\n'=A1\n'b\n''+c\n", want: "=A1 'b '+c | =A1-'b '+c-'b"},
		{name: "METIS", text: "3 2\n2\n1 3\n2\n", want: "1 2 3 | 1-2 2-3", format: formats.METIS, notices: []string{"although the name ends in .csv", "first line counts"}},
		{name: "two spellings", text: "Mill,b\nb,MILL\n", want: "Mill b MILL | Mill-b b-MILL", notices: []string{`g.csv:2: "MILL" and "Mill"`}},
		{name: "two Unicode forms", text: "\u00e9,b\nb,e\u0301\n", want: "\u00e9 b e\u0301 | \u00e9-b b-e\u0301", notices: []string{"two vertices"}},

		{name: "text in the margin", text: strings.Repeat(",a,b\n", 200) + "x,b,c\n", at: "g.csv:201", err: "further left"},
		{name: "half a demand", text: "a,b,2\nb,c,2,5\n", opts: demandFrom("3"), at: "g.csv:2", err: "4 fields"},
		{name: "too wide", text: "a,b\n" + strings.Repeat(",", 1_000_001), at: "g.csv:2", err: "limit of 1000000 fields"},
		{name: "a matrix with its labels last", text: "a,b,\n0,1,a\n1,0,b\n", at: "g.csv:1", code: remark.Ambiguous, option: "ends-from"},
		{name: "header twice", text: "source,target\na,b\nsource,target\n", at: "g.csv:3", code: remark.Malformed, err: "repeats the header"},
		{name: "vertex table", text: "Id,Label\na,a\n", at: "g.csv:1", err: "--vertices"},
		{name: "extra cell", text: "source,target,demand\na,b,2,5\n", at: "g.csv:2", err: "4 fields"},
		{name: "missing demand", text: "source,target,demand\na,b,2\nb,c\n", at: "g.csv:3", err: "demand is empty"},
		{name: "missing end", text: "a,b\n,c\n", at: "g.csv:2", code: remark.Missing},
		{name: "padding after quotes in quotes", text: "a,b\n\"b \"\"x\"\"\" ,c\n", at: "g.csv:2", err: "inside a cell"},
		{name: "open quote", text: "a,b\n\"b,c\nc,d\n", at: "g.csv:2", err: "never closed"},
	})
}

func TestColumnsOfTheEnds(t *testing.T) {
	const path, indexed = "a b c | a-b b-c", "0,5,6\n1,6,7\n2,7,5\n"
	unused := []string{"column 3"}
	runCases(t, "g.csv", []readCase{
		{name: "usual names", text: "Node 1,Node 2\na,b\nb,c\n", want: path},
		{name: "usual names, far right", text: "kind,id,node1,node2\nx,1,a,b\nx,2,b,c\n", want: "a b c | 1=a-b 2=b-c"},
		{name: "letters above numbers", text: "u,v\n1,2\n", want: "1 2 | 1-2"},
		{name: "letters above letters", text: "u,v\na,b\nb,c\n", want: path},
		{name: "usual names above their like", text: "node1,node2\nnode3,node4\n", want: "node3 node4 | node3-node4"},
		{name: "R's default names", text: "\"V1\",\"V2\"\na,b\nb,c\n", want: path, says: `ends from "V1" and "V2"`},
		{name: "twins", text: "Link,City A,City B\nL1,a,b\nL2,b,c\n", want: "a b c | L1=a-b L2=b-c", says: `ends from "City A" and "City B"`},
		{name: "twins that are vertices", text: "h1,h2\ns1,s2\n", want: "h1 h2 s1 s2 | h1-h2 s1-s2"},
		{name: "twins in the vertex table", text: "hub1,hub2\na,b\n", table: "id\nhub1\nhub2\na\nb\n", want: "hub1 hub2 a b | hub1-hub2 a-b"},
		{name: "pandas's default names", text: "0,1\na,b\nb,c\n", want: path, says: `ends from "0" and "1"`},
		{name: "perhaps pandas's default names", text: "0,1\n5,6\n", want: "0 1 5 6 | 0-1 5-6", notices: []string{"--header 1"}},
		{name: "perhaps pandas's default names above those vertices", text: "0,1\n0,2\n1,2\n", want: "0 1 2 | 0-1 0-2 1-2", notices: []string{"--header 1"}},
		{name: "said to be pandas's default names", text: "0,1\n0,2\n1,2\n", opts: formats.Options{Header: 1}, want: "0 2 1 | 0-2 1-2"},
		{name: "said to be pandas's three default names", text: "0,1,2\n0,2,5\n1,2,6\n", opts: formats.Options{Header: 1, DemandFrom: "3"}, want: "0 2 1 | 0-2*5 1-2*6"},
		{name: "an edge that spells pandas's default names", text: "0,1\n0,1\n1,2\n", opts: formats.Options{Header: 1}, want: "0 1 2 | 0-1 1-2"},
		{name: "pandas's default names twice", text: "0,1\na,b\n0,1\nb,c\n", opts: formats.Options{Header: 1}, at: "g.csv:3", code: remark.Malformed, err: "repeats the header"},
		{name: "filtered index", text: ",x,y\n0,a,b\n7,b,c\n", want: path, says: `ends from "x" and "y"`},
		{name: "filtered index without a header", text: "0,a,b\n7,b,c\n", want: path, notices: []string{"column 1"}, says: "ends from column 2 and column 3; unused: column 1"},
		{name: "numbered rows", text: "No,who,whom\n1,a,b\n2,b,c\n", want: path, says: `ends from "who" and "whom"`, notices: []string{`"No"`}},
		{name: "winners", text: "a,b,b\nc,d,c\n", want: "a b c d | a-b c-d", notices: []string{"column 3"}},
		{name: "a weighted cycle", text: "0,1,5\n1,2,4\n2,3,7\n3,0,1\n", want: "0 1 2 3 | 0-1 1-2 2-3 3-0", notices: unused},
		{name: "said to be no index", text: indexed, opts: endsFrom("1,2"), want: "0 5 1 6 2 7 | 0-5 1-6 2-7", notices: unused},
		{name: "shown to be no index", text: indexed, opts: demandFrom("3"), want: "0 5 1 6 2 7 | 0-5*6 1-6*7 2-7*5"},

		{name: "perhaps pandas's index", text: indexed, at: "g.csv:1", code: remark.Ambiguous, option: "ends-from"},
		{name: "perhaps R's index", text: "\"1\" 5 6\n\"2\" 6 7\n\"3\" 7 5\n", at: "g.csv:1", code: remark.Ambiguous, option: "ends-from"},
		{name: "perhaps an index of a star", text: "0,a,b\n1,a,c\n2,a,d\n", at: "g.csv:1", code: remark.Ambiguous, option: "ends-from"},
		{name: "totals", text: "from,to,demand\na,b,1\nTotal,,1\n", want: "a b | a-b", notices: []string{"row of totals"}},
	})
}

func FuzzEdgeList(f *testing.F) {
	fuzzFormat(f, formats.EdgeList, "3 2\n1 2 2,5\n2 3 1.500\n", "% bip positive\n% 2 1 2\n1 1\n1 2 3 4\n", "(0, 1) (0, 2) {'weight': np.int64(2)}\n",
		"A title\n source target weight\n0 1 2.0 3\n1 2 3.0 4\n")
}

func FuzzCSV(f *testing.F) {
	fuzzFormat(f, formats.CSV, "sep=;\nRoads;;\n;from;to;weight\n;a;\"b\";1.500\n;b;'=c;2,5\n", ",u,v\n0,a,#b\n1,#b,c\n", "a,b,{'weight': 1}\n", "3,2\n0,a,b\n1,b,c\n")
}
