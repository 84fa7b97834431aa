package main

import (
	"strings"
	"testing"
)

func TestHeaderAndDecimalFlags(t *testing.T) {
	const table = "Roads;2024;7\nfrom;to;demand\na;b;1.500\n"
	approx := func(flags ...string) transcript {
		return capcover(t, table, append([]string{"approx", "-", "-k", "1", "--json"}, flags...)...)
	}
	approx().want(t, 2, "--decimal comma")
	approx("--header", "0").want(t, 2, "nor none")
	approx("--header", "2").want(t, 2, "--decimal comma")
	for mark, want := range map[string]float64{"point": 2, "comma": 1500} {
		if got := parseResult(t, approx("--header", "2", "--decimal", mark).want(t, 0).stdout); *got.Cost != want {
			t.Errorf("--decimal %s: got the cost %v, want %v", mark, *got.Cost, want)
		}
	}
	if got := parseResult(t, approx("--header", "none").want(t, 0).stdout); len(got.Assignment) != 3 {
		t.Errorf("--header none: got %d edges, want 3", len(got.Assignment))
	}
}

func TestANumberInAFlagIsReadAsInAFile(t *testing.T) {
	for typed, want := range map[string]string{"2,5": "2.5", "25e-1": "2.5", "2.5000000000000004": "2.5"} {
		capcover(t, "a b\n", "convert", "-", "-k", typed, "--weight", "3").want(t, exitOK, `"capacity": `+want)
	}
	capcover(t, "a b\n", "convert", "-", "-k", "1,500").want(t, exitBadInput, "--decimal")
	capcover(t, "a b\n", "convert", "-", "-k", "1,500", "--decimal", "point").want(t, exitOK, `"capacity": 1500`)
	for _, typed := range []string{"0x10", "1_0", "NaN", ""} {
		capcover(t, "a b\n", "convert", "-", "-k", typed).want(t, exitBadInput, "--capacity")
	}
}

func TestFlagsChooseTheColumnsOfCopies(t *testing.T) {
	table := writeFile(t, "v.csv", "id,most,least,have,owned\na,5,2,1,x\nb,4,0,0,y\n")
	convert := func(flags ...string) transcript {
		return capcover(t, "a b\n", append([]string{"convert", "-", "-k", "1", "--vertices", table}, flags...)...)
	}
	convert("--max-copies-from", "most", "--min-copies-from", "least", "--owned-from", "have").want(t, exitOK, `"max_copies": 5`, `"min_copies": 2`, `"owned": 1`)
	convert().want(t, exitBadInput, "v.csv:2")
	if got := convert("--owned-from", "none").want(t, exitOK); strings.Contains(got.stdout, "owned") {
		t.Errorf("want no owned copies, got\n%s", got.stdout)
	}
	convert("--owned-from", "none", "--max-copies-from", "absent").want(t, exitBadInput, "--max-copies-from absent")
}

func TestEveryCommandSaysWhatItTookFromATable(t *testing.T) {
	path := writeFile(t, "g.csv", "Who,Whom,Note\na,b,x\nb,c,y\n")
	cover := writeFile(t, "cover.json", capcover(t, "", "approx", path, "-k", "2", "--ends-from", "who,whom", "--json").want(t, exitOK).stdout)
	const line = `read 3 vertices and 2 edges; ends from "Who" and "Whom"; unused: "Note"`
	for _, command := range [][]string{{"solve"}, {"approx"}, {"compare"}, {"verify", cover}, {"export"}, {"convert"}, {"info"}, {"info", "--json"}} {
		got := capcover(t, "", append([]string{command[0], path, "-k", "2", "--ends-from", "who,whom"}, command[1:]...)...).want(t, exitOK)
		if strings.Count(got.stderr, line+"\n") != 1 {
			t.Errorf("%v: want the line once on standard error, got\n%s", command, got.stderr)
		}
	}
	capcover(t, triangle, "info", "-").want(t, exitOK, "table        read 3 vertices", `first edges  {"a", "b"}, {"b", "c"}`)
	capcover(t, triangle, "info", "-", "--json").want(t, exitOK, `"summary":"read 3 vertices`, `"first_edges":[["a","b"],["b","c"],`)
}

func TestAFlagGivenTwice(t *testing.T) {
	for _, flags := range [][]string{{"-k", "1", "-k", "2"}, {"--capacity=1", "-k", "2"}} {
		capcover(t, triangle, append([]string{"approx", "-", "--json"}, flags...)...).want(t, exitOK, `--capacity is given twice, as "1" and as "2"`, `"cost": 2`)
	}
	folder := t.TempDir()
	got := capcover(t, triangle, "approx", "-", "-k", "2", "--capacity", "2", "-o", folder+"/a.json", "--output", folder+"/b.json").want(t, exitOK)
	if strings.Contains(got.stderr, "twice") || contents(t, folder+"/a.json") != contents(t, folder+"/b.json") {
		t.Errorf("want two equal files and no notice, got\n%s", got.stderr)
	}
}
