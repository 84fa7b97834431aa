package json

import (
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
)

// edgeLists reads edges that are lists, and if they are bare, perhaps below a list of keys.
func (r *parser) edgeLists(sample outline, each sequence, areBare bool) error {
	switch r.lists {
	case Neighbors:
		return r.neighborsByPosition(each)
	case Hyperedges:
		return each(r.hyperedge)
	case Pairs:
	}
	rows := sample.asRows()
	isText := func(cell outline) bool { return cell.opener == '"' }
	if !areBare || len(rows) < 2 || len(rows[0]) < 2 || !sample.first().all(isText) || !table.IsHeader(r.draft.Opts, rows) {
		return r.rows(nil, rows, each)
	}
	return r.rows(sample.first().texts(), rows[1:], func(row func() error) error {
		next := r.Skip
		return each(func() error {
			read := next
			next = row
			return read()
		})
	})
}

// asRows returns a sample of lists as a table, without their objects of attributes.
func (o outline) asRows() (rows [][][]byte) {
	for _, row := range o.items {
		var cells [][]byte
		for i, cell := range row.items {
			if i < 2 || i < len(row.items)-1 || cell.opener != '{' {
				cells = append(cells, cell.text)
			}
		}
		rows = append(rows, cells)
	}
	return rows
}

func (r *parser) hyperedge() error {
	line := r.startItem()
	err := r.Array("a list of the ends of an edge", func() error {
		if r.Peek() == '{' && len(r.names) > 0 {
			return r.attributes(r.edgeSieve)
		}
		return r.appendName()
	})
	if err == nil && len(r.names) == 0 {
		err = r.At(line).Errorf("edge %d has no ends", r.draft.NumEdges()+1)
	}
	if err != nil {
		return err
	}
	return r.draft.AddNamedEdge(line, r.record, r.names...)
}

const otherMeanings = "give --format hyperedges if each list is one edge, --format adjacency if each has the neighbors of a vertex, " +
	"or --ends-from 1,2 if the first two values are the ends"

// rows reads lists that have the ends and the values of an edge in their columns. The keys may be nil.
func (r *parser) rows(keys []string, sample [][][]byte, each sequence) error {
	d, isNamed := r.draft, keys != nil
	if !isNamed {
		keys = make([]string, max(2, len(sample[0])))
	}
	ends, err := r.endsOfRows(keys, sample, isNamed)
	if err != nil {
		return err
	}
	if !isNamed && len(keys) == 3 && slices.Equal(ends, []int{0, 1}) {
		keys = draft.WeightedEdgeKeys
	}
	d.EdgeFields.Numbered, d.EdgeFields.Reserved, r.numberedEnds = true, ends, len(sample) > 0 && len(sample[0]) > 0 && draft.IsNumber(sample[0][0])
	err = each(func() error { return r.row(keys, ends) })
	if isNamed {
		r.summarize(keys, pick(keys, ends))
	}
	return err
}

// endsOfRows takes the first two of unnamed columns only if the others are a few numbers.
func (r *parser) endsOfRows(keys []string, sample [][][]byte, isNamed bool) ([]int, error) {
	d := r.draft
	if isNamed || d.Opts.EndsFrom != nil {
		return r.chooseEnds(keys, sample)
	}
	const mostColumns = 4
	var values [][]byte
	for _, row := range sample {
		values = append(values, row[min(2, len(row)):]...)
	}
	switch {
	case d.Opts.DemandFrom != "":
	case isMatrix(sample):
		return nil, r.Here().Errorf("the lists look like the rows of an adjacency matrix; save it as CSV, or %s", otherMeanings)
	case len(keys) > mostColumns || slices.ContainsFunc(values, func(value []byte) bool { return value != nil && !draft.IsNumber(value) }):
		return nil, r.Here().Errorf("the lists have more than two ends and a weight; %s", otherMeanings)
	case len(values) > 0 && scan.CountIf(values, scan.IsCount) == len(values) && len(sample[0]) > 0 && scan.IsCount(sample[0][0]):
		d.Notef("only the first two numbers of each list were read as ends; give --format hyperedges if all are")
	}
	return []int{0, 1}, nil
}

// isMatrix reports whether rows are square, and symmetric or all 0 and 1.
func isMatrix(rows [][][]byte) bool {
	if len(rows) < 3 || slices.ContainsFunc(rows, func(row [][]byte) bool { return len(row) != len(rows) }) {
		return false
	}
	isSymmetric, isBinary := true, true
	for i, row := range rows {
		for j, cell := range row {
			x, err := draft.ParseNumber(cell)
			isSymmetric = isSymmetric && err == nil && slices.Equal(cell, rows[j][i])
			isBinary = isBinary && err == nil && (x == 0 || x == 1)
		}
	}
	return isSymmetric || isBinary
}

func (r *parser) chooseEnds(keys []string, sample [][][]byte) ([]int, error) {
	ends, err := table.ChooseEnds(r.Source, r.draft, keys, sample)
	if err == nil && ends == nil {
		err = r.Here().Errorf("the JSON is a table with the columns %s; choose those of the ends with --ends-from A,B", scan.Quote(strings.Join(keys, ",")))
	}
	return ends, err
}

// row lets an object after the columns give further attributes.
func (r *parser) row(keys []string, ends []int) error {
	line, column := r.startItem(), 0
	for range ends {
		r.names = append(r.names, nil)
	}
	err := r.Array(`an edge such as ["a", "b"]`, func() (err error) {
		var value []byte
		switch at := slices.Index(ends, column); {
		case at >= 0:
			err = r.setName(at, "")
		case column >= len(keys) && r.Peek() == '{':
			return r.attributes(r.edgeSieve)
		case column >= len(keys) && r.draft.Opts.EndsFrom != nil:
			return r.Skip()
		default:
			value, err = r.Value()
		}
		if column++; err != nil || column > len(keys) {
			return err
		}
		return r.addAttribute(keys[column-1], value)
	})
	switch {
	case err != nil:
		return err
	case column != len(keys) && r.draft.Opts.EndsFrom == nil:
		return r.At(line).Errorf("edge %d is a list of %d, not of %d; %s", r.draft.NumEdges()+1, column, len(keys), otherMeanings)
	case !hasEnds(r.names):
		return r.At(line).Errorf("edge %d lacks an end", r.draft.NumEdges()+1)
	}
	return r.addEdge(line, r.names)
}
