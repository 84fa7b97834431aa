package formats

import (
	"encoding/json"
	"strconv"
	"strings"

	"github.com/capcover/capcover/internal/text/textfile"
)

// A jsonScanner walks JSON as a stream. Unlike encoding/json it counts lines,
// and it accepts the NaN and Infinity that Python writes.
type jsonScanner struct {
	*source
	depth int
	// keys holds a string for each key met, so that the next use allocates nothing.
	keys map[string]string
}

func newJSONScanner(src *source) jsonScanner {
	src.line = 1
	return jsonScanner{source: src, keys: map[string]string{}}
}

func (s *jsonScanner) accept(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.pos++
	return true
}

func (s *jsonScanner) unexpected(want string) error {
	return s.expected(want, "JSON")
}

// sequence calls item for each element between a pair of brackets.
func (s *jsonScanner) sequence(opener, closer byte, want string, item func() error) error {
	if !s.accept(opener) {
		return s.unexpected(want)
	}
	if s.depth++; s.depth > maxNesting {
		return s.tooDeep("JSON")
	}
	for first := true; !s.accept(closer); first = false {
		if !first && !s.accept(',') {
			return s.unexpected("a comma or " + string(closer))
		}
		if err := item(); err != nil {
			return err
		}
	}
	s.depth--
	return nil
}

func (s *jsonScanner) array(want string, item func() error) error {
	return s.sequence('[', ']', want, item)
}

// object calls member with each key. It must read the key's value.
func (s *jsonScanner) object(want string, member func(key string) error) error {
	return s.sequence('{', '}', want, func() error {
		if s.peek() != '"' {
			return s.unexpected("a key in double quotes")
		}
		text, err := s.text()
		if err != nil {
			return err
		}
		key, known := s.keys[string(text)]
		if !known {
			const mostKept = 1000
			if key = string(text); len(s.keys) < mostKept {
				s.keys[key] = key
			}
		}
		if !s.accept(':') {
			return s.unexpected("a colon")
		}
		return member(key)
	})
}

// text reads the string that peek has found. The result lasts until the next call.
func (s *jsonScanner) text() ([]byte, error) {
	length, escaped := 1, false
	for c := s.byteAt(length); c != '"'; c = s.byteAt(length) {
		if c < ' ' {
			return nil, s.here().errorf("a JSON string has no closing quote, or holds a control character; is the file cut off?")
		}
		if length++; c == '\\' {
			length, escaped = length+1, true
		}
	}
	quoted := s.ahead(length + 1)
	s.pos += len(quoted)
	if !escaped {
		return quoted[1:length], nil
	}
	var text string
	if err := json.Unmarshal(quoted, &text); err != nil {
		return nil, s.here().errorf("the JSON string %s is not valid: %w", quote(quoted[1:length]), err)
	}
	return []byte(text), nil
}

// literal reads a number or a word, as it is written.
func (s *jsonScanner) literal() ([]byte, error) {
	length := 0
	for c := s.peek(); textfile.IsVisibleASCII(c) && strings.IndexByte(`,:]}[{"`, c) < 0; c = s.byteAt(length) {
		length++
	}
	word := s.ahead(length)
	if _, isCount := parseCount(word); !isCount {
		switch string(word) {
		case "NaN", "Infinity", "-Infinity":
		default:
			if !json.Valid(word) {
				return nil, s.unexpected("a value")
			}
		}
	}
	s.pos += length
	return word, nil
}

// value reads any value. It returns the text of a string or a literal, nothing
// for null, and only a sketch of an array or an object.
func (s *jsonScanner) value() ([]byte, error) {
	switch s.peek() {
	case '"':
		return s.text()
	case '[':
		return arraySketch, s.array("a list", s.skip)
	case '{':
		return objectSketch, s.object("an object", func(string) error { return s.skip() })
	}
	word, err := s.literal()
	if string(word) == "null" {
		return nil, err
	}
	return word, err
}

func (s *jsonScanner) skip() error {
	_, err := s.value()
	return err
}

// appendID adds an id to text. An array, which is a tuple to NetworkX, gets one
// spelling however it is spaced: [0, "a"].
func (s *jsonScanner) appendID(text *[]byte, nested bool) error {
	next := s.peek()
	if next == '{' || next == 'n' && !nested {
		return s.unexpected("a string, a number or a list as a vertex's id")
	}
	if next == '[' {
		*text = append(*text, '[')
		start := len(*text)
		err := s.array("a list", func() error {
			if len(*text) > start {
				*text = append(*text, ", "...)
			}
			return s.appendID(text, true)
		})
		*text = append(*text, ']')
		return err
	}
	value, err := s.value()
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
