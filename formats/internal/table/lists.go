package table

import (
	"bytes"
	"regexp"
	"slices"
	"unicode"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// The readers of lists, which have any number of vertices on a line.
var (
	AdjacencyReader = draft.Reader{
		Title: "an adjacency list", Extensions: ".adjlist .lgl",
		Signature: networkXComments,
		Read:      func(src *scan.Source, d *draft.Draft) error { return readLists(src, d, true) },
	}
	HyperedgesReader = draft.Reader{
		Title: "a list of hyperedges",
		Read:  func(src *scan.Source, d *draft.Draft) error { return readLists(src, d, false) },
	}
)

// networkXComments stand above its adjacency lists: the command, the time and the name.
var networkXComments = regexp.MustCompile(`^#[^\r\n]*\s+# GMT \w{3} \w{3} [^\r\n]*\s+#`)

// A listReader reads lines such as "a b c", "a,b,c" and "a: [b, c]".
type listReader struct {
	rowReader
	draft       *draft.Draft
	isAdjacency bool
	labelled    *regexp.Regexp // how the lines start, or nil if they have no label
	label       []byte         // of the current line
	names       [][]byte       // on it, after the label
}

var (
	// listLabel matches the start of "a: b c", "a:" and "a -> b", but not that of "12:30".
	listLabel        = regexp.MustCompile(`^("[^"]*"|[^",;\t]+?)(?::(?:[ \t]+|$)|[ \t]*-+>[ \t]*)`)
	endsInAttributes = regexp.MustCompile(`\{'[^']*': |[^:>] \{\}$`)
	tabLabel         = regexp.MustCompile(`^([^",;\t]+)\t`)
)

func newListReader(src *scan.Source, d *draft.Draft, isAdjacency bool) *listReader {
	r := &listReader{rowReader: rowReader{Source: src, noDictionary: true}, draft: d, isAdjacency: isAdjacency}
	lines, declared := sampleLines(src)
	lines = slices.DeleteFunc(lines, func(line []byte) bool { return len(line) > scan.LongestTried })
	has := func(text string, least int) bool {
		return slices.ContainsFunc(lines, func(line []byte) bool { return bytes.Count(line, []byte(text)) >= least })
	}
	switch {
	case 2*scan.CountIf(lines, listLabel.Match) > len(lines):
		r.labelled = listLabel
	case has(",", 1) && !has("\t", 2) && 2*scan.CountIf(lines, tabLabel.Match) > len(lines):
		r.labelled = tabLabel
	}
	for i, line := range lines {
		_, lines[i] = r.cutLabel(line)
	}
	if r.separator = declared; declared == blanks {
		r.separator = separatorOfLists(outlines(lines))
	}
	return r
}

// separatorOfLists takes the one that most lines have, since some may have a single name.
// A tab separates alone only if names have spaces.
func separatorOfLists(lines [][]byte) byte {
	count := func(separators string) int {
		return scan.CountIf(lines, func(line []byte) bool { return bytes.ContainsAny(line, separators) })
	}
	best, most := blanks, 0
	for _, separator := range []byte("\t;,|") {
		if n := count(string(separator)); n > most && 2*n >= count(" \t;,|") {
			best, most = separator, n
		}
	}
	if best == '\t' && !slices.ContainsFunc(lines, func(line []byte) bool {
		return bytes.IndexByte(line, ' ') >= 0 && bytes.ContainsFunc(line, unicode.IsLetter)
	}) {
		return blanks
	}
	return best
}

// cutLabel also removes the brackets around the rest.
func (r *listReader) cutLabel(line []byte) (label, rest []byte) {
	if rest = line; r.labelled != nil {
		if match := r.labelled.FindSubmatch(line); match != nil {
			label, rest = bytes.Trim(scan.Trim(match[1]), `"`), line[len(match[0]):]
		}
	}
	if last := len(rest) - 1; last > 0 && bytes.IndexAny(rest[1:], "()[]{}") == last-1 && slices.Contains([]string{"[]", "{}", "()"}, string([]byte{rest[0], rest[last]})) &&
		(rest[0] != '(' || !r.isAdjacency || label != nil) { // alone, (0, 1) is a vertex without neighbors
		rest = bytes.ReplaceAll(rest[1:last], []byte("'"), []byte(`"`))
	}
	return label, rest
}

// nextList reads a line that is neither a comment nor empty, and reports whether there was one.
func (r *listReader) nextList() bool {
	for line, ok := r.NextLine(); ok; line, ok = r.NextLine() {
		if line = scan.Trim(line); len(line) == 0 || scan.IsComment(line) || isDecoration(line) || r.Line == 1 && separatorLine.Match(line) {
			continue
		}
		if r.firstLine = r.Line; bytes.HasSuffix(line, []byte("}")) && endsInAttributes.Match(line) {
			r.fail("a list of vertices cannot hold attributes, as NetworkX's edge lists and multi-line adjacency lists do; " +
				"give --format edgelist for the one, and save the other as an edge list")
			return false
		}
		label, rest := r.cutLabel(line)
		r.label = append(r.label[:0], label...)
		r.split(rest)
		if r.names = slices.DeleteFunc(r.cells, func(cell []byte) bool { return len(cell) == 0 }); len(r.names)+len(label) > 0 {
			return r.Err == nil
		}
	}
	return false
}

func readLists(src *scan.Source, d *draft.Draft, isAdjacency bool) error {
	if isAdjacency && isLGL(src) {
		return readLGL(src, d)
	}
	head, _ := src.Head()
	byNetworkX := networkXComments.Match(head) // which lists each edge once
	r := newListReader(src, d, isAdjacency)
	r.skipHeader()
	var first []int64 // the first line, if it is all counts
	lines, firstLine, widest := 0, 0, 0
	for ; r.nextList(); lines++ {
		if widest = max(widest, len(r.names)); lines == 0 && len(r.label) == 0 {
			first, firstLine = scan.ParseCounts(r.names), r.firstLine
		}
		if err := r.addList(); err != nil {
			return err
		}
	}
	if lines == 0 {
		return src.Whole().Errorf("the file has no edges")
	}
	if d.EdgeColumns = "each line is an edge"; isAdjacency {
		d.EdgeColumns = "each line is a vertex and its neighbors"
		if !byNetworkX {
			d.DropMirrors()
		}
	} else if r.labelled != nil {
		d.EdgeColumns += "; unused: the label at its start"
	}
	if d.Opts.Header == 0 && lines > 1 && (r.mayBeSize(first, lines) || r.separator != blanks && len(first) == widest && countsUp(first)) {
		d.Notef("line %d was read as a list of vertices; give --header %[1]d if it is the size of the graph, or a header", firstLine)
	}
	return r.checkNames()
}

// skipHeader goes by the flag, or by names such as "node,neighbors" and "node1,node2,node3".
func (r *listReader) skipHeader() {
	header := r.draft.Opts.Header
	if header == 0 {
		var rows [][][]byte
		line := 0
		r.lenient = true
		r.LookAhead(func() {
			for len(rows) < scan.SampleSize && r.Pos < scan.LongestTried && r.nextList() {
				if len(rows) == 0 {
					line = r.firstLine
				}
				row := [][]byte{bytes.Clone(r.label)}[:min(1, len(r.label))]
				for _, name := range r.names {
					row = append(row, bytes.Clone(name))
				}
				rows = append(rows, row)
			}
		})
		if r.lenient = false; len(rows) > 1 && headsLists(rows) {
			header = line
			r.draft.Notef("line %d was read as a header; give --header none if it is a list of vertices", line)
		}
	}
	for ok := true; ok && r.Line < header; {
		_, ok = r.NextLine()
	}
}

var listWords = []string{"neighbors", "neighbours", "adjacent", "adjacency", "targets", "vertices", "nodes", "members"}

func headsLists(rows [][][]byte) bool {
	keys := keysOf(rows[0])
	recurs := slices.ContainsFunc(rows[1:], func(row [][]byte) bool {
		return slices.ContainsFunc(rows[0], func(key []byte) bool { return hasCell(row, key) })
	})
	return len(keys) <= scan.SampleSize && !recurs && (FindColumn(keys, listWords...) >= 0 || IsHeader(draft.Options{}, rows))
}

func (r *listReader) addList() error {
	d, names := r.draft, r.names
	switch {
	case r.isAdjacency:
	case len(names) == 0:
		return r.At(r.firstLine).Errorf("the edge %s has no ends", scan.Quote(r.label))
	default:
		return d.AddNamedEdge(r.firstLine, draft.Record{}, names...)
	}
	vertex := r.label
	if len(vertex) == 0 {
		vertex, names = names[0], names[1:]
	}
	if _, err := d.Mentioned.Intern(vertex); err != nil {
		return r.At(r.firstLine).Errorf("%w", err)
	}
	for _, neighbor := range names {
		if err := d.AddNamedEdge(r.firstLine, draft.Record{}, vertex, neighbor); err != nil {
			return err
		}
	}
	return nil
}

// mayBeSize reports whether the numbers on the first line count the lines below, or the vertices.
func (r *listReader) mayBeSize(first []int64, lines int) bool {
	d := r.draft
	switch vertices := int64(len(d.Mentioned.Names)); len(first) {
	case 1:
		return first[0] == int64(lines-1) || first[0] == vertices-1
	case 2:
		return slices.Contains(first, int64(lines-1)) || r.isAdjacency && slices.Contains(first, int64(d.NumEdges()-1)) && slices.Min(first) > 1
	}
	return false
}

// countsUp reports whether numbers are 0, 1 and so on, as in the header that pandas writes.
func countsUp(numbers []int64) bool {
	for i, n := range numbers {
		if n != int64(i) {
			return false
		}
	}
	return len(numbers) > 1
}

// checkNames takes 3.0 for 3, as pandas writes it in the columns that have gaps.
func (r *listReader) checkNames() error {
	d := r.draft
	switch {
	case d.Table != nil:
		return respellAsInTable(d)
	case slices.ContainsFunc(d.Mentioned.Names, func(name string) bool { return wholeNumber(name) != name && d.Mentioned.Has(wholeNumber(name)) }):
		if err := respell(d, wholeNumber); err != nil {
			return err
		}
	}
	noteSimilarNames(d)
	noteDamagedNames(d)
	return nil
}
