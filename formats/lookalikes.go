package formats

import (
	"bytes"
	"slices"
)

// refuseLookalikes stops the files that would read as lists of edges without a
// fault, and give the wrong graph. Naming the format overrules it.
func (t *edgeTable) refuseLookalikes() error {
	if t.draft.opts.Format != "" {
		return nil
	}
	var title string
	switch {
	case slices.ContainsFunc(t.comments, declaresTwoSides):
		title = "a bipartite KONECT network, with the same numbers for the vertices of both sides"
	case isLabelledMatrix(t.sample) || isBareMatrix(t.sample):
		title = "an adjacency matrix"
	case bytes.HasPrefix(t.sample[0][0], []byte("(")) && !bytes.Contains(t.sample[0][0], []byte(")")):
		title = "a list of edges between tuples that are not in quotes"
	case isSIF(t.sample):
		title = "a Cytoscape SIF file, with the kind of an edge between its ends"
	default:
		return nil
	}
	return t.whole().errorf("this looks like %s, which capcover cannot read; give %s if each line is an edge and starts with its two ends",
		title, t.formatFlag())
}

func declaresTwoSides(c comment) bool {
	match := konectKind.FindSubmatch(c.text)
	return match != nil && string(match[1]) == "bip"
}

// isLabelledMatrix reports whether the first column repeats the first row.
func isLabelledMatrix(rows [][][]byte) bool {
	if len(rows) < 3 || len(rows[1]) < 3 || len(rows[1]) < len(rows) {
		return false
	}
	labels := rows[0]
	if len(labels) == len(rows[1]) {
		labels = labels[1:] // the corner
	}
	for i, row := range rows[1:] {
		if i >= len(labels) || !bytes.Equal(row[0], labels[i]) || len(row) < 2 || isFilled(row[1]) && !isNumber(row[1]) {
			return false
		}
	}
	// Three weighted edges between numbers can do that by chance.
	return len(rows) == min(len(rows[1]), sampleSize) && (len(rows) > 3 || !isNumber(rows[0][0]))
}

// isBareMatrix reports whether the rows are a square of numbers with zeros on
// its diagonal.
func isBareMatrix(rows [][][]byte) bool {
	width := len(rows[0])
	if width < 3 || len(rows) != min(width, sampleSize) {
		return false
	}
	for i, row := range rows {
		if len(row) != width {
			return false
		}
		if x, err := parseNumber(row[i]); err != nil || x != 0 {
			return false
		}
	}
	return true
}

// isSIF reports whether the third column has names in common with the first,
// while the second has none.
func isSIF(rows [][][]byte) bool {
	sources := make(map[string]bool)
	for _, row := range rows {
		if len(row) < 3 || findColumn(keysOf(row), sourceNames...) >= 0 {
			return false
		}
		sources[string(row[0])] = true
	}
	return !slices.ContainsFunc(rows, func(row [][]byte) bool { return sources[string(row[1])] || isNumber(row[1]) }) &&
		slices.ContainsFunc(rows, func(row [][]byte) bool { return sources[string(row[2])] && !isNumber(row[2]) })
}
