package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

const (
	setCoverByRows    = " 3 4\n 5 1 2\n 7\n 2\n 1 4\n 3\n 2 3\n 4\n 2\n 3 1\n"
	setCoverByColumns = "3 4\n5 2 1 3\n1 1 2\n2 2 3 2\n7 2 1 2\n"
)

func TestORLib(t *testing.T) {
	given := formats.Options{Format: formats.ORLib}
	checkDetection(t, readCase{text: setCoverByRows, want: "1:5 2 3:2 4:7 | 1-4 2-3-4 3-1", format: formats.ORLib, notices: []string{"read as orlib"}})
	runCases(t, "g.txt", []readCase{
		{name: "one line", text: "1 2 0.5 3 2 2 1", opts: given, want: "1:0.5 2:3 | 2-1"},
		{name: "railway", text: setCoverByColumns, opts: given, want: "1:5 2 3:2 4:7 | 1-4 2-3-4 1-3"},
		{name: "costs like a column", text: "1 3\n4 1 1\n2\n1 3\n", opts: given, want: "1:4 2 3 | 1-3"},
		{name: "edges that would fit", text: "1 2\n3 4\n1 2\n", want: "1 2 3 4 | 1-2 3-4", notices: []string{"merged"}},

		{name: "few costs", text: "1 90000000\n1 2\n", opts: given, at: "g.txt:1", code: remark.CutOff},
		{name: "cut off", text: strings.TrimSuffix(setCoverByRows, "1\n"), opts: given, at: "g.txt:1", code: remark.CutOff},
		{name: "too long", text: setCoverByRows + "1 1\n", opts: given, at: "g.txt:11", code: remark.Malformed, err: "follows"},
		{name: "empty row", text: "1 1\n4\n0\n", opts: given, want: "1:4 | "},
		{name: "equal rows", text: "2 2\n1 1\n2 1 2\n2 2 1\n", opts: given, want: "1 2 | 1-2 2-1"},
		{name: "no such column", text: "1 2\n4 4\n1\n3\n", opts: given, at: "g.txt:4", code: remark.BadValue},
		{name: "millions of rows without a column", text: "400000000 1\n4 1 1\n", opts: given, at: "g.txt:1", code: remark.OverLimit},
		{name: "a row without a column", text: "2 1\n4 1 1\n", opts: given, want: "1:4 | 1 "},
	})
}

func TestLongSetCoverIsDetected(t *testing.T) {
	const n = 12_000 // so many rows that the sample also passes for hMETIS
	byRows, byColumns := fmt.Appendf(nil, "%d %[1]d\n%s", n, strings.Repeat("1 1 1 1 1 1\n", n/6)), fmt.Appendln(nil, n, n)
	for i := range n {
		byRows, byColumns = fmt.Appendf(byRows, "2\n%d %d\n", i+1, (i+1)%n+1), fmt.Appendln(byColumns, 1, 2, i+1, (i+1)%n+1)
	}
	for _, text := range [][]byte{byRows, byColumns} {
		if got := readAs("g.txt", text); !strings.HasPrefix(got, "orlib ") || strings.Count(got, "-") != n {
			t.Errorf("got %.200s", got)
		}
	}
}

func TestNumbersInNoFormatBlameNone(t *testing.T) {
	for _, text := range []string{"0 1 2\n1 3\n2 3 4\n3\n", "1 2\n2 1 3 4\n3 2\n4 2 5\n5\n", "2 9\n1 2 3\n4 5\n6 7 8 9\n1 9\n"} {
		if got := readAs("g.txt", []byte(text)); !strings.Contains(got, "--format adjacency") || strings.Contains(got, "METIS") {
			t.Errorf("%q: got %s", text, got)
		}
	}
}

func FuzzORLib(f *testing.F) { fuzzFormat(f, formats.ORLib, setCoverByRows, setCoverByColumns) }
