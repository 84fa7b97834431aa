package formats

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

var metisReader = reader{
	title: "a METIS file", extensions: ".graph .metis",
	resembles: resemblesNumbered(asMETIS), rulesOut: rulesOutMETIS, read: readMETIS,
}

// A metisParser reads the header "vertices edges [fmt [ncon]]", then a line for
// each vertex: its size, its ncon weights, and its neighbors, each with the
// edge's weight. The three digits of fmt say which of the numbers are present.
type metisParser struct {
	promise
	src   *source
	draft *draft

	hasSizes, hasEdgeWeights bool
	vertexKeys               []string // of the vertex weights

	// Each edge is listed at both ends. It is added at the smaller one, in order
	// of the larger, which is the order in which the second listings must come.
	unanswered []edgeRange // by vertex
	answered   int         // edges that have been found at both ends
	neighbors  []neighbor  // on the current line
	name       []byte
	edge       [3][]byte
}

type edgeRange struct{ next, end int32 }

type neighbor struct {
	vertex instance.Vertex
	weight []byte
	demand float64 // 0 unless the weight is to be the demand
}

func readMETIS(src *source, d *draft) error {
	r := &metisParser{src: src, draft: d}
	if err := parseUnlessAmbiguous(d, src, "METIS", r.parse); err != nil {
		return err
	}
	if r.hasSizes {
		d.notef("the vertices' sizes were left unused")
	}
	if weight := d.vertices.weight; len(r.vertexKeys) > 1 && weight.from == "" && weight.replacedBy == "" {
		d.notef("each vertex has %d weights, of which the first was used; --weight-from N chooses another", len(r.vertexKeys))
	}
	d.vertices.nameByNumber(1, r.vertices)
	return nil
}

func (r *metisParser) parse() error {
	src, d := r.src, r.draft
	d.edgeFields.numbered, d.edgeFields.reserved, d.vertices.numbered = true, []int{0, 1}, true
	err := src.eachLine(func(line []byte, words [][]byte) error {
		switch {
		case isComment(line):
		case len(r.unanswered) < r.vertices:
			return r.readVertex(words) // a blank line is a vertex without neighbors
		case len(words) == 0:
		case r.line == 0:
			return r.readHeader(line, words)
		default:
			return src.here().errorf("the METIS header on line %d promises %s, but more lines follow; give --format if this is another format",
				r.line, number.Count(r.vertices, "vertex", "vertices"))
		}
		return nil
	})
	if err != nil {
		return err
	}
	return r.finish()
}

func (r *metisParser) readHeader(line []byte, words [][]byte) (err error) {
	counts := parseCounts(words)
	if len(counts) < 2 || len(counts) > 4 {
		return r.src.here().errorf(`expected the METIS header "VERTICES EDGES [FMT [NCON]]", but found %s; give --format if this is another format`, quote(line))
	}
	counts = append(counts, 0, 0)
	code, weights := counts[2], counts[3]
	switch hasWeights := code/10%10 == 1; {
	case !slices.Contains([]int64{0, 1, 10, 11, 100, 101, 110, 111}, code):
		return r.src.here().errorf("the METIS format code %d is not three digits that are each 0 or 1; give --format if this is another format", code)
	case weights > maxMETISWeights:
		return r.src.here().errorf("the header promises %d weights a vertex, but the limit is %d", weights, maxMETISWeights)
	case hasWeights:
		r.vertexKeys = make([]string, max(1, weights))
		r.vertexKeys[0] = "weight"
	case weights > 0:
		return r.src.here().errorf("the header gives a count of vertex weights, but its format code %03d says that there are none", code)
	}
	r.hasSizes, r.hasEdgeWeights = code >= 100, code%10 == 1
	r.promise, err = newPromise(r.src.here(), counts[0], counts[1])
	return err
}

