package localsearch

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/generate"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/moves"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/internal/solve/slots"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/validate"
)

func TestHeuristicFindsNearlyEverySmallOptimum(t *testing.T) {
	found, missed := 0, 0
	sample.Check(t, 1500, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{})
		if outcome.Untakeable(in) != nil {
			return
		}
		start := First(t.Context(), in, 1)
		if start.Cover == nil {
			return
		}
		s := NewHeuristic(t.Context(), in, start.Cover, start.Certificate, 0)
		defer s.Close()
		for s.Level < 3 && !s.Done() {
			s.NextLevel(false, func(cover *instance.Cover) {
				if err := validate.Cover(in, cover); err != nil {
					t.Fatal(err)
				}
			})
		}
		if _, optimum := sample.Optimum(t, in); outcome.Closed(in, s.Cost, optimum) {
			found++
		} else {
			missed++
		}
	})
	if missed > found/100 {
		t.Errorf("it found %d optima and missed %d", found, missed)
	}
}

func TestConcurrentPricesChangeNothing(t *testing.T) {
	in := sample.Graph{Vertices: 80, Edges: 300, Weight: [2]int{1, 50}, Capacity: [2]int{10, 20}, Demand: [2]int{1, 8}}.Instance(t)
	start := First(t.Context(), in, 1)
	var ends []*Heuristic
	for _, secondCore := range []bool{false, true} {
		s := NewHeuristic(t.Context(), in, start.Cover, start.Certificate, 7)
		defer s.Close()
		for range 3 {
			s.NextLevel(secondCore, func(*instance.Cover) {})
		}
		ends = append(ends, s)
	}
	if !reflect.DeepEqual(ends[0].Step, ends[1].Step) || !reflect.DeepEqual(ends[0].Certificate, ends[1].Certificate) {
		t.Errorf("one core got %v..%v, and two %v..%v", ends[0].Bound, ends[0].Cost, ends[1].Bound, ends[1].Cost)
	}
	if ends[0].Cost >= in.Cost(start.Cover.Copies) || ends[0].Bound <= start.Bound {
		t.Errorf("it only got to %v..%v", ends[0].Bound, ends[0].Cost)
	}
}

func TestMergeIsNoDearerThanEitherCover(t *testing.T) {
	gains := 0
	sample.Check(t, 1000, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Larger: true, Limits: sample.NoLimits, Capacities: []float64{3, 2, 7}})
		var covers [2]*instance.Cover
		for i := range covers {
			assignment := make([]instance.Vertex, in.NumEdges())
			for e := range assignment {
				assignment[e] = rapid.SampledFrom(in.Ends(instance.Edge(e))).Draw(t, "owner")
			}
			cover, _ := in.CoverFor(assignment)
			covers[i] = moves.Prune(t.Context(), in, cover)
		}
		merged, least := merge(in, covers[0], covers[1]), min(in.Cost(covers[0].Copies), in.Cost(covers[1].Copies))
		if err := validate.Cover(in, merged); err != nil || outcome.Contradicts(in, least, in.Cost(merged.Copies)) {
			t.Fatalf("got %v (%v) from %v", in.Cost(merged.Copies), err, least)
		}
		if in.Cost(merged.Copies) < least {
			gains++
		}
	})
	if gains == 0 {
		t.Error("no merge beat both covers")
	}
}

func TestWideEdgesGetTheMessagesOfAScan(t *testing.T) {
	some := &generate.Range{Min: 1, Max: 9}
	ends := generate.Range{Min: 1, Max: 2 * slots.Wide}
	in := sample.Must(t)(generate.Hypergraph(80, 60, ends, generate.Options{Weight: some, Capacity: &generate.Range{Max: 9}, Demand: some}))
	quick := newMessenger(in, newTable(in, nil), rand.New(rand.NewPCG(1, 1)))
	scanning := newMessenger(in, newTable(in, nil), rand.New(rand.NewPCG(1, 1)))
	scanning.rivals = nil
	for pass := range 10 {
		quick.pass(float64(pass) / 10)
		scanning.pass(float64(pass) / 10)
	}
	if quick.rivals == nil || !slices.Equal(quick.messages, scanning.messages) {
		t.Errorf("got %v, want %v", quick.messages, scanning.messages)
	}
}
