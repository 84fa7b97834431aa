package formats

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/textfile"
)

// Repeats says what becomes of edges that have the same ends. The zero value
// merges them, unless the file declares a multigraph.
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

// NoHeader is the value of [Options.Header] for a table that starts with its data.
const NoHeader = -1

// Options says how to read a file. The zero value suits a file that holds its
// own capacities. Messages name each option by its flag in the capcover command:
// --weight-from for WeightFrom, and so on.
type Options struct {
	// Format is detected, from the extension and the content, if it is empty.
	Format Format
	// Encoding is that of the text files, such as "windows-1251" or "shift_jis".
	// If it is empty, UTF-8, UTF-16 and Windows-1252 are told apart.
	Encoding string
	// Graph chooses one of a file's several graphs, by its number from 1.
	Graph int
	// Vertices is the path of a table with a row for each vertex.
	Vertices string
	// Header is the line, from 1, of a table's header, or NoHeader. The lines above
	// it are skipped. It is detected if it is 0, and always in the Vertices table.
	Header int
	// Decimal is the mark in the numbers of all tables. If it is empty, each
	// table's values must show which it has.
	Decimal DecimalMark

	// Capacity, Weight and MaxCopies set every vertex, whatever the files say.
	// Capacity may be instance.Unlimited.
	Capacity  *float64
	Weight    *float64
	MaxCopies *int64

	// WeightFrom, CapacityFrom and DemandFrom say where the files hold these
	// values: under a name, or in a column with a number from 1.
	WeightFrom, CapacityFrom, DemandFrom string

	// EndsFrom chooses the columns of the ends in a table of edges, by their names
	// or numbers with commas between: "from,to" or "2,3". A name with a comma goes
	// in double quotes. Three or more columns give hyperedges.
	EndsFrom string

	// Repeats says what becomes of edges that have the same ends.
	Repeats Repeats
	// DropLoops leaves out the edges that have only one end.
	DropLoops bool
	// CapacityOptional accepts a file that gives no capacities. They are then
	// unlimited, and [File.HasCapacity] is false.
	CapacityOptional bool
}

// check finds the mistakes that do not depend on the file.
func (o Options) check() error {
	if o.Format != "" && !slices.Contains(Formats(), o.Format) {
		return fmt.Errorf("--format %q is not one of %s", o.Format, formatNames())
	}
	if err := textfile.CheckEncoding(o.Encoding); err != nil {
		return fmt.Errorf("--encoding %w", err)
	}
	if o.Graph < 0 {
		return fmt.Errorf("--graph %d is negative; graphs are numbered from 1", o.Graph)
	}
	if o.Header < NoHeader {
		return fmt.Errorf("--header %d is negative; lines are numbered from 1", o.Header)
	}
	if o.Decimal != "" && o.Decimal != DecimalPoint && o.Decimal != DecimalComma {
		return fmt.Errorf("--decimal %q is neither %s nor %s", o.Decimal, DecimalPoint, DecimalComma)
	}
	if ends := o.ends(); o.EndsFrom != "" && (len(ends) < 2 || slices.Contains(ends, "")) {
		return fmt.Errorf("--ends-from %q is not two or more columns with commas between, such as from,to or 2,3", o.EndsFrom)
	}
	switch o.Repeats {
	case "", MergeRepeats, KeepRepeats, SumRepeats:
	default:
		return fmt.Errorf("--repeats %q is not one of %s, %s and %s", o.Repeats, MergeRepeats, KeepRepeats, SumRepeats)
	}
	if o.Capacity != nil {
		if err := number.CheckAmount(*o.Capacity); err != nil && !draft.IsUnlimited(*o.Capacity) {
			return fmt.Errorf("--capacity %s %w", number.Format(*o.Capacity), err)
		}
	}
	if o.Weight != nil {
		if err := number.CheckWeight(*o.Weight); err != nil {
			return fmt.Errorf("--weight %s %w", number.Format(*o.Weight), err)
		}
	}
	switch {
	case o.MaxCopies != nil && *o.MaxCopies < 0:
		return fmt.Errorf("--max-copies %d is negative", *o.MaxCopies)
	case o.Capacity != nil && o.CapacityFrom != "":
		return errBothGiven("capacity")
	case o.Weight != nil && o.WeightFrom != "":
		return errBothGiven("weight")
	}
	return nil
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
	return fmt.Errorf("--%s sets every vertex, so --%[1]s-from would have no effect; give only one", name)
}

func (o Options) forReaders() draft.Options {
	return draft.Options{
		Format: string(o.Format), Encoding: o.Encoding, Vertices: o.Vertices,
		Header: o.Header, Decimal: map[DecimalMark]byte{DecimalPoint: '.', DecimalComma: ','}[o.Decimal],
		Capacity: o.Capacity, Weight: o.Weight, MaxCopies: o.MaxCopies,
		WeightFrom: o.WeightFrom, CapacityFrom: o.CapacityFrom, DemandFrom: o.DemandFrom, EndsFrom: o.ends(),
		Repeats: string(o.Repeats), DropLoops: o.DropLoops, CapacityOptional: o.CapacityOptional,
	}
}
