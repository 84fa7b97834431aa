package formats

import (
	"slices"
	"strings"

	"github.com/capcover/capcover/instance"
)

// skipToTable consumes what stands above the header, or above the first row.
func (t *edgeTable) skipToTable() error {
	switch given := t.draft.opts.Header; {
	case given > 0:
		return t.skipToHeader(given)
	case given == noHeader || namesBothEnds(t.commentedHeader()):
		return nil
	}
	at := t.findHeader(namesBothEnds)
	if at > 0 {
		if row := t.rowAbove(at, maxColumns); row >= 0 {
			return t.at(t.sampleAt[row]).errorf("line %d looks like the header, but this line above it looks like an edge; "+
				"give --header %[1]d to skip it, or --header none if both are edges", t.sampleAt[at])
		}
	}
	if at < 0 {
		at = t.findHeader(namesPlainEnds)
		if at < 0 || t.rowAbove(at, maxColumns) >= 0 {
			at = max(t.findUnknownHeader(marginOf(t.sample[len(t.sample)-1:])+2), t.findNumbersBelowTitle())
		}
	}
	t.skipTitle(t.draft, at)
	return nil
}

// findNumbersBelowTitle returns the first row of a list of numbered edges, if the
// text above it has the wrong width for a header, or else 0.
func (t *edgeTable) findNumbersBelowTitle() int {
	first := slices.IndexFunc(t.sample, func(row [][]byte) bool { return !slices.ContainsFunc(row, isText) })
	if first < 1 || first > longestTitle || first+2 > len(t.sample) || len(unpadded(t.sample[first-1])) == len(unpadded(t.sample[first])) ||
		!isText(t.sample[first-1][0]) || t.lacksIndexKey(first-1) || t.separator != blanks && len(unpadded(t.sample[first-1])) > 1 ||
		slices.ContainsFunc(t.sample[first:], func(row [][]byte) bool { return slices.ContainsFunc(row, isText) }) {
		return 0
	}
	return first
}

// readHeader settles the keys, and which columns hold the ends.
func (t *edgeTable) readHeader() error {
	given, top := t.draft.opts.Header, t.topKeys()
	if len(unpadded(t.sample[0])) < 2 {
		t.next()
		return t.at(t.sampleAt[0]).errorf("an edge needs two ends, but this line has only %s; if it is a title, start it with # or give --header N; "+
			"fields are separated by spaces, or in CSV by commas, semicolons or tabs", quote(t.sample[0][0]))
	}
	commented := t.commentedHeader()
	switch {
	case given == noHeader:
		t.setNoHeader()
		return nil
	case given > 0 && given < t.sampleAt[0]:
		if t.keys = commented; commented == nil {
			return t.at(given).errorf("--header %d: this line does not name the %d columns below it", given, len(top))
		}
		t.findEnds(commented, sourceNames, targetNames)
		return nil
	case t.findEnds(top, sourceNames, targetNames):
		t.skipHeader()
		return t.checkEndsAreUnique()
	case given == 0 && (t.findEnds(commented, sourceNames, targetNames) || namesPlainEnds(commented[:min(2, len(commented))]) && !namesPlainEnds(top)):
		t.keys = commented
		return nil
	}
	return t.readUnusualHeader(top)
}

// readUnusualHeader decides on a first row that could also be an edge.
func (t *edgeTable) readUnusualHeader(top []string) error {
	opts := t.draft.opts
	index := indexColumns(top)
	plain := t.findPlainEnds(top)
	if !plain {
		t.guessEnds(top)
	}
	values := top[max(t.from, t.to)+1:]
	namesValue := slices.ContainsFunc(values, isAttributeName) || isChosenName(opts.DemandFrom, values)
	indexed := index > 0 && len(top) > index+1 && len(t.sample) > 1 && isDistinct(t.sample[1:], 0)
	if opts.Header == 0 && !namesValue && !indexed && (t.recurs(top[t.from]) || t.recurs(top[t.to]) || !plain && !t.firstRowStandsOut()) {
		t.setNoHeader()
		return nil
	}

	t.skipHeader()
	notAnEnd := func(key string) bool {
		return isAttributeName(key) || isOneOf(key, []string{"", "id", "index", "edge", "vertices"})
	}
	if !plain && (notAnEnd(top[t.from]) || notAnEnd(top[t.to])) {
		return t.here().errorf(`the header does not say which columns hold the ends of the edges; name them "source" and "target", ` +
			"or give the file with --vertices if it is a table of vertices")
	}
	if opts.Header == 0 && (!plain || !namesValue && t.looksLikeLaterNames(top[t.from], top[t.to])) {
		t.draft.notef("line %d was read as a header, with the ends of the edges under %s and %s; give --header none if it is an edge",
			t.firstLine, quote(top[t.from]), quote(top[t.to]))
	}
	return t.checkEndsAreUnique()
}

