package ooxml

import (
	"encoding/xml"
	"fmt"
)

// maxDepth is far more than the XML of any sheet has.
const maxDepth = 200

// A shallowDecoder refuses deep nesting, for which an [xml.Decoder] takes fifty
// times the size of its input.
type shallowDecoder struct {
	*xml.Decoder
	depth int
}

func (d *shallowDecoder) Token() (xml.Token, error) {
	token, err := d.Decoder.Token()
	switch token.(type) {
	case xml.StartElement:
		if d.depth++; d.depth > maxDepth {
			return nil, fmt.Errorf("the XML is nested deeper than the limit of %d", maxDepth)
		}
	case xml.EndElement:
		d.depth--
	}
	return token, err
}

// Skip reads to the end of the element that has just started.
func (d *shallowDecoder) Skip() (err error) {
	for depth := d.depth; err == nil && d.depth >= depth; {
		_, err = d.Token()
	}
	return err
}
