package crosscheck_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

const orderAdvice, otherOrder = `NetworkX's G.edges has another order`, "would fit the edges in another order"

func TestABareListThatFailsExplainsTheOrder(t *testing.T) {
	var b instance.Builder
	vertex := func(name string) instance.Vertex { return b.AddVertex(name, 1, 5) }
	left, middle, right := vertex("a"), vertex("b"), vertex("c")
	b.AddEdge(left, middle)
	b.AddEdge(middle, right)
	path := sample.Build(t, &b)
	for list, want := range map[string]struct{ advice, fits bool }{
		`"c", "a"`:      {true, true},
		`"b", "a"`:      {true, true},
		`"a", "a"`:      {true, false},
		`"a"`:           {true, false},
		`"c"`:           {true, false},
		`"a", "b", "c"`: {true, false},
		`"a", "z"`:      {},
		`{"edge": ["a", "b"], "to": "c"}, {"edge": ["b", "c"], "to": "a"}`: {},
		`{"edge": ["a", "b"], "to": "a"}`:                                  {},
	} {
		solution, err := crosscheck.ReadSolution(strings.NewReader(`{"assignment": [`+list+`]}`), "mine", path, "")
		if err != nil {
			t.Fatal(err)
		}
		v, err := crosscheck.Verify(path, solution)
		if err != nil || v.Fault == "" || strings.Contains(v.Fault, orderAdvice) != want.advice || strings.Contains(v.Fault, otherOrder) != want.fits {
			t.Errorf("%s: got %q and %v", list, v.Fault, err)
		}
	}
}

func TestAListOutOfOrderIsNotShrunk(t *testing.T) {
	asked := 0
	method := streamTo(t, func(q question) string {
		asked++
		return bareList(slices.Sorted(slices.Values(q.sources())))
	})("mine")
	r, _ := crosscheck.Stress(t.Context(), method, crosscheck.StressOptions{Instances: 500})
	if r.Worst.Fault != crosscheck.InvalidAnswer || !strings.Contains(r.Worst.Reason, otherOrder) || asked != r.Instances || r.Minimal || r.Flaky {
		t.Errorf("got %+v after %d questions", r, asked)
	}
}
