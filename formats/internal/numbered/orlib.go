package numbered

import (
	"strconv"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// ORLibReader takes the set cover files of Beasley's OR-Library.
var ORLibReader = draft.Reader{Title: "an OR-Library set cover file", Resembles: resemblesNumbered(asORLib), Read: readORLib}

// An orLibParser reads "rows columns", the cost of each column, and for each row
// a count and so many columns, with line breaks anywhere. A column is a vertex,
// and a row an edge. The railway instances have a line for each column instead:
// its cost, a count, and so many rows.
type orLibParser struct {
	scan.Promise
	src   *scan.Source
	draft *draft.Draft

	costs      int                       // so far
	due, start int                       // of the current row: the columns to come, and its first end
	rowLine    int                       // where it starts
	loneCounts int                       // rows whose count has a line to itself
	columnsOf  map[int][]instance.Vertex // by row; nil unless the file has a line for each column
}

func readORLib(src *scan.Source, d *draft.Draft) error {
	r := &orLibParser{src: src, draft: d}
	if err := parseUnlessAmbiguous(d, src, "OR-Library set cover", r.parse); err != nil {
		return err
	}
	if d.IsGuessed {
		d.Notef("read as set cover from OR-Library, with a vertex for each column and an edge for each row; --format overrules this")
	}
	d.Vertices.NameByNumber(1, r.Vertices)
	return nil
}

func (r *orLibParser) parse() error {
	if hasLineForEachColumn(r.src) {
		r.columnsOf = make(map[int][]instance.Vertex)
	}
	err := r.src.EachLine(func(line []byte, words [][]byte) (err error) {
		switch {
		case len(line) == 0 || scan.IsComment(line):
			return nil
		case r.Line == 0:
			counts := scan.ParseCounts(words[:min(2, len(words))])
			if len(counts) < 2 {
				return r.src.Here().Errorf(`expected the OR-Library header "ROWS COLUMNS", but found %s`, scan.Quote(line))
			}
			r.Promise, err = scan.NewPromise(r.src.Here(), counts[1], counts[0])
			words = words[2:]
		case r.columnsOf != nil:
			return r.readColumn(words)
		}
		for i := 0; i < len(words) && err == nil; i++ {
			err = r.readNumber(words[i], len(words) == 1)
		}
		return err
	})
	switch {
	case err != nil:
		return err
	case r.Line == 0:
		return r.src.Whole().Errorf(`the file has no OR-Library header "ROWS COLUMNS"`)
	case r.costs < r.Vertices:
		return scan.WrongCount(r.Place, number.Count(r.Vertices, "column", "columns"), r.costs, true)
	case r.columnsOf != nil:
		return r.addRows()
	case r.draft.NumEdges() < r.Edges:
		return scan.WrongCount(r.Place, number.Count(r.Edges, "row", "rows"), r.draft.NumEdges(), true)
	}
	return nil
}

func (r *orLibParser) readNumber(word []byte, isAlone bool) error {
	d := r.draft
	switch {
	case r.costs < r.Vertices:
		return r.readCost(word)
	case r.due > 0:
		v, err := r.Vertex(r.src, word)
		d.Ends = append(scan.Roomy(d.Ends), v)
		if r.due--; r.due > 0 || err != nil {
			return err
		}
		d.SettleEnds(r.start)
		return d.FinishEdge(r.rowLine, draft.Record{})
	case d.NumEdges() == r.Edges:
		return r.src.Here().Errorf("the header on line %d promises %s, but more numbers follow", r.Line, number.Count(r.Edges, "row", "rows"))
	}
	count, ok := scan.ParseCount(word)
	if !ok || count == 0 || count > int64(r.Vertices) {
		return r.src.Here().Errorf("expected how many columns cover row %d, from 1 to %d, but found %s", d.NumEdges()+1, r.Vertices, scan.Quote(word))
	}
	if r.due, r.start, r.rowLine = int(count), len(d.Ends), r.src.Line; isAlone {
		r.loneCounts++
	}
	return nil
}

func (r *orLibParser) readCost(word []byte) error {
	r.costs++
	return r.draft.Vertices.Describe(r.src.Line, r.costs-1, []byte(strconv.Itoa(r.costs)), draft.Record{Keys: onlyWeightKey, Values: [][]byte{word}})
}

// hasLineForEachColumn recognizes the layout of the railway instances.
func hasLineForEachColumn(src *scan.Source) bool {
	lines := scan.HeadLines(src)
	if len(lines) < 2 {
		return false
	}
	header := scan.ParseCounts(scan.AppendWords(nil, lines[0]))
	columns := scan.CountIf(lines[1:], func(line []byte) bool { return isColumn(scan.AppendWords(nil, line)) })
	return len(header) == 2 && (columns == len(lines)-1 && header[1] == int64(columns) || columns >= max(scan.BeyondChance, len(lines)-2))
}

func isColumn(words [][]byte) bool {
	return len(words) >= 2 && string(words[1]) == strconv.Itoa(len(words)-2)
}

func (r *orLibParser) readColumn(words [][]byte) error {
	switch {
	case r.costs == r.Vertices:
		return r.src.Here().Errorf("the header on line %d promises %s, but more lines follow", r.Line, number.Count(r.Vertices, "column", "columns"))
	case !isColumn(words):
		return r.src.Here().Errorf("expected the cost of column %d, a count and so many rows; is the file cut off?", r.costs+1)
	}
	for _, word := range words[2:] {
		row, ok := scan.ParseCount(word)
		if !ok || row < 1 || row > int64(r.Edges) {
			return r.src.Here().Errorf("%s is not a row: the header on line %d numbers them from 1 to %d", scan.Quote(word), r.Line, r.Edges)
		}
		r.columnsOf[int(row)] = append(r.columnsOf[int(row)], instance.Vertex(r.costs))
	}
	return r.readCost(words[0])
}

func (r *orLibParser) addRows() error {
	d := r.draft
	for row := 1; row <= r.Edges; row++ {
		if len(r.columnsOf[row]) == 0 {
			return r.Errorf("no column covers row %d", row)
		}
		start := len(d.Ends)
		d.Ends = append(d.Ends, r.columnsOf[row]...)
		d.SettleEnds(start)
		if err := d.FinishEdge(d.Vertices.PlaceOf(int(d.Ends[start])).Line, draft.Record{}); err != nil {
			return err
		}
	}
	return nil
}

// isSetCover reports whether the sample is from OR-Library, perhaps cut off.
// Any long run of numbers passes for costs, so the rows must show it.
func (s *numberSample) isSetCover() bool {
	if len(s.header) != 2 || s.isTable() || s.rows <= mostRowsByChance {
		return false
	}
	src, d := s.forTrial()
	r := &orLibParser{src: src, draft: d}
	result := s.judge(src, r.parse())
	const fewestRows = 3
	return result.whole && r.Edges > 0 || result.soFar && (r.columnsOf != nil || r.loneCounts >= max(fewestRows, d.NumEdges()))
}
