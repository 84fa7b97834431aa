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
	for attribute, text := range g.Texts() {
		if !FitsXML(text) {
			return fmt.Errorf("the %s %.60q, which has a character that XML forbids", attribute, text)
		}
	}
	return nil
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
	out := textout.New(w)
	out.Put(xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	var ids []string // of the keys declared so far
	declare := func(element string, attributes []Attribute) []string {
		for _, a := range attributes {
			ids = append(ids, "d"+strconv.Itoa(len(ids)))
			out.Put(` <key id="`, ids[len(ids)-1], `" for="`, element, `" attr.name="`, a.Name, `" attr.type="`, string(a.Type), "\"/>\n")
		}
		return ids[len(ids)-len(attributes):]
	}
	graphKeys, nodeKeys, edgeKeys := declare("graph", g.OfGraph), declare("node", g.OfVertices), declare("edge", g.OfEdges)
	var hyperedgeKeys []string
	for e := range g.NumEdges {
		if ends := len(g.Ends(e)); ends == 0 || ends > 2 {
			hyperedgeKeys = declare("hyperedge", g.OfEdges)
			break
		}
	}
	direction := "undirected"
	if g.Directed {
		direction = "directed"
	}
	out.Put(` <graph edgedefault="`, direction, `">`)
	writeData(out, graphKeys, g.OfGraph, 0)

	names := make([]string, len(g.Names))
	for v := 0; v < len(names) && out.OK(); v++ {
		names[v] = escape.XML(g.Names[v])
		out.Put("\n", `  <node id="`, names[v], `">`)
		writeData(out, nodeKeys, g.OfVertices, v)
		out.Put("</node>")
	}
	for e := 0; e < g.NumEdges && out.OK(); e++ {
		ends := g.Ends(e)
		if len(ends) == 1 || len(ends) == 2 {
			out.Put("\n", `  <edge source="`, names[ends[0]], `" target="`, names[ends[len(ends)-1]], `">`)
			writeData(out, edgeKeys, g.OfEdges, e)
			out.Put("</edge>")
			continue
		}
		out.Put("\n  <hyperedge>")
		for _, v := range ends {
			out.Put(`<endpoint node="`, names[v], `"/>`)
		}
		writeData(out, hyperedgeKeys, g.OfEdges, e)
		out.Put("</hyperedge>")
	}
	out.Put("\n </graph>\n</graphml>\n")
	return out.Flush()
}

func writeData(out *textout.Writer, keys []string, attributes []Attribute, index int) {
	for i, a := range attributes {
		value := a.Value(index)
		if a.Type == Text {
			value = escape.XML(value)
		}
		if value != "" {
			out.Put(`<data key="`, keys[i], `">`, value, "</data>")
		}
	}
}
