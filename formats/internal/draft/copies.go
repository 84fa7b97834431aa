package draft

import (
	"fmt"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// leastCopies returns what an optional field gives vertex v. It is an error if that is above the limit.
func (d *Draft) leastCopies(f *Field, v int, limit float64) (int64, error) {
	x, _ := f.Value(v)
	copies, _ := number.Shift(x, 0) // ParseCopies saw that it fits
	if x <= limit {
		return copies, nil
	}
	name, place := d.Vertices.Names.Names[v], d.Vertices.PlaceOf(v)
	if d.Table != nil && d.Table.Fields[slices.Index(d.Vertices.Fields, f)].Found {
		row, _ := d.Table.Names.Find(name)
		place = d.Table.PlaceOf(int(row))
	}
	most := "its max_copies of " + number.Format(limit)
	if d.Opts.MaxCopies != nil {
		most = fmt.Sprint("--max-copies ", *d.Opts.MaxCopies)
	}
	return 0, place.Errorf("vertex %s: %s %d is above %s", scan.Quote(name), f.Name(), copies, most)
}

// addCopies gives b the limits on the copies of vertex v, and those that are owned.
func (d *Draft) addCopies(b *instance.Builder, v instance.Vertex) error {
	l, limit := d.Vertices, float64(instance.Unlimited)
	if d.Opts.MaxCopies != nil {
		limit = float64(*d.Opts.MaxCopies)
		b.LimitCopies(v, *d.Opts.MaxCopies)
	} else if x, ok := l.maxCopies.Value(int(v)); ok && !IsUnlimited(x) {
		copies, _ := number.Shift(x, 0) // ParseMaxCopies saw that it fits
		limit = x
		b.LimitCopies(v, copies)
	}
	give := func(f *Field, set func(instance.Vertex, int64)) error {
		if !f.Found {
			return nil
		}
		copies, err := d.leastCopies(f, int(v), limit)
		if copies > 0 {
			set(v, copies)
		}
		return err
	}
	if err := give(&l.minCopies, b.RequireCopies); err != nil {
		return err
	}
	return give(&l.owned, b.OwnCopies)
}

// noteMisnamedCopies reports an unused column whose name resembles max_copies, min_copies or owned.
func (d *Draft) noteMisnamedCopies() {
	l, noted := d.Vertices, map[*Field]bool{}
	for _, label := range l.Unused {
		has := func(words ...string) bool {
			return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(Fold(label), word) })
		}
		meant, assumed := &l.maxCopies, "copies have no limit"
		switch {
		case !has("copies", "copy"):
			continue
		case has("min", "least", "required"):
			meant, assumed = &l.minCopies, "no copies are required"
		case has("own", "existing"):
			meant, assumed = &l.owned, "no copies are owned"
		}
		if !meant.Found && meant.ReplacedBy == "" && !noted[meant] {
			noted[meant] = true
			d.Notef("the vertices' %s was left unused, and %s; name it %q if that is what it means", label, assumed, meant.Name())
		}
	}
}
