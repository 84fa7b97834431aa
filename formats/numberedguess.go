package formats

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// METIS, hMETIS, Matrix Market without its banner and many edge lists are all
// lines of bare numbers. This file tells them apart, by trying their parsers on
// the first lines.

const (
	// beyondChance is how often something must hold before it is taken as proof.
	beyondChance = 10
	// mostRowsByChance is the longest edge list that is likely to start with a
	// vertex whose number counts the lines below.
	mostRowsByChance = 3
)

// A reading is a format that lines of bare numbers may be in.
type reading int

const (
	asMETIS reading = iota
	asHMETIS
	asMatrixMarket
	asEdgeList
)

// A numberSample is the start of a file whose first line could be a header of counts.
type numberSample struct {
	src      *source
	text     []byte // whole lines
	complete bool   // they are the whole file
	header   []int64
	rows     int   // below the header, without comments and blank lines
	widths   []int // the first few different counts of words in a row
	hasText  bool  // some row has more than counts
}

// sampleNumbers returns a sample without a header if the file has none.
func sampleNumbers(src *source) *numberSample {
	s := &numberSample{src: src}
	src.lookAhead(func() {
		var words [][]byte
		for (len(s.text) <= headBytes || s.rows < 2) && len(s.text) < farthestLook {
			line, ok := src.nextLine()
			if s.complete = !ok; s.complete || len(line) > longestTried {
				return
			}
			line = trim(line)
			s.text = append(append(s.text, line...), '\n')
			switch words = appendWords(words[:0], line); {
			case len(line) == 0 || isComment(line):
			case s.header != nil:
				s.addRow(words)
			case len(words) < 2 || len(words) > 4 || parseCounts(words) == nil:
				return
			default:
				s.header = parseCounts(words)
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
	s.hasText = s.hasText || slices.ContainsFunc(words, func(word []byte) bool {
		_, ok := parseCount(word)
		return !ok
	})
}

// isRectangle reports whether the header is as wide as every row, as an edge would be.
func (s *numberSample) isRectangle() bool { return slices.Equal(s.widths, []int{len(s.header)}) }

// isTable reports whether the rows could be edges, under an edge or a size.
func (s *numberSample) isTable() bool {
	return s.isRectangle() || len(s.widths) == 1 && (s.widths[0] == 2 || s.widths[0] == 3)
}

// hasRows reports whether the whole file has so many rows. It is false for a
// file that is too long to look through.
func (s *numberSample) hasRows(want int64) (has bool) {
	if s.complete || want < int64(s.rows) {
		return want == int64(s.rows)
	}
	s.src.lookAhead(func() {
		for rows := int64(-1); rows <= want && s.src.pos < farthestLook; {
			line, ok := s.src.nextLine()
			if !ok {
				has = rows == want
				return
			}
			if line = trim(line); len(line) > 0 && !isComment(line) {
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
func (s *numberSample) forTrial() (*source, *draft) {
	d := &draft{opts: draftOptions{Weight: new(1.0)}}
	d.prepareFields()
	return sourceOf(s.text), d
}

func (s *numberSample) judge(src *source, err error) trial {
	return trial{whole: err == nil && s.complete, soFar: err == nil || errors.Is(err, errShortOfPromise), line: src.line}
}

// tryMETIS also reports whether the file is METIS beyond doubt, even if damaged.
func (s *numberSample) tryMETIS() (result trial, proven bool) {
	src, d := s.forTrial()
	r := &metisParser{src: src, draft: d}
	result = s.judge(src, r.parse())
	// A few edges, read as lists of neighbors, may fit by chance as loops or as one edge.
	byChance := s.isRectangle() && r.answered < max(r.edges, 2)
	return result, r.answered >= beyondChance || result.whole && r.answered > 0 && !byChance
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
	return result.whole || result.soFar && (!s.isRectangle() || s.rows >= beyondChance && s.header[2] <= s.header[0]*s.header[0])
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
	// The file is damaged, and rows of so many widths are not edges.
	case len(s.widths) > 2 && (hMETIS.line > metis.line || hMETIS.soFar && !metis.soFar) && hypergraph.isUnlikeMETIS():
		return []reading{asHMETIS}
	case len(s.widths) > 2:
		return []reading{asMETIS}
	}
	return nil
}

// formatsOfTable is for rows of one width that pass as hMETIS.
func (s *numberSample) formatsOfTable(r *hMETISParser) []reading {
	// The reader of edge lists knows these for sizes, and finds the same edges.
	isKnownSize := s.widths[0] == 2 && !r.hasEdgeWeights && !r.hasVertexWeights && (len(s.header) == 3 || r.edges == r.vertices)
	switch {
	case isKnownSize || s.isRectangle() && s.rows <= mostRowsByChance || !s.hasRows(int64(r.lines())):
		return nil
	case r.hasVertexWeights:
		return []reading{asHMETIS}
	}
	return []reading{asHMETIS, asEdgeList}
}

func resemblesNumbered(format reading) func(*source) bool {
	return func(src *source) bool {
		formats := sampleNumbers(src).formats()
		return len(formats) > 0 && formats[0] == format
	}
}

// parseUnlessAmbiguous parses a file of bare numbers. If its format was only
// guessed, it refuses a file that could be in another, and says so with a fault.
func parseUnlessAmbiguous(d *draft, src *source, title string, parse func() error) error {
	if !d.isGuessed {
		return parse()
	}
	formats := sampleNumbers(src).formats()
	if slices.Contains(formats, asEdgeList) {
		return src.whole().errorf("the first line could be the header of an hMETIS hypergraph (--format hmetis), " +
			"an edge (--format edgelist), or the size of an edge list (start it with #)")
	} else if len(formats) > 1 {
		return src.whole().errorf("this could be a METIS graph (--format metis) or an hMETIS hypergraph (--format hmetis)")
	}
	err := parse()
	if fault, ok := errors.AsType[*ParseError](err); ok && len(formats) > 0 && !strings.Contains(fault.Err.Error(), "--") {
		fault.Err = fmt.Errorf("%w (the content looks like %s; --format overrules this)", fault.Err, title)
	}
	return err
}
