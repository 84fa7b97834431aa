// Package gml reads the Graph Modelling Language.
package gml

import (
	"bytes"
	"cmp"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

const gapPattern = `(?:\s|#[^\r\n]*[\r\n])`

// Reader is for the table of formats.
var Reader = draft.Reader{
	Title: "a GML file", Extensions: ".gml",
	Signature: scan.Opening(`(?:[A-Za-z]\w*\s+(?:"[^"]*"|[\w.]+)` + gapPattern + `+){0,8}(?i:graph)` + gapPattern + `*\[`),
	Resembles: scan.ShowsEarly(`(?i)^Creator\s+"|\bnode\s*\[\s*id\s+[^=\s]|\bedge\s*\[\s*source\s+[^=\s]`),
	RulesOut:  scan.ShowsNo(`(?i)^(?:creator\s|version\s|graph$)|\b(?:graph|node|edge)\s*\[|(?m:^\s*[\[\]]\s*$)`),
	Read:      read,
}

// A parser walks GML as a stream: keys, each with a word, a string or a list
// of more keys in square brackets.
type parser struct {
	*scan.Source
	draft *draft.Draft
	depth int
}

func read(src *scan.Source, d *draft.Draft) {
	src.Line = 1
	p, byIgraph := &parser{Source: src, draft: d}, false
	for p.PeekPastComments() != 0 || !p.AtEnd() || d.Graphs == 0 {
		if key := p.key(`"graph ["`); strings.EqualFold(key, "graph") {
			p.graph(byIgraph)
		} else if value := p.value(key); key == "Creator" {
			byIgraph = bytes.HasPrefix(value, []byte("igraph"))
		}
	}
}

func (p *parser) graph(byIgraph bool) {
	d := p.draft
	d.StartGraph()
	d.Vertices.Listed, d.Vertices.Title = true, "the nodes of "+p.Name
	nodeSieve := draft.NewSieve(&d.Vertices.FieldSet, "name", "root_index", "gid", "isGroup", "graphics", "LabelGraphics")
	edgeSieve := draft.NewSieve(&d.EdgeFields, "source", "target", "root_index", "graphics", "LabelGraphics", "edgeAnchor")
	labels, names := &draft.Labelling{Attribute: "label"}, &draft.Labelling{Attribute: "name"}
	p.list(func(key string) {
		switch strings.ToLower(key) {
		case "node":
			p.node(nodeSieve, labels, names)
		case "edge":
			p.edge(edgeSieve)
		case "multigraph":
			d.DeclareMultigraph(p.Line, p.value(key))
		default:
			p.value(key)
		}
	})
	if byIgraph {
		d.NameByLabels(names, labels) // to igraph, a label is only for drawing
	} else {
		d.NameByLabels(labels, names)
	}
}

func (p *parser) node(sieve *draft.Sieve, labels, names *draft.Labelling) {
	at, list := p.Here(), p.draft.Vertices
	r, values := p.item(sieve, "id", "label", "name")
	id, label, name := values[0], string(values[1]), string(values[2])
	v := int(list.Intern(at.Line, id))
	if !labels.Set(v, label) || !names.Set(v, name) {
		at.Failf("two nodes have the id %s; the other is on line %d", scan.Quote(id), list.Lines[v])
	}
	list.Describe(at.Line, v, []byte(cmp.Or(label, name, string(id))), r)
}

func (p *parser) edge(sieve *draft.Sieve) {
	line := p.Line
	r, ends := p.item(sieve, "source", "target")
	p.draft.AddNamedEdge(line, r, ends[0], ends[1])
}

// item reads a node or an edge. The values of the given keys come apart from its
// record, and are nil if it does not have them.
func (p *parser) item(sieve *draft.Sieve, keys ...string) (r draft.Record, values [][]byte) {
	values = make([][]byte, len(keys))
	p.list(func(key string) {
		value := p.attribute(sieve, &r, key)
		if at := slices.Index(keys, key); at >= 0 && value != nil {
			if values[at] != nil && key != "name" {
				p.Here().Failf("%s is given twice", scan.Quote(key))
			}
			values[at] = bytes.Clone(value)
		}
	})
	return r, values
}

// attribute reads a value into a record, and returns it unless it is a list.
// The price in data [ price 2 ] is "data.price".
func (p *parser) attribute(sieve *draft.Sieve, r *draft.Record, key string) []byte {
	if p.PeekPastComments() != '[' || isGraphPart(key) || len(key) > scan.LongestOuterKey {
		value := p.value(key)
		sieve.Add(r, key, value)
		return value
	}
	sieve.Add(r, key, scan.ArraySketch)
	p.list(func(inner string) { p.attribute(sieve, r, sieve.NestedKey(key, inner)) })
	return nil
}

func isGraphPart(key string) bool {
	return slices.Contains([]string{"graph", "node", "edge", "hyperedge"}, strings.ToLower(key))
}

// word reads up to the next space, bracket, quote or comment.
func (p *parser) word(want string) []byte {
	length := 0
	for c := p.PeekPastComments(); c > ' ' && strings.IndexByte(`[]"#`, c) < 0; c = p.ByteAt(length) {
		length++
	}
	if length == 0 {
		scan.Check(p.Expected(want, "GML"))
	}
	return p.TakeToken(length)
}

func (p *parser) key(want string) string {
	if c := p.PeekPastComments(); c != '_' && c < utf8.RuneSelf && !unicode.IsLetter(rune(c)) {
		scan.Check(p.Expected(want, "GML"))
	}
	return string(p.word(want))
}

// list calls member with each key of a list. It must read the key's value.
func (p *parser) list(member func(key string)) {
	if p.PeekPastComments() != '[' {
		scan.Check(p.Expected("[", "GML"))
	}
	if p.depth++; p.depth > scan.MaxNesting {
		scan.Check(p.TooDeep("GML"))
	}
	p.Pos++
	for p.PeekPastComments() != ']' {
		member(p.key("a key or ]"))
	}
	p.Pos++
	p.depth--
}

// value reads that of a key, but returns only a sketch of a list. The result lasts until the next call.
func (p *parser) value(key string) []byte {
	switch p.PeekPastComments() {
	case '[':
		if isGraphPart(key) {
			p.Here().Failf("%s is out of place: a graph has nodes and edges, and nothing else does; is a bracket missing?", scan.Quote(key+" ["))
		}
		p.list(func(string) { p.value("") })
		return scan.ArraySketch
	case '"':
		return p.text()
	}
	return p.word("a value")
}

// text reads a string, in which a backslash is nothing special.
func (p *parser) text() []byte {
	length := 1
	for p.ByteIn("GML string", length) != '"' {
		length++
	}
	text := p.TakeToken(length + 1)[1:length]
	if bytes.IndexByte(text, '&') >= 0 {
		text = entityPattern.ReplaceAllFunc(text, decodeEntity)
	}
	return text
}

var entityPattern = regexp.MustCompile(`&(?:#[0-9]+|#[xX][0-9a-fA-F]+|[0-9A-Za-z]+);`)

// decodeEntity leaves alone what it does not know. On its own,
// html.UnescapeString would follow browsers: they read &#133; as Windows-1252,
// and find &not in &notable;.
func decodeEntity(entity []byte) []byte {
	digits, base := strings.TrimPrefix(string(entity[:len(entity)-1]), "&#"), 10
	if digits[0] == 'x' || digits[0] == 'X' {
		digits, base = digits[1:], 16
	}
	if code, err := strconv.ParseInt(digits, base, 32); err == nil && utf8.ValidRune(rune(code)) {
		return utf8.AppendRune(nil, rune(code))
	}
	if text := html.UnescapeString(string(entity)); entity[1] != '#' && (text == ";" || !strings.HasSuffix(text, ";")) {
		return []byte(text)
	}
	return entity
}
