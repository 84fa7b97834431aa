package numbered

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// MatrixMarketReader also takes a file without its banner.
var MatrixMarketReader = draft.Reader{
	Title: "a Matrix Market file", Extensions: ".mtx .mm",
	Signature: bannerOpening, Resembles: matrixMarket.resembles, RulesOut: matrixMarket.rulesOut, Read: matrixMarket.read,
}

var (
	bannerOpening = scan.Opening(`((?i:%+MatrixMarket|%+[ \t]+MatrixMarket[ \t]+matrix[ \t]+(?:coordinate|array))[^\r\n]*)`)
	// Only "general" is in the standard, but collections also have the other two words for it.
	bannerWords = regexp.MustCompile(`^%+\s*matrixmarket\s+matrix\s+(coordinate|array)\s+(pattern|integer|unsigned-integer|real|double|complex)` +
		`(?:\s+(?:general|unsymmetric|asymmetric|(symmetric|skew-symmetric|hermitian)))?\s*$`)
)

// A matrixParser reads an optional banner, the size "rows columns entries",
// and then "row column [value]" for each entry. An array has no count of
// entries, and only their values, column by column.
type matrixParser struct {
	*parser
	isArray       bool
	symmetry      string   // empty for none
	keys          []string // of an entry; many a "pattern" has values after all, so its first entry decides
	rows, columns int
	diagonal      int // entries
}

func parseMatrixMarket(lines *parser) {
	p, d := &matrixParser{parser: lines}, lines.draft
	d.ListsTwice, d.EdgeFields.Reserved = true, []int{0, 1}
	p.readBanner()
	p.readSize()
	if p.isArray {
		p.readArray()
	} else {
		p.readEntries()
	}
	if p.diagonal > 0 {
		d.Notef(remark.Unused, "left out %s on the diagonal, which has no edges", number.Count(p.diagonal, "entry", "entries"))
	}
	if p.rows != p.columns {
		p.CheckUnmentioned(p.mentions)
		names := fmt.Sprintf("r1 to r%d and c1 to c%d", p.rows, p.columns)
		d.Notef(remark.Understood, "the matrix is not square, so it was read as a bipartite graph between its rows and columns, %s", names)
		d.Vertices.Listed, d.Vertices.Title = true, "the vertices "+names+" of "+d.File
		d.Vertices.Names.Names = draft.AppendNumberedNames(draft.AppendNumberedNames(nil, "r", 1, p.rows), "c", 1, p.columns)
	}
}

func (p *matrixParser) readBanner() {
	head, _ := p.src.Head()
	at := bannerOpening.FindSubmatchIndex(head)
	if at == nil {
		return
	}
	banner := string(head[at[2]:at[3]])
	words := bannerWords.FindStringSubmatch(strings.ToLower(banner))
	switch {
	case words == nil || words[1] == "array" && words[2] == "pattern":
		line := 1 + strings.Count(string(head[:at[2]]), "\n")
		p.src.At(line).Failf(`expected a banner such as "%%%%MatrixMarket matrix coordinate real general", but found %s`, scan.Quote(banner))
	case words[2] == "complex":
		p.keys = []string{"source", "target", "real", "imaginary"}
	case words[2] != "pattern":
		p.keys = draft.WeightedEdgeKeys
	}
	p.isArray, p.symmetry = words[1] == "array", words[3]
}

func (p *matrixParser) readSize() {
	want, words := `the size "ROWS COLUMNS ENTRIES"`, 3
	if p.isArray {
		want, words = `the size "ROWS COLUMNS"`, 2
	}
	counts := p.header(want)
	p.expect(len(counts) == words, want)
	vertices := counts[0]
	if counts[1] != vertices {
		p.expect(p.symmetry == "", "as many rows as columns in a "+p.symmetry+" matrix")
		vertices += counts[1]
	}
	p.Promise, p.rows, p.columns = p.src.Promise(vertices, append(counts, 0)[2]), int(counts[0]), int(counts[1])
}

func (p *matrixParser) readArray() {
	values := make([][]byte, len(p.keys))
	for column := range p.columns {
		first := column // a matrix with a symmetry lists only its lower triangle
		switch p.symmetry {
		case "":
			first = 0
		case "skew-symmetric":
			first++
		}
		for row := first; row < p.rows; row++ {
			p.need(column, p.columns, "column", "columns")
			p.expect(len(p.words) == len(p.keys)-2, "one value of the array on each line")
			if scan.CountIf(p.words, p.src.IsEdgeCell) > 0 {
				p.addEdge(row, column, append(values[:2], p.words...))
			}
		}
	}
}

func (p *matrixParser) readEntries() {
	wants := []string{"a row, a column and no value", "a row, a column and a value", "a row, a column and the two parts of a complex value"}
	for entry := range p.Edges {
		p.need(entry, p.Edges, "entry", "entries")
		if p.keys == nil {
			p.keys = draft.WeightedEdgeKeys[:min(max(len(p.words), 2), 3)]
		}
		p.expect(len(p.words) == len(p.keys), wants[len(p.keys)-2])
		p.addEdge(p.Index(p.words[0], p.rows, "row"), p.Index(p.words[1], p.columns, "column"), p.words)
	}
}

func (p *matrixParser) addEdge(row, column int, values [][]byte) {
	if p.rows != p.columns {
		column += p.rows
	}
	if row == column {
		p.diagonal++
	} else {
		p.draft.AddEdge(p.src.Line, draft.Record{Keys: p.keys, Values: values}, instance.Vertex(row), instance.Vertex(column))
	}
}
