// Package numbered reads METIS, hMETIS, DIMACS, Matrix Market and OR-Library. They
// share a package since only a trial of each parser can tell their files apart.
package numbered

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// METIS, hMETIS, Matrix Market without its banner and many edge lists are all
// lines of bare numbers. This file tells them apart, by trying their parsers on
// the first lines.

// mostRowsByChance is the longest edge list that is likely to start with a
// vertex whose number counts the lines below.
const mostRowsByChance = 3

// A reading is a format that lines of bare numbers may be in.
type reading int

const (
	asMETIS reading = iota
	asHMETIS
	asMatrixMarket
	asORLib
	asEdgeList
	asUnknown // rows of many widths, under no header that fits them
)

// A numberSample is the start of a file whose first line could be a header of counts.
type numberSample struct {
	src        *scan.Source
	text       []byte // whole lines
	complete   bool   // they are the whole file
	header     []int64
	headerLine int
	rows       int   // below the header, without comments and blank lines
	widths     []int // the first few different counts of words in a row
	hasText    bool  // some row has more than counts
}

// sampleNumbers returns a sample without a header if the file has none.
func sampleNumbers(src *scan.Source) *numberSample {
	s := &numberSample{src: src}
	src.LookAhead(func() {
		var words [][]byte
		for (len(s.text) <= scan.HeadBytes || s.rows < 2) && len(s.text) < scan.FarthestLook {
			line, ok := src.NextLine()
			if s.complete = !ok; s.complete || len(line) > scan.LongestTried {
				return
			}
			line = scan.Trim(line)
			s.text = append(append(s.text, line...), '\n')
			switch words = scan.AppendWords(words[:0], line); {
			case len(line) == 0 || scan.IsComment(line):
			case s.header != nil:
				s.addRow(words)
			case len(words) < 2 || len(words) > 4 || scan.ParseCounts(words) == nil:
				return
			default:
				s.header, s.headerLine = scan.ParseCounts(words), src.Line
			}
		}
	})
	return s
}

func (s *numberSample) addRow(words [][]byte) {
	s.rows++
	if len(s.widths) < 3 && !slices.Contains(s.widths, len(words)) {
		s.widths = append(s.widths, len(words))
	}
	s.hasText = s.hasText || scan.CountIf(words, scan.IsCount) < len(words)
}

// isRectangle reports whether the header is as wide as every row, as an edge would be.
func (s *numberSample) isRectangle() bool { return slices.Equal(s.widths, []int{len(s.header)}) }

// isTable reports whether the rows could be edges, under an edge or a size.
func (s *numberSample) isTable() bool {
	return s.isRectangle() || len(s.widths) == 1 && (s.widths[0] == 2 || s.widths[0] == 3)
}

// hasRows reports whether the whole file has exactly want rows. It is false for a
// file that is too long to look through.
func (s *numberSample) hasRows(want int64) (has bool) {
	if s.complete || want < int64(s.rows) {
		return want == int64(s.rows)
	}
	s.src.LookAhead(func() {
		for rows := int64(-1); rows <= want && s.src.Pos < scan.FarthestLook; {
			line, ok := s.src.NextLine()
			if !ok {
				has = rows == want
				return
			}
			if line = scan.Trim(line); len(line) > 0 && !scan.IsComment(line) {
				rows++
			}
		}
	})
	return has
}

// A trial is how a parser fared on a sample.
type trial struct {
	whole bool // the sample is the whole file, and has no fault
	soFar bool // it has no fault, except that more may be due
	line  int  // the last that was read
}

// forTrial returns the sample as a source, and a draft that takes any weights.
func (s *numberSample) forTrial() (*scan.Source, *draft.Draft) {
	d := &draft.Draft{Opts: draft.Options{Weight: new(1.0)}}
	d.PrepareFields()
	return scan.SourceOf(s.text), d
}

func (s *numberSample) judge(src *scan.Source, err error) trial {
	return trial{whole: err == nil && s.complete, soFar: err == nil || errors.Is(err, scan.ErrShortOfPromise), line: src.Line}
}

// tryMETIS also reports whether the file is METIS beyond doubt, even if damaged.
func (s *numberSample) tryMETIS() (result trial, proven bool) {
	src, d := s.forTrial()
	r := &metisParser{src: src, draft: d}
	result = s.judge(src, r.parse())
	// A few edges, read as lists of neighbors, may fit by chance as loops or as one edge.
	byChance := s.isRectangle() && r.matched < max(r.Edges, 2)
	return result, r.matched >= scan.BeyondChance || result.whole && r.matched > 0 && !byChance
}

