// Package sif reads Cytoscape's simple interaction format.
package sif

import (
	"bytes"
	"maps"
	"regexp"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
	"github.com/capcover/capcover/internal/text/number"
)

// Reader is for the table of formats.
var Reader = draft.Reader{
	Title: "a Cytoscape SIF file", Extensions: ".sif",
	Resembles: resembles,
	RulesOut:  func(src *scan.Source) bool { return takeSample(src).isOtherFormat() },
	Read:      read,
}

// A parser reads lines of "source kind target...", and lines of one vertex.
type parser struct {
	src   *scan.Source
	draft *draft.Draft
	// tabbed is set if tabs separate the fields, and spaces are part of names.
	tabbed bool
	fields [][]byte
	// The lines that were not read as edges, although they have the words for one.
	comments, loneNames scan.LineTally
	// scores are the lines with a number after the target, and score is the first such.
	scores scan.LineTally
	score  string
	header []byte
}

func read(src *scan.Source, d *draft.Draft) error {
	s, tabbed := takeSample(src), hasTabBetweenFields(src)
	hasHeader := d.Opts.Header > 0 || d.Opts.Header == 0 && s.hasHeader()
	if d.Opts.EndsFrom != nil || hasHeader && d.Opts.Header == 0 && len(s.first) > 3 {
		return readAsTable(src, d, tabbed, s.hasHeader())
	}
	if d.IsGuessed {
		if !s.isSurelySIF() && !s.hasHeader() {
			return src.Whole().Errorf("the second field of each line could be the kind of an edge, as in Cytoscape's SIF (--format sif), " +
				"or its other end (--ends-from 1,2)")
		}
		d.Notef("the second field of each line was read as the kind of an edge, as in Cytoscape's SIF; give --format if it is a vertex")
	}
	r := &parser{src: src, draft: d, tabbed: tabbed}
	d.EdgeColumns = "ends from field 1 and each field from 3 on; unused: field 2"
	if hasHeader {
		r.skipHeader()
	} else if d.Opts.Header == 0 && s.mayHaveHeader() && s.edgeLines > len(s.kinds) {
		d.Notef("the first line, from %s to %s, was read as an edge; if it is a header, give --header with its number", scan.Quote(s.first[0]), scan.Quote(s.first[2]))
	}
	d.Vertices.Listed, d.Vertices.Title = true, "the vertices of "+d.File
	for line, ok := src.NextLine(); ok; line, ok = src.NextLine() {
		if err := r.readLine(scan.Trim(line)); err != nil {
			return err
		}
	}
	if d.Vertices.Size() == 0 {
		return src.Whole().Errorf("the file has no edges")
	}
	if r.comments.Count > 0 {
		d.Notef("skipped %s (the first on line %d); a line must not start with # or %%",
			number.Count(r.comments.Count, "comment that looks like an edge", "comments that look like edges"), r.comments.First)
	}
	if r.loneNames.Count > 0 {
		d.Notef("read %s of several words (the first on line %d) as a vertex without edges, since tabs separate the fields of this file",
			number.Count(r.loneNames.Count, "line", "lines"), r.loneNames.First)
	}
	if r.scores.Count > 0 {
		d.Notef("read the number %s (line %d) as a vertex, as SIF has it; if it is a score, give --ends-from 1,3", scan.Quote(r.score), r.scores.First)
	}
	return nil
}

// readAsTable is for a file whose fields after the third are not all ends.
func readAsTable(src *scan.Source, d *draft.Draft, tabbed, hasHeader bool) error {
	separator := byte(' ')
	if tabbed {
		separator = '\t'
	}
	rows := table.Open(src, separator)
	if d.Opts.EndsFrom == nil {
		d.Opts.EndsFrom = []string{"1", "3"}
	}
	if hasHeader && d.Opts.Header == 0 {
		d.Opts.Header = rows.TopLine()
	}
	return table.ReadEdges(rows, d)
}

// skipHeader consumes the line that the user gave, or else the first that could be an edge.
func (r *parser) skipHeader() {
	given := r.draft.Opts.Header
	for line, ok := r.src.NextLine(); ok; line, ok = r.src.NextLine() {
		line = scan.Trim(line)
		if r.src.Line == given || given == 0 && !scan.IsComment(line) && len(appendFields(nil, line, r.tabbed)) > 2 {
			r.header = bytes.Clone(line)
			if given == 0 {
				r.draft.Notef("line %d, %s, was read as a header; give --header none if it is an edge", r.src.Line, scan.Quote(line))
			}
			return
		}
	}
}

