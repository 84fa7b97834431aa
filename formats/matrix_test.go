package formats_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

func TestMatrix(t *testing.T) {
	const path, numbered = "a b c | a-b b-c", "1 2 3 | 1-2 2-3"
	asMatrix := formats.Options{Format: formats.Matrix}
	cases := []readCase{
		{name: "pandas", text: ",a,b,c\na,0.0,1.0,0.0\nb,1.0,0.0,1.0\nc,0.0,1.0,0.0\n", want: path},
		{name: "numbered", text: ",0,1\n0,0,1\n1,1,0\n", want: "0 1 | 0-1"},
		{name: "capitals on top", text: ",A,B,C\na,0,1,0\nb,1,0,1\nc,0,1,0\n", want: path},
		{name: "spaces and decimal commas", text: " 0 1\n0 0,0 6,25\n1 6,25 0,0\n", opts: demandFrom("weight"), want: "0 1 | 0-1*6.25"},
		{name: "Gephi", text: ";a;b;c\na;0;1;0\nb;0;0;1\nc;0;0;0\n", want: path},
		{name: "a named corner", text: "from/to\ta\tb\tc\na\t-\t1\t\nb\t1\t-\t1\nc\t\t1\t-\n", want: path},
		{name: "R's write.table", text: "\"a\" \"b\" \"c\"\n\"a\" FALSE TRUE FALSE\n\"b\" TRUE FALSE TRUE\n\"c\" FALSE TRUE FALSE\n", want: path},
		{name: "R's default labels", text: "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0\n", want: numbered},
		{name: "numbers and no corner", text: "1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n", want: numbered},
		{name: "only a header", text: "a,b,c\n0,1,0\n1,0,1\n0,1,0\n", want: path},
		{name: "only a header of numbers", text: "1,2,3\n0,1,0\n1,0,1\n0,1,0\n", want: numbered},
		{name: "only row labels", text: "a,0,1,0\nb,1,0,1\nc,0,1,0\n", want: path},
		{name: "bare", text: "0 1 0\n1 0 1\n0 1 0\n", want: numbered},
		{name: "bare, under its size", text: "3\n0,1,0\n1,0,1\n0,1,0\n", want: numbered},
		{name: "bare and said to be one", text: "1 1\n0 0\n", opts: asMatrix, want: "1 2 | 1 1-2", notices: []string{`loop`}},
		{name: "triangle", text: ",a,b,c\na,0\nb,1,0\nc,0,1,0\n", want: path},
		{name: "title and margin", text: "Roads,,,,,\n,,a,b,c,\n,a,0,1,0,\n,b,1,0,1,\n,c,0,1,0,\n", want: path},
		{name: "loop and lone vertex", text: ",a,b,c\na,1,1,0\nb,1,0,0\nc,0,0,0\n", want: "a b c | a a-b", notices: []string{"loop"}},
		{name: "weights", text: ",a,b\na,0,-2\nb,-2,0\n", want: "a b | a-b", notices: []string{`"weight" was left unused`}},
		{name: "demands", text: ";a;b;c\na;0;2,5;0\nb;2,50;0;1.000\nc;0;1.000;0\n", opts: formats.Options{DemandFrom: "weight", Repeats: formats.SumRepeats},
			want: "a b c | a-b*2.5 b-c*1000"},
		{name: "odd labels", text: ",#a,'=b\n#a,0,1\n'=b,1,0\n", opts: asMatrix, at: "2", code: remark.Ambiguous, option: "comments none"},
		{name: "odd labels and no comments", text: ",#a,'=b\n#a,0,1\n'=b,1,0\n", opts: formats.Options{Comments: formats.NoComments}, want: "#a =b | #a-=b"},
		{name: "with a vertex table", text: ",a,b\na,0,1\nb,1,0\n", table: "id,weight\nb,2\na,3\n", want: "a:3 b:2 | a-b"},

		{name: "two demands", text: ",a,b\na,0,2\nb,3,0\n", opts: demandFrom("weight"), at: "3", option: "repeats sum"},
		{name: "negative demand", text: ",a,b\na,0,-2\nb,-2,0\n", opts: demandFrom("weight"), at: "2", err: "negative"},
		{name: "another order", text: ",a,b,c\na,0,1,0\nc,0,1,0\nb,1,0,1\n", at: "3", err: `row 2 is labelled "c", but column 2 is "b"`},
		{name: "another order of capitals", text: ",a,A\nA,0,1\na,0,0\n", at: "2", err: `row 1 is labelled "A"`},
		{name: "other labels", text: ",x,y,z\na,1,1,0\nb,0,1,0\n", at: "1", code: remark.Ambiguous, option: "format incidence"},
		{name: "other labels in a matrix", text: ",x,y,z\na,1,1,0\nb,0,1,0\n", opts: asMatrix, at: "2", err: `row 1 is labelled "a"`},
		{name: "one label twice", text: ",a,a\na,0,1\na,1,0\n", at: "3", err: "two vertices are labelled"},
		{name: "a row missing", text: ",0,1,2\n0,0,1,0\n1,1,0,1\n", at: "1", err: "cut off"},
		{name: "a row cut off", text: ",a,b,c\na,0,1,0\nb,1,0,1\nc,0", at: "4", err: "1 entry"},
		{name: "totals", text: ",a,b\na,0,1\nb,1,0\nall,1,1\n", at: "4", code: remark.Malformed, err: `this is row 3`},
		{name: "not a number", text: ",a,b,c\na,0,NA,0\nb,1,0,1\nc,0,1,0\n", at: "2", code: remark.BadValue, err: `"NA"`},
		{name: "infinite", text: ",a,b\na,0,1\nb,inf,0\n", at: "3", err: "not a finite number"},
		{name: "perhaps edges", text: "0,1,5\n2,0,7\n1,2,0\n", at: "1", err: "(--format matrix)"},
		{name: "bare and cut off", text: "0,1,0,1\n1,0,1,0\n0,1,0,1\n", at: "1", err: "(--format matrix)"},
	}
	for _, file := range []string{"g.csv", "g"} {
		var named []readCase
		for _, c := range cases {
			if c.format = formats.Matrix; c.at != "" {
				c.at = file + ":" + c.at
			}
			named = append(named, c)
		}
		runCases(t, file, named)
	}
	checkDetection(t, readCase{text: cases[0].text, want: path, format: formats.Matrix})
}

