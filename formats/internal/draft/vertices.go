package draft

import (
	"cmp"
	"math"
	"slices"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// settleVertices makes d.Vertices the whole list, and every end an index in it.
func (d *Draft) settleVertices() {
	if !d.Vertices.Listed {
		d.Vertices.Names = d.Mentioned
	}
	d.chooseTableNames()
	if !d.Vertices.Listed && d.Table == nil {
		return
	} else if !d.Vertices.Listed {
		d.Vertices = d.Table
	}
	index, missing := findAll(d.Mentioned.Names, &d.Vertices.Names)
	if missing >= 0 {
		d.failToFind(d.Vertices, d.FirstMention(instance.Vertex(missing)), d.Mentioned.Names[missing])
	}
	if len(index) > 0 { // or else the ends are indices already
		d.RenumberEnds(index)
	}
	if d.Vertices == d.Table && len(index) < d.Table.Size() {
		d.noteVerticesWithoutEdges(index)
	}
}

func (d *Draft) failToFind(l *VertexList, at scan.Place, name string) {
	lack := remark.New(remark.Missing, "vertex %s is not in %s", scan.Quote(name), l.Title)
	if l == d.Table && d.Opts.Vertices+d.Opts.VertexSheet == "" {
		at.Failf("%w; add it, or give %v if that sheet lists something else", lack, remark.Flag("vertex-sheet", None))
	} else if len(l.OtherNames) > 0 {
		at.Failf("%w; %v chooses another column", lack, remark.Flag("names-from", "COLUMN"))
	}
	at.Check(lack)
}

// chooseTableNames takes for the names in the vertex table the column that has all of the graph's.
func (d *Draft) chooseTableNames() {
	names := d.Vertices.Names.Names
	if d.Table == nil || len(names) == 0 || len(d.Table.OtherNames) == 0 {
		return
	}
	table := *d.Table // a copy, since the graphs of a file share it
	rows, _ := findAll(names, &table.Names)
	for _, other := range table.OtherNames {
		if rows != nil && !slices.Contains(other.labels, names[0]) {
			continue
		}
		list, err := other.names(d.Table.Names.Names)
		otherRows, _ := findAll(names, &list)
		switch {
		case err != nil || otherRows == nil || slices.Equal(rows, otherRows):
		case rows != nil:
			scan.At(table.file, 0).Fail(remark.Ambiguous, "the names of the vertices are in %s and, in another order, in %s; choose with %v",
				table.Title, other.Attribute, remark.Flag("names-from", "COLUMN"))
		default:
			rows, table.Names, table.Roles = otherRows, list, "names from "+other.Attribute
			table.Idle = slices.DeleteFunc(slices.Clone(table.Idle), func(c Column) bool { return c.String() == other.Attribute })
		}
	}
	d.Table = &table
}

// noteVerticesWithoutEdges lists the table's isolated vertices, which may reveal a stray row or a truncated list of edges.
func (d *Draft) noteVerticesWithoutEdges(ends []instance.Vertex) {
	slices.Sort(ends)
	var names []string
	for v, name := range d.Table.Names.Names {
		if _, isEnd := slices.BinarySearch(ends, instance.Vertex(v)); !isEnd {
			names = append(names, scan.Quote(name))
		}
	}
	d.Notef(remark.Doubtful, "%s in the vertex table but in no edge: %s", number.Count(len(names), "vertex is", "vertices are"), scan.JoinSome(names))
}

// A source is where the vertices get one attribute: the file itself, or the vertex table.
type source struct {
	*Field
	list *VertexList
	rows []instance.Vertex // by vertex, or nil if the list is that of the vertices
}

func (s source) rowOf(v int) int {
	if s.rows == nil {
		return v
	}
	return int(s.rows[v])
}

// valueOf takes the option's value if there is one, and then the field's.
func (s source) valueOf(v int, option *float64, otherwise float64) float64 {
	if option != nil {
		return *option
	}
	if x, ok := s.Value(s.rowOf(v)); ok {
		return x
	}
	return otherwise
}

// sources returns that of each field of the vertices, and checks them.
func (d *Draft) sources() (sources []source) {
	own, all := d.Vertices, FieldSet{Unused: d.Vertices.Unused}
	var rows []instance.Vertex
	if d.Table != nil && d.Table != own {
		rows = d.joinTable()
		all.Unused = slices.Concat(own.Unused, d.Table.Unused)
	}
	for i, f := range own.Fields {
		s := source{f, own, nil}
		if rows != nil && d.Table.Fields[i].Found {
			s = source{d.Table.Fields[i], d.Table, rows}
		}
		if f.Found && f.IsReplaced() && f.replacedBy != f.fromOption {
			d.Notef(remark.Unused, "%v replaces each vertex's %s in %s", remark.Flag(f.replacedBy), f.Name(), own.file)
		}
		s.checkComplete()
		sources, all.Fields = append(sources, s), append(all.Fields, s.Field)
	}
	all.checkFound(cmp.Or(d.Table, own).file, "vertices")
	weight, capacity := sources[0], sources[1]
	if !capacity.Found && !capacity.IsReplaced() && !d.Opts.CapacityOptional && own.Size() > 0 {
		d.whole().Fail(remark.Missing, "%w: set one for all with %v or %v, or give each its own with %v or %v%s", ErrNoCapacity,
			remark.Flag("capacity", "N"), remark.Flag("capacity", "unlimited"), remark.Flag("vertices", "TABLE"), remark.Flag("capacity-from", "NAME"), all.choices())
	}
	if len(all.Unused) == 0 || weight.Found || weight.IsReplaced() {
		return sources
	}
	choice := remark.Flag("weight-from", all.Unused[0].Choice())
	if d.Opts.Vertices != "" && len(d.Table.Unused) > 0 && !slices.ContainsFunc(d.Table.Fields, func(f *Field) bool { return f.Found }) {
		scan.At(d.Table.file, 0).Fail(remark.Unmatched, "no column of the vertex table is named as an attribute%s; choose one, as with %v or %v, or give %v",
			d.Table.choices(), remark.Flag("weight-from", d.Table.Unused[0].Choice()), remark.Flag("capacity-from", "COLUMN"), remark.Flag("weight-from", None))
	}
	d.Notef(remark.Unused, "the vertices' %s was left unused, and every weight is 1; %v makes it the weight", describeUnused(all.Unused), choice)
	return sources
}

// joinTable returns the row of each vertex that the file lists. The table must have no other.
func (d *Draft) joinTable() []instance.Vertex {
	own, table := d.Vertices, d.Table
	rows, missing := findAll(own.Names.Names, &table.Names)
	if missing >= 0 {
		d.failToFind(table, own.PlaceOf(missing), own.Names.Names[missing])
	}
	joined := make([]bool, table.Size())
	for _, row := range rows {
		joined[row] = true
	}
	if row := slices.Index(joined, false); row >= 0 {
		d.failToFind(own, table.PlaceOf(row), table.Names.Names[row])
	}
	return rows
}

// checkComplete checks that all vertices have an attribute, or none.
func (s source) checkComplete() {
	if !s.Found || s.IsReplaced() || s.mayLack {
		return
	}
	for v, name := range s.list.Names.Names {
		if _, ok := s.Value(v); !ok {
			s.list.PlaceOf(v).Fail(remark.Missing, "vertex %s has no %s, but other vertices have one; add it, or set all with %v",
				scan.Quote(name), s.Name(), remark.Flag(s.allOption, "N"))
		}
	}
}

// addVertices gives b the vertices. Each attribute comes from the first that
// has it of the options, the vertex table and the file.
func (d *Draft) addVertices(b *instance.Builder, built *Built) {
	sources := d.sources()
	weight, capacity := sources[0], sources[1]
	built.HasCapacity = d.Opts.CapacityFrom != None && (capacity.Found || capacity.IsReplaced())
	weights, hasNoise := make([]float64, d.Vertices.Size()), false
	for i, name := range d.Vertices.Names.Names {
		weights[i] = weight.valueOf(i, d.Opts.Weight, 1)
		rounded := number.Denoise(weights[i])
		hasNoise = hasNoise || rounded != weights[i]
		v := b.AddVertex(name, rounded, number.Denoise(capacity.valueOf(i, d.Opts.Capacity, instance.Unlimited)))
		d.addCopies(b, v, sources[2], sources[3:])
	}
	if hasNoise {
		built.WeightsAsWritten = weights
	}
}

// addCopies gives b the limit on the copies of v, and those that are required and owned.
func (d *Draft) addCopies(b *instance.Builder, v instance.Vertex, most source, least []source) {
	limit := int64(-1)
	if d.Opts.MaxCopies != nil {
		limit = *d.Opts.MaxCopies
	} else if x := most.valueOf(int(v), nil, instance.Unlimited); x < instance.Unlimited {
		limit, _ = number.Shift(x, 0) // its parser saw that it fits
	}
	if limit >= 0 && limit < math.MaxInt64 {
		b.LimitCopies(v, limit)
	}
	for i, set := range [...]func(*instance.Builder, instance.Vertex, int64){(*instance.Builder).RequireCopies, (*instance.Builder).OwnCopies} {
		copies, _ := number.Shift(least[i].valueOf(int(v), nil, 0), 0)
		if limit >= 0 && copies > limit {
			least[i].list.PlaceOf(least[i].rowOf(int(v))).Fail(remark.BadValue, "vertex %s: %s %d is above its max_copies of %d",
				scan.Quote(d.Vertices.Names.Names[v]), least[i].Name(), copies, limit)
		}
		if copies > 0 {
			set(b, v, copies)
		}
	}
}
