package table

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// A headerTest reports whether the keys are, by their names, the header of the rows below them.
type headerTest func(keys []string, body Sample) bool

// findHeader consumes the header and any title above it, and sets the keys. The header is the line
// that the user gave; or else a row or a comment that passes the test; or else a first row that
// has words above numbers.
func (t *Table) findHeader(given int, isKnown headerTest) {
	switch at, comment := t.knownRow(isKnown), t.knownComment(isKnown); {
	case t.HasKeys && t.Keys != nil:
		t.Header = cmp.Or(t.Header, t.sample.first().Line)
	case given == draft.NoHeader || t.HasKeys:
	case given > 0 && (len(t.held) == 0 || t.held[0].Line != given):
		t.at(given).Fail(remark.Unmatched, "%v: this line is not the top of a table", headerFlag(given))
	case given > 0:
		t.takeHeader(t.held[0])
	case comment != nil && (at != 0 || !NamesBothEnds(t.sample[0].Texts())):
		t.takeHeader(comment)
	case at >= 0:
		header, body := t.sample[at], t.sample[at+1:]
		if above := slices.IndexFunc(t.sample[:at], body.isLike); above >= 0 || t.sample[:at].share(0, 1, isFilled) {
			t.at(t.sample[max(above, 0)].Line).Fail(remark.Ambiguous, "line %d looks like the header, but this line above it looks like a row; give %v to skip it, or %v if both are rows",
				header.Line, headerFlag(header.Line), noHeaderFlag)
		}
		t.takeHeader(header)
	case !t.isList && !t.IsExact:
		t.skipTitle()
		if len(t.sample) > 1 && standsOut(t.sample[0], t.sample[1:]) {
			t.takeHeader(t.sample[0])
		}
	}
	if len(t.sample) == 0 && t.Keys == nil {
		t.at(0).Fail(remark.Missing, "the table has no rows")
	}
	t.dropMargin()
	if len(t.Keys) == 0 || t.Separator == 0 { // a sheet leaves out the empty cells at the end of its header
		t.Keys = append(t.Keys, make([]string, max(0, max(1, t.sample.width())-len(t.Keys)))...)
	}
}

var noHeaderFlag = remark.Flag("header", draft.None)

func headerFlag(line int) remark.Option { return remark.Flag("header", strconv.Itoa(line)) }

// knownRow returns the place in the sample of the first row that passes the test, or -1.
func (t *Table) knownRow(isKnown headerTest) int {
	rows := min(len(t.sample), scan.LongestTitle+1)
	if t.isList || t.IsExact {
		rows = min(rows, 1)
	}
	return slices.IndexFunc(t.sample[:rows], func(row *Row) bool {
		body := t.sample[slices.Index(t.sample, row)+1:]
		if all(row.Cells, isText) { // a header may stand twice
			body = slices.DeleteFunc(slices.Clone(body), func(other *Row) bool { return slices.EqualFunc(row.Cells, other.Cells, bytes.Equal) })
		}
		keys := t.keysOf(row, body)
		// Between blanks, the words of a title could be any names, but are seldom as many as the columns.
		hasShape := t.isList || t.Separator != blanks || len(body) == 0 || len(keys) == len(body[0].Cells) || NamesBothEnds(keys[:min(2, len(keys))])
		return hasShape && row.Fault == nil && len(keys) > 0 && isKnown(keys, body)
	})
}

// knownComment returns the last comment above the rows that passes the test, as "# source target" does.
func (t *Table) knownComment(isKnown headerTest) *Row {
	for _, row := range slices.Backward(t.comments) {
		keys := t.keysOf(row, t.sample)
		isProse := slices.ContainsFunc(keys, func(key string) bool { return strings.HasSuffix(key, ":") }) || len(keys) == 3 && keys[1] == "to"
		if len(keys) > 0 && len(keys) == len(t.sample.first().Cells) && !t.isList && !isProse && slices.Contains(t.held, row) && isKnown(keys, t.sample) {
			return row
		}
	}
	return nil
}