func (r *parser) readLine(line []byte) error {
	at := r.src.Line
	r.fields = appendFields(r.fields[:0], line, r.tabbed)
	switch {
	case len(r.fields) == 0:
		return nil
	case scan.IsComment(line):
		if len(r.fields) > 2 && !scan.IsBlank(line[1]) && !scan.IsComment(line[1:]) {
			r.comments.Add(at)
		}
		return nil
	case !r.tabbed && bytes.IndexByte(line, '\t') >= 0:
		return r.src.Here().Errorf("this line has a tab, but spaces separate the fields of the many lines above; use only one of the two")
	case len(r.fields) == 2:
		return r.src.Here().Errorf(`expected "SOURCE KIND TARGET", but found only %s and %s; is the file cut off?`, scan.Quote(r.fields[0]), scan.Quote(r.fields[1]))
	case len(r.fields) == 1 && len(scan.AppendWords(nil, line)) > 2:
		r.loneNames.Add(at)
	case bytes.Equal(line, r.header):
		return r.src.Here().Errorf("the header appears again; delete it, since a file holds one table")
	case len(r.fields) > 3 && r.scores.Count == 0:
		// Among numbered vertices, only a fraction or a sign stands out.
		if i := slices.IndexFunc(r.fields[3:], func(field []byte) bool {
			return draft.IsNumber(field) && (!scan.IsCount(field) || !draft.IsNumber(r.fields[2]))
		}); i >= 0 {
			r.score = string(r.fields[3+i])
			r.scores.Add(at)
		}
	}
	names := &r.draft.Vertices.Names
	source, err := names.Intern(r.fields[0])
	if err != nil {
		return r.src.Here().Errorf("%w", err)
	}
	for _, name := range r.fields[min(2, len(r.fields)):] {
		target, err := names.Intern(name)
		if err != nil {
			return r.src.Here().Errorf("%w", err)
		}
		if err := r.draft.AddEdge(at, draft.Record{}, source, target); err != nil {
			return err
		}
	}
	for list := r.draft.Vertices; len(list.Lines) < list.Size(); {
		list.Lines = append(list.Lines, int32(at))
	}
	return nil
}

func appendFields(fields [][]byte, line []byte, tabbed bool) [][]byte {
	if !tabbed {
		return scan.AppendWords(fields, line)
	}
	for field := range bytes.SplitSeq(line, []byte{'\t'}) {
		if field = scan.Trim(field); len(field) > 0 {
			fields = append(fields, field)
		}
	}
	return fields
}

func hasTabBetweenFields(src *scan.Source) (found bool) {
	src.LookAhead(func() {
		for line, ok := src.NextLine(); ok && !found && src.Pos < scan.FarthestLook; line, ok = src.NextLine() {
			line = scan.Trim(line)
			found = !scan.IsComment(line) && bytes.IndexByte(line, '\t') >= 0
		}
	})
	return found
}

// usualKinds are the kinds in Cytoscape's manual, and those common in pathways.
var usualKinds = []string{
	"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts", "interacts_with", "activates", "inhibits", "binds", "regulates",
}

// A sample is the head of a file, taken as SIF.
type sample struct {
	sources, kinds, targets map[string]bool
	edgeLines               int
	hasPairs                bool // some line has two fields
	// isTable is set by a header of ends, perhaps in a comment, or by a second
	// field that quotes hold together.
	isTable   bool
	hasCommas bool // outside the fields that tabs separate

	first       []string // the fields of the first line with an edge
	firstRecurs bool     // a later line has one of the first three
}

// kindColumn matches the folded names of the column between the ends.
var kindColumn = regexp.MustCompile(`^(?:interaction|relation(?:ship)?|edge|link|predicate|kind|type)(?:type)?$`)

// mayHaveHeader reports whether the first edge has nothing in common with the others.
func (s sample) mayHaveHeader() bool {
	return s.edgeLines > 1 && !s.firstRecurs && !draft.IsOneOf(s.first[1], usualKinds)
}

