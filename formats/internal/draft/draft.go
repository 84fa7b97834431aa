// Package draft is what every reader reports to. It applies the input rules,
// which are the same for all formats, and builds the instance.
package draft

import (
	"regexp"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/remark"
)

// Options are those of package formats, which documents and checks them.
type Options struct {
	Format, Vertices                             string
	Sheet, VertexSheet                           string
	Header                                       int
	Decimal                                      byte // '.' or ',', or 0 if the values must show it
	Comments                                     string
	Capacity, Weight                             *float64
	MaxCopies                                    *int64
	WeightFrom, CapacityFrom, DemandFrom, IDFrom string
	MaxCopiesFrom, MinCopiesFrom, OwnedFrom      string
	NamesFrom                                    string
	EndsFrom                                     []string // names or numbers of columns, or nil
	Repeats                                      string
	DropLoops, CapacityOptional                  bool
}

// VertexColumns returns the user's choice of a column for each attribute of the vertices, in the order of their fields.
func (o Options) VertexColumns() []string {
	return []string{o.WeightFrom, o.CapacityFrom, o.MaxCopiesFrom, o.MinCopiesFrom, o.OwnedFrom}
}

// The values of the options that need a name here.
const (
	NoHeader                = -1
	None                    = "none"
	keepRepeats, sumRepeats = "keep", "sum"
)

// A Draft is an instance as a reader finds it. Readers only report what their
// file says; [Draft.Build] applies the rules that all formats share.
type Draft struct {
	File    string
	Opts    Options
	Notices []*remark.Remark
	// Format is that of the file, which a reader of several may make more exact.
	Format string
	// IsGuessed is set if only its content chose the reader of the file.
	IsGuessed bool
	// NextGraph hands this graph over, and empties the draft.
	NextGraph func()
	Graphs    int // how many StartGraph has begun

	Table    *VertexList // from Options.Vertices, or nil
	Vertices *VertexList // from the file itself

	// A format that names the ends of its edges numbers them in Mentioned, since
	// its list of vertices may come later or never. In the other formats an end
	// is an index in Vertices from the start.
	Mentioned nametable.Table

	Ends []instance.Vertex // a loop has its end twice, and a set each end once
	// Edge e has Ends[firstEnd[e]:firstEnd[e+1]]. It is nil until there is a hyperedge.
	firstEnd    []int32
	Lines       []int32 // by edge
	EdgeFields  FieldSet
	Demand, ID  Field
	name, label Field // stand in for the ID
	Multigraph  bool
	// IsSetCover is set if each row of the file is an edge of its own, whatever the options.
	IsSetCover bool
	// ListsTwice is set if the format may list an edge in both directions.
	ListsTwice bool

	// EndColumns are those of the ends in a table of edges.
	EndColumns []int
	// Honoured are those of the options for tables that some reader has applied.
	Honoured []string
}

// PrepareFields must come before the first vertex or edge.
func (d *Draft) PrepareFields() {
	d.Vertices = NewVertexList(d.File, d.Opts, d.Table)
	d.Demand, d.ID = newField(demandAttribute, d.Opts.DemandFrom), newField(idAttribute, d.Opts.IDFrom)
	d.Demand.skipsBlank = len(d.Opts.EndsFrom) == 1
	d.name, d.label = newField(nameAttribute, ""), newField(labelAttribute, "")
	d.EdgeFields.Fields = []*Field{&d.Demand, &d.ID}
	if d.Opts.IDFrom == "" {
		d.EdgeFields.Fields = append(d.EdgeFields.Fields, &d.name, &d.label)
	}
}

func newField(a Attribute, from string) Field {
	if from == None {
		return Field{Attribute: a, replacedBy: a.fromOption, Column: -1}
	}
	return Field{Attribute: a, From: from, Column: -1}
}

// Honour records that a reader has applied the options.
func (d *Draft) Honour(options ...string) { d.Honoured = append(slices.Clip(d.Honoured), options...) }

// StartGraph is for the reader of a file that may hold several to call before each.
func (d *Draft) StartGraph() {
	if d.Graphs++; d.Graphs > 1 {
		d.NextGraph()
	}
}

// Notef adds a notice for the user.
func (d *Draft) Notef(code remark.Code, format string, args ...any) {
	d.NoteAt(scan.Place{}, code, format, args...)
}

