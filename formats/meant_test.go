package formats_test

import (
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

// These are the ways in which a file might be taken for another instance than its author meant.

func TestAttributeNames(t *testing.T) {
	const edge = "from,to\nmill,ford\n"
	runCases(t, "g.csv", []readCase{
		{name: "price", text: edge, table: "id,Price\nmill,7\nford,2\n", want: "mill:7 ford:2 | mill-ford"},
		{name: "plurals", text: "from,to,Demands\nmill,ford,3\n", table: "id,costs,capacities\nmill,7,4\nford,2,5\n", want: "mill:7/4 ford:2/5 | mill-ford*3"},
		{name: "units", text: "from,to,demand [t/h]\nmill,ford,3\n", table: "id,Cost (EUR)\nmill,7\nford,2\n", want: "mill:7 ford:2 | mill-ford*3"},
		{name: "a flag without the unit", text: "from,to,Load (kW)\nmill,ford,3\n", opts: demandFrom("load"), want: "mill ford | mill-ford*3"},
		{name: "two names", text: edge, table: "id,cost,price\nmill,1,2\nford,1,2\n", at: "v.csv:1", code: remark.Ambiguous, option: "weight-from"},
		{name: "one word of several", text: edge, table: "id,unit cost,capacity\nmill,7,1\nford,2,1\n", at: "v.csv:0", code: remark.Ambiguous, option: "weight-from unit cost"},
		{name: "said to be no weight", text: edge, table: "id,unit cost,capacity\nmill,7,1\nford,2,1\n", opts: formats.Options{WeightFrom: formats.None},
			want: "mill/1 ford/1 | mill-ford"},
		{name: "misspelt", text: "from,to,demnad\nmill,ford,3\n", at: "g.csv:0", code: remark.Ambiguous, option: "demand-from demnad"},
		{name: "said to be no demand", text: "from,to,demand\nmill,ford,x\n", opts: demandFrom(formats.None), want: "mill ford | mill-ford"},
		{name: "only alike", text: edge, table: "id,height,capacity\nmill,7,1\nford,2,1\n", want: "mill/1 ford/1 | mill-ford", notices: []string{`"height"`}},
		{name: "a limit under another name", text: edge, table: "id,cost,copy limit\nmill,7,1\nford,2,1\n", at: "v.csv:0", code: remark.Ambiguous, option: "max-copies-from"},
		{name: "that limit chosen", text: edge, table: "id,copy limit\nmill,3\nford,\n", opts: formats.Options{MaxCopiesFrom: "copy limit"}, want: "millx3 ford | mill-ford"},
	})
}

func TestFloatingPointNoise(t *testing.T) {
	runCases(t, "g.csv", []readCase{
		{name: "above and below", text: "u,v,demand\na,b,0.30000000000000004\nb,c,6.6999999999999993\nc,d,24.199999999999999\n", want: "a b c d | a-b*0.3 b-c*6.7 c-d*24.2"},
		{name: "weight and capacity", text: "u,v\na,b\n", table: "id;cost;capacity\na;1,1000000000000003;2,9999999999999996\nb;1;1\n", want: "a:1.1/3 b/1 | a-b"},
		{name: "option", text: "u,v\na,b\n", opts: formats.Options{Capacity: new(0.30000000000000004)}, want: "a/0.3 b/0.3 | a-b"},
		{name: "a true fraction", text: "u,v,demand\na,b,0.3333333333333333\n", at: "g.csv:2", code: remark.BadValue},
		{name: "a true weight", text: "u,v\na,b\n", table: "id,cost\na,0.3333333333333333\nb,1\n", want: "a:0.3333333333333333 b | a-b"},
		{name: "digits before the point", text: "u,v,demand\na,b,9007199254740993.0000000\n", at: "g.csv:2", code: remark.BadValue},
	})
}

func TestAColumnWithExponents(t *testing.T) {
	runCases(t, "g.csv", []readCase{
		{name: "as a spreadsheet shows it", text: "from,to\n1E+00,2\n2E+00,3\n", want: "1 2 3 | 1-2 2-3", notices: []string{`"2E+00" as "2"`}},
	})
}

func TestRemarksAfterTheValuesAreNoEnds(t *testing.T) {
	runCases(t, "g.csv", []readCase{
		{name: "a few rows of a sparse graph", text: "Von;Nach;demand;note\na;b;2;ok\nc;d;3;new\n", want: "a b c d | a-b*2 c-d*3", says: `unused: "note"`},
	})
}

func TestAColumnThatMayTellRepeatsApart(t *testing.T) {
	const cables = "from,to,cable_id\na,b,1\na,b,2\n"
	runCases(t, "g.csv", []readCase{
		{name: "numbers", text: cables, at: "g.csv:0", code: remark.Ambiguous, option: "id-from cable_id"},
		{name: "words", text: "from,to,Circuit\na,b,x\nb,a,y\n", at: "g.csv:0", option: "id-from Circuit"},
		{name: "chosen", text: cables, opts: formats.Options{IDFrom: "cable_id"}, want: "a b | 1=a-b 2=a-b"},
		{name: "no repeats", text: "from,to,cable_id\na,b,x\nb,c,y\n", want: "a b c | a-b b-c"},
		{name: "names of the ends", text: "from,to,from_name,to_name\n1,2,x,y\n1,2,x,y\n", want: "1 2 | 1-2", notices: []string{"merged"}},
	})
}

func TestALateEdgeFromSourceToTarget(t *testing.T) {
	rows := strings.Repeat("a b\n", 200)
	runCases(t, "g.txt", []readCase{
		{name: "as convert writes it", text: "# source target\n" + rows + "source target\n", want: "a b source target | a-b source-target", notices: []string{"could be a header", "merged"}},
		{name: "two files joined", text: "source target\n" + rows + "source target\n", at: "g.txt:202"},
	})
}

func TestEdgeNames(t *testing.T) {
	const twice = "id,from,to,demand\nk1,a,b,4\nk2,b,a,4\n"
	runCases(t, "g.csv", []readCase{
		{name: "ids", text: twice, want: "a b | k1=a-b*4 k2=b-a*4"},
		{name: "a label", text: "from,to,Label\na,b,old\na,b,new\n", want: "a b | old=a-b new=a-b"},
		{name: "a first column", text: "Cable,from,to\nred,a,b\nblue,a,b\n", want: "a b | red=a-b blue=a-b"},
		{name: "chosen", text: "from,to,route\na,b,7\na,b,9\n", opts: formats.Options{IDFrom: "route"}, want: "a b | 7=a-b 9=a-b"},
		{name: "names before mere numbers", text: "id,from,to,name\n1,a,b,east\n2,a,b,west\n", want: "a b | east=a-b west=a-b"},
		{name: "one edge listed twice", text: "id,from,to,demand\nk1,a,b,4\nk2,a,b,4\nk1,b,a,4\n", want: "a b | k1=a-b*4 k2=a-b*4", notices: []string{"merged 1"}},
		{name: "its rows added up", text: "id,from,to,demand\nk1,a,b,4\nk2,a,b,4\nk2,b,a,1\n", opts: formats.Options{Repeats: formats.SumRepeats},
			want: "a b | k1=a-b*4 k2=a-b*5", notices: []string{"adding up"}},
		{name: "a name that others have too", text: "from,to,demand,label\na,b,4,fibre\nb,c,4,fibre\nb,a,4,fibre\n", at: "g.csv:4", code: remark.Ambiguous, option: "repeats"},
		{name: "Cytoscape's kinds", text: "from,to,label\na,b,pp\na,b,pd\n", want: "a b | a-b", notices: []string{"merged 1"}},
		{name: "demands and no names", text: "from,to,demand\na,b,4\nb,a,4\n", at: "g.csv:3", code: remark.Ambiguous, option: "repeats merge"},
		{name: "said to be one", text: "from,to,demand\na,b,4\nb,a,4\n", opts: formats.Options{Repeats: formats.MergeRepeats}, want: "a b | a-b*4", notices: []string{"merged 1"}},
		{name: "a rule that names defeat", text: twice, opts: formats.Options{Repeats: formats.SumRepeats}, at: "g.csv:0", code: remark.Unmatched, option: "id-from none"},
		{name: "names dropped", text: twice, opts: formats.Options{Repeats: formats.SumRepeats, IDFrom: formats.None}, want: "a b | a-b*8", notices: []string{"adding up"}},
		{name: "an end under such a key", text: "name,partner\nann,bob\nbob,cy\n", opts: header(1), want: "ann bob cy | ann-bob bob-cy"},
	})
}

func TestARowForEachEnd(t *testing.T) {
	long := formats.Options{IDFrom: "school", EndsFrom: "depot"}
	dropping := long
	dropping.DropLoops = true
	runCases(t, "g.csv", []readCase{
		{name: "in any order", text: "depot,school,demand\nx,a,2\ny,b,3\ny,a,2\nz,a,\nx,a,2\n", opts: long, want: "x y z | a=x-y-z*2 b=y*3"},
		{name: "the same ends", text: "school,depot\na,x\nb,x\n", opts: long, want: "x | a=x b=x"},
		{name: "one end is no loop", text: "school,depot\na,x\n", opts: dropping, want: "x | a=x", notices: []string{"no loop"}},
		{name: "no end", text: "school,depot\na,x\nb,\n", opts: long, want: "x | a=x b="},
		{name: "an end left out", text: "school,depot\na,x\nb,y\na,\n", opts: long, at: "g.csv:4", code: remark.Missing},
		{name: "two demands", text: "school,depot,demand\na,x,2\na,y,3\n", opts: long, at: "g.csv:3", code: remark.BadValue},
		{name: "no demand", text: "school,depot,demand\na,x,2\nb,y,\n", opts: long, at: "g.csv:3", code: remark.Missing},
		{name: "no name", text: "school,depot\na,x\n,y\n", opts: long, at: "g.csv:3", code: remark.Missing},
		{name: "a mark for no end", text: "school,depot\na,x\nb,NA\n", opts: long, at: "g.csv:3", code: remark.Ambiguous, option: "vertices"},
		{name: "lists in cells", text: "school,depot\na,x;y\nb,y;z\n", opts: long, at: "g.csv:2", code: remark.Ambiguous},
	})
}

func TestIncidence(t *testing.T) {
	incidence := formats.Options{Format: formats.Incidence}
	const want = "x y | a=x-y b=y"
	runCases(t, "g.csv", []readCase{
		{name: "labels", text: "school,x,y\na,1,1\nb,0,1\n", opts: incidence, want: want},
		{name: "crosses below a title", text: "Who may go where\n\n;x;y\na;X;x\nb;;x\n", opts: incidence, want: want},
		{name: "an index besides", text: ",school,x,y\n0,a,True,True\n1,b,False,True\n", opts: incidence, want: want},
		{name: "demands", text: "school,demand,x,y\na,4,1,1\nb,2,0,1\n", opts: incidence, want: "x y | a=x-y*4 b=y*2"},
		{name: "numbered rows", text: "school,x,y\n1,1,1\n2,0,1\n", opts: incidence, want: "x y | 1=x-y 2=y"},
		{name: "bare, with equal and empty rows", text: "1 0 0\n1 0 0\n0 0 0\n0 1 0\n", opts: incidence, want: "1 2 3 | 1 1  2"},
		{name: "a remark below", text: "school,x,y\na,1,1\nas of May\n", opts: incidence, at: "g.csv:3", code: remark.Missing},
		{name: "a row of units", text: "school,x,y\n,-,-\na,1,1\n", opts: incidence, at: "g.csv:2", code: remark.Missing},
		{name: "no end", text: "school,x,y\na,1,1\nb,,\n", opts: incidence, want: "x y | a=x-y b="},
		{name: "another number", text: "school,x,y\na,1,1\nb,2,1\n", opts: incidence, at: "g.csv:3", code: remark.BadValue, option: "demand-from x"},
		{name: "another number at the left", text: "x,y\n1,1\n0.5,1\n", opts: incidence, at: "g.csv:3", code: remark.BadValue},
		{name: "not said", text: "school,x,y\na,1,1\nb,0,1\n", at: "g.csv:1", code: remark.Ambiguous, option: "format incidence"},
		{name: "not said, under a pair", text: "school,depot1,depot2\na,1,0\nb,0,1\n", at: "g.csv:1", code: remark.Ambiguous, option: "format incidence"},
		{name: "not said, and bare", text: "1,0,1\n0,1,1\n", at: "g.csv:1", code: remark.Ambiguous, option: "format incidence"},
	})
}

func TestTwoReadingsAreRefused(t *testing.T) {
	runCases(t, "g.csv", []readCase{
		{name: "a header of unknown words", text: "Host,Guest\nAda,Bo\nBo,Cy\n", at: "g.csv:1", code: remark.Ambiguous, option: "header 1"},
		{name: "words that come again, late", text: "Ada,Bo\n" + strings.Repeat("Cy,Di\n", 200) + "Di,Bo\n", want: "Ada Bo Cy Di | Ada-Bo Cy-Di Di-Bo", notices: []string{"merged"}},
		{name: "a series", text: "n1,n2\nn3,n4\n", want: "n1 n2 n3 n4 | n1-n2 n3-n4"},
		{name: "a header sorted among the rows", text: strings.Repeat("a,b\n", 30) + "source,target\n", at: "g.csv:31", code: remark.Ambiguous, option: "header none"},
		{name: "a row or a comment", text: "from,to\na,b\n#7,b\n", at: "g.csv:3", code: remark.Ambiguous, option: "comments"},
		{name: "said to be a row", text: "from,to\na,b\n#7,b\n", opts: formats.Options{Comments: formats.NoComments}, want: "a b #7 | a-b #7-b"},
		{name: "said to be a comment", text: "from,to\na,b\n#7,b\n", opts: formats.Options{Comments: formats.SkipComments}, want: "a b | a-b"},
		{name: "a formula's error", text: "from,to\na,#REF!\n", at: "g.csv:2", code: remark.Ambiguous},
		{name: "fractions", text: "km,depot,school,demand\n1.5,x,a,2\n2.25,y,a,2\n", at: "g.csv:1", code: remark.Ambiguous, option: "ends-from"},
		{name: "three columns of words", text: "region,school,depot,demand\neast,a,x,1\neast,b,y,2\n", at: "g.csv:1", code: remark.Ambiguous, option: "ends-from"},
		{name: "a size above both directions", text: "3 2\n0 1\n1 0\n1 2\n2 1\n", at: "g.csv:1", code: remark.Ambiguous, option: "header 1"},
		{name: "one column", text: "Gal\nGal\nMan\n", at: "g.csv:1", code: remark.Missing},
	})
}

func TestWhatMatchesNothingIsRefused(t *testing.T) {
	const graph = `{"edges": [{"source": "a", "target": "b"}]}`
	for option, opts := range map[string]formats.Options{
		"header": {Header: 1}, "decimal": {Decimal: formats.DecimalComma}, "comments": {Comments: formats.NoComments},
		"sheet": {Sheet: "Edges"}, "vertex-sheet": {VertexSheet: "Sites"}, "names-from": {NamesFrom: "town"},
		"id-from": {IDFrom: "route"}, "demand-from": {DemandFrom: "load"}, "owned-from": {OwnedFrom: "stock"},
	} {
		runCases(t, "g.json", []readCase{{name: option, text: graph, opts: opts, at: "g.json:0", code: remark.Unmatched, option: option}})
	}
	runCases(t, "g.json", []readCase{
		{name: "a table with no attribute", text: graph, table: "id,rent\na,2\nb,3\n", at: "v.csv:0", code: remark.Unmatched, option: "weight-from rent"},
		{name: "a table of other vertices", text: graph, table: "id,cost\nx,2\ny,3\n", at: "g.json:1", code: remark.Missing},
	})
}

func TestColumnOfNames(t *testing.T) {
	const sites = "ID,Vertex,cost\n7,b,2\n8,a,3\n"
	runCases(t, "g.txt", []readCase{
		{name: "the one that fits", text: "a b\n", table: sites, want: "b:2 a:3 | a-b", says: `names from "Vertex"`},
		{name: "the other", text: "7 8\n", table: sites, want: "7:2 8:3 | 7-8", says: `names from "ID"`},
		{name: "both, in two orders", text: "1 2\n", table: "id,node,cost\n1,2,5\n2,1,6\n", at: "v.csv:0", code: remark.Ambiguous, option: "names-from"},
		{name: "chosen", text: "a b\n", table: "cost,town,code\n2,Ely,b\n3,Rye,a\n", opts: formats.Options{NamesFrom: "code"}, want: "b:2 a:3 | a-b"},
	})
}
