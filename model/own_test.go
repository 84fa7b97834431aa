package model_test

import (
	"math"
	"testing"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

func TestOwnRows(t *testing.T) {
	var b instance.Builder
	u, alone := b.AddVertex("u", 2, 1), b.AddVertex("alone", 5, 1)
	b.AddEdge(u)
	original := sample.Model(t, sample.Build(t, &b), model.Tight)
	m := original.Clone()
	for i, err := range []error{
		m.RequireCopies(2, 1), m.RequireCopies(u, 2), m.RequireCopies(alone, 2), m.RequireCopies(u, -1),
		m.LimitCost([]instance.Vertex{-1}, 1), m.LimitCost(nil, -1), m.LimitCost(nil, math.Inf(1)),
	} {
		if err == nil || m.Extended() {
			t.Fatalf("bad row %d was taken", i)
		}
	}
	if m.LimitCost([]instance.Vertex{alone, u, alone}, 6) != nil || m.RequireCopies(alone, 1) != nil {
		t.Fatal("good rows were refused")
	}
	if got, want := rowsOf(m), rowsOf(original)+"-2c0 -5c1 >= -6\n+1c1 >= 1\n"; got != want || !m.Extended() || original.Copies(alone) != nil {
		t.Errorf("got the rows\n%swant\n%s", got, want)
	}
}
