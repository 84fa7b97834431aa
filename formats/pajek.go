package formats

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/capcover/capcover/instance"
)

var pajekReader = reader{
	title: "a Pajek file", extensions: ".net .paj",
	signature: opening(`\*(?i:network\s|vertices\s|(?:partition|vector)\b[^\r\n]*\s+\*vertices\s)`),
	rulesOut:  hasNoPajekSections, read: readPajek,
}

func hasNoPajekSections(src *source) bool {
	lines := headLines(src)
	return len(lines) > 0 && !slices.ContainsFunc(lines, func(line []byte) bool { return line[0] == '*' })
}

// A pajekParser reads sections, each under a line that starts with a star.
type pajekParser struct {
	src   *source
	draft *draft
	pajekNetwork
	networks int // before this one

	// readLine and endSection are those of the current section. The second may be nil.
	readLine   func(words [][]byte) error
	endSection func() error
	// ownsCount is set if the next *Vertices line only gives the length of the section.
	ownsCount bool

	text   []byte // of the current line
	record record
}

// A pajekNetwork is what has been read of one graph, apart from its edges.
type pajekNetwork struct {
	promise
	firstMode      int // of a two-mode network, how many vertices are on the first side
	hasEdgeSection bool
	// The vertices wait for the end of the network, which shows whether the header's
	// count is worth the memory, and whether the labels can be names.
	listed  []pajekLine
	vectors []*pajekVector
}

type pajekLine struct {
	line int
	text []byte
}

