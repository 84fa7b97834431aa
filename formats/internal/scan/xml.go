package scan

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
)

// An XML walks XML as a stream, within the limits. It is also the reader
// that its decoder draws on, so that it can count lines of any ending.
type XML struct {
	*Source
	decoder *xml.Decoder
	depth   int

	previous   byte
	TokenLine  int // where the last token starts
	tokenBytes int
	equalSigns int // in the last token; each may be an attribute, which takes far more memory than its text
}

// NewXML starts at the top of the source.
func NewXML(src *Source) *XML {
	src.Line = 1
	src.Peek() // a blank line before the declaration does no harm
	s := &XML{Source: src, TokenLine: src.Line}
	s.decoder = xml.NewDecoder(s)
	// The source is UTF-8 by now, whatever the declaration says.
	s.decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return s
}

// ReadByte is how the decoder reads.
func (s *XML) ReadByte() (byte, error) {
	if s.tokenBytes++; s.tokenBytes > MaxLineBytes {
		s.Stop(s.tooLong())
	}
	if s.Err != nil || s.Pos == len(s.buf) && !s.fill() {
		return 0, io.EOF
	}
	c := s.buf[s.Pos]
	s.Pos++
	if startsLineBreak(s.previous, c) {
		s.countLine()
	}
	if c == '=' {
		if s.equalSigns++; s.equalSigns > MaxColumns {
			s.Stop(s.At(s.TokenLine).Errorf("an XML tag has more than the limit of %d attributes", MaxColumns))
		}
	}
	s.previous = c
	return c, nil
}

// Read completes the interface that the decoder asks for.
func (s *XML) Read(p []byte) (n int, err error) {
	if len(p) == 0 {
		return 0, nil
	}
	if p[0], err = s.ReadByte(); err != nil {
		return 0, err
	}
	return 1, nil
}

func (s *XML) tooLong() error {
	return s.At(s.TokenLine).Errorf("an XML tag or text is longer than the limit of %d MiB", MaxLineBytes>>20)
}

// token returns nil at the end of the file, if every element is closed.
func (s *XML) token() (xml.Token, error) {
	s.TokenLine, s.tokenBytes, s.equalSigns = s.Line, 0, 0
	token, err := s.decoder.Token()
	switch syntax, isSyntax := errors.AsType[*xml.SyntaxError](err); {
	case errors.Is(err, io.EOF):
		return nil, nil
	case isSyntax && s.Pos == len(s.buf) && !s.fill():
		return nil, s.Here().Errorf("the XML is not complete (%s); is the file cut off?", syntax.Msg)
	case isSyntax:
		return nil, s.Here().Errorf("the XML is not valid: %s", syntax.Msg)
	case err != nil:
		return nil, s.Here().Errorf("%w", err)
	}
	switch token.(type) {
	case xml.StartElement:
		if s.depth++; s.depth > MaxNesting {
			return nil, s.TooDeep("XML")
		}
	case xml.EndElement:
		s.depth--
	}
	return token, nil
}

// Content reads to the end of the current element, or of the file, and returns
// its own text without padding. It calls child for each element inside, which
// must read that one's content.
func (s *XML) Content(child func(xml.StartElement) error) (text []byte, err error) {
	for {
		token, err := s.token()
		if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if err := child(token); err != nil {
				return nil, err
			}
		case xml.CharData:
			if len(text) == 0 {
				token = bytes.TrimLeft(token, xmlSpace)
			}
			if text = append(text, token...); len(text) > MaxLineBytes {
				return nil, s.tooLong()
			}
		case xml.EndElement, nil:
			return bytes.TrimRight(text, xmlSpace), nil
		}
	}
}

const xmlSpace = " \t\r\n"

// Children is [XML.Content] for an element that should have no text. Any text is
// an error, since it may be the remains of a damaged tag.
func (s *XML) Children(child func(xml.StartElement) error) error {
	line := s.TokenLine
	text, err := s.Content(child)
	if len(text) > 0 {
		return s.At(line).Errorf("the XML from here on has the stray text %s; is a tag damaged?", Quote(text))
	}
	return err
}

// Skip passes over the content of an element.
func (s *XML) Skip(xml.StartElement) error {
	_, err := s.Content(s.Skip)
	return err
}

// XMLAttribute returns "" if the element has no such attribute.
func XMLAttribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name == (xml.Name{Local: name}) {
			return a.Value
		}
	}
	return ""
}
