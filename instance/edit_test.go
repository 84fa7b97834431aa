package instance_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

func TestABuilderFromAnInstanceBuildsItAgain(t *testing.T) {
	sample.Check(t, 500, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{})
		if again := sample.Build(t, in.Builder()); !reflect.DeepEqual(in, again) {
			t.Fatalf("got %+v, want %+v", again, in)
		}
		changed := in.Builder()
		changed.SetWeight(0, in.Weight(0)+1)
		changed.LimitCopies(0, 9)
		changed.OwnCopies(0, 9)
		if other := sample.Build(t, changed); other.Weight(0) == in.Weight(0) || other.Owned(0) == in.Owned(0) {
			t.Fatal("the change did not take, or reached the first instance")
		}
		for v := range instance.Vertex(in.NumVertices()) {
			if found, ok := in.Find(in.Name(v)); !ok || found != v {
				t.Fatalf("%q is found as %d (%t), want %d", in.Name(v), found, ok, v)
			}
		}
		if _, ok := in.Find("absent"); ok {
			t.Fatal("an absent name is found")
		}
	})
}

func TestLeastCopiesAndTheirCost(t *testing.T) {
	var b instance.Builder
	owner, required, both := b.AddVertex("owner", 10, 1), b.AddVertex("required", 100, 1), b.AddVertex("both", 1000, 1)
	b.OwnCopies(owner, 2)
	b.RequireCopies(required, 1)
	b.OwnCopies(both, 1)
	b.RequireCopies(both, 3)
	b.AddVertex("plain", 1, 1)
	for range 3 {
		b.AddEdge(owner)
	}
	in := sample.Build(t, &b)
	cover, err := in.CoverFor([]instance.Vertex{owner, owner, owner})
	if err != nil || !slices.Equal(cover.Copies, []int64{3, 1, 3, 0}) || in.Cost(cover.Copies) != 2110 || in.Cost([]int64{1, 0, 0, 0}) != 0 {
		t.Errorf("got %+v (%v)", cover, err)
	}
}

func TestBadEditsAreNamed(t *testing.T) {
	for want, edit := range map[string]func(*instance.Builder){
		`"a": min_copies 3 is above its max_copies of 2`: func(b *instance.Builder) { b.RequireCopies(0, 3) },
		`"a": owned 3 is above its max_copies of 2`:      func(b *instance.Builder) { b.OwnCopies(0, 3) },
		"owned -1 is negative":                           func(b *instance.Builder) { b.OwnCopies(0, -1) },
		"above 1e18":                                     func(b *instance.Builder) { b.RequireCopies(0, 1<<62) },
		"min_copies: there is no vertex with index 1":    func(b *instance.Builder) { b.RequireCopies(1, 1) },
		"capacity: there is no vertex":                   func(b *instance.Builder) { b.SetCapacity(-1, 1) },
		`"a": weight -1`:                                 func(b *instance.Builder) { b.SetWeight(0, -1) },
	} {
		var b instance.Builder
		b.LimitCopies(b.AddVertex("a", 1, 1), 2)
		edit(&b)
		if _, err := b.Build(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
