// Package nametable numbers the names of vertices as a file mentions them.
package nametable

import (
	"bytes"
	"runtime"
	"unicode/utf8"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// BatchSize is the most names that [Table.Prefetch] takes without allocating.
const BatchSize = 256

// A Table numbers distinct names from 0, in the order they are met.
type Table struct {
	// Names is by number. A name that is put here directly is not found.
	Names []string
	index nameIndex
	// byNumber caches 1 + the index of names that are small numbers. Most large
	// files have no others, and it is several times faster than the index.
	byNumber []instance.Vertex
}

// Intern returns the index of a name, which it adds if it is new.
func (t *Table) Intern(name []byte) (instance.Vertex, error) {
	n, cacheable := smallNumber(name)
	if cacheable && n < int64(len(t.byNumber)) && t.byNumber[n] != 0 {
		return t.byNumber[n] - 1, nil
	}
	v, known := t.index.find(name, t.Names)
	if !known {
		if err := Check(name); err != nil {
			return 0, err
		}
		if len(t.Names) == scan.MaxVertices {
			return 0, remark.New(remark.OverLimit, "there are more than the limit of %d vertices", scan.MaxVertices)
		}
		v = instance.Vertex(len(t.Names))
		t.Names = append(scan.Roomy(t.Names), string(name))
		t.index.add(name, v)
	}
	const slotsPerName = 16
	if cacheable && n < slotsPerName*int64(len(t.Names)) {
		t.byNumber = append(t.byNumber, make([]instance.Vertex, max(0, int(n)+1-len(t.byNumber)))...)
		t.byNumber[n] = v + 1
	}
	return v, nil
}

// Find returns the index of a name that is known.
func (t *Table) Find(name string) (instance.Vertex, bool) {
	return t.index.find([]byte(name), t.Names)
}

// Has reports whether a name is known.
func (t *Table) Has(name string) bool {
	_, known := t.Find(name)
	return known
}

// Check is an error if the text cannot name a vertex.
func Check(name []byte) error {
	switch {
	case len(name) == 0:
		return remark.New(remark.Missing, "a vertex name is empty")
	case bytes.IndexByte(name, 0) >= 0:
		return remark.New(remark.BadValue, "the name %s has a NUL character", scan.Quote(name))
	case !utf8.Valid(name):
		return remark.New(remark.BadValue, "the name %s is not UTF-8 text; save the file as UTF-8", scan.Quote(name))
	}
	return nil
}

// smallNumber returns the number that a name spells in the one usual way: 007 is not 7.
func smallNumber(name []byte) (n int64, ok bool) {
	n, ok = number.ParseCount(name)
	return n, ok && (name[0] != '0' || len(name) == 1)
}

// Prefetch brings into the cache what Intern will read for a batch of names. The
// second loop is short enough for the processor to have many reads under way.
func (t *Table) Prefetch(names [][]byte) {
	var room [BatchSize]*instance.Vertex
	entries := room[:0]
	for _, name := range names {
		if n, ok := smallNumber(name); ok && n < int64(len(t.byNumber)) {
			entries = append(entries, &t.byNumber[n])
		} else if t.index.used > 0 {
			entries = append(entries, &t.index.slots[t.index.home(keyOf(name))].vertex)
		}
	}
	var sum instance.Vertex
	for _, entry := range entries {
		sum += *entry
	}
	runtime.KeepAlive(sum)
}
