package moves

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/validate"
)

func drawAssignment(t *rapid.T, in *instance.Instance) []instance.Vertex {
	assignment := make([]instance.Vertex, in.NumEdges())
	for e := range assignment {
		assignment[e] = rapid.SampledFrom(in.Ends(instance.Edge(e))).Draw(t, "owner")
	}
	return assignment
}

// forCovers checks instances that have a cover, with a random one and a cheapest.
func forCovers(t *testing.T, cases int, property func(t *rapid.T, in *instance.Instance, start, best *instance.Cover)) {
	t.Helper()
	sample.Check(t, cases, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{})
		best, _ := sample.Optimum(t, in)
		if best == nil {
			return
		}
		start := best
		for e, v := range drawAssignment(t, in) {
			assignment := slices.Clone(start.Assignment)
			assignment[e] = v
			if cover, err := in.CoverFor(assignment); err == nil {
				start = cover
			}
		}
		property(t, in, start, best)
	})
}

// costOf returns the cost of a cover that must be valid.
func costOf(t sample.T, in *instance.Instance, cover *instance.Cover) float64 {
	t.Helper()
	if err := validate.Cover(in, cover); err != nil {
		t.Fatalf("invalid cover: %v", err)
	}
	return in.Cost(cover.Copies)
}

func TestPruneOnlyDropsCopies(t *testing.T) {
	forCovers(t, 1000, func(t *rapid.T, in *instance.Instance, start, _ *instance.Cover) {
		pruned := Prune(t.Context(), in, start)
		costOf(t, in, pruned)
		costOf(t, in, start) // which Prune must leave alone
		for v, copies := range pruned.Copies {
			if copies > start.Copies[v] {
				t.Fatalf("the copies %v became %v", start.Copies, pruned.Copies)
			}
		}
	})
}

func TestPruneFollowsAChainUnlessStopped(t *testing.T) {
	// Each vertex of a path holds the edge to its right, and only the last has room.
	var b instance.Builder
	for v, weight := range []float64{9, 1, 1, 1} {
		b.AddVertex(strconv.Itoa(v), weight, 1)
	}
	last := b.AddVertex("last", 1, 2)
	for v := range last {
		b.AddEdge(v, v+1)
	}
	b.AddEdge(last)
	in := sample.Build(t, &b)
	start := &instance.Cover{Assignment: []instance.Vertex{0, 1, 2, 3, 4}, Copies: []int64{1, 1, 1, 1, 1}}
	want := &instance.Cover{Assignment: []instance.Vertex{1, 2, 3, 4, 4}, Copies: []int64{0, 1, 1, 1, 1}}
	if got := Prune(t.Context(), in, start); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if got := Prune(ended, in, start); !reflect.DeepEqual(got, start) {
		t.Errorf("after the context ended, got %v, want %v", got, start)
	}
}

func TestRepairFitsTheCopies(t *testing.T) {
	forCovers(t, 1000, func(t *rapid.T, in *instance.Instance, _, best *instance.Cover) {
		assignment, overfull := drawAssignment(t, in), 0
		for v, load := range in.Loads(assignment) {
			if best.Copies[v] > 0 && load > in.Room(instance.Vertex(v), best.Copies[v]) {
				overfull++
			}
		}
		cover := Repair(t.Context(), in, assignment, best.Copies)
		if cover == nil {
			// With equal demands, chains are augmenting paths, but none passes through
			// an open vertex that is itself over its room.
			if in.EqualDemands() && overfull == 0 {
				t.Fatalf("found no way into the copies %v", best.Copies)
			}
			return
		}
		costOf(t, in, cover)
		for v, copies := range cover.Copies {
			if copies > best.Copies[v] {
				t.Fatalf("got the copies %v, want at most %v", cover.Copies, best.Copies)
			}
		}
	})
}

func TestAnnealerKeepsAValidCoverAndItsCost(t *testing.T) {
	forCovers(t, 400, func(t *rapid.T, in *instance.Instance, start, _ *instance.Cover) {
		a := NewAnnealer(in, start, rapid.Uint64().Draw(t, "seed"))
		if rapid.Bool().Draw(t, "focus") {
			a.Focus([]instance.Vertex{0})
		}
		for _, temperature := range []float64{100, 10, 1, 0.1, 0, 0} {
			before := a.Cost()
			a.Run(1000, temperature)
			if cost := costOf(t, in, a.Cover()); math.Abs(cost-a.Cost()) > 1e-6 {
				t.Fatalf("Cost = %v, but the cover costs %v", a.Cost(), cost)
			}
			if temperature == 0 && a.Cost() > before {
				t.Fatalf("at temperature 0 the cost rose from %v to %v", before, a.Cost())
			}
		}
	})
}

