package moves

import (
	"cmp"
	"context"
	"slices"

	"github.com/capcover/capcover/instance"
)

// These limits keep pruning and repair close to linear in time.
const (
	pruneReach = 400
	// Beyond pruneWork in all, where each look is a cache miss, the reach shrinks.
	pruneWork, shortestReach = 20_000_000, 24
	repairReach              = 20000
	repairFailures           = 16
)

// Prune returns a cover without the copies whose load fits elsewhere, trying the
// dearest vertices first. When ctx ends, it returns what it has.
func Prune(ctx context.Context, in *instance.Instance, cover *instance.Cover) *instance.Cover {
	s := newState(in, cover.Assignment, cover.Copies)
	var open []instance.Vertex
	for v, copies := range cover.Copies {
		if copies > 0 {
			open = append(open, instance.Vertex(v))
		}
	}
	slices.SortStableFunc(open, func(u, v instance.Vertex) int { return cmp.Compare(in.Weight(v), in.Weight(u)) })
	reach := min(max(pruneWork/(len(open)+1), shortestReach), pruneReach)
	for _, v := range open {
		for ctx.Err() == nil && s.dropCopy(v, reach) {
			s.commit()
		}
	}
	return s.cover()
}

// dropCopy does without one copy of v, if chains allow it.
func (s *state) dropCopy(v instance.Vertex, reach int) bool {
	copies := s.needed(v)
	if copies < s.vertices[v].copies {
		s.setCopies(v, copies)
		return true
	}
	if copies == s.in.LeastCopies(v) || copies == 1 && s.pinned(v) {
		return false
	}
	before := s.mark()
	s.setCopies(v, copies-1)
	if s.relieve(v, reach) {
		return true
	}
	s.undo(before)
	return false
}

// pinned is a quick test that v cannot close: it has an edge with no other open end.
func (s *state) pinned(v instance.Vertex) bool {
	for _, h := range s.holdings(v) {
		if s.work++; h.other != several && s.vertices[h.other].copies == 0 {
			return true
		}
	}
	return s.vertices[v].hasLoop
}

// Repair tries to fit an assignment into the given copies, and returns nil if it
// finds no way.
func Repair(ctx context.Context, in *instance.Instance, assignment []instance.Vertex, copies []int64) *instance.Cover {
	s := newState(in, assignment, copies)
	// A chain may be blocked by a vertex that is itself relieved later, so there is a second pass.
	for failuresLeft := repairFailures; ; failuresLeft = 0 {
		fits := true
		for v := range instance.Vertex(in.NumVertices()) {
			if s.overloaded(v) && (ctx.Err() != nil || !s.relieve(v, repairReach)) {
				if fits, failuresLeft = false, failuresLeft-1; failuresLeft < 0 {
					return nil
				}
			}
			s.commit()
		}
		if fits {
			return s.cover()
		}
	}
}
