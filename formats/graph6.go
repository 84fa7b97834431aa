package formats

import (
	"bytes"
	"errors"
	"regexp"

	"github.com/capcover/capcover/formats/internal/graph6"
	"github.com/capcover/capcover/instance"
)

const graph6Mark = `>>(?:graph|sparse|digraph)6<<`

var graph6Reader = reader{
	title: "a graph6 or sparse6 file", extensions: ".g6 .s6 .d6",
	// A graph of 28 or 60 vertices starts as JSON does.
	signature: opening(graph6Mark + `|[\[{][?-~]{40,}(?:\s|$)`),
	resembles: looksLikeGraph6, rulesOut: hasFieldsInMostLines, read: readGraph6,
}

var graph6Header = regexp.MustCompile(`^` + graph6Mark)

func readGraph6(src *source, d *draft) error {
	for line, ok := src.nextLine(); ok; line, ok = src.nextLine() {
		if line = trim(line); len(line) > 0 && line[0] == '>' {
			line = line[len(graph6Header.Find(line)):]
		}
		if len(line) == 0 || isComment(line) {
			continue
		}
		if err := d.startGraph(); err != nil {
			return err
		}
		if err := readGraph6Line(src, d, line); err != nil {
			return err
		}
	}
	if d.graphs == 0 {
		return src.whole().errorf("the file has no graphs")
	}
	return nil
}

func readGraph6Line(src *source, d *draft, line []byte) error {
	g, err := graph6.Parse(line)
	if err != nil {
		return src.here().errorf("%w", err)
	}
	size, err := newPromise(src.here(), g.Vertices, 0)
	if err != nil {
		return err
	}
	d.multigraph = g.IsSparse()
	err = g.Edges(func(u, v int) error { return d.addEdge(src.line, record{}, instance.Vertex(u), instance.Vertex(v)) })
	if _, located := errors.AsType[*ParseError](err); located {
		return err
	} else if err != nil {
		return src.here().errorf("%w", err)
	}
	if err := size.checkUnmentioned(src, max(len(d.ends), len(line))); err != nil {
		return err
	}
	d.vertices.nameByNumber(0, size.vertices)
	return nil
}

// looksLikeGraph6 reports whether most lines have only the characters of graph6,
// and the first is a graph or too long for a word. The format has no comments.
func looksLikeGraph6(src *source) bool {
	if head, _ := src.head(); isComment(trim(head)) {
		return false
	}
	lines := headLines(src)
	encoded := countIf(lines, graph6.IsEncoded)
	if 2*encoded <= len(lines) {
		return false
	}
	const longestWord = 20
	_, err := graph6.Parse(lines[0])
	return err == nil || len(lines[0]) > longestWord || encoded >= beyondChance
}

func hasFieldsInMostLines(src *source) bool {
	lines := headLines(src)
	return 2*countIf(lines, func(line []byte) bool { return isDigit(line[0]) || bytes.ContainsAny(line[1:], " \t,;") }) > len(lines)
}
