package exact_test

import (
	"context"
	"errors"
	"testing"

	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/validate"
)

// hard is far beyond a proof in the time of a test.
var hard = sample.Graph{Vertices: 300, Edges: 2500, Weight: [2]int{20, 30}, Capacity: [2]int{30, 60}, Demand: [2]int{1, 10}}

// needsHiGHS has a relaxation too weak to prove its optimum.
var needsHiGHS = sample.Graph{Vertices: 40, Edges: 70, Weight: [2]int{10, 20}, Capacity: [2]int{12, 20}, Demand: [2]int{3, 8}}

var errAbsent = errors.New("absent")

func absent(context.Context) (*highs.Library, error) { return nil, errAbsent }

func wantOpenGap(t *testing.T, in *instance.Instance, r instance.Result) {
	t.Helper()
	if err := validate.Result(in, r); err != nil || r.Status != instance.Feasible || r.LowerBound <= 0 {
		t.Fatalf("got %s with bound %v (%v), want a cover and a bound", r.Status, r.LowerBound, err)
	}
}

func TestCancelKeepsTheBestSoFar(t *testing.T) {
	in := hard.Instance(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var reported instance.Result
	opts := withHiGHS(t)
	opts.OnProgress = func(r instance.Result) {
		if reported = r; r.Cover != nil && r.LowerBound > 0 {
			cancel()
		}
	}
	r, err := exact.Solve(ctx, in, opts)
	if err != nil {
		t.Fatal(err)
	}
	wantOpenGap(t, in, reported)
	wantOpenGap(t, in, r)
	if r.Cost > reported.Cost || r.LowerBound < reported.LowerBound {
		t.Errorf("ended on %v..%v after reporting %v..%v", r.LowerBound, r.Cost, reported.LowerBound, reported.Cost)
	}
}

func TestCancelDoesNotWaitForDeafWork(t *testing.T) {
	in := needsHiGHS.Instance(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := exact.Solve(ctx, in, exact.Options{HiGHS: func(context.Context) (*highs.Library, error) {
		cancel()
		<-t.Context().Done()
		return nil, errAbsent
	}})
	if err != nil {
		t.Fatal(err)
	}
	wantOpenGap(t, in, r)
}

func TestWithoutHiGHS(t *testing.T) {
	for _, f := range []model.Formulation{"", model.Textbook} {
		in := needsHiGHS.Instance(t)
		r, err := exact.Solve(t.Context(), in, exact.Options{Formulation: f, HiGHS: absent})
		if !errors.Is(err, highs.ErrFailed) || !errors.Is(err, errAbsent) {
			t.Errorf("formulation %q: got the error %v", f, err)
		}
		wantOpenGap(t, in, r)
	}
}

func TestNoHiGHSWhereCoverAndBoundMeet(t *testing.T) {
	in := sample.Graph{Vertices: 50, Edges: 120, Weight: [2]int{1, 9}}.Instance(t)
	r := solve(t, in, exact.Options{HiGHS: func(context.Context) (*highs.Library, error) {
		t.Error("HiGHS was asked for")
		return nil, errAbsent
	}})
	if r.Status != instance.Optimal || r.Proof != instance.ByCertificate {
		t.Errorf("got %s by %s, want optimal by certificate", r.Status, r.Proof)
	}
}
