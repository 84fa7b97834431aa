package crosscheck_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/highstest"
	"github.com/capcover/capcover/internal/testkit/sample"
)

func noHiGHS(context.Context) (*highs.Library, error) { return nil, highs.ErrNotFound }

func answering(r instance.Result, err error) []crosscheck.Method {
	return []crosscheck.Method{{Name: "mine", Run: func(context.Context, *instance.Instance) (instance.Result, error) { return r, err }}}
}

func rowOf(t sample.T, c crosscheck.Comparison, method string) crosscheck.Row {
	t.Helper()
	at := slices.IndexFunc(c.Rows, func(r crosscheck.Row) bool { return r.Method == method })
	if at < 0 {
		t.Fatalf("no row for %s in %+v", method, c)
	}
	return c.Rows[at]
}

func TestCompareAgreesWithBruteForce(t *testing.T) {
	highstest.Library(t)
	sample.Check(t, 300, func(rt *rapid.T) {
		in := sample.Draw(rt, sample.Shape{})
		c, err := crosscheck.Compare(t.Context(), in, crosscheck.Options{Threads: 1, Prune: rapid.Bool().Draw(rt, "prune")})
		cover, optimum := sample.Optimum(rt, in)
		if cover == nil {
			optimum = math.Inf(1)
		}
		if err != nil || c.Optimum.Low != c.Optimum.High || math.Abs(c.Optimum.High-optimum) > in.Tolerance()*optimum ||
			(cover == nil) != (c.Status == instance.Infeasible) {
			rt.Fatalf("got %+v and %v, want the optimum %v", c, err, optimum)
		}
		for _, row := range c.Rows {
			if (row.Held == crosscheck.Yes) != (row.Guarantee > 0) || row.Status == crosscheck.Failed {
				rt.Fatalf("got %+v", row)
			}
			if r := row.Ratio; r != nil && (r.Low != r.High || row.Status == crosscheck.BoundOnly && r.Low > 1 || row.Status != crosscheck.BoundOnly && r.Low < 1) {
				rt.Fatalf("got the ratio %v in %+v", r, row)
			}
		}
	})
}

func TestCompareTheGapChain(t *testing.T) {
	highstest.Library(t)
	c, err := crosscheck.Compare(t.Context(), sample.GapChain(t), crosscheck.Options{})
	if row := rowOf(t, c, "primal-dual"); err != nil || *row.Ratio != (crosscheck.Range{Low: 3010.0 / 1240, High: 3010.0 / 1240}) || row.Guarantee != 3 {
		t.Errorf("got %+v and %v", row, err)
	}
	if row := rowOf(t, c, "tree"); row.Status != crosscheck.Skipped || !strings.Contains(row.Note, "demands") {
		t.Errorf("got %+v", row)
	}
}

// oneEdge can go to the vertex 0 or 1, at the given weights.
func oneEdge(t *testing.T, first, second float64) *instance.Instance {
	t.Helper()
	var b instance.Builder
	b.AddEdge(b.AddVertex("first", first, 1), b.AddVertex("second", second, 1))
	return sample.Build(t, &b)
}

func TestGuaranteesAreJudgedExactly(t *testing.T) {
	highstest.Library(t)
	for _, test := range []struct {
		optimum, cost, guarantee float64
		want                     crosscheck.Held
	}{
		{0.7, 2.1, 3, crosscheck.Yes}, // as floats, 3 * 0.7 is below 2.1
		{3, 4, 4.0 / 3, crosscheck.Yes},
		{1.0 / 3, 1, 3, crosscheck.Yes},
		{0, 0, 1, crosscheck.Yes},
		{0.7, 2.11, 3, crosscheck.No},
		{1e14, 2e14 + 1, 2, crosscheck.No},
		{0, 0.01, 1000, crosscheck.No},
	} {
		r := instance.Result{Cover: &instance.Cover{Assignment: []instance.Vertex{1}}, Guarantee: test.guarantee}
		c, err := crosscheck.Compare(t.Context(), oneEdge(t, test.optimum, test.cost), crosscheck.Options{Methods: answering(r, nil)})
		if row := rowOf(t, c, "mine"); row.Held != test.want || errors.Is(err, crosscheck.ErrBroken) != (test.want == crosscheck.No) || !(row.Ratio.Low >= 1) {
			t.Errorf("%+v: got %+v and %v", test, row, err)
		}
	}
}

