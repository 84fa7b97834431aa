package formats

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"github.com/capcover/capcover/instance"
)

func checkEdgeList(in *instance.Instance) error {
	if lost := cmp.Or(lostOfVertices(in), lostOfEdges(in)); lost != "" {
		return fmt.Errorf("an edge list cannot hold %s; write JSON instead", lost)
	}
	return checkNames(in)
}

// lostOfVertices names something of the vertices that an edge list would lose, if any.
func lostOfVertices(in *instance.Instance) string {
	for v := range instance.Vertex(in.NumVertices()) {
		var lost string
		switch _, limited := in.MaxCopies(v); {
		case in.Weight(v) != 1:
			lost = "the weight of vertex %s"
		case in.Capacity(v) != instance.UnlimitedAmount:
			lost = "the capacity of vertex %s"
		case limited:
			lost = "the max_copies of vertex %s"
		case len(in.Incident(v)) == 0:
			lost = "vertex %s, which has no edge"
		case strings.ContainsAny(in.Name(v), "\r\n"):
			lost = "the line break in the name %s"
		default:
			continue
		}
		return fmt.Sprintf(lost, quote(in.Name(v)))
	}
	return ""
}

func lostOfEdges(in *instance.Instance) string {
	if in.NumEdges() == 0 {
		return "a graph with no edges"
	}
	for e := range instance.Edge(in.NumEdges()) {
		if len(in.Ends(e)) > 2 {
			return in.FormatEdge(e) + ", which has more than two ends"
		}
	}
	for e := range instance.Edge(min(in.NumEdges(), sampleSize)) {
		source, target := endsOfPair(in, e)
		if namesBothEnds(keysOf([][]byte{[]byte(in.Name(source)), []byte(in.Name(target))})) {
			return in.FormatEdge(e) + ", which would be read as a header"
		}
	}
	if e, found := findParallelEdge(in); found {
		return in.FormatEdge(e) + ", which would be merged with an earlier edge"
	}
	return ""
}

// writeEdgeList puts the header in a comment, which other programs skip.
func writeEdgeList(out *output, in *instance.Instance) {
	names, withDemands := spellNames(in, edgeListCell), hasDemands(in)
	out.write("# source target")
	if withDemands {
		out.write(" demand")
	}
	for e := instance.Edge(0); int(e) < in.NumEdges() && out.err == nil; e++ {
		source, target := endsOfPair(in, e)
		out.write("\n", names[source], " ", names[target])
		if withDemands {
			out.write(" ", in.FormatAmount(in.Demand(e)))
		}
	}
	out.write("\n")
}

// edgeListCell quotes every name but a plain word or number.
func edgeListCell(name string) string {
	needsQuotes := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-.", r)
	}
	if !strings.ContainsFunc(name, needsQuotes) {
		return name
	}
	return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
}