func (s *numberSample) tryHMETIS() (trial, *hMETISParser) {
	src, d := s.forTrial()
	r := &hMETISParser{src: src, draft: d}
	return s.judge(src, r.parse()), r
}

func (s *numberSample) tryMatrixMarket() trial {
	src, d := s.forTrial()
	r := &matrixMarketParser{src: src, draft: d}
	return s.judge(src, r.parse())
}

// isSquareMatrix reports whether the file is Matrix Market, perhaps cut off. If
// it has values, its size could also be a loop, and only its length speaks against that.
func (s *numberSample) isSquareMatrix() bool {
	if len(s.header) != 3 || s.header[0] != s.header[1] {
		return false
	}
	result := s.tryMatrixMarket()
	return result.whole || result.soFar && (!s.isRectangle() || s.rows >= scan.BeyondChance && s.header[2] <= s.header[0]*s.header[0])
}

// formats returns the formats that the file may be in, the likeliest first, or
// none if it is best left to the reader of edge lists.
func (s *numberSample) formats() []reading {
	if s.rows == 0 {
		return nil
	}
	metis, proven := s.tryMETIS()
	hMETIS, hypergraph := s.tryHMETIS()
	switch {
	case proven && metis.whole && hMETIS.whole && s.header[0] == s.header[1]:
		return []reading{asMETIS, asHMETIS}
	case proven:
		return []reading{asMETIS}
	case s.isSquareMatrix():
		return []reading{asMatrixMarket}
	case !hMETIS.whole && s.isSetCover():
		return []reading{asORLib}
	case s.isTable() && metis.soFar && !s.complete && !s.isRectangle():
		return []reading{asMETIS}
	case s.isTable() && hMETIS.soFar:
		return s.formatsOfTable(hypergraph)
	case s.isTable() || s.hasText && !hMETIS.whole && !metis.soFar:
		return nil
	case metis.soFar && !s.complete:
		return []reading{asMETIS}
	case hMETIS.whole || hMETIS.soFar && !s.complete:
		return []reading{asHMETIS}
	case len(s.widths) <= 2:
		return nil
	}
	// Rows of so many widths are not edges. The file is taken for a damaged one only if its header fits it.
	switch {
	case (hMETIS.line > metis.line || hMETIS.soFar && !metis.soFar) && hypergraph.isUnlikeMETIS() && (hMETIS.soFar || s.hasRows(int64(hypergraph.lines()))):
		return []reading{asHMETIS}
	case metis.soFar || metis.line > s.headerLine && s.hasRows(s.header[0]):
		return []reading{asMETIS}
	}
	return []reading{asUnknown}
}

// otherLists ends a message about lines of numbers whose format was not given.
const otherLists = "--format adjacency reads each line as a vertex and its neighbors, --format hyperedges as an edge, and --format orlib reads set cover"

// UnknownReader refuses the lines of numbers that fit no format by themselves.
var UnknownReader = draft.Reader{Title: "lines of numbers", Resembles: resemblesNumbered(asUnknown), Read: func(src *scan.Source, _ *draft.Draft) error {
	return src.Whole().Errorf("the lines differ in length, and the first does not count the others, so the format is not clear: %s", otherLists)
}}

// formatsOfTable is for rows of one width that pass as hMETIS.
func (s *numberSample) formatsOfTable(r *hMETISParser) []reading {
	// The reader of edge lists takes such a header for the size of the graph, and finds the same edges.
	isKnownSize := s.widths[0] == 2 && !r.hasEdgeWeights && !r.hasVertexWeights && (len(s.header) == 3 || r.Edges == r.Vertices)
	switch {
	case isKnownSize || s.isRectangle() && s.rows <= mostRowsByChance || !s.hasRows(int64(r.lines())):
		return nil
	case r.hasVertexWeights:
		return []reading{asHMETIS}
	}
	return []reading{asHMETIS, asEdgeList}
}

func resemblesNumbered(format reading) func(*scan.Source) bool {
	return func(src *scan.Source) bool {
		formats := sampleNumbers(src).formats()
		return len(formats) > 0 && formats[0] == format
	}
}

