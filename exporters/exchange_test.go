package exporters_test

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/exporters"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/highstest"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/internal/text/atomicfile"
	"github.com/capcover/capcover/model"
)

// A problem is a model with its optimal value, which is +Inf if it has no solution.
type problem struct {
	name    string
	model   *model.Model
	optimum float64
}

// problemsOf returns an instance in each formulation that applies, with the optimum of brute force.
func problemsOf(t *testing.T, name string, in *instance.Instance) (problems []problem) {
	t.Helper()
	cover, optimum := sample.Optimum(t, in)
	if cover == nil {
		optimum = math.Inf(1)
	}
	for _, f := range formulations {
		if f == model.Subset && !in.UnitDemands() {
			continue
		}
		m := sample.Model(t, in, f)
		if !m.AddAllSubsets() {
			t.Fatalf("%s is too large for all its subset rows", name)
		}
		problems = append(problems, problem{name + "-" + string(f), m, optimum})
	}
	return problems
}

// wide has over 50 columns in every formulation, from which CBC leaves out zeros.
func wide(t *testing.T) *instance.Instance {
	t.Helper()
	var b instance.Builder
	for v := range 64 {
		b.AddVertex(fmt.Sprint("v", v), float64(1+v*7%11), 2)
	}
	for v := instance.Vertex(0); v < 54; v += 9 { // six hyperedges
		b.AddEdge(v, v+1, v+2, v+3, v+4, v+5, v+6, v+7, v+8)
	}
	for range 5 {
		b.AddEdge(60)
	}
	b.AddEdge(61, 62)
	return sample.Build(t, &b)
}

func plainProblems(t *testing.T) []problem {
	t.Helper()
	var crowded, stuck instance.Builder
	u, v := crowded.AddVertex("u", 1, 1), crowded.AddVertex("v", 1, 1)
	crowded.LimitCopies(u, 1)
	crowded.LimitCopies(v, 1)
	for range 3 {
		crowded.AddEdge(u, v)
	}
	stuck.AddEdge(stuck.AddVertex("u", 1, 0), stuck.AddVertex("v", 1, 0))
	wideOnes := problemsOf(t, "wide", wide(t))
	for _, p := range wideOnes {
		if len(p.model.Columns) <= 50 {
			t.Fatalf("%s has only %d columns", p.name, len(p.model.Columns))
		}
	}
	return slices.Concat(wideOnes,
		problemsOf(t, "second-copies", graph(t, []float64{1, 9, 8.5, 7, 9.25, 6}, 2, wheel...)),
		problemsOf(t, "demands", oneEdge(t)),
		problemsOf(t, "partition", sample.PartitionStar(t, 3, 1, 4, 2, 5)),
		problemsOf(t, "no-vertices", graph(t, nil, 1)),
		problemsOf(t, "no-edges", graph(t, []float64{1, 2, 0}, 1)),
		problemsOf(t, "isolated", graph(t, []float64{1, 2, 3, 0, 5, 4, 0, 1, 2, 3}, 1, []instance.Vertex{1, 4}, []instance.Vertex{4, 5})),
		problemsOf(t, "zero-weights", graph(t, make([]float64, 7), 1, wheel...)),
		problemsOf(t, "no-end", graph(t, []float64{1, 2}, 1, []instance.Vertex{0, 1}, nil)),
		problemsOf(t, "no-end-no-vertices", graph(t, nil, 1, nil)),
		problemsOf(t, "crowded", sample.Build(t, &crowded)),
		problemsOf(t, "stuck", sample.Build(t, &stuck)))
}

func variedProblems(t *testing.T) []problem {
	t.Helper()
	problems := problemsOf(t, "long-numbers", graph(t, []float64{1.0 / 3, 2.0 / 7, math.Pi, 1e3 / 7, 1.0 / 30000, math.E}, 2, wheel...))
	draw := rapid.Custom(func(t *rapid.T) *instance.Instance { return sample.Draw(t, sample.Shape{}) })
	for seed := range 12 {
		problems = append(problems, problemsOf(t, fmt.Sprint("random", seed), draw.Example(seed))...)
	}
	return problems
}

