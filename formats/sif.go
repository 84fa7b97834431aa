package formats

import (
	"bytes"
	"maps"
	"regexp"
	"slices"

	"github.com/capcover/capcover/internal/text/number"
)

var sifReader = reader{
	title: "a Cytoscape SIF file", extensions: ".sif",
	resembles: resemblesSIF,
	rulesOut:  func(src *source) bool { return sampleSIF(src).isOtherFormat() },
	read:      readSIF,
}

// A sifParser reads lines of "source kind target...", and lines of one vertex.
type sifParser struct {
	src   *source
	draft *draft
	// tabbed is set if tabs separate the fields, and spaces are part of names.
	tabbed bool
	fields [][]byte
	// The lines that were not read as edges, although they have the words for one.
	comments, loneNames lineTally
}

func readSIF(src *source, d *draft) error {
	if d.isGuessed {
		if !sampleSIF(src).isSurelySIF() {
			return src.whole().errorf("the second field of each line could be the kind of an edge, as in Cytoscape's SIF (--format sif), " +
				"or its other end (--format edgelist, or --format csv for tabs)")
		}
		d.notef("the second field of each line was read as the kind of an edge, as in Cytoscape's SIF; give --format if it is a vertex")
	}
	r := &sifParser{src: src, draft: d, tabbed: hasTabBetweenFields(src)}
	d.vertices.listed, d.vertices.title = true, "the vertices of "+d.file
	for line, ok := src.nextLine(); ok; line, ok = src.nextLine() {
		if err := r.readLine(trim(line)); err != nil {
			return err
		}
	}
	if d.vertices.size() == 0 {
		return src.whole().errorf("the file has no edges")
	}
	if r.comments.count > 0 {
		d.notef("skipped %s (the first on line %d); a line must not start with # or %%",
			number.Count(r.comments.count, "comment that looks like an edge", "comments that look like edges"), r.comments.first)
	}
	if r.loneNames.count > 0 {
		d.notef("read %s of several words (the first on line %d) as a vertex without edges, since tabs separate the fields of this file",
			number.Count(r.loneNames.count, "line", "lines"), r.loneNames.first)
	}
	return nil
}

func (r *sifParser) readLine(line []byte) error {
	at := r.src.line
	r.fields = appendSIFFields(r.fields[:0], line, r.tabbed)
	switch {
	case len(r.fields) == 0:
		return nil
	case isComment(line):
		if len(r.fields) > 2 && !isBlank(line[1]) && !isComment(line[1:]) {
			r.comments.add(at)
		}
		return nil
	case !r.tabbed && bytes.IndexByte(line, '\t') >= 0:
		return r.src.here().errorf("this line has a tab, but spaces separate the fields of the many lines above; use only one of the two")
	case len(r.fields) == 2:
		return r.src.here().errorf(`expected "SOURCE KIND TARGET", but found only %s and %s; is the file cut off?`, quote(r.fields[0]), quote(r.fields[1]))
	case len(r.fields) == 1 && len(appendWords(nil, line)) > 2:
		r.loneNames.add(at)
	}
	names := &r.draft.vertices.names
	source, err := names.Intern(r.fields[0])
	if err != nil {
		return r.src.here().errorf("%w", err)
	}
	for _, name := range r.fields[min(2, len(r.fields)):] {
		target, err := names.Intern(name)
		if err != nil {
			return r.src.here().errorf("%w", err)
		}
		if err := r.draft.addEdge(at, record{}, source, target); err != nil {
			return err
		}
	}
	for list := r.draft.vertices; len(list.lines) < list.size(); {
		list.lines = append(list.lines, int32(at))
	}
	return nil
}

func appendSIFFields(fields [][]byte, line []byte, tabbed bool) [][]byte {
	if !tabbed {
		return appendWords(fields, line)
	}
	for field := range bytes.SplitSeq(line, []byte{'\t'}) {
		if field = trim(field); len(field) > 0 {
			fields = append(fields, field)
		}
	}
	return fields
}

