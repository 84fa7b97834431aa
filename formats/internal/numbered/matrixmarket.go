package numbered

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

const matrixMarketMark = `(?i:%+MatrixMarket|%+[ \t]+MatrixMarket[ \t]+matrix[ \t]+(?:coordinate|array))`

// MatrixMarketReader also takes a file without its banner.
var MatrixMarketReader = draft.Reader{
	Title: "a Matrix Market file", Extensions: ".mtx .mm",
	Signature: matrixMarketOpening,
	Resembles: resemblesNumbered(asMatrixMarket), RulesOut: rulesOutMatrixMarket, Read: readMatrixMarket,
}

var (
	matrixMarketOpening = scan.Opening(matrixMarketMark)
	matrixMarketBanner  = regexp.MustCompile(`^` + matrixMarketMark)
	complexEdgeKeys     = []string{"source", "target", "real", "imaginary"}
	// matrixMarketKeys are the columns of an entry, by the banner's word for its
	// value. Many a "pattern" has values after all, so its first entry decides.
	matrixMarketKeys = map[string][]string{
		"pattern": nil, "integer": draft.WeightedEdgeKeys, "unsigned-integer": draft.WeightedEdgeKeys,
		"real": draft.WeightedEdgeKeys, "double": draft.WeightedEdgeKeys, "complex": complexEdgeKeys,
	}
)

// A matrixMarketParser reads an optional banner, the size "rows columns entries",
// and then "row column [value]" for each entry. An array has no count of
// entries, and only their values, column by column.
type matrixMarketParser struct {
	scan.Promise // its edges are the entries
	src          *scan.Source
	draft        *draft.Draft

	hasBanner, isArray bool
	symmetry           string
	keys               []string
	rows, columns      int

	entries         int
	row, column     int // of an array's next value, from 0
	diagonal, zeros scan.LineTally
	values          [4][]byte
}

func readMatrixMarket(src *scan.Source, d *draft.Draft) error {
	r := &matrixMarketParser{src: src, draft: d}
	var err error
	if head, _ := src.Head(); matrixMarketOpening.Match(head) {
		err = r.parse()
	} else {
		err = parseUnlessAmbiguous(d, src, "Matrix Market", r.parse)
	}
	if err != nil {
		return err
	}
	if !r.hasBanner && d.IsGuessed {
		d.Notef("line %d was read as the size of a Matrix Market matrix; give --format edgelist if it is an edge", r.Line)
	}
	if r.diagonal.Count > 0 {
		d.Notef("left out %s on the diagonal, which has no edges", number.Count(r.diagonal.Count, "entry", "entries"))
	}
	if r.zeros.Count > 0 {
		d.Notef("kept %s with the value 0 (the first on line %d): each entry that is listed is an edge",
			number.Count(r.zeros.Count, "entry", "entries"), r.zeros.First)
	}
	list := d.Vertices
	if r.rows == r.columns {
		list.NameByNumber(1, r.rows)
		return nil
	}
	names := fmt.Sprintf("r1 to r%d and c1 to c%d", r.rows, r.columns)
	d.Notef("the matrix is not square, so it was read as a bipartite graph between its rows and columns, %s", names)
	list.Listed, list.Title = true, "the vertices "+names+" of "+d.File
	list.Names.Names = draft.AppendNumberedNames(draft.AppendNumberedNames(nil, "r", 1, r.rows), "c", 1, r.columns)
	return nil
}

func (r *matrixMarketParser) parse() error {
	src, d := r.src, r.draft
	d.EdgeFields.Numbered, d.EdgeFields.Reserved = true, []int{0, 1}
	err := src.EachLine(func(line []byte, words [][]byte) error {
		switch {
		case r.Line == 0 && !r.hasBanner && matrixMarketBanner.Match(line):
			return r.readBanner(line)
		case len(line) == 0 || scan.IsComment(line):
			return nil
		case r.Line == 0:
			return r.readSize(line, words)
		case r.entries == r.Edges:
			return src.Here().Errorf("the header on line %d promises %s, but more lines follow", r.Line, number.Count(r.Edges, "entry", "entries"))
		case r.isArray:
			return r.readArrayValue(line, words)
		default:
			return r.readEntry(line, words)
		}
	})
	switch {
	case err != nil:
		return err
	case r.Line == 0:
		return src.Whole().Errorf("the file has no line with the size of the matrix")
	case r.entries < r.Edges:
		return scan.WrongCount(r.Place, number.Count(r.Edges, "entry", "entries"), r.entries, true)
	}
	return nil
}

