// Package table reads whatever has rows and columns, and writes tables of edges and vertices.
//
// There is one way through a table: text, a sheet or JSON gives [Rows]; a [Sample] of them and the
// options decide one [Layout]; and then each row goes to the draft. If two layouts fit, that is an
// error which names the option that chooses. What only the whole file can show is checked at the end.
package table

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/escape"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// A Layout is how a table is read.
type Layout struct {
	Separator byte // 0 unless it is text
	Header    int  // the line, or 0
	Top       int  // the line of the first row
	Margin    int  // how many empty columns stand left of the table
	Notation  number.Notation
	// Keys has the name of each column, or "". The fields of the draft find theirs by it.
	Keys []string
	// Names are the columns that hold the names of vertices.
	Names []int
}

// String leaves out the roles of the columns, which the draft describes.
func (l Layout) String() string {
	text := "no header"
	if l.Header > 0 {
		text = fmt.Sprint("header on line ", l.Header)
	}
	if l.Separator != 0 {
		text = "separated by " + separatorNames[l.Separator] + ", " + text
	}
	if l.Notation.Mark != 0 {
		text += ", decimal " + number.MarkName(l.Notation.Mark)
	}
	return fmt.Sprint(text, ", rows from line ", l.Top)
}

// A Table is rows on their way to a draft.
type Table struct {
	Rows
	Layout
	// HasKeys is set if the keys, or the lack of any, are known, so that no row is a header.
	HasKeys bool
	draft   *draft.Draft

	held     []*Row // have been looked at, and are still to be read
	sample   Sample // those of them that are no comments
	isWhole  bool   // they are all that is left
	comments []*Row // those above the first row

	last   int  // the line of the last row that was read
	isList bool // rows have any width
}

// Open takes a sample of the rows from a line on.
func Open(rows Rows, d *draft.Draft, from int) *Table {
	const mostComments, bytesPerCell = 1000, 24
	t := &Table{Rows: rows, draft: d, Layout: Layout{Separator: rows.separator}}
	for size := 0; len(t.sample) < scan.SampleSize && size <= scan.FarthestLook; {
		row := rows.Next()
		if row == nil {
			t.isWhole = true
			break
		}
		if row.Line < from || row.Comment != nil && len(t.held) > mostComments && !mayBeRow(row) {
			continue
		}
		row = row.clone()
		t.held = append(t.held, row)
		size += bytesPerCell*len(row.Cells) + len(bytes.Join(row.Cells, nil)) + len(row.Comment) + len(row.dictionary)
		if row.Comment == nil {
			t.sample = append(t.sample, row)
		} else if len(t.sample) == 0 {
			t.comments = append(t.comments, row)
		}
	}
	return t
}

// IsEmpty reports whether a table that was just opened has neither a row nor a comment.
func (t *Table) IsEmpty() bool { return len(t.held) == 0 }

func (t *Table) at(line int) scan.Place { return scan.At(t.Name, line) }

// top is the place of the header, or else of the first row.
func (t *Table) top() scan.Place { return t.at(cmp.Or(t.Header, t.sample.first().Line)) }

func (t *Table) column(index int) draft.Column { return draft.Column{Key: t.Keys[index], Index: index} }

func (t *Table) listColumns(columns []int) string {
	return scan.JoinAll(mapped(columns, func(column int) string { return t.column(column).String() }), "and")
}

// doubt fails if it may, and else leaves a notice.
func (t *Table) doubt(at scan.Place, mayFail bool, format string, args ...any) {
	if mayFail {
		at.Fail(remark.Ambiguous, format, args...)
	}
	t.draft.NoteAt(at, remark.Doubtful, format, args...)
}

// layOut gives the fields their columns, and records those that have no role.
func (t *Table) layOut(fields *draft.FieldSet) {
	fields.Numbered, fields.Reserved = true, slices.Concat(t.Names, fields.Reserved)
	for column := range indexColumns(t.Keys) {
		fields.Reserved = append(fields.Reserved, column)
	}
	t.top().Check(fields.LayOut(t.Keys))
	for column, key := range t.Keys[:min(len(t.Keys), scan.SampleSize)] {
		if !slices.Contains(fields.Reserved, column) && !fields.Takes(column) && (key != "" || len(t.sample.cells(column)) > 0) {
			fields.Idle = append(fields.Idle, t.column(column))
		}
	}
}

