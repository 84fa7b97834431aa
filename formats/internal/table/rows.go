package table

import (
	"bytes"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// blanks is the separator of a table whose cells have runs of spaces and tabs between them.
const blanks byte = ' '

// A rowReader splits lines into cells, with the quoting of RFC 4180. Unlike
// encoding/csv it allocates nothing for a row, and can split at runs of blanks.
type rowReader struct {
	*scan.Source
	separator byte
	// onComment, if set, sees each comment line, with its mark, and reports whether
	// it is a row after all.
	onComment func(line []byte) bool
	// lenient passes over faults, for a look at lines that may prove to be a title.
	lenient bool
	// noDictionary makes a cell that starts with a brace a cell like any other.
	noDictionary bool

	// The current row, which lasts until the next.
	cells      [][]byte
	dictionary []byte // NetworkX's "{'key': value}" after the cells, or nil
	firstLine  int
	afterGap   bool     // a line that is no row stands right above it
	text       []byte   // holds the cells of a row with quotes
	style      rowStyle // only if lenient
}

// A rowStyle is how a row's line was written, which its cells no longer show.
type rowStyle struct{ indented, quoted, tabbed, hasDictionary bool }

// next reads a row that is neither a comment nor empty, and reports whether there was one.
func (r *rowReader) next() bool {
	above := r.Line
	for line, ok := r.NextLine(); ok; line, ok = r.NextLine() {
		trimmed := scan.Trim(line)
		if len(trimmed) == 0 || isDecoration(trimmed) || r.Line == 1 && separatorLine.Match(line) ||
			scan.IsComment(trimmed) && (r.onComment == nil || !r.onComment(trimmed)) {
			continue
		}
		if r.lenient {
			r.style = rowStyle{indented: scan.IsBlank(line[0]), quoted: line[0] == '"', tabbed: bytes.IndexByte(trimmed, '\t') >= 0}
		}
		r.split(line)
		r.style.hasDictionary = r.dictionary != nil
		if r.Err == nil && slices.ContainsFunc(r.cells, isFilled) {
			r.afterGap = r.firstLine > above+1
			return true
		}
	}
	return false
}

// isDecoration reports whether a line that is not empty is a rule, as under the
// header of a table in Markdown, or a comment as in C.
func isDecoration(line []byte) bool {
	switch line[0] {
	case '/':
		return bytes.HasPrefix(line, []byte("// "))
	case '-', '=', '+', '|', ':':
		return len(bytes.Trim(line, "-=+|:,; \t")) == 0 && (bytes.Contains(line, []byte("---")) || bytes.Contains(line, []byte("===")))
	}
	return false
}

func isFilled(cell []byte) bool { return len(cell) > 0 }

func (r *rowReader) split(line []byte) {
	r.cells, r.dictionary, r.firstLine, r.text = r.cells[:0], nil, r.Line, r.text[:0]
	if len(line) >= scan.MaxColumns && r.isTooWide(line) {
		r.refuseFields()
		return
	}
	if r.splitPlain(line) {
		return
	}
	r.cells = r.cells[:0]
	if r.separator == blanks {
		line = scan.Trim(line)
	}
	// A quoted cell may run into the next line, which overwrites this one.
	copying := bytes.IndexByte(line, '"') >= 0
	for more := true; more; {
		line = r.skipPadding(line)
		if len(r.cells) >= 2 && r.endsRow(line) || r.separator == blanks && isBareMark(line) {
			return
		}
		var cell []byte
		if len(line) > 0 && line[0] == '"' {
			cell, line = r.quotedCell(line[1:])
		} else {
			end := r.cellEnd(line)
			if end > 0 && line[0] == '(' {
				end = max(end, r.tupleEnd(line))
			}
			if cell, line = scan.Trim(line[:end]), line[end:]; copying {
				r.text = append(r.text, cell...)
				cell = r.text[len(r.text)-len(cell):]
			}
		}
		r.cells = append(r.cells, cell)
		if more = len(line) > 0; more {
			line = line[1:]
		}
	}
}

// isTooWide counts the fields outside quotes, which takes none of the memory that splitting would.
func (r *rowReader) isTooWide(line []byte) bool {
	separators, inQuotes := 0, false
	for i, c := range line {
		switch {
		case c == '"':
			inQuotes = !inQuotes
		case inQuotes:
		case r.separator == blanks && scan.IsBlank(c) && i > 0 && !scan.IsBlank(line[i-1]), r.separator != blanks && c == r.separator:
			separators++
		}
	}
	return separators > scan.MaxColumns
}

// refuseFields stops even a lenient reader, since no title is so wide.
func (r *rowReader) refuseFields() {
	r.Stop(r.At(r.firstLine).Errorf("the row has more than the limit of %d fields", scan.MaxColumns))
}

// splitPlain is a faster split for the usual line, which has only words and numbers
// with one separator between them. It reports whether this is such a line.
func (r *rowReader) splitPlain(line []byte) bool {
	start := 0
	for i, c := range line {
		switch {
		case c == r.separator || c == '\t' && r.separator == blanks:
			if i == start || len(r.cells) == scan.MaxColumns-1 {
				return false
			}
			r.cells, start = append(r.cells, line[start:i]), i+1
		case c <= '(' || c >= '{': // padding, quotes, comments and brackets are all out here
			return false
		}
	}
	r.cells = append(r.cells, line[start:])
	return start < len(line)
}

func (r *rowReader) skipPadding(line []byte) []byte {
	for len(line) > 0 && (line[0] == ' ' || line[0] == '\t' && r.separator != '\t') {
		line = line[1:]
	}
	return line
}

// endsRow reports whether the rest of a line, after two cells or more, holds no other.
func (r *rowReader) endsRow(rest []byte) bool {
	switch {
	case len(rest) > 0 && rest[0] == '{' && !r.noDictionary && (r.separator == blanks || len(r.cells) == 2 && opensDictionary(rest)):
		r.dictionary = rest
		return true
	case len(r.cells) == scan.MaxColumns:
		r.refuseFields()
		return true
	}
	return r.separator == blanks && scan.IsComment(rest)
}

// isBareMark reports whether text is empty, or starts with a lone # or %. Unlike #go, that cannot be a name.
func isBareMark(text []byte) bool {
	return len(text) == 0 || scan.IsComment(text) && (len(text) == 1 || scan.IsBlank(text[1]))
}

// tupleEnd returns the length of a cell such as "(0, 1)", which NetworkX writes
// without quotes, or else 0.
func (r *rowReader) tupleEnd(line []byte) int {
	end := tupleLength(line)
	if end == 0 || len(scan.Trim(line[end:end+r.cellEnd(line[end:])])) > 0 {
		return 0
	}
	return end + r.cellEnd(line[end:])
}

func (r *rowReader) cellEnd(line []byte) int {
	for i, c := range line {
		if c == r.separator || c == '\t' && r.separator == blanks {
			return i
		}
	}
	return len(line)
}

// quotedCell reads from after an opening quote up to the next separator.
func (r *rowReader) quotedCell(line []byte) (cell, rest []byte) {
	start := len(r.text)
	for {
		before, after, closed := bytes.Cut(line, []byte{'"'})
		r.text = append(r.text, before...)
		switch {
		case !closed:
			var ok bool
			if line, ok = r.NextLine(); !ok || len(r.text) > scan.MaxLineBytes || r.lenient && r.Pos > scan.MaxLineBytes/2 {
				r.fail("a quote is never closed")
				return r.text[start:], nil
			}
			r.text = append(r.text, '\n')
		case len(after) > 0 && after[0] == '"':
			r.text, line = append(r.text, '"'), after[1:]
		default:
			end := r.cellEnd(after)
			if len(scan.Trim(after[:end])) > 0 {
				r.fail("text follows a closing quote; write a quote inside quotes twice")
			}
			return r.text[start:], after[end:]
		}
	}
}

func (r *rowReader) fail(cause string) {
	if r.Err == nil && !r.lenient {
		r.Stop(r.At(r.firstLine).Errorf("%s", cause))
	}
}

// cellsOf splits one line that is not part of a file.
func cellsOf(line []byte, separator byte) [][]byte {
	r := rowReader{Source: &scan.Source{}, separator: separator}
	r.split(line)
	return r.cells
}

// appendDictionary adds the entries of a Python dictionary, as NetworkX's
// write_edgelist puts after each edge, and reports whether it is well formed.
func appendDictionary(r *draft.Record, text []byte) bool {
	for rest := text[1:]; len(scan.Trim(rest)) != 1 || scan.Trim(rest)[0] != '}'; {
		colon := endOfPythonValue(rest)
		if colon < 0 || rest[colon] != ':' {
			return false
		}
		key := bytes.Trim(rest[:colon], ` '"`)
		rest = rest[colon+1:]
		end := endOfPythonValue(rest)
		if end < 0 || rest[end] == ')' {
			return false
		}
		appendKey(r, key)
		r.Values = append(r.Values, pythonValue(rest[:end]))
		rest = bytes.TrimPrefix(rest[end:], []byte(","))
	}
	return true
}

func opensDictionary(text []byte) bool {
	return len(text) > 1 && text[0] == '{' && (text[1] == '\'' || text[1] == '}')
}

// pythonValue removes quotes, and the type that NumPy prints around a number.
func pythonValue(text []byte) []byte {
	text = scan.Trim(text)
	if open := bytes.IndexByte(text, '('); bytes.HasPrefix(text, []byte("np.")) && open > 0 {
		text = bytes.TrimSuffix(text[open+1:], []byte(")"))
	}
	return bytes.Trim(text, ` '"`)
}

// tupleLength returns the length of the Python tuple that text starts with, or 0.
func tupleLength(text []byte) int {
	const longest = 1000 // or a line of open brackets would take quadratic time
	text = text[:min(len(text), longest)]
	for at := 0; at < len(text) && (at == 0 && text[0] == '(' || at > 0 && text[at] == ','); {
		length := endOfPythonValue(text[at+1:])
		if length < 0 {
			break
		}
		if text[at+1+length] == ')' && at > 0 {
			return at + length + 2
		}
		at += 1 + length
	}
	return 0
}

// appendKey avoids an allocation if the previous line had the same key at this position.
func appendKey(r *draft.Record, key []byte) {
	if n := len(r.Keys); n < cap(r.Keys) && r.Keys[:n+1][n] == string(key) {
		r.Keys = r.Keys[:n+1]
	} else {
		r.Keys = append(r.Keys, string(key))
	}
}

// endOfPythonValue returns the index of the first comma, colon or closing bracket
// that is outside all quotes and brackets, or -1.
func endOfPythonValue(text []byte) int {
	var openQuote byte
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case openQuote != 0:
			if c == openQuote {
				openQuote = 0
			}
		case c == '\'' || c == '"':
			openQuote = c
		case depth == 0 && (c == ',' || c == ':' || c == '}' || c == ')'):
			return i
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		}
	}
	return -1
}
