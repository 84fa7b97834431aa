package table

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// HasChosenColumns reports whether flags name columns of edges, and the keys have them all.
func HasChosenColumns(opts draft.Options, keys []string) bool {
	names := slices.DeleteFunc(slices.Clone(opts.EndsFrom), scan.IsCount)
	if len(names) == 0 { // a demand may also be named in a dictionary after the cells
		return len(keys) > 2 && IsChosenName(opts.DemandFrom, keys)
	}
	return all(names, func(name string) bool { return findChosen(keys, name) >= 0 })
}

// findChosen returns the column that a flag names, or -1. The name may have the # of a commented header or not.
func findChosen(keys []string, name string) int {
	if exact := slices.Index(keys, name); exact >= 0 {
		return exact
	}
	return FindColumn(keys, name, strings.TrimLeft(name, "#%"), "#"+name)
}

// skipToTable consumes what stands above the header, or above the first row.
func (t *edgeTable) skipToTable() error {
	opts := t.draft.Opts
	isChosen := func(keys []string) bool { return HasChosenColumns(opts, keys) }
	switch {
	case opts.Header > 0:
		return t.skipToHeader(opts.Header)
	case opts.Header == draft.NoHeader:
		return nil
	}
	at := t.findHeader(func(keys []string) bool { return isChosen(keys) && NamesPair(keys) })
	if at < 0 && t.commentWith(isChosen) == nil && (opts.EndsFrom != nil || t.findHeader(NamesBothEnds) < 0) {
		at = t.findHeader(isChosen)
	}
	if at >= 0 || NamesBothEnds(t.commentedHeader()) {
		t.skipTitle(t.draft, at)
		return nil
	}

	if at = t.findHeader(NamesBothEnds); at > 0 && !t.isBelowTitle(at) {
		return t.At(t.sampleAt[t.rowAbove(at, scan.MaxColumns)]).Errorf("line %d looks like the header, but this line above it looks like an edge; "+
			"give --header %[1]d to skip it, or --header none if both are edges", t.sampleAt[at])
	}
	if at < 0 {
		if at = t.findHeader(func(keys []string) bool { return len(pairsIn(keys, nil)) > 0 }); at < 0 || !t.isBelowTitle(at) || !t.headsPair(at) {
			at = max(t.findUnknownHeader(marginOf(t.sample[len(t.sample)-1:])+2), t.findNumbersBelowTitle())
		}
	}
	t.skipTitle(t.draft, at)
	return nil
}

// headsPair reports whether a row of the sample is a header by the names of its ends.
func (t *edgeTable) headsPair(at int) bool {
	keys, rows := keysOf(t.sample[at]), t.sample[at+1:]
	return slices.ContainsFunc(bestPairs(keys, rows), func(p pair) bool {
		return p.showsHeader(keys, rows) && (at == 0 || p.rank > anyStem || !p.isLike(t.sample[:at]))
	})
}

// isBelowTitle reports whether the rows above a header are a title: none looks like an
// edge, or a blank row follows them and they share no name with the table.
func (t *edgeTable) isBelowTitle(header int) bool {
	row := t.rowAbove(header, scan.MaxColumns)
	if row < 0 {
		return true
	}
	body := t.sample[header+1:]
	return t.sampleAt[header]-t.sampleAt[row] > header-row && all(t.sample[:header], func(above [][]byte) bool {
		return !isNumeral(above[0]) && !NamesPair(keysOf(above)) && !slices.ContainsFunc(body, func(below [][]byte) bool {
			return slices.ContainsFunc(above, func(cell []byte) bool { return isText(cell) && hasCell(below[:min(len(below), scan.SampleSize)], cell) })
		})
	})
}

