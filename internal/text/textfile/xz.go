package textfile

import (
	"bufio"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"

	"github.com/ulikunitz/xz"
)

func newXZ(r *bufio.Reader) (io.Reader, error) {
	content, err := xz.NewReader(bufio.NewReader(&xzStream{packed: r}))
	d := decompressor{content, "xz"}
	return d, d.explain(err)
}

// An xzStream refuses two things that package xz accepts: a file that is cut off
// between two blocks, and a block that asks for a vast dictionary.
type xzStream struct {
	packed *bufio.Reader
	offset int64
	last   [2]byte // the last bytes read, ignoring the zeros that may pad a stream
}

// longestBlockHeader and the other facts are from "The .xz File Format", section 3.1.
const longestBlockHeader = 1024

func (s *xzStream) Read(p []byte) (int, error) {
	ahead, err := s.packed.Peek(s.packed.Size())
	switch {
	case err == nil:
		p = p[:min(len(p), len(ahead)-longestBlockHeader)]
	case !errors.Is(err, io.EOF):
		return 0, err
	case len(ahead) == 0 && string(s.last[:]) != "YZ":
		return 0, io.ErrUnexpectedEOF
	case len(ahead) == 0:
		return 0, io.EOF
	}
	n := copy(p, ahead)
	for i, c := range p[:n] {
		if (s.offset+int64(i))%4 == 0 && asksTooMuch(ahead[i:]) {
			return 0, errLargeWindow
		}
		if c != 0 {
			s.last = [2]byte{s.last[1], c}
		}
	}
	s.offset += int64(n)
	return s.packed.Discard(n)
}

// asksTooMuch reports whether data starts with the header of a block, as its checksum
// shows, whose dictionary is over the limit.
func asksTooMuch(data []byte) bool {
	const sizeFlags, lzma2 = 0xc0, 0x21
	length := 4 * int(data[0])
	if length == 0 || length+4 > len(data) || data[1]&^sizeFlags != 0 || crc32.ChecksumIEEE(data[:length]) != binary.LittleEndian.Uint32(data[length:]) {
		return false
	}
	// After the optional sizes come the filter, the length of its properties, and the dictionary.
	var last [3]uint64
	for rest := data[2:length]; len(rest) > 0; {
		number, size := binary.Uvarint(rest)
		if size <= 0 {
			break
		}
		last, rest = [3]uint64{last[1], last[2], number}, rest[size:]
		if code := last[2]; last[0] == lzma2 && last[1] == 1 && code <= 40 && (2|code&1)<<(code/2+11) > maxWindowBytes {
			return true
		}
	}
	return false
}
