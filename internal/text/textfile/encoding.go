package textfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"regexp"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// ByteOrderMark may start a file, and is no part of its text.
const ByteOrderMark = "\ufeff"

// A Text is the content of a file as UTF-8.
type Text struct {
	io.Reader
	guesser guesser
}

// Guessed reports whether the text so far was taken for Windows-1252 only
// because it is not UTF-8.
func (t *Text) Guessed() bool { return t.guesser.legacy }

// CheckEncoding is an error unless [NewText] knows the name.
func CheckEncoding(name string) error {
	_, err := named(name)
	return err
}

func named(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	found, err := htmlindex.Get(name)
	if err != nil || found == encoding.Replacement {
		return nil, fmt.Errorf("%q is not an encoding such as utf-8, windows-1252, iso-8859-2, macintosh, gbk or shift_jis", name)
	}
	return found, nil
}

// NewText decodes r as its byte-order mark says, or else in the named encoding.
// With neither, the content decides.
func NewText(r io.Reader, name string) (*Text, error) {
	const longestDeclaration = 100
	raw, start, err := peek(r, longestDeclaration)
	if err != nil {
		return nil, err
	}
	if hasPrefix(start, ByteOrderMark) {
		_, err = raw.Discard(len(ByteOrderMark))
		return &Text{Reader: raw}, err
	}
	chosen, err := encodingOf(start, name)
	text := &Text{Reader: raw}
	switch {
	case chosen == nil:
		text.Reader = transform.NewReader(raw, &text.guesser)
	case chosen != unicode.UTF8: // whose decoder would make different bad names the same
		text.Reader = transform.NewReader(raw, chosen.NewDecoder())
	}
	return text, err
}

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)["']`)

// encodingOf returns nil if only the whole text can tell.
func encodingOf(start []byte, name string) (encoding.Encoding, error) {
	switch {
	case hasPrefix(start, "\xff\xfe\x00\x00", "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM), nil
	case hasPrefix(start, "\xff\xfe", "\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM), nil
	case name != "":
		return named(name)
	case isUTF16(start, 1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), nil
	case isUTF16(start, 0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), nil
	}
	// An editor keeps the declaration when it saves in another encoding. This one
	// was legible, so it cannot be UTF-16.
	if match := xmlEncoding.FindSubmatch(start); match != nil && !hasPrefix(bytes.ToLower(match[1]), "utf", "us-ascii") {
		return named(string(match[1]))
	}
	return nil, nil
}

// isUTF16 reports whether most pairs of bytes are ASCII text, with a zero at the given side.
func isUTF16(start []byte, side int) bool {
	plain := 0
	for i := 0; i+1 < len(start); i += 2 {
		high, low := start[i+side], start[i+1-side]
		if high == 0 && low < '\t' {
			return false
		}
		if high == 0 {
			plain++
		}
	}
	return plain > len(start)/4
}

// An EncodingError is a character that does not fit the text before it.
type EncodingError struct {
	Line int // from 1
	Err  error
}

func (e *EncodingError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }

var errMixed = errors.New("this line is UTF-8, but text before it is not; save the file as UTF-8, or give --encoding")

// A guesser takes text for UTF-8 or Windows-1252 by its first character beyond
// ASCII. It refuses a mixture, in which one name could have two spellings.
type guesser struct {
	transform.NopResetter
	modern, legacy bool
	feeds, returns int // so far; a line ends in either, or in both
}

func (g *guesser) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	if g.modern { // a bad byte in a name is found later, with its line
		return transform.Nop.Transform(dst, src, atEOF)
	}
	written, read, err = g.decode(dst, src, atEOF)
	g.feeds += bytes.Count(src[:read], []byte{'\n'})
	g.returns += bytes.Count(src[:read], []byte{'\r'})
	if err != nil && !errors.Is(err, transform.ErrShortDst) && !errors.Is(err, transform.ErrShortSrc) {
		err = &EncodingError{1 + max(g.feeds, g.returns), err}
	}
	return written, read, err
}

func (g *guesser) decode(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		if written+utf8.UTFMax > len(dst) {
			return written, read, transform.ErrShortDst
		}
		if src[read] < utf8.RuneSelf {
			n := copy(dst[written:], src[read:read+asciiPrefix(src[read:])])
			written, read = written+n, read+n
			continue
		}
		if !atEOF && !utf8.FullRune(src[read:]) {
			return written, read, transform.ErrShortSrc
		}
		_, size := utf8.DecodeRune(src[read:])
		switch {
		case size > 1 && g.legacy:
			return written, read, errMixed
		case size > 1:
			g.modern = true
			w, r, err := g.Transform(dst[written:], src[read:], atEOF)
			return written + w, read + r, err
		}
		g.legacy = true
		letter := charmap.Windows1252.DecodeByte(src[read])
		if letter == utf8.RuneError {
			return written, read, fmt.Errorf("the byte %#x is neither UTF-8 nor Windows-1252; give --encoding, such as macintosh or shift_jis", src[read])
		}
		written, read = written+utf8.EncodeRune(dst[written:], letter), read+1
	}
	return written, read, nil
}

func asciiPrefix(text []byte) int {
	const highBits = 0x8080808080808080
	n := 0
	for n+8 <= len(text) && binary.LittleEndian.Uint64(text[n:])&highBits == 0 {
		n += 8
	}
	for n < len(text) && text[n] < utf8.RuneSelf {
		n++
	}
	return n
}
