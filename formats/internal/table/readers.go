package table

import (
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/number"
)

// The readers of text. They differ in the name of their format, by which [Table.Read] goes.
var (
	CSVReader        = draft.Reader{Title: "a CSV table", Extensions: ".csv .tsv .tab", RulesOut: hasWordsOnly, Read: readText}
	EdgeListReader   = draft.Reader{Title: "an edge list", Read: readText}
	MatrixReader     = draft.Reader{Title: "an adjacency matrix", Read: readText}
	IncidenceReader  = draft.Reader{Title: "an incidence matrix", Read: readText}
	AdjacencyReader  = draft.Reader{Title: "an adjacency list", Extensions: ".adjlist", Signature: networkXComments, Read: readText}
	HyperedgesReader = draft.Reader{Title: "a list of hyperedges", Read: readText}
	SIFReader        = draft.Reader{Title: "a Cytoscape SIF file", Extensions: ".sif", Resembles: resemblesSIF, Read: readText}
	LGLReader        = draft.Reader{Title: "an LGL file", Extensions: ".lgl", Read: readLGL}
)

// hasWordsOnly lets a file that is named as CSV, but has only blanks between its words, be any format.
func hasWordsOnly(src *scan.Source) bool {
	lines, _ := sampleLines(src)
	return separatorOf(src) == blanks && slices.ContainsFunc(lines, func(line []byte) bool { return len(scan.AppendWords(nil, line)) > 1 })
}

func newTextReader(src *scan.Source, d *draft.Draft) *textReader {
	return &textReader{src: src, hasComments: d.Opts.Comments != draft.None, hasPython: true}
}

func readText(src *scan.Source, d *draft.Draft) {
	for ok := true; ok && src.Line < d.Opts.Header-1; { // what stands above the header may be anything
		_, ok = src.NextLine()
	}
	r := newTextReader(src, d)
	switch {
	case d.Format == "adjacency" || d.Format == "hyperedges":
		r.prepareForLists(d.Format == "adjacency")
	case d.Format == "sif":
		r.prepareForSIF()
	case d.Opts.Format == "edgelist":
		r.separator = blanks
	default:
		r.separator = separatorOf(src)
	}
	if d.Format == "edgelist" && r.separator != blanks && r.separator != '\t' {
		d.Format = "csv"
	}
	Open(r.rows(), d, d.Opts.Header).Read()
}

// Read reads the edges, in the way that the draft's format calls for.
func (t *Table) Read() {
	d := t.draft
	d.Honour("header")
	switch {
	case d.Format == "adjacency" || d.Format == "hyperedges":
		t.readLists(d.Format == "adjacency")
	case d.Format == "sif" && d.Opts.EndsFrom == nil:
		t.readSIF()
	case d.Format == "incidence":
		t.readIncidence()
	case d.Format == "matrix" || t.isMatrix():
		t.readMatrix()
	default:
		t.readEdges()
	}
}

// ReadVertices reads the text of a vertex table into the draft's own.
func ReadVertices(src *scan.Source, d *draft.Draft) {
	r := newTextReader(src, d)
	r.separator = separatorOf(src)
	// In CSV of one column, names may have spaces.
	lines, _ := sampleLines(src)
	hasValues := len(lines) > 0 && slices.ContainsFunc(scan.AppendWords(nil, lines[0]), func(word []byte) bool { return !isText(word) || draft.IsAttributeName(strings.Trim(string(word), `"`)) })
	if r.separator == blanks && !hasValues && scan.ExtensionOf(src.InnerName()) == ".csv" {
		r.separator = ','
	}
	Open(r.rows(), d, 0).ReadVertices()
}

// A Look is what the first rows of a sheet show it to hold.
type Look struct {
	// NamesEnds and NamesValues are set by a header of edges, or of vertices with an attribute.
	NamesEnds, NamesValues bool
	// HasRows is set by two rows, IsTable if they have two cells, and IsLinked by two columns with a name in common.
	HasRows, IsTable, IsLinked bool
}

// Look consumes nothing.
func (t *Table) Look() Look {
	opts, rows := t.draft.Opts, t.sample
	l := Look{HasRows: len(rows) > 1, IsTable: scan.CountIf(rows, func(row *Row) bool { return len(row.filled()) > 1 }) > min(1, len(rows)-1)}
	l.NamesEnds = t.knownRow(func(keys []string, body Sample) bool {
		return namesChosen(keys, opts.EndsFrom...) || opts.EndsFrom == nil && t.headsEnds(keys, body) || headsMatrix(keys, body)
	}) >= 0
	l.NamesValues = t.knownRow(func(keys []string, body Sample) bool {
		column := slices.IndexFunc(keys, func(key string) bool { return t.namesValues([]string{key}) })
		return column >= 0 && len(keys) > 1 && slices.ContainsFunc(body.cells(column), number.IsNumeral)
	}) >= 0
	for column := range min(rows.width(), scan.BeyondChance) {
		l.IsLinked = l.IsLinked || rows.share(column, column+1, isFilled)
	}
	return l
}
