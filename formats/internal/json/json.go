// Package json reads graphs in the usual shapes of JSON, and writes NetworkX's node-link data.
package json

import (
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
	"github.com/capcover/capcover/remark"
)

// Reader is for the table of formats.
var Reader = draft.Reader{
	Title: "JSON", Extensions: ".json .jsonl .ndjson .cyjs",
	Signature: scan.Opening(`(?:\[\s*)?\{\s*"[^"]*"\s*:`),
	Resembles: scan.ShowsEarly(`^\s*\[\s*\[|^(?:\[["\d][^\n\]]*, *["\d][^\n\]]*\](?:\n|$)){2}|["'](?:nodes|edges|links)["']\s*:\s*\[`),
	RulesOut:  scan.ShowsNo(`^\s*[\[{]|"\s*:`),
	Read:      read,
}

// A parser looks ahead at the start of each value to tell its shape. It takes the
// meaning of plain lists from the format of the draft, as package table does.
type parser struct {
	Scanner
	draft *draft.Draft
	queue draft.EdgeQueue
	graphState
	isVertexTable bool

	// The node or edge being read. Its names and values are pieces of text.
	record draft.Record
	names  [][]byte
	text   []byte
}

// read reads edges that stand alone, or else graphs, in a list or one after another.
func read(src *scan.Source, d *draft.Draft) {
	r := &parser{Scanner: NewScanner(src), draft: d, queue: draft.EdgeQueue{Draft: d}, text: []byte{}}
	if edges := r.readerOfBareEdges(); edges != nil {
		r.oneGraph(edges)
		r.Want(r.AtEnd(), "nothing after the edges")
		return
	}
	for d.Graphs == 0 || !r.AtEnd() {
		if r.Peek() == '[' {
			r.Array("a list of graphs", func() { r.oneGraph(r.graph) })
		} else {
			r.Want(d.Graphs == 0 || r.Peek() == '{', "another graph or nothing after the graph")
			r.oneGraph(r.graph)
		}
		if d.Graphs == 0 {
			r.Here().Fail(remark.Missing, "the JSON is an empty list, with no graph or edge in it")
		}
	}
}

// readerOfBareEdges returns nil unless the file has edges that no graph object encloses.
func (r *parser) readerOfBareEdges() func() {
	lines := r.lookAt(r.eachLine, scan.HeadBytes, scan.SampleSize)
	top, hasSeveral := lines.at(0), len(lines.items) > 1
	first, namesEnds := top.at(0), table.NamesBothEnds(top.keys) || r.draft.Opts.EndsFrom != nil
	switch {
	case top.isGraph() || top.get("graph").isGraph():
	case top.isSplit():
		return r.split
	case top.opener == '{' && (hasSeveral || namesEnds && slices.ContainsFunc(top.items, outline.isScalar) && !top.has("data")):
		return func() { r.records(r.eachLine, lines, true) }
	case top.opener == '{':
		return r.readerOfObject(r.look())
	case top.opener != '[':
	case first.isScalar() && hasSeveral:
		return func() { r.lists(lines, true, true) }
	case first.isGraph() && !table.NamesPair(first.keys), first.opener == '{' && !first.isWhole && r.draft.Format == "json":
	case r.isCytoscape(first):
		return r.elements
	case isNested(first.opener):
		return func() { r.edges(true) }
	}
	return nil
}
