package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/capcover/capcover/internal/testkit/highstest"
	"github.com/capcover/capcover/internal/testkit/tooltest"
)

func TestSummarizeJoinsOutputs(t *testing.T) {
	t.Chdir(graphFolder(t, "a.txt", "b.txt", "out/log.txt"))
	capcover(t, "", "compare", "a.txt", "-k", "2", "-o", "out/1.csv").want(t, exitOK)
	capcover(t, "", "compare", "b.txt", "./a.txt", "-k", "2", "-o", "out/2.jsonl").want(t, exitOK)
	for range 2 {
		capcover(t, "", "summarize", "out", "-o", "out/all.csv").want(t, exitOK, "./a.txt: optimum 2", "left out 1 repeat", "summary")
		wantInstances(t, contents(t, "out/all.csv"), "./a.txt", "b.txt")
	}
	piped := capcover(t, triangle, "compare", "-", "-k", "2", "--table", "csv", "--prune").want(t, exitOK).stdout
	got := capcover(t, piped+contents(t, "out/2.jsonl")+piped, "summarize", "-", "--json").want(t, exitOK, "over different instances")
	wantInstances(t, got.stdout, "standard input", "b.txt", "./a.txt", "standard input")

	capcover(t, "", "summarize", "a.txt", "out/1.csv").want(t, exitBadInput, "a.txt: line 1: it is not")
	capcover(t, "", "summarize", "-").want(t, exitBadInput, "holds no rows")
	capcover(t, "", "summarize", "out/1.csv", "-o", "out/1.csv").want(t, exitBadInput, "would be overwritten")
}

func TestSummarizeTellsInstancesOfOneNameApart(t *testing.T) {
	t.Chdir(graphFolder(t, "a.txt", "b.txt"))
	rows := func(capacity string) string {
		return capcover(t, "", "compare", "a.txt", "-k", capacity, "--json").want(t, exitOK).stdout
	}
	capcover(t, rows("1")+rows("2")+rows("1"), "summarize", "-", "-o", "all.csv").
		want(t, exitOK, "a.txt: optimum 3", "a.txt: optimum 2", "different instances have one name", "left out 1 repeat")
	capcover(t, "", "compare", "b.txt", "-k", "2", "--resume", "-o", "all.csv").want(t, exitOK)
	wantInstances(t, contents(t, "all.csv"), "a.txt", "a.txt", "b.txt")
}

func TestSummarizeAfterGNUParallel(t *testing.T) {
	parallel, program := tooltest.Program(t, "parallel"), filepath.Join(t.TempDir(), "capcover")
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-o", program, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	t.Chdir(graphFolder(t, "in/a b.txt", "in/c'd.txt"))
	put(t, "in/bad.json", "{")
	put(t, "in/many.g6", threeCliques)
	files, err := filepath.Glob("in/*")
	if err = errors.Join(err, os.Mkdir("out", 0o700)); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), parallel, append([]string{
		"--jobs", "2", "--quote", program, "compare", "{}", "-k", "2", "--threads", "1", "--table", "csv", "-o", "out/{/}.jsonl", ":::",
	}, files...)...)
	command.Env = append(os.Environ(), "HOME="+t.TempDir(), "CAPCOVER_HIGHS="+highstest.Library(t).Path())
	printed, err := command.Output()
	if exit, failed := errors.AsType[*exec.ExitError](err); !failed || exit.ExitCode() != 1 { // it counts the failed jobs
		t.Fatalf("got %v, want one failed job", err)
	}

	want := parseRows(t, capcover(t, "", "compare", "in", "-k", "2", "--threads", "1", "--json").want(t, exitBadInput).stdout)
	joined := capcover(t, "", "summarize", "out", "--json").want(t, exitBadInput, "in/bad.json", `"instances": 5`).stdout
	if len(want) != 6 || !reflect.DeepEqual(parseRows(t, joined), want) {
		t.Errorf("got\n%s\nwant %+v", joined, want)
	}
	got := capcover(t, string(printed), "summarize", "-").want(t, exitBadInput, "bad.json: not compared")
	if strings.Count(got.stdout, ": optimum ") != 5 {
		t.Errorf("got\n%s", got.stdout)
	}
}

func TestSummarizeReplacesOnlyAnOldSummaryInItsFolder(t *testing.T) {
	highstest.Library(t)
	folder := t.TempDir()
	first, all := filepath.Join(folder, "first.csv"), filepath.Join(folder, "all.csv")
	capcover(t, "", "compare", backbone, "-k", "2", "-o", first).want(t, exitOK)
	capcover(t, triangle, "compare", "-", "-k", "2", "-o", filepath.Join(folder, "second.csv")).want(t, exitOK)
	rows := contents(t, first)
	if capcover(t, "", "summarize", folder, "-o", first).want(t, exitBadInput, "would be overwritten"); contents(t, first) != rows {
		t.Error("an input was replaced")
	}
	for range 2 {
		capcover(t, "", "summarize", folder, "-o", all).want(t, exitOK)
	}
}