func TestABadMethodSpoilsOnlyItsRow(t *testing.T) {
	highstest.Library(t)
	dear := &instance.Cover{Copies: []int64{0, 1}}
	panics := []crosscheck.Method{{Name: "mine", Run: func(context.Context, *instance.Instance) (instance.Result, error) { panic("oops") }}}
	for note, test := range map[string]struct {
		methods []crosscheck.Method
		status  instance.Status
	}{
		"claims a bound of 5, but a cover costs 2": {answering(instance.Result{Cover: dear, Status: instance.Optimal}, nil), instance.Feasible},
		"not assigned to one of its ends":          {answering(instance.Result{Cover: &instance.Cover{Assignment: []instance.Vertex{9}}}, nil), crosscheck.Failed},
		"the copies cost 5":                        {answering(instance.Result{Cover: dear, Cost: 1}, nil), crosscheck.Failed},
		"but there is a cover":                     {answering(instance.Result{Status: instance.Infeasible}, nil), crosscheck.Failed},
		"not a finite factor":                      {answering(instance.Result{Cover: dear, Guarantee: math.NaN()}, nil), crosscheck.Failed},
		"out of ideas":                             {answering(instance.Result{Status: instance.Optimal, Cost: 1}, errors.New("out of ideas")), crosscheck.Failed},
		"panicked: oops":                           {panics, crosscheck.Failed},
	} {
		c, err := crosscheck.Compare(t.Context(), oneEdge(t, 2, 5), crosscheck.Options{Methods: test.methods})
		row := rowOf(t, c, "mine")
		if row.Status != test.status || !strings.Contains(row.Note, note) || row.Held != crosscheck.No || !errors.Is(err, crosscheck.ErrBroken) {
			t.Errorf("%s: got %+v and %v", note, row, err)
		}
		if c.Optimum != (crosscheck.Range{Low: 2, High: 2}) || rowOf(t, c, "exact").Held != crosscheck.Yes {
			t.Errorf("%s: got %+v", note, c)
		}
	}
}