func TestWanderFindsMostSmallOptima(t *testing.T) {
	var tried, found int
	forCovers(t, 500, func(t *rapid.T, in *instance.Instance, start, best *instance.Cover) {
		cost, optimum := costOf(t, in, Wander(t.Context(), in, start, 20000, 1)), in.Cost(best.Copies)+1e-9
		if in.Cost(start.Copies) > optimum {
			if tried++; cost <= optimum {
				found++
			}
		}
	})
	t.Logf("found %d optima of %d", found, tried)
	if 10*found <= 9*tried {
		t.Error("want more than nine in ten")
	}
}

func TestTheSeedDecidesTheCover(t *testing.T) {
	in := sample.Graph{Vertices: 60, Edges: 200, Weight: [2]int{1, 9}, Capacity: [2]int{2, 5}}.Instance(t)
	assignment := make([]instance.Vertex, in.NumEdges())
	for e := range assignment {
		assignment[e] = in.Ends(instance.Edge(e))[0]
	}
	start, err := in.CoverFor(assignment)
	if err != nil {
		t.Fatal(err)
	}
	wander := func(seed uint64) []instance.Vertex { return Wander(t.Context(), in, start, 50000, seed).Assignment }
	first := wander(1)
	if !slices.Equal(first, wander(1)) {
		t.Error("one seed gave two covers")
	}
	if slices.Equal(first, wander(2)) {
		t.Error("two seeds gave one cover")
	}
}

func TestUndoRestoresTheStateAtAMark(t *testing.T) {
	forCovers(t, 300, func(t *rapid.T, in *instance.Instance, start, _ *instance.Cover) {
		s := newState(in, start.Assignment, start.Copies)
		scramble := func() {
			for e, v := range drawAssignment(t, in) {
				if len(in.Ends(instance.Edge(e))) > 1 {
					s.move(instance.Edge(e), v)
				}
				s.setCopies(v, rapid.Int64Range(0, 3).Draw(t, "copies"))
			}
		}
		scramble()
		at, cost, assignment, vertices := s.mark(), s.cost, slices.Clone(s.assignment), slices.Clone(s.vertices)
		scramble()
		s.undo(at)
		if s.mark() != at || s.cost != cost || !slices.Equal(s.assignment, assignment) || !slices.Equal(s.vertices, vertices) {
			t.Fatalf("got %v, %v at cost %v, want %v, %v at cost %v", s.assignment, s.vertices, s.cost, assignment, vertices, cost)
		}
		for v := range instance.Vertex(in.NumVertices()) {
			for i, h := range s.holdings(v) {
				if assignment[h.edge] != v || s.place[h.edge] != vertices[v].first+int32(i) {
					t.Fatalf("vertex %d holds the stray edge %d", v, h.edge)
				}
			}
		}
	})
}

func TestRepairComesBackToABlockedVertex(t *testing.T) {
	var builder instance.Builder
	a, b, c := builder.AddVertex("a", 1, 1), builder.AddVertex("b", 1, 1), builder.AddVertex("c", 1, 3)
	for _, ends := range [][]instance.Vertex{{a}, {a, b}, {b, c}, {b, c}} {
		builder.AddEdge(ends...)
	}
	cover := Repair(t.Context(), sample.Build(t, &builder), []instance.Vertex{a, a, b, b}, []int64{1, 1, 1})
	if want := []instance.Vertex{a, b, c, c}; cover == nil || !reflect.DeepEqual(cover.Assignment, want) {
		t.Errorf("got %v, want the assignment %v", cover, want)
	}
}

func TestSqueezerKeepsToOpenVertices(t *testing.T) {
	forCovers(t, 500, func(t *rapid.T, in *instance.Instance, start, _ *instance.Cover) {
		if in.NumEdges() == 0 {
			return
		}
		s := NewSqueezer(in, start, rand.New(rand.NewPCG(1, 1)))
		s.Run(200, 0.5)
		squeezed := s.Cover()
		costOf(t, in, squeezed)
		for v, copies := range squeezed.Copies {
			if copies > 0 && start.Copies[v] == 0 {
				t.Fatalf("vertex %d was opened", v)
			}
		}
	})
}

// Two copies hold these edges only if the large ones trade places with several small ones.
func TestSqueezerTradesOneEdgeForMany(t *testing.T) {
	var b instance.Builder
	u, v := b.AddVertex("u", 1, 20), b.AddVertex("v", 1, 20)
	var assignment []instance.Vertex
	for i, demand := range []float64{13, 12, 3, 3, 3, 2, 2, 2} {
		b.AddEdgeWithDemand(demand, u, v)
		assignment = append(assignment, []instance.Vertex{u, v}[min(i/2, 1)])
	}
	in := sample.Build(t, &b)
	start, _ := in.CoverFor(assignment)
	s := NewSqueezer(in, start, rand.New(rand.NewPCG(1, 1)))
	for stage := range 20 {
		s.Run(2000, float64(stage)/20)
	}
	if before, after := costOf(t, in, start), costOf(t, in, s.Cover()); before != 3 || after != 2 {
		t.Errorf("the cost went from %v to %v, want from 3 to 2", before, after)
	}
}
