package json

import (
	"bytes"
	"encoding/json"
	"strconv"
	"strings"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/textfile"
)

// A Scanner walks JSON as a stream. Unlike encoding/json it counts lines,
// and it accepts the NaN and Infinity that Python writes.
type Scanner struct {
	*scan.Source
	depth int
	// keys holds a string for each key met, so that the next use allocates nothing.
	keys map[string]string
	// recent is a cache in front of keys, indexed by a hash of a key's length and its first and last bytes.
	recent [64]string
}

// NewScanner starts at the top of the source.
func NewScanner(src *scan.Source) Scanner {
	src.Line = 1
	return Scanner{Source: src, keys: map[string]string{}}
}

func (s *Scanner) accept(c byte) bool {
	if s.Peek() != c {
		return false
	}
	s.Pos++
	return true
}

// Unexpected reports that the next token is not the one wanted.
func (s *Scanner) Unexpected(want string) error {
	return s.Expected(want, "JSON")
}

// sequence calls item for each element between a pair of brackets.
func (s *Scanner) sequence(opener, closer byte, want string, item func() error) error {
	if !s.accept(opener) {
		return s.Unexpected(want)
	}
	if s.depth++; s.depth > scan.MaxNesting {
		return s.TooDeep("JSON")
	}
	for first := true; !s.accept(closer); first = false {
		if !first && !s.accept(',') {
			return s.Unexpected("a comma or " + string(closer))
		}
		if err := item(); err != nil {
			return err
		}
	}
	s.depth--
	return nil
}

// Array calls item for each element, which it must read.
func (s *Scanner) Array(want string, item func() error) error {
	return s.sequence('[', ']', want, item)
}

// Object calls member with each key. It must read the key's value.
func (s *Scanner) Object(want string, member func(key string) error) error {
	return s.sequence('{', '}', want, func() error {
		if s.Peek() != '"' {
			return s.Unexpected("a key in double quotes")
		}
		text, err := s.text()
		if err != nil {
			return err
		}
		key := s.keyOf(text)
		if !s.accept(':') {
			return s.Unexpected("a colon")
		}
		return member(key)
	})
}

func (s *Scanner) keyOf(text []byte) string {
	if len(text) == 0 {
		return ""
	}
	recent := &s.recent[(7*len(text)+3*int(text[0])+int(text[len(text)-1]))%len(s.recent)]
	if *recent == string(text) {
		return *recent
	}
	key, known := s.keys[string(text)]
	if !known {
		const mostKept = 1000
		if key = string(text); len(s.keys) < mostKept {
			s.keys[key] = key
		}
	}
	*recent = key
	return key
}

// text reads the string that Peek has found. The result lasts until the next call.
func (s *Scanner) text() ([]byte, error) {
	length, escaped := 1, false
	for rest := s.Buffered(); length < len(rest) && rest[length] > '"' && rest[length] != '\\'; {
		length++
	}
	for c := s.ByteAt(length); c != '"'; c = s.ByteAt(length) {
		if c < ' ' {
			return nil, s.Here().Errorf("a JSON string has no closing quote, or holds a control character; is the file cut off?")
		}
		if length++; c == '\\' {
			length, escaped = length+1, true
		}
	}
	quoted := s.Ahead(length + 1)
	s.Pos += len(quoted)
	if !escaped {
		return quoted[1:length], nil
	}
	var text string
	if err := json.Unmarshal(quoted, &text); err != nil {
		return nil, s.Here().Errorf("the JSON string %s is not valid: %w", scan.Quote(quoted[1:length]), err)
	}
	// Unmarshal turns every lone surrogate and invalid byte into U+FFFD, which would
	// make different names equal. Such a string stays as it is written.
	if replaced := strings.Count(text, "\ufffd"); replaced > 0 &&
		replaced > bytes.Count(quoted, []byte("\ufffd"))+bytes.Count(bytes.ToLower(quoted), []byte(`\ufffd`)) {
		return quoted[1:length], nil
	}
	return []byte(text), nil
}

func isInLiteral(c byte) bool {
	switch c {
	case ',', ':', ']', '}', '[', '{', '"':
		return false
	}
	return textfile.IsVisibleASCII(c)
}

// literal reads the number or the word that Peek has found, as it is written.
func (s *Scanner) literal() ([]byte, error) {
	length, rest := 0, s.Buffered()
	for length < len(rest) && scan.IsDigit(rest[length]) {
		length++
	}
	if length > 0 && length < len(rest) && !isInLiteral(rest[length]) {
		s.Pos += length
		return rest[:length], nil
	}
	for c := s.ByteAt(length); isInLiteral(c); c = s.ByteAt(length) {
		length++
	}
	word := s.Ahead(length)
	if !isDecimal(word) {
		switch string(word) {
		case "NaN", "Infinity", "-Infinity":
		default:
			if !json.Valid(word) {
				return nil, s.Unexpected("a value")
			}
		}
	}
	s.Pos += length
	return word, nil
}

// isDecimal is a fast check for the usual numbers, such as 12 and 0.5.
func isDecimal(word []byte) bool {
	point := -1
	for i, c := range word {
		if c == '.' && point < 0 {
			point = i
		} else if !scan.IsDigit(c) {
			return false
		}
	}
	return point != 0 && point != len(word)-1
}

// Value reads any value. It returns the text of a string or a literal, nothing
// for null, and only a sketch of an array or an object.
func (s *Scanner) Value() ([]byte, error) {
	switch s.Peek() {
	case '"':
		return s.text()
	case '[':
		return scan.ArraySketch, s.Array("a list", s.Skip)
	case '{':
		return scan.ObjectSketch, s.Object("an object", func(string) error { return s.Skip() })
	}
	word, err := s.literal()
	if string(word) == "null" {
		return nil, err
	}
	return word, err
}

// Skip passes over a value.
func (s *Scanner) Skip() error {
	_, err := s.Value()
	return err
}

// AppendID adds an id to text. An array, which is a tuple to NetworkX, gets one
// spelling however it is spaced: [0, "a"].
func (s *Scanner) AppendID(text *[]byte, nested bool) error {
	next := s.Peek()
	if next == '{' || next == 'n' && !nested {
		return s.Unexpected("a string, a number or a list as a vertex's id")
	}
	if next == '[' {
		*text = append(*text, '[')
		start := len(*text)
		err := s.Array("a list", func() error {
			if len(*text) > start {
				*text = append(*text, ", "...)
			}
			return s.AppendID(text, true)
		})
		*text = append(*text, ']')
		return err
	}
	value, err := s.Value()
	switch {
	case nested && next == '"':
		*text = strconv.AppendQuote(*text, string(value))
	case next == 'n':
		*text = append(*text, "null"...)
	default:
		*text = append(*text, value...)
	}
	return err
}