// NoteAt adds a notice about one place.
func (d *Draft) NoteAt(at scan.Place, code remark.Code, format string, args ...any) {
	d.Notices = append(d.Notices, at.Remarkf(code, format, args...))
}

func (d *Draft) whole() scan.Place { return scan.At(d.File, 0) }

// NumEdges counts those added so far.
func (d *Draft) NumEdges() int { return len(d.Lines) }

// PlaceOf returns where edge e stands.
func (d *Draft) PlaceOf(e int) scan.Place { return scan.At(d.File, int(d.Lines[e])) }

// EndsOf returns a view of the ends of edge e.
func (d *Draft) EndsOf(e int) []instance.Vertex {
	if d.firstEnd == nil {
		return d.Ends[2*e : 2*e+2]
	}
	return d.Ends[d.firstEnd[e]:d.firstEnd[e+1]]
}

// AddNamedEdge adds an edge between two vertices, which are the same for a loop.
func (d *Draft) AddNamedEdge(line int, r Record, from, to []byte) {
	d.AddEdge(line, r, d.Mention(line, from), d.Mention(line, to))
}

// AddNamedSet adds an edge with any number of ends. It is never a loop.
func (d *Draft) AddNamedSet(line int, r Record, names ...[]byte) {
	start := len(d.Ends)
	for _, name := range names {
		d.Ends = append(scan.Roomy(d.Ends), d.Mention(line, name))
	}
	d.SettleEnds(start)
	d.FinishEdge(line, r)
}

// Mention returns the number of an end's name.
func (d *Draft) Mention(line int, name []byte) instance.Vertex {
	v, err := d.Mentioned.Intern(name)
	scan.At(d.File, line).Check(err)
	return v
}

// SettleEnds removes the repeats among the last ends, which are those of one
// edge, and returns how many are left.
func (d *Draft) SettleEnds(start int) (size int) {
	size = len(distinct(d.Ends[start:]))
	d.Ends = d.Ends[:start+size]
	return size
}

// AddEdge adds an edge between two indices in d.Vertices.
func (d *Draft) AddEdge(line int, r Record, u, v instance.Vertex) {
	d.Ends = append(scan.Roomy(d.Ends), u, v)
	d.FinishEdge(line, r)
}

// FinishEdge makes an edge of the ends that were appended since the last.
func (d *Draft) FinishEdge(line int, r Record) {
	e := d.NumEdges()
	if e == scan.MaxEdges || len(d.Ends) > scan.MaxEnds {
		scan.At(d.File, line).Fail(remark.OverLimit, "there are more than the limit of %d edges or %d ends", scan.MaxEdges, scan.MaxEnds)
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
	scan.At(d.File, line).Check(d.EdgeFields.Read(e, r))
}

// DropFirstEdge removes the first edge, and the vertices that no other edge has. There must be no hyperedge.
func (d *Draft) DropFirstEdge() {
	names := d.Mentioned.Names
	d.Ends, d.Lines, d.Mentioned = d.Ends[2:], d.Lines[1:], nametable.Table{}
	d.Demand.Values, d.ID.texts = d.Demand.Values[min(1, len(d.Demand.Values)):], d.ID.texts[min(1, len(d.ID.texts)):]
	for i, v := range d.Ends {
		d.Ends[i] = d.Mention(0, []byte(names[v]))
	}
}

// RenumberEnds replaces each end v by index[v].
func (d *Draft) RenumberEnds(index []instance.Vertex) {
	for i, v := range d.Ends {
		d.Ends[i] = index[v]
	}
}

// distinct removes repeats in place, and keeps the order of the rest.
func distinct(ends []instance.Vertex) []instance.Vertex {
	if len(ends) < 2 {
		return ends
	}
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
	if name := d.ID.text(e); name != "" {
		return scan.Quote(name) + " {" + scan.JoinSome(names) + "}"
	}
	return "{" + scan.JoinSome(names) + "}"
}

// DeclareMultigraph takes the value of a graph's attribute "multigraph".
func (d *Draft) DeclareMultigraph(line int, value []byte) {
	switch strings.ToLower(string(scan.Trim(value))) {
	case "true", "yes", "1":
		d.Multigraph = true
	case "false", "no", "0", "":
		d.Multigraph = false
	default:
		scan.At(d.File, line).Failf(`"multigraph" must be true or false, not %s`, scan.Quote(value))
	}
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
	Read func(*scan.Source, *Draft)
}
