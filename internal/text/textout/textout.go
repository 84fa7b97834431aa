// Package textout streams a large text from many small pieces.
package textout

import (
	"bufio"
	"io"
)

// A Writer keeps its first error for [Writer.Flush], so that its user need only ask
// [Writer.OK] to leave a long loop early.
type Writer struct {
	buffer *bufio.Writer
	err    error
}

// New returns a Writer that must be flushed.
func New(w io.Writer) *Writer { return &Writer{buffer: bufio.NewWriterSize(w, 64<<10)} }

// Put writes the texts end to end.
func (w *Writer) Put(texts ...string) {
	for _, text := range texts {
		_, w.err = w.buffer.WriteString(text) // the buffer repeats an earlier error
	}
}

// OK reports whether there has been no error.
func (w *Writer) OK() bool { return w.err == nil }

// Flush writes what is held back, and returns the first error.
func (w *Writer) Flush() error { return w.buffer.Flush() }
