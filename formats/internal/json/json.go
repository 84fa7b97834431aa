// Package json reads graphs in the usual shapes of JSON, and writes NetworkX's node-link data.
package json

import (
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
)

// Reader is for the table of formats.
var Reader = draft.Reader{
	Title: "JSON", Extensions: ".json .jsonl .ndjson .cyjs",
	Signature: scan.Opening(`(?:\[\s*)?\{\s*"[^"]*"\s*:`),
	Resembles: scan.ShowsEarly(`^\s*\[\s*\[|^(?:\[["\d][^\n\]]*, *["\d][^\n\]]*\]\n){2}|["'](?:nodes|edges|links)["']\s*:\s*\[`),
	RulesOut:  scan.ShowsNo(`^\s*[\[{]|"\s*:`),
	Read:      func(src *scan.Source, d *draft.Draft) error { return Read(src, d, Pairs) },
}

// A Meaning is what a plain list of names stands for, which only the user can tell.
type Meaning int

// The meanings.
const (
	Pairs      Meaning = iota // the two ends of an edge, and then its values; or under a key, its neighbors
	Neighbors                 // those of the vertex with its key or its position
	Hyperedges                // all the ends of an edge
)

// A parser reads a graph, a list of graphs, or one after another, as in JSON lines.
// It looks ahead at the start of each value to tell its shape.
type parser struct {
	Scanner
	draft *draft.Draft
	lists Meaning
	graphState

	// The node or edge being read. Its names and values are pieces of text.
	record draft.Record
	names  [][]byte
	text   []byte
}

// Read reads JSON whose plain lists have the given meaning.
func Read(src *scan.Source, d *draft.Draft, lists Meaning) error {
	r := &parser{Scanner: NewScanner(src), draft: d, lists: lists, text: []byte{}}
	lines := r.lookAtLines()
	if r.areEdgeLines(lines) {
		return r.oneGraph(func() error { return r.edgeItems(lines, r.eachLine, true) })
	}
	for read := r.document; ; {
		err := read()
		if read = r.document; lines.first().isGraph() && r.Peek() == '{' { // many small graphs need no look each
			read = r.nextGraph
		}
		switch next := r.Peek(); {
		case err != nil:
			return err
		case d.Graphs == 0:
			return r.Here().Errorf("the JSON is an empty list, with no graph in it")
		case r.AtEnd():
			return nil
		case next != '{' && next != '[':
			return r.Unexpected("another graph or nothing after the graph")
		}
	}
}

// areEdgeLines reports whether the values at the top of the file are an edge each.
func (r *parser) areEdgeLines(lines outline) bool {
	first, several := lines.first(), len(lines.items) > 1
	if first.opener == '[' {
		return several && first.first().isScalar()
	}
	return first.opener == '{' && !first.isGraph() &&
		(several && first.get("vertices").opener == '[' || (several || table.NamesBothEnds(first.keys)) && slices.ContainsFunc(first.items, outline.isScalar))
}

// wrapperKeys are those under which a file may hold all of its graph.
var wrapperKeys = []string{"graph", "graphs", "network", "data"}

// document reads one graph, or a list of graphs.
func (r *parser) document() error {
	o := r.lookAtDocument()
	switch first := o.first(); {
	case o.isGraph():
	case o.opener == '[' && (first.opener == 0 || first.opener == '{' && (first.isGraph() || !first.isWhole)):
		return r.Array("a list of graphs", r.nextGraph)
	case o.opener == '[' && first.get("data").hasAny("id", "source") && !table.NamesPair(first.keys) && !first.hasAny("vertices") && r.draft.Opts.EndsFrom == nil:
		return r.oneGraph(r.elements)
	case o.opener == '[' && !first.isScalar():
		return r.oneGraph(func() error { return r.edges(true) })
	case o.opener != '{':
	case o.wrapper() != "":
		return r.unwrap(o.wrapper())
	case r.readerOfObject(o) != nil && !o.hasAny("vertices") && (o.isWhole || !o.hasAny("graph")):
		return r.oneGraph(r.readerOfObject(o))
	}
	return r.nextGraph()
}

func (r *parser) nextGraph() error { return r.oneGraph(r.graph) }

// wrapper returns the key whose value is a graph, a list of graphs or a list of records.
func (o outline) wrapper() string {
	for i, value := range o.items {
		holdsRecords := value.opener == '[' && (value.first().isGraph() || table.NamesPair(value.first().keys))
		if slices.Contains(wrapperKeys, o.keys[i]) && (value.isGraph() || holdsRecords) {
			return o.keys[i]
		}
	}
	return ""
}

func (r *parser) unwrap(wrapper string) error {
	return r.Object("an object", func(key string) error {
		switch {
		case key == wrapper:
			return r.document()
		case isGraphPart(key):
			return r.Here().Errorf("the JSON has a graph under %s, and %s beside it; remove one", scan.Quote(wrapper), scan.Quote(key))
		}
		return r.Skip()
	})
}

// A sequence calls item for each of its values, which item must read.
type sequence func(item func() error) error

func (r *parser) eachItem(item func() error) error { return r.Array("a list", item) }

func (r *parser) eachMember(item func() error) error {
	return r.Object("an object", func(string) error { return item() })
}

func (r *parser) eachLine(item func() error) error {
	for !r.AtEnd() {
		if err := item(); err != nil {
			return err
		}
	}
	return nil
}
