// Package formats reads instances from the files that people have.
package formats

import (
	"errors"
	"io"

	"github.com/capcover/capcover/instance"
)

// A Format is a kind of file.
type Format string

// The formats that can be read.
const (
	JSON     Format = "json"
	EdgeList Format = "edgelist"
	CSV      Format = "csv"
	METIS    Format = "metis"
	DIMACS   Format = "dimacs"
)

// Formats lists the formats that can be read.
func Formats() []Format { return []Format{JSON, EdgeList, CSV, METIS, DIMACS} }

// A File is an instance with what was learned in reading it.
type File struct {
	Instance    *instance.Instance
	Format      Format
	HasCapacity bool
	Notices     []string
}

// ReadFile reads the instance in the file at path.
func ReadFile(path string, opts Options) (*File, error) { return Read(nil, path, opts) }

// Read reads an instance from r.
func Read(_ io.Reader, name string, opts Options) (*File, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	return nil, &ParseError{File: name, Err: errors.ErrUnsupported}
}
