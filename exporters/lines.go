package exporters

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
)

// maxLineBytes is also how much of a file its solver is told from.
const maxLineBytes = 64 << 10

// lines gives the lines of a file that are not blank. After a failure it seems
// to end, so that parsers need not check every step.
type lines struct {
	r   *bufio.Reader
	err error

	text       string // the current line, trimmed
	number     int
	ended      bool
	unfinished bool // the last line read has no line break
}

// head returns the start of the text without reading it.
func (s *lines) head() []byte {
	head, err := s.r.Peek(maxLineBytes)
	if err != nil {
		// The reader has given up its error, and a terminal would wait if asked again.
		head = bytes.Clone(head)
		s.r = bufio.NewReaderSize(bytes.NewReader(head), maxLineBytes)
	}
	if !errors.Is(err, io.EOF) {
		s.err = err
	}
	return head
}

func (s *lines) next() bool {
	for s.text = ""; s.text == "" && !s.ended && s.err == nil; {
		line, err := s.r.ReadSlice('\n')
		if len(line) > 0 {
			s.number++
		}
		s.text = string(bytes.TrimSpace(line))
		switch {
		case errors.Is(err, io.EOF):
			s.ended, s.unfinished = true, s.text != ""
		case errors.Is(err, bufio.ErrBufferFull):
			s.err = fmt.Errorf("line %d is longer than any that a solver writes", s.number)
		default:
			s.err = err
		}
	}
	return s.text != "" && s.err == nil
}

// seek moves on to the next line that has a prefix, and returns the rest of it.
func (s *lines) seek(prefix string) (string, error) {
	for s.next() {
		if rest, found := s.after(prefix); found {
			return rest, nil
		}
	}
	return "", fmt.Errorf("%w: it ends before %q", errCutOff, prefix)
}

// after returns the rest of the current line, if it has a prefix.
func (s *lines) after(prefix string) (string, bool) {
	rest, found := strings.CutPrefix(s.text, prefix)
	return strings.TrimSpace(rest), found
}

func (s *lines) fields() []string { return strings.Fields(s.text) }

func (s *lines) unexpected(want string) error {
	return fmt.Errorf("expected %s, but found %s", want, excerpt(s.text))
}
