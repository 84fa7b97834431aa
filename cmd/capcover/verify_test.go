package main

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/highstest"
	"github.com/capcover/capcover/report"
)

func TestVerifyOurOwnResult(t *testing.T) {
	highstest.Library(t)
	result := capcover(t, "", "solve", backbone, "--vertices", sites, "--formulation", "tight", "--json").want(t, exitOK).stdout
	capcover(t, result, "verify", backbone, "-", "--vertices", sites).want(t, exitOK,
		"status       feasible", "cost         89", "optimal, with a lower bound of 89; not checked, since it rests on highs")
	capcover(t, result, "verify", backbone, "-", "--vertices", sites, "--json").want(t, exitOK,
		`"claim": {"status": "optimal", "lower_bound": 89, "proof": "highs"}`)
	capcover(t, result, "verify", backbone, "-", "-k", "1").want(t, exitCheckFailed, "valid  no", "1 copy, but its load")

	crowded := []string{backbone, "-k", "1", "--max-copies", "1"}
	result = capcover(t, "", append([]string{"solve", "--json"}, crowded...)...).want(t, exitInfeasible).stdout
	capcover(t, result, append(append([]string{"verify"}, crowded...), "-")...).want(t, exitOK, "infeasible", "encloses", "certificate")
}

func TestVerifyJSON(t *testing.T) {
	for solution, status := range map[string]int{`{"copies": {"a": 1, "b": 1}}`: exitOK, `{"copies": {"a": 1, "z": 1}}`: exitCheckFailed} {
		got := capcover(t, triangle, "verify", "-", writeFile(t, "mine.json", solution), "-k", "2", "--json").want(t, status)
		var v struct {
			Valid bool
			Cost  float64
			Fault string
		}
		if err := json.Unmarshal([]byte(got.stdout), &v); err != nil || v.Valid != (status == exitOK) || v.Valid != (v.Cost == 2) || v.Valid != (v.Fault == "") {
			t.Errorf("got %v in %s", err, got.stdout)
		}
	}
}

func TestVerifyBadInput(t *testing.T) {
	demands := writeFile(t, "demands.csv", "source,target,demand\na,b,1\nb,c,2\n")
	for want, args := range map[string][]string{
		"SOLUTION is missing": {backbone},
		"read once":           {"-", "-"},
		"absent.json":         {backbone, "absent.json"},
		"later capcover":      {backbone, writeFile(t, "next.json", `{"format": "capcover/2"}`)},
		"demands are unequal": {demands, "-"},
	} {
		if got := capcover(t, `{"copies": {"b": 2}}`, append([]string{"verify", "-k", "2"}, args...)...).want(t, exitBadInput, want); got.stdout != "" {
			t.Errorf("%v: printed %s", args, got.stdout)
		}
	}
}

func TestVerifyASolversFile(t *testing.T) {
	const fromCBC = "Optimal - objective value 2.00000000\n 0 x1 1 1\n 1 x2 1 1\n"
	input, path := writeFile(t, "triangle.txt", triangle), filepath.Join(t.TempDir(), "cover.json")
	verified := func(solution string, args ...string) transcript {
		return capcover(t, solution, append([]string{"verify", input, "-", "-k", "2", "-o", path}, args...)...)
	}
	verified(fromCBC, "--formulation", "textbook").want(t, exitCheckFailed, "infeasible", "for another model")
	verified("x1 0.5\n", "--json").want(t, exitCheckFailed, `"valid": false`, "fractional")
	verified("").want(t, exitBadInput, "standard input: the file is empty")
	verified(fromCBC, "--formulation", "loose").want(t, exitBadInput, "unknown formulation")
	if _, err := os.Stat(path); err == nil {
		t.Fatal("an invalid solution was written as a result")
	}

	verified(fromCBC, "--formulation", "subset").want(t, exitOK, "status       feasible", "optimal, with a lower bound of 2; not checked, since it rests on cbc")
	verified(fromCBC).want(t, exitOK, "cost         2")
	r := parseResult(t, contents(t, path))
	if r.Algorithm != "cbc" || r.Status != "feasible" || *r.Cost != 2 || r.LowerBound != 0 || r.Copies[1].Vertex != "b" || len(r.Assignment) != 3 {
		t.Errorf("got %+v", r)
	}
	capcover(t, "", "verify", input, path, "-k", "2").want(t, exitOK, "cost         2")
	capcover(t, "", "verify", input, path, "-k", "2", "-o", path).want(t, exitBadInput, "would be overwritten")
}

