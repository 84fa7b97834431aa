package exporters

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// readCPLEX reads the first solution of an XML file, which may hold a whole pool.
func readCPLEX(src *lines, a *answer) error {
	decoder := xml.NewDecoder(src.r)
	// The text has been decoded, and all that matters of it is ASCII.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for {
		token, err := decoder.Token()
		src.number, _ = decoder.InputPos()
		switch element := token.(type) {
		case xml.StartElement:
			err = readCPLEXElement(element, a)
		case xml.EndElement:
			if element.Name.Local == "CPLEXSolution" {
				a.whole = true
				return nil
			}
		}
		if err != nil {
			return explainXML(err)
		}
	}
}

func readCPLEXElement(element xml.StartElement, a *answer) error {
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
		return a.set(attribute("name"), attribute("value"))
	case "header":
		a.claim(attribute("solutionStatusString"))
		if objective := attribute("objectiveValue"); objective != "" {
			return a.setObjective(objective)
		}
	}
	return nil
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
