package branch

import (
	"math"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/lagrange"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/internal/solve/proof"
	"github.com/capcover/capcover/internal/testkit/prooftest"
	"github.com/capcover/capcover/internal/testkit/sample"
)

// provedBound searches to the end with a log, given a cost to beat or none,
// and returns what the checker makes of that.
func provedBound(t sample.T, jury *prooftest.Jury, in *instance.Instance, cost float64, lanes int, with tactics) float64 {
	t.Helper()
	path := jury.Path()
	file, err := proof.Create(path, in)
	if err != nil {
		t.Fatalf("%v", err)
	}
	defer file.Close()
	log := file.Start(min(cost, knapsack.Dearest(in))).Within(wholeOf(in), nil)
	money := knapsack.Weightless
	if !math.IsInf(cost, 1) {
		money = log.Money(in, cost)
	}
	s := newSearch(in, lagrange.NewRoot(background, in, nil, money), lanes, log, with)
	defer s.Close()
	finish(t, s, cost, 300)
	if claim := s.Claim(); money == knapsack.Weightless {
		err = file.SaveInfeasible(claim.Steps)
	} else if claim.Steps == nil {
		err = file.SaveBound(0, log)
	} else {
		err = file.SaveBound(claim.Bound, claim.AsPart(in))
	}
	if err != nil {
		t.Fatalf("%v", err)
	}
	return jury.Bound(t, in, path)
}

func wholeOf(in *instance.Instance) instance.Component {
	c := instance.Component{Instance: in}
	for v := range instance.Vertex(in.NumVertices()) {
		c.Vertices = append(c.Vertices, v)
	}
	for e := range instance.Edge(in.NumEdges()) {
		c.Edges = append(c.Edges, e)
	}
	return c
}

func wantProof(t sample.T, jury *prooftest.Jury, in *instance.Instance, best *instance.Cover, lanes int, with tactics) {
	t.Helper()
	optimum, known := math.Inf(1), math.Inf(1)
	if best != nil {
		optimum = in.Cost(best.Copies)
		known = min(dearer(in, best), 2*optimum)
	}
	if bound := provedBound(t, jury, in, known, lanes, with); bound != optimum && (!outcome.Closed(in, optimum, bound) || outcome.Contradicts(in, optimum, bound)) {
		t.Fatalf("the proof is for %v, but the optimum is %v", bound, optimum)
	}
}

func TestEveryVariantWritesAProof(t *testing.T) {
	jury := prooftest.New(t)
	for name, with := range variants(2) {
		t.Run(name, func(t *testing.T) {
			sample.Check(t, 500, func(t *rapid.T) {
				in := sample.Draw(t, rapid.SampledFrom(shapes).Draw(t, "shape"))
				best, _ := sample.Optimum(t, in)
				wantProof(t, jury, in, best, rapid.IntRange(1, 3).Draw(t, "lanes"), with)
			})
		})
	}
	sample.Check(t, 150, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Larger: true, Capacities: []float64{3, 4, 7, instance.Unlimited}})
		best := run(t, in, math.Inf(1), 1, 1e6, usualTactics).cover
		wantProof(t, jury, in, best, 2, variants(12)[rapid.SampledFrom([]string{"cuts", "fixing", "unrounded"}).Draw(t, "variant")])
	})
	jury.WantSteps(10, "assume most", "assume least", "assume give", "assume deny", "fix most", "fix least", "fix give", "fix deny",
		"part", "clique", "cut", "cut 0", "take", "infeasible")
	jury.AskPython()
}

// This proof is long enough to go through the temporary file, from several lanes.
func TestConcurrentLanesWriteOneProof(t *testing.T) {
	in := deep.Instance(t)
	wantProof(t, prooftest.New(t), in, run(t, in, math.Inf(1), 1, 1e6, usualTactics).cover, 3, usualTactics)
}

func TestEdgesThatOutnumberTheRoomNeedNoBranching(t *testing.T) {
	const size = 7
	var b instance.Builder
	for i := range size { // a clique of 21 edges, with room for 20 and nothing left to buy
		v := b.AddVertex(strconv.Itoa(i), 1, float64(min(2+i, 3)))
		b.RequireCopies(v, 1)
		b.LimitCopies(v, 1)
		for u := range v {
			b.AddEdge(u, v)
		}
	}
	in, noSweeps := sample.Build(t, &b), variants(0)["rounding"]
	if end := run(t, in, math.Inf(1), 1, 1e6, noSweeps); !math.IsInf(end.bound, 1) || end.nodes > 1 {
		t.Errorf("got the bound %v after %d nodes", end.bound, end.nodes)
	}
	jury := prooftest.New(t)
	if bound := provedBound(t, jury, in, math.Inf(1), 1, noSweeps); !math.IsInf(bound, 1) {
		t.Errorf("the proof shows only %v", bound)
	}
	jury.AskPython()
}
