package table

import (
	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// LGL is an adjacency list with a line "# vertex" above each vertex's neighbors. These
// have a line each, perhaps with a weight. Read as another list, its vertices would be comments.

// isLGL goes by the extension, or by two such headings with nothing else to their shape.
func isLGL(src *scan.Source) bool {
	head, _ := src.Head()
	headings, fits := 0, true
	_ = scan.SourceOf(head).EachLine(func(_ []byte, words [][]byte) error { // which never fails
		switch {
		case len(words) == 2 && string(words[0]) == "#":
			headings++
		case len(words) > 0:
			fits = fits && headings > 0 && (len(words) == 1 || len(words) == 2 && isNumeral(words[1]))
		}
		return nil
	})
	return fits && headings > 1 || scan.ExtensionOf(src.InnerName()) == ".lgl"
}

func readLGL(src *scan.Source, d *draft.Draft) error {
	var vertex []byte
	d.EdgeColumns = "each heading is a vertex, with its neighbors below"
	return src.EachLine(func(line []byte, words [][]byte) error {
		switch {
		case len(words) == 0:
			return nil
		case len(words) == 2 && string(words[0]) == "#":
			vertex = append(vertex[:0], words[1]...)
			if _, err := d.Mentioned.Intern(vertex); err != nil {
				return src.Here().Errorf("%w", err)
			}
			return nil
		case vertex == nil || len(words) > 2 || len(words) == 2 && !isNumeral(words[1]):
			return src.Here().Errorf(`expected LGL's "# VERTEX", or below it "NEIGHBOR [WEIGHT]", but found %s`, scan.Quote(line))
		}
		return d.AddNamedEdge(src.Line, draft.Record{Keys: draft.WeightedEdgeKeys[2 : 1+len(words)], Values: words[1:]}, vertex, words[0])
	})
}
