package formats

import (
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// build applies the input rules, and empties the draft of all but its notices.
func (d *draft) build() (in *instance.Instance, hasCapacity bool, err error) {
	if err := d.settleVertices(); err != nil {
		return nil, false, err
	}
	dropped := d.applyLoopRule()
	if err := d.checkDemands(dropped); err != nil {
		return nil, false, err
	}
	if err := d.applyRepeatRule(dropped); err != nil {
		return nil, false, err
	}
	var b instance.Builder
	b.Grow(d.vertices.size(), d.numEdges())
	if hasCapacity, err = d.addVertices(&b); err != nil {
		return nil, false, err
	}
	for e, drop := range dropped {
		if !drop {
			b.AddEdgeWithDemand(d.demandOf(e), d.endsOf(e)...)
		}
	}

	*d = draft{file: d.file, notices: d.notices} // frees its memory for the instance's indexes
	if in, err = b.Build(); err != nil {
		return nil, false, place{file: d.file}.errorf("%w", err)
	}
	return in, hasCapacity, nil
}

// settleVertices makes d.vertices the whole list, and every end an index in it.
func (d *draft) settleVertices() error {
	if !d.vertices.listed {
		if d.table == nil {
			d.vertices.names = d.mentioned
			return nil
		}
		d.vertices, d.table = d.table, nil
		d.noteVerticesWithoutEdges()
	}
	if len(d.mentioned.Names) == 0 {
		return nil
	}
	index := make([]instance.Vertex, len(d.mentioned.Names))
	for v, name := range d.mentioned.Names {
		var listed bool
		if index[v], listed = d.vertices.names.Find(name); !listed {
			return d.firstMention(instance.Vertex(v)).errorf("vertex %s is not in %s", quote(name), d.vertices.title)
		}
	}
	d.renumberEnds(index)
	return nil
}

// noteVerticesWithoutEdges shows up a stray row, or a list of edges that is cut off.
func (d *draft) noteVerticesWithoutEdges() {
	var names []string
	for _, name := range d.vertices.names.Names {
		if !d.mentioned.Has(name) {
			names = append(names, quote(name))
		}
	}
	if len(names) > 0 {
		d.notef("%s in the vertex table but in no edge: %s", number.Count(len(names), "vertex is", "vertices are"), joinSome(names))
	}
}

func (d *draft) firstMention(v instance.Vertex) place {
	for e := range d.numEdges() {
		if slices.Contains(d.endsOf(e), v) {
			return d.placeOf(e)
		}
	}
	return place{file: d.file}
}

func (d *draft) isLoop(e int) bool { return d.endsOf(e)[0] == d.endsOf(e)[1] }

// loops counts the edges that have one end.
func (d *draft) loops() (loops lineTally) {
	for e, line := range d.lines {
		if d.isLoop(e) {
			loops.add(int(line))
		}
	}
	return loops
}

// applyLoopRule returns, for each edge, whether it is left out.
func (d *draft) applyLoopRule() (dropped []bool) {
	dropped = make([]bool, d.numEdges())
	loops := d.loops()
	switch count := number.Count(loops.count, "loop", "loops"); {
	case loops.count > 0 && d.opts.DropLoops:
		d.notef("dropped %s", count)
		for e := range dropped {
			dropped[e] = d.isLoop(e)
		}
	case loops.count > 0:
		d.notef("kept %s (the first on line %d): a loop forces its vertex into the cover; --drop-loops leaves loops out", count, loops.first)
	}
	return dropped
}

func (d *draft) demandOf(e int) float64 {
	if demand, ok := d.demand.value(e); ok {
		return demand
	}
	return 1
}

func (d *draft) checkDemands(dropped []bool) error {
	unused := d.edgeFields.unused
	if !d.demand.found {
		if d.demand.from != "" && d.numEdges() > 0 {
			return place{file: d.file}.errorf("--demand-from %s: the edges have no such attribute or column%s",
				quote(d.demand.from), d.edgeFields.choices())
		}
		if len(unused) > 0 {
			d.notef("the edges' %s was left unused, and every demand is 1; --demand-from makes it the demand", describeUnused(unused))
		}
		return nil
	}
	if len(unused) > 0 {
		d.notef("the edges' %s was left unused", describeUnused(unused))
	}
	for e, drop := range dropped {
		if _, ok := d.demand.value(e); !ok && !drop {
			return d.placeOf(e).errorf("edge %s has no demand, but other edges have one", d.describeEdge(e))
		}
	}
	return nil
}

func describeUnused(labels []string) string {
	if len(labels) == 1 {
		return labels[0]
	}
	return "other data (" + joinSome(labels) + ")"
}
