package highs

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"

	"github.com/capcover/capcover/model"
)

const tolerance = 1e-6

// These tests cannot import highstest, which imports this package.
var findOrInstall = sync.OnceValues(func() (*Library, error) {
	library, err := Find("")
	if errors.Is(err, ErrNotFound) {
		return Install(context.Background())
	}
	return library, err
})

func realLibrary(tb testing.TB) *Library {
	tb.Helper()
	library, err := findOrInstall()
	if err != nil {
		tb.Fatalf("%v\n%s", err, InstallHelp())
	}
	return library
}

// patchedLibrary returns the real library with some of its functions replaced.
func patchedLibrary(tb testing.TB, patch func(patched, original *capi)) *Library {
	tb.Helper()
	library := *realLibrary(tb)
	patched := *library.api
	patch(&patched, library.api)
	library.api = &patched
	return &library
}

func open(tb testing.TB, library *Library, p *model.Program) *Session {
	tb.Helper()
	session, err := library.Open(p)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(session.Close)
	return session
}

// solve returns a solution that has the wanted status.
func solve(ctx context.Context, tb testing.TB, s *Session, opts Options, want Status) Solution {
	tb.Helper()
	solution, err := s.Solve(ctx, opts)
	if err != nil || solution.Status != want {
		tb.Fatalf("got status %q and error %v, want %q", solution.Status, err, want)
	}
	return solution
}

func wantNear(tb testing.TB, what string, got, want float64) {
	tb.Helper()
	if got != want && !(math.Abs(got-want) <= tolerance) {
		tb.Errorf("%s is %g, want %g", what, got, want)
	}
}

func wantError(tb testing.TB, err error, parts ...string) {
	tb.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			tb.Errorf("got error %v, want one with %q", err, part)
		}
	}
}

// row builds a row from its lower bound and a coefficient for each column.
func row(lower float64, coefficients ...float64) model.Row {
	r := model.Row{Lower: lower}
	for j, coefficient := range coefficients {
		r.Terms = append(r.Terms, model.Term{Column: j, Coefficient: coefficient})
	}
	return r
}

func programOf(columns []model.Column, rows ...model.Row) *model.Program {
	p := &model.Program{Columns: columns}
	for _, r := range rows {
		p.AddRow(r)
	}
	return p
}

// triangle is a vertex cover whose optimum is 2 and whose relaxation's is 1.5.
func triangle() *model.Program {
	vertex := model.Column{Cost: 1, Upper: 1, Integer: true}
	return programOf([]model.Column{vertex, vertex, vertex}, row(1, 1, 1, 0), row(1, 0, 1, 1), row(1, 1, 0, 1))
}

// randomCover is a weighted vertex cover of a random graph. Setting every
// column to 1 solves it.
func randomCover(seed uint64, vertices, edges int) *model.Program {
	random := rand.New(rand.NewPCG(seed, 0))
	var p model.Program
	for range vertices {
		p.AddColumn(model.Column{Cost: float64(10 + random.IntN(10)), Upper: 1, Integer: true})
	}
	for range edges {
		u := random.IntN(vertices)
		v := (u + 1 + random.IntN(vertices-1)) % vertices
		p.AddRow(model.Row{Lower: 1, Terms: []model.Term{{Column: u, Coefficient: 1}, {Column: v, Coefficient: 1}}})
	}
	return &p
}

// hardCover would take HiGHS far longer than any test runs.
func hardCover() *model.Program { return randomCover(1, 400, 4000) }

// evaluate returns the cost of values, or +Inf if they break a row.
func evaluate(p *model.Program, values []float64) float64 {
	for i := range p.NumRows() {
		sum := 0.0
		for _, term := range p.Row(i).Terms {
			sum += term.Coefficient * values[term.Column]
		}
		if sum < p.Row(i).Lower-tolerance {
			return math.Inf(1)
		}
	}
	cost := 0.0
	for j, column := range p.Columns {
		cost += column.Cost * values[j]
	}
	return cost
}
