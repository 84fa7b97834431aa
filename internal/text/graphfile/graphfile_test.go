package graphfile_test

import (
	"io"
	"strings"
	"testing"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/graphfile"
)

func drawing(label string) *graphfile.Graph {
	return &graphfile.Graph{
		Directed: true, Names: []string{`a "1"`, "<b>\n"}, NumEdges: 2,
		Ends:    func(e int) []instance.Vertex { return []instance.Vertex{1, 0}[:2-e] },
		OfGraph: []graphfile.Attribute{graphfile.Constant("solved", graphfile.Boolean, "true")},
		OfVertices: []graphfile.Attribute{
			{Name: "label", Type: graphfile.Text, Value: func(v int) string { return []string{label, ""}[v] }},
			graphfile.Constant("copies", graphfile.Integer, "2"),
		},
		OfEdges: []graphfile.Attribute{{Name: "load", Type: graphfile.Real, Value: func(e int) string { return []string{"1e-07", ""}[e] }}},
	}
}

func TestSpelling(t *testing.T) {
	g := drawing("R&D")
	for want, write := range map[string]func(io.Writer) error{
		`digraph {
  solved=true;
  "a \"1\"" [label="R&D", copies=2];
  "<b>
" [copies=2];
  "<b>
" -> "a \"1\"" [load=0.0000001];
  "<b>
" -> "<b>
";
}
`: g.WriteDOT,
		`<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
 <key id="d0" for="graph" attr.name="solved" attr.type="boolean"/>
 <key id="d1" for="node" attr.name="label" attr.type="string"/>
 <key id="d2" for="node" attr.name="copies" attr.type="long"/>
 <key id="d3" for="edge" attr.name="load" attr.type="double"/>
 <graph edgedefault="directed"><data key="d0">true</data>
  <node id="a &#34;1&#34;"><data key="d1">R&amp;D</data><data key="d2">2</data></node>
  <node id="&lt;b&gt;&#xA;"><data key="d2">2</data></node>
  <edge source="&lt;b&gt;&#xA;" target="a &#34;1&#34;"><data key="d3">1e-07</data></edge>
  <edge source="&lt;b&gt;&#xA;" target="&lt;b&gt;&#xA;"></edge>
 </graph>
</graphml>
`: g.WriteGraphML,
	} {
		var text strings.Builder
		if err := write(&text); err != nil || text.String() != want {
			t.Errorf("got %s (%v), want %s", &text, err, want)
		}
	}
}

func TestTextThatCannotBeSpelledWritesNothing(t *testing.T) {
	for want, write := range map[string]func(io.Writer) error{
		`GraphML cannot hold the label "\a"`: drawing("\a").WriteGraphML,
		`DOT cannot hold the label "C:\\"`:   drawing(`C:\`).WriteDOT,
		"bytes that Graphviz takes":          drawing(strings.Repeat("a", 20_000)).WriteDOT,
	} {
		var text strings.Builder
		if err := write(&text); err == nil || !strings.Contains(err.Error(), want) || text.Len() > 0 {
			t.Errorf("wrote %d bytes with the error %v, want %q", text.Len(), err, want)
		}
	}
}
