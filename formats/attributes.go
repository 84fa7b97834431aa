package formats

import (
	"slices"
	"strings"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// addVertices gives b the vertices. Each attribute comes from the first that
// has it of the options, the vertex table and the file.
func (d *draft) addVertices(b *instance.Builder) (hasCapacity bool, err error) {
	if err := d.joinTable(); err != nil {
		return false, err
	}
	l := d.vertices
	for _, f := range l.fields {
		if err := d.checkVertexField(f); err != nil {
			return false, err
		}
	}
	hasCapacity = d.opts.Capacity != nil || l.capacity.found
	if !hasCapacity && !d.opts.CapacityOptional && l.size() > 0 {
		return false, place{file: d.file}.errorf("%w%s", ErrNoCapacity, l.choices())
	}
	d.noteUnusedOfVertices()

	for i, name := range l.names.Names {
		v := b.AddVertex(name, valueOf(d.opts.Weight, &l.weight, i, 1), valueOf(d.opts.Capacity, &l.capacity, i, instance.Unlimited))
		if d.opts.MaxCopies != nil {
			b.LimitCopies(v, *d.opts.MaxCopies)
		} else if limit, ok := l.maxCopies.value(i); ok && !isUnlimited(limit) {
			copies, _ := number.Shift(limit, 0) // parseMaxCopies saw that it fits
			b.LimitCopies(v, copies)
		}
	}
	return hasCapacity, nil
}

// noteUnusedOfVertices speaks only of data that could stand for a default that was taken.
func (d *draft) noteUnusedOfVertices() {
	l := d.vertices
	if d.opts.Weight == nil && !l.weight.found && len(l.unused) > 0 {
		d.notef("the vertices' %s was left unused, and every weight is 1; --weight-from makes it the weight", describeUnused(l.unused))
	}
	at := slices.IndexFunc(l.unused, func(label string) bool {
		return strings.Contains(fold(label), "copies") || strings.Contains(fold(label), "copy")
	})
	if d.opts.MaxCopies == nil && !l.maxCopies.found && at >= 0 {
		d.notef(`the vertices' %s was left unused, and copies have no limit; name it "max_copies" if it is one`, l.unused[at])
	}
}

func valueOf(option *float64, f *field, v int, otherwise float64) float64 {
	if option != nil {
		return *option
	}
	if x, ok := f.value(v); ok {
		return x
	}
	return otherwise
}

// joinTable moves the vertex table's attributes to the file's own list, which
// must have the same vertices.
func (d *draft) joinTable() error {
	own, table := d.vertices, d.table
	if table == nil {
		return nil
	}
	rows := make([]instance.Vertex, own.size())
	joined := make([]bool, table.size())
	for v, name := range own.names.Names {
		row, ok := table.names.Find(name)
		if !ok {
			return own.placeOf(v).errorf("vertex %s is not in %s", quote(name), table.title)
		}
		rows[v], joined[row] = row, true
	}
	if row := slices.Index(joined, false); row >= 0 {
		return table.placeOf(row).errorf("vertex %s is not in %s", quote(table.names.Names[row]), own.title)
	}

	own.unused = append(own.unused, table.unused...)
	for i, f := range table.fields {
		if !f.found {
			continue
		}
		if f.replacedBy == "" {
			d.noteReplaced(own.fields[i], own.file)
		}
		*own.fields[i] = field{attribute: f.attribute, found: true, replacedBy: f.replacedBy}
		for v, row := range rows {
			if x, ok := f.value(int(row)); ok {
				own.fields[i].set(v, x)
			}
		}
	}
	return nil
}

func (d *draft) noteReplaced(f *field, where string) {
	if f.found {
		d.notef("%s replaces each vertex's %s in %s", f.replacedBy, f.name(), where)
	}
}

// checkVertexField sees that all vertices have an attribute, or none.
func (d *draft) checkVertexField(f *field) error {
	l := d.vertices
	switch {
	case f.replacedBy != "":
		d.noteReplaced(f, "the input")
		return nil
	case !f.found && f.from != "":
		return place{file: l.file}.errorf("%s %s: the vertices have no such attribute or column%s", f.flag, quote(f.from), l.choices())
	case !f.found:
		return nil
	}
	missing := 0
	for v, name := range l.names.Names {
		if _, ok := f.value(v); ok {
			continue
		}
		if !f.blankAllowed {
			return l.placeOf(v).errorf("vertex %s has no %s, but other vertices have one; add it, or set all with %s",
				quote(name), f.name(), strings.TrimSuffix(f.flag, "-from"))
		}
		missing++
	}
	if missing > 0 {
		d.notef("%s no %s, and so no limit", number.Count(missing, "vertex has", "vertices have"), f.name())
	}
	return nil
}