func export(t *testing.T, name string, m *model.Model, opts exporters.Options) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := exporters.WriteFile(t.Context(), path, m, opts); err != nil {
		t.Fatal(err)
	}
	return path
}

// near allows for the digits that solvers print.
func near(got, want float64) bool {
	return got == want || math.Abs(got-want) <= 1e-6*min(got, want)+1e-7
}

// exchange has a solver solve each problem from each kind of file, and checks its answers.
func exchange(t *testing.T, s solver, problems []problem, extensions []string) {
	t.Helper()
	var paths []string
	for _, p := range problems {
		for _, extension := range extensions {
			paths = append(paths, export(t, p.name+extension, p.model, exporters.Options{}))
		}
	}
	for i, value := range s.solve(t, paths...) {
		p, file := problems[i/len(extensions)], filepath.Base(paths[i])
		if !near(value, p.optimum) {
			t.Errorf("%s: the solver reports %v, want %v", file, value, p.optimum)
		}
		text, err := os.ReadFile(paths[i] + ".sol")
		if os.IsNotExist(err) && math.IsInf(p.optimum, 1) {
			continue // Gurobi and CPLEX write none
		}
		v, err := verify(p.model, string(text))
		if err != nil || !agrees(s, p, v.Fault, v.Result) {
			t.Errorf("%s: want %v, got %+v (%v) from\n%s", file, p.optimum, v, err, text)
		}
		if v.Result.Cost > 0 && (v.Result.Status != instance.Feasible || (v.Claim != nil) != (s.claims && !p.model.Extended())) {
			t.Errorf("%s: got the status %s and the claim %+v", file, v.Result.Status, v.Claim)
		}
	}
}

func agrees(s solver, p problem, fault string, r instance.Result) bool {
	if math.IsInf(p.optimum, 1) {
		return r.Status == instance.Infeasible || strings.Contains(fault, "is empty")
	}
	return fault == "" && r.Cover != nil && near(r.Cost, p.optimum) && strings.HasPrefix(s.name, r.Algorithm)
}

func TestSolversReachTheOptimum(t *testing.T) {
	plain, varied := plainProblems(t), variedProblems(t)
	withEach(t, fixedReaders, func(t *testing.T, s solver) {
		t.Helper()
		exchange(t, s, plain, s.extensions)
	})
	withEach(t, solvers, func(t *testing.T, s solver) {
		t.Helper()
		exchange(t, s, plain, s.extensions)
		exchange(t, s, varied, s.uncompressed())
	})
}

func TestSolversObeyAUsersRows(t *testing.T) {
	var problems []problem
	for _, f := range formulations {
		// The hub may not take all four spokes, and the isolated vertex must be bought.
		m := sample.Model(t, graph(t, []float64{0.1, 3, 4, 5, 6, 7}, 1, wheel[:4]...), f)
		if !m.AddAllSubsets() || m.LimitCost([]instance.Vertex{0}, 0.3) != nil || m.RequireCopies(5, 1) != nil {
			t.Fatal("the rows were refused")
		}
		m.AddColumn(model.Column{Upper: math.Inf(1)})
		problems = append(problems, problem{string(f), m, 0.3 + 3 + 7})
	}
	withEach(t, solvers, func(t *testing.T, s solver) {
		t.Helper()
		exchange(t, s, problems, s.extensions)
	})
}

func TestSolversSolveTheRelaxation(t *testing.T) {
	m := sample.Model(t, oneEdge(t), model.Textbook) // one and a half copies of north
	withEach(t, solvers, func(t *testing.T, s solver) {
		t.Helper()
		for _, extension := range s.uncompressed() {
			path := export(t, "relaxed"+extension, m, exporters.Options{Relax: true})
			value := s.solve(t, path)[0]
			v, err := verify(m, contents(t, path+".sol"))
			if !near(value, 3) || err != nil || !strings.Contains(v.Fault, `fractional: x1 (copies of vertex "north") is 1.5`) {
				t.Errorf("%s: got the value %v and %+v (%v)", extension, value, v, err)
			}
		}
	})
}

