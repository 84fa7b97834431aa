// Package graphfile spells a graph with attributes as GraphML or DOT. It knows
// the two languages, and nothing of what the attributes mean.
package graphfile

import (
	"fmt"

	"github.com/capcover/capcover/instance"
)

// A Graph is what is to be written. Its functions may be called more than once.
type Graph struct {
	Directed bool
	Names    []string // of the vertices
	NumEdges int
	// Ends gives those of an edge: one for a loop, and the source first if the
	// graph is directed. The next call may overwrite them.
	Ends func(edge int) []instance.Vertex

	// An attribute of the graph itself has one value, at index 0.
	OfGraph, OfVertices, OfEdges []Attribute
}

// An Attribute has a value for each vertex or each edge.
type Attribute struct {
	Name string // ASCII letters and underscores
	Type Type
	// Value is empty for a vertex or an edge that has none.
	Value func(index int) string
}

// A Type says how the values of an attribute are spelled.
type Type string

// The types have their names in GraphML.
const (
	Text    Type = "string"
	Real    Type = "double"  // a decimal number, or Infinity
	Integer Type = "long"    // of 64 bits
	Boolean Type = "boolean" // true or false
)

// Infinity is the spelling that both Python's float and Java's Double take, and
// so NetworkX, Gephi and Cytoscape. Java does not take XML Schema's INF.
const Infinity = "Infinity"

// Constant returns an attribute with the same value everywhere.
func Constant(name string, of Type, value string) Attribute {
	return Attribute{name, of, func(int) string { return value }}
}

// checkTexts puts each name and each value of type Text to a test, which
// returns what is wrong with it, if anything.
func (g *Graph) checkTexts(fault func(text string) string) error {
	name := Attribute{"name", Text, func(v int) string { return g.Names[v] }}
	counts := []int{len(g.Names), 1, len(g.Names), g.NumEdges}
	for kind, attributes := range [][]Attribute{{name}, g.OfGraph, g.OfVertices, g.OfEdges} {
		for _, a := range attributes {
			for i := 0; a.Type == Text && i < counts[kind]; i++ {
				if cause := fault(a.Value(i)); cause != "" {
					return fmt.Errorf("the %s %.60q, which %s", a.Name, a.Value(i), cause)
				}
			}
		}
	}
	return nil
}

// firstHyperedge returns -1 if no edge has more than two ends.
func (g *Graph) firstHyperedge() int {
	for e := range g.NumEdges {
		if len(g.Ends(e)) > 2 {
			return e
		}
	}
	return -1
}

func (g *Graph) spellNames(spell func(string) string) []string {
	names := make([]string, len(g.Names))
	for v, name := range g.Names {
		names[v] = spell(name)
	}
	return names
}
