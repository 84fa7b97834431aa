package table

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// A notation is how one table writes its numbers. Nearly any value with a mark
// shows which is the decimal one, but 1.500 and 1,500 do not, and so they wait
// for the end of the table.
type notation struct {
	table *Table
	mark  byte // '.' or ',', or 0 until it is known
	// shownBy is the value, on line shownAt, that set the mark. It is empty if the user did.
	shownBy string
	shownAt int
	// pointIsDecimal is set if 1.500 cannot mean 1500. Spreadsheets that group thousands
	// with points separate cells with semicolons or tabs.
	pointIsDecimal bool

	waiting []doubtfulValue
	plain   []byte
}

type doubtfulValue struct {
	field       *draft.Field
	index, line int32
	text        [len("-123.456")]byte // padded with zeros
}

// newNotation also makes the fields take their values through it.
func newNotation(t *Table, fields *draft.FieldSet, given byte) *notation {
	n := &notation{table: t, mark: given}
	tabbed := t.separator == '\t' || t.separator == blanks && t.styles[len(t.styles)-1].tabbed
	n.pointIsDecimal = given == 0 && t.separator != ';' && !tabbed
	fields.TakeInNotation = n.take
	return n
}

// take gives a field its value i, from the table's current row.
func (n *notation) take(f *draft.Field, i int, text []byte) error {
	mark, doubtful, isPlain := MarkOf(text)
	if isPlain && (mark == 0 || n.mark == '.') {
		return f.Take(i, text, text)
	}
	if doubtful && mark == '.' && (n.pointIsDecimal || n.table.dictionary != nil) {
		doubtful = false
	}
	switch {
	case doubtful && n.mark == 0:
		value := doubtfulValue{field: f, index: int32(i), line: int32(n.table.firstLine)}
		copy(value.text[:], text)
		n.waiting = append(scan.Roomy(n.waiting), value)
		return nil
	case doubtful || mark == 0 || mark == n.mark:
	case !isNumeral(text):
		return f.Take(i, text, text)
	case f.IsOptional: // it may yet be left unused, so it has no say in how the others are read
		return n.takeWithMark(f, i, text, mark)
	case n.mark == 0:
		n.mark, n.shownBy, n.shownAt = mark, string(text), n.table.firstLine
	case n.shownBy == "":
		return fmt.Errorf("%s %s is not a number with the decimal %s that --decimal gives", f.Name(), scan.Quote(text), markName(n.mark))
	default:
		return fmt.Errorf("%s %s has a decimal %s, but %s on line %d has a decimal %s; write them alike, or give --decimal if one separates thousands",
			f.Name(), scan.Quote(text), markName(mark), scan.Quote(n.shownBy), n.shownAt, markName(n.mark))
	}
	return n.takeWithMark(f, i, text, n.mark)
}

func (n *notation) takeWithMark(f *draft.Field, i int, text []byte, mark byte) error {
	var ok bool
	if n.plain, ok = appendPlain(n.plain[:0], text, mark); !ok {
		return f.Take(i, text, text)
	}
	return f.Take(i, n.plain, text)
}

// finish reads the values that have waited.
func (n *notation) finish() error {
	for i := range n.waiting {
		value := &n.waiting[i]
		if !value.field.Found { // it was left unused meanwhile
			continue
		}
		if err := value.field.Fail(int(value.index), n.settle(value)); err != nil {
			return n.table.At(int(value.line)).Errorf("%w", err)
		}
	}
	return nil
}

func (n *notation) settle(value *doubtfulValue) error {
	text := bytes.TrimRight(value.text[:], "\x00")
	if n.mark != 0 {
		return n.takeWithMark(value.field, int(value.index), text, n.mark)
	}
	shortest := func(mark byte) string {
		plain, _ := appendPlain(nil, text, mark)
		if bytes.ContainsRune(plain, '.') {
			return strings.TrimSuffix(strings.TrimRight(string(plain), "0"), ".")
		}
		return string(plain)
	}
	return fmt.Errorf("%s %s could be %s (--decimal point) or %s (--decimal comma), and no other value shows which",
		value.field.Name(), scan.Quote(text), shortest('.'), shortest(','))
}

func markName(mark byte) string {
	if mark == ',' {
		return "comma"
	}
	return "point"
}

func otherMark(mark byte) byte {
	if mark == ',' {
		return '.'
	}
	return ','
}

// MarkOf returns the decimal mark that a number has or implies, or 0. It is doubtful
// if it could as well separate thousands. A plain number is digits, with one point at most.
func MarkOf(text []byte) (mark byte, doubtful, isPlain bool) {
	last, repeated, others := -1, false, 0
	for i, c := range text {
		if c == '.' || c == ',' {
			repeated, last = last >= 0 && text[last] == c, i
		}
		if !scan.IsDigit(c) {
			others++
		}
	}
	switch {
	case last < 0:
		return 0, false, others == 0
	case repeated:
		return otherMark(text[last]), false, false
	}
	whole := text[:last]
	if len(whole) > 0 && (whole[0] == '-' || whole[0] == '+') {
		whole = whole[1:]
	}
	doubtful = others == 1+last-len(whole) && len(text) == last+4 && isLeadingGroup(whole)
	return text[last], doubtful, others == 1 && text[last] == '.'
}

func isLeadingGroup(digits []byte) bool {
	return scan.IsCount(digits) && len(digits) <= 3 && digits[0] != '0'
}

// appendPlain rewrites a number with a decimal point and no separators of
// thousands. It fails if those do not make groups of three.
func appendPlain(plain, text []byte, mark byte) ([]byte, bool) {
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		plain, text = append(plain, text[0]), text[1:]
	}
	if mark == 0 {
		mark = '.'
	}
	whole, fraction, hasFraction := bytes.Cut(text, []byte{mark})
	separatesThousands := func(r rune) bool {
		return r == rune(otherMark(mark)) || strings.ContainsRune(" '’\u00a0\u2009\u202f", r)
	}
	for first := true; ; first = false {
		end := bytes.IndexFunc(whole, separatesThousands)
		isLast := end < 0
		if isLast {
			end = len(whole)
		}
		if first && !isLast && !isLeadingGroup(whole[:end]) || !first && (!scan.IsCount(whole[:end]) || end != 3) {
			return plain, false
		}
		if plain = append(plain, whole[:end]...); isLast {
			break
		}
		_, size := utf8.DecodeRune(whole[end:])
		whole = whole[end+size:]
	}
	if hasFraction {
		plain = append(append(plain, '.'), fraction...)
	}
	return plain, true
}

// roughValue reads a number in any notation, taking a doubtful mark for the decimal one.
func roughValue(text []byte) (float64, bool) {
	if n, ok := scan.ParseCount(text); ok {
		return float64(n), true
	}
	if len(text) == 0 || text[0] > '9' && !strings.ContainsRune("inuINU", rune(text[0])) { // inf, NaN, unlimited
		return 0, false
	}
	mark, _, _ := MarkOf(text)
	var room [32]byte
	plain, ok := appendPlain(room[:0], text, mark)
	if !ok {
		return 0, false
	}
	x, err := draft.ParseNumber(plain)
	return x, err == nil
}

// isNumeral reports whether text is a number in any notation.
func isNumeral(text []byte) bool {
	_, ok := roughValue(text)
	return ok
}
