package table

import (
	"bytes"
	"slices"
	"strings"
	"unicode"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
)

// skipToTable consumes what stands above the header, or above the first row.
func (t *edgeTable) skipToTable() error {
	switch given := t.draft.Opts.Header; {
	case given > 0:
		return t.skipToHeader(given)
	case given == draft.NoHeader || NamesBothEnds(t.commentedHeader()):
		return nil
	}
	at := t.findHeader(NamesBothEnds)
	if at > 0 {
		if row := t.rowAbove(at, scan.MaxColumns); row >= 0 {
			return t.At(t.sampleAt[row]).Errorf("line %d looks like the header, but this line above it looks like an edge; "+
				"give --header %[1]d to skip it, or --header none if both are edges", t.sampleAt[at])
		}
	}
	if at < 0 {
		at = t.findHeader(NamesPlainEnds)
		if at < 0 || t.rowAbove(at, scan.MaxColumns) >= 0 {
			at = max(t.findUnknownHeader(marginOf(t.sample[len(t.sample)-1:])+2), t.findNumbersBelowTitle())
		}
	}
	t.skipTitle(t.draft, at)
	return nil
}

// findNumbersBelowTitle returns the first row of a list of numbered edges, if the
// text above it has the wrong width for a header, or else 0.
func (t *edgeTable) findNumbersBelowTitle() int {
	first := slices.IndexFunc(t.sample, func(row [][]byte) bool { return !slices.ContainsFunc(row, isText) })
	if first < 1 || first > scan.LongestTitle || first+2 > len(t.sample) || len(unpadded(t.sample[first-1])) == len(unpadded(t.sample[first])) ||
		!isText(t.sample[first-1][0]) || t.lacksIndexKey(first-1) || t.separator != blanks && len(unpadded(t.sample[first-1])) > 1 ||
		slices.ContainsFunc(t.sample[first:], func(row [][]byte) bool { return slices.ContainsFunc(row, isText) }) {
		return 0
	}
	return first
}

// readHeader settles the keys, and which columns hold the ends.
func (t *edgeTable) readHeader() error {
	given, top := t.draft.Opts.Header, t.topKeys()
	if len(unpadded(t.sample[0])) < 2 {
		t.next()
		return t.At(t.sampleAt[0]).Errorf("an edge needs two ends, but this line has only %s; if it is a title, start it with # or give --header N; "+
			"fields are separated by spaces, or in CSV by commas, semicolons or tabs", scan.Quote(t.sample[0][0]))
	}
	commented := t.commentedHeader()
	switch {
	case given == draft.NoHeader:
		t.setNoHeader()
		return nil
	case given > 0 && given < t.sampleAt[0]:
		if t.keys = commented; commented == nil {
			return t.At(given).Errorf("--header %d: this line does not name the %d columns below it", given, len(top))
		}
		t.findEnds(commented, SourceNames, targetNames)
		return nil
	case t.findEnds(top, SourceNames, targetNames):
		t.skipHeader()
		return t.checkEndsAreUnique()
	case given == 0 && (t.findEnds(commented, SourceNames, targetNames) || NamesPlainEnds(commented[:min(2, len(commented))]) && !NamesPlainEnds(top)):
		t.keys = commented
		return nil
	}
	return t.readUnusualHeader(top)
}

// readUnusualHeader decides on a first row that could also be an edge.
func (t *edgeTable) readUnusualHeader(top []string) error {
	opts := t.draft.Opts
	index := indexColumns(top)
	plain := t.findPlainEnds(top)
	if !plain {
		t.guessEnds(top)
	}
	values := top[max(t.from, t.to)+1:]
	namesValue := slices.ContainsFunc(values, draft.IsAttributeName) || IsChosenName(opts.DemandFrom, values)
	indexed := index > 0 && len(top) > index+1 && len(t.sample) > 1 && isDistinct(t.sample[1:], 0)
	if opts.Header == 0 && !namesValue && !indexed && (t.recurs(top[t.from]) || t.recurs(top[t.to]) || !plain && !t.firstRowStandsOut()) {
		t.setNoHeader()
		return nil
	}

	t.skipHeader()
	notAnEnd := func(key string) bool {
		return draft.IsAttributeName(key) || draft.IsOneOf(key, []string{"", "id", "index", "edge", "vertices"})
	}
	if !plain && (notAnEnd(top[t.from]) || notAnEnd(top[t.to])) {
		return t.Here().Errorf(`the header does not say which columns hold the ends of the edges; name them "source" and "target", ` +
			"or give the file with --vertices if it is a table of vertices")
	}
	if opts.Header == 0 && (!plain || !namesValue && t.looksLikeLaterNames(top[t.from], top[t.to])) {
		t.draft.Notef("line %d was read as a header, with the ends of the edges under %s and %s; give --header none if it is an edge",
			t.firstLine, scan.Quote(top[t.from]), scan.Quote(top[t.to]))
	}
	return t.checkEndsAreUnique()
}