// parseUnlessAmbiguous parses a file of bare numbers. If its format was only
// guessed, it refuses a file that could be in another, and names the guess in any error.
func parseUnlessAmbiguous(d *draft.Draft, src *scan.Source, title string, parse func() error) error {
	if !d.IsGuessed {
		return parse()
	}
	formats := sampleNumbers(src).formats()
	if slices.Contains(formats, asEdgeList) {
		return src.Whole().Errorf("the first line could be the header of an hMETIS hypergraph (--format hmetis), " +
			"an edge (--format edgelist), or the size of an edge list (start it with #)")
	} else if len(formats) > 1 {
		return src.Whole().Errorf("this could be a METIS graph (--format metis) or an hMETIS hypergraph (--format hmetis)")
	}
	err := parse()
	if fault, ok := errors.AsType[*scan.ParseError](err); ok && len(formats) > 0 && !strings.Contains(fault.Err.Error(), "--") {
		fault.Err = fmt.Errorf("%w (the content looks like %s; if it is not, %s)", fault.Err, title, otherLists)
	}
	return err
}

// The rest tells a file of bare numbers with the wrong extension, which goes on
// to detection, from a damaged one, whose own reader is to name the fault.

// isEdgeListAfterAll reports whether a file that failed a trial of METIS or
// hMETIS is a list of edges, perhaps under its size, and not a damaged file.
func (s *numberSample) isEdgeListAfterAll() bool {
	if s.isRectangle() {
		return s.rows <= mostRowsByChance || !s.hasRows(s.header[0])
	}
	return s.isTable() && (s.hasText || s.hasKONECTSize() || !s.hasRows(s.header[0]) && s.hasRows(s.header[len(s.header)-1]))
}

// hasKONECTSize reports whether the header is "edges vertices vertices".
func (s *numberSample) hasKONECTSize() bool {
	return len(s.header) == 3 && s.header[1] == s.header[2] && s.header[1] > 1 && s.hasRows(s.header[0])
}

// lacksEvenADamagedHeader reports whether a file without a header of counts is in
// another format. A damaged one stands out from the lines of counts below it.
func lacksEvenADamagedHeader(src *scan.Source) bool {
	lines := scan.HeadLines(src)
	if len(lines) == 0 {
		return false
	}
	width := len(scan.AppendWords(nil, lines[0]))
	standsOut := len(lines) == 1 && width == 1
	for _, line := range lines[1:] {
		counts := scan.ParseCounts(scan.AppendWords(nil, line))
		if counts == nil {
			return true
		}
		standsOut = standsOut || len(counts) != width
	}
	return !standsOut || !scan.IsDigit(lines[0][0])
}

func rulesOutMETIS(src *scan.Source) bool {
	s := sampleNumbers(src)
	if s.header == nil {
		return lacksEvenADamagedHeader(src)
	}
	result, proven := s.tryMETIS()
	if proven || result.soFar {
		return false
	}
	hMETIS, hypergraph := s.tryHMETIS()
	return s.isEdgeListAfterAll() || s.isSetCover() || s.isSquareMatrix() && s.rows > mostRowsByChance ||
		hMETIS.soFar && (hMETIS.whole || !s.complete) && hypergraph.isUnlikeMETIS() && s.rows > mostRowsByChance
}

func rulesOutHMETIS(src *scan.Source) bool {
	s := sampleNumbers(src)
	if s.header == nil {
		lines := slices.DeleteFunc(scan.HeadLines(src), isDIMACSComment)
		return len(lines) > 0 && !bytes.HasPrefix(lines[0], []byte("p hs")) && lacksEvenADamagedHeader(src)
	}
	result, hypergraph := s.tryHMETIS()
	metis, proven := s.tryMETIS()
	// Where both fit, the extension settles it.
	if proven && metis.soFar && (!result.soFar || hypergraph.Edges != hypergraph.Vertices) {
		return true
	}
	return !result.whole && s.isSetCover() || !result.soFar && (s.isEdgeListAfterAll() || s.isSquareMatrix())
}

func rulesOutMatrixMarket(src *scan.Source) bool {
	s := sampleNumbers(src)
	switch {
	case s.header == nil:
		return lacksEvenADamagedHeader(src)
	case s.rows == 0 || s.tryMatrixMarket().soFar:
		return false
	case len(s.header) != 3 || len(s.formats()) > 0:
		return true
	}
	return s.isRectangle() && (s.header[0] != s.header[1] || s.header[0] <= 1) || s.hasKONECTSize()
}
