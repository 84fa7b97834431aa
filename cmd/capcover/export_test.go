package main

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/capcover/capcover/internal/testkit/highstest"
)

func TestExportGoesWhereItIsTold(t *testing.T) {
	noHiGHS := writeFile(t, "libhighs.so", "no library")
	exported := func(args ...string) string {
		return capcover(t, triangle, append([]string{"export", "-", "-k", "1", "--highs", noHiGHS}, args...)...).want(t, exitOK).stdout
	}
	for name, args := range map[string][]string{"m.mps": nil, "m.LP": {"--to", "LP"}, "m.mps.gz": {"--gzip", "-o", "-"}, "m.lp.gz": {"--to", "lp", "--gzip"}} {
		path := filepath.Join(t.TempDir(), name)
		if printed := exported("-o", path); printed != "" || contents(t, path) != exported(args...) {
			t.Errorf("%s differs from standard output", name)
		}
	}
	for want, args := range map[string][]string{
		"textbook formulation": nil, "tight formulation": {"--formulation", "tight"},
		"least cost of a cover": {"--formulation", "5.6"}, "LP relaxation": {"--relax"},
	} {
		if got := exported(args...); !strings.Contains(got, want) || strings.Contains(got, "INTORG") == (want == "LP relaxation") {
			t.Errorf("want %q, got\n%s", want, got)
		}
	}
}

func TestExportNames(t *testing.T) {
	path := filepath.Join(t.TempDir(), "names.csv")
	capcover(t, "source,target\n=1+1,\"b, c\"\n", "export", "-", "--format", "csv", "-k", "1", "--names", path).want(t, exitOK)
	got, err := csv.NewReader(strings.NewReader(contents(t, path))).ReadAll()
	want := [][]string{
		{"column", "role", "vertex_number", "vertex", "edge_number", "ends"},
		{"x1", "copies", "1", "'=1+1", "", ""},
		{"x2", "copies", "2", "b, c", "", ""},
		{"y1", "share", "1", "'=1+1", "1", `["=1+1", "b, c"]`},
		{"y2", "share", "2", "b, c", "1", `["=1+1", "b, c"]`},
	}
	if err != nil || fmt.Sprintf("%q", got) != fmt.Sprintf("%q", want) {
		t.Errorf("got %q (%v)", got, err)
	}
}

func TestExportedStartIsRepeatableAndValid(t *testing.T) {
	for _, formulation := range []string{"textbook", "tight", "subset"} {
		var starts [2]string
		input := []string{backbone, "--vertices", sites, "--formulation", formulation}
		for i := range starts {
			path := filepath.Join(t.TempDir(), "start.sol")
			capcover(t, "", append([]string{"export", "--start", path}, input...)...).want(t, exitOK)
			starts[i] = contents(t, path)
		}
		if starts[0] != starts[1] {
			t.Errorf("the starts of %s differ", formulation)
		}
		capcover(t, starts[0], append(append([]string{"verify"}, input...), "-")...).want(t, exitOK, "valid        yes")
	}
	path := filepath.Join(t.TempDir(), "start.sol")
	capcover(t, "", "export", backbone, "-k", "1", "--max-copies", "1", "--start", path).want(t, exitInfeasible, "ENDATA", "no start", "encloses")
	if _, err := os.Stat(path); err == nil {
		t.Error("there is a start with no cover")
	}
}

func TestExportLargeSubset(t *testing.T) {
	highstest.Library(t)
	graph := capcover(t, "", "generate", "random", "24", "40", "--weight", "1..30", "-k", "1..3").want(t, exitOK).stdout
	exported := func(args ...string) transcript {
		return capcover(t, graph, append([]string{"export", "-", "--formulation", "subset"}, args...)...)
	}
	solved, stopped := exported().want(t, exitOK), exported("--time-limit", "1ns").want(t, exitOK)
	for want, got := range map[string]transcript{"same optimal value": solved, "only a lower bound": stopped} {
		if header := strings.ReplaceAll(got.stdout, "\n*  ", ""); !strings.Contains(header, want) || !strings.Contains(got.stderr, want) {
			t.Errorf("want %q in both of\n%.700s\n%s", want, got.stdout, got.stderr)
		}
	}
	if exported().stdout != solved.stdout {
		t.Error("the generated rows differ between runs")
	}
	if got := exported("--highs", writeFile(t, "libhighs.so", "no library")).want(t, exitNoHiGHS); got.stdout != "" {
		t.Errorf("printed %s", got.stdout)
	}
}

func TestExportBadUsage(t *testing.T) {
	input, folder := writeFile(t, "triangle.txt", triangle), t.TempDir()
	path := filepath.Join(folder, "model.lp")
	for want, args := range map[string][]string{
		"end its name in .mps":          {"-o", filepath.Join(folder, "model.txt")},
		"cannot write " + path + ".zst": {"-o", path + ".zst", "--to", "lp"},
		"contradicts":                   {"-o", path, "--to", "mps"},
		"or compression":                {"-o", path, "--gzip"},
		"unknown model format":          {"--to", "nl"},
		"unknown formulation":           {"--formulation", "auto"},
		"would be overwritten":          {"-o", path, "--names", input},
		"a file of its own":             {"-o", path, "--start", path},
		"no-folder":                     {"-o", path, "--start", "no-folder/start.sol"},
		"only the model can":            {"-o", path, "--names", "-"},
		"--relax writes none":           {"--relax", "--start", path},
		"no multiple of the de":         {"-o", path, "--formulation", "subset", "-k", "1.5"},
	} {
		if !strings.Contains(want, "multiple") {
			args = append(args, "-k", "1")
		}
		got := capcover(t, "", append([]string{"export", input}, args...)...).want(t, exitBadInput, want)
		if written, _ := os.ReadDir(folder); got.stdout != "" || len(written) > 0 {
			t.Errorf("%v: printed %q and wrote %v", args, got.stdout, written)
		}
	}
}