// keysOf returns a row as the names of the columns. R leaves out that of its index, and quotes the others.
// So does pandas, in effect, if the separator is a space.
func (t *Table) keysOf(row *Row, body Sample) []string {
	if text := bytes.TrimLeft(row.Comment, "#%/ \t"); row.Comment != nil {
		for _, separator := range []byte{cmp.Or(t.Separator, blanks), '\t', blanks} {
			if row = rowOf(text, separator); len(body) == 0 || len(row.Cells) == len(body[0].Cells) {
				break
			}
		}
	}
	keys, below := row.Texts(), body.first()
	if (row.quoted && below.quoted || row.indented && !below.indented) && body.isDistinct(0) && body.width() == len(keys)+1 {
		return append([]string{""}, keys...)
	}
	return keys
}

func (t *Table) takeHeader(row *Row) {
	t.skipThrough(row)
	t.Header, t.Keys = row.Line, t.keysOf(row, t.sample)
}

// skipThrough drops the held rows down to the given one.
func (t *Table) skipThrough(last *Row) {
	t.held = t.held[slices.Index(t.held, last)+1:]
	t.sample = slices.DeleteFunc(slices.Clone(t.held), func(row *Row) bool { return row.Comment != nil })
}

// dropMargin removes the columns that are empty at the left of the header and of all rows.
func (t *Table) dropMargin() {
	rows := append(Sample{{Cells: toCells(t.Keys)}}, t.sample...)
	for !t.IsExact && t.Margin < rows.width() && rows.cells(t.Margin) == nil {
		t.Margin++
	}
	t.Keys = t.Keys[min(t.Margin, len(t.Keys)):]
	for _, row := range t.sample {
		row.Cells = row.Cells[min(t.Margin, len(row.Cells)):]
	}
}

// isLike reports whether a row has the width of these, and one of their words or only numbers.
func (s Sample) isLike(row *Row) bool {
	cells := row.filled()
	return len(cells) > 1 && len(cells) == len(s.first().filled()) &&
		(all(cells, number.IsNumeral) || slices.ContainsFunc(cells, func(cell []byte) bool { return isText(cell) && s.has(cell) }))
}

// skipTitle consumes the first rows if they cannot be the table's. Each has a single cell, or has
// words of its own and another width than the numbers or the header below.
func (t *Table) skipTitle() {
	for at := min(len(t.sample)-1, scan.LongestTitle); at > 0; at-- {
		body := t.sample[at:]
		top := body[0].filled()
		isRuled := len(body) > 1 && (standsOut(body[0], body[1:]) || t.Separator == blanks && body.hasNumbers(0))
		if len(top) > 1 && all(t.sample[:at], func(row *Row) bool {
			cells := row.filled()
			isOwn := len(cells) == 0 || !body.has(cells[0])
			return len(cells) < 2 && (isOwn || scan.IsCount(cells[0])) || isRuled && isOwn && isText(cells[0]) && len(t.keysOf(row, body)) != len(top)
		}) {
			t.skipThrough(t.sample[at-1])
			return
		}
	}
}

// standsOut reports whether a row has words where the others have numbers, has 0, 1, ... above
// words, or leaves the corner above an index empty.
func standsOut(row *Row, body Sample) bool {
	cells := row.filled()
	hasCorner := len(cells) > 1 && !isFilled(row.Cells[0]) && body.isDistinct(0)
	switch {
	case len(cells) > 1 && numbersColumns(cells):
		return hasCorner || body.hasText(0) && body.hasText(1)
	case slices.ContainsFunc(cells, number.IsNumeral) || slices.ContainsFunc(cells[:min(2, len(cells))], body.has):
		return false
	}
	for column, cell := range row.Cells[:min(len(row.Cells), scan.SampleSize)] {
		if isText(cell) && body.hasNumbers(column) {
			return true
		}
	}
	return hasCorner
}

var (
	// serialPart matches what tells apart the names in a series, such as n1 and n2, or "Room A" and "Room B".
	serialPart = regexp.MustCompile(`\d+|[ _-]\pL$`)
	shortName  = regexp.MustCompile(`^\pL{1,2}\d+$`)
	// noKey matches what heads no column: a number too long to be that of one, a tuple, or the first letter of an example.
	noKey = regexp.MustCompile(`\d\d|^\(|^[aA]$`)
)

// hasSeriesOf reports whether a cell is of one series with names in the rows, and so is no header.
func (s Sample) hasSeriesOf(cell []byte) bool {
	shape, isShort := serialPart.ReplaceAll(cell, []byte{0}), shortName.Match(cell)
	return !bytes.Equal(shape, cell) && slices.ContainsFunc(s.cells(0, 1, 2), func(name []byte) bool {
		return bytes.Equal(serialPart.ReplaceAll(name, []byte{0}), shape) || isShort && shortName.Match(name)
	})
}

