package formats

import (
	"regexp"
	"strings"
)

// A Format is a kind of file.
type Format string

// The formats that can be read.
const (
	JSON         Format = "json"     // NetworkX node-link data
	CSV          Format = "csv"      // an edge in each row, with commas, semicolons or tabs
	EdgeList     Format = "edgelist" // an edge on each line, with spaces or tabs between the fields; also SNAP and KONECT
	Matrix       Format = "matrix"   // an adjacency matrix in a table
	XLSX         Format = "xlsx"     // a workbook with a sheet of edges, and perhaps one of vertices
	GraphML      Format = "graphml"
	GML          Format = "gml"
	DOT          Format = "dot"    // the language of Graphviz
	Pajek        Format = "pajek"  // .net and .paj
	SIF          Format = "sif"    // Cytoscape's simple interactions
	MatrixMarket Format = "mtx"    // a sparse or dense adjacency matrix
	METIS        Format = "metis"  // a vertex and its neighbors on each line
	HMETIS       Format = "hmetis" // a hyperedge on each line; also the hitting set files of PACE
	DIMACS       Format = "dimacs" // a "p" line, then the edges; also the graph files of PACE
	Graph6       Format = "graph6" // a graph on each line, in nauty's graph6 or sparse6
)

// A reader is what is known of one format. Its functions that look at a source
// consume nothing.
type reader struct {
	title      string // as in "this is ..."
	extensions string
	// signature matches the opening of a file that can be in no other format.
	signature *regexp.Regexp
	// resembles recognizes a file that has neither the signature nor the extension.
	resembles func(*source) bool
	// rulesOut reports that a file with the extension is plainly in another format.
	// A file that is only damaged must still go to read, which names the fault.
	rulesOut func(*source) bool
	// read is nil for a format that is only known so that it can be refused.
	read func(*source, *draft) error
}

// A formatEntry is a line of the table of formats.
type formatEntry struct {
	name Format // empty for one that is only known so that it can be refused
	// turn is when detection tries the format. One that a file of another could
	// pass for must come after that other.
	turn   int
	reader *reader
	writer *writer // nil if there is none
}

// formatTable is in the order in which users see the formats.
var formatTable = []formatEntry{
	{JSON, 70, &jsonReader, &jsonWriter},
	{CSV, 130, &csvReader, &csvWriter},
	{EdgeList, 140, &edgeListReader, &edgeListWriter},
	{Matrix, 110, &matrixReader, nil},
	{XLSX, 0, &workbookReader, nil},
	{GraphML, 20, &graphMLReader, &graphMLWriter},
	{GML, 30, &gmlReader, nil},
	{DOT, 50, &dotReader, &dotWriter},
	{Pajek, 40, &pajekReader, nil},
	{SIF, 120, &sifReader, nil},
	{MatrixMarket, 10, &matrixMarketReader, nil},
	{METIS, 80, &metisReader, nil},
	{HMETIS, 90, &hMETISReader, nil},
	{DIMACS, 100, &dimacsReader, nil},
	{Graph6, 60, &graph6Reader, nil},

	// These might otherwise pass for lists of edges.
	{"", 200, &reader{title: "XML other than GraphML", extensions: ".gexf", signature: opening(`<(?:\?xml|!|gexf|html)`)}, nil},
	{"", 210, &reader{title: "an adjacency list", extensions: ".adjlist .lgl", signature: networkXAdjacencyList}, nil},
	{"", 220, &reader{title: "a GDF, TGF or VNA file", extensions: ".gdf .tgf .vna", signature: opening(`nodedef>`)}, nil},
}

// networkXAdjacencyList matches the comments that NetworkX puts above one: the command, the time and the name.
var networkXAdjacencyList = regexp.MustCompile(`^#[^\r\n]*\s+# GMT \w{3} \w{3} [^\r\n]*\s+#`)

// opening compiles a signature, which may follow blank lines and comments.
func opening(pattern string) *regexp.Regexp {
	return regexp.MustCompile(`^(?:\s|[#%][^\r\n]*[\r\n])*(?:` + pattern + `)`)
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
