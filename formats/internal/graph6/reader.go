package graph6

import (
	"bytes"
	"errors"
	"regexp"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/numbered"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
)

const mark = `>>(?:graph|sparse|digraph)6<<`

// Reader is for the table of formats.
var Reader = draft.Reader{
	Title: "a graph6 or sparse6 file", Extensions: ".g6 .s6 .d6",
	// A graph of 28 or 60 vertices starts as JSON does.
	Signature: scan.Opening(mark + `|[\[{][?-~]{40,}(?:\s|$)`),
	Resembles: looksLikeGraph6, RulesOut: hasFieldsInMostLines, Read: read,
}

var header = regexp.MustCompile(`^` + mark)

func read(src *scan.Source, d *draft.Draft) error {
	for line, ok := src.NextLine(); ok; line, ok = src.NextLine() {
		if line = scan.Trim(line); len(line) > 0 && line[0] == '>' {
			line = line[len(header.Find(line)):]
		}
		if len(line) == 0 || scan.IsComment(line) {
			continue
		}
		if err := d.StartGraph(); err != nil {
			return err
		}
		if err := readLine(src, d, line); err != nil {
			return err
		}
	}
	if d.Graphs == 0 {
		return src.Whole().Errorf("the file has no graphs")
	}
	return nil
}

func readLine(src *scan.Source, d *draft.Draft, line []byte) error {
	g, err := Parse(line)
	if err != nil {
		return src.Here().Errorf("%w", err)
	}
	size, err := scan.NewPromise(src.Here(), g.Vertices, 0)
	if err != nil {
		return err
	}
	d.Multigraph = g.IsSparse()
	err = g.Edges(func(u, v int) error {
		return d.AddEdge(src.Line, draft.Record{}, instance.Vertex(u), instance.Vertex(v))
	})
	if _, located := errors.AsType[*scan.ParseError](err); located {
		return err
	} else if err != nil {
		return src.Here().Errorf("%w", err)
	}
	if err := size.CheckUnmentioned(src, max(len(d.Ends), len(line))); err != nil {
		return err
	}
	d.Vertices.NameByNumber(0, size.Vertices)
	return nil
}

// looksLikeGraph6 reports whether most lines have only the characters of graph6,
// and the first is a graph or too long for a word. The format has no comments.
func looksLikeGraph6(src *scan.Source) bool {
	if head, _ := src.Head(); scan.IsComment(scan.Trim(head)) {
		return false
	}
	lines := scan.HeadLines(src)
	encoded := scan.CountIf(lines, IsEncoded)
	if 2*encoded <= len(lines) {
		return false
	}
	const longestWord = 20
	_, err := Parse(lines[0])
	return err == nil || len(lines[0]) > longestWord || encoded >= numbered.BeyondChance
}

func hasFieldsInMostLines(src *scan.Source) bool {
	lines := scan.HeadLines(src)
	return 2*scan.CountIf(lines, func(line []byte) bool { return scan.IsDigit(line[0]) || bytes.ContainsAny(line[1:], " \t,;") }) > len(lines)
}
