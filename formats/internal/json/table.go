package json

import (
	"slices"
	"strconv"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/table"
	"github.com/capcover/capcover/remark"
)

// SplitTable matches the opening of a table as pandas writes it with orient="split".
var SplitTable = scan.Opening(`\{\s*"columns"\s*:`)

// ReadVertices reads such a table into the draft's vertex table.
func ReadVertices(src *scan.Source, d *draft.Draft) {
	r := &parser{Scanner: NewScanner(src), draft: d, isVertexTable: true}
	r.edgeSieve = draft.NewSieve(new(draft.FieldSet)) // an object in a row is no attribute of a vertex
	r.split()
}

// readRows gives rows to package table. With keys, those are the header.
func (r *parser) readRows(keys []string, mayHaveHeader bool, next func() *table.Row) *table.Table {
	t := table.Open(table.Rows{Name: r.Name, Next: next, IsExact: true}, r.draft, 0)
	t.HasKeys, t.Keys, t.Header = !mayHaveHeader, keys, r.keysLine
	if r.isVertexTable {
		t.ReadVertices()
	} else {
		t.Read()
	}
	return t
}

// cell reads a value of a table. A list is an id, and an object is as good as none.
func (r *parser) cell() []byte {
	if next := r.Peek(); next == '{' || isNull(next) {
		r.Skip()
		return nil
	}
	return r.name()
}

// listRows makes a row of each list in a list, or of each at the top of the file.
func (r *parser) listRows(areLines bool) func() *table.Row {
	row := &table.Row{}
	if !areLines {
		r.enter('[', "a list")
	}
	return func() *table.Row {
		if areLines && r.AtEnd() || !areLines && !r.more(']', row.Line == 0) {
			return nil
		}
		*row = table.Row{Line: r.startItem(), Cells: row.Cells[:0]}
		r.Array(`an edge such as ["a", "b"]`, func() {
			switch {
			case len(row.Cells) == scan.MaxColumns:
				r.Here().Fail(remark.OverLimit, "a list has more than the limit of %d values", scan.MaxColumns)
			case r.Peek() == '{' && len(row.Cells) > 0:
				row.Attributes = &r.record
				r.weightOrAttributes(r.edgeSieve)
			default:
				row.Cells = append(row.Cells, r.cell())
			}
		})
		return row
	}
}

// lists reads pairs, or other lists. The first is a header only if it can be nothing else.
func (r *parser) lists(sample outline, areLines, areBare bool) {
	d := r.draft
	isNumber := func(cell outline) bool { return scan.IsDigit(cell.opener) }
	r.hasNumberedEnds = isNumber(sample.at(0).at(0))
	mayHaveHeader := d.Opts.Header > 0 || !d.Vertices.Listed && !slices.ContainsFunc(sample.at(0).items, isNumber)
	t := r.readRows(nil, mayHaveHeader, r.listRows(areLines))
	if t.Header == 0 || d.Opts.Header != 0 || d.Opts.EndsFrom != nil || d.Format != "json" {
		return
	}
	// Above other words, u and v need not be a header; nor need source, if it is also a vertex.
	isWeak := len(t.Keys) == 2 && !table.NamesBothEnds(t.Keys) && !isNumber(sample.at(1).at(0))
	if isWeak || !areBare || d.Mentioned.Has(t.Keys[t.Names[0]]) {
		r.At(t.Header).Fail(remark.Ambiguous, "the first list could be a header (%v) or an edge (%v)",
			remark.Flag("header", strconv.Itoa(t.Header)), remark.Flag("header", draft.None))
	}
}

// isIndex reports whether keys only number the rows, or are missing.
func isIndex(keys []string) bool {
	return !slices.ContainsFunc(keys, func(key string) bool { return key != "" && !scan.IsCount(key) })
}

