package draft

import (
	"errors"
	"slices"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// ErrNoCapacity is that of package formats.
var ErrNoCapacity = errors.New("the vertices have no capacity")

// A Built is an instance, with the facts about it that package formats documents.
type Built struct {
	Instance         *instance.Instance
	HasCapacity      bool
	WeightsAsWritten []float64
	EndColumns       []int
	IDColumn         int
	Summary          string
	Reading          instance.Reading
}

// Build applies the input rules, and empties the draft of all but its notices.
func (d *Draft) Build() (built Built) {
	d.settleVertices()
	dropped := d.settleEdges()
	var b instance.Builder
	b.Grow(d.Vertices.Size(), d.NumEdges())
	d.addVertices(&b, &built)
	for e, drop := range dropped {
		if drop {
			continue
		}
		added := b.AddEdgeWithDemand(d.demandOf(e), d.EndsOf(e)...)
		if name := d.ID.text(e); name != "" {
			b.NameEdge(added, name)
		}
	}
	d.describe(&built, len(dropped)-scan.CountIf(dropped, func(drop bool) bool { return drop }))
	built.EndColumns, built.IDColumn = d.EndColumns, d.ID.Column
	*d = Draft{File: d.File, Notices: d.Notices} // frees its memory for the instance's indexes
	in, err := b.Build()
	d.whole().Check(err)
	built.Instance = in
	return built
}

// describe records what was understood, and what was left unused.
func (d *Draft) describe(built *Built, edges int) {
	r := &built.Reading
	summary := "read " + number.Count(d.Vertices.Size(), "vertex", "vertices") + " and " + number.Count(edges, "edge", "edges")
	add := func(whose, where string, fields *FieldSet) {
		taken, unused := fields.describe()
		if fields.Layout != nil {
			r.Understood = append(r.Understood, where+fields.Layout.String())
		}
		if taken != "" {
			summary += "; " + where + taken
		}
		if len(unused) > 0 {
			summary += "; unused: " + scan.JoinSome(unused)
		}
		for _, label := range unused {
			r.Unused = append(r.Unused, "the "+whose+"' "+label)
		}
	}
	add("edges", "", &d.EdgeFields)
	if d.Vertices != d.Table {
		add("vertices", "of the vertices, ", &d.Vertices.FieldSet)
	}
	if d.Table != nil {
		add("vertices", "in the vertex table, ", &d.Table.FieldSet)
	}
	if d.EdgeFields.Roles != "" || d.Table != nil {
		built.Summary = summary
	}
	r.Understood = append(r.Understood, summary)
	for _, notice := range d.Notices {
		r.Notices = append(r.Notices, notice.Error())
	}
}

// FirstMention returns the place of the first edge that has the end v.
func (d *Draft) FirstMention(v instance.Vertex) scan.Place {
	for e := range d.NumEdges() {
		if slices.Contains(d.EndsOf(e), v) {
			return d.PlaceOf(e)
		}
	}
	return d.whole()
}

// settleEdges applies the rules for names, loops, demands and repeats. It returns, for each edge, whether it is left out.
func (d *Draft) settleEdges() (dropped []bool) {
	if d.NumEdges() > 0 {
		d.EdgeFields.checkFound(d.File, "edges")
	}
	d.settleEdgeNames()
	if len(d.Opts.EndsFrom) == 1 {
		d.groupRows()
	}
	dropped = d.applyLoopRule()
	d.checkDemands(dropped)
	d.applyRepeatRule(dropped)
	return dropped
}

func (d *Draft) isLoop(e int) bool {
	ends := d.EndsOf(e)
	return len(ends) == 2 && ends[0] == ends[1]
}

// Loops counts the edges that have the same vertex at both ends.
func (d *Draft) Loops() (loops scan.LineTally) {
	for e, line := range d.Lines {
		if d.isLoop(e) {
			loops.Add(int(line))
		}
	}
	return loops
}

func (d *Draft) applyLoopRule() (dropped []bool) {
	dropped = make([]bool, d.NumEdges())
	loops, isGraph := d.Loops(), d.firstEnd == nil
	switch count := number.Count(loops.Count, "loop", "loops"); {
	case loops.Count > 0 && d.Opts.DropLoops:
		d.Notef(remark.Loops, "dropped %s", count)
		for e := range dropped {
			dropped[e] = d.isLoop(e)
		}
	case loops.Count > 0 && isGraph:
		d.NoteAt(scan.At(d.File, loops.First), remark.Loops,
			"kept %s, and a loop forces its vertex into the cover; %v leaves loops out", count, remark.Flag("drop-loops"))
	case d.Opts.DropLoops && !isGraph:
		d.Notef(remark.Loops, "%v found no loop; a set that has one end is none", remark.Flag("drop-loops"))
	}
	return dropped
}

func (d *Draft) hasDemands() bool { return d.Demand.Found && !d.Demand.IsReplaced() }

func (d *Draft) demandOf(e int) float64 {
	if demand, ok := d.Demand.Value(e); ok {
		return demand
	}
	return 1
}

func (d *Draft) checkDemands(dropped []bool) {
	unused := d.EdgeFields.Unused
	switch {
	case len(unused) == 0 || d.Demand.IsReplaced():
	case !d.Demand.Found:
		d.Notef(remark.Unused, "the edges' %s was left unused, and every demand is 1; %v makes it the demand", describeUnused(unused), remark.Flag("demand-from", unused[0].Choice()))
	case d.EdgeFields.Roles == "":
		d.Notef(remark.Unused, "the edges' %s was left unused", describeUnused(unused))
	}
	for e, drop := range dropped {
		if _, ok := d.Demand.Value(e); !ok && !drop && d.hasDemands() {
			d.PlaceOf(e).Fail(remark.Missing, "edge %s has no demand, but other edges have one", d.describeEdge(e))
		}
	}
}

func describeUnused(columns []Column) string {
	if len(columns) == 1 {
		return columns[0].String()
	}
	return "other data (" + scan.JoinSome(Labels(columns)) + ")"
}
