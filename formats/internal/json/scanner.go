package json

import (
	"bytes"
	"encoding/json"
	"strconv"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/remark"
)

// A Scanner walks JSON as a stream. Unlike encoding/json it counts lines,
// and it accepts the NaN and Infinity that Python writes.
type Scanner struct {
	*scan.Source
	depth      int
	hasListIDs bool // some id was a list
	// keys holds recent keys by a hash, so that the next use of one allocates nothing.
	keys [256]string
}

// NewScanner starts at the top of the source.
func NewScanner(src *scan.Source) Scanner {
	src.Line = 1
	return Scanner{Source: src}
}

// Want fails unless the next token is as wanted.
func (s *Scanner) Want(isThere bool, want string) {
	if !isThere {
		scan.Check(s.Expected(want, "JSON"))
	}
}

// enter consumes the bracket that opens a list or an object.
func (s *Scanner) enter(opener byte, want string) {
	s.Want(s.Peek() == opener, want)
	s.Pos++
	if s.depth++; s.depth > scan.MaxNesting {
		scan.Check(s.TooDeep("JSON"))
	}
}

// more consumes the comma before another item, or else the closing bracket.
func (s *Scanner) more(closer byte, isFirst bool) bool {
	switch next := s.Peek(); {
	case next == closer:
		s.Pos++
		s.depth--
		return false
	case isFirst:
	case next == ',':
		s.Pos++
	default:
		s.Want(false, "a comma or "+string(closer))
	}
	return true
}

// Array calls item for each element, which it must read.
func (s *Scanner) Array(want string, item func()) {
	s.enter('[', want)
	for isFirst := true; s.more(']', isFirst); isFirst = false {
		item()
	}
}

// Object calls member with each key. It must read the key's value.
func (s *Scanner) Object(want string, member func(key string)) {
	s.enter('{', want)
	for isFirst := true; s.more('}', isFirst); isFirst = false {
		s.Want(s.Peek() == '"', "a key in double quotes")
		key := s.keyOf(s.text())
		s.Want(s.Peek() == ':', "a colon")
		s.Pos++
		member(key)
	}
}

// each reads an object, or a list, whose items have the key "".
func (s *Scanner) each(item func(key string)) {
	if s.Peek() == '{' {
		s.Object("an object", item)
	} else {
		s.Array("a list or an object", func() { item("") })
	}
}

// eachLine takes the values at the top of the file for a list, as in JSON lines.
func (s *Scanner) eachLine(item func(key string)) {
	for !s.AtEnd() {
		item("")
	}
}

func (s *Scanner) keyOf(text []byte) string {
	if len(text) == 0 {
		return ""
	}
	recent := &s.keys[31*byte(len(text))+7*text[0]+text[len(text)-1]]
	if *recent != string(text) {
		*recent = string(text)
	}
	return *recent
}

// text reads the string that Peek has found. The result lasts until the next call.
func (s *Scanner) text() []byte {
	length, escaped := 1, false
	for rest := s.Buffered(); length < len(rest) && rest[length] > '"' && rest[length] != '\\'; {
		length++
	}
	for c := s.ByteAt(length); c != '"'; c = s.ByteAt(length) {
		if c < ' ' {
			s.Here().Fail(remark.CutOff, "a JSON string has no closing quote, or holds a control character; is the file cut off?")
		}
		if length++; c == '\\' {
			length, escaped = length+1, true
		}
	}
	quoted := s.Ahead(length + 1)
	s.Pos += len(quoted)
	if !escaped {
		return quoted[1:length]
	}
	var text string
	if err := json.Unmarshal(quoted, &text); err != nil {
		s.Here().Failf("the JSON string %s is not valid: %w", scan.Quote(quoted[1:length]), err)
	}
	// Unmarshal turns every lone surrogate into U+FFFD, which would make
	// different names equal. Such a string stays as it is written.
	if replaced := bytes.Count([]byte(text), []byte("\ufffd")); replaced > 0 &&
		replaced > bytes.Count(quoted, []byte("\ufffd"))+bytes.Count(bytes.ToLower(quoted), []byte(`\ufffd`)) {
		return quoted[1:length]
	}
	return []byte(text)
}

func isInLiteral(c byte) bool {
	return c != ',' && c != '}' && c != ']' && c != ':' && c != '[' && c != '{' && c != '"' && textfile.IsVisibleASCII(c)
}

// literal reads the number or the word that Peek has found, as it is written.
func (s *Scanner) literal() []byte {
	length, point := 0, -1
	for rest := s.Buffered(); length < len(rest); length++ {
		if rest[length] == '.' && point < 0 {
			point = length
		} else if !scan.IsDigit(rest[length]) {
			break
		}
	}
	isDecimal := point != 0 && point != length-1 // such as 12 or 0.5, which needs no other check
	for isInLiteral(s.ByteAt(length)) {
		length, isDecimal = length+1, false
	}
	word := s.Ahead(length)
	s.Want(isDecimal || string(word) == "NaN" || string(word) == "Infinity" || string(word) == "-Infinity" || json.Valid(word), "a value")
	s.Pos += length
	return word
}

// isNull reports whether a value that starts so is null, or the NaN that stands for it in pandas.
func isNull(opener byte) bool { return opener == 'n' || opener == 'N' }

func isNested(opener byte) bool { return opener == '[' || opener == '{' }

// Value reads any value. It returns the text of a string or a literal, nothing
// for null, and only a sketch of an array or an object.
func (s *Scanner) Value() []byte {
	switch s.Peek() {
	case '"':
		return s.text()
	case '[':
		s.Array("a list", s.Skip)
		return scan.ArraySketch
	case '{':
		s.Object("an object", func(string) { s.Skip() })
		return scan.ObjectSketch
	case 'n':
		s.literal()
		return nil
	}
	return s.literal()
}

// Skip passes over a value.
func (s *Scanner) Skip() { s.Value() }

// AppendID adds an id to text. An array, which is a tuple to NetworkX, gets one
// spelling however it is spaced: [0, "a"].
func (s *Scanner) AppendID(text []byte) []byte {
	next := s.Peek()
	s.Want(next != '{' && !isNull(next), "a string, a number or a list as a vertex's id")
	if next == '"' {
		return append(text, s.text()...)
	} else if next != '[' {
		return append(text, s.literal()...)
	}
	s.hasListIDs = true
	text = append(text, '[')
	start := len(text)
	s.Array("a list", func() {
		if len(text) > start {
			text = append(text, ", "...)
		}
		switch next := s.Peek(); {
		case next == '"':
			text = strconv.AppendQuote(text, string(s.text()))
		case isNull(next):
			text = append(text, s.literal()...)
		default:
			text = s.AppendID(text)
		}
	})
	return append(text, ']')
}