// recurs reports whether a word of the first row is the end of a later edge.
func (t *edgeTable) recurs(word string) bool {
	return t.hasLaterEnd(func(end []byte) bool { return string(end) == word })
}

func (t *edgeTable) hasLaterEnd(matches func(end []byte) bool) bool {
	return slices.ContainsFunc(t.sample[1:], func(row [][]byte) bool {
		return len(row) > max(t.from, t.to) && (matches(row[t.from]) || matches(row[t.to]))
	})
}

// looksLikeLaterNames reports whether two words of the first row are of a kind with
// the ends below: node1 with node7, h1 with s4, and u with w.
func (t *edgeTable) looksLikeLaterNames(first, second string) bool {
	stem := twinStem(first, second)
	return len(t.sample) == 1 || t.hasLaterEnd(func(end []byte) bool {
		switch {
		case !isText(end):
			return false
		case stem == "":
			return len(first) == 1 && len(end) == 1
		}
		return strings.HasPrefix(draft.Fold(string(end)), stem) || len(stem) < shortestStem && scan.IsDigit(end[len(end)-1])
	})
}

// hasDefaultKeys reports whether the first row is 0, 1, ..., as pandas heads
// columns that have no names.
func (t *edgeTable) hasDefaultKeys() bool {
	return len(t.sample) > 1 && string(t.sample[0][0]) == "0" && countsRows(asColumn(t.sample[0]))
}

// firstRowStandsOut reports whether the first row stands out as a header does.
func (t *edgeTable) firstRowStandsOut() bool {
	top := t.sample[0]
	if len(top) <= t.to || slices.ContainsFunc(top, isNumeral) {
		return t.hasDefaultKeys() && !t.hasLaterEnd(isNumeral)
	}
	first, second := string(top[t.from]), string(top[t.to])
	isListed := t.draft.Table != nil && t.draft.Table.Names.Has(first)
	if draft.IsOneOf(string(top[0]), []string{"id"}) || twinStem(first, second) != "" && !t.looksLikeLaterNames(first, second) && !isListed {
		return true
	}
	for column := range top {
		if column != t.from && column != t.to && hasTextAboveNumbers(t.sample, column) {
			return true
		}
	}
	return hasTextAboveNumbers(t.sample, t.to) && (hasTextAboveNumbers(t.sample, t.from) || draft.IsAttributeName(second))
}

// noteDoubtfulFirstRow speaks up if the first edge might be a header of unknown
// names: it numbers the columns as pandas does, or its ends are text that no other edge has.
func (t *edgeTable) noteDoubtfulFirstRow() {
	d := t.draft
	if t.keys[t.from] != "" || t.to != t.from+1 || d.NumEdges() < 2 || d.Table != nil || d.Opts.Header != 0 || t.konect != "" {
		return
	}
	ends := d.EndsOf(0)
	mayNumberColumns := t.separator != blanks && t.hasDefaultKeys()
	isPlainlyVertex := func(v instance.Vertex) bool {
		name := []byte(d.Mentioned.Names[v])
		return draft.IsNumber(name) || tupleLength(name) > 0 || slices.Contains(d.Ends[2:], v)
	}
	if !mayNumberColumns && (isPlainlyVertex(ends[0]) || isPlainlyVertex(ends[1])) {
		return
	}
	d.Notef(`line %d was read as an edge between %s and %s; if it is a header, give --header %[1]d`,
		d.Lines[0], scan.Quote(d.Mentioned.Names[ends[0]]), scan.Quote(d.Mentioned.Names[ends[1]]))
}

// The headers of the columns of ends. The plain ones could also be vertices.
var (
	SourceNames = []string{
		"source", "src", "from", "origin", "source_id", "source_node", "source_name", "source_vertex", "src_id",
		"from_id", "from_node", "from_vertex", "FromNodeId", "start_node", "start_id",
	}
	targetNames = []string{
		"target", "dst", "dest", "destination", "to", "target_id", "target_node", "target_name", "target_vertex", "dst_id",
		"to_id", "to_node", "to_vertex", "ToNodeId", "end_node", "end_id",
	}
	nodePairs  = [][2]string{{"node1", "node2"}, {"vertex1", "vertex2"}, {"node_a", "node_b"}, {"vertex_a", "vertex_b"}}
	plainPairs = [][2]string{
		{"id1", "id2"}, {"u", "v"}, {"i", "j"}, {"start", "end"}, {"tail", "head"},
		{"sender", "receiver"}, {"sender", "recipient"}, {"parent", "child"},
	}
)

