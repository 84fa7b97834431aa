package exact

import (
	"context"
	"slices"
	"sync"

	"github.com/capcover/capcover/exact/internal/part"

	"github.com/capcover/capcover/exact/internal/presolve"
	"github.com/capcover/capcover/instance"
)

// worthReducing is the share of its choices that a part must lose, for its kernel to
// be worth a fresh start.
const worthReducing = 0.1

// presolve replaces each task by the components of its kernel, where that is worth it.
// In the fixing phase, the kernel also lacks the ends that the prices have ruled out.
func (s *solver) presolve(ctx context.Context, tasks []*task) (string, error) {
	var mu sync.Mutex
	counts, pieces := presolve.Counts{}, map[*task][]*part.Part{}
	s.largestFirst(tasks, func(t *task) {
		if ctx.Err() != nil {
			return
		}
		kernel := presolve.Of(ctx, t.Instance, t.allowed, t.Log)
		t.allowed = nil
		if kernel == nil || ctx.Err() != nil || float64(choices(kernel.Instance)) > (1-s.leastShrink)*float64(choices(t.Instance)) {
			t.next = t.searchOrBranch()
			return
		}
		t.endSearch()
		reduced := t.Reduce(ctx, kernel)
		mu.Lock()
		defer mu.Unlock()
		pieces[t] = reduced
		for rule, count := range kernel.Counts {
			counts[rule] += count
		}
	})
	s.tasks = slices.DeleteFunc(s.tasks, func(t *task) bool { return pieces[t] != nil })
	for _, t := range tasks {
		s.tasks = append(s.tasks, newTasks(pieces[t], treePhase)...)
	}
	return counts.String(), nil
}

// choices counts the ends that an assignment has to decide against.
func choices(in *instance.Instance) (count int) {
	for e := range instance.Edge(in.NumEdges()) {
		count += len(in.Ends(e)) - 1
	}
	return count
}