// settleNotation lets the sample show the decimal mark of a text, unless the user has given it.
func (t *Table) settleNotation(fields *draft.FieldSet) {
	// Spreadsheets that group thousands with points separate cells with semicolons or tabs.
	given, mayGroup := t.draft.Opts.Decimal, (t.Separator == ';' || t.Separator == '\t') && t.sample.first().dictionary == nil
	t.Notation, fields.Notation = number.Notation{Mark: given, PointIsDecimal: given == 0 && !mayGroup}, &t.Notation
	for _, f := range fields.Fields {
		if f.IsUsed() && !f.IsText() {
			for _, cell := range t.sample.cells(f.Column) {
				_, _ = t.Notation.Plain(cell) // a fault is met again in its row
			}
		}
	}
}

// each completes the layout, and calls read for each row that is no comment.
func (t *Table) each(fields *draft.FieldSet, read func(*Row)) {
	t.Top = t.sample.first().Line
	t.draft.Honour("decimal", "comments")
	if t.Separator != 0 {
		t.settleNotation(fields)
	}
	for row := t.next(); row != nil; row = t.next() {
		if row.Comment == nil || t.isRow(row) {
			scan.Check(row.Fault)
			read(row)
			t.last = row.Line
		}
	}
	fields.Layout = &t.Layout
}

func (t *Table) next() (row *Row) {
	if len(t.held) > 0 {
		row, t.held = t.held[0], t.held[1:]
	} else if !t.isWhole {
		row = t.Next()
	}
	if row != nil && t.Margin > 0 && row.Comment == nil && !slices.Contains(t.sample, row) {
		if slices.IndexFunc(row.Cells, isFilled) < t.Margin {
			t.at(row.Line).Failf("this line starts further left than the lines above it")
		}
		row.Cells = slices.Delete(row.Cells, 0, t.Margin)
	}
	return row
}

// fill makes a row as wide as the table. It must have at least so many cells of its own.
func (t *Table) fill(row *Row, least int) {
	if row.width() > len(t.Keys) || len(row.Cells) < least {
		t.at(row.Line).Fail(remark.Ambiguous, "this line has %s, but line %d has %d; put a value that holds a separator in double quotes, "+
			"give %v if a title stands above the table, or %v or %v for lists of vertices", number.Count(len(row.Cells), "field", "fields"),
			cmp.Or(t.Header, t.Top), len(t.Keys), remark.Flag("header", "N"), remark.Flag("format", "adjacency"), remark.Flag("format", "hyperedges"))
	}
	for len(row.Cells) < len(t.Keys) {
		row.Cells = append(row.Cells, nil)
	}
	row.Cells = row.Cells[:len(t.Keys)]
	t.refuseHeader(row)
}

// refuseHeader fails if a row repeats the header, or is another below a gap. But among numbered vertices, 0,1 is an edge as well as the header of pandas.
func (t *Table) refuseHeader(row *Row) {
	isRepeat := t.Header > 0 && slices.EqualFunc(row.Cells, t.Keys, func(cell []byte, key string) bool { return string(cell) == key }) &&
		(slices.ContainsFunc(row.Cells, isText) || t.sample.hasText(0)) && !t.hasHeaderInComment()
	isApart := t.last > 0 && row.Line > t.last+1 && t.draft.Opts.Header != draft.NoHeader && !t.IsExact && !t.isList && !row.quoted && all(row.filled(), isText)
	if isRepeat || isApart && (slices.ContainsFunc(row.Texts()[1:], draft.IsAttributeName) || NamesBothEnds(row.Texts())) {
		t.at(row.Line).Failf("this line repeats the header, or starts a second table; keep one table in a file, with that of the vertices in %v", remark.Flag("vertices", "TABLE"))
	}
}

