// Package numbered reads METIS, hMETIS, DIMACS, Matrix Market and OR-Library. They share
// a header of counts above lines of numbers, so that only a trial can tell their files apart.
package numbered

import (
	"strconv"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/remark"
)

// A parser reads a header, and then the lines that it promises.
type parser struct {
	scan.Promise
	src          *scan.Source
	draft        *draft.Draft
	hasCComments bool // a line that starts with c is one too

	text     []byte // of the current line
	words    [][]byte
	name     []byte // of the last vertex that was described
	mentions int    // the words so far, each of which may be a vertex
	marks    int    // what has been found that a file in another format would have only by chance
}

// read runs the parser of a format, and checks that nothing follows.
func (p *parser) read(parse func(*parser)) {
	p.draft.EdgeFields.Numbered, p.draft.Vertices.Numbered = true, true
	parse(p)
	if p.next() {
		p.src.Here().Failf("the file has all that the header on line %d promises, but %s follows", p.Line, scan.Quote(p.text))
	}
}

// nameVertices numbers them, unless the format has listed them.
func (p *parser) nameVertices() {
	if !p.draft.Vertices.Listed {
		p.CheckUnmentioned(p.mentions)
		p.draft.Vertices.NameByNumber(1, p.Vertices)
	}
}

// nextLine moves to the next line that is not a comment, and reports whether there is one.
func (p *parser) nextLine() bool {
	for line, ok := p.src.NextLine(); ok; line, ok = p.src.NextLine() {
		p.text = scan.Trim(line)
		if !scan.IsComment(p.text) && (!p.hasCComments || len(p.text) == 0 || p.text[0] != 'c') {
			p.words = scan.AppendWords(p.words[:0], p.text)
			p.mentions += max(1, len(p.words))
			return true
		}
	}
	return false
}

// next also passes over blank lines.
func (p *parser) next() bool {
	for p.nextLine() {
		if len(p.words) > 0 {
			return true
		}
	}
	return false
}

// need is next for a line that must come, since fewer things were found than the header promises.
func (p *parser) need(found, promised int, one, many string) {
	if !p.next() {
		p.CheckCount(found, promised, one, many)
	}
}

// expect fails unless the current line is as described.
func (p *parser) expect(holds bool, want string) {
	if !holds {
		p.src.Here().Failf("expected %s, but found %s", want, scan.Quote(p.text))
	}
}

// header moves to it, and returns its counts, or nil if it has other words.
func (p *parser) header(want string) []int64 {
	if !p.next() {
		p.src.Whole().Fail(remark.CutOff, "the file ends before %s; is it cut off?", want)
	}
	return scan.ParseCounts(p.words)
}

var weightKey = []string{"weight"}

// describe gives vertex v, from 0, its values.
func (p *parser) describe(line, v int, keys []string, values [][]byte) {
	p.name = strconv.AppendInt(p.name[:0], int64(v+1), 10)
	p.draft.Vertices.Describe(line, v, p.name, draft.Record{Keys: keys, Values: values})
}

// addSet makes an edge of the ends from start on.
func (p *parser) addSet(line, start int, r draft.Record) {
	p.draft.SettleEnds(start)
	p.draft.FinishEdge(line, r)
}