func hasTabBetweenFields(src *source) (found bool) {
	src.lookAhead(func() {
		for line, ok := src.nextLine(); ok && !found && src.pos < farthestLook; line, ok = src.nextLine() {
			line = trim(line)
			found = !isComment(line) && bytes.IndexByte(line, '\t') >= 0
		}
	})
	return found
}

// usualSIFKinds are the kinds in Cytoscape's manual, and those common in pathways.
var usualSIFKinds = []string{
	"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts", "interacts_with", "activates", "inhibits", "binds", "regulates",
}

// A sifSample is the head of a file, taken as SIF.
type sifSample struct {
	sources, kinds, targets map[string]bool
	edgeLines               int
	hasPairs                bool // some line has two fields
	// isTable is set by a header of ends, perhaps in a comment, or by a second
	// field that quotes hold together.
	isTable   bool
	hasCommas bool // outside the fields that tabs separate
}

var commentedEnds = regexp.MustCompile(`^(?:[#%][^\r\n]*\s+)*[#%]\s*(?i:(?:source|from)\w*\s+(?:target|to))`)

func sampleSIF(src *source) sifSample {
	lines := headLines(src)
	tabbed := slices.ContainsFunc(lines, func(line []byte) bool { return bytes.IndexByte(line, '\t') >= 0 })
	s := sifSample{sources: map[string]bool{}, kinds: map[string]bool{}, targets: map[string]bool{}}
	head, _ := src.head()
	s.isTable = commentedEnds.Match(head)
	for _, line := range lines[:min(len(lines), 10*sampleSize)] {
		fields := appendSIFFields(nil, line, tabbed)
		s.hasPairs = s.hasPairs || len(fields) == 2
		s.hasCommas = s.hasCommas || !tabbed && bytes.ContainsAny(line, ",;")
		if len(fields) < 3 {
			continue
		}
		s.isTable = s.isTable || fields[1][0] == '"' && !bytes.HasSuffix(fields[1][1:], []byte(`"`))
		if s.edgeLines++; s.edgeLines == 1 {
			s.isTable = s.isTable || slices.ContainsFunc(fields, func(field []byte) bool { return isOneOf(string(field), sourceNames) })
		}
		s.sources[string(fields[0])], s.kinds[string(fields[1])] = true, true
		for _, target := range fields[2:] {
			s.targets[string(target)] = true
		}
	}
	return s
}

// resemblesSIF leaves "a -> b" to the edge lists, where a number may follow that is no vertex.
func resemblesSIF(src *source) bool {
	s := sampleSIF(src)
	return s.mayBeSIF() && countWords(s.kinds, isArrow) < len(s.kinds)
}

// countWords counts the words of a set that pass a test.
func countWords(words map[string]bool, passes func(string) bool) int {
	return countIf(slices.Collect(maps.Keys(words)), passes)
}

// isEdgeValue reports whether a word may follow the two ends in a list of edges.
func isEdgeValue(word string) bool { return word[0] == '{' || isNumber([]byte(word)) }

func (s sifSample) hasUsualKinds() bool {
	return s.edgeLines > 0 && countWords(s.kinds, func(kind string) bool { return isOneOf(kind, usualSIFKinds) }) == len(s.kinds)
}

// mayBeSIF reports whether the second column has words of its own, which are the
// usual kinds or stand between two columns with names in common.
func (s sifSample) mayBeSIF() bool {
	isVertexOrValue := func(kind string) bool { return s.sources[kind] || s.targets[kind] || isEdgeValue(kind) }
	if s.isTable || countWords(s.kinds, isVertexOrValue) > 0 {
		return false
	}
	isShared := func(name string) bool { return s.sources[name] && (len(s.kinds) == 1 || !isEdgeValue(name)) }
	return s.hasUsualKinds() && (!s.hasPairs || s.edgeLines > 1) || !s.hasPairs && !s.hasCommas && countWords(s.targets, isShared) > 0
}

// isSurelySIF asks also that the kinds are few.
func (s sifSample) isSurelySIF() bool {
	return s.hasUsualKinds() || 2*len(s.kinds) <= s.edgeLines && len(s.kinds) < len(s.sources)
}

// isOtherFormat reports whether a file named as SIF is a table of edges or of numbers.
func (s sifSample) isOtherFormat() bool {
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
