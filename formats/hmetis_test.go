package formats_test

import (
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

func TestHMETIS(t *testing.T) {
	demands := formats.Options{DemandFrom: "weight"}
	runCases(t, "g.hgr", []readCase{
		{name: "plain", text: "% c\n2 5\n1 2\n\n4 2 3 \n", want: "1 2 3 4 5 | 1-2 4-2-3", format: formats.HMETIS},
		{name: "edge weights", text: "2 3 1\n7 1 2 3\n8 2 3\n", opts: demands, want: "1 2 3 | 1-2-3*7 2-3*8"},
		{name: "edge weights unused", text: "1 3 1\n7 1 2 3\n", want: "1 2 3 | 1-2-3", notices: []string{"--demand-from"}},
		{name: "vertex weights", text: "1 3 10\n1 2 3\n4\n0.5\n6\n", want: "1:4 2:0.5 3:6 | 1-2-3"},
		{name: "both", text: "1 2 11\n9 1 2\n4\n5\n", opts: demands, want: "1:4 2:5 | 1-2*9"},
		{name: "repeated pins", text: "3 3\n2 2\n1 3 1\n3\n", want: "1 2 3 | 2 1-3 3"},
		{name: "one end is no loop", text: "2 2\n1\n1 2\n", opts: formats.Options{DropLoops: true}, want: "1 2 | 1 1-2", notices: []string{"no loop"}},
		{name: "repeated edge", text: "2 3\n1 2 3\n3 2 1\n", want: "1 2 3 | 1-2-3", notices: []string{"merged 1"}},
		{name: "PACE", text: "c hi\np hs 4 2\n1 2 3\nc ho\n3 4\n", want: "1 2 3 4 | 1-2-3 3-4", format: formats.HMETIS},

		{name: "cut off", text: "3 4\n1 2\n", at: "g.hgr:1", code: remark.CutOff},
		{name: "few weights", text: "1 3 10\n1 2 3\n4\n", at: "g.hgr:1", code: remark.CutOff},
		{name: "many lines", text: "1 3\n1 2 3\n2\n", at: "g.hgr:3", code: remark.Malformed, err: "follows"},
		{name: "edge among the weights", text: "1 3 10\n1 2 3\n1 2\n4\n5\n", at: "g.hgr:3", code: remark.Malformed, err: "weight of a vertex"},
		{name: "out of range", text: "p hs 2 1\n1 3\n", at: "g.hgr:2", code: remark.BadValue},
		{name: "only a weight", text: "1 2 1\n7\n", opts: demands, want: "1 2 | *7"},
		{name: "negative weight", text: "1 2 10\n1 2\n1\n-1\n", at: "g.hgr:4", code: remark.BadValue},
		{name: "format code", text: "1 2 100\n1 2\n", at: "g.hgr:1", code: remark.Malformed, err: "format code"},
		{name: "damaged header", text: "p hs 3\n1 2 3\n", at: "g.hgr:1", code: remark.Malformed, err: "p hs VERTICES EDGES"},
	})
}

func FuzzHMETIS(f *testing.F) {
	fuzzFormat(f, formats.HMETIS, "2 3 11\n7 1 2 3\n8 2 2\n1\n2\n3\n", "c\np hs 3 2\n1 2 3\n3\n")
}
