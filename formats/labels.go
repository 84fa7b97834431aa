package formats

import (
	"fmt"

	"github.com/capcover/capcover/formats/internal/nametable"
	"github.com/capcover/capcover/instance"
)

// A labelling is an attribute that may name the vertices better than the ids
// that their file's edges use.
type labelling struct {
	attribute string
	labels    []string // by vertex; empty, or past the end, where there is none
}

// set gives vertex v a label. It reports false if v has another one already.
func (l *labelling) set(v int, label string) bool {
	if label == "" {
		return true
	}
	l.labels = append(l.labels, make([]string, max(0, v+1-len(l.labels)))...)
	before := l.labels[v]
	l.labels[v] = label
	return before == "" || before == label
}

// names returns the labels as the names of the vertices, or why they cannot be.
func (l *labelling) names(ids []string) (nametable.Table, error) {
	var names nametable.Table
	for v, id := range ids {
		if v >= len(l.labels) || l.labels[v] == "" {
			return nametable.Table{}, fmt.Errorf("node %s has no %s", quote(id), l.attribute)
		}
		first, err := names.Intern([]byte(l.labels[v]))
		if err != nil {
			return nametable.Table{}, err
		}
		if int(first) != v {
			return nametable.Table{}, fmt.Errorf("nodes %s and %s both have the %s %s", quote(ids[first]), quote(id), l.attribute, quote(l.labels[v]))
		}
	}
	return names, nil
}

// nameByLabels renames the vertices by the first labelling that gives each a
// name of its own, and returns its attribute. Otherwise they keep their ids.
func (d *draft) nameByLabels(choices ...*labelling) (attribute string) {
	ids := d.vertices.names
	if countIf(d.mentioned.Names, ids.Has) < len(d.mentioned.Names) {
		return "" // build names the end that is not listed, and must not find it among the labels
	}
	var obstacle error
	for _, choice := range choices {
		if len(choice.labels) == 0 {
			continue
		}
		names, err := choice.names(ids.Names)
		if err == nil && d.table != nil && countIf(names.Names, d.table.names.Has) < countIf(ids.Names, d.table.names.Has) {
			err = fmt.Errorf("%s has those", d.table.title)
		}
		if err == nil {
			d.rename(names)
			return choice.attribute
		}
		if obstacle == nil {
			obstacle = err
		}
	}
	if obstacle != nil {
		d.notef("the vertices are named by their ids, since %v", obstacle)
	}
	return ""
}

// rename gives the listed vertices new names, and makes each end an index among them.
func (d *draft) rename(names nametable.Table) {
	index := make([]instance.Vertex, len(d.mentioned.Names))
	for v, id := range d.mentioned.Names {
		index[v], _ = d.vertices.names.Find(id)
	}
	d.renumberEnds(index)
	d.vertices.names, d.mentioned = names, nametable.Table{}
}
