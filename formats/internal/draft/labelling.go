package draft

import (
	"fmt"
	"slices"

	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/remark"
)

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
		d.Notef(remark.Understood, "the vertices are named by their ids, since %v", obstacle)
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