// recurs reports whether a word of the first row is the end of a later edge.
func (t *edgeTable) recurs(word string) bool {
	return t.hasLaterEnd(func(end []byte) bool { return string(end) == word })
}

func (t *edgeTable) hasLaterEnd(matches func(end []byte) bool) bool {
	return slices.ContainsFunc(t.sample[1:], func(row [][]byte) bool {
		return len(row) > max(t.from, t.to) && (matches(row[t.from]) || matches(row[t.to]))
	})
}

// looksLikeLaterNames reports whether two words of the first row are of a kind with
// the ends below: node1 with node7, h1 with s4, and u with w.
func (t *edgeTable) looksLikeLaterNames(first, second string) bool {
	stem := twinStem(first, second)
	return len(t.sample) == 1 || t.hasLaterEnd(func(end []byte) bool {
		switch {
		case !isText(end):
			return false
		case stem == "":
			return len(first) == 1 && len(end) == 1
		}
		return strings.HasPrefix(fold(string(end)), stem) || len(stem) < shortestStem && isDigit(end[len(end)-1])
	})
}

// hasDefaultKeys reports whether the first row is 0, 1, ..., as pandas heads
// columns that have no names.
func (t *edgeTable) hasDefaultKeys() bool {
	return len(t.sample) > 1 && string(t.sample[0][0]) == "0" && countsRows(asColumn(t.sample[0]))
}

// firstRowStandsOut reports whether the first row stands out as a header does.
func (t *edgeTable) firstRowStandsOut() bool {
	top := t.sample[0]
	if len(top) <= t.to || slices.ContainsFunc(top, isNumeral) {
		return t.hasDefaultKeys() && !t.hasLaterEnd(isNumeral)
	}
	first, second := string(top[t.from]), string(top[t.to])
	isListed := t.draft.table != nil && t.draft.table.names.Has(first)
	if isOneOf(string(top[0]), []string{"id"}) || twinStem(first, second) != "" && !t.looksLikeLaterNames(first, second) && !isListed {
		return true
	}
	for column := range top {
		if column != t.from && column != t.to && hasTextAboveNumbers(t.sample, column) {
			return true
		}
	}
	return hasTextAboveNumbers(t.sample, t.to) && (hasTextAboveNumbers(t.sample, t.from) || isAttributeName(second))
}

// noteDoubtfulFirstRow speaks up if the first edge might be a header of unknown
// names: it numbers the columns as pandas does, or its ends are text that no other edge has.
func (t *edgeTable) noteDoubtfulFirstRow() {
	d := t.draft
	if t.keys[t.from] != "" || t.to != t.from+1 || d.numEdges() < 2 || d.table != nil || d.opts.Header != 0 || t.konect != "" {
		return
	}
	ends := d.endsOf(0)
	mayNumberColumns := t.separator != blanks && t.hasDefaultKeys()
	isPlainlyVertex := func(v instance.Vertex) bool {
		name := []byte(d.mentioned.Names[v])
		return isNumber(name) || tupleLength(name) > 0 || slices.Contains(d.ends[2:], v)
	}
	if !mayNumberColumns && (isPlainlyVertex(ends[0]) || isPlainlyVertex(ends[1])) {
		return
	}
	d.notef(`line %d was read as an edge between %s and %s; if it is a header, give --header %[1]d`,
		d.lines[0], quote(d.mentioned.Names[ends[0]]), quote(d.mentioned.Names[ends[1]]))
}