func TestWithoutHiGHSTheOptimumIsARange(t *testing.T) {
	// The gap of this instance is wide, and far beyond a proof in the time limit.
	in := sample.Graph{Vertices: 400, Edges: 3000, Weight: [2]int{10, 20}, Capacity: [2]int{100, 100}}.Instance(t)
	quick, err := approx.Search(t.Context(), in, approx.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r, err := approx.Greedy(in)
	if err != nil {
		t.Fatal(err)
	}
	// Neither its guarantee nor its bound can be settled, and the bound must not count.
	middle := (quick.LowerBound + 3*quick.Cost) / 4
	r.Guarantee, r.LowerBound, r.Proof = r.Cost/middle, middle, instance.ByCombinatorics
	c, err := crosscheck.Compare(t.Context(), in, crosscheck.Options{HiGHS: noHiGHS, Methods: answering(r, nil), TimeLimit: 5 * time.Second})
	if !errors.Is(err, highs.ErrFailed) || c.Status != instance.Feasible || c.Optimum.Low >= middle || c.Optimum.High <= middle {
		t.Fatalf("got %+v and %v", c, err)
	}
	if row := rowOf(t, c, "mine"); row.Held != crosscheck.Undecided || *row.Ratio != (crosscheck.Range{Low: r.Cost / c.Optimum.High, High: r.Cost / c.Optimum.Low}) {
		t.Errorf("got %+v", row)
	}
	for method, want := range map[string]instance.Status{
		"exact": instance.Feasible, "lp-bound": crosscheck.Failed, "lp-rounding": crosscheck.Failed, "primal-dual": instance.Feasible,
	} {
		if row := rowOf(t, c, method); row.Status != want {
			t.Errorf("got %+v, want %s", row, want)
		}
	}
}

func TestEachMethodHasItsOwnTime(t *testing.T) {
	waits := func(ctx context.Context, _ *instance.Instance) (instance.Result, error) {
		<-ctx.Done()
		return instance.Result{}, ctx.Err()
	}
	c, _ := crosscheck.Compare(t.Context(), oneEdge(t, 2, 5), crosscheck.Options{
		HiGHS: noHiGHS, TimeLimit: 20 * time.Millisecond, Methods: []crosscheck.Method{{Name: "one", Run: waits}, {Name: "two", Run: waits}},
	})
	if row := rowOf(t, c, "two"); row.Status != crosscheck.Failed || !strings.Contains(row.Note, "timed out") || row.Elapsed < 10*time.Millisecond {
		t.Errorf("got %+v", row)
	}
}

func TestBadOptions(t *testing.T) {
	for want, opts := range map[string]crosscheck.Options{
		"time limit":  {TimeLimit: -1},
		"threads":     {Threads: -1},
		"a function":  {Methods: []crosscheck.Method{{Name: "mine"}}},
		"two methods": {Methods: slices.Repeat(answering(instance.Result{}, nil), 2)},
	} {
		if c, err := crosscheck.Compare(t.Context(), oneEdge(t, 1, 1), opts); err == nil || !strings.Contains(err.Error(), want) || c.Rows != nil {
			t.Errorf("%s: got %v", want, err)
		}
	}
}

func TestSummarize(t *testing.T) {
	type between = crosscheck.Range
	got := crosscheck.Summarize([]crosscheck.Comparison{
		{Rows: []crosscheck.Row{
			{Method: "lp", Status: crosscheck.BoundOnly, Ratio: &between{Low: 0.5, High: 0.5}},
			{Method: "m", Ratio: &between{Low: 2, High: 2}, Held: crosscheck.Undecided, Elapsed: 4}, {Method: "never"},
		}},
		{Status: crosscheck.Failed},
		{Rows: []crosscheck.Row{
			{Method: "lp", Status: crosscheck.BoundOnly, Ratio: &between{Low: 0.75, High: 1}},
			{Method: "m", Ratio: &between{Low: 1, High: 3}, Held: crosscheck.Yes, Elapsed: 2},
		}},
	})
	want := []crosscheck.Summary{
		{Method: "lp", Instances: 2, Mean: between{Low: 0.625, High: 0.75}, Worst: between{Low: 0.5, High: 0.5}},
		{Method: "m", Instances: 2, Mean: between{Low: 1.5, High: 2.5}, Worst: between{Low: 2, High: 3}, MeanTime: 3, WorstTime: 4, Held: crosscheck.Undecided},
		{Method: "never"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestABrokenPromiseDoesNotHideThatHiGHSIsMissing(t *testing.T) {
	c, err := crosscheck.Compare(t.Context(), sample.GapChain(t), crosscheck.Options{
		Only: []string{"lp-bound"},
		HiGHS: func(context.Context) (*highs.Library, error) {
			return nil, fmt.Errorf("%w\nlong advice", highs.ErrNotFound)
		},
		Methods: []crosscheck.Method{{Name: "mine", Run: func(context.Context, *instance.Instance) (instance.Result, error) {
			return instance.Result{}, errors.New("no")
		}}},
	})
	if !errors.Is(err, crosscheck.ErrBroken) || !errors.Is(err, highs.ErrFailed) || c.Rows[1].Note != highs.ErrNotFound.Error() {
		t.Errorf("got %+v and %v", c.Rows, err)
	}
}
