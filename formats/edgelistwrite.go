package formats

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/textout"
)

func lostInEdgeList(in *instance.Instance) error {
	if lost := cmp.Or(lostOfVertices(in), lostHyperedge(in), lostLineBreak(in)); lost != nil {
		return lost
	}
	if in.NumEdges() == 0 {
		return errors.New("a graph with no edges")
	}
	for e := range instance.Edge(min(in.NumEdges(), sampleSize)) {
		source, target := endsOfPair(in, e)
		if namesBothEnds(keysOf([][]byte{[]byte(in.Name(source)), []byte(in.Name(target))})) {
			return fmt.Errorf("%s, which would be read as a header", in.FormatEdge(e))
		}
	}
	if e, found := findParallelEdge(in); found {
		return fmt.Errorf("%s, which would be merged with an earlier edge", in.FormatEdge(e))
	}
	return nil
}

// writeEdgeList puts the header in a comment, which other programs skip.
func writeEdgeList(j outFile, w io.Writer) error {
	out := textout.New(w)
	out.Put("# ")
	return writeEdgeRows(out, j.in, spellNames(j.in, tableCell), " ")
}

// writeEdgeRows writes a header and a row for each edge.
func writeEdgeRows(out *textout.Writer, in *instance.Instance, names []string, separator string) error {
	withDemands := hasDemands(in)
	out.Put("source", separator, "target")
	if withDemands {
		out.Put(separator, "demand")
	}
	for e := instance.Edge(0); int(e) < in.NumEdges() && out.OK(); e++ {
		source, target := endsOfPair(in, e)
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
