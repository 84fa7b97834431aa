package branch

import (
	"math"
	"math/rand/v2"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/buffer"
	"github.com/capcover/capcover/internal/solve/lagrange"
	"github.com/capcover/capcover/internal/solve/residual"
)

const (
	// A region gets regionWork, and regionPasses passes over the whole to set it up.
	regionWork, regionPasses = 3_000_000, 10
	// Regions grow while they are solved in that, and shrink when they are not.
	firstRegion, regionGrowth, regionShrinking = 10, 1.05, 0.85
	// A region spreads along each edge on which the cover and the relaxation disagree, and
	// along this share of the others.
	strayShare = 0.2
	// A mean within agreement of the cover's value agrees with it.
	agreement = 0.02
)

// An Improver is a large neighbourhood search. It frees the edges that some neighbouring
// vertices hold in a cover, and assigns them again by branch and bound.
type Improver struct {
	searcher
	in     *instance.Instance
	root   *residual.Problem
	random *rand.Rand
	until  int64 // the work at which the present region is given up

	size     float64 // of a region, in vertices
	inRegion []bool
	frontier []instance.Vertex
}

// NewImprover is guided by a root, which must not climb while the improver is at work.
func NewImprover(in *instance.Instance, root *lagrange.Root, seed uint64) *Improver {
	m := &Improver{
		searcher: newSearcher(root.Money, in, usualTactics), in: in, root: root.Problem,
		random: rand.New(rand.NewPCG(seed, 1)), size: firstRegion,
	}
	m.ascent.GoOn = func() bool {
		m.stopped = m.stopped || m.ascent.Work > m.until
		return !m.stopped
	}
	return m
}

// Work returns the work so far. An improver that is nil has done none.
func (m *Improver) Work() int64 {
	if m == nil {
		return 0
	}
	return m.ascent.Work
}

// Try solves one region, and returns a cover that is no dearer, or nil. One of the same
// cost still moves the search on.
func (m *Improver) Try(cover *instance.Cover) (found *instance.Cover) {
	m.growRegion(cover)
	p := m.borrow()
	defer m.release(p)
	p.CopyFrom(m.root)
	m.owners = append(m.owners[:0], cover.Assignment...)
	p.Owners = m.owners
	g := newGoal(p, m.money.Of(m.in.Cost(cover.Copies)))
	for e, v := range cover.Assignment {
		if !m.inRegion[v] {
			p.Give(&p.Vertices[v], int32(e))
		}
	}
	m.ascent.Work += 2 * int64(m.root.Size())
	m.stopped, m.until = false, m.ascent.Work+regionWork+regionPasses*int64(m.root.Size())
	if m.explore(p, g, choice{}, 0); m.stopped {
		m.size = max(m.size*regionShrinking, 3)
	} else {
		m.size = min(m.size*regionGrowth, float64(len(m.root.Vertices)))
	}
	if g.owners != nil {
		found, _ = m.in.CoverFor(g.owners)
	}
	return found
}

// growRegion starts where the cover's copies are far from the relaxation's, and spreads at random.
func (m *Improver) growRegion(cover *instance.Cover) {
	var total float64
	m.inRegion, m.frontier = buffer.Zeros(m.inRegion, len(m.root.Vertices)), append(m.frontier[:0], 0)
	for v, copies := range cover.Copies {
		at := &m.root.Vertices[v]
		odds := (math.Abs(float64(at.MeanCopies)-float64(copies-at.Copies)) + agreement) * float64(at.Weight)
		if total += odds; m.random.Float64()*total < odds {
			m.frontier[0] = at.ID
		}
	}
	for count, queue := 0, 0; count < int(m.size) && queue < len(m.frontier); queue++ {
		next := queue + m.random.IntN((len(m.frontier)-queue+1)/2)
		v := m.frontier[next]
		if m.frontier[next] = m.frontier[queue]; m.inRegion[v] {
			continue
		}
		m.inRegion[v] = true
		count++
		for _, item := range m.root.ItemsOf(&m.root.Vertices[v]) {
			switch owner, ends := cover.Assignment[item.Edge], m.in.Ends(instance.Edge(item.Edge)); {
			case owner != v && item.Share > agreement:
				m.frontier = append(m.frontier, owner)
			case owner == v && item.Share < 1-agreement:
				m.frontier = append(m.frontier, ends...)
			case m.random.Float64() < strayShare:
				m.frontier = append(m.frontier, ends[m.random.IntN(len(ends))])
			}
		}
	}
}
