package table

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
)

// Not every row that reads as an edge is one. These checks find the headers, second
// tables and sections among the edges once all are read, wherever they stand.

// A block is the rows below a blank line or a comment.
type block struct {
	edge    int     // its first
	heading comment // the last one above it; its text is nil if there is none
}

// noteBlock is for a row that is about to be added.
func (t *edgeTable) noteBlock() {
	if t.draft.NumEdges() == 0 && len(t.comments) > 0 && !t.hasHeader {
		t.lastComment = t.comments[len(t.comments)-1]
	}
	// Where every row has a blank line after it, only a comment starts a block.
	const mostPlain, most = 1000, 100_000
	if len(t.blocks) < mostPlain || t.lastComment.text != nil && len(t.blocks) < most {
		t.blocks = append(t.blocks, block{t.draft.NumEdges(), t.lastComment})
	}
	t.lastComment = comment{}
}

const (
	vertexWords = `ids?|nodes?|vertex|vertices|names?|labels?|weights?|costs?|capacity|capacities|max|copies`
	smallWords  = `the|of|and|with|their|list|table|section|data|attributes|begin`
)

var (
	// columnName matches the folded names of the columns in either kind of table.
	columnName    = regexp.MustCompile(`^(?:` + vertexWords + `|demand|price|value|type)+$`)
	vertexHeading = regexp.MustCompile(`^(?:` + smallWords + `)*(?:` + vertexWords + `)(?:` + vertexWords + `|` + smallWords + `)*$`)
	edgeHeading   = regexp.MustCompile(`^(?:` + smallWords + `)*(?:edges?|links?|arcs)(?:` + smallWords + `|source|target|from|to|uv|` + vertexWords + `)*$`)
)

// words returns the letters and digits of a comment, in lower case.
func (c comment) words() string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, string(c.text))
}

// namesColumns reports whether two words are what a header would have.
func namesColumns(first, second string) bool {
	isColumn := func(word string) bool { return columnName.MatchString(draft.Fold(word)) }
	return isColumn(first) && isColumn(second) || draft.IsAttributeName(second) || NamesPair([]string{first, second})
}

// refuse returns an error, or only adds a notice if --format says that the rows are edges.
func (t *edgeTable) refuse(line int, cause, advice string) error {
	if t.draft.Opts.Format == "" {
		return t.At(line).Errorf("%s; %s, or give %s if all the rows are edges", cause, advice, t.formatFlag())
	}
	t.draft.Notef("line %d: %s, but all the rows were read as edges", line, cause)
	return nil
}

const oneTable = "keep one table in a file, and give a table of vertices with --vertices"

// explainRow names the true cause if the row that failed starts another table.
func (t *edgeTable) explainRow(err error) error {
	cells := unpadded(t.cells)
	if t.draft.NumEdges() < 2 && !t.afterGap || t.Line != t.firstLine || len(cells) == 0 || spells(t.cells, t.keys) {
		return err
	}
	title := comment{text: cells[0]}.words()
	if len(cells) > 1 && namesColumns(string(cells[0]), string(cells[1])) && !slices.ContainsFunc(cells, isNumeral) ||
		len(cells) == 1 && (vertexHeading.MatchString(title) || edgeHeading.MatchString(title)) {
		t.Stop(t.At(t.firstLine).Errorf("this line looks like the start of a second table; %s", oneTable))
		return t.Err
	}
	return err
}

// checkHeadings looks at the comments above the blocks.
func (t *edgeTable) checkHeadings() error {
	if err := t.checkLGL(); err != nil {
		return err
	}
	for i, b := range t.blocks {
		if words := b.heading.words(); b.edge > 0 && vertexHeading.MatchString(words) && words != t.blocks[0].heading.words() {
			return t.refuse(b.heading.line, scan.Quote(b.heading.text)+" looks like the start of a section on vertices", oneTable)
		} else if i == 1 && edgeHeading.MatchString(words) && t.keys[t.ends[0]] == "" && !edgeHeading.MatchString(t.blocks[0].heading.words()) {
			return t.refuse(b.heading.line, "the rows above "+scan.Quote(b.heading.text)+" look like a section on something else", oneTable)
		}
	}
	return nil
}

// checkLGL detects a file in LGL, in which "# a" stands above a neighbor of a and a weight on each line.
func (t *edgeTable) checkLGL() error {
	d := t.draft
	if len(t.keys) != 2 || t.keys[0] != "" || !hasOnlyNumbers(t.sample, 1) || len(t.blocks) == 0 {
		return nil
	}
	namesVertex := false
	for _, b := range t.blocks {
		name := string(scan.Trim(bytes.TrimPrefix(b.heading.text, []byte("#"))))
		if name == "" || strings.ContainsAny(name, " \t") || name == d.Mentioned.Names[d.EndsOf(b.edge)[0]] {
			return nil
		}
		namesVertex = namesVertex || d.Mentioned.Has(name)
	}
	const cause = `this looks like LGL, where "# a" stands above the neighbors of a and their weights`
	hasWords := !hasOnlyNumbers(t.sample, 0)
	hasFractions := slices.ContainsFunc(t.sample, func(row [][]byte) bool { return len(row) > 1 && bytes.ContainsRune(row[1], '.') })
	switch line := t.blocks[0].heading.line; {
	case namesVertex && (hasWords || hasFractions):
		return t.refuse(line, cause, "give --format adjacency to read it so")
	case len(t.blocks) > 1 && (namesVertex || hasWords) || hasFractions:
		d.Notef("line %d: %s, but each row was read as the two ends of an edge", line, cause)
	}
	return nil
}

