package formats

import (
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/dot"
	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/gml"
	"github.com/capcover/capcover/formats/internal/graph6"
	"github.com/capcover/capcover/formats/internal/graphml"
	"github.com/capcover/capcover/formats/internal/json"
	"github.com/capcover/capcover/formats/internal/numbered"
	"github.com/capcover/capcover/formats/internal/pajek"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
	"github.com/capcover/capcover/formats/internal/write"
	"github.com/capcover/capcover/formats/internal/xlsx"
	"github.com/capcover/capcover/remark"
)

// A Format is a kind of file.
type Format string

// The formats that can be read.
const (
	JSON         Format = "json"     // NetworkX node-link data, and the other usual shapes
	CSV          Format = "csv"      // an edge in each row, with commas, semicolons or tabs
	EdgeList     Format = "edgelist" // an edge on each line, with spaces or tabs between the fields; also SNAP and KONECT
	Matrix       Format = "matrix"   // an adjacency matrix in a table
	XLSX         Format = "xlsx"     // a workbook with a sheet of edges, and perhaps one of vertices
	GraphML      Format = "graphml"
	GML          Format = "gml"
	DOT          Format = "dot"        // the language of Graphviz
	Pajek        Format = "pajek"      // .net and .paj
	SIF          Format = "sif"        // Cytoscape's simple interactions
	MatrixMarket Format = "mtx"        // a sparse or dense adjacency matrix
	METIS        Format = "metis"      // a vertex and its neighbors on each line
	HMETIS       Format = "hmetis"     // a hyperedge on each line; also the hitting set files of PACE
	DIMACS       Format = "dimacs"     // a "p" line, then the edges; also the graph files of PACE
	Graph6       Format = "graph6"     // a graph on each line, in nauty's graph6 or sparse6
	ORLib        Format = "orlib"      // set cover, as in OR-Library: a vertex for each column, and an edge for each row
	GEXF         Format = "gexf"       // Gephi's XML
	Adjacency    Format = "adjacency"  // a vertex and its neighbors on each line, by name
	Hyperedges   Format = "hyperedges" // all the ends of an edge on each line, by name
	Incidence    Format = "incidence"  // a table of 0 and 1, with a row for each edge and a column for each vertex
	LGL          Format = "lgl"        // the neighbors of each vertex below its name
)

// A formatEntry is a line of the table of formats.
type formatEntry struct {
	name Format // empty for one that is only known so that it can be refused
	// turn orders detection, lowest first. If a file in format A could pass for
	// format B, A must have the lower turn.
	turn   int
	reader *draft.Reader
	writer *write.Writer // nil if there is none
}

// formatTable is in the order in which users see the formats.
var formatTable = []formatEntry{
	{JSON, 70, &json.Reader, &json.Writer},
	{CSV, 130, &table.CSVReader, &table.CSVWriter},
	{EdgeList, 140, &table.EdgeListReader, &table.EdgeListWriter},
	{Matrix, 110, &table.MatrixReader, nil},
	{XLSX, 0, &xlsx.Reader, nil},
	{GraphML, 20, &graphml.Reader, &graphml.Writer},
	{GML, 30, &gml.Reader, nil},
	{DOT, 50, &dot.Reader, &dot.Writer},
	{Pajek, 40, &pajek.Reader, nil},
	{SIF, 120, &table.SIFReader, nil},
	{MatrixMarket, 10, &numbered.MatrixMarketReader, nil},
	{METIS, 80, &numbered.METISReader, nil},
	{HMETIS, 90, &numbered.HMETISReader, nil},
	{DIMACS, 100, &numbered.DIMACSReader, nil},
	{Graph6, 60, &graph6.Reader, nil},
	{ORLib, 95, &numbered.ORLibReader, nil},
	{GEXF, 15, &graphml.GEXFReader, nil},
	{Adjacency, 150, &table.AdjacencyReader, nil},
	{Hyperedges, 160, &table.HyperedgesReader, nil},
	{Incidence, 170, &table.IncidenceReader, nil},
	{LGL, 180, &table.LGLReader, nil},
	// These might otherwise pass for lists of edges.
	{"", 200, &draft.Reader{Title: "XML other than GraphML or GEXF", Signature: scan.Opening(`<(?:\?xml|!|html)`)}, nil},
	{"", 220, &draft.Reader{Title: "a GDF, TGF or VNA file", Extensions: ".gdf .tgf .vna", Signature: scan.Opening(`nodedef>`)}, nil},
}

