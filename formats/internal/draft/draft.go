// Package draft is what every reader reports to. It applies the input rules,
// which are the same for all formats, and builds the instance.
package draft

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
)

// Options are those of package formats, which documents and checks them.
type Options struct {
	Format, Encoding, Vertices           string
	Header                               int
	Decimal                              byte // '.' or ',', or 0 if the values must show it
	Capacity, Weight                     *float64
	MaxCopies                            *int64
	WeightFrom, CapacityFrom, DemandFrom string
	EndsFrom                             []string // two or more names or numbers of columns, or nil
	Repeats                              string
	DropLoops, CapacityOptional          bool
}

// The values of the options that need a name here.
const (
	NoHeader                = -1
	keepRepeats, sumRepeats = "keep", "sum"
)

// A Draft is an instance as a reader finds it. Readers only report what their
// file says; [Draft.Build] applies the rules that all formats share.
type Draft struct {
	File    string
	Opts    Options
	Notices []string
	// IsGuessed is set if only its content chose the reader of the file.
	IsGuessed bool
	// NextGraph hands this graph over, and empties the draft. Its error is to be
	// returned as it is.
	NextGraph func() error
	Graphs    int // how many StartGraph has begun

	Table    *VertexList // from Options.Vertices, or nil
	Vertices *VertexList // from the file itself

	// A format that names the ends of its edges numbers them in Mentioned, since
	// its list of vertices may come later or never. In the other formats an end
	// is an index in Vertices from the start.
	Mentioned nametable.Table

	Ends []instance.Vertex // a loop has its end twice
	// Edge e has Ends[firstEnd[e]:firstEnd[e+1]]. It is nil until there is a hyperedge.
	firstEnd   []int32
	Lines      []int32 // by edge
	EdgeFields FieldSet
	Demand     Field
	Multigraph bool

	// TookEndsFrom is set by a reader that has honoured Options.EndsFrom, which is otherwise an error.
	TookEndsFrom bool
	// EdgeColumns and VertexColumns say what was taken from a table of each kind, if one was read.
	EdgeColumns, VertexColumns string
}

// PrepareFields must come before the first vertex or edge.
func (d *Draft) PrepareFields() {
	d.Vertices = NewVertexList(d.File, d.Opts, d.Table)
	d.Demand = Field{Attribute: demandAttribute, From: d.Opts.DemandFrom}
	d.EdgeFields.Fields = []*Field{&d.Demand}
}

// StartGraph is for the reader of a file that may hold several to call before each.
func (d *Draft) StartGraph() error {
	if d.Graphs++; d.Graphs == 1 {
		return nil
	}
	return d.NextGraph()
}

// Notef adds a notice for the user.
func (d *Draft) Notef(format string, args ...any) {
	d.Notices = append(d.Notices, fmt.Sprintf(format, args...))
}

// NumEdges counts those added so far.
func (d *Draft) NumEdges() int { return len(d.Lines) }

// PlaceOf returns where edge e stands.
func (d *Draft) PlaceOf(e int) scan.Place { return scan.Place{File: d.File, Line: int(d.Lines[e])} }

// EndsOf returns a view of the ends of edge e.
func (d *Draft) EndsOf(e int) []instance.Vertex {
	if d.firstEnd == nil {
		return d.Ends[2*e : 2*e+2]
	}
	return d.Ends[d.firstEnd[e]:d.firstEnd[e+1]]
}

// AddNamedEdge adds an edge with one or more ends.
func (d *Draft) AddNamedEdge(line int, r Record, names ...[]byte) error {
	start := len(d.Ends)
	for _, name := range names {
		v, err := d.Mentioned.Intern(name)
		if err != nil {
			return scan.Place{File: d.File, Line: line}.Errorf("%w", err)
		}
		d.Ends = append(scan.Roomy(d.Ends), v)
	}
	if len(names) != 2 {
		d.SettleEnds(start)
	}
	return d.FinishEdge(line, r)
}

// SettleEnds removes the repeats among the last ends, which are those of one
// edge, and returns how many are left.
func (d *Draft) SettleEnds(start int) (size int) {
	size = len(distinct(d.Ends[start:]))
	if d.Ends = d.Ends[:start+size]; size == 1 {
		d.Ends = append(d.Ends, d.Ends[start])
	}
	return size
}

// AddEdge adds an edge between two indices in d.Vertices.
func (d *Draft) AddEdge(line int, r Record, u, v instance.Vertex) error {
	d.Ends = append(scan.Roomy(d.Ends), u, v)
	return d.FinishEdge(line, r)
}

// FinishEdge makes an edge of the ends that were appended since the last.
func (d *Draft) FinishEdge(line int, r Record) error {
	e := d.NumEdges()
	if e == scan.MaxEdges || len(d.Ends) > scan.MaxEnds {
		return scan.Place{File: d.File, Line: line}.Errorf("there are more than the limit of %d edges or %d ends", scan.MaxEdges, scan.MaxEnds)
	}
	if d.firstEnd == nil && len(d.Ends) != 2*(e+1) {
		for pair := range e + 1 {
			d.firstEnd = append(d.firstEnd, int32(2*pair))
		}
	}
	if d.firstEnd != nil {
		d.firstEnd = append(d.firstEnd, int32(len(d.Ends)))
	}
	d.Lines = append(scan.Roomy(d.Lines), int32(line))
	if err := d.EdgeFields.Read(e, r); err != nil {
		return scan.Place{File: d.File, Line: line}.Errorf("%w", err)
	}
	return nil
}

