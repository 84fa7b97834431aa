package formats

import (
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
	"github.com/capcover/capcover/internal/text/atomicfile"
	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/remark"
)

// settleVertexTable checks the table of vertices that the options name, or else names one if CSV needs it.
// That must have a file to stand beside, and must not replace one that is unrelated.
func (j *writeJob) settleVertexTable() error {
	option, lost := remark.Flag("vertices-output"), table.LostWithoutVertexTable(j.In)
	switch f := formatByExtension(j.vertexTable); {
	case j.vertexTable == "" && (j.name != CSV || lost == nil):
		return nil
	case j.name != CSV:
		return remark.New(remark.BadOption, "%v goes only with CSV, not with %s", option, j.writer.Title)
	case j.vertexTable == "-" || f != nil && f.name != CSV || scan.ExtensionOf(j.vertexTable) == ".xlsx":
		return remark.New(remark.BadOption, "%v %s: the table is written to a CSV file; end its name in .csv or .tsv", option, j.vertexTable)
	case j.vertexTable != "" && j.Path != "" && isSameFile(j.vertexTable, j.Path):
		return remark.New(remark.BadOption, "the edges and the vertices would both go to %s; give each a file of its own", j.vertexTable)
	case j.vertexTable != "":
		return atomicfile.Check(j.vertexTable)
	}
	if info, err := os.Lstat(j.Path); j.Path == "" || err == nil && !info.Mode().IsRegular() {
		return remark.New(remark.Missing, "a table of edges cannot hold %w; name a file for the vertices with %v, or write JSON instead", lost, option)
	}
	unpacked := textfile.UnpackedName(j.Path)
	extension := filepath.Ext(unpacked)
	stem := strings.TrimSuffix(unpacked, extension)
	if table.SeparatorFor(j.Path) == "," {
		extension = ".csv"
	}
	j.vertexTable = stem + "-vertices" + extension + j.Path[len(unpacked):]
	if _, err := os.Lstat(j.vertexTable); err == nil && !isVertexTableOf(j.Path, j.vertexTable) {
		return remark.New(remark.BadOption, "the vertices would replace %s, which does not belong to %s; give it, or another file, with %v", j.vertexTable, j.Path, option)
	}
	return nil
}

// isSameFile also compares files that are yet to be made.
func isSameFile(a, b string) bool {
	same := func(a, b string) bool {
		first, firstErr := os.Stat(a)
		second, secondErr := os.Stat(b)
		return firstErr == nil && secondErr == nil && os.SameFile(first, second)
	}
	return same(a, b) || filepath.Base(a) == filepath.Base(b) && same(filepath.Dir(a), filepath.Dir(b))
}

// isVertexTableOf reports whether a table lists the vertices of a table of
// edges, with no column that a new one would lack.
func isVertexTableOf(edges, vertices string) bool {
	file, err := ReadFile(edges, Options{Format: CSV, Vertices: vertices, Repeats: KeepRepeats, CapacityOptional: true})
	return err == nil && scan.WithFile(vertices, func(f io.Reader) error {
		return scan.WithSource(f, vertices, nil, func(src *scan.Source) { table.CheckWrittenVertexHeader(src, file.Instance) })
	}) == nil
}
