// Package svg holds what pictures and charts share: writing elements in which
// every value stays text, and guessing how much room a text takes.
package svg

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/capcover/capcover/internal/text/escape"
)

// A Builder gathers markup that is valid both as XML and within HTML.
type Builder struct{ markup strings.Builder }

// Open starts an element. Its attributes are names and values in turn, and one
// with an empty value is left out.
func (b *Builder) Open(name string, attributes ...string) {
	b.tag(name, attributes, ">")
}

// Close ends an element.
func (b *Builder) Close(name string) { b.markup.WriteString("</" + name + ">\n") }

// Shape writes an element with no content.
func (b *Builder) Shape(name string, attributes ...string) { b.tag(name, attributes, "/>") }

// Text writes an element that holds text.
func (b *Builder) Text(name, text string, attributes ...string) {
	b.Open(name, attributes...)
	b.markup.WriteString(escape.XML(text) + "</" + name + ">")
}

func (b *Builder) String() string { return b.markup.String() }

func (b *Builder) tag(name string, attributes []string, end string) {
	b.markup.WriteString("<" + name)
	for i := 0; i+1 < len(attributes); i += 2 {
		if attributes[i+1] != "" {
			b.markup.WriteString(" " + attributes[i] + `="` + escape.XML(attributes[i+1]) + `"`)
		}
	}
	b.markup.WriteString(end)
}

// Numbers writes lengths to a tenth of a pixel, with spaces between them.
func Numbers(lengths ...float64) string {
	texts := make([]string, len(lengths))
	for i, x := range lengths {
		texts[i] = strconv.FormatFloat(math.Round(10*x)/10, 'f', -1, 64)
	}
	return strings.Join(texts, " ")
}

// TextWidth returns the room for a line of text. The font is the viewer's, so it
// allows for a broad one.
func TextWidth(text string, size float64) float64 {
	var ems float64
	for _, r := range text {
		kind := width.LookupRune(r).Kind()
		switch {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide, kind == width.EastAsianFullwidth, strings.ContainsRune("MWmw@%…ЖШЩЮжшщю", r):
			ems += 1.02
		case strings.ContainsRune(" .,:;'!|/()fijlrtI", r):
			ems += 0.38
		case unicode.IsUpper(r), strings.ContainsRune("<>=+&#×", r):
			ems += 0.8
		default:
			ems += 0.64
		}
	}
	return ems * size
}
