package picture

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/report/internal/svg"
)

type ends = []instance.Vertex

// subjectOf covers a graph whose vertices have one copy of the given capacity.
func subjectOf(t *testing.T, vertices, edges int, capacity float64, endsOf func(e instance.Vertex) ends) *Subject {
	t.Helper()
	var b instance.Builder
	for v := range vertices {
		b.LimitCopies(b.AddVertex(strconv.Itoa(v), 1, capacity), 1)
	}
	for e := range instance.Vertex(edges) {
		b.AddEdge(endsOf(e)...)
	}
	in := sample.Build(t, &b)
	r, err := approx.Search(t.Context(), in, approx.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return Of(in, r)
}

func TestEachEdgeHasItsOwnRouteToItsOwner(t *testing.T) {
	all := []ends{{0, 1}, {1, 0}, {0, 1}, {2}, {2}, {2, 3}, {0, 3, 4}, {0, 3, 4}, {4, 1, 2, 5}}
	d := subjectOf(t, 7, len(all), 2, func(e instance.Vertex) ends { return all[e] }).Draw()
	var served []instance.Edge
	for i, l := range d.links {
		for _, other := range d.routes[:i] {
			if svg.Numbers(other.at(0.5).X, other.at(0.5).Y) == svg.Numbers(d.routes[i].at(0.5).X, d.routes[i].at(0.5).Y) {
				t.Errorf("link %d lies on another", i)
			}
		}
		if d.isHub(l.to) {
			continue
		}
		served = append(served, l.edge)
		if owner, tip := d.nodes[d.cover.Assignment[l.edge]], d.routes[i][3]; !owner.covers(tip, 2) || owner.covers(tip, 0) {
			t.Errorf("edge %d ends at %v, and not on the outline of its owner at %v", l.edge, tip, owner.at)
		}
	}
	element := string(d.Element())
	if !slices.Equal(served, d.edges) || strings.Count(element, `"arrow"`) != len(all) || strings.Count(element, `"hub"`) != 3 || strings.Count(element, "<rect") != 7 {
		t.Errorf("the edges %v have arrows in %s", served, element)
	}
}

func TestALargeGraphIsCutAndSaysHow(t *testing.T) {
	everyone := make(ends, 1000)
	for v := range everyone {
		everyone[v] = instance.Vertex(v)
	}
	for want, s := range map[string]*Subject{
		"a connected part around “0”: 100 of 1000 vertices and 99 of 999 edges":   subjectOf(t, 1000, 999, 999, func(e instance.Vertex) ends { return ends{0, e + 1} }),
		"a connected part around “0”: 2 of 2 vertices and 250 of 1000 edges":      subjectOf(t, 2, 1000, 1000, func(instance.Vertex) ends { return ends{0, 1} }),
		"a connected part around “0”: 1 of 1000 vertices and 0 of 1 edge":         subjectOf(t, 1000, 1, 1, func(instance.Vertex) ends { return everyone }),
		"the 50 largest of its 600 connected pieces: 100 of 1000 vertices and 50": subjectOf(t, 1000, 400, 1, func(e instance.Vertex) ends { return ends{200 + e, 600 + e} }),
		"the largest of its 880 connected pieces: 121 of 1000 vertices and 120":   subjectOf(t, 1000, 120, 1, func(e instance.Vertex) ends { return ends{500 + e, 501 + e} }),
		// Two loops are too many for the last vertex, far from the long path.
		"that hold the shortage: 1 of 1000 vertices and 2 of 902 edges": subjectOf(t, 1000, 902, 1, func(e instance.Vertex) ends {
			if e >= 900 {
				return ends{999}
			}
			return ends{e, e + 1}
		}),
	} {
		if d := s.Draw(); !strings.Contains(d.Caption, want) {
			t.Errorf("got %q, want %q", d.Caption, want)
		} else if cut := slices.ContainsFunc(d.nodes, func(n node) bool { return n.partial }); cut != strings.Contains(want, "part around") {
			t.Errorf("%s: a vertex is marked as having more edges: %v", want, cut)
		}
	}
}