func (r *matrixMarketParser) readBanner(line []byte) error {
	words := strings.Fields(strings.ToLower(strings.TrimLeft(string(line), "%")))
	if len(words) == 4 {
		words = append(words, "general")
	}
	if len(words) == 5 && words[1] == "matrix" {
		keys, known := matrixMarketKeys[words[3]]
		r.hasBanner, r.isArray, r.keys, r.symmetry = true, words[2] == "array", keys, words[4]
		// Only "general" is in the standard, but collections also have the other two words for it.
		if slices.Contains([]string{"general", "unsymmetric", "asymmetric"}, r.symmetry) {
			r.symmetry = ""
		}
		if known && (words[2] == "coordinate" || r.isArray && keys != nil) &&
			slices.Contains([]string{"", "symmetric", "skew-symmetric", "hermitian"}, r.symmetry) {
			return nil
		}
	}
	return r.src.Here().Errorf(`expected a banner such as "%%%%MatrixMarket matrix coordinate real general", but found %s`, scan.Quote(line))
}

func (r *matrixMarketParser) readSize(line []byte, words [][]byte) (err error) {
	at, counts, want := r.src.Here(), scan.ParseCounts(words), []string{"ROWS", "COLUMNS", "ENTRIES"}
	if r.isArray {
		want = want[:2]
	}
	if len(counts) != len(want) {
		return at.Errorf("expected the size %q, but found %s; give --format edgelist if each line is an edge", strings.Join(want, " "), scan.Quote(line))
	}
	rows, columns := counts[0], counts[1]
	vertices := rows
	if rows != columns {
		if vertices += columns; r.symmetry != "" {
			return at.Errorf("a %s matrix must be square, but this has %d rows and %d columns", r.symmetry, rows, columns)
		}
	}
	var entries int64
	switch {
	case !r.isArray:
		entries = counts[2]
	case vertices > scan.MaxVertices: // refused below, and the product might overflow
	case r.symmetry == "":
		entries = rows * columns
	case r.symmetry == "skew-symmetric":
		entries = rows * (rows - 1) / 2
	default:
		entries = rows * (rows + 1) / 2
	}
	if r.Promise, err = scan.NewPromise(at, vertices, entries); err != nil {
		return err
	}
	r.rows, r.columns, r.row = int(rows), int(columns), r.firstRow()
	return r.CheckUnmentioned(r.src, 2*r.Edges)
}

// firstRow returns where an array's current column starts, since a matrix with a
// symmetry lists only its lower triangle.
func (r *matrixMarketParser) firstRow() int {
	switch r.symmetry {
	case "":
		return 0
	case "skew-symmetric":
		return r.column + 1
	}
	return r.column
}

func (r *matrixMarketParser) readArrayValue(line []byte, words [][]byte) error {
	if len(words) != len(r.keys)-2 {
		return r.src.Here().Errorf("expected %s on each line of this array, but found %s", number.Count(len(r.keys)-2, "number", "numbers"), scan.Quote(line))
	}
	row, column := r.row, r.column
	if r.row++; r.row == r.rows {
		r.column++
		r.row = r.firstRow()
	}
	r.entries++
	for _, word := range words {
		if isEdge, err := scan.IsEdgeCell(r.src, word); err != nil {
			return err
		} else if isEdge {
			return r.addEdge(row, column, append(r.values[:2], words...))
		}
	}
	return nil
}

func (r *matrixMarketParser) readEntry(line []byte, words [][]byte) error {
	if r.keys == nil {
		r.keys = draft.WeightedEdgeKeys[:min(max(len(words), 2), 3)]
	}
	if len(words) != len(r.keys) {
		return r.src.Here().Errorf("expected a row, a column and %s, but found %s",
			[]string{"no value", "a value", "the two parts of a complex value"}[len(r.keys)-2], scan.Quote(line))
	}
	var indices [2]int
	for i, size := range [2]int{r.rows, r.columns} {
		n, ok := scan.ParseCount(words[i])
		if !ok || n < 1 || n > int64(size) {
			return r.src.Here().Errorf("%s is not a %s: the header on line %d numbers them from 1 to %d",
				scan.Quote(words[i]), [2]string{"row", "column"}[i], r.Line, size)
		}
		indices[i] = int(n - 1)
	}
	isZero := len(words) > 2
	for _, word := range words[2:] {
		x, err := strconv.ParseFloat(string(word), 64)
		if errors.Is(err, strconv.ErrSyntax) {
			return r.src.Here().Errorf("the value %s is not a number", scan.Quote(word))
		}
		isZero = isZero && x == 0
	}
	if r.entries++; isZero && !r.isDiagonal(indices[0], indices[1]) {
		r.zeros.Add(r.src.Line)
	}
	return r.addEdge(indices[0], indices[1], words)
}

func (r *matrixMarketParser) isDiagonal(row, column int) bool {
	return row == column && r.rows == r.columns
}

func (r *matrixMarketParser) addEdge(row, column int, values [][]byte) error {
	if r.isDiagonal(row, column) {
		r.diagonal.Add(r.src.Line)
		return nil
	}
	if r.rows != r.columns {
		column += r.rows
	}
	return r.draft.AddEdge(r.src.Line, draft.Record{Keys: r.keys, Values: values}, instance.Vertex(row), instance.Vertex(column))
}
