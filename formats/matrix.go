package formats

import (
	"strconv"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

var matrixReader = reader{title: "an adjacency matrix", resembles: looksLikeMatrix, read: readMatrix}

// A matrixParser reads a table with a row and a column for each vertex.
type matrixParser struct {
	*table
	layout matrixLayout
	draft  *draft

	// A row adds its edges in order of their columns, which is the order in which
	// the rows below look for their mirror images.
	unmirrored []edgeRange // by row
	values     []float64   // by edge
	weighted   bool
	triangular bool
	edge       [3][]byte
}

func readMatrix(src *source, d *draft) error {
	return readMatrixTable(openTable(src, detectSeparator(src)), d)
}

func readMatrixTable(t *table, d *draft) error {
	r := &matrixParser{table: t, draft: d}
	if err := r.readTop(); err != nil {
		return err
	}
	d.vertices.listed, d.vertices.title = true, "the matrix "+t.name
	d.edgeFields.numbered, d.edgeFields.reserved = true, []int{0, 1}
	numbers := newNotation(t, &d.edgeFields, d.opts.Decimal)
	t.onComment = r.isLabelledRow
	for t.nextCells() {
		if err := r.readRow(); err != nil {
			return err
		}
	}
	if rows := len(r.unmirrored); rows < r.layout.size {
		return t.at(t.sampleAt[0]).errorf("the matrix has %s, but only %s; is it cut off? Give --format if this is another format",
			number.Count(r.layout.size, "column", "columns"), number.Count(rows, "row", "rows"))
	}
	if !r.weighted {
		d.edgeFields.unused = nil
	}
	if r.layout.labels == nil && !r.layout.rowLabels {
		d.notef("the matrix has no labels, so its vertices are numbered from 1")
	}
	t.noteChanges(d)
	return numbers.finish()
}

// readTop consumes the title and the header.
func (r *matrixParser) readTop() error {
	switch given := r.draft.opts.Header; {
	case len(r.sample) == 0:
		return r.whole().errorf("the matrix has no rows")
	case given == noHeader:
		r.layout = bareLayout(withoutMargin(r.sample), r.isShort)
	case given > 0:
		if err := r.skipToHeader(given); err != nil {
			return err
		}
		r.layout = r.headedLayout(0)
	default:
		r.skipTitle(r.draft, r.findMatrix())
		r.layout = r.layoutAt(0)
	}
	r.dropMargin()
	r.noDictionary = true
	if r.layout.labels != nil {
		r.nextCells()
	}
	return nil
}

// isLabelledRow reports whether a line that starts like a comment is the next row.
func (r *matrixParser) isLabelledRow(line []byte) bool {
	row, cells := len(r.unmirrored), cellsOf(line, r.separator)
	return r.layout.rowLabels && row < len(r.layout.labels) && len(cells) > 1 && sameLabel(cells[0], r.layout.labels[row])
}

func (r *matrixParser) readRow() error {
	row, size, at := len(r.unmirrored), r.layout.size, r.at(r.firstLine)
	if row == size {
		return at.errorf("the matrix has %s, but this is one row more; give --format if this is another format", number.Count(size, "column", "columns"))
	}
	if err := r.addVertex(row); err != nil {
		return err
	}
	entries := r.layout.entries(r.cells)
	r.triangular = r.triangular || row == 0 && len(entries) <= 1
	if len(unpadded(entries)) > size || len(entries) < size && (!r.triangular || len(entries) < row) {
		return at.errorf("this row has %s, but the matrix has %s", number.Count(len(entries), "entry", "entries"), number.Count(size, "column", "columns"))
	}

	first := r.draft.numEdges()
	for column, cell := range entries {
		x, ok := entryValue(cell)
		if !ok {
			return at.errorf("entry %d is %s, which is not a finite number; write 0 or nothing where there is no edge", column+1, quote(cell))
		}
		if x == 0 || column < row && r.mirrors(row, column, x) {
			continue
		}
		if r.edge[2] = cell; cell[0] == 't' || cell[0] == 'T' {
			r.edge[2] = []byte("1")
		}
		r.values, r.weighted = append(roomy(r.values), x), r.weighted || x != 1
		u, v := instance.Vertex(min(row, column)), instance.Vertex(max(row, column))
		if err := r.draft.addEdge(r.firstLine, record{weightedEdgeKeys, r.edge[:]}, u, v); err != nil {
			return err
		}
	}
	r.unmirrored = append(r.unmirrored, edgeRange{int32(first), int32(r.draft.numEdges())})
	return nil
}

func (r *matrixParser) addVertex(row int) error {
	labels, at := r.layout.labels, r.at(r.firstLine)
	var name []byte
	switch {
	case r.layout.rowLabels && labels != nil && !r.layout.labelsColumn(r.cells[0], row):
		return at.errorf("row %d is labelled %s, but column %[1]d is %[3]s; an adjacency matrix has the same vertices, in the same order, along both sides",
			row+1, quote(r.cells[0]), quote(labels[row]))
	case r.layout.rowLabels:
		name = r.cells[0]
	case labels != nil:
		name, at = labels[row], r.at(r.sampleAt[0])
	default:
		name = strconv.AppendInt(nil, int64(row+1), 10)
	}
	list := r.draft.vertices
	if err := list.add(at.line, r.vertexName(name), record{}); err != nil {
		return err
	}
	if list.size() == row {
		return at.errorf("two vertices are labelled %s", quote(name))
	}
	return nil
}

// mirrors reports whether the row above has the same value for the same two vertices.
func (r *matrixParser) mirrors(row, above int, x float64) bool {
	d, edges := r.draft, &r.unmirrored[above]
	for edges.next < edges.end && int(d.endsOf(int(edges.next))[1]) < row {
		edges.next++
	}
	return edges.next < edges.end && int(d.endsOf(int(edges.next))[1]) == row && r.values[edges.next] == x
}
