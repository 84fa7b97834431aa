package model_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/validate"
)

var countable = sample.Shape{Demands: sample.UnitDemands, Capacities: []float64{2, 1, 3, 0}, Limits: sample.NoLimits}

// excess is by how much copies break the row of (5.6) for the set of vertices.
func excess(in *instance.Instance, copies []float64, inSet func(instance.Vertex) bool) (edges float64) {
	for e := range instance.Edge(in.NumEdges()) {
		if !slices.ContainsFunc(in.Ends(e), func(v instance.Vertex) bool { return !inSet(v) }) {
			edges++
		}
	}
	for v := range instance.Vertex(in.NumVertices()) {
		if inSet(v) {
			edges -= copies[v] * float64(in.Capacity(v))
		}
	}
	return edges
}

func breaksSomeSet(in *instance.Instance, copies []float64) bool {
	for set := range 1 << in.NumVertices() {
		if excess(in, copies, func(v instance.Vertex) bool { return set>>v&1 == 1 }) > 0 {
			return true
		}
	}
	return false
}

func TestSeparationIsExact(t *testing.T) {
	sample.Check(t, 3000, func(t *rapid.T) {
		in := sample.Draw(t, countable)
		n := in.NumVertices()
		copies := rapid.SliceOfN(rapid.SampledFrom([]float64{1, 0.5, 0.75, 2, 1.25, 0.125, 0}), n, n).Draw(t, "copies")
		for v := range copies {
			copies[v] = max(copies[v], float64(in.Owned(instance.Vertex(v))))
		}
		broken := breaksSomeSet(in, copies)

		set, err := model.ViolatedSet(in, copies)
		if err != nil || broken != (set != nil) {
			t.Fatalf("got the set %v (%v), but broken is %v", set, err, broken)
		}
		if broken && excess(in, copies, func(v instance.Vertex) bool { return slices.Contains(set.Vertices, v) }) <= 0 {
			t.Fatalf("the set %v has room", set)
		}

		m := sample.Model(t, in, model.Subset)
		for v := range copies { // the columns leave out what is owned
			copies[v] -= float64(in.Owned(instance.Vertex(v)))
		}
		rows, err := m.Separate(copies)
		if err != nil || broken && len(rows) == 0 {
			t.Fatalf("got no row (%v) for a broken set", err)
		}
		for _, row := range rows {
			if satisfies(copies, row) {
				t.Fatalf("%v is not broken", row)
			}
			m.AddRow(row)
		}
		if cover := drawCover(t, in); cover != nil {
			wantSolution(t, in, m, cover)
		}
	})
}

func TestOrientOrViolatedSet(t *testing.T) {
	sample.Check(t, 2000, func(t *rapid.T) {
		in := sample.Draw(t, countable)
		copies := rapid.SliceOfN(rapid.SampledFrom([]int64{1, 2, 0, 3}), in.NumVertices(), in.NumVertices()).Draw(t, "copies")
		var point []float64
		for v := range copies {
			copies[v] = max(copies[v], in.MinCopies(instance.Vertex(v)))
			point = append(point, float64(max(copies[v], in.Owned(instance.Vertex(v)))))
		}
		cover, set, err := model.Orient(in, copies)
		if err != nil || breaksSomeSet(in, point) != (set != nil) || set == nil && validate.Cover(in, cover) != nil {
			t.Fatalf("got the cover %v and the set %v (%v)", cover, set, err)
		}
	})
}