func TestSquareListsOfEdgesAreNoMatrices(t *testing.T) {
	unused := []string{"unused"}
	runCases(t, "g.csv", []readCase{
		{name: "symmetric", text: "1,2,3\n2,3,4\n3,4,5\n", want: "1 2 3 4 | 1-2 2-3 3-4", notices: unused},
		{name: "header", text: "from,to,w\n0,1,1\n2,0,1\n1,2,0\n", want: "0 1 2 | 0-1 2-0 1-2", notices: unused},
		{name: "names", text: "a,b,1\nb,c,2\nc,a,3\n", want: "a b c | a-b b-c c-a", notices: unused},
	})
}

// squareOf writes bits as a matrix, and counts its edges.
func squareOf(size int, entry string, bits uint64, isSymmetric bool) (text string, edges int) {
	var rows []string
	pairs := make(map[[2]int]bool)
	for i := range size {
		var cells []string
		for j := range size {
			low, high := min(i, j), max(i, j)
			bit := bits >> (i*size + j) & 1
			if isSymmetric {
				bit = bits >> (low*size + high) & uint64(min(1, high-low))
			}
			if bit == 1 {
				pairs[[2]int{low, high}] = true
			}
			cells = append(cells, fmt.Sprintf(entry, bit))
		}
		rows = append(rows, strings.Join(cells, ","))
	}
	return strings.Join(rows, "\n"), len(pairs)
}

// A square of 0 and 1, as NumPy saves it, never names the vertices "0" and "1".
func TestBareSquaresAreNoLabels(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		size  int
		entry string
	}{{3, "%d.0"}, {3, "%d"}, {7, "%d"}} {
		for trial := range 512 {
			bits, isSymmetric := uint64(trial), false // all the small squares, and some large ones
			if c.size > 3 {
				bits, isSymmetric = random.Uint64(), trial%2 == 0
			}
			text, edges := squareOf(c.size, c.entry, bits, isSymmetric)
			for _, square := range []string{text, strings.ReplaceAll(text, ",", " ")} {
				file, err := formats.Read(strings.NewReader(square), "g.txt", formats.Options{CapacityOptional: true})
				if err != nil && !isSymmetric {
					readCase{at: "g.txt:1", code: remark.Ambiguous, option: "format matrix"}.checkError(t, fmt.Errorf("%q: %w", square, err))
				} else if err != nil {
					t.Fatalf("%q: %v", square, err)
				} else if in := file.Instance; file.Format != formats.Matrix || in.NumVertices() != c.size || in.NumEdges() != edges {
					t.Fatalf("read %q as the %s %s", square, file.Format, summary(in))
				}
			}
		}
	}
}

// Detection sees only the first rows of these.
func TestLargeMatrices(t *testing.T) {
	const size = 150
	for _, c := range []struct{ header, rowLabels bool }{{true, true}, {true, false}, {false, false}} {
		var text strings.Builder
		for row := -1; row < size; row++ {
			var cells []string
			if c.rowLabels {
				cells = append(cells, strings.TrimPrefix(fmt.Sprint(row), "-1"))
			}
			for column := range size {
				switch {
				case row < 0:
					cells = append(cells, fmt.Sprint(column))
				case row == column+1 || column == row+1:
					cells = append(cells, "1")
				default:
					cells = append(cells, "0")
				}
			}
			if row >= 0 || c.header {
				text.WriteString(strings.Join(cells, ",") + "\n")
			}
		}
		file, err := formats.Read(strings.NewReader(text.String()), "g.csv", formats.Options{CapacityOptional: true})
		if err != nil {
			t.Fatalf("%+v: %v", c, err)
		}
		if in := file.Instance; in.NumVertices() != size || in.NumEdges() != size-1 {
			t.Errorf("%+v: got %d vertices and %d edges", c, in.NumVertices(), in.NumEdges())
		}
	}
}

func FuzzMatrix(f *testing.F) {
	fuzzFormat(f, formats.Matrix, "Roads;;\n;a;b\na;0;1.500\nb;2,5;TRUE\n", "\"a\" \"b\"\n\"a\" 0 1\n\"b\" 1 0\n", "0,1,0\n1,0,1\n0,1,0\n", "a,b\n0\n1,0\n")
}
