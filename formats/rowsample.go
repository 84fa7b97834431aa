package formats

import (
	"bytes"
	"slices"
	"strings"
)

// These are the questions that are asked of the first rows of any table.

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// missingMarks stand for a number that is not there, so they head no column.
var missingMarks = []string{"na", "n/a", "#n/a", "null", "none", "-", "?"}

// isText reports whether a cell is a word, as opposed to a number or the lack of one.
func isText(cell []byte) bool {
	return len(cell) > 0 && !isNumeral(cell) && !slices.Contains(missingMarks, strings.ToLower(string(cell)))
}

// marginOf counts the columns that are empty at the left of all rows.
func marginOf(rows [][][]byte) int {
	margin := maxColumns
	for _, row := range rows {
		margin = min(margin, slices.IndexFunc(row, isFilled))
	}
	return margin
}

func withoutMargin(rows [][][]byte) [][][]byte {
	margin, cut := marginOf(rows), make([][][]byte, len(rows))
	for i, row := range rows {
		cut[i] = row[margin:]
	}
	return cut
}

// hasOnlyNumbers reports whether a column has some numbers and no text.
func hasOnlyNumbers(rows [][][]byte, column int) bool {
	return slices.ContainsFunc(rows, func(row [][]byte) bool { return column < len(row) && isNumeral(row[column]) }) &&
		!slices.ContainsFunc(rows, func(row [][]byte) bool { return column < len(row) && isText(row[column]) })
}

func hasTextAboveNumbers(rows [][][]byte, column int) bool {
	return isText(rows[0][column]) && hasOnlyNumbers(rows[1:], column)
}

func isDistinct(rows [][][]byte, column int) bool {
	return len(wordsIn(rows, column)) == len(rows)
}

// countsRows reports whether the first column numbers the rows, from 0 or 1.
func countsRows(rows [][][]byte) bool {
	var first int64
	for i, row := range rows {
		n, ok := parseCount(row[0])
		if i == 0 {
			first = n
		}
		if !ok || first > 1 || n != first+int64(i) {
			return false
		}
	}
	return true
}

// wordsIn returns the cells of some columns as a set.
func wordsIn(rows [][][]byte, columns ...int) map[string]bool {
	words := make(map[string]bool)
	for _, row := range rows {
		for _, column := range columns {
			if column < len(row) {
				words[string(row[column])] = true
			}
		}
	}
	return words
}

// asColumn makes a row of each cell.
func asColumn(row [][]byte) [][][]byte { return slices.Collect(slices.Chunk(row, 1)) }

func hasCell(row [][]byte, cell []byte) bool {
	return slices.ContainsFunc(row, func(other []byte) bool { return bytes.Equal(cell, other) })
}
