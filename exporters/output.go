package exporters

import (
	"context"
	"io"
	"math"
	"strconv"
	"strings"
)

const (
	flushBytes = 64 << 10
	// lineWidth is where lines wrap. With the longest term after it, a line still
	// stays far below the 255 characters at which some readers cut it.
	lineWidth = 72
)

// An output builds a file line by line. It keeps its first error and drops what
// follows, so that a writer need only look at it to leave a long loop early.
type output struct {
	ctx context.Context
	w   io.Writer
	err error

	buffer    []byte
	lineStart int
}

func (o *output) text(text string) *output {
	o.buffer = append(o.buffer, text...)
	return o
}

func (o *output) name(n name) *output {
	o.buffer = n.appendTo(o.buffer)
	return o
}

// number writes the shortest text that reads back as x, and never -0. Whole
// numbers stay plain for as long as they fit a field of fixed MPS.
func (o *output) number(x float64) *output {
	if x == math.Trunc(x) && math.Abs(x) < 1e11 {
		o.buffer = strconv.AppendInt(o.buffer, int64(x), 10)
		return o
	}
	plain, scientific := strconv.FormatFloat(x, 'f', -1, 64), strconv.FormatFloat(x, 'e', -1, 64)
	if len(scientific) < len(plain) {
		return o.text(scientific)
	}
	return o.text(plain)
}

// at pads the line to a position, counted from 1, with at least one space.
func (o *output) at(position int) *output {
	const spaces = "                                        "
	return o.text(spaces[:max(1, position-1-o.width())])
}

func (o *output) width() int { return len(o.buffer) - o.lineStart }

// wrap starts an indented line if this one is full.
func (o *output) wrap() *output {
	if o.width() >= lineWidth {
		o.end()
		o.text("  ")
	}
	return o
}

func (o *output) line(text string) { o.text(text).end() }

func (o *output) end() {
	o.buffer = append(o.buffer, '\n')
	if len(o.buffer) >= flushBytes {
		_ = o.flush() // the last flush reports it
	}
	o.lineStart = len(o.buffer)
}

// comment writes paragraphs with a mark before each line.
func (o *output) comment(mark string, paragraphs []string) {
	for _, paragraph := range paragraphs {
		o.text(mark)
		for word := range strings.FieldsSeq(paragraph) {
			if o.width()+len(word) > lineWidth {
				o.end()
				o.text(mark).text("  ")
			}
			o.text(" ").text(word)
		}
		o.end()
	}
}

func (o *output) flush() error {
	if o.err == nil {
		o.err = o.ctx.Err()
	}
	if o.err == nil {
		_, o.err = o.w.Write(o.buffer)
	}
	o.buffer = o.buffer[:0]
	return o.err
}
