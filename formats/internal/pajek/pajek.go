// Package pajek reads Pajek's networks and projects.
package pajek

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// Reader is for the table of formats.
var Reader = draft.Reader{
	Title: "a Pajek file", Extensions: ".net .paj",
	Signature: scan.Opening(`\*(?i:network\s|vertices\s|(?:partition|vector)\b[^\r\n]*\s+\*vertices\s)`),
	Resembles: scan.ShowsEarly(`(?m)^[ \t]*\*(?:[Vv]ertices|VERTICES)[ \t]+\d+[ \t\d]*$`),
	RulesOut:  hasNoSections, Read: read,
}

func hasNoSections(src *scan.Source) bool {
	lines := scan.HeadLines(src)
	return len(lines) > 0 && !slices.ContainsFunc(lines, func(line []byte) bool { return line[0] == '*' })
}

// A parser reads sections, each under a line that starts with a star.
type parser struct {
	src   *scan.Source
	draft *draft.Draft
	network
	networks int // before this one

	// readLine and endSection are those of the current section. The first is nil above
	// the vertices of a network, and the second may be.
	readLine   func(words [][]byte) error
	endSection func() error
	// ownsCount is set if the next *Vertices line only gives the length of the section.
	ownsCount bool

	text   []byte // of the current line
	record draft.Record
}

// A network is what has been read of one graph, apart from its edges.
type network struct {
	scan.Promise
	firstMode      int // of a two-mode network, how many vertices are on the first side
	hasEdgeSection bool
	title          scan.LineTally // the lines of text above the vertices
	// The vertices' lines are parsed at the end of the network, which shows whether the
	// header's count is plausible, and whether the labels can be names.
	listed  []savedLine
	vectors []*vectorSection
}

type savedLine struct {
	line int
	text []byte
}

func read(src *scan.Source, d *draft.Draft) error {
	r := &parser{src: src, draft: d}
	var words [][]byte
	for line, ok := src.NextLine(); ok; line, ok = src.NextLine() {
		var err error
		switch r.text = scan.Trim(line); {
		case len(r.text) == 0 || scan.IsComment(r.text):
		case r.readLine == nil && !startsSection(r.text):
			r.title.Add(src.Line)
		case r.text[0] == '*':
			err = r.startSection(scan.AppendWords(words[:0], r.text))
		default:
			if words, ok = appendWords(words[:0], r.text); !ok {
				return src.Here().Errorf("a quote is never closed")
			}
			r.ownsCount = false
			err = r.readLine(words)
		}
		if err != nil {
			return err
		}
	}
	if err := r.closeSection(); err != nil {
		return err
	}
	switch {
	case r.Line == 0:
		return src.Whole().Errorf(`the file ends without a network, which starts with "*Vertices N"`)
	case !r.hasEdgeSection:
		return r.Errorf("no *Edges, *Arcs or *Matrix line follows these vertices; is the file cut off?")
	}
	return r.finishNetwork()
}

// appendWords splits a line at blanks outside double quotes, and reports
// whether all quotes are closed. A quoted word keeps its first quote, as a mark.
func appendWords(words [][]byte, line []byte) ([][]byte, bool) {
	for i := 0; i < len(line); i++ {
		start := i
		quoted := line[i] == '"'
		for i < len(line) && (quoted && (i == start || !closesQuote(line[i:])) || !quoted && !scan.IsBlank(line[i])) {
			i++
		}
		if quoted && i == len(line) {
			return words, false
		}
		if i > start {
			words = append(words, line[start:i])
		}
	}
	return words, true
}

// closesQuote lets a label have quotes within, as the format has no escapes.
func closesQuote(rest []byte) bool {
	return rest[0] == '"' && (len(rest) == 1 || scan.IsBlank(rest[1]))
}

func unquote(word []byte) []byte { return bytes.TrimPrefix(word, []byte{'"'}) }

func (r *parser) refuseLine([][]byte) error {
	return r.src.Here().Errorf(`expected "*Vertices N", but found %s; give --format if this is not a Pajek file`, scan.Quote(r.text))
}

// startsSection tells "*Edges" from a banner of stars.
func startsSection(line []byte) bool {
	return len(line) > 1 && line[0] == '*' && unicode.IsLetter(rune(line[1]))
}

func (r *parser) closeSection() error {
	end := r.endSection
	if r.endSection = nil; end == nil {
		return nil
	}
	return end()
}

func (r *parser) startSection(words [][]byte) error {
	kind, _, _ := strings.Cut(strings.ToLower(string(words[0][1:])), ":")
	if r.ownsCount && kind == "vertices" {
		r.ownsCount = false
		return r.countVector(words[1:])
	}
	r.ownsCount = false
	if err := r.closeSection(); err != nil {
		return err
	}
	switch kind {
	case "network":
		r.readLine = nil
		return r.startNetwork()
	case "vertices":
		if err := r.startNetwork(); err != nil {
			return err
		}
		return r.startVertices(words[1:])
	case "edges", "arcs", "edgeslist", "arcslist", "matrix":
		return r.startEdges(kind, words[1:])
	case "vector", "partition":
		r.startVector(scan.Trim(r.text[len(words[0]):]))
	case "permutation", "cluster", "hierarchy":
		r.startVector(nil)
	default:
		return r.src.Here().Errorf("capcover cannot read the Pajek section %s", scan.Quote(words[0]))
	}
	return nil
}

