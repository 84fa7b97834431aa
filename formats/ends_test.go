package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

func endsFrom(columns string) formats.Options { return formats.Options{EndsFrom: columns} }

func TestEndsAreAPair(t *testing.T) {
	// The cells under the header, by the letter for each column: the ends s and t, a
	// number, a fraction, a word, an id, and a date.
	cells := map[rune][]string{
		's': {"a", "b", "a"}, 't': {"b", "c", "c"}, 'S': {"1", "2", "1"}, 'T': {"2", "3", "3"}, 'n': {"70", "80", "90"}, 'f': {"0.5", "1.5", "2.5"},
		'w': {"map", "map", "tip"}, 'i': {"L1", "L2", "L3"}, 'd': {"2020-01-05", "2020-02-05", "2020-03-05"},
	}
	for header, kinds := range map[string]string{
		"Source,From,To": "wst", "dst,source,src": "tws", "source,to": "st", "from_id,to,source": "stw",
		"line,kind,from_bus,to_bus": "iwST", "pipe,StartJunction,EndJunction": "ist", "trip,begun,Origin City,Destination City": "idst",
		"name,bus0,bus1": "iST", "way,kind,length,u,v": "iwfST", "when,Gene (A),Gene (B),p": "dstf", "subject,verb,object": "swt",
		"trip,started_at,ended_at,start_dock,end_dock": "iddst", ":START_ID,:TYPE,:END_ID": "swt",
		"source,target,start,end": "STnn", "source,target,x1,y1,x2,y2": "STnnnn", "from,to,label1,label2": "STww",
		"source_kind,target_kind,source,target": "wwST", "from,to,valid_from,valid_to": "stnn",
		// Two pairs fit in these, so the user must choose.
		"origin,destination,source": "stw?", "src_ip,src_port,dst_ip,dst_port": "sntn?", "start,end,source,target": "nnst?",
		"source_name,target_name,source_id,target_id": "wwst?", "home,away,goals1,goals2": "stnn?", "gene1,gene2,score1,score2": "stnn?", "V1,V2,V3": "STn?",
		"gene1,gene2,type1,type2": "stww?", "gene1,gene2,name1,name2": "STii?", "who,whom,color_a,color_b": "STww?",
	} {
		kinds, isAmbiguous := strings.CutSuffix(kinds, "?")
		text := header
		for row := range 3 {
			var line []string
			for _, kind := range kinds {
				line = append(line, cells[kind][row])
			}
			text += "\n" + strings.Join(line, ",")
		}
		keys, kinds := strings.Split(header, ","), strings.ToLower(kinds)
		from, to := keys[strings.Index(kinds, "s")], keys[strings.Index(kinds, "t")]
		file, err := formats.Read(strings.NewReader(text), "g.csv", formats.Options{CapacityOptional: true})
		if isAmbiguous {
			readCase{at: "g.csv:1", code: remark.Ambiguous, option: "ends-from " + from + "," + to}.checkError(t, err)
			continue
		}
		if err != nil {
			t.Errorf("%s: %v", header, err)
			continue
		}
		want := fmt.Sprintf("read 3 vertices and 3 edges; ends from %q and %q", from, to)
		unused, ok := strings.CutPrefix(file.Summary, want)
		for column, key := range keys {
			ok = ok && strings.Contains(unused, `"`+key+`"`) != (kinds[column] == 's' || kinds[column] == 't')
		}
		if !ok {
			t.Errorf("%s: got %q, want %q and the other columns", header, file.Summary, want)
		}
	}
}

func TestRivalPairs(t *testing.T) {
	runCases(t, "g.csv", []readCase{
		{name: "years", text: "from,to,node1,node2\n1990,1995,a,b\n", at: "g.csv:1", err: "--ends-from from,to or --ends-from node1,node2"},
		{name: "years first", text: "from,to,gene1,gene2\n1990,1995,a,b\n1991,1996,b,c\n", at: "g.csv:1", code: remark.Ambiguous, option: "ends-from gene1,gene2"},
		{name: "years last", text: "bus0,bus1,from,to\n1,2,1990,1995\n", at: "g.csv:1", err: "--ends-from bus0,bus1 or"},
		{name: "two stems", text: "id,from stop,to stop,from zone,to zone\n1,a,b,x,y\n2,b,c,y,y\n", at: "g.csv:1", err: "--ends-from 'from stop,to stop'"},
		{name: "in a comment", text: "#id,u,v,src,dst\n1,2,3,4,5\n", at: "g.csv:1", code: remark.Ambiguous, option: "ends-from u,v"},
		{name: "a third end", text: "vertex_a,vertex_b,vertex_c\n1,2,3\n", at: "g.csv:1", code: remark.Ambiguous, option: "ends-from vertex_a,vertex_b,vertex_c"},
		{name: "a third end of any stem", text: "gene1,gene2,gene3\na,b,c\nc,d,e\n", at: "g.csv:1", code: remark.Ambiguous, option: "ends-from gene1,gene2,gene3"},
		{name: "a source of the data", text: "boss,target,source\na,b,hr\nb,c,hr\n", at: "g.csv:1", code: remark.Ambiguous, option: "ends-from boss,target"},
		{name: "ids and labels", text: "source,target,source_name,target_name\n1,2,a,b\n2,3,b,c\n", want: "1 2 3 | 1-2 2-3"},
		{name: "labels of other vertices", text: "source,target,source_name,target_name\n1,2,a,b\n2,3,c,a\n", at: "g.csv:1", code: remark.Ambiguous, option: "ends-from source,target"},
		{name: "a copy of an end", text: "source,target,label\na,x,a\nb,y,b\n", want: "a x b y | a=a-x b=b-y"},
		{name: "labelled rows of numbers", text: "pipe,up,down\np1,1,2\np2,2,3\n", at: "g.csv:1", code: remark.Ambiguous, option: "ends-from"},
		{name: "in quotes, and no matrix", text: `"name","bus0","bus1","x"` + "\n\"L1\",1,2,0.5\n\"L2\",2,3,0.5\n", want: "1 2 3 | L1=1-2 L2=2-3", notices: []string{`"x"`}},
		{name: "the id of an edge", text: "link_id,init,term\n1,1,2\n", want: "1 2 | 1=1-2"},
		{name: "vertices like a pair", text: "a_start,a_end\nb_start,b_end\n", at: "g.csv:1", code: remark.Ambiguous, option: "header none"},
		{name: "vertices like a pair, settled", text: "a_start,a_end\nb_start,b_end\n", opts: header(formats.NoHeader), want: "a_start a_end b_start b_end | a_start-a_end b_start-b_end"},
		{name: "ports like a pair", text: "eth0,eth1\nwan0,wan1\n", at: "g.csv:1", code: remark.Ambiguous, option: "header none"},
		{name: "ports like a pair, settled", text: "eth0,eth1\nwan0,wan1\n", opts: header(formats.NoHeader), want: "eth0 eth1 wan0 wan1 | eth0-eth1 wan0-wan1"},
	})
}

