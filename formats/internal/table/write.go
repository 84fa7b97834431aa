package table

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/write"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/escape"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/textout"
)

// The writers of tables of edges.
var (
	CSVWriter      = write.Writer{Title: "CSV", Extensions: ".csv .tsv .tab", Lost: lostInCSV, Write: writeCSVEdges}
	EdgeListWriter = write.Writer{Title: "an edge list", Extensions: ".txt .edges .edgelist", Lost: lostInEdgeList, Write: writeEdgeList, IsLastResort: true}
)

func lostInCSV(in *instance.Instance) error {
	return cmp.Or(write.LostHyperedge(in), lostLineBreak(in), lostAsHeader(in))
}

// lostLineBreak finds a name that spans lines. Even in quotes its line ending could change.
func lostLineBreak(in *instance.Instance) error {
	for v := range instance.Vertex(in.NumVertices()) {
		if strings.ContainsAny(in.Name(v), "\r\n") {
			return fmt.Errorf("the line break in the name %s", scan.Quote(in.Name(v)))
		}
	}
	return nil
}

// lostAsHeader finds an edge that spells the header of its table.
func lostAsHeader(in *instance.Instance) error {
	for e := range instance.Edge(in.NumEdges()) {
		if source, target := write.EndsOfPair(in, e); in.Name(source) == "source" && in.Name(target) == "target" && !write.HasDemands(in) {
			return fmt.Errorf("%s, which would be read as a header", in.FormatEdge(e))
		}
	}
	return nil
}

// LostWithoutVertexTable names something that would not be read back from a table of edges alone, if any.
func LostWithoutVertexTable(in *instance.Instance) error {
	if lost := write.LostOfVertices(in); lost != nil {
		return lost
	}
	for v := range instance.Vertex(in.NumVertices()) {
		if name, whole := in.Name(v), wholeNumber(in.Name(v)); whole != name {
			if _, both := in.Find(whole); both {
				return fmt.Errorf("the difference between the names %s and %s", scan.Quote(whole), scan.Quote(name))
			}
		}
	}
	return nil
}

// SeparatorFor returns the one that the name of a CSV file asks for.
func SeparatorFor(path string) string {
	if extension := scan.ExtensionOf(path); extension == ".tsv" || extension == ".tab" {
		return "\t"
	}
	return ","
}

func csvCell(name string) string { return tableCell(escape.Formula(name)) }

// tableNumber adds a zero to a number such as 1.234 between tabs, where the point
// could separate thousands.
func tableNumber(text, separator string) string {
	if separator != "\t" {
		return text
	}
	if _, doubtful, _ := MarkOf([]byte(text)); doubtful {
		return text + "0"
	}
	return text
}

func writeCSVEdges(f write.File, w io.Writer) error {
	return writeEdgeRows(textout.New(w), f.In, write.SpellNames(f.In, csvCell), SeparatorFor(f.Path))
}

// vertexTableKeys returns the columns that a written table of vertices with these counts may have.
func vertexTableKeys(counts []write.Count) []string {
	keys := []string{"id", "weight", "capacity", "max_copies"}
	for _, count := range counts {
		keys = append(keys, count.Name)
	}
	return keys
}

// WriteVertices writes the table of vertices that goes with CSV.
func WriteVertices(f write.File, w io.Writer) error {
	in, out, separator := f.In, textout.New(w), SeparatorFor(f.Path)
	withMaxCopies, counts := write.AnyVertex(in, write.HasMaxCopies), write.CountsOf(in)
	writeRow := func(cells []string) {
		out.Put(cells[0], separator, cells[1])
		if !f.OmitCapacity {
			out.Put(separator, cells[2])
		}
		if withMaxCopies {
			out.Put(separator, cells[3])
		}
		for _, cell := range cells[4:] {
			out.Put(separator, cell)
		}
		out.Put("\n")
	}
	row := vertexTableKeys(counts)
	writeRow(row)
	for v := instance.Vertex(0); int(v) < in.NumVertices() && out.OK(); v++ {
		// Python and pandas read "inf" as a number, which "unlimited" is not.
		row = append(row[:0], csvCell(in.Name(v)), tableNumber(number.Format(in.Weight(v)), separator),
			tableNumber(write.SpellCapacity(in, v, "inf"), separator), write.SpellMaxCopies(in, v, ""))
		for _, count := range counts {
			row = append(row, count.Spell(v))
		}
		writeRow(row)
	}
	return out.Flush()
}

// CheckWrittenVertexHeader is an error if a table has a column that [WriteVertices] would not write for the instance.
func CheckWrittenVertexHeader(src *scan.Source, in *instance.Instance) error {
	known := vertexTableKeys(write.CountsOf(in))
	line, _ := src.NextLine()
	if !all(keysOf(cellsOf(line, SeparatorFor(src.Name)[0])), func(key string) bool { return slices.Contains(known, key) }) {
		return errors.New("another header")
	}
	return nil
}

func lostInEdgeList(in *instance.Instance) error {
	if lost := cmp.Or(write.LostOfVertices(in), write.LostHyperedge(in), lostLineBreak(in)); lost != nil {
		return lost
	}
	if in.NumEdges() == 0 {
		return errors.New("a graph with no edges")
	}
	for e := range instance.Edge(min(in.NumEdges(), scan.SampleSize)) {
		source, target := write.EndsOfPair(in, e)
		if NamesBothEnds(keysOf([][]byte{[]byte(in.Name(source)), []byte(in.Name(target))})) {
			return fmt.Errorf("%s, which would be read as a header", in.FormatEdge(e))
		}
	}
	if e, found := write.FindParallelEdge(in); found {
		return fmt.Errorf("%s, which would be merged with an earlier edge", in.FormatEdge(e))
	}
	return nil
}

// writeEdgeList puts the header in a comment, which other programs skip.
func writeEdgeList(f write.File, w io.Writer) error {
	out := textout.New(w)
	out.Put("# ")
	return writeEdgeRows(out, f.In, write.SpellNames(f.In, tableCell), " ")
}

// writeEdgeRows writes a header and a row for each edge.
func writeEdgeRows(out *textout.Writer, in *instance.Instance, names []string, separator string) error {
	withDemands := write.HasDemands(in)
	out.Put("source", separator, "target")
	if withDemands {
		out.Put(separator, "demand")
	}
	for e := instance.Edge(0); int(e) < in.NumEdges() && out.OK(); e++ {
		source, target := write.EndsOfPair(in, e)
		out.Put("\n", names[source], separator, names[target])
		if withDemands {
			out.Put(separator, tableNumber(in.FormatAmount(in.Demand(e)), separator))
		}
	}
	out.Put("\n")
	return out.Flush()
}

// tableCell quotes every name but a plain word or number.
func tableCell(name string) string {
	needsQuotes := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-.", r)
	}
	if !strings.ContainsFunc(name, needsQuotes) && !strings.HasPrefix(name, "---") { // which could make a rule
		return name
	}
	return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
}
