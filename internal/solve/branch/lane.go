package branch

import (
	"iter"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/proof"
	"github.com/capcover/capcover/internal/solve/residual"
)

// A lane is a searcher that works in turns, so that its tree can be shared out between turns.
type lane struct {
	searcher
	job   func() // nil while the lane is idle
	until int64  // the work at which its turn ends
	turn  func() (struct{}, bool)
	stop  func()
}

func (s *Search) newLane(t tactics) *lane {
	l := &lane{searcher: newSearcher(s.money, s.in, t)}
	l.top = newGoal(s.root, -1)
	l.turn, l.stop = iter.Pull(func(yield func(struct{}) bool) {
		l.ascent.GoOn = func() bool {
			l.stopped = l.stopped || l.ascent.Work >= l.until && !yield(struct{}{})
			return !l.stopped
		}
		for ok := true; ok; ok = yield(struct{}{}) {
			l.job()
			l.job = nil
		}
	})
	return l
}

// start gives an idle lane a copy of a problem, to explore after one more choice. It
// returns the log that the lane will write.
func (l *lane) start(p *residual.Problem, c choice, weight float64) *proof.Log {
	q := l.borrow()
	q.CopyFrom(p)
	l.owners = append(l.owners[:0], p.Owners...)
	q.Owners, q.Log = l.owners, p.Log.Fork()
	l.job = func() {
		c.apply(q)
		l.explore(q, l.top, c, weight)
		q.Log.Flush()
		l.release(q)
	}
	return q.Log
}

// takeFrom gives an idle lane the highest branch that another has not begun, if it has any.
func (l *lane) takeFrom(other *lane) {
	if i := slices.IndexFunc(other.waiting, func(b *branch) bool { return !b.taken }); i >= 0 {
		b := other.waiting[i]
		b.taken = true
		l.history.copyFrom(&other.history)
		b.log = l.start(b.problem, b.choice, b.weight)
	}
}

// cover returns the cover that the lane has found since it was last asked, or nil.
func (l *lane) cover(in *instance.Instance) (cover *instance.Cover) {
	if l.top.owners != nil {
		cover, _ = in.CoverFor(l.top.owners) // the top goal has all edges, in order
		l.top.owners = nil
	}
	return cover
}
