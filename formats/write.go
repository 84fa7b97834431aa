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
)

// WriteOptions says how to write an instance. Messages name each option by its
// flag in the capcover command.
type WriteOptions struct {
	// Format (--to) is [JSON], [CSV], [GraphML], [DOT] or [EdgeList]. If it is empty,
	// a file's extension decides, and a stream gets JSON.
	Format Format
	// VertexTable (--vertices-output) is the path of the table of vertices that goes
	// with CSV. If it is empty, [VertexTablePath] chooses.
	VertexTable string
	// OmitCapacity is for an instance whose capacities are unlimited only because
	// none were given: see [File.HasCapacity]. The file then gives none either.
	OmitCapacity bool
}

// A writeJob is an instance on its way to a file.
type writeJob struct {
	formatEntry
	write.File
	vertexTable string // the one in the options
}

// Write streams an instance to w, as the same bytes every time. If the format
// cannot hold all of the instance, it writes nothing and says why. It stops with
// an error when ctx ends.
//
// [Read] gives back the very same instance, with the options that [WriteNotices]
// names. Only a table of edges without one of vertices changes their order, to
// that of their first edges.
func Write(ctx context.Context, w io.Writer, in *instance.Instance, opts WriteOptions) error {
	job, err := checkedWriteJob("", in, opts)
	if err != nil {
		return err
	}
	if err := job.writer.Write(job.File, stoppable{ctx, w}); err != nil || opts.VertexTable == "" {
		return err
	}
	return atomicfile.WriteTogether(job.file(ctx, opts.VertexTable, table.WriteVertices))
}

// WriteFile is [Write] for the file at path, which it replaces atomically: after
// an error it is as it was, and so is its table of vertices. The extensions are
// .json; .csv, or .tsv and .tab for tabs; .graphml; .dot and .gv; and .txt, .edges
// and .edgelist. A further .gz compresses the file.
func WriteFile(ctx context.Context, path string, in *instance.Instance, opts WriteOptions) error {
	if err := CheckPath(path, opts); err != nil {
		return err
	}
	job, err := checkedWriteJob(path, in, opts)
	if err != nil {
		return err
	}
	files := []atomicfile.File{job.file(ctx, path, job.writer.Write)}
	if vertices := job.vertexTablePath(); vertices != "" {
		files = append(files, job.file(ctx, vertices, table.WriteVertices))
	}
	return atomicfile.WriteTogether(files...)
}

// CheckPath reports why [WriteFile] would fail whatever the instance, so that
// long work need not end in that. It does not touch the file.
func CheckPath(path string, opts WriteOptions) error {
	if path != "" {
		if _, err := newWriteJob(path, nil, opts); err != nil {
			return err
		}
	}
	return atomicfile.Check(path)
}

// WriteNotices returns sentences for the user of what [WriteFile] wrote, or [Write]
// if path is empty: how it reads back, and what other programs make of it.
func WriteNotices(path string, in *instance.Instance, opts WriteOptions) []string {
	job, err := newWriteJob(path, in, opts)
	switch {
	case err != nil:
		return nil
	case job.name == CSV || job.name == EdgeList:
		return job.tableNotices()
	case in.MostEnds() > 2:
		return []string{"capcover reads the edges of three or more ends back, but NetworkX and most other programs do not take them"}
	}
	return nil
}

// newWriteJob chooses the writer, and finds the mistakes that do not depend on the instance.
func newWriteJob(path string, in *instance.Instance, opts WriteOptions) (*writeJob, error) {
	if err := cmp.Or(textfile.CheckPacking(path), textfile.CheckPacking(opts.VertexTable)); err != nil {
		return nil, err
	}
	chosen, err := writerFor(path, opts.Format)
	if err != nil {
		return nil, err
	}
	job := &writeJob{chosen, write.File{In: in, Path: path, OmitCapacity: opts.OmitCapacity}, opts.VertexTable}
	if opts.VertexTable != "" {
		err = job.checkNamedVertexTable()
	}
	return job, err
}

// writable returns the formats that have writers, in the order in which they are advised.
func writable() []formatEntry {
	those := func(isLastResort bool) []formatEntry {
		return slices.DeleteFunc(slices.Clone(formatTable), func(f formatEntry) bool { return f.writer == nil || f.writer.IsLastResort != isLastResort })
	}
	return append(those(false), those(true)...)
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
	return formatEntry{}, fmt.Errorf("cannot write %s: end its name in one of %s, or give --to", path, strings.Join(extensions, ", "))
}

// checkedWriteJob is newWriteJob, but also says why the instance cannot be written, before the first byte is.
func checkedWriteJob(path string, in *instance.Instance, opts WriteOptions) (*writeJob, error) {
	j, err := newWriteJob(path, in, opts)
	if err == nil {
		err = j.CheckReadable()
	}
	if err != nil {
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
	return j, j.checkDefaultVertexTable()
}

// file is one of the job's files, compressed if its name says so.
func (j *writeJob) file(ctx context.Context, path string, fill func(write.File, io.Writer) error) atomicfile.File {
	file := write.File{In: j.In, Path: path, OmitCapacity: j.OmitCapacity}
	return atomicfile.File{Path: path, Fill: func(w io.Writer) error {
		if !isGzipName(path) {
			return fill(file, stoppable{ctx, w})
		}
		packed, _ := gzip.NewWriterLevel(w, gzip.BestSpeed) // the level is valid
		if err := fill(file, stoppable{ctx, packed}); err != nil {
			return err
		}
		return packed.Close()
	}}
}

func isGzipName(path string) bool { return strings.EqualFold(filepath.Ext(path), ".gz") }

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
