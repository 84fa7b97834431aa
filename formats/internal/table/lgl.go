package table

import (
	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// readLGL reads a line "# vertex" above each vertex's neighbors. These have a line each, perhaps with a weight.
func readLGL(src *scan.Source, d *draft.Draft) {
	var vertex []byte
	var words [][]byte
	d.EdgeFields.Roles = "each heading is a vertex, with its neighbors below"
	for line, ok := src.NextLine(); ok; line, ok = src.NextLine() {
		switch words = scan.AppendWords(words[:0], scan.Trim(line)); {
		case len(words) == 0:
		case len(words) == 2 && string(words[0]) == "#":
			vertex = append(vertex[:0], words[1]...)
			d.Mention(src.Line, vertex)
		case vertex == nil || len(words) > 2 || len(words) == 2 && !number.IsNumeral(words[1]):
			src.Here().Failf(`expected LGL's "# VERTEX", or below it "NEIGHBOR [WEIGHT]", but found %s`, scan.Quote(line))
		default:
			d.AddNamedEdge(src.Line, draft.Record{Keys: draft.WeightedEdgeKeys[2 : 1+len(words)], Values: words[1:]}, vertex, words[0])
		}
	}
	if vertex == nil {
		src.Whole().Fail(remark.Missing, "the file has no edges")
	}
}
