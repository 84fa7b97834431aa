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

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/output/filekind"
	"github.com/capcover/capcover/internal/solve/modelcheck"
	"github.com/capcover/capcover/internal/text/atomicfile"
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
	// exact.SolveModel has proved one. It only changes the notes in the file's header.
	SameOptimum bool
}

// Write streams a model to w, as the same bytes every time. It writes nothing if
// a row or column of the user's is one that solvers would misread, and it stops
// with an error when ctx ends.
func Write(ctx context.Context, w io.Writer, m *model.Model, opts Options) error {
	if err := filekind.CheckModelFormat(string(cmp.Or(opts.Format, MPS))); err != nil {
		return err
	}
	write := writeMPS
	if opts.Format == LP {
		write = writeLP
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
	format, packed, err := filekind.Model(path, string(opts.Format), opts.Gzip)
	if err != nil {
		return err
	}
	opts.Format, opts.Gzip = Format(format), packed
	return atomicfile.Write(path, func(w io.Writer) error { return Write(ctx, w, m, opts) })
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
