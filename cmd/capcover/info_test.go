package main

import (
	"strings"
	"testing"
)

// threeGraphs is an edge, a path and a triangle in graph6.
const threeGraphs = "A_\nBg\nBw\n"

func TestInfoSaysWhichAlgorithmsApply(t *testing.T) {
	capcover(t, "a b\nb c\nb a\n", "info", "-").want(t, exitOK, "primal-dual, lp-rounding, tree, greedy, search", "merged 1 repeated edge")
	capcover(t, triangle, "info", "-").want(t, exitOK, "primal-dual, lp-rounding, greedy, search", "is on a cycle")
	capcover(t, triangle, "info", "-", "-k", "1", "--max-copies", "1", "--json").
		want(t, exitOK, `"algorithms":["search"]`, `"greedy":"it has no guarantee under max_copies`)
}

func TestAFileOfSeveralGraphsSaysSo(t *testing.T) {
	capcover(t, threeGraphs, "info", "-").want(t, exitOK, "1 of 3")
	capcover(t, threeGraphs, "approx", "-", "-k", "1").want(t, exitBadInput, "one of the 3 with --graph")
	capcover(t, threeGraphs, "solve", "-", "-k", "1", "--graph", "3", "--json").want(t, exitOK, `"cost": 3`)
	capcover(t, threeGraphs, "solve", "-", "-k", "1", "--graph", "4").want(t, exitBadInput, "only 3 graphs")

	rows := capcover(t, threeGraphs, "compare", "-", "-k", "1", "--table", "csv").want(t, exitOK).stdout
	for _, want := range []string{"#1,exact,optimal,1,", "#2,exact,optimal,2,", "#3,exact,optimal,3,"} {
		if !strings.Contains(rows, want) {
			t.Errorf("missing %q in\n%s", want, rows)
		}
	}
}

// withLeastCopies costs 6: b needs two copies, and owns none.
const withLeastCopies = `{"nodes": [{"id": "a", "capacity": 1, "weight": 1, "owned": 1, "max_copies": 4}, {"id": "b", "capacity": 1, "weight": 3, "min_copies": 2}], "edges": [["a", "b"]]}`

func TestInfoShowsLeastCopies(t *testing.T) {
	capcover(t, withLeastCopies, "info", "-").want(t, exitOK, "min_copies       0 to 2", "owned            0 to 1")
	capcover(t, withLeastCopies, "info", "-", "--json").want(t, exitOK, `"min_copies":{"min":0,"max":2},"owned":{"min":0,"max":1}`)
	capcover(t, triangle, "info", "-", "--json").want(t, exitOK, `"min_copies":null,"owned":null`)
}

func TestStressKeepsTheCopiesOfAGivenInstance(t *testing.T) {
	capcover(t, withLeastCopies, "stress", "-", "--algorithm", "search").
		want(t, exitOK, "6, by trying", "capacity  max_copies  min_copies  owned  its copies", "unlimited   2           0      2")
	capcover(t, withLeastCopies, "stress", "-", "--algorithm", "search", "--json").want(t, exitOK, `"max_copies": 4, "min_copies": 0, "owned": 1`)
	capcover(t, triangle, "stress", "-", "-k", "1", "--algorithm", "search").want(t, exitOK, "capacity  its copies")
}
