package exporters_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/capcover/capcover/exporters"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/output/caveats"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

func noticesOf(m *model.Model) string {
	return strings.Join(caveats.Of(m, false), "\n")
}

// riskyInstances each have the words of the notice that they need.
func riskyInstances(t *testing.T) map[*instance.Instance]string {
	t.Helper()
	nearly := func(weight, step float64) *instance.Instance {
		return graph(t, []float64{weight + 7*step, weight + step, weight + 4*step, weight, weight + 9*step, weight + 2*step}, 2, wheel...)
	}
	return map[*instance.Instance]string{
		pair(t, 2, 9, 120000, 70000, 50001):                    "overload a vertex",
		pair(t, 2, 9, 1200, 700, 500.01):                       "overload a vertex",
		pair(t, 2, 9, 9000, 4500, 4501):                        "miss the optimum",
		pair(t, 2e9, 5e9, 2, 1, 1, 1):                          "larger unit",
		pair(t, 2, 9, 1, 2345671):                              "keep only 6 digits",
		pair(t, 2e15, 5e15, 1, 1, 1):                           "larger unit",
		pair(t, 2e-6, 5e-6, 1, 1, 1):                           "for 0",
		nearly(1e7, 1):                                         "dearer by up to",
		nearly(3e11, 1):                                        "fewer digits",
		nearly(0.01, 1e-7):                                     "smaller unit",
		pair(t, 9999.98, 9999.99, 1, 300, 200):                 "dearer by up to",
		pair(t, 1e7, 2e7-1, 3, 2, 2):                           "dearer by up to",
		graph(t, []float64{3, 1e7, 5, 2e7, 4, 1}, 2, wheel...): "dearer by up to",
	}
}

func TestRiskyNumbersGetANotice(t *testing.T) {
	for in, want := range riskyInstances(t) {
		for _, f := range formulations[:2] {
			if got := noticesOf(sample.Model(t, in, f)); !strings.Contains(got, want) {
				t.Errorf("%s with the weight %v: got %q, want %q", f, in.Weight(0), got, want)
			}
		}
	}
}

func TestOrdinaryNumbersGetNoNotice(t *testing.T) {
	ordinary := []*instance.Instance{
		pair(t, 2, 9, instance.Unlimited, 7000, 7001, 7002, 7003, 7004, 7005, 7006),
		pair(t, 2e7, 5e7, 2, 1, 1, 1),
		graph(t, []float64{1.0 / 3, 2.0 / 7, 0, 1e3 / 7, 0.001, 9}, 2, wheel...),
	}
	for n, heaviest := range map[int]int{6: 1e6, 60: 1e6, 6000: 1e4} { // the weights stand for cents
		ordinary = append(ordinary, sample.Graph{Vertices: n, Edges: 2 * n, Weight: [2]int{1, heaviest}, Capacity: [2]int{500, 7500}, Demand: [2]int{1, 5000}}.Instance(t))
	}
	for i, in := range ordinary {
		for _, f := range formulations[:2] {
			if got := noticesOf(sample.Model(t, in, f)); got != "" {
				t.Errorf("instance %d, %s: got %q", i, f, got)
			}
		}
	}
}

func TestSolversAreExactJustShortOfANotice(t *testing.T) {
	var deep instance.Builder // at its default depth, lp_solve stops 2 above the optimum of 18846
	for v, weight := range []float64{2, 4, 3, 2, 2} {
		deep.AddVertex(fmt.Sprint("v", v), weight, []float64{2, 4, 4, 3, 3}[v])
	}
	for e, ends := range [][]instance.Vertex{{0, 4}, {3, 4}, {0, 1}, {4, 3}, {4, 3}, {0, 4}} {
		deep.AddEdgeWithDemand([]float64{1288, 6271, 6865, 2349, 7086, 975}[e], ends...)
	}
	var problems []problem
	for i, in := range []*instance.Instance{
		sample.Build(t, &deep),
		pair(t, 2, 9, 7900, 3900, 4001),
		pair(t, 2e8, 3e8, 1, 1),
		pair(t, 6e-5, 12e-5, 2, 1, 1, 1),
		graph(t, []float64{300007, 300001, 300004, 300000, 300009, 300002}, 2, wheel...),
	} {
		problems = append(problems, problemsOf(t, fmt.Sprint("edge", i), in)...)
	}
	withEach(t, solvers, func(t *testing.T, s solver) {
		t.Helper()
		var paths []string
		for _, p := range problems {
			paths = append(paths, export(t, p.name+".mps", p.model, exporters.Options{}))
		}
		s.solve(t, paths...)
		for i, p := range problems {
			v, err := verify(p.model, contents(t, paths[i]+".sol"))
			if notices := noticesOf(p.model); err != nil || v.Result.Cost != p.optimum || notices != "" {
				t.Errorf("%s: want %v, got %+v (%v) and the notices %q", p.name, p.optimum, v, err, notices)
			}
		}
	})
}
