package table

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"slices"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/remark"
)

// blanks is the separator of a table whose cells have runs of spaces and tabs between them.
const blanks byte = ' '

// A textReader makes rows of lines. Package csv reads each row that has a quote or a line break
// in a cell. The others need only be cut, which saves its allocation for each row.
type textReader struct {
	src       *scan.Source
	separator byte
	// hasComments and hasPython allow comment lines, and NetworkX's tuples and dictionaries.
	hasComments, hasPython bool
	// cutLabel, if set, takes a label off the start of a line.
	cutLabel func(line []byte) (label, rest []byte)

	row          Row
	record, text []byte // what package csv is given, and the cells that it returns
	csv          *csv.Reader
	feed         bytes.Reader
}

// Plain returns the rows of CSV that has no comments.
func Plain(src *scan.Source, separator byte) Rows {
	return (&textReader{src: src, separator: separator}).rows()
}

func (r *textReader) rows() Rows { return Rows{Name: r.src.Name, Next: r.next, separator: r.separator} }

func (r *textReader) next() *Row {
	for line, ok := r.src.NextLine(); ok; line, ok = r.src.NextLine() {
		trimmed := scan.Trim(line)
		if len(trimmed) == 0 || isRule(trimmed) || r.src.Line == 1 && separatorLine.Match(line) {
			continue
		}
		row := &r.row
		*row = Row{Line: r.src.Line, Cells: row.Cells[:0], indented: scan.IsBlank(line[0]), hasHash: bytes.IndexByte(line, '#') >= 0}
		if r.hasComments && isComment(trimmed) {
			row.Comment = trimmed
		}
		// Counting takes none of the memory that splitting would.
		if len(line) > scan.MaxColumns && scan.CountIf(inQuotes.ReplaceAll(line, nil), r.separates) > scan.MaxColumns {
			r.src.Here().Fail(remark.OverLimit, "the row has more than the limit of %d fields", scan.MaxColumns)
		}
		if r.cutLabel != nil {
			var label []byte
			if label, line = r.cutLabel(line); label != nil {
				row.Cells, row.labelled = append(row.Cells, bytes.Clone(label)), true
			}
		}
		r.split(line)
		if row.Fault != nil && r.src.Line > row.Line { // it has taken the lines below with it
			scan.Check(row.Fault)
		}
		if row.Comment != nil || row.Fault != nil || slices.ContainsFunc(row.Cells, isFilled) {
			return row
		}
	}
	return nil
}

func isComment(line []byte) bool {
	return scan.IsComment(line) || line[0] == '/' && bytes.HasPrefix(line, []byte("// "))
}

// isRule reports whether a line only decorates, as under the header of a table in Markdown.
func isRule(line []byte) bool {
	switch line[0] {
	case '-', '=', '+', '|', ':':
		return len(bytes.Trim(line, "-=+|:,; \t")) == 0 && (bytes.Contains(line, []byte("---")) || bytes.Contains(line, []byte("===")))
	}
	return false
}

var inQuotes = regexp.MustCompile(`"[^"]*"`)

func (r *textReader) separates(c byte) bool {
	return c == r.separator || c == '\t' && r.separator == blanks
}

// split appends the cells of a line to the row.
func (r *textReader) split(line []byte) {
	row, before := &r.row, len(r.row.Cells)
	for rest, more := line, true; more; {
		for len(rest) > 0 && (rest[0] == ' ' || rest[0] == '\t' && r.separator != '\t') {
			rest = rest[1:]
		}
		end := 0
		switch {
		case len(rest) == 0 || rest[0] > '(' && rest[0] < '{': // as nearly all cells start
		case rest[0] == '"':
			cell, after, closed := r.cutQuoted(rest)
			if !closed {
				row.Cells = row.Cells[:before]
				r.splitQuoted(line)
				return
			}
			row.Cells, row.quoted = append(row.Cells, cell), true
			rest, more = after[min(1, len(after)):], len(after) > 0
			continue
		case r.separator == blanks && r.hasComments && scan.IsComment(rest) && row.Comment == nil && (len(row.Cells) > 1 || len(rest) == 1 || scan.IsBlank(rest[1])):
			return
		case r.hasPython && len(row.Cells) > 1 && opensDictionary(rest) && (r.separator == blanks || len(row.Cells) == 2 && bytes.HasSuffix(scan.Trim(rest), []byte("}"))):
			row.dictionary = scan.Trim(rest)
			return
		case r.hasPython && rest[0] == '(':
			end = tupleLength(rest)
		}
		for end < len(rest) && !r.separates(rest[end]) {
			end++
		}
		if cell := scan.Trim(rest[:end]); len(cell) > 0 || r.separator != blanks {
			row.Cells = append(row.Cells, cell)
		}
		rest, more = rest[min(end+1, len(rest)):], end < len(rest)
	}
}

// cutQuoted takes the cell in quotes that text starts with, if it ends at a separator and needs no help from package csv.
func (r *textReader) cutQuoted(text []byte) (cell, after []byte, ok bool) {
	cell, after, ok = bytes.Cut(text[1:], []byte{'"'})
	if r.separator != blanks {
		after = bytes.TrimLeft(after, " ")
	}
	// Package csv knows no runs of blanks, so between those a quote that is written twice is read here.
	for cell = slices.Clip(cell); r.separator == blanks && len(after) > 0 && after[0] == '"'; {
		var piece []byte
		piece, after, ok = bytes.Cut(after[1:], []byte{'"'})
		cell = append(append(cell, '"'), piece...)
	}
	return cell, after, ok && (len(after) == 0 || r.separates(after[0]))
}

// splitQuoted gives package csv a line, and those that a cell in quotes runs on to.
func (r *textReader) splitQuoted(line []byte) {
	if r.csv == nil {
		r.csv = csv.NewReader(&r.feed)
		r.csv.Comma, r.csv.FieldsPerRecord, r.csv.ReuseRecord, r.csv.TrimLeadingSpace = rune(r.separator), -1, true, r.separator != '\t'
	}
	r.record, r.text = append(append(r.record[:0], line...), '\n'), r.text[:0]
	quotes, mayRunOn := bytes.Count(line, []byte{'"'}), r.row.Comment == nil && r.separator != blanks
	for ok := mayRunOn; ok && quotes%2 == 1 && len(r.record) < scan.MaxLineBytes/2; quotes += bytes.Count(line, []byte{'"'}) {
		line, ok = r.src.NextLine()
		r.record = append(append(r.record, line...), '\n')
	}
	r.feed.Reset(r.record)
	cells, err := r.csv.Read()
	if r.row.quoted = true; err != nil {
		r.row.Fault = r.src.At(r.row.Line).Errorf("a quote is never closed, or stands inside a cell; put such a cell in quotes, and write its own quotes twice")
	}
	for i, cell := range cells {
		start := len(r.text)
		r.text = append(r.text, cell...)
		text := r.text[start:]
		// Padding is part of a cell only in quotes.
		if _, at := r.csv.FieldPos(i); at <= len(r.record) && r.record[at-1] != '"' {
			text = scan.Trim(text)
		}
		r.row.Cells = append(r.row.Cells, text)
	}
}

// rowOf splits one line that is not part of a file.
func rowOf(line []byte, separator byte) *Row {
	r := textReader{src: &scan.Source{}, separator: separator, hasComments: true, hasPython: true}
	r.split(line)
	return &r.row
}
