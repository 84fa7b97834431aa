package textfile

import (
	"bufio"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/capcover/capcover/remark"
)

// A small compressed file can unpack to more than any machine holds. Graph files
// shrink about tenfold at most, so the ratio shows such a file early.
const (
	maxUnpackedBytes = 32 << 30
	maxRatio         = 200
	anyRatioBytes    = 16 << 20
	// maxWindowBytes is the most that the zstd command takes without being asked.
	maxWindowBytes = 128 << 20
)

// A Content is what a file holds under its compression and its archive.
type Content struct {
	io.Reader
	// IsWorkbook is set for the zip archive of an office program, which is left
	// as it is. The Reader is then a *bytes.Reader.
	IsWorkbook bool
	// Member is the name of the content in an archive, if it is in one.
	Member string
}

// Unpack undoes the compression that the first bytes of r declare, and then takes the
// one file of data out of an archive.
func Unpack(r io.Reader) (*Content, error) {
	packed := &io.LimitedReader{R: r, N: math.MaxInt64}
	c := &Content{Reader: packed}
	for range 2 { // a compression, and an archive in it
		outer, start, err := peek(c.Reader, tarMagicAt+len("ustar\x00"))
		if err != nil {
			return nil, err
		}
		c.Reader = outer
		inner, err := c.open(outer, start)
		if err != nil {
			return nil, err
		}
		if inner == nil {
			break
		}
		c.Reader = &bounded{unpacked: inner, packed: packed}
	}
	return c, nil
}

// open takes off one layer of packing. It returns nil if r has none.
func (c *Content) open(r io.Reader, start []byte) (io.Reader, error) {
	switch {
	case hasPrefix(start, "PK\x03\x04", "PK\x05\x06"):
		return c.openZip(r)
	case len(start) > tarMagicAt && hasPrefix(start[tarMagicAt-1:], "\x00ustar"):
		return c.openTar(r)
	case hasPrefix(start, "\x1f\x8b"):
		return gzip.NewReader(r)
	case hasPrefix(start, "BZh") && len(start) > 4 && hasPrefix(start[4:], "1AY&SY"):
		return bzip2.NewReader(r), nil
	case hasPrefix(start, "\xfd7zXZ"):
		return xz.NewReader(bufio.NewReader(&xzStream{Reader: r}))
	case hasPrefix(start, "\x28\xb5\x2f\xfd", "\x50\x2a\x4d\x18"): // pzstd starts with a frame to be skipped
		// With no goroutine of its own, the reader needs no closing.
		return zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindowBytes))
	case hasPrefix(start, "7z\xbc\xaf", "Rar!\x1a", "\x04\x22\x4d\x18"):
		return nil, errors.New("this file is packed with 7-Zip, RAR or LZ4, which capcover cannot read; unpack it first")
	case hasPrefix(start, "\xd0\xcf\x11\xe0"):
		return nil, errors.New("this is an old .xls workbook or one with a password, which capcover cannot read; save it as .xlsx or CSV")
	}
	return nil, nil
}

// An xzStream must end in the two letters of its footer, since package xz accepts a file that is cut off between blocks.
type xzStream struct {
	io.Reader
	last [2]byte // ignoring the zeros that may pad a stream
}

func (s *xzStream) Read(p []byte) (int, error) {
	n, err := s.Reader.Read(p)
	for _, c := range p[:n] {
		if c != 0 {
			s.last = [2]byte{s.last[1], c}
		}
	}
	if errors.Is(err, io.EOF) && string(s.last[:]) != "YZ" {
		return n, io.ErrUnexpectedEOF
	}
	return n, err
}

var packedExtensions = strings.Fields(".gz .bz2 .xz .zst .zstd .zip .tar .tgz .tbz .tbz2 .txz .tzst")

// UnpackedName removes the extensions of compression and archives from a name.
func UnpackedName(name string) string {
	for slices.Contains(packedExtensions, strings.ToLower(filepath.Ext(name))) {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	return name
}

// CheckPacking is an error if the name of a file to write promises any packing but gzip.
func CheckPacking(path string) error {
	if packing := path[len(UnpackedName(path)):]; packing != "" && !strings.EqualFold(packing, ".gz") {
		return fmt.Errorf("cannot write %s: capcover compresses only with gzip, as .gz, and makes no archives", path)
	}
	return nil
}

// CheckUnpacked is an error if the unpacked size, or its ratio to the packed size, is over the limit.
func CheckUnpacked(packed, unpacked int64) error {
	switch {
	case unpacked > maxUnpackedBytes:
		return remark.New(remark.OverLimit, "the file unpacks to more than the limit of %d GiB", maxUnpackedBytes>>30)
	case unpacked > max(anyRatioBytes, maxRatio*packed):
		return remark.New(remark.OverLimit, "the file unpacks to more than the limit of %d times its size; unpack it first if that is right", maxRatio)
	}
	return nil
}

// A bounded reader fails once it has unpacked too much.
type bounded struct {
	unpacked io.Reader
	count    int64
	packed   *io.LimitedReader // it counts down from the largest int64
	err      error             // the first, which not every decompressor would repeat
}

func (b *bounded) Read(p []byte) (n int, err error) {
	if b.err == nil {
		b.err = CheckUnpacked(math.MaxInt64-b.packed.N, b.count)
	}
	if b.err == nil {
		n, b.err = b.unpacked.Read(p)
		b.count += int64(n)
	}
	return n, b.err
}
