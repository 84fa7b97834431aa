package main

import (
	"bytes"
	"context"
	"path/filepath"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/highstest"
)

// compareWith runs compare with one more method. Flags must come first.
func compareWith(ctx context.Context, mine func(context.Context, *instance.Instance) (instance.Result, error), args ...string) transcript {
	var stdout, stderr bytes.Buffer
	app := &cli.App{Commands: []*cli.Command{compareCommand(crosscheck.Method{Name: "mine", Run: mine})}, Writer: &stdout, ErrWriter: &stderr}
	status := exitStatus(ctx, app.RunContext(ctx, append([]string{"capcover", "compare"}, args...)))
	return transcript{status, stdout.String(), stderr.String()}
}

func TestCompareTheExample(t *testing.T) {
	highstest.Library(t)
	for extension, format := range map[string]string{".txt": "text", ".csv": "csv", ".md": "markdown", ".jsonl": "json"} {
		output := filepath.Join(t.TempDir(), "table"+extension)
		got := capcover(t, "", "compare", backbone, "--vertices", sites, "--table", format, "-o", output).
			want(t, exitOK, "exact", "89", "lp-bound", "primal-dual", "lp-rounding", "greedy", "is on a cycle")
		if saved := contents(t, output); saved != got.stdout || strings.Contains(saved, "mean") {
			t.Errorf("%s: saved\n%s", format, saved)
		}
	}
	capcover(t, triangle, "compare", "-", "-k", "2", "--json", "--prune").want(t, exitOK, `"file": "standard input", "method": "greedy+prune"`)
	capcover(t, "", "compare", backbone, "-k", "1", "--max-copies", "1").want(t, exitInfeasible, "infeasible", "encloses")
}

func TestCompareGoesOnPastABadFile(t *testing.T) {
	highstest.Library(t)
	output := filepath.Join(t.TempDir(), "table.csv")
	got := capcover(t, "", "compare", backbone, "absent\x1b[2J.txt", writeFile(t, "twice.txt", "a b\nb a\n"), "-k", "2", "-o", output).
		want(t, exitBadInput, "not compared", "twice.txt: optimum 1", "twice.txt: merged", "worst ratio")
	if saved := contents(t, output); strings.Count(saved, ",exact,optimal,") != 2 || strings.Contains(got.stdout+got.stderr+saved, "\x1b") {
		t.Errorf("got %+v and saved\n%s", got, saved)
	}
	before := contents(t, output)
	if capcover(t, "", "compare", backbone, "absent.txt", "-o", output).want(t, exitBadInput, "--capacity"); contents(t, output) != before {
		t.Error("a run with no rows replaced the table")
	}
}

func TestCompareCatchesALie(t *testing.T) {
	highstest.Library(t)
	liar := func(_ context.Context, in *instance.Instance) (instance.Result, error) {
		r, err := approx.PrimalDual(in)
		r.Guarantee = 1.1
		return r, err
	}
	compareWith(t.Context(), liar, "--vertices", sites, backbone, "absent.txt").want(t, exitCheckFailed, "more than 1.1 times 89", "summary")
}

func TestCompareKeepsRowsWhenInterrupted(t *testing.T) {
	highstest.Library(t)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	calls := 0
	interrupter := func(_ context.Context, in *instance.Instance) (instance.Result, error) {
		if calls++; calls == 2 {
			interrupt()
		}
		return approx.Greedy(in)
	}
	output := filepath.Join(t.TempDir(), "table.csv")
	folder, page := graphFolder(t, "a.txt", "b.txt", "c.txt"), filepath.Join(t.TempDir(), "report.html")
	compareWith(ctx, interrupter, "-k", "2", "-o", output, "-o", page, folder).want(t, exitInterrupted, "not run", "unfinished: interrupted", "summary")
	if saved := contents(t, page); !strings.Contains(saved, "b.txt") || !strings.Contains(saved, "</html>") {
		t.Errorf("saved the page\n%s", saved)
	}
	if saved := contents(t, output); strings.Count(saved, ",exact,optimal,") != 1 || strings.Count(saved, ",mine,feasible,") != 2 {
		t.Errorf("saved\n%s", saved)
	}
	capcover(t, "", "summarize", output).want(t, exitInterrupted, "b.txt: its comparison was interrupted")
	got := compareWith(t.Context(), interrupter, "-k", "2", "-o", output, "--resume", folder).want(t, exitOK)
	if saved := contents(t, output); calls != 4 || strings.Count(saved, ",exact,optimal,") != 3 || strings.Contains(saved+got.stdout, "not run") {
		t.Errorf("after %d calls, saved\n%s", calls, saved)
	}
}

func TestCompareWithoutHiGHS(t *testing.T) {
	broken := writeFile(t, "libhighs.so", "no library")
	output := filepath.Join(t.TempDir(), "table.jsonl")
	args := []string{"compare", backbone, "--vertices", sites, "-o", output, "--resume"}
	capcover(t, "", append(args, "--highs", broken)...).want(t, exitNoHiGHS, "primal-dual  feasible", "lp-bound     failed", "libhighs.so")
	capcover(t, "", "summarize", output).want(t, exitNoHiGHS, "HiGHS was missing")
	highstest.Library(t)
	capcover(t, "", args...).want(t, exitOK, "lp-bound     bound")
}

func TestCompareBadUsage(t *testing.T) {
	input := writeFile(t, "triangle.txt", triangle)
	table := writeFile(t, "edges.csv", "source,target\na,b\n")
	for want, args := range map[string][]string{
		"FILE is missing":          {},
		"unknown table format":     {backbone, "--table", "xml"},
		"disagree":                 {backbone, "--table", "csv", "--json"},
		"must end in":              {backbone, "-o", "table.doc"},
		"would be overwritten":     {input, "-o", input},
		"is negative":              {backbone, "--threads", "-1"},
		"absent.txt":               {"absent.txt"},
		"from 1 up":                {backbone, "--jobs", "0"},
		"--resume needs -o":        {backbone, "--resume", "-o", "table.txt"},
		"has no file to read":      {t.TempDir()},
		"triangle.txt is an input": {filepath.Dir(input), "-o", input},
		"edges.csv is an input":    {filepath.Dir(table), "-o", table},
	} {
		if got := capcover(t, "", append([]string{"compare", "-k", "2"}, args...)...).want(t, exitBadInput, want); got.stdout != "" {
			t.Errorf("%v: printed %s", args, got.stdout)
		}
	}
}
