package highs

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/capcover/capcover/model"
)

func randomProgram(random *rand.Rand) *model.Program {
	var p model.Program
	for range 1 + random.IntN(6) {
		p.AddColumn(model.Column{Cost: float64(random.IntN(12) - 2), Upper: float64(random.IntN(4)), Integer: true})
	}
	for range random.IntN(5) {
		coefficients := make([]float64, len(p.Columns))
		for j := range coefficients {
			coefficients[j] = float64(random.IntN(8) - 2)
		}
		p.AddRow(row(float64(random.IntN(9)-1), coefficients...))
	}
	return &p
}

func bruteForce(p *model.Program, values []float64) float64 {
	if len(values) == len(p.Columns) {
		return evaluate(p, values)
	}
	best := math.Inf(1)
	for value := 0.0; value <= p.Columns[len(values)].Upper; value++ {
		best = min(best, bruteForce(p, append(values, value)))
	}
	return best
}

// dualBound is the Lagrangian bound that the duals prove.
func dualBound(p *model.Program, duals []float64) float64 {
	reduced := make([]float64, len(p.Columns))
	bound := 0.0
	for i, dual := range duals {
		dual = max(dual, 0)
		bound += dual * p.Row(i).Lower
		for _, term := range p.Row(i).Terms {
			reduced[term.Column] -= dual * term.Coefficient
		}
	}
	for j, column := range p.Columns {
		bound += min(0, column.Cost+reduced[j]) * column.Upper
	}
	return bound
}

func TestAgreesWithBruteForceAndDuality(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 150 {
		p := randomProgram(random)
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			s := open(t, realLibrary(t), p)
			optimum := bruteForce(p, nil)
			if math.IsInf(optimum, 1) {
				if got := solve(t.Context(), t, s, Options{}, Infeasible); got.Values != nil {
					t.Errorf("an infeasible program has values %v", got.Values)
				}
				return
			}
			for range 2 {
				relaxed := solve(t.Context(), t, s, Options{Relax: true}, Optimal)
				wantNear(t, "the cost of the relaxed values", evaluate(p, relaxed.Values), relaxed.Bound)
				wantNear(t, "the dual bound", dualBound(p, relaxed.RowDuals), relaxed.Objective)

				announced := math.Inf(1)
				got := solve(t.Context(), t, s, Options{
					OnSolution: func(values []float64) { announced = min(announced, evaluate(p, values)) },
				}, Optimal)
				wantNear(t, "the objective", got.Objective, optimum)
				wantNear(t, "the bound", got.Bound, optimum)
				wantNear(t, "the cost of the values", evaluate(p, got.Values), optimum)
				wantNear(t, "the best solution announced", announced, optimum)
			}
		})
	}
}

func TestDegeneratePrograms(t *testing.T) {
	inf := math.Inf(1)
	tests := map[string]struct {
		program   *model.Program
		status    Status
		objective float64
	}{
		"nothing":               {programOf(nil), Optimal, 0},
		"no columns, met row":   {programOf(nil, row(0)), Optimal, 0},
		"no columns, unmet row": {programOf(nil, row(1)), Infeasible, inf},
		"no rows":               {programOf([]model.Column{{Cost: -2, Upper: 3, Integer: true}, {Cost: 1, Upper: 1}}), Optimal, -6},
		"no terms, met row":     {programOf([]model.Column{{Cost: 1, Upper: 1, Integer: true}}, row(0)), Optimal, 0},
		"no terms, unmet row":   {programOf([]model.Column{{Cost: 1, Upper: 1, Integer: true}}, row(1, 0)), Infeasible, inf},
		"no integers":           {programOf([]model.Column{{Cost: 1, Upper: inf}}, row(1, 2)), Optimal, 0.5},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			s := open(t, realLibrary(t), test.program)
			for _, relax := range []bool{false, true} {
				got := solve(t.Context(), t, s, Options{Relax: relax}, test.status)
				wantNear(t, "the objective", got.Objective, test.objective)
				if test.status == Optimal {
					wantNear(t, "the bound", got.Bound, test.objective)
				}
				if (got.Values != nil) != (test.status == Optimal) {
					t.Errorf("status %s came with values %v", got.Status, got.Values)
				}
			}
		})
	}
}

func TestUnboundedIsAnError(t *testing.T) {
	s := open(t, realLibrary(t), programOf([]model.Column{{Cost: -1, Upper: math.Inf(1), Integer: true}}, row(1, 1)))
	for _, relax := range []bool{false, true} {
		_, err := s.Solve(t.Context(), Options{Relax: relax})
		wantError(t, err, "unbounded")
	}
}