// Formats lists the formats that can be read.
func Formats() (names []Format) {
	for _, f := range formatTable {
		if f.name != "" {
			names = append(names, f.name)
		}
	}
	return names
}

func formatNames() string {
	var names []string
	for _, format := range Formats() {
		names = append(names, string(format))
	}
	return strings.Join(names, ", ")
}

// chooseReader sets the draft's format to that of the options, or else detects it, and returns its reader.
func chooseReader(src *scan.Source, d *draft.Draft) *draft.Reader {
	given, named := Format(d.Opts.Format), formatByExtension(src.InnerName())
	f := detect(src, given, d.Opts.EndsFrom != nil)
	d.Format, d.IsGuessed = string(f.name), given == "" && named != f
	// These say what the rows of a table mean, whatever holds them.
	isMeaning := slices.Contains([]Format{Matrix, Incidence, Adjacency, Hyperedges}, given)
	switch head, _ := src.Head(); {
	case f.reader.Read == nil:
		src.Whole().Failf("this is %s, which capcover cannot read; save it in one of the formats %s, "+
			"or give %v if it is in one already", f.reader.Title, formatNames(), remark.Flag("format"))
	case isMeaning && src.Workbook != nil:
		return &xlsx.Reader
	case isMeaning && (json.Reader.Signature.Match(head) || json.Reader.Resembles(src)):
		return &json.Reader
	case (src.Workbook != nil) != (f.name == XLSX):
		src.Whole().Fail(remark.Unmatched, "this is not %s; leave out %v, or give the right one", f.reader.Title, remark.Flag("format"))
	// It is usual to name any table as CSV.
	case d.IsGuessed && named != nil && (named.name != CSV || f.name != EdgeList):
		d.Notef(remark.Understood, "read as %s, although the name ends in %s; %v overrules this", f.reader.Title, scan.ExtensionOf(src.InnerName()), remark.Flag("format"))
	}
	return f.reader
}

// detect goes by the option, then by a signature, then by an extension that
// the content allows, and then by what the content resembles. All else is a table.
func detect(src *scan.Source, given Format, hasColumns bool) *formatEntry {
	if given != "" {
		return formatNamed(given)
	}
	if f := formatBySignature(src); f != nil {
		return f
	}
	if f := formatByExtension(src.InnerName()); f != nil && (f.reader.RulesOut == nil || !f.reader.RulesOut(src)) {
		return f
	}
	if f := findFormat(func(r *draft.Reader) bool { return r.Resembles != nil && r.Resembles(src) }); f != nil &&
		(!hasColumns || !slices.Contains([]Format{METIS, HMETIS, MatrixMarket, SIF}, f.name)) { // a table may resemble these
		return f
	}
	return formatNamed(EdgeList)
}

func formatBySignature(src *scan.Source) *formatEntry {
	if src.Workbook != nil {
		return formatNamed(XLSX)
	}
	head, _ := src.Head()
	return findFormat(func(r *draft.Reader) bool { return r.Signature != nil && r.Signature.Match(head) })
}

func formatByExtension(name string) *formatEntry {
	extension := scan.ExtensionOf(name)
	return findFormat(func(r *draft.Reader) bool { return slices.Contains(strings.Fields(r.Extensions), extension) })
}

func formatNamed(name Format) *formatEntry {
	return &formatsInTurn[slices.IndexFunc(formatsInTurn, func(f formatEntry) bool { return f.name == name })]
}

var formatsInTurn = slices.SortedFunc(slices.Values(formatTable), func(a, b formatEntry) int { return a.turn - b.turn })

// findFormat returns the first in turn whose reader matches, or nil.
func findFormat(matches func(*draft.Reader) bool) *formatEntry {
	if at := slices.IndexFunc(formatsInTurn, func(f formatEntry) bool { return matches(f.reader) }); at >= 0 {
		return &formatsInTurn[at]
	}
	return nil
}
