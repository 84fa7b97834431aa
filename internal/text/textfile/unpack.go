package textfile

import (
	"bufio"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/klauspost/compress/zstd"
)

// A small compressed file can unpack to more than any machine holds. Graph files
// shrink about tenfold at most, so the ratio shows such a file early.
const (
	maxUnpackedBytes = 32 << 30
	maxRatio         = 200
	anyRatioBytes    = 16 << 20
	// maxLayers allows for a compressed file in a compressed archive, which is zipped.
	maxLayers = 4
	// maxWindowBytes is the most that the zstd command takes without being asked, and twice what xz -9 uses.
	maxWindowBytes = 128 << 20
)

// A Content is what a file holds under its compression and its archives.
type Content struct {
	io.Reader
	// IsWorkbook is set for the zip archive of an office program, which is left
	// as it is. The Reader is then a *bytes.Reader.
	IsWorkbook bool
	// Member is the name of the content in an archive, if it is in one.
	Member string
	// Skipped are the notes and pictures beside it. All are known only after [Content.Finish].
	Skipped []string

	packed *counter // the file itself, against which every layer is measured
	tars   []*tarMember
}

// Unpack undoes the compression that the first bytes of r declare, and takes the
// one file of data out of an archive.
func Unpack(r io.Reader) (*Content, error) {
	c := &Content{packed: &counter{Reader: r}}
	c.Reader = c.packed
	for range maxLayers + 1 {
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
			return c, nil
		}
		c.Reader = &bounded{unpacked: counter{Reader: inner}, packed: c.packed}
	}
	return nil, fmt.Errorf("the file is packed more than the limit of %d times over; unpack it first", maxLayers)
}

// open undoes one layer, or returns nil if there is none.
func (c *Content) open(r *bufio.Reader, start []byte) (io.Reader, error) {
	switch {
	case hasPrefix(start, "\x1f\x8b"):
		return gzip.NewReader(r)
	case hasPrefix(start, "BZh") && len(start) > 4 && hasPrefix(start[4:], "1AY&SY"):
		return bzip2.NewReader(r), nil
	case hasPrefix(start, "\xfd7zXZ"):
		return newXZ(r)
	case hasPrefix(start, "\x28\xb5\x2f\xfd", "\x50\x2a\x4d\x18"): // pzstd starts with a frame to be skipped
		return newZstd(r)
	case hasPrefix(start, "PK\x03\x04", "PK\x05\x06"):
		return c.openZip(r)
	case len(start) > tarMagicAt && hasPrefix(start[tarMagicAt:], "ustar") && start[tarMagicAt-1] == 0:
		return c.openTar(r)
	case hasPrefix(start, "7z\xbc\xaf", "Rar!\x1a", "\x04\x22\x4d\x18"):
		return nil, errors.New("this file is packed with 7-Zip, RAR or LZ4, which capcover cannot read; unpack it first")
	case hasPrefix(start, "\xd0\xcf\x11\xe0"):
		return nil, errors.New("this is an old .xls workbook or one with a password, which capcover cannot read; save it as .xlsx or CSV")
	}
	return nil, nil
}

var errLargeWindow = fmt.Errorf("the compression has a window larger than the limit of %d MiB; unpack the file first", maxWindowBytes>>20)

// A decompressor adds the name of the compression to its library's errors.
type decompressor struct {
	io.Reader
	name string
}

func (d decompressor) Read(p []byte) (int, error) {
	n, err := d.Reader.Read(p)
	return n, d.explain(err)
}

func (d decompressor) explain(err error) error {
	switch {
	case err == nil || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		return err
	case errors.Is(err, errLargeWindow) || errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return errLargeWindow
	}
	return fmt.Errorf("the %s data is damaged or cut off: %w", d.name, err)
}

// newZstd starts no goroutine, so its reader needs no closing.
func newZstd(r io.Reader) (io.Reader, error) {
	content, err := zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindowBytes))
	return decompressor{content, "zstd"}, err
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
	err      error // the first, which not every decompressor would repeat
}

func (b *bounded) Read(p []byte) (n int, err error) {
	if b.err == nil {
		b.err = CheckUnpacked(b.packed.count, b.unpacked.count)
	}
	if b.err == nil {
		n, b.err = b.unpacked.Read(p)
	}
	return n, b.err
}
