package formats_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

func TestVertexTable(t *testing.T) {
	const edge, both = "a b\n", "b:2/5 a:3/6 | a-b"
	runCases(t, "g.txt", []readCase{
		{name: "header", text: edge, table: "Capacity,Label,ID,Cost\n5,x,b,2\n6,y,a,3\n", want: both},
		{name: "spaces", text: edge, table: "vertex weight capacity\nb 2 5\na 3 6\n", want: both},
		{name: "title", text: edge, table: "Cost,,\nMay,2024,\n,,\nid,weight,capacity\nb,2,5\na,3,6\n", want: both},
		{name: "title and margin", text: edge, table: "Sites\n;site;price;ports\n;b;2,0;5\n;a;3,0;6\n", opts: formats.Options{WeightFrom: "2", CapacityFrom: "3"}, want: both},
		{name: "spaces and decimal commas", text: edge, table: "Cost by site\nid weight capacity\nb 2,0 5\na 3,0 6\n", want: both},
		{name: "names as the index", text: edge, table: ",weight,capacity\nb,2,5\na,3,6\n", want: both},
		{name: "names after the index", text: edge, table: ",site,weight,capacity\n0,b,2,5\n1,a,3,6\n", want: both},
		{name: "numbers after the index", text: "0 1\n", table: ",site,weight\n0,1,2\n1,0,3\n", at: "v.csv:0", code: remark.Ambiguous, option: "names-from"},
		{name: "numbers after the index, settled", text: "0 1\n", table: ",site,weight\n0,1,2\n1,0,3\n", opts: formats.Options{NamesFrom: "site"}, want: "1:2 0:3 | 0-1"},
		{name: "R's row names", text: edge, table: "\"weight\" \"capacity\"\n\"b\" 2 5\n\"a\" 3 6\n", want: both},
		{name: "whole numbers as decimals", text: "1 2\n", table: "id,weight\n1.0,2\n2.0,3\n", want: "1.0:2 2.0:3 | 1.0-2.0"},
		{name: "another Unicode form", text: "\u00e9 b\n", table: "id\ne\u0301\nb\n", want: "e\u0301 b | e\u0301-b"},
		{name: "leading zeros", text: "7 007\n", table: "id,weight\n007,2\n7,3\n", want: "007:2 7:3 | 7-007"},
		{name: "a workbook", text: edge, table: book(testSheet{name: "S", rows: "id|weight|capacity\nb|2|5\na|3|6"}), want: both},
		{name: "no header", text: edge, table: "b,2,5\na,3,6\n", opts: formats.Options{WeightFrom: "2", CapacityFrom: "3"}, want: both},
		{name: "no header or flags", text: edge, table: "b,2\na,3\n", at: "v.csv:0", code: remark.Unmatched, option: "weight-from 2"},
		{name: "no header or flags, settled", text: edge, table: "b,2\na,3\n", opts: formats.Options{WeightFrom: "none"}, want: "b a | a-b"},
		{name: "chosen names", text: edge, table: "site,price,ports\nb,2,5\na,3,6\n", opts: formats.Options{WeightFrom: "price", CapacityFrom: "ports"}, want: both},
		{name: "limits", text: edge, table: "id,capacity,Max Copies\na,inf,2.0\nb,Unlimited\n", want: "ax2 b | a-b"},
		{name: "only names", text: edge, table: "id\na\nb\nNew York\n", want: "a b New York | a-b", notices: []string{`in no edge: "New York"`}},
		{name: "totals", text: edge, table: "id,weight,capacity\nb,2,5\na,3,6\nTotal,5,\n", want: both, notices: []string{"row of totals"}},
		{name: "totals without a label", text: "p td 2 0\n", table: "id,weight\n1,0.1\n2,0.2\n,0.3\n", want: "1:0.1 2:0.2 |", notices: []string{"row of totals"}},
		{name: "a vertex named Total", text: "a b\nb Total\n", table: "id,weight\na,2\nb,3\nTotal,4\n", want: "a:2 b:3 Total:4 | a-b b-Total"},
		{name: "R's empty cell", text: edge, table: "id,max_copies\na,NA\nb,1\n", want: "a bx1 | a-b"},
		{name: "other empty cells", text: edge, table: "id,max_copies\na,null\nb,NULL\n", want: "a b | a-b"},
		{name: "misspelled limits", text: edge, table: "id,weight,max_copy\na,2,1\nb,3,1\n", at: "v.csv:0", code: remark.Ambiguous, option: "max-copies-from max_copy"},
		{name: "prices", text: edge, table: "id,price\na,$2\nb,€3\n", at: "v.csv:2", code: remark.BadValue},
		{name: "same row twice", text: edge, table: "id,weight\na,2\nb,1\na,2\n", want: "a:2 b | a-b"},
		{name: "options win", text: edge, table: "id,capacity\na,1\nb,x\n", opts: formats.Options{Capacity: new(4.0), MaxCopies: new(int64(2))},
			want: "a/4x2 b/4x2 | a-b", notices: []string{"--capacity replaces"}},
		{name: "joined to DIMACS", text: "p edge 2 1\nn 1 7\nn 2 8\ne 1 2\n", table: "id,k\n2,5\n1,6\n", opts: formats.Options{CapacityFrom: "k"}, want: "1:7/6 2:8/5 | 1-2"},
		{name: "wins over JSON", text: `{"nodes": [{"id": "a", "weight": 9}, {"id": "b"}], "edges": []}`, table: "id,weight\nb,2\na,3\n",
			want: "a:3 b:2 |", notices: []string{"--vertices replaces"}},

		{name: "a second table", text: edge, table: "id,label\na,x\nb,y\n\nfrom,to\n", at: "v.csv:5", err: "second table"},
		{name: "missing vertex", text: "a b\nb c\n", table: "id\na\nb\n", at: "g.txt:2", err: `vertex "c" is not in`},
		{name: "extra vertex", text: "p td 1 0\n", table: "id\n1\n2\n", at: "v.csv:3", err: `vertex "2" is not in the vertices 1 to 1`},
		{name: "two values", text: edge, table: "id,weight\na,2\nb,1\na,3\n", at: "v.csv:4", err: "also on line 2"},
		{name: "two values that wait", text: edge, table: "id;weight\na;1.500\nb;0,5\na;1,5\n", at: "v.csv:4", err: "differs"},
		{name: "negative", text: edge, table: "id;weight\na;2\nb;-1,5\n", at: "v.csv:3", err: `weight "-1,5" is negative`},
		{name: "NaN", text: edge, table: "id,capacity\na,nan\nb,1\n", at: "v.csv:2", err: "not a number"},
		{name: "infinite", text: edge, table: "id,weight\na,1\nb,inf\n", at: "v.csv:3", err: "infinite"},
		{name: "thousands or not", text: edge, table: "id;capacity\na;800\nb;1.500\n", at: "v.csv:3", err: "--decimal"},
		{name: "no such name", text: edge, table: "id,price\na,2\nb,1\n", opts: formats.Options{WeightFrom: "fee"}, at: "v.csv:0", err: `unused: "price"`},
		{name: "half a copy", text: edge, table: "id,max_copies\na,1.5\n", at: "v.csv:2", err: "not a whole number"},
	})
}

func FuzzVertexTable(f *testing.F) {
	f.Add("Sites;;\n;id;weight;capacity\n;a;1.500;2,5\n;b;3;inf\n", "")
	f.Add(",site,price\n0,a,2\n1,b,\"1,5\"\n", "price")
	f.Add("\"weight\" \"max_copies\"\n\"a\" 2 5\n\"b\" 3 6\n", "2")
	path := filepath.Join(f.TempDir(), "v.csv")
	f.Fuzz(func(t *testing.T, table, weightFrom string) {
		if err := os.WriteFile(path, []byte(table), 0o600); err != nil {
			t.Fatal(err)
		}
		file, err := formats.Read(strings.NewReader("a b"), "g.txt", formats.Options{Vertices: path, WeightFrom: weightFrom, CapacityOptional: true})
		checkFuzzed(t, file, err)
	})
}
