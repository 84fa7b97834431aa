package main

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/capcover/capcover/highs"
)

// rowsOf returns the rows of a CSV table, each by the names of the columns.
func rowsOf(t *testing.T, text string) (rows []map[string]string) {
	t.Helper()
	lines, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || len(lines) == 0 {
		t.Fatalf("%v in\n%s", err, text)
	}
	for _, line := range lines[1:] {
		row := make(map[string]string)
		for i, name := range lines[0] {
			row[name] = line[i]
		}
		rows = append(rows, row)
	}
	return rows
}

// wantRows checks some columns of a CSV table.
func wantRows(t *testing.T, text, columns string, want ...string) {
	t.Helper()
	var got []string
	for _, row := range rowsOf(t, text) {
		var cells []string
		for name := range strings.FieldsSeq(columns) {
			cells = append(cells, filepath.ToSlash(row[name]))
		}
		got = append(got, strings.Join(cells, ","))
	}
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %q, want %q", columns, got, want)
	}
}

// enterFolderOf makes a working folder with the given files.
func enterFolderOf(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for path, text := range files {
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func solveWith(t *testing.T, args string) transcript {
	t.Helper()
	return capcover(t, "", strings.Fields("solve "+args)...)
}

func TestTwoHundredGraphsBecomeSavedProvedCovers(t *testing.T) {
	const count = 200
	graphs := make(map[string]string)
	for seed := range count {
		args := strings.Fields(fmt.Sprintf("generate random 20 40 --weight 1..9 --capacity 2..4 --seed %d", seed))
		graphs[fmt.Sprintf("graphs/%03d.json", seed)] = capcover(t, "", args...).want(t, exitOK).stdout
	}
	enterFolderOf(t, graphs)
	rows := rowsOf(t, solveWith(t, "graphs --covers covers --proof proofs --jobs 2 --table csv").want(t, exitOK).stdout)
	if len(rows) != count {
		t.Fatalf("got %d rows", len(rows))
	}
	for i, row := range rows {
		saved := parseResult(t, contents(t, row["cover_file"]))
		if filepath.Base(row["file"]) != fmt.Sprintf("%03d.json", i) || saved.Status != "optimal" || fmt.Sprint(*saved.Cost) != row["cost"] {
			t.Fatalf("row %d is %v, and its file has %+v", i, row, saved)
		}
		capcover(t, "", "verify", row["file"], row["cover_file"], "--proof", row["proof_file"], "--strict").want(t, exitOK, "optimal")
	}
}

func TestASweepAgreesWithSingleSolves(t *testing.T) {
	graph := capcover(t, "", strings.Fields("generate random 14 40 --weight 1..9 --demand 1..2 -k 5")...).want(t, exitOK).stdout
	var want []string
	for k := 2; k <= 7; k++ {
		r := parseResult(t, capcover(t, graph, "solve", "-", "-k", strconv.Itoa(k), "--json").want(t, exitOK).stdout)
		want = append(want, fmt.Sprintf("standard input,%d,optimal,%v", k, *r.Cost))
	}
	for _, jobs := range []string{"1", "4"} {
		output := filepath.Join(t.TempDir(), "rows.csv")
		got := capcover(t, graph, "solve", "-", "-k", "2..7", "--jobs", jobs, "--table", "csv", "-o", output, "--progress").want(t, exitOK, "6/6 done")
		wantRows(t, got.stdout, "file capacity status cost", want...)
		if saved := contents(t, output); saved != got.stdout {
			t.Errorf("saved\n%s", saved)
		}
	}
}

func TestEachJSONLineIsAResultThatVerifyReads(t *testing.T) {
	enterFolderOf(t, map[string]string{"three.g6": threeGraphs})
	got := solveWith(t, "three.g6 absent.txt -k 1..2 --weight 3 --json --jobs 3 -o all.jsonl").want(t, exitBadInput)
	lines := slices.Collect(strings.Lines(got.stdout))
	if len(lines) != 7 || contents(t, "all.jsonl") != got.stdout {
		t.Fatalf("got\n%sand saved\n%s", got.stdout, contents(t, "all.jsonl"))
	}
	for i, line := range lines {
		var r struct {
			Status, Error string
			Input         struct {
				Name  string
				Flags []string
			}
		}
		if err := json.Unmarshal([]byte(line), &r); err != nil {
			t.Fatal(err)
		}
		if i == 6 {
			if r.Input.Name != "absent.txt" || r.Status != "failed" || r.Error == "" {
				t.Errorf("the bad file has the line %s", line)
			}
			continue
		}
		flags := strings.Fields(fmt.Sprintf("--capacity %d --weight 3 --graph %d", i%2+1, i/2+1))
		if r.Input.Name != "three.g6" || !slices.Equal(r.Input.Flags, flags) {
			t.Errorf("want the flags %v in %s", flags, line)
		}
		capcover(t, line, append([]string{"verify", "three.g6", "-"}, flags...)...).want(t, exitOK)
	}
}

func TestSolveTakesEachGraphOfAFile(t *testing.T) {
	got := capcover(t, threeGraphs, "solve", "-", "-k", "1", "--json").want(t, exitOK)
	for i, line := range slices.Collect(strings.Lines(got.stdout)) {
		if r := parseResult(t, line); *r.Cost != float64(i+1) || strings.Count(got.stdout, "\n") != 3 {
			t.Errorf("got\n%s", got.stdout)
		}
	}
	capcover(t, threeGraphs, "solve", "-", "-k", "1").want(t, exitOK, "standard input#1", "standard input#3")
	capcover(t, threeGraphs, "solve", "-", "-k", "1", "-o", filepath.Join(t.TempDir(), "a.svg")).want(t, exitBadInput, "--graph N chooses one")
}

func TestTheExitStatusOfManySolves(t *testing.T) {
	enterFolderOf(t, map[string]string{"a.txt": triangle, "b.json": "{", "c.txt": triangle + "a d\nb d\n", "kept.csv": "old"})
	const limits = " -k 1 --max-copies 1 --table csv"
	wantRows(t, solveWith(t, "c.txt a.txt"+limits).want(t, exitInfeasible).stdout, "file status cost", "c.txt,infeasible,", "a.txt,optimal,3")
	wantRows(t, solveWith(t, "c.txt b.json a.txt"+limits).want(t, exitBadInput, "capcover: b.json").stdout, "status", "infeasible", "failed", "optimal")
	if got := solveWith(t, "b.json -k 1..5 -o kept.csv").want(t, exitBadInput); got.stdout != "" || strings.Count(got.stderr, "\n") != 1 || contents(t, "kept.csv") != "old" {
		t.Errorf("a bad file gave %+v, and left %q", got, contents(t, "kept.csv"))
	}
}

func TestManySolvesWithoutHiGHSKeepTheirCovers(t *testing.T) {
	enterFolderOf(t, map[string]string{"a.txt": hardGraph(), "broken.so": "no library"})
	got := solveWith(t, "a.txt -k 20..21 --formulation tight --highs broken.so --covers out --table csv").want(t, exitNoHiGHS)
	wantRows(t, got.stdout, "status cover_file", "feasible,out/a.txt.k20.cover.json", "feasible,out/a.txt.k21.cover.json")
	if told := strings.Count(got.stderr, "capcover: "+highs.ErrFailed.Error()); told != 1 {
		t.Errorf("want one notice of HiGHS in\n%s", got.stderr)
	}
}

func TestBadUsageOfManySolves(t *testing.T) {
	enterFolderOf(t, map[string]string{"in/a.txt": triangle, "in/b.csv": "source,target\na,b\n"})
	for args, want := range map[string]string{
		"-k 8..3": "runs backwards", "-k 1..1001": "at most 1000", "-k 1.5..3": "whole numbers", "-k 3..": "whole numbers",
		"-k 3..unlimited": "whole numbers", "-k nan..3": "whole numbers", "-k -1..3": "negative", "-k 1e17..1e17": "15 digits",
		"--jobs 0": "from 1 up", "--gap 5": "between 0 and 1", "--stats": "for one solve", "--start in/a.txt": "for one solve", "--table xml": "unknown table format",
		"--proof p --formulation tight": "no proof", "--covers in/a.txt": "is a file", "--proof in/a.txt": "is a file", "--covers -": "name of a folder",
		"-o cover.svg": "a table must end in", "-o all.json": "end its name in .jsonl", "-o in/a.txt": "would be overwritten", "-o in/b.csv": "would be overwritten",
	} {
		if got := solveWith(t, "in "+args).want(t, exitBadInput, want); got.stdout != "" || strings.Count(got.stderr, "\n") != 1 {
			t.Errorf("%s: want one line on standard error, got %+v", args, got)
		}
	}
}

func TestSavedFilesHaveSafeNamesAndSpareTheInputs(t *testing.T) {
	const square = `{"nodes": [{"id": 1}, {"id": 2}], "edges": [{"source": 1, "target": 2}]}`
	enterFolderOf(t, map[string]string{
		"in/-a b.txt": triangle, "in/x/y.txt": triangle, "in/x_Y.txt": triangle, "in/z": triangle, "in/z.cover.json": square,
	})
	for range 2 { // a second run must neither read the first one's files, nor add to them
		got := solveWith(t, "in -k 2 --covers in --proof in --table csv -o in/rows.csv -o in/rows.txt -o in/rows.jsonl").want(t, exitOK)
		wantRows(t, got.stdout, "cover_file",
			"in/_a_b.txt.cover.json", "in/x_y.txt.cover.json", "in/x_Y.txt.2.cover.json", "in/z.2.cover.json", "in/z.cover.json.cover.json")
	}
	if contents(t, "in/z.cover.json") != square {
		t.Error("an input was overwritten")
	}
	long := writeFile(t, strings.Repeat("я", 125)+".g6", threeGraphs)
	rows := rowsOf(t, capcover(t, "", "solve", long, "-k", "1..2", "--covers", "new/folder", "--table", "csv").want(t, exitOK).stdout)
	if last := rows[5]["cover_file"]; !strings.HasSuffix(last, "я.g6.graph3.k2.cover.json") || *parseResult(t, contents(t, last)).Cost != 2 {
		t.Errorf("the last file is %s", last)
	}
}

func TestTheTimeLimitIsForEachSolve(t *testing.T) {
	enterFolderOf(t, map[string]string{"a.txt": hardGraph(), "b.txt": triangle})
	for _, jobs := range []string{"1", "2"} { // with two, the second ends first
		got := solveWith(t, "a.txt b.txt -k unlimited --time-limit 1 --proof proofs --table csv --jobs "+jobs).want(t, exitOK)
		wantRows(t, got.stdout, "file status", "a.txt,feasible", "b.txt,optimal")
	}
}

func TestAnInterruptLosesNoSolve(t *testing.T) {
	enterFolderOf(t, map[string]string{"in/a.txt": hardGraph(), "in/b.txt": branchingGraph(t), "in/c.txt": triangle})
	ctx, interrupt := context.WithCancel(t.Context())
	go func() {
		defer interrupt()
		for ; ctx.Err() == nil; time.Sleep(5 * time.Millisecond) {
			if rows, _ := os.ReadFile("rows.csv"); strings.Contains(string(rows), "c.txt") {
				return
			}
		}
	}()
	args := strings.Fields("solve in -k unlimited --jobs 2 --covers out --proof out --table csv -o rows.csv -o page.html")
	got := capcoverIn(ctx, "", args...).want(t, exitInterrupted)
	for _, table := range []string{got.stdout, contents(t, "rows.csv")} {
		wantRows(t, table, "file status note", "in/a.txt,feasible,interrupted", "in/b.txt,optimal,", "in/c.txt,optimal,")
	}
	capcover(t, "", "verify", "in/a.txt", "out/a.txt.cover.json", "-k", "unlimited", "--proof", "out/a.txt.proof.gz").want(t, exitOK)
	if page := contents(t, "page.html"); !strings.Contains(page, "3 solves: 2 optimal, 1 feasible") {
		t.Errorf("the page is\n%s", page)
	}
}

func TestASavedCoverOfAnotherFileIsKept(t *testing.T) {
	inputs, covers := []string{writeFile(t, "net.txt", triangle), writeFile(t, "net.txt", "a b\n")}, t.TempDir()
	if runtime.GOOS == "linux" { // where a name need not be UTF-8
		inputs = append(inputs, writeFile(t, "x\xff.txt", triangle))
	}
	for _, input := range slices.Repeat(inputs, 2) {
		capcover(t, "", "solve", input, "-k", "2", "--covers", covers).want(t, exitOK)
	}
	if saved, _ := os.ReadDir(covers); len(saved) != len(inputs) {
		t.Errorf("got %v, want a cover for each file", saved)
	}
}

func TestAFailedRowNamesItsFileOnce(t *testing.T) {
	enterFolderOf(t, map[string]string{"a.txt": triangle, "b.txt": "a b\nc\n", "sites.csv": "id,capacity\na,-1\n"})
	notes := func(args string) string {
		return rowsOf(t, solveWith(t, args+" -k 2 --table csv").want(t, exitBadInput).stdout)[0]["note"]
	}
	if own, other := notes("b.txt"), notes("a.txt --vertices sites.csv"); !strings.HasPrefix(own, "line 2: ") || !strings.Contains(other, "sites.csv") {
		t.Errorf("got the notes %q and %q", own, other)
	}
}
