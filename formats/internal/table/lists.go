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
	isIndexed   bool           // the first cell of each row is its label
	hasCorner   bool           // the current row starts with an empty cell
	names       [][]byte       // on it, after the label
}

var (
	// listLabel matches the start of "a: b c", "a:" and "a -> b", but not that of "12:30".
	listLabel        = regexp.MustCompile(`^("[^"]*"|[^",;\t]+?)(?::(?:[ \t]+|$)|[ \t]*-+>[ \t]*)`)
	endsInAttributes = regexp.MustCompile(`\{'[^']*': |[^:>] \{\}$`)
	colonLabel       = regexp.MustCompile(`^([^",;:\s]+):`)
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
	case len(lines) > 1 && !has(":", 2) && scan.CountIf(lines, colonLabel.Match) == len(lines):
		r.labelled = colonLabel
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
		rest = unbracketed(rest)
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
		r.hasCorner = len(r.cells) > 1 && len(r.cells[0]) == 0
		r.takeLabelCell()
		if r.names = slices.DeleteFunc(r.cells, func(cell []byte) bool { return len(cell) == 0 }); len(r.names)+len(r.label) > 0 {
			return r.Err == nil
		}
	}
	return false
}

// takeLabelCell is for the tables of pandas, whose rows have an index, or a name and a whole list in one cell.
func (r *listReader) takeLabelCell() {
	holdsList := len(r.cells) == 2 && bytes.HasPrefix(r.cells[1], []byte("[")) && bytes.HasSuffix(r.cells[1], []byte("]")) && !bytes.HasPrefix(r.cells[0], []byte("["))
	if len(r.label) > 0 || len(r.cells) == 0 || !holdsList && !r.isIndexed {
		return
	}
	r.label = append(r.label, r.cells[0]...)
	if r.cells = slices.Delete(r.cells, 0, 1); holdsList {
		r.cells = cellsOf(unbracketed(r.cells[0]), ',')
	}
}

func unbracketed(list []byte) []byte {
	return bytes.ReplaceAll(list[1:len(list)-1], []byte("'"), []byte(`"`))
}

func readLists(src *scan.Source, d *draft.Draft, isAdjacency bool) error {
	if isAdjacency && isLGL(src, d) {
		return readLGL(src, d)
	}
	head, _ := src.Head()
	byNetworkX := networkXComments.Match(head) // which lists each edge once, and writes no header
	r := newListReader(src, d, isAdjacency)
	asksHeader := d.Opts.Header == 0 && !byNetworkX && !r.skipKnownHeader()
	for ok := true; ok && r.Line < d.Opts.Header; {
		_, ok = r.NextLine()
	}
	var top listTop
	for r.nextList() {
		if err := r.addList(); err != nil {
			return err
		}
		top.add(r)
	}
	if top.lines == 0 {
		return src.Whole().Errorf("the file has no edges")
	}
	if asksHeader && top.mayBeHeader(r) {
		d.Notef("line %d was read as a list of vertices; give --header N to skip N lines, such as --header %[1]d if it is a title, a header or a size", top.line)
	}
	if err := CheckNames(d); err != nil {
		return err
	}
	if d.EdgeColumns = "each line is an edge"; isAdjacency {
		d.EdgeColumns = "each line is a vertex and its neighbors"
	} else if top.hasLabels {
		d.EdgeColumns += "; unused: the label at its start"
	}
	if isAdjacency && !byNetworkX {
		d.DropMirrors()
	}
	return nil
}

func (r *listReader) addList() error {
	d, names := r.draft, r.names
	switch {
	case opensList(r.label) || len(names) > 0 && opensList(names[0]):
		return r.At(r.firstLine).Errorf("this line has an open bracket; put each list on a line of its own, or save them all as JSON")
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

// opensList finds the pieces of a list or a dictionary that Python has printed.
func opensList(name []byte) bool {
	return len(name) > 0 && (name[0] == '{' || name[0] == '[') && !bytes.ContainsAny(name, "]}")
}
