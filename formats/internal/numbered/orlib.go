package numbered

import (
	"strconv"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// ORLibReader takes the set cover files of Beasley's OR-Library.
var ORLibReader = draft.Reader{Title: "an OR-Library set cover file", Resembles: orLib.resembles, Read: orLib.read}

// parseORLib reads "rows columns" and what follows. A column is a vertex, and a row an edge.
func parseORLib(p *parser) {
	const header = `the OR-Library header "ROWS COLUMNS"`
	byColumns := hasLineForEachColumn(p.src)
	p.header(header)
	counts := scan.ParseCounts(p.words[:min(2, len(p.words))])
	p.expect(len(counts) == 2, header)
	p.Promise, p.draft.IsSetCover = p.src.Promise(counts[1], counts[0]), true
	if byColumns {
		readColumns(p)
	} else {
		readRows(p)
	}
}

// readRows reads the cost of each column, and for each row a count and so many columns, with line
// breaks anywhere. Its marks are the counts that have a line to themselves, as in the library's files.
func readRows(p *parser) {
	d, taken := p.draft, 2
	take := func(found, promised int, one, many string) [][]byte {
		if taken == len(p.words) {
			p.need(found, promised, one, many)
			taken = 0
		}
		taken++
		return p.words[taken-1 : taken]
	}
	for v := range p.Vertices {
		cost := take(v, p.Vertices, "column", "columns")
		p.describe(p.src.Line, v, weightKey, cost)
	}
	for e := range p.Edges {
		count, ok := number.ParseCount(take(e, p.Edges, "row", "rows")[0])
		p.expect(ok && count <= int64(p.Vertices), "how many columns cover the next row")
		if len(p.words) == 1 {
			p.marks++
		}
		line, start := p.src.Line, len(d.Ends)
		for range count {
			d.Ends = append(scan.Roomy(d.Ends), p.Vertex(take(e, p.Edges, "row", "rows")[0]))
		}
		p.addSet(line, start, draft.Record{})
	}
	p.expect(taken == len(p.words), "nothing after the last row that the header promises")
}

// hasLineForEachColumn recognizes the layout of the railway instances.
func hasLineForEachColumn(src *scan.Source) bool {
	lines := scan.HeadLines(src, scan.HeadBytes)
	if len(lines) < 2 {
		return false
	}
	header := scan.ParseCounts(scan.AppendWords(nil, lines[0]))
	columns := scan.CountIf(lines[1:], func(line []byte) bool { return isColumn(scan.AppendWords(nil, line)) })
	return len(header) == 2 && (columns == len(lines)-1 && header[1] == int64(columns) || columns >= max(scan.BeyondChance, len(lines)-3))
}

func isColumn(words [][]byte) bool {
	return len(words) >= 2 && string(words[1]) == strconv.Itoa(len(words)-2)
}

// readColumns reads a line for each column, which is a mark: its cost, a count, and so many rows.
func readColumns(p *parser) {
	d, columnsOf := p.draft, make(map[int][]instance.Vertex)
	for v := range p.Vertices {
		p.need(v, p.Vertices, "column", "columns")
		p.expect(isColumn(p.words), "the cost of a column, a count and so many rows")
		p.describe(p.src.Line, v, weightKey, p.words[:1])
		for _, word := range p.words[2:] {
			row := p.Index(word, p.Edges, "row")
			columnsOf[row] = append(columnsOf[row], instance.Vertex(v))
		}
		p.marks++
	}
	rows := p.Promise
	rows.Vertices = p.Edges // they too may be no more than a count
	rows.CheckUnmentioned(len(columnsOf))
	for row := range p.Edges {
		start := len(d.Ends)
		d.Ends = append(d.Ends, columnsOf[row]...)
		p.addSet(p.Line, start, draft.Record{})
	}
}
