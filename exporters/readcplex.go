package exporters

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// readCPLEX reads the first solution of an XML file, which may hold a whole pool.
func readCPLEX(p *parser) {
	decoder := xml.NewDecoder(p.r)
	// The text has been decoded, and all that matters of it is ASCII.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for p.err == nil && !p.whole {
		token, err := decoder.Token()
		p.line, _ = decoder.InputPos()
		p.err = explainXML(err)
		switch element := token.(type) {
		case xml.StartElement:
			readCPLEXElement(p, element)
		case xml.EndElement:
			p.whole = element.Name.Local == "CPLEXSolution"
		}
	}
}

func readCPLEXElement(p *parser, element xml.StartElement) {
	attribute := func(name string) string {
		for _, attr := range element.Attr {
			if attr.Name.Local == name {
				return attr.Value
			}
		}
		return ""
	}
	switch element.Name.Local {
	case "variable":
		p.set(attribute("name"), attribute("value"))
	case "header":
		p.claim(attribute("solutionStatusString"))
		p.relaxed = strings.HasSuffix(attribute("solutionTypeString"), "basic")
		if objective := attribute("objectiveValue"); objective != "" {
			p.setObjective(objective)
		}
	}
}

func explainXML(err error) error {
	syntax, isSyntax := errors.AsType[*xml.SyntaxError](err)
	switch {
	case errors.Is(err, io.EOF):
		return fmt.Errorf("%w, or is other XML: it has no CPLEXSolution", errCutOff)
	case errors.Is(err, io.ErrUnexpectedEOF), isSyntax && strings.Contains(syntax.Msg, "unexpected EOF"):
		return fmt.Errorf("%w: it ends before </CPLEXSolution>", errCutOff)
	case isSyntax:
		return fmt.Errorf("the XML is damaged: %s", syntax.Msg)
	}
	return err
}
