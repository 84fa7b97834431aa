package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/capcover/capcover/internal/testkit/tooltest"
)

// remarksOf runs a command for a program, and sums up each line of its standard error:
// the code, a ! for the final error, and the options.
func remarksOf(t *testing.T, args ...string) (remarks []string) {
	t.Helper()
	t.Setenv(envRemarks, "json")
	for text := range strings.Lines(capcover(t, triangle, args...).stderr) {
		var line struct {
			Code  string
			Error bool
			Parts []json.RawMessage
		}
		if err := json.Unmarshal([]byte(text), &line); err != nil {
			t.Fatalf("%v in %q", err, text)
		}
		if line.Error {
			line.Code += "!"
		}
		for _, part := range line.Parts {
			var option struct{ Option string }
			if json.Unmarshal(part, &option) == nil {
				line.Code += " " + option.Option
			}
		}
		remarks = append(remarks, line.Code)
	}
	return remarks
}

func TestRemarksForAProgram(t *testing.T) {
	whole := writeFile(t, "whole.json", `{"assignment": ["a", "b", "c"]}`)
	partial := writeFile(t, "partial.json", `{"assignment": [{"edge": ["a", "b"], "to": "a"}]}`)
	claim := writeFile(t, "claim.json", `{"format": "capcover/1", "status": "optimal", "proof": "highs", "assignment": ["a", "b", "c"]}`)
	other := writeFile(t, "other.json", `{"format": "capcover/1", "input": {"flags": ["--drop-loops", "--capacity", "2"]}, "assignment": ["a"]}`)
	page, lp := writeFile(t, "page.html", ""), writeFile(t, "model.lp", "")
	for _, c := range []struct{ args, want []string }{
		{[]string{"solve", "--json", "--start", whole}, []string{"understood", "start", "changes"}},
		{[]string{"solve", "--json", "--start", partial}, []string{"understood", "partial-start", "partial-start", "changes"}},
		{[]string{"render", claim, "-o", page}, []string{"understood", "unchecked"}},
		{[]string{"render", other, "-o", page}, []string{"understood", "general! drop-loops capacity"}},
		{[]string{"solve", "--time-limit", "soon"}, []string{"bad-option! time-limit"}},
		{[]string{"solve", "--threads", "1.5"}, []string{"bad-option! threads"}},
		{[]string{"solve", "--seed", "-1"}, []string{"bad-option! seed"}},
		{[]string{"solve", "--gap", "small"}, []string{"bad-option! gap"}},
		{[]string{"solve", "--weight", "x", "--max-copies", "y"}, []string{"bad-option! weight max-copies"}},
		{[]string{"approx", "--algorithm", "tree"}, []string{"understood", "general!"}},
		{[]string{"verify", whole, "--proof", whole + ".absent"}, []string{"understood", "unreadable!"}},
		{[]string{"export", "--relax", "--start", "x.sol"}, []string{"bad-option! start relax"}},
		{[]string{"export", "-o", lp, "--names", lp}, []string{"bad-option! output names"}},
		{[]string{"stress", "--algorithm", "greedy", "--demands"}, []string{"bad-option! demands"}},
		{[]string{"stress"}, []string{"bad-option! algorithm serve run"}},
	} {
		if got := remarksOf(t, slices.Insert(c.args, 1, "-", "-k", "1")...); !slices.Equal(got, c.want) {
			t.Errorf("%q: got %q, want %q", c.args, got, c.want)
		}
	}
}

func TestAUsersProgramIsNotAskedForJSONRemarks(t *testing.T) {
	t.Setenv(envRemarks, "json")
	program := tooltest.Program(t, "sh") + ` -c 'echo "it has <$` + envRemarks + `>" >&2; exit 1'`
	capcover(t, triangle, "stress", "-", "-k", "1", "--run", program).want(t, exitCheckFailed, "it has <>", `{"code":"understood"`)
}

func TestOnlyAClosedPipeNeedsNoWords(t *testing.T) {
	pipe := &os.PathError{Op: "write", Path: "a\nb", Err: syscall.EPIPE}
	for err, want := range map[error]bool{
		pipe: true, errors.Join(pipe, fmt.Errorf("again: %w", pipe)): true, exitError{status: exitInfeasible}: true,
		errors.Join(pipe, os.ErrPermission): false, fmt.Errorf("%w and %w", os.ErrPermission, pipe): false, exitError{exitNoHiGHS, os.ErrNotExist}: false,
	} {
		if got := needsNoWords(err); got != want {
			t.Errorf("%q: got %t", err, got)
		}
	}
}
