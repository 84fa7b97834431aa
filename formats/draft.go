package formats

import (
	"fmt"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/instance"
)

// draftOptions are those of package formats, which documents and checks them.
type draftOptions struct {
	Format, Encoding, Vertices           string
	Header                               int
	Decimal                              byte // '.' or ',', or 0 if the values must show it
	Capacity, Weight                     *float64
	MaxCopies                            *int64
	WeightFrom, CapacityFrom, DemandFrom string
	Repeats                              string
	DropLoops, CapacityOptional          bool
}

// The values of the options that need a name here.
const (
	noHeader                = -1
	keepRepeats, sumRepeats = "keep", "sum"
)

// A draft is an instance as a reader finds it. Readers only report what their
// file says; build applies the rules that all formats share.
type draft struct {
	file    string
	opts    draftOptions
	notices []string
	// isGuessed is set if only its content chose the reader of the file.
	isGuessed bool
	// nextGraph hands this graph over, and empties the draft. Its error is to be
	// returned as it is.
	nextGraph func() error
	graphs    int // how many startGraph has begun

	table    *vertexList // from Options.Vertices, or nil
	vertices *vertexList // from the file itself

	// A format that names the ends of its edges numbers them in mentioned, since
	// its list of vertices may come later or never. In the other formats an end
	// is an index in vertices from the start.
	mentioned nametable.Table

	ends []instance.Vertex // a loop has its end twice
	// Edge e has ends[firstEnd[e]:firstEnd[e+1]]. It is nil until there is a hyperedge.
	firstEnd   []int32
	lines      []int32 // by edge
	edgeFields fieldSet
	demand     field
	multigraph bool
}

func (d *draft) prepareFields() {
	d.vertices = newVertexList(d.file, d.opts, d.table)
	d.demand = field{attribute: demandAttribute, from: d.opts.DemandFrom}
	d.edgeFields.fields = []*field{&d.demand}
}

// startGraph is for the reader of a file that may hold several to call before each.
func (d *draft) startGraph() error {
	if d.graphs++; d.graphs == 1 {
		return nil
	}
	return d.nextGraph()
}

func (d *draft) notef(format string, args ...any) {
	d.notices = append(d.notices, fmt.Sprintf(format, args...))
}

func (d *draft) numEdges() int { return len(d.lines) }

func (d *draft) placeOf(e int) place { return place{d.file, int(d.lines[e])} }

func (d *draft) endsOf(e int) []instance.Vertex {
	if d.firstEnd == nil {
		return d.ends[2*e : 2*e+2]
	}
	return d.ends[d.firstEnd[e]:d.firstEnd[e+1]]
}

// addNamedEdge adds an edge with one or more ends.
func (d *draft) addNamedEdge(line int, r record, names ...[]byte) error {
	start := len(d.ends)
	for _, name := range names {
		v, err := d.mentioned.Intern(name)
		if err != nil {
			return place{d.file, line}.errorf("%w", err)
		}
		d.ends = append(roomy(d.ends), v)
	}
	if len(names) != 2 {
		d.settleEnds(start)
	}
	return d.finishEdge(line, r)
}

// settleEnds removes the repeats among the last ends, which are those of one
// edge, and returns how many are left.
func (d *draft) settleEnds(start int) (size int) {
	size = len(distinct(d.ends[start:]))
	if d.ends = d.ends[:start+size]; size == 1 {
		d.ends = append(d.ends, d.ends[start])
	}
	return size
}

// addEdge adds an edge between two indices in d.vertices.
func (d *draft) addEdge(line int, r record, u, v instance.Vertex) error {
	d.ends = append(roomy(d.ends), u, v)
	return d.finishEdge(line, r)
}

func (d *draft) finishEdge(line int, r record) error {
	e := d.numEdges()
	if e == maxEdges || len(d.ends) > maxEnds {
		return place{d.file, line}.errorf("there are more than the limit of %d edges or %d ends", maxEdges, maxEnds)
	}
	if d.firstEnd == nil && len(d.ends) != 2*(e+1) {
		for pair := range e + 1 {
			d.firstEnd = append(d.firstEnd, int32(2*pair))
		}
	}
	if d.firstEnd != nil {
		d.firstEnd = append(d.firstEnd, int32(len(d.ends)))
	}
	d.lines = append(roomy(d.lines), int32(line))
	if err := d.edgeFields.read(e, r); err != nil {
		return place{d.file, line}.errorf("%w", err)
	}
	return nil
}

// renumberEnds replaces each end v by index[v].
func (d *draft) renumberEnds(index []instance.Vertex) {
	for i, v := range d.ends {
		d.ends[i] = index[v]
	}
}

// roomy doubles a full slice. Append alone grows a large one by a quarter, and
// so copies it five times over.
func roomy[T any](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return slices.Grow(s, len(s))
}

// distinct removes repeats in place, and keeps the order of the rest.
func distinct(ends []instance.Vertex) []instance.Vertex {
	sorted := slices.Compact(slices.Sorted(slices.Values(ends)))
	seen := make([]bool, len(sorted))
	return slices.DeleteFunc(ends, func(v instance.Vertex) bool {
		at, _ := slices.BinarySearch(sorted, v)
		repeat := seen[at]
		seen[at] = true
		return repeat
	})
}

// describeEdge names an edge for a message, once build has settled the vertices.
func (d *draft) describeEdge(e int) string {
	var names []string
	for _, v := range d.endsOf(e) {
		names = append(names, quote(d.vertices.names.Names[v]))
	}
	return "{" + joinSome(names) + "}"
}

// declareMultigraph takes the value of a graph's attribute "multigraph".
func (d *draft) declareMultigraph(line int, value []byte) error {
	switch strings.ToLower(string(trim(value))) {
	case "true", "yes", "1":
		d.multigraph = true
	case "false", "no", "0", "":
		d.multigraph = false
	default:
		return place{d.file, line}.errorf(`"multigraph" must be true or false, not %s`, quote(value))
	}
	return nil
}