func TestEndsFrom(t *testing.T) {
	const path = "a b c | a-b b-c"
	runCases(t, "g", []readCase{
		{name: "names", text: "De;Genre;Vers\na;x;b\nb;y;c\n", opts: endsFrom("de, vers"), want: path, says: `ends from "De" and "Vers"; unused: "Genre"`},
		{name: "numbers", text: "x a b\ny b c\n", opts: endsFrom("2,3"), want: "a b c | x=a-b y=b-c", says: "ends from column 2 and column 3, id from column 1"},
		{name: "numbers under a header", text: "tf,target,source\na,b,x\nb,c,x\n", opts: endsFrom("1,2"), want: path, says: `unused: "source"`},
		{name: "a demand on the left", text: "5 a b\n6 b c\n", opts: formats.Options{EndsFrom: "2,3", DemandFrom: "1"}, want: "a b c | a-b*5 b-c*6"},
		{name: "a comma in a name", text: "\"x, y\",z\na,b\nb,c\n", opts: endsFrom(`"x, y",z`), want: path},
		{name: "below a title", text: "Roads,May\nwho,whom\na,b\nb,c\n", opts: endsFrom("who,whom"), want: path},
		{name: "in a comment", text: "#Gene X\tGene Y\n# by hand\na\tb\nb\tc\n", opts: endsFrom("#Gene X,Gene Y"), want: path},
		{name: "a demand settles the header", text: "Roads,May,1\nwho,whom,load\na,b,2\n", opts: demandFrom("load"), want: "a b | a-b*2"},
		{name: "a demand in a comment", text: "# who whom load\n1 2 5\n", opts: demandFrom("load"), want: "1 2 | 1-2*5"},
		{name: "a weight in a comment", text: "a b\n", table: "# site,fee\n# in euros\na,2\nb,3\n", opts: formats.Options{WeightFrom: "fee"}, want: "a:2 b:3 | a-b",
			says: `in the vertex table, names from "site", weight from "fee"`},
		{name: "a pair in a comment", text: "# day u v\nMo a b\nTu b c\n", want: "a b c | Mo=a-b Tu=b-c", says: `id from "day"`},
		{name: "hyperedges", text: "p,q,r,demand\na,b,c,2\nc,,d,3\n", opts: endsFrom("p,q,r"), want: "a b c d | a-b-c*2 c-d*3"},
		{name: "hyperedges of several sizes", text: "a b\nb c d\nd e\n", opts: endsFrom("1,2,3"), want: "a b c d e | a-b b-c-d d-e"},
		{name: "a workbook", text: book(testSheet{name: "A", rows: "x|y"}, testSheet{name: "B", rows: "n|who|whom\nx|a|b\ny|b|c"}), opts: endsFrom("who,whom"), want: "a b c | x=a-b y=b-c", notices: []string{`sheet "B"`}},
		{name: "no matrix", text: "0,1,0\n1,0,1\n0,1,0\n", opts: endsFrom("1,2"), want: "0 1 | 0-1", notices: []string{"column 3", "merged"}},
		{name: "many unused columns", text: "a b 1 1 1 1\nb c 1 1 1 1\n", want: path, notices: []string{"--demand-from"}, says: "unused: column 3, column 4, column 5, column 6"},

		{name: "no such name", text: "x,y\na,b\n", opts: endsFrom("x,z"), at: "g:1", code: remark.Unmatched, option: "ends-from x,z"},
		{name: "no such number", text: "a,b\n", opts: endsFrom("1,3"), at: "g:1", code: remark.Unmatched, option: "ends-from 1,3"},
		{name: "two of that name", text: "x,y,y\n1,2,3\n", opts: endsFrom("x,y"), at: "g:1", code: remark.Unmatched, option: "ends-from x,y"},
		{name: "twice", text: "x,y\n1,2\n", opts: endsFrom("x,1"), at: "g:1", code: remark.Unmatched, option: "ends-from x,1"},
		{name: "no table", text: "graph { a -- b }", opts: endsFrom("1,2"), at: "g:0", code: remark.Unmatched, option: "ends-from"},
	})
}
