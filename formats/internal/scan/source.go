// Package scan gives a reader the text of its file, as lines, tokens or XML,
// within the limits and with the place of every fault.
package scan

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/remark"
)

// A Source is the decoded text of a file. A fault in it ends the reading.
type Source struct {
	Name string
	r    io.Reader // nil once it has ended
	Err  error     // a fault that was met, so that one in a look ahead is met again
	// Workbook is the zip archive of a file that is one. The text is then empty.
	Workbook          *bytes.Reader
	member            string // the name of the file in an archive, if it is in one
	hasEncodingOption bool

	buf     []byte
	Pos     int  // of the first unread byte in buf
	Line    int  // the number of the line last returned
	looking bool // buf must keep the bytes already read

	unmentioned int // vertices that the file has only counted, so far
}

// WithSource decodes r and gives it to read. The charset is nil for a kind of file that has no option for one.
func WithSource(r io.Reader, name string, charset *string, read func(*Source)) error {
	content, err := textfile.Unpack(r)
	if err != nil {
		return unreadable(name, err)
	}
	src := &Source{Name: name, member: content.Member, hasEncodingOption: charset != nil}
	if content.IsWorkbook {
		src.Workbook, _ = content.Reader.(*bytes.Reader)
	} else if src.r, err = textfile.NewText(content, *cmp.Or(charset, new(""))); err != nil {
		return err
	}
	err = Catch(func() {
		if head, _ := src.Head(); bytes.IndexByte(head, 0) >= 0 {
			Check(src.notText(src.Whole(), "this is binary data, or text that is not UTF-8", "utf-16le"))
		}
		read(src)
	})
	return cmp.Or(src.Err, err)
}

func (s *Source) notText(at Place, cause, likely string) error {
	if !s.hasEncodingOption {
		return at.Refuse(remark.Encoding, "%s; save it as UTF-8", cause)
	}
	return at.Refuse(remark.Encoding, "%s; save it as UTF-8, or name its encoding, as in %v", cause, remark.Flag("encoding", likely))
}

func unreadable(name string, err error) error {
	at, cause := At(name, 0), textfile.Explain(err)
	if _, hasCode := errors.AsType[*remark.Remark](cause); hasCode {
		return at.Errorf("%w", cause)
	}
	return at.Refuse(remark.Unreadable, "%w", cause)
}

// SourceOf reads lines that are already in memory, without copying them.
func SourceOf(lines []byte) *Source { return &Source{buf: lines} }

// At returns the place of a line.
func (s *Source) At(line int) Place { return At(s.Name, line) }

// Here returns the place of the current line.
func (s *Source) Here() Place { return s.At(s.Line) }

// Whole is the place of a fault that has no one line.
func (s *Source) Whole() Place { return s.At(0) }

// Head returns the start of the unread text, and whether that is all of it.
func (s *Source) Head() (text []byte, complete bool) {
	for len(s.buf)-s.Pos <= HeadBytes {
		if !s.fill() {
			return s.buf[s.Pos:], true
		}
	}
	return s.buf[s.Pos : s.Pos+HeadBytes], false
}

// LookAhead runs look, and then puts back all that it read.
func (s *Source) LookAhead(look func()) {
	pos, line := s.Pos, s.Line
	defer func() { s.Pos, s.Line, s.looking = pos, line, false }()
	s.looking = true
	look()
}

// fill reads more into buf, which it may move, and reports whether there was more.
func (s *Source) fill() bool {
	Check(s.Err)
	if s.r == nil {
		return false
	}
	if !s.looking && s.Pos > 0 {
		s.buf, s.Pos = s.buf[:copy(s.buf, s.buf[s.Pos:])], 0
	}
	if len(s.buf) > MaxLineBytes {
		s.At(s.Line+1).Fail(remark.OverLimit, "the line is longer than the limit of %d MiB", MaxLineBytes>>20)
	}
	if cap(s.buf)-len(s.buf) < HeadBytes { // doubling leaves less garbage behind a very long line
		s.buf = slices.Grow(s.buf, max(HeadBytes, min(len(s.buf), MaxLineBytes-len(s.buf))))
	}
	n, err := io.ReadAtLeast(s.r, s.buf[len(s.buf):cap(s.buf)], 1)
	s.buf = s.buf[:len(s.buf)+n]
	switch {
	case errors.Is(err, io.EOF):
		s.r = nil
	case errors.Is(err, encoding.ErrInvalidUTF8):
		unread := s.buf[s.Pos:]
		line := s.Line + max(bytes.Count(unread, []byte{'\n'}), bytes.Count(unread, []byte{'\r'})) + 1
		s.Err = s.notText(s.At(line), "the text is not UTF-8", "windows-1252")
	case err != nil:
		s.Err = unreadable(s.Name, err)
	}
	Check(s.Err)
	return n > 0
}

// NextLine returns a line without its LF, CRLF or CR. The next call may
// overwrite it.
func (s *Source) NextLine() ([]byte, bool) {
	length := 0
	for {
		rest := s.buf[s.Pos:]
		for length < len(rest) && rest[length] != '\n' && rest[length] != '\r' {
			length++
		}
		// The byte after the line's end tells CRLF from CR.
		if length+1 < len(rest) || !s.fill() {
			break
		}
	}
	rest := s.buf[s.Pos:]
	if len(rest) == 0 {
		return nil, false
	}
	s.countLine()
	s.Pos += min(length+1, len(rest))
	if length+1 < len(rest) && rest[length] == '\r' && rest[length+1] == '\n' {
		s.Pos++
	}
	return rest[:length], true
}

// NextText returns the next line that is neither blank nor a comment, trimmed, or nil at the end.
func (s *Source) NextText() []byte {
	for line, ok := s.NextLine(); ok; line, ok = s.NextLine() {
		if line = Trim(line); len(line) > 0 && !IsComment(line) {
			return line
		}
	}
	return nil
}

func (s *Source) countLine() {
	if s.Line++; s.Line > maxLines {
		s.Whole().Fail(remark.OverLimit, "the file has more than the limit of %d lines", maxLines)
	}
}

// ExtensionOf returns a name's extension in lower case: .csv for g.CSV.gz.
func ExtensionOf(name string) string {
	return strings.ToLower(filepath.Ext(textfile.UnpackedName(name)))
}

// InnerName is the name whose extension counts: that of the file in an archive, or else the source's own.
func (s *Source) InnerName() string { return cmp.Or(s.member, s.Name) }

// WithFile gives read the file at path.
func WithFile(path string, read func(io.Reader) error) error {
	f, err := os.Open(path)
	if err != nil {
		return unreadable(path, err)
	}
	defer f.Close() //nolint:errcheck // it was only read
	return read(f)
}
