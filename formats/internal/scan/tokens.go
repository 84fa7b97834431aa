package scan

import (
	"github.com/capcover/capcover/remark"
)

// This file serves the formats that are made of tokens, and not of lines. While
// one is read, Source.Line is the line of the next byte.

// Peek returns the next byte that is not white space, or 0 at the end.
func (s *Source) Peek() byte {
	var previous byte
	for ; s.Pos < len(s.buf) || s.fill(); s.Pos++ {
		c := s.buf[s.Pos]
		if c > ' ' || !IsBlank(c) && c != '\n' && c != '\r' {
			return c
		}
		if startsLineBreak(previous, c) {
			s.countLine()
		}
		previous = c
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

// ByteIn is [Source.ByteAt] inside something that must yet be closed, such as a "DOT string".
func (s *Source) ByteIn(what string, offset int) byte {
	c := s.ByteAt(offset)
	if c == 0 {
		s.Here().Fail(remark.CutOff, "a %s is not closed; is the file cut off?", what)
	}
	return c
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

// PeekPastComments is [Source.Peek] for a language with comments, which start with # or are as in C.
func (s *Source) PeekPastComments() byte {
	for {
		switch c := s.Peek(); {
		case c == '#' || c == '/' && s.ByteAt(1) == '/':
			for ; c != '\n' && c != '\r' && c != 0; c = s.ByteAt(0) {
				s.Pos++
			}
		case c == '/' && s.ByteAt(1) == '*':
			length := 2
			for s.ByteIn("comment", length) != '*' || s.ByteAt(length+1) != '/' {
				length++
			}
			s.TakeToken(length + 2)
		default:
			return c
		}
	}
}

// Expected reports that the next token is not what the language wants.
func (s *Source) Expected(want, language string) error {
	if s.AtEnd() {
		return s.Here().Refuse(remark.CutOff, "the %s ends where %s should follow; is the file cut off?", language, want)
	}
	rest, _ := s.Head()
	rest, _ = SourceOf(rest).NextLine()
	return s.Here().Errorf("expected %s in the %s, but found %s", want, language, Quote(rest))
}

// TooDeep is the error for nesting beyond [MaxNesting].
func (s *Source) TooDeep(language string) error {
	return s.Here().Refuse(remark.OverLimit, "the %s is nested deeper than the limit of %d", language, MaxNesting)
}

// These stand for a nested value, in place of its text.
var (
	ArraySketch  = []byte("[...]")
	ObjectSketch = []byte("{...}")
)
