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

// A parser reads the Graph Modelling Language.
type parser struct {
	scanner
	draft    *draft.Draft
	byIgraph bool

	// Of the graph being read.
	nodeSieve, edgeSieve *draft.Sieve
	label, nodeName      draft.Labelling
}

func read(src *scan.Source, d *draft.Draft) error {
	src.Line = 1
	p := &parser{scanner: scanner{Source: src}, draft: d}
	for p.next() != 0 || !p.AtEnd() || d.Graphs == 0 {
		key, err := p.key(`"graph ["`)
		if err != nil {
			return err
		}
		if strings.EqualFold(key, "graph") {
			err = p.graph()
		} else {
			var value []byte
			value, err = p.attribute(key)
			p.byIgraph = p.byIgraph || key == "Creator" && bytes.HasPrefix(value, []byte("igraph"))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// attribute reads a value, and refuses to pass over a part of the graph as one.
func (p *parser) attribute(key string) ([]byte, error) {
	if p.next() == '[' && isGraphPart(key) {
		return nil, p.Here().Errorf("%s is out of place: a graph has nodes and edges, and nothing else does; is a bracket missing?", scan.Quote(key+" ["))
	}
	return p.value()
}

func isGraphPart(key string) bool {
	return slices.Contains([]string{"graph", "node", "edge", "hyperedge"}, strings.ToLower(key))
}

// nested reads a list inside a node or an edge. The price in data [ price 2 ] is "data.price".
func (p *parser) nested(attributes *draft.Sieve, r *draft.Record, key string) error {
	attributes.Add(r, key, scan.ArraySketch)
	return p.list(func(inner string) error {
		if len(key) > scan.LongestOuterKey {
			_, err := p.value()
			return err
		}
		if inner = attributes.NestedKey(key, inner); p.next() == '[' {
			return p.nested(attributes, r, inner)
		}
		value, err := p.value()
		if err == nil {
			attributes.Add(r, inner, value)
		}
		return err
	})
}

func (p *parser) graph() error {
	d := p.draft
	if err := d.StartGraph(); err != nil {
		return err
	}
	d.Vertices.Listed, d.Vertices.Title = true, "the nodes of "+p.Name
	p.nodeSieve = draft.NewSieve(&d.Vertices.FieldSet, "name", "root_index", "gid", "isGroup", "graphics", "LabelGraphics")
	p.edgeSieve = draft.NewSieve(&d.EdgeFields, "source", "target", "root_index", "graphics", "LabelGraphics", "edgeAnchor")
	p.label, p.nodeName = draft.Labelling{Attribute: "label"}, draft.Labelling{Attribute: "name"}
	err := p.list(func(key string) error {
		switch strings.ToLower(key) {
		case "node":
			return p.node()
		case "edge":
			return p.edge()
		}
		value, err := p.attribute(key)
		if err == nil && strings.EqualFold(key, "multigraph") {
			return d.DeclareMultigraph(p.Line, value)
		}
		return err
	})
	if err != nil {
		return err
	}
	choices := []*draft.Labelling{&p.label, &p.nodeName}
	if p.byIgraph {
		slices.Reverse(choices) // to igraph, a label is only for drawing
	}
	if d.NameByLabels(choices...) == "name" && !p.byIgraph {
		d.Notef(`the vertices are named by their attribute "name", not by their ids`)
	}
	return nil
}

// item reads a node or an edge. The values of the given keys come apart from its
// record, and are nil if it does not have them.
func (p *parser) item(attributes *draft.Sieve, keys ...string) (r draft.Record, values [][]byte, err error) {
	values = make([][]byte, len(keys))
	err = p.list(func(key string) error {
		if p.next() == '[' && !isGraphPart(key) {
			return p.nested(attributes, &r, key)
		}
		value, err := p.attribute(key)
		if err != nil {
			return err
		}
		if at := slices.Index(keys, key); at >= 0 {
			if values[at] != nil && key != "name" {
				return p.Here().Errorf("%s is given twice", scan.Quote(key))
			}
			values[at] = append([]byte{}, value...)
		}
		if !p.byIgraph || !draft.IsIgraphGap(key, value) {
			attributes.Add(&r, key, value)
		}
		return nil
	})
	return r, values, err
}

func (p *parser) node() error {
	line, list := p.Line, p.draft.Vertices
	r, values, err := p.item(p.nodeSieve, "id", "label", "name")
	if err != nil {
		return err
	}
	id, label, name := values[0], string(values[1]), string(values[2])
	if id == nil {
		return p.At(line).Errorf(`the node has no "id"`)
	}
	v, err := list.Names.Intern(id)
	if err != nil {
		return p.At(line).Errorf("%w", err)
	}
	if !p.label.Set(int(v), label) || !p.nodeName.Set(int(v), name) {
		return p.At(line).Errorf("two nodes have the id %s; the other is on line %d", scan.Quote(id), list.Lines[v])
	}
	return list.Describe(line, int(v), []byte(cmp.Or(label, name, string(id))), r)
}

func (p *parser) edge() error {
	line := p.Line
	r, ends, err := p.item(p.edgeSieve, "source", "target")
	if err != nil {
		return err
	}
	if ends[0] == nil || ends[1] == nil {
		return p.At(line).Errorf(`the edge needs a "source" and a "target"`)
	}
	return p.draft.AddNamedEdge(line, r, ends...)
}

// A scanner walks GML as a stream: keys, each with a word, a string or a list
// of more keys in square brackets.
type scanner struct {
	*scan.Source
	depth int
}

// next is Peek, past any comments.
func (s *scanner) next() byte {
	for s.Peek() == '#' {
		s.SkipToLineEnd()
	}
	return s.Peek()
}

// word reads up to the next space, bracket, quote or comment.
func (s *scanner) word() []byte {
	length := 0
	for c := s.next(); c > ' ' && strings.IndexByte(`[]"#`, c) < 0; c = s.ByteAt(length) {
		length++
	}
	return s.TakeToken(length)
}

func (s *scanner) key(want string) (string, error) {
	if c := s.next(); c != '_' && c < utf8.RuneSelf && !unicode.IsLetter(rune(c)) {
		return "", s.Expected(want, "GML")
	}
	return string(s.word()), nil
}

// list calls member with each key of a list. It must read the key's value.
func (s *scanner) list(member func(key string) error) error {
	if s.next() != '[' {
		return s.Expected("[", "GML")
	}
	s.Pos++
	if s.depth++; s.depth > scan.MaxNesting {
		return s.TooDeep("GML")
	}
	for s.next() != ']' {
		key, err := s.key("a key or ]")
		if err != nil {
			return err
		}
		if err := member(key); err != nil {
			return err
		}
	}
	s.Pos++
	s.depth--
	return nil
}

// value reads any value, but returns only a sketch of a list. The result lasts
// until the next call.
func (s *scanner) value() ([]byte, error) {
	switch s.next() {
	case '[':
		return scan.ArraySketch, s.list(func(string) error {
			_, err := s.value()
			return err
		})
	case '"':
		return s.text()
	}
	if word := s.word(); len(word) > 0 {
		return word, nil
	}
	return nil, s.Expected("a value", "GML")
}

// text reads a string, in which a backslash is nothing special.
func (s *scanner) text() ([]byte, error) {
	length := 1
	for c := s.ByteAt(length); c != '"'; c = s.ByteAt(length) {
		if c == 0 {
			return nil, s.Here().Errorf("a GML string has no closing quote; is the file cut off?")
		}
		length++
	}
	text := s.TakeToken(length + 1)[1:length]
	if bytes.IndexByte(text, '&') >= 0 {
		text = entityPattern.ReplaceAllFunc(text, decodeEntity)
	}
	return text, nil
}

var entityPattern = regexp.MustCompile(`&(?:#[0-9]+|#[xX][0-9a-fA-F]+|[0-9A-Za-z]+);`)

// decodeEntity leaves alone what it does not know. On its own,
// html.UnescapeString would follow browsers: they read &#133; as Windows-1252,
// and find &not in &notable;.
func decodeEntity(entity []byte) []byte {
	digits, numeric := strings.CutPrefix(string(entity[1:len(entity)-1]), "#")
	if !numeric {
		if text := html.UnescapeString(string(entity)); text == ";" || !strings.HasSuffix(text, ";") {
			return []byte(text)
		}
		return entity
	}
	base := 10
	if !scan.IsDigit(digits[0]) {
		digits, base = digits[1:], 16
	}
	if code, err := strconv.ParseInt(digits, base, 32); err == nil && utf8.ValidRune(rune(code)) {
		return utf8.AppendRune(nil, rune(code))
	}
	return entity
}
