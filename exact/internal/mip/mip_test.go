package mip

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"

	"github.com/capcover/capcover/exact/internal/part"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/highstest"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

func onlyPart(in *instance.Instance) *part.Part {
	return part.New([]instance.Component{part.Whole(in)}, new(atomic.Bool))[0]
}

// A wrong row stands in for a fault of HiGHS. It forbids the cheapest
// vertex of a triangle, or two vertices, of which every cover needs one.
func TestOurSearchRefutesAFalseClaim(t *testing.T) {
	var b instance.Builder
	u, v, w := b.AddVertex("u", 1e9-2, 2), b.AddVertex("v", 1e9-1, 2), b.AddVertex("w", 1e9, 2)
	b.AddEdge(u, v)
	b.AddEdge(v, w)
	b.AddEdge(w, u)
	in := sample.Build(t, &b)
	for claim, forbidden := range map[string][]instance.Vertex{"optimal": {u}, "infeasible": {u, v}} {
		for _, own := range []bool{false, true} {
			m := sample.Model(t, in, model.Textbook)
			if err := m.LimitCost(forbidden, 0); err != nil {
				t.Fatal(err)
			}
			p := onlyPart(in)
			err := (&Job{Part: p, Model: m, Extended: own}).Solve(t.Context(), highstest.Library(t))
			best := p.Best()
			switch {
			case !own && (!errors.Is(err, errRefuted) || best.Cost != 2e9-3 || best.Proof == instance.ByHiGHS):
				t.Errorf("a false %s gave %v..%v (%v)", claim, best.Bound, best.Cost, err)
			// As a user's own row, it makes the claim true.
			case own && claim == "optimal" && (err != nil || best.Cost != 2e9-1 || best.Bound != best.Cost),
				own && claim == "infeasible" && !errors.Is(err, ErrInfeasible):
				t.Errorf("a true %s gave %v..%v (%v)", claim, best.Bound, best.Cost, err)
			}
		}
	}
}

// Given these costs in whole units, HiGHS 1.15.1 misses the optimum by one or two. The rounds
// run alone here, since our own search would hide that.
func TestLargeTotalsDoNotLoseAUnit(t *testing.T) {
	for _, seed := range []uint64{1644, 2865, 3543} {
		in := sample.NearTies(t, 3e9, 1, seed)
		p := onlyPart(in)
		j := &Job{Part: p, Model: sample.Model(t, in, model.Textbook), library: highstest.Library(t)}
		err := j.integerRounds(t.Context())
		if _, optimum := sample.Optimum(t, in); err != nil || p.Best().Bound != optimum {
			t.Errorf("seed %d: got the bound %.0f (%v), want %.0f", seed, p.Best().Bound, err, optimum)
		}
	}
}

func TestADelicateProgramIsSolvedTwice(t *testing.T) {
	for _, c := range []struct {
		weight, demand float64
		twice          bool
	}{{1e9, 21000, true}, {1e9, 1, false}, {100, 21000, false}} {
		in := sample.NearTies(t, c.weight, c.demand, 1)
		p := onlyPart(in)
		j := &Job{Part: p, Model: sample.Model(t, in, model.Tight)}
		err := j.Solve(t.Context(), highstest.Library(t))
		if _, optimum := sample.Optimum(t, in); err != nil || p.Best().Bound != optimum || j.secondOfTwo != c.twice {
			t.Errorf("%+v: got the bound %.0f (%v) and a second run: %t, want %.0f", c, p.Best().Bound, err, j.secondOfTwo, optimum)
		}
	}
}

func TestAGapThatOthersCloseStopsTheRun(t *testing.T) {
	in := sample.NearTies(t, 100, 1, 1)
	p := onlyPart(in)
	cover, optimum := sample.Optimum(t, in)
	p.OfferBound(optimum, instance.ByHiGHS)
	go p.OfferCover(cover)
	ctx, stop := context.WithCancel(t.Context())
	if (&Job{Part: p}).stopOnceClosed(ctx, stop); ctx.Err() == nil || !p.Within(0) {
		t.Errorf("the watch ended with the run's error at %v, and %+v", ctx.Err(), p.Best())
	}
}
