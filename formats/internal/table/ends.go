package table

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/remark"
)

// ChooseEnds is for records, whose keys choose the ends as a header does. It returns nil if neither they nor the options do.
func ChooseEnds(at scan.Place, d *draft.Draft, keys []string, rows Sample) []int {
	if d.Opts.EndsFrom == nil && len(bestPairs(keys, rows)) == 0 {
		return nil
	}
	t := &Table{Rows: Rows{Name: at.File}, Layout: Layout{Header: at.Line, Keys: keys}, draft: d, sample: rows}
	ends := t.chooseEnds()
	d.EdgeFields.Roles = "ends from " + t.listColumns(ends)
	for column, key := range keys {
		if !slices.Contains(ends, column) && !slices.ContainsFunc(d.EdgeFields.Fields, func(f *draft.Field) bool { return f.IsNamed(key) }) && rows.hasText(column) {
			d.EdgeFields.Idle = append(d.EdgeFields.Idle, draft.Column{Key: key})
		}
	}
	return ends
}

// chooseEnds goes by the option, then by a pair of names, and then by position.
func (t *Table) chooseEnds() []int {
	if choices := t.draft.Opts.EndsFrom; choices != nil {
		return t.choose("ends-from", choices...)
	}
	pairs := bestPairs(t.Keys, t.sample)
	switch {
	case !slices.ContainsFunc(pairs, func(p pair) bool { return p.isSure }) && t.mayBeGrid():
		t.top().Fail(remark.Ambiguous, "this could be a table of edges by vertices (%v), an adjacency matrix (%v), or an edge in each row (%v)",
			remark.Flag("format", "incidence"), remark.Flag("format", "matrix"), anyEndsFlag)
	case len(pairs) > 1:
		t.failToChoose(pairs[0].columns(), pairs[1].columns())
	case len(pairs) == 1:
		t.checkPair(pairs[0])
		return pairs[0].columns()
	case len(t.sample) > 0 && all(t.sample, func(row *Row) bool { return isArrow(row.cell(1)) && row.width() > 2 }):
		t.draft.EdgeFields.Reserved = []int{1}
		return []int{0, 2}
	}
	return t.endsByPosition()
}

// isArrow reports whether a word is like the sign in "a -> b" or "a - b".
func isArrow(word []byte) bool {
	return isFilled(word) && len(bytes.Trim(word, "-<=>–—→↔")) == 0
}

var anyEndsFlag = remark.Flag("ends-from", "A,B")

func (t *Table) endsFlag(columns ...int) remark.Option {
	return remark.Flag("ends-from", mapped(columns, func(column int) string { return t.column(column).Choice() })...)
}

func (t *Table) failToChoose(one, other []int) {
	t.top().Fail(remark.Ambiguous, "the ends of the edges could be in %s, or in %s; choose with %v or %v",
		t.listColumns(one), t.listColumns(other), t.endsFlag(one...), t.endsFlag(other...))
}

// freeColumns are those that could hold ends, since neither their names nor the options give them another role.
func (t *Table) freeColumns() (free []int) {
	opts := t.draft.Opts
	for column := indexColumns(t.Keys); column < min(len(t.Keys), scan.SampleSize); column++ {
		key := t.Keys[column]
		isName := draft.IsEdgeName(key) && (len(t.Keys) > 2 || !t.sample.share(0, 1, isText)) || opts.IDFrom == strconv.Itoa(column+1)
		isValue := draft.IsAttributeName(key) || column > 1 && opts.DemandFrom == strconv.Itoa(column+1)
		if !isName && !isValue && !namesChosen([]string{key}, opts.DemandFrom, opts.IDFrom) && (t.sample.cells(column) != nil || len(t.sample) == 0) {
			free = append(free, column)
		}
	}
	return free
}

// checkPair fails if the cells speak for other ends than the names do.
func (t *Table) checkPair(p pair) {
	rows, ends := t.sample, p.columns()
	others := slices.DeleteFunc(t.freeColumns(), func(column int) bool { return slices.Contains(ends, column) })
	isLinked := rows.share(p.from, p.to, isText)
	for _, other := range others {
		for i, end := range ends {
			if draft.Fold(t.Keys[other]) == draft.Fold(t.Keys[end]) {
				t.top().Fail(remark.Ambiguous, "two columns are named %v; rename one, or give %v their numbers", t.column(end), remark.Flag("ends-from"))
			} else if !isLinked && other < ends[1-i] && rows.share(end, other, isText) {
				t.failToChoose(ends, []int{min(end, other), max(end, other)})
			}
		}
	}
	// Numbers under names such as score1 and score2 are no better ends than two like columns before them.
	isWeak := !p.isSure && p.words[0] != "from" && rows.hasNumbers(p.from)
	switch {
	case p.third >= 0:
		t.failToChoose([]int{p.from, p.to, p.third}, ends)
	case len(others) < 2 || others[1] > p.from:
	case !isLinked && (rows.share(others[0], others[1], isText) || isWeak && rows.hasText(others[0]) == rows.hasText(others[1])),
		!p.isSure && len(p.words[0]) == 1 && rows.share(others[0], others[1], isFilled) && !rows.isDistinct(others[0]): // color_a may describe the first
		t.failToChoose(others[:2], ends)
	}
}

