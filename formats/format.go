package formats

import (
	"bytes"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A Format is a kind of file.
type Format string

// The formats that can be read.
const (
	JSON     Format = "json"     // NetworkX node-link data
	EdgeList Format = "edgelist" // an edge on each line, with spaces or tabs between the fields
	CSV      Format = "csv"      // an edge in each row, with commas, semicolons or tabs
	METIS    Format = "metis"    // a vertex and its neighbors on each line
	DIMACS   Format = "dimacs"   // a "p" line, then the edges; also the files of the PACE challenges
)

// A reader is what is known of one format.
type reader struct {
	format     Format
	extensions string
	// signature matches the opening of a file that can be in no other format.
	signature *regexp.Regexp
	read      func(*source, *draft) error

	// A format that cannot be read has only a title, for its refusal. It is
	// listed because its files might otherwise pass for edge lists.
	title string
}

// opening compiles a signature, which may follow blank lines and comments.
func opening(pattern string) *regexp.Regexp {
	return regexp.MustCompile(`^(?:\s|[#%][^\r\n]*[\r\n])*(?:` + pattern + `)`)
}

const (
	dimacsComments = `(?:c(?:[ \t][^\r\n]*)?[\r\n]\s*)*`
	dotComments    = `(?:/\*(?s:.*?)\*/\s*|//[^\r\n]*\s+)*`
)

// readers is in the order in which signatures are tried.
var readers = []reader{
	{title: "a Matrix Market file", extensions: ".mtx .mm", signature: regexp.MustCompile(`^\s*(?i:%+MatrixMarket)`)},
	{title: "a hypergraph in the hMETIS or PACE format", extensions: ".hgr", signature: opening(dimacsComments + `p[ \t]+hs[ \t]+\d+[ \t]+\d`)},
	{title: "a GraphML or other XML file", extensions: ".graphml .xml .gexf", signature: opening(`<(?:\?xml|!|graphml|gexf|html)`)},
	{title: "a GML file", extensions: ".gml", signature: opening(`(?:(?:Creator|Version)\s[^\r\n]*\s+)*graph\s*\[`)},
	{title: "a Pajek file", extensions: ".net .paj", signature: opening(`\*(?i:network|vertices)\s`)},
	{title: "a DOT file", extensions: ".dot .gv", signature: opening(dotComments + `(?i:(?:strict\s+)?(?:di)?graph)(?:\s+(?:\w+|"[^"]*"))?\s*\{`)},
	{title: "a graph6 or sparse6 file", extensions: ".g6 .s6", signature: opening(`>>(?:graph|sparse)6<<`)},
	{title: "a Cytoscape SIF file", extensions: ".sif"},
	{title: "an adjacency list", extensions: ".adjlist"},

	{format: JSON, extensions: ".json", signature: opening(`(?:\[\s*)?\{\s*"[^"]*"\s*:`), read: readJSON},
	{format: EdgeList, read: readEdgeList},
	{format: CSV, extensions: ".csv .tsv .tab", read: readCSV},
	{format: METIS, extensions: ".graph .metis", read: readMETIS},
	{format: DIMACS, extensions: ".dimacs .col .clq .gr .mis .mwvc", signature: opening(dimacsComments + `p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d`), read: readDIMACS},
}

// Formats lists the formats that can be read.
func Formats() []Format {
	var formats []Format
	for _, r := range readers {
		if r.read != nil {
			formats = append(formats, r.format)
		}
	}
	return formats
}

func formatNames() string {
	var names []string
	for _, format := range Formats() {
		names = append(names, string(format))
	}
	return strings.Join(names, ", ")
}

// chooseReader returns the reader of the given format, which it detects if empty.
func chooseReader(src *source, format Format) (reader, error) {
	if format == "" {
		r, known := recognize(src)
		if known && r.read == nil {
			return r, src.whole().errorf("this is %s, which capcover cannot read; save it in one of the formats %s, "+
				"or give --format if it is in one already", r.title, formatNames())
		}
		if known {
			return r, nil
		}
		var err error
		if format, err = guessFormat(src); err != nil {
			return r, err
		}
	}
	return readers[slices.IndexFunc(readers, func(r reader) bool { return r.format == format })], nil
}

// recognize goes by the extension, unless a signature shows it to be wrong.
func recognize(src *source) (reader, bool) {
	head, _ := src.head()
	extension := extensionOf(src.name)
	at := slices.IndexFunc(readers, func(r reader) bool { return r.signature != nil && r.signature.Match(head) })
	if at < 0 {
		at = slices.IndexFunc(readers, func(r reader) bool { return slices.Contains(strings.Fields(r.extensions), extension) })
	}
	if at < 0 {
		return reader{}, false
	}
	return readers[at], true
}

func extensionOf(name string) string {
	name = strings.ToLower(name)
	return filepath.Ext(strings.TrimSuffix(strings.TrimSuffix(name, ".gz"), ".bz2"))
}

// guessFormat tells apart the formats that have no signature.
func guessFormat(src *source) (Format, error) {
	if looksLikeMETIS(src) {
		return METIS, nil
	}
	lines, declared := sampleLines(src)
	if declared != blanks {
		return CSV, nil
	}
	separator := chooseSeparator(lines)
	if separator == blanks {
		return EdgeList, nil
	}

	// Lines such as "a b 2,5" and "New York,San Jose" split both ways.
	spaced, ambiguous := false, true
	for _, line := range lines {
		first, _, _ := bytes.Cut(line, []byte{separator})
		ambiguous = ambiguous && line[0] != '"' && len(bytes.Fields(first)) > 1 &&
			len(bytes.Fields(line)) == len(bytes.Fields(lines[0]))
		spaced = spaced || bytes.Contains(line, []byte(" ")) || bytes.Contains(line, []byte("\t\t"))
	}
	switch {
	case ambiguous:
		return "", src.whole().errorf("the fields in %s could be separated by spaces (--format edgelist) or by %q (--format csv)",
			quote(lines[0]), separator)
	case separator == '\t' && (!spaced || !hasOneWidth(lines, separator)):
		return EdgeList, nil
	}
	return CSV, nil
}
