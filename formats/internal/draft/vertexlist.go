package draft

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
)

// A VertexList is the vertices that one file lists, with their attributes.
type VertexList struct {
	FieldSet
	Weight, capacity, maxCopies, minCopies, owned Field

	file  string
	Title string // what a message calls the list
	// Listed is false if the file has only edges, and the list is their ends.
	Listed bool
	Names  nametable.Table
	Lines  []int32 // where each vertex is listed; 0, or past the end, if nowhere
	// MayEndInTotals is set if the last vertex is a row of totals, unless the graph has its name.
	MayEndInTotals bool
}

// NewVertexList prepares for the attributes that neither the options nor the
// vertex table, which may be nil, have given.
func NewVertexList(file string, opts Options, table *VertexList) *VertexList {
	l := &VertexList{
		file:      file,
		Weight:    Field{Attribute: WeightAttribute, From: opts.WeightFrom},
		capacity:  Field{Attribute: CapacityAttribute, From: opts.CapacityFrom},
		maxCopies: Field{Attribute: MaxCopiesAttribute},
		minCopies: optionalField(minCopiesAttribute, opts),
		owned:     optionalField(ownedAttribute, opts),
	}
	l.Fields = []*Field{&l.Weight, &l.capacity, &l.maxCopies, &l.minCopies, &l.owned}
	for i, f := range l.Fields {
		if table != nil && table.Fields[i].Found {
			f.From, f.ReplacedBy = "", "--vertices"
		}
	}
	if opts.Weight != nil {
		l.Weight.ReplacedBy = "--weight"
	}
	if opts.Capacity != nil {
		l.capacity.ReplacedBy = "--capacity"
	}
	if opts.MaxCopies != nil {
		l.maxCopies.ReplacedBy = "--max-copies"
	}
	return l
}

// Size counts the vertices.
func (l *VertexList) Size() int { return len(l.Names.Names) }

// PlaceOf returns where vertex v is listed, or else the whole file.
func (l *VertexList) PlaceOf(v int) scan.Place {
	if v >= len(l.Lines) {
		return scan.Place{File: l.file}
	}
	return scan.Place{File: l.file, Line: int(l.Lines[v])}
}

// Add lists a vertex by name. It may be listed again with the same values.
func (l *VertexList) Add(line int, name []byte, r Record) error {
	v, err := l.Names.Intern(name)
	if err != nil {
		return scan.Place{File: l.file, Line: line}.Errorf("%w", err)
	}
	return l.Describe(line, int(v), name, r)
}

// Describe gives vertex v the attributes in r.
func (l *VertexList) Describe(line, v int, name []byte, r Record) error {
	l.Lines = append(l.Lines, make([]int32, max(0, v+1-len(l.Lines)))...)
	err := l.Read(v, r)
	switch {
	case err != nil && l.Lines[v] != 0:
		return scan.Place{File: l.file, Line: line}.Errorf("vertex %s is also on line %d: %w", scan.Quote(name), l.Lines[v], err)
	case err != nil:
		return scan.Place{File: l.file, Line: line}.Errorf("vertex %s: %w", scan.Quote(name), err)
	}
	l.Lines[v] = int32(line)
	return nil
}

// NoteTotals reports that a row of the vertex table was skipped as totals.
func (d *Draft) NoteTotals(at scan.Place) {
	d.Notef("skipped the row of totals at %s:%d", at.File, at.Line)
}

// settleTotals drops the last row of the vertex table if it proves to be totals.
func (d *Draft) settleTotals() {
	l := d.Table
	if l == nil || !l.MayEndInTotals {
		return
	}
	names, last := l.Names.Names, l.Size()-1
	if l.MayEndInTotals = false; d.Mentioned.Has(names[last]) || d.Vertices.Names.Has(names[last]) {
		return
	}
	d.NoteTotals(l.PlaceOf(last))
	l.Names = nametable.Table{}
	for _, name := range names[:last] {
		_, _ = l.Names.Intern([]byte(name)) // each was taken before
	}
}

