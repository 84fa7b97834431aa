package formats

import (
	"slices"
	"strconv"

	"github.com/capcover/capcover/formats/internal/nametable"
)

// A vertexList is the vertices that one file lists, with their attributes.
type vertexList struct {
	fieldSet
	weight, capacity, maxCopies field

	file  string
	title string // what a message calls the list
	// listed is false if the file has only edges, and the list is their ends.
	listed bool
	names  nametable.Table
	lines  []int32 // where each vertex is listed; 0, or past the end, if nowhere
}

// newVertexList prepares for the attributes that neither the options nor the
// vertex table, which may be nil, have given.
func newVertexList(file string, opts draftOptions, table *vertexList) *vertexList {
	l := &vertexList{
		file:      file,
		weight:    field{attribute: weightAttribute, from: opts.WeightFrom},
		capacity:  field{attribute: capacityAttribute, from: opts.CapacityFrom},
		maxCopies: field{attribute: maxCopiesAttribute},
	}
	l.fields = []*field{&l.weight, &l.capacity, &l.maxCopies}
	for i, f := range l.fields {
		if table != nil && table.fields[i].found {
			f.from, f.replacedBy = "", "--vertices"
		}
	}
	if opts.Weight != nil {
		l.weight.replacedBy = "--weight"
	}
	if opts.Capacity != nil {
		l.capacity.replacedBy = "--capacity"
	}
	if opts.MaxCopies != nil {
		l.maxCopies.replacedBy = "--max-copies"
	}
	return l
}

func (l *vertexList) size() int { return len(l.names.Names) }

func (l *vertexList) placeOf(v int) place {
	if v >= len(l.lines) {
		return place{file: l.file}
	}
	return place{l.file, int(l.lines[v])}
}

// add lists a vertex by name. It may be listed again with the same values.
func (l *vertexList) add(line int, name []byte, r record) error {
	v, err := l.names.Intern(name)
	if err != nil {
		return place{l.file, line}.errorf("%w", err)
	}
	return l.describe(line, int(v), name, r)
}

// describe gives vertex v the attributes in r.
func (l *vertexList) describe(line, v int, name []byte, r record) error {
	l.lines = append(l.lines, make([]int32, max(0, v+1-len(l.lines)))...)
	err := l.read(v, r)
	switch {
	case err != nil && l.lines[v] != 0:
		return place{l.file, line}.errorf("vertex %s is also on line %d: %w", quote(name), l.lines[v], err)
	case err != nil:
		return place{l.file, line}.errorf("vertex %s: %w", quote(name), err)
	}
	l.lines[v] = int32(line)
	return nil
}

// nameByNumber names n vertices, for the formats that only count them.
func (l *vertexList) nameByNumber(first, n int) {
	l.listed = true
	l.title = "the vertices " + strconv.Itoa(first) + " to " + strconv.Itoa(first+n-1) + " of " + l.file
	l.names.Names = appendNumberedNames(nil, "", first, n)
}

// appendNumberedNames appends the names prefix+first, and so on, for n vertices.
func appendNumberedNames(names []string, prefix string, first, n int) []string {
	names = slices.Grow(names, n)
	for i := range n {
		names = append(names, prefix+strconv.Itoa(first+i))
	}
	return names
}
