// Package pajek reads Pajek's networks and projects.
package pajek

import (
	"bytes"
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/remark"
)

// Reader is for the table of formats.
var Reader = draft.Reader{
	Title: "a Pajek file", Extensions: ".net .paj",
	Signature: scan.Opening(`\*(?i:network\s|vertices\s|(?:partition|vector)\b[^\r\n]*\s+\*vertices\s)`),
	Resembles: scan.ShowsEarly(`(?m)^\*(?:[Vv]ertices|VERTICES)[ \t]+\d+[ \t\d]*$`),
	RulesOut:  scan.ShowsNo(`(?m)^\*`), Read: read,
}

// A parser reads sections, each under a line that starts with a star.
type parser struct {
	src   *scan.Source
	draft *draft.Draft
	network
	text   []byte // of the current line, or nil at the end
	words  [][]byte
	record draft.Record
}

// A network is what has been read of one graph, apart from its edges.
type network struct {
	scan.Promise
	firstMode int          // of a two-mode network, how many vertices are on the first side
	edgeSieve *draft.Sieve // nil above the first section of edges
	// The vertices' lines are parsed at the end of the network, which shows whether the header's count is plausible.
	listed  []savedText
	vectors []vector
}

type savedText struct {
	line int
	text []byte
}

func read(src *scan.Source, d *draft.Draft) {
	p := &parser{src: src, draft: d}
	for p.skipSection(); p.text != nil; {
		switch kind, title := p.heading(); kind {
		case "network":
			p.startNetwork()
			p.skipSection()
		case "vertices":
			p.startNetwork()
			p.readVertices()
		case "edges", "arcs", "edgeslist", "arcslist", "matrix":
			p.readEdges(kind, title)
		case "vector", "partition":
			p.readVector(title)
		case "permutation", "cluster", "hierarchy":
			p.readVector("")
		default:
			src.Here().Failf("capcover cannot read the Pajek section %s", scan.Quote(p.text))
		}
	}
	if p.edgeSieve == nil {
		src.At(p.Line).Fail(remark.CutOff, `a network needs "*Vertices N" and then *Edges, *Arcs or *Matrix; is the file cut off?`)
	}
	p.finishNetwork()
}

// next moves to the next line, and reports whether it is in the same section. A banner of stars starts none.
func (p *parser) next() bool {
	p.text = p.src.NextText()
	return p.text != nil && (len(p.text) < 2 || p.text[0] != '*' || !unicode.IsLetter(rune(p.text[1])))
}

// skipSection passes over the text that may stand above a network.
func (p *parser) skipSection() {
	for p.next() {
	}
}

// heading splits the line that starts a section, if there is one.
func (p *parser) heading() (kind, title string) {
	text := strings.TrimPrefix(string(p.text), "*")
	end := strings.IndexAny(text+" ", " \t:")
	return strings.ToLower(text[:end]), strings.TrimSpace(text[end:])
}

// split splits a line at blanks outside double quotes. A quoted word keeps its first quote, as a mark.
// It leaves out the "[1-5, 8]" that ends a line of a temporal network.
func (p *parser) split(line []byte) [][]byte {
	p.words = p.words[:0]
	times := bytes.LastIndexByte(line, '[')
	for i := 0; i < len(line) && (i != times || len(p.words) < 2 || line[len(line)-1] != ']'); i++ {
		start, quoted := i, line[i] == '"'
		for i < len(line) && (quoted && (i == start || !closesQuote(line[i:])) || !quoted && !scan.IsBlank(line[i])) {
			i++
		}
		if quoted && i == len(line) {
			p.src.Here().Failf("a quote is never closed")
		}
		if i > start {
			p.words = append(p.words, line[start:i])
		}
	}
	return p.words
}

// closesQuote lets a label have quotes within, as the format has no escapes.
func closesQuote(rest []byte) bool {
	return rest[0] == '"' && (len(rest) == 1 || scan.IsBlank(rest[1]))
}

func unquote(word []byte) []byte { return bytes.TrimPrefix(word, []byte{'"'}) }

// startNetwork hands over the one before, if there is one.
func (p *parser) startNetwork() {
	if p.Line == 0 {
		return
	}
	p.finishNetwork()
	if weight := p.draft.Vertices.Weight(); len(p.vectors) == 0 && !weight.IsReplaced() && !weight.Found {
		p.draft.Notef(remark.Doubtful, "every weight is 1: a *Vector below a later network is not read for this one")
	}
	p.network = network{}
	p.draft.NextGraph()
}

func (p *parser) readEdges(kind, title string) {
	d, heading, before := p.draft, p.src.Here(), p.draft.NumEdges()
	if p.Line == 0 {
		heading.Failf(`expected "*Vertices N", but found %s; give %v if this is not a Pajek file`, scan.Quote(p.text), remark.Flag("format"))
	}
	d.EdgeFields.Numbered, d.EdgeFields.Reserved = true, []int{0, 1}
	p.edgeSieve = draft.NewSieve(&d.EdgeFields, drawingKeys...)
	if kind == "matrix" {
		p.readMatrix()
		return
	}
	isList := strings.HasSuffix(kind, "list")
	for p.next() {
		words := p.split(p.text)
		if len(words) > 1 && bytes.HasSuffix(words[0], []byte(":")) { // "2:" puts the line in a relation
			words = words[1:]
		}
		if isList {
			p.readNeighbors(words)
		} else {
			p.readEdge(words)
		}
	}
	// A relation's number follows a colon. A bare one counts the edges.
	if count, err := strconv.Atoi(title); err == nil && !isList {
		heading.CheckCount(d.NumEdges()-before, count, "edge", "edges")
	}
}

func (p *parser) readEdge(words [][]byte) {
	if len(words) < 2 {
		p.src.Here().Fail(remark.CutOff, "an edge needs two ends, but this line has only %s; is the file cut off?", scan.Quote(p.text))
	}
	columns := 2
	if len(words) > 2 && isValue(words[2]) {
		columns = 3
	}
	r := p.recordOf(draft.WeightedEdgeKeys[:columns], words, p.edgeSieve)
	p.draft.AddEdge(p.src.Line, r, p.Vertex(words[0]), p.Vertex(words[1]))
}

func (p *parser) readNeighbors(words [][]byte) {
	from := p.Vertex(words[0])
	for _, word := range words[1:] {
		// A minus sign marks a negative tie, which is an edge all the same.
		p.draft.AddEdge(p.src.Line, draft.Record{}, from, p.Vertex(bytes.TrimPrefix(word, []byte("-"))))
	}
}

// readMatrix expects the values row by row, however they are put on lines. A
// two-mode network has a row for each vertex of one side, and a column for the other.
func (p *parser) readMatrix() {
	heading, rows, columns, cells := p.src.Here(), cmp.Or(p.firstMode, p.Vertices), p.Vertices-p.firstMode, 0
	r := draft.Record{Keys: draft.WeightedEdgeKeys, Values: make([][]byte, 3)}
	p.draft.ListsTwice = true
	for p.next() {
		for _, word := range p.split(p.text) {
			if p.src.IsEdgeCell(word) && cells < rows*columns {
				r.Values[2] = word
				p.draft.AddEdge(p.src.Line, r, instance.Vertex(cells/columns), instance.Vertex(p.firstMode+cells%columns))
			}
			cells++
		}
	}
	heading.CheckCount(cells, rows*columns, "value", "values")
}
