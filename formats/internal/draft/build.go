package draft

import (
	"errors"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// ErrNoCapacity is that of package formats.
var ErrNoCapacity = errors.New("the vertices have no capacity: set one for all with --capacity N or " +
	"--capacity unlimited, or give each its own with --vertices TABLE or --capacity-from NAME")

// Build applies the input rules, and empties the draft of all but its notices.
func (d *Draft) Build() (in *instance.Instance, hasCapacity bool, err error) {
	d.noteRejected(d.Table)
	d.noteRejected(d.Vertices)
	d.settleTotals()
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
	b.Grow(d.Vertices.Size(), d.NumEdges())
	if hasCapacity, err = d.addVertices(&b); err != nil {
		return nil, false, err
	}
	for e, drop := range dropped {
		if !drop {
			b.AddEdgeWithDemand(d.demandOf(e), d.EndsOf(e)...)
		}
	}

	*d = Draft{File: d.File, Notices: d.Notices} // frees its memory for the instance's indexes
	if in, err = b.Build(); err != nil {
		return nil, false, scan.Place{File: d.File}.Errorf("%w", err)
	}
	return in, hasCapacity, nil
}

// settleVertices makes d.Vertices the whole list, and every end an index in it.
func (d *Draft) settleVertices() error {
	if !d.Vertices.Listed {
		if d.Table == nil {
			d.Vertices.Names = d.Mentioned
			return nil
		}
		d.Vertices, d.Table = d.Table, nil
		d.noteVerticesWithoutEdges()
	}
	if len(d.Mentioned.Names) == 0 {
		return nil
	}
	index := make([]instance.Vertex, len(d.Mentioned.Names))
	for v, name := range d.Mentioned.Names {
		var listed bool
		if index[v], listed = d.Vertices.Names.Find(name); !listed {
			return d.FirstMention(instance.Vertex(v)).Errorf("vertex %s is not in %s", scan.Quote(name), d.Vertices.Title)
		}
	}
	d.RenumberEnds(index)
	return nil
}

// noteVerticesWithoutEdges lists the table's isolated vertices, which may reveal a stray row or a truncated list of edges.
func (d *Draft) noteVerticesWithoutEdges() {
	var names []string
	for _, name := range d.Vertices.Names.Names {
		if !d.Mentioned.Has(name) {
			names = append(names, scan.Quote(name))
		}
	}
	if len(names) > 0 {
		d.Notef("%s in the vertex table but in no edge: %s", number.Count(len(names), "vertex is", "vertices are"), scan.JoinSome(names))
	}
}

// FirstMention returns the place of the first edge that has the end v.
func (d *Draft) FirstMention(v instance.Vertex) scan.Place {
	for e := range d.NumEdges() {
		if slices.Contains(d.EndsOf(e), v) {
			return d.PlaceOf(e)
		}
	}
	return scan.Place{File: d.File}
}

func (d *Draft) isLoop(e int) bool { return d.EndsOf(e)[0] == d.EndsOf(e)[1] }

// Loops counts the edges that have one end.
func (d *Draft) Loops() (loops scan.LineTally) {
	for e, line := range d.Lines {
		if d.isLoop(e) {
			loops.Add(int(line))
		}
	}
	return loops
}

// applyLoopRule returns, for each edge, whether it is left out.
func (d *Draft) applyLoopRule() (dropped []bool) {
	dropped = make([]bool, d.NumEdges())
	loops := d.Loops()
	switch count := number.Count(loops.Count, "loop", "loops"); {
	case loops.Count > 0 && d.Opts.DropLoops:
		d.Notef("dropped %s", count)
		for e := range dropped {
			dropped[e] = d.isLoop(e)
		}
	case loops.Count > 0:
		d.Notef("kept %s (the first on line %d): a loop forces its vertex into the cover; --drop-loops leaves loops out", count, loops.First)
	}
	return dropped
}

func (d *Draft) demandOf(e int) float64 {
	if demand, ok := d.Demand.Value(e); ok {
		return demand
	}
	return 1
}

func (d *Draft) checkDemands(dropped []bool) error {
	unused := d.EdgeFields.Unused
	if !d.Demand.Found {
		if d.Demand.From != "" && d.NumEdges() > 0 {
			return scan.Place{File: d.File}.Errorf("--demand-from %s: the edges have no such attribute or column%s",
				scan.Quote(d.Demand.From), d.EdgeFields.choices())
		}
		if len(unused) > 0 {
			d.Notef("the edges' %s was left unused, and every demand is 1; --demand-from makes it the demand", describeUnused(unused))
		}
		return nil
	}
	if len(unused) > 0 && d.EdgeColumns == "" {
		d.Notef("the edges' %s was left unused", describeUnused(unused))
	}
	for e, drop := range dropped {
		if _, ok := d.Demand.Value(e); !ok && !drop {
			return d.PlaceOf(e).Errorf("edge %s has no demand, but other edges have one", d.describeEdge(e))
		}
	}
	return nil
}

func describeUnused(labels []string) string {
	if len(labels) == 1 {
		return labels[0]
	}
	return "other data (" + scan.JoinSome(labels) + ")"
}

// addVertices gives b the vertices. Each attribute comes from the first that
// has it of the options, the vertex table and the file.
func (d *Draft) addVertices(b *instance.Builder) (hasCapacity bool, err error) {
	if err := d.joinTable(); err != nil {
		return false, err
	}
	l := d.Vertices
	for _, f := range l.Fields {
		if err := d.checkVertexField(f); err != nil {
			return false, err
		}
	}
	hasCapacity = d.Opts.Capacity != nil || l.capacity.Found
	if !hasCapacity && !d.Opts.CapacityOptional && l.Size() > 0 {
		return false, scan.Place{File: d.File}.Errorf("%w%s", ErrNoCapacity, l.choices())
	}
	d.noteUnusedOfVertices()

	for i, name := range l.Names.Names {
		v := b.AddVertex(name, valueOf(d.Opts.Weight, &l.Weight, i, 1), valueOf(d.Opts.Capacity, &l.capacity, i, instance.Unlimited))
		if err := d.addCopies(b, v); err != nil {
			return false, err
		}
	}
	return hasCapacity, nil
}

// noteUnusedOfVertices reports unused data only where it could be meant for an attribute that got its default.
func (d *Draft) noteUnusedOfVertices() {
	l := d.Vertices
	if d.Opts.Weight == nil && !l.Weight.Found && len(l.Unused) > 0 {
		d.Notef("the vertices' %s was left unused, and every weight is 1; --weight-from makes it the weight", describeUnused(l.Unused))
	}
	d.noteMisnamedCopies()
}

func valueOf(option *float64, f *Field, v int, otherwise float64) float64 {
	if option != nil {
		return *option
	}
	if x, ok := f.Value(v); ok {
		return x
	}
	return otherwise
}

// joinTable moves the vertex table's attributes to the file's own list, which
// must have the same vertices.
func (d *Draft) joinTable() error {
	own, table := d.Vertices, d.Table
	if table == nil {
		return nil
	}
	rows := make([]instance.Vertex, own.Size())
	joined := make([]bool, table.Size())
	for v, name := range own.Names.Names {
		row, ok := table.Names.Find(name)
		if !ok {
			return own.PlaceOf(v).Errorf("vertex %s is not in %s", scan.Quote(name), table.Title)
		}
		rows[v], joined[row] = row, true
	}
	if row := slices.Index(joined, false); row >= 0 {
		return table.PlaceOf(row).Errorf("vertex %s is not in %s", scan.Quote(table.Names.Names[row]), own.Title)
	}

	own.Unused = append(own.Unused, table.Unused...)
	for i, f := range table.Fields {
		if !f.Found {
			continue
		}
		if f.ReplacedBy == "" {
			d.noteReplaced(own.Fields[i], own.file)
		}
		*own.Fields[i] = Field{Attribute: f.Attribute, Found: true, ReplacedBy: f.ReplacedBy}
		for v, row := range rows {
			if x, ok := f.Value(int(row)); ok {
				own.Fields[i].set(v, x)
			}
		}
	}
	return nil
}

func (d *Draft) noteReplaced(f *Field, where string) {
	if f.Found {
		d.Notef("%s replaces each vertex's %s in %s", f.ReplacedBy, f.Name(), where)
	}
}

// checkVertexField checks that all vertices have an attribute, or none.
func (d *Draft) checkVertexField(f *Field) error {
	l := d.Vertices
	switch {
	case f.ReplacedBy != "":
		d.noteReplaced(f, "the input")
		return nil
	case !f.Found && f.From != "":
		return scan.Place{File: l.file}.Errorf("%s %s: the vertices have no such attribute or column%s", f.flag, scan.Quote(f.From), l.choices())
	case !f.Found || f.IsOptional:
		return nil
	}
	missing := 0
	for v, name := range l.Names.Names {
		if _, ok := f.Value(v); ok {
			continue
		}
		if !f.blankAllowed {
			return l.PlaceOf(v).Errorf("vertex %s has no %s, but other vertices have one; add it, or set all with %s",
				scan.Quote(name), f.Name(), strings.TrimSuffix(f.flag, "-from"))
		}
		missing++
	}
	if missing > 0 {
		d.Notef("%s no %s, and so no limit", number.Count(missing, "vertex has", "vertices have"), f.Name())
	}
	return nil
}
