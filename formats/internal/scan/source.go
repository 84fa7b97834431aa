// Package scan gives a reader the text of its file, as lines, tokens or XML,
// within the limits and with the place of every fault.
package scan

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/capcover/capcover/internal/text/textfile"
)

// A Source is the decoded text of a file. After a failure it seems to end, and
// WithSource reports the failure, so that readers need not check every step.
type Source struct {
	Name string
	r    io.Reader // nil once it has ended
	Err  error
	// Workbook is the zip archive of a file that is one. The text is then empty.
	Workbook *bytes.Reader
	content  *textfile.Content // nil unless the source is a file
	text     *textfile.Text    // nil unless the source is a file's text

	buf     []byte
	Pos     int  // of the first unread byte in buf
	Line    int  // the number of the line last returned
	looking bool // buf must keep the bytes already read

	unmentioned int // vertices that the file has only counted, so far
}

// WithSource decodes r and gives it to read. The encoding is detected if it is empty.
func WithSource(r io.Reader, name, encoding string, read func(*Source) error) error {
	content, err := textfile.Unpack(r)
	if err != nil {
		return &ParseError{File: name, Err: textfile.Explain(err)}
	}
	err = withContent(content, name, encoding, read)
	if fault := content.Finish(); fault != nil {
		return &ParseError{File: name, Err: textfile.Explain(fault)}
	}
	return err
}

func withContent(content *textfile.Content, name, encoding string, read func(*Source) error) error {
	if workbook, ok := content.Reader.(*bytes.Reader); ok && content.IsWorkbook {
		return read(&Source{Name: name, Workbook: workbook, content: content})
	}
	text, err := textfile.NewText(content, encoding)
	if err != nil {
		return &ParseError{File: name, Err: textfile.Explain(err)}
	}
	src := &Source{Name: name, r: text, text: text, content: content}
	if head, _ := src.Head(); bytes.IndexByte(head, 0) >= 0 {
		err = src.Whole().Errorf("this is binary data, not text; give --encoding if it is text after all")
	} else {
		err = read(src)
	}
	if src.Err != nil {
		return src.Err
	}
	return err
}

// NewSource is for text that needs no decoding.
func NewSource(name string, text io.Reader) *Source { return &Source{Name: name, r: text} }

// SourceOf reads lines that are already in memory, without copying them.
func SourceOf(lines []byte) *Source { return &Source{buf: lines} }

// At returns the place of a line.
func (s *Source) At(line int) Place { return Place{s.Name, line} }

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
	s.looking = true
	look()
	s.Pos, s.Line, s.looking = pos, line, false
}

// fill reads more into buf, which it may move, and reports whether there was more.
func (s *Source) fill() bool {
	if s.r == nil {
		return false
	}
	if !s.looking && s.Pos > 0 {
		s.buf, s.Pos = s.buf[:copy(s.buf, s.buf[s.Pos:])], 0
	}
	if len(s.buf) > MaxLineBytes {
		s.Stop(s.At(s.Line+1).Errorf("the line is longer than the limit of %d MiB", MaxLineBytes>>20))
		return false
	}
	if cap(s.buf)-len(s.buf) < HeadBytes { // doubling leaves less garbage behind a very long line
		s.buf = slices.Grow(s.buf, max(HeadBytes, min(len(s.buf), MaxLineBytes-len(s.buf))))
	}
	var n int
	var err error
	for n == 0 && err == nil {
		n, err = s.r.Read(s.buf[len(s.buf):cap(s.buf)])
	}
	s.buf = s.buf[:len(s.buf)+n]
	if errors.Is(err, io.EOF) {
		s.r = nil
	} else if misfit, ok := errors.AsType[*textfile.EncodingError](err); ok {
		s.Stop(s.At(misfit.Line).Errorf("%w", misfit.Err))
	} else if err != nil {
		s.Stop(&ParseError{File: s.Name, Err: textfile.Explain(err)})
	}
	return n > 0
}

// IsEncodingGuessed reports whether the text so far was taken for Windows-1252.
func (s *Source) IsEncodingGuessed() bool { return s.text != nil && s.text.Guessed() }

// Stop ends the source with a failure.
func (s *Source) Stop(err error) { s.r, s.Err = nil, err }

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
	if len(rest) == 0 || s.Err != nil || !s.countLine() {
		return nil, false
	}
	s.Pos += min(length+1, len(rest))
	if length+1 < len(rest) && rest[length] == '\r' && rest[length+1] == '\n' {
		s.Pos++
	}
	return rest[:length], true
}

// EachLine gives read every line, trimmed, and its words, until it fails.
func (s *Source) EachLine(read func(line []byte, words [][]byte) error) error {
	var words [][]byte
	for line, ok := s.NextLine(); ok; line, ok = s.NextLine() {
		line = Trim(line)
		words = AppendWords(words[:0], line)
		if err := read(line, words); err != nil {
			return err
		}
	}
	return nil
}

func (s *Source) countLine() bool {
	if s.Line++; s.Line > maxLines {
		s.Stop(s.Whole().Errorf("the file has more than the limit of %d lines", maxLines))
	}
	return s.Err == nil
}

// ExtensionOf returns a name's extension in lower case: .csv for g.CSV.gz.
func ExtensionOf(name string) string {
	return strings.ToLower(filepath.Ext(textfile.UnpackedName(name)))
}

// InnerName is the name whose extension counts: that of the file in an archive, or else the source's own.
func (s *Source) InnerName() string {
	if s.content == nil || s.content.Member == "" {
		return s.Name
	}
	return s.content.Member
}

// Skipped returns the quoted names of the notes in an archive, once WithSource has returned.
func (s *Source) Skipped() []string { return s.content.Skipped }

// WithFile gives read the file at path.
func WithFile(path string, read func(io.Reader) error) error {
	f, err := os.Open(path)
	if err != nil {
		return &ParseError{File: path, Err: textfile.Explain(err)}
	}
	defer f.Close() //nolint:errcheck // it was only read
	return read(f)
}