// NameByNumber names n vertices, for the formats that only count them.
func (l *VertexList) NameByNumber(first, n int) {
	l.Listed = true
	l.Title = "the vertices " + strconv.Itoa(first) + " to " + strconv.Itoa(first+n-1) + " of " + l.file
	l.Names.Names = AppendNumberedNames(nil, "", first, n)
}

// AppendNumberedNames appends the names prefix+first, and so on, for n vertices.
func AppendNumberedNames(names []string, prefix string, first, n int) []string {
	names = slices.Grow(names, n)
	for i := range n {
		names = append(names, prefix+strconv.Itoa(first+i))
	}
	return names
}

// A Labelling is an attribute that may name the vertices better than the ids
// that their file's edges use.
type Labelling struct {
	Attribute string
	labels    []string // by vertex; empty, or past the end, where there is none
}

// Set gives vertex v a label. It reports false if v has another one already.
func (l *Labelling) Set(v int, label string) bool {
	if label == "" {
		return true
	}
	l.labels = append(l.labels, make([]string, max(0, v+1-len(l.labels)))...)
	before := l.labels[v]
	l.labels[v] = label
	return before == "" || before == label
}

// names returns the labels as the names of the vertices, or why they cannot be.
func (l *Labelling) names(ids []string) (nametable.Table, error) {
	var names nametable.Table
	for v, id := range ids {
		if v >= len(l.labels) || l.labels[v] == "" {
			return nametable.Table{}, fmt.Errorf("node %s has no %s", scan.Quote(id), l.Attribute)
		}
		first, err := names.Intern([]byte(l.labels[v]))
		if err != nil {
			return nametable.Table{}, err
		}
		if int(first) != v {
			return nametable.Table{}, fmt.Errorf("nodes %s and %s both have the %s %s", scan.Quote(ids[first]), scan.Quote(id), l.Attribute, scan.Quote(l.labels[v]))
		}
	}
	return names, nil
}

// NameByLabels renames the vertices by the first labelling that gives each a
// name of its own, and returns its attribute. Otherwise they keep their ids.
func (d *Draft) NameByLabels(choices ...*Labelling) (attribute string) {
	ids := d.Vertices.Names
	if scan.CountIf(d.Mentioned.Names, ids.Has) < len(d.Mentioned.Names) {
		return "" // Build reports the end that is not listed, and must not find it among the labels
	}
	if at := slices.IndexFunc(choices, func(l *Labelling) bool { return d.Table != nil && slices.ContainsFunc(l.labels, d.Table.Names.Has) }); at > 0 {
		choices = choices[at:] // the vertex table has none of the earlier ones
	}
	var obstacle error
	for _, choice := range choices {
		if len(choice.labels) == 0 {
			continue
		}
		names, err := choice.names(ids.Names)
		if err == nil && d.Table != nil && scan.CountIf(names.Names, d.Table.Names.Has) < scan.CountIf(ids.Names, d.Table.Names.Has) {
			err = fmt.Errorf("%s has those", d.Table.Title)
		}
		if err == nil {
			d.rename(names)
			return choice.Attribute
		}
		if obstacle == nil {
			obstacle = err
		}
	}
	if obstacle != nil {
		d.Notef("the vertices are named by their ids, since %v", obstacle)
	}
	return ""
}

// TableLacksIDs reports whether there is a vertex table, and it has none of the file's own names.
func (d *Draft) TableLacksIDs() bool {
	return d.Table != nil && !slices.ContainsFunc(d.Vertices.Names.Names, d.Table.Names.Has)
}

// rename gives the listed vertices new names, and makes each end an index among them.
func (d *Draft) rename(names nametable.Table) {
	index := make([]instance.Vertex, len(d.Mentioned.Names))
	for v, id := range d.Mentioned.Names {
		index[v], _ = d.Vertices.Names.Find(id)
	}
	if len(index) > 0 { // or else the ends are indices already
		d.RenumberEnds(index)
	}
	d.Vertices.Names, d.Mentioned = names, nametable.Table{}
}
