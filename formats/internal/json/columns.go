package json

import (
	"slices"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
)

// readerOfObject tells the shapes of an object that holds nothing but edges: those of
// a pandas table, and the neighbors of each vertex. It returns nil for any other.
func (r *parser) readerOfObject(o outline) func() error {
	first, hasChosenEnds := o.first(), r.draft.Opts.EndsFrom != nil
	switch {
	case len(o.items) == 0 || !o.all(func(item outline) bool { return item.opener == first.opener }) || first.isScalar():
		return nil
	case first.opener == '[' && r.lists == Hyperedges:
		return func() error { return r.eachMember(r.hyperedge) }
	case r.lists == Neighbors:
	case o.hasAny("columns") && o.get("data").first().opener == '[':
		return func() error { return r.split(o) }
	case o.isColumns(hasChosenEnds):
		return r.columns
	case o.listsOwnKey():
	case hasChosenEnds || first.first().isScalar() && o.all(func(row outline) bool { return !row.isWhole || table.NamesPair(row.keys) }):
		return func() error { return r.edgeItems(o, r.eachMember, true) }
	case first.opener == '[' && len(o.items) < scan.SampleSize && !o.all(func(list outline) bool { return list.all(outline.isScalar) }):
		return nil
	}
	return func() error { return r.dictionary(o) }
}

// isColumns reports whether an object has a list, or an object by row, for each column of a table.
func (o outline) isColumns(hasChosenEnds bool) bool {
	first := o.first()
	areAlike := o.all(func(column outline) bool {
		return !column.isWhole || len(column.items) == len(first.items) && slices.Equal(column.keys, first.keys)
	})
	isNamed := table.NamesPair(o.keys) || hasChosenEnds || !o.isWhole && len(o.keys) == 1 && table.NamesSource(o.keys)
	switch {
	case len(first.items) == 0 || len(o.items) == scan.SampleSize:
		return false
	case first.opener == '[':
		return isNamed && (hasChosenEnds || !o.listsOwnKey() || areAlike && table.NamesBothEnds(o.keys))
	case !areAlike:
		return false
	}
	return first.first().opener != '{' && !o.isFullMatrix() && (isNamed || scan.IsCount(first.keys[0]) && len(o.keys) > 1)
}

// split reads {"columns": [...], "data": [[...], ...]}.
func (r *parser) split(o outline) error {
	return r.Object("a table", func(key string) error {
		if key != "data" {
			return r.Skip()
		}
		return r.rows(o.get("columns").texts(), o.get("data").asRows(), r.eachItem)
	})
}

// A column is the cells of one, as pieces of text.
type column struct {
	text []byte
	ends []int
}

// cell returns nil for null.
func (c *column) cell(row int) []byte {
	start := 0
	if row > 0 {
		start = c.ends[row-1]
	}
	if start == c.ends[row] {
		return nil
	}
	return c.text[start:c.ends[row]]
}

// columns holds the whole table, since an edge is complete only in the last column.
func (r *parser) columns() error {
	var keys, rowKeys []string
	var columns []*column
	line := r.startItem()
	err := r.Object("a table", func(key string) error {
		c, err := r.column(&rowKeys, columns == nil)
		keys, columns = append(keys, key), append(columns, c)
		if err == nil && len(c.ends) != len(columns[0].ends) {
			return r.Here().Errorf("the column %s has %d values, but %s has %d", scan.Quote(key), len(c.ends), scan.Quote(keys[0]), len(columns[0].ends))
		}
		return err
	})
	if err != nil {
		return err
	}
	rows := len(columns[0].ends)
	cellsOf := func(row int, cells [][]byte) [][]byte {
		for _, c := range columns {
			cells = append(cells, c.cell(row))
		}
		return cells
	}
	sample := make([][][]byte, min(rows, scan.SampleSize))
	for row := range sample {
		sample[row] = cellsOf(row, nil)
	}
	ends, err := r.chooseEnds(keys, sample)
	if err != nil {
		return err
	}
	r.draft.EdgeFields.Numbered, r.draft.EdgeFields.Reserved, r.record.Keys = true, ends, slices.Clone(keys)
	for row := range rows {
		r.record.Values = cellsOf(row, r.record.Values[:0])
		names := pick(r.record.Values, ends)
		if !hasEnds(names) {
			return r.At(line).Errorf("edge %d lacks an end", row+1)
		}
		if err := r.addEdge(line, names); err != nil {
			return err
		}
	}
	r.summarize(keys, pick(keys, ends))
	return nil
}

// column reads a list, or an object whose keys must be those of the first column.
func (r *parser) column(rowKeys *[]string, isFirst bool) (*column, error) {
	c := &column{}
	cell := func() (err error) {
		if r.Peek() == '[' {
			err = r.AppendID(&c.text, false)
		} else {
			var value []byte
			value, err = r.Value()
			c.text = append(c.text, value...)
		}
		c.ends = append(c.ends, len(c.text))
		return err
	}
	if r.Peek() == '[' {
		return c, r.eachItem(cell)
	}
	return c, r.Object("a column", func(key string) error {
		if row := len(c.ends); isFirst {
			*rowKeys = append(*rowKeys, key)
		} else if row >= len(*rowKeys) || (*rowKeys)[row] != key {
			return r.Here().Errorf("the row %s is not in this place in the first column", scan.Quote(key))
		}
		return cell()
	})
}
