package formats

import "bytes"

// This file serves the formats that are made of tokens, and not of lines. While
// one is read, source.line is the line of the next byte.

// peek returns the next byte that is not white space, or 0 at the end.
func (s *source) peek() byte {
	var previous byte
	for s.pos < len(s.buf) || s.fill() {
		c := s.buf[s.pos]
		if c != '\n' && c != '\r' && !isBlank(c) {
			return c
		}
		if startsLineBreak(previous, c) && !s.countLine() {
			break
		}
		previous = c
		s.pos++
	}
	return 0
}

func startsLineBreak(previous, c byte) bool { return c == '\r' || c == '\n' && previous != '\r' }

// atEnd reports whether only white space is left.
func (s *source) atEnd() bool {
	s.peek()
	return s.pos == len(s.buf)
}

// byteAt returns the byte that is ahead of the position by offset, or 0.
func (s *source) byteAt(offset int) byte {
	for s.pos+offset >= len(s.buf) {
		if !s.fill() {
			return 0
		}
	}
	return s.buf[s.pos+offset]
}

// ahead returns bytes that byteAt has seen. They last until the next read.
func (s *source) ahead(length int) []byte { return s.buf[s.pos : s.pos+length] }

// takeToken consumes the bytes ahead.
func (s *source) takeToken(length int) []byte {
	token := s.ahead(length)
	s.pos += length
	var previous byte
	for _, c := range token {
		if startsLineBreak(previous, c) {
			s.countLine()
		}
		previous = c
	}
	return token
}

func (s *source) skipToLineEnd() {
	for c := s.byteAt(0); c != '\n' && c != '\r' && c != 0; c = s.byteAt(0) {
		s.pos++
	}
}

// expected reports that the next token is not what the language wants.
func (s *source) expected(want, language string) error {
	if s.atEnd() {
		return s.here().errorf("the %s ends where %s should follow; is the file cut off?", language, want)
	}
	rest, _ := s.head()
	if end := bytes.IndexAny(rest, "\r\n"); end >= 0 {
		rest = rest[:end]
	}
	return s.here().errorf("expected %s in the %s, but found %s", want, language, quote(rest))
}

func (s *source) tooDeep(language string) error {
	return s.here().errorf("the %s is nested deeper than the limit of %d", language, maxNesting)
}

// These stand for a nested value, in place of its text.
var (
	arraySketch  = []byte("[...]")
	objectSketch = []byte("{...}")
)
