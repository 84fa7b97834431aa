package numbered

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// METISReader detects its files by trying to parse them, as the format has no signature.
var METISReader = draft.Reader{
	Title: "a METIS file", Extensions: ".graph .metis",
	Resembles: resemblesNumbered(asMETIS), RulesOut: rulesOutMETIS, Read: readMETIS,
}

// A metisParser reads the header "vertices edges [fmt [ncon]]", then a line for
// each vertex: its size, its ncon weights, and its neighbors, each with the
// edge's weight. The three digits of fmt say which of the numbers are present.
type metisParser struct {
	scan.Promise
	src   *scan.Source
	draft *draft.Draft

	hasSizes, hasEdgeWeights bool
	vertexKeys               []string // of the vertex weights

	// Each edge is listed at both ends. It is added at the smaller one, in order
	// of the larger, which is the order in which the second listings must come.
	unmatched []draft.EdgeRange // by vertex
	matched   int               // edges that have been found at both ends
	neighbors []neighbor        // on the current line
	name      []byte
	edge      [3][]byte
}

type neighbor struct {
	vertex instance.Vertex
	weight []byte
	demand float64 // 0 unless the weight is to be the demand
}

func readMETIS(src *scan.Source, d *draft.Draft) error {
	r := &metisParser{src: src, draft: d}
	if err := parseUnlessAmbiguous(d, src, "METIS", r.parse); err != nil {
		return err
	}
	if r.hasSizes {
		d.Notef("the vertices' sizes were left unused")
	}
	if weight := d.Vertices.Weight; len(r.vertexKeys) > 1 && weight.From == "" && weight.ReplacedBy == "" {
		d.Notef("each vertex has %d weights, of which the first was used; --weight-from N chooses another", len(r.vertexKeys))
	}
	d.Vertices.NameByNumber(1, r.Vertices)
	return nil
}

func (r *metisParser) parse() error {
	src, d := r.src, r.draft
	d.EdgeFields.Numbered, d.EdgeFields.Reserved, d.Vertices.Numbered = true, []int{0, 1}, true
	err := src.EachLine(func(line []byte, words [][]byte) error {
		switch {
		case scan.IsComment(line):
		case len(r.unmatched) < r.Vertices:
			return r.readVertex(words) // a blank line is a vertex without neighbors
		case len(words) == 0:
		case r.Line == 0:
			return r.readHeader(line, words)
		default:
			return src.Here().Errorf("the METIS header on line %d promises %s, but more lines follow; give --format if this is another format",
				r.Line, number.Count(r.Vertices, "vertex", "vertices"))
		}
		return nil
	})
	if err != nil {
		return err
	}
	return r.finish()
}

func (r *metisParser) readHeader(line []byte, words [][]byte) (err error) {
	counts := scan.ParseCounts(words)
	if len(counts) < 2 || len(counts) > 4 {
		return r.src.Here().Errorf(`expected the METIS header "VERTICES EDGES [FMT [NCON]]", but found %s; give --format if this is another format`, scan.Quote(line))
	}
	counts = append(counts, 0, 0)
	code, weights := counts[2], counts[3]
	switch hasWeights := code/10%10 == 1; {
	case !slices.Contains([]int64{0, 1, 10, 11, 100, 101, 110, 111}, code):
		return r.src.Here().Errorf("the METIS format code %d is not three digits that are each 0 or 1; give --format if this is another format", code)
	case weights > scan.MaxMETISWeights:
		return r.src.Here().Errorf("the header promises %d weights a vertex, but the limit is %d", weights, scan.MaxMETISWeights)
	case hasWeights:
		r.vertexKeys = make([]string, max(1, weights))
		r.vertexKeys[0] = "weight"
	case weights > 0:
		return r.src.Here().Errorf("the header gives a count of vertex weights, but its format code %03d says that there are none", code)
	}
	r.hasSizes, r.hasEdgeWeights = code >= 100, code%10 == 1
	r.Promise, err = scan.NewPromise(r.src.Here(), counts[0], counts[1])
	return err
}

