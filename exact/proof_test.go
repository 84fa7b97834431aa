package exact_test

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/prooftest"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

// solveWithProof sees that the proof is for all that the result claims, and that HiGHS is not asked.
func solveWithProof(t sample.T, jury *prooftest.Jury, in *instance.Instance, path string) instance.Result {
	t.Helper()
	r := solve(t, in, exact.Options{ProofFile: path, HiGHS: func(context.Context) (*highs.Library, error) { panic("HiGHS was asked for") }})
	claimed := r.LowerBound
	if r.Status == instance.Infeasible {
		claimed = math.Inf(1)
	}
	if bound := jury.Bound(t, in, path); bound != claimed && !(math.Abs(bound-claimed) <= in.Tolerance()*r.Cost) {
		t.Fatalf("the result is %s with the bound %v, but the proof is for %v", r.Status, r.LowerBound, bound)
	}
	return r
}

func TestProofsAreForTheOptimum(t *testing.T) {
	large := []float64{1e9, 1e9 - 1, 5e8, 5e8 + 1, 333333333, 1}
	shapes := []sample.Shape{
		{}, {}, {}, {}, {Forest: true}, {Weights: []float64{1}, Demands: sample.UnitDemands, Limits: sample.NoLimits},
		{Capacities: []float64{5, 6, 7}, Demands: []float64{2, 3, 4}, Limits: []int64{1}},
		{Capacities: large[:4], Demands: large}, {Capacities: []float64{1, 3, 7, 1e9}, Demands: large, Weights: []float64{1, 2, 5}},
		{Weights: []float64{1e13, 1e13 + 1, 2e13 + 1, 3, 1}}, {Weights: []float64{1e-200, 3e-200, 1e-9, 1, 1e200}},
	}
	jury, unpackable := prooftest.New(t), 0
	sample.Check(t, 3000, func(t *rapid.T) {
		in := sample.Draw(t, rapid.SampledFrom(shapes).Draw(t, "shape"))
		r := solveWithProof(t, jury, in, jury.Path())
		if wantBruteForce(t, in, r); r.Status == instance.Infeasible && r.Shortage == nil {
			unpackable++
		}
	})
	sample.Check(t, 300, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Larger: true})
		if r, plain := solveWithProof(t, jury, in, jury.Path()), solve(t, in, exact.Options{HiGHS: absent}); plain.Cover != nil {
			wantOptimum(t, in, r, plain.Cost)
		}
	})
	if unpackable < 10 {
		t.Errorf("only %d instances would have fitted if split", unpackable)
	}
	jury.WantSteps(10, "take", "close", "open", "part", "clique", "infeasible")
	jury.AskPython()
}

func TestAProofIsGzippedByItsName(t *testing.T) {
	jury := prooftest.New(t)
	path := jury.Path() + ".GZ"
	solveWithProof(t, jury, needsBranching.Instance(t), path)
	if text, _ := os.ReadFile(path); !strings.HasPrefix(string(text), "\x1f\x8b") {
		t.Errorf("the proof starts with %.20q", text)
	}
	jury.AskPython()
}

func TestCancelLeavesAProofOfTheBoundReached(t *testing.T) {
	in, jury := hard.Instance(t), prooftest.New(t)
	for _, reports := range []int{0, 1, 4} {
		ctx, cancel := context.WithCancel(t.Context())
		opts := exact.Options{ProofFile: jury.Path(), OnProgress: func(instance.Result) {
			if reports--; reports <= 0 {
				cancel()
			}
		}}
		if reports == 0 {
			cancel()
		}
		r, err := exact.Solve(ctx, in, opts)
		if cancel(); err != nil {
			t.Fatal(err)
		}
		if bound := jury.Bound(t, in, opts.ProofFile); bound < r.LowerBound || bound > r.Cost {
			t.Errorf("got %v..%v, but a proof for %v", r.LowerBound, r.Cost, bound)
		}
	}
}

func TestAProofThatCannotBeHadIsRefusedAtOnce(t *testing.T) {
	in, folder := hard.Instance(t), t.TempDir()
	for want, opts := range map[string]exact.Options{
		"cannot write":  {ProofFile: filepath.Join(folder, "absent", "proof")},
		"word of HiGHS": {ProofFile: filepath.Join(folder, "proof"), Formulation: model.Tight},
	} {
		if _, err := exact.Solve(t.Context(), in, opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want %q", err, want)
		}
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("%v is left behind", left)
	}
}

func TestAFailureToSaveTheProofKeepsTheResult(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	in, path := hard.Instance(t), filepath.Join(t.TempDir(), "proof")
	r, err := exact.Solve(ctx, in, exact.Options{ProofFile: path, OnProgress: func(instance.Result) {
		_ = os.Mkdir(path, 0o700)
		cancel()
	}})
	if wantOpenGap(t, in, r); err == nil || !strings.Contains(err.Error(), "cannot write") {
		t.Errorf("got the error %v", err)
	}
}

// The folding of pendant vertices is exact for prices, whatever the demands and limits.
func TestForestsAreCertificatesByThemselves(t *testing.T) {
	sample.Check(t, 2000, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Forest: true})
		if r := solve(t, in, exact.Options{HiGHS: absent}); r.Cover != nil && r.Proof != instance.ByCertificate {
			t.Fatalf("the optimum %v is %s", r.Cost, r.Proof)
		}
	})
}
