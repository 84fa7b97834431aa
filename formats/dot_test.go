package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

const dotSample = `/* a
path */ // of three
Strict digraph "the \"path\"" {
  node [shape=box, width=0.4]
  1 -> "2" // the first
# 4
  2 -> 3;
}
`

func TestDOTNames(t *testing.T) {
	const named = "graph {\n0 [name=ash, label=A, max_copies=1];\n1 [name=elm, label=E];\n1 -- 0;\n}"
	const byIgraph = "/* Created by igraph 1.0.0 */\n"
	runCases(t, "g.dot", []readCase{
		{name: "ids", text: named, want: "0x1 1 | 1-0"},
		{name: "igraph", text: byIgraph + strings.Replace(named, "label=E", "max_copies=NaN", 1), want: "ashx1 elm | elm-ash"},
		{name: "a table of ids", text: byIgraph + named, table: "id,max_copies\n0,2\n1,3\n", want: "0x2 1x3 | 1-0", notices: []string{"by their ids", "replaces"}},
		{name: "a table of labels", text: named, table: "id,max_copies\nA,2\nE,3\n", want: "Ax2 Ex3 | E-A", notices: []string{"replaces"}},
	})
}

func dotWith(body string) string { return "graph {\n" + body + "\n}" }

func TestDOT(t *testing.T) {
	runCases(t, "g.dot", []readCase{
		{name: "every attribute", want: "a:2.5/4x2 b:1e-07 | a-b*1.5",
			text: dotWith(`a -- b [demand=1.5]; a [weight=2.5, "capacity"="4"][max_copies=2] b [Cost=1e-7; capacity=inf max_copies=""]`)},
		{name: "ids", text: dotWith(`a; "a"; <a>; "" + "a"; "node"; é; -.5; 007; 7; <<b>x</b>>; "q\"\\"; "l\n"; "jo\` + "\r\n" + `in"`),
			want: `a node é -.5 007 7 <b>x</b> q"\\ l\n join |`},
		{name: "chain", text: dotWith(`a--b->c---1 [demand=2]`), want: "a b c -1 | a-b*2 b-c*2 c--1*2"},
		{name: "sets", text: dotWith(`a -- {b c b} -- subgraph {d -- e}`), want: "a b c d e | d-e a-b a-c b-d b-e c-d c-e"},
		{name: "lists", text: dotWith(`a, b [weight=2] c [weight=3] a, b -- c`), want: "a:2 b:2 c:3 | a-c b-c"},
		{name: "ports", text: dotWith(`a:p:n, b:q -- c:sw; "a:p"`), want: "a b c a:p | a-c b-c", notices: []string{"port"}},
		{name: "defaults", want: "a:2 b:3 c:2 d:5 | a-b*4 a-c*6 c-d*7",
			text: dotWith(`NODE [weight=2] edge [demand=6] a {node [weight=3] edge [demand=4] a -- b} a -- c c -- d [demand=7] d [weight=5]`)},
		{name: "subgraph opened again", text: dotWith(`node [weight=2] subgraph s {node [shape=box] a} subgraph "s" {b -- a}`), want: "a:2 b:2 | b-a"},
		{name: "opened again with defaults", text: dotWith("subgraph s {node [weight=3] a}\nsubgraph s {b}"), at: "g.dot:3", code: remark.Malformed, err: "opened again"},
		{name: "opened again as an end", text: dotWith("subgraph s {a}\nc -- subgraph s {}"), at: "g.dot:3", code: remark.Malformed, err: "opened again"},
		{name: "opened again as a start", text: dotWith("subgraph s {a}\nsubgraph s {} -- c"), at: "g.dot:3", code: remark.Malformed, err: "opened again"},
		{name: "later value", text: dotWith("a [weight=2]\na [weight=3]"), want: "a:3 |"},
		{name: "repeat", text: dotWith(`a -- b -- a; subgraph {multigraph=true}`), want: "a b | a-b", notices: []string{"merged 1"}},
		{name: "multigraph", text: dotWith(`a -- b -- a; multigraph=true`), want: "a b | a-b b-a"},
		{name: "multigraph in a list", text: dotWith(`graph [multigraph="true"] a -- b -- a`), want: "a b | a-b b-a"},
		{name: "keys", text: dotWith(`a -- b [key=0 demand=2] a -- b [key=1] b -- a [key=1 demand=3]`), want: "a b | a-b*2 a-b*3"},
		{name: "keys that are names", text: dotWith(`a -- b [key=x] a -- b [key=y] b -- c`), want: "a b c | x=a-b y=a-b b-c"},
		{name: "named edges", text: dotWith(`edge [demand=2] a -- b [id=east] a -- b [label=west]`), want: "a b | east=a-b*2 west=a-b*2"},
		{name: "a repeat with a demand", text: dotWith(`a -- b -- a [demand=2]`), at: "g.dot:2", code: remark.Ambiguous, option: "repeats keep"},
		{name: "strict", text: "strict " + dotWith(`a -- b [demand=2] edge [demand=9] b -- a`), opts: formats.Options{Repeats: formats.KeepRepeats}, want: "a b | a-b*2"},
		{name: "strict and directed", text: "strict di" + dotWith(`a -> b a -> b b -> a`), opts: formats.Options{Repeats: formats.SumRepeats},
			want: "a b | a-b*2", notices: []string{"merged 1"}},
		{name: "edge weight", text: dotWith(`a -- b [weight=5 len=2]`), want: "a b | a-b", notices: []string{`"weight" was left unused`}},
		{name: "demand from", text: dotWith(`a -- b [len=2]`), opts: formats.Options{DemandFrom: "len"}, want: "a b | a-b*2"},
		{name: "empty", text: "graph g {}", want: "|"},

		{name: "late default", text: dotWith("a\nnode [weight=2] a b"), at: "g.dot:2", code: remark.Missing},
		{name: "negative", text: dotWith("a /*\r*/ \"\n\" -- b\na [weight=-1]"), at: "g.dot:5", code: remark.BadValue},
		{name: "two demands", text: dotWith("a -- b [demand=1]\nb -- a [demand=2]"), at: "g.dot:3", code: remark.Ambiguous, option: "repeats sum"},
		{name: "hyphen", text: dotWith("rack-1 -- b"), at: "g.dot:2", code: remark.Malformed, err: `"rack-1" needs double quotes`},
		{name: "digit first", text: dotWith("a -- 2b"), at: "g.dot:2", code: remark.Malformed, err: `"2b" needs double quotes`},
		{name: "syntax", text: dotWith("a -- b\nc -- [x=y]\nd"), at: "g.dot:3", code: remark.Malformed, err: `but found "["`},
		{name: "last statement", text: dotWith("a --"), at: "g.dot:3", code: remark.Malformed, err: `but found "}"`},
		{name: "stray comma", text: dotWith("x=1, y"), at: "g.dot:2", code: remark.Malformed, err: `but found ","`},
		{name: "closed early", text: dotWith("a") + "\nb -- c }", at: "g.dot:4", code: remark.Malformed, err: `but found "b"`},
		{name: "no header", text: "a -- b\nb -- c\n", at: "g.dot:1", code: remark.Malformed, err: `"graph" or "digraph"`},
		{name: "cut off", text: "graph {\na -- b", at: "g.dot:2", code: remark.CutOff},
		{name: "deep", text: dotWith(strings.Repeat("{", 1000)), at: "g.dot:2", code: remark.OverLimit},
		{name: "spellings", text: dotWith("node [" + joinNumbered("cost%[2]s=%[1]d ", 20) + "] a"), at: "g.dot:2", code: remark.OverLimit},
		{name: "blow-up", text: dotWith("{" + joinNumbered("%[1]d ", 3000) + "} -- {" + joinNumbered("%[1]d ", 3000) + "}"), at: "g.dot:2", code: remark.OverLimit},
	})
	checkDetection(t, readCase{text: dotSample, want: "1 2 3 | 1-2 2-3", format: formats.DOT})
	checkSeveralGraphs(t, "graph {multigraph=true node [weight=2] x}; digraph g {a -> b -> a}", "x:2 |", "a b | a-b")
}

// joinNumbered repeats a format, which gets a number and as many underscores.
func joinNumbered(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i, strings.Repeat("_", i))
	}
	return text.String()
}

