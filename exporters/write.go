// Package exporters writes a model as an MPS or LP file for any solver, and reads
// that solver's solution back. docs/solvers.md has the commands for each solver.
//
// The files keep to what every solver reads alike. Columns and rows are named by
// number, so the instance's own names never reach them.
package exporters

import (
	"cmp"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/modelcheck"
	"github.com/capcover/capcover/internal/text/atomicfile"
	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/model"
)

// A Format is a kind of model file.
type Format string

const (
	// MPS is written so that readers of fixed and of free MPS both accept it, as
	// long as no name has over 8 characters and no number over 12.
	MPS Format = "mps"
	// LP is the LP format of CPLEX, which lp_solve does not read.
	LP Format = "lp"
)

// Options say how to write a model.
type Options struct {
	// Format may be empty. Then a file's extension decides, and a stream gets MPS.
	Format Format
	// Gzip compresses the output, as the extension .gz does too.
	Gzip bool
	// Relax writes the LP relaxation, in which no column is integer.
	Relax bool
	// SameOptimum is the caller's word that a model which is not
	// [model.Model.Complete] has the rows that its optimum needs, as it does after
	// exact.SolveModel has proved one. It only changes the [Notices].
	SameOptimum bool
}

// Write streams a model to w, as the same bytes every time. It writes nothing if
// a row or column of the user's is one that solvers would misread, and it stops
// with an error when ctx ends.
func Write(ctx context.Context, w io.Writer, m *model.Model, opts Options) error {
	write, err := writerOf(cmp.Or(opts.Format, MPS))
	if err != nil {
		return err
	}
	l, err := newLayout(m)
	if err != nil {
		return err
	}
	finish := func() error { return nil }
	if opts.Gzip {
		packed, _ := gzip.NewWriterLevel(w, gzip.BestSpeed) // the level is valid
		w, finish = packed, packed.Close
	}
	out := &output{ctx: ctx, w: w}
	write(out, l, opts)
	if err := out.flush(); err != nil {
		return err
	}
	return finish()
}

// WriteFile is [Write] for the file at path, which it replaces atomically. The
// extension is .mps or .lp, with a further .gz to compress it.
func WriteFile(ctx context.Context, path string, m *model.Model, opts Options) error {
	opts, err := opts.forPath(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return Write(ctx, w, m, opts) })
}

// CheckPath reports why [WriteFile] would fail whatever the model, so that long
// work need not end in that. It does not touch the file.
func CheckPath(path string, opts Options) error {
	if _, err := opts.forPath(path); err != nil {
		return err
	}
	return atomicfile.Check(path)
}

// WriteStart writes a cover as a MIP start for the files of m. It is in the format
// of MIPLIB, the one that HiGHS, SCIP and Gurobi all read, and lists every column.
// A cover that breaks a row of the user's is an error, since a solver might take it.
func WriteStart(ctx context.Context, w io.Writer, m *model.Model, cover *instance.Cover) error {
	l, err := newLayout(m)
	if err != nil {
		return err
	}
	values, err := l.valuesOf(cover)
	if err != nil {
		return fmt.Errorf("the cover is no start: %w", err)
	}
	out := &output{ctx: ctx, w: w}
	out.text("=obj= ").number(m.Instance().Cost(modelcheck.Copies(l.model, values))).end()
	for j := 0; j < len(values) && out.err == nil; j++ {
		out.name(l.names[j]).text(" ").number(values[j]).end()
	}
	return out.flush()
}

// ParseFormat accepts the name of a format, in any letter case.
func ParseFormat(name string) (Format, error) {
	format := Format(strings.ToLower(name))
	if _, err := writerOf(format); err != nil {
		return "", err
	}
	return format, nil
}

func writerOf(format Format) (func(*output, *layout, Options), error) {
	switch format {
	case MPS:
		return writeMPS, nil
	case LP:
		return writeLP, nil
	}
	return nil, fmt.Errorf("unknown model format %q: the formats are mps and lp", string(format))
}

// forPath fills in what the name of a file says. Solvers go by that name, so the
// options must not contradict it.
func (o Options) forPath(path string) (Options, error) {
	if err := textfile.CheckPacking(path); err != nil {
		return o, err
	}
	name, packed := strings.CutSuffix(strings.ToLower(path), ".gz")
	named, _ := ParseFormat(strings.TrimPrefix(filepath.Ext(name), "."))
	switch {
	case named == "" && o.Format == "":
		return o, fmt.Errorf("cannot write %s: end its name in .mps, .lp, .mps.gz or .lp.gz", path)
	case named != "" && (o.Format != "" && o.Format != named || o.Gzip && !packed):
		return o, fmt.Errorf("cannot write %s: its extension contradicts the format or compression that was asked for", path)
	}
	o.Format, o.Gzip = cmp.Or(o.Format, named), o.Gzip || packed
	_, err := writerOf(o.Format)
	return o, err
}
