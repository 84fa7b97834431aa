package number

import (
	"bytes"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/capcover/capcover/remark"
)

// A Notation is how people write the numbers of one table, or of one flag. Nearly any
// value with a mark shows which is the decimal one, but 1.500 and 1,500 do not.
type Notation struct {
	Mark byte // '.' or ',', or 0 until a value has shown it
	// PointIsDecimal is set where 1.500 does not mean 1500, unless the mark says so.
	PointIsDecimal bool
	plain          []byte
}

// Plain rewrites a number for [Parse], and leaves other text for that to refuse. The
// result lasts until the next call. An error continues a sentence that names the value.
func (n *Notation) Plain(text []byte) ([]byte, error) {
	mark, doubtful, isPlain := markOf(text)
	if isPlain && (mark == 0 || n.Mark == '.') || !IsNumeral(text) {
		return text, nil
	}
	switch doubtful = doubtful && (mark != '.' || !n.PointIsDecimal); {
	case doubtful && n.Mark == 0:
		return nil, remark.New(remark.Ambiguous, "has a mark that could stand before decimals or between thousands; give %v or %v",
			remark.Flag("decimal", "point"), remark.Flag("decimal", "comma"))
	case doubtful || mark == 0:
	case n.Mark == 0:
		n.Mark = mark
	case n.Mark != mark:
		return nil, remark.New(remark.BadValue, "is not written with the decimal %s, as the other numbers are or %v says", MarkName(n.Mark), remark.Flag("decimal"))
	}
	n.plain, _ = appendPlain(n.plain[:0], text, n.Mark)
	return n.plain, nil
}

// MarkName returns "point" or "comma".
func MarkName(mark byte) string {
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

// IsDoubtful reports whether the mark in a number could be of either kind.
func IsDoubtful(text []byte) bool {
	_, doubtful, _ := markOf(text)
	return doubtful
}

// markOf returns the decimal mark that a number has or implies, or 0. A plain number is digits, with one point at most.
func markOf(text []byte) (mark byte, doubtful, isPlain bool) {
	last, repeated, others := -1, false, 0
	for i, c := range text {
		if c == '.' || c == ',' {
			repeated, last = last >= 0 && text[last] == c, i
		}
		if c < '0' || c > '9' {
			others++
		}
	}
	switch {
	case last < 0:
		return 0, false, others == 0
	case repeated:
		return otherMark(text[last]), false, false
	}
	doubtful = others == 1 && len(text) == last+4 && isLeadingGroup(text[:last])
	return text[last], doubtful, others == 1 && text[last] == '.'
}

func isLeadingGroup(digits []byte) bool {
	_, ok := ParseCount(digits)
	return ok && len(digits) <= 3 && digits[0] != '0'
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
	digits, fraction, hasFraction := bytes.Cut(text, []byte{mark})
	separatesThousands := func(r rune) bool {
		return r == rune(otherMark(mark)) || strings.ContainsRune(" '’\u00a0\u2009\u202f", r)
	}
	for first := true; ; first = false {
		end := bytes.IndexFunc(digits, separatesThousands)
		isLast := end < 0
		if isLast {
			end = len(digits)
		}
		if _, isGroup := ParseCount(digits[:end]); first && !isLast && !isLeadingGroup(digits[:end]) || !first && (!isGroup || end != 3) {
			return plain, false
		}
		plain = append(plain, digits[:end]...)
		if isLast {
			break
		}
		_, size := utf8.DecodeRune(digits[end:])
		digits = digits[end+size:]
	}
	if hasFraction {
		plain = append(append(plain, '.'), fraction...)
	}
	return plain, true
}

// Rough reads a number in any notation, taking a doubtful mark for the decimal one.
func Rough(text []byte) (float64, bool) {
	if n, ok := ParseCount(text); ok {
		return float64(n), true
	}
	if len(text) == 0 || text[0] > '9' && !strings.ContainsRune("iuIU", rune(text[0])) { // inf, unlimited
		return 0, false
	}
	mark, _, _ := markOf(text)
	var room [32]byte
	plain, ok := appendPlain(room[:0], text, mark)
	if !ok {
		return 0, false
	}
	x, err := Parse(plain)
	return x, err == nil && !math.IsNaN(x)
}

// IsNumeral reports whether text is a number in any notation.
func IsNumeral(text []byte) bool {
	_, ok := Rough(text)
	return ok
}