// findNumbersBelowTitle returns the first row of a list of numbered edges, if the
// text above it has the wrong width for a header, or else 0.
func (t *edgeTable) findNumbersBelowTitle() int {
	first := slices.IndexFunc(t.sample, func(row [][]byte) bool { return !slices.ContainsFunc(row, isText) })
	if first < 1 || first > scan.LongestTitle || first+2 > len(t.sample) || len(unpadded(t.sample[first-1])) == len(unpadded(t.sample[first])) ||
		!isText(t.sample[first-1][0]) || t.lacksIndexKey(first-1) || t.separator != blanks && len(unpadded(t.sample[first-1])) > 1 ||
		slices.ContainsFunc(t.sample[first:], func(row [][]byte) bool { return slices.ContainsFunc(row, isText) }) {
		return 0
	}
	return first
}

// readHeader settles the keys: those of the first row, of a comment, or none.
func (t *edgeTable) readHeader() error {
	opts, top := t.draft.Opts, t.topKeys()
	if len(unpadded(t.sample[0])) < 2 {
		t.next()
		return t.At(t.sampleAt[0]).Errorf("an edge needs two ends, but this line has only %s; if it is a title, start it with # or give --header N; "+
			"fields are separated by spaces, or in CSV by commas, semicolons or tabs", scan.Quote(t.sample[0][0]))
	}
	isChosen := func(keys []string) bool { return HasChosenColumns(opts, keys) }
	switch {
	case opts.Header == draft.NoHeader:
	case opts.Header > 0 && opts.Header < t.sampleAt[0]:
		if t.keys = t.keysOfComment(t.commentAt(opts.Header)); t.keys == nil {
			return t.At(opts.Header).Errorf("--header %d: this line does not name the %d columns below it", opts.Header, len(top))
		}
	case opts.Header > 0 || NamesBothEnds(top) || isChosen(top):
		t.skipHeader()
	case t.commentWith(isChosen) != nil:
		t.keys = t.commentWith(isChosen)
	case t.commentNamesEnds(top):
		t.keys = t.commentedHeader()
	case t.isUnusualHeader(top):
		t.skipHeader()
	}
	return nil
}

// commentNamesEnds tells "# time u v" from prose such as "# start to end".
func (t *edgeTable) commentNamesEnds(top []string) bool {
	keys := t.commentedHeader()
	return NamesBothEnds(keys) || len(keys) > 0 && !strings.HasSuffix(keys[0], ":") && (!NamesPair(top) || !t.headsPair(0)) &&
		slices.ContainsFunc(bestPairs(keys, t.sample), func(p pair) bool {
			if p.rank > anyStem && max(p.from.column, p.to.column) == 1 {
				return true
			}
			return p.rank != plainWord && p.showsHeader(keys, t.sample)
		})
}

// isUnusualHeader decides on a first row that could also be an edge.
func (t *edgeTable) isUnusualHeader(top []string) bool {
	d, body, index := t.draft, t.sample[1:], indexColumns(top)
	ends := firstColumns(top, body)
	pairs := bestPairs(top, body)
	if len(pairs) > 0 && (pairs[0].rank > anyStem || pairs[0].from.column < index+2) {
		ends = pairs[0].columns()
	}
	if chosen, err := t.chosenEnds(make([]string, len(top))); err == nil && chosen != nil {
		ends = chosen
	}
	switch {
	case slices.ContainsFunc(top[min(len(top), index+2):], draft.IsAttributeName), index > 0 && len(top) > index+1 && len(body) > 0 && isDistinct(body, 0):
		return true
	case recurs(top, body, ends):
		return false
	}
	for _, p := range pairs {
		if isListed := d.Table != nil && d.Table.Names.Has(top[p.from.column]); !p.showsHeader(top, body) || isListed && p.rank == anyStem {
			continue
		}
		if len(p.from.word) == 1 && p.isLike(body) {
			d.Notef("line %d was read as a header; give --header none if it is an edge", t.sampleAt[0])
		}
		return true
	}
	return t.firstRowStandsOut(ends)
}

