package cliques_test

import (
	"context"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/cliques"
	"github.com/capcover/capcover/internal/testkit/sample"
)

type pair [2]instance.Vertex

func pairOf(u, v instance.Vertex) pair { return pair{min(u, v), max(u, v)} }

func endedContext() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	return ctx
}

func TestCliquesHoldExactlyThePairsOfTakers(t *testing.T) {
	sample.Check(t, 2000, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Larger: rapid.Bool().Draw(t, "larger")})
		linked := map[pair]bool{}
		for e := range instance.Edge(in.NumEdges()) {
			takers := slices.DeleteFunc(slices.Clone(in.Ends(e)), func(v instance.Vertex) bool { return !in.CanTake(v, e) })
			if slices.ContainsFunc(takers, func(v instance.Vertex) bool { return in.LeastCopies(v) > 0 }) {
				takers = nil
			}
			if got := cliques.Covers(in, e); got != (len(takers) == 2) {
				t.Fatalf("Covers = %v for an edge with the takers %v", got, takers)
			}
			if len(takers) == 2 {
				linked[pairOf(takers[0], takers[1])] = true
			}
		}
		for _, ctx := range []context.Context{t.Context(), endedContext()} {
			found := cliques.Cover(ctx, in)
			if covered := pairsWithin(found); !maps.Equal(covered, linked) {
				t.Fatalf("the cliques %v hold the pairs %v, want %v", found, covered, linked)
			}
		}
	})
}

func pairsWithin(sets [][]instance.Vertex) map[pair]bool {
	pairs := map[pair]bool{}
	for _, set := range sets {
		for i, u := range set {
			for _, v := range set[:i] {
				pairs[pairOf(u, v)] = true
			}
		}
	}
	return pairs
}

func TestACompleteGraphIsOneCliqueUnlessStopped(t *testing.T) {
	in := sample.Graph{Vertices: 7, Edges: 21}.Instance(t)
	if found := cliques.Cover(t.Context(), in); len(found) != 1 || len(found[0]) != 7 {
		t.Errorf("got %v, want one clique of 7", found)
	}
	if found := cliques.Cover(endedContext(), in); len(found) != 21 {
		t.Errorf("after the context ended, got %v, want a clique for each edge", found)
	}
}
