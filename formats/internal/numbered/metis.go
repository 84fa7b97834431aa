package numbered

import (
	"cmp"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// METISReader detects its files by trying to parse them, as the format has no signature.
var METISReader = draft.Reader{
	Title: "a METIS file", Extensions: ".graph .metis",
	Resembles: metis.resembles, RulesOut: metis.rulesOut, Read: metis.read,
}

// A metisParser reads the header "vertices edges [fmt [ncon]]", then a line for
// each vertex: its size, its ncon weights, and its neighbors, each with the
// edge's weight. The three digits of fmt say which of the numbers are present.
// Its marks are the edges that have been found at both ends.
type metisParser struct {
	*parser
	sizes, edgeWeights int      // 0 or 1
	vertexKeys         []string // of the vertex weights

	// Each edge is added at its smaller end, in order of the larger, which is the order in which the
	// second listings must come. This has, by vertex, the range of its edges that still wait for theirs.
	waiting   [][2]int32
	neighbors []neighbor // on the current line
	edge      [3][]byte
}

type neighbor struct {
	vertex instance.Vertex
	weight []byte
}

func parseMETIS(lines *parser) {
	p := &metisParser{parser: lines}
	p.draft.EdgeFields.Reserved = []int{0, 1}
	p.readHeader()
	leading := p.sizes + len(p.vertexKeys)
	for v := 0; v < p.Vertices && p.nextLine(); v++ { // a blank line is a vertex without neighbors
		p.expect(len(p.words) >= leading && (len(p.words)-leading)%(1+p.edgeWeights) == 0, "all the weights that the METIS header promises")
		p.describe(p.src.Line, v, p.vertexKeys, p.words[p.sizes:leading])
		p.addEdges(instance.Vertex(v), p.words[leading:])
	}
	p.CheckCount(len(p.waiting), p.Vertices, "line of a vertex", "lines of vertices")
	for v, edges := range p.waiting {
		if edges[0] < edges[1] {
			p.failOneSided(instance.Vertex(v), p.draft.EndsOf(int(edges[0]))[1])
		}
	}
	if found := p.draft.NumEdges(); found != p.Edges { // every line is there, so it is not cut off
		p.Failf("the header promises %s, but the file has %d", number.Count(p.Edges, "edge", "edges"), found)
	}
}

func (p *metisParser) readHeader() {
	const header = `the METIS header "VERTICES EDGES [FMT [NCON]]"`
	d, counts := p.draft, p.header(header)
	p.expect(len(counts) >= 2 && len(counts) <= 4, header)
	counts = append(counts, 0, 0)
	code, weights := counts[2], counts[3]
	p.expect(slices.Contains([]int64{0, 1, 10, 11, 100, 101, 110, 111}, code), "a METIS format code of three digits that are each 0 or 1")
	p.Promise, p.sizes, p.edgeWeights = p.src.Promise(counts[0], counts[1]), int(code/100), int(code%10)
	switch {
	case weights > scan.MaxMETISWeights:
		p.Fail(remark.OverLimit, "the header promises %d weights a vertex, but the limit is %d", weights, scan.MaxMETISWeights)
	case code/10%10 == 1:
		p.vertexKeys = make([]string, max(1, weights))
		p.vertexKeys[0] = "weight"
	case weights > 0:
		p.Failf("the header gives a count of vertex weights, but its format code %03d says that there are none", code)
	}
	if p.sizes > 0 {
		d.Notef(remark.Unused, "the vertices' sizes were left unused")
	}
	if weight := d.Vertices.Weight(); weights > 1 && weight.From == "" && !weight.IsReplaced() {
		d.Notef(remark.Unused, "each vertex has %d weights, of which the first was used; %v chooses another", weights, remark.Flag("weight-from", "N"))
	}
}

func (p *metisParser) addEdges(v instance.Vertex, words [][]byte) {
	p.neighbors = p.neighbors[:0]
	for i := 0; i < len(words); i += 1 + p.edgeWeights {
		p.neighbors = append(p.neighbors, neighbor{p.Vertex(words[i]), words[i+p.edgeWeights]})
	}
	slices.SortFunc(p.neighbors, func(a, b neighbor) int { return cmp.Compare(a.vertex, b.vertex) })
	d, columns, first := p.draft, 2+p.edgeWeights, p.draft.NumEdges()
	for _, n := range p.neighbors {
		if n.vertex < v {
			p.matchListing(v, n)
			continue
		}
		p.edge[2] = n.weight
		d.AddEdge(p.src.Line, draft.Record{Keys: draft.WeightedEdgeKeys[:columns], Values: p.edge[:columns]}, v, n.vertex)
		if n.vertex == v { // a loop is listed once
			first++
		}
	}
	p.waiting = append(p.waiting, [2]int32{int32(first), int32(d.NumEdges())})
}

// matchListing matches v's listing of a smaller neighbor with that neighbor's listing of v.
func (p *metisParser) matchListing(v instance.Vertex, n neighbor) {
	d, edges := p.draft, &p.waiting[n.vertex]
	e := int(edges[0])
	switch {
	case edges[0] == edges[1] || d.EndsOf(e)[1] > v:
		p.failOneSided(v, n.vertex)
	case d.EndsOf(e)[1] < v:
		p.failOneSided(n.vertex, d.EndsOf(e)[1])
	}
	if demand, isUsed := d.Demand.Value(e); isUsed {
		if again, err := number.ParseAmount(n.weight); err != nil || again != demand {
			p.src.Here().Fail(remark.BadValue, "the edge between %d and %d has the weight %s here, but %s on line %d",
				n.vertex+1, v+1, scan.Quote(n.weight), number.Format(demand), d.Lines[e])
		}
	}
	edges[0]++
	p.marks++
}

func (p *metisParser) failOneSided(lister, listed instance.Vertex) {
	list := p.draft.Vertices
	list.PlaceOf(int(lister)).Failf("vertex %d lists %d as a neighbor, but line %d does not list it back; METIS has each edge at both ends",
		lister+1, listed+1, list.Lines[listed])
}
