package model

import (
	"errors"
	"fmt"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/flow"
	"github.com/capcover/capcover/internal/solve/outcome"
)

// Orient assigns the edges to the given copies of the vertices, by path reversal
// as in section 5 of the paper. If that cannot be done, it returns instead a set
// of vertices whose copies cannot hold the edges among them.
//
// Owned copies count even if they are left out. The demands must be equal, since
// otherwise the question is NP-hard.
func Orient(in *instance.Instance, copies []int64) (*instance.Cover, *instance.Shortage, error) {
	if !in.EqualDemands() {
		return nil, nil, errors.New("the demands are unequal, so copies alone do not settle an assignment")
	}
	if len(copies) != in.NumVertices() {
		return nil, nil, fmt.Errorf("there are copies for %d vertices, but the instance has %d", len(copies), in.NumVertices())
	}
	for v := range instance.Vertex(len(copies)) {
		if copies[v] < 0 {
			return nil, nil, fmt.Errorf("vertex %q has %d copies", in.Name(v), copies[v])
		}
		if limit, _ := in.MaxCopies(v); copies[v] > limit {
			return nil, nil, fmt.Errorf("vertex %q has %d copies, but its max_copies is %d", in.Name(v), copies[v], limit)
		}
	}
	copies = slices.Clone(copies)
	for v := range instance.Vertex(len(copies)) {
		if copies[v] = max(copies[v], in.Owned(v)); copies[v] < in.MinCopies(v) {
			return nil, nil, fmt.Errorf("vertex %q has %d copies, but its min_copies is %d", in.Name(v), copies[v], in.MinCopies(v))
		}
	}
	if in.EdgesWithNoEnd() != nil {
		return nil, outcome.Untakeable(in), nil
	}
	assignment, shortage := flow.Orient(in, copies, nil)
	if shortage != nil {
		return nil, shortage, nil
	}
	return &instance.Cover{Assignment: assignment, Copies: copies}, nil, nil
}
