package formats_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

func TestMETIS(t *testing.T) {
	const twoWeights = "2 1 10 2\n4 5 2\n6 7 1\n"
	demands := formats.Options{DemandFrom: "weight"}
	runCases(t, "g.graph", []readCase{
		{name: "plain", text: "% c\n\n4 2\n4 3\n\n% c\n1\n1\n\n", want: "1 2 3 4 | 1-3 1-4", format: formats.METIS},
		{name: "weights", text: "3 2 011\n4 2 7\n0 3 2 1 7\n6 2 2\n", opts: demands, want: "1:4 2:0 3:6 | 1-2*7 2-3*2"},
		{name: "edge weights unused", text: "2 1 1\n2 7\n1 7\n", want: "1 2 | 1-2", notices: []string{"--demand-from"}},
		{name: "sizes", text: "2 1 110\n9 4 2\n9 5 1\n", want: "1:4 2:5 | 1-2", notices: []string{"sizes"}},
		{name: "first weight", text: twoWeights, want: "1:4 2:6 | 1-2", notices: []string{"--weight-from"}},
		{name: "chosen weights", text: twoWeights, opts: formats.Options{WeightFrom: "2", CapacityFrom: "1"}, want: "1:5/4 2:7/6 | 1-2"},
		{name: "loop", text: "2 2\n1 2\n1\n", want: "1 2 | 1 1-2", notices: []string{"kept 1 loop"}},
		{name: "a slip that leaves a hypergraph", text: "4 4\n2 3\n3 4\n1 2 4\n3\n", at: "g.graph:2", code: remark.Malformed},
		{name: "a loop at both ends", text: "2 2\n1 2 1\n1\n", at: "g.graph:1", code: remark.Malformed},

		{name: "no third weight", text: twoWeights, opts: formats.Options{WeightFrom: "3"}, at: "g.graph:0", code: remark.Unmatched},
		{name: "edge count", text: "2 2\n2\n1\n", at: "g.graph:1", code: remark.Malformed, err: "promises 2 edges, but the file has 1"},
		{name: "few lines", text: "3 1\n2\n1\n", at: "g.graph:1", code: remark.CutOff},
		{name: "many lines", text: "2 1\n2\n1\n1\n", at: "g.graph:4", code: remark.Malformed, err: "follows"},
		{name: "only forward", text: "3 1\n2\n\n\n", at: "g.graph:2", code: remark.Malformed, err: "vertex 1 lists 2"},
		{name: "only backward", text: "3 1\n3\n1\n1\n", at: "g.graph:3", code: remark.Malformed, err: "vertex 2 lists 1"},
		{name: "passed over", text: "3 2\n2 3\n\n1\n", at: "g.graph:2", code: remark.Malformed, err: "vertex 1 lists 2"},
		{name: "two weights for an edge", text: "2 1 1\n2 7\n1 8\n", opts: demands, at: "g.graph:3", code: remark.BadValue},
		{name: "from zero", text: "2 1\n1\n0\n", at: "g.graph:3", code: remark.BadValue},
		{name: "format code", text: "2 1 2\n", at: "g.graph:1", code: remark.Malformed, err: "format code"},
		{name: "billions", text: "9000000000 1\n", at: "g.graph:1", code: remark.OverLimit},
	})
}

