package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/capcover/capcover/internal/testkit/highstest"
	"github.com/capcover/capcover/internal/testkit/tooltest"
)

func TestCompareOwnCovers(t *testing.T) {
	highstest.Library(t)
	graph, good := writeFile(t, "triangle.txt", triangle), writeFile(t, "a=b, c.json", `{"copies": {"a": 1, "b": 1}}`)
	compare := []string{"compare", graph, "-k", "2", "--table", "csv", "--cover", "good=" + good, "--cover"}
	capcover(t, `{"assignment": ["a", "b", "c"]}`, append(compare, "dear=-")...).want(t, exitOK, ",good,feasible,2,", ",dear,feasible,3,")
	capcover(t, `{"copies": {"a": 1}}`, append(compare, "short=-")...).want(t, exitCheckFailed, ",good,feasible,2,", ",short,failed,", "no end of edge 2")
	capcover(t, `{"copies"`, append(compare, "cut=-")...).want(t, exitCheckFailed, ",cut,failed,")
}

func TestCompareASolversCover(t *testing.T) {
	highstest.Library(t)
	folder := t.TempDir()
	start := filepath.Join(folder, "start.sol")
	capcover(t, "", "export", backbone, "-k", "3", "--formulation", "tight", "-o", filepath.Join(folder, "model.lp"), "--start", start).want(t, exitOK)
	capcover(t, "", "compare", backbone, "-k", "3", "--table", "csv", "--cover", "solver="+start, "--cover-formulation", "tight").want(t, exitOK, ",solver,feasible,")
}

func TestCompareOwnPrograms(t *testing.T) {
	highstest.Library(t)
	tooltest.Program(t, "sh")
	capcover(t, triangle, "compare", "-", "-k", "2", "--table", "csv",
		"--run", `mine=echo '{"copies": {"a": 1, "b": 1}, "guarantee": 1.5}'`,
		"--run", `words=sh -c 'printf "[%s]" "$@" >&2; exit 4' sh "a b" '' $HOME * c\ d`,
	).want(t, exitCheckFailed, ",mine,feasible,2,", ",1.5,yes,", ",words,failed,", "exit status 4: [a b][][$HOME][*][c d]")
}

func TestOwnMethodsBadUsage(t *testing.T) {
	tooltest.Program(t, "echo")
	cover := writeFile(t, "cover.txt", "{}")
	for want, args := range map[string][]string{
		"not NAME=COMMAND":     {backbone, "--run", "echo mine --seed=1"},
		"not NAME=SOLUTION":    {backbone, "--cover", cover},
		"cannot run":           {backbone, "--run", "mine=no-such-program {}"},
		"{} is for --run":      {backbone, "--serve", "mine=echo {}"},
		"needs --json":         {backbone, "--serve", "mine=-"},
		"no file can be -":     {"-", "--json", "--serve", "mine=-"},
		"when the command is":  {backbone, "--json", "--serve", "mine=-", "--cover", "other=-"},
		"open quote":           {backbone, "--run", "mine=echo 'a"},
		"needs a shell":        {backbone, "--run", "mine=echo {} | cat"},
		"command is empty":     {backbone, "--run", "mine= "},
		`named "exact"`:        {backbone, "--run", "exact=echo"},
		"absent.json":          {backbone, "--cover", "mine=absent.json"},
		"to one instance":      {backbone, monitors, "--cover", "mine=" + cover},
		"one at a time":        {filepath.Dir(backbone), "--cover", "mine=" + cover},
		"only one file":        {"-", "--cover", "mine=-"},
		"would be overwritten": {backbone, "--cover", "mine=" + cover, "-o", cover},
	} {
		if got := capcover(t, "", append([]string{"compare", "-k", "2"}, args...)...).want(t, exitBadInput, want); got.stdout != "" {
			t.Errorf("%v: printed %s", args, got.stdout)
		}
	}
}

func TestToGiveUpIsAFailure(t *testing.T) {
	highstest.Library(t)
	capcover(t, `{"status": "unknown"}`, "compare", backbone, "-k", "2", "--cover", "mine=-").want(t, exitCheckFailed, "neither a cover nor a bound")
}

func TestCompareRunsOnlyTheChosenMethods(t *testing.T) {
	highstest.Library(t)
	enterFolderOf(t, map[string]string{"a.txt": triangle, "b.txt": triangle, "mine.json": `{"copies": {"a": 1, "b": 1}}`})
	compare := func(args string) transcript {
		return capcover(t, "", strings.Fields("compare a.txt -k 2 --table csv "+args)...)
	}
	for args, want := range map[string]string{
		"--methods exact":                         "exact",
		"--methods Greedy,lp-bound,greedy":        "exact lp-bound greedy",
		"--methods greedy,tree+prune --prune":     "exact tree+prune greedy+prune",
		"--methods greedy --cover mine=mine.json": "exact greedy mine",
	} {
		wantRows(t, compare(args).want(t, exitOK).stdout, "method", strings.Fields(want)...)
	}
	compare("--methods gredy").want(t, exitBadInput, `unknown method "gredy": the methods are exact, lp-bound, primal-dual`)
	compare("--methods greedy,").want(t, exitBadInput, "not a list of names")

	compare("--methods greedy -o rows.csv").want(t, exitOK)
	compare("--methods search -o rows.csv --resume").want(t, exitBadInput, "has greedy and lacks search", "the same --methods")
	compare("b.txt --methods exact,greedy -o rows.csv --resume").want(t, exitOK, "already holds 1")
	capcover(t, "", "summarize", "rows.csv", "--table", "csv").want(t, exitOK, "b.txt,greedy,", "mean,,greedy,")
}
