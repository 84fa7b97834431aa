package json

import (
	"cmp"
	"errors"
	"slices"

	"github.com/capcover/capcover/formats/internal/scan"
)

// An outline is the start of a value, by which to tell its shape before it is read.
type outline struct {
	opener  byte   // its first byte, or 0 if there is no such value
	text    []byte // of a string, a number or a word
	keys    []string
	items   []outline // the first few, in a list or under the keys
	isWhole bool      // the look has reached its end
}

func (o outline) isScalar() bool { return o.opener != 0 && o.opener != '[' && o.opener != '{' }

func (o outline) first() outline {
	if len(o.items) == 0 {
		return outline{}
	}
	return o.items[0]
}

func (o outline) get(key string) outline {
	if at := slices.IndexFunc(o.keys, func(own string) bool { return isKey(own, key) }); at >= 0 {
		return o.items[at]
	}
	return outline{}
}

func (o outline) hasAny(keys ...string) bool {
	return slices.ContainsFunc(keys, func(key string) bool { return o.get(key).opener != 0 })
}

func (o outline) all(holds func(outline) bool) bool {
	return scan.CountIf(o.items, holds) == len(o.items)
}

// isGraph reports whether the value is an object with nodes or edges.
func (o outline) isGraph() bool {
	for i, key := range o.keys {
		if isGraphPart(key) && !o.items[i].isScalar() {
			return true
		}
	}
	return false
}

// texts returns the text of each item.
func (o outline) texts() (texts []string) {
	for _, item := range o.items {
		texts = append(texts, string(item.text))
	}
	return texts
}

// A look is a look-ahead that fills in outlines, within bounds on its time and memory.
type look struct {
	*Scanner
	until int // the position at which it ends
	room  int // for further items below the top
	// graphDepth is the depth at which a key such as "nodes" ends the look, since it shows a graph, or -1.
	graphDepth int
}

var errSeenEnough = errors.New("the look has ended")

// lookAhead consumes nothing. It passes over a fault, which the reading then meets.
func (r *parser) lookAhead(graphDepth int, walk func(*look) error) {
	const mostItems = 100_000
	r.Head() // drops what has been read, which a look must keep
	depth := r.depth
	r.LookAhead(func() { _ = walk(&look{&r.Scanner, r.Pos + scan.FarthestLook, mostItems, graphDepth}) })
	r.depth = depth
}

// lookAtItems outlines the next value.
func (r *parser) lookAtItems() (o outline) {
	r.lookAhead(-1, func(l *look) error { return l.value(&o, 0, scan.SampleSize) })
	return o
}

// lookAtDocument outlines a value that may be a graph or a list of graphs.
func (r *parser) lookAtDocument() (o outline) {
	graphDepth, most := 0, scan.SampleSize
	if r.Peek() == '[' {
		graphDepth, most = 1, 1
	}
	r.lookAhead(graphDepth, func(l *look) error { return l.value(&o, 0, most) })
	return o
}

// lookAtLines outlines the values of the file as a list, if it is in JSON lines.
func (r *parser) lookAtLines() (o outline) {
	r.lookAhead(1, func(l *look) error {
		l.until = r.Pos + scan.HeadBytes
		return r.eachLine(func() error { return l.item(&o, "", 0, scan.SampleSize) })
	})
	return o
}

// hasEdgesLater reports whether "edges" or "links" follows the next value in its object.
func (r *parser) hasEdgesLater() (has bool) {
	r.lookAhead(-1, func(l *look) error {
		for !has && l.value(&outline{}, 1, 0) == nil && l.accept(',') {
			key, _ := l.Value()
			has = isKey(string(key), "edges") || isKey(string(key), "links")
			l.accept(':')
		}
		return nil
	})
	return has
}

// lookAtFirst outlines the first item of the next list.
func (r *parser) lookAtFirst() (o outline) {
	r.lookAhead(-1, func(l *look) error {
		return l.Array("", func() error { return cmp.Or(l.value(&o, 1, scan.SampleSize), errSeenEnough) })
	})
	return o
}

func (l *look) value(o *outline, depth, most int) (err error) {
	switch o.opener = l.Peek(); o.opener {
	case '[':
		err = l.Array("", func() error { return l.item(o, "", depth, most) })
	case '{':
		err = l.Object("", func(key string) error { return l.item(o, key, depth, most) })
	default:
		if o.text, err = l.Value(); most > 0 {
			o.text = slices.Clone(o.text)
		}
	}
	o.isWhole = err == nil
	return err
}

func (l *look) item(o *outline, key string, depth, most int) error {
	const deepest = 4
	next := l.Peek()
	showsGraph := depth == l.graphDepth && isGraphPart(key) && (next == '[' || next == '{')
	switch isFull := len(o.items) >= most; {
	case showsGraph:
		o.keys, o.items = append(o.keys, key), append(o.items, outline{opener: next})
		return errSeenEnough
	case l.Pos > l.until || isFull && depth == 0:
		return errSeenEnough
	case isFull || depth > deepest || depth > 0 && l.room == 0:
		return l.value(&outline{}, depth+1, 0)
	case depth > 0:
		l.room--
	}
	if o.items == nil && o.opener == '{' {
		const usualKeys = 4
		o.keys, o.items = make([]string, 0, usualKeys), make([]outline, 0, usualKeys)
	}
	if o.opener == '{' {
		o.keys = append(o.keys, key)
	}
	o.items = append(o.items, outline{})
	return l.value(&o.items[len(o.items)-1], depth+1, scan.SampleSize)
}
