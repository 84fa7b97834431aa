package table

import (
	"strconv"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// MatrixReader is for an adjacency matrix in a table.
var MatrixReader = draft.Reader{Title: "an adjacency matrix", Resembles: LooksLikeMatrix, Read: readMatrix}

// A matrixParser reads a table with a row and a column for each vertex.
type matrixParser struct {
	*Table
	layout matrixLayout
	draft  *draft.Draft

	// A row adds its edges in order of their columns, which is the order in which
	// the rows below look for their mirror images.
	unmirrored []draft.EdgeRange // by row
	values     []float64         // by edge
	weighted   bool
	triangular bool
	edge       [3][]byte
}

func readMatrix(src *scan.Source, d *draft.Draft) error {
	return ReadMatrixRows(Open(src, detectSeparator(src)), d)
}

// ReadMatrixRows reads the table as an adjacency matrix.
func ReadMatrixRows(t *Table, d *draft.Draft) error {
	r := &matrixParser{Table: t, draft: d}
	if err := r.readTop(); err != nil {
		return err
	}
	d.Vertices.Listed, d.Vertices.Title = true, "the matrix "+t.Name
	d.EdgeFields.Numbered, d.EdgeFields.Reserved = true, []int{0, 1}
	numbers := newNotation(t, &d.EdgeFields, d.Opts.Decimal)
	t.onComment = r.isLabelledRow
	for t.nextCells() {
		if err := r.readRow(); err != nil {
			return err
		}
	}
	if rows := len(r.unmirrored); rows < r.layout.size {
		return t.At(t.sampleAt[0]).Errorf("the matrix has %s, but only %s; is it cut off? Give --format if this is another format",
			number.Count(r.layout.size, "column", "columns"), number.Count(rows, "row", "rows"))
	}
	if !r.weighted {
		d.EdgeFields.Unused = nil
	}
	if r.layout.labels == nil && !r.layout.rowLabels {
		d.Notef("the matrix has no labels, so its vertices are numbered from 1")
	}
	t.noteChanges(d)
	d.EdgeColumns = "ends from the rows and columns of an adjacency matrix"
	return numbers.finish()
}

// readTop consumes the title and the header.
func (r *matrixParser) readTop() error {
	switch given := r.draft.Opts.Header; {
	case len(r.sample) == 0:
		return r.Whole().Errorf("the matrix has no rows")
	case given == draft.NoHeader:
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
	row, size, at := len(r.unmirrored), r.layout.size, r.At(r.firstLine)
	if row == size {
		return at.Errorf("the matrix has %s, but this is one row more; give --format if this is another format", number.Count(size, "column", "columns"))
	}
	if err := r.addVertex(row); err != nil {
		return err
	}
	entries := r.layout.entries(r.cells)
	r.triangular = r.triangular || row == 0 && len(entries) <= 1
	if len(unpadded(entries)) > size || len(entries) < size && (!r.triangular || len(entries) < row) {
		return at.Errorf("this row has %s, but the matrix has %s", number.Count(len(entries), "entry", "entries"), number.Count(size, "column", "columns"))
	}

	first := r.draft.NumEdges()
	for column, cell := range entries {
		x, ok := entryAt(row, column, cell)
		if !ok {
			return at.Errorf("entry %d is %s, which is not a finite number; write 0 or nothing where there is no edge", column+1, scan.Quote(cell))
		}
		if x == 0 || column < row && r.mirrors(row, column, x) {
			continue
		}
		if r.edge[2] = cell; cell[0] == 't' || cell[0] == 'T' {
			r.edge[2] = []byte("1")
		}
		r.values, r.weighted = append(scan.Roomy(r.values), x), r.weighted || x != 1
		u, v := instance.Vertex(min(row, column)), instance.Vertex(max(row, column))
		if err := r.draft.AddEdge(r.firstLine, draft.Record{Keys: draft.WeightedEdgeKeys, Values: r.edge[:]}, u, v); err != nil {
			return err
		}
	}
	r.unmirrored = append(r.unmirrored, draft.EdgeRange{Next: int32(first), End: int32(r.draft.NumEdges())})
	return nil
}

func (r *matrixParser) addVertex(row int) error {
	labels, at := r.layout.labels, r.At(r.firstLine)
	var name []byte
	switch {
	case r.layout.rowLabels && labels != nil && !r.layout.labelsColumn(r.cells[0], row):
		return at.Errorf("row %d is labelled %s, but column %[1]d is %[3]s; an adjacency matrix has the same vertices, in the same order, along both sides",
			row+1, scan.Quote(r.cells[0]), scan.Quote(labels[row]))
	case r.layout.rowLabels:
		name = r.cells[0]
	case labels != nil:
		name, at = labels[row], r.At(r.sampleAt[0])
	default:
		name = strconv.AppendInt(nil, int64(row+1), 10)
	}
	list := r.draft.Vertices
	if err := list.Add(at.Line, r.vertexName(name), draft.Record{}); err != nil {
		return err
	}
	if list.Size() == row {
		return at.Errorf("two vertices are labelled %s", scan.Quote(name))
	}
	return nil
}

// mirrors reports whether the row above has the same value for the same two vertices.
func (r *matrixParser) mirrors(row, above int, x float64) bool {
	d, edges := r.draft, &r.unmirrored[above]
	for edges.Next < edges.End && int(d.EndsOf(int(edges.Next))[1]) < row {
		edges.Next++
	}
	return edges.Next < edges.End && int(d.EndsOf(int(edges.Next))[1]) == row && r.values[edges.Next] == x
}
