// Package proof writes the proof files of docs/proofs.md.
//
// A search does not know in advance which of its work will be part of the proof, nor in
// what order. So each piece of work writes a log of its own, most of which goes to a
// temporary file at once, and the logs that count are put together in the end.
package proof

import (
	"slices"
	"strconv"

	"github.com/capcover/capcover/instance"
)

// A Step is the name of a line.
type Step string

// The steps that have no method of their own.
const (
	AssumeMost  Step = "assume most"
	AssumeLeast Step = "assume least"
	AssumeGive  Step = "assume give"
	AssumeDeny  Step = "assume deny"
	FixMost     Step = "fix most"
	FixLeast    Step = "fix least"
	FixGive     Step = "fix give"
	FixDeny     Step = "fix deny"
	Take        Step = "take"
	Close       Step = "close"
	Open        Step = "open"
)

// A log's text goes to the file in chunks of chunkSize, but a scrap stays in memory.
const chunkSize, scrapSize = 1 << 18, 1 << 11

// A Log is some steps of a proof, about the whole instance or a piece of it. It takes the
// piece's numbers for vertices and edges. A nil Log ignores all that it is given.
type Log struct {
	*names
	chunks []chunk
	tail   []byte // which is never overwritten, so that snapshots can share it
}

// A chunk is some bytes of the temporary file, or a scrap of text, or another log.
type chunk struct {
	offset, size int64
	text         []byte
	log          *Log
}

// Fork returns an empty log about the same piece.
func (l *Log) Fork() *Log {
	if l == nil {
		return nil
	}
	return &Log{names: l.names}
}

// Snapshot returns the steps so far, as a log that later ones do not change.
func (l *Log) Snapshot() *Log {
	if l == nil {
		return nil
	}
	return &Log{l.names, slices.Clip(l.chunks), slices.Clip(l.tail)}
}

// Link adds the steps of another log, which may yet be written.
func (l *Log) Link(other *Log) {
	if l != nil {
		l.Flush()
		l.chunks = append(l.chunks, chunk{log: other})
	}
}

// Append adds the steps that another log has now.
func (l *Log) Append(other *Log) {
	if l == nil {
		return
	}
	if len(other.chunks) > 0 {
		l.Flush()
		l.chunks = append(l.chunks, other.chunks...)
	}
	l.tail = append(l.tail, other.tail...)
}

// Flush frees the memory of the latest steps.
func (l *Log) Flush() {
	switch {
	case l == nil || len(l.tail) == 0:
		return
	case len(l.tail) <= scrapSize:
		l.chunks = append(l.chunks, chunk{text: slices.Clone(l.tail)})
	default:
		l.chunks = append(l.chunks, l.file.store(l.tail))
	}
	l.tail = nil
}

func (l *Log) begin(step Step) {
	if len(l.tail) >= chunkSize {
		l.Flush()
		l.tail = make([]byte, 0, chunkSize+chunkSize/4)
	}
	l.tail = append(l.tail, step...)
}

func (l *Log) number(n int64) {
	zeros := int64(0)
	if n%1000 == 0 {
		for ; n != 0 && n%10 == 0; n /= 10 {
			zeros++
		}
	}
	if l.tail = strconv.AppendInt(append(l.tail, ' '), n, 10); zeros > 0 {
		l.tail = strconv.AppendInt(append(l.tail, 'e'), zeros, 10)
	}
}

func (l *Log) finish(numbers ...int64) {
	for _, n := range numbers {
		l.number(n)
	}
	l.tail = append(l.tail, '\n')
}

// rising writes a list of vertices or edges, each as its distance from the last.
func rising[I instance.Vertex | instance.Edge](l *Log, local, whole []I) {
	last := I(-1)
	for _, i := range slices.Sorted(slices.Values(local)) {
		l.number(int64(whole[i] - last))
		last = whole[i]
	}
}
