package formats_test

import (
	"testing"

	"github.com/capcover/capcover/formats"
)

func TestEdgeList(t *testing.T) {
	const path = "1 2 3 | 1-2 2-3"
	runCases(t, "g.txt", []readCase{
		{name: "plain", text: "1 2\n2 3", want: path, format: formats.EdgeList},
		{name: "comments and padding", text: "% a, b\n\n 1\t 2 # one, two\n# c\n2   3\t\n", want: path, format: formats.EdgeList},
		{name: "SNAP", text: "# Nodes: 3 Edges: 2\r\n# FromNodeId\tToNodeId\r\n1\t2\r\n2\t3\r\n", want: path, format: formats.EdgeList},
		{name: "commas", text: "1,2\n2,3\n", want: path, format: formats.CSV},
		{name: "tabs between names with spaces", text: "New York\tRome\nRome\tOslo\n", want: "New York Rome Oslo | New York-Rome Rome-Oslo", format: formats.CSV},
		{name: "quotes", text: "\"a, b\" c\nc d\n", want: "a, b c d | a, b-c c-d"},
		{name: "leading zeros", text: "7 007\n007 0\n", want: "7 007 0 | 7-007 007-0"},
		{name: "third column", text: "1 2 5\n2 3 6\n", want: path, notices: []string{"column 3 was left unused"}},
		{name: "third column chosen", text: "1 2 5\n2 3 6\n", opts: formats.Options{DemandFrom: "3"}, want: "1 2 3 | 1-2*5 2-3*6"},
		{name: "commented header", text: "#source target demand\n1 2 5\n", want: "1 2 | 1-2*5"},
		{name: "NetworkX", text: "a b {'demand': 2, 'at': (1, {2: 3}), 'note': 'x, y}'}\nb c {'demand': 0.5}\n", want: "a b c | a-b*2 b-c*0.5"},
		{name: "NetworkX without data", text: "1 2 {}\n2 3 {}\n", want: path},
		{name: "size line", text: "2 3 3\n1 2\n2 3\n", want: path, notices: []string{"line 1 was read as the size"}},
		{name: "size or edge, settled", text: "3 2\n1 2\n1 3\n", opts: formats.Options{Format: formats.EdgeList}, want: "3 2 1 | 3-2 1-2 1-3"},

		{name: "size or edge", text: "3 2\n1 2\n1 3\n", at: "g.txt:1", err: "--format edgelist"},
		{name: "wrong size", text: "5 3 3\n1 2\n2 3\n", at: "g.txt:1", err: "cut off"},
		{name: "SNAP cut off", text: "# Nodes: 3 Edges: 3\n1 2\n2 3\n", at: "g.txt:1", err: "promises 3 edges, but the file has 2"},
		{name: "KONECT cut off", text: "% sym unweighted\n% 3 3 3\n1 2\n2 3\n", at: "g.txt:2", err: "promises 3 edges"},
		{name: "ragged", text: "a b\nb New York\n", at: "g.txt:2", err: "3 fields, but line 1 has 2"},
		{name: "one end", text: "a b\nb\n", at: "g.txt:2", err: "1 field,"},
		{name: "spaces or commas", text: "a b 2,5\nb c 3,5\n", at: "g.txt:0", err: "--format csv"},
		{name: "whole numbers as decimals", text: "1 2.0\n2 3.0\n", at: "g.txt:1", err: `both "2" and "2.0"`},
		{name: "broken dictionary", text: "a b {'demand': 2\n", at: "g.txt:1", err: "not a dictionary"},
		{name: "no such column", text: "a b 1\n", opts: formats.Options{DemandFrom: "4"}, at: "g.txt:0", err: "unused: column 3"},
		{name: "an end as the demand", text: "1 2 1\n", opts: formats.Options{DemandFrom: "2"}, at: "g.txt:1", err: "column 2 holds the names"},
		{name: "empty", text: "# nothing\n", at: "g.txt:0", err: "no edges"},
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
		{name: "unknown ends", text: "gene1,gene2,demand\na,b,2\nb,c,3\n", want: demands, notices: []string{`under "gene1" and "gene2"`}},
		{name: "times are not ends", text: "x,y,start,end\n1,2,5,6\n", want: "1 2 | 1-2", notices: []string{`under "x" and "y"`, `"start", "end"`}},
		{name: "chosen name", text: "source,target,Flow\na,b,2\nb,c,3\n", opts: formats.Options{DemandFrom: "flow"}, want: demands},
		{name: "plain names as vertices", text: "u,v\nv,w\n", want: "u v w | u-v v-w"},
		{name: "a vertex named source", text: "source,target\nsource,a\n", want: "source a | source-a"},
		{name: "perhaps a header", text: "who,whom\na,b\n", want: "who whom a b | who-whom a-b", notices: []string{"if it is a header"}},
		{name: "quoting", text: "\"a \"\"x\"\",\",\"b\r\nc\"\n\"#d\",\"b\nc\"\n", want: "a \"x\", b\nc #d | a \"x\",-b\nc #d-b\nc"},
		{name: "name like a comment", text: "source,target\na,#b\n#b,c\n", want: "a #b | a-#b", notices: []string{"g.csv:3"}},
		{name: "two spellings", text: "Mill,b\nb,MILL\n", want: "Mill b MILL | Mill-b b-MILL", notices: []string{`"Mill" (line 1) and "MILL" (line 2)`}},
		{name: "two Unicode forms", text: "\u00e9,b\nb,e\u0301\n", want: "\u00e9 b e\u0301 | \u00e9-b b-e\u0301", notices: []string{"two vertices"}},

		{name: "title", text: "Roads,2024\nsource,target\na,b\n", at: "g.csv:1", err: "line 2 looks like the header"},
		{name: "header twice", text: "source,target\na,b\nsource,target\n", at: "g.csv:3", err: "appears again"},
		{name: "vertex table", text: "Id,Label\na,a\n", at: "g.csv:1", err: "--vertices"},
		{name: "extra cell", text: "source,target,demand\na,b,2,5\n", at: "g.csv:2", err: "4 fields"},
		{name: "missing demand", text: "source,target,demand\na,b,2\nb,c\n", at: "g.csv:3", err: "demand is empty"},
		{name: "missing end", text: "a,b\n,c\n", at: "g.csv:2", err: "name is empty"},
		{name: "open quote", text: "a,b\n\"b,c\nc,d\n", at: "g.csv:2", err: "never closed"},
		{name: "code page", text: "a,b\nb,caf\xe9\n", at: "g.csv:2", err: "save the file as UTF-8"},
	})
}

