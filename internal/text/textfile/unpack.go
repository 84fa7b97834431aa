package textfile

import (
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

// A small compressed file can unpack to more than any machine holds. Graph files
// shrink about tenfold at most, so the ratio shows such a file early.
const (
	maxUnpackedBytes = 32 << 30
	maxRatio         = 200
	anyRatioBytes    = 16 << 20
)

// Unpack undoes the compression that the first bytes of r declare. It leaves a zip
// archive as it is, and says so.
func Unpack(r io.Reader) (content io.Reader, isArchive bool, err error) {
	const longestMagic = 10
	buffered, start, err := peek(r, longestMagic)
	packed := &counter{Reader: buffered}
	switch {
	case err != nil:
		return nil, false, err
	case hasPrefix(start, "\x1f\x8b"):
		if content, err = gzip.NewReader(packed); err != nil {
			return nil, false, err
		}
		content = &bounded{counter{Reader: content}, packed}
	case hasPrefix(start, "BZh") && bytes.HasSuffix(start, []byte("1AY&SY")):
		content = &bounded{counter{Reader: bzip2.NewReader(packed)}, packed}
	case hasPrefix(start, "\xfd7zXZ", "\x28\xb5\x2f\xfd"):
		return nil, false, errors.New("this file is compressed with xz or zstd, which capcover cannot read; unpack it, or use gzip")
	default:
		content = buffered
	}

	const tarMagicAt = 257
	content, start, err = peek(content, tarMagicAt+len("ustar\x00"))
	switch {
	case err != nil:
		return nil, false, err
	case hasPrefix(start, "\xd0\xcf\x11\xe0"):
		return nil, false, errors.New("this is an old .xls workbook or one with a password, which capcover cannot read; save it as .xlsx or CSV")
	case len(start) > tarMagicAt && hasPrefix(start[tarMagicAt:], "ustar") && start[tarMagicAt-1] == 0:
		return nil, false, errors.New("this is a tar archive; unpack it, and give the file that holds the graph")
	}
	return content, hasPrefix(start, "PK\x03\x04"), nil
}

// CheckUnpacked is an error if so many packed bytes must not become so many unpacked ones.
func CheckUnpacked(packed, unpacked int64) error {
	switch {
	case unpacked > maxUnpackedBytes:
		return fmt.Errorf("the file unpacks to more than the limit of %d GiB", maxUnpackedBytes>>30)
	case unpacked > max(anyRatioBytes, maxRatio*packed):
		return fmt.Errorf("the file unpacks to more than the limit of %d times its size; unpack it first if that is right", maxRatio)
	}
	return nil
}

type counter struct {
	io.Reader
	count int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.count += int64(n)
	return n, err
}

// A bounded reader fails once it has unpacked too much.
type bounded struct {
	unpacked counter
	packed   *counter
}

func (b *bounded) Read(p []byte) (int, error) {
	if err := CheckUnpacked(b.packed.count, b.unpacked.count); err != nil {
		return 0, err
	}
	return b.unpacked.Read(p)
}