func TestVerifyNamesTheFlagsOfAResult(t *testing.T) {
	input := writeFile(t, "links.csv", "from here,it's to\na,b\nb,c\nc,a\n")
	const flags = `; the result was made with these input flags: --capacity 2 --ends-from 'from here,it'\''s to'`
	ends := "--ends-from=from here,it's to"
	result := capcover(t, "", "solve", input, "-k", "2", ends, "--json").want(t, exitOK, `"flags": ["--capacity", "2", "--ends-from", `).stdout
	capcover(t, result, "verify", input, "-", "-k", "1", ends).want(t, exitCheckFailed, flags+"\n")
	capcover(t, result, "verify", input, "-", ends).want(t, exitBadInput, flags+"\n")
	wrong := strings.Replace(result, `"cost": 2`, `"cost": 1`, 1)
	if got := capcover(t, wrong, "verify", input, "-", ends, "-k", "2").want(t, exitCheckFailed); strings.Contains(got.stdout, "flags") {
		t.Errorf("the same flags were blamed in\n%s", got.stdout)
	}
	result = capcover(t, "", "approx", monitors, "--json").want(t, exitOK).stdout
	capcover(t, result, "verify", monitors, "-", "--weight", "1000").want(t, exitCheckFailed, "made with no input flags")

	// The names in a result are only words, and other JSON may use the key as it likes.
	for _, recorded := range []string{`"format": "capcover/1", "input": {"name": "absent", "flags": ["--vertices", "absent"]}`, `"input": {"flags": 3}`} {
		capcover(t, `{`+recorded+`, "copies": {"a": 1, "b": 1}}`, "verify", input, "-", "-k", "2", ends).want(t, exitOK, "cost         2")
	}
}

func TestExportWarnsOfLostDigitsAndVerifyNamesThem(t *testing.T) {
	input := writeFile(t, "edge.csv", "source,target,demand\na,b,7654321\n")
	capcover(t, "", "export", input, "-k", "1").want(t, exitOK, "a vertex may buy 7654321 copies")
	capcover(t, "x1 7.65432e+06\ny1 1\n", "verify", input, "-", "-k", "1").want(t, exitCheckFailed, "lost digits", "7654321 would fit")
}

