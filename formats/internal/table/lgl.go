package table

import (
	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// LGL is an adjacency list with a line "# vertex" above each vertex's neighbors. These
// have a line each, perhaps with a weight. Read as another list, its vertices would be comments.

// isLGL goes by the extension, or by two such headings with nothing else to their shape. But
// words above lines such as "1 2" are more likely comments, in a list of numbered vertices.
func isLGL(src *scan.Source, d *draft.Draft) bool {
	extension := scan.ExtensionOf(src.InnerName())
	head, _ := src.Head()
	headings, fits := 0, true
	hasWordHeading, hasPair, hasOnlyCounts := false, false, true
	_ = scan.SourceOf(head).EachLine(func(_ []byte, words [][]byte) error { // which never fails
		switch {
		case len(words) == 2 && string(words[0]) == "#":
			headings++
			hasWordHeading = hasWordHeading || !scan.IsCount(words[1])
		case len(words) > 0:
			fits = fits && headings > 0 && (len(words) == 1 || len(words) == 2 && isNumeral(words[1]))
			hasPair, hasOnlyCounts = hasPair || len(words) == 2, hasOnlyCounts && scan.ParseCounts(words) != nil
		}
		return nil
	})
	switch {
	case extension == ".lgl":
		return true
	case !fits || headings < 2:
		return false
	case !hasWordHeading || !hasPair || !hasOnlyCounts:
		return true
	case extension != ".adjlist":
		d.Notef("the lines that start with # were read as comments; if they are the vertices of LGL, end the file's name in .lgl")
	}
	return false
}

func readLGL(src *scan.Source, d *draft.Draft) error {
	var vertex []byte
	d.EdgeColumns = "each heading is a vertex, with its neighbors below"
	err := src.EachLine(func(line []byte, words [][]byte) error {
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
	if err == nil && vertex == nil {
		return src.Whole().Errorf("the file has no edges")
	}
	return err
}