// checkHeaders looks for a row of two words that have no other edge. It may be a header
// if it is the first row or starts a block, if it names columns, or if the rest are numbers.
func (t *edgeTable) checkHeaders() error {
	d, names := t.draft, t.draft.Mentioned.Names
	isWord := func(name string) bool {
		// IsCount settles most names, and is far quicker than isText.
		return !scan.IsCount(name) && isText([]byte(name)) && name[0] != '(' && (d.Table == nil || !d.Table.Names.Has(name))
	}
	if d.NumEdges() < 2 || t.konect != "" || d.Opts.Header == draft.NoHeader || !slices.ContainsFunc(names, isWord) {
		return nil
	}
	const mostTried, fewWords = 1000, 6
	amongNumbers := len(names) > 2*scan.CountIf(names[:min(len(names), mostTried)], isWord) && !hasMore(names, fewWords, isWord)
	tried, doubtful := 0, -1
	for _, e := range isolatedEdges(d) {
		first, second, line := names[d.EndsOf(e)[0]], names[d.EndsOf(e)[1]], int(d.Lines[e])
		_, startsBlock := slices.BinarySearchFunc(t.blocks, e, func(b block, e int) int { return cmp.Compare(b.edge, e) })
		if tried++; tried > mostTried && !startsBlock || !isWord(first) || !isWord(second) {
			continue
		}
		repeatsTop := t.hasHeader && draft.IsOneOf(first, t.keys) && draft.IsOneOf(second, t.keys)
		// Below an edge from a_start to a_end, such names are those of vertices.
		switch isHeader := namesColumns(first, second) && (!NamesPair(names[:min(2, len(names))]) || !NamesPair([]string{first, second})); {
		case e == 0 && (t.keys[t.ends[0]] != "" || d.Opts.Header != 0 || IsArrow(string(t.sample[0][1]))) && !repeatsTop:
		case e > 0 && startsBlock && len(t.blocks) < d.NumEdges() && (isHeader || repeatsTop):
			return t.refuse(line, fmt.Sprintf("%s and %s look like the header of a second table", scan.Quote(first), scan.Quote(second)), oneTable)
		case e == 0:
			t.noteFirstEdge()
		case doubtful < 0 && (isHeader || repeatsTop || amongNumbers || startsBlock && len(t.blocks) < d.NumEdges() || slices.Equal(d.EndsOf(e), d.EndsOf(0))):
			doubtful = e
		}
	}
	if e := doubtful; e >= 0 {
		d.Notef("line %d was read as an edge between %s and %s; if it is a header, %s",
			d.Lines[e], scan.Quote(names[d.EndsOf(e)[0]]), scan.Quote(names[d.EndsOf(e)[1]]), oneTable)
	}
	return nil
}

func hasMore(names []string, most int, counts func(string) bool) bool {
	return slices.ContainsFunc(names, func(name string) bool {
		if counts(name) {
			most--
		}
		return most < 0
	})
}

func (t *edgeTable) noteFirstEdge() {
	d := t.draft
	d.Notef(`line %d was read as an edge between %s and %s; if it is a header, give --header %[1]d`,
		d.Lines[0], scan.Quote(d.Mentioned.Names[d.Ends[0]]), scan.Quote(d.Mentioned.Names[d.Ends[1]]))
}

// isolatedEdges returns those whose first two ends are in no other edge, but for repeats.
func isolatedEdges(d *draft.Draft) (edges []int) {
	// Vertices are numbered by first mention, so such an edge has the ends u and u+1.
	hasOthers := make([]bool, len(d.Mentioned.Names))
	var unmentioned instance.Vertex
	isFirst := make([]bool, len(hasOthers))
	for e := range d.NumEdges() {
		ends := d.EndsOf(e)
		u, v := ends[0], ends[1]
		isFirst[u] = isFirst[u] || u == unmentioned && v == u+1
		if unmentioned = max(unmentioned, slices.Max(ends)+1); isFirst[u] && v == u+1 {
			edges = append(edges, e)
			continue
		}
		for _, end := range ends {
			hasOthers[end] = true
		}
	}
	return slices.DeleteFunc(edges, func(e int) bool { return hasOthers[d.EndsOf(e)[0]] || hasOthers[d.EndsOf(e)[1]] })
}

// describeBlocks lists the gaps among the rows for the summary, since a second table may start at one.
func (t *edgeTable) describeBlocks() string {
	if len(t.blocks) < 2 || len(t.blocks) == t.draft.NumEdges() && len(t.blocks) > 2 {
		return ""
	}
	var lines []string
	for _, b := range t.blocks[1:] {
		lines = append(lines, fmt.Sprint("line ", t.draft.Lines[b.edge]))
	}
	return "; the edges go on after a gap, at " + scan.JoinSome(lines)
}

// noteTotals reports a last row that starts with "Total" or the like.
func (t *edgeTable) noteTotals(label []byte) {
	d := t.draft
	if d.NumEdges() > 1 && isFilled(label) && totalsLabel.Match(label) && scan.CountIf(t.sample, func(row [][]byte) bool { return hasCell(row, label) }) < 2 {
		d.Notef("line %d, which starts with %s, was read as an edge; delete it if it holds totals", d.Lines[d.NumEdges()-1], scan.Quote(label))
	}
}
