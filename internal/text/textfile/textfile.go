// Package textfile reads users' files however they are compressed and encoded.
package textfile

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/capcover/capcover/remark"
)

// NewText decodes r as its byte order mark says, or else in the named encoding, by default
// UTF-8. Reading fails with [encoding.ErrInvalidUTF8] where the text is not that.
func NewText(r io.Reader, name string) (io.Reader, error) {
	named, err := htmlindex.Get(cmp.Or(name, "utf-8"))
	if err != nil || named == encoding.Replacement {
		return nil, errors.New("is not an encoding such as utf-8, windows-1252, iso-8859-2, macintosh, gbk or shift_jis")
	}
	if named == unicode.UTF8 { // whose decoder would make different bad names the same
		named = encoding.Nop
	}
	return transform.NewReader(r, transform.Chain(unicode.BOMOverride(named.NewDecoder()), encoding.UTF8Validator)), nil
}

// Decode returns the text of r, with its compression and encoding undone. The head
// is its first n bytes, by which to tell its kind, and is valid until text is read.
func Decode(r io.Reader, n int) (text *bufio.Reader, head []byte, err error) {
	content, err := Unpack(r)
	switch {
	case err != nil:
		return nil, nil, err
	case content.IsWorkbook:
		return nil, nil, errors.New("this is a workbook, not text")
	}
	decoded, err := NewText(content, "")
	if err != nil {
		return nil, nil, err
	}
	return peek(decoded, n)
}

// peek returns the first bytes of r, and a reader that still has them.
func peek(r io.Reader, n int) (*bufio.Reader, []byte, error) {
	size := max(n, 4096)
	buffered := bufio.NewReaderSize(r, size)
	start, err := buffered.Peek(n)
	if errors.Is(err, io.EOF) {
		// A terminal would wait for more if it were asked again.
		return bufio.NewReaderSize(bytes.NewReader(start), size), start, nil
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
		return remark.New(remark.CutOff, "the file is cut off: %w", err)
	}
	if slices.ContainsFunc([]error{gzip.ErrChecksum, gzip.ErrHeader, zip.ErrChecksum, zip.ErrFormat, tar.ErrHeader}, func(fault error) bool { return errors.Is(err, fault) }) {
		return fmt.Errorf("the file is damaged: %w", err)
	}
	if errors.Is(err, zstd.ErrWindowSizeExceeded) {
		return remark.New(remark.OverLimit, "the compression has a window above the limit of %d MiB; unpack the file first", maxWindowBytes>>20)
	}
	if errors.Is(err, encoding.ErrInvalidUTF8) {
		return remark.New(remark.Encoding, "the text is not UTF-8; save it as that")
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// Trim removes padding, including the kinds that cannot be seen and the Ctrl-Z
// that ends a DOS file.
func Trim(text []byte) []byte {
	if n := len(text); n == 0 || IsVisibleASCII(text[0]) && IsVisibleASCII(text[n-1]) {
		return text
	}
	return bytes.Trim(bytes.TrimSpace(text), " \t\x1a\u200b\ufeff")
}

// IsVisibleASCII reports whether c is a letter, a digit or a sign.
func IsVisibleASCII(c byte) bool { return c > ' ' && c <= '~' }

// Quote shows a piece of a file in a message, abridging a long one.
func Quote[T string | []byte](text T) string {
	const mostShown = 60
	if len(text) > mostShown {
		return strconv.Quote(strings.ToValidUTF8(string(text[:mostShown]), "")) + "..."
	}
	return strconv.Quote(string(text))
}