// DropFirstEdge removes the first edge, and the vertices that no other edge has. There must be no hyperedge.
func (d *Draft) DropFirstEdge() (err error) {
	names := d.Mentioned.Names
	d.Ends, d.Lines, d.Mentioned = d.Ends[2:], d.Lines[1:], nametable.Table{}
	d.Demand.Values = d.Demand.Values[min(1, len(d.Demand.Values)):]
	for i, v := range d.Ends {
		if d.Ends[i], err = d.Mentioned.Intern([]byte(names[v])); err != nil {
			return d.PlaceOf(i/2).Errorf("%w", err)
		}
	}
	return nil
}

// RenumberEnds replaces each end v by index[v].
func (d *Draft) RenumberEnds(index []instance.Vertex) {
	for i, v := range d.Ends {
		d.Ends[i] = index[v]
	}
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

// describeEdge names an edge for a message, once Build has settled the vertices.
func (d *Draft) describeEdge(e int) string {
	var names []string
	for _, v := range d.EndsOf(e) {
		names = append(names, scan.Quote(d.Vertices.Names.Names[v]))
	}
	return "{" + scan.JoinSome(names) + "}"
}

// DeclareMultigraph takes the value of a graph's attribute "multigraph".
func (d *Draft) DeclareMultigraph(line int, value []byte) error {
	switch strings.ToLower(string(scan.Trim(value))) {
	case "true", "yes", "1":
		d.Multigraph = true
	case "false", "no", "0", "":
		d.Multigraph = false
	default:
		return scan.Place{File: d.File, Line: line}.Errorf(`"multigraph" must be true or false, not %s`, scan.Quote(value))
	}
	return nil
}

// An EdgeQueue adds edges of two named ends to a draft, but looks up their names
// many at a time, so that their cache misses overlap. The last ends of the
// draft are not valid until Flush.
type EdgeQueue struct {
	Draft *Draft
	text  []byte
	names [][]byte // in text
}

// Add copies the names, so the caller may reuse them.
func (q *EdgeQueue) Add(line int, r Record, from, to []byte) error {
	if err := q.Draft.AddEdge(line, r, 0, 0); err != nil {
		return err
	}
	start := len(q.text)
	q.text = append(append(q.text, from...), to...)
	q.names = append(q.names, q.text[start:start+len(from)], q.text[start+len(from):])
	if len(q.names) == nametable.BatchSize {
		return q.Flush()
	}
	return nil
}

// Flush looks up the names that are waiting.
func (q *EdgeQueue) Flush() error {
	d, names := q.Draft, q.names
	q.text, q.names = q.text[:0], q.names[:0]
	d.Mentioned.Prefetch(names)
	first := len(d.Ends) - len(names)
	for i, name := range names {
		v, err := d.Mentioned.Intern(name)
		if err != nil {
			return d.PlaceOf((first+i)/2).Errorf("%w", err)
		}
		d.Ends[first+i] = v
	}
	return nil
}

// A Reader is what is known of one format. Its functions that look at a source
// consume nothing.
type Reader struct {
	Title      string // as in "this is ..."
	Extensions string
	// Signature matches the opening of a file that can be in no other format.
	Signature *regexp.Regexp
	// Resembles recognizes a file that has neither the signature nor the extension.
	Resembles func(*scan.Source) bool
	// RulesOut reports that a file with the extension is plainly in another format.
	// A file that is only damaged must still go to Read, which names the fault.
	RulesOut func(*scan.Source) bool
	// Read is nil for a format that is only known so that it can be refused.
	Read func(*scan.Source, *Draft) error
}

// An EdgeRange serves the formats that list each edge at both ends. It holds the edges
// that one vertex's line has added, and that no later line has listed back yet.
type EdgeRange struct{ Next, End int32 }

// WithSource reads one of the draft's files.
func (d *Draft) WithSource(r io.Reader, name string, read func(*scan.Source) error) error {
	var file *scan.Source
	err := scan.WithSource(r, name, d.Opts.Encoding, func(src *scan.Source) error {
		file = src
		defer d.NoteEncoding(src)
		return read(src)
	})
	if err == nil && len(file.Skipped()) > 0 {
		d.Notef("read %s in the archive, and not %s", scan.Quote(file.InnerName()), scan.JoinSome(file.Skipped()))
	}
	return err
}

// NoteEncoding says so if the encoding was guessed.
func (d *Draft) NoteEncoding(src *scan.Source) {
	if src.IsEncodingGuessed() {
		d.Notef("%s is not UTF-8, and was read as Windows-1252; if its names look wrong, give --encoding", src.Name)
	}
}