func (r *metisParser) readVertex(words [][]byte) error {
	v := len(r.unmatched)
	first := 0
	if r.hasSizes {
		first = 1
	}
	leading := first + len(r.vertexKeys)
	if len(words) < leading {
		return r.src.Here().Errorf("the header promises %s before the neighbors of vertex %d", number.Count(leading, "number", "numbers"), v+1)
	}
	r.name = strconv.AppendInt(r.name[:0], int64(v+1), 10)
	if err := r.draft.Vertices.Describe(r.src.Line, v, r.name, draft.Record{Keys: r.vertexKeys, Values: words[first:leading]}); err != nil {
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
		return r.src.Here().Errorf("the header promises edge weights, but the last neighbor has none")
	}
	r.neighbors = r.neighbors[:0]
	for i := 0; i < len(words); i += step {
		v, err := r.Vertex(r.src, words[i])
		if err != nil {
			return err
		}
		n := neighbor{vertex: v, weight: words[i+step-1]}
		if r.hasEdgeWeights && r.draft.Demand.From != "" {
			if n.demand, err = draft.ParseDemand(n.weight); err != nil {
				return r.src.Here().Errorf("demand %s %w", scan.Quote(n.weight), err)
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
	next := d.NumEdges()
	for i, n := range r.neighbors {
		var err error
		switch {
		case n.vertex < v:
			err = r.matchListing(v, n)
		case n.vertex == v && i > 0 && r.neighbors[i-1].vertex == v && r.neighbors[i-1].demand == n.demand:
			// Some writers list a loop once for each end.
		default:
			r.edge[2] = n.weight
			err = d.AddEdge(r.src.Line, draft.Record{Keys: draft.WeightedEdgeKeys[:columns], Values: r.edge[:columns]}, v, n.vertex)
		}
		if err != nil {
			return err
		}
		if n.vertex == v {
			next = d.NumEdges()
		}
	}
	r.unmatched = append(r.unmatched, draft.EdgeRange{Next: int32(next), End: int32(d.NumEdges())})
	return nil
}

// matchListing matches v's listing of a smaller neighbor with that neighbor's listing of v.
func (r *metisParser) matchListing(v instance.Vertex, n neighbor) error {
	waiting := &r.unmatched[n.vertex]
	e := int(waiting.Next)
	switch {
	case waiting.Next == waiting.End || r.draft.EndsOf(e)[1] > v:
		return r.errOneSided(v, n.vertex)
	case r.draft.EndsOf(e)[1] < v:
		return r.errOneSided(n.vertex, r.draft.EndsOf(e)[1])
	}
	if demand, ok := r.draft.Demand.Value(e); ok && demand != n.demand {
		return r.src.Here().Errorf("the edge between %d and %d has the weight %s here, but %s on line %d",
			n.vertex+1, v+1, n.weight, number.Format(demand), r.draft.Lines[e])
	}
	waiting.Next++
	r.matched++
	return nil
}

func (r *metisParser) errOneSided(lister, listed instance.Vertex) error {
	list := r.draft.Vertices
	return list.PlaceOf(int(lister)).Errorf("vertex %d lists %d as a neighbor, but line %d does not list it back; METIS has each edge at both ends",
		lister+1, listed+1, list.Lines[listed])
}

func (r *metisParser) finish() error {
	if r.Line == 0 {
		return r.src.Whole().Errorf(`the file has no METIS header "VERTICES EDGES"`)
	}
	if len(r.unmatched) < r.Vertices {
		return scan.WrongCount(r.Place, fmt.Sprintf("%d lines of vertices", r.Vertices), len(r.unmatched), true)
	}
	d := r.draft
	for v, waiting := range r.unmatched {
		if waiting.Next < waiting.End {
			return r.errOneSided(instance.Vertex(v), d.EndsOf(int(waiting.Next))[1])
		}
	}
	return r.CheckEdges(d.NumEdges())
}
