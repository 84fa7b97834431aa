package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/capcover/capcover/internal/testkit/highstest"
)

func TestRenderKeepsWhatAResultSays(t *testing.T) {
	highstest.Library(t)
	for _, command := range []string{"solve - -k 2 --formulation subset", "solve - -k 2", "approx - -k 2", "solve - -k 0"} {
		folder, words := t.TempDir(), strings.Fields(command)
		first, again := filepath.Join(folder, "first.json"), filepath.Join(folder, "again.json")
		want := capcover(t, triangle, append(words, "--json", "-o", first)...).stdout
		capcover(t, triangle, "render", "-", first, "-k", words[3], "-o", again).want(t, exitOK)
		if got, err := os.ReadFile(again); err != nil || string(got) != want {
			t.Errorf("after %s, render wrote\n%s%v\nwant\n%s", command, got, err, want)
		}
	}
}

func TestRenderRefusesWhatIsNoResultOfTheInstance(t *testing.T) {
	result, page := filepath.Join(t.TempDir(), "result.json"), filepath.Join(t.TempDir(), "page.html")
	capcover(t, triangle, "solve", "-", "-k", "2", "-o", result).want(t, exitOK)
	capcover(t, triangle, "render", "-", result, "-k", "1", "-o", page).want(t, exitCheckFailed, "is invalid", "--capacity 2")
	capcover(t, triangle, "render", "-", monitors, "-k", "2", "-o", page).want(t, exitBadInput, "use verify -o")
	capcover(t, triangle, "render", "-", result, "-k", "2").want(t, exitBadInput, "-o is missing")
	if _, err := os.Stat(page); err == nil {
		t.Error("a page was written")
	}
}

func TestRenderCallsNoUnseenProofChecked(t *testing.T) {
	result := writeFile(t, "result.json", `{"format": "capcover/1", "status": "optimal", "lower_bound": 3, "proof": "proof-file", "copies": {"a": 2, "b": 1}}`)
	summary := filepath.Join(t.TempDir(), "summary.txt")
	if capcover(t, triangle, "render", "-", result, "-k", "2", "-o", summary).want(t, exitOK); strings.Contains(contents(t, summary), "checked") {
		t.Errorf("got\n%s", contents(t, summary))
	}
}

func TestRenderRefusesAClaimThatIsNotForTheInstance(t *testing.T) {
	page := filepath.Join(t.TempDir(), "page.html")
	for want, fields := range map[string]string{
		"--capacity 1":     `"proof": "highs", "input": {"name": "triangle", "flags": ["--capacity", "1"]}`,
		"no kind of proof": `"proof": "certificate (checked in exact arithmetic)"`,
	} {
		result := writeFile(t, "result.json", `{"format": "capcover/1", "status": "optimal", "copies": {"a": 1, "b": 1, "c": 1}, `+fields+"}")
		capcover(t, triangle, "render", "-", result, "-k", "2", "-o", page).want(t, exitCheckFailed, want)
	}
}

func TestRenderPrefersWhatItProvesToTheFilesWord(t *testing.T) {
	result := writeFile(t, "result.json", `{"format": "capcover/1", "status": "feasible", "proof": "my word", "copies": {"a": 2, "b": 1}}`)
	output := filepath.Join(t.TempDir(), "again.json")
	capcover(t, triangle, "render", "-", result, "-k", "2", "--weight", "0", "-o", output).want(t, exitOK)
	if r := parseResult(t, contents(t, output)); r.Status != "optimal" || r.Proof != "certificate" {
		t.Errorf("got %+v", r)
	}
}