func TestDOTStatementsNeedNoSeparators(t *testing.T) {
	const statements = `x = y a:p -- b [demand=2] subgraph s {c} -- d node [shape=box] subgraph t {e} {f} -- g, h; subgraph u {e} -- a `
	const want = "a b c d e f g h | a-b*2 c-d f-g f-h e-a"
	runCases(t, "g.dot", []readCase{
		{name: "every kind", text: dotWith("edge [demand=1] a " + statements), want: want, notices: []string{"is a port"}},
		{name: "late error", text: dotWith(strings.Repeat("a -- b\n", 3000) + "= c"), at: "g.dot:3002", code: remark.Malformed, err: `"="`},
	})
}

func TestDOTStatementsHaveALimit(t *testing.T) {
	_, err := formats.Read(strings.NewReader(dotWith(strings.Repeat("a--", 1_100_000)+"a")), "-", formats.Options{})
	if err == nil || !strings.Contains(err.Error(), "limit of 2000000") {
		t.Errorf("got %v", err)
	}
}

func FuzzDOT(f *testing.F) {
	fuzzFormat(f, formats.DOT, dotSample,
		`graph {multigraph=1 node [cost=2] subgraph s {a:p, <b> [capacity="1" + "0"]} -- {c -- d} [weight=1e2 key=0]} strict graph {}`)
}
