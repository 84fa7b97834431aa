package numbered

import (
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// HMETISReader also takes the hitting set files of PACE.
var HMETISReader = draft.Reader{
	Title: "a hypergraph in the hMETIS or PACE format", Extensions: ".hgr",
	Signature: scan.Opening(dimacsComments + `p[ \t]+hs\b[ \t]+\d`),
	Resembles: hMETIS.resembles, RulesOut: hMETIS.rulesOut, Read: hMETIS.read,
}

// parseHMETIS reads the header "edges vertices [fmt]" or "p hs vertices
// edges", then the ends of an edge on each line. If fmt is 1 or 11 the edge's
// weight comes first. If it is 10 or 11 a line with each vertex's weight follows.
// Its marks are what METIS could not have under the same header.
func parseHMETIS(p *parser) {
	const header = `the hMETIS header "EDGES VERTICES [FMT]" or "p hs VERTICES EDGES"`
	p.hasCComments = true
	d, counts := p.draft, p.header(header)
	if words := p.words; len(words) == 4 && string(words[0]) == "p" && string(words[1]) == "hs" {
		counts = scan.ParseCounts([][]byte{words[3], words[2]})
	}
	p.expect(len(counts) == 2 || len(counts) == 3, header)
	code := append(counts, 0)[2]
	p.expect(slices.Contains([]int64{0, 1, 10, 11}, code), "the hMETIS format code 0, 1, 10 or 11")
	p.Promise = p.src.Promise(counts[1], counts[0])
	weights := int(code % 10) // of each edge
	for e := range p.Edges {
		p.need(e, p.Edges, "edge", "edges")
		start := len(d.Ends)
		for _, word := range p.words[weights:] {
			d.Ends = append(scan.Roomy(d.Ends), p.Vertex(word))
		}
		if code == 0 && int(slices.Max(d.Ends[start:])) >= p.Edges || code == 1 && len(p.words)%2 == 1 {
			p.marks++
		}
		p.addSet(p.src.Line, start, draft.Record{Keys: weightKey[:weights], Values: p.words[:weights]})
	}
	for v := 0; code >= 10 && v < p.Vertices; v++ {
		p.need(v, p.Vertices, "vertex weight", "vertex weights")
		p.expect(len(p.words) == 1, "the weight of a vertex, after all the edges that the header promises")
		p.describe(p.src.Line, v, weightKey, p.words)
		p.marks++
	}
}