// hasHeaderInComment holds for an edge list as our writer leaves it, with every name meant as it stands.
func (t *Table) hasHeaderInComment() bool {
	return slices.ContainsFunc(t.comments, func(row *Row) bool { return row.Line == t.Header })
}

// record returns the values of a row, and leaves in each column that is in use what its cell stands for.
func (t *Table) record(row *Row, fields *draft.FieldSet) draft.Record {
	for _, column := range t.Names {
		t.settleName(row, column)
	}
	for _, f := range fields.Fields {
		switch {
		case !f.IsUsed() || f.Column >= len(row.Cells):
		case f.IsText():
			t.settleName(row, f.Column)
		case t.Inspect != nil:
			row.Cells[f.Column] = t.Inspect(row.Line, t.Margin+f.Column, row.Cells[f.Column], false)
		}
	}
	return draft.Record{Keys: t.Keys, Values: row.Cells}
}

// settleName leaves a name in a cell, without the apostrophe that keeps a spreadsheet from running it.
func (t *Table) settleName(row *Row, column int) {
	switch cell := row.Cells[column]; {
	case t.Inspect != nil:
		row.Cells[column] = t.Inspect(row.Line, t.Margin+column, cell, true)
	case row.hasHash && !row.quoted && t.draft.Opts.Comments != draft.None && notName.Match(cell):
		t.at(row.Line).Fail(remark.Ambiguous, "%s looks like a formula's error, or has a comment that needs a line of its own; give %v if it is a name",
			scan.Quote(cell), remark.Flag("comments", draft.None))
	case len(cell) > 0 && cell[0] == '\'' && t.Separator != 0 && t.Separator != blanks:
		row.Cells[column] = cell[len(cell)-len(escape.UndoFormula(string(cell))):]
	}
}

var (
	// notName matches the error of a formula, and a name that a comment seems to follow.
	notName      = regexp.MustCompile(`^#(?:N/A|REF!|NAME\?|VALUE!|DIV/0!|NUM!|NULL!)$|\s#(?:\s|\pL\pL)`)
	sectionTitle = regexp.MustCompile(`^(?i:(?:nodes?|vertex|vertices|id|edges|links|arcs)(?:\W+(?:weight|cost|capacit)\w*)*)\W*$`)
)

// mayBeRow reports whether a comment starts as a name such as #1 does.
func mayBeRow(comment *Row) bool {
	text := comment.Comment
	return len(text) > 1 && scan.IsComment(text) && !bytes.ContainsAny(text[1:2], " \t#%-=*!") && comment.Fault == nil
}

// isRow reports whether a line that starts like a comment is a row, as it is if other ends start so too. It fails if it could be either.
func (t *Table) isRow(row *Row) bool {
	at, title, skip := t.at(row.Line), bytes.TrimLeft(row.Comment, "#%/ \t"), remark.Flag("comments", "skip")
	fits := mayBeRow(row) && (t.isList || len(row.Cells) == len(t.Keys) && row.width() >= min(2, len(t.Keys)))
	mayBeLGL := t.sample.has(title) || t.draft.Opts.Format == "adjacency" && t.sample.width() <= 2 && len(bytes.Fields(title)) == 1
	switch {
	case t.draft.Opts.Comments != "":
	case fits && len(t.Names) > 1 && slices.ContainsFunc(t.sample, func(other *Row) bool { return !other.quoted && scan.IsComment(other.cell(t.Names[1])) }):
		return true
	case fits && (t.last > 0 || t.Header > 0 || t.sample.has(row.cell(1))):
		at.Fail(remark.Ambiguous, "this line could be a comment (%v), or a row whose first name is %s (%v)", skip, scan.Quote(row.cell(0)), remark.Flag("comments", draft.None))
	case t.last > 0 && (t.Header == 0 && mayBeLGL || sectionTitle.Match(title)):
		at.Fail(remark.Ambiguous, "this line could be a comment (%v), a vertex above its neighbors (%v), or the start of a table that needs a file of its own (%v)",
			skip, remark.Flag("format", "lgl"), remark.Flag("vertices", "TABLE"))
	}
	return false
}
