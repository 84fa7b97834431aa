// Package textfile reads users' files however they are compressed and encoded.
package textfile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
)

// Decode returns the text of r, with its compression and encoding undone.
func Decode(r io.Reader) (io.Reader, error) {
	content, isArchive, err := Unpack(r)
	switch {
	case err != nil:
		return nil, err
	case isArchive:
		return nil, errors.New("this is a workbook or a zip archive, not text")
	}
	return NewText(content, "")
}

// peek returns the first bytes of r, and a reader that still has them.
func peek(r io.Reader, n int) (*bufio.Reader, []byte, error) {
	buffered := bufio.NewReader(r)
	start, err := buffered.Peek(n)
	if errors.Is(err, io.EOF) {
		// A terminal would wait for more if it were asked again.
		return bufio.NewReader(bytes.NewReader(start)), start, nil
	}
	return buffered, start, err
}

func hasPrefix(text []byte, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return bytes.HasPrefix(text, []byte(prefix)) })
}

// Explain puts a failure to open, read or unpack a file in the user's terms. It
// leaves out the path, so that a message does not name its file twice.
func Explain(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("the file is cut off: %w", err)
	}
	if errors.Is(err, gzip.ErrChecksum) || errors.Is(err, gzip.ErrHeader) {
		return fmt.Errorf("the file is damaged: %w", err)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
