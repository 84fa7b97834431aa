package terminal

import (
	"encoding/csv"
	"io"
	"strconv"

	"github.com/capcover/capcover/exporters"
	"github.com/capcover/capcover/internal/text/cell"
	"github.com/capcover/capcover/model"
)

var roleNames = map[model.Role]string{
	model.Other: "other", model.AllCopies: "copies", model.Share: "share",
	model.FirstCopy: "first copy", model.MiddleCopies: "middle copies", model.LastCopy: "final copy",
}

// WriteColumns writes as CSV the vertex and edge that each column of an exported
// model stands for. docs/solvers.md defines the table.
func WriteColumns(w io.Writer, m *model.Model) error {
	in, names, table := m.Instance(), exporters.ColumnNames(m), csv.NewWriter(w)
	header := []string{"column", "role", "vertex_number", "vertex", "edge_number", "ends"}
	if in.HasEdgeNames() {
		header = append(header, "edge_name")
	}
	// The table keeps its first error for the end.
	_ = table.Write(header)
	for j, meaning := range m.Meanings() {
		line := [7]string{names[j], roleNames[meaning.Role]}
		if meaning.Role != model.Other {
			line[2], line[3] = strconv.Itoa(int(meaning.Vertex)+1), cell.Words(in.Name(meaning.Vertex)).CSV()
		}
		if meaning.Role == model.Share {
			line[4], line[5] = strconv.Itoa(int(meaning.Edge)+1), cell.Names(in, in.Ends(meaning.Edge))
			line[6] = cell.Words(in.EdgeName(meaning.Edge)).CSV()
		}
		_ = table.Write(line[:len(header)])
	}
	table.Flush()
	return table.Error()
}