// firstRowStandsOut reports whether the first row has words where the others have numbers, or the reverse.
func (t *edgeTable) firstRowStandsOut(ends []int) bool {
	top := t.sample[0]
	if len(top) <= slices.Max(ends) || slices.ContainsFunc(top, isNumeral) {
		return len(t.sample) > 1 && numbersColumns(top) && !slices.ContainsFunc(t.sample[1:], func(row [][]byte) bool {
			return len(row) > slices.Max(ends) && slices.ContainsFunc(ends, func(column int) bool { return isNumeral(row[column]) })
		})
	}
	for column := range top {
		if !slices.Contains(ends, column) && hasTextAboveNumbers(t.sample, column) {
			return true
		}
	}
	return draft.IsOneOf(string(top[0]), []string{"id"}) ||
		hasTextAboveNumbers(t.sample, ends[1]) && (hasTextAboveNumbers(t.sample, ends[0]) || draft.IsAttributeName(string(top[ends[1]])))
}

// chooseEnds goes by --ends-from, then by a pair of names, and then by position.
func (t *edgeTable) chooseEnds() (err error) {
	keys, rows, at := t.keys, t.sample, t.At(t.sampleAt[0])
	if t.hasHeader {
		rows = rows[1:]
	}
	if keys == nil {
		t.keys = make([]string, max(2, len(rows[0])))
		if len(t.draft.Opts.EndsFrom) > 2 { // the first hyperedge need not be the largest
			t.keys = make([]string, len(slices.MaxFunc(rows, func(a, b [][]byte) int { return cmp.Compare(len(a), len(b)) })))
		}
	}
	if t.ends, err = t.chosenEnds(t.keys); err != nil || t.ends != nil {
		t.draft.TookEndsFrom = true
		return err
	}
	switch pairs := bestPairs(keys, rows); {
	case len(pairs) > 1:
		return at.Errorf("the ends of the edges could be under %s, or under %s; choose with %s or %s",
			t.listColumns(pairs[0].columns()), t.listColumns(pairs[1].columns()), t.endsFlag(pairs[0].columns()), t.endsFlag(pairs[1].columns()))
	case len(pairs) == 1:
		p := pairs[0]
		t.ends = p.columns()
		if p.third >= 0 && (p.rank == endsOnly || linkageOf(rows, []int{p.from.column, p.third}) == sharedWords ||
			linkageOf(rows, []int{p.to.column, p.third}) == sharedWords) {
			return at.Errorf("%s could hold a third end; give %s for hyperedges, or %s to leave it unused",
				scan.Quote(keys[p.third]), t.endsFlag(append(p.columns(), p.third)), t.endsFlag(t.ends))
		}
	case keys == nil && all(rows, func(row [][]byte) bool { return len(row) > 2 && IsArrow(string(row[1])) }):
		t.ends = []int{0, 2}
	case keys != nil && !t.hasHeader:
		t.ends = []int{0, 1}
	default:
		t.ends = firstColumns(t.keys, rows)
		if t.hasHeader && slices.ContainsFunc(t.ends, func(column int) bool {
			return draft.IsAttributeName(keys[column]) || draft.IsOneOf(keys[column], []string{"", "id", "index", "edge", "edge_id", "link_id", "vertices"})
		}) {
			return at.Errorf("the header does not say which columns hold the ends of the edges; choose them with --ends-from A,B, " +
				"or give the file with --vertices if it is a table of vertices")
		}
	}
	for _, column := range t.ends {
		if key := t.keys[column]; t.hasHeader && FindColumn(keys[column+1:], key) >= 0 {
			return at.Errorf("two columns are named %s; rename one, or give --ends-from the numbers of the columns", scan.Quote(key))
		}
	}
	if t.hasHeader {
		t.noteLikelierEnds(rows)
	}
	return nil
}