func (s sample) hasHeader() bool {
	return s.mayHaveHeader() && kindColumn.MatchString(draft.Fold(s.first[1]))
}

var commentedEnds = regexp.MustCompile(`^(?:[#%][^\r\n]*\s+)*[#%]\s*(?i:(?:source|from)\w*\s+(?:target|to))`)

func takeSample(src *scan.Source) sample {
	lines := scan.HeadLines(src)
	tabbed := slices.ContainsFunc(lines, func(line []byte) bool { return bytes.IndexByte(line, '\t') >= 0 })
	s := sample{sources: map[string]bool{}, kinds: map[string]bool{}, targets: map[string]bool{}}
	head, _ := src.Head()
	s.isTable = commentedEnds.Match(head)
	for _, line := range lines[:min(len(lines), 10*scan.SampleSize)] {
		fields := appendFields(nil, line, tabbed)
		s.hasPairs = s.hasPairs || len(fields) == 2
		s.hasCommas = s.hasCommas || !tabbed && bytes.ContainsAny(line, ",;")
		if len(fields) < 3 {
			continue
		}
		s.isTable = s.isTable || fields[1][0] == '"' && !bytes.HasSuffix(fields[1][1:], []byte(`"`))
		if s.edgeLines++; s.edgeLines == 1 {
			for _, field := range fields {
				s.first = append(s.first, string(field))
			}
			s.isTable = s.isTable || table.NamesSource(s.first)
		}
		s.firstRecurs = s.firstRecurs || s.edgeLines > 1 && !bytes.Equal(line, lines[0]) && slices.ContainsFunc(fields, func(field []byte) bool {
			return slices.Contains(s.first[:3], string(field))
		})
		s.sources[string(fields[0])], s.kinds[string(fields[1])] = true, true
		for _, target := range fields[2:] {
			s.targets[string(target)] = true
		}
	}
	return s
}

// resembles leaves "a -> b" to the edge lists, where a number may follow that is no vertex.
func resembles(src *scan.Source) bool {
	s := takeSample(src)
	return s.mayBeSIF() && countWords(s.kinds, table.IsArrow) < len(s.kinds)
}

// countWords counts the words of a set that pass a test.
func countWords(words map[string]bool, passes func(string) bool) int {
	return scan.CountIf(slices.Collect(maps.Keys(words)), passes)
}

// isEdgeValue reports whether a word may follow the two ends in a list of edges.
func isEdgeValue(word string) bool { return word[0] == '{' || draft.IsNumber([]byte(word)) }

func (s sample) hasUsualKinds() bool {
	return s.edgeLines > 0 && countWords(s.kinds, func(kind string) bool { return draft.IsOneOf(kind, usualKinds) }) == len(s.kinds)
}

// mayBeSIF reports whether the second column has words of its own, which are the
// usual kinds or stand between two columns with names in common.
func (s sample) mayBeSIF() bool {
	isVertexOrValue := func(kind string) bool { return s.sources[kind] || s.targets[kind] || isEdgeValue(kind) }
	if s.isTable || countWords(s.kinds, isVertexOrValue) > 0 {
		return false
	}
	isShared := func(name string) bool { return s.sources[name] && (len(s.kinds) == 1 || !isEdgeValue(name)) }
	return s.hasUsualKinds() && (!s.hasPairs || s.edgeLines > 1) || !s.hasPairs && !s.hasCommas && countWords(s.targets, isShared) > 0
}

// isSurelySIF asks also that the kinds are few.
func (s sample) isSurelySIF() bool {
	return s.hasUsualKinds() || 2*len(s.kinds) <= s.edgeLines && len(s.kinds) < len(s.sources)
}

// isOtherFormat reports whether a file named as SIF is a table of edges or of numbers.
func (s sample) isOtherFormat() bool {
	switch {
	case s.mayBeSIF():
		return false
	case s.edgeLines == 0:
		return s.hasPairs || s.hasCommas
	}
	inSources := func(word string) bool { return s.sources[word] }
	// Numbered vertices have words between them, and named ones may have 1 or -1.
	numbered := countWords(s.sources, isEdgeValue) == len(s.sources) && countWords(s.kinds, isEdgeValue) == 0
	return s.isTable || countWords(s.kinds, inSources) > countWords(s.targets, inSources) ||
		!numbered && countWords(s.targets, isEdgeValue) == len(s.targets)
}