// listSyntax matches the first word of lines such as "[1, 2]" and "a: b".
var listSyntax = regexp.MustCompile(`^[(\[{][^)\]}]*$|[^:]:$`)

// endsByPosition takes the first two columns that have no other role, if nothing speaks for others.
func (t *Table) endsByPosition() []int {
	free, rows := t.freeColumns(), t.sample
	// A column of ids or dates shares no name with the next two, which are words and have some in common.
	if len(free) > 2 && rows.share(free[1], free[2], isText) && all(rows.cells(free[1:3]...), isText) &&
		!rows.share(free[0], free[1], isFilled) && !rows.share(free[0], free[2], isFilled) {
		free = free[1:]
	}
	if len(free) < 2 {
		t.top().Fail(remark.Missing, "an edge needs two ends, but at most one column could hold them, of %s; choose with %v, "+
			"give %v if this line is a title, or give the file with %v if it lists vertices", t.describeColumns(), anyEndsFlag, remark.Flag("header", "N"), remark.Flag("vertices"))
	}
	ends, asLists := free[:2:2], remark.New(remark.Ambiguous, "give %v for a vertex and its neighbors on each line, or %v for an edge",
		remark.Flag("format", "adjacency"), remark.Flag("format", "hyperedges"))
	measure, rival := slices.IndexFunc(ends, rows.hasMeasures), slices.IndexFunc(free[2:], func(other int) bool { return t.isRival(ends, other) })
	switch {
	case measure >= 0:
		t.top().Fail(remark.Ambiguous, "%v has fractions or dates on the lines from here, which are seldom names; choose the ends with %v", t.column(ends[measure]), anyEndsFlag)
	case !rows.first().quoted && listSyntax.Match(rows.first().cell(ends[0])):
		t.top().Failf("%s looks like part of a list; %w, or %v if it is a name", scan.Quote(rows[0].cell(ends[0])), asLists, t.endsFlag(ends...))
	case rival >= 0:
		t.top().Failf("%v could hold ends as well as %s; choose with %v, or %w", t.column(free[2+rival]), t.listColumns(ends), anyEndsFlag, asLists)
	}
	return ends
}

// isRival reports whether a further column could hold ends as well as the first two.
func (t *Table) isRival(ends []int, other int) bool {
	rows := t.sample
	areLinked := rows.share(ends[0], ends[1], isFilled)
	switch {
	case rows.hasMeasures(other):
		return false
	case rows.share(ends[0], other, isText) || rows.share(ends[1], other, isText):
		return true
	case rows.hasText(other):
		// Words beyond a column of values are a remark.
		isApart := slices.ContainsFunc(t.Keys[ends[1]:other], draft.IsAttributeName) || rows.hasNumbers(other-1)
		return t.IsExact && t.Header == 0 || !areLinked && !isApart && rows.hasText(ends[1]) && (t.Header > 0 || !rows.hasText(ends[0]))
	case other != ends[1]+1 || len(rows) < 3 && t.Header == 0 || !rows.hasNumbers(ends[1]) || !rows.isDistinct(ends[0]) || t.konectKind() != "":
		return false
	}
	// The first column may be a time, or an index. The first ends of a path count the rows too, but the second follow them.
	firsts := rows.cells(ends[0])
	isIndex := areSerial(firsts) && (t.Header > 0 || !bytes.Equal(rows[0].cell(ends[1]), firsts[1]) &&
		(rows[0].quoted || numbersColumns(firsts) && (t.Separator != blanks || len(rows) >= scan.BeyondChance)))
	return isIndex || !areLinked && rows.share(ends[1], other, isFilled)
}

// idColumn returns a first column that names the edges although its key is none of the usual, or -1.
func (t *Table) idColumn() int {
	opts, column, rows := t.draft.Opts, indexColumns(t.Keys), t.sample
	key := t.Keys[column]
	isFree := column < slices.Min(t.Names) && opts.IDFrom == "" && !slices.ContainsFunc(t.Keys, draft.IsEdgeName) && slices.Contains(t.freeColumns(), column)
	looksNamed := all(rows.cells(column), isText) && !rows.hasMeasures(column) || strings.HasSuffix(draft.Fold(key), "id")
	if isFree && looksNamed && len(rows) > 1 && rows.isDistinct(column) {
		return column
	}
	return -1
}
