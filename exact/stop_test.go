package exact_test

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/validate"
)

// hard is far beyond a proof in the time of a test.
var hard = sample.Graph{Vertices: 300, Edges: 2500, Weight: [2]int{20, 30}, Capacity: [2]int{30, 60}, Demand: [2]int{1, 10}}

// needsBranching has a relaxation too weak to prove its optimum.
var needsBranching = sample.Graph{Vertices: 30, Edges: 100, Weight: [2]int{20, 30}, Capacity: [2]int{4, 7}}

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
	in := hard.Instance(t)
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

// The default solve goes on without HiGHS, so here it is stopped some time after it has asked.
func TestAnUnprovedResultNamesTheLackOfHiGHS(t *testing.T) {
	for _, f := range []model.Formulation{"", model.Textbook} {
		in := hard.Instance(t)
		ctx, cancel := context.WithCancel(t.Context())
		r, err := exact.Solve(ctx, in, exact.Options{Formulation: f, HiGHS: func(ctx context.Context) (*highs.Library, error) {
			time.AfterFunc(300*time.Millisecond, cancel)
			return absent(ctx)
		}})
		if cancel(); !errors.Is(err, highs.ErrFailed) || !errors.Is(err, errAbsent) {
			t.Errorf("formulation %q: got the error %v", f, err)
		}
		wantOpenGap(t, in, r)
	}
}

func TestQuickInstancesNeedNoHiGHS(t *testing.T) {
	opts := exact.Options{HiGHS: func(context.Context) (*highs.Library, error) {
		t.Error("HiGHS was asked for")
		return nil, errAbsent
	}}
	for proof, g := range map[instance.Proof]sample.Graph{
		instance.ByCertificate: {Vertices: 50, Edges: 120, Weight: [2]int{1, 9}}, instance.ByCombinatorics: needsBranching,
	} {
		if r := solve(t, g.Instance(t), opts); r.Status != instance.Optimal || r.Proof != proof {
			t.Errorf("got %s by %s, want optimal by %s", r.Status, r.Proof, proof)
		}
	}
}
