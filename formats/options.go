package formats

import (
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/remark"
)

// Repeats says what becomes of edges that have the same ends. Edges with different names always stay
// apart. The zero value keeps the others in a multigraph, and elsewhere merges those that have no demands.
type Repeats string

// The ways to treat repeated edges.
const (
	MergeRepeats Repeats = "merge" // one edge; the repeats must agree on its demand
	KeepRepeats  Repeats = "keep"  // an edge for each
	SumRepeats   Repeats = "sum"   // one edge, with the sum of their demands
)

// A DecimalMark stands between the whole part of a number and its fraction. The
// other of the two may separate thousands.
type DecimalMark string

// The decimal marks.
const (
	DecimalPoint DecimalMark = "point" // 1,234.5
	DecimalComma DecimalMark = "comma" // 1.234,5
)

// Comments says what becomes of lines of a table that start with # or %. The zero value
// skips them, but is an error for one that could be a row.
type Comments string

// The ways to treat such lines.
const (
	SkipComments Comments = "skip"
	NoComments   Comments = "none" // they are rows
)

// None is the choice of a column or a sheet that leaves out one which would be found by its name.
const None = draft.None

// NoHeader is the value of [Options.Header] for a table that starts with its data.
const NoHeader = -1

// Options says how to read a file. The zero value suits a file that holds its
// own capacities. Messages name each option by its flag in the capcover command:
// --weight-from for WeightFrom, and so on.
type Options struct {
	// Format is detected, from the extension and the content, if it is empty.
	Format Format
	// Encoding is that of the text files, such as "windows-1251" or "shift_jis".
	// If it is empty, they are UTF-8, or UTF-16 with a byte order mark.
	Encoding string
	// Graph chooses one of a file's several graphs, by its number from 1.
	Graph int
	// Vertices is the path of a table with a row for each vertex.
	Vertices string
	// NamesFrom chooses its column of names.
	NamesFrom string
	// Sheet and VertexSheet choose the sheets of the edges and of the vertices in a workbook.
	Sheet, VertexSheet string
	// Header is the line, from 1, of a table's header, or NoHeader. The lines above
	// it are skipped. It is detected if it is 0, and always in the Vertices table.
	Header int
	// Decimal is the mark in the numbers of all tables. If it is empty, each
	// table's values must show which it has.
	Decimal DecimalMark
	// Comments is for all tables too.
	Comments Comments

	// Capacity, Weight and MaxCopies set every vertex, whatever the files say.
	// Capacity may be instance.Unlimited, and MaxCopies math.MaxInt64 for no limit.
	Capacity  *float64
	Weight    *float64
	MaxCopies *int64

	// WeightFrom, CapacityFrom and DemandFrom say where the files hold these
	// values: under a name, or in a column with a number from 1.
	WeightFrom, CapacityFrom, DemandFrom string
	// So do these for the limits on copies, and those that are owned.
	MaxCopiesFrom, MinCopiesFrom, OwnedFrom string

	// IDFrom says the same of the names of the edges.
	IDFrom string
	// EndsFrom chooses the columns of the ends in a table of edges, by their names
	// or numbers with commas between: "from,to" or "2,3". A name with a comma goes
	// in double quotes. Three or more columns give hyperedges. So does one with IDFrom: the rows
	// that have the same name are then one edge.
	EndsFrom string

	// Repeats says what becomes of edges that have the same ends.
	Repeats Repeats
	// DropLoops leaves out the edges that have the same vertex at both ends.
	DropLoops bool
	// CapacityOptional accepts a file that gives no capacities. They are then
	// unlimited, and [File.HasCapacity] is false.
	CapacityOptional bool
}

