package formats_test

import (
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

func TestMatrixMarket(t *testing.T) {
	const coordinate, array = "%%MatrixMarket matrix coordinate ", "%%MatrixMarket matrix array "
	demands := formats.Options{DemandFrom: "weight"}
	runCases(t, "g.mtx", []readCase{
		{name: "pattern", text: coordinate + "pattern symmetric\n% c\n\n4 4 3\n2 1\n2 2\n3 2\n", want: "1 2 3 4 | 2-1 3-2", format: formats.MatrixMarket,
			notices: []string{"1 entry on the diagonal"}},
		{name: "one percent sign", text: "%MatrixMarket MATRIX Coordinate Integer General\n2 2 2\n1 2 7\n2 1 7\n", want: "1 2 | 1-2",
			notices: []string{"--demand-from", "merged 1"}},
		{name: "demands", text: coordinate + "real symmetric\n2 2 2\n1 1 -4\n2 1 2.5e0\n", opts: demands, want: "1 2 | 2-1*2.5", notices: []string{"diagonal"}},
		{name: "pattern with values", text: coordinate + "pattern symmetric\n2 2 1\n2 1 3\n", opts: demands, want: "1 2 | 2-1*3"},
		{name: "complex", text: coordinate + "complex hermitian\n2 2 1\n2 1 3 -1\n", opts: formats.Options{DemandFrom: "real"}, want: "1 2 | 2-1*3",
			notices: []string{"imaginary"}},
		{name: "listed zero", text: coordinate + "real general\n2 2 1\n1 2 0.0\n", opts: demands, want: "1 2 | 1-2*0"},
		{name: "both triangles", text: coordinate + "real general\n2 2 2\n1 2 3\n2 1 3\n", opts: demands, want: "1 2 | 1-2*3", notices: []string{"merged 1"}},
		{name: "rectangle", text: coordinate + "pattern general\n2 3 2\n1 1\n2 3\n", want: "r1 r2 c1 c2 c3 | r1-c1 r2-c3", notices: []string{"bipartite"}},
		{name: "text that is not in use", text: "3 3 1\n1 2 x\n", want: "1 2 3 | 1-2"},
		{name: "no banner", text: "4 4 2\n2 1\n3 2\n", want: "1 2 3 4 | 2-1 3-2", format: formats.MatrixMarket},
		{name: "array", text: array + "real general\n3 3\n0\n0\n5\n0\n0\n0\n0\n6\n0\n", opts: demands, want: "1 2 3 | 3-1*5 2-3*6"},
		{name: "symmetric array", text: array + "integer symmetric\n3 3\n1\n0\n5\n0\n6\n0\n", opts: demands, want: "1 2 3 | 3-1*5 3-2*6", notices: []string{"diagonal"}},
		{name: "skew array", text: array + "integer skew-symmetric\n3 3\n4\n0\n6\n", opts: demands, want: "1 2 3 | 2-1*4 3-2*6"},
		{name: "complex array", text: array + "complex hermitian\n2 2\n0 0\n0 1\n0 0\n", want: "1 2 | 2-1", notices: []string{"unused"}},

		{name: "cut off", text: coordinate + "pattern general\n3 3 2\n1 2\n", at: "g.mtx:2", code: remark.CutOff},
		{name: "cut off without a banner", text: "3 3 2\n1 2 5\n", at: "g.mtx:1", code: remark.CutOff},
		{name: "cut within a line", text: coordinate + "real general\n3 3 2\n1 2 5\n2 3", at: "g.mtx:4", code: remark.Malformed, err: "and a value"},
		{name: "too many", text: "3 3 1\n1 2\n2 3\n", at: "g.mtx:3", code: remark.Malformed, err: "follows"},
		{name: "out of range", text: coordinate + "pattern general\n3 2 1\n1 3\n", at: "g.mtx:3", code: remark.BadValue},
		{name: "from zero", text: "3 3 1\n0 2\n", at: "g.mtx:2", code: remark.BadValue},
		{name: "negative demand", text: "3 3 1\n1 2 -1\n", opts: demands, at: "g.mtx:2", code: remark.BadValue},
		{name: "text value", text: "3 3 1\n1 2 x\n", opts: demands, at: "g.mtx:2", code: remark.BadValue},
		{name: "NaN in an array", text: array + "real skew-symmetric\n2 2\nnan\n", at: "g.mtx:3", code: remark.BadValue},
		{name: "symmetric rectangle", text: coordinate + "real symmetric\n2 3 0\n", at: "g.mtx:2", code: remark.Malformed, err: "as many rows"},
		{name: "vector", text: "%%MatrixMarket vector coordinate real general\n", at: "g.mtx:1", code: remark.Malformed, err: "banner"},
		{name: "no size", text: coordinate + "pattern general\n1 2\n", at: "g.mtx:2", code: remark.Malformed, err: "ROWS COLUMNS ENTRIES"},
		{name: "only a banner", text: coordinate + "pattern general\n", at: "g.mtx:0", code: remark.CutOff},
	})
}

func FuzzMatrixMarket(f *testing.F) {
	fuzzFormat(f, formats.MatrixMarket, "3 3 2\n1 2\n2 2\n",
		"%%MatrixMarket matrix coordinate complex general\n2 3 1\n1 2 0 1\n",
		"%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n2\n")
}
