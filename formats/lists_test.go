package formats_test

import (
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

// inFormat gives each case the format.
func inFormat(format formats.Format, cases []readCase) []readCase {
	for i := range cases {
		cases[i].opts.Format = format
	}
	return cases
}

func TestAdjacencyLists(t *testing.T) {
	const commentedLists = "# friends\n1 2\n2 3\n# work\n4 5\n5\n"
	const want = "a b c d | a-b a-c b-c"
	runCases(t, "g.txt", inFormat(formats.Adjacency, []readCase{
		{name: "each edge once", text: "# by hand\na b c\nb c # the last\n\nc\nd\n", want: want},
		{name: "at both ends", text: "a b c\nb a c\nc a b\nd\n", want: want},
		{name: "some at both ends", text: "a b c\nb a c\nd\n", want: want, notices: []string{"merged 1 repeated edge"}},
		{name: "parallel edges", text: "a b b\nb a a\n", opts: formats.Options{Repeats: formats.SumRepeats}, want: "a b | a-b*2", notices: []string{"merged 1"}},
		{name: "semicolons", text: "a;b;c\nb;c\nc\nd\n", want: want},
		{name: "padded", text: "a,b,c\nb,\"c\",\nc,,\nd,,\n", want: want},
		{name: "colons", text: "a: b c\nb: c\nc:\nd:\n", want: want},
		{name: "arrows", text: "a -> b, c\nb -> c\nd\n", want: want},
		{name: "Python's lists", text: "a: ['b', 'c']\nb: ['c']\nd: []\n", want: want},
		{name: "a tab and commas", text: "a\tb,c\nb\tc\nd\n", want: want},
		{name: "a tab and spaces", text: "1\t2 3\n2\t3\n", want: "1 2 3 | 1-2 1-3 2-3"},
		{name: "names with spaces", text: "Old Mill\tb\tc\nb\tOld Gate\n", want: "Old Mill b c Old Gate | Old Mill-b Old Mill-c b-Old Gate"},
		{name: "tuples", text: "(0, 0) (0, 1)\n(1, 1)\n", want: "(0, 0) (0, 1) (1, 1) | (0, 0)-(0, 1)"},
		{name: "header", text: "node,neighbors\na,b,c\nb,c\nd\n", want: want},
		{name: "no header", text: "node1 node2\nnode3 node4\n", want: "node1 node2 node3 node4 | node1-node2 node3-node4"},
		{name: "title", text: "Roads\n\na b c\nb c\n", want: "Roads a b c | a-b a-c b-c"},
		{name: "tight colons", text: "a:b,c\nb:c\nd:\n", want: want},
		{name: "colons in names", text: "GO:1 GO:2\nGO:2\n", want: "GO:1 GO:2 | GO:1-GO:2"},
		{name: "a list in a cell", text: "id,adjacent\na,\"['b', 'c']\"\nb,['c']\nd,[]\n", want: want},
		{name: "size", text: "4 3\na b c\nb c\nd\n", at: "g.txt:1", code: remark.Ambiguous, option: "header 1"},
		{name: "size skipped", text: "4 3\na b c\nb c\nd\n", opts: formats.Options{Header: 1}, want: want},
		{name: "pandas", text: "0,1,2\n5,6,7.0\n6,7,\n", want: "0 1 2 5 6 7 | 0-1 0-2 5-6 5-7 6-7", notices: []string{"--header 1", `"7.0" as "7"`}},
		{name: "vertex table", text: "a b\n", table: "id,weight\nb,2\na,3\n", want: "b:2 a:3 | a-b"},
		{name: "LGL", text: "# a\nb 2\nc 3\n# b\nc 4\n", at: "g.txt:4", code: remark.Ambiguous, option: "format lgl"},
		{name: "comments of one word", text: commentedLists, at: "g.txt:4", code: remark.Ambiguous, option: "comments skip"},
		{name: "comments of one word, settled", text: commentedLists, opts: formats.Options{Comments: "skip"}, want: "1 2 3 4 5 | 1-2 2-3 4-5"},
		{name: "JSON by position", text: "[[1, 2], [0], [0], []]", want: "0 1 2 3 | 0-1 0-2"},
		{name: "JSON by key", text: `{"u": ["a"], "v": ["b"]}`, want: "u a v b | u-a v-b"},

		{name: "multi-line", text: "a 2\nb {'weight': 1}\nc {'weight': 2}\n", at: "g.txt:2", code: remark.Malformed, option: "format edgelist"},
		{name: "Python's dictionary", text: "{0: [1, 2], 1: [0]}\n", at: "g.txt:1", err: "open bracket"},
		{name: "empty", text: "# nothing\n", at: "g.txt:0", code: remark.Missing},
		{name: "open quote", text: "a b\nb \"c\n", at: "g.txt:2", err: "never closed"},
	}))
	checkDetection(t, readCase{text: "#a.py\n# GMT Mon May  6 10:00:00 2024\n# \na b c\nb c\nc\nd\n", want: want, format: formats.Adjacency})
	runCases(t, "g.adjlist", []readCase{
		{name: "by extension", text: "a b c\n", want: "a b c | a-b a-c"},
		{name: "comments of one word", text: commentedLists, want: "1 2 3 4 5 | 1-2 2-3 4-5"},
	})
	runCases(t, "g.lgl", []readCase{
		{name: "weights", text: "# a\nb 2\nc 3\n# b\nc 4\n# d\n", opts: formats.Options{DemandFrom: "weight"}, want: "a b c d | a-b*2 a-c*3 b-c*4"},
		{name: "numbers", text: "# 1\n2 7\n# 2\n3 7\n", want: "1 2 3 | 1-2 2-3", notices: []string{"unused"}},
		{name: "words above single numbers", text: "# a\n1\n2\n# b\n2\n", want: "a 1 2 b | a-1 a-2 b-2"},
		{name: "words above numbers and fractions", text: "# a\n1 0.5\n# b\n1 2\n", want: "a 1 b | a-1 b-1", notices: []string{"unused"}},
		{name: "words above numbers", text: commentedLists, want: "friends 1 2 work 4 5 | friends-1 friends-2 work-4 work-5", notices: []string{"unused"}},
		{name: "by extension", text: "# a\nb\n", want: "a b | a-b"},
		{name: "empty", text: "\n", at: "g.lgl:0", err: "no edges"},
		{name: "no heading", text: "b 1\n", at: "g.lgl:1", err: "# VERTEX"},
	})
}

func TestHyperedgeLists(t *testing.T) {
	const want = "1 2 3 4 | 1-2-3 2-4"
	runCases(t, "g.txt", inFormat(formats.Hyperedges, []readCase{
		{name: "spaces", text: "1 2 3\n2 4\n", want: want},
		{name: "padded", text: "1,2,3\n2,4,\n", want: want},
		{name: "labels", text: "e1: 1 2 3\ne2: 2 4\n", want: "1 2 3 4 | e1=1-2-3 e2=2-4"},
		{name: "sets", text: "{1, 2, 3}\n{2, 4}\n", want: want},
		{name: "header", text: "node1,node2,node3\n1,2,3\n2,4\n", want: want},
		{name: "index", text: ",0,1,2\n0,1,2,3\n1,2,4,\n", want: "1 2 3 4 | 0=1-2-3 1=2-4"},
		{name: "one end", text: "a b a\nc\n", want: "a b c | a-b c"},
		{name: "repeat", text: "a b c\nc a b\n", want: "a b c | a-b-c", notices: []string{"merged 1"}},
		{name: "size", text: "2 4\n1 2 3\n3 4\n", at: "g.txt:1", code: remark.Ambiguous, option: "header 1"},
		{name: "JSON", text: "[[1, 2, 3], [2, 4]]", want: want},
		{name: "JSON lines", text: "[1, 2, 3]\n[2, 4]\n", want: want},
		{name: "JSON by key", text: `{"e1": [1, 2, 3], "e2": [2, 4]}`, want: "1 2 3 4 | e1=1-2-3 e2=2-4"},
		{name: "JSON with nodes", text: `{"nodes": [3, 2, 1], "edges": [[1, 2, 3, {"demand": 2}]]}`, want: "3 2 1 | 1-2-3*2"},

		{name: "no ends", text: "e1: 1 2\ne2:\n", want: "1 2 | e1=1-2 e2="},
		{name: "no ends in JSON", text: "[[1],\n[]]", want: "1 | 1 "},
	}))
}

func FuzzAdjacency(f *testing.F) {
	fuzzFormat(f, formats.Adjacency, "a b c\nb a\n", "node,neighbors\na,\"b\",\n", "a: ['b', 'c']\n", "# a\nb 2\n# b\n", "a\tb,c\n", "[[1], [0]]")
}

func FuzzHyperedges(f *testing.F) {
	fuzzFormat(f, formats.Hyperedges, "2 4\n1 2 3\n3 4.0\n", "e1: {1, 2}\n", "sep=;\na;b\n", `{"e": [1, 2, {"weight": 2}]}`)
}
