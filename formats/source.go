package formats

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"github.com/capcover/capcover/internal/text/textfile"
)

// A source is the decoded text of a file. After a failure it seems to end, and
// withSource reports the failure, so that readers need not check every step.
type source struct {
	name string
	r    io.Reader // nil once it has ended
	err  error
	// archive is set, and the text is empty, if the file is a zip archive.
	archive io.Reader
	text    *textfile.Text // nil unless the source is a file's text

	buf     []byte
	pos     int  // of the first unread byte in buf
	line    int  // the number of the line last returned
	looking bool // buf must keep the bytes already read

	unmentioned int // vertices that the file has only counted, so far
}

// withSource decodes r and gives it to read. The encoding is detected if it is empty.
func withSource(r io.Reader, name, encoding string, read func(*source) error) error {
	content, isArchive, err := textfile.Unpack(r)
	if err != nil {
		return &ParseError{File: name, Err: textfile.Explain(err)}
	}
	if isArchive {
		return read(&source{name: name, archive: content})
	}
	text, err := textfile.NewText(content, encoding)
	if err != nil {
		return &ParseError{File: name, Err: textfile.Explain(err)}
	}
	src := &source{name: name, r: text, text: text}
	if head, _ := src.head(); bytes.IndexByte(head, 0) >= 0 {
		err = src.whole().errorf("this is binary data, not text; give --encoding if it is text after all")
	} else {
		err = read(src)
	}
	if src.err != nil {
		return src.err
	}
	return err
}

// newSource is for text that needs no decoding.
func newSource(name string, text io.Reader) *source { return &source{name: name, r: text} }

// sourceOf is for a trial on some lines, which it does not copy.
func sourceOf(lines []byte) *source { return &source{buf: lines} }

func (s *source) at(line int) place { return place{s.name, line} }
func (s *source) here() place       { return s.at(s.line) }
func (s *source) whole() place      { return s.at(0) }

// head returns the start of the unread text, and whether that is all of it.
func (s *source) head() (text []byte, complete bool) {
	for len(s.buf)-s.pos <= headBytes {
		if !s.fill() {
			return s.buf[s.pos:], true
		}
	}
	return s.buf[s.pos : s.pos+headBytes], false
}

// lookAhead runs look, and then puts back all that it read.
func (s *source) lookAhead(look func()) {
	pos, line := s.pos, s.line
	s.looking = true
	look()
	s.pos, s.line, s.looking = pos, line, false
}

// fill reads more into buf, which it may move, and reports whether there was more.
func (s *source) fill() bool {
	if s.r == nil {
		return false
	}
	if !s.looking && s.pos > 0 {
		s.buf, s.pos = s.buf[:copy(s.buf, s.buf[s.pos:])], 0
	}
	if len(s.buf) > maxLineBytes {
		s.stop(s.at(s.line+1).errorf("the line is longer than the limit of %d MiB", maxLineBytes>>20))
		return false
	}
	s.buf = slices.Grow(s.buf, headBytes)
	var n int
	var err error
	for n == 0 && err == nil {
		n, err = s.r.Read(s.buf[len(s.buf):cap(s.buf)])
	}
	s.buf = s.buf[:len(s.buf)+n]
	if errors.Is(err, io.EOF) {
		s.r = nil
	} else if misfit, ok := errors.AsType[*textfile.EncodingError](err); ok {
		s.stop(s.at(misfit.Line).errorf("%w", misfit.Err))
	} else if err != nil {
		s.stop(&ParseError{File: s.name, Err: textfile.Explain(err)})
	}
	return n > 0
}

// isEncodingGuessed reports whether the text so far was taken for Windows-1252.
func (s *source) isEncodingGuessed() bool { return s.text != nil && s.text.Guessed() }

func (s *source) stop(err error) { s.r, s.err = nil, err }

// nextLine returns a line without its LF, CRLF or CR. The next call may
// overwrite it.
func (s *source) nextLine() ([]byte, bool) {
	length := 0
	for {
		rest := s.buf[s.pos:]
		for length < len(rest) && rest[length] != '\n' && rest[length] != '\r' {
			length++
		}
		// The byte after the line's end tells CRLF from CR.
		if length+1 < len(rest) || !s.fill() {
			break
		}
	}
	rest := s.buf[s.pos:]
	if len(rest) == 0 || s.err != nil || !s.countLine() {
		return nil, false
	}
	s.pos += min(length+1, len(rest))
	if length+1 < len(rest) && rest[length] == '\r' && rest[length+1] == '\n' {
		s.pos++
	}
	return rest[:length], true
}

// eachLine gives read every line, trimmed, and its words, until it fails.
func (s *source) eachLine(read func(line []byte, words [][]byte) error) error {
	var words [][]byte
	for line, ok := s.nextLine(); ok; line, ok = s.nextLine() {
		line = trim(line)
		words = appendWords(words[:0], line)
		if err := read(line, words); err != nil {
			return err
		}
	}
	return nil
}

func (s *source) countLine() bool {
	if s.line++; s.line > maxLines {
		s.stop(s.whole().errorf("the file has more than the limit of %d lines", maxLines))
	}
	return s.err == nil
}

func trim(text []byte) []byte { return textfile.Trim(text) }

func isBlank(c byte) bool { return c == ' ' || c == '\t' }
func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func isComment(trimmed []byte) bool {
	return len(trimmed) > 0 && (trimmed[0] == '#' || trimmed[0] == '%')
}

// appendWords splits a line at runs of spaces and tabs.
func appendWords(words [][]byte, line []byte) [][]byte {
	for i := 0; i < len(line); i++ {
		start := i
		for i < len(line) && !isBlank(line[i]) {
			i++
		}
		if i > start {
			words = append(words, line[start:i])
		}
	}
	return words
}