func TestBadProgramsAreRefused(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for want, p := range map[string]*model.Program{
		"nil":             nil,
		"cost NaN":        programOf([]model.Column{{Cost: nan}}),
		"cost -1e+20":     programOf([]model.Column{{Cost: -1e20}}),
		"upper bound -1":  programOf([]model.Column{{Upper: -1}}),
		"upper bound NaN": programOf([]model.Column{{Upper: nan}}),
	} {
		_, err := realLibrary(t).Open(p)
		wantError(t, err, want)
	}
	s := open(t, realLibrary(t), triangle())
	for want, bad := range map[string]model.Row{
		"no column 3":       row(1, 1, 1, 1, 1),
		"no column -1":      {Terms: []model.Term{{Column: -1}}},
		"appears twice":     {Terms: []model.Term{{Column: 1}, {Column: 1}}},
		"bound is +Inf":     row(inf, 1),
		"bound is NaN":      row(nan, 1),
		"coefficient NaN":   row(1, nan),
		"coefficient 1e+15": row(1, 1e15),
		"coefficient 1e-09": row(1, 1e-9),
	} {
		_, err := realLibrary(t).Open(programOf(triangle().Columns, bad))
		wantError(t, err, "row 0", want)
		wantError(t, s.AddRows([]model.Row{row(3, 1, 1, 1), bad}), "row 1", want)
	}
	wantNear(t, "the optimum after refused rows", solve(t.Context(), t, s, Options{}, Optimal).Objective, 2)
}

func TestBadStartsAndOffersAreRefused(t *testing.T) {
	s := open(t, realLibrary(t), triangle())
	for want, start := range map[string][]float64{
		"2 values for 3": {1, 1},
		"not an integer": {0.5, 0.5, 0.5},
		"column 0 is 2":  {2, 1, 1},
		"is NaN":         {1, 1, math.NaN()},
		"row 1":          {1, 0, 0},
	} {
		_, err := s.Solve(t.Context(), Options{Start: start})
		wantError(t, err, "start", want)
	}
	_, err := open(t, realLibrary(t), hardCover()).Solve(t.Context(), Options{Offer: func() []float64 { return []float64{1} }})
	wantError(t, err, "offer", "1 values for 400")
}

func TestSettings(t *testing.T) {
	s := open(t, realLibrary(t), randomCover(1, 30, 120))
	for _, bad := range [][2]string{
		{"no_such_option", "1"}, {"threads", "two"}, {"threads", "-1"}, {"mip_rel_gap", "small"},
		{"mip_rel_gap", "NaN"}, {"presolve", "perhaps"}, {"presolve", "on\x00"}, {"output_flag", "perhaps"},
		{"solve_relaxation", "true"},
	} {
		_, err := s.Solve(t.Context(), Options{Settings: map[string]string{bad[0]: bad[1]}})
		wantError(t, err, bad[0])
	}
	solve(t.Context(), t, s, Options{Settings: map[string]string{"time_limit": "0"}}, Stopped)
	solve(t.Context(), t, s, Options{Settings: map[string]string{"mip_max_nodes": "0"}}, Stopped)
	want := solve(t.Context(), t, s, Options{}, Optimal)
	for _, threads := range []string{"2", "1", "3"} {
		got := solve(t.Context(), t, s, Options{Settings: map[string]string{"threads": threads}}, Optimal)
		wantNear(t, "the optimum on "+threads+" threads", got.Objective, want.Objective)
	}
}

func TestTheBasisOutlastsNewRowsAndIntegerSolves(t *testing.T) {
	var iterations int32
	library := patchedLibrary(t, func(patched, original *capi) {
		patched.run = func(h handle) returnCode {
			defer original.intInfo(h, "simplex_iteration_count", &iterations)
			return original.run(h)
		}
	})
	s := open(t, library, randomCover(2, 200, 800))
	relax := Options{Relax: true}
	first := solve(t.Context(), t, s, relax, Optimal)
	cold := iterations
	for _, search := range []bool{false, true} {
		if search {
			solve(t.Context(), t, s, Options{Settings: map[string]string{"mip_max_nodes": "0"}}, Stopped)
		}
		if err := s.AddRows([]model.Row{row(-1, 1, 1)}); err != nil {
			t.Fatal(err)
		}
		got := solve(t.Context(), t, s, relax, Optimal)
		wantNear(t, "the relaxation", got.Objective, first.Objective)
		if cold == 0 || iterations != 0 {
			t.Errorf("a redundant row took %d iterations, and the first solve %d (integer solve between: %t)", iterations, cold, search)
		}
	}
}

