package table

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/capcover/capcover/formats/internal/draft"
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
	EdgeListWriter = write.Writer{Title: "an edge list", Extensions: ".txt .edges .edgelist", Lost: lostInEdgeList, Write: writeEdgeList}
)

func lostInCSV(in *instance.Instance) error {
	return cmp.Or(write.LostHyperedge(in), lostLineBreak(in), lostAsHeader(in, 0))
}

// lostLineBreak finds a name that spans lines. Even in quotes its line ending could change.
func lostLineBreak(in *instance.Instance) error {
	for _, name := range write.BareGraph(in).Texts() {
		if strings.ContainsAny(name, "\r\n") {
			return fmt.Errorf("the line break in the name %s", scan.Quote(name))
		}
	}
	return nil
}

// lostAsHeader finds an edge among so many first rows that spells any header, or for 0, one that spells that of its table.
func lostAsHeader(in *instance.Instance, rows instance.Edge) error {
	for e := range instance.Edge(in.NumEdges()) {
		source, target := write.EndsOfPair(in, e)
		isOwn := rows == 0 && in.Name(source) == "source" && in.Name(target) == "target" && !write.HasDemands(in)
		if isOwn || e < rows && NamesBothEnds([]string{in.Name(source), in.Name(target), in.EdgeName(e)}) {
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
		if name, whole := in.Name(v), draft.WholeNumber(in.Name(v)); whole != name {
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
	if separator == "\t" && number.IsDoubtful([]byte(text)) {
		return text + "0"
	}
	return text
}

func writeCSVEdges(f write.File, w io.Writer) error {
	return writeEdgeRows(textout.New(w), f.In, csvCell, SeparatorFor(f.Path))
}

// WriteVertices writes the table of vertices that goes with CSV.
func WriteVertices(f write.File, w io.Writer) error {
	in, out, separator := f.In, textout.New(w), SeparatorFor(f.Path)
	columns := f.Columns("inf", "") // Python and pandas read "inf" as a number, which "unlimited" is not
	out.Put("id")
	for _, c := range columns {
		out.Put(separator, c.Name)
	}
	for v := instance.Vertex(0); int(v) < in.NumVertices() && out.OK(); v++ {
		out.Put("\n", csvCell(in.Name(v)))
		for _, c := range columns {
			out.Put(separator, tableNumber(c.Spell(v), separator))
		}
	}
	out.Put("\n")
	return out.Flush()
}

// CheckWrittenVertexHeader fails if a table has a column that [WriteVertices] would not write for the instance.
func CheckWrittenVertexHeader(src *scan.Source, in *instance.Instance) {
	known := []string{"id", "max_copies"}
	for _, c := range (write.File{In: in}).Columns("", "") {
		known = append(known, c.Name)
	}
	line, _ := src.NextLine()
	if !all(rowOf(line, SeparatorFor(src.Name)[0]).Texts(), func(key string) bool { return slices.Contains(known, key) }) {
		src.Whole().Failf("the table has other columns")
	}
}

func lostInEdgeList(in *instance.Instance) error {
	if lost := cmp.Or(write.LostOfVertices(in), write.LostHyperedge(in), lostLineBreak(in), lostAsHeader(in, scan.SampleSize)); lost != nil {
		return lost
	}
	if in.NumEdges() == 0 {
		return errors.New("a graph with no edges")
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
	return writeEdgeRows(out, f.In, tableCell, " ")
}

// writeEdgeRows writes a header and a row for each edge.
func writeEdgeRows(out *textout.Writer, in *instance.Instance, spell func(string) string, separator string) error {
	names, withDemands := write.SpellNames(in, spell), write.HasDemands(in)
	out.Put("source", separator, "target")
	if withDemands {
		out.Put(separator, "demand")
	}
	if in.HasEdgeNames() {
		out.Put(separator, "id")
	}
	for e := instance.Edge(0); int(e) < in.NumEdges() && out.OK(); e++ {
		source, target := write.EndsOfPair(in, e)
		out.Put("\n", names[source], separator, names[target])
		if withDemands {
			out.Put(separator, tableNumber(in.FormatAmount(in.Demand(e)), separator))
		}
		if in.HasEdgeNames() {
			out.Put(separator, cmp.Or(spell(in.EdgeName(e)), `""`))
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
