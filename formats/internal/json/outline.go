package json

import (
	"errors"
	"slices"

	"github.com/capcover/capcover/formats/internal/scan"
)

// An outline is the start of a value, by which to tell its shape before it is read.
type outline struct {
	opener  byte      // its first byte, or 0 if there is no such value
	text    []byte    // of a string, a number or a word
	keys    []string  // empty ones in a list
	items   []outline // the first few, in a list or under the keys
	isWhole bool      // the look has reached its end
}

func (o outline) isScalar() bool { return o.opener != 0 && !isNested(o.opener) }

// at returns an empty outline if there is no item i.
func (o outline) at(i int) outline {
	if i < 0 || i >= len(o.items) {
		return outline{}
	}
	return o.items[i]
}

func (o outline) get(key string) outline {
	return o.at(slices.IndexFunc(o.keys, func(own string) bool { return isKey(own, key) }))
}

func (o outline) has(key string) bool { return o.get(key).opener != 0 }

func (o outline) all(holds func(outline) bool) bool {
	return scan.CountIf(o.items, holds) == len(o.items)
}

// isGraph reports whether the value is an object with nodes or edges.
func (o outline) isGraph() bool {
	return slices.ContainsFunc(graphParts, func(part string) bool { return isNested(o.get(part).opener) })
}

// isSplit reports whether the value is a table in pandas' orient "split".
func (o outline) isSplit() bool { return o.has("columns") && (o.has("index") || o.has("data")) }

// listsOwnKey reports whether a key of an object is also a key or an item in one of its values.
func (o outline) listsOwnKey() bool {
	isOwn := func(name string) bool { return slices.Contains(o.keys, name) }
	return slices.ContainsFunc(o.items, func(inner outline) bool {
		return slices.ContainsFunc(inner.keys, isOwn) ||
			inner.opener == '[' && slices.ContainsFunc(inner.items, func(item outline) bool { return isOwn(string(item.text)) })
	})
}

// A sequence calls item for each of its values, which item must read.
type sequence func(item func(key string))

var errSeenEnough = errors.New("the look has ended")

// look outlines the first items of the next list or object.
func (r *parser) look() outline { return r.lookAt(r.each, scan.FarthestLook, scan.SampleSize) }

// lookAtFirst outlines only the first. Many small graphs need no longer look each.
func (r *parser) lookAtFirst() outline { return r.lookAt(r.each, scan.FarthestLook, 1).at(0) }

// lookAt outlines at most so many items. It consumes nothing, and reads no more bytes than its reach.
// It passes over a fault, which the reading then meets.
func (r *parser) lookAt(each sequence, reach, most int) outline {
	r.Head() // drops what has been read, which a look must keep
	top := outline{opener: r.Peek()}
	const mostItems = 100_000
	depth, until, room := r.depth, r.Pos+reach, mostItems
	var add func(o *outline, key string)
	add = func(o *outline, key string) {
		if r.Pos > until || room == 0 || o == &top && len(o.items) == most {
			scan.Check(errSeenEnough)
		}
		opener := r.Peek()
		if o == nil || len(o.items) == scan.SampleSize { // passed over, but within the reach
			if isNested(opener) {
				r.each(func(string) { add(nil, "") })
			} else {
				r.Skip()
			}
			return
		}
		room--
		if o.items == nil {
			const usualKeys = 4
			o.keys, o.items = make([]string, 0, usualKeys), make([]outline, 0, usualKeys)
		}
		o.keys, o.items = append(o.keys, key), append(o.items, outline{opener: opener})
		item := &o.items[len(o.items)-1]
		switch {
		case !isNested(opener):
			item.text = slices.Clone(r.Value())
		case o == &top && isGraphPart(key): // which settles the shape
			scan.Check(errSeenEnough)
		default:
			r.each(func(key string) { add(item, key) })
		}
		item.isWhole = true
	}
	r.LookAhead(func() {
		top.isWhole = scan.Catch(func() { each(func(key string) { add(&top, key) }) }) == nil
	})
	r.depth = depth
	return top
}
