package formats

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
	"github.com/capcover/capcover/formats/internal/write"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/atomicfile"
	"github.com/capcover/capcover/internal/text/escape"
)

// VertexTablePath returns the path of the second file that [WriteFile] writes, or
// "" if there is none. Only CSV has one. Unless the options name it, it is
// g-vertices.csv beside g.csv, and is written only if some vertex has no edge or an
// attribute other than its default, or if two names spell one number, as 1 and 1.0
// do. A file of that name is replaced only if it is the table of the old g.csv.
func VertexTablePath(path string, in *instance.Instance, opts WriteOptions) string {
	job, err := newWriteJob(path, in, opts)
	if err != nil {
		return ""
	}
	return job.vertexTablePath()
}

func (j *writeJob) vertexTablePath() string {
	if j.vertexTable != "" || j.name != CSV || j.Path == "" || table.LostWithoutVertexTable(j.In) == nil {
		return j.vertexTable
	}
	stem, packing := j.Path, ""
	if isGzipName(stem) {
		stem, packing = cutExtension(stem)
	}
	stem, extension := cutExtension(stem)
	if table.SeparatorFor(j.Path) == "," {
		extension = ".csv"
	}
	return stem + "-vertices" + extension + packing
}

func cutExtension(path string) (stem, extension string) {
	extension = filepath.Ext(path)
	return path[:len(path)-len(extension)], extension
}

func (j *writeJob) checkNamedVertexTable() error {
	vertices := j.vertexTable
	switch f := formatByExtension(vertices); {
	case j.name != CSV:
		return fmt.Errorf("--vertices-output goes only with CSV, not with %s", j.writer.Title)
	case vertices == "-" || f != nil && f.name != CSV || scan.ExtensionOf(vertices) == ".xlsx":
		return fmt.Errorf("--vertices-output %s: the table is written to a CSV file; end its name in .csv or .tsv", vertices)
	case j.Path != "" && isSameFile(vertices, j.Path):
		return fmt.Errorf("the edges and the vertices would both go to %s; give each a file of its own", vertices)
	}
	return atomicfile.Check(vertices)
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

// checkDefaultVertexTable is for a vertex table that is needed but was not named. It is
// an error if there is no file to put it beside, or if it would replace an unrelated file.
func (j *writeJob) checkDefaultVertexTable() error {
	lost := table.LostWithoutVertexTable(j.In)
	if j.name != CSV || j.vertexTable != "" || lost == nil {
		return nil
	}
	if info, err := os.Lstat(j.Path); j.Path == "" || err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("a table of edges cannot hold %w; name a file for the vertices with --vertices-output, or write JSON instead", lost)
	}
	vertices := j.vertexTablePath()
	if _, err := os.Lstat(vertices); err == nil && !isVertexTableOf(j.Path, vertices) {
		return fmt.Errorf("the vertices would replace %s, which does not belong to %s; "+
			"give it, or another file, with --vertices-output", vertices, j.Path)
	}
	return nil
}

// isVertexTableOf reports whether a table lists the vertices of a table of
// edges, with no column that a new one would lack.
func isVertexTableOf(edges, vertices string) bool {
	file, err := ReadFile(edges, Options{Format: CSV, Vertices: vertices, Repeats: KeepRepeats, CapacityOptional: true})
	return err == nil && scan.WithFile(vertices, func(f io.Reader) error {
		return scan.WithSource(f, vertices, "", func(src *scan.Source) error { return table.CheckWrittenVertexHeader(src, file.Instance) })
	}) == nil
}

// tableNotices gives the flags that read tables back, since they declare nothing themselves.
func (j *writeJob) tableNotices() []string {
	var flags []string
	notice := "to read it back, give "
	if vertices := j.vertexTablePath(); vertices != "" {
		notice, flags = "wrote the vertices to "+vertices+"; to read the graph back, give ", []string{"--vertices " + escape.Shell(vertices)}
	} else if !j.OmitCapacity {
		flags = []string{"--capacity unlimited"}
	}
	if j.name == EdgeList && table.LostWithoutVertexTable(j.In) != nil { // names such as 1 and 1.0, since all else is refused
		flags = append(flags, "--format edgelist")
	}
	if write.IsMultigraph(j.In) {
		flags = append(flags, "--repeats keep")
	}
	if len(flags) == 0 {
		return nil
	}
	return []string{notice + strings.Join(flags, " ")}
}
