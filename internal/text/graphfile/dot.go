package graphfile

import (
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/capcover/capcover/internal/text/textout"
)

// longestDOTText is just short of what the scanner of Graphviz 2 holds.
const longestDOTText = 16_000

// In quotes a backslash is itself, except before a quote or a line break, where
// programs disagree on what two of them mean. And Graphviz drops a line break that
// has no plain character beside it.
var unspellable = regexp.MustCompile(`\\(?:["\r\n]|$)|(?:^|")\n(?:["\\]|$)`)

// CheckDOT returns the text of g that DOT cannot hold, if any, in words that follow
// "cannot hold".
func (g *Graph) CheckDOT() error {
	for _, name := range g.Names {
		if strings.HasPrefix(name, "%") {
			return fmt.Errorf("the name %.60q, which Graphviz would replace because it starts with %%", name)
		}
	}
	for attribute, text := range g.Texts() {
		var fault string
		switch {
		case !utf8.ValidString(text) || strings.Contains(text, "\x00"):
			fault = "is not text"
		case len(text) > longestDOTText:
			fault = fmt.Sprintf("is longer than the %d bytes that Graphviz takes", longestDOTText)
		case strings.ContainsAny(text, "\\\n") && unspellable.MatchString(text):
			fault = "has a backslash or a line break in a place where Graphviz would change it"
		default:
			continue
		}
		return fmt.Errorf("the %s %.60q, which %s", attribute, text, fault)
	}
	return nil
}

// WriteDOT writes g, which must have no hyperedge, or nothing if [Graph.CheckDOT] fails.
// Text is written as it is, so Graphviz takes the \n in a label for a line break.
func (g *Graph) WriteDOT(w io.Writer) error {
	if err := g.CheckDOT(); err != nil {
		return fmt.Errorf("DOT cannot hold %w", err)
	}
	out, kind, link := textout.New(w), "graph", " -- "
	if g.Directed {
		kind, link = "digraph", " -> "
	}
	out.Put(kind, " {\n")
	for _, a := range g.OfGraph {
		if value := a.Value(0); value != "" {
			out.Put("  ", a.Name, "=", dotValue(a.Type, value), ";\n")
		}
	}
	names := make([]string, len(g.Names))
	for v := 0; v < len(names) && out.OK(); v++ {
		names[v] = quoteDOT(g.Names[v])
		out.Put("  ", names[v])
		endDOTStatement(out, g.OfVertices, v)
	}
	for e := 0; e < g.NumEdges && out.OK(); e++ {
		ends := g.Ends(e)
		out.Put("  ", names[ends[0]], link, names[ends[len(ends)-1]])
		endDOTStatement(out, g.OfEdges, e)
	}
	out.Put("}\n")
	return out.Flush()
}

func endDOTStatement(out *textout.Writer, attributes []Attribute, index int) {
	opener, closer := " [", ""
	for _, a := range attributes {
		if value := a.Value(index); value != "" {
			out.Put(opener, a.Name, "=", dotValue(a.Type, value))
			opener, closer = ", ", "]"
		}
	}
	out.Put(closer, ";\n")
}

// dotValue leaves a number without quotes, which pydot would keep as part of it.
// It can then have no exponent.
func dotValue(of Type, value string) string {
	switch {
	case of == Text:
		return quoteDOT(value)
	case of == Real && strings.ContainsAny(value, "eE"):
		x, _ := strconv.ParseFloat(value, 64)
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return value
}

func quoteDOT(text string) string { return `"` + strings.ReplaceAll(text, `"`, `\"`) + `"` }
