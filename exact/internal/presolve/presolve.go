// Package presolve shrinks an instance without changing its optimum.
//
// Its rules decide edges, or fold a piece of the graph into leaves. A leaf is an edge
// whose far side is only a surcharge, to pay if the near end does not take the edge.
// Any other undecided edge is a link. What no rule removes is written out as an
// ordinary instance, the kernel, and postsolve takes a cover of that back.
package presolve

import (
	"context"
	"fmt"
	"strings"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/proof"
)

// A rule is a reduction. It has a file of its own, with the argument why it keeps the optimum.
type rule struct {
	name string
	// apply tries the rule at a vertex, and reports whether it changed anything.
	apply func(*reducer, instance.Vertex) bool
	// A slow rule is tried at every vertex, once the quick ones have nothing left to do.
	slow bool
	// A provable rule has a step in a proof file. The others gain too little for another step to audit.
	provable bool
}

// rules lists the reductions in the order in which they are tried.
var rules = [...]rule{
	{name: "dear leaves", apply: (*reducer).takeDearLeaves},
	{name: "absorbed leaves", apply: (*reducer).absorbLeaves},
	{name: "free room", apply: (*reducer).useFreeRoom, provable: true},
	{name: "dominance", apply: (*reducer).openDominant, provable: true},
	{name: "too dear", apply: (*reducer).closeTooDear, provable: true},
	{name: "pendant vertex", apply: (*reducer).foldPendant, provable: true},
	{name: "stand-in", apply: (*reducer).closeForStandIn, slow: true},
	{name: "implied edge", apply: (*reducer).dropImplied, slow: true},
	{name: "small block", apply: (*reducer).foldSmallBlock, slow: true},
}

// Counts says how often each rule applied.
type Counts map[string]int

// String lists the rules that applied, as in "free room 3, pendant vertex 12".
func (c Counts) String() string {
	var list []string
	for _, rule := range rules {
		if c[rule.name] > 0 {
			list = append(list, fmt.Sprint(rule.name, " ", c[rule.name]))
		}
	}
	return strings.Join(list, ", ")
}

// Of reduces an instance that has a cover. If allowed is not nil, an end takes only
// the edges that it allows, and some cheapest cover must respect that. Of returns
// nil if the rules seldom apply to a large instance, or if the numbers are too large
// for a kernel to hold exactly. If ctx ends, the kernel is only larger than it could be.
//
// If log is not nil, only the provable rules apply. They compare sums of weights, which a proof
// does exactly, so those must share a unit.
func Of(ctx context.Context, in *instance.Instance, allowed func(instance.Edge, instance.Vertex) bool, log *proof.Log) *Kernel {
	if log != nil && in.WeightScale() == 0 {
		return nil
	}
	r := newReducer(ctx, in, allowed, log.Fork())
	if !r.promising() {
		return nil
	}
	for again := true; again; again = r.mayGoOn() && r.sweep() {
		r.drain()
	}
	return r.kernel()
}

// promising tries all rules at a sample of the vertices of a large instance, since it takes
// long to find out that they do not apply. It reports whether they did at one in a hundred.
// A vertex on a path counts too, since a rule may run along it from the end.
func (r *reducer) promising() bool {
	const sample, large = 2000, 50_000
	if len(r.vertices) < large {
		return true
	}
	applied := 0
	for i := range sample {
		v := instance.Vertex(int64(i) * 2654435761 % int64(len(r.vertices))) // a prime, to avoid any pattern
		if len(r.linksOf(v)) <= 2 || r.tryRules(v, false) || r.tryRules(v, true) {
			applied++
		}
	}
	return applied >= sample/100 || len(r.records) >= len(r.vertices)/100
}

// drain tries the quick rules wherever something has changed.
func (r *reducer) drain() {
	for ; len(r.queue) > 0 && r.mayGoOn(); r.queue = r.queue[1:] {
		r.vertices[r.queue[0]].queued = false
		r.tryRules(r.queue[0], false)
	}
}

// sweep tries the slow rules everywhere, and reports whether any applied.
func (r *reducer) sweep() (changed bool) {
	for v := instance.Vertex(0); int(v) < len(r.vertices) && r.mayGoOn(); v++ {
		changed = r.tryRules(v, true) || changed
	}
	return changed
}

func (r *reducer) tryRules(v instance.Vertex, slow bool) (changed bool) {
	for _, rule := range &rules {
		if rule.slow == slow && (rule.provable || r.log == nil) && !r.vertices[v].gone && rule.apply(r, v) {
			r.counts[rule.name]++
			changed = true
		}
	}
	return changed
}
