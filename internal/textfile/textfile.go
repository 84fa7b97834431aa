// Package textfile reads users' files however they are compressed and encoded.
package textfile

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// ByteOrderMark may start a file, and is no part of its text.
const ByteOrderMark = "\ufeff"

// Decode undoes whatever compression and encoding the first bytes of r declare.
func Decode(r io.Reader) (io.Reader, error) {
	unpacked, err := decompress(r)
	if err != nil {
		return nil, err
	}
	text, start, err := peek(unpacked)
	switch {
	case err != nil:
		return nil, err
	case hasPrefix(start, ByteOrderMark):
		_, err = text.Discard(len(ByteOrderMark))
	case hasPrefix(start, "\xff\xfe", "\xfe\xff"):
		return transform.NewReader(text, unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder()), nil
	}
	return text, err
}

func decompress(r io.Reader) (io.Reader, error) {
	packed, start, err := peek(r)
	switch {
	case err != nil:
		return nil, err
	case hasPrefix(start, "\x1f\x8b"):
		return gzip.NewReader(packed)
	case hasPrefix(start, "BZh") && bytes.HasSuffix(start, []byte("1AY&SY")):
		return bzip2.NewReader(packed), nil
	case hasPrefix(start, "PK\x03\x04", "\xd0\xcf\x11\xe0"):
		return nil, errors.New("this is a workbook or a zip archive, which capcover cannot read; save the sheet as CSV, or unpack the archive")
	case hasPrefix(start, "\xfd7zXZ", "\x28\xb5\x2f\xfd"):
		return nil, errors.New("this file is compressed with xz or zstd, which capcover cannot read; unpack it, or use gzip")
	}
	return packed, nil
}

// peek returns the first bytes of r, and a reader that still has them.
func peek(r io.Reader) (*bufio.Reader, []byte, error) {
	const longestMagic = 10
	buffered := bufio.NewReader(r)
	start, err := buffered.Peek(longestMagic)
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
