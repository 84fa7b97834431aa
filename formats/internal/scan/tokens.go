package scan

import (
	"bytes"
)

// This file serves the formats that are made of tokens, and not of lines. While
// one is read, Source.Line is the line of the next byte.

// Peek returns the next byte that is not white space, or 0 at the end.
func (s *Source) Peek() byte {
	for _, c := range s.buf[s.Pos:] {
		if c > ' ' {
			return c
		} else if c != ' ' {
			break
		}
		s.Pos++
	}
	return s.skipSpace()
}

func (s *Source) skipSpace() byte {
	var previous byte
	for s.Pos < len(s.buf) || s.fill() {
		c := s.buf[s.Pos]
		if c != '\n' && c != '\r' && !IsBlank(c) {
			return c
		}
		if startsLineBreak(previous, c) && !s.countLine() {
			break
		}
		previous = c
		s.Pos++
	}
	return 0
}

func startsLineBreak(previous, c byte) bool { return c == '\r' || c == '\n' && previous != '\r' }

// AtEnd reports whether only white space is left.
func (s *Source) AtEnd() bool {
	s.Peek()
	return s.Pos == len(s.buf)
}

// ByteAt returns the byte that is ahead of the position by offset, or 0.
func (s *Source) ByteAt(offset int) byte {
	for s.Pos+offset >= len(s.buf) {
		if !s.fill() {
			return 0
		}
	}
	return s.buf[s.Pos+offset]
}

// Buffered returns the unread bytes that are at hand. They last until the next read.
func (s *Source) Buffered() []byte { return s.buf[s.Pos:] }

// Ahead returns bytes that ByteAt has seen. They last until the next read.
func (s *Source) Ahead(length int) []byte { return s.buf[s.Pos : s.Pos+length] }

// TakeToken consumes the bytes ahead.
func (s *Source) TakeToken(length int) []byte {
	token := s.Ahead(length)
	s.Pos += length
	var previous byte
	for _, c := range token {
		if startsLineBreak(previous, c) {
			s.countLine()
		}
		previous = c
	}
	return token
}

// SkipToLineEnd consumes all before the line break.
func (s *Source) SkipToLineEnd() {
	for c := s.ByteAt(0); c != '\n' && c != '\r' && c != 0; c = s.ByteAt(0) {
		s.Pos++
	}
}

// Expected reports that the next token is not what the language wants.
func (s *Source) Expected(want, language string) error {
	if s.AtEnd() {
		return s.Here().Errorf("the %s ends where %s should follow; is the file cut off?", language, want)
	}
	rest, _ := s.Head()
	if end := bytes.IndexAny(rest, "\r\n"); end >= 0 {
		rest = rest[:end]
	}
	return s.Here().Errorf("expected %s in the %s, but found %s", want, language, Quote(rest))
}

// TooDeep is the error for nesting beyond [MaxNesting].
func (s *Source) TooDeep(language string) error {
	return s.Here().Errorf("the %s is nested deeper than the limit of %d", language, MaxNesting)
}

// These stand for a nested value, in place of its text.
var (
	ArraySketch  = []byte("[...]")
	ObjectSketch = []byte("{...}")
)
