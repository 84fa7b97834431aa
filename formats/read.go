// Package formats reads instances from node-link JSON, edge lists, CSV tables,
// METIS and DIMACS files, plain or compressed, and writes the first two.
//
// Every reader follows the same rules. A vertex's weight is 1 where the file
// gives none, but its capacity has no default. A weight, capacity or demand that
// only some vertices or edges have is an error. An edge's weight is not its
// demand until [Options.DemandFrom] says so. Direction is ignored, repeated
// edges are merged unless the file declares a multigraph, and loops are kept.
// [File.Notices] tells what was merged, assumed or left unused.
package formats

import (
	"io"
	"os"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/textfile"
)

// A File is an instance with what was learned in reading it.
type File struct {
	Instance *instance.Instance
	Format   Format
	// HasCapacity is false if the capacities are unlimited only because of
	// [Options.CapacityOptional].
	HasCapacity bool
	// Notices are sentences for the user on what was merged, assumed or left unused.
	Notices []string
}

// ReadFile reads the instance in the file at path. A fault in a file, or in
// opening it, is reported as a [*ParseError].
func ReadFile(path string, opts Options) (*File, error) {
	f, err := open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close() //nolint:errcheck // it was only read
	return Read(f, path, opts)
}

// Read is [ReadFile] for a stream. The name appears in messages, and its
// extension helps to detect the format.
func Read(r io.Reader, name string, opts Options) (*File, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	d := &draft{file: name, opts: opts}
	if opts.Vertices != "" {
		if err := d.readVertexTable(); err != nil {
			return nil, err
		}
	}
	d.prepareFields()

	var format Format
	err := withSource(r, name, func(src *source) error {
		reader, err := chooseReader(src, opts.Format)
		if err != nil {
			return err
		}
		format = reader.format
		return reader.read(src, d)
	})
	if err != nil {
		return nil, err
	}
	return d.build(format)
}

func open(path string) (*os.File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, &ParseError{File: path, Err: textfile.Explain(err)}
	}
	return f, nil
}