func (r *metisParser) readVertex(words [][]byte) error {
	v := len(r.unanswered)
	first := 0
	if r.hasSizes {
		first = 1
	}
	leading := first + len(r.vertexKeys)
	if len(words) < leading {
		return r.src.here().errorf("the header promises %s before the neighbors of vertex %d", number.Count(leading, "number", "numbers"), v+1)
	}
	r.name = strconv.AppendInt(r.name[:0], int64(v+1), 10)
	if err := r.draft.vertices.describe(r.src.line, v, r.name, record{r.vertexKeys, words[first:leading]}); err != nil {
		return err
	}
	if err := r.readNeighbors(words[leading:]); err != nil {
		return err
	}
	return r.addEdges(instance.Vertex(v))
}

func (r *metisParser) readNeighbors(words [][]byte) error {
	step := 1
	if r.hasEdgeWeights {
		step = 2
	}
	if len(words)%step != 0 {
		return r.src.here().errorf("the header promises edge weights, but the last neighbor has none")
	}
	r.neighbors = r.neighbors[:0]
	for i := 0; i < len(words); i += step {
		v, err := r.vertex(r.src, words[i])
		if err != nil {
			return err
		}
		n := neighbor{vertex: v, weight: words[i+step-1]}
		if r.hasEdgeWeights && r.draft.demand.from != "" {
			if n.demand, err = parseDemand(n.weight); err != nil {
				return r.src.here().errorf("demand %s %w", quote(n.weight), err)
			}
		}
		r.neighbors = append(r.neighbors, n)
	}
	slices.SortFunc(r.neighbors, func(a, b neighbor) int {
		return cmp.Or(cmp.Compare(a.vertex, b.vertex), cmp.Compare(a.demand, b.demand))
	})
	return nil
}

func (r *metisParser) addEdges(v instance.Vertex) error {
	d := r.draft
	columns := 2
	if r.hasEdgeWeights {
		columns = 3
	}
	next := d.numEdges()
	for i, n := range r.neighbors {
		var err error
		switch {
		case n.vertex < v:
			err = r.answer(v, n)
		case n.vertex == v && i > 0 && r.neighbors[i-1].vertex == v && r.neighbors[i-1].demand == n.demand:
			// Some writers list a loop once for each end.
		default:
			r.edge[2] = n.weight
			err = d.addEdge(r.src.line, record{weightedEdgeKeys[:columns], r.edge[:columns]}, v, n.vertex)
		}
		if err != nil {
			return err
		}
		if n.vertex == v {
			next = d.numEdges()
		}
	}
	r.unanswered = append(r.unanswered, edgeRange{int32(next), int32(d.numEdges())})
	return nil
}

// answer matches v's listing of a smaller neighbor with that neighbor's of v.
func (r *metisParser) answer(v instance.Vertex, n neighbor) error {
	waiting := &r.unanswered[n.vertex]
	e := int(waiting.next)
	switch {
	case waiting.next == waiting.end || r.draft.endsOf(e)[1] > v:
		return r.errOneSided(v, n.vertex)
	case r.draft.endsOf(e)[1] < v:
		return r.errOneSided(n.vertex, r.draft.endsOf(e)[1])
	}
	if demand, ok := r.draft.demand.value(e); ok && demand != n.demand {
		return r.src.here().errorf("the edge between %d and %d has the weight %s here, but %s on line %d",
			n.vertex+1, v+1, n.weight, number.Format(demand), r.draft.lines[e])
	}
	waiting.next++
	r.answered++
	return nil
}

func (r *metisParser) errOneSided(lister, listed instance.Vertex) error {
	list := r.draft.vertices
	return list.placeOf(int(lister)).errorf("vertex %d lists %d as a neighbor, but line %d does not list it back; METIS has each edge at both ends",
		lister+1, listed+1, list.lines[listed])
}

func (r *metisParser) finish() error {
	if r.line == 0 {
		return r.src.whole().errorf(`the file has no METIS header "VERTICES EDGES"`)
	}
	if len(r.unanswered) < r.vertices {
		return errWrongCount(r.place, fmt.Sprintf("%d lines of vertices", r.vertices), len(r.unanswered), true)
	}
	d := r.draft
	for v, waiting := range r.unanswered {
		if waiting.next < waiting.end {
			return r.errOneSided(instance.Vertex(v), d.endsOf(int(waiting.next))[1])
		}
	}
	return r.checkEdges(d.numEdges())
}
