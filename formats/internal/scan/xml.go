package scan

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"

	"github.com/capcover/capcover/remark"
)

// An XML walks XML as a stream, within the limits. It is also the reader
// that its decoder draws on, so that it can count lines of any ending.
type XML struct {
	*Source
	io.Reader // nil, since a decoder calls only ReadByte if there is one
	decoder   *xml.Decoder
	depth     int

	previous   byte
	Token      Place // where the last one starts
	tokenBytes int
	equalSigns int // in the last token; each may be an attribute, which takes far more memory than its text
}

// NewXML starts at the top of the source.
func NewXML(src *Source) *XML {
	src.Line = 1
	src.Peek() // a blank line before the declaration does no harm
	s := &XML{Source: src, Token: src.Here()}
	s.decoder = xml.NewDecoder(s)
	// The source is UTF-8 by now, whatever the declaration says.
	s.decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return s
}

// ReadByte is how the decoder reads.
func (s *XML) ReadByte() (byte, error) {
	if s.tokenBytes++; s.tokenBytes > MaxLineBytes {
		s.Token.Fail(remark.OverLimit, "an XML tag or text is longer than the limit of %d MiB", MaxLineBytes>>20)
	}
	if s.Pos == len(s.buf) && !s.fill() {
		return 0, io.EOF
	}
	c := s.buf[s.Pos]
	s.Pos++
	if startsLineBreak(s.previous, c) {
		s.countLine()
	} else if c == '=' {
		if s.equalSigns++; s.equalSigns > MaxColumns {
			s.Token.Fail(remark.OverLimit, "an XML tag has more than the limit of %d attributes", MaxColumns)
		}
	}
	s.previous = c
	return c, nil
}

// token returns nil at the end of the file, if every element is closed. The text held before it counts towards its length.
func (s *XML) token(held int) xml.Token {
	s.Token.Line, s.tokenBytes, s.equalSigns = s.Line, held, 0
	token, err := s.decoder.Token()
	switch syntax, isSyntax := errors.AsType[*xml.SyntaxError](err); {
	case isSyntax && s.ByteAt(0) == 0:
		s.Here().Fail(remark.CutOff, "the XML is not complete (%s); is the file cut off?", syntax.Msg)
	case isSyntax:
		s.Here().Failf("the XML is not valid: %s", syntax.Msg)
	case !errors.Is(err, io.EOF):
		s.Here().Check(err)
	}
	return token
}

// Content reads to the end of the current element, or of the file, and returns
// its own text without padding. It calls child for each element inside, which
// must read that one's content.
func (s *XML) Content(child func(xml.StartElement)) (text []byte) {
	const space = " \t\r\n"
	for {
		switch token := s.token(len(text)).(type) {
		case xml.StartElement:
			if s.depth++; s.depth > MaxNesting {
				Check(s.TooDeep("XML"))
			}
			child(token)
			s.depth--
		case xml.CharData:
			if len(text) == 0 {
				token = bytes.TrimLeft(token, space)
			}
			text = append(text, token...)
		case xml.EndElement, nil:
			return bytes.TrimRight(text, space)
		}
	}
}

// Children is [XML.Content] for an element that should have no text. Any text is
// an error, since it may be the remains of a damaged tag.
func (s *XML) Children(child func(xml.StartElement)) {
	start := s.Token
	if text := s.Content(child); len(text) > 0 {
		start.Failf("the XML from here on has the stray text %s; is a tag damaged?", Quote(text))
	}
}

// Skip passes over the content of an element.
func (s *XML) Skip(xml.StartElement) { s.Content(s.Skip) }

// XMLAttribute returns "" if the element has no such attribute.
func XMLAttribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name == (xml.Name{Local: name}) {
			return a.Value
		}
	}
	return ""
}
