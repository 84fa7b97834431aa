package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const fakeVariable = "CAPCOVER_BENCHMARK_FAKE"

// TestMain lets the test binary stand in for capcover and for peers.
func TestMain(m *testing.M) {
	if os.Getenv(fakeVariable) == "" {
		os.Exit(m.Run())
	}
	switch args := os.Args[1:]; {
	case args[0] == "info" && !slices.Contains(args, "--threads"):
		fmt.Println(`{"demand": {"min": 1, "max": 4}}`)
	case args[0] == "solve" && slices.Contains(args, "textbook"):
		fmt.Println(`{"status": "unknown", "cost": null, "lower_bound": 0, "copies": []}`)
		os.Exit(exitNoCoverYet)
	case args[0] == "solve" && slices.Contains(args, "--proof"):
		_ = os.WriteFile(args[slices.Index(args, "--proof")+1], make([]byte, 2e6), 0o600)
		fmt.Println(`{"status": "optimal", "cost": 10, "lower_bound": 10, "copies": []}`)
	case args[0] == "verify" && !slices.Contains(args, "-k"):
	case args[0] == "solve":
		fmt.Println(`{"status": "feasible", "cost": 10, "lower_bound": 9, "gap": 0.1, "proof": "highs", "copies": []}`)
	case args[0] == "peer":
		fmt.Printf("banner\n"+`{"status": "optimal", "cost": 10, "lower_bound": 10, "seconds": %s}`+"\n", args[2])
	default:
		fmt.Fprintln(os.Stderr, "out of order")
		os.Exit(2)
	}
}

// setUp moves to a folder with one instance and the fake on the path, as fake.exe.
func setUp(t *testing.T) {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	program, err := os.ReadFile(self)
	if err != nil {
		t.Fatal(err)
	}
	programs := t.TempDir()
	write(t, filepath.Join(programs, "fake.exe"), string(program))
	t.Setenv("PATH", programs)
	t.Setenv(fakeVariable, "1")
	t.Chdir(t.TempDir())
	write(t, "a b.json.gz", "one")
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o700); err != nil {
		t.Fatal(err)
	}
}

func invoke(t *testing.T, args ...string) (string, error) {
	t.Helper()
	var report strings.Builder
	err := benchmark(t.Context(), append([]string{"-program", "fake.exe", "."}, args...), &report, log.New(io.Discard, "", 0))
	return report.String(), err
}

func TestRunsAreReused(t *testing.T) {
	setUp(t)
	const peer = "-peer=other=fake.exe peer {} {seconds}"
	step := func(file string, wantRuns int, args ...string) string {
		t.Helper()
		report, err := invoke(t, append([]string{"-runs", file}, args...)...)
		text, readErr := os.ReadFile(file)
		if got := strings.Count(string(text), "\n"); err != nil || readErr != nil || got != wantRuns {
			t.Fatalf("%q: %d runs, want %d; errors %v, %v", args, got, wantRuns, err, readErr)
		}
		return report
	}
	step("peers.jsonl", 1, peer, "-only", "other")
	step("own.jsonl", 1, "-only", "capcover")
	step("own.jsonl", 2, peer, "-runs", "peers.jsonl")
	wantLines(t, step("own.jsonl", 2, "-runs", "peers.jsonl", "-only", "none"),
		"| a b | 10.00% | highs |", "| no cover | 20.000 |", "sooner by another solver | a b |", "unequal demands | 10.00% (a b) |")

	step("own.jsonl", 4, "-time-limit", "5s")
	step("own.jsonl", 6, "--", "--threads", "1")
	step("peers.jsonl", 1, peer, "-only", "other", "--", "--threads", "1")
	step("peers.jsonl", 2, peer, "-only", "other", "--", "-k", "5")
	write(t, "a b.json.gz", "another")
	step("own.jsonl", 8)
}

func TestFailedRunIsReportedAndTriedAgain(t *testing.T) {
	setUp(t)
	report, err := invoke(t, "-runs=r.jsonl", "-only=other", "-peer=other=fake.exe broken {}")
	if err == nil {
		t.Error("a failed run is no error")
	}
	wantLines(t, report, "- a b, other: exit status 2: out of order")
	report, err = invoke(t, "-runs=r.jsonl", "-only=other", "-peer=other=fake.exe peer {} 3")
	if err != nil {
		t.Error(err)
	}
	wantLines(t, report, "| 3.000 |")
}

func TestReferenceIsChecked(t *testing.T) {
	setUp(t)
	write(t, "known.tsv", "upper\tinstance\tlower\n12\ta b\t11\n")
	report, err := invoke(t, "-reference", "known.tsv")
	if !errors.Is(err, errContradiction) {
		t.Errorf("got %v, want a contradiction", err)
	}
	wantLines(t, report, "lists 1 of the 1", "a b: the reference has the bound 11, but capcover has a cover of cost 10")
}

func TestBadInputNamesItsCause(t *testing.T) {
	setUp(t)
	write(t, "cut.jsonl", "\n{\"instance\":")
	write(t, "bare.tsv", "instance\tlower\n")
	for args, want := range map[string]string{
		"-only scip":            `no solver is called "scip"`,
		"-peer scip":            "NAME=COMMAND",
		"-peer textbook={}":     "is taken",
		"-time-limit 0s":        "must be positive",
		"-runs cut.jsonl":       "cut.jsonl, line 2",
		"-reference bare.tsv":   "needs the columns",
		"-- --formulation=lp":   "the benchmark sets it",
		".":                     "would both be called",
		"-runs r.jsonl -runs x": "open x",
	} {
		if _, err := invoke(t, strings.Fields(args)...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", args, err, want)
		}
	}
}

func TestFlagsThatOnlySteerASolveAreNoInputFlags(t *testing.T) {
	opts, err := parseOptions(strings.Fields(". -- --start plan.csv -k 3 --proof=p.gz --stats"), io.Discard)
	if err != nil || !slices.Equal(opts.inputFlags, []string{"-k", "3"}) {
		t.Errorf("got %q and %v", opts.inputFlags, err)
	}
}

func TestAnInterruptIsNotCalledAHang(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if r := measure(ctx, options{program: "capcover"}, ours, instanceFile{}, t.TempDir()); r.Error != context.Canceled.Error() {
		t.Errorf("got %q", r.Error)
	}
}

func TestOnlyVerifiedProofsCount(t *testing.T) {
	setUp(t)
	if report, err := invoke(t, "-proofs"); err != nil || !strings.Contains(report, "| 1 of 1 |") || !strings.Contains(report, "2.000; 2.0") {
		t.Errorf("got %v and\n%s", err, report)
	}
	if _, err := invoke(t, "-proofs", "--", "-k", "3"); err == nil || !strings.Contains(err.Error(), "verify") {
		t.Errorf("got %v where verify fails", err)
	}
}
