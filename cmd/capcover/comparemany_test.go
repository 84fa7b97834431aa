package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/highstest"
	"github.com/capcover/capcover/report"
)

const threeCliques = "Bw\nC~\nD~{\n" // graph6 for the cliques of 3, 4 and 5

func put(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// graphFolder returns a new folder with a triangle under each name.
func graphFolder(t *testing.T, names ...string) string {
	t.Helper()
	highstest.Library(t)
	folder := t.TempDir()
	for _, name := range names {
		put(t, filepath.Join(folder, name), triangle)
	}
	return folder
}

// parseRows reads CSV or JSON lines, without the times.
func parseRows(t *testing.T, text string) []crosscheck.Comparison {
	t.Helper()
	comparisons, err := report.ReadComparisons(strings.NewReader(text))
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	for _, c := range comparisons {
		for i := range c.Rows {
			c.Rows[i].Elapsed = 0
		}
	}
	return comparisons
}

func wantInstances(t *testing.T, text string, want ...string) {
	t.Helper()
	var got []string
	for _, c := range parseRows(t, text) {
		got = append(got, filepath.ToSlash(c.Name))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got the instances %q, want %q", got, want)
	}
}

func greedy(_ context.Context, in *instance.Instance) (instance.Result, error) {
	return approx.Greedy(in)
}

func TestCompareAFolder(t *testing.T) {
	t.Chdir(graphFolder(t, "b.txt", "a/z.txt", "-", ".hidden.txt", ".git/x.txt"))
	put(t, "sites.csv", "name,capacity\na,1\nb,2\nc,2\n")
	if err := os.Symlink("..", "a/up"); err != nil {
		t.Fatal(err)
	}
	for range 2 { // the second run finds its outputs in the folder
		got := capcover(t, "", "compare", ".", "./b.txt", "--vertices", "sites.csv", "-o", "rows.csv", "-o", "rows.txt", "--progress").
			want(t, exitOK, "0/3 done", "[====================] 3/3 done, 0 failed\n")
		if saved := contents(t, "rows.txt"); saved != got.stdout {
			t.Errorf("saved\n%s", saved)
		}
		wantInstances(t, contents(t, "rows.csv"), "./-", "a/z.txt", "b.txt")
	}
}

func TestCompareSavesEachInstanceAsItEnds(t *testing.T) {
	t.Chdir(graphFolder(t, "in/a.txt", "in/b.txt", "in/c.txt"))
	var held []int
	watcher := func(ctx context.Context, in *instance.Instance) (instance.Result, error) {
		text, _ := os.ReadFile("rows.csv")
		held = append(held, len(parseRows(t, string(text))))
		return greedy(ctx, in)
	}
	if compareWith(t.Context(), watcher, "-k", "2", "-o", "rows.csv", "in").want(t, exitOK); !slices.Equal(held, []int{0, 1, 2}) {
		t.Errorf("as each instance began, the file held %v", held)
	}
}

func TestConcurrentJobsSaveTheSameRows(t *testing.T) {
	t.Chdir(graphFolder(t))
	const instances, jobs = 12, 3
	for seed := range instances {
		put(t, fmt.Sprintf("in/%02d.json", seed), capcover(t, "", "generate", "random", "24", "70", "-k", "2..5", "--weight", "1..9",
			"--seed", fmt.Sprint(seed)).want(t, exitOK).stdout)
	}
	compareWith(t.Context(), greedy, "--threads", "1", "-o", "one.csv", "in").want(t, exitOK)
	want := parseRows(t, contents(t, "one.csv"))
	for _, threads := range []string{"0", "1", "3"} {
		// The first instance waits for the last to begin, so it ends out of turn.
		var begun, running atomic.Int32
		last := make(chan struct{})
		laggard := func(ctx context.Context, in *instance.Instance) (instance.Result, error) {
			defer running.Add(-1)
			if n := running.Add(1); n > jobs {
				t.Errorf("%d instances ran at once", n)
			}
			switch begun.Add(1) {
			case 1:
				<-last
			case instances:
				close(last)
			}
			return greedy(ctx, in)
		}
		compareWith(t.Context(), laggard, "--jobs", fmt.Sprint(jobs), "--threads", threads, "--progress", "-o", "many.csv", "in").want(t, exitOK)
		if !slices.EqualFunc(parseRows(t, contents(t, "many.csv")), want, func(a, b crosscheck.Comparison) bool {
			return a.Name == b.Name && a.Optimum == b.Optimum && slices.EqualFunc(a.Rows, b.Rows, func(p, q crosscheck.Row) bool { return p.Cost == q.Cost })
		}) {
			t.Errorf("--threads %s: got\n%s\nwant\n%s", threads, contents(t, "many.csv"), contents(t, "one.csv"))
		}
	}
}

func TestResumeSkipsWhatIsHeld(t *testing.T) {
	names := []string{" a.txt", `"a\n"`, "'=a.txt", "=a.txt", "a\n", "a,\"b.txt", "many.g6#2", "é.txt"}
	if os.WriteFile(filepath.Join(t.TempDir(), "\xff"), nil, 0o600) == nil { // not every file system allows it
		names = append(names, "\xfe.txt", "\xff.txt")
	}
	for _, output := range []string{"rows.csv", "rows.jsonl"} {
		folder := graphFolder(t, names...)
		t.Chdir(folder)
		put(t, "many.g6", threeCliques[:7])
		put(t, "bad.json", "{")
		capcover(t, "", "compare", ".", "-k", "2", "--resume", "-o", output).want(t, exitBadInput)
		put(t, "many.g6", threeCliques)
		put(t, "bad.json", `{"nodes": [{"id": "a"}], "edges": []}`)
		got := capcover(t, "", "compare", folder, "-k", "2", "--resume", "-o", output, "--json").want(t, exitOK, fmt.Sprintf(`"instances": %d`, len(names)+4))
		wantInstances(t, got.stdout, filepath.Join(folder, "bad.json"), filepath.Join(folder, "many.g6#3"))
		if saved := parseRows(t, contents(t, output)); len(saved) != len(names)+4 {
			t.Errorf("saved %d instances in\n%s", len(saved), contents(t, output))
		}
	}
}

func TestResumeRedoesWhatHasChanged(t *testing.T) {
	t.Chdir(graphFolder(t, "in/a.txt", "in/c.txt"))
	put(t, "in/b.g6", threeCliques)
	resume := func(flags ...string) []string {
		return append([]string{"compare", "in", "--resume", "-o", "rows.csv", "--json", "--threads", "1"}, flags...)
	}
	capcover(t, "", resume("-k", "1")...).want(t, exitOK)
	capcover(t, "", resume("-k", "5")...).want(t, exitOK, "5 instances have changed")
	fresh := capcover(t, "", "compare", "in", "-k", "5", "--json", "--threads", "1").want(t, exitOK).stdout
	if saved := contents(t, "rows.csv"); !reflect.DeepEqual(parseRows(t, saved), parseRows(t, fresh)) {
		t.Errorf("got\n%s\nwant\n%s", saved, fresh)
	}

	put(t, "in/a.txt", "# the same graph\n"+triangle)
	put(t, "in/b.g6", threeCliques[:6])
	put(t, "in/c.txt", "x y\n")
	wantInstances(t, capcover(t, "", resume("-k", "5")...).want(t, exitOK, "2 instances have changed", "holds 3").stdout, "in/c.txt")
	before := contents(t, "rows.csv")
	wantInstances(t, before, "in/a.txt", "in/b.g6#1", "in/b.g6#2", "in/c.txt")

	if capcover(t, "", resume()...).want(t, exitBadInput, "cannot resume from rows.csv", "--capacity"); contents(t, "rows.csv") != before {
		t.Error("a forgotten flag cost the rows")
	}
}

func TestAnInterruptedResumeKeepsNoRowsOfTheOldInstances(t *testing.T) {
	t.Chdir(graphFolder(t, "in/a.txt", "in/b.txt"))
	compareWith(t.Context(), greedy, "-k", "1", "-o", "rows.csv", "in").want(t, exitOK)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	interrupter := func(ctx context.Context, in *instance.Instance) (instance.Result, error) {
		interrupt()
		return greedy(ctx, in)
	}
	compareWith(ctx, interrupter, "-k", "2", "-o", "rows.csv", "--resume", "in").want(t, exitInterrupted)
	wantInstances(t, contents(t, "rows.csv"), "in/a.txt")
}

func TestResumeChecksAStream(t *testing.T) {
	t.Chdir(graphFolder(t))
	args := []string{"compare", "-", "--format", "graph6", "--resume", "-o", "rows.csv", "--json", "-k"}
	capcover(t, threeCliques[:6], append(args, "2")...).want(t, exitOK)
	wantInstances(t, capcover(t, threeCliques, append(args, "2")...).want(t, exitOK).stdout, "standard input#3")
	before := contents(t, "rows.csv")
	if capcover(t, threeCliques, append(args, "3")...).want(t, exitBadInput, "of another instance"); contents(t, "rows.csv") != before {
		t.Error("the rows were changed")
	}
}

func TestResumeAfterAKill(t *testing.T) {
	t.Chdir(graphFolder(t, "in/a.txt", "in/c.txt"))
	put(t, "in/b.g6", threeCliques)
	for _, output := range []string{"rows.csv", "rows.jsonl"} {
		args := []string{"compare", "in", "-k", "2", "--resume", "-o", output}
		capcover(t, "", args...).want(t, exitOK)
		whole := contents(t, output)
		for cut := len(whole) / 4; cut < len(whole); cut += len(whole) / 7 {
			put(t, output, whole[:cut])
			capcover(t, "", args...).want(t, exitOK, "already holds")
			wantInstances(t, contents(t, output), "in/a.txt", "in/b.g6#1", "in/b.g6#2", "in/b.g6#3", "in/c.txt")
			capcover(t, "", "summarize", output).want(t, exitOK)
		}
	}
}

func TestResumedRowsDecideTheExitStatus(t *testing.T) {
	t.Chdir(graphFolder(t, "a.txt", "b.txt"))
	liar := func(_ context.Context, in *instance.Instance) (instance.Result, error) {
		return instance.Result{Cover: &instance.Cover{Copies: make([]int64, in.NumVertices())}}, nil
	}
	compareWith(t.Context(), liar, "-k", "2", "-o", "lie.csv", "a.txt").want(t, exitCheckFailed)
	compareWith(t.Context(), greedy, "-k", "2", "-o", "lie.csv", "--resume", "b.txt").want(t, exitCheckFailed)
	capcover(t, "", "summarize", "lie.csv").want(t, exitCheckFailed, `a.txt: a check failed: method "mine"`)

	capcover(t, "", "compare", "a.txt", "-k", "0", "-o", "none.jsonl").want(t, exitInfeasible)
	capcover(t, "", "compare", "b.txt", "gone.txt", "-k", "2", "-o", "none.jsonl", "--resume").want(t, exitBadInput)
	capcover(t, "", "compare", "b.txt", "-k", "2", "-o", "none.jsonl", "--resume").want(t, exitInfeasible)
}

func TestResumeLeavesOtherFilesAlone(t *testing.T) {
	t.Chdir(graphFolder(t, "a.txt"))
	pruned := capcover(t, "", "compare", "a.txt", "-k", "2", "--prune", "--json").want(t, exitOK).stdout
	for text, want := range map[string]string{
		"source,target\na,b\n": "line 1: it is not", "notes": "line 1: it is not", `{"type": "row"}`: "line 1: it is not",
		pruned: "has primal-dual+prune", strings.Replace(pruned, `"yes"`, `"maybe"`, 1): `"maybe" under held`,
	} {
		put(t, "rows.jsonl", text)
		capcover(t, "", "compare", "a.txt", "-k", "2", "--resume", "-o", "rows.jsonl").want(t, exitBadInput, "cannot resume from rows.jsonl", want)
		if contents(t, "rows.jsonl") != text {
			t.Errorf("%q was changed", text)
		}
	}
}

func TestAReadmeIsNoInstance(t *testing.T) {
	highstest.Library(t)
	folder := filepath.Dir(writeFile(t, "README.txt", "Benchmark graphs\n"))
	capcover(t, "", "compare", folder, "-k", "2").want(t, exitBadInput, "no file to read")
	capcover(t, "", "compare", backbone, "absent.txt", "-k", "2").want(t, exitBadInput, "1 of 2 could not be compared")
}
