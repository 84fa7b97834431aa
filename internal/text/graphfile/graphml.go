package graphfile

import (
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/capcover/capcover/internal/text/escape"
	"github.com/capcover/capcover/internal/text/textout"
)

// CheckGraphML returns what GraphML cannot hold of g, if anything, in words that
// follow "cannot hold".
func (g *Graph) CheckGraphML() error {
	return g.checkTexts(func(text string) string {
		if !FitsXML(text) {
			return "has a character that XML forbids"
		}
		return ""
	})
}

// FitsXML reports whether XML allows every character of text.
func FitsXML(text string) bool {
	forbidden := func(r rune) bool { return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF }
	return utf8.ValidString(text) && !strings.ContainsFunc(text, forbidden)
}

// WriteGraphML writes g, or nothing if [Graph.CheckGraphML] fails. A vertex's
// name is its id. An edge of three or more ends is a <hyperedge>, which has no direction.
func (g *Graph) WriteGraphML(w io.Writer) error {
	if err := g.CheckGraphML(); err != nil {
		return fmt.Errorf("GraphML cannot hold %w", err)
	}
	out := &graphMLOutput{Writer: textout.New(w)}
	out.Put(xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	ofGraph, ofVertices, ofEdges := out.declare("graph", g.OfGraph), out.declare("node", g.OfVertices), out.declare("edge", g.OfEdges)
	var ofHyperedges []key
	if g.firstHyperedge() >= 0 {
		ofHyperedges = out.declare("hyperedge", g.OfEdges)
	}
	direction := "undirected"
	if g.Directed {
		direction = "directed"
	}
	out.Put(` <graph edgedefault="`, direction, `">`)
	out.writeData(ofGraph, 0)

	names := g.spellNames(escape.XML)
	for v := 0; v < len(names) && out.OK(); v++ {
		out.Put("\n", `  <node id="`, names[v], `">`)
		out.writeData(ofVertices, v)
		out.Put("</node>")
	}
	for e := 0; e < g.NumEdges && out.OK(); e++ {
		ends := g.Ends(e)
		if len(ends) <= 2 {
			out.Put("\n", `  <edge source="`, names[ends[0]], `" target="`, names[ends[len(ends)-1]], `">`)
			out.writeData(ofEdges, e)
			out.Put("</edge>")
			continue
		}
		out.Put("\n  <hyperedge>")
		for _, v := range ends {
			out.Put(`<endpoint node="`, names[v], `"/>`)
		}
		out.writeData(ofHyperedges, e)
		out.Put("</hyperedge>")
	}
	out.Put("\n </graph>\n</graphml>\n")
	return out.Flush()
}

type graphMLOutput struct {
	*textout.Writer
	keys int // declared so far
}

// A key is an attribute that has been declared for one kind of element.
type key struct {
	Attribute
	id string
}

func (o *graphMLOutput) declare(element string, attributes []Attribute) (keys []key) {
	for _, a := range attributes {
		id := "d" + strconv.Itoa(o.keys)
		o.keys, keys = o.keys+1, append(keys, key{a, id})
		o.Put(` <key id="`, id, `" for="`, element, `" attr.name="`, a.Name, `" attr.type="`, string(a.Type), "\"/>\n")
	}
	return keys
}

func (o *graphMLOutput) writeData(keys []key, index int) {
	for _, k := range keys {
		value := k.Value(index)
		if k.Type == Text {
			value = escape.XML(value)
		}
		if value != "" {
			o.Put(`<data key="`, k.id, `">`, value, "</data>")
		}
	}
}
