// Package formats reads instances from the usual files of graphs and hypergraphs,
// plain or compressed, and writes those that can hold an instance.
//
// Every reader follows the same rules. A vertex's weight is 1 where the file
// gives none, but its capacity has no default. A weight, capacity or demand that
// only some vertices or edges have is an error. An edge's weight is not its
// demand until [Options.DemandFrom] says so. Direction is ignored, repeated
// edges are merged unless the file declares a multigraph, and loops are kept.
// [File.Notices] tells what was merged, assumed or left unused.
package formats

import (
	"cmp"
	"errors"
	"io"
	"iter"
	"os"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/textfile"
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
	// Notices are sentences for the user on what was merged, assumed or left unused.
	Notices []string
}

// ReadFile reads the instance in the file at path. A fault in a file, or in
// opening it, is reported as a [*ParseError]. So is a file of several graphs,
// unless [Options.Graph] chooses one.
func ReadFile(path string, opts Options) (file *File, err error) {
	err = withFile(path, func(r io.Reader) error {
		file, err = Read(r, path, opts)
		return err
	})
	return file, err
}

// Read is [ReadFile] for a stream. The name appears in messages, and its
// extension helps to detect the format.
func Read(r io.Reader, name string, opts Options) (file *File, err error) {
	failure := eachGraph(r, name, opts, func(d *draft, format Format, graph int, last bool) bool {
		switch {
		case opts.Graph == 0 && graph > 1 && last:
			err = place{file: name}.errorf("%w: choose one of the %d with --graph N, or give the file to compare, which takes them all",
				ErrSeveralGraphs, graph)
		case opts.Graph > 0 || graph == 0:
			file, err = buildFile(d, format, graph)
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
		err := eachGraph(r, name, opts, func(d *draft, format Format, graph int, _ bool) bool {
			file, err := buildFile(d, format, graph)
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

func buildFile(d *draft, format Format, graph int) (*File, error) {
	in, hasCapacity, err := d.build()
	if err != nil {
		return nil, err
	}
	return &File{Instance: in, Format: format, Graph: graph, HasCapacity: hasCapacity, Notices: d.notices}, nil
}

// errEnough makes a reader return once no more of its graphs are wanted.
var errEnough = errors.New("no more graphs are wanted")

// eachGraph gives take the draft of each graph, or only of the one in the
// options, until it returns false. An only graph has the number 0.
func eachGraph(r io.Reader, name string, opts Options, take func(d *draft, format Format, graph int, last bool) bool) error {
	if err := opts.check(); err != nil {
		return err
	}
	d := &draft{file: name, opts: opts.forReaders()}
	if opts.Vertices != "" {
		if err := withFile(opts.Vertices, func(f io.Reader) error { return readVertexTable(d, f, opts.Vertices) }); err != nil {
			return err
		}
	}
	var chosen *formatEntry
	graphs, stopped := 1, false
	err := d.withSource(r, name, func(src *source) (err error) {
		if chosen, err = chooseFormat(src, d); err != nil {
			return err
		}
		var blank draft
		d.nextGraph = func() error {
			d.noteEncoding(src)
			if opts.Graph == 0 || opts.Graph == graphs {
				stopped = !take(d, chosen.name, graphs, false) || opts.Graph > 0
			}
			if stopped {
				return errEnough
			}
			graphs++
			*d = blank
			d.graphs = graphs
			d.prepareFields()
			return nil
		}
		d.notices = slices.Clip(d.notices)
		blank = *d
		d.prepareFields()
		return chosen.reader.read(src, d)
	})
	switch {
	case stopped:
		return nil
	case err != nil:
		return err
	case opts.Graph > graphs:
		return place{file: name}.errorf("--graph %d: the file holds only %s", opts.Graph, number.Count(graphs, "graph", "graphs"))
	case graphs == 1:
		graphs = 0
	}
	take(d, chosen.name, graphs, true)
	return nil
}

// withSource reads one of the draft's files.
func (d *draft) withSource(r io.Reader, name string, read func(*source) error) error {
	return withSource(r, name, d.opts.Encoding, func(src *source) error {
		defer d.noteEncoding(src)
		return read(src)
	})
}

func (d *draft) noteEncoding(src *source) {
	if src.isEncodingGuessed() {
		d.notef("%s is not UTF-8, and was read as Windows-1252; if its names look wrong, give --encoding", src.name)
	}
}

// withFile gives read the file at path.
func withFile(path string, read func(io.Reader) error) error {
	f, err := os.Open(path)
	if err != nil {
		return &ParseError{File: path, Err: textfile.Explain(err)}
	}
	defer f.Close() //nolint:errcheck // it was only read
	return read(f)
}

// readVertexTable reads the file that Options.Vertices names.
func readVertexTable(d *draft, f io.Reader, path string) error {
	d.table = newVertexList(path, d.opts, nil)
	return d.withSource(f, path, func(src *source) error {
		if src.archive != nil {
			return readVertexWorkbook(src, d)
		}
		if format := cmp.Or(formatBySignature(src), formatByExtension(path)); format != nil && format.name != CSV {
			return src.whole().errorf("--vertices takes a table in CSV, plain text or xlsx, with a row for each vertex")
		}
		return readVertexText(src, d)
	})
}
