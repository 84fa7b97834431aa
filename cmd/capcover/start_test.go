package main

import (
	"path/filepath"
	"strings"
	"testing"
)

// ring has two optima at a capacity of 2: every other vertex.
const ring = "a b\nb c\nc d\nd a\n"

func TestAnOptimalPlanComesBackUnchanged(t *testing.T) {
	const header = "vertex,copy,partner,edge,source,target,demand,copies,load,capacity\n"
	for _, want := range []string{
		header + "a,1,b,1,a,b,1,1,2,2\na,1,d,4,d,a,1,1,2,2\nc,1,b,2,b,c,1,1,2,2\nc,1,d,3,c,d,1,1,2,2\n",
		header + "b,1,a,1,a,b,1,1,2,2\nb,1,c,2,b,c,1,1,2,2\nd,1,c,3,c,d,1,1,2,2\nd,1,a,4,d,a,1,1,2,2\n",
	} {
		plan, folder := writeFile(t, "plan.csv", want), t.TempDir()
		book, result := filepath.Join(folder, "plan.xlsx"), filepath.Join(folder, "cover.json")
		for _, start := range []string{plan, book, result} {
			capcover(t, ring, "solve", "-", "-k", "2", "--start", start, "-o", plan, "-o", book, "-o", result).want(t, exitOK,
				"places 4 of 4 edges, and 2 of its 2 open vertices still exist", "no copies change\n")
			if got := contents(t, plan); got != want {
				t.Errorf("from %s, got\n%swant\n%s", start, got, want)
			}
			capcover(t, ring, "verify", "-", start, "-k", "2").want(t, exitOK, "cost         2")
		}
		capcover(t, ring, "compare", "-", "-k", "2", "--table", "csv", "--cover", "table="+plan, "--cover", "book="+book).want(t, exitOK,
			",table,feasible,2,", ",book,feasible,2,")
	}
}

func TestAStartOfAnotherInstance(t *testing.T) {
	const changed = "hub x\nhub y\nhub z\nhub new\np q\np r\n"
	const table = "the copies of 2 vertices change\nvertex  before  after\nhub     1       2\nold     1       gone\n"
	for name, text := range map[string]string{
		"plan.csv": "vertex;source;target;copies\nold;old;x;1\nhub;hub;x;1\nhub;y;hub;1\np;p;q;1\np;p;x;1\n",
		"cover.json": `{"copies": {"old": 1, "closed": 0, "hub": 1, "p": 1}, "assignment": [{"edge": ["old", "x"], "to": "old"},
			{"edge": ["hub", "x"], "to": "hub"}, {"edge": ["p", "x"], "to": "p"}, {"edge": ["y", "hub"], "to": "hub"}, {"edge": ["p", "q"], "to": "p"}]}`,
	} {
		args := []string{"solve", "-", "-k", "2", "--start", writeFile(t, name, text)}
		got := capcover(t, changed, args...).want(t, exitOK, "places 3 of 6 edges, and 2 of its 3 open vertices still exist", `no vertex "old"`)
		if !strings.HasPrefix(got.stdout, "status       optimal") || !strings.HasSuffix(got.stdout, table) {
			t.Errorf("%s: got\n%s", name, got.stdout)
		}
		got = capcover(t, changed, append(args, "--json")...).want(t, exitOK)
		if *parseResult(t, got.stdout).Cost != 3 || !strings.HasSuffix(got.stderr, table) {
			t.Errorf("%s: got\n%s", name, got.stderr)
		}
	}
}

func TestAStartMayBeAnySolution(t *testing.T) {
	input := writeFile(t, "ring.txt", ring)
	for start, want := range map[string]string{
		`{"copies": {"a": 1, "c": 1}}`:                                             "no copies change\n",
		`{"copies": {"b": 1, "d": 1}}`:                                             "no copies change\n",
		`{"assignment": ["b", "b", "d", "d"]}`:                                     "no copies change\n",
		`{"assignment": ["b", "b", "d", "b"]}`:                                     "places 3 of 4 edges",
		`{"assignment": ["b", "b", "d", "a"], "copies": {"a": 1, "b": 1, "d": 1}}`: "to another end\nvertex  before  after\na       1       0\n",
		"x2 1\nx4 1\n": "no copies change\n",
	} {
		capcover(t, start, "solve", input, "-k", "2", "--start", "-").want(t, exitOK, "cost         2", want)
	}
}

func TestBadStarts(t *testing.T) {
	input, plan := writeFile(t, "ring.txt", ring), writeFile(t, "plan.csv", "vertex,copies\nz,1\n")
	for want, args := range map[string][]string{
		"matches the instance":          {input, "--start", plan, "-o", plan},
		"absent.csv":                    {input, "--start", "absent.csv"},
		"needs the name of a file":      {input, "--start", ""},
		"its status is infeasible":      {input, "--start", writeFile(t, "none.json", `{"status": "infeasible"}`)},
		"no solution file":              {input, "--start", input},
		"read once":                     {"-", "--start", "-"},
		"is the start":                  {input, "--start", plan, "--proof", plan},
		"--start is for one solve":      {input, input, "--start", plan},
		"one instance and one capacity": {input, "--start", plan, "-k", "2..3"},
	} {
		capcover(t, ring, append([]string{"solve", "-k", "2"}, args...)...).want(t, exitBadInput, want)
	}
	if got := contents(t, plan); got != "vertex,copies\nz,1\n" {
		t.Errorf("the start became %q", got)
	}
}