// NamesBothEnds reports whether the keys can only be a header of edges.
func NamesBothEnds(keys []string) bool {
	return FindColumn(keys, SourceNames...) >= 0 && FindColumn(keys, targetNames...) >= 0
}

// NamesPlainEnds reports whether the keys have a pair such as u and v.
func NamesPlainEnds(keys []string) bool { return new(edgeTable).findPlainEnds(keys) }

// findEnds reports whether the keys name both ends, and notes their columns if so.
func (t *edgeTable) findEnds(keys, sources, targets []string) bool {
	source, target := preferredColumn(keys, sources), preferredColumn(keys, targets)
	if source < 0 || target < 0 {
		return false
	}
	t.from, t.to = source, target
	return true
}

// findPlainEnds is findEnds for the pairs. Further right than an index and two
// ends, "start" and "end" are more likely times.
func (t *edgeTable) findPlainEnds(keys []string) bool {
	among := func(keys []string) func([2]string) bool {
		return func(pair [2]string) bool { return t.findEnds(keys, pair[:1], pair[1:]) }
	}
	return slices.ContainsFunc(plainPairs, among(keys[:min(len(keys), indexColumns(keys)+3)])) || slices.ContainsFunc(nodePairs, among(keys))
}

// guessEnds takes the first two columns after any index, unless the first of
// them only labels the rows.
func (t *edgeTable) guessEnds(top []string) {
	first := indexColumns(top)
	if first+2 < len(top) && (labelsRows(t.sample[1:], first) || twinStem(top[first+1], top[first+2]) != "") {
		first++
	}
	if first+1 < len(top) {
		t.from, t.to = first, first+1
	}
}

// setNoHeader chooses the ends by the rows alone.
func (t *edgeTable) setNoHeader() {
	t.from, t.to, t.keys = 0, 1, make([]string, len(t.sample[0]))
	switch {
	case all(t.sample, func(row [][]byte) bool { return len(row) > 2 && IsArrow(string(row[1])) }):
		t.to = 2
	case labelsRows(t.sample, 0):
		t.from, t.to = 1, 2
		t.draft.Notef(`column 1 was read as labels of the rows, and columns 2 and 3 as the ends of the edges; a header with "source" and "target" overrules this`)
	}
}

// IsArrow reports whether a word is like the sign in "a -> b" or "a - b".
func IsArrow(word string) bool { return word != "" && strings.Trim(word, "-<=>–—→↔") == "" }

// labelsRows reports whether a column holds the numbers, ids or dates of edges: it
// shares no name with the next two, which are words and have some in common.
func labelsRows(rows [][][]byte, column int) bool {
	if !all(rows, func(row [][]byte) bool { return len(row) > column+2 && isText(row[column+1]) && isText(row[column+2]) }) {
		return false
	}
	labels, seconds := wordsIn(rows, column), wordsIn(rows, column+1)
	return all(rows, func(row [][]byte) bool { return !labels[string(row[column+1])] && !labels[string(row[column+2])] }) &&
		slices.ContainsFunc(rows, func(row [][]byte) bool {
			return seconds[string(row[column+2])] && !bytes.Equal(row[column+1], row[column+2])
		})
}

// twinStem returns "gene" for "Gene 1" and "Gene 2", and "city" for "city_a" and "city_b".
func twinStem(first, second string) string {
	first, second = draft.Fold(first), draft.Fold(second)
	stem := first[:max(0, len(first)-1)]
	isTwin := first == stem+"1" && second == stem+"2" || first == stem+"a" && second == stem+"b" && len(stem) >= shortestStem
	if !isTwin || strings.TrimFunc(stem, unicode.IsLetter) != "" {
		return ""
	}
	return stem
}

// shortestStem is the length from which a stem is a word, and not the "s" of s1, s2 and s3.
const shortestStem = 3

// reservedColumns are those of the ends, and then those of an index or an arrow.
func (t *edgeTable) reservedColumns() []int {
	reserved := []int{t.from, t.to}
	for column := range max(t.from, t.to) {
		if column != t.from && column != t.to && (t.keys[column] == "" || column < indexColumns(t.keys)) {
			reserved = append(reserved, column)
		}
	}
	return reserved
}

func (t *edgeTable) checkEndsAreUnique() error {
	for _, column := range []int{t.from, t.to} {
		if key := t.keys[column]; FindColumn(t.keys[column+1:], key) >= 0 {
			return t.Here().Errorf("two columns are named %s; rename one", scan.Quote(key))
		}
	}
	return nil
}