func TestVertexTable(t *testing.T) {
	const edge, both = "a b\n", "b:2/5 a:3/6 | a-b"
	runCases(t, "g.txt", []readCase{
		{name: "header", text: edge, table: "Capacity,Label,ID,Cost\n5,x,b,2\n6,y,a,3\n", want: both},
		{name: "spaces", text: edge, table: "vertex weight capacity\nb 2 5\na 3 6\n", want: both},
		{name: "no header", text: edge, table: "b,2,5\na,3,6\n", opts: formats.Options{WeightFrom: "2", CapacityFrom: "3"}, want: both},
		{name: "no header or flags", text: edge, table: "b,2\na,3\n", want: "b a | a-b", notices: []string{"column 2 was left unused"}},
		{name: "chosen names", text: edge, table: "site,price,ports\nb,2,5\na,3,6\n", opts: formats.Options{WeightFrom: "price", CapacityFrom: "ports"}, want: both},
		{name: "limits", text: edge, table: "id,capacity,Max Copies\na,inf,2.0\nb,Unlimited\n", want: "ax2 b | a-b"},
		{name: "only names", text: edge, table: "id\na\nb\nNew York\n", want: "a b New York | a-b", notices: []string{`in no edge: "New York"`}},
		{name: "same row twice", text: edge, table: "id,weight\na,2\nb,1\na,2\n", want: "a:2 b | a-b"},
		{name: "options win", text: edge, table: "id,capacity\na,1\nb,x\n", opts: formats.Options{Capacity: new(4.0), MaxCopies: new(int64(2))},
			want: "a/4x2 b/4x2 | a-b", notices: []string{"--capacity replaces"}},
		{name: "joined to DIMACS", text: "p edge 2 1\nn 1 7\nn 2 8\ne 1 2\n", table: "id,k\n2,5\n1,6\n", opts: formats.Options{CapacityFrom: "k"}, want: "1:7/6 2:8/5 | 1-2"},
		{name: "wins over JSON", text: `{"nodes": [{"id": "a", "weight": 9}, {"id": "b"}], "edges": []}`, table: "id,weight\nb,2\na,3\n",
			want: "a:3 b:2 |", notices: []string{"--vertices replaces"}},

		{name: "missing vertex", text: "a b\nb c\n", table: "id\na\nb\n", at: "g.txt:2", err: `vertex "c" is not in`},
		{name: "extra vertex", text: "p td 1 0\n", table: "id\n1\n2\n", at: "v.csv:3", err: `vertex "2" is not in the vertices 1 to 1`},
		{name: "two values", text: edge, table: "id,weight\na,2\nb,1\na,3\n", at: "v.csv:4", err: "also on line 2"},
		{name: "title", text: edge, table: "Sites,\nid,weight\na,2\nb,1\n", at: "v.csv:1", err: "line 2 looks like the header"},
		{name: "no such name", text: edge, table: "id,price\na,2\nb,1\n", opts: formats.Options{WeightFrom: "fee"}, at: "v.csv:0", err: `unused: "price"`},
		{name: "half a copy", text: edge, table: "id,max_copies\na,1.5\n", at: "v.csv:2", err: "not a whole number"},
	})
}
