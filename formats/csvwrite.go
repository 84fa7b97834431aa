package formats

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/formula"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/shell"
	"github.com/capcover/capcover/internal/text/textout"
)

var (
	csvWriter      = writer{title: "CSV", extensions: ".csv .tsv .tab", lost: lostInCSV, write: writeCSVEdges}
	edgeListWriter = writer{title: "an edge list", extensions: ".txt .edges .edgelist", lost: lostInEdgeList, write: writeEdgeList, isLastResort: true}
)

func lostInCSV(in *instance.Instance) error {
	return cmp.Or(lostHyperedge(in), lostLineBreak(in), lostAsHeader(in))
}

// lostLineBreak finds a name that spans lines. Even in quotes its line ending could change.
func lostLineBreak(in *instance.Instance) error {
	for v := range instance.Vertex(in.NumVertices()) {
		if strings.ContainsAny(in.Name(v), "\r\n") {
			return fmt.Errorf("the line break in the name %s", quote(in.Name(v)))
		}
	}
	return nil
}

// lostAsHeader finds an edge that spells the header of its table.
func lostAsHeader(in *instance.Instance) error {
	for e := range instance.Edge(in.NumEdges()) {
		if source, target := endsOfPair(in, e); in.Name(source) == "source" && in.Name(target) == "target" && !hasDemands(in) {
			return fmt.Errorf("%s, which would be read as a header", in.FormatEdge(e))
		}
	}
	return nil
}

func separatorFor(path string) string {
	if extension := extensionOf(path); extension == ".tsv" || extension == ".tab" {
		return "\t"
	}
	return ","
}

func csvCell(name string) string { return tableCell(formula.Guard(name)) }

// tableNumber adds a zero to a number such as 1.234 between tabs, where the point
// could separate thousands.
func tableNumber(text, separator string) string {
	if separator != "\t" {
		return text
	}
	if _, doubtful, _ := markOf([]byte(text)); doubtful {
		return text + "0"
	}
	return text
}

func writeCSVEdges(j outFile, w io.Writer) error {
	return writeEdgeRows(textout.New(w), j.in, spellNames(j.in, csvCell), separatorFor(j.path))
}

// vertexTableKeys are the columns that a written table of vertices may have.
var vertexTableKeys = []string{"id", "weight", "capacity", "max_copies"}

func writeCSVVertices(j outFile, w io.Writer) error {
	in, out, separator := j.in, textout.New(w), separatorFor(j.path)
	withMaxCopies := anyVertex(in, hasMaxCopies)
	writeRow := func(cells ...string) {
		out.Put(cells[0], separator, cells[1])
		if !j.omitCapacity {
			out.Put(separator, cells[2])
		}
		if withMaxCopies {
			out.Put(separator, cells[3])
		}
		out.Put("\n")
	}
	writeRow(vertexTableKeys...)
	for v := instance.Vertex(0); int(v) < in.NumVertices() && out.OK(); v++ {
		// Python and pandas read "inf" as a number, which "unlimited" is not.
		writeRow(csvCell(in.Name(v)), tableNumber(number.Format(in.Weight(v)), separator),
			tableNumber(spellCapacity(in, v, "inf"), separator), spellMaxCopies(in, v, ""))
	}
	return out.Flush()
}

// tableNotices gives the flags that read tables back, since they declare nothing themselves.
func (j *writeJob) tableNotices() []string {
	var flags []string
	notice := "to read it back, give "
	if vertices := j.vertexTablePath(); vertices != "" {
		notice, flags = "wrote the vertices to "+vertices+"; to read the graph back, give ", []string{"--vertices " + shell.Quote(vertices)}
	} else if !j.omitCapacity {
		flags = []string{"--capacity unlimited"}
	}
	if isMultigraph(j.in) {
		flags = append(flags, "--repeats keep")
	}
	if len(flags) == 0 {
		return nil
	}
	return []string{notice + strings.Join(flags, " ")}
}

// checkWrittenVertexHeader is an error if a table has a column that a written table of vertices would lack.
func checkWrittenVertexHeader(src *source) error {
	line, _ := src.nextLine()
	if !all(keysOf(cellsOf(line, separatorFor(src.name)[0])), func(key string) bool { return slices.Contains(vertexTableKeys, key) }) {
		return errors.New("another header")
	}
	return nil
}