func TestVerifyWithAProof(t *testing.T) {
	input := writeFile(t, "graph.json", capcover(t, "", "generate", "random", "20", "60", "--weight", "20..30", "-k", "4..7").want(t, exitOK).stdout)
	folder := t.TempDir()
	result, proof, checked, page := filepath.Join(folder, "r.json"), filepath.Join(folder, "proof"), filepath.Join(folder, "c.json"), filepath.Join(folder, "c.html")
	capcover(t, "", "solve", input, "-o", result, "--proof", proof).want(t, exitOK, "combinatorial")
	capcover(t, "", "verify", input, result).want(t, exitOK, "status       feasible", "not checked", "run solve with --proof FILE")
	capcover(t, "", "verify", input, result, "--strict").want(t, exitCheckFailed, "valid        yes", "not checked")
	capcover(t, "", "verify", input, result, "--strict", "--proof", proof, "-o", checked, "-o", page).want(t, exitOK, "status       optimal", "proof-file (checked")
	capcover(t, contents(t, proof), "verify", input, result, "--proof", "-", "--json").want(t, exitOK, `"status": "optimal"`, `"claim": null`)
	if !strings.Contains(contents(t, page), "This was checked") {
		t.Error("the page does not say that the optimum was checked")
	}
	capcover(t, "", "verify", input, checked, "--strict").want(t, exitCheckFailed, "a proof file that was not given")

	// A dearer cover that is labelled optimal stays a claim beside the true bound.
	var dearer map[string]json.RawMessage
	if err := json.Unmarshal([]byte(capcover(t, "", "approx", input, "--json").stdout), &dearer); err != nil {
		t.Fatal(err)
	}
	labelled := `{"status": "optimal", "assignment": ` + string(dearer["assignment"]) + `}`
	got := capcover(t, labelled, "verify", input, "-", "--proof", proof, "--strict").want(t, exitCheckFailed, "status       feasible", "the proof shows less")
	if strings.Contains(got.stdout, "run solve with --proof") {
		t.Errorf("a proof was given, yet the advice is\n%s", got.stdout)
	}

	capcover(t, "", "verify", input, result, "--proof", proof, "-k", "4").want(t, exitCheckFailed, "valid  no")
	capcover(t, strings.TrimSuffix(contents(t, proof), "end\n"), "verify", input, result, "--proof", "-").want(t, exitCheckFailed, "ends before the proof does")
	for want, args := range map[string][]string{
		"absent":                {"verify", input, result, "--proof", "absent"},
		"read once":             {"verify", input, "-", "--proof", "-"},
		"is the proof":          {"solve", input, "--proof", checked, "-o", checked},
		"is an input":           {"solve", input, "--proof", input},
		"needs the name":        {"solve", input, "--proof", "-"},
		"there can be no proof": {"solve", input, "--proof", proof, "--formulation", "tight"},
	} {
		capcover(t, "", args...).want(t, exitBadInput, want)
	}
}

// The library takes weights as they are, while a file's lose their noise.
func TestVerifyAProofForWeightsWithNoise(t *testing.T) {
	var b instance.Builder
	u, v, w := b.AddVertex("u", 3.3000000000000003, 2), b.AddVertex("v", 2.2, 1), b.AddVertex("w", 1.1, 1)
	b.AddEdge(u, v)
	b.AddEdge(u, w)
	b.AddEdge(v, w)
	in, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	input, saved, proof := filepath.Join(folder, "g.json"), filepath.Join(folder, "r.json"), filepath.Join(folder, "proof")
	result, err := exact.Solve(t.Context(), in, exact.Options{ProofFile: proof})
	if err != nil {
		t.Fatal(err)
	}
	if err := errors.Join(report.Save(saved, in, result), formats.WriteFile(t.Context(), input, in, formats.WriteOptions{})); err != nil {
		t.Fatal(err)
	}
	capcover(t, "", "verify", input, saved, "--proof", proof, "--strict").want(t, exitOK, "status       optimal")
}

func TestVerifyAProofThatDemandsDoNotFitWhole(t *testing.T) {
	input := writeFile(t, "tight.csv", "source,target,demand\na,b,2\nb,c,2\na,c,2\nc,d,2\nd,a,2\nb,d,1\n")
	proof, flags := filepath.Join(t.TempDir(), "proof"), []string{"-k", "3", "--max-copies", "1"}
	result := capcover(t, "", append([]string{"solve", input, "--json", "--proof", proof}, flags...)...).want(t, exitInfeasible, "combinatorial").stdout
	capcover(t, result, append([]string{"verify", input, "-", "--strict", "--proof", proof}, flags...)...).want(t, exitOK, "infeasible", "proof-file")
}

func TestAnEmptyProofFlagIsRefused(t *testing.T) {
	capcover(t, triangle, "solve", "-", "-k", "2", "--proof", "").want(t, exitBadInput, "--proof needs")
	capcover(t, triangle, "verify", "-", monitors, "-k", "2", "--proof", "").want(t, exitBadInput, "--proof needs")
}

func TestSwappedOperandsAreNamedAsThat(t *testing.T) {
	input := writeFile(t, "graph.txt", triangle)
	result := writeFile(t, "result.json", capcover(t, "", "solve", input, "-k", "2", "--json").want(t, exitOK).stdout)
	capcover(t, "", "verify", result, input, "-k", "2").want(t, exitBadInput, "give the instance first")
}
