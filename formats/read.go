// Package formats reads instances from the usual files of graphs and hypergraphs,
// plain or compressed, and writes those that can hold an instance.
//
// Every reader follows the same rules, which docs/formats.md gives. Where a file could be read
// in two ways, or an option matches nothing in it, the error names the option that settles it.
package formats

import (
	"cmp"
	"errors"
	"io"
	"iter"
	"slices"
	"strconv"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/json"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
	"github.com/capcover/capcover/formats/internal/xlsx"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// A File is an instance with what was learned in reading it.
type File struct {
	Instance *instance.Instance
	Format   Format
	// Graph is the instance's number, from 1, in a file of several graphs. It is 0
	// if the file has only this one.
	Graph int
	// HasCapacity is false if the capacities are unlimited only because of
	// [Options.CapacityOptional].
	HasCapacity bool
	// Summary is one line for the user on what was taken from tables: the counts,
	// the columns of the ends and attributes, and every column that was left unused.
	// It is empty if no table was read.
	Summary string
	// Notices say what was merged, assumed or left unused.
	Notices []*remark.Remark
	// Reading is all of that and the layout of each table, for a result to record.
	Reading instance.Reading
	// WeightsAsWritten is nil unless floating-point noise was rounded away from some weights.
	WeightsAsWritten []float64
	// EndColumns and IDColumn are the columns, from 0, of the ends and of the names in a
	// table of edges. They are nil and -1 if it has none.
	EndColumns []int
	IDColumn   int
}

// ErrNoCapacity is the cause of a [ParseError] when neither the files nor the
// options give the vertices a capacity.
var ErrNoCapacity = draft.ErrNoCapacity

// ErrSeveralGraphs is the cause of a [ParseError] when a file holds more than one
// graph, and the options choose none. [ReadAll] reads them all.
var ErrSeveralGraphs = errors.New("the file holds several graphs")

// A ParseError says why a file does not hold an instance.
type ParseError = remark.Remark

// ReadFile reads the instance in the file at path. A fault in a file, or in
// opening it, is reported as a [*ParseError]. So is a file of several graphs,
// unless [Options.Graph] chooses one.
func ReadFile(path string, opts Options) (file *File, err error) {
	err = scan.WithFile(path, func(r io.Reader) error {
		file, err = Read(r, path, opts)
		return err
	})
	return file, err
}

// Read is [ReadFile] for a stream. The name appears in messages, and its
// extension helps to detect the format.
func Read(r io.Reader, name string, opts Options) (file *File, err error) {
	failure := eachGraph(r, name, opts, func(d *draft.Draft, graph int, last bool) bool {
		switch {
		case opts.Graph == 0 && graph > 1 && last:
			err = scan.At(name, 0).Refuse(remark.Ambiguous, "%w: choose one of the %d with %v", ErrSeveralGraphs, graph, remark.Flag("graph", "N"))
		case opts.Graph > 0 || graph == 0:
			file, err = buildFile(d, opts, graph)
		}
		return true
	})
	if failure != nil {
		return nil, failure
	}
	return file, err
}

// ReadAll is [Read] for a file that may hold several graphs, which it reads one
// at a time. After an error about one graph, such as a missing capacity, the
// others still follow; a fault in the file's syntax is the last.
func ReadAll(r io.Reader, name string, opts Options) iter.Seq2[*File, error] {
	return func(yield func(*File, error) bool) {
		err := eachGraph(r, name, opts, func(d *draft.Draft, graph int, _ bool) bool {
			file, err := buildFile(d, opts, graph)
			if parseErr, ok := errors.AsType[*ParseError](err); ok {
				parseErr.Graph = graph
			}
			return yield(file, err)
		})
		if err != nil {
			yield(nil, err)
		}
	}
}

func buildFile(d *draft.Draft, opts Options, graph int) (file *File, err error) {
	err = scan.Catch(func() {
		opts.checkHonoured(d)
		format := Format(d.Format) // Build empties the draft
		b := d.Build()
		file = &File{b.Instance, format, graph, b.HasCapacity, b.Summary, d.Notices, b.Reading, b.WeightsAsWritten, b.EndColumns, b.IDColumn}
	})
	return file, err
}

// errEnough makes a reader return once no more of its graphs are wanted.
var errEnough = errors.New("no more graphs are wanted")

// eachGraph calls take with the draft of each graph, or only of the one that the options
// choose, until take returns false. The graph's number is 0 if the file has no other.
func eachGraph(r io.Reader, name string, opts Options, take func(d *draft.Draft, graph int, last bool) bool) error {
	d := &draft.Draft{File: name, Opts: opts.forReaders()}
	err := opts.check()
	if err == nil && opts.Vertices != "" {
		err = scan.WithFile(opts.Vertices, func(f io.Reader) error {
			return scan.WithSource(f, opts.Vertices, &opts.Encoding, func(src *scan.Source) { readVertexTable(src, d) })
		})
	}
	if err != nil {
		return err
	}
	graphs, wanted := 1, true
	err = scan.WithSource(r, name, &opts.Encoding, func(src *scan.Source) {
		reader := chooseReader(src, d)
		var blank draft.Draft
		d.NextGraph = func() {
			if opts.Graph == 0 || opts.Graph == graphs {
				wanted = take(d, graphs, false) && opts.Graph == 0
			}
			if !wanted {
				scan.Check(errEnough)
			}
			graphs++
			*d = blank
			d.Graphs = graphs
			d.PrepareFields()
		}
		d.Notices = slices.Clip(d.Notices)
		blank = *d
		d.PrepareFields()
		reader.Read(src, d)
	})
	switch {
	case !wanted:
		return nil
	case err != nil:
		return err
	case opts.Graph > graphs:
		return scan.At(name, 0).Refuse(remark.Unmatched, "%v: the file holds only %s", remark.Flag("graph", strconv.Itoa(opts.Graph)), number.Count(graphs, "graph", "graphs"))
	case graphs == 1:
		graphs = 0
	}
	take(d, graphs, true)
	return nil
}

// readVertexTable reads the file that Options.Vertices names.
func readVertexTable(src *scan.Source, d *draft.Draft) {
	head, _ := src.Head()
	switch format := cmp.Or(formatBySignature(src), formatByExtension(src.InnerName())); {
	case src.Workbook != nil:
		xlsx.ReadVertices(src, d)
	case json.SplitTable.Match(head):
		json.ReadVertices(src, d)
	case format != nil && format.name != CSV:
		src.Whole().Failf("%v takes a table in CSV, plain text or xlsx, with a row for each vertex", remark.Flag("vertices"))
	default:
		table.ReadVertices(src, d)
	}
}
