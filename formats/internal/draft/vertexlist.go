package draft

import (
	"slices"
	"strconv"

	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
)

// A VertexList is the vertices that one file lists, with their attributes.
type VertexList struct {
	FieldSet
	file  string
	Title string // what a message calls the list
	// Listed is false if the file has only edges, and the list is their ends.
	Listed bool
	Names  nametable.Table
	Lines  []int32 // where each vertex is listed; 0, or past the end, if nowhere
	// OtherNames are the other columns of a vertex table that may hold the names.
	OtherNames []*Labelling
}

// NewVertexList prepares for the attributes that neither the options nor the
// vertex table, which may be nil, have given.
func NewVertexList(file string, opts Options, table *VertexList) *VertexList {
	l := &VertexList{file: file}
	from := opts.VertexColumns()
	isSet := []bool{opts.Weight != nil, opts.Capacity != nil, opts.MaxCopies != nil, false, false}
	for i, a := range []Attribute{weightAttribute, capacityAttribute, maxAttribute, minAttribute, ownedAttribute} {
		f := newField(a, from[i])
		if isSet[i] {
			f.replacedBy = a.allOption
		} else if table != nil && table.Fields[i].Found && !f.IsReplaced() {
			f.From, f.replacedBy = "", "vertices"
		}
		l.Fields = append(l.Fields, &f)
	}
	return l
}

// Weight returns the field of the weights.
func (l *VertexList) Weight() *Field { return l.Fields[0] }

// Size counts the vertices.
func (l *VertexList) Size() int { return len(l.Names.Names) }

// PlaceOf returns where vertex v is listed, or else the whole file.
func (l *VertexList) PlaceOf(v int) scan.Place {
	if v >= len(l.Lines) {
		return scan.At(l.file, 0)
	}
	return scan.At(l.file, int(l.Lines[v]))
}

// Intern returns the number of a vertex, which it lists if it is new.
func (l *VertexList) Intern(line int, name []byte) instance.Vertex {
	v, err := l.Names.Intern(name)
	scan.At(l.file, line).Check(err)
	return v
}

// Describe gives vertex v the attributes in r.
func (l *VertexList) Describe(line, v int, name []byte, r Record) {
	l.Lines = append(l.Lines, make([]int32, max(0, v+1-len(l.Lines)))...)
	err := l.Read(v, r)
	switch {
	case err != nil && l.Lines[v] != 0:
		scan.At(l.file, line).Failf("vertex %s is also on line %d: %w", scan.Quote(name), l.Lines[v], err)
	case err != nil:
		scan.At(l.file, line).Failf("vertex %s: %w", scan.Quote(name), err)
	}
	l.Lines[v] = int32(line)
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
