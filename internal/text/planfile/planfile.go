// Package planfile holds what the writers and the readers of a plan agree on.
// docs/outputs.md defines the plan.
package planfile

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
)

// The columns that are read back. The others follow from these and the instance.
const (
	Vertex  = "vertex"
	Partner = "partner"
	Edge    = "edge"
	Name    = "name" // of the edge
	Source  = "source"
	Target  = "target"
	Copies  = "copies"
	Owned   = "owned"
	ToBuy   = "to_buy"
)

// TopRows is how many rows at the top of a table may be its header.
const TopRows = 10

// A Header is the names of a table's columns, in lower case.
type Header []string

// ParseHeader reports whether the cells of a row are the header of a plan.
func ParseHeader(cells []string) (h Header, isPlan bool) {
	for _, cell := range cells {
		h = append(h, strings.ReplaceAll(strings.ToLower(strings.Trim(cell, "\" \t\r\u00a0")), " ", "_"))
	}
	return h, slices.Contains(h, Vertex) && (h.HasEdges() || slices.Contains(h, Copies))
}

// HasEdges is false for a table of copies alone.
func (h Header) HasEdges() bool {
	return slices.Contains(h, Edge) || slices.Contains(h, Partner) || slices.Contains(h, Source)
}

// Cell returns what a row has in a column, or "" if there is no such column.
func (h Header) Cell(row []string, column string) string {
	if i := slices.Index(h, column); i >= 0 && i < len(row) {
		return row[i]
	}
	return ""
}

// Separator returns the field separator of a plan in CSV, or 0 if the text does not start like one.
func Separator(head []byte) rune {
	lines := bytes.FieldsFunc(head, func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range lines[:min(len(lines), TopRows)] {
		for _, separator := range ",;\t|" {
			if _, isPlan := ParseHeader(strings.Split(string(line), string(separator))); isPlan {
				return separator
			}
		}
	}
	return 0
}

// CheckSheetRows is an error if a sheet cannot hold a header and so many rows.
func CheckSheetRows(rows int) error {
	const mostRows = 1<<20 - 1
	if rows > mostRows {
		return fmt.Errorf("the plan needs %d rows, but a sheet of a workbook holds only %d; write it as .csv", rows, mostRows)
	}
	return nil
}