func readPajek(src *source, d *draft) error {
	r := &pajekParser{src: src, draft: d}
	r.readLine = r.refuseLine
	var words [][]byte
	for line, ok := src.nextLine(); ok; line, ok = src.nextLine() {
		var err error
		switch r.text = trim(line); {
		case len(r.text) == 0 || isComment(r.text):
		case r.text[0] == '*':
			err = r.startSection(appendWords(words[:0], r.text))
		default:
			if words, ok = appendPajekWords(words[:0], r.text); !ok {
				return src.here().errorf("a quote is never closed")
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
	case r.line == 0:
		return src.whole().errorf(`the file ends without a network, which starts with "*Vertices N"`)
	case !r.hasEdgeSection:
		return r.errorf("no *Edges, *Arcs or *Matrix line follows these vertices; is the file cut off?")
	}
	return r.finishNetwork()
}

// appendPajekWords splits a line at blanks outside double quotes, and reports
// whether all quotes are closed. A quoted word keeps its first quote, as a mark.
func appendPajekWords(words [][]byte, line []byte) ([][]byte, bool) {
	for i := 0; i < len(line); i++ {
		start := i
		quoted := line[i] == '"'
		for i < len(line) && (quoted && (i == start || !closesPajekQuote(line[i:])) || !quoted && !isBlank(line[i])) {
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

// closesPajekQuote lets a label have quotes within, as the format has no escapes.
func closesPajekQuote(rest []byte) bool {
	return rest[0] == '"' && (len(rest) == 1 || isBlank(rest[1]))
}

func unquotePajek(word []byte) []byte { return bytes.TrimPrefix(word, []byte{'"'}) }

func (r *pajekParser) refuseLine([][]byte) error {
	return r.src.here().errorf(`expected "*Vertices N", but found %s; give --format if this is not a Pajek file`, quote(r.text))
}

func (r *pajekParser) closeSection() error {
	end := r.endSection
	if r.endSection = nil; end == nil {
		return nil
	}
	return end()
}

func (r *pajekParser) startSection(words [][]byte) error {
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
		r.readLine = r.refuseLine
		return r.startNetwork()
	case "vertices":
		if err := r.startNetwork(); err != nil {
			return err
		}
		return r.startVertices(words[1:])
	case "edges", "arcs", "edgeslist", "arcslist", "matrix":
		return r.startEdges(kind, words[1:])
	case "vector", "partition":
		r.startVector(trim(r.text[len(words[0]):]))
	case "permutation", "cluster", "hierarchy":
		r.startVector(nil)
	default:
		return r.src.here().errorf("capcover cannot read the Pajek section %s", quote(words[0]))
	}
	return nil
}

// startNetwork hands over the one before, if there is one.
func (r *pajekParser) startNetwork() error {
	if r.line == 0 {
		return nil
	}
	if err := r.finishNetwork(); err != nil {
		return err
	}
	if len(r.vectors) == 0 && r.draft.opts.Weight == nil && !r.draft.vertices.weight.found {
		r.draft.notef("every weight is 1: a *Vector below a later network is not read for this one")
	}
	r.pajekNetwork, r.networks = pajekNetwork{}, r.networks+1
	return r.draft.nextGraph()
}

func (r *pajekParser) startVertices(words [][]byte) (err error) {
	counts := parseCounts(words)
	if len(counts) == 0 || len(counts) > 2 || counts[len(counts)-1] > counts[0] {
		return r.src.here().errorf(`expected "*Vertices N", or "*Vertices N FIRST" for two modes, but found %s`, quote(r.text))
	}
	if r.promise, err = newPromise(r.src.here(), counts[0], 0); err != nil {
		return err
	}
	r.firstMode = int(append(counts, 0)[1])
	r.draft.edgeFields.numbered, r.draft.edgeFields.reserved = true, []int{0, 1}
	r.readLine = func(words [][]byte) error {
		r.listed = append(r.listed, pajekLine{r.src.line, bytes.Clone(r.text)})
		_, err := r.vertex(r.src, words[0])
		return err
	}
	return nil
}

func (r *pajekParser) startEdges(kind string, words [][]byte) error {
	if r.line == 0 {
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
		if counts := parseCounts(words); len(counts) == 1 {
			section, err := newPromise(r.src.here(), int64(r.vertices), counts[0])
			before := r.draft.numEdges()
			r.endSection = func() error { return section.checkEdges(r.draft.numEdges() - before) }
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

func (r *pajekParser) readEdge(words [][]byte) error {
	if words = withoutRelation(words); len(words) < 2 {
		return r.src.here().errorf("an edge needs two ends, but this line has only %s; is the file cut off?", quote(r.text))
	}
	u, v, err := r.ends(r.src, words)
	if err != nil {
		return err
	}
	columns := 2
	if len(words) > 2 && isPajekValue(words[2]) {
		columns = 3
	}
	r.record = record{append(r.record.keys[:0], weightedEdgeKeys[:columns]...), append(r.record.values[:0], words[:columns]...)}
	r.appendPairs(words[columns:])
	return r.draft.addEdge(r.src.line, r.record, u, v)
}

// isPajekValue tells a number, even a bad one, from the name of a parameter.
func isPajekValue(word []byte) bool {
	return isDigit(word[0]) || bytes.IndexByte([]byte("+-."), word[0]) >= 0 ||
		bytes.EqualFold(word, []byte("nan")) || bytes.EqualFold(word, []byte("inf"))
}

func (r *pajekParser) readNeighbors(words [][]byte) error {
	var from instance.Vertex
	for i, word := range withoutRelation(words) {
		// A minus sign marks a negative tie, which is an edge all the same.
		v, err := r.vertex(r.src, bytes.TrimPrefix(word, []byte("-")))
		if i == 0 {
			from = v
		} else if err == nil {
			err = r.draft.addEdge(r.src.line, record{}, from, v)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// startMatrix expects the values row by row, however they are put on lines. A
// two-mode network has a row for each vertex of one side, and a column for the other.
func (r *pajekParser) startMatrix() {
	header, rows, columns := r.src.here(), r.vertices, r.vertices-r.firstMode
	if r.firstMode > 0 {
		rows = r.firstMode
	}
	cells, values := 0, make([][]byte, len(weightedEdgeKeys))
	r.readLine = func(words [][]byte) error {
		for _, word := range words {
			isEdge, err := isEdgeCell(r.src, word)
			if isEdge && cells < rows*columns {
				values[2] = word
				err = r.draft.addEdge(r.src.line, record{weightedEdgeKeys, values}, instance.Vertex(cells/columns), instance.Vertex(r.firstMode+cells%columns))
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
		return errWrongCount(header, fmt.Sprintf("%d by %d values", rows, columns), cells, cells < rows*columns)
	}
}
