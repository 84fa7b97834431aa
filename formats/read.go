// Package formats reads instances from the usual files of graphs and hypergraphs,
// plain or compressed, and writes those that can hold an instance.
//
// Every reader follows the same rules. A vertex's weight is 1 where the file
// gives none, but its capacity has no default. A weight, capacity or demand that
// only some vertices or edges have is an error. A missing min_copies or owned is
// 0, and either is left unused unless all its values are whole numbers from 0 up.
// An edge's weight is not its demand until [Options.DemandFrom] says so.
// Direction is ignored, repeated edges are merged unless the file declares a
// multigraph, and loops are kept.
// [File.Summary] tells which columns of a table were taken, and [File.Notices]
// what was merged or assumed.
package formats

import (
	"cmp"
	"errors"
	"io"
	"iter"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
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
	// Notices are sentences for the user on what was merged, assumed or left unused.
	Notices []*remark.Remark
	// Reading is all of that, for a result to record.
	Reading instance.Reading
}

// ErrNoCapacity is the cause of a [ParseError] when neither the files nor the
// options give the vertices a capacity.
var ErrNoCapacity = draft.ErrNoCapacity

// ErrSeveralGraphs is the cause of a [ParseError] when a file holds more than one
// graph, and the options choose none. [ReadAll] reads them all.
var ErrSeveralGraphs = errors.New("the file holds several graphs")

// A ParseError says why a file does not hold an instance.
type ParseError = remark.Remark

func public(err error) error {
	if fault, ok := errors.AsType[*scan.ParseError](err); ok {
		return &ParseError{Code: remark.Malformed, File: fault.File, Line: fault.Line, Graph: fault.Graph, Err: fault.Err}
	}
	return err
}

// ReadFile reads the instance in the file at path. A fault in a file, or in
// opening it, is reported as a [*ParseError]. So is a file of several graphs,
// unless [Options.Graph] chooses one.
func ReadFile(path string, opts Options) (file *File, err error) {
	err = scan.WithFile(path, func(r io.Reader) error {
		file, err = Read(r, path, opts)
		return err
	})
	return file, public(err)
}

// Read is [ReadFile] for a stream. The name appears in messages, and its
// extension helps to detect the format.
func Read(r io.Reader, name string, opts Options) (file *File, err error) {
	failure := eachGraph(r, name, opts, func(d *draft.Draft, format Format, graph int, last bool) bool {
		switch {
		case opts.Graph == 0 && graph > 1 && last:
			err = scan.Place{File: name}.Errorf("%w: choose one of the %d with --graph N, or give the file to solve or compare, which take them all",
				ErrSeveralGraphs, graph)
		case opts.Graph > 0 || graph == 0:
			file, err = buildFile(d, format, graph)
		}
		return true
	})
	if failure != nil {
		return nil, public(failure)
	}
	return file, public(err)
}

// ReadAll is [Read] for a file that may hold several graphs, which it reads one
// at a time. After an error about one graph, such as a missing capacity, the
// others still follow; a fault in the file's syntax is the last.
func ReadAll(r io.Reader, name string, opts Options) iter.Seq2[*File, error] {
	return func(yield func(*File, error) bool) {
		err := eachGraph(r, name, opts, func(d *draft.Draft, format Format, graph int, _ bool) bool {
			file, err := buildFile(d, format, graph)
			if parseErr, ok := errors.AsType[*scan.ParseError](err); ok {
				parseErr.Graph = graph
			}
			return yield(file, public(err))
		})
		if err != nil {
			yield(nil, public(err))
		}
	}
}

func buildFile(d *draft.Draft, format Format, graph int) (*File, error) {
	if d.Opts.EndsFrom != nil && !d.TookEndsFrom {
		return nil, scan.Place{File: d.File}.Errorf("--ends-from chooses columns in a table of edges, but this was read as %s; "+
			"leave it out, or give --format if the file is such a table", formatNamed(format).reader.Title)
	}
	columns := d.EdgeColumns
	if columns != "" {
		columns = "; " + columns
	}
	if d.VertexColumns != "" {
		columns += "; in the vertex table, " + d.VertexColumns
	}
	in, hasCapacity, err := d.Build()
	if err != nil {
		return nil, err
	}
	file := &File{Instance: in, Format: format, Graph: graph, HasCapacity: hasCapacity}
	for _, notice := range d.Notices {
		file.Notices = append(file.Notices, remark.New(remark.Doubtful, "%s", notice))
	}
	if columns != "" {
		file.Summary = "read " + number.Count(in.NumVertices(), "vertex", "vertices") + " and " + number.Count(in.NumEdges(), "edge", "edges") + columns
	}
	file.Reading = instance.Reading{Understood: []string{file.Summary}, Notices: d.Notices}
	return file, nil
}

// errEnough makes a reader return once no more of its graphs are wanted.
var errEnough = errors.New("no more graphs are wanted")

// eachGraph calls take with the draft of each graph, or only of the one that the options
// choose, until take returns false. The graph's number is 0 if the file has no other.
func eachGraph(r io.Reader, name string, opts Options, take func(d *draft.Draft, format Format, graph int, last bool) bool) error {
	if err := opts.check(); err != nil {
		return err
	}
	d := &draft.Draft{File: name, Opts: opts.forReaders()}
	if opts.Vertices != "" {
		if err := scan.WithFile(opts.Vertices, func(f io.Reader) error { return readVertexTable(d, f, opts.Vertices) }); err != nil {
			return err
		}
	}
	var chosen *formatEntry
	graphs, wanted := 1, true
	err := d.WithSource(r, name, func(src *scan.Source) (err error) {
		if chosen, err = chooseFormat(src, d); err != nil {
			return err
		}
		var blank draft.Draft
		d.NextGraph = func() error {
			d.NoteEncoding(src)
			if opts.Graph == 0 || opts.Graph == graphs {
				if wanted = take(d, chosen.name, graphs, false); !wanted || opts.Graph > 0 {
					return errEnough
				}
			}
			graphs++
			*d = blank
			d.Graphs = graphs
			d.PrepareFields()
			return nil
		}
		d.Notices = slices.Clip(d.Notices)
		blank = *d
		d.PrepareFields()
		return chosen.reader.Read(src, d)
	})
	switch {
	case !wanted || errors.Is(err, errEnough):
		return nil
	case err != nil:
		return err
	case opts.Graph > graphs:
		return scan.Place{File: name}.Errorf("--graph %d: the file holds only %s", opts.Graph, number.Count(graphs, "graph", "graphs"))
	case graphs == 1:
		graphs = 0
	}
	take(d, chosen.name, graphs, true)
	return nil
}

// readVertexTable reads the file that Options.Vertices names.
func readVertexTable(d *draft.Draft, f io.Reader, path string) error {
	d.Table = draft.NewVertexList(path, d.Opts, nil)
	return d.WithSource(f, path, func(src *scan.Source) error {
		if src.Workbook != nil {
			return xlsx.ReadVertices(src, d)
		}
		if format := cmp.Or(formatBySignature(src), formatByExtension(src.InnerName())); format != nil && format.name != CSV {
			return src.Whole().Errorf("--vertices takes a table in CSV, plain text or xlsx, with a row for each vertex")
		}
		return table.ReadVertices(src, d)
	})
}