// startNetwork hands over the one before, if there is one.
func (r *parser) startNetwork() error {
	if r.Line == 0 {
		return nil
	}
	if err := r.finishNetwork(); err != nil {
		return err
	}
	if len(r.vectors) == 0 && r.draft.Opts.Weight == nil && !r.draft.Vertices.Weight.Found {
		r.draft.Notef("every weight is 1: a *Vector below a later network is not read for this one")
	}
	r.network, r.networks = network{}, r.networks+1
	return r.draft.NextGraph()
}

func (r *parser) startVertices(words [][]byte) (err error) {
	counts := scan.ParseCounts(words)
	if len(counts) == 0 || len(counts) > 2 || counts[len(counts)-1] > counts[0] {
		return r.src.Here().Errorf(`expected "*Vertices N", or "*Vertices N FIRST" for two modes, but found %s`, scan.Quote(r.text))
	}
	if r.Promise, err = scan.NewPromise(r.src.Here(), counts[0], 0); err != nil {
		return err
	}
	if r.title.Count > 0 {
		r.draft.Notef("skipped %s of text above the vertices, from line %d", number.Count(r.title.Count, "line", "lines"), r.title.First)
	}
	r.firstMode = int(append(counts, 0)[1])
	r.draft.EdgeFields.Numbered, r.draft.EdgeFields.Reserved = true, []int{0, 1}
	r.readLine = func(words [][]byte) error {
		r.listed = append(r.listed, savedLine{r.src.Line, bytes.Clone(r.text)})
		_, err := r.Vertex(r.src, words[0])
		return err
	}
	return nil
}

func (r *parser) startEdges(kind string, words [][]byte) error {
	if r.Line == 0 {
		return r.refuseLine(nil)
	}
	r.hasEdgeSection = true
	switch kind {
	case "matrix":
		r.startMatrix()
	case "edgeslist", "arcslist":
		r.readLine = r.readNeighbors
	default:
		r.readLine = r.readEdge
		// A relation's number follows a colon. A bare one counts the edges.
		if counts := scan.ParseCounts(words); len(counts) == 1 {
			section, err := scan.NewPromise(r.src.Here(), int64(r.Vertices), counts[0])
			before := r.draft.NumEdges()
			r.endSection = func() error { return section.CheckEdges(r.draft.NumEdges() - before) }
			return err
		}
	}
	return nil
}

// withoutRelation removes the "2:" that puts a line in a relation.
func withoutRelation(words [][]byte) [][]byte {
	if len(words) > 1 && bytes.HasSuffix(words[0], []byte(":")) {
		return words[1:]
	}
	return words
}

func (r *parser) readEdge(words [][]byte) error {
	if words = withoutRelation(words); len(words) < 2 {
		return r.src.Here().Errorf("an edge needs two ends, but this line has only %s; is the file cut off?", scan.Quote(r.text))
	}
	u, v, err := r.Ends(r.src, words)
	if err != nil {
		return err
	}
	columns := 2
	if len(words) > 2 && isValue(words[2]) {
		columns = 3
	}
	r.record = draft.Record{Keys: append(r.record.Keys[:0], draft.WeightedEdgeKeys[:columns]...), Values: append(r.record.Values[:0], words[:columns]...)}
	r.appendPairs(words[columns:])
	return r.draft.AddEdge(r.src.Line, r.record, u, v)
}

// isValue tells a number, even a bad one, from the name of a parameter.
func isValue(word []byte) bool {
	return scan.IsDigit(word[0]) || bytes.IndexByte([]byte("+-."), word[0]) >= 0 ||
		bytes.EqualFold(word, []byte("nan")) || bytes.EqualFold(word, []byte("inf"))
}

func (r *parser) readNeighbors(words [][]byte) error {
	var from instance.Vertex
	for i, word := range withoutRelation(words) {
		// A minus sign marks a negative tie, which is an edge all the same.
		v, err := r.Vertex(r.src, bytes.TrimPrefix(word, []byte("-")))
		if i == 0 {
			from = v
		} else if err == nil {
			err = r.draft.AddEdge(r.src.Line, draft.Record{}, from, v)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// startMatrix expects the values row by row, however they are put on lines. A
// two-mode network has a row for each vertex of one side, and a column for the other.
func (r *parser) startMatrix() {
	header, rows, columns := r.src.Here(), r.Vertices, r.Vertices-r.firstMode
	if r.firstMode > 0 {
		rows = r.firstMode
	}
	cells, values := 0, make([][]byte, len(draft.WeightedEdgeKeys))
	r.readLine = func(words [][]byte) error {
		for _, word := range words {
			isEdge, err := scan.IsEdgeCell(r.src, word)
			if isEdge && cells < rows*columns {
				values[2] = word
				err = r.draft.AddEdge(r.src.Line, draft.Record{Keys: draft.WeightedEdgeKeys, Values: values}, instance.Vertex(cells/columns), instance.Vertex(r.firstMode+cells%columns))
			}
			if err != nil {
				return err
			}
			cells++
		}
		return nil
	}
	r.endSection = func() error {
		if cells == rows*columns {
			return nil
		}
		return scan.WrongCount(header, fmt.Sprintf("%d by %d values", rows, columns), cells, cells < rows*columns)
	}
}