func TestGeneratedSubsetRowsKeepTheOptimum(t *testing.T) {
	highstest.Library(t)
	in := sample.Graph{Vertices: 24, Edges: 40, Weight: [2]int{1, 30}, Capacity: [2]int{1, 3}}.Instance(t)
	want, err := exact.Solve(t.Context(), in, exact.Options{Formulation: model.Textbook})
	m := sample.Model(t, in, model.Subset)
	if _, solveErr := exact.SolveModel(t.Context(), m, exact.Options{}); err != nil || solveErr != nil || m.AddAllSubsets() {
		t.Fatalf("got %v and %v, or all the rows", err, solveErr)
	}
	withEach(t, solvers, func(t *testing.T, s solver) {
		t.Helper()
		path := export(t, "generated.mps", m, exporters.Options{SameOptimum: true})
		value := s.solve(t, path)[0]
		v, err := verify(m, contents(t, path+".sol"))
		if err != nil || !near(value, want.Cost) || v.Result.Cost != want.Cost && !strings.Contains(v.Fault, "only the generated rows") {
			t.Errorf("want %v, got the value %v and %+v (%v)", want.Cost, value, v, err)
		}
	})
}

func TestSolversTakeTheStart(t *testing.T) {
	in := sample.Graph{Vertices: 10, Edges: 30, Weight: [2]int{1, 30}, Capacity: [2]int{1, 4}}.Instance(t)
	assignment := make([]instance.Vertex, in.NumEdges())
	for e := range assignment { // a poor cover, which no solver would hit on by itself
		assignment[e] = in.Ends(instance.Edge(e))[e%2]
	}
	cover, err := in.CoverFor(assignment)
	if err != nil {
		t.Fatal(err)
	}
	withEach(t, startReaders, func(t *testing.T, s solver) {
		t.Helper()
		for _, f := range formulations {
			m := sample.Model(t, in, f)
			path := export(t, "model.mps", m, exporters.Options{})
			if err := atomicfile.Write(path+".start.sol", func(w io.Writer) error { return exporters.WriteStart(t.Context(), w, m, cover) }); err != nil {
				t.Fatal(err)
			}
			s.script(t, "start", path)
			if got, want := valueBeside(t, path), in.Cost(cover.Copies); !near(got, want) {
				t.Errorf("%s: the solver starts from %v, want %v", f, got, want)
			}
		}
	})
}

// Whatever is left of a real file must be refused, or else still hold its whole cover.
func TestCutOffFilesAreNeverMisread(t *testing.T) {
	m := sample.Model(t, oneEdge(t), model.Textbook)
	withEach(t, solvers, func(t *testing.T, s solver) {
		t.Helper()
		path := export(t, "model.mps", m, exporters.Options{})
		s.solve(t, path)
		text := contents(t, path+".sol")
		for length := range len(text) {
			v, err := verify(m, text[:length])
			message := fmt.Sprint(err, v.Fault)
			named := slices.ContainsFunc([]string{"cut off", "is empty", "only the start of one"}, func(cause string) bool { return strings.Contains(message, cause) })
			if v.Result.Cost != 4 && !named {
				t.Fatalf("got %+v (%v) from\n%s", v, err, text[:length])
			}
		}
	})
}

func TestSolutionsOfAnotherModelAreNamed(t *testing.T) {
	weights := []float64{1, 9, 8, 7, 9, 6}
	m := sample.Model(t, graph(t, weights, 2, wheel...), model.Textbook)
	others := map[string]*model.Model{
		"formulation": sample.Model(t, m.Instance(), model.Tight),
		"fewer edges": sample.Model(t, graph(t, weights, 2, wheel[:8]...), model.Textbook),
		"more edges":  sample.Model(t, graph(t, weights, 2, append([][]instance.Vertex{{1, 3}}, wheel...)...), model.Textbook),
		"weights":     sample.Model(t, graph(t, []float64{2, 9, 8, 7, 9, 6}, 2, wheel...), model.Textbook),
	}
	withEach(t, solvers, func(t *testing.T, s solver) {
		t.Helper()
		path := export(t, "model.mps", m, exporters.Options{})
		s.solve(t, path)
		for difference, other := range others {
			if v, err := verify(other, contents(t, path+".sol")); err != nil || !strings.Contains(v.Fault, "for another model") {
				t.Errorf("%s: got %+v (%v)", difference, v, err)
			}
		}
	})
}
