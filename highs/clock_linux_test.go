package highs

import (
	"context"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/capcover/capcover/model"
)

// slowRoot is a set cover whose relaxation alone takes the simplex method many minutes.
func slowRoot() *model.Program {
	const size, termsPerRow = 15_000, 8
	random := rand.New(rand.NewPCG(1, 0))
	var p model.Program
	for range size {
		p.AddColumn(model.Column{Cost: float64(100 + random.IntN(10)), Upper: 1, Integer: true})
	}
	for range size {
		r := model.Row{Lower: 1}
		for k := range termsPerRow {
			r.Terms = append(r.Terms, model.Term{Column: k + termsPerRow*random.IntN(size/termsPerRow), Coefficient: 1})
		}
		p.AddRow(r)
	}
	return &p
}

func TestStoppingReachesTheRootLP(t *testing.T) {
	straightToTheRoot := Options{Settings: map[string]string{
		"presolve": "off", "mip_heuristic_run_feasibility_jump": "false", "mip_detect_symmetry": "false",
	}}
	for _, way := range []string{"cancel", "close"} {
		t.Run(way, func(t *testing.T) {
			w := newWatchedHiGHS(t)
			s := open(t, w.library, slowRoot())
			ctx, stop := context.WithCancel(t.Context())
			defer stop()
			if way == "close" {
				stop = s.Close
			}
			// HiGHS gives no sign that the LP has begun. An earlier stop must work too.
			go func() { <-w.began; time.AfterFunc(time.Second, stop) }()
			solve(ctx, t, s, straightToTheRoot, Stopped)
			w.wantTimeOut(t)
		})
	}
}

func TestAHurriedClockSparesOtherRuns(t *testing.T) {
	library := realLibrary(t)
	c := library.api.clock
	if c == nil {
		t.Fatalf("the clock of %s was not found", library.Path())
	}
	const noThread, noOtherThread = -1, -2
	restore := c.hurry(noThread)
	c.hurry(noOtherThread)()
	if c.entry.Load() == c.original {
		t.Error("the end of one stop took the clock from another")
	}
	// The workers of HiGHS ask for the time too, from threads that Go has never seen.
	for _, threads := range []string{"1", "2"} {
		solve(t.Context(), t, open(t, library, randomCover(1, 60, 300)), Options{Settings: map[string]string{"threads": threads}}, Optimal)
	}
	restore()
}