func TestDIMACS(t *testing.T) {
	runCases(t, "g.col", []readCase{
		{name: "weights", text: "c hi\np edge 3 1\nn 2 0.5\ne 3 1\nn 1 2\nn 3 4\n", want: "1:2 2:0.5 3:4 | 3-1", format: formats.DIMACS},
		{name: "PACE", text: "p td 3 2\n1 2\nc hi\n2 1\n", want: "1 2 3 | 1-2", notices: []string{"merged 1"}},
		{name: "edge weights", text: "p col 2 1\ne 1 2 6\n", opts: formats.Options{DemandFrom: "3"}, want: "1 2 | 1-2*6"},
		{name: "arcs", text: "p sp 3 3\na 1 2 5\na 2 1 5\na 3 2 4\n", opts: formats.Options{DemandFrom: "weight"}, want: "1 2 3 | 1-2*5 3-2*4", notices: []string{"merged 1"}},
		{name: "both directions", text: "p edge 3 3\ne 2 1 7\ne 3 3 1\ne 1 2 7\ne 1 3 2\ne 3 1 2\n", opts: formats.Options{DemandFrom: "3", Repeats: formats.SumRepeats},
			want: "1 2 3 | 2-1*7 3 1-3*2", notices: []string{"1 loop"}},

		{name: "twice as many", text: "p edge 3 1\ne 1 2\ne 2 3\n", at: "g.col:1", code: remark.Malformed, err: "the file has 2"},
		{name: "some weights", text: "p edge 2 0\nn 1 2\n", at: "g.col:0", code: remark.Missing},
		{name: "two weights", text: "p edge 1 0\nn 1 2\nn 1 3\n", at: "g.col:3", code: remark.BadValue, err: "also on line 2"},
		{name: "cut off", text: "p vc 3 2\n1 2\n", at: "g.col:1", code: remark.CutOff},
		{name: "out of range", text: "p ds 2 1\n1 3\n", at: "g.col:2", code: remark.BadValue},
		{name: "no header", text: "e 1 2\n", at: "g.col:1", code: remark.Malformed, err: "header"},
		{name: "two headers", text: "p edge 1 0\np edge 1 0\n", at: "g.col:2", code: remark.Malformed, err: "p edge 1 0"},
		{name: "other problem", text: "p cnf 2 1\n1 -2 0\n", at: "g.col:1", code: remark.Malformed, err: "cnf"},
		{name: "billions", text: "p edge 4000000000 0\n", at: "g.col:1", code: remark.OverLimit},
		{name: "millions unmentioned", text: "p edge 90000000 0\nn 90000000 1\n", at: "g.col:1", code: remark.OverLimit},
	})
}

func TestHugeHeadersAllocateNothing(t *testing.T) {
	// The first count is past the limit; the second is within it, but borne out by nothing.
	for _, n := range []int64{4_000_000_000, 90_000_000} {
		var size []byte
		for shift := 30; shift >= 0; shift -= 6 {
			size = append(size, '?'+byte(n>>shift&63))
		}
		for name, text := range map[string]string{
			"g.graph":   fmt.Sprintf("%d 1\n%[1]d\n", n),
			"g.col":     fmt.Sprintf("p edge %d 1\nn %[1]d 1\ne 1 %[1]d\n", n),
			"g.hgr":     fmt.Sprintf("1 %d\n1 2 %[1]d\n", n),
			"pace.hgr":  fmt.Sprintf("p hs %d 1\n1 %[1]d\n", n),
			"g.mtx":     fmt.Sprintf("%d %[1]d 1\n1 %[1]d\n", n),
			"array.mtx": fmt.Sprintf("%%%%MatrixMarket matrix array real general\n%d %[1]d\n1\n", n),
			"g.net":     fmt.Sprintf("*Vertices %d\n%[1]d a weight 1\n*Edges\n1 %[1]d\n", n),
			"g.paj":     fmt.Sprintf("*Vector weight\n*Vertices %d\n1\n", n),
			"g.g6":      "~~" + string(size) + "?\n",
			"g.s6":      ":~~" + string(size) + "\n",
		} {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, err := formats.Read(strings.NewReader(text), name, formats.Options{CapacityOptional: true})
			runtime.ReadMemStats(&after)
			if err == nil || !strings.Contains(err.Error(), "limit") && !strings.Contains(err.Error(), "cut off") {
				t.Errorf("%s with %d vertices: got %v", name, n, err)
			}
			if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 4<<20 {
				t.Errorf("%s with %d vertices: allocated %d bytes", name, n, allocated)
			}
		}
	}
}

func FuzzMETIS(f *testing.F) {
	fuzzFormat(f, formats.METIS, "3 2 011\n4 2 7\n0 3 2 1 7\n6 2 2\n", "% c\n3 2 110 2\n1 1 1 1 2\n1 1 1 1\n1 1 1\n")
}

func FuzzDIMACS(f *testing.F) {
	fuzzFormat(f, formats.DIMACS, "c\np edge 2 1\nn 1 2\nn 2 3\ne 1 2 4\n", "p td 3 2\n1 2\n3 3\n")
}