// noteLikelierEnds adds a notice if the two end columns share no vertex, but one of them
// shares some with another column. Numbers are often the same by chance, so they count
// only in the column right after the ends, and only if no pair of names chose those.
func (t *edgeTable) noteLikelierEnds(rows [][][]byte) {
	// A copy of an end, such as a label, shares no vertex with it.
	share := func(end, column int, counts func(cell []byte) bool) bool {
		vertices := wordsIn(rows, end)
		return slices.ContainsFunc(rows, func(row [][]byte) bool {
			return max(end, column) < len(row) && counts(row[column]) && vertices[string(row[column])] && !bytes.Equal(row[column], row[end])
		})
	}
	if share(t.ends[0], t.ends[1], isFilled) {
		return
	}
	for column, key := range t.keys[:min(len(t.keys), scan.SampleSize)] {
		counts := isText
		if column == t.ends[1]+1 && isDistinct(rows, t.ends[0]) && len(bestPairs(t.keys, rows)) == 0 {
			counts = isFilled
		}
		if slices.Contains(t.ends, column) || draft.IsAttributeName(key) || IsChosenName(t.draft.Opts.DemandFrom, []string{key}) {
			continue
		}
		for _, end := range t.ends {
			if other := []int{min(end, column), max(end, column)}; share(end, column, counts) {
				t.draft.Notef("%s seem to have no vertex in common, but %s do; if those are the ends, give %s",
					t.listColumns(t.ends), t.listColumns(other), t.endsFlag(other))
				return
			}
		}
	}
}

// chosenEnds returns the columns of --ends-from, or nil. Numbers are names if the header has them all.
func (t *edgeTable) chosenEnds(keys []string) (ends []int, err error) {
	choices, at := t.draft.Opts.EndsFrom, t.At(t.sampleAt[0])
	allAreNames := all(choices, func(choice string) bool { return slices.Contains(keys, choice) })
	for _, choice := range choices {
		column := findChosen(keys, choice)
		switch {
		case scan.IsCount(choice) && !allAreNames:
			n, _ := strconv.Atoi(choice)
			if column = n - 1; n < 1 || n > len(keys) {
				return nil, at.Errorf("--ends-from: there is no column %s; the table has the columns 1 to %d", choice, len(keys))
			}
		case column < 0:
			if !slices.ContainsFunc(keys, func(key string) bool { return key != "" }) {
				keys = t.topKeys()
			}
			return nil, at.Errorf("--ends-from: no column is named %s; the table starts with %s. Give the numbers of the columns, or the header's line with --header N",
				scan.Quote(choice), scan.JoinSome(quoted(keys)))
		case slices.Contains(keys[column+1:], keys[column]):
			return nil, at.Errorf("--ends-from: two columns are named %s; give their numbers instead", scan.Quote(choice))
		}
		if slices.Contains(ends, column) {
			return nil, at.Errorf("--ends-from has column %d twice", column+1)
		}
		ends = append(ends, column)
	}
	return ends, nil
}

// firstColumns are the first two after any index, unless the first of them only labels the rows.
func firstColumns(keys []string, rows [][][]byte) []int {
	first := indexColumns(keys)
	if first+2 < len(keys) && labelsRows(rows, first) {
		first++
	}
	if first+1 >= len(keys) {
		first = 0
	}
	return []int{first, first + 1}
}

// IsArrow reports whether a word is like the sign in "a -> b" or "a - b".
func IsArrow(word string) bool { return word != "" && strings.Trim(word, "-<=>–—→↔") == "" }

// labelsRows reports whether a column holds the numbers, ids or dates of edges: it
// shares no name with the next two, which are words and have some in common.
func labelsRows(rows [][][]byte, column int) bool {
	if !all(rows, func(row [][]byte) bool { return len(row) > column+2 && isText(row[column+1]) && isText(row[column+2]) }) {
		return false
	}
	labels, seconds := wordsIn(rows, column), wordsIn(rows, column+1)
	return all(rows, func(row [][]byte) bool { return !labels[string(row[column+1])] && !labels[string(row[column+2])] }) &&
		slices.ContainsFunc(rows, func(row [][]byte) bool {
			return seconds[string(row[column+2])] && !bytes.Equal(row[column+1], row[column+2])
		})
}

// reservedColumns are those of the ends, and then those of an index or an arrow.
func (t *edgeTable) reservedColumns() []int {
	reserved := slices.Clone(t.ends)
	for column := range slices.Max(t.ends) {
		if t.draft.Opts.EndsFrom == nil && !slices.Contains(t.ends, column) && (t.keys[column] == "" || column < indexColumns(t.keys)) {
			reserved = append(reserved, column)
		}
	}
	return reserved
}
