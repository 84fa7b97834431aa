package numbered

import (
	"slices"
	"strconv"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/number"
)

// HMETISReader also takes the hitting set files of PACE.
var HMETISReader = draft.Reader{
	Title: "a hypergraph in the hMETIS or PACE format", Extensions: ".hgr",
	Signature: scan.Opening(dimacsComments + `p[ \t]+hs[ \t]+\d+[ \t]+\d`),
	Resembles: resemblesNumbered(asHMETIS), RulesOut: rulesOutHMETIS, Read: readHMETIS,
}

// An hMETISParser reads the header "edges vertices [fmt]" or "p hs vertices
// edges", then the ends of an edge on each line. If fmt is 1 or 11 the edge's
// weight comes first. If it is 10 or 11 a line with each vertex's weight follows.
type hMETISParser struct {
	scan.Promise
	src   *scan.Source
	draft *draft.Draft

	isPACE, hasEdgeWeights, hasVertexWeights bool
	weighed                                  int // vertices
	name                                     []byte

	// These count the ends as listed, to tell the file from METIS.
	pins, repeatedPins int
	highPins           int // with numbers above the header's first
}

var onlyWeightKey = []string{"weight"}

func readHMETIS(src *scan.Source, d *draft.Draft) error {
	r := &hMETISParser{src: src, draft: d}
	if err := parseUnlessAmbiguous(d, src, "hMETIS", r.parse); err != nil {
		return err
	}
	if d.IsGuessed && !r.isPACE {
		if !r.isUnlikeMETIS() {
			return r.Errorf("this could be a hypergraph (--format hmetis), or a METIS file with a fault, which --format metis shows")
		}
		d.Notef("line %d was read as the header of an hMETIS hypergraph, with an edge on each line below; --format overrules this", r.Line)
	}
	d.Vertices.NameByNumber(1, r.Vertices)
	return nil
}

func (r *hMETISParser) parse() error {
	src, d := r.src, r.draft
	d.EdgeFields.Numbered, d.Vertices.Numbered = true, true
	err := src.EachLine(func(line []byte, words [][]byte) error {
		switch {
		case len(line) == 0 || scan.IsComment(line) || line[0] == 'c':
			return nil
		case r.Line == 0:
			return r.readHeader(line, words)
		case d.NumEdges() < r.Edges:
			return r.readEdge(words)
		case r.hasVertexWeights && r.weighed < r.Vertices:
			return r.readWeight(line, words)
		default:
			return src.Here().Errorf("the header on line %d promises %s, but more lines follow", r.Line, r.describeLines())
		}
	})
	switch found := d.NumEdges() + r.weighed; {
	case err != nil:
		return err
	case r.Line == 0:
		return src.Whole().Errorf(`the file has no hMETIS header "EDGES VERTICES"`)
	case found < r.lines():
		return scan.WrongCount(r.Place, r.describeLines(), found, true)
	}
	return r.CheckUnmentioned(r.src, r.pins+r.weighed)
}

// lines returns how many the header promises.
func (r *hMETISParser) lines() int {
	if r.hasVertexWeights {
		return r.Edges + r.Vertices
	}
	return r.Edges
}

func (r *hMETISParser) describeLines() string {
	edges := number.Count(r.Edges, "edge", "edges")
	if r.hasVertexWeights {
		return number.Count(r.lines(), "line", "lines") + " (" + edges + ", then the vertices' weights)"
	}
	return edges
}

func (r *hMETISParser) readHeader(line []byte, words [][]byte) (err error) {
	counts := scan.ParseCounts(words)
	if r.isPACE = len(words) == 4 && string(words[0]) == "p" && string(words[1]) == "hs"; r.isPACE {
		counts = scan.ParseCounts([][]byte{words[3], words[2]})
	}
	if len(counts) < 2 || len(counts) > 3 {
		return r.src.Here().Errorf(`expected the header "EDGES VERTICES [FMT]" or "p hs VERTICES EDGES", but found %s; `+
			"give --format if this is another format", scan.Quote(line))
	}
	code := append(counts, 0)[2]
	if !slices.Contains([]int64{0, 1, 10, 11}, code) {
		return r.src.Here().Errorf("the hMETIS format code %d is not 0, 1, 10 or 11; give --format if this is another format", code)
	}
	r.hasVertexWeights, r.hasEdgeWeights = code >= 10, code%10 == 1
	r.Promise, err = scan.NewPromise(r.src.Here(), counts[1], counts[0])
	return err
}

func (r *hMETISParser) readEdge(words [][]byte) error {
	d := r.draft
	var weight draft.Record
	if r.hasEdgeWeights {
		if weight, words = (draft.Record{Keys: onlyWeightKey, Values: words[:1]}), words[1:]; len(words) == 0 {
			return r.src.Here().Errorf("the header promises edge weights, so this edge has a weight but no vertex")
		}
	}
	start := len(d.Ends)
	for _, word := range words {
		v, err := r.Vertex(r.src, word)
		if err != nil {
			return err
		}
		if int(v) >= r.Edges {
			r.highPins++
		}
		d.Ends = append(scan.Roomy(d.Ends), v)
	}
	r.pins, r.repeatedPins = r.pins+len(words), r.repeatedPins+len(words)-d.SettleEnds(start)
	return d.FinishEdge(r.src.Line, weight)
}

func (r *hMETISParser) readWeight(line []byte, words [][]byte) error {
	v := r.weighed
	if len(words) != 1 {
		return r.src.Here().Errorf("expected the weight of vertex %d after the %s that line %d promises, but found %s",
			v+1, number.Count(r.Edges, "edge", "edges"), r.Line, scan.Quote(line))
	}
	r.weighed++
	r.name = strconv.AppendInt(r.name[:0], int64(v+1), 10)
	return r.draft.Vertices.Describe(r.src.Line, v, r.name, draft.Record{Keys: onlyWeightKey, Values: words})
}

// isUnlikeMETIS reports whether the lines so far cannot be METIS with a small
// fault. Most METIS files parse as hMETIS, since in both the header's first
// number counts the lines. But their vertices end at that number, and the second
// is half the count of neighbors.
func (r *hMETISParser) isUnlikeMETIS() bool {
	switch {
	case r.weighed > 0 || r.Edges > r.Vertices:
		return true
	case r.hasEdgeWeights && r.repeatedPins > 0: // METIS's weights pass for vertices
		return false
	case r.Edges == r.Vertices:
		const smallFault = 2
		return max(r.pins-2*r.Vertices, 2*r.Vertices-r.pins) > smallFault
	}
	return r.highPins >= scan.BeyondChance || 2*r.highPins > r.Vertices-r.Edges
}
