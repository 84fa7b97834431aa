package formats

import (
	"slices"
	"strconv"

	"github.com/capcover/capcover/internal/text/number"
)

var hMETISReader = reader{
	title: "a hypergraph in the hMETIS or PACE format", extensions: ".hgr",
	signature: opening(dimacsComments + `p[ \t]+hs[ \t]+\d+[ \t]+\d`),
	resembles: resemblesNumbered(asHMETIS), rulesOut: rulesOutHMETIS, read: readHMETIS,
}

// An hMETISParser reads the header "edges vertices [fmt]" or "p hs vertices
// edges", then the ends of an edge on each line. If fmt is 1 or 11 the edge's
// weight comes first. If it is 10 or 11 a line with each vertex's weight follows.
type hMETISParser struct {
	promise
	src   *source
	draft *draft

	isPACE, hasEdgeWeights, hasVertexWeights bool
	weighed                                  int // vertices
	name                                     []byte

	// These count the ends as listed, to tell the file from METIS.
	pins, repeatedPins int
	highPins           int // with numbers above the header's first
}

var onlyWeightKey = []string{"weight"}

func readHMETIS(src *source, d *draft) error {
	r := &hMETISParser{src: src, draft: d}
	if err := parseUnlessAmbiguous(d, src, "hMETIS", r.parse); err != nil {
		return err
	}
	if d.isGuessed && !r.isPACE {
		if !r.isUnlikeMETIS() {
			return r.errorf("this could be a hypergraph (--format hmetis), or a METIS file with a fault, which --format metis shows")
		}
		d.notef("line %d was read as the header of an hMETIS hypergraph, with an edge on each line below; --format overrules this", r.line)
	}
	d.vertices.nameByNumber(1, r.vertices)
	return nil
}

func (r *hMETISParser) parse() error {
	src, d := r.src, r.draft
	d.edgeFields.numbered, d.vertices.numbered = true, true
	err := src.eachLine(func(line []byte, words [][]byte) error {
		switch {
		case len(line) == 0 || isComment(line) || line[0] == 'c':
			return nil
		case r.line == 0:
			return r.readHeader(line, words)
		case d.numEdges() < r.edges:
			return r.readEdge(words)
		case r.hasVertexWeights && r.weighed < r.vertices:
			return r.readWeight(line, words)
		default:
			return src.here().errorf("the header on line %d promises %s, but more lines follow", r.line, r.describeLines())
		}
	})
	switch found := d.numEdges() + r.weighed; {
	case err != nil:
		return err
	case r.line == 0:
		return src.whole().errorf(`the file has no hMETIS header "EDGES VERTICES"`)
	case found < r.lines():
		return errWrongCount(r.place, r.describeLines(), found, true)
	}
	return r.checkUnmentioned(r.src, r.pins+r.weighed)
}

// lines returns how many the header promises.
func (r *hMETISParser) lines() int {
	if r.hasVertexWeights {
		return r.edges + r.vertices
	}
	return r.edges
}

func (r *hMETISParser) describeLines() string {
	edges := number.Count(r.edges, "edge", "edges")
	if r.hasVertexWeights {
		return number.Count(r.lines(), "line", "lines") + " (" + edges + ", then the vertices' weights)"
	}
	return edges
}

func (r *hMETISParser) readHeader(line []byte, words [][]byte) (err error) {
	counts := parseCounts(words)
	if r.isPACE = len(words) == 4 && string(words[0]) == "p" && string(words[1]) == "hs"; r.isPACE {
		counts = parseCounts([][]byte{words[3], words[2]})
	}
	if len(counts) < 2 || len(counts) > 3 {
		return r.src.here().errorf(`expected the header "EDGES VERTICES [FMT]" or "p hs VERTICES EDGES", but found %s; `+
			"give --format if this is another format", quote(line))
	}
	code := append(counts, 0)[2]
	if !slices.Contains([]int64{0, 1, 10, 11}, code) {
		return r.src.here().errorf("the hMETIS format code %d is not 0, 1, 10 or 11; give --format if this is another format", code)
	}
	r.hasVertexWeights, r.hasEdgeWeights = code >= 10, code%10 == 1
	r.promise, err = newPromise(r.src.here(), counts[1], counts[0])
	return err
}

func (r *hMETISParser) readEdge(words [][]byte) error {
	d := r.draft
	var weight record
	if r.hasEdgeWeights {
		if weight, words = (record{onlyWeightKey, words[:1]}), words[1:]; len(words) == 0 {
			return r.src.here().errorf("the header promises edge weights, so this edge has a weight but no vertex")
		}
	}
	start := len(d.ends)
	for _, word := range words {
		v, err := r.vertex(r.src, word)
		if err != nil {
			return err
		}
		if int(v) >= r.edges {
			r.highPins++
		}
		d.ends = append(roomy(d.ends), v)
	}
	r.pins, r.repeatedPins = r.pins+len(words), r.repeatedPins+len(words)-d.settleEnds(start)
	return d.finishEdge(r.src.line, weight)
}

func (r *hMETISParser) readWeight(line []byte, words [][]byte) error {
	v := r.weighed
	if len(words) != 1 {
		return r.src.here().errorf("expected the weight of vertex %d after the %s that line %d promises, but found %s",
			v+1, number.Count(r.edges, "edge", "edges"), r.line, quote(line))
	}
	r.weighed++
	r.name = strconv.AppendInt(r.name[:0], int64(v+1), 10)
	return r.draft.vertices.describe(r.src.line, v, r.name, record{onlyWeightKey, words})
}

// isUnlikeMETIS reports whether the lines so far cannot be METIS with a small
// fault. Most METIS files parse as hMETIS, since in both the header's first
// number counts the lines. But their vertices end at that number, and the second
// is half the count of neighbors.
func (r *hMETISParser) isUnlikeMETIS() bool {
	switch {
	case r.weighed > 0 || r.edges > r.vertices:
		return true
	case r.hasEdgeWeights && r.repeatedPins > 0: // METIS's weights pass for vertices
		return false
	case r.edges == r.vertices:
		const smallFault = 2
		return max(r.pins-2*r.vertices, 2*r.vertices-r.pins) > smallFault
	}
	return r.highPins >= beyondChance || 2*r.highPins > r.vertices-r.edges
}
