package formats

import (
	"bytes"
	"slices"
	"strings"
)

// refuseLookalikes stops the files that would read as lists of edges without a
// fault, and give the wrong graph. Naming the format overrules it.
func (t *edgeTable) refuseLookalikes() error {
	rows := withoutMargin(t.sample)
	switch {
	case t.draft.opts.Format != "" || t.konect != "" || namesBothEnds(keysOf(rows[0])) || namesBothEnds(t.commentedHeader()):
	case t.mayBeMatrix(rows) || t.mayBeMatrix(rows[1:]) || t.layoutAt(0).isEvident():
		asMatrix := "--format matrix"
		if t.isSheet {
			asMatrix = `name the sheet "matrix"`
		}
		return t.at(t.sampleAt[0]).errorf("this could be an adjacency matrix (%s), or an edge on each line (%s)", asMatrix, t.formatFlag())
	case hasLabelsInside(rows):
		return t.at(t.sampleAt[0]).errorf("this looks like an adjacency matrix whose labels are not in its first column; "+
			"move them there, or give %s if each line is an edge", t.formatFlag())
	}
	return nil
}

// hasLabelsInside reports whether each row is numbers and one word of the first row.
func hasLabelsInside(rows [][][]byte) bool {
	return len(rows) > 2 && len(rows[0]) > 2 && !slices.ContainsFunc(rows[1:], func(row [][]byte) bool {
		words := slices.DeleteFunc(slices.Clone(row), func(cell []byte) bool { return !isLabel(cell) })
		return len(words) != 1 || !hasCell(rows[0], words[0])
	}) && !slices.ContainsFunc(rows[0], isNumeral)
}

// mayBeMatrix reports whether rows of numbers are more like a matrix, perhaps
// cut off, than a few edges are by chance.
func (t *edgeTable) mayBeMatrix(rows [][][]byte) bool {
	g, ok := gridOf(rows)
	if !ok || len(g) < 3 || len(g[0]) < 3 {
		return false
	}
	if width := len(g[0]); len(g) != width && (t.isShort || len(g) > width) {
		return width > 3 && g.isBinary()
	}
	return len(g) > 4 || g.hasZeroDiagonal() || g.isBinary() || g.isSymmetric() && g.count(0) > 1
}

// refuseOtherRows stops the rows under no header that hold something besides, or
// other than, one edge.
func (t *edgeTable) refuseOtherRows() error {
	top := t.at(t.sampleAt[0])
	switch {
	case t.draft.opts.Format != "" || t.konect != "" || t.keys[t.from] != "" || t.hasHeader:
	case !t.styles[0].quoted && all(t.sample, startsWithSyntax):
		return top.errorf("%s looks like part of a list, not like a name; put just the two ends of an edge on each line, "+
			"or give %s if it is a name", quote(t.sample[0][0]), t.formatFlag())
	case t.hasFurtherVertices():
		return top.errorf("the lines name more than two vertices, as an adjacency list or hyperedges would; put just the two ends of an edge on each line, "+
			"write hyperedges as JSON, or give %s to leave the others unused", t.formatFlag())
	case t.mayHaveIndex():
		return top.errorf("column 1 counts the rows, so it could be an index, as pandas and R write; "+
			"remove it if so, or give %s if it holds the first ends", t.formatFlag())
	}
	return nil
}

// startsWithSyntax knows the rows of "[1, 2]" and "a: b".
func startsWithSyntax(row [][]byte) bool {
	first := string(row[0])
	return strings.IndexAny(first, "([{") == 0 && !strings.ContainsAny(first, ")]}") || strings.HasSuffix(first, ":") && !strings.HasSuffix(first, "::")
}

// hasFurtherVertices reports whether most words after the ends are ends of other edges.
func (t *edgeTable) hasFurtherVertices() bool {
	ends := wordsIn(t.sample, t.from, t.to)
	var words, vertices int
	for _, row := range t.sample {
		for _, cell := range row[min(len(row), t.to+1):] {
			if !isText(cell) || isArrow(string(cell)) {
				continue
			}
			if words++; ends[string(cell)] && !bytes.Equal(cell, row[t.from]) && !bytes.Equal(cell, row[t.to]) {
				vertices++
			}
		}
	}
	return 2*vertices > words
}

// mayHaveIndex reports whether the first column counts the rows, and the next two
// could be ends. The first ends of a path, a cycle or a tree count the rows too, so
// numbers must also be written as pandas or R would.
func (t *edgeTable) mayHaveIndex() bool {
	rows := t.sample
	if t.to != 1 || len(rows) < 3 || t.draft.opts.DemandFrom == "3" || !countsRows(rows) {
		return false
	}
	if all(rows, func(row [][]byte) bool { return len(row) > 2 && isText(row[1]) && isText(row[2]) }) {
		return true
	}
	var firstSteps, secondSteps int // rows that go from one vertex to the next
	for _, row := range rows {
		n := parseCounts(row[:min(len(row), 3)])
		if len(n) < 3 {
			return false
		}
		if n[1] == n[0]+1 {
			firstSteps++
		}
		if n[2] == n[1]+1 {
			secondSteps++
		}
	}
	isPath := 2*firstSteps > len(rows) && firstSteps > secondSteps
	asPandas := string(rows[0][0]) == "0" && (t.separator != blanks || t.styles[0].tabbed || len(rows) >= beyondChance)
	return !isPath && (asPandas || t.styles[0].quoted)
}