// mayLackHeader reports whether nothing but its cells says that the first of several rows is no header.
func (t *Table) mayLackHeader(first *Row) bool {
	return t.Header == 0 && t.draft.Opts.Header == 0 && !t.IsExact && first.dictionary == nil && len(t.sample) > 1
}

// checkFirstRow is for one that has been read, and gave so many ends. It is in doubt if
// it has only words, and neither they nor anything else shows them to be vertices.
func (t *Table) checkFirstRow(first *Row, ends int, mayFail bool) {
	d := t.draft
	if t.mayLackHeader(first) && numbersColumns(first.filled()) && first.Line == 1 && (!t.isList || t.Separator != blanks) {
		d.NoteAt(t.at(1), remark.Doubtful, "this line was read as vertices; give %v if it is the header that pandas writes", headerFlag(1))
	}
	isVertex := func(cell []byte) bool {
		return number.IsNumeral(cell) || noKey.Match(cell) || isArrow(cell) || t.sample[1:].hasSeriesOf(cell) || d.Table != nil && d.Table.Names.Has(string(cell))
	}
	if !t.mayLackHeader(first) || ends == 0 || slices.ContainsFunc(first.filled(), isVertex) {
		return
	}
	// Vertices are numbered as they are met. A copy of the row may be the header again.
	own, seen := d.Ends[:ends], 0
	last := slices.Max(own)
	for e := range d.NumEdges() {
		seen += len(d.EndsOf(e))
		if seen > ends && !slices.Equal(d.EndsOf(e), own) && slices.ContainsFunc(d.EndsOf(e), func(v instance.Vertex) bool { return v <= last }) {
			return
		}
	}
	t.doubt(t.at(first.Line), mayFail, "no other line has %s, so this line could be a header (%v) or have vertices (%v)",
		scan.Quote(first.filled()[0]), headerFlag(first.Line), noHeaderFlag)
}

// indexColumns counts the leading columns that only number the rows, as pandas
// writes one, and one more each time that it reads and saves the table.
func indexColumns(keys []string) int {
	return max(0, slices.IndexFunc(keys, func(key string) bool { return key != "" && !strings.HasPrefix(key, "Unnamed: ") }))
}

// findColumn returns the first column that has one of the names, or -1.
func findColumn(keys []string, names ...string) int {
	return slices.IndexFunc(keys, func(key string) bool { return draft.IsOneOf(key, names) })
}

// findChosen returns the column that an option names, or -1. The name may have the # of a commented header or not.
func findChosen(keys []string, name string) int {
	if exact := slices.Index(keys, name); exact >= 0 {
		return exact
	}
	return findColumn(keys, name, strings.TrimLeft(name, "#%"), "#"+name)
}

// namesChosen reports whether the keys have a name that one of the options gives.
func namesChosen(keys []string, choices ...string) bool {
	return slices.ContainsFunc(choices, func(choice string) bool {
		return choice != "" && choice != draft.None && !scan.IsCount(choice) && findChosen(keys, choice) >= 0
	})
}

// choose returns the columns that an option gives by name or number. Numbers are names if the header has them all.
func (t *Table) choose(option string, choices ...string) (columns []int) {
	t.draft.Honour(option)
	allAreNames := all(choices, func(choice string) bool { return slices.Contains(t.Keys, choice) })
	for _, choice := range choices {
		column := findChosen(t.Keys, choice)
		if n, isNumber := number.ParseCount([]byte(choice)); isNumber && !allAreNames {
			column = int(n - 1)
		} else if column >= 0 && slices.Contains(t.Keys[column+1:], t.Keys[column]) {
			column = -1
		}
		if column < 0 || column >= len(t.Keys) || slices.Contains(columns, column) {
			t.top().Fail(remark.Unmatched, "%v: %s is not one column of its own; give a name or a number from among %s, or %v for the line of the header",
				remark.Flag(option, choices...), scan.Quote(choice), t.describeColumns(), remark.Flag("header", "N"))
		}
		columns = append(columns, column)
	}
	return columns
}

func (t *Table) describeColumns() string {
	var labels []string
	for column := range t.Keys {
		labels = append(labels, t.column(column).String())
	}
	return scan.JoinSome(labels)
}
