package main

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func generated(t *testing.T, args string) transcript {
	t.Helper()
	return capcover(t, "", strings.Fields("generate "+args)...)
}

func TestGenerateEveryFamily(t *testing.T) {
	for args, want := range map[string]string{
		"random 10 20":                 `"vertices":10,"edges":20`,
		"preferential-attachment 10 3": `"vertices":10,"edges":21`,
		"grid 3 4":                     `"vertices":12,"edges":17`,
		"complete 5":                   `"vertices":5,"edges":10`,
		"tree 9":                       `"vertices":9,"edges":8`,
		"path 9":                       `"degree":{"min":1,"max":2}`,
		"star 9":                       `"degree":{"min":1,"max":8}`,
		"hypergraph 4 30 3..4":         `"vertices":4,"edges":30`,
		"gap-chain 7":                  `"capacity":{"min":1,"max":7}`,
		"partition-star 3 1 1 2 2":     `"vertices":6,"edges":5`,
		"--weight 2..4 path 99":        `"weight":{"min":2,"max":4}`,
		"path 99 -k 5..6":              `"capacity":{"min":5,"max":6}`,
		"path 99 --demand 0.1..0.3":    `"demand":{"min":0.1,"max":0.3}`,
		"path 9 -k unlimited -o -":     `"capacity":{"min":"unlimited","max":"unlimited"}`,
		"path 9 --to csv":              `"csv"`,
		"path 9 --to edgelist":         `"edgelist"`,
	} {
		t.Run(args, func(t *testing.T) {
			capcover(t, generated(t, args).want(t, exitOK).stdout, "info", "-", "--json").want(t, exitOK, want)
		})
	}
}

func TestGenerateFollowsItsSeed(t *testing.T) {
	withSeed := func(seed string) string { return generated(t, "random 30 60 --seed "+seed).want(t, exitOK).stdout }
	if first := withSeed("1"); first != withSeed("1") || first == withSeed("2") {
		t.Error("the output is not decided by the seed")
	}
}

func TestGenerateToAFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "chain.json.gz")
	if got := capcover(t, "", "generate", "gap-chain", "10", "-o", path).want(t, exitOK); got.stdout != "" {
		t.Errorf("printed %s", got.stdout)
	}
	if r := parseResult(t, capcover(t, "", "approx", path, "--json").want(t, exitOK).stdout); *r.Cost != 3010 {
		t.Errorf("primal-dual pays %v on the saved chain", *r.Cost)
	}
}

func TestGenerateKeepsTheOldFile(t *testing.T) {
	path := writeFile(t, "old.txt", triangle)
	capcover(t, "", "generate", "path", "5", "-k", "3", "-o", path).want(t, exitBadInput, "cannot hold the capacity", "JSON")
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	capcoverIn(ctx, "", "generate", "path", "5", "-o", path).want(t, exitInterrupted)
	if files, _ := os.ReadDir(filepath.Dir(path)); contents(t, path) != triangle || len(files) != 1 {
		t.Errorf("the folder has %v, and the file %q", files, contents(t, path))
	}
}

func TestGenerateRefuses(t *testing.T) {
	for args, want := range map[string]string{
		"":                            "FAMILY is missing; choose from random, ",
		"ring 5":                      `unknown family "ring"`,
		"random 5":                    "EDGES is missing",
		"path 5 6":                    `"6" is one argument too many`,
		"partition-star":              "NUMBER... is missing",
		"partition-star 1 x":          `"x" is not a whole number`,
		"random 5 11":                 "at most 10 edges",
		"grid 2.5 2":                  `"2.5" is not a whole number`,
		"tree 99999999999999999999":   "is too large",
		"hypergraph 5 5 many":         `"many" is not a number or a range`,
		"path 5 --weight 1-9":         `--weight "1-9" is not a number or a range`,
		"path 5 --demand 9..1":        "demand 9..1 runs backwards",
		"gap-chain 10 -k 3":           "--capacity does not apply to gap-chain",
		"path 5 --to metis":           `cannot write the format "metis"`,
		"path 5 -o missing/path.json": "cannot write missing/path.json",
		"path 5 -o path.pdf":          "end its name in one of .json",
	} {
		if got := generated(t, args).want(t, exitBadInput, want); got.stdout != "" {
			t.Errorf("%s: printed %s", args, got.stdout)
		}
	}
}
