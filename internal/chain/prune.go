package chain

import (
	"cmp"
	"context"
	"slices"

	"github.com/capcover/capcover/instance"
)

// These limits on one search keep pruning and repair close to linear in time.
const (
	pruneReach  = 400
	repairReach = 20000
)

// Prune returns a cover without the copies whose load fits elsewhere, trying the
// dearest vertices first. When ctx ends, it returns what it has.
func Prune(ctx context.Context, in *instance.Instance, cover *instance.Cover) *instance.Cover {
	s := newState(in, slices.Clone(cover.Assignment), cover.Copies)
	var open []instance.Vertex
	for v, copies := range cover.Copies {
		if copies > 0 {
			open = append(open, instance.Vertex(v))
		}
	}
	slices.SortStableFunc(open, func(u, v instance.Vertex) int { return cmp.Compare(in.Weight(v), in.Weight(u)) })
	for _, v := range open {
		for ctx.Err() == nil && s.dropCopy(v) {
			s.commit()
		}
	}
	return s.cover()
}

// dropCopy does without one copy of v, if chains allow it.
func (s *State) dropCopy(v instance.Vertex) bool {
	copies := s.needed(v)
	if copies > 0 {
		s.setCopies(v, copies-1)
		if s.relieve(v, pruneReach) {
			return true
		}
		s.undo()
	}
	s.setCopies(v, copies)
	return false
}

// cover ends the use of s.
func (s *State) cover() *instance.Cover {
	copies := make([]int64, len(s.vertices))
	for v := range copies {
		copies[v] = s.needed(instance.Vertex(v))
	}
	return &instance.Cover{Assignment: s.assignment, Copies: copies}
}

// Repair tries to fit an assignment into the given copies, and returns nil if it
// finds no way.
func Repair(ctx context.Context, in *instance.Instance, assignment []instance.Vertex, copies []int64) *instance.Cover {
	s := newState(in, slices.Clone(assignment), copies)
	for v := range instance.Vertex(in.NumVertices()) {
		if s.overloaded(v) && (ctx.Err() != nil || !s.relieve(v, repairReach)) {
			return nil
		}
		s.commit()
	}
	return s.cover()
}
