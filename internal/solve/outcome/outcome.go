// Package outcome turns what an algorithm found into a checked result.
package outcome

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/validate"
)

// A Finding is what an algorithm claims about an instance.
type Finding struct {
	Cover   *instance.Cover // or nil
	Prices  []float64       // or nil
	Cliques []instance.PricedClique
	// Bound is known by other means than the prices, and rests on Proof.
	Bound float64
	Proof instance.Proof
	// Shortage, if set, stands for all the rest.
	Shortage *instance.Shortage
}

// Of checks a finding and returns it as a result with the better of its two
// bounds. An error means a fault in the algorithm.
func Of(in *instance.Instance, algorithm string, f Finding) (instance.Result, error) {
	if f.Shortage != nil {
		return infeasible(in, algorithm, f.Shortage)
	}
	bound, err := check(in, f)
	if err != nil {
		return instance.Result{}, fault(algorithm, err)
	}
	r := instance.Result{
		Algorithm: algorithm, Status: instance.Unknown, Cover: f.Cover,
		LowerBound: bound, Proof: instance.ByCertificate, Prices: f.Prices, Cliques: f.Cliques,
	}
	if f.Cover != nil {
		r.Cost = in.Cost(f.Cover.Copies)
	}
	if f.Bound > bound && (f.Cover == nil || !Closed(in, r.Cost, bound)) {
		r.LowerBound, r.Proof = f.Bound, f.Proof
	}
	if f.Cover == nil {
		return r, nil
	}
	if Contradicts(in, r.Cost, r.LowerBound) {
		return instance.Result{}, fault(algorithm, fmt.Errorf("the bound %v is above the cost %v", r.LowerBound, r.Cost))
	}
	r.Status, r.LowerBound = instance.Feasible, min(r.LowerBound, r.Cost)
	if Closed(in, r.Cost, r.LowerBound) {
		r.Status = instance.Optimal
	}
	return r, nil
}

// check validates the cover, if any, while it works out the bound of the prices.
func check(in *instance.Instance, f Finding) (bound float64, err error) {
	var coverErr error
	var checking sync.WaitGroup
	if f.Cover != nil {
		checking.Go(func() { coverErr = validate.Cover(in, f.Cover) })
	}
	bound, err = validate.Bound(in, f.Prices, f.Cliques...)
	checking.Wait()
	return bound, cmp.Or(err, coverErr)
}

// Closed reports whether a bound proves a cost optimal.
func Closed(in *instance.Instance, cost, bound float64) bool {
	return cost-bound <= in.Tolerance()*cost
}

// Contradicts reports whether a bound is above a cost by more than rounding.
func Contradicts(in *instance.Instance, cost, bound float64) bool {
	return bound-cost > in.Tolerance()*cost
}

func fault(algorithm string, err error) error {
	return fmt.Errorf("a result of %s failed its check, which is a bug in capcover: %w", algorithm, err)
}

// Untakeable returns as a shortage all edges that have no end, or else the first that
// none of its ends can take. It is nil if there is no such edge.
func Untakeable(in *instance.Instance) *instance.Shortage {
	if endless := in.EdgesWithNoEnd(); endless != nil {
		return &instance.Shortage{Edges: slices.Clone(endless)}
	}
edges:
	for e := range instance.Edge(in.NumEdges()) {
		for _, v := range in.Ends(e) {
			if in.CanTake(v, e) {
				continue edges
			}
		}
		return &instance.Shortage{Edges: []instance.Edge{e}}
	}
	return nil
}

// infeasible checks a shortage and returns it as a result, with its reason.
func infeasible(in *instance.Instance, algorithm string, s *instance.Shortage) (instance.Result, error) {
	if err := validate.Shortage(in, s); err != nil {
		return instance.Result{}, fault(algorithm, err)
	}
	return instance.Result{
		Algorithm: algorithm, Status: instance.Infeasible, Proof: instance.ByCertificate,
		Reason: reason(in, s), Shortage: s,
	}, nil
}

func reason(in *instance.Instance, s *instance.Shortage) string {
	if endless := in.EdgesWithNoEnd(); endless != nil {
		return withNoEnd(in, endless)
	}
	if len(s.Vertices) == 0 {
		e := s.Edges[0]
		return fmt.Sprintf("no end of %s can take its demand of %s: each has capacity 0 or too low a max_copies",
			in.FormatEdge(e), in.FormatAmount(in.Demand(e)))
	}
	limits := make([]int64, in.NumVertices())
	for _, v := range s.Vertices {
		limits[v], _ = in.MaxCopies(v)
	}
	return Crowding(in, s, limits) + " within max_copies"
}

// withNoEnd names the first few of some edges that have no end, and counts the rest.
func withNoEnd(in *instance.Instance, edges []instance.Edge) string {
	const mostNamed = 5
	var names []string
	for _, e := range edges[:min(len(edges), mostNamed)] {
		names = append(names, in.FormatEdge(e))
	}
	if more := len(edges) - mostNamed; more > 0 {
		names = append(names, fmt.Sprintf("%d more", more))
	}
	last := len(names) - 1
	if last == 0 {
		return names[0] + " has no end, so no vertex can take it"
	}
	return strings.Join(names[:last], ", ") + " and " + names[last] + " have no end, so no vertex can take them"
}

// Crowding says how the edges of a shortage outweigh the given copies.
func Crowding(in *instance.Instance, s *instance.Shortage, copies []int64) string {
	var demand, room instance.Amount
	for _, e := range s.Edges {
		demand += in.Demand(e)
	}
	for _, v := range s.Vertices {
		room += in.Room(v, copies[v])
	}
	return fmt.Sprintf("the set %s encloses %s of total demand %s, but its copies hold only %s",
		in.FormatVertices(s.Vertices), number.Count(len(s.Edges), "edge", "edges"),
		in.FormatAmount(demand), in.FormatAmount(room))
}
