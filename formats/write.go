package formats

import (
	"cmp"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
	"github.com/capcover/capcover/formats/internal/write"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/atomicfile"
	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/remark"
)

// WriteOptions says how to write an instance. Messages name each option by its
// flag in the capcover command.
type WriteOptions struct {
	// Format (--to) is [JSON], [CSV], [GraphML], [DOT] or [EdgeList]. If it is empty,
	// a file's extension decides, and a stream gets JSON.
	Format Format
	// VertexTable (--vertices-output) is the path of the table of vertices that goes
	// with CSV. If it is empty, g.csv gets g-vertices.csv if the edges alone would lose
	// something. A file of that name is replaced only if it is the table of the old g.csv.
	VertexTable string
	// OmitCapacity is for an instance whose capacities are unlimited only because
	// none were given: see [File.HasCapacity]. The file then gives none either.
	OmitCapacity bool
	// Permit, if set, is asked about the path of each file before any is written.
	Permit func(path string) error
	// Notify, if set, is told afterwards which options read the file back, and what other programs make of it.
	Notify func(notice error)
}

// A writeJob is an instance on its way to a file.
type writeJob struct {
	formatEntry
	write.File
	vertexTable string // empty if there is none
}

// Write streams an instance to w, as the same bytes every time. If the format
// cannot hold all of the instance, it writes nothing and says why. It stops with
// an error when ctx ends.
//
// [Read] gives back the very same instance, with the options that [WriteOptions.Notify] is
// told. Only a table of edges without one of vertices changes their order, to
// that of their first edges.
func Write(ctx context.Context, w io.Writer, in *instance.Instance, opts WriteOptions) error {
	return writeTo(ctx, w, "", in, opts)
}

// WriteFile is [Write] for the file at path, which it replaces atomically: after
// an error it is as it was, and so is its table of vertices. The extensions are
// .json; .csv, or .tsv and .tab for tabs; .graphml; .dot and .gv; and .txt, .edges
// and .edgelist. A further .gz compresses the file.
func WriteFile(ctx context.Context, path string, in *instance.Instance, opts WriteOptions) error {
	if err := atomicfile.Check(path); err != nil {
		return err
	}
	return writeTo(ctx, nil, path, in, opts)
}

// writeTo writes to w if the path is empty.
func writeTo(ctx context.Context, w io.Writer, path string, in *instance.Instance, opts WriteOptions) error {
	job, err := newWriteJob(path, in, opts)
	if err != nil {
		return err
	}
	files := slices.DeleteFunc([]atomicfile.File{job.file(ctx, path, job.writer.Write), job.file(ctx, job.vertexTable, table.WriteVertices)},
		func(f atomicfile.File) bool { return f.Path == "" })
	for _, f := range files {
		if err == nil && opts.Permit != nil {
			err = opts.Permit(f.Path)
		}
	}
	if err == nil && path == "" {
		err = job.writer.Write(job.File, stoppable{ctx, w})
	}
	if err == nil {
		err = atomicfile.WriteTogether(files...)
	}
	if notice := job.notice(); err == nil && notice != nil && opts.Notify != nil {
		opts.Notify(notice)
	}
	return err
}

// notice gives the options that read a table back, since it declares nothing itself.
func (j *writeJob) notice() error {
	switch {
	case j.name != CSV && j.name != EdgeList && write.LostHyperedge(j.In) != nil:
		return remark.New(remark.Understood, "capcover reads the edges of three or more ends back, but NetworkX and most other programs do not take them")
	case j.name != CSV && j.name != EdgeList:
		return nil
	}
	var flags []any
	if j.vertexTable != "" {
		flags = append(flags, remark.Flag("vertices", j.vertexTable))
	} else if !j.OmitCapacity {
		flags = append(flags, remark.Flag("capacity", "unlimited"))
	}
	if j.name == EdgeList && table.LostWithoutVertexTable(j.In) != nil { // names such as 1 and 1.0, since all else is refused
		flags = append(flags, remark.Flag("format", "edgelist"))
	}
	if write.IsMultigraph(j.In) {
		flags = append(flags, remark.Flag("repeats", "keep"))
	}
	if flags == nil {
		return nil
	}
	return remark.New(remark.Understood, "to read it back, give"+strings.Repeat(" %v", len(flags)), flags...)
}

// writable returns the formats that have writers.
func writable() []formatEntry {
	return slices.DeleteFunc(slices.Clone(formatTable), func(f formatEntry) bool { return f.writer == nil })
}

func writerFor(path string, format Format) (formatEntry, error) {
	if path == "" {
		format = cmp.Or(format, JSON)
	}
	var names, extensions []string
	for _, f := range writable() {
		names, extensions = append(names, string(f.name)), append(extensions, strings.Fields(f.writer.Extensions)...)
		if f.name == format || format == "" && slices.Contains(extensions, scan.ExtensionOf(path)) {
			return f, nil
		}
	}
	if format != "" {
		return formatEntry{}, fmt.Errorf("capcover cannot write the format %s, only %s", scan.Quote(string(format)), strings.Join(names, ", "))
	}
	return formatEntry{}, remark.New(remark.BadOption, "cannot write %s: end its name in one of %s, or give %v", path, strings.Join(extensions, ", "), remark.Flag("to"))
}

// newWriteJob chooses the writer, and says why the instance cannot be written, before the first byte is.
func newWriteJob(path string, in *instance.Instance, opts WriteOptions) (*writeJob, error) {
	chosen, err := writerFor(path, opts.Format)
	j := &writeJob{chosen, write.File{In: in, Path: path, OmitCapacity: opts.OmitCapacity}, opts.VertexTable}
	if err := cmp.Or(textfile.CheckPacking(path), textfile.CheckPacking(opts.VertexTable), err, j.CheckReadable()); err != nil {
		return nil, err
	}
	if lost := j.writer.Lost(in); lost != nil {
		var others []string
		for _, f := range writable() {
			if f.writer.Lost(in) == nil {
				others = append(others, f.writer.Title)
			}
		}
		return nil, fmt.Errorf("%s cannot hold %w; write %s instead", j.writer.Title, lost, scan.JoinAll(others, "or"))
	}
	return j, j.settleVertexTable()
}

// file is one of the job's files, compressed if its name says so.
func (j *writeJob) file(ctx context.Context, path string, fill func(write.File, io.Writer) error) atomicfile.File {
	file := write.File{In: j.In, Path: path, OmitCapacity: j.OmitCapacity}
	return atomicfile.File{Path: path, Fill: func(w io.Writer) error {
		if !strings.EqualFold(filepath.Ext(path), ".gz") {
			return fill(file, stoppable{ctx, w})
		}
		packed, _ := gzip.NewWriterLevel(w, gzip.BestSpeed) // the level is valid
		if err := fill(file, stoppable{ctx, packed}); err != nil {
			return err
		}
		return packed.Close()
	}}
}

// A stoppable writer fails once its context has ended.
type stoppable struct {
	ctx context.Context
	w   io.Writer
}

func (s stoppable) Write(p []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.w.Write(p)
}