// A relaxed solution left in HiGHS would start a search of its neighbourhood,
// whose bounds can pass the optimum.
func TestBoundsRiseAndNeverPassTheOptimum(t *testing.T) {
	for seed := range uint64(6) {
		// Unlike a plain vertex cover, this may have no optimum that keeps the whole
		// values of its relaxation.
		p := randomCover(seed, 25, 40)
		for j := range p.Columns {
			p.Columns[j].Upper = 3
		}
		for i := range p.NumRows() {
			r := p.Row(i)
			p.AddRow(model.Row{Lower: 6, Terms: []model.Term{
				{Column: r.Terms[0].Column, Coefficient: float64(2 + i%3)},
				{Column: r.Terms[1].Column, Coefficient: float64(2 + i%5)},
			}})
		}
		s := open(t, realLibrary(t), p)
		solve(t.Context(), t, s, Options{Relax: true}, Optimal)
		bound := math.Inf(-1)
		got := solve(t.Context(), t, s, Options{
			OnBound: func(b float64) {
				if b <= bound {
					t.Errorf("the bound went from %g to %g", bound, b)
				}
				bound = b
			},
			OnSolution: func(values []float64) {
				if math.IsInf(evaluate(p, values), 1) {
					t.Errorf("announced an infeasible solution %v", values)
				}
				clear(values)
			},
		}, Optimal)
		wantNear(t, "the last bound", bound, got.Objective)
		wantNear(t, "the cost of the values", evaluate(p, got.Values), got.Objective)
	}
}

// Solve itself remembers starts and offers, so this asks HiGHS what it holds.
func TestHiGHSTakesStartsAndOffers(t *testing.T) {
	p := randomCover(3, 50, 300)
	best := solve(t.Context(), t, open(t, realLibrary(t), p), Options{}, Optimal)
	held := make(chan float64, 1)
	s := open(t, patchedLibrary(t, func(patched, original *capi) {
		patched.run = func(h handle) returnCode {
			code := original.run(h)
			var objective float64
			original.doubleInfo(h, "objective_function_value", &objective)
			held <- objective
			return code
		}
	}), p)
	incumbentAfterFirstPoll := func(start, offer []float64) float64 {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		solve(ctx, t, s, Options{Start: start, Offer: func() []float64 { cancel(); return offer }}, Stopped)
		return <-held
	}
	if unaided := incumbentAfterFirstPoll(nil, nil); unaided <= best.Objective+tolerance {
		t.Fatalf("HiGHS reached %g unaided", unaided)
	}
	wantNear(t, "the incumbent after a start", incumbentAfterFirstPoll(best.Values, nil), best.Objective)
	wantNear(t, "the incumbent after an offer", incumbentAfterFirstPoll(nil, best.Values), best.Objective)
}

func TestACutoffGivesNoFalseOptimumOrBound(t *testing.T) {
	for seed := range uint64(3) {
		s := open(t, realLibrary(t), randomCover(seed, 40, 200))
		optimum := solve(t.Context(), t, s, Options{}, Optimal).Objective
		for _, cutoff := range []float64{optimum - 20, optimum - 0.5, optimum + 0.5} {
			opts := Options{
				Settings: map[string]string{"objective_bound": fmt.Sprint(cutoff)},
				OnBound: func(bound float64) {
					if bound > optimum+tolerance {
						t.Errorf("the bound %g passes the optimum %g", bound, optimum)
					}
				},
			}
			if cutoff < optimum {
				solve(t.Context(), t, s, opts, Infeasible)
			} else {
				wantNear(t, "the optimum", solve(t.Context(), t, s, opts, Optimal).Objective, optimum)
			}
		}
	}
}

func TestFalseInfeasibilityIsAnError(t *testing.T) {
	library := patchedLibrary(t, func(patched, _ *capi) {
		patched.modelStatus = func(handle) modelStatus { return modelInfeasible }
	})
	_, err := open(t, library, triangle()).Solve(t.Context(), Options{Start: []float64{1, 1, 1}})
	wantError(t, err, "although it has a solution")
}

func TestConcurrentUse(t *testing.T) {
	library, p := realLibrary(t), randomCover(4, 20, 60)
	shared := open(t, library, p)
	want := solve(t.Context(), t, shared, Options{}, Optimal).Objective
	var group sync.WaitGroup
	for range 16 {
		group.Go(func() {
			own, err := library.Open(p)
			if err != nil {
				t.Error(err)
				return
			}
			defer own.Close()
			for _, s := range []*Session{own, shared} {
				if err := s.AddRows([]model.Row{p.Row(0)}); err != nil {
					t.Error(err)
				}
				heard := math.Inf(1)
				got, err := s.Solve(t.Context(), Options{
					Start:      slices.Repeat([]float64{1}, len(p.Columns)),
					OnSolution: func(values []float64) { heard = min(heard, evaluate(p, values)) },
				})
				if err != nil {
					t.Error(err)
				}
				wantNear(t, "the optimum", got.Objective, want)
				wantNear(t, "the best solution announced", heard, want)
			}
		})
	}
	group.Wait()
}

// BenchmarkCallbacks compares a simplex solve, which polls for interrupts at
// every iteration, with the same solve without callbacks.
func BenchmarkCallbacks(b *testing.B) {
	p := randomCover(1, 1000, 4000)
	for name, library := range map[string]*Library{
		"on": realLibrary(b),
		"off": patchedLibrary(b, func(patched, _ *capi) {
			patched.startCallback = func(handle, callbackKind) returnCode { return returnOK }
		}),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				s := open(b, library, p)
				solve(b.Context(), b, s, Options{Relax: true}, Optimal)
				s.Close()
			}
		})
	}
}
