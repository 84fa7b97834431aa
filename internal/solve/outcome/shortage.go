package outcome

import (
	"fmt"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/validate"
)

// Untakeable returns an edge that none of its ends can take, as a shortage, or
// nil if there is no such edge.
func Untakeable(in *instance.Instance) *instance.Shortage {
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
