package numbered

import (
	"errors"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/remark"
)

// A format of bare numbers is chosen for a file only if a trial on its start leaves no doubt. Each parser
// checks the whole file against its header, so a wrong choice is an error unless the file fits both formats.
type format struct {
	name   string
	parse  func(*parser)
	isSure func(trial) bool
}

var (
	metis        = format{"metis", parseMETIS, trial.isMETIS}
	matrixMarket = format{"mtx", parseMatrixMarket, trial.isMatrixMarket}
	orLib        = format{"orlib", parseORLib, trial.isORLib}
	hMETIS       = format{"hmetis", parseHMETIS, trial.isHMETIS}
)

// fewRows is the longest edge list that is likely to start with a vertex whose number counts the lines below.
const fewRows = 3

// A sample is the start of a file.
type sample struct {
	text     []byte  // whole lines
	complete bool    // they are the whole file
	header   []int64 // the first line, if it has only counts
	// Of each line that is neither blank nor a comment, widths has the number of words.
	widths  []int
	numeric int // counts those that start with a digit
}

func sampleOf(src *scan.Source) (s sample) {
	var words [][]byte
	src.LookAhead(func() {
		for (len(s.text) <= scan.HeadBytes || s.header != nil && len(s.widths) <= 2) && len(s.text) < scan.FarthestLook {
			line, ok := src.NextLine()
			if s.complete = !ok; s.complete || len(line) > scan.LongestTried {
				return
			}
			s.text = append(append(s.text, line...), '\n')
			if words = scan.AppendWords(words[:0], scan.Trim(line)); len(words) == 0 || scan.IsComment(words[0]) {
				continue
			}
			if s.widths = append(s.widths, len(words)); len(s.widths) == 1 {
				s.header = scan.ParseCounts(words)
			}
			if scan.IsDigit(words[0][0]) {
				s.numeric++
			}
		}
	})
	return s
}

// rows counts the lines below the first.
func (s sample) rows() int { return len(s.widths) - 1 }

func (s sample) hasCounts() bool { return len(s.header) >= 2 && s.rows() > 0 }

// isTable reports whether the rows could be edges, under an edge or a size.
func (s sample) isTable() bool {
	width := slices.Max(s.widths[1:])
	return width == slices.Min(s.widths[1:]) && (width == s.widths[0] || width == 2 || width == 3)
}

// A trial is what the parser of one format made of a sample.
type trial struct {
	sample
	marks, edges int
	fits         bool // it found no fault, except that more may be due
	holds        bool // nor is more due, if the sample is the whole file
}

func (f format) try(s sample) trial {
	p := &parser{src: scan.SourceOf(s.text), draft: &draft.Draft{Opts: draft.Options{Weight: new(1.0)}}}
	p.draft.PrepareFields()
	fault, _ := errors.AsType[*remark.Remark](scan.Catch(func() { p.read(f.parse) }))
	fits := fault == nil || fault.Code == remark.CutOff
	return trial{s, p.marks, p.draft.NumEdges(), fits, fault == nil || fits && !s.complete}
}

// isMETIS takes a damaged file too, if many edges are at both ends. At the top of a large file none may be yet.
func (t trial) isMETIS() bool {
	return t.marks >= scan.BeyondChance || t.holds && (t.marks > 1 && t.complete || !t.isTable() && (t.marks > 0 || !t.complete))
}

func (t trial) isSquareMatrix() bool {
	return len(t.header) == 3 && t.header[0] == t.header[1] && t.header[0] > 1 && t.header[2]/t.header[0] <= t.header[0]
}

func (t trial) isMatrixMarket() bool {
	return t.isSquareMatrix() && (t.holds || t.fits && t.rows() >= scan.BeyondChance)
}

// isORLib needs marks in a large file, since almost any numbers fit until they end.
func (t trial) isORLib() bool {
	return t.holds && len(t.header) == 2 && !t.isTable() && t.rows() > fewRows && (t.complete || t.marks >= max(fewRows, t.edges))
}

// isHMETIS needs marks if there are fewer edges than vertices, since most METIS files then fit, even damaged ones.
// It claims a table that counts its rows, which would lose its third column or its header as a list of edges.
func (t trial) isHMETIS() bool {
	return t.holds && (t.marks > 1 || t.header[0] >= t.header[1]) &&
		(!t.isTable() || t.rows() > fewRows && (t.complete || t.header[0] == t.header[1]))
}

// sureFormats names those that the file is surely in. Of a large file it names only the likeliest.
func (s sample) sureFormats() (names []string) {
	for _, f := range []format{metis, matrixMarket, orLib, hMETIS} {
		if s.hasCounts() && (names == nil || s.complete) && f.isSure(f.try(s)) {
			names = append(names, f.name)
		}
	}
	if slices.Equal(names, []string{hMETIS.name}) && s.isTable() {
		names = append(names, "edgelist")
	}
	return names
}

func (f format) resembles(src *scan.Source) bool {
	return slices.Index(sampleOf(src).sureFormats(), f.name) == 0
}

// rulesOut tells a file with the wrong extension, which goes on to detection, from a damaged one, whose own parser is to name the fault.
func (f format) rulesOut(src *scan.Source) bool {
	s := sampleOf(src)
	own, sure := f.try(s), s.sureFormats()
	switch {
	case s.rows() < 0 || s.rows() == 0 && s.header != nil || s.hasCounts() && f.isSure(own):
		return false
	case sure != nil && f.name == metis.name && sure[0] == hMETIS.name: // as a METIS file with a slip may well be
		return s.header[0] > s.header[1] || s.header[0] < int64(s.rows()) || hMETIS.try(s).marks >= scan.BeyondChance
	case sure != nil:
		return !own.fits || metis.try(s).marks > 1
	}
	countsRows := s.hasCounts() && s.header[0] == int64(s.rows()) && s.rows() > fewRows
	hasHeader := own.fits || own.edges >= scan.BeyondChance || countsRows || own.isSquareMatrix()
	return !hasHeader && (slices.Min(s.widths) == slices.Max(s.widths) || 2*s.numeric <= len(s.widths))
}

// read refuses a file that could be in another format, if only its content chose this one.
func (f format) read(src *scan.Source, d *draft.Draft) {
	var names []string
	if head, _ := src.Head(); d.IsGuessed && !bannerOpening.Match(head) {
		names = sampleOf(src).sureFormats()
	}
	if len(names) > 1 {
		src.Whole().Fail(remark.Ambiguous, "these lines of numbers fit two formats; give %v or %v", remark.Flag("format", names[0]), remark.Flag("format", names[1]))
	}
	if names != nil {
		d.Notef(remark.Understood, "read as %s, since the first line counts the others in that way; %v overrules this", f.name, remark.Flag("format"))
	}
	p := &parser{src: src, draft: d}
	p.read(f.parse)
	p.nameVertices()
}
