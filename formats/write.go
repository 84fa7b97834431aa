package formats

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/atomicfile"
)

// WriteOptions says how to write an instance.
type WriteOptions struct {
	// Format is [JSON] or [EdgeList]. If it is empty, a file's extension decides,
	// and a stream gets JSON.
	Format Format
}

// A writer is what is known of writing one format.
type writer struct {
	format     Format
	extensions string
	// check says what the format cannot hold of an instance, if anything. It
	// runs before the first byte is written.
	check func(*instance.Instance) error
	write func(*output, *instance.Instance)
}

var writers = []writer{
	{JSON, ".json", checkJSON, writeJSON},
	{EdgeList, ".txt .edges .edgelist", checkEdgeList, writeEdgeList},
}

// Write streams an instance to w, as the same bytes every time. If the format
// cannot hold all of the instance, it writes nothing and says why. It stops with
// an error when ctx ends.
//
// [Read] gives back from JSON the very same instance. An edge list holds only
// names, edges of one or two ends, and demands: every weight must be 1 and every
// capacity unlimited, and no vertex may be without an edge.
func Write(ctx context.Context, w io.Writer, in *instance.Instance, opts WriteOptions) error {
	chosen, err := writerOf(cmp.Or(opts.Format, JSON))
	if err != nil {
		return err
	}
	if err := chosen.check(in); err != nil {
		return err
	}
	out := &output{buffer: bufio.NewWriterSize(stoppable{ctx, w}, 64<<10)}
	chosen.write(out, in)
	return out.buffer.Flush()
}

// WriteFile is [Write] for the file at path, which it replaces atomically: after
// an error the file is as it was. The extension .json means JSON, and .txt,
// .edges or .edgelist an edge list. A further .gz compresses the file.
func WriteFile(ctx context.Context, path string, in *instance.Instance, opts WriteOptions) error {
	chosen, err := writerFor(path, opts.Format)
	if err != nil {
		return err
	}
	opts.Format = chosen.format
	return atomicfile.Write(path, func(w io.Writer) error {
		if !strings.EqualFold(filepath.Ext(path), ".gz") {
			return Write(ctx, w, in, opts)
		}
		packed, _ := gzip.NewWriterLevel(w, gzip.BestSpeed) // the level is valid
		if err := Write(ctx, packed, in, opts); err != nil {
			return err
		}
		return packed.Close()
	})
}

// CheckPath reports why [WriteFile] would fail whatever the instance, so that
// long work need not end in that. It does not touch the file.
func CheckPath(path string, opts WriteOptions) error {
	if _, err := writerFor(path, opts.Format); err != nil {
		return err
	}
	return atomicfile.Check(path)
}

func writerOf(format Format) (writer, error) {
	var names []string
	for _, w := range writers {
		if w.format == format {
			return w, nil
		}
		names = append(names, string(w.format))
	}
	return writer{}, fmt.Errorf("capcover cannot write the format %s, only %s", quote(string(format)), strings.Join(names, ", "))
}

func writerFor(path string, format Format) (writer, error) {
	if strings.EqualFold(filepath.Ext(path), ".bz2") {
		return writer{}, fmt.Errorf("cannot write %s: capcover compresses only with gzip, as .gz", path)
	}
	if format != "" {
		return writerOf(format)
	}
	var known []string
	for _, w := range writers {
		if known = append(known, strings.Fields(w.extensions)...); slices.Contains(known, extensionOf(path)) {
			return w, nil
		}
	}
	return writer{}, fmt.Errorf("cannot write %s: end its name in one of %s, or give --format", path, strings.Join(known, ", "))
}

// An output keeps its first error, so that writers need only look at it to leave
// a long loop early.
type output struct {
	buffer *bufio.Writer
	err    error
}

func (o *output) write(texts ...string) {
	for _, text := range texts {
		_, o.err = o.buffer.WriteString(text) // the buffer repeats an earlier error
	}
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