// readFrame reads a pandas table. Its index becomes the first column where it may label vertices or the rows of a grid.
// Otherwise it is the last, so that the others keep their numbers, and only if it names the edges.
func (r *parser) readFrame(keys, index []string, next func() *table.Row) {
	format, width, place := r.draft.Format, len(keys), -1
	switch {
	case format == "adjacency" || format == "hyperedges":
		r.Whole().Fail(remark.Unmatched, "%v: this is a table; give %v or %v", remark.Flag("format", format), remark.Flag("format", "matrix"), remark.Flag("ends-from"))
	case len(index) == 0 || index[0] == "":
	case r.wantsGrid() || r.isVertexTable || r.draft.Opts.EndsFrom == nil && slices.Contains(keys, index[0]):
		keys, place = append([]string{""}, keys...), 0
	case !isIndex(index) && !slices.ContainsFunc(keys, draft.IsEdgeName):
		keys, place = append(keys, "id"), width
	}
	r.readRows(keys, false, func() *table.Row {
		row := next()
		if row != nil && (len(row.Cells) != width || place >= 0 && len(index) == 0) {
			r.At(row.Line).Failf(`each row needs a value for each of the %d "columns", and a label if there is an "index"`, width)
		}
		if row != nil && place >= 0 {
			row.Cells, index = slices.Insert(row.Cells, place, []byte(index[0])), index[1:]
		}
		return row
	})
}

// split reads {"columns": [...], "index": [...], "data": [[...], ...]}, or records under "data".
func (r *parser) split() {
	var columns, index []string
	r.Object("a table", func(key string) {
		switch {
		case key == "columns":
			r.keysLine = r.Line
			r.Array("a list", func() { columns = append(columns, string(r.cell())) })
		case key == "index":
			r.Array("a list", func() { index = append(scan.Roomy(index), string(r.cell())) })
		case !isKey(key, "data"):
			r.Skip()
		case r.keysLine == 0:
			r.claim(&r.edgesKey, key)
			r.Want(r.lookAtFirst().opener != '[', `"columns" before the rows`)
			r.edges(true)
		default:
			r.claim(&r.edgesKey, key)
			r.readFrame(columns, index, r.listRows(false))
		}
	})
	if r.edgesKey == "" {
		r.Here().Fail(remark.Missing, `the table has no "data"`)
	}
}

// grid reads a list or an object for each column, or an object for each row. It holds
// them all, since a row may be complete only in the last column.
func (r *parser) grid(each sequence) {
	var outer, inner []string
	var text []byte
	line, starts := r.startItem(), []int{0} // of each cell in text, and then the end of the last
	each(func(outerKey string) {
		at := 0
		outer = append(outer, outerKey)
		r.each(func(key string) {
			if len(outer) == 1 {
				inner = append(scan.Roomy(inner), key)
			} else if at < len(inner) && inner[at] != key {
				r.Here().Failf("%s stands where the first row or column has %s", scan.Quote(key), scan.Quote(inner[at]))
			}
			r.startItem()
			text = append(scan.Roomy(text), r.cell()...)
			starts = append(scan.Roomy(starts), len(text))
			at++
		})
		if at != len(inner) {
			r.Here().Failf("the rows or columns differ in length: this has %d, and the first %d", at, len(inner))
		}
	})
	keys, index, rowStep, columnStep := outer, inner, 1, len(inner)
	if r.areRows(line, outer, inner) {
		keys, index, rowStep, columnStep = inner, outer, len(inner), 1
	}
	if r.wantsGrid() && slices.Index(keys, "index") == 0 { // as with orient="table"
		keys[0] = ""
	}
	row, at := &table.Row{Line: line}, -1
	r.readFrame(keys, index, func() *table.Row {
		if at++; at == len(index) {
			return nil
		}
		row.Cells = row.Cells[:0]
		for column := range keys {
			cell := at*rowStep + column*columnStep
			row.Cells = append(row.Cells, slices.Clip(text[starts[cell]:starts[cell+1]]))
		}
		return row
	})
}

// areRows reports whether the outer keys of a grid are those of its rows. Only an index tells an incidence matrix from its transpose.
func (r *parser) areRows(line int, outer, inner []string) bool {
	areLists := slices.Contains(inner, "")
	switch {
	case len(outer) == 0 || slices.Max(outer) == "", !areLists && isIndex(outer) != isIndex(inner):
		return isIndex(outer)
	case r.draft.Format == "incidence" || !areLists && isIndex(outer) && len(outer) > len(inner):
		r.At(line).Fail(remark.Ambiguous, `the outer keys could name the rows or the columns; save the table with orient="split", or as CSV`)
	}
	return false
}
