package numbered

import (
	"bytes"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

const dimacsComments = `(?:c(?:[ \t][^\r\n]*)?[\r\n]\s*)*`

// DIMACSReader also takes the graph files of PACE.
var DIMACSReader = draft.Reader{
	Title: "a DIMACS file", Extensions: ".dimacs .col .clq .gr .mis .mwvc",
	Signature: scan.Opening(dimacsComments + `p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d`),
	// These are comments alone, a header or an edge, or what damage may leave of them.
	RulesOut: scan.ShowsNo(`^` + dimacsComments + `c\b.*$|` +
		`(?m:^(?:p$|p[ \t]+(?i:` + strings.Join(dimacsProblems, "|") + `)\b|(?:p[ \t]+\S+|[aen])[ \t]+\d+[ \t]+\d))`),
	Read: format{parse: parseDIMACS}.read,
}

// dimacsProblems are the words of a "p" line that announce a plain graph.
var dimacsProblems = []string{"edge", "edges", "col", "td", "tw", "ds", "vc", "sp"}

// parseDIMACS reads a "p" line, then "e u v", "a u v" or "u v" for each edge
// and "n v weight" for each vertex weight.
func parseDIMACS(p *parser) {
	const header = `the DIMACS header "p edge VERTICES EDGES"`
	d := p.draft
	p.hasCComments, d.ListsTwice, d.EdgeFields.Reserved = true, true, []int{0, 1}
	p.header(header)
	counts := scan.ParseCounts(p.words[min(2, len(p.words)):])
	p.expect(len(counts) == 2 && string(p.words[0]) == "p", header)
	p.expect(slices.Contains(dimacsProblems, strings.ToLower(string(p.words[1]))), "a DIMACS problem among "+scan.JoinSome(dimacsProblems))
	p.Promise = p.src.Promise(counts[0], counts[1])

	// The weights wait for the end of the file, so that nothing is allocated for a false count of vertices.
	type weight struct {
		line, vertex int
		text         [1][]byte
	}
	var weights []weight
	for p.next() {
		switch kind, words := string(p.words[0]), p.words; {
		case (kind == "n" || kind == "v") && len(words) == 3:
			weights = append(weights, weight{p.src.Line, int(p.Vertex(words[1])), [1][]byte{bytes.Clone(words[2])}})
		default:
			if kind == "e" || kind == "a" {
				words = words[1:]
			}
			p.expect(len(words) == 2 || len(words) == 3 && len(p.words) == 4, `"e U V", "a U V", "U V" or "n V WEIGHT"`)
			d.AddEdge(p.src.Line, draft.Record{Keys: draft.WeightedEdgeKeys[:len(words)], Values: words}, p.Vertex(words[0]), p.Vertex(words[1]))
		}
	}
	if listed := d.NumEdges(); listed != p.Edges {
		// The header may count once what the file lists in both directions.
		if d.DropMirrors(); d.NumEdges() != p.Edges {
			p.CheckCount(listed, p.Edges, "edge", "edges")
		}
	}
	p.nameVertices()
	for i, w := range weights {
		p.describe(w.line, w.vertex, weightKey, weights[i].text[:])
	}
}