// check finds the mistakes that do not depend on the file.
func (o Options) check() error {
	bad := func(option string, value any, fault any) error {
		return remark.New(remark.BadOption, "%v %v", remark.Flag(option, fmt.Sprint(value)), fault)
	}
	_, encodingErr := textfile.NewText(nil, o.Encoding)
	switch ends := o.ends(); {
	case o.Format != "" && !slices.Contains(Formats(), o.Format):
		return bad("format", o.Format, "is not one of "+formatNames())
	case encodingErr != nil:
		return bad("encoding", o.Encoding, encodingErr)
	case o.Graph < 0:
		return bad("graph", o.Graph, "is negative; graphs are numbered from 1")
	case o.Header < NoHeader:
		return bad("header", o.Header, "is negative; lines are numbered from 1")
	case !slices.Contains([]DecimalMark{"", DecimalPoint, DecimalComma}, o.Decimal):
		return bad("decimal", o.Decimal, "is neither point nor comma")
	case !slices.Contains([]Comments{"", SkipComments, NoComments}, o.Comments):
		return bad("comments", o.Comments, "is neither skip nor none")
	case !slices.Contains([]Repeats{"", MergeRepeats, KeepRepeats, SumRepeats}, o.Repeats):
		return bad("repeats", o.Repeats, "is not one of merge, keep and sum")
	case o.EndsFrom != "" && (ends == nil || slices.Contains(ends, "") || len(ends) == 1 && (o.IDFrom == "" || o.IDFrom == None)):
		return bad("ends-from", o.EndsFrom, remark.New(remark.BadOption, "is not two or more columns, such as from,to or 2,3; one alone needs %v", remark.Flag("id-from", "COLUMN")))
	case o.Capacity != nil && *o.Capacity < instance.Unlimited && number.CheckAmount(number.Denoise(*o.Capacity)) != nil:
		return bad("capacity", number.Format(*o.Capacity), number.CheckAmount(*o.Capacity))
	case o.Capacity != nil && math.IsNaN(*o.Capacity):
		return bad("capacity", *o.Capacity, "is not a number")
	case o.Weight != nil && number.CheckWeight(*o.Weight) != nil:
		return bad("weight", number.Format(*o.Weight), number.CheckWeight(*o.Weight))
	case o.MaxCopies != nil && *o.MaxCopies < 0:
		return bad("max-copies", *o.MaxCopies, "is negative")
	case o.Capacity != nil && o.CapacityFrom != "":
		return errBothGiven("capacity")
	case o.Weight != nil && o.WeightFrom != "":
		return errBothGiven("weight")
	case o.MaxCopies != nil && o.MaxCopiesFrom != "":
		return errBothGiven("max-copies")
	case o.CapacityFrom == None && !o.CapacityOptional:
		return bad("capacity-from", None, "leaves no capacity")
	}
	return nil
}

// checkHonoured is an error if an option for tables has met none that it applies to.
func (o Options) checkHonoured(d *draft.Draft) {
	// A decimal mark may also be that of a number on the command line.
	hasFraction := func(x *float64) bool { return x != nil && *x != math.Trunc(*x) }
	for _, option := range []struct {
		name, needs string
		isGiven     bool
	}{
		{"ends-from", "a table of edges", o.EndsFrom != ""},
		{"header", "a table of edges", o.Header != 0},
		{"decimal", "a table", o.Decimal != "" && !hasFraction(o.Capacity) && !hasFraction(o.Weight)},
		{"comments", "a table", o.Comments != ""},
		{"sheet", "a workbook of edges", o.Sheet != ""},
		{"vertex-sheet", "a workbook with the vertices", o.VertexSheet != ""},
		{"names-from", "a vertex table", o.NamesFrom != ""},
	} {
		if option.isGiven && !slices.Contains(d.Honoured, option.name) {
			scan.At(d.File, 0).Fail(remark.Unmatched, "%v is for %s, but this was read as %s; leave it out, or give %v if that is wrong",
				remark.Flag(option.name), option.needs, formatNamed(Format(d.Format)).reader.Title, remark.Flag("format"))
		}
	}
}

// ends splits EndsFrom, or returns nil.
func (o Options) ends() []string {
	r := csv.NewReader(strings.NewReader(o.EndsFrom))
	r.TrimLeadingSpace = true
	ends, err := r.Read()
	if err != nil {
		return nil
	}
	for i, end := range ends {
		ends[i] = strings.TrimSpace(end)
	}
	return ends
}

func errBothGiven(name string) error {
	return remark.New(remark.BadOption, "%v sets every vertex, so %v would have no effect; give only one", remark.Flag(name), remark.Flag(name+"-from"))
}

func (o Options) forReaders() draft.Options {
	return draft.Options{
		Format: string(o.Format), Vertices: o.Vertices, NamesFrom: o.NamesFrom,
		Sheet: o.Sheet, VertexSheet: o.VertexSheet, Comments: string(o.Comments), IDFrom: o.IDFrom,
		Header: o.Header, Decimal: map[DecimalMark]byte{DecimalPoint: '.', DecimalComma: ','}[o.Decimal],
		Capacity: o.Capacity, Weight: o.Weight, MaxCopies: o.MaxCopies,
		WeightFrom: o.WeightFrom, CapacityFrom: o.CapacityFrom, DemandFrom: o.DemandFrom, EndsFrom: o.ends(),
		MaxCopiesFrom: o.MaxCopiesFrom, MinCopiesFrom: o.MinCopiesFrom, OwnedFrom: o.OwnedFrom,
		Repeats: string(o.Repeats), DropLoops: o.DropLoops, CapacityOptional: o.CapacityOptional,
	}
}
